"""Running rule sets over a corpus and scoring them."""

from array import array
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial

from prosynth.corpus.evaluation.biases import Bias, BiasFinder
from prosynth.corpus.evaluation.cases import Case, Cases, Measure, Predictor, find_cases
from prosynth.corpus.querying.columns import Column, check_distinct, parse_columns
from prosynth.corpus.scores import Errors
from prosynth.corpus.selection import Selection, map_selected, several
from prosynth.corpus.tables import Row, distinct
from prosynth.interpret.rules import DEFAULT_RULES, RuleChoice, Rules, as_rules
from prosynth.support.decoding import PathLike
from prosynth.support.errors import ProsynthError, warn
from prosynth.support.parallel import HERE, Workers
from prosynth.support.xml import Element

SCORE_COLUMNS = ("rules", "count", "rmse", "mean_error", "correlation")

_MOST_POINTS = 200_000


@dataclass
class Score:
    """How one rule set did."""

    name: str
    overall: Errors = field(default_factory=Errors)
    groups: dict[Row, Errors] = field(default_factory=dict)
    biases: list[Bias] = field(default_factory=list)
    unpredicted: int = 0


@dataclass
class Sample:
    """Evenly spaced cases for a plot. It is thinned by half whenever it grows too large."""

    series: "list[array[float]]"
    """The observed values, then each rule set's predictions."""
    _step: int = 1
    _seen: int = 0

    def add(self, case: Case) -> None:
        if self._seen % self._step == 0:
            for values, value in zip(self.series, (case.observed, *case.predictions), strict=True):
                values.append(value)
            if len(self.series[0]) > _MOST_POINTS:
                self.series = [values[::2] for values in self.series]
                self._step *= 2
        self._seen += 1


@dataclass
class Evaluation:
    """The scores of one or more rule sets on the same cases."""

    measure: Measure
    by: list[str]
    scores: list[Score]
    sample: Sample


def evaluate(
    corpus: Element | PathLike,
    rules: RuleChoice = DEFAULT_RULES,
    *,
    compare: Sequence[RuleChoice] = (),
    predict: str = "MS",
    observed: str | None = None,
    semitones: bool | None = None,
    by: Sequence[str] = (),
    biases: int = 10,
    only: Sequence[str] = (),
    skip: Sequence[str] = (),
    jobs: int | None = 1,
) -> Evaluation:
    """Score `rules`, and beside them each of `compare`, against a corpus, which is not changed."""
    rule_sets = [as_rules(choice) for choice in (rules, *several(compare))]
    measure = Measure.of(predict, observed, semitones)
    return score_corpus(
        corpus, rule_sets, measure, several(by), biases, Selection(only, skip), Workers(jobs)
    )


def score_corpus(
    corpus: Element | PathLike,
    rule_sets: Sequence[Rules],
    measure: Measure,
    by: Sequence[str],
    biases: int,
    selection: Selection,
    workers: Workers = HERE,
) -> Evaluation:
    columns = parse_columns(by)
    check_distinct([*(column.name for column in columns), *SCORE_COLUMNS])
    scores = list(map(Score, distinct("+".join(map(str, each.names)) for each in rule_sets)))
    finders = [BiasFinder() for _ in scores] if biases else []
    sample = Sample([array("d") for _ in range(len(scores) + 1)])
    for cases in _run(corpus, rule_sets, measure, columns, selection, workers):
        for score, unpredicted in zip(scores, cases.unpredicted, strict=True):
            score.unpredicted += unpredicted
        for case in cases.scored:
            _add(case, scores, finders)
            sample.add(case)
    _check_coverage(scores, measure)
    for score, finder in zip(scores, finders, strict=False):
        score.biases = finder.largest(score.overall, biases)
    return Evaluation(measure, [column.name for column in columns], scores, sample)


def _run(
    corpus: Element | PathLike,
    rule_sets: Sequence[Rules],
    measure: Measure,
    by: list[Column],
    selection: Selection,
    workers: Workers,
) -> Iterator[Cases]:
    for rules in rule_sets:
        rules.show_warnings()
    if not all(rules.program.independent for rules in rule_sets):
        if workers.scheduler:
            warn("these rules print or keep running totals, so they run here, not on the cluster")
        workers = HERE
    predictors = list(map(Predictor, rule_sets))
    work = partial(find_cases, predictors, measure, by)
    yield from map_selected(work, corpus, selection, workers, "evaluating")
    for predictor in predictors:
        predictor.session.end()


def _add(case: Case, scores: list[Score], finders: list[BiasFinder]) -> None:
    for score, predicted in zip(scores, case.predictions, strict=True):
        score.overall.add(predicted, case.observed)
        if case.group:
            if case.group not in score.groups:
                score.groups[case.group] = Errors()
            score.groups[case.group].add(predicted, case.observed)
    for finder, predicted in zip(finders, case.predictions, strict=False):
        finder.add(case.contexts, predicted - case.observed)


def _check_coverage(scores: list[Score], measure: Measure) -> None:
    worst = max(scores, key=lambda score: score.unpredicted)
    if scores[0].overall.count:
        if worst.unpredicted:
            warn(
                f"{worst.name} gives no {measure.predicted} to {worst.unpredicted:,} of the nodes "
                f"that have {measure.observed}, so they are not scored"
            )
    elif worst.unpredicted:
        raise ProsynthError(
            f"{worst.name} gives no {measure.predicted} to any node that has {measure.observed}"
        )
    else:
        source = "with audio " if measure.observed.startswith("OBS_F0") else ""
        raise ProsynthError(
            f"no node has {measure.observed}; measured values come from `prosynth import` {source}"
            "and are picked with --observed"
        )
