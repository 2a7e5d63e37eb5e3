"""eSpeak NG's British reading, mended where CMUdict knows better.

eSpeak reads most words by rule, so it leaves vowels unreduced ("column") and guesses at voicing
("husband"). The two accents agree on such things, and CMUdict has them on record.
"""

import re
from collections.abc import Iterator

from prosynth.phonology.inventory import NUCLEI
from prosynth.phonology.pronunciation import PRIMARY, UNSTRESSED, Pronunciation
from prosynth.support.shipped import read_table

_TABLE = read_table("english/dictionary/british.toml")
_VOICING: dict[str, str] = _TABLE["voicing"]
_DOUBTFUL = {*_VOICING, *_VOICING.values()}
_REDUCTIONS = {vowel: weak.split() for vowel, weak in _TABLE["reductions"].items()}


def with_bath_vowel(word: str, said: Pronunciation) -> Pronunciation:
    """The word with the vowel of "palm", if it is one like "bath" and "dance"."""
    short, long = _TABLE["bath"]["trap"], _TABLE["bath"]["palm"]
    if short not in said.phones:
        return said
    if not re.search(_TABLE["bath"]["words"], word, re.VERBOSE):
        return said
    contexts = tuple(_TABLE["bath"]["before"])
    phones = (
        long if phone == short and " ".join(said.phones[index:]).startswith(contexts) else phone
        for index, phone in enumerate(said.phones, 1)
    )
    return said._replace(phones=tuple(phones))


def mended(said: Pronunciation, american: list[Pronunciation]) -> Pronunciation:
    """`american` holds the word's variants. What any of them supports is left as it is."""
    peers = [each for each in american if len(each.stresses) == len(said.stresses)]
    return _with_vowels(_with_voicing(said, american), peers) if american else said


def _with_voicing(said: Pronunciation, american: list[Pronunciation]) -> Pronunciation:
    places = [index for index, phone in enumerate(said.phones) if phone in _DOUBTFUL]
    theirs = [[phone for phone in each.phones if phone in _DOUBTFUL] for each in american]
    if any(len(each) != len(places) for each in theirs):
        return said
    phones = list(said.phones)
    for place, *others in zip(places, *theirs, strict=True):
        if set(others) == {_VOICING.get(phones[place])}:
            phones[place] = others[0]
    return said._replace(phones=tuple(phones))


def _with_vowels(said: Pronunciation, peers: list[Pronunciation]) -> Pronunciation:
    if not peers or PRIMARY not in said.stresses:
        return said
    phones, stresses = list(said.phones), list(said.stresses)
    places = [index for index, phone in enumerate(phones) if phone in NUCLEI]
    for syllable, (place, *others) in enumerate(zip(places, *map(_vowels, peers), strict=True)):
        if stresses[syllable] == PRIMARY:
            continue
        weak = _REDUCTIONS.get(phones[place], ())
        if all(vowel in weak and stress == UNSTRESSED for vowel, stress in others):
            phones[place], stresses[syllable] = others[0][0].rstrip("`"), UNSTRESSED
    return Pronunciation(tuple(phones), tuple(stresses))


def _vowels(word: Pronunciation) -> Iterator[tuple[str, int]]:
    return zip((phone for phone in word.phones if phone in NUCLEI), word.stresses, strict=True)
