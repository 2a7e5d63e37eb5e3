"""Reading Praat TextGrids: the long, short, chronological and binary forms.

praatio is not used for this because it drops the sign of a negative time, stops at an exponent
such as `5e-05`, and takes a truncated file for a whole one.
"""

import math
import re
import struct
from dataclasses import dataclass
from typing import NamedTuple, Protocol

from prosynth.support.decoding import decode
from prosynth.support.errors import Place, ProsynthError

_BINARY_HEADER = b"ooBinaryFile\x08TextGrid"
_CHRONOLOGICAL = "Praat chronological TextGrid text file"

# To Praat a text file is a run of free-standing strings, numbers and <flags>, and everything else
# is comment. That is why one reader serves for the long form and the short.
_VALUE = re.compile(r'"[^"]*(?:""[^"]*)*"?|![^\n]*|(?<![^\s=])[-+.\d<]\S*')


class Interval(NamedTuple):
    start: float
    stop: float
    label: str


@dataclass(frozen=True)
class Tier:
    """A named run of intervals. Those of a point tier have no length."""

    name: str
    intervals: list[Interval]
    holds_points: bool = False


@dataclass(frozen=True)
class TextGrid:
    start: float
    stop: float
    tiers: list[Tier]


def parse_textgrid(data: bytes, name: str) -> TextGrid:
    """Read a TextGrid in any form and encoding that Praat has written."""
    if data.startswith(_BINARY_HEADER):
        return _read_tier_by_tier(_BinaryValues(data, name))
    values = _TextValues(decode(data, name), name)
    if values.header() == _CHRONOLOGICAL:
        return _read_chronological(values)
    return _read_tier_by_tier(values)


class _Values(Protocol):
    def time(self) -> float: ...
    def count(self) -> int: ...
    def label(self) -> str: ...
    def tier_class(self) -> str: ...
    def exists(self) -> bool: ...
    def finished(self) -> bool: ...
    def error(self, message: str) -> ProsynthError: ...


def _read_tier_by_tier(values: _Values) -> TextGrid:
    start, stop = values.time(), values.time()
    tiers = []
    for _ in range(values.count() if values.exists() else 0):
        tier = _read_tier_heading(values)
        tier.intervals.extend(_read_interval(values, tier) for _ in range(values.count()))
        tiers.append(tier)
    if not values.finished():
        raise values.error("there is more after this than the TextGrid's sizes allow for")
    return TextGrid(start, stop, tiers)


def _read_chronological(values: _Values) -> TextGrid:
    start, stop = values.time(), values.time()
    tiers = [_read_tier_heading(values) for _ in range(values.count())]
    while not values.finished():
        number = values.count()
        if not 1 <= number <= len(tiers):
            raise values.error(f"there is no tier {number}")
        tiers[number - 1].intervals.append(_read_interval(values, tiers[number - 1]))
    return TextGrid(start, stop, tiers)


def _read_tier_heading(values: _Values) -> Tier:
    kind = values.tier_class()
    if kind not in ("IntervalTier", "TextTier"):
        raise values.error(f"expected a tier, found {kind!r}: is the size of the last one right?")
    name = values.label()
    # A tier's own extent says nothing that its intervals do not.
    values.time()
    values.time()
    return Tier(name, [], holds_points=kind == "TextTier")


def _read_interval(values: _Values, tier: Tier) -> Interval:
    start = values.time()
    stop = start if tier.holds_points else values.time()
    if not (math.isfinite(start) and math.isfinite(stop)):
        raise values.error(f"a time in tier {tier.name!r} is not a finite number")
    return Interval(start, stop, values.label().strip())


class _TextValues:
    def __init__(self, text: str, name: str) -> None:
        self._text = text
        self._name = name
        self._matches = [match for match in _VALUE.finditer(self._text) if match[0][0] != "!"]
        self._taken = 0

    def header(self) -> str:
        """Read past the opening lines and give the file type."""
        if not self._text.strip():
            raise self.error("the file is empty")
        file_type = self._matches[0][0].strip('"') if self._matches else ""
        if file_type != _CHRONOLOGICAL and not file_type.startswith("ooTextFile"):
            raise self.error('not a TextGrid: it does not begin with File type = "ooTextFile"')
        self._taken = 1
        if file_type != _CHRONOLOGICAL and (kind := self.label()) != "TextGrid":
            raise self.error(f"not a TextGrid, but a Praat {kind}")
        return file_type

    def time(self) -> float:
        value = self._take("a time")
        try:
            # Scripts run in some locales write a decimal comma, and no time has thousands marks.
            return float(value.replace(",", "."))
        except ValueError:
            raise self._unexpected("a time", value) from None

    def count(self) -> int:
        value = self._take("a size")
        if not (value.isdecimal() and len(value) < 12):
            raise self._unexpected("a size", value)
        return int(value)

    def label(self) -> str:
        value = self._take("a label")
        if value[0] != '"':
            raise self._unexpected("text in double quotes", value)
        if value.count('"') % 2:
            raise self.error("this label has no closing quote")
        return value[1:-1].replace('""', '"')

    tier_class = label

    def exists(self) -> bool:
        value = self._take("<exists>")
        if value not in ("<exists>", "<absent>"):
            raise self._unexpected("<exists>", value)
        return value == "<exists>"

    def finished(self) -> bool:
        return self._taken == len(self._matches)

    def error(self, message: str) -> ProsynthError:
        offset = self._matches[self._taken - 1].start() if self._taken else 0
        return ProsynthError(message, Place(self._name, self._text.count("\n", 0, offset) + 1))

    def _take(self, wanted: str) -> str:
        try:
            value = self._matches[self._taken][0]
        except IndexError:
            raise self.error(f"the file is cut short: {wanted} should follow") from None
        self._taken += 1
        return value

    def _unexpected(self, wanted: str, value: str) -> ProsynthError:
        return self.error(f"expected {wanted}, found {' '.join(value[:30].split())}")


class _BinaryValues:
    _WIDE_TEXT = 0xFFFF

    def __init__(self, data: bytes, name: str) -> None:
        self._data = data
        self._name = name
        self._offset = len(_BINARY_HEADER)

    def time(self) -> float:
        return float(struct.unpack(">d", self._take(8))[0])

    def count(self) -> int:
        return self._integer(4)

    def label(self) -> str:
        length = self._integer(2)
        if length != self._WIDE_TEXT:
            return self._take(length).decode("latin-1")
        # The length counts characters, and one beyond the basic plane takes two units.
        units = b""
        for _ in range(self._integer(2)):
            unit = self._take(2)
            units += unit + self._take(2) if 0xD8 <= unit[0] <= 0xDB else unit
        return units.decode("utf-16-be", "replace")

    def tier_class(self) -> str:
        return self._take(self._integer(1)).decode("latin-1")

    def exists(self) -> bool:
        return bool(self._integer(1))

    def finished(self) -> bool:
        return self._offset == len(self._data)

    def error(self, message: str) -> ProsynthError:
        return ProsynthError(f"{message} (at byte {self._offset})", Place(self._name))

    def _integer(self, size: int) -> int:
        return int.from_bytes(self._take(size), "big")

    def _take(self, size: int) -> bytes:
        if self._offset + size > len(self._data):
            raise self.error("the file is cut short")
        self._offset += size
        return self._data[self._offset - size : self._offset]
