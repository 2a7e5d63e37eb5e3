"""The RELAX NG schema of our documents, and what a script's checker learns from it."""

from collections.abc import Iterator
from functools import cache
from pathlib import Path

from lxml import etree

from prosynth.proxml.vocabulary import Vocabulary
from prosynth.support.xml import Element

SCHEMA_PATH = Path(__file__).with_name("prosynth.rng")

_NAMESPACE = "{http://relaxng.org/ns/structure/1.0}"
_ELEMENT, _ATTRIBUTE, _REF, _VALUE = (
    _NAMESPACE + name for name in ("element", "attribute", "ref", "value")
)
_LINKS = {"WREF": frozenset({"WORD"}), "TWIN": frozenset({"CNS"})}


@cache
def vocabulary() -> Vocabulary:
    """Each element's children and attributes, with the values of those that have a closed set."""
    grammar = etree.fromstring(SCHEMA_PATH.read_bytes())
    definitions = {each.get("name"): each for each in grammar.iter(_NAMESPACE + "define")}

    def members(pattern: Element) -> Iterator[Element]:
        """The elements, attributes and values that a pattern admits directly."""
        for child in pattern:
            if child.tag in (_ELEMENT, _ATTRIBUTE, _VALUE):
                yield child
            else:
                yield from members(definitions[child.get("name")] if child.tag == _REF else child)

    children, attributes = {}, {}
    for element in grammar.iter(_ELEMENT):
        named = [(member.get("name", ""), member) for member in members(element)]
        children[element.get("name", "")] = frozenset(
            name for name, member in named if member.tag == _ELEMENT
        )
        attributes[element.get("name", "")] = {
            name: frozenset(value.text or "" for value in members(member)) or None
            for name, member in named
            if name and member.tag == _ATTRIBUTE
        }
    return Vocabulary(children, attributes, _LINKS)


@cache
def requirements() -> dict[str, tuple[list[str], list[str]]]:
    """The attributes and the children that each element cannot do without."""
    names = {"r": _NAMESPACE.strip("{}")}
    elements = list(etree.fromstring(SCHEMA_PATH.read_bytes()).iter(_ELEMENT))
    tags = {element.get("name") for element in elements}
    return {
        element.get("name", ""): (
            element.xpath("r:attribute/@name", namespaces=names),
            [
                name
                for name in element.xpath("(. | r:oneOrMore)/r:ref/@name", namespaces=names)
                if name in tags
            ],
        )
        for element in elements
    }
