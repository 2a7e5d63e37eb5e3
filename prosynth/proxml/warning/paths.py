"""Element types that do not exist, and paths and selectors that can never match."""

from prosynth.proxml.checking import signatures, typed
from prosynth.proxml.checking.checker import Checked
from prosynth.proxml.checking.conversions import is_bare_name
from prosynth.proxml.checking.expressions import literal_text
from prosynth.proxml.parsing import syntax
from prosynth.proxml.parsing.syntax import Syntax
from prosynth.proxml.source import Span, closest
from prosynth.proxml.vocabulary import Vocabulary
from prosynth.proxml.warning.inference import Inference, Types, may_meet
from prosynth.proxml.warning.spelling import meant
from prosynth.proxml.warning.values import comparisons, either

_AXES = {
    "children": "child",
    "descendants": "descendant",
    "ancestor": "ancestor",
    "ancestors": "ancestor",
    "next_sibling": "sibling",
    "previous_sibling": "sibling",
}
_COMBINATORS = {" ": "descendant", ">": "child", "+": "sibling"}


class PathChecker:
    def __init__(self, checked: Checked, vocabulary: Vocabulary, types: Inference) -> None:
        self._mentioned: dict[bool, set[str]] = {True: set(), False: set()}
        """The element names in shipped scripts, and in the user's."""
        self._checked = checked
        self._vocabulary = vocabulary
        self._types = types
        self._known = {*vocabulary.children, *checked.names.selectors.symbols}
        self._added = {
            literal_text(node.arguments[1])
            for node in types.nodes
            if isinstance(node, typed.Builtin) and node.name.startswith("add_")
        }

    def check(self, node: Syntax) -> None:
        match node:
            case syntax.Compound() if self._exists(node.name, node.span) and node.left:
                axis = _COMBINATORS[node.combinator]
                self._reach(self._types.named(node.left.name), axis, node.name, node.span)
            case typed.Step() if self._exists(node.name, node.span, is_bare_name(node)):
                axis = "sibling or ancestor" if node.upward else "child"
                self._reach(self._types.of(node.of), axis, node.name, node.span, is_path=True)
            case typed.Relation() if node.relation not in signatures.RELATIONS_BY_ATTRIBUTE:
                name = literal_text(node.name)
                if name and self._exists(name, node.span) and node.relation in _AXES:
                    self._reach(self._types.of(node.of), _AXES[node.relation], name, node.span)
        for subject, literal in comparisons(node):
            if isinstance(subject, typed.Relation) and subject.relation == "name":
                self._compared(subject, literal)

    def are_mostly_known(self) -> bool:
        """Whether half the element names are known, or nearly: the user's, if any."""
        names = self._mentioned[False] or self._mentioned[True]
        known = [name for name in names if name in self._known or meant(name, self._known)]
        return 2 * len(known) >= len(names)

    def _compared(self, subject: typed.Relation, literal: syntax.Literal) -> None:
        name = literal_text(literal)
        if name and self._checked.names.selector(name):
            message = f'{name} is a selector, and no node\'s name; is(node, "{name}") tests for it'
            self._checked.findings.warn(message, literal.span)
        elif name:
            self._exists(name, literal.span)

    def _exists(self, name: str, span: Span, may_be_variable: bool = False) -> bool:
        if name == "*" or ":" in name or self._added & {name, None}:
            return False
        self._mentioned[span.source in self._checked.shipped].add(name)
        if name in self._known:
            return True
        if may_be_variable and not name.isupper():
            variables = {symbol.name for symbol in self._checked.names.declared.values()}
            found = closest(name, self._known | variables)
            message = f"'{name}' is neither a variable nor an element type"
        else:
            found = meant(name, self._known, abbreviations=True) or closest(name, self._known)
            message = f"there is no element type or selector {name}"
        if may_be_variable and any(name in each for each in self._vocabulary.attributes.values()):
            found = f":{name}"
        hint = f"; did you mean {found}?" if found else ", so this never matches"
        self._checked.findings.warn(message + hint, span)
        return False

    def _reach(self, start: Types, axis: str, name: str, span: Span, is_path: bool = False) -> None:
        vocabulary, goal = self._vocabulary, self._types.named(name)
        if not (start and goal and vocabulary.holds(start | goal)):
            return
        siblings, ancestors = vocabulary.inside(vocabulary.parents(start)), vocabulary.above(start)
        reached = {
            "child": vocabulary.inside(start),
            "descendant": vocabulary.below(start),
            "ancestor": ancestors,
            "sibling": siblings,
            "sibling or ancestor": siblings | ancestors,
        }
        if may_meet(reached[axis], goal):
            return
        route = vocabulary.route(start, name) if is_path else None
        hint = f"; from there the path is {route}" if route else ""
        message = f"this never matches: {either(start)} has no {axis} {name}{hint}"
        self._checked.findings.warn(message, span)
