"""An evaluation as tables."""

import json
from typing import BinaryIO

from prosynth.corpus.evaluation.scoring import SCORE_COLUMNS, Evaluation
from prosynth.corpus.scores import Errors
from prosynth.corpus.tables import Row, Table, sort_key, write_table


def write_report(evaluation: Evaluation, stream: BinaryIO, form: str) -> None:
    """CSV is one table: that of the groups if there are any. The other forms hold everything."""
    tables = {
        "overall": _overall(evaluation),
        "groups": _groups(evaluation),
        "biases": _biases(evaluation),
    }
    measure = evaluation.measure
    if form == "csv":
        write_table(tables["groups" if evaluation.by else "overall"], stream, form)
    elif form == "json":
        heading = {
            "predicted": measure.predicted,
            "observed": measure.observed,
            "unit": measure.unit,
        }
        report = heading | {name: list(table.records()) for name, table in tables.items()}
        stream.write(json.dumps(report, ensure_ascii=False, indent=1).encode() + b"\n")
    else:
        unit = f", in {measure.unit}" if measure.unit else ""
        titles = {
            "overall": f"{measure.predicted} against {measure.observed}{unit} "
            "(an error is predicted minus observed)",
            "groups": f"\nBy {' and '.join(evaluation.by)}",
            "biases": "\nLargest biases (share: the % of squared error that a correction removes)",
        }
        for name, table in tables.items():
            if table.rows:
                stream.write(f"{titles[name]}\n".encode())
                write_table(table, stream, form)


def _figures(errors: Errors) -> Row:
    figures = (errors.rmse, errors.mean_error, errors.correlation)
    return errors.count, *map(_rounded, figures)


def _rounded(figure: float | None) -> float | None:
    # Adding zero turns -0 into 0.
    return None if figure is None else round(figure, 3) + 0.0


def _overall(evaluation: Evaluation) -> Table:
    rows = [(score.name, *_figures(score.overall)) for score in evaluation.scores]
    return Table(SCORE_COLUMNS, rows)


def _groups(evaluation: Evaluation) -> Table:
    rows = [
        (*group, score.name, *_figures(score.groups[group]))
        for group in sorted(evaluation.scores[0].groups, key=sort_key)
        for score in evaluation.scores
    ]
    return Table([*evaluation.by, *SCORE_COLUMNS], rows)


def _biases(evaluation: Evaluation) -> Table:
    rows = [
        (score.name, bias.context, bias.cases, _rounded(bias.mean_error), round(bias.share, 2))
        for score in evaluation.scores
        for bias in score.biases
    ]
    return Table(["rules", "context", "count", "mean_error", "share"], rows)
