"""The syntax tree, as the parser builds it. The checker turns its expressions into typed ones."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum
from typing import NamedTuple, dataclass_transform

from prosynth.proxml.source import Span

Scalar = float | str | bool | None


class Type(Enum):
    """What is known of a value before running. Each is named as messages name it."""

    NUMBER = "a number"
    STRING = "a string"
    BOOLEAN = "a boolean"
    NODE = "a node"
    LIST = "a list"
    NIL = "nil"
    ATTRIBUTE = "an attribute's value"
    ANY = "a value"
    VOID = "nothing"


DECLARED_TYPES = {
    "int": Type.NUMBER,
    "float": Type.NUMBER,
    "string": Type.STRING,
    "bool": Type.BOOLEAN,
    "node": Type.NODE,
    "list": Type.LIST,
    "void": Type.VOID,
}


@dataclass_transform(eq_default=False, field_specifiers=(field,))
class _Record:
    """Every subclass is a dataclass that is compared by identity."""

    def __init_subclass__(cls) -> None:
        dataclass(eq=False, repr=False)(cls)


class Syntax(_Record):
    """A node of the tree."""

    span: Span

    def parts(self) -> Iterator[Syntax]:
        for value in vars(self).values():
            if isinstance(value, Syntax):
                yield value
            elif isinstance(value, list):
                yield from (each for each in value if isinstance(each, Syntax))

    def walk(self) -> Iterator[Syntax]:
        """This node and all below it, in the order of the text."""
        waiting = [self]
        while waiting:
            node = waiting.pop()
            yield node
            waiting.extend(reversed(list(node.parts())))


class Word(NamedTuple):
    """A token's value, and where it stands."""

    text: str
    span: Span


class Expression(Syntax):
    type: Type = field(default=Type.ANY, kw_only=True)
    item: Type = field(default=Type.ANY, kw_only=True)
    """The type of a list's items."""


class Literal(Expression):
    value: Scalar


class ListOf(Expression):
    items: list[Expression]


class Name(Expression):
    """A variable if one is in scope, and otherwise a child. Back-quoted, always a child."""

    name: str
    quoted: bool = False


class Here(Expression):
    pass


class Parent(Expression):
    of: Expression


class Attribute(Expression):
    of: Expression
    name: str


class Index(Expression):
    of: Expression
    keys: list[Expression]


class Call(Expression):
    name: str
    arguments: list[Expression]


class Group(Expression):
    inner: Expression


class Unary(Expression):
    operator: str
    operand: Expression


class Binary(Expression):
    """`/` is parsed as division; the checker makes it a step where its left side is a node."""

    operator: str
    left: Expression
    right: Expression


class Conditional(Expression):
    condition: Expression
    then: Expression
    otherwise: Expression


class Statement(Syntax):
    pass


class Block(Statement):
    statements: list[Statement]


class Declaration(Statement):
    """Of one variable. `span` is that of its name."""

    name: str
    declared: str | None
    value: Expression | None
    constant: bool = False


class Assignment(Statement):
    target: Expression
    operator: str
    value: Expression


class Evaluation(Statement):
    value: Expression


class If(Statement):
    condition: Expression
    then: Statement
    otherwise: Statement | None


class Loop(Statement):
    """`while`, `do` and C's `for`."""

    condition: Expression | None
    body: Statement
    step: list[Statement]
    tests_first: bool = True


class ForEach(Statement):
    variable: Declaration
    items: Expression
    body: Statement


class Case(Syntax):
    """One label of a switch and the statements after it. `default` has no values."""

    values: list[Expression]
    statements: list[Statement]


class Switch(Statement):
    subject: Expression
    cases: list[Case]


class Jump(Statement):
    """`break` or `continue`."""

    keyword: str


class Return(Statement):
    value: Expression | None


class Compound(Syntax):
    """An element type with conditions, and how it stands to the compound on its left."""

    name: str
    conditions: list[Expression]
    combinator: str = " "
    left: Compound | None = None


class Rule(Syntax):
    label: str | None
    selectors: list[Compound]
    body: Block

    @property
    def moment(self) -> str | None:
        """`begin` or `end`, for a rule that fires at an end of the input and not on nodes."""
        return self.span.text if self.span.text in ("begin", "end") else None


class Pass(Syntax):
    name: str
    ordered: bool
    rules: list[Rule]


class Include(Syntax):
    name: str


class Bounds(NamedTuple):
    low: Expression
    high: Expression


class Param(Syntax):
    name: str
    value: Expression
    bounds: Bounds | None


class Entry(Syntax):
    """A cell of a table. The default has no keys."""

    keys: list[Expression]
    value: Expression


class Table(Syntax):
    name: str
    entries: list[Entry]
    is_parameter: bool = False
    bounds: Bounds | None = None


class Selector(Syntax):
    name: str
    selectors: list[Compound]


class Function(Syntax):
    name: str
    declared: str
    parameters: list[Declaration]
    body: Block


class Decimals(Syntax):
    names: list[Word]
    places: Word
