"""What is wrong with a tree that was written or edited by hand."""

from collections.abc import Iterator

from prosynth.phonology.inventory import PHONES
from prosynth.structure.phones import phones, symbol
from prosynth.structure.schema import requirements, vocabulary
from prosynth.structure.values import describe
from prosynth.support.xml import Element

_HEEDED = ("IP", "AG", "FOOT", "SYL", "ONSET", "RHYME", "NUC", "CODA", "ACODA", "VOC", "CNS")


def first_fault(unit: Element) -> str | None:
    """Said more plainly than a RELAX NG validator says it, and of the prosodic tree only."""
    return next((f"{describe(node)}: {fault}" for node, fault in _faults(unit)), None)


def _faults(unit: Element) -> Iterator[tuple[Element, str]]:
    for phone in phones(unit):
        if symbol(phone) not in PHONES:
            yield phone, f"unknown symbol {symbol(phone)!r}"
    for node in unit.iter(*_HEEDED):
        tag = str(node.tag)
        attributes, children = requirements()[tag]
        for child in children:
            if node.find(child) is None:
                yield node, f"it has no {child}"
        if missing := [name for name in attributes if node.get(name) is None]:
            yield node, f"it has no {', '.join(missing)}"
        for name, value in node.items():
            allowed = vocabulary().attributes[tag].get(str(name))
            if allowed and value not in allowed:
                yield node, f"{name} is {value}, but must be one of {', '.join(sorted(allowed))}"
