"""ProSynth's own lexicon, whose SYLSEQs are mostly read by a short cut."""

import warnings

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from prosynth.lexicon.files import parse_lexicon
from prosynth.lexicon.formats.native_syllables import SyllableReader
from prosynth.phonology.pronunciation import Syllable
from prosynth.support.errors import ProsynthError

PIT = (
    '<SYL STRENGTH="STRONG"><ONSET><CNS>p</CNS></ONSET>'
    '<RHYME><NUC><VOC>I</VOC></NUC><CODA><CNS AMBI="Y">t</CNS></CODA></RHYME></SYL>'
)
TY = (
    '<SYL STRENGTH="WEAK"><ONSET><CNS AMBI="Y">t</CNS></ONSET>'
    "<RHYME><NUC><VOC>i</VOC></NUC></RHYME></SYL>"
)
PIECES = [
    *(PIT + TY, TY, PIT, "\n", " ", "<!-- a -->", f"<!-- </SYLSEQ><SYLSEQ>{TY}</SYLSEQ> -->"),
    *(TY.replace(">t<", ">q<"), TY.replace("<ONSET>", "\n<ONSET>"), TY.replace(">i<", ">&#105;<")),
    *("<SYL/>", "<SYL></SYL>", "</SYL>", "<RHYME>", "stray", f"</SYLSEQ><SYLSEQ>{TY}"),
    "<SYL><RHYME><NUC><VOC>@</VOC></NUC></RHYME><ONSET><CNS>t</CNS></ONSET></SYL>",
]


def lexicon_of(inside, attributes=""):
    entry = "<!-- note --><ENTRY><WORD>{}</WORD>\n<SYLSEQ{}>{}</SYLSEQ></ENTRY>\n"
    entries = entry.format("a", attributes, inside) + entry.format("b", "", TY)
    entries += entry.format("c", "", TY).partition("-->")[2]
    return f"<LEXICON>\n{entries}</LEXICON>"


def outcome(text):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            entries = parse_lexicon(text.encode(), "a.xml").entries
        except ProsynthError as error:
            return error.place.line
    return entries, [str(warning.message) for warning in caught]


def test_the_short_cut_is_taken():
    text = lexicon_of(f"\n{PIT}\n{TY}\n")
    assert "RHYME" not in "".join(SyllableReader("a.xml").abridged(text))
    first, second, _ = parse_lexicon(text.encode(), "a.xml").entries
    assert first.readings[0].syllables == (
        (Syllable(("p",), "I", ("t",), stress=1, shared=1), Syllable(("t",), "i")),
    )
    assert second.line == 7


@settings(max_examples=200)
@given(
    st.lists(st.sampled_from(PIECES), max_size=4).map("".join),
    st.sampled_from(
        ["", "", ' ALPHABET="ipa" GIVEN="ti"', ' PREFER="Y"', " GIVEN='a>b'", ' GIVEN="a>b"']
    ),
)
def test_the_short_cut_changes_nothing(inside, attributes):
    text = lexicon_of(inside, attributes)
    quick = outcome(text)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(SyllableReader, "abridged", lambda _, whole: iter([whole]))
        assert quick == outcome(text)
