"""A stretch of reader tokens, seen as one text so that mark-up does not cut a word's context."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from prosynth.lexicon.builtin import is_known
from prosynth.support.errors import Place, warn
from prosynth.text.tokens import Boundary, Event, Level, Phonetic, Style, Text, Token

_PLACEHOLDER = "\ufffc"
_LONGEST_WORD = 40


class Region(NamedTuple):
    """Characters that are read together, all in the manner that `run` has."""

    start: int
    end: int
    run: Text | Phonetic


class Passage:
    """Positions count characters of `text`, in which a phonetic word is one placeholder."""

    def __init__(self, tokens: Iterable[Token]) -> None:
        self.runs: list[Text | Phonetic] = []
        self.starts: list[int] = []
        self.inserts: list[tuple[int, Boundary | Event]] = []
        pieces = []
        length = 0
        for token in tokens:
            if isinstance(token, Boundary | Event):
                self.inserts.append((length, token))
            elif piece := (token.text if isinstance(token, Text) else _PLACEHOLDER):
                self.runs.append(token)
                self.starts.append(length)
                pieces.append(piece)
                length += len(piece)
        self.text = "".join(pieces)
        self._newlines: list[int] | None = None
        self._warned: set[str] = set()

    def run_index(self, position: int) -> int:
        return bisect_right(self.starts, position) - 1

    def source_span(self, start: int, end: int) -> tuple[int, int]:
        first, last = self.run_index(start), self.run_index(end - 1)
        opening, closing = self.runs[first], self.runs[last]
        return (
            opening.offset + (start - self.starts[first] if opening.end is None else 0),
            closing.offset + end - self.starts[last] if closing.end is None else closing.end,
        )

    def place(self, position: int) -> Place:
        index = self.run_index(position)
        run, start = self.runs[index], self.starts[index]
        file, line, column = run.place
        if run.end is not None or line is None:
            return run.place
        if self._newlines is None:
            self._newlines = [found.start() for found in re.finditer("\n", self.text)]
        passed = bisect_left(self._newlines, position)
        if lines := passed - bisect_left(self._newlines, start):
            return Place(file, line + lines, position - self._newlines[passed - 1])
        return Place(file, line, column and column + position - start)

    def warn(self, message: str, position: int) -> None:
        if message not in self._warned:
            self._warned.add(message)
            warn(message, self.place(position))

    def regions(self) -> Iterator[Region]:
        cuts = {position for position, insert in self.inserts if _separates(insert)}
        first = 0
        for index in range(1, len(self.runs)):
            if self.starts[index] in cuts or not self._continues(index):
                yield Region(self.starts[first], self.starts[index], self.runs[first])
                first = index
        if self.runs:
            yield Region(self.starts[first], len(self.text), self.runs[first])

    def _continues(self, index: int) -> bool:
        before, run = self.runs[index - 1], self.runs[index]
        if isinstance(before, Phonetic) or isinstance(run, Phonetic):
            return False
        one, other = before.style, run.style
        if one is other:
            return (before.end is None and run.end is None) or not self._between_words(index)
        if one.say_as or other.say_as or _manner(one) != _manner(other):
            return False
        return one.token is not None or not self._between_words(index)

    def _between_words(self, index: int) -> bool:
        """Whether a change of style with no space falls between two words, not within one."""
        seam = self.starts[index]
        if self.text[seam - 1].isspace() or not self.text[seam].isalpha():
            return False
        left = re.split(r"[\W\d_]", self.text[max(0, seam - _LONGEST_WORD) : seam])[-1]
        right = re.split(r"[\W\d_]", self.text[seam : seam + _LONGEST_WORD])[0]
        if not left:
            return self.text[seam - 1] == "." and len(right) > 1
        return (
            min(len(left), len(right)) > 1
            and not is_known(left + right)
            and is_known(left)
            and is_known(right)
        )


def _manner(style: Style) -> tuple[object, ...]:
    """What decides how text becomes words."""
    return style.language, style.role, style.token, style.ignore_diacritics, style.lexicons


def _separates(insert: Boundary | Event) -> bool:
    return insert.takes_time if isinstance(insert, Event) else insert.level > Level.NONE
