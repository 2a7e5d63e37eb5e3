"""Fitting a rule set to a corpus, from first to last."""

import io
import math
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Unpack

from lxml import etree

from prosynth.corpus.fitting import choices
from prosynth.corpus.fitting.choices import FitKeywords, FitOptions
from prosynth.corpus.fitting.estimation import Estimation, errors, estimate
from prosynth.corpus.fitting.operations import Floats
from prosynth.corpus.fitting.results import Estimate, Fit, Remark, Score
from prosynth.corpus.fitting.rewriting import FittedScripts
from prosynth.corpus.fitting.scripts import Scripts, is_shipped, shipped_name
from prosynth.corpus.fitting.solver import MOST_STEPS, Block
from prosynth.corpus.fitting.tracing import Trace, Tracer
from prosynth.corpus.scores import Errors
from prosynth.interpret.rules import RuleChoice, Rules, as_rules
from prosynth.structure.documents import locate, read_pieces
from prosynth.structure.pieces import Piece, cut, serialise
from prosynth.support.decoding import PathLike
from prosynth.support.errors import Place, ProsynthError, warn
from prosynth.support.parallel import Workers
from prosynth.support.progress import progress
from prosynth.support.xml import Element

_MOST_ROUNDS = 5


def fit(
    corpus: Element | PathLike,
    rules: RuleChoice,
    *,
    jobs: int | None = 1,
    **options: Unpack[FitKeywords],
) -> Fit:
    """Estimate the parameters of the rules by least squares. Nothing is changed or written.

    `corpus` is a tree, a file or the name of a shipped corpus. `jobs` of None uses every core.
    The other keywords are the options of `prosynth fit`, as `hold_out=0.2` or `shrink=10`.
    """
    return _Fitter(as_rules(rules), _reader(corpus), FitOptions(**options), Workers(jobs)).fit()


def _reader(corpus: Element | PathLike) -> Callable[[], Iterable[Piece]]:
    """A way to read the corpus more than once, even from a pipe."""
    if isinstance(corpus, etree._Element):
        return lambda: cut(io.BytesIO(serialise(corpus)), "<corpus>")
    if Path(locate(corpus)).is_file():
        return lambda: read_pieces(corpus, "running the rules")
    pieces = list(read_pieces(corpus))
    return lambda: progress(pieces, "running the rules", "pieces")


@dataclass(frozen=True)
class _Cases:
    """The formulas that the rules gave with one set of values."""

    fitted: list[Block]
    held_out: list[Block]
    conditions: dict[int, Place]


