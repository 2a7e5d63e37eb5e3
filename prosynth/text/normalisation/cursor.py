"""What a rule of normalisation sees, and what it gives back."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple, TypeAlias

from prosynth.text.grammar.vocabulary import closed_words
from prosynth.text.tables import table, word_list

LETTER = r"[^\W\d_²³¹¼-¾⁰-⁹⅐-↉①-⓿]"
WORD_END = r"(?![^\W_])"
CLOSERS = "\"'”»›)]}*_`"
_REACH = 48
_WORD = re.compile(r"\s{0,8}([^\W_]{1,40}(?:'[a-z]+)?)")
_NEXT_SENTENCE = re.compile(
    rf"[{re.escape(CLOSERS)}]{{0,4}}(?:\s*$|\s+[\"'“«(\[]?([\w']{{1,30}})(\.?))"
)

compiled = cache(re.compile)
"""Patterns are compiled when first tried: most texts need few of them."""


class Expansion(NamedTuple):
    """The words for the text up to `end`.

    In `words`, a single capital is the name of a letter, and a comma ends a phrase.
    """

    words: str
    end: int
    quantity: bool = False
    """It could open a range."""
    literal: bool = False
    """It is one word as written, even if that is "I" or "A"."""
    warning: str | None = None


@dataclass(slots=True)
class Cursor:
    """A place in a text. A rule may use up text as far as `limit`, and look at any of it."""

    text: str
    language: str
    position: int = 0
    limit: int = 0
    after_quantity: bool = False

    def match(self, pattern: str, start: int | None = None) -> re.Match[str] | None:
        return compiled(pattern).match(
            self.text, self.position if start is None else start, self.limit
        )

    def sees(self, pattern: str, start: int) -> re.Match[str] | None:
        """A match that may run past the limit."""
        return compiled(pattern).match(self.text, start)

    def habit(self, name: str) -> Any:
        return table("numbers", "habits", self.language, name)

    @property
    def behind(self) -> str:
        """The last few dozen characters."""
        return self.text[max(0, self.position - _REACH) : self.position]

    @property
    def previous_character(self) -> str:
        return self.text[self.position - 1] if self.position else "\n"

    @property
    def opens_line(self) -> bool:
        line = self.behind.rpartition("\n")[2]
        return len(line) < _REACH and not line.strip()

    def before(self, back: int = 1) -> str:
        """An earlier word as written, with the punctuation after it."""
        words = self.behind.split()
        return words[-back].lstrip("\"'“([*_") if len(words) >= back else ""

    def cued_by(self, cue: str, back: int = 1) -> bool:
        return self.before(back).lower().rstrip(".:") in word_list("numbers", "cues", cue)

    def after(self, end: int) -> str:
        """The word after `end`, if only space comes between."""
        found = _WORD.match(self.text, end)
        return found[1] if found else ""

    def past_stop(self, end: int, before_names: bool = True) -> int:
        """The end of an abbreviation, with its full stop unless that also ends the sentence.

        With `before_names`, a capital after the stop need not mean a new sentence.
        """
        if end >= self.limit or self.text[end] != ".":
            return end
        return end if self.starts_sentence(end + 1, before_names) else end + 1

    def starts_sentence(self, start: int, before_names: bool = True) -> bool:
        found = _NEXT_SENTENCE.match(self.text, start)
        if found is None or found[1] is None:
            return found is not None
        word = found[1]
        if not word[0].isupper() or (len(word) == 1 and found[2]):
            return False
        return not before_names or is_sentence_opener(word)


def is_sentence_opener(word: str) -> bool:
    """Whether a word with a capital is more likely to begin a sentence than to be a name."""
    openers = word_list("abbreviations", "conditions", "sentence_openers")
    return word in openers or (word.lower() in closed_words() and word not in ("May", "Will"))


Rule: TypeAlias = Callable[[Cursor], Expansion | None]
