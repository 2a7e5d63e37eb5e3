"""Element types and named selectors, which are used alike."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Generic, TypeVar

from prosynth.proxml.runtime.faults import Fault
from prosynth.proxml.runtime.values import is_xml_name, shown
from prosynth.proxml.source import shortened
from prosynth.support.xml import Element

Answer = TypeVar("Answer")
Test = Callable[[Element], object]
ANY_ELEMENT = "*"


class Memo(dict[Element | None, Answer], Generic[Answer]):
    """The answers to one question about nodes. Compiled code asks it by subscript."""

    __slots__ = ("find", "of_nil", "start")

    def __init__(self, find: Callable[[Element], Answer], of_nil: Answer) -> None:
        self.find = find
        self.of_nil = of_nil
        self.start: Callable[[], None] = lambda: None
        """Called at the first question after it was emptied. It may answer many at once."""

    def __missing__(self, node: Element | None) -> Answer:
        if not self:
            self.start()
            if node in self:
                return self[node]
        answer = self[node] = self.of_nil if node is None else self.find(node)
        return answer


class Kind:
    """A set of nodes. lxml picks candidates by their `tags`; a test, if any, does the rest."""

    def __init__(self, names: Sequence[str], test: Test | None = None) -> None:
        for name in names:
            if name != ANY_ELEMENT and not is_xml_name(name):
                raise Fault(f"{shortened(shown(name))} cannot be the name of an element")
        local_names = {name.rpartition(":")[2] for name in names}
        self.names = names
        self.tags = tuple("{*}" + name for name in sorted(local_names))
        self.is_selector = test is not None
        self.has: Memo[object] = Memo(test or self._has_name, False)
        self.members: Memo[list[Element]] = Memo(self._members, [])
        """Those on or under a node, in document order."""
        self.tags_suffice = test is None and local_names == set(names)

    def among(self, candidates: Iterator[Element]) -> Iterable[Element]:
        return candidates if self.tags_suffice else filter(self.has.__getitem__, candidates)

    def _members(self, top: Element) -> list[Element]:
        return list(self.among(top.iter(self.tags)))

    def _has_name(self, node: Element) -> bool:
        name, tag = self.names[0], str(node.tag)
        if tag == name or name == ANY_ELEMENT:
            return True
        if tag[0] != "{":
            return False
        local = tag.rpartition("}")[2]
        return name in (local, f"{node.prefix}:{local}")
