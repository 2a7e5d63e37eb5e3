"""The built-ins that change the shape of a document."""

from collections.abc import Callable

from prosynth.proxml.runtime.faults import BadValue, Fault
from prosynth.proxml.runtime.meter import Meter
from prosynth.proxml.runtime.tree import Tree
from prosynth.proxml.runtime.values import is_xml_name, shown
from prosynth.proxml.source import shortened
from prosynth.support.xml import Element

_STEPS_AN_EDIT = 20


class Editor:
    """Each public method is the built-in of that name."""

    def __init__(self, tree: Tree, meter: Meter, on_edit: Callable[[], None]) -> None:
        self._tree = tree
        self._meter = meter
        self._on_edit = on_edit

    def add_child(self, node: Element | None, name: str) -> Element:
        parent = self._editable(node)
        parent.append(new := _new_element(parent, name))
        return new

    def add_before(self, node: Element | None, name: str) -> Element:
        node, parent = self._with_parent(node)
        node.addprevious(new := _new_element(parent, name))
        return new

    def add_after(self, node: Element | None, name: str) -> Element:
        node, parent = self._with_parent(node)
        tail, node.tail = node.tail, None
        node.addnext(new := _new_element(parent, name))
        new.tail = tail
        return new

    def remove(self, node: Element | None) -> None:
        if node is None or node in self._tree.links.removed:
            return
        node, parent = self._with_parent(node)
        # lxml would take the text that follows the node away with it.
        before = node.getprevious()
        if before is None:
            parent.text = _closed_up(parent.text, node.tail)
        else:
            before.tail = _closed_up(before.tail, node.tail)
        parent.remove(node)
        self._tree.links.removed.update(node.iter())

    def set_text(self, node: Element | None, text: str) -> None:
        node = self._editable(node)
        self._tree.links.removed.update(node.iterdescendants())
        del node[:]
        node.text = text

    def _editable(self, node: Element | None) -> Element:
        if node is None:
            raise BadValue("cannot be done: the node is nil")
        if self._tree.is_finished(node):
            raise BadValue("comes too late: the node's document has been written")
        # lxml climbs to the root at each edit, and no parser would read a far deeper tree back.
        depth, limits = sum(1 for _ in node.iterancestors()), self._meter.limits
        if depth > limits.recursion:
            raise Fault(limits.passed("recursion", "elements lie too deep inside each other"))
        self._meter.spend(_STEPS_AN_EDIT + depth)
        self._tree.forget()
        self._on_edit()
        return node

    def _with_parent(self, node: Element | None) -> tuple[Element, Element]:
        node = self._editable(node)
        parent = node.getparent()
        if parent is None or node is self._tree.unit:
            raise BadValue("cannot be done: the node has no parent")
        return node, parent


def _new_element(parent: Element, name: str) -> Element:
    """An element as it would be read, were its name written inside `parent`."""
    prefix, _, local = name.rpartition(":")
    namespace = parent.nsmap.get(prefix or None)
    if not is_xml_name(name) or (prefix and not namespace):
        raise BadValue(f"cannot be done: no element can be called {shortened(shown(name))} here")
    return parent.makeelement(f"{{{namespace}}}{local}" if namespace else local)


def _closed_up(before: str | None, after: str | None) -> str | None:
    """The text on both sides of a removed node, less the line on which the node stood."""
    if before and after and before.isspace() and after.isspace():
        return after
    return (before or "") + (after or "") or None
