"""Values that an attribute can never have."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from prosynth.proxml.checking import typed
from prosynth.proxml.checking.checker import Checked
from prosynth.proxml.checking.expressions import literal_text
from prosynth.proxml.parsing import syntax
from prosynth.proxml.parsing.syntax import Binary, Expression, Literal, Syntax
from prosynth.proxml.runtime.values import display, shown
from prosynth.proxml.source import closest
from prosynth.proxml.vocabulary import Vocabulary
from prosynth.proxml.warning.inference import Inference
from prosynth.proxml.warning.spelling import meant

_MOST_NAMED = 14


def either(names: Iterable[str]) -> str:
    *others, last = sorted(names)
    return f"{', '.join(others[:_MOST_NAMED])} or {last}" if others else last


def comparisons(node: Syntax) -> Iterator[tuple[Expression, Literal]]:
    """Each value that `node` tests for equality with a literal other than nil."""
    pairs: list[tuple[Expression, Expression]] = []
    if isinstance(node, Binary) and node.operator in ("==", "!="):
        pairs = [(node.left, node.right), (node.right, node.left)]
    elif isinstance(node, Binary) and node.operator == "in":
        pairs = [(node.left, each) for each in _items(node.right)]
    elif isinstance(node, typed.Builtin) and node.name == "is_among":
        pairs = [(node.arguments[0], each) for each in _items(node.arguments[1])]
    elif isinstance(node, syntax.Switch):
        tests = [test for case in node.cases for test in case.values]
        pairs = [(node.subject, each.right) for each in tests if isinstance(each, Binary)]
    for subject, other in pairs:
        if isinstance(literal := _bare(other), Literal) and literal.value is not None:
            yield _bare(subject), literal


def _items(node: Expression) -> list[Expression]:
    return node.items if isinstance(node, syntax.ListOf) else []


def _bare(node: Expression) -> Expression:
    return node.operand if isinstance(node, typed.Conversion) else node


class ValueChecker:
    def __init__(self, checked: Checked, vocabulary: Vocabulary, types: Inference) -> None:
        self._warn = checked.findings.warn
        self._vocabulary = vocabulary
        self._types = types
        self._given: dict[str, set[str | None]] = defaultdict(set)
        """What the scripts assign to each attribute; None for what they calculate."""
        for node in types.nodes:
            if isinstance(node, syntax.Assignment) and isinstance(node.target, syntax.Attribute):
                value = _bare(node.value)
                text = display(value.value) if isinstance(value, Literal) else None
                self._given[node.target.name].add(text)

    def check(self, node: Syntax) -> None:
        for subject, literal in comparisons(node):
            self._compared(subject, literal)
        match node:
            case syntax.Assignment(operator="="):
                self._slip(_bare(node.value), self._declared(node.target))
            case typed.Lookup() if isinstance(node.table.declaration, syntax.Table):
                for entry in node.table.declaration.entries:
                    for key, subject in zip(entry.keys, node.keys, strict=False):
                        self._slip(key, self._possible(_bare(subject)))
            case typed.Conversion(need=typed.Need.TRUTH):
                if self._possible(node.operand) == frozenset("YN"):
                    message = f'{node.span.quoted} is true even when it is "N"; add == "Y"'
                    self._warn(message, node.span)

    def _declared(self, node: Expression) -> frozenset[str] | None:
        if not isinstance(node, syntax.Attribute):
            return None
        return self._vocabulary.values(self._types.of(node.of), node.name)

    def _possible(self, node: Expression) -> frozenset[str] | None:
        if not isinstance(node, syntax.Attribute) or None in (given := self._given[node.name]):
            return None
        declared = self._declared(node)
        return declared and declared.union(filter(None, given))

    def _compared(self, subject: Expression, literal: Literal) -> None:
        possible, text = self._possible(subject), display(literal.value)
        if possible and text not in possible and isinstance(subject, syntax.Attribute):
            found = meant(text, possible, abbreviations=True) or closest(text, possible)
            choices = f": it is {either(map(shown, possible))}"
            hint = f"; did you mean {shown(found)}?" if found else choices
            self._warn(f"{subject.name} is never {literal.span.text}{hint}", literal.span)

    def _slip(self, literal: Expression, possible: frozenset[str] | None) -> None:
        """A new value, or a key that is never looked up, may be on purpose unless it is close."""
        text = literal_text(literal)
        if text and possible and text not in possible and (found := meant(text, possible)):
            message = f"the attribute has no value {shown(text)}; did you mean {shown(found)}?"
            self._warn(message, literal.span)
