"""What a fit finds."""

from dataclasses import dataclass
from enum import StrEnum

from prosynth.corpus.fitting.rewriting import FittedScripts
from prosynth.support.decoding import PathLike


class Remark(StrEnum):
    """A reason not to take an estimate at face value."""

    NO_CASES = "no cases"
    CONFOUNDED = "confounded"
    AT_BOUND = "at a bound"
    IN_CONDITION = "in a condition"


@dataclass(frozen=True)
class Estimate:
    """One free number. `name` is that of its param or table, and `label` adds any keys."""

    name: str
    label: str
    shipped_in: str | None
    """The shipped script that declares it, if it is not the user's own."""
    start: float
    value: float
    standard_error: float | None
    cases: int
    remarks: tuple[Remark, ...]


@dataclass(frozen=True)
class Score:
    """The errors on some utterances, with the estimates; and before, with the starting values."""

    utterances: list[str]
    cases: int
    rmse_before: float
    rmse: float
    mean_error: float
    correlation: float | None


@dataclass(frozen=True)
class Fit:
    """The estimates, how well they do, and the scripts that hold them."""

    estimates: list[Estimate]
    confounded: list[list[Estimate]]
    """Sets of estimates that can be traded against each other without changing a prediction."""
    fitted: Score
    held_out: Score | None
    converged: bool
    scripts: FittedScripts

    @property
    def values(self) -> dict[str, float]:
        """The estimates by label, as `Rules` takes them for its `settings`."""
        return {estimate.label: estimate.value for estimate in self.estimates}

    def write(self, path: PathLike) -> list[str]:
        """Save the fitted script as `-o` does, and return the names that now give the rules."""
        return self.scripts.write(path)
