"""The built-ins for strings, lists and tables. Nil counts as an empty list."""

import re
from collections.abc import Callable, Iterator, Mapping

from prosynth.proxml.runtime import maths, values
from prosynth.proxml.runtime.faults import BadValue, Fault
from prosynth.proxml.runtime.lists import List, concatenated, identity, sorting_key
from prosynth.proxml.runtime.meter import Meter
from prosynth.proxml.runtime.values import Number, Stored, Value, display, shown
from prosynth.proxml.source import shortened

Sink = Callable[[str], object]

_FORMAT_FIELD = re.compile(r"%([-+ 0]*[0-9]{0,3}(?:\.[0-9]{1,3})?)l?(.?)", re.DOTALL)
_STEPS_A_LINE = 10


def item(items: List | None, index: Number) -> Value:
    position = _offset(index)
    return items[position] if items and -len(items) <= position < len(items) else None


def _offset(index: Number) -> int:
    position = float(index)
    if not position or not position.is_integer():
        raise BadValue(
            f"has the index {display(position)}: counting is 1, 2, 3, and -1 is the last"
        )
    return int(position) - (position > 0)


def _stretch(size: int, start: Number, length: Number | None) -> tuple[int, int]:
    offset = _offset(start)
    first = offset if offset >= 0 else max(size + offset, 0)
    return first, size if length is None else first + max(int(float(length)), 0)


