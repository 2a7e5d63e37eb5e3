"""How nodes and lines of scripts are named in an explanation."""

from collections import Counter

from prosynth.phonology.syllable_xml import nucleus_symbol
from prosynth.proxml import Span
from prosynth.proxml.runtime.values import element_name
from prosynth.support.xml import Element

_LONGEST_TEXT = 24


class Places:
    """Remembers what it has looked up, so that a long phrase costs no more for each node."""

    def __init__(self) -> None:
        self._steps: dict[Element, str] = {}
        self._words: dict[Element, dict[str | None, Element]] = {}
        self._lines: dict[Span, str] = {}

    def line(self, span: Span) -> str:
        if span not in self._lines:
            self._lines[span] = span.file_and_line
        return self._lines[span]

    def unit(self, node: Element) -> Element:
        line = [node, *node.iterancestors()]
        return next((each for each in line if each.tag == "UTT"), line[-1])

    def utterance(self, node: Element) -> str | None:
        unit = self.unit(node)
        return unit.get("ID") if unit.tag == "UTT" else None

    def path(self, node: Element) -> str:
        """An XPath from the node's UTT, or else from the root."""
        unit, steps = self.unit(node), []
        while node is not unit and (parent := node.getparent()) is not None:
            if node not in self._steps:
                self._number_children(parent)
            steps.append(self._steps[node])
            node = parent
        return "/".join(reversed(steps)) or "."

    def word(self, node: Element) -> Element | None:
        """The word that a node is in, or that it starts with."""
        unit = self.unit(node)
        if node.tag == "WORD" or unit.tag != "UTT" or node is unit:
            return node if node.tag == "WORD" else None
        if unit not in self._words:
            self._words[unit] = {each.get("ID"): each for each in unit.iter("WORD")}
        syllable = next(node.iterancestors("SYL"), next(node.iter("SYL"), None))
        return None if syllable is None else self._words[unit].get(syllable.get("WREF"))

    def text(self, node: Element) -> str:
        """The symbol or the opening words of a node that is not made of others."""
        if node.tag == "NUC" and self.unit(node).tag == "UTT":
            return nucleus_symbol(node)
        text = " ".join((node.text or "").split())
        return text if len(text) <= _LONGEST_TEXT else text[: _LONGEST_TEXT - 3] + "..."

    def name(self, node: Element) -> str:
        """Such as: NUC aI in "lie"."""
        text, word = self.text(node), self.word(node)
        if word is None or word is node:
            return f'{element_name(node)} "{text}"' if text else element_name(node)
        relation = "at" if node.tag in ("IP", "AG", "FOOT") else "in"
        return " ".join(filter(None, [element_name(node), text, relation, f'"{word.text}"']))

    def _number_children(self, parent: Element) -> None:
        seen = Counter[str]()
        for child in parent.iterchildren("{*}*"):
            name = element_name(child)
            seen[name] += 1
            self._steps[child] = f"{name}[{seen[name]}]"
