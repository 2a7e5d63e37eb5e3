"""Attributes while a unit is being worked on: at full precision, and off the XML until the end."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import filterfalse, repeat
from operator import itemgetter

from prosynth.proxml.runtime.faults import Fault
from prosynth.proxml.runtime.maths import combined, combined_floats
from prosynth.proxml.runtime.outline import Outline
from prosynth.proxml.runtime.values import (
    Number,
    Stored,
    Symbolic,
    attribute_value,
    display,
    is_xml_name,
    number,
    plain,
    shown,
)
from prosynth.proxml.source import Span, shortened
from prosynth.support.xml import Element

# A node, its new value, the firing that set it and the index of the statement's site.
Assignment = tuple[Element, Stored, int, int]
_NODE_AND_VALUE = itemgetter(0, 1)
_XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace"


class Column(dict[Element | None, Stored]):
    """One attribute's value on every node, read from the XML at first need."""

    __slots__ = (
        "assignments",
        "attributes",
        "divisors",
        "factors",
        "name",
        "on_change",
        "places",
        "terms",
        "written",
    )

    def __init__(self, name: str, attributes: "Attributes") -> None:
        self.name = name
        self.attributes = attributes
        self.places = attributes.decimals.get(name)
        """How many decimals it is written with, if a script has said."""
        self.written: dict[Element, Stored] = {}
        self.on_change: list[Callable[[Element], None]] = []
        # What an unordered pass has asked for so far.
        self.assignments: list[Assignment] = []
        self.factors: defaultdict[Element, list[Number]] = defaultdict(list)
        self.divisors: defaultdict[Element, list[Number]] = defaultdict(list)
        self.terms: defaultdict[Element, list[Number]] = defaultdict(list)

    def __missing__(self, node: Element | None) -> Stored:
        value = None if node is None else attribute_value(node.get(self.name))
        if node is not None and (outline := self.attributes.outline):
            # A rule that reads one node's attribute will want it from the others of that type.
            tag = node.tag
            nodes = outline.by_tag.get(tag, [])
            if self.written:
                nodes = list(filterfalse(self.__contains__, nodes))
            if value is None and nodes and outline.lacks(tag, self.name):
                self.update(dict.fromkeys(nodes))
            else:
                texts = map(Element.get, nodes, repeat(self.name.encode()))
                self.update(zip(nodes, map(attribute_value, texts), strict=True))
        self[node] = value
        return value

    def key(self, node: Element) -> str | None:
        """lxml's name for the attribute."""
        return self.name

    def put(self, node: Element, value: Stored) -> None:
        self[node] = self.written[node] = value
        self.changed(node)

    def changed(self, node: Element) -> None:
        for notify in self.on_change:
            notify(node)

    def base(self, node: Element, scaled: bool) -> Number:
        """What factors and terms act on."""
        value = self[node]
        if type(value) is float:
            return value
        if value is None:
            return 1.0 if scaled else 0.0
        if isinstance(value, str):
            found = shortened(shown(value))
            raise Fault(f"{self.name} is {found}, so no arithmetic can be done on it", node=node)
        return number(value)

    def forget_requests(self) -> None:
        self.assignments.clear()
        self.factors.clear()
        self.divisors.clear()
        self.terms.clear()


class _PrefixedColumn(Column):
    __slots__ = ()

    def __missing__(self, node: Element | None) -> Stored:
        key = None if node is None else self.key(node)
        value = self[node] = attribute_value(node.get(key)) if key and node is not None else None
        return value

    def key(self, node: Element) -> str | None:
        prefix, _, local = self.name.partition(":")
        namespace = _XML_NAMESPACE if prefix == "xml" else node.nsmap.get(prefix)
        return namespace and f"{{{namespace}}}{local}"


