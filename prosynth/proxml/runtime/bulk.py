"""Relations answered for a whole unit at once, in loops that run mostly in C.

Asking node by node gives the same answers, at several times the cost. A node that is left out
here is still answered in that way.
"""

from collections import defaultdict
from collections.abc import Callable
from itertools import chain, pairwise
from operator import itemgetter
from typing import TYPE_CHECKING, Any

from prosynth.proxml.runtime.kinds import ANY_ELEMENT, Kind, Memo
from prosynth.support.xml import Element

if TYPE_CHECKING:
    from prosynth.proxml.runtime.tree import Tree

Fill = Callable[["Tree", Kind, Memo[Any]], None]

_CONTENT = itemgetter(slice(None))


def parent(tree: "Tree", _: Kind, memo: Memo[Any]) -> None:
    below = tree.outline.nodes[1:]
    memo.update(zip(below, map(Element.getparent, below), strict=True))


def has(tree: "Tree", kind: Kind, memo: Memo[Any]) -> None:
    found: dict[Element | None, bool]
    if kind.tags_suffice:
        found = dict.fromkeys(tree.members(kind), True)
    else:
        test, candidates = memo.find, tree.outline.nodes[0].iter(kind.tags)
        found = {node: True for node in candidates if test(node)}
    memo.update(tree.outline.blank)
    memo.update(found)


def members(tree: "Tree", kind: Kind, memo: Memo[Any]) -> None:
    outline = tree.outline
    if kind.tags_suffice and not outline.has_namespaces:
        (name,) = kind.names
        memo[tree.unit] = outline.nodes if name == ANY_ELEMENT else outline.by_tag.get(name, [])


def name(tree: "Tree", _: Kind, memo: Memo[Any]) -> None:
    for tag, nodes in () if tree.outline.has_namespaces else tree.outline.by_tag.items():
        memo.update(dict.fromkeys(nodes, tag))


def child(tree: "Tree", kind: Kind, memo: Memo[Any]) -> None:
    members = tree.members(kind)[::-1]
    memo.update(tree.outline.blank)
    memo.update(zip(map(tree.parent.__getitem__, members), members, strict=True))
    memo[None] = None


def children(tree: "Tree", kind: Kind, memo: Memo[Any]) -> None:
    members, outline = tree.members(kind), tree.outline
    if members is outline.nodes and outline.is_all_elements:
        memo.update(zip(members, map(tuple, map(_CONTENT, members)), strict=True))
        return
    families: dict[Element | None, list[Element]] = defaultdict(list)
    for above, member in zip(map(tree.parent.__getitem__, members), members, strict=True):
        families[above].append(member)
    memo.update(outline.childless)
    memo.update(zip(families, map(tuple, families.values()), strict=True))
    memo[None] = ()


def ancestor(tree: "Tree", kind: Kind, memo: Memo[Any]) -> None:
    members = tree.members(kind)
    memo.update(tree.outline.blank)
    for member in members:
        for node in member.iterdescendants():
            memo[node] = member


def upward(tree: "Tree", kind: Kind, memo: Memo[Any]) -> None:
    members = tree.members(kind)[::-1]
    firsts = dict(zip(map(tree.parent.__getitem__, members), members, strict=True))
    ancestor(tree, kind, memo)
    for above, first in firsts.items():
        for node in () if above is None else above[:]:
            memo[node] = first


def following(tree: "Tree", kind: Kind, memo: Memo[Any]) -> None:
    memo.update(pairwise([*_in_a_row(tree, kind), None]))


def preceding(tree: "Tree", kind: Kind, memo: Memo[Any]) -> None:
    memo.update(pairwise([*_in_a_row(tree, kind)[::-1], None]))


def follow(attribute: str, tree: "Tree", _: Kind, memo: Memo[Any]) -> None:
    for bearer, target in tree.links.all_of(attribute):
        memo[bearer] = target
        for node in bearer.iterdescendants():
            memo[node] = target


def _in_a_row(tree: "Tree", kind: Kind) -> list[Element]:
    """The members, unless one lies inside another."""
    members = tree.members(kind)
    inner = chain.from_iterable(map(Element.iterdescendants, filter(len, members)))
    return members if set(members).isdisjoint(inner) else []


FILLS: dict[str, Fill] = {
    "name": name,
    "child": child,
    "children": children,
    "ancestor": ancestor,
    "upward": upward,
    "next": following,
    "previous": preceding,
}
