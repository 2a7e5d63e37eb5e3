"""The count of each group of rows, and the mean and SD of their other columns."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import chain

from prosynth.corpus.querying.columns import attribute_cell, check_distinct
from prosynth.corpus.scores import Moments
from prosynth.corpus.tables import Row, Table, rounded, sort_key
from prosynth.support.errors import ProsynthError


def grouped(rows: Iterable[Row], keys: list[str], measures: list[str]) -> Table:
    statistics = [f"{name}_{statistic}" for name in measures for statistic in ("n", "mean", "sd")]
    check_distinct([*keys, "count", *statistics])
    counts: dict[Row, int] = defaultdict(int)
    moments: dict[Row, list[Moments]] = defaultdict(lambda: [Moments() for _ in measures])
    for row in rows:
        key = row[: len(keys)]
        counts[key] += 1
        for name, moment, cell in zip(measures, moments[key], row[len(keys) :], strict=True):
            if cell is not None:
                moment.add(_as_number(name, cell))
    summaries = [
        (*key, counts[key], *chain.from_iterable(map(_summary, moments[key])))
        for key in sorted(counts, key=sort_key)
    ]
    return Table([*keys, "count", *statistics], summaries)


def _as_number(name: str, cell: str | float) -> float:
    number = attribute_cell("", cell) if isinstance(cell, str) else cell
    if isinstance(number, str) or number is None or abs(number) > 1e150:
        raise ProsynthError(
            f"column {name!r} holds {cell!r}, which has no mean; group by it instead"
        )
    return number


def _summary(moments: Moments) -> Row:
    mean = moments.mean if moments.count else None
    return moments.count, rounded(mean), rounded(moments.standard_deviation)
