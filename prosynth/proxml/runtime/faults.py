"""What goes wrong while a script runs, before its position is known."""

from prosynth.proxml.source import Span
from prosynth.support.xml import Element


class Fault(Exception):
    """The session adds the node and the script's position, unless they are given here."""

    def __init__(self, message: str, span: Span | None = None, node: Element | None = None) -> None:
        super().__init__(message)
        self.span = span
        self.node = node


class BadValue(Fault):
    """Its message goes on from the text of the expression: "is nil, where ..."."""


# Compiled code leaves these for Python to notice, since testing for them would cost time.
FAILURES = (Fault, ArithmeticError, ValueError, RecursionError)
