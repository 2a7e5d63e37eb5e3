"""Sentences made straight from phones, for tests that must not depend on a dictionary."""

from hypothesis import strategies as st

from prosynth.phonology.inventory import CONSONANTS, NUCLEI
from prosynth.phonology.pronunciation import Pronunciation
from prosynth.structure.builder import build_utterance
from prosynth.text.tokens import Boundary, Level, Sentence, Word

MARKS = {"/": Level.PHRASE, "\\": Level.FOOT}
STRESSES = {"'": 1, ",": 2}


def word(spelt):
    """`p 'I t i` is "pity". A back-quote in front accents it."""
    symbols = spelt.removeprefix("`").split()
    phones = tuple(symbol.lstrip("',") for symbol in symbols)
    stresses = [STRESSES.get(each[0], 0) for each in symbols if each.lstrip("',") in NUCLEI]
    return Word("".join(phones), Pronunciation(phones, tuple(stresses)), spelt[0] == "`")


def tree(*items, language="en-GB"):
    made = [
        item
        if not isinstance(item, str)
        else Boundary(MARKS[item])
        if item in MARKS
        else word(item)
        for item in items
    ]
    return build_utterance(Sentence("U", made, {"LANG": language}))


_consonants = st.lists(st.sampled_from(sorted(CONSONANTS)), max_size=3)
_nuclei = st.builds(str.__add__, st.sampled_from(["", "'", ","]), st.sampled_from(sorted(NUCLEI)))
_syllables = st.builds(lambda a, b, c: " ".join([*a, b, *c]), _consonants, _nuclei, _consonants)
_words = st.builds(
    lambda accent, syllables: accent + " ".join(syllables),
    st.sampled_from(["", "`"]),
    st.lists(_syllables, min_size=1, max_size=4),
)
trees = st.builds(
    lambda first, rest, language: tree(first, *rest, language=language),
    _words,
    st.lists(_words | _words | st.sampled_from(sorted(MARKS)), max_size=8),
    st.sampled_from(["en-GB", "en-US"]),
)
