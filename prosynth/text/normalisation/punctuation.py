"""Punctuation: which marks end a phrase, and which a sentence."""

import re
import unicodedata
from typing import NamedTuple

from prosynth.text.normalisation.abbreviations import is_title
from prosynth.text.normalisation.cursor import CLOSERS, Cursor
from prosynth.text.normalisation.symbols import is_separator
from prosynth.text.tables import table
from prosynth.text.tokens import Level

_OPENING = "([{（⟨“„‟«‹「『¿¡"
_LAYOUT = "*_~`#=<>^\\"
_ITEM_NUMBER = r"(?:^|\n) *(?:\d\d?|[a-z]|[ivxIVX]{2,5})$"
_CLOSE = f"[{re.escape(CLOSERS)}]"


class Mark(NamedTuple):
    """Some punctuation up to `end`. `written` is what the word before it keeps as its own."""

    written: str
    end: int
    level: Level = Level.NONE
    warning: str | None = None


def _marks(kind: str) -> str:
    return str(table("phrasing", "punctuation", kind))


def level_of(mark: str) -> Level:
    """What a mark ends, where its context is not known."""
    if mark in _marks("sentence_end"):
        return Level.UTTERANCE
    ends_phrase = mark in _marks("phrase_end") + _marks("brackets") + _marks("dashes") + "…"
    return Level.PHRASE if ends_phrase and mark != "-" else Level.NONE


def read_mark(at: Cursor) -> Mark:
    character, end = at.text[at.position], at.position + 1
    if character in _marks("phrase_end"):
        return Mark(character, end, Level.PHRASE)
    if character in _marks("sentence_end") or character == "…":
        return _stop(at)
    if character in _marks("dashes"):
        return _dash(at)
    if character in _marks("brackets"):
        return _bracket(at, character)
    if character in _marks("silent"):
        closes = character not in _OPENING and not at.previous_character.isspace()
        return Mark(character if closes else "", end)
    if is_separator(character):
        return Mark("", end, Level.PHRASE)
    if character in _LAYOUT or unicodedata.category(character) in ("Cf", "Mn", "Me", "Sk"):
        return Mark("", end)
    name = unicodedata.name(character, "").lower() or f"U+{ord(character):04X}"
    return Mark("", end, warning=f"cannot say {character!r} ({name}); it is left out")


def _stop(at: Cursor) -> Mark:
    found = at.match(rf"(?:[{re.escape(_marks('sentence_end'))}…]| \.(?![\w.]))+")
    assert found
    written, end = found[0].replace(" ", "")[:4], found.end()
    if written in ("…", "..", "...", "...."):
        pronoun = at.after(end).partition("'")[0] == "I"
        closes = at.starts_sentence(end, before_names=False) and not pronoun
        return Mark(written, end, Level.UTTERANCE if closes else Level.PHRASE)
    # A lexicon's entry for a title leaves its stop behind.
    if written == "." and is_title(at.before()) and not at.starts_sentence(end):
        return Mark("", end)
    # The "!" of a program's "!done".
    if at.previous_character.isspace() and at.sees(r"[a-z(]", end):
        return Mark("", end)
    quoted = at.sees(rf"{_CLOSE}{{1,3}},?\s+[a-z]|{_CLOSE}{{0,3}}[,;]", end)
    numbers_item = written == "." and re.search(_ITEM_NUMBER, at.behind) and at.sees(r" +\S", end)
    return Mark(written, end, Level.PHRASE if quoted or numbers_item else Level.UTTERANCE)


def _dash(at: Cursor) -> Mark:
    found = at.match(f"[{re.escape(_marks('dashes'))}]+")
    assert found
    spaced = at.previous_character.isspace() and at.sees(r"\s|$", found.end())
    if spaced or len(found[0]) > 1 or found[0] in "—―":
        return Mark(found[0][:2], found.end(), Level.PHRASE)
    return Mark("", found.end())


def _bracket(at: Cursor, bracket: str) -> Mark:
    end = at.position + 1
    if bracket in _OPENING:
        inside_word = at.previous_character.isalnum()
        return Mark("", end, Level.NONE if inside_word or bracket == "[" else Level.PHRASE)
    inside_word = bool(re.search(r"\w\(\w{0,3}$", at.behind))
    return Mark(bracket, end, Level.NONE if inside_word or bracket == "]" else Level.PHRASE)
