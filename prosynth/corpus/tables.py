"""Tables of results, written for people, for R and pandas, or as JSON."""

import json
import math
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import BinaryIO, NamedTuple, TypeAlias

from prosynth.support.parallel import batched
from prosynth.support.tables import csv_bytes

Cell: TypeAlias = str | int | float | bool | None
Row: TypeAlias = tuple[Cell, ...]

TABLE_FORMATS = ("table", "csv", "json")

_ROWS_AT_A_TIME = 2000
_SIGNIFICANT_DIGITS = 10


class Table(NamedTuple):
    """Named columns, and rows in which None is a missing value."""

    columns: Sequence[str]
    rows: Iterable[Row]

    def records(self) -> Iterator[dict[str, Cell]]:
        return (dict(zip(self.columns, map(_tidy, row), strict=True)) for row in self.rows)


def rounded(value: float | None, decimals: int = 3) -> float | None:
    """A statistic to so many decimals, or to that many digits if it is small."""
    if not value:
        return value
    return round(value, decimals) if abs(value) >= 0.1 else float(f"{value:.{decimals}g}")


def distinct(names: Iterable[str]) -> list[str]:
    """The same names, with a prime on each that is already taken."""
    taken: list[str] = []
    for name in names:
        while name in taken:
            name += "'"
        taken.append(name)
    return taken


def sort_key(row: Row) -> list[tuple[int, float, str]]:
    """Numbers in order, then text, then what is missing."""
    return [
        (2, 0, "") if cell is None else (1, 0, cell) if isinstance(cell, str) else (0, cell, "")
        for cell in row
    ]


def write_table(table: Table, stream: BinaryIO, form: str) -> None:
    {"table": _write_aligned, "csv": _write_csv, "json": _write_json}[form](table, stream)


def _tidy(cell: Cell) -> Cell:
    if not isinstance(cell, float):
        return cell
    return float(f"{cell:.{_SIGNIFICANT_DIGITS}g}") if math.isfinite(cell) else None


def _text(cell: Cell) -> str:
    if isinstance(cell, bool):
        # The one spelling that R and pandas both take for a truth value.
        return "TRUE" if cell else "FALSE"
    if isinstance(cell, float):
        return f"{cell:.{_SIGNIFICANT_DIGITS}g}" if math.isfinite(cell) else ""
    return "" if cell is None else str(cell)


def _write_csv(table: Table, stream: BinaryIO) -> None:
    for rows in batched(chain([table.columns], table.rows), _ROWS_AT_A_TIME):
        stream.write(csv_bytes([list(map(_text, row)) for row in rows]))


def _write_json(table: Table, stream: BinaryIO) -> None:
    opening = b"[\n"
    for record in table.records():
        stream.write(opening + json.dumps(record, ensure_ascii=False).encode())
        opening = b",\n"
    stream.write(b"[]\n" if opening == b"[\n" else b"\n]\n")


def _write_aligned(table: Table, stream: BinaryIO) -> None:
    """The first rows set the widths, so that a long table need not be held."""
    rows = iter(table.rows)
    first = list(islice(rows, _ROWS_AT_A_TIME))
    layouts = [
        _Layout.of(name, [row[index] for row in first]) for index, name in enumerate(table.columns)
    ]
    for row in chain([table.columns], first, rows):
        line = "  ".join(layout.pad(cell) for layout, cell in zip(layouts, row, strict=True))
        stream.write(line.rstrip().encode() + b"\n")


class _Layout(NamedTuple):
    width: int
    numeric: bool
    decimals: int

    @classmethod
    def of(cls, name: str, cells: list[Cell]) -> "_Layout":
        numeric = all(not isinstance(cell, str | bool) for cell in cells)
        decimals = max((len(_text(cell).partition(".")[2]) for cell in cells), default=0)
        layout = cls(0, numeric, decimals if numeric else 0)
        return layout._replace(width=max(_width(layout.pad(cell)) for cell in (name, *cells)))

    def pad(self, cell: Cell) -> str:
        text = _text(cell)
        if not text.isprintable():
            text = "".join(" " if unicodedata.category(c) == "Cc" else c for c in text)
        if self.decimals and isinstance(cell, int | float) and text and "e" not in text:
            whole, _, fraction = text.partition(".")
            text = f"{whole}.{fraction:0<{self.decimals}}"
        padding = " " * (self.width - _width(text))
        return padding + text if self.numeric else text + padding


def _width(text: str) -> int:
    """In columns of a terminal, where the diacritics of the IPA take none."""
    return len(text) if text.isascii() else sum(not unicodedata.combining(c) for c in text)
