import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from prosynth.phonology.inventory import NUCLEI, PHONES
from prosynth.phonology.pronunciation import Pronunciation
from prosynth.phonology.syllable_xml import read_syllables, syllable_markup, weight
from prosynth.phonology.syllables import syllabify


def syllables(phones, stresses, boundaries=()):
    return syllabify(Pronunciation(tuple(phones.split()), tuple(map(int, stresses)), boundaries))


def written(syllable):
    appendix = "+" + "".join(syllable.appendix) if syllable.appendix else ""
    return "".join((*syllable.onset, syllable.nucleus, *syllable.coda)) + appendix


@pytest.mark.parametrize(
    ("phones", "stresses", "expected", "shared"),
    [
        ("p I t i", "10", "pIt ti", 1),
        ("t eI s t i", "10", "teIst sti", 2),
        ("w I n t @", "10", "wInt t@", 1),
        ("s I s t @ m", "10", "sIst st@m", 2),
        ("e k s t r @", "10", "eks str@", 1),
        ("s I N @", "10", "sIN @", 0),
        ("@ t { k", "01", "@ t{k", 0),
        ("b Q t l=", "10", "bQt tl=", 1),
        ("k { t s", "1", "k{t+s", 0),
        ("s I k s T s", "1", "sIks+Ts", 0),
        ("h { n d z", "1", "h{nd+z", 0),
        ("S", "", "S", 0),
    ],
)
def test_syllables(phones, stresses, expected, shared):
    found = syllables(phones, stresses)
    assert (" ".join(map(written, found)), found[0].shared) == (expected, shared)


def test_a_given_boundary_is_kept():
    assert list(map(written, syllables("m I s t aI m", "01", (3,)))) == ["mIs", "taIm"]


@pytest.mark.parametrize(
    ("phones", "expected"),
    [("l aI", "HEAVY"), ("b I t", "LIGHT"), ("b I t s", "LIGHT"), ("b e n t", "HEAVY")],
)
def test_weight(phones, expected):
    assert weight(syllables(phones, "1")[0]) == expected


@given(st.lists(st.sampled_from(sorted(PHONES)), min_size=1, max_size=12), st.randoms())
def test_any_phones_come_back_from_their_xml(phones, random):
    stresses = tuple(random.choice((0, 1, 2)) for phone in phones if phone in NUCLEI)
    found = syllabify(Pronunciation(tuple(phones), stresses))
    inside = "".join(f"<SYL{markup}" for markup in syllable_markup(found, "W"))
    sequence = etree.fromstring(f"<SYLSEQ>{inside}</SYLSEQ>")
    again = Pronunciation.of_syllables(read_syllables(sequence, "f"))
    assert [phone.rstrip("=") for phone in again.phones] == [phone.rstrip("=") for phone in phones]
    assert again.stresses == (stresses or (0,))
