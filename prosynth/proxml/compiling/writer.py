"""Python source, line by line, with the part of a script that each line came from."""

from collections.abc import Iterator
from contextlib import contextmanager

from prosynth.proxml.source import Span

# No generated text holds this otherwise, since all of a script's own text goes through repr().
_MARK = "\0"


class Writer:
    def __init__(self) -> None:
        self.lines: list[str] = []
        self.line_sites: list[int] = []
        self._sites: dict[Span, int] = {}
        self._depth = 0
        self._names: dict[object, str] = {}
        self._count = 0

    @property
    def sites(self) -> list[Span]:
        return list(self._sites)

    def site(self, span: Span) -> int:
        return self._sites.setdefault(span, len(self._sites))

    def at(self, span: Span, code: str) -> str:
        """An expression that starts a line of its own, so that its failure can be placed."""
        return f"({_MARK}{self.site(span)}{_MARK}{code})"

    def line(self, span: Span, code: str) -> None:
        first, *rest = code.split(_MARK)
        self.lines += [" " * self._depth + first, *rest[1::2]]
        self.line_sites += [self.site(span), *map(int, rest[::2])]

    @contextmanager
    def block(self, span: Span, header: str) -> Iterator[None]:
        self.line(span, f"{header}:")
        self._depth += 1
        length = len(self.lines)
        yield
        if len(self.lines) == length:
            self.line(span, "pass")
        self._depth -= 1

    def fresh(self, prefix: str) -> str:
        """A new Python name. None is ever made from a script's text."""
        self._count += 1
        return f"{prefix}_{self._count}"

    def name(self, prefix: str, owner: object) -> str:
        """The one Python name that `owner` has with this prefix."""
        if (prefix, owner) not in self._names:
            self._names[prefix, owner] = self.fresh(prefix)
        return self._names[prefix, owner]
