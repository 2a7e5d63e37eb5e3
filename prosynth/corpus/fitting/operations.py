"""The operations that a formula is made of, each over whole arrays and with its derivatives."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import special

Floats = NDArray[np.float64]
Indices = NDArray[np.int32]


class Operation:
    """Many instances of one operation, whose operands lie end to end and begin at `starts`."""

    def values(self, operands: Floats, starts: Indices) -> Floats:
        """The result of each instance."""
        raise NotImplementedError

    def smooth_values(self, operands: Floats, starts: Indices) -> Floats:
        """The results with any steps levelled, so that an optimiser can follow them."""
        return self.values(operands, starts)

    def slopes(self, operands: Floats, starts: Indices, results: Floats) -> Floats:
        """For each operand, the derivative of its instance's result."""
        raise NotImplementedError


class Sum(Operation):
    """Any number of terms, added."""

    def values(self, operands: Floats, starts: Indices) -> Floats:
        return np.add.reduceat(operands, starts)

    def slopes(self, operands: Floats, starts: Indices, results: Floats) -> Floats:
        return np.ones_like(operands)


class Product(Operation):
    """Any number of factors, multiplied."""

    def values(self, operands: Floats, starts: Indices) -> Floats:
        return np.multiply.reduceat(operands, starts)

    def slopes(self, operands: Floats, starts: Indices, results: Floats) -> Floats:
        widths = np.diff(starts, append=len(operands))
        zero = operands == 0
        if not zero.any():
            return np.repeat(results, widths) / operands
        safe = np.where(zero, 1.0, operands)
        others = np.repeat(np.multiply.reduceat(safe, starts), widths) / safe
        zeros = np.repeat(np.add.reduceat(zero, starts, dtype=np.int32), widths)
        return np.where(zeros > zero, 0.0, others)


@dataclass(frozen=True, eq=False)
class Unary(Operation):
    """A function of x, and its derivative in terms of x and the result y."""

    function: Callable[[Floats], Floats]
    derivative: Callable[[Floats, Floats], Floats]

    def values(self, operands: Floats, starts: Indices) -> Floats:
        return self.function(operands)

    def slopes(self, operands: Floats, starts: Indices, results: Floats) -> Floats:
        return self.derivative(operands, results)


@dataclass(frozen=True, eq=False)
class Rounding(Operation):
    """A staircase, which is fitted as the straight line through the middle of its steps."""

    function: Callable[[Floats], Floats]
    mean_change: float

    def values(self, operands: Floats, starts: Indices) -> Floats:
        return self.function(operands)

    def smooth_values(self, operands: Floats, starts: Indices) -> Floats:
        return operands + self.mean_change

    def slopes(self, operands: Floats, starts: Indices, results: Floats) -> Floats:
        return np.ones_like(operands)


@dataclass(frozen=True, eq=False)
class Binary(Operation):
    """A function of a and b, and its two derivatives in terms of a, b and the result y."""

    function: Callable[[Floats, Floats], Floats]
    derivatives: Callable[[Floats, Floats, Floats], tuple[Floats, Floats]]

    def values(self, operands: Floats, starts: Indices) -> Floats:
        return self.function(operands[0::2], operands[1::2])

    def slopes(self, operands: Floats, starts: Indices, results: Floats) -> Floats:
        slopes = np.empty_like(operands)
        slopes[0::2], slopes[1::2] = self.derivatives(operands[0::2], operands[1::2], results)
        return slopes


def _chosen(a: Floats, b: Floats, y: Floats) -> tuple[Floats, Floats]:
    """A tie is shared, so that a parameter which starts on a floor can still leave it."""
    first = np.where(a == b, 0.5, a == y)
    return first, 1 - first


def _round_half_away(x: Floats) -> Floats:
    return np.copysign(np.floor(np.abs(x) + 0.5), x)


OPERATIONS: dict[str, Operation] = {
    "+": Sum(),
    "*": Product(),
    "/": Binary(np.divide, lambda a, b, y: (1 / b, -y / b)),
    "fmod": Binary(np.fmod, lambda a, b, y: (np.ones_like(a), -np.trunc(a / b))),
    "pow": Binary(np.power, lambda a, b, y: (b * np.power(a, b - 1), y * np.log(a))),
    "min": Binary(np.minimum, _chosen),
    "max": Binary(np.maximum, _chosen),
    "atan2": Binary(np.arctan2, lambda a, b, y: (b / (a * a + b * b), -a / (a * a + b * b))),
    "hypot": Binary(np.hypot, lambda a, b, y: (a / y, b / y)),
    "abs": Unary(np.abs, lambda x, y: np.copysign(1.0, x)),
    "sqrt": Unary(np.sqrt, lambda x, y: 0.5 / y),
    "cbrt": Unary(np.cbrt, lambda x, y: 1 / (3 * y * y)),
    "exp2": Unary(np.exp2, lambda x, y: y * np.log(2)),
    "erf": Unary(special.erf, lambda x, y: 2 / np.sqrt(np.pi) * np.exp(-x * x)),
    "exp": Unary(np.exp, lambda x, y: y),
    "log": Unary(np.log, lambda x, y: 1 / x),
    "log2": Unary(np.log2, lambda x, y: np.log2(np.e) / x),
    "log10": Unary(np.log10, lambda x, y: np.log10(np.e) / x),
    "sin": Unary(np.sin, lambda x, y: np.cos(x)),
    "cos": Unary(np.cos, lambda x, y: -np.sin(x)),
    "tan": Unary(np.tan, lambda x, y: 1 + y * y),
    "asin": Unary(np.arcsin, lambda x, y: 1 / np.sqrt(1 - x * x)),
    "acos": Unary(np.arccos, lambda x, y: -1 / np.sqrt(1 - x * x)),
    "atan": Unary(np.arctan, lambda x, y: 1 / (1 + x * x)),
    "sinh": Unary(np.sinh, lambda x, y: np.cosh(x)),
    "cosh": Unary(np.cosh, lambda x, y: np.sinh(x)),
    "tanh": Unary(np.tanh, lambda x, y: 1 - y * y),
    "floor": Rounding(np.floor, -0.5),
    "ceil": Rounding(np.ceil, 0.5),
    "round": Rounding(_round_half_away, 0.0),
}
