"""The nodes of a unit in lists, so that a question can be answered for all of them at once."""

from collections import defaultdict
from functools import cached_property
from itertools import chain, islice

from prosynth.support.xml import Element

_FEW = 1
_MOST_NODES = 300_000
"""In a larger unit, an answer for every node would take more memory than it saves time."""


class Outline:
    """It holds for one shape of one unit."""

    def __init__(self, unit: Element | None) -> None:
        self.unit = unit
        self._absences = 0
        self._names: dict[object, set[object]] = {}

    @cached_property
    def nodes(self) -> list[Element]:
        """In document order; none if there are too many."""
        nodes = [] if self.unit is None else list(islice(self.unit.iter("*"), _MOST_NODES))
        return nodes if len(nodes) < _MOST_NODES else []

    @cached_property
    def blank(self) -> dict[Element | None, None]:
        return dict.fromkeys(self.nodes)

    @cached_property
    def childless(self) -> dict[Element | None, tuple[()]]:
        return dict.fromkeys(self.nodes, ())

    @cached_property
    def is_all_elements(self) -> bool:
        """Whether it is free of comments and processing instructions."""
        return len(list(self.nodes[0].iter())) == len(self.nodes)

    @cached_property
    def by_tag(self) -> dict[object, list[Element]]:
        groups: dict[object, list[Element]] = defaultdict(list)
        for node in self.nodes:
            groups[node.tag].append(node)
        return groups

    @cached_property
    def has_namespaces(self) -> bool:
        return any(str(tag).startswith("{") for tag in self.by_tag)

    def lacks(self, tag: object, attribute: str) -> bool:
        """Of an attribute that one node lacks: whether all of its type are known to.

        To find out pays only if the rules seek several that are missing.
        """
        self._absences += 1
        return self._absences > _FEW and not self._may_have(tag, attribute)

    def may_have(self, attribute: str) -> list[Element]:
        """In document order, the nodes of each type on which the XML has the attribute."""
        tags = [tag for tag in self.by_tag if self._may_have(tag, attribute)]
        if len(tags) == 1:
            return self.by_tag[tags[0]]
        return list(self.nodes[0].iter(*map(str, tags))) if tags else []

    def _may_have(self, tag: object, attribute: str) -> bool:
        if tag not in self._names:
            self._names[tag] = set(chain.from_iterable(map(Element.keys, self.by_tag[tag])))
        return attribute in self._names[tag] or self._has_dtd

    @cached_property
    def _has_dtd(self) -> bool:
        """A DTD can give attributes by default, which no node lists."""
        return bool(self.nodes[0].getroottree().docinfo.doctype)
