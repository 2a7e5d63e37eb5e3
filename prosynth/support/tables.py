"""CSV that R and pandas read as it is, and that a spreadsheet does not run."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

# SAMPA such as `@` and `@U` is left alone: without a call, a link or a sum it can run nothing.
_FORMULA = re.compile(r"[\t\r]|\s*(?:[=+-].|@.*[(|!+=])", re.DOTALL)
_NUMBER = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?")


def spreadsheet_safe(cell: object) -> object:
    """The cell, behind an apostrophe if a spreadsheet would take it for a formula."""
    if isinstance(cell, str) and _FORMULA.match(cell) and not _NUMBER.fullmatch(cell):
        return "'" + cell
    return cell


def csv_bytes(rows: Iterable[Sequence[object]]) -> bytes:
    """Rows as UTF-8 CSV. None is an empty cell."""
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(map(spreadsheet_safe, row) for row in rows)
    return text.getvalue().encode()
