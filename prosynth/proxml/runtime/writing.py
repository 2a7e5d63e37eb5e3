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


def given_numbers(column: Column, rounded: bool) -> Mapping[Element, float] | None:
    """The values that have been given, if all are ordinary numbers."""
    given: dict[Element, Any] = column.written
    if None in given.values():
        given = {node: value for node, value in given.items() if value is not None}
    if not _are_ordinary(given.values()):
        return None
    if not rounded:
        return given
    distinct = set(given.values())
    read_back = dict(zip(distinct, map(float, map(_speller(column), distinct)), strict=True))
    return dict(zip(given, map(read_back.__getitem__, given.values()), strict=True))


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
