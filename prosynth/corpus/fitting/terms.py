"""Numbers that remember how they were worked out. They flow through a script as floats do."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import reduce
from typing import Any, TypeAlias, cast

from prosynth.corpus.fitting.operations import OPERATIONS
from prosynth.proxml import Symbolic
from prosynth.proxml.runtime.maths import maths_functions

Number: TypeAlias = "Term | float"

# Sums and products take in the operands of their own kind up to here. Without a limit, a running
# total would be copied at every step.
_WIDEST = 200
_PLAIN = cast(Mapping[str, Callable[..., float]], maths_functions(symbolic=False))


class Term(Symbolic):
    """The result of an operation on terms and floats, with its value at the starting point."""

    __slots__ = ("decisive", "operands", "operation", "value")

    def __init__(self, value: float, operation: str, operands: tuple[Number, ...]) -> None:
        self.value = value
        self.operation = operation
        self.operands = operands
        self.decisive = False
        """Whether the course of the script has depended on this value."""

    def __add__(self, other: Number) -> "Term":
        if not isinstance(other, Term) and other == 0:
            return self
        return _joined("+", self.value + value_of(other), self, other)

    def __mul__(self, other: Number) -> "Term":
        if not isinstance(other, Term) and other == 1:
            return self
        return _joined("*", self.value * value_of(other), self, other)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> "Term":
        return self * -1.0

    def __sub__(self, other: Number) -> "Term":
        return self + -other

    def __rsub__(self, other: Number) -> "Term":
        return -self + other

    def __truediv__(self, other: Number) -> "Term":
        return Term(self.value / value_of(other), "/", (self, other))

    def __rtruediv__(self, other: Number) -> "Term":
        return Term(value_of(other) / self.value, "/", (other, self))

    def combine(self, base: Any, factors: Sequence[Any], terms: Sequence[Any]) -> Number:
        return _gathered("+", [_gathered("*", [base, *factors]), *terms])

    def call(self, function: str, arguments: Sequence[Any]) -> Number:
        if function in ("min", "max"):
            numbers: Sequence[Number] = arguments
            return reduce(lambda first, second: _applied(function, (first, second)), numbers)
        if function == "trunc":
            function = "floor" if self.value >= 0 else "ceil"
        if function == "round" and len(arguments) == 2:
            scale = 10.0 ** int(float(arguments[1]))
            return _applied("round", (arguments[0] * scale,)) / scale
        return _applied(function, tuple(arguments))

    def __float__(self) -> float:
        """The plain value, for a choice that no formula can follow: a test, a key or an index."""
        waiting: list[Number] = [self]
        while waiting:
            if isinstance(term := waiting.pop(), Term) and not term.decisive:
                term.decisive = True
                waiting += term.operands
                if isinstance(term, Unknown):
                    term.on_condition(term.index)
        return self.value

    def __bool__(self) -> bool:
        return bool(float(self))

    def __hash__(self) -> int:
        return hash(float(self))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Term | float | int) and float(self) == float(other)

    def __lt__(self, other: Number) -> bool:
        return float(self) < float(other)

    def __le__(self, other: Number) -> bool:
        return float(self) <= float(other)

    def __gt__(self, other: Number) -> bool:
        return float(self) > float(other)

    def __ge__(self, other: Number) -> bool:
        return float(self) >= float(other)


class Unknown(Term):
    """A free parameter, by its place among all the parameters.

    `on_condition` is called the first time that it decides anything.
    """

    __slots__ = ("index", "on_condition")

    def __init__(self, value: float, index: int, on_condition: Callable[[int], None]) -> None:
        super().__init__(value, "", ())
        self.index = index
        self.on_condition = on_condition


def value_of(number: Number) -> float:
    return number.value if isinstance(number, Term) else number


def _joined(operation: str, value: float, first: Term, second: Number) -> Term:
    return Term(value, operation, _parts(operation, first) + _parts(operation, second))


def _parts(operation: str, number: Number) -> tuple[Number, ...]:
    if isinstance(number, Term) and number.operation == operation:
        return number.operands if len(number.operands) < _WIDEST else (number,)
    return (number,)


def _gathered(operation: str, numbers: list[Number]) -> Number:
    """A sum or product of many, with all its plain numbers made one."""
    if len(numbers) == 1:
        return numbers[0]
    fold, neutral = (math.prod, 1) if operation == "*" else (sum, 0)
    terms = [number for number in numbers if isinstance(number, Term)]
    plain = float(fold([number for number in numbers if not isinstance(number, Term)]))
    if not terms:
        return plain
    value = fold([plain, *[term.value for term in terms]])
    return Term(value, operation, (*terms,) if plain == neutral else (*terms, plain))


def _applied(function: str, arguments: tuple[Number, ...]) -> Number:
    if function not in OPERATIONS or not any(isinstance(each, Term) for each in arguments):
        return _PLAIN[function](*map(float, arguments))
    return Term(_PLAIN[function](*map(value_of, arguments)), function, arguments)
