"""`xpath()`: XPath 3.1 over a unit, with the values that the rules have given it so far."""

from copy import deepcopy
from decimal import Decimal
from functools import partial
from typing import Any

from elementpath import DocumentNode, ElementNode, XPathContext, XPathNode, get_node_tree

from prosynth.proxml.runtime.attributes import Attributes, Column
from prosynth.proxml.runtime.faults import Fault
from prosynth.proxml.runtime.meter import Meter
from prosynth.proxml.runtime.tree import Tree
from prosynth.proxml.runtime.values import Value, attribute_value
from prosynth.proxml.runtime.walks import own_text
from prosynth.proxml.runtime.writing import write_one
from prosynth.proxml.runtime.xpath_syntax import as_faults, compile_xpath
from prosynth.support.xml import Element


class XPaths:
    """elementpath works on a copy of the unit, which no path can leave.

    The copy is wrapped once for each shape of the unit, and changed attributes are carried over.
    """

    def __init__(self, tree: Tree, attributes: Attributes, meter: Meter) -> None:
        self._tree = tree
        self._attributes = attributes
        self._meter = meter
        self._compiled: dict[tuple[str, tuple[tuple[str, str], ...]], Any] = {}
        self._document: Any = None
        self._namespaces: tuple[tuple[str, str], ...] = ()
        self._copies: dict[Element, Element] = {}
        self._originals: dict[Element, Element] = {}
        self._stale: dict[str, list[Element] | None] = {}
        """By attribute, the nodes whose copy is out of date; None for all that were written."""
        for column in attributes.values():
            self._watch(column)
        attributes.on_new_column.append(self._watch)

    def forget(self) -> None:
        self._document = None
        self._stale.clear()

    def evaluate(self, expression: str, node: Element | None) -> Value:
        """No item is nil, one is itself, and several are a list."""
        if node is None or self._tree.unit is None or node in self._tree.links.removed:
            return None
        if self._document is None:
            self._wrap(self._tree.unit)
        self._refresh()
        key = expression, self._namespaces
        if key not in self._compiled:
            self._compiled[key] = compile_xpath(expression, dict(self._namespaces), self._meter)
        context = XPathContext(self._document, item=self._document.elements[self._copies[node]])
        with as_faults():
            items = tuple(map(self._value, self._compiled[key].select_flatten(context)))
        self._meter.allow_list(len(items))
        return items if len(items) > 1 else items[0] if items else None

    def _wrap(self, unit: Element) -> None:
        copy = deepcopy(unit)
        copy.tail = None
        self._copies = dict(zip(unit.iter(), copy.iter(), strict=True))
        self._originals = {theirs: ours for ours, theirs in self._copies.items()}
        self._meter.spend(len(self._copies))
        # As with text(), layout does not count: a NUC is "aI" however its file was indented.
        for node in copy.iter("{*}*"):
            if len(node) and not "".join(own_text(node)).strip():
                node.text = None
                for child in node:
                    child.tail = None
        self._namespaces = tuple((prefix or "", uri) for prefix, uri in unit.nsmap.items())
        whole: Any = copy.getroottree()
        self._document = get_node_tree(whole)
        self._stale = dict.fromkeys(sorted(self._attributes))

    def _watch(self, column: Column) -> None:
        column.on_change.append(partial(self._changed, column.name))

    def _changed(self, name: str, node: Element) -> None:
        if not self._attributes.at_once:
            self._stale[name] = None
        elif (nodes := self._stale.setdefault(name, [])) is not None:
            nodes.append(node)

    def _refresh(self) -> None:
        for name, nodes in sorted(self._stale.items()):
            column = self._attributes[name]
            for node in column.written if nodes is None else nodes:
                if (copy := self._copies.get(node)) is not None:
                    write_one(column, copy, column[node])
                    # elementpath has no public way to make a node read its attributes again.
                    wrapped = self._document.elements[copy]
                    if hasattr(wrapped, "_attributes"):
                        del wrapped._attributes
        self._stale.clear()

    def _value(self, item: object) -> Value:
        if isinstance(item, DocumentNode):
            return self._tree.unit
        if isinstance(item, ElementNode):
            copy: Any = item.value
            return self._originals.get(copy, item.string_value)
        if isinstance(item, XPathNode):
            return attribute_value(item.string_value)
        if isinstance(item, bool):
            return item
        if isinstance(item, int | float | Decimal):
            number = float(item)
            return number if number == number else None
        if callable(item):
            raise Fault("xpath() cannot give a map or a function")
        return str(item)
