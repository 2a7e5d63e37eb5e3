"""The errors and warnings of one check."""

from prosynth.proxml.checking.typed import Mistake
from prosynth.proxml.parsing.syntax import Expression
from prosynth.proxml.source import Diagnostic, ScriptError, Span

_MOST_ERRORS = 20


class Findings:
    def __init__(self) -> None:
        self._errors: dict[Diagnostic, None] = {}
        self._warnings: dict[Diagnostic, None] = {}

    def error(self, message: str, span: Span) -> Expression:
        self._errors[Diagnostic(message, span)] = None
        if len(self._errors) >= _MOST_ERRORS:
            self.raise_errors()
        return Mistake(span)

    def warn(self, message: str, span: Span) -> None:
        self._warnings[Diagnostic(message, span)] = None

    def raise_errors(self) -> None:
        if self._errors:
            first, *others = sorted(self._errors, key=_position)
            raise ScriptError(first.message, first.span, others)

    @property
    def warnings(self) -> list[Diagnostic]:
        return sorted(self._warnings, key=_position)


def _position(diagnostic: Diagnostic) -> tuple[str, int]:
    return diagnostic.span.source.name, diagnostic.span.start
