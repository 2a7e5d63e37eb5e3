"""Relations answered for one node at a time, by walking the tree."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import TYPE_CHECKING, Any

from prosynth.proxml.runtime.kinds import Kind, Memo
from prosynth.proxml.runtime.meter import Meter
from prosynth.support.xml import Element

if TYPE_CHECKING:
    from prosynth.proxml.runtime.tree import Tree

Node = Element | None
Nodes = tuple[Element, ...]

_NODES_A_STEP = 2


class Walks:
    """Each public method makes the function that finds one relation's answer for a node."""

    def __init__(self, tree: "Tree", meter: Meter) -> None:
        self._tree = tree
        self._meter = meter

    def child(self, kind: Kind, *_: object) -> Callable[[Element], Node]:
        def child(node: Element) -> Node:
            for found in kind.among(node.iterchildren(kind.tags)):
                return found
            return None

        return child

    def children(self, kind: Kind, *_: object) -> Callable[[Element], Nodes]:
        return lambda node: self._listed(kind.among(node.iterchildren(kind.tags)))

    def descendants(self, kind: Kind, *_: object) -> Callable[[Element], Nodes]:
        return lambda node: self._listed(kind.among(node.iterdescendants(kind.tags)))

    def ancestor(self, kind: Kind, *_: object) -> Callable[[Element], Node]:
        parent, has = self._tree.parent, kind.has

        def ancestor(node: Element) -> Node:
            above = parent[node]
            while above is not None and not has[above]:
                above = parent[above]
            return above

        return ancestor

    def ancestors(self, _: Kind, name: str, __: object) -> Callable[[Element], Nodes]:
        ancestor = self._tree.relation("ancestor", name)

        def ancestors(node: Element) -> Nodes:
            found = []
            while (node := ancestor[node]) is not None:
                found.append(node)
            return tuple(found)

        return ancestors

    def upward(self, _: Kind, name: str, __: object) -> Callable[[Element], Node]:
        parent = self._tree.parent
        child, ancestor = self._tree.relation("child", name), self._tree.relation("ancestor", name)

        def upward(node: Element) -> Node:
            found: Node = child[parent[node]]
            return ancestor[node] if found is None else found

        return upward

    def upward_all(self, _: Kind, name: str, __: object) -> Callable[[Element], Nodes]:
        children, ancestors = (
            self._tree.relation("children", name),
            self._tree.relation("ancestors", name),
        )
        return lambda node: children[self._tree.parent[node]] or ancestors[node]

    def position(self, kind: Kind, name: str, memo: Memo[Any]) -> Callable[[Element], object]:
        children = self._tree.relation("children", name)

        def position(node: Element) -> object:
            if not kind.has[node]:
                return None
            siblings = children[self._tree.parent[node]] or (node,)
            memo.update({each: float(index) for index, each in enumerate(siblings, 1)})
            return memo.get(node)

        return position

    def next_sibling(self, kind: Kind, _: str, memo: Memo[Node]) -> Callable[[Element], Node]:
        return partial(self._beside, kind, memo, Element.getnext)

    def previous_sibling(self, kind: Kind, _: str, memo: Memo[Node]) -> Callable[[Element], Node]:
        return partial(self._beside, kind, memo, Element.getprevious)

    def next(self, kind: Kind, _: str, memo: Memo[Node]) -> Callable[[Element], Node]:
        def first_within(node: Element) -> Node:
            return next(iter(kind.among(node.iter(kind.tags))), None)

        return partial(self._beyond, first_within, memo, Element.getnext)

    def previous(self, kind: Kind, _: str, memo: Memo[Node]) -> Callable[[Element], Node]:
        def last_within(node: Element) -> Node:
            found = list(kind.among(node.iter(kind.tags)))
            return found[-1] if found else None

        return partial(self._beyond, last_within, memo, Element.getprevious)

    def _listed(self, nodes: Iterable[Element]) -> Nodes:
        found = tuple(nodes)
        if not self._tree.is_steady:
            self._meter.spend(len(found) // _NODES_A_STEP)
        return found

    # A search gives its answer to every node that it passed, so no stretch is searched twice.

    def _beside(
        self, kind: Kind, memo: Memo[Node], step: Callable[[Element], Node], node: Element
    ) -> Node:
        passed = []
        found = None if self._tree.parent[node] is None else step(node)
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
        while found is None and node is not None and self._tree.parent[node] is not None:
            if node in memo:
                found = memo[node]
                break
            passed.append(node)
            sibling = step(node)
            if sibling is None:
                node = self._tree.parent[node]
            else:
                node, found = sibling, within(sibling)
        memo.update(dict.fromkeys(passed, found))
        return found


def text_of(node: Element) -> str:
    """All the text inside, without layout: spaces count only where text and elements mix."""
    if not len(node):
        return (node.text or "").strip()
    if not "".join(own_text(node)).strip():
        return "".join([text_of(child) for child in node[:] if isinstance(child.tag, str)])
    pieces = list(node.itertext())
    if len(pieces) == 1:
        return pieces[0].strip()
    return " ".join("".join(pieces).split())


def own_text(node: Element) -> list[str]:
    return [node.text or "", *[child.tail or "" for child in node[:]]]
