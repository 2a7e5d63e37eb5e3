"""The ways from one node to others. Every answer is remembered, and none leads out of the unit."""

from collections.abc import Callable, Iterable, Sequence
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
from prosynth.support.xml import Element

Node = Element | None
Nodes = tuple[Element, ...]
_LISTS = frozenset({"children", "descendants", "ancestors", "upward_all", "referrers"})
_NODES_A_STEP = 2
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
            memo = Memo(element_name if relation == "name" else _text, None)
            return self._keep(memo, anything, bulk.FILLS.get(relation))
        if name is None and relation in _OF_OWN_TYPE:
            return self._keep(Memo(partial(self._of_own_type, relation), None), anything)
        kind = self.kind(name or ANY_ELEMENT)
        if relation == "is":
            return self._keep(Memo(lambda node: bool(kind.has[node]), False), kind)
        memo = Memo(element_name, of_nil)
        memo.find = getattr(self, f"_{relation}")(kind, name or ANY_ELEMENT, memo)
        return self._keep(memo, kind, bulk.FILLS.get(relation))

    def _keep(self, memo: Memo[Any], kind: Kind, fill: bulk.Fill | None = None) -> Memo[Any]:
        in_use, meter = (
            self._resting_on_selectors if kind.is_selector else self._in_use,
            self._meter,
        )

        def start() -> None:
            in_use.append(memo)
            if fill and self.is_steady:
                steps = meter.steps
                try:
                    fill(self, kind, memo)
                except FAILURES:
                    # A selector has failed on a node, about which the script may never ask.
                    memo.clear()
                    self.is_steady = False
                meter.steps = steps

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

    def _listed(self, nodes: Iterable[Element]) -> Nodes:
        found = tuple(nodes)
        if not self.is_steady:
            self._meter.spend(len(found) // _NODES_A_STEP)
        return found

    def _of_own_type(self, relation: str, node: Element) -> object:
        return self.relation(relation, element_name(node))[node]

    # Each method below makes the function that finds one relation's answer for a node.

    def _child(self, kind: Kind, *_: object) -> Callable[[Element], Node]:
        def child(node: Element) -> Node:
            for found in kind.among(node.iterchildren(kind.tags)):
                return found
            return None

        return child

    def _children(self, kind: Kind, *_: object) -> Callable[[Element], Nodes]:
        return lambda node: self._listed(kind.among(node.iterchildren(kind.tags)))

    def _descendants(self, kind: Kind, *_: object) -> Callable[[Element], Nodes]:
        return lambda node: self._listed(kind.among(node.iterdescendants(kind.tags)))

    def _ancestor(self, kind: Kind, *_: object) -> Callable[[Element], Node]:
        parent, has = self.parent, kind.has

        def ancestor(node: Element) -> Node:
            above = parent[node]
            while above is not None and not has[above]:
                above = parent[above]
            return above

        return ancestor

    def _ancestors(self, _: Kind, name: str, __: object) -> Callable[[Element], Nodes]:
        ancestor = self.relation("ancestor", name)

        def ancestors(node: Element) -> Nodes:
            found = []
            while (node := ancestor[node]) is not None:
                found.append(node)
            return tuple(found)

        return ancestors

    def _upward(self, _: Kind, name: str, __: object) -> Callable[[Element], Node]:
        parent = self.parent
        child, ancestor = self.relation("child", name), self.relation("ancestor", name)

        def upward(node: Element) -> Node:
            found: Node = child[parent[node]]
            return ancestor[node] if found is None else found

        return upward

    def _upward_all(self, _: Kind, name: str, __: object) -> Callable[[Element], Nodes]:
        children, ancestors = self.relation("children", name), self.relation("ancestors", name)
        return lambda node: children[self.parent[node]] or ancestors[node]

    def _position(self, kind: Kind, name: str, memo: Memo[Any]) -> Callable[[Element], object]:
        children = self.relation("children", name)

        def position(node: Element) -> object:
            if not kind.has[node]:
                return None
            siblings = children[self.parent[node]] or (node,)
            memo.update({each: float(index) for index, each in enumerate(siblings, 1)})
            return memo.get(node)

        return position

    def _next_sibling(self, kind: Kind, _: str, memo: Memo[Node]) -> Callable[[Element], Node]:
        return partial(self._beside, kind, memo, Element.getnext)

    def _previous_sibling(self, kind: Kind, _: str, memo: Memo[Node]) -> Callable[[Element], Node]:
        return partial(self._beside, kind, memo, Element.getprevious)

    def _next(self, kind: Kind, _: str, memo: Memo[Node]) -> Callable[[Element], Node]:
        def first_within(node: Element) -> Node:
            return next(iter(kind.among(node.iter(kind.tags))), None)

        return partial(self._beyond, first_within, memo, Element.getnext)

    def _previous(self, kind: Kind, _: str, memo: Memo[Node]) -> Callable[[Element], Node]:
        def last_within(node: Element) -> Node:
            found = list(kind.among(node.iter(kind.tags)))
            return found[-1] if found else None

        return partial(self._beyond, last_within, memo, Element.getprevious)

    # A search gives its answer to every node that it passed, so no stretch is searched twice.

    def _beside(
        self, kind: Kind, memo: Memo[Node], step: Callable[[Element], Node], node: Element
    ) -> Node:
        passed = []
        found = None if self.parent[node] is None else step(node)
        while found is not None and not (isinstance(found.tag, str) and kind.has[found]):
            if found in memo:
                found = memo[found]
                break
            passed.append(found)
            found = step(found)
        memo.update(dict.fromkeys(passed, found))
        return found

    def _beyond(
        self,
        within: Callable[[Element], Node],
        memo: Memo[Node],
        step: Callable[[Element], Node],
        start: Element,
    ) -> Node:
        passed = []
        node: Node = start
        found = None
        while found is None and node is not None and self.parent[node] is not None:
            if node in memo:
                found = memo[node]
                break
            passed.append(node)
            sibling = step(node)
            if sibling is None:
                node = self.parent[node]
            else:
                node, found = sibling, within(sibling)
        memo.update(dict.fromkeys(passed, found))
        return found


def _text(node: Element) -> str:
    """All the text inside, without layout: spaces count only where text and elements mix."""
    if not len(node):
        return (node.text or "").strip()
    if not "".join(_own_text(node)).strip():
        return "".join([_text(child) for child in node if isinstance(child.tag, str)])
    pieces = list(node.itertext())
    if len(pieces) == 1:
        return pieces[0].strip()
    return " ".join("".join(pieces).split())


def _own_text(node: Element) -> list[str]:
    return [node.text or "", *[child.tail or "" for child in node]]
