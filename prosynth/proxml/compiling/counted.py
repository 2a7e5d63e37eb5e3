"""Code that counts how often each rule, function and branch fires."""

from collections.abc import Callable

from prosynth.proxml.checking.checker import Checked
from prosynth.proxml.compiled import Branch
from prosynth.proxml.compiling.expressions import ExpressionCompiler
from prosynth.proxml.compiling.module import ModuleCompiler
from prosynth.proxml.compiling.statements import StatementCompiler
from prosynth.proxml.parsing import syntax
from prosynth.proxml.source import Span

Counting = Callable[[str, Span], str]


class _Expressions(ExpressionCompiler):
    counting: Counting

    def _arm(self, node: syntax.Expression) -> str:
        return f"({self.counting('arm', node.span)} or {self.code(node)})"


class _Statements(StatementCompiler):
    counting: Counting

    def count(self, kind: str, span: Span) -> None:
        self._writer.line(span, self.counting(kind, span))


class CountedModuleCompiler(ModuleCompiler):
    expression_compiler = _Expressions
    statement_compiler = _Statements

    def __init__(self, checked: Checked) -> None:
        super().__init__(checked)
        self._owner: str | None = None
        self._numbers: dict[tuple[str, Span], int] = {}
        assert isinstance(self._expressions, _Expressions)
        assert isinstance(self._statements, _Statements)
        self._expressions.counting = self._statements.counting = self._counting

    def _counting(self, kind: str, span: Span) -> str:
        """A call that gives nothing. Selectors and top-level values have no firings to count."""
        if self._owner is None:
            return "None"
        if (kind, span) not in self._numbers:
            self._numbers[kind, span] = len(self.branches)
            self.branches.append(Branch(kind, span, self._owner))
        return f"count({self._numbers[kind, span]})"

    def _body(self, item: syntax.Function | syntax.Rule, function: str) -> None:
        if isinstance(item, syntax.Rule):
            kind, self._owner = "rule", item.label or item.span.quoted[1:-1]
        else:
            kind, self._owner = "function", f"{item.name}()"
        self._statements.count(kind, item.span)
        super()._body(item, function)
        self._owner = None
