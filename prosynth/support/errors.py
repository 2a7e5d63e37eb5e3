"""The one error and the one warning that users see."""

import warnings
from typing import Any, NamedTuple


class Place(NamedTuple):
    """Where in a user's input something is. Lines and columns count from 1."""

    file: str
    line: int | None = None
    column: int | None = None

    def __str__(self) -> str:
        return ":".join(str(part) for part in self if part is not None)


class ProsynthError(Exception):
    """Bad input, with its cause and, where it has one, its place."""

    def __init__(self, message: str, place: Place | None = None) -> None:
        super().__init__(message)
        self.message = message
        self.place = place

    def __str__(self) -> str:
        return f"{self.place}: {self.message}" if self.place else self.message

    def __reduce__(self) -> tuple[Any, ...]:
        # Subclasses take other arguments, and must still come back whole from a worker.
        return _restore, (type(self), self.args), self.__dict__


def _restore(kind: type[ProsynthError], arguments: tuple[object, ...]) -> ProsynthError:
    error = kind.__new__(kind)
    error.args = arguments
    return error


class ProsynthWarning(UserWarning):
    """Something in the input was guessed at, passed over or could not be carried."""


def warn(message: str, place: Place | None = None) -> None:
    """Tell the user, and go on."""
    warnings.warn(f"{place}: {message}" if place else message, ProsynthWarning, stacklevel=2)


def place_in(text: str, offset: int, file: str) -> Place:
    """The line and column of a character offset."""
    return Place(file, text.count("\n", 0, offset) + 1, offset - text.rfind("\n", 0, offset))
