"""One pass over a text, trying the rules that can start at each character."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import TypeAlias

from prosynth.text.normalisation import abbreviations, words
from prosynth.text.normalisation.characters import tidy
from prosynth.text.normalisation.cursor import Cursor, Expansion
from prosynth.text.normalisation.precedence import rules_for
from prosynth.text.normalisation.punctuation import read_mark
from prosynth.text.spoken import Spoken
from prosynth.text.tables import word_list
from prosynth.text.tokens import Level

Warner: TypeAlias = Callable[[str, int], None]
"""Takes a message, and the position in the text that it is about."""

# Most of any text: a word in lower or title case, before a space, a comma or a full stop.
_ORDINARY = re.compile(
    r"\s*+(?:(?P<word>[A-Za-z][a-z]{1,40}+(?:'[a-z]{1,2})?|a(?= [a-z]{4}))"
    r"(?=[,;!?]|\.?(?:\s|$))(?![.,]?\s{0,3}\d))?"
)
_ADDED_S = re.compile(r"'[sS](?![^\W_])")
_MOST_PUNCTUATION = 8


class Scanner:
    """Gathers the spoken words of a text, stretch by stretch."""

    def __init__(self, text: str, warn: Warner) -> None:
        self.text = tidy(text)
        self.words: list[Spoken] = []
        self.warn = warn

    def cursor(self, start: int, limit: int, language: str) -> Cursor:
        return Cursor(self.text, language, start, limit)

    def scan(self, start: int, limit: int, language: str) -> None:
        at = self.cursor(start, limit, language)
        self._add_s(at)
        while at.position < limit:
            found = _ORDINARY.match(self.text, at.position, limit)
            assert found
            if (word := found["word"]) and _is_ordinary(word):
                self.words.append(Spoken(word, *found.span("word")))
                at.position, at.after_quantity = found.end(), False
                continue
            at.position = found.start("word") if word else found.end()
            if at.position < limit:
                self._read_token(at)

    def _read_token(self, at: Cursor) -> None:
        for rule in rules_for(at):
            if expansion := rule(at):
                self.add(expansion, at.position)
                at.position, at.after_quantity = expansion.end, expansion.quantity
                self._add_s(at)
                return
        mark = read_mark(at)
        if mark.warning:
            self.warn(mark.warning, at.position)
        if self.words and self.words[-1].end == at.position and at.sees(r"-[^\W_]", at.position):
            self.words[-1].hyphenated = True
        self.punctuate(mark.written, mark.level, mark.end if mark.written else 0)
        at.position, at.after_quantity = mark.end, False

    def add(self, expansion: Expansion, start: int) -> None:
        if expansion.warning:
            self.warn(expansion.warning, start)
        for text in expansion.words.split():
            if text == ",":
                self.punctuate("", Level.PHRASE)
                continue
            if not words.is_sayable(text):
                self.warn(words.refusal(text), start)
                continue
            word = Spoken(text, start, expansion.end)
            if "A" <= text[0] <= "Z" and text[1:] in ("", "'s") and not expansion.literal:
                word.letter, word.added_s = True, len(text) > 1
            self.words.append(word)

    def punctuate(self, written: str, level: Level, end: int = 0) -> None:
        if self.words:
            last = self.words[-1]
            last.punctuation = (last.punctuation + written)[:_MOST_PUNCTUATION]
            last.level, last.reach = max(last.level, level), max(last.reach, end)

    def _add_s(self, at: Cursor) -> None:
        """Join "'s" to what a rule or a lexicon has just read."""
        if (
            self.words
            and self.words[-1].end == at.position
            and _ADDED_S.match(self.text, at.position, at.limit)
        ):
            last = self.words[-1]
            last.spelling += "'s"
            last.key += "'s"
            last.added_s = last.letter or last.pronunciation is not None
            last.end = at.position = at.position + 2


def normalise(text: str, language: str, warn: Warner) -> list[Spoken]:
    scanner = Scanner(text, warn)
    scanner.scan(0, len(text), language)
    return scanner.words


@lru_cache(maxsize=1 << 16)
def _is_ordinary(word: str) -> bool:
    """Whether no rule but the last could want this word."""
    stem = word.removesuffix("'s")
    return (
        stem.lower() not in abbreviations.abbreviation_starts()
        and stem not in word_list("numbers", "calendar", "short_days")
        and bool(stem.strip("ivx"))
        and (len(stem) > 1 or word == "a")
        and words.say_letters(word) == word
    )