class Library:
    """Each public method is the built-in of that name."""

    def __init__(self, meter: Meter, sink: Sink) -> None:
        self._meter = meter
        self._sink = sink

    def print(self, *parts: Value) -> None:
        self._meter.spend(_STEPS_A_LINE)
        self._sink(self.join(parts, " ") + "\n")

    def error(self, *parts: Value) -> None:
        raise Fault(self.join(parts, " "))

    def string(self, value: Value) -> str:
        if isinstance(value, tuple):
            self._meter.allow_string(self._size(value))
        return display(value)

    def number(self, value: Stored) -> Number | None:
        return None if isinstance(value, str) else values.number_or_nil(value)

    def join_strings(self, *parts: str) -> str:
        self._meter.allow_string(sum(map(len, parts)))
        return "".join(parts)

    def join(self, items: List | None, separator: str) -> str:
        items = items or ()
        self._meter.allow_string(self._size(items) + len(separator) * (len(items) - 1))
        return separator.join(map(display, items))

    def format(self, pattern: str, *arguments: Value) -> str:
        self._meter.spend(pattern.count("%"))
        self._meter.allow_string(len(pattern) + self._size(arguments))
        waiting = iter(arguments)
        text = _FORMAT_FIELD.sub(lambda field: _formatted(field, waiting), pattern)
        if list(waiting):
            raise BadValue("has more values than fields")
        return text

    def length(self, text: str | None) -> float:
        return float(len(text or ""))

    def lower(self, text: str | None) -> str | None:
        return text and self._made(text.lower())

    def upper(self, text: str | None) -> str | None:
        return text and self._made(text.upper())

    def trim(self, text: str | None) -> str | None:
        return text and self._made(text.strip())

    def contains(self, text: str | None, part: str) -> bool:
        return self.find(text, part) is not None

    def starts_with(self, text: str | None, part: str) -> bool:
        return text is not None and text.startswith(self._made(part))

    def ends_with(self, text: str | None, part: str) -> bool:
        return text is not None and text.endswith(self._made(part))

    def find(self, text: str | None, part: str) -> float | None:
        offset = -1 if text is None else self._made(text).find(part)
        return None if offset < 0 else offset + 1.0

    def substring(
        self, text: str | None, start: Number, length: Number | None = None
    ) -> str | None:
        first, end = _stretch(len(text or ""), start, length)
        return text and self._made(text[first:end])

    def replace(self, text: str | None, old: str, new: str) -> str | None:
        if not text or not old:
            return text
        self._meter.allow_string(len(text) + text.count(old) * max(len(new) - len(old), 0))
        return text.replace(old, new)

    def split(self, text: str | None, separator: str | None = None) -> List:
        if not text:
            return ()
        return self._gone_through(tuple(text if separator == "" else text.split(separator)))

    def count(self, items: List | None) -> float:
        return float(len(items or ()))

    def sum(self, items: List | None) -> Number:
        return maths.combined(0.0, (), (), self._numbers(items))

    def min_item(self, items: List | None) -> Number | None:
        return maths.extreme("min", self._numbers(items))

    def max_item(self, items: List | None) -> Number | None:
        return maths.extreme("max", self._numbers(items))

    def mean(self, items: List | None) -> Number | None:
        return maths.mean(self._numbers(items))

    def median(self, items: List | None) -> Number | None:
        return maths.median(self._numbers(items))

    def stdev(self, items: List | None) -> Number | None:
        return maths.standard_deviation(self._numbers(items))

    def slice(self, items: List | None, start: Number, length: Number | None = None) -> List:
        first, end = _stretch(len(items or ()), start, length)
        part = (items or ())[first:end]
        self._meter.allow_list(len(part))
        return part

    def unique(self, items: List | None) -> List:
        firsts: dict[Value, Value] = {}
        for each in self._meter.weigh(self._gone_through(items)):
            firsts.setdefault(identity(each), each)
        return tuple(firsts.values())

    def index_of(self, items: List | None, value: Value) -> float | None:
        numbered = enumerate(self._gone_through(items), 1)
        return next((float(index) for index, each in numbered if self.equal(value, each)), None)

    def range(self, first: Number, last: Number) -> List:
        low, high = int(float(first)), int(float(last))
        self._meter.allow_list(max(high - low + 1, 0))
        return self._gone_through(tuple(map(float, range(low, high + 1))))

    def reverse(self, items: List | None) -> List:
        return self._gone_through(items)[::-1]

    def sort(self, items: List | None) -> List:
        items = self._meter.weigh(self._gone_through(items))
        self._meter.spend(len(items))
        return tuple(sorted(items, key=sorting_key))

    def append(self, items: List | None, last: Value) -> List:
        return self.concatenate(items, (last,))

    def concatenate(self, first: List | None, second: List | None) -> List:
        return concatenated(first or (), second or (), self._meter)

    def with_item(self, items: List | None, index: Number, value: Value) -> List:
        changed, position = list(items or ()), _offset(index)
        self._meter.allow_list(len(changed))
        if not -len(changed) <= position < len(changed):
            raise BadValue(f"sets item {display(index)} of a list of {len(changed)}")
        changed[position] = value
        return self._meter.weigh(tuple(changed)) if isinstance(value, tuple) else tuple(changed)

    def equal(self, left: Value, right: Value) -> bool:
        if isinstance(left, tuple):
            self._meter.weigh(left)
        return values.equal(left, right)

    def is_among(self, value: Value, items: List | None) -> bool:
        return any(self.equal(value, each) for each in self._gone_through(items))

    def has_key(self, key: Value, table: Mapping[Value, Value]) -> bool:
        return key in table

    def keys(self, table: Mapping[Value, Value]) -> List:
        return self._gone_through(tuple(table))

    def _made(self, text: str) -> str:
        self._meter.allow_string(len(text))
        return text

    def _size(self, value: Value) -> int:
        """At least how long its text is, found without making the text."""
        if isinstance(value, tuple):
            self._meter.spend(len(value))
            return sum(map(self._size, value))
        return len(value) if isinstance(value, str) else 1

    def _numbers(self, items: List | None) -> list[Number]:
        return maths.numbers_in(self._gone_through(items))

    def _gone_through(self, items: List | None) -> List:
        items = items or ()
        self._meter.allow_list(len(items))
        self._meter.spend(len(items) // 2)
        return items


def _formatted(field: re.Match[str], waiting: Iterator[Value]) -> str:
    options, letter = field.groups()
    if letter == "%":
        return "%"
    if not letter or letter not in "sdifeg":
        raise BadValue(f"has the field {field[0]!r}; the fields are %s, %d, %f, %e, %g and %%")
    for value in waiting:
        if letter == "s":
            return f"%{options}s" % display(value)
        try:
            return f"%{options}{letter}" % float(values.number(value))
        except BadValue:
            raise BadValue(f"has {shortened(shown(value))} for the field {field[0]}") from None
    raise BadValue("has more fields than values")
