"""Lists, which never change once made: how they grow, and how their items are compared."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

from prosynth.proxml.runtime.faults import BadValue
from prosynth.proxml.runtime.meter import Meter
from prosynth.proxml.runtime.values import Symbolic, Value, attribute_value, shown
from prosynth.support.xml import Element

List = tuple[Value, ...]

_CHEAP_TO_COPY = 64


class _Growing(tuple[Value, ...]):
    """The first items of a store that longer lists share, so that appending copies nothing.

    It is a tuple only so that it passes for a list everywhere: the tuple itself is empty.
    """

    store: list[Value]
    size: int
    weight: int

    def __len__(self) -> int:
        return self.size

    def __iter__(self) -> Iterator[Value]:
        return islice(self.store, self.size)

    def __contains__(self, item: object) -> bool:
        return item in self.store[: self.size]

    def __getitem__(self, index: Any) -> Any:
        place = range(self.size)[index]
        if isinstance(place, range):
            return tuple(map(self.store.__getitem__, place))
        return self.store[place]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, tuple) and self[:] == other[:]

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(self[:])


def concatenated(first: List, second: List, meter: Meter) -> List:
    """Collecting a value for each phone of a corpus takes time in proportion to the corpus."""
    if len(first) < _CHEAP_TO_COPY:
        meter.allow_list(len(first) + len(second))
        joined = (*first, *second)
        return meter.weigh(joined) if _is_nested(second) else joined
    grown = _Growing()
    if isinstance(first, _Growing) and first.size == len(first.store):
        grown.store, grown.weight = first.store, first.weight
    else:
        grown.store, grown.weight = list(first), _weight(first, meter)
    grown.weight += _weight(second, meter)
    if grown.weight > meter.limits.list_length:
        meter.allow_list(grown.weight)
    grown.store += tuple(second)
    grown.size = len(grown.store)
    return grown


def _is_nested(items: List) -> bool:
    return any(issubclass(kind, tuple) for kind in set(map(type, items)))


def _weight(items: List, meter: Meter) -> int:
    """How many items there are at all depths."""
    meter.allow_list(len(items))
    if not _is_nested(items):
        return len(items)
    waiting = [meter.weigh(items)]
    for each in waiting:
        waiting += [item for item in each if isinstance(item, tuple)]
    return sum(map(len, waiting))


def identity(value: Value) -> Value:
    """One value for all that are equal, such as 1 and "1"."""
    if isinstance(value, tuple):
        return tuple(map(identity, value))
    return attribute_value(value) if isinstance(value, str) else value


def sorting_key(value: Value) -> tuple[int, object]:
    """Numbers come before strings, and strings before lists, which go by their items."""
    if isinstance(value, tuple):
        # Nodes tie, so that pairs such as [n:MS, n] sort nodes by a value.
        return 2, tuple((3, 0) if isinstance(x, Element) else sorting_key(x) for x in value)
    if isinstance(value, str):
        stored = attribute_value(value)
        return (0, stored) if isinstance(stored, float) else (1, value)
    if isinstance(value, float | bool | Symbolic):
        return 0, float(value)
    raise BadValue(f"cannot put {shown(value)} in order")
