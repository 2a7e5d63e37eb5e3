"""Running statistics that need no more memory for a million cases than for ten."""

import math
from dataclasses import dataclass, field


@dataclass
class Moments:
    """Count, mean and standard deviation, by Welford's method."""

    count: int = 0
    mean: float = 0.0
    squares: float = 0.0
    """The sum of squared distances from the mean."""

    def add(self, value: float) -> None:
        self.count += 1
        distance = value - self.mean
        self.mean += distance / self.count
        self.squares += distance * (value - self.mean)

    @property
    def standard_deviation(self) -> float | None:
        """That of a sample, as R and pandas give it."""
        return math.sqrt(self.squares / (self.count - 1)) if self.count > 1 else None


@dataclass
class Errors:
    """How predicted values compare with observed ones. An error is predicted minus observed."""

    predicted: Moments = field(default_factory=Moments)
    observed: Moments = field(default_factory=Moments)
    error: Moments = field(default_factory=Moments)

    def add(self, predicted: float, observed: float) -> None:
        self.predicted.add(predicted)
        self.observed.add(observed)
        self.error.add(predicted - observed)

    @property
    def count(self) -> int:
        return self.error.count

    @property
    def mean_error(self) -> float:
        return self.error.mean

    @property
    def rmse(self) -> float:
        return math.sqrt(self.error.squares / self.count + self.error.mean**2)

    @property
    def correlation(self) -> float | None:
        """Pearson's r, or None if either side never varies."""
        spread = math.sqrt(self.predicted.squares * self.observed.squares)
        if not spread:
            return None
        products = (self.predicted.squares + self.observed.squares - self.error.squares) / 2
        return max(-1.0, min(1.0, products / spread))
