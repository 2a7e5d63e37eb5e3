"""Bad entries, reported without losing the good ones or flooding the terminal."""

from collections.abc import Iterator
from contextlib import contextmanager

from prosynth.support.errors import Place, ProsynthError, warn

_MOST_SHOWN = 50


class Problems:
    """What was wrong in one file."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._first: list[ProsynthError] = []
        self._count = 0

    def add(self, message: str, line: int | None) -> None:
        self._count += 1
        if len(self._first) < _MOST_SHOWN:
            self._first.append(ProsynthError(message, Place(self._name, line)))

    def skip(self, error: ProsynthError, line: int | None, what: str = "entry") -> None:
        line = error.place.line if error.place and error.place.line else line
        self.add(f"{error.message}; the {what} is left out", line)

    @contextmanager
    def skipping(self, line: int | None, what: str) -> Iterator[None]:
        try:
            yield
        except ProsynthError as error:
            self.skip(error, line, what)

    def report(self, anything_read: bool) -> None:
        """Warn of each. If nothing at all was good, the first is an error instead."""
        self._first.sort(key=lambda problem: (problem.place and problem.place.line) or 0)
        if self._first and not anything_read:
            first = self._first[0]
            cause = first.message.rpartition("; the ")[0] or first.message
            raise ProsynthError(f"{cause}; no entry could be read", first.place)
        for problem in self._first:
            warn(problem.message, problem.place)
        if self._count > len(self._first):
            warn(f"and {self._count - len(self._first)} more problems", Place(self._name))
