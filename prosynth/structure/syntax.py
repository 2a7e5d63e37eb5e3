"""A Penn-style bracketed parse, attached to an utterance and linked to its words."""

from collections.abc import Iterator

from lxml import etree

from prosynth.structure.brackets import Constituent, Parse, read_parse, split_parses
from prosynth.structure.leaves import link_leaves
from prosynth.support.errors import ProsynthError
from prosynth.support.xml import Element, legal_text

__all__ = ["Parse", "attach_parse", "split_parses"]

_ESCAPES = {
    "-LRB-": "(",
    "-RRB-": ")",
    "-LSB-": "[",
    "-RSB-": "]",
    "-LCB-": "{",
    "-RCB-": "}",
    "``": '"',
    "''": '"',
}


def attach_parse(utterance: Element, bracketed: str | Parse) -> None:
    """Add a SYNTAX node after WORDSEQ, in place of any that is there.

    A leaf's WREF names its first WORD, and each WORD's LEAF names its leaf. Punctuation and empty
    categories are leaves with no WREF. A clitic has its host's WORD, which points to the host.
    """
    parse = bracketed if isinstance(bracketed, Parse) else _only_parse(bracketed)
    sequence = utterance.find("WORDSEQ")
    if sequence is None:
        raise ProsynthError("a parse can be attached only to an UTT with a WORDSEQ", parse.place)
    syntax = etree.Element("SYNTAX")
    leaves = list(_add_nodes(syntax, read_parse(parse)))
    links = link_leaves(leaves, sequence.findall("WORD"), utterance, parse.place)
    for number, leaf in enumerate(leaves, 1):
        leaf.set("ID", f"LEAF{number}")
    # Backwards, so that the first of several prevails.
    for leaf, word in reversed(links):
        leaf.set("WREF", word.get("ID", ""))
        word.set("LEAF", leaf.get("ID", ""))
    for old in utterance.findall("SYNTAX"):
        utterance.remove(old)
    sequence.addnext(syntax)


def _only_parse(text: str) -> Parse:
    first, *others = split_parses(text)
    if others:
        raise ProsynthError(
            f"one utterance takes one parse, not {len(others) + 1}", others[0].place
        )
    return first


def _add_nodes(parent: Element, constituent: Constituent) -> Iterator[Element]:
    """Build the nodes, and give the leaves in order."""
    node = etree.SubElement(parent, "CONSTITUENT", LABEL=legal_text(constituent.label))
    if constituent.token is not None:
        node.text = legal_text(
            _ESCAPES.get(constituent.token, constituent.token).replace("\\/", "/")
        )
        yield node
    for child in constituent.children:
        yield from _add_nodes(node, child)
