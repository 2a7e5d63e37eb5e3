"""The ways from one node to others. Every answer is remembered, and none leads out of the unit."""

from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any

from prosynth.proxml.runtime import bulk
from prosynth.proxml.runtime.attributes import Attributes, Column
from prosynth.proxml.runtime.faults import FAILURES
from prosynth.proxml.runtime.kinds import ANY_ELEMENT, Kind, Memo, Test
from prosynth.proxml.runtime.links import Links
from prosynth.proxml.runtime.meter import Meter
from prosynth.proxml.runtime.outline import Outline
from prosynth.proxml.runtime.values import element_name
from prosynth.proxml.runtime.walks import Node, Walks, text_of
from prosynth.support.xml import Element

_LISTS = frozenset({"children", "descendants", "ancestors", "upward_all", "referrers"})
_USUAL_NAMES = 5000
_STEPS_A_NAME = 100
"""Past the usual number, a script is making names up, and each takes memory from then on."""
_OF_OWN_TYPE = frozenset({"next", "previous", "position"})


class Tree:
    def __init__(
        self, attributes: Attributes, meter: Meter, selector_reads: frozenset[str | None]
    ) -> None:
        self.unit: Node = None
        self.outline = Outline(None)
        self.has_ended = False
        self.is_steady = False
        """Whether answers will last. If a pass keeps spoiling them, they are found one by one."""
        self._attributes = attributes
        self._meter = meter
        self._walks = Walks(self, meter)
        self._names = 0
        self._kinds: dict[str, Kind] = {}
        self._relations: dict[tuple[str, str | None], Memo[Any]] = {}
        self._in_use: list[Memo[Any]] = []
        self._resting_on_selectors: list[Memo[Any]] = []
        self._selector_reads = selector_reads
        self.parent: Memo[Node] = Memo(self._parent, None)
        self._keep(self.parent, self.kind(ANY_ELEMENT), bulk.parent)
        self.links = Links(attributes, self.parent)
        attributes.on_new_column.append(self._watch)

    def enter(self, unit: Node) -> None:
        self.unit = unit
        self.links.enter(unit)
        self.forget()

    def forget(self) -> None:
        """For a new unit, and at each change of shape."""
        self.outline, self.is_steady = Outline(self.unit), False
        self._attributes.outline = None
        self._forget_selectors()
        while self._in_use:
            self._in_use.pop().clear()

    def start_pass(self) -> None:
        self.is_steady = bool(self.outline.nodes)
        self._attributes.outline = self.outline if self.is_steady else None

    def holds(self, node: Element) -> bool:
        """Whether a node is of this unit, and not of one before it."""
        line = [node, *node.iterancestors()]
        return self.unit in line or node in self.links.removed

    def is_finished(self, node: Element) -> bool:
        """Whether it is too late to change a node, which a variable may have kept."""
        return self.has_ended or not self.holds(node)

    def define(self, name: str, subjects: Sequence[str], test: Test) -> None:
        """Name a selector, after any that its `subjects` name."""
        names = [each for subject in subjects for each in self.kind(subject).names]
        self._add_kind(name, Kind(names, test))

    def kind(self, name: str) -> Kind:
        if name not in self._kinds:
            self._new_name()
            self._add_kind(name, Kind([name]))
        return self._kinds[name]

    def members(self, kind: Kind) -> list[Element]:
        return kind.members[self.unit]

    def subjects(self, names: Sequence[str]) -> list[Element]:
        """The nodes that a rule fires on. One with several subjects tests each node itself."""
        if len(names) > 1:
            return self.candidates(names)
        kind = self.kind(names[0])
        return self._meter.survey(self.members, kind) if kind.is_selector else self.members(kind)

    def candidates(self, subjects: Sequence[str]) -> list[Element]:
        """In document order, the nodes with the element type of any of `subjects`."""
        tags = {tag for name in subjects for tag in self.kind(name).tags}
        return [] if self.unit is None else list(self.unit.iter(*tags))

    def relation(self, relation: str, name: str | None = None) -> Memo[Any]:
        memo = self._relations.get((relation, name))
        if memo is None:
            self._new_name()
            memo = self._relations[relation, name] = self._new_relation(relation, name)
        return memo

    def first(self, nodes: Iterable[Element], test: Test) -> Node:
        for node in nodes:
            self._meter.spend(1)
            if test(node):
                return node
        return None

    def above(self, ancestor: Memo[Node], node: Node, test: Test) -> bool:
        """Whether any of a node's ancestors of one type passes a test."""
        while (node := ancestor[node]) is not None:
            self._meter.spend(1)
            if test(node):
                return True
        return False

    def _new_name(self) -> None:
        self._names += 1
        if self._names > _USUAL_NAMES and self.unit is not None:
            self._meter.spend(_STEPS_A_NAME)

    def _add_kind(self, name: str, kind: Kind) -> None:
        self._kinds[name] = kind
        self._keep(kind.has, kind, bulk.has)
        self._keep(kind.members, kind, bulk.members)

    def _new_relation(self, relation: str, name: str | None) -> Memo[Any]:
        of_nil, anything = () if relation in _LISTS else None, self.kind(ANY_ELEMENT)
        if relation in ("linked", "referrers", "follow"):
            memo = self.links.relation(relation, name or "", of_nil)
            fill = partial(bulk.follow, name or "") if relation == "follow" else None
            return self._keep(memo, anything, fill)
        if relation in ("name", "text"):
            memo = Memo(element_name if relation == "name" else text_of, None)
            return self._keep(memo, anything, bulk.FILLS.get(relation))
        if name is None and relation in _OF_OWN_TYPE:
            return self._keep(Memo(partial(self._of_own_type, relation), None), anything)
        kind = self.kind(name or ANY_ELEMENT)
        if relation == "is":
            return self._keep(Memo(lambda node: bool(kind.has[node]), False), kind)
        memo = Memo(element_name, of_nil)
        memo.find = getattr(self._walks, relation)(kind, name or ANY_ELEMENT, memo)
        return self._keep(memo, kind, bulk.FILLS.get(relation))

    def _keep(self, memo: Memo[Any], kind: Kind, fill: bulk.Fill | None = None) -> Memo[Any]:
        in_use = self._resting_on_selectors if kind.is_selector else self._in_use

        def start() -> None:
            in_use.append(memo)
            if fill and self.is_steady:
                try:
                    if kind.is_selector:
                        self._meter.survey(fill, self, kind, memo)
                    else:
                        fill(self, kind, memo)
                except FAILURES:
                    # A selector has failed on a node, about which the script may never ask.
                    memo.clear()
                    self.is_steady = False

        memo.start = start
        return memo

    def _watch(self, column: Column) -> None:
        self._new_name()
        if column.name in self._selector_reads or None in self._selector_reads:
            column.on_change.append(self._forget_selectors)

    def _forget_selectors(self, _: Node = None) -> None:
        self.is_steady = False
        while self._resting_on_selectors:
            self._resting_on_selectors.pop().clear()

    def _is_top(self, node: Element) -> bool:
        """This unit, or an earlier one of which a variable has kept a node."""
        unit = self.unit
        return node is unit or (unit is not None and node.tag == unit.tag and not self.holds(node))

    def _parent(self, node: Element) -> Node:
        return None if self._is_top(node) else node.getparent()

    def _of_own_type(self, relation: str, node: Element) -> object:
        return self.relation(relation, element_name(node))[node]
