"""The contexts of a node that are asked for so often that they have names."""

from collections.abc import Callable
from functools import cached_property

from prosynth.structure.phones import phones, spelling, symbol, words
from prosynth.support.xml import Element

_ROLES = {"ONSET": "onset", "NUC": "nucleus", "CODA": "coda", "ACODA": "appendix"}
_EDGE = "#"


class Contexts:
    """Answers about the nodes of one utterance, each in constant time."""

    def __init__(self, utterance: Element) -> None:
        self._utterance = utterance

    def word_node(self, node: Element) -> Element | None:
        if node.tag == "WORD":
            return node
        syllable = _enclosing(node, "SYL")
        return None if syllable is None else self._words.get(syllable.get("WREF"))

    def utterance(self, node: Element) -> str | None:
        return self._utterance.get("ID")

    def word(self, node: Element) -> str | None:
        word = self.word_node(node)
        return None if word is None else spelling(word)

    def word_class(self, node: Element) -> str | None:
        word = self.word_node(node)
        return None if word is None else word.get("CLASS")

    def phone(self, node: Element) -> str | None:
        return self._around(node)[1]

    def previous(self, node: Element) -> str | None:
        return self._around(node)[0]

    def next(self, node: Element) -> str | None:
        return self._around(node)[2]

    def role(self, node: Element) -> str | None:
        if node.get("AMBI") == "Y":
            return "shared"
        part = _enclosing(node, *_ROLES)
        return None if part is None else _ROLES[str(part.tag)]

    def stress(self, node: Element) -> str | None:
        syllable, foot = _enclosing(node, "SYL"), _enclosing(node, "FOOT")
        if syllable is None or foot is None:
            return None
        if syllable.get("STRENGTH") != "STRONG":
            return "weak"
        if foot.get("HEAD") != "Y":
            return "strong"
        group = foot.getparent()
        return "nuclear" if group is not None and group.get("HEAD") == "Y" else "accented"

    def foot_length(self, node: Element) -> int | None:
        foot = _enclosing(node, "FOOT")
        return None if foot is None else len(foot.findall("SYL"))

    def in_word(self, node: Element) -> str | None:
        syllable = _enclosing(node, "SYL")
        if syllable is None:
            return None
        return _position(syllable.get("WPOS") == "1", syllable.get("RWPOS") == "1")

    def in_phrase(self, node: Element) -> str | None:
        syllable = _enclosing(node, "SYL")
        return None if syllable is None else self._phrase_positions.get(syllable)

    def _around(self, node: Element) -> tuple[str | None, str | None, str | None]:
        nucleus = node.getparent()
        phone = nucleus if nucleus is not None and nucleus.tag == "NUC" else node
        return self._triphones.get(phone, (None, None, None))

    @cached_property
    def _words(self) -> dict[str | None, Element]:
        return {word.get("ID"): word for word in words(self._utterance)}

    @cached_property
    def _triphones(self) -> dict[Element, tuple[str, str, str]]:
        triphones: dict[Element, tuple[str, str, str]] = {}
        for phrase in self._utterance.iterfind("IP"):
            nodes = list(phones(phrase))
            symbols = [_EDGE, *map(symbol, nodes), _EDGE]
            threes = zip(symbols, symbols[1:], symbols[2:], strict=False)
            triphones.update(zip(nodes, threes, strict=True))
        twins = {node.get("TWIN"): three for node, three in triphones.items() if node.get("TWIN")}
        for node in self._utterance.iter("CNS"):
            if node.get("ID") in twins:
                triphones[node] = twins[node.get("ID")]
        return triphones

    @cached_property
    def _phrase_positions(self) -> dict[Element, str]:
        positions = {}
        for phrase in self._utterance.iterfind("IP"):
            syllables = list(phrase.iter("SYL"))
            for syllable in syllables:
                positions[syllable] = _position(syllable is syllables[0], syllable is syllables[-1])
        return positions


NAMED: dict[str, Callable[[Contexts, Element], str | int | None]] = {
    "utterance": Contexts.utterance,
    "word": Contexts.word,
    "class": Contexts.word_class,
    "phone": Contexts.phone,
    "previous": Contexts.previous,
    "next": Contexts.next,
    "role": Contexts.role,
    "stress": Contexts.stress,
    "foot_length": Contexts.foot_length,
    "in_word": Contexts.in_word,
    "in_phrase": Contexts.in_phrase,
}


def transcription(node: Element) -> str:
    """A phone's symbol, the phones of a larger constituent, or any other node's text."""
    if node.tag in ("NUC", "CNS"):
        return symbol(node)
    if node.tag in ("CODA", "RHYME", "SYL"):
        # A shared consonant is no phone of its coda, but it is part of what the syllable holds.
        parts = (
            part for part in node.iter("NUC", "CNS") if part.tag == "NUC" or not _in_nucleus(part)
        )
        return " ".join(map(symbol, parts))
    return " ".join(map(symbol, phones(node))) or " ".join(" ".join(node.itertext()).split())


def _in_nucleus(node: Element) -> bool:
    parent = node.getparent()
    return parent is not None and parent.tag == "NUC"


def _enclosing(node: Element, *tags: str) -> Element | None:
    current: Element | None = node
    while current is not None and current.tag not in tags:
        current = current.getparent()
    return current


def _position(first: bool, last: bool) -> str:
    if first:
        return "only" if last else "first"
    return "last" if last else "middle"
