"""The examples of the three specifications, read from their own text, and real users' files."""

import re
import textwrap

import pytest

from prosynth.lexicon.files import load_lexicon, parse_lexicon
from prosynth.lexicon.model import Alias
from prosynth.support.errors import ProsynthError, ProsynthWarning

pytestmark = pytest.mark.filterwarnings("error")


def specification(shared, number):
    return next((shared / "specs").glob(f"{number}_*.txt")).read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def voxygen(shared):
    return specification(shared, "000").split("```")[1::2]


@pytest.fixture(scope="module")
def bliss(shared):
    blocks = re.findall(r"code-block :: xml\n\n((?:    .*\n|\n)+)", specification(shared, "001"))
    return [textwrap.dedent(block) for block in blocks]


def load_bliss(block):
    return parse_lexicon(
        (block if "<lexicon>" in block else f"<lexicon>{block}</lexicon>").encode(), "b"
    )


def texts(entry):
    return [reading.text for reading in entry.readings]


def test_the_break(voxygen, pls, said):
    lexicon = pls(voxygen[0], 'alphabet="x-voxygen" xml:lang="en"')
    assert said("This is a break.", lexicon) == "[D I s][I z](150)[b r eI k]."


def test_the_french_pls(voxygen):
    lexicon = parse_lexicon(voxygen[1].encode(), "fr.pls")
    number, dimensions, journey = lexicon.entries
    assert (number.graphemes, number.ignore_case, number.lemmas) == (("n°",), True, ("numéro",))
    assert (dimensions.roles, texts(dimensions)) == (("vox:NCoesm",), ['DEU"DEI"TRWADEI"'])
    assert texts(journey) == ['AAI"R', "aller-retour"]
    assert isinstance(journey.readings[1], Alias)
    assert not lexicon.is_english


def test_the_french_exc(voxygen):
    lexicon = parse_lexicon(voxygen[2].encode("cp1252"), "fr.exc")
    assert [
        (*each.graphemes, each.ignore_case, each.roles, each.say_as) for each in lexicon.entries
    ] == [
        ("n°", True, (), None),
        ("ABC", False, ("vox:NCoesm",), None),
        ("API", False, (), "sigle"),
        ("voice communication", True, (), None),
    ]
    assert texts(lexicon.entries[0]) == ['NUMEI"RAU"']
    assert not lexicon.is_english


def test_the_ssml_manuals_lexicon(shared, said):
    example = re.search(r"Example Lexicon\s+(.*?</lexicon>)", specification(shared, "002"), re.S)
    lexicon = parse_lexicon(example[1].encode(), "general.pls")
    assert said("Capacity, Cool Guys", lexicon) == "[k @ p { s I t i], [k @ p { s I t i]"


@pytest.mark.parametrize(
    ("number", "special", "graphemes", "pronunciations", "syntactic", "evaluated"),
    [
        (0, "silence", ("[pause]", "", "[hesitates]"), ["si"], (), ()),
        (1, "unknown", ("[UNKNOWN]",), ["mul"], None, None),
        (2, "sentence-boundary", (), [], ("</s>",), None),
        (3, "sentence-boundary", (".",), ["si"], ("</s>",), None),
        (4, "sentence-end", ("[SENTENCE-END]",), [], ("</s>",), ()),
        (5, None, ("Delphin", "Delfin"), ["d E l f i: n"], None, None),
        (7, None, ("missile",), ["m I s aI l", "m I s l,"], None, None),
        (9, None, ("haben wir",), ["h a m 6"], ("haben", "wir"), ("haben", "wir")),
        (11, None, ("Altdorf",), ["a l t d O 6 f"], ("class:surname",), None),
        (12, None, ("[breathe]", ""), ["GLAm"], (), ()),
    ],
)
def test_bliss_lemmata(bliss, number, special, graphemes, pronunciations, syntactic, evaluated):
    entry = load_bliss(bliss[number]).entries[-1]
    assert (entry.special, entry.graphemes, texts(entry)) == (special, graphemes, pronunciations)
    assert (entry.syntactic_tokens, entry.evaluation_tokens) == (syntactic, evaluated)


def test_bliss_scores_and_weights(bliss, said):
    lexicon = load_bliss(bliss[8])
    scored, weighted = lexicon.entries
    assert scored.probabilities() == pytest.approx([0.8, 0.2], abs=0.001)
    assert weighted.probabilities() == pytest.approx([0.2, 0.8])
    assert said("missile", lexicon) == "[m I s aI l]"
    assert said("missile", load_bliss(bliss[8].partition("-->")[2])) == "[m I s l=]"


