"""An evaluation as a figure."""

import io
import warnings
from pathlib import PurePath
from typing import Any

import numpy as np

from prosynth.corpus.evaluation.scoring import Evaluation, Score
from prosynth.corpus.tables import Row, sort_key
from prosynth.support.errors import ProsynthError
from prosynth.support.extras import require

# No date, so that the same scores give the same file.
_METADATA = {"png": {}, "svg": {"Date": None}, "pdf": {"CreationDate": None}}
_STYLE = {"svg.hashsalt": "prosynth", "text.parse_math": False, "font.size": 9}
_PANEL_INCHES = 3.8
_MOST_GROUPS = 50
_MOST_DOTS = 3000


def plot_format(path: str) -> str:
    """The format that a file name asks for. It is checked before any long work is done."""
    form = PurePath(path).suffix.lower().removeprefix(".")
    if form not in _METADATA:
        raise ProsynthError(f"cannot plot to {path}: its name must end in .png, .svg or .pdf")
    require("matplotlib")
    return form


def plot(evaluation: Evaluation, form: str) -> bytes:
    """Predicted against observed, the spread of the errors, and the errors of each group."""
    panels = len(evaluation.scores) + 1
    rows = 2 if evaluation.by else 1
    with require("matplotlib").rc_context(_STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure = require("matplotlib.figure").Figure(
            figsize=(_PANEL_INCHES * panels, _PANEL_INCHES * rows * 1.05), layout="constrained"
        )
        parts = figure.subfigures(rows, squeeze=False)[:, 0]
        *scatters, spread = parts[0].subplots(1, panels)
        observed, *predictions = map(np.array, evaluation.sample.series)
        limits = _limits(np.concatenate([observed, *predictions]))
        for axes, score, predicted in zip(scatters, evaluation.scores, predictions, strict=True):
            _scatter(axes, observed, predicted, limits)
            _label_scatter(axes, score, evaluation)
        _spread(spread, [predicted - observed for predicted in predictions], evaluation)
        if evaluation.by:
            _group_bars(parts[1].subplots(2, sharex=True), evaluation)
        image = io.BytesIO()
        figure.savefig(image, format=form, dpi=130, metadata=_METADATA[form])
    return image.getvalue()


def _limits(values: Any) -> tuple[float, float]:
    """A range that a few wild values do not set."""
    low, high = np.percentile(values, [0.2, 99.8])
    margin = (high - low) / 20 or 1
    return low - margin, high + margin


def _with_unit(label: str, unit: str) -> str:
    return f"{label} ({unit})" if unit else label


def _scatter(axes: Any, observed: Any, predicted: Any, limits: tuple[float, float]) -> None:
    if len(observed) <= _MOST_DOTS:
        axes.scatter(observed, predicted, s=7, alpha=0.35, linewidths=0)
    else:
        axes.hexbin(
            observed, predicted, gridsize=26, extent=limits * 2, bins="log", mincnt=1, cmap="Blues"
        )
    axes.plot(limits, limits, color="black", linewidth=0.7)
    axes.set(xlim=limits, ylim=limits, aspect="equal")


def _label_scatter(axes: Any, score: Score, evaluation: Evaluation) -> None:
    measure, errors = evaluation.measure, score.overall
    unit = "semitones above 100 Hz" if measure.semitones else measure.unit
    correlation = "" if errors.correlation is None else f", r = {errors.correlation:.2f}"
    axes.set(
        title=f"{score.name}\nRMSE {errors.rmse:.3g}{correlation}, n = {errors.count:,}",
        xlabel=_with_unit(measure.observed, unit),
        ylabel=_with_unit(measure.predicted, unit),
    )


def _spread(axes: Any, errors: list[Any], evaluation: Evaluation) -> None:
    edges = np.linspace(*_limits(np.concatenate(errors)), 41)
    for score, values in zip(evaluation.scores, errors, strict=True):
        shares = 100 * np.histogram(values, edges)[0] / len(values)
        axes.stairs(shares, edges, label=score.name, linewidth=1.4)
    axes.axvline(0, color="black", linewidth=0.7)
    label = _with_unit("predicted minus observed", evaluation.measure.unit)
    axes.set(title="Errors", xlabel=label, ylabel="% of cases")
    axes.legend(frameon=False)


def _group_bars(both: Any, evaluation: Evaluation) -> None:
    sizes = evaluation.scores[0].groups
    largest = sorted(sizes, key=lambda group: -sizes[group].count)[:_MOST_GROUPS]
    groups = sorted(largest, key=sort_key)
    width = 0.8 / len(evaluation.scores)
    above, below = both
    for index, score in enumerate(evaluation.scores):
        places = np.arange(len(groups)) - 0.4 + (index + 0.5) * width
        above.bar(places, [score.groups[group].rmse for group in groups], width)
        below.bar(places, [score.groups[group].mean_error for group in groups], width)
    above.set_ylabel(_with_unit("RMSE", evaluation.measure.unit))
    below.set_ylabel(_with_unit("mean error", evaluation.measure.unit))
    below.axhline(0, color="black", linewidth=0.7)
    labels = list(map(_group_label, groups))
    crowded = len(labels) * max(map(len, labels)) > 100
    below.set_xticks(range(len(groups)), labels, rotation=90 if crowded else 0)
    note = f" (the {len(groups)} commonest of {len(sizes):,})" if len(groups) < len(sizes) else ""
    below.set_xlabel(", ".join(evaluation.by) + note)


def _group_label(group: Row) -> str:
    return " ".join("-" if cell is None else str(cell) for cell in group)[:24]
