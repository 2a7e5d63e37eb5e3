"""Running the rules once over a corpus, to learn the formula behind every prediction."""

import inspect
import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum
from functools import cached_property

import numpy as np

from prosynth import proxml
from prosynth.corpus.fitting.choices import FitOptions
from prosynth.corpus.fitting.recording import Recorder
from prosynth.corpus.fitting.solver import Block
from prosynth.corpus.fitting.terms import Number, Term, Unknown, value_of
from prosynth.structure.documents import is_ours, utterances
from prosynth.structure.pieces import Piece
from prosynth.structure.values import describe
from prosynth.support.errors import Place, ProsynthError
from prosynth.support.parallel import HERE, Workers, batched, ordered_map
from prosynth.support.xml import Element

# About 250 utterances: enough for arrays to pay, and little enough to stay in the cache.
_PIECES_IN_A_BLOCK = 16
# Squares of numbers up to this can be summed.
_LARGEST = 1e100
_UNITS_IN_A_NEPER = {"log": 1.0, "semitones": 12 / math.log(2)}


class Omission(Enum):
    """Why a node with an observed value is no case."""

    NOT_A_NUMBER = "{observed} is not a number"
    NOT_PREDICTED = "the rules give no {predicted}"
    NOT_POSITIVE = "{predicted} or {observed} is not positive, and so has no logarithm"


@dataclass
class Trace:
    """The cases of some utterances."""

    block: Block
    identifiers: list[str]
    case_counts: list[int]
    conditions: dict[int, Place]
    """The parameters that were used in a condition, and where."""
    omissions: Counter[str]

    def of(self, wanted: Callable[[str], bool]) -> Block:
        """The cases of the utterances whose ID is wanted."""
        rows = np.repeat(np.fromiter(map(wanted, self.identifiers), bool), self.case_counts)
        tape = self.block.tape
        return Block(replace(tape, outputs=tape.outputs[rows]), self.block.observed[rows])


@dataclass
class Tracer:
    """Runs a program with `values` for its parameters, of which those at `free` are unknowns."""

    program: proxml.Program
    values: Sequence[float]
    free: Sequence[int]
    options: FitOptions
    _conditions: dict[int, Place] = field(default_factory=dict)

    def trace(self, pieces: Iterable[Piece], workers: Workers) -> list[Trace]:
        batches = batched(pieces, _PIECES_IN_A_BLOCK)
        traces = list(ordered_map(self, batches, workers if self.program.independent else HERE))
        # Utterances without an ID must still be told apart, if some are to be held out.
        for number, trace in enumerate(traces):
            for place, identifier in enumerate(trace.identifiers):
                trace.identifiers[place] = identifier or f"#{number}:{place}"
        return traces

    def __call__(self, pieces: list[Piece]) -> Trace:
        recorder, omissions = Recorder(), Counter[str]()
        identifiers, case_counts, observations = [], [], list[float]()
        for unit in self._units(pieces):
            if cases := list(self._cases(unit, omissions)):
                recorder.record([predicted for predicted, _ in cases])
                observations += [observed for _, observed in cases]
                identifiers.append(unit.get("ID", ""))
                case_counts.append(len(cases))
        block = Block(recorder.tape(), np.array(observations))
        return Trace(block, identifiers, case_counts, dict(self._conditions), omissions)

    def _note_condition(self, index: int) -> None:
        # Top-level values are worked out while the session is still being made.
        session = vars(self).get("_session")
        span = session and session.span_at(inspect.currentframe())
        self._conditions[index] = (span or self.program.parameters[index].span).place

    @cached_property
    def _session(self) -> proxml.Session:
        numbers: list[Number] = list(self.values)
        for index in self.free:
            numbers[index] = Unknown(self.values[index], index, self._note_condition)
        session = self.program.session(parameters=numbers, sink=lambda _: None)
        session.begin()
        return session

    def _units(self, pieces: list[Piece]) -> Iterator[Element]:
        for piece in pieces:
            root = piece.parse()
            for unit in utterances(root, piece.name) if piece.head or is_ours(root) else [root]:
                if self.options.selection.admits(unit.get("ID", "")):
                    yield unit

    def _cases(self, unit: Element, omissions: Counter[str]) -> Iterator[tuple[Number, float]]:
        pairs = self.options.pairs
        self._session.evaluate(unit, until=self.options.predict)
        for predicted, observed in pairs:
            for node in unit.iter("*"):
                if (text := node.get(observed)) is not None:
                    value = self._session.value(node, predicted)
                    if isinstance(value, Term | float) and not abs(value_of(value)) < _LARGEST:
                        raise ProsynthError(f"{describe(node)}: {predicted} is too large to fit")
                    case = self._case(value, _number(text))
                    if isinstance(case, Omission):
                        omissions[case.value.format(predicted=predicted, observed=observed)] += 1
                    else:
                        yield case

    def _case(self, predicted: object, observed: float) -> tuple[Number, float] | Omission:
        if not abs(observed) < _LARGEST:
            return Omission.NOT_A_NUMBER
        if not isinstance(predicted, Term | float):
            return Omission.NOT_PREDICTED
        if self.options.scale == "linear":
            return predicted, observed
        if min(value_of(predicted), observed) <= 0:
            return Omission.NOT_POSITIVE
        units = _UNITS_IN_A_NEPER[self.options.scale]
        logarithm = (
            predicted.call("log", [predicted])
            if isinstance(predicted, Term)
            else math.log(predicted)
        )
        return units * logarithm, units * math.log(observed)


def _number(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        return math.nan
