"""Non-linear least squares within bounds, by the method of Levenberg and Marquardt.

SciPy's own `least_squares` wants the whole Jacobian at once, which for a large corpus is too much.
Here each block of cases adds its share to the normal equations and is then forgotten.
"""

from collections.abc import Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import NDArray
from scipy import linalg, sparse

from prosynth.corpus.fitting.operations import Floats, Indices
from prosynth.corpus.fitting.tape import Tape
from prosynth.support.progress import progress

Mask = NDArray[np.bool_]

MOST_STEPS = 200
_LEAST_DAMPING, _FIRST_DAMPING, _MOST_DAMPING = 1e-9, 1e-3, 1e10
# A step that gains less than this many residual variances moves nothing by a tenth of its error.
_NEGLIGIBLE_GAIN = 0.002
_NEGLIGIBLE_SHARE = 1e-6


@dataclass(frozen=True)
class Block:
    """Some cases: the formulas that predict them, and what was observed."""

    tape: Tape
    observed: Floats


@dataclass(frozen=True)
class NormalEquations:
    """JᵀJ and Jᵀr, with the count of cases that each parameter bears on."""

    curvature: Floats
    gradient: Floats
    cases: NDArray[np.int64]


@dataclass(frozen=True)
class Constraints:
    """Bounds on the parameters, and a penalty of stiffness × (value − anchor)² on each."""

    lower: Floats
    upper: Floats
    anchor: Floats
    stiffness: Floats

    def penalty(self, values: Floats) -> float:
        return float(self.stiffness @ (values - self.anchor) ** 2)


class Problem:
    """The sum of squared errors as a function of some parameters, the rest staying as given."""

    def __init__(
        self, blocks: Sequence[Block], parameters: Floats, varied: Indices, threads: Executor
    ) -> None:
        self._blocks, self._parameters, self._threads = blocks, parameters, threads
        self._varied = varied
        self._places = np.full(len(parameters), -1)
        self._places[varied] = np.arange(len(varied))
        self.case_count = sum(len(block.observed) for block in blocks)

    def widen(self, values: Floats) -> Floats:
        """All the parameters, given the values of those varied."""
        parameters = self._parameters.copy()
        parameters[self._varied] = values
        return parameters

    def squared_error(self, values: Floats) -> float:
        """NaN or infinite where a formula cannot be worked out."""
        parameters = self.widen(values)

        def share(block: Block) -> float:
            with np.errstate(all="ignore"):
                return float(np.sum((block.tape.predict(parameters) - block.observed) ** 2))

        return sum(self._threads.map(share, self._blocks))

    def normal_equations(self, values: Floats) -> NormalEquations:
        size = len(self._varied)
        curvature, gradient = np.zeros((size, size)), np.zeros(size)
        cases = np.zeros(size, dtype=np.int64)
        shares = self._threads.map(partial(self._share, self.widen(values)), self._blocks)
        for places, products, slope, counts in shares:
            curvature[places[products.row], places[products.col]] += products.data
            gradient[places] += slope
            cases[places] += counts
        return NormalEquations(curvature, gradient, cases)

    def _share(
        self, parameters: Floats, block: Block
    ) -> tuple[Indices, sparse.coo_array, Floats, Indices]:
        predicted, jacobian = block.tape.linearise(parameters)
        places = self._places[block.tape.parameters]
        if (places < 0).any():
            jacobian, places = jacobian[:, np.flatnonzero(places >= 0)], places[places >= 0]
        columns = jacobian.T.tocsr()
        slope = columns @ (predicted - block.observed)
        return places, (columns @ jacobian).tocoo(), slope, np.diff(columns.indptr)


@dataclass(frozen=True)
class Solution:
    """The best values found, and the normal equations there."""

    values: Floats
    equations: NormalEquations
    converged: bool


def solve(problem: Problem, start: Solution, constraints: Constraints) -> Solution:
    """Minimise the squared error plus the penalty, from a start within the bounds."""
    values, equations = start.values, start.equations
    cost = problem.squared_error(values) + constraints.penalty(values)
    share = min(_NEGLIGIBLE_GAIN / problem.case_count, _NEGLIGIBLE_SHARE)
    damping = _FIRST_DAMPING
    for _ in progress(iter(range(MOST_STEPS)), "fitting", "steps"):
        model = _Quadratic(equations, values, constraints)
        if model.gain(model.step(_LEAST_DAMPING)) <= share * cost:
            return Solution(values, equations, converged=True)
        while True:
            trial = model.trial(damping)
            gain = cost - problem.squared_error(trial) - constraints.penalty(trial)
            if gain > 0:
                break
            damping *= 10
            if damping > _MOST_DAMPING:  # a corner of min or max, or the limit of precision
                return Solution(values, equations, converged=True)
        promised = model.gain(trial - values)
        damping *= 0.1 if gain > 0.75 * promised else 4 if gain < 0.25 * promised else 1
        damping = max(damping, _LEAST_DAMPING)
        values, cost, equations = trial, cost - gain, problem.normal_equations(trial)
        if gain <= share * cost:
            return Solution(values, equations, converged=True)
    return Solution(values, equations, converged=False)


class _Quadratic:
    """The cost near one point, as the normal equations see it."""

    def __init__(self, equations: NormalEquations, values: Floats, constraints: Constraints):
        self._values, self._lower, self._upper = values, constraints.lower, constraints.upper
        self._curvature = equations.curvature + np.diag(constraints.stiffness)
        self._gradient = equations.gradient + constraints.stiffness * (values - constraints.anchor)
        pressed = np.where(self._gradient > 0, values <= self._lower, values >= self._upper)
        self._movable: Mask = ~pressed & (self._curvature.diagonal() > 0)

    def gain(self, step: Floats) -> float:
        return float(-2 * self._gradient @ step - step @ self._curvature @ step)

    def step(self, damping: float) -> Floats:
        """The best step if the bounds that are not yet pressed upon are left aside."""
        return self._complete(np.zeros_like(self._values), self._movable, damping)

    def trial(self, damping: float) -> Floats:
        """A better point. Values that would pass a bound stop there; the rest make up for it."""
        point, movable = self._values, self._movable
        while True:
            step = self._complete(np.where(movable, 0, point - self._values), movable, damping)
            wanted = np.where(movable, self._values + step, point)
            point = np.clip(wanted, self._lower, self._upper)
            stopped = (wanted < self._lower) | (wanted > self._upper)
            if not stopped.any():
                return point
            movable = movable & ~stopped

    def _complete(self, step: Floats, movable: Mask, damping: float) -> Floats:
        if movable.any():
            scale = np.sqrt(self._curvature.diagonal()[movable])
            matrix = self._curvature[np.ix_(movable, movable)] / scale / scale[:, None]
            matrix[np.diag_indices_from(matrix)] += damping
            pull = (self._gradient + self._curvature @ step)[movable] / scale
            factor = linalg.cho_factor(matrix, overwrite_a=True, check_finite=False)
            step[movable] = -linalg.cho_solve(factor, pull, check_finite=False) / scale
        return step
