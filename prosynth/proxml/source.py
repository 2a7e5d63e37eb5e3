"""Scripts as text, positions in them, and the messages that point at those positions."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from prosynth.support.errors import Place, ProsynthError, place_in

_WIDEST_EXCERPT = 160
_WIDEST_QUOTE = 60


class Source:
    """One script. `name` is what messages call it."""

    def __init__(self, name: str, path: Path, text: str) -> None:
        self.name = name
        self.path = path
        self.text = text

    def __repr__(self) -> str:
        return f"Source({self.name!r})"


class Span(NamedTuple):
    """The characters `source.text[start:end]`."""

    source: Source
    start: int
    end: int

    @property
    def text(self) -> str:
        return self.source.text[self.start : self.end]

    @property
    def place(self) -> Place:
        return place_in(self.source.text, self.start, self.source.name)

    @property
    def file_and_line(self) -> str:
        return f"{self.source.name}:{self.place.line}"

    @property
    def quoted(self) -> str:
        """The text on one line, short enough to stand in a message."""
        return f"'{shortened(' '.join(self.text.split()))}'"

    def to(self, last: "Span") -> "Span":
        return Span(self.source, self.start, last.end)

    def excerpt(self) -> str:
        """The source line, and under it a caret at the start of the span."""
        text = self.source.text
        start = max(text.rfind("\n", 0, self.start) + 1, self.start - _WIDEST_EXCERPT // 2)
        line = text[start : start + _WIDEST_EXCERPT].partition("\n")[0]
        line = "".join(each if each.isprintable() else " " for each in line)
        return f"    {line}\n    {' ' * (self.start - start)}^"


class Diagnostic(NamedTuple):
    """An error or a warning about a script."""

    message: str
    span: Span

    def __str__(self) -> str:
        return f"{self.span.place}: {self.message}\n{self.span.excerpt()}"


class ScriptError(ProsynthError):
    """A fault in a script, found by checking or by running. `others` were found with it."""

    def __init__(self, message: str, span: Span, others: Sequence[Diagnostic] = ()) -> None:
        super().__init__(message, span.place)
        self.diagnostics = (Diagnostic(message, span), *others)

    def __str__(self) -> str:
        return "\n".join(map(str, self.diagnostics))


def shortened(text: str) -> str:
    return text if len(text) <= _WIDEST_QUOTE else text[: _WIDEST_QUOTE - 3] + "..."


def closest(name: str, known: Iterable[str]) -> str | None:
    """The known name that `name` may be a misspelling of."""
    from difflib import get_close_matches

    folded = {each.casefold(): each for each in sorted(known) if each != name}
    found = get_close_matches(name.casefold(), folded, 1, 0.66)
    return folded[found[0]] if found else None


def suggestion(name: str, known: Iterable[str]) -> str:
    """The end of a message about an unknown name."""
    found = closest(name, known)
    return "" if found is None else f"; did you mean {found}?"
