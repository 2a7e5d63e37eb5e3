"""Typed expressions as Python expressions.

Generated code has `node` for `.`, `firing` to tell firings apart, `depth` for the depth of calls,
and `t` for a value that is tested and used at once.
"""

from collections.abc import Iterable

from prosynth.proxml.checking import typed
from prosynth.proxml.checking.expressions import literal_text
from prosynth.proxml.checking.names import Names
from prosynth.proxml.checking.typed import Need, Role, Symbol
from prosynth.proxml.compiling.writer import Writer
from prosynth.proxml.parsing import syntax
from prosynth.proxml.parsing.syntax import Expression, Type
from prosynth.proxml.source import Span

_OPERATORS = {"&&": "and", "||": "or", "!": "not "}
_RANKS = {"+": 1, "-": 1, "*": 2, "&&": 3, "||": 4}
_PYTHON_TYPES = {Type.NUMBER: "float", Type.STRING: "str", Type.NODE: "Element", Type.LIST: "tuple"}


class ExpressionCompiler:
    def __init__(self, writer: Writer, names: Names) -> None:
        self.bindings: dict[str, tuple[str, Span]] = {}
        """Code to be run once, with the name for its result and where it was first needed."""
        self.parameter_numbers: dict[Span, int] = {}
        self._writer = writer
        self._names = names

    def bound(self, code: str, span: Span) -> str:
        if code not in self.bindings:
            self.bindings[code] = self._writer.fresh("shared"), span
        return self.bindings[code][0]

    def column(self, name: str, span: Span) -> str:
        return self.bound(f"attributes[{name!r}]", span)

    def relation(self, relation: str, name: str | None, span: Span) -> str:
        return self.bound(f"tree.relation({relation!r}, {name!r})", span)

    def variable(self, symbol: Symbol) -> str:
        return self._writer.name("variable", symbol.declaration)

    def default(self, table: Symbol) -> str:
        return self._writer.name("default", table.declaration)

    def function(self, symbol: Symbol) -> str:
        return self._writer.name("function", symbol.declaration)

    def code(self, node: Expression) -> str:
        """Python that is safe as the operand of any operator."""
        method = getattr(self, f"_{type(node).__name__.lower()}")
        return str(method(node))

    def choosing(self, code: str) -> str:
        """Code whose value picks a branch or a node. Only a traced run takes note."""
        return code

    def stored(self, node: Expression) -> str:
        """A value as a variable holds it."""
        return self.code(node)

    def listed(self, nodes: Iterable[Expression]) -> str:
        return "".join(f"{self.code(node)}, " for node in nodes)

    def key(self, keys: list[Expression]) -> str:
        return self.code(keys[0]) if len(keys) == 1 else f"({self.listed(keys)})"

    def _literal(self, node: syntax.Literal) -> str:
        if node.span in self.parameter_numbers:
            return f"parameters[{self.parameter_numbers[node.span]}]"
        return repr(node.value)

    def _listof(self, node: syntax.ListOf) -> str:
        items = f"({self.listed(node.items)})"
        is_fixed = all(isinstance(each, syntax.Literal | syntax.ListOf) for each in node.walk())
        if is_fixed or not any(each.type in (Type.LIST, Type.ANY) for each in node.items):
            return items
        return self._writer.at(node.span, f"meter.weigh({items})")

    def _here(self, _: syntax.Here) -> str:
        return "node"

    def _parent(self, node: syntax.Parent) -> str:
        return f"parent[{self.code(node.of)}]"

    def _attribute(self, node: syntax.Attribute) -> str:
        return self._read(self.column(node.name, node.span), node.of, node.span)

    def _read(self, column: str, owner: Expression, span: Span) -> str:
        return f"{column}[{self.code(owner)}]"

    def _variable(self, node: typed.Variable) -> str:
        return self.variable(node.symbol)

    def _step(self, node: typed.Step) -> str:
        one, several = ("upward", "upward_all") if node.upward else ("child", "children")
        relation = self.relation(several if node.choice else one, node.name, node.span)
        found = f"{relation}[{self.code(node.of)}]"
        if node.choice is None:
            return found
        if node.choice.type is Type.BOOLEAN:
            test = f"lambda node: {self.choosing(self.code(node.choice))}"
            return self._writer.at(node.span, f"tree.first({found}, {test})")
        return self._picked(found, node.choice, node.span)

    def _item(self, node: typed.Item) -> str:
        return self._picked(self.code(node.of), node.index, node.span)

    def _picked(self, items: str, index: Expression, span: Span) -> str:
        position = index.value if isinstance(index, syntax.Literal) else None
        if not (isinstance(position, float) and position.is_integer() and abs(position) < 1e9):
            return self._writer.at(span, f"item({items}, {self.code(index)})")
        offset, least = int(position) - (position > 0), abs(int(position))
        enough = f" and len(t) >= {least}" if least > 1 else ""
        return f"(t[{offset}] if (t := {items}){enough} else None)"

    def _lookup(self, node: typed.Lookup) -> str:
        return f"{self.variable(node.table)}.get({self.key(node.keys)}, {self.default(node.table)})"

    def _cells(self, node: typed.Cells) -> str:
        arguments = f"meter, {self.variable(node.table)}, {self.listed(node.keys)}"
        return self._writer.at(node.span, f"matching_cells({arguments})")

    def _relation(self, node: typed.Relation) -> str:
        name = literal_text(node.name)
        if node.name is None or name is not None:
            return f"{self.relation(node.relation, name, node.span)}[{self.code(node.of)}]"
        relation = f"tree.relation({node.relation!r}, {self.code(node.name)})"
        return self._writer.at(node.span, f"{relation}[{self.code(node.of)}]")

    def _builtin(self, node: typed.Builtin) -> str:
        if node.name == "attribute":
            return self._read(self.named_column(node.arguments[1]), node.arguments[0], node.span)
        if node.name == "count":
            return f"float(len({self.code(node.arguments[0])} or ()))"
        return self._writer.at(node.span, f"builtin_{node.name}({self.listed(node.arguments)})")

    def named_column(self, name: Expression) -> str:
        if text := literal_text(name):
            return self.column(text, name.span)
        return self._writer.at(name.span, f"attributes[{self.code(name)}]")

    def _application(self, node: typed.Application) -> str:
        arguments = ", ".join(["node", "firing", "depth + 1", *map(self.stored, node.arguments)])
        return self._writer.at(node.span, f"{self.function(node.function)}({arguments})")

    def _conversion(self, node: typed.Conversion) -> str:
        code, given = self.code(node.operand), node.operand.type
        convert = node.need.name.lower()
        if node.need is Need.TRUTH and given is not Type.ANY:
            return f"({code} is not None)" if given is Type.NODE else f"(not not {code})"
        if node.need is Need.NUMBER and _is_surely_number(node.operand):
            return code
        if node.need is Need.ATTRIBUTE and given is Type.STRING:
            return f"attribute_value({code})"
        if given is node.type and node.need in (Need.NUMBER, Need.STRING):
            usable = f"(t := {code}) is not None"
        elif node.type in _PYTHON_TYPES and node.need is not Need.WHOLE_OR_NIL:
            usable = f"type(t := {code}) is {_PYTHON_TYPES[node.type]}"
        else:
            return self._writer.at(node.span, f"{convert}({code})")
        return f"(t if {usable} else {self._writer.at(node.span, f'{convert}(t)')})"

    def _unary(self, node: syntax.Unary) -> str:
        operand = self.code(node.operand)
        operator = _OPERATORS.get(node.operator, node.operator)
        return operand if operator == "+" else f"({operator}{operand})"

    def _binary(self, node: syntax.Binary) -> str:
        if node.operator in _RANKS:
            return self._chain(node)
        left, right = self.code(node.left), self.code(node.right)
        if node.operator == "??":
            return f"(t if (t := {left}) is not None else {right})"
        if node.operator == "/":
            return self._writer.at(node.span, f"{left} / {right}")
        if node.operator == "in":
            is_written_out = isinstance(node.right, syntax.ListOf) and node.right.items
            right = (
                f"{{{right[1:-1]}}}"
                if is_written_out
                else self._metered("searched", node.right, right)
            )
        elif all(
            each.type is Type.STRING and literal_text(each) is None
            for each in (node.left, node.right)
        ):
            right = self._metered("compared", node.right, right)
        return f"({left} {node.operator} {right})"

    def _metered(self, method: str, node: Expression, code: str) -> str:
        return self._writer.at(node.span, f"meter.{method}({code})")

    def _chain(self, node: syntax.Binary) -> str:
        """A long sum needs neither recursion here nor nested brackets there."""
        pieces = []
        first: Expression = node
        while (
            isinstance(first, syntax.Binary) and _RANKS.get(first.operator) == _RANKS[node.operator]
        ):
            pieces += [self.code(first.right), _OPERATORS.get(first.operator, first.operator)]
            first = first.left
        return f"({' '.join([self.code(first), *reversed(pieces)])})"

    def _conditional(self, node: syntax.Conditional) -> str:
        pieces = []
        rest: Expression = node
        while isinstance(rest, syntax.Conditional):
            condition = self.choosing(self.code(rest.condition))
            pieces.append(f"{self._arm(rest.then)} if {condition} else ")
            rest = rest.otherwise
        return f"({''.join(pieces)}{self._arm(rest)})"

    def _arm(self, node: Expression) -> str:
        return self.code(node)


def _is_surely_number(node: Expression) -> bool:
    if isinstance(node, typed.Variable):
        return node.symbol.role is Role.PARAMETER
    return isinstance(node, syntax.Unary) and node.type is Type.NUMBER