class _Fitter:
    def __init__(
        self,
        rules: Rules,
        read: Callable[[], Iterable[Piece]],
        options: FitOptions,
        workers: Workers,
    ) -> None:
        self._program, self._read = rules.program, read
        self._options, self._workers = options, workers
        self._scripts = Scripts(rules)
        self._free = choices.free_parameters(self._scripts, options)
        self._ranges = choices.ranges_of(self._scripts, self._free, options)

    def fit(self) -> Fit:
        start = self._ranges.start
        traces = self._trace(start)
        self._check(traces)
        identifiers = dict.fromkeys(each for trace in traces for each in trace.identifiers)
        held = choices.held_out(identifiers, self._options)
        first = _split(traces, held)
        estimation, last = self._settle(first, held)
        values = estimation.values
        conditions = last.conditions | first.conditions
        self._warn(estimation, conditions)
        estimates = {index: self._estimate(index, estimation, conditions) for index in self._free}
        kept = [each for each in identifiers if each not in held]
        return Fit(
            list(estimates.values()),
            [[estimates[index] for index in members] for members in estimation.confounded],
            _score(kept, errors(first.fitted, start), errors(last.fitted, values)),
            _score(sorted(held), errors(first.held_out, start), errors(last.held_out, values))
            if held
            else None,
            estimation.converged,
            FittedScripts(self._scripts, values.tolist(), self._free),
        )

    def _trace(self, values: Floats) -> list[Trace]:
        tracer = Tracer(self._program, values.tolist(), self._free, self._options)
        return tracer.trace(self._read(), self._workers)

    def _check(self, traces: Sequence[Trace]) -> None:
        omissions = sum((trace.omissions for trace in traces), Counter[str]())
        reasons = [f"{reason} at {count:,} nodes" for reason, count in omissions.items()]
        if not any(trace.identifiers for trace in traces):
            observed = " or ".join(observed for _, observed in self._options.pairs)
            absent = f"no node of the chosen utterances has {observed} (`prosynth import` adds it)"
            raise ProsynthError(f"there is nothing to fit to: {'; '.join(reasons) or absent}")
        for reason in reasons:
            warn(f"{reason}, which are left out")

    def _settle(self, cases: _Cases, held: set[str]) -> tuple[Estimation, _Cases]:
        """Fit; and while the estimates turn a condition the other way, run and fit again."""
        values, rounds = self._ranges.start, list[tuple[float, Estimation, _Cases]]()
        for _ in range(_MOST_ROUNDS):
            with ThreadPoolExecutor(self._workers.processes) as threads:
                estimation = estimate(
                    cases.fitted, values, self._ranges, self._options.shrink, threads
                )
            if not cases.conditions:
                return estimation, cases
            values = estimation.values
            expected = errors(cases.fitted, values).rmse
            cases = _split(self._trace(values), held)
            found = errors(cases.fitted, values).rmse
            if _are_close(found, expected):
                rounds = [each for each in rounds if not _are_close(found, each[0])]
                rounds.append((found, estimation, cases))
                break
            rounds.append((found, replace(estimation, converged=False), cases))
        return min(rounds, key=lambda each: each[0])[1:]

    def _warn(self, estimation: Estimation, conditions: Mapping[int, Place]) -> None:
        parameters = self._scripts.parameters
        names: dict[Place, dict[str, None]] = {}
        for index, place in sorted(conditions.items()):
            names.setdefault(place, {})[parameters[index].name] = None
        for place, used in names.items():
            warn(
                f"{', '.join(used)} {'is' if len(used) == 1 else 'are'} used in a condition "
                "(or as a key, index or whole number), which fitting cannot follow",
                place,
            )
        if not estimation.converged:
            limit = f"{_MOST_ROUNDS} runs of the rules" if conditions else f"{MOST_STEPS} steps"
            warn(f"the fit had not settled after {limit}; these are the best values found")
        if not estimation.cases.any():
            warn(f"no free param has any effect on {' or '.join(self._options.predict)} here")

    def _estimate(
        self, index: int, estimation: Estimation, conditions: Mapping[int, Place]
    ) -> Estimate:
        parameter, ranges = self._scripts.parameters[index], self._ranges
        value, error = float(estimation.values[index]), float(estimation.standard_errors[index])
        cases = int(estimation.cases[index])
        remarks = {
            Remark.NO_CASES: not cases,
            Remark.CONFOUNDED: any(index in members for members in estimation.confounded),
            Remark.AT_BOUND: cases and value in (ranges.lower[index], ranges.upper[index]),
            Remark.IN_CONDITION: index in conditions,
        }
        source = parameter.span.source
        return Estimate(
            parameter.name,
            parameter.label,
            shipped_name(source) if is_shipped(source) else None,
            float(ranges.start[index]),
            value,
            None if math.isnan(error) else error,
            cases,
            tuple(remark for remark, holds in remarks.items() if holds),
        )


def _score(utterances: list[str], before: Errors, after: Errors) -> Score:
    figures = after.rmse, after.mean_error, after.correlation
    return Score(utterances, after.count, before.rmse, *figures)


def _are_close(error: float, other: float) -> bool:
    return math.isclose(error, other, rel_tol=1e-4, abs_tol=1e-9)


def _split(traces: Sequence[Trace], held: set[str]) -> _Cases:
    fitted = (trace.of(lambda identifier: identifier not in held) for trace in traces)
    held_out = (trace.of(held.__contains__) for trace in traces)
    return _Cases(
        [block for block in fitted if len(block.observed)],
        [block for block in held_out if len(block.observed)],
        {index: place for trace in traces[::-1] for index, place in trace.conditions.items()},
    )
