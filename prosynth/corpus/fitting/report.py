"""A fit, told for people or as data."""

import io
import json
import textwrap
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from prosynth.corpus.fitting.results import Estimate, Fit, Score
from prosynth.corpus.tables import Row, Table, rounded, write_table

_WIDTH = 100
_MOST_NAMED = 12
_CLEARLY_WORSE = 1.1


def report(fit: Fit, form: str = "table") -> bytes:
    """`table` is for reading, `csv` has the estimates alone, and `json` has everything."""
    if form == "csv":
        return _written(_estimates(fit.estimates), form)
    if form == "json":
        whole = {
            "estimates": list(_estimates(fit.estimates).records()),
            "confounded": [[each.label for each in members] for members in fit.confounded],
            "errors": list(_errors(fit).records()),
            "held_out": fit.held_out.utterances if fit.held_out else [],
            "converged": fit.converged,
        }
        return json.dumps(whole, ensure_ascii=False, indent=1).encode() + b"\n"
    felt = [estimate for estimate in fit.estimates if estimate.cases]
    sections = [
        _written(_estimates(felt), form) if felt else b"",
        "".join(_wrapped(notice) for notice in _notices(fit)).encode(),
        _written(_errors(fit), form),
    ]
    return b"\n".join(filter(None, sections))


def _written(table: Table, form: str) -> bytes:
    stream = io.BytesIO()
    write_table(table, stream, form)
    return stream.getvalue()


def _estimates(estimates: Iterable[Estimate]) -> Table:
    rows = [
        (
            *(each.label, each.start, each.value),
            each.standard_error and float(f"{each.standard_error:.3g}"),
            each.cases,
            ", ".join(each.remarks),
        )
        for each in estimates
    ]
    return Table(("parameter", "start", "estimate", "standard_error", "cases", "remarks"), rows)


def _errors(fit: Fit) -> Table:
    rows = [_error_row("fitted", fit.fitted)]
    if fit.held_out:
        rows.append(_error_row("held out", fit.held_out))
    return Table(("part", "utterances", "cases", "rmse_before", "rmse", "mean_error", "r"), rows)


def _error_row(part: str, score: Score) -> Row:
    figures = (score.rmse_before, score.rmse, round(score.mean_error, 6) + 0, score.correlation)
    return (part, len(score.utterances), score.cases, *map(rounded, figures))


def _notices(fit: Fit) -> Iterator[str]:
    sizes = Counter(estimate.name for estimate in fit.estimates)
    # Whole shipped scripts, such as the pitch rules in a fit of durations, are only counted.
    relevant = {None} | {each.shipped_in for each in fit.estimates if each.cases}
    idle = [each for each in fit.estimates if not each.cases and each.shipped_in in relevant]
    if idle:
        yield f"Undetermined, with no cases, and so left as they were: {_listed(idle, sizes)}"
    if aside := [each.shipped_in for each in fit.estimates if each.shipped_in not in relevant]:
        scripts = ", ".join(dict.fromkeys(str(name).partition("/")[0] for name in aside))
        yield f"Not relevant here, and left alone: {len(aside):,} number(s) in {scripts}"
    for members in fit.confounded:
        yield f"Undetermined, as the cases fix only a combination of: {_listed(members, sizes)}"
    if fit.held_out and fit.held_out.rmse > _CLEARLY_WORSE * fit.held_out.rmse_before + 1e-6:
        yield "The estimates do worse on held-out cases than the starting values: try --shrink."


def _listed(estimates: Sequence[Estimate], sizes: Counter[str]) -> str:
    """Labels, but in a long list a table's cells are only counted."""
    counts = Counter(estimate.name for estimate in estimates)

    def called(estimate: Estimate) -> str:
        count, size = counts[estimate.name], sizes[estimate.name]
        if count == size:
            return estimate.name
        many = count > 1 and len(estimates) > _MOST_NAMED
        return f"{estimate.name} ({count} of its {size} numbers)" if many else estimate.label

    return ", ".join(dict.fromkeys(map(called, estimates)))


def _wrapped(text: str) -> str:
    return textwrap.fill(text, _WIDTH, subsequent_indent="  ", break_long_words=False) + "\n"
