"""Numbers with units, as both mark-ups write them."""

import re
from typing import NamedTuple

from prosynth.text.markup.limits import BadValue

_QUANTITY = re.compile(r"([+-]?)\s*(\d+\.?\d*|\.\d+)\s*(%|[a-z]*)", re.ASCII)
_LONGEST = 40


class Quantity(NamedTuple):
    value: float
    unit: str
    """In lower case, and empty for a bare number."""
    signed: bool


def quantity(text: str, units: tuple[str, ...], expected: str) -> Quantity:
    """A number in one of `units`. `expected` says in a message what could have stood there."""
    text = text.strip()
    found = len(text) <= _LONGEST and _QUANTITY.fullmatch(text.lower().replace("−", "-"))
    if not found or found[3] not in units:
        raise BadValue(f"{quoted(text)} is not {expected}")
    return Quantity(float(found[1] + found[2]), found[3], bool(found[1]))


def quoted(text: str) -> str:
    """The user's text, short enough for a message."""
    return repr(text if len(text) <= _LONGEST else text[:_LONGEST] + "…")


def milliseconds(text: str) -> float:
    """A time in `s` or `ms`. A bare number is in milliseconds."""
    value, unit, _ = quantity(text, ("s", "ms", ""), "a time such as 250ms or 1.5s")
    if value < 0:
        raise BadValue(f"a time cannot be negative, as {quoted(text)} is")
    return abs(value) * (1000 if unit == "s" else 1)


def decibels(text: str) -> float:
    return quantity(text, ("db",), "a gain such as +6dB or -3dB").value


def proportion(text: str) -> float:
    """A percentage, as a factor."""
    return quantity(text, ("%",), "a percentage such as 120%").value / 100


def count(text: str) -> float:
    return quantity(text, ("",), "a number").value


def written(value: float) -> str:
    """A number as an attribute's value."""
    return f"{round(value, 6) + 0:.10g}"


def whole_number(text: str) -> int:
    if not re.fullmatch(r"\+?[0-9]{1,9}", text):
        raise BadValue(f"{quoted(text)} is not a whole number")
    return int(text)
