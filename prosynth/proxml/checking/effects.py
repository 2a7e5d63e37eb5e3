"""What a piece of a script reads, writes and changes, through all that it calls."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from prosynth.proxml.checking import signatures, typed
from prosynth.proxml.checking.expressions import literal_text
from prosynth.proxml.checking.names import Names
from prosynth.proxml.checking.typed import Role, Symbol
from prosynth.proxml.parsing import syntax
from prosynth.proxml.parsing.syntax import Syntax
from prosynth.proxml.source import Span


class Access(NamedTuple):
    """A read or a write. The name is None where the script computes it."""

    name: str | None
    node: Syntax
    statement: Syntax


class Change(NamedTuple):
    """Something that only an ordered pass may do."""

    what: str
    span: Span
    outlives_unit: bool


@dataclass
class Effects:
    reads: list[Access] = field(default_factory=list)
    writes: list[Access] = field(default_factory=list)
    changes: list[Change] = field(default_factory=list)
    uses: dict[Symbol, Span] = field(default_factory=dict)
    """Top-level names of every sort."""
    calls: list[tuple[Symbol, Syntax]] = field(default_factory=list)
    """Each use of a function or a selector, with its statement."""


class EffectFinder:
    def __init__(self, names: Names) -> None:
        self._names = names
        self._own: dict[Syntax, Effects] = {}

    def own(self, item: Syntax) -> Effects:
        if item not in self._own:
            self._own[item] = effects = Effects()
            statement = item
            for node in item.walk():
                if isinstance(node, syntax.Statement):
                    statement = node
                self._note(node, statement, effects)
        return self._own[item]

    def through(self, items: Iterable[Syntax]) -> Effects:
        """The effects of `items`, and of the functions and selectors that they reach."""
        total = Effects()
        waiting = list(items)
        for item in waiting:
            own = self.own(item)
            total.reads += own.reads
            total.writes += own.writes
            total.changes += own.changes
            for symbol, span in own.uses.items():
                if symbol not in total.uses and symbol.role in (Role.FUNCTION, Role.SELECTOR):
                    waiting.append(symbol.declaration)
                total.uses.setdefault(symbol, span)
        return total

    def _note(self, node: Syntax, statement: Syntax, effects: Effects) -> None:
        is_target = isinstance(statement, syntax.Assignment) and node is statement.target
        if isinstance(node, syntax.Attribute):
            accesses = effects.writes if is_target else effects.reads
            accesses.append(Access(node.name, node, statement))
        elif isinstance(node, typed.Builtin):
            _note_builtin(node, statement, effects)
        elif (
            isinstance(node, typed.Relation) and node.relation in signatures.RELATIONS_BY_ATTRIBUTE
        ):
            effects.reads.append(Access(literal_text(node.name), node, statement))
        for symbol in self._symbols(node):
            symbol.used = True
            effects.uses.setdefault(symbol, node.span)
            if symbol.role in (Role.FUNCTION, Role.SELECTOR):
                effects.calls.append((symbol, statement))
            if is_target and isinstance(node, typed.Variable | typed.Lookup):
                what = f"change the {symbol.role.value} '{symbol.name}'"
                effects.changes.append(Change(what, node.span, True))

    def _symbols(self, node: Syntax) -> Iterator[Symbol]:
        name = None
        match node:
            case typed.Variable() if self._names.is_top_level(node.symbol):
                yield node.symbol
            case typed.Lookup() | typed.Cells():
                yield node.table
            case typed.Application():
                yield node.function
            case typed.Step() | syntax.Compound():
                name = node.name
            case typed.Relation() if node.relation not in signatures.RELATIONS_BY_ATTRIBUTE:
                name = literal_text(node.name)
        if name and (selector := self._names.selector(name)):
            yield selector


def _note_builtin(node: typed.Builtin, statement: Syntax, effects: Effects) -> None:
    if node.name in ("attribute", "set_attribute"):
        accesses = effects.reads if node.name == "attribute" else effects.writes
        accesses.append(Access(literal_text(node.arguments[1]), node, statement))
    elif node.name == "xpath":
        effects.reads.append(Access(None, node, statement))
    elif node.name == "print" or node.name in signatures.EDITS:
        effects.changes.append(Change(f"call {node.name}()", node.span, node.name == "print"))


def name_pattern(write: Access) -> tuple[str, str]:
    """The literal start and end of a name that `set_attribute` is given."""
    assert isinstance(write.node, typed.Builtin)
    return _edge(write.node.arguments[1], 0), _edge(write.node.arguments[1], -1)


def _edge(name: syntax.Expression | None, side: int) -> str:
    match name:
        case typed.Conversion():
            return _edge(name.operand, side)
        case typed.Builtin(name="join_strings"):
            return _edge(name.arguments[side], side)
        case typed.Variable(symbol=Symbol(declaration=syntax.Declaration(value=value)) as symbol):
            return "" if symbol.changes else _edge(value, side)
    return literal_text(name) or ""
