"""From the terms that a run of the rules leaves behind to a tape."""

from array import array
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import repeat

import numpy as np

from prosynth.corpus.fitting.tape import Layer, Tape
from prosynth.corpus.fitting.terms import Number, Term, Unknown


@dataclass
class _Draft:
    """A layer so far. Slots are not known until all layers are, so entries are numbered."""

    members: "array[int]" = field(default_factory=lambda: array("i"))
    operands: "array[int]" = field(default_factory=lambda: array("i"))
    starts: "array[int]" = field(default_factory=lambda: array("i"))


class Recorder:
    """Takes down formulas, each distinct part of them once."""

    def __init__(self) -> None:
        self._depths: list[int] = []
        self._unknowns: dict[int, int] = {}
        """Entries by the parameter's index."""
        self._entries: dict[int, int] = {}
        """Entries by the identity of a term that is still alive."""
        self._constants: dict[float, int] = {}
        self._results: dict[tuple[str, tuple[int, ...]], int] = {}
        self._drafts: defaultdict[tuple[int, str], _Draft] = defaultdict(_Draft)
        self._outputs: list[int] = []

    def record(self, predictions: Sequence[Number]) -> None:
        passing: list[int] = []
        self._outputs += [self._entry(prediction, passing) for prediction in predictions]
        for identity in passing:
            del self._entries[identity]

    def tape(self) -> Tape:
        drafts = sorted(self._drafts.items())
        order: list[Iterable[int]] = [self._unknowns.values(), self._constants.values()]
        order += [draft.members for _, draft in drafts]
        entries = np.concatenate([np.fromiter(part, np.int32) for part in order])
        slots = np.argsort(entries).astype(np.int32)
        layers = tuple(
            Layer(operation, slots[np.asarray(draft.operands)], np.asarray(draft.starts))
            for (_, operation), draft in drafts
        )
        parameters = np.fromiter(self._unknowns, np.int32)
        return Tape(parameters, np.fromiter(self._constants, float), layers, slots[self._outputs])

    def _entry(self, number: Number, passing: list[int]) -> int:
        """Enter a formula from its leaves up, without recursion: a running total is deep."""
        if not isinstance(number, Term) or isinstance(number, Unknown):
            return self._leaf(number)
        entries, pending = self._entries, [number]
        while pending:
            term = pending[-1]
            operands = None if id(term) in entries else self._operands(term, pending)
            if operands:
                entries[id(term)] = self._result(term.operation, operands)
                passing.append(id(term))
            if pending[-1] is term:
                pending.pop()
        return entries[id(number)]

    def _operands(self, term: Term, pending: list[Term]) -> tuple[int, ...] | None:
        """The entries of a term's operands, or None after putting off those not yet entered."""
        found = list(map(self._entries.get, map(id, term.operands), repeat(-1)))
        place, complete = -1, True
        for _ in range(found.count(-1)):
            place = found.index(-1, place + 1)
            operand = term.operands[place]
            if isinstance(operand, Term) and not isinstance(operand, Unknown):
                pending.append(operand)
                complete = False
            else:
                found[place] = self._leaf(operand)
        return tuple(found) if complete else None

    def _leaf(self, leaf: Unknown | float) -> int:
        if isinstance(leaf, Unknown):
            entry = self._entries[id(leaf)] = self._unknowns.setdefault(leaf.index, self._next)
        else:
            entry = self._constants.setdefault(leaf, self._next)
        if entry == self._next:
            self._depths.append(0)
        return entry

    def _result(self, operation: str, operands: tuple[int, ...]) -> int:
        entry = self._results.setdefault((operation, operands), self._next)
        if entry == self._next:
            depth = 1 + max(map(self._depths.__getitem__, operands))
            self._depths.append(depth)
            draft = self._drafts[depth, operation]
            draft.members.append(entry)
            draft.starts.append(len(draft.operands))
            draft.operands.extend(operands)
        return entry

    @property
    def _next(self) -> int:
        return len(self._depths)
