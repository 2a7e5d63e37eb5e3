"""Links from an attribute of one node to the ID of another."""

from collections import defaultdict
from functools import partial
from itertools import count
from typing import Any

from lxml import etree

from prosynth.proxml.runtime.attributes import Attributes, Column
from prosynth.proxml.runtime.kinds import Memo
from prosynth.proxml.runtime.values import Stored, display
from prosynth.support.xml import Element

IDENTIFIERS = ("ID", "id", "xml:id")


class _Index:
    """The nodes on which one attribute has each value."""

    def __init__(self, column: Column, removed: set[Element]) -> None:
        self._column = column
        self._removed = removed
        self._holders: defaultdict[Stored, dict[Element, None]] | None = None
        self._order: dict[Element, int] | None = None
        """Each node's place in the document. None while all holders were noted in that order."""
        test = "*[name() = $name]" if ":" in column.name else column.name
        self._values = etree.XPath(f"descendant-or-self::*/@{test}")

    def forget(self) -> None:
        self._holders = self._order = None

    def note(self, node: Element) -> None:
        if self._holders is not None:
            self._holders[_key(self._column[node])][node] = None
            self._order = self._order or {}

    def bearers(self, unit: Element) -> list[Element]:
        """In document order, the nodes that have the attribute."""
        column, outline = self._column, self._column.attributes.outline
        if column.written:
            nodes = list(unit.iter("*"))
        elif outline and ":" not in column.name:
            nodes = outline.may_have(column.name)
        else:
            nodes = [value.getparent() for value in self._values(unit, name=column.name)]
        return [node for node in nodes if column[node] is not None]

    def holders(self, value: Stored, unit: Element) -> list[Element]:
        column = self._column
        if self._holders is None:
            self._holders = defaultdict(dict)
            for node in self.bearers(unit):
                self._holders[_key(column[node])][node] = None
        found = self._holders.get(_key(value), ())
        nodes = [node for node in found if column[node] == value and node not in self._removed]
        if self._order is None or len(nodes) < 2:
            return nodes
        if not all(map(self._order.__contains__, nodes)):
            self._order = dict.fromkeys(nodes, -1) | dict(zip(unit.iter(), count()))
        return sorted(nodes, key=self._order.__getitem__)


def _key(value: Stored) -> str:
    return value if type(value) is str else display(value)


class Links:
    def __init__(self, attributes: Attributes, parent: Memo[Element | None]) -> None:
        self.removed: set[Element] = set()
        self._attributes = attributes
        self._parent = parent
        self._unit: Element | None = None
        self._are_changing = False
        self._indexes: dict[str, _Index] = {}
        self._memos: list[Memo[Any]] = []

    def enter(self, unit: Element | None) -> None:
        self._unit, self._are_changing = unit, False
        self.removed.clear()
        for index in self._indexes.values():
            index.forget()

    def relation(self, relation: str, name: str, of_nil: object) -> Memo[Any]:
        for each in (name, *IDENTIFIERS):
            if each not in self._indexes:
                column = self._attributes[each]
                index = self._indexes[each] = _Index(column, self.removed)
                column.on_change.append(partial(self._changed, index))
        memo = Memo(partial(getattr(self, f"_{relation}"), self._attributes[name]), of_nil)
        self._memos.append(memo)
        return memo

    def all_of(self, name: str) -> list[tuple[Element, Element | None]]:
        """Each node that has the link, and where it leads; none while links keep changing."""
        if self._unit is None or self._are_changing:
            return []
        column = self._attributes[name]
        bearers = self._indexes[name].bearers(self._unit)
        return [(bearer, self._linked(column, bearer)) for bearer in bearers]

    def _changed(self, index: _Index, node: Element) -> None:
        if self._attributes.at_once:
            index.note(node)
            self._are_changing = True
        else:
            index.forget()
        for memo in self._memos:
            memo.clear()

    def _holders(self, name: str, value: Stored) -> list[Element]:
        if value is None or self._unit is None:
            return []
        return self._indexes[name].holders(value, self._unit)

    def _linked(self, column: Column, node: Element) -> Element | None:
        value = column[node]
        for name in IDENTIFIERS:
            for found in self._holders(name, value):
                return found
        return None

    def _follow(self, column: Column, node: Element | None) -> Element | None:
        """The link of the node or of the nearest above it that has one."""
        while node is not None and column[node] is None:
            node = self._parent[node]
        return None if node is None else self._linked(column, node)

    def _referrers(self, column: Column, node: Element) -> tuple[Element, ...]:
        values = (self._attributes[name][node] for name in IDENTIFIERS)
        identifier = next((value for value in values if value is not None), None)
        return tuple(self._holders(column.name, identifier))
