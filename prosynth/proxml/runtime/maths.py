"""C's maths functions, and the arithmetic of lists of numbers."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from prosynth.proxml.runtime.faults import BadValue
from prosynth.proxml.runtime.values import Number, Symbolic, Value, display, number, plain

_AS_IN_PYTHON = (
    "sqrt cbrt exp exp2 log log2 log10 sin cos tan asin acos atan sinh cosh tanh erf "
    "pow atan2 hypot"
)
_ALIASES = {"fabs": "abs", "fmin": "min", "fmax": "max"}
_MOST_PLACES = 400


def _round(value: float, places: float = 0.0) -> float:
    """Halves go away from zero, as in C."""
    if not places:
        fraction, whole = math.modf(abs(value))
        return math.copysign(whole + (fraction >= 0.5), value)
    from decimal import ROUND_HALF_UP, Decimal

    # In decimal, because the float nearest to 0.285 lies just under it.
    shift = int(min(max(places, -_MOST_PLACES), _MOST_PLACES))
    return float(Decimal(repr(value)).scaleb(shift).to_integral(ROUND_HALF_UP).scaleb(-shift))


def _remainder(dividend: float, divisor: float) -> float:
    if not divisor:
        raise ZeroDivisionError
    return math.fmod(dividend, divisor)


_FUNCTIONS: dict[str, Callable[..., float]] = {
    **{name: getattr(math, name) for name in _AS_IN_PYTHON.split()},
    "abs": abs,
    "min": min,
    "max": max,
    "floor": lambda value: float(math.floor(value)),
    "ceil": lambda value: float(math.ceil(value)),
    "trunc": lambda value: float(math.trunc(value)),
    "round": _round,
    "fmod": _remainder,
}


def maths_functions(symbolic: bool) -> dict[str, Callable[..., Value]]:
    functions: dict[str, Callable[..., Value]] = {
        name: partial(_dispatch, name) if symbolic else function
        for name, function in _FUNCTIONS.items()
    }
    functions |= {alias: functions[name] for alias, name in _ALIASES.items()}
    return functions | {"clamp": _clamp}


def _clamp(value: Number, low: Number, high: Number) -> Number:
    if plain(low) > plain(high):  # type: ignore[operator]
        raise BadValue("has a lower bound above its upper one")
    return _dispatch("min", _dispatch("max", value, low), high)


def _dispatch(name: str, *arguments: Number) -> Number:
    for argument in arguments:
        if isinstance(argument, Symbolic):
            return argument.call(name, arguments)
    return _FUNCTIONS[name](*arguments)


def extreme(name: str, numbers: Sequence[Number]) -> Number | None:
    return _dispatch(name, numbers[0], *numbers) if numbers else None


def mean(numbers: Sequence[Number]) -> Number | None:
    total: Any = combined(0.0, (), (), numbers)
    return total / float(len(numbers)) if numbers else None


def median(numbers: Sequence[Number]) -> Number | None:
    ordered, count = sorted(numbers, key=float), len(numbers)
    return mean(ordered[(count - 1) // 2 : count // 2 + 1])


def standard_deviation(numbers: Sequence[Any]) -> Number | None:
    """Of a sample, as in R and Praat."""
    if len(numbers) < 2:
        return None
    centre = mean(numbers)
    squares: Any = combined(0.0, (), (), [(each - centre) * (each - centre) for each in numbers])
    return _dispatch("sqrt", squares / (len(numbers) - 1.0))


def numbers_in(items: Sequence[Value] | None) -> list[Number]:
    numbers = []
    for item in items or ():
        try:
            numbers.append(number(item))
        except BadValue:
            raise BadValue(f"needs numbers, and one item is {display(item)}") from None
    return numbers


def combined(
    base: Number, factors: Sequence[Number], divisors: Sequence[Number], terms: Sequence[Number]
) -> Number:
    """`base * factors / divisors + terms`, to the same last bit in whatever order they come."""
    parts = [base, *factors, *divisors, *terms]
    symbolic = next((each for each in parts if isinstance(each, Symbolic)), None)
    if symbolic is not None:
        inverses = [1.0 / each for each in divisors]  # type: ignore[operator]
        return symbolic.combine(base, [*factors, *inverses], terms)
    return combined_floats(base, factors, divisors, terms)  # type: ignore[arg-type]


def combined_floats(
    base: float, factors: Sequence[float], divisors: Sequence[float], terms: Sequence[float]
) -> float:
    value = base * math.prod(sorted(factors))
    if divisors:
        value /= math.prod(sorted(divisors))
    return math.fsum([value, *terms]) if terms else value
