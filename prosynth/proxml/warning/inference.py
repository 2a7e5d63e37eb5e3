"""Which element types each path may lead to."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import TypeAlias

from prosynth.proxml.checking import signatures, typed
from prosynth.proxml.checking.checker import Checked
from prosynth.proxml.checking.expressions import literal_text
from prosynth.proxml.checking.typed import Role, Symbol
from prosynth.proxml.parsing import syntax
from prosynth.proxml.parsing.syntax import Compound, Syntax, Type
from prosynth.proxml.vocabulary import Vocabulary

Types: TypeAlias = frozenset[str] | None
"""None where nothing is known."""


def union(members: Iterable[Types]) -> Types:
    total: set[str] = set()
    for member in members:
        if member is None:
            return None
        total |= member
    return frozenset(total)


def may_meet(one: Types, other: Types) -> bool:
    return one is None or other is None or not one.isdisjoint(other)


class Inference:
    def __init__(self, checked: Checked, vocabulary: Vocabulary | None) -> None:
        self.nodes: list[Syntax] = []
        """All of every rule, function and selector."""
        self._names = checked.names
        self._vocabulary = vocabulary
        self._here: dict[Syntax, Types] = {}
        self._variables: dict[Symbol, Types] = {}
        self._sources: dict[Symbol, list[Syntax]] = defaultdict(list)
        """All that a variable or a parameter is given, or that a function returns."""
        for item in checked.code:
            self._enter(item)

    def named(self, name: str | None) -> Types:
        """The types that an element type's or a selector's name stands for."""
        if selector := self._names.selector(name or ""):
            assert isinstance(selector.declaration, syntax.Selector)
            return union(self.named(each.name) for each in selector.declaration.selectors)
        return None if name in (None, "*") else frozenset([str(name).rpartition(":")[2]])

    def of(self, node: Syntax) -> Types:
        """Of a node, or of the items of a list."""
        match node:
            case syntax.Here():
                return self._here.get(node)
            case syntax.Parent():
                return self._vocabulary and self._vocabulary.parents(self.of(node.of))
            case typed.Step():
                return self.named(node.name)
            case typed.Relation():
                return self._related(node)
            case typed.Variable():
                return self._variable(node.symbol)
            case typed.Application():
                return self._variable(node.function)
            case syntax.Literal(value=None):
                return frozenset()
            case syntax.Conditional():
                return union([self.of(node.then), self.of(node.otherwise)])
            case typed.Item():
                return self.of(node.of)
            case typed.Conversion():
                return self.of(node.operand)
        return None

    def owner(self, access: Syntax) -> Types:
        """Of the node whose attribute is read or written."""
        if isinstance(access, typed.Builtin) and access.name != "xpath":
            return self.of(access.arguments[0])
        return self.of(access.of) if isinstance(access, syntax.Attribute) else None

    def _variable(self, symbol: Symbol) -> Types:
        if symbol not in self._variables:
            # One that is made from itself, as in `n = n/..`, meets this and so stays unknown.
            self._variables[symbol] = None
            if symbol.role is not Role.GLOBAL:
                self._variables[symbol] = union(map(self.of, self._sources[symbol])) or None
        return self._variables[symbol]

    def _related(self, node: typed.Relation) -> Types:
        name = literal_text(node.name)
        if node.relation in signatures.RELATIONS_BY_ATTRIBUTE:
            links = self._vocabulary.links if self._vocabulary else {}
            return None if node.relation == "referrers" else links.get(name or "")
        if node.name is None and node.relation in ("next", "previous"):
            return self.of(node.of)
        return self.named(name)

    def _enter(self, item: Syntax) -> None:
        subjects = item.selectors if isinstance(item, syntax.Rule) else []
        waiting = [(item, union(self.named(each.name) for each in subjects) or None)]
        while waiting:
            node, here = waiting.pop()
            if isinstance(node, syntax.Rule) and node.moment:
                waiting.append((node.body, None))
                continue
            self.nodes.append(node)
            if isinstance(node, syntax.Here):
                self._here[node] = here
            self._note_sources(node, item)
            waiting += reversed(list(self._parts(node, here)))

    def _note_sources(self, node: Syntax, item: Syntax) -> None:
        declared, sources = self._names.declared, self._sources
        match node:
            case syntax.ForEach():
                sources[declared[node.variable]].append(node.items)
            case syntax.Declaration() if node.value and not is_loop_variable(node):
                sources[declared[node]].append(node.value)
            case syntax.Assignment(target=typed.Variable(symbol=symbol)):
                sources[symbol].append(node.value)
            case syntax.Return() if node.value:
                sources[declared[item]].append(node.value)
            case typed.Application() if isinstance(node.function.declaration, syntax.Function):
                parameters = node.function.declaration.parameters
                for parameter, argument in zip(parameters, node.arguments, strict=True):
                    sources[declared[parameter]].append(argument)

    def _parts(self, node: Syntax, here: Types) -> Iterator[tuple[Syntax, Types]]:
        """Inside square brackets, `.` is the node that is being tested."""
        for part in node.parts():
            if isinstance(node, Compound) or (isinstance(node, typed.Step) and _tests(part, node)):
                yield part, self.named(node.name)
            else:
                yield part, here


def is_loop_variable(node: syntax.Declaration) -> bool:
    """The checker gives such a variable itself as its value."""
    return node.value is not None and any(
        isinstance(each, typed.Variable) and each.symbol.declaration is node
        for each in node.value.walk()
    )


def _tests(part: Syntax, step: typed.Step) -> bool:
    return step.choice is not None and part is step.choice and step.choice.type is Type.BOOLEAN
