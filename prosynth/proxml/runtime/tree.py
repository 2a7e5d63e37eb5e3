"""The ways from one node to others. Every answer is remembered, and none leads out of the unit."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Any

from prosynth.proxml.runtime.attributes import Attributes, Column
from prosynth.proxml.runtime.kinds import ANY_ELEMENT, Kind, Memo, Test
from prosynth.proxml.runtime.links import Links
from prosynth.proxml.runtime.meter import Meter
from prosynth.proxml.runtime.values import element_name
from prosynth.support.xml import Element

Node = Element | None
Nodes = tuple[Element, ...]
_LISTS = frozenset({"children", "descendants", "ancestors", "upward_all", "referrers"})
_OF_OWN_TYPE = frozenset({"next", "previous", "position"})


class Tree:
    def __init__(
        self, attributes: Attributes, meter: Meter, selector_reads: frozenset[str | None]
    ) -> None:
        self.unit: Node = None
        self.parent: Memo[Node] = Memo(Element.getparent, None)
        self.links = Links(attributes, self.parent)
        self._meter = meter
        self._kinds: dict[str, Kind] = {}
        self._relations: dict[tuple[str, str | None], Memo[Any]] = {}
        self._memos: list[dict[Any, Any]] = []
        self._selector_memos: list[dict[Any, Any]] = []
        self._selector_reads = selector_reads
        attributes.on_new_column.append(self._watch)

    def enter(self, unit: Node) -> None:
        self.unit = unit
        self.links.enter(unit)
        self.forget()

    def forget(self) -> None:
        """For a new unit, and after each change of shape."""
        self.parent.clear()
        self.parent[self.unit] = None
        for memo in self._memos:
            memo.clear()

    def define(self, name: str, subjects: Sequence[str], test: Test) -> None:
        """Name a selector, after any that its `subjects` name."""
        names = [each for subject in subjects for each in self.kind(subject).names]
        kind = self._kinds[name] = Kind(names, test)
        self._keep(kind.has, kind)

    def kind(self, name: str) -> Kind:
        if name not in self._kinds:
            kind = self._kinds[name] = Kind([name])
            self._keep(kind.has, kind)
        return self._kinds[name]

    def candidates(self, subjects: Sequence[str]) -> list[Element]:
        """In document order, the nodes with the element type of any of `subjects`."""
        tags = {tag for name in subjects for tag in self.kind(name).tags}
        return [] if self.unit is None else list(self.unit.iter(*tags))

    def relation(self, relation: str, name: str | None = None) -> Memo[Any]:
        memo = self._relations.get((relation, name))
        if memo is None:
            memo = self._relations[relation, name] = self._new_relation(relation, name)
        return memo

    def first(self, nodes: Iterable[Element], test: Test) -> Node:
        for node in nodes:
            self._meter.spend(1)
            if test(node):
                return node
        return None

    def _new_relation(self, relation: str, name: str | None) -> Memo[Any]:
        of_nil = () if relation in _LISTS else None
        if relation in ("linked", "referrers", "follow"):
            return self._keep(self.links.relation(relation, name or "", of_nil))
        if relation in ("name", "text"):
            return self._keep(Memo(element_name if relation == "name" else _text, None))
        if name is None and relation in _OF_OWN_TYPE:
            return self._keep(Memo(partial(self._of_own_type, relation), None))
        kind = self.kind(name or ANY_ELEMENT)
        if relation == "is":
            return self._keep(Memo(lambda node: bool(kind.has[node]), False), kind)
        memo: Memo[Any] = Memo(element_name, of_nil)
        memo.find = getattr(self, f"_{relation}")(kind, name or ANY_ELEMENT, memo)
        return self._keep(memo, kind)

    def _keep(self, memo: Memo[Any], kind: Kind | None = None) -> Memo[Any]:
        self._memos.append(memo)
        if kind and kind.is_selector:
            self._selector_memos.append(memo)
        return memo

    def _watch(self, column: Column) -> None:
        if column.name in self._selector_reads or None in self._selector_reads:
            column.on_change.append(self._forget_selectors)

    def _forget_selectors(self, _: Element) -> None:
        for memo in self._selector_memos:
            memo.clear()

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
        return lambda node: tuple(kind.among(node.iterchildren(kind.tags)))

    def _descendants(self, kind: Kind, *_: object) -> Callable[[Element], Nodes]:
        return lambda node: tuple(kind.among(node.iterdescendants(kind.tags)))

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
        found = None if node is self.unit else step(node)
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
        while found is None and node is not None and node is not self.unit:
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
    pieces = list(node.itertext())
    if len(pieces) == 1:
        return pieces[0].strip()
    if not any(piece.strip() for piece in _own_text(node)):
        return "".join(_text(child) for child in node.iterchildren("{*}*"))
    return " ".join("".join(pieces).split())


def _own_text(node: Element) -> list[str]:
    return [node.text or "", *(child.tail or "" for child in node)]
