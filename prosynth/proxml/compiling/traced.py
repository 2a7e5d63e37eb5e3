"""Code that tells a `Tracer` of every read and write. Its variables hold `Derived` values."""

from prosynth.proxml.checking import typed
from prosynth.proxml.checking.typed import Role, Symbol
from prosynth.proxml.compiling.expressions import ExpressionCompiler
from prosynth.proxml.compiling.module import ModuleCompiler
from prosynth.proxml.compiling.statements import StatementCompiler
from prosynth.proxml.parsing import syntax
from prosynth.proxml.parsing.syntax import Expression
from prosynth.proxml.source import Span


def _marked(method: str, *arguments: object) -> str:
    return f"trace.{method}(trace.mark(), {', '.join(map(str, arguments))})"


class _Expressions(ExpressionCompiler):
    def choosing(self, code: str) -> str:
        return code if code == "node" else _marked("test", code)

    def stored(self, node: Expression) -> str:
        return _marked("hold", self.code(node))

    def _read(self, column: str, owner: Expression, span: Span) -> str:
        site = self._writer.site(span)
        return f"trace.read({column}, {self.choosing(self.code(owner))}, {site})"

    def _variable(self, node: typed.Variable) -> str:
        symbol = node.symbol
        if symbol.role is Role.TABLE:
            return self.variable(symbol)
        is_fixed = self._names.is_top_level(symbol) and symbol.role is not Role.GLOBAL
        site = self._writer.site(symbol.declaration.span)
        method = "constant" if is_fixed else "use"
        return f"trace.{method}({symbol.name!r}, {self.variable(symbol)}, {site})"

    def _lookup(self, node: typed.Lookup) -> str:
        table, key = node.table, self.choosing(self.key(node.keys))
        arguments = f"{self.variable(table)}, {key}, {self.default(table)}"
        return (
            f"trace.cell({table.name!r}, {arguments}, {self._writer.site(table.declaration.span)})"
        )

    def _cells(self, node: typed.Cells) -> str:
        return f"trace.cells({self.matches(node)})"

    def matches(self, node: typed.Cells) -> str:
        """The arguments from which a tracer can name each cell."""
        table, site = self.variable(node.table), self._writer.site(node.table.declaration.span)
        keys = self._writer.at(
            node.span, f"matching_keys(meter, {table}, {self.listed(node.keys)})"
        )
        return f"trace.mark(), {node.table.name!r}, {table}, {self.choosing(keys)}, {site}"

    def _builtin(self, node: typed.Builtin) -> str:
        code = super()._builtin(node)
        is_shown = node.name in ("xpath", "count", "sum", "length")
        return _marked("call", code, self._writer.site(node.span)) if is_shown else code

    def _application(self, node: typed.Application) -> str:
        return _marked("call", super()._application(node), self._writer.site(node.span))


class _Statements(StatementCompiler):
    _conditions: tuple[str, ...] = ()
    """The variables that hold the tests of the enclosing `if`s and `switch`es."""

    def write(self, node: syntax.Statement) -> None:
        outer = self._conditions
        super().write(node)
        self._conditions = outer

    def _discarded(self, node: Expression) -> str:
        return _marked("drop", self._expressions.code(node))

    def _condition(self, node: Expression) -> str:
        self._conditions += (self._writer.fresh("condition"),)
        return f"({self._conditions[-1]} := {self._expressions.stored(node)}).value"

    def _choice(self, node: syntax.Switch) -> str:
        self._conditions += (self._expressions.variable(self._names.declared[node]),)
        return super()._choice(node)

    def _items(self, node: Expression) -> str:
        if isinstance(node, typed.Cells) and isinstance(self._expressions, _Expressions):
            return f"trace.each_cell({self._expressions.matches(node)})"
        return _marked("each", self._expressions.code(node))

    def _result(self, node: Expression) -> str:
        return f"trace.given({self._expressions.code(node)}, {', '.join(self._conditions)})"

    def _write_attribute(
        self, column: str, owner: str, operator: str, value: Expression, span: Span
    ) -> None:
        column, owner = map(self._expressions.choosing, (column, owner))
        operand, site = self._result(value), self._writer.site(span)
        code = _marked("write", column, owner, repr(operator), operand, "firing", site)
        self._writer.line(span, code)


class TracedModuleCompiler(ModuleCompiler):
    expression_compiler = _Expressions
    statement_compiler = _Statements

    def _initial_value(self, symbol: Symbol, value: Expression) -> str:
        if symbol.role is Role.GLOBAL:
            return self._expressions.stored(value)
        return super()._initial_value(symbol, value)

    def _body(self, item: syntax.Function | syntax.Rule, function: str) -> None:
        if isinstance(item, syntax.Rule):
            self.writer.line(item.span, f"trace.fire({function!r}, node)")
        super()._body(item, function)

    def _rule_test(self, rule: syntax.Rule, is_picked: bool) -> str:
        test = super()._rule_test(rule, is_picked)
        return f"trace.drop(0, True) and ({test})"

    def _selector_test(self, item: syntax.Selector) -> str:
        """Its answers are remembered, so its reads would fall to whoever happened to ask first."""
        return _marked("drop", super()._selector_test(item))
