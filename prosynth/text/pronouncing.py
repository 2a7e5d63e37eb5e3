"""Each word's pronunciation in its sentence: its reading, its weak form, its links."""

from functools import cache

from prosynth.lexicon.builtin import letter, pronounce
from prosynth.lexicon.builtin.morphology import with_ending
from prosynth.lexicon.builtin.notation import transcribed
from prosynth.phonology.inventory import VOWELS
from prosynth.phonology.pronunciation import UNSTRESSED, Pronunciation
from prosynth.text.grammar.homographs import choose_reading, has_linking_r
from prosynth.text.spoken import Spoken
from prosynth.text.tables import table
from prosynth.text.tokens import Level


@cache
def _function_words(language: str) -> dict[str, dict[str, str]]:
    return {**table("weak_forms", "both"), **table("weak_forms", language)}


def citation_form(words: list[Spoken], index: int, language: str) -> tuple[Pronunciation, bool]:
    """A word's full pronunciation, and whether that is a guess."""
    word = words[index]
    given = word.pronunciation or (letter(word.key[0], language) if word.letter else None)
    if given:
        return (with_ending(given, "s") if word.added_s else given), False
    if word.hyphenated and (prefix := table("weak_forms", "prefixes").get(word.key)):
        return transcribed(prefix), False
    if reading := choose_reading(words, index, language):
        return reading, False
    if forms := _function_words(language).get(word.key):
        return transcribed(forms["strong"]), False
    found = pronounce(word.key, language)
    return found.pronunciation, found.guessed


def connected_form(
    word: Spoken, full: Pronunciation, weak: bool, following: Pronunciation | None, language: str
) -> Pronunciation:
    """How a word is said before `following`. A pronunciation that the user gave is kept."""
    if word.pronunciation:
        return full
    runs_on = following is not None and (word.level < Level.PHRASE or not word.pause)
    before_vowel = runs_on and following is not None and following.phones[0] in VOWELS
    said = _weakened(word, full, before_vowel, language) if weak else full
    if before_vowel and has_linking_r(word.key, said, language):
        return Pronunciation((*said.phones, "r"), said.stresses, said.boundaries)
    return said


def _weakened(
    word: Spoken, full: Pronunciation, before_vowel: bool, language: str
) -> Pronunciation:
    if forms := _function_words(language).get(word.key):
        return transcribed(forms.get("vowel", forms["weak"]) if before_vowel else forms["weak"])
    return full._replace(stresses=(UNSTRESSED,)) if len(full.stresses) == 1 else full
