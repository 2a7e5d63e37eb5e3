"""What a traced run remembers: every write, what it rested on, and what came of it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple, TypeAlias

from prosynth.proxml.compiled import Rule
from prosynth.proxml.runtime.values import Stored, Value
from prosynth.proxml.source import Span
from prosynth.support.xml import Element


class Read(NamedTuple):
    node: Element
    attribute: str
    value: Stored
    span: Span
    change: Change | None
    """What gave it that value. None if it came with the document, or is missing."""


class Named(NamedTuple):
    """A parameter, a constant or a table's cell; or, in a statement, a variable or a call."""

    label: str
    value: Value
    span: Span
    """Its declaration, or the call."""


@dataclass(eq=False, slots=True, repr=False)
class Derived:
    """A value on its way to a write, with what it was made from."""

    value: Value
    inputs: tuple[Input, ...]
    name: Named | None = None
    chooses: bool = False
    """It picked a branch, a node or a cell, and is no part of the arithmetic."""


Input: TypeAlias = Read | Named | Derived


@dataclass(eq=False, repr=False)
class Write:
    """One assignment to an attribute, as it was carried out."""

    node: Element
    attribute: str
    pass_name: str
    operator: str
    """`=`, `*=`, `/=`, `+=` or `-=`."""
    operand: Stored
    rule: Rule
    subject: Element | None
    """The node that the rule fired on."""
    statement: Span
    inputs: tuple[Input, ...]

    @property
    def reads(self) -> list[Read]:
        """The attributes that the operand was calculated from, through variables and calls."""
        return _distinct(each for each in self._leaves[0] if isinstance(each, Read))

    @property
    def conditions(self) -> list[Read]:
        """The attributes that were only tested: by the selector, an `if`, a path or a key."""
        used = {each[:3] for each in self.reads}
        tested = (each for each in self._leaves[1] if isinstance(each, Read))
        return _distinct(each for each in tested if each[:3] not in used)

    @property
    def constants(self) -> list[Named]:
        """The parameters, constants and cells that the operand was calculated from."""
        return list(dict.fromkeys(each for each in self._leaves[0] if isinstance(each, Named)))

    @property
    def intermediates(self) -> list[Named]:
        """The variables and calls that stand in the statement itself."""
        names = (each.name for each in self.inputs if isinstance(each, Derived))
        return list(dict.fromkeys(filter(None, names)))

    @cached_property
    def _leaves(self) -> tuple[list[Input], list[Input]]:
        """Those used and those tested. No recursion: a running total is deep."""
        leaves: tuple[list[Input], list[Input]] = [], []
        seen: set[tuple[Derived, bool]] = set()
        waiting = [(each, False) for each in reversed(self.inputs)]
        while waiting:
            item, tested = waiting.pop()
            if not isinstance(item, Derived):
                leaves[tested].append(item)
            elif (item, tested) not in seen:
                seen.add((item, tested))
                waiting += [(each, tested or item.chooses) for each in reversed(item.inputs)]
        return leaves


def _distinct(reads: Iterator[Read]) -> list[Read]:
    return list({(each.node, each.attribute, each.change): each for each in reads}.values())


@dataclass(eq=False, repr=False)
class Change:
    """One attribute of one node, after a pass has combined its writes.

    In an ordered pass each write is a change of its own.
    """

    node: Element
    attribute: str
    pass_name: str
    previous: Change | None
    before: Stored
    writes: list[Write]
    """Those with `=`, then factors, then terms. An `=` that its own firing overrode is left out."""
    value: Stored

    @property
    def is_assigned(self) -> bool:
        return self.writes[0].operator == "="

    @property
    def base(self) -> Stored:
        """`value` is this, times the factors, plus the terms."""
        if self.is_assigned:
            return self.writes[0].operand
        if self.before is None:
            return 1.0 if self.writes[0].operator in ("*=", "/=") else 0.0
        return self.before

    def history(self) -> list[Change]:
        """This change and those that it builds on, earliest first."""
        changes = [self]
        while not changes[-1].is_assigned and changes[-1].previous:
            changes.append(changes[-1].previous)
        return changes[::-1]


@dataclass(eq=False, repr=False)
class Trace:
    """All that the rules did to one unit."""

    unit: Element | None
    changes: list[Change] = field(default_factory=list)
    """In the order of the passes."""
    latest: dict[Element, dict[str, Change]] = field(default_factory=dict)
    """For each node, the last change to each of its computed attributes."""

    @property
    def writes(self) -> list[Write]:
        return [write for change in self.changes for write in change.writes]

    def of(self, node: Element, attribute: str) -> Change | None:
        return self.latest.get(node, {}).get(attribute)
