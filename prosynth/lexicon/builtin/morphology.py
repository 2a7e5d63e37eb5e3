"""Spellings traced to their stems, and endings added to pronunciations."""

import re
import unicodedata
from collections.abc import Iterator

from prosynth.phonology.inventory import NUCLEI, SYLLABIC_CONSONANTS
from prosynth.phonology.pronunciation import UNSTRESSED, Pronunciation
from prosynth.support.shipped import read_table

_TABLE = read_table("english/dictionary/words.toml")
_PLAIN_LETTERS = str.maketrans(_TABLE["plain_letters"])
_SYLLABIC = {name: frozenset(phones.split()) for name, phones in _TABLE["syllabic"].items()}
_SHORTEST_STEM = 3

CLITICS: dict[str, str] = _TABLE["clitics"]
"""The endings that any word can take, each with the name of its sound."""


def unaccented(word: str) -> str:
    """A lower-case word in the plain Latin letters, as far as it has Latin ones."""
    if word.isascii():
        return word
    letters = unicodedata.normalize("NFKD", word).lower().translate(_PLAIN_LETTERS)
    return "".join(_bare(letter) for letter in letters if not unicodedata.combining(letter))


def _bare(letter: str) -> str:
    """Unicode does not decompose strokes and hooks, but it names the letter under them."""
    named = re.match("LATIN SMALL LETTER ([A-Z]) WITH ", unicodedata.name(letter, ""))
    return named[1].lower() if named else letter


def american_spellings(word: str) -> Iterator[str]:
    """The word, and then ever more American spellings of it."""
    yield word
    for pattern, replacement in _TABLE["american_spellings"]:
        word, changes = re.subn(pattern, replacement, word)
        if changes:
            yield word


def split_clitic(word: str) -> tuple[str, str] | None:
    """The host and the sound of the ending, for a word such as "Zog's"."""
    for clitic, sound in CLITICS.items():
        if word.endswith(clitic) and word[: -len(clitic)].strip("'"):
            return word[: -len(clitic)], sound
    return None


def possible_stems(word: str) -> Iterator[tuple[str, str]]:
    """Each stem that the word might be inflected from, with the sound of the ending."""
    for ending, replacements, sound in _TABLE["inflections"]["rows"]:
        base = word.removesuffix(ending)
        if base == word or len(base) < _SHORTEST_STEM or (ending == "s" and base[-1] == "s"):
            continue
        if base[-1] != base[-2]:
            yield from ((base + replacement, sound) for replacement in replacements)
        else:
            yield from ((base + replacement, sound) for replacement in reversed(replacements))
            if ending[0] in "ei":
                yield base[:-1], sound


def with_ending(stem: Pronunciation, sound: str) -> Pronunciation:
    rows = _TABLE["sounds"][sound]
    ending = next(
        phones.split() for after, phones in rows if not after or stem.phones[-1] in after.split()
    )
    stresses = (UNSTRESSED,) * sum(phone in NUCLEI for phone in ending)
    return Pronunciation((*stem.phones, *ending), stem.stresses + stresses, stem.boundaries)


def with_full_prefix(spelling: str, word: Pronunciation) -> Pronunciation:
    """CMUdict has one symbol for schwa and unstressed `V`, which is the vowel of "un-"."""
    if word.phones[0] != "@" or not re.match(_TABLE["full_prefixes"], spelling):
        return word
    return word._replace(phones=("V", *word.phones[1:]))


def with_syllabic_consonants(word: Pronunciation) -> Pronunciation:
    """The word with schwa and `l` or `n` as one phone, where English makes them so."""
    phones: list[str] = []
    for index, phone in enumerate(word.phones):
        before_vowel = index + 1 < len(word.phones) and word.phones[index + 1] in NUCLEI
        if len(phones) > 2 and not before_vowel and _absorbs_schwa(phone, *phones[-3:]):
            phones[-1] = f"{phone}="
        else:
            phones.append(phone)
    return Pronunciation(tuple(phones), word.stresses)


def _absorbs_schwa(sonorant: str, earlier: str, consonant: str, vowel: str) -> bool:
    if vowel != "@" or f"{sonorant}=" not in SYLLABIC_CONSONANTS:
        return False
    blocked = sonorant == "n" and earlier in _SYLLABIC["clusters_without_n"]
    return consonant in _SYLLABIC.get(sonorant, ()) and not blocked
