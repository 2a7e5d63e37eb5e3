"""From the values that the rules have given to the text of attributes."""

import math
from collections import deque
from collections.abc import Callable, Collection, Iterable, Mapping
from itertools import repeat
from typing import Any

from prosynth.proxml.runtime.attributes import Column
from prosynth.proxml.runtime.faults import Fault
from prosynth.proxml.runtime.values import Stored, display, number_text
from prosynth.support.xml import Element

_SAFE = 1e12


def write_all(column: Column) -> None:
    texts = None if ":" in column.name else _texts(column)
    if texts is None:
        for node, value in column.written.items():
            write_one(column, node, value)
    else:
        deque(map(Element.set, column.written, repeat(column.name.encode()), texts), maxlen=0)


def write_one(column: Column, node: Element, value: Stored) -> None:
    name = column.key(node)
    if not name:
        raise Fault(f"the document does not declare the prefix of {column.name}", node=node)
    if value is None:
        node.attrib.pop(name, "")
    elif isinstance(value, float) and not math.isfinite(value):
        raise Fault(f"{column.name} grows too large for a number", node=node)
    elif isinstance(value, float) and column.places is not None:
        node.set(name, _speller(column)(value))
    else:
        node.set(name, display(value))


def given_numbers(column: Column) -> Mapping[Element, float] | None:
    """The values that have been given, if all are ordinary numbers."""
    given: dict[Element, Any] = column.written
    if _are_ordinary(given.values()):
        return given
    given = {node: value for node, value in given.items() if value is not None}
    return given if _are_ordinary(given.values()) else None


def read_back(column: Column, numbers: Iterable[float]) -> list[float]:
    """Each number as it would be after it was written and read again."""
    spell, scale = _speller(column), 10.0 ** (column.places or 0)
    if column.places is None:
        return list(map(float, map(spell, numbers)))
    # Arithmetic is quicker than text, and as exact wherever a number is not near a tie.
    return [
        whole / scale
        if -_SAFE < (scaled := each * scale) < _SAFE
        and -0.499 < scaled - (whole := round(scaled)) < 0.499
        else float(spell(each))
        for each in numbers
    ]


def _texts(column: Column) -> Iterable[Any] | None:
    """All that is to be written, if it is all strings or all ordinary numbers."""
    values: Collection[Any] = column.written.values()
    if not _are_ordinary(values):
        return values if set(map(type, values)) == {str} else None
    # Most times are shared by many nodes.
    distinct = set(values)
    texts = dict(zip(distinct, map(_speller(column), distinct), strict=True))
    return map(texts.__getitem__, values)


def _speller(column: Column) -> Callable[[float], str]:
    return number_text if column.places is None else f"{{:z.{column.places}f}}".format


def _are_ordinary(values: Collection[Any]) -> bool:
    return set(map(type, values)) <= {float} and math.isfinite(sum(values))
