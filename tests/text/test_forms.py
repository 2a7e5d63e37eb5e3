"""The forms of input: marked text, ProSynth's XML and SAMPA, and how they are told apart."""

import codecs

import pytest
from speaking import US, marked, phones, said, sentences, words

import prosynth
from prosynth.support.errors import ProsynthError, ProsynthWarning
from prosynth.text.readers.detection import detect_form

PAPER = "<PROSYNTH><IP>they `say it's a `lie</IP></PROSYNTH>"


def feet(tree):
    return [
        "".join(foot.xpath(".//VOC/text() | .//CNS[@AMBI!='Y' or parent::ONSET]/text()"))
        for foot in tree.iter("FOOT")
    ]


def test_where_any_word_is_marked_only_marked_words_are_accented():
    assert marked("the old `man walks home") == "the old `man walks home"
    assert marked("un`likely stories") == "`unlikely stories"


def test_a_marked_function_word_is_strong():
    assert phones("`a cup `of tea") == "'eI k'Vp 'Qv t'i:"


def test_a_lone_slash_ends_a_phrase_and_a_backslash_a_foot():
    assert marked("`yes / `no") == "`yes / `no"
    assert feet(prosynth.build("`sit in a `tin")) == ["sItIn@", "tIn"]
    assert feet(prosynth.build("`sit \\ in a `tin")) == ["sIt", "In@", "tIn"]
    assert said("yes/no") == "yes slash no"


def test_the_back_quotes_of_markdown_and_tex_mark_nothing():
    assert marked("run `make` on ``old'' files") == "`run `make on `old `files"


@pytest.mark.parametrize(
    "text",
    [
        "the red{fall-rise, contrast} wine{given}",
        '<PROSYNTH><IP>the <AG ACCENT="FALL_RISE"><WORD FUNCTION="CONTRAST">red</WORD>'
        ' <WORD FUNCTION="GIVEN">wine</WORD></AG></IP></PROSYNTH>',
    ],
)
def test_mark_up_states_an_accent_and_a_function(text):
    tree = prosynth.build(text)
    assert [word.get("FUNCTION") for word in tree.iter("WORD")] == [None, "CONTRAST", "GIVEN"]
    assert [group.get("ACCENT") for group in tree.iter("AG")] == [None, "FALL_RISE"]


def test_a_function_moves_the_accents():
    assert marked("Ann bought wine{given}") == "`Ann `bought wine"
    assert marked("She bought red{contrast} wine today") == "She `bought `red wine today"
    assert marked("It is{dispute} true") == "It `is true"


def test_an_unknown_label_is_read_as_text():
    with pytest.warns(ProsynthWarning, match="in.txt:1:4: 'loud' is no accent"):
        assert said("the{loud} end") == "the loud end"


def test_the_xml_form_builds_what_marked_text_does():
    assert marked(PAPER) == "they `say it's a `lie"
    assert phones(PAPER) == phones("they `say it's a `lie")
    assert PAPER[int(words(PAPER)[-1].attributes["FROM"]) :].startswith("lie<")


def test_only_its_elements_end_phrases_and_utterances():
    text = '<prosynth><utt><ip type="question">Yes, 2 &amp; 3</ip><ip>No</ip></utt><ip>Go</ip>'
    tree = prosynth.build(text + "</prosynth>")
    assert [each.xpath("IP/@TYPE") for each in tree] == [["QUESTION", "STATEMENT"], ["STATEMENT"]]
    assert tree.xpath("//WORD/text()") == ["Yes", "two", "and", "three", "No", "Go"]


@pytest.mark.parametrize(
    ("inside", "message"),
    [
        ("<IP>a</AG>", r"in.txt:2:\d+: malformed XML"),
        ("<IP><B>a</B></IP>", "in.txt:2:5: <B> is not an element"),
        ("<AG><IP>a</IP></AG>", "in.txt:2:5: <IP> cannot stand inside <AG>"),
        ('<AG ACCENT="up">a</AG>', "in.txt:2:1: ACCENT cannot be 'up': choose from FALL"),
        ('<WORD READING="past">cat</WORD>', "this word has only one reading"),
        ("<IP/>", "there is nothing to say"),
    ],
)
@pytest.mark.filterwarnings("ignore:.*nothing to say")
def test_bad_xml_is_refused_at_its_place(inside, message):
    with pytest.raises(ProsynthError, match=message):
        sentences(f"<PROSYNTH>\n{inside}</PROSYNTH>")


def test_an_external_entity_is_not_loaded(tmp_path):
    (tmp_path / "words.txt").write_text("hidden")
    prolog = f'<!DOCTYPE PROSYNTH [<!ENTITY x SYSTEM "{(tmp_path / "words.txt").as_uri()}">]>'
    with pytest.raises(ProsynthError, match=r"external entities .* never loaded"):
        sentences(prolog + "<PROSYNTH><IP>&x;</IP></PROSYNTH>")


@pytest.mark.parametrize("text", ["Its @ `laI", "Its@`laI", "I t s @ `l aI", "/Its @ `laI/"])
def test_sampa_builds_the_feet_of_the_same_text(text):
    assert feet(prosynth.build(text, form="sampa")) == feet(prosynth.build("It's a `lie"))


@pytest.mark.parametrize(
    "text", ["D@ `k{t `s{t / `daUn", "D@`k{t`s{t/`daUn", "D@ `k{t `s{t, `daUn"]
)
def test_sampa_takes_the_marks_with_or_without_spaces(text):
    tree = prosynth.build(text, form="sampa")
    assert [len(each.findall("AG[@STRENGTH='STRONG']")) for each in tree.iter("IP")] == [2, 1]


def test_in_american_sampa_a_back_quote_after_a_vowel_is_its_r():
    assert phones("`b3`d 'bVt@`", US, form="sampa") == "b'3`d b'Vt@`"


def test_each_line_of_sampa_is_an_utterance():
    assert said("jes\n\nn@U", form="sampa") == "jes | n@u"


@pytest.mark.parametrize(
    ("text", "message"),
    [("jes\nn@U d§a", "in.txt:2:5: unknown sampa symbol '§'"), ("pst", "'pst' has no vowel")],
)
def test_bad_sampa_is_refused_at_its_place(text, message):
    with pytest.raises(ProsynthError, match=message):
        sentences(text, form="sampa")


@pytest.mark.parametrize(
    ("text", "form"),
    [
        ("It's a `lie", "text"),
        ("iTunes", "text"),
        ("@me", "text"),
        ("me@home is down", "text"),
        ("<b>bold</b>", "text"),
        ("C:\\Users\\ann", "text"),
        ("Its @ `laI", "sampa"),
        ("DeI`seI/Its@`laI", "sampa"),
        (PAPER, "xml"),
        (f'<?xml version="1.0"?>\n<!-- note -->\n{PAPER}', "xml"),
        ("<speak>Hello</speak>", "ssml"),
    ],
)
def test_the_form_is_detected(text, form):
    assert detect_form(text) == form


@pytest.mark.parametrize("text", ["A café.\nIt’s £5.\n", "D@ `k{t\n`s{t\n", PAPER])
@pytest.mark.parametrize(
    "save",
    [
        lambda text: codecs.BOM_UTF8 + text.encode(),
        lambda text: text.encode("utf-16"),
        lambda text: text.replace("\n", "\r\n").encode(),
    ],
)
def test_a_file_reads_alike_however_it_was_saved(text, save):
    assert phones(save(text)) == phones(text)
