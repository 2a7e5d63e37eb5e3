"""Look-ups in which a key is a list, and stands for any of its items."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from itertools import product
from math import prod

from prosynth.proxml.runtime.meter import Meter
from prosynth.proxml.runtime.values import Stored, Value, attribute

List = tuple[Value, ...]


def matching_keys(meter: Meter, table: Mapping[Value, Value], *choices: List | None) -> List:
    """The table's keys that can be made of one item from each list, in the order of the lists."""
    parts = list(map(_as_keys, choices))
    meter.spend(prod(map(len, parts)))
    keys: Iterable[Value] = parts[0] if len(parts) == 1 else product(*parts)
    return tuple(filter(table.__contains__, keys))


def matching_cells(meter: Meter, table: Mapping[Value, Value], *choices: List | None) -> List:
    keys = matching_keys(meter, table, *choices)
    return keys and tuple([table[key] for key in keys])


@lru_cache(maxsize=2048)
def _as_keys(items: List | None) -> tuple[Stored, ...]:
    return tuple(dict.fromkeys(attribute(item) for item in items or () if item is not None))
