"""Choosing the values to explain, in a document or a corpus."""

from collections.abc import Iterable, Iterator, Sequence
from copy import deepcopy
from typing import TYPE_CHECKING

from prosynth.interpret.explanation import Explanation, tracing
from prosynth.interpret.explanation.places import Places
from prosynth.interpret.rules import DEFAULT_RULES, RuleChoice, Rules, as_rules
from prosynth.interpret.running import units_of
from prosynth.interpret.shares import Share
from prosynth.proxml.source import suggestion
from prosynth.proxml.trace import Change
from prosynth.structure.phones import spelling
from prosynth.support.errors import ProsynthError
from prosynth.support.xml import Element

if TYPE_CHECKING:
    from prosynth.corpus.querying.xpath import Expression

Computed = dict[Element, dict[str, Change]]
Chosen = tuple[Element, str | None]

_USUAL = "MS"


def explain(
    document: Element,
    rules: RuleChoice = DEFAULT_RULES,
    *,
    select: str | None = None,
    words: Sequence[str] = (),
    attributes: Sequence[str] = (),
) -> list[Explanation]:
    """How `rules` give values to the nodes of any XML, which is itself left unchanged.

    `select` is an XPath, and `words` keeps the nodes of those words. Without `attributes`, a
    phone's MS is explained, or else all that the rules compute for a node.
    """
    choice = Choice(select, words, attributes)
    return list(choice.explanations([lambda: units_of(deepcopy(document))], as_rules(rules)))


class Choice:
    """Which nodes, and which of their attributes."""

    def __init__(self, select: str | None, words: Sequence[str], attributes: Sequence[str]) -> None:
        self._select = select
        self._words = {_folded(word) for word in words}
        self._attributes = [name.lstrip(":@") for name in attributes]
        self._expression: Expression | None = None
        # A bare name is an element type if the document has one, and otherwise a word.
        self._is_bare = select is not None and _folded(select).replace("'", "").isalpha()
        if select is not None and not self._is_bare:
            from prosynth.corpus.querying import xpath

            self._expression = xpath.Expression(select)
        self._has_nodes = False
        self._known: set[str] = set()

    @property
    def needs_whole(self) -> bool:
        """Whether the XPath looks across utterances, as `//UTT[2]` does."""
        if self._expression is None:
            return False
        from prosynth.corpus.querying.reach import depth_of_matches

        return not depth_of_matches(self._expression.syntax)

    def explanations(self, shares: Iterable[Share], rules: Rules) -> Iterator[Explanation]:
        found = False
        with tracing(rules) as traced:
            for units in filter(None, (share() for share in shares)):
                root = units[0].getroottree().getroot()
                wanted = self._wanted(root, units, rules)
                computed: Computed = {}
                for unit in wanted:
                    computed |= traced(unit).latest
                for explanation in self._explained(root, computed) if wanted else ():
                    found = True
                    yield explanation
        if not found:
            raise ProsynthError(self._why_nothing())

    def _wanted(self, root: Element, units: list[Element], rules: Rules) -> list[Element]:
        """Tracing is slow, so a plain run first finds the units in which something is chosen."""
        if len(units) == 1 or not rules.program.independent or not (self._select or self._words):
            return units
        trial = units_of(deepcopy(root))
        for unit in trial:
            rules.apply(unit)
        places = Places()
        hits = {places.unit(node) for node, _ in self._nodes(trial[0].getroottree().getroot())}
        for unit, copy in zip(units, trial, strict=True) if hits else ():
            if copy not in hits:
                rules.apply(unit)
        return [unit for unit, copy in zip(units, trial, strict=True) if copy in hits]

    def _explained(self, root: Element, computed: Computed) -> Iterator[Explanation]:
        places, chosen = Places(), self._nodes(root)
        self._has_nodes |= bool(chosen)
        is_timed = any(_USUAL in computed.get(node, ()) for node, name in chosen if not name)
        for node, name in chosen:
            changes = computed.get(node, {})
            self._known.update(changes, map(str, node.keys()))
            names = [name] if name else self._attributes or ([_USUAL] if is_timed else changes)
            for each in names:
                if each in changes or (each in node.attrib and (name or self._attributes)):
                    yield Explanation(node, each, changes.get(each), places)

    def _nodes(self, root: Element) -> list[Chosen]:
        places = Places()
        chosen: list[Chosen] = [(node, None) for node in root.iter("{*}*")]
        words = [self._words] if self._words else []
        if self._expression is not None:
            chosen = _matches(self._expression, root)
        elif self._select and (named := list(root.iter("{*}" + self._select.replace("'", "_")))):
            chosen = [(node, None) for node in named]
        elif self._select:
            words.append({_folded(self._select)})
        for wanted in words:
            chosen = [each for each in chosen if _spelling(each[0], places) in wanted]
        return chosen

    def _why_nothing(self) -> str:
        if not self._has_nodes:
            asked = [self._select] if self._select else sorted(self._words)
            return f"nothing matches {' or '.join(map(repr, asked))} in this input"
        if not self._attributes:
            return "these rules compute nothing for the chosen nodes; --coverage shows what fired"
        name = self._attributes[0]
        return f"none of the chosen nodes has {name}{suggestion(name, self._known)}"


def _matches(expression: "Expression", root: Element) -> list[Chosen]:
    from prosynth.corpus.querying.xpath import Attribute, Scope

    chosen: list[Chosen] = []
    for item in expression.items(Scope(root), root):
        if isinstance(item, Attribute):
            chosen.append((item.owner, item.name))
        elif isinstance(item, Element):
            chosen.append((item, None))
        else:
            raise ProsynthError(f"{expression.source} gives {item!r}, and not a node to explain")
    return chosen


def _spelling(node: Element, places: Places) -> str | None:
    word = places.word(node)
    return None if word is None else _folded(spelling(word))


def _folded(word: str) -> str:
    return word.strip().replace("\N{RIGHT SINGLE QUOTATION MARK}", "'").replace("`", "").casefold()
