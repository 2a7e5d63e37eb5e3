"""The forms that the checker puts into expressions once it knows their names and types."""

from dataclasses import dataclass
from enum import Enum, auto

from prosynth.proxml.parsing.syntax import Expression, Syntax, Type


class Role(Enum):
    LOCAL = "variable"
    GLOBAL = "top-level variable"
    CONSTANT = "constant"
    PARAMETER = "parameter"
    TABLE = "table"
    FUNCTION = "function"
    SELECTOR = "selector"


@dataclass(eq=False)
class Symbol:
    """A declared name. The type of a table is that of its cells; of a function, its result's."""

    name: str
    role: Role
    declaration: Syntax
    type: Type = Type.ANY
    item: Type = Type.ANY
    whole: bool = False
    """Declared `int`, so that what it is given is truncated."""
    used: bool = False
    changes: bool = False
    """A variable that is given another value after its first."""


class Variable(Expression):
    symbol: Symbol


class Step(Expression):
    """`of/NAME` or, when `upward`, `of/../NAME`; perhaps followed by `[index]` or `[test]`."""

    of: Expression
    name: str
    upward: bool
    choice: Expression | None = None


class Lookup(Expression):
    table: Symbol
    keys: list[Expression]


class Cells(Expression):
    """A look-up with lists for keys, which gives every cell that they match."""

    table: Symbol
    keys: list[Expression]


class Item(Expression):
    of: Expression
    index: Expression


class Relation(Expression):
    """A built-in that goes from one node to others. `name` is an element type or attribute."""

    relation: str
    of: Expression
    name: Expression | None


class Builtin(Expression):
    name: str
    arguments: list[Expression]


class Application(Expression):
    function: Symbol
    arguments: list[Expression]


class Need(Enum):
    """What an operand must be. Each is also the name of the run-time function that sees to it."""

    NUMBER = auto()
    NUMBER_OR_NIL = auto()
    WHOLE_OR_NIL = auto()
    STRING = auto()
    STRING_OR_NIL = auto()
    NODE_OR_NIL = auto()
    LIST_OR_NIL = auto()
    TRUTH = auto()
    ATTRIBUTE = auto()


class Conversion(Expression):
    operand: Expression
    need: Need


class Mistake(Expression):
    """Stands for an expression whose error has been reported, and fits anywhere."""
