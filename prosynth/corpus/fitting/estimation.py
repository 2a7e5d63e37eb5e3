"""From traced cases to estimates of the free parameters."""

import math
from collections.abc import Iterable, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass

import numpy as np

from prosynth.corpus.fitting.choices import Ranges
from prosynth.corpus.fitting.operations import Floats, Indices
from prosynth.corpus.fitting.solver import Block, Constraints, Problem, Solution, solve
from prosynth.corpus.fitting.uncertainty import assess
from prosynth.corpus.scores import Errors, Moments
from prosynth.support.errors import ProsynthError

MOST_PARAMETERS = 6000
_LEAST_DIGITS, _MOST_DIGITS = 4, 8
# In residual variances. Less moves no value by a twentieth of its error, so the script is left.
_WORTHWHILE_GAIN = 0.0025


@dataclass(frozen=True)
class Estimation:
    """Arrays over all parameters, free or not. A standard error that cannot be given is NaN."""

    values: Floats
    standard_errors: Floats
    cases: Indices
    confounded: list[list[int]]
    converged: bool


def estimate(
    blocks: Sequence[Block], values: Floats, ranges: Ranges, shrink: float, threads: Executor
) -> Estimation:
    """Fit the parameters that the blocks use, starting from `values`."""
    varied = np.unique(np.concatenate([block.tape.parameters for block in blocks]))
    if len(varied) > MOST_PARAMETERS:
        raise ProsynthError(
            f"the cases bear on {len(varied):,} free numbers, and one fit takes at most "
            f"{MOST_PARAMETERS:,}: fit some at a time, with --free or --fix"
        )
    problem = Problem(blocks, values, varied, threads)
    equations = problem.normal_equations(values[varied])
    # Each imaginary case is as sensitive to its parameter as the real ones are on average.
    stiffness = shrink * equations.curvature.diagonal() / np.maximum(equations.cases, 1)
    constraints = Constraints(
        ranges.lower[varied], ranges.upper[varied], ranges.anchor[varied], stiffness
    )
    solution = solve(problem, Solution(values[varied], equations, False), constraints)
    return _summarise(problem, solution, constraints, varied, values[varied])


def _summarise(
    problem: Problem, solution: Solution, constraints: Constraints, varied: Indices, start: Floats
) -> Estimation:
    curvature = solution.equations.curvature
    inside = (solution.values > constraints.lower) & (solution.values < constraints.upper)
    uncertainty = assess(curvature * np.outer(inside, inside), constraints.stiffness)
    spare = problem.case_count - uncertainty.degrees_of_freedom
    deviation = math.sqrt(problem.squared_error(solution.values) / spare) if spare > 0 else math.nan
    rounded = [
        _rounded(value, deviation / math.sqrt(height), before) if height else value
        for value, height, before in zip(solution.values, curvature.diagonal(), start, strict=True)
    ]
    found = np.where(
        inside, np.clip(rounded, constraints.lower, constraints.upper), solution.values
    )
    was, now = (problem.squared_error(each) + constraints.penalty(each) for each in (start, found))
    values = problem.widen(start if was - now < _WORTHWHILE_GAIN * deviation**2 else found)
    standard_errors, cases = np.full(len(values), np.nan), np.zeros(len(values), np.int32)
    standard_errors[varied] = deviation * np.sqrt(uncertainty.variances)
    cases[varied] = solution.equations.cases
    confounded = [varied[members].tolist() for members in uncertainty.confounded]
    return Estimation(values, standard_errors, cases, confounded, solution.converged)


def _rounded(value: float, latitude: float, before: float) -> float:
    """Enough digits to be well within the value's error, were all the others known.

    A change of less than the last digit is not made.
    """
    digits = _MOST_DIGITS
    if value and latitude > 0:
        magnitude = math.floor(math.log10(abs(value)))
        needed = magnitude - math.floor(math.log10(latitude)) + 2
        digits = min(max(needed, _LEAST_DIGITS), _MOST_DIGITS)
        if abs(value - before) < 10.0 ** (magnitude - digits + 1):
            return before
    return float(f"{value:.{digits}g}")


def errors(blocks: Iterable[Block], values: Floats) -> Errors:
    """The errors of the rules as they are written, with any rounding that they do."""
    pairs = [(block.tape.predict(values, smooth=False), block.observed) for block in blocks]
    predicted, observed = map(np.concatenate, zip(*pairs, strict=True))
    return Errors(_moments(predicted), _moments(observed), _moments(predicted - observed))


def _moments(values: Floats) -> Moments:
    return Moments(len(values), float(values.mean()), float(values.var() * len(values)))
