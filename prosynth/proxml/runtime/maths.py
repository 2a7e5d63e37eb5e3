"""C's maths functions."""

import math
from collections.abc import Callable, Sequence
from functools import partial

from prosynth.proxml.runtime.faults import BadValue
from prosynth.proxml.runtime.values import Number, Symbolic, Value, display, number

_AS_IN_PYTHON = (
    "sqrt cbrt exp exp2 log log2 log10 sin cos tan asin acos atan sinh cosh tanh erf "
    "pow fmod atan2 hypot"
)
_ALIASES = {"fabs": "abs", "fmin": "min", "fmax": "max"}


def _round(value: float, places: float = 0.0) -> float:
    """Halves go away from zero, as in C."""
    scale = math.pow(10, int(places))
    fraction, whole = math.modf(abs(value) * scale)
    return math.copysign(whole + (fraction >= 0.5), value) / scale


_FUNCTIONS: dict[str, Callable[..., float]] = {
    **{name: getattr(math, name) for name in _AS_IN_PYTHON.split()},
    "abs": abs,
    "min": min,
    "max": max,
    "floor": lambda value: float(math.floor(value)),
    "ceil": lambda value: float(math.ceil(value)),
    "trunc": lambda value: float(math.trunc(value)),
    "round": _round,
}


def maths_functions(symbolic: bool) -> dict[str, Callable[..., Value]]:
    functions: dict[str, Callable[..., Value]] = {
        name: partial(_dispatch, name) if symbolic else function
        for name, function in _FUNCTIONS.items()
    }
    functions |= {alias: functions[name] for alias, name in _ALIASES.items()}
    return functions | {f"{name}_item": partial(_of_items, name) for name in ("min", "max")}


def _dispatch(name: str, *arguments: Number) -> Number:
    for argument in arguments:
        if isinstance(argument, Symbolic):
            return argument.call(name, arguments)
    return _FUNCTIONS[name](*arguments)


def _of_items(name: str, items: Sequence[Value] | None) -> Number | None:
    numbers = numbers_in(items)
    return _dispatch(name, numbers[0], *numbers) if numbers else None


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
