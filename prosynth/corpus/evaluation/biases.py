"""The contexts in which a rule set is most consistently wrong."""

import heapq
from collections import Counter, defaultdict
from typing import NamedTuple

from prosynth.corpus.evaluation.cases import BIAS_CONTEXTS
from prosynth.corpus.scores import Errors
from prosynth.corpus.tables import Cell, Row

_PHONE = BIAS_CONTEXTS.index("phone")
_FEWEST_CASES = 10
_ROUNDING = 1e-6
"""A smaller error is that of the arithmetic, and has no causes to list."""

_Key = tuple[int, Cell, Cell]
"""The index of a context, its value, and the phone if the context is narrowed to one."""


class Bias(NamedTuple):
    context: str
    cases: int
    mean_error: float
    share: float
    """The percentage of all squared error that one correction for this context would remove."""


class BiasFinder:
    """Sums the errors in each named context, alone and for each phone."""

    def __init__(self) -> None:
        self._counts: Counter[_Key] = Counter()
        self._sums: defaultdict[_Key, float] = defaultdict(float)

    def add(self, contexts: Row, error: float) -> None:
        phone = contexts[_PHONE]
        keys = [(index, value, phone) for index, value in enumerate(contexts) if value is not None]
        self._counts.update(keys)
        for key in keys:
            self._sums[key] += error

    def largest(self, overall: Errors, how_many: int) -> list[Bias]:
        """Ranked by share, which a bias common to all contexts does not add to."""
        if overall.rmse < _ROUNDING:
            return []
        counts, sums = self._counts.copy(), self._sums.copy()
        for (index, value, phone), count in self._counts.items():
            if phone is not None:
                counts[index, value, None] += count
                sums[index, value, None] += self._sums[index, value, phone]
        squared_error = overall.count * overall.rmse**2
        # Where several descriptions pick out the same cases, the simplest is kept.
        biases: dict[tuple[int, float], Bias] = {}
        for key in sorted(counts, key=lambda key: key[2] is not None):
            if counts[key] >= _FEWEST_CASES:
                mean = sums[key] / counts[key]
                share = 100 * counts[key] * (mean - overall.mean_error) ** 2 / squared_error
                bias = Bias(_describe(key), counts[key], mean, share)
                biases.setdefault((counts[key], round(mean, 8)), bias)
        return heapq.nlargest(how_many, biases.values(), key=lambda bias: bias.share)


def _describe(key: _Key) -> str:
    index, value, phone = key
    context = f"{BIAS_CONTEXTS[index]}={value}"
    return context if phone is None else f"phone={phone} {context}"