def test_bliss_homonyms_need_two_lemmata(bliss):
    with pytest.raises(ProsynthError, match=r"b:6: a lemma has one <synt> at most"):
        load_bliss(bliss[10])


def test_the_word_with_a_blank_is_malformed_as_printed(bliss, said):
    with pytest.raises(ProsynthError, match=r"b:4:\d+: malformed XML.*tok.*synt"):
        load_bliss(bliss[6])
    mended = load_bliss(bliss[6].replace("city<tok>", "city</tok>"))
    assert mended.entries[0].evaluation_tokens == ("new", "York")
    assert said("New York", mended) == "[n u: j O: k]"


def test_the_whole_bliss_lexicon_is_malformed_as_printed(bliss, said):
    assert len(bliss) == 14
    line = bliss[13].partition("<UNK>")[0].count("\n") + 1
    with pytest.raises(ProsynthError, match=rf"b:{line}:\d+: malformed XML.*UNK"):
        load_bliss(bliss[13])
    mended = bliss[13].replace("<UNK>", "&lt;UNK&gt;")
    # The example cuts its inventory short.
    with pytest.warns(ProsynthWarning, match="is not in the <phoneme-inventory>"):
        lexicon = load_bliss(mended)
    assert lexicon.inventory == {"AH": None, "EY": None, "si": "none"}
    assert said("zero", lexicon) == "[z I r @U]"


@pytest.mark.parametrize(
    ("name", "entries"),
    [
        ("pls/azure-att.xml", 2),
        ("pls/azure-en-gb.xml", 2),
        ("pls/elevenlabs-tomato.pls", 2),
        ("pls/medieval-latin.pls", 276),
        ("pls/redhat-products.pls", 30),
        ("pls/texttotalk-acronyms.pls", 50),
        ("pls/texttotalk-characters.pls", 205),
        ("bliss/i6core-lexicon.xml", 17),
        ("bliss/i6core-returnn.xml.gz", 0),
        ("bliss/i6core-with-special.xml", 17),
        ("bliss/i6core-without-special.xml", 12),
    ],
)
def test_real_files_load(shared, name, entries):
    assert len(load_lexicon(shared / "samples" / name).entries) == entries


def test_a_real_file_that_is_malformed(shared):
    with pytest.raises(ProsynthError, match=r"empty\.pls:16:\d+: malformed XML: Double hyphen"):
        load_lexicon(shared / "samples/pls/remotion-template-empty.pls")


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        ("pls/azure-att.xml", "AT&T's", "[eI t i: { n d t i: z]"),
        ("pls/azure-en-gb.xml", "Hello BTW", "[h e l @U] <By the way>"),
        ("pls/elevenlabs-tomato.pls", "Tomato", "[t @ m eI t @U]"),
        ("pls/medieval-latin.pls", "et", "[e t]"),
        ("pls/texttotalk-characters.pls", "Bob's Aether's", "Bob's [i: T e r z]"),
        ("bliss/i6core-lexicon.xml", "New York theory", "[n u: j O: r k] [T I r i]"),
    ],
)
def test_real_files_are_read_as_meant(shared, said, name, text, expected):
    assert said(text, load_lexicon(shared / "samples" / name)) == expected


def test_the_exc_manuals_single_lines(shared, said):
    manual = specification(shared, "000")
    grapheme = re.search(r"e\.g\. (http\S+)", manual)[1]
    alias = re.search(r"e\.g\. (<Text .*>)", manual)[1]
    assert said("http:/www", parse_lexicon(f"utf8\n{grapheme} : {alias}".encode(), "a")) == alias
    line = re.findall(r"^voice communication : .*\]$", manual, re.MULTILINE)[0]
    [entry] = parse_lexicon(f"utf8\n{line}".encode(), "a").entries
    assert texts(entry) == ['VAU"IS##KOMYUNIKAI"CH"YAU"N']


@pytest.mark.parametrize(
    ("pause", "ms"), [("%", 150), ("%%%", 450), ("(.)", 150), ("(..)", 400), ("(2.5)", 2500)]
)
def test_pauses_between_words(pls, said, pause, ms):
    lexeme = f"<lexeme><grapheme>a b</grapheme><phoneme>ei ##{pause}## b ii</phoneme></lexeme>"
    assert said("a b", pls(lexeme, 'alphabet="x-voxygen"')) == f"[eI]({ms})[b i:]"
