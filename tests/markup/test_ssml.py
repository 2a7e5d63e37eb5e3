"""What SSML's elements put in the tree. The effects on sound are tested beside this file."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from markup.measures import attribute_of_words, heard_warnings, phones_of, spoken, ssml, timed

from prosynth.pipeline import build, say
from prosynth.support.errors import ProsynthError
from prosynth.text.markup.detection import looks_like_ssml
from prosynth.text.ssml import read_ssml
from prosynth.text.tokens import Reading

pytestmark = pytest.mark.filterwarnings("error::prosynth.support.errors.ProsynthWarning")


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ('<sub alias="World Wide Web">WWW</sub> site', "world wide web site"),
        ('<sub alias="2 cats">x</sub>', "two cats"),
        ('<sub alias="">gone</sub> kept', "kept"),
        ('<say-as interpret-as="characters">cat</say-as>', "c a t"),
        ('<say-as interpret-as="ordinal">12</say-as>', "twelfth"),
        ('<say-as interpret-as="date" format="y">1984</say-as>', "nineteen eighty four"),
        ('<meta name="a" content="b"/><metadata><x:y>no</x:y></metadata>yes', "yes"),
        ("<desc>no</desc>yes<!-- no <b> --><?no no?>", "yes"),
        ("don&apos;t <![CDATA[stop]]> &#110;&#x6F;w", "don't stop now"),
        ("<w>one</w><token>two</token>", "one two"),
        ('<emphasis>I</emphasis><prosody rate="slow">am</prosody>', "i am"),
        ("un<emphasis>believ</emphasis>able", "unbelievable"),
        ("<w><emphasis>un</emphasis><emphasis>do</emphasis></w>", "undo"),
        ('cup<mark name="a"/>board <w>cup<mark name="a"/>board</w>', "cup board cupboard"),
        (
            "<sub alias='the doctor'>Dr</sub>'s <sub alias='Ann'>A</sub>&apos;s",
            "the doctor's ann's",
        ),
    ],
)
def test_spoken_words(content, words):
    assert spoken(ssml(content)) == words


def test_paragraphs_and_sentences_end_utterances():
    words = say(ssml("<p><s>one</s><s>two</s>three</p><p>four</p>five"), "words")
    assert words.decode().split("\n") == ["one", "two", "three", "four", "five", ""]


def test_a_word_knows_its_place_in_the_source():
    text = ssml('Tom &amp; <emphasis>Ann</emphasis>\n<sub alias="doctor">Dr</sub> Lee')
    sources = [text[slice(*word["source"])] for word in timed(text, "words")]
    assert sources == ["Tom", "&amp;", "Ann", "Dr", "Lee"]


@pytest.mark.parametrize(
    ("attributes", "phones"),
    [
        ('alphabet="ipa" ph="ˈtʃiːz"', ["tS", "i:", "z"]),
        ('ph="ˈtʃiːz"', ["tS", "i:", "z"]),
        ("alphabet='x-sampa' ph='\"tSi:z'", ["tS", "i:", "z"]),
        ('ph="ch iy1 z"', ["tS", "i:", "z"]),
        ('alphabet="sapi" ph="ch iy 1 z"', ["tS", "i:", "z"]),
    ],
)
def test_phoneme(attributes, phones):
    text = ssml(f"<phoneme {attributes}>x</phoneme>")
    assert phones_of(text) == phones
    assert [syllable.get("STRENGTH") for syllable in build(text).iter("SYL")] == ["STRONG"]


def test_a_transcription_of_several_words_shares_out_their_spellings_if_it_can():
    assert spoken(ssml('<phoneme ph="njuː ˈjɔːk">New York</phoneme>')) == "new york"
    assert attribute_of_words("ID", ssml('<phoneme ph="njuː ˈjɔːk">NY</phoneme>')) == ["WORD1"]


def test_a_role_chooses_between_homographs():
    assert phones_of(ssml('<w role="amazon:VBD">read</w>')) == ["r", "e", "d"]
    assert phones_of(ssml('<token role="VB">read</token>')) == ["r", "i:", "d"]


@pytest.mark.parametrize(
    ("outer", "inner", "name", "value"),
    [
        ('rate="50%"', 'rate="+50%"', "RATE", 0.75),
        ('rate="50%"', 'rate="200%"', "RATE", 2),
        ('rate="slow"', 'rate="0%"', "RATE", 0.75),
        ('rate="fast"', 'rate="1.5"', "PAUSE_RATE", 1.5),
        ('volume="-6dB"', 'volume="+10dB"', "VOLUME", 4),
        ('volume="silent"', 'volume="+10dB"', "VOLUME", -120),
        ('volume="silent"', 'volume="loud"', "VOLUME", 6),
        ('volume="20"', 'volume="-10"', "VOLUME", -20),
        ('pitch="+12st"', 'pitch="-25%"', "PITCH_FACTOR", 1.5),
        ('pitch="100Hz"', 'pitch="+50%"', "PITCH_HZ", 150),
        ('pitch="+10Hz"', 'pitch="+100%"', "PITCH_SHIFT", 20),
        ('pitch="x-high"', 'pitch="low"', "PITCH_FACTOR", 0.75),
        ('range="80Hz"', 'range="-20Hz"', "RANGE_HZ", 60),
    ],
)
def test_nested_prosody(outer, inner, name, value):
    text = ssml(f"<prosody {outer}><prosody {inner}>in</prosody></prosody> out")
    inside, outside = attribute_of_words(name, text)
    assert float(inside) == pytest.approx(value)
    assert outside is None


def test_a_contour_is_sorted_and_reaches_both_ends():
    text = ssml('<prosody contour="(80%,90Hz) (20%, +10%)(120%,high)" pitch="low">oh</prosody>')
    span = build(text).find(".//SPAN")
    assert [span.get(f"AT{number}") for number in (1, 2, 3, 4)] == ["0", "0.2", "0.8", "1"]
    assert (span.get("POINTS"), span.get("FACTOR1"), span.get("HZ4")) == ("4", "1.1", "90")
    assert attribute_of_words("PITCH_FACTOR", text) == [None]


@pytest.mark.parametrize(
    ("attributes", "users", "voice"),
    [
        ('name="US3"', None, "us3"),
        ('name="Amanda us1 en1"', None, "us1"),
        ('gender="female"', None, "formant-female"),
        ('gender="female"', "us2", "us1"),
        ('gender="female"', "en1", "formant-female"),
        ('gender="male" age="40"', "us3", None),
        ('gender="male" variant="2"', "us2", "us3"),
        ('languages="en-US"', "en1", "us1"),
        ('gender="male" xml:lang="en-US"', "en1", "us2"),
        ('languages="en:en-GB"', "us1", "en1"),
    ],
)
def test_choice_of_voice(attributes, users, voice):
    text = ssml(f"<voice {attributes}>one</voice> two")
    assert attribute_of_words("VOICE", text, voice=users) == [voice, None]


def test_voice_features_are_inherited_and_weighed_in_order():
    nested = ssml('<voice gender="male"><voice languages="en-US">one</voice></voice>')
    assert attribute_of_words("VOICE", nested, voice="en1") == ["us2"]
    with heard_warnings() as messages:
        ordered = ssml('<voice name="en1" gender="female" ordering="gender">one</voice>')
        kept = ssml(
            '<voice name="x" gender="female" required="name" onvoicefailure="keepexisting">'
            "a</voice>"
        )
        assert attribute_of_words("VOICE", ordered) == ["formant-female"]
        assert attribute_of_words("VOICE", kept) == [None]
    assert "no voice has the required name" in messages[-1]


def test_language_is_scoped_and_the_users_choice_wins_over_the_roots():
    text = ssml('<s>z</s><s><lang xml:lang="en-GB">z</lang></s><s>z</s>', 'xml:lang="en-US"')
    assert [each.get("LANG") for each in build(text).iter("UTT")] == ["en-US", "en-GB", "en-US"]
    assert {each.get("LANG") for each in build(text, language="en-GB").iter("UTT")} == {"en-GB"}


def test_foreign_text_can_be_left_out():
    text = ssml('one <lang xml:lang="fr" onlangfailure="ignoretext">deux</lang> three')
    with pytest.warns(UserWarning, match="no voice speaks 'fr'"):
        assert spoken(text) == "one three"


def test_startmark_and_endmark():
    content = 'one <mark name="a"/> two <mark name="b"/> three'
    assert spoken(ssml(content, 'startmark="a" endmark="b"')) == "two"
    with pytest.raises(ProsynthError, match="no such mark"):
        spoken(ssml(content, 'endmark="c"'))


def test_a_prefix_for_ssml_and_a_documents_own_entities():
    text = """<?xml version="1.0"?>
        <!DOCTYPE speak PUBLIC "-//W3C//DTD SYNTHESIS 1.0//EN" "synthesis.dtd" [
          <!-- it's ] here --> <!ENTITY who "the cat">]>
        <t:speak xmlns:t="http://www.w3.org/2001/10/synthesis">
          <t:sub alias="Feed &who;">x</t:sub> and &who;</t:speak>"""
    assert spoken(text) == "feed the cat and the cat"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "iso-8859-1"])
def test_encodings(encoding):
    declared = "ISO-8859-1" if encoding.startswith("iso") else "UTF-8"
    text = f'<?xml version="1.0" encoding="{declared}"?>\r\n<speak>\r\n£5</speak>'
    assert spoken(text.encode(encoding)) == "five pounds"


@pytest.mark.parametrize(
    ("text", "words", "warning"),
    [
        (ssml("salt & pepper"), "salt and pepper", ":1:14: a bare &"),
        (ssml("one&nbsp;two"), "one two", "as in HTML"),
        (ssml("<amazon:effect>a</amazon:effect> <amazon:effect/>"), "a", "is not SSML"),
        (ssml("<x:a>hi</x:a><x:a>there</x:a>one<x:a/>two"), "hi there one two", "is not SSML"),
        (ssml("one") + "\n<?xml version='1.0'?>" + ssml("two"), "one two", "several <speak>"),
        ('one <break time="1s"/> two', "one two", "no <speak>"),
        (ssml('one <break time="1s"> two'), "one two", "read as <break/>"),
        (ssml("one <break time=1s/> <break time=“2s”/>two"), "one two", "straight quotes"),
        (ssml(r"<sub alias=\"one two\">x</sub>"), "one two", "straight quotes"),
        (ssml('one <break tim="1s"/> two'), "one two", "tim is not an attribute"),
        (ssml('<voice name="Amanda">one</voice>'), "one", "no voice with the name 'Amanda'"),
        (ssml("one", 'xml:lang="de"'), "one", "read as English"),
        (ssml('<prosody rate="brisk">one</prosody>'), "one", "'brisk' is not a rate"),
        (ssml('<prosody rate="2000%">one</prosody>'), "one", "so 10 is used"),
        (ssml('<prosody pitch="-100%">one</prosody>'), "one", "so 0.1 is used"),
        (ssml('<prosody contour="up">one</prosody>'), "one", "list of targets"),
        (ssml('<break time="-1s"/>one'), "one", "negative"),
        (ssml('<phoneme alphabet="kana" ph="x">one</phoneme>'), "one", "read as text"),
        (ssml('<phoneme alphabet="ipa" ph="猫">one</phoneme>'), "one", "read as text"),
        (ssml("<sub>one</sub>"), "one", "has no alias"),
        (ssml('<audio src="absent.wav">one<desc>two</desc></audio>'), "one", "no such file"),
    ],
)
def test_untidy_input_is_spoken_with_one_warning(text, words, warning):
    with heard_warnings() as messages:
        assert spoken(text) == words
    assert len(messages) == 1
    assert warning in messages[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("<speak>\n<s>one\n</speak>", ":3:1: found </speak>, but <s> of line 2 is still open"),
        ("<speak>\none", ":1:1: <speak> is never closed"),
        ("<speak/>\n</p>", ":2:1: </p> closes nothing"),
        ('<speak>\n<break time="1s/></speak>', ":2:7: the tag <break> is malformed"),
        ("<speak>\n<!-- one</speak>", ":2:1: this comment is never closed"),
        ("<speak>&#0;</speak>", "&#0; is not a character"),
        (
            '<speak>\n<break time="61s"/></speak>',
            ":2:1: <break>: a break of 61 s is past the limit",
        ),
        (ssml('<prosody duration="601s">a</prosody>'), "past the limit"),
        (ssml('<audio src="a.wav" repeatCount="1001"/>'), "past the limit"),
        (ssml(f'<prosody contour="{"(1%,low)" * 201}">a</prosody>'), "limit of 200 targets"),
        ("<speak>" + "<emphasis>" * 100, "limit of 100"),
        ('<!DOCTYPE speak [<!ENTITY e SYSTEM "a.txt">]><speak>&e;</speak>', "external entity"),
    ],
)
def test_refusals_give_the_line_and_the_cause(text, message):
    with pytest.raises(ProsynthError) as raised:
        build(text)
    assert message in str(raised.value)


def test_the_deepest_nesting_allowed_is_read():
    assert spoken(ssml('<prosody rate="1">' * 99 + "deep" + "</prosody>" * 99)) == "deep"


def test_entities_of_entities_are_bounded():
    layers = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
    with pytest.raises(ProsynthError, match="entities add more than the limit"):
        build(f'<!DOCTYPE speak [<!ENTITY e0 "la ">{layers}]><speak>&e9;</speak>')


@pytest.mark.parametrize(
    ("name", "phrase", "sentences"),
    [
        ("azure-one-per-line.txt", "this is the waistline and it's falling", 20),
        ("catena-azure-demo.ssml", "this is a cactus first it shows up on the right", 3),
        ("flite-example.ssml", "author of the danger trail", 4),
        ("google-example.ssml", "small town", 1),
        ("podcastic-multi-root.ssml", "a recipe for meatballs", 60),
        ("polly-toolkit.ssml", "the temperature is seventy two degrees", 13),
        ("unimrcp-speak.xml", "welcome to uni m r c p", 1),
    ],
)
def test_real_files(shared, cli, name, phrase, sentences):
    run = cli("say", "-f", shared / "samples" / "ssml" / name, "--to", "words", "--no-files")
    assert run.status == 0
    assert phrase in " ".join(run.stdout.lower().split())
    assert run.stdout.count("\n") >= sentences
    assert not {"speak", "prosody", "xmlns"} & set(run.stdout.split())


@pytest.mark.parametrize(
    "text", ["a < b", "<UTT/>", "<PROSYNTH><IP>speak</IP></PROSYNTH>", "<speaker>"]
)
def test_other_input_is_not_taken_for_ssml(text):
    assert not looks_like_ssml(text)


PIECES = [
    *(
        "<speak>",
        "</speak>",
        "<s>",
        "</s>",
        "<break",
        "<prosody",
        "</prosody>",
        "<voice",
        "/>",
        ">",
    ),
    *(" time=", " rate=", " pitch=", " volume=", " contour=", " variant=", '"', "'", "&", ";", "<"),
    *(
        "1e9",
        "-",
        "+",
        "0",
        "9" * 30,
        "%",
        "st",
        "dB",
        "(0%,",
        ")",
        "word",
        "<![CDATA[",
        "&#",
        "\n",
    ),
]


@given(st.lists(st.sampled_from(PIECES), max_size=14).map("".join))
def test_any_input_gives_tokens_or_an_error_with_a_line(text):
    place = None
    try:
        with heard_warnings():
            read_ssml(text, "in.ssml", Reading())
    except ProsynthError as error:
        place = error.place
    assert place is None or 1 <= place.line <= text.count("\n") + 1


def test_a_date_of_eight_characters_need_not_be_figures():
    with pytest.warns(UserWarning, match="is no date"):
        assert spoken(ssml('<say-as interpret-as="date">a\nmonday</say-as>')) == "a monday"
