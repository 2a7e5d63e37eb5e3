"""ProXML's values as Python holds them, and the conversions between them.

A number is a float, a list is a tuple and nil is None. An attribute's text is read as a number or
a boolean whenever it spells one, so that compiled code can compare and multiply it directly.
"""

import math
import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NoReturn, TypeAlias

from lxml import etree

from prosynth.proxml.runtime.faults import BadValue
from prosynth.proxml.source import shortened
from prosynth.support.xml import Element


class Symbolic:
    """A stand-in for a number, which follows the arithmetic that a script does with it.

    A subclass overloads the arithmetic and comparison operators, `bool`, `float` and `hash`.
    """

    __slots__ = ()
    value: float

    def __float__(self) -> float:
        return self.value

    def call(self, function: str, arguments: Sequence["Number"]) -> "Number":
        """The result of a maths built-in, of whose arguments this is the first symbolic one."""
        raise NotImplementedError

    def combine(
        self, base: "Number", factors: Sequence["Number"], terms: Sequence["Number"]
    ) -> "Number":
        """`base * prod(factors) + sum(terms)`, of whose parts this is one."""
        raise NotImplementedError


class Numeral(float):
    """A number that a document spells in its own way, such as `007` or `0.5000`."""

    __slots__ = ("text",)
    text: str


Number: TypeAlias = float | Symbolic
Stored: TypeAlias = float | Symbolic | str | bool | None
Value: TypeAlias = "Stored | Element | tuple[Value, ...]"

_NUMERAL = re.compile(r"\s*[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?\s*", re.ASCII)
_BOOLEANS = {"true": True, "false": False}


@lru_cache(maxsize=4096)
def attribute_value(text: str | None) -> Stored:
    if text is None:
        return None
    if not _NUMERAL.fullmatch(text) or math.isinf(number := float(text)):
        return _BOOLEANS.get(text, text)
    if number_text(number) == text:
        return number
    numeral = Numeral(number)
    numeral.text = text
    return numeral


def number_text(number: float) -> str:
    """Ten significant digits, without the exponent that XPath 1.0 could not read."""
    text = f"{number:.10g}"
    if "e" not in text:
        return "0" if text == "-0" else text
    if 1 < abs(number) < 1e16:
        return f"{number:.0f}"
    if 1e-20 < abs(number) < 1:
        return f"{number:.{9 - int(text.partition('e')[2])}f}".rstrip("0")
    return text


def is_xml_name(name: str) -> bool:
    parts = name.split(":")
    try:
        for part in parts:
            etree.QName("urn:any", part)
    except ValueError:
        return False
    return len(parts) <= 2 and parts[0] != "xmlns"


def element_name(node: Element) -> str:
    """The name as the document spells it, with any prefix."""
    tag = str(node.tag)
    if tag[0] != "{":
        return tag
    local = tag.rpartition("}")[2]
    return f"{node.prefix}:{local}" if node.prefix else local


def plain(value: Value) -> Value:
    return value.value if isinstance(value, Symbolic) else value


def display(value: Value) -> str:
    """A value as `print` and `string` give it."""
    match value:
        case str():
            return value
        case Numeral():
            return value.text
        case bool():
            return "true" if value else "false"
        case float() | Symbolic():
            return number_text(float(value))
        case None:
            return "nil"
        case tuple():
            return f"[{', '.join(map(shown, value))}]"
        case _:
            return f"<{element_name(value)}>"


def shown(value: Value) -> str:
    """A value as a script would write it."""
    if isinstance(value, str):
        escaped = value.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n")
        return f'"{escaped}"'
    return display(value)


def refuse(value: Value, wanted: str) -> NoReturn:
    found = "a list" if isinstance(value, tuple) else shortened(shown(value))
    advice = "; ?? supplies a default" if value is None else ""
    if isinstance(value, str) and wanted == "a number":
        advice = "; + joins only if one side is a string, such as string(x)"
    raise BadValue(f"is {found}, where {wanted} is needed{advice}")


def number(value: Value) -> Number:
    if isinstance(value, Symbolic):
        return value
    found = attribute_value(value) if isinstance(value, str) else value
    return float(found) if isinstance(found, float | bool) else refuse(value, "a number")


def number_or_nil(value: Value) -> Number | None:
    return None if value is None else number(value)


def whole_or_nil(value: Value) -> Number | None:
    if value is None:
        return None
    found = number(value)
    return found.call("trunc", [found]) if isinstance(found, Symbolic) else float(int(found))


def string(value: Value) -> str:
    if isinstance(value, str | float | bool | Symbolic):
        return display(value)
    refuse(value, "a string")


def string_or_nil(value: Value) -> str | None:
    return None if value is None else string(value)


def node_or_nil(value: Value) -> Element | None:
    return value if value is None or isinstance(value, Element) else refuse(value, "a node")


def list_or_nil(value: Value) -> "tuple[Value, ...] | None":
    """Any other value counts as a list of one, since that is how `xpath` gives a single match."""
    return value if value is None or isinstance(value, tuple) else (value,)


def truth(value: Value) -> bool:
    return isinstance(value, Element) or bool(value)


def attribute(value: Value) -> Stored:
    if isinstance(value, str):
        return attribute_value(value)
    if isinstance(value, tuple | Element):
        refuse(value, "a number, a string or a boolean")
    return value


def equal(left: Value, right: Value) -> bool:
    """Equality where the types were not known beforehand."""
    if isinstance(left, tuple) and isinstance(right, tuple):
        return len(left) == len(right) and all(map(equal, left, right))
    if isinstance(left, str) is isinstance(right, str):
        return left == right
    text, other = (left, right) if isinstance(left, str) else (right, left)
    return text == other.text if isinstance(other, Numeral) else attribute(text) == other


def nowhere() -> NoReturn:
    raise BadValue("cannot be written: the node is nil")
