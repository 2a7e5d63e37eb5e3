"""A marked-up text, and the messages about it."""

import re
from bisect import bisect_right

from prosynth.support.errors import Place, ProsynthError, warn


class Source:
    def __init__(self, text: str, name: str) -> None:
        self.text = text
        self._name = name
        self._line_starts = [0, *(found.end() for found in re.finditer(r"\r\n?|\n", text))]
        self._said: set[str] = set()

    def place(self, offset: int) -> Place:
        line = bisect_right(self._line_starts, offset)
        return Place(self._name, line, offset - self._line_starts[line - 1] + 1)

    def error(self, message: str, offset: int) -> ProsynthError:
        return ProsynthError(message, self.place(offset))

    def warn(self, message: str, offset: int) -> None:
        """Warn at the first place only: a generated document repeats its faults on every line."""
        if message not in self._said:
            self._said.add(message)
            warn(message, self.place(offset))
