"""The pairs of measured and predicted values in one utterance."""

import math
import re
import sys
from collections.abc import Sequence
from copy import deepcopy
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from prosynth.corpus.contexts import NAMED
from prosynth.corpus.querying.columns import Column
from prosynth.corpus.querying.xpath import Scope
from prosynth.corpus.tables import Row
from prosynth.interpret.rules import Rules
from prosynth.proxml import Session
from prosynth.structure.values import ImpossibleValue, number
from prosynth.support.errors import ProsynthError
from prosynth.support.xml import Element

BIAS_CONTEXTS = tuple(name for name in NAMED if name != "utterance")

_ATTRIBUTE = re.compile(r"[A-Za-z_][A-Za-z0-9_.-]*")
_PITCH = re.compile(r"F0(?:\.\w+)?")
_REFERENCE_HZ = 100
_LARGEST = 1e100


@dataclass(frozen=True)
class Measure:
    """The attribute that rules predict, and the one that it is compared with."""

    predicted: str
    observed: str
    semitones: bool

    @classmethod
    def of(cls, predicted: str, observed: str | None, semitones: bool | None) -> "Measure":
        """By default MS is compared with OBS_MS, and so on, and pitch is in semitones."""
        for name in (predicted, observed or predicted):
            if not _ATTRIBUTE.fullmatch(name):
                raise ProsynthError(f"{name!r} is not the name of an attribute, as MS is")
        is_pitch = _PITCH.fullmatch(predicted) is not None
        in_semitones = is_pitch if semitones is None else semitones
        return cls(predicted, observed or f"OBS_{predicted}", in_semitones)

    @property
    def unit(self) -> str:
        if self.semitones:
            return "semitones"
        if self.predicted.endswith("MS"):
            return "ms"
        return "Hz" if _PITCH.fullmatch(self.predicted) else ""

    def read(self, node: Element, attribute: str) -> float:
        value = number(node, attribute)
        if abs(value) > _LARGEST:
            raise ImpossibleValue(node, attribute, "that is too large to score")
        if not self.semitones:
            return value
        if value <= 0:
            raise ImpossibleValue(node, attribute, "only a positive value has semitones")
        return 12 * math.log2(value / _REFERENCE_HZ)


class Case(NamedTuple):
    observed: float
    predictions: tuple[float, ...]
    """One for each rule set."""
    group: Row
    contexts: Row
    """The values of BIAS_CONTEXTS."""


class Cases(NamedTuple):
    scored: list[Case]
    unpredicted: list[int]
    """How many measured nodes each rule set gave no value."""


class Predictor:
    """A rule set at work. Each process that it is sent to starts a session of its own."""

    def __init__(self, rules: Rules) -> None:
        self.rules = rules

    def __reduce__(self) -> tuple[Any, ...]:
        return Predictor, (self.rules,)

    @cached_property
    def session(self) -> Session:
        # What the rules print must not get into the table.
        session = self.rules.program.session(sink=sys.stderr.write)
        session.begin()
        return session

    def predict(self, tree: Element, measure: Measure, whole: bool) -> dict[Element, float | None]:
        """The value for each measured node. Only with `whole` are all passes run and written."""
        nodes = [node for node in tree.iter("*") if node.get(measure.observed) is not None]
        if whole:
            self.session.apply(tree)
        else:
            self.session.evaluate(tree, until=measure.predicted)
        return {node: self._value(node, measure) for node in nodes}

    def _value(self, node: Element, measure: Measure) -> float | None:
        value = self.session.value(node, measure.predicted)
        if value is None:
            return None
        node.set(measure.predicted, str(value))
        return measure.read(node, measure.predicted)


def find_cases(
    predictors: Sequence[Predictor], measure: Measure, by: Sequence[Column], utterance: Element
) -> Cases:
    """Rule sets are compared fairly: on the nodes for which every one has a value."""
    first, *others = predictors
    # The first rule set's tree gives the groups, so a path may use what its rules have added.
    tree = deepcopy(utterance)
    has_paths = any(not isinstance(column.source, str) for column in by)
    leading = first.predict(tree, measure, whole=has_paths)
    rivals = [each.predict(deepcopy(utterance), measure, whole=False).values() for each in others]
    scope = Scope(tree)
    contexts = scope.contexts(tree)
    lookups = [NAMED[name] for name in BIAS_CONTEXTS]
    cases = Cases([], [0] * len(predictors))
    for node, *values in zip(leading, leading.values(), *rivals, strict=True):
        if None in values:
            for index, value in enumerate(values):
                cases.unpredicted[index] += value is None
            continue
        group = tuple([column.cell(scope, node) for column in by])
        around = tuple([look_up(contexts, node) for look_up in lookups])
        cases.scored.append(
            Case(measure.read(node, measure.observed), tuple(values), group, around)
        )
    return cases