class Attributes(dict[str, Column]):
    """The columns by name."""

    def __init__(self, sites: Sequence[Span], decimals: Mapping[str, int], symbolic: bool) -> None:
        self.at_once = False
        """Whether the pass under way is an ordered one."""
        self.outline: Outline | None = None
        """Of the unit, while its shape holds."""
        self.on_new_column: list[Callable[[Column], None]] = []
        self._sites = sites
        self.decimals = decimals
        self._symbolic = symbolic
        self._combined: Callable[..., Number] = combined if symbolic else combined_floats

    def __missing__(self, name: str) -> Column:
        if not is_xml_name(name):
            raise Fault(f"{shortened(shown(name))} cannot be the name of an attribute")
        column = self[name] = (_PrefixedColumn if ":" in name else Column)(name, self)
        for notify in self.on_new_column:
            notify(column)
        return column

    def forget_unit(self) -> None:
        for column in self.values():
            if column:
                column.clear()
                column.written.clear()

    def assign(self, column: Column, node: Element, value: Stored, firing: int, site: int) -> None:
        if self.at_once:
            column.put(node, value)
        else:
            column.assignments.append((node, value, firing, site))

    def multiply(self, column: Column, node: Element, factor: Number) -> None:
        if self.at_once:
            column.put(node, self._combined(column.base(node, True), [factor], (), ()))
        else:
            column.factors[node].append(factor)

    def divide(self, column: Column, node: Element, divisor: Number) -> None:
        if plain(divisor) == 0:
            raise ZeroDivisionError
        if self.at_once:
            column.put(node, self._combined(column.base(node, True), (), [divisor], ()))
        else:
            column.divisors[node].append(divisor)

    def add(self, column: Column, node: Element, term: Number) -> None:
        if self.at_once:
            column.put(node, self._combined(column.base(node, False), (), (), [term]))
        else:
            column.terms[node].append(term)

    def settle(self, column: Column) -> None:
        """Carry out what an unordered pass asked for, which is something."""
        changed = dict(map(_NODE_AND_VALUE, column.assignments))
        if len(changed) < len(column.assignments):
            changed = dict(self._agreed(column))
        written = column.written
        column.update(changed)
        written.update(changed)
        factors, divisors, terms = column.factors, column.divisors, column.terms
        only_factors = not (divisors or terms or self._symbolic)
        for node in factors if only_factors else factors | divisors | terms:
            base = column[node]
            if only_factors and type(base) is float:
                column[node] = written[node] = base * math.prod(sorted(factors[node]))  # type: ignore[type-var,arg-type]
                continue
            base = column.base(node, node in factors or node in divisors)
            parts = factors.get(node, ()), divisors.get(node, ()), terms.get(node, ())
            try:
                column[node] = written[node] = self._combined(base, *parts)
            except (ArithmeticError, ValueError):
                raise Fault(f"{column.name} grows too large for a number", node=node) from None
        column.forget_requests()
        column.changed(next(iter(written)))

    def _agreed(self, column: Column) -> Iterator[tuple[Element, Stored]]:
        last_of_firing = {(each[0], each[2]): each for each in column.assignments}
        first: dict[Element, tuple[Stored, int]] = {}
        for node, value, _, site in last_of_firing.values():
            other, other_site = first.setdefault(node, (value, site))
            if not _are_alike(value, other):
                ours, theirs = (_exactly(each, value, other) for each in (value, other))
                where = self._sites[other_site].file_and_line
                if site == other_site:
                    where += ", in another firing"
                message = f"{column.name} is set to {ours} here, but to {theirs} at {where}"
                raise Fault(f"{message}, in the same pass", self._sites[site], node)
        return ((node, value) for node, (value, _) in first.items())


def _are_alike(one: Stored, other: Stored) -> bool:
    """Equal, and written alike: otherwise the order of the rules would show in the output."""
    if one is other:
        return True
    if isinstance(one, Symbolic) or isinstance(other, Symbolic):
        return plain(one) == plain(other)
    return one == other and display(one) == display(other)


def _exactly(value: Stored, *both: Stored) -> str:
    """All the digits of a number, if ten do not tell the two apart."""
    is_close = len({shown(plain(each)) for each in both}) == 1
    return repr(plain(value)) if is_close else shortened(shown(plain(value)))
