"""Links from an attribute of one node to the ID of another."""

from collections import defaultdict
from functools import partial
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
        self._holders: defaultdict[str, dict[Element, None]] | None = None
        self._having = etree.XPath("descendant-or-self::*[@*[name() = $name]]")
        if ":" not in column.name:
            self._having = etree.XPath(f"descendant-or-self::*/@{column.name}/..")

    def forget(self) -> None:
        self._holders = None

    def note(self, node: Element) -> None:
        if self._holders is not None:
            self._holders[display(self._column[node])][node] = None

    def holders(self, value: Stored, unit: Element) -> list[Element]:
        column = self._column
        if self._holders is None:
            self._holders = defaultdict(dict)
            nodes = unit.iter("{*}*") if column.written else self._having(unit, name=column.name)
            for node in nodes:
                if column[node] is not None:
                    self.note(node)
        found = self._holders.get(display(value), ())
        return [node for node in found if column[node] == value and node not in self._removed]


class Links:
    def __init__(self, attributes: Attributes, parent: Memo[Element | None]) -> None:
        self.removed: set[Element] = set()
        self._attributes = attributes
        self._parent = parent
        self._unit: Element | None = None
        self._indexes: dict[str, _Index] = {}
        self._memos: list[Memo[Any]] = []

    def enter(self, unit: Element | None) -> None:
        self._unit = unit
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

    def _changed(self, index: _Index, node: Element) -> None:
        if self._attributes.at_once:
            index.note(node)
        else:
            index.forget()
        for memo in self._memos:
            memo.clear()

    def _holders(self, name: str, value: Stored) -> list[Element]:
        if value is None or self._unit is None:
            return []
        return self._indexes[name].holders(value, self._unit)

    def _linked(self, column: Column, node: Element) -> Element | None:
        for name in IDENTIFIERS:
            for found in self._holders(name, column[node]):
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
