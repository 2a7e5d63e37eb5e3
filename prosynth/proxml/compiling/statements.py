"""Checked statements as Python statements."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from prosynth.proxml.checking import typed
from prosynth.proxml.checking.names import Names
from prosynth.proxml.compiling.expressions import ExpressionCompiler
from prosynth.proxml.compiling.writer import Writer
from prosynth.proxml.parsing import syntax
from prosynth.proxml.parsing.syntax import Expression, Statement
from prosynth.proxml.source import Span

_METHODS = {"=": "assign", "*=": "multiply", "/=": "divide", "+=": "add", "-=": "add"}
_REQUESTS = {"=": "assignments", "*=": "factors", "+=": "terms", "-=": "terms"}


class StatementCompiler:
    def __init__(self, writer: Writer, expressions: ExpressionCompiler, names: Names) -> None:
        self.ordered: bool | None = None
        """Whether writes act at once; None in a function, which either kind of pass may call."""
        self._writer = writer
        self._expressions = expressions
        self._names = names
        # For each loop or switch that encloses the statement, how to write its `continue`.
        self._continuations: list[Callable[[Span], None]] = []

    def write(self, node: Statement) -> None:
        getattr(self, f"_{type(node).__name__.lower()}")(node)

    def count(self, kind: str, span: Span) -> None:
        """A rule, function or branch starts here. Only a counted run takes note."""

    def count_step(self, span: Span, steps: int = 1) -> None:
        self._writer.line(span, f"meter.steps -= {steps}")
        self._writer.line(span, "if meter.steps < 0: meter.out_of_steps()")

    # A traced run needs to know what becomes of each value.

    def _discarded(self, node: Expression) -> str:
        return self._expressions.code(node)

    def _condition(self, node: Expression) -> str:
        return self._expressions.code(node)

    def _items(self, node: Expression) -> str:
        return f"{self._expressions.code(node)} or ()"

    def _result(self, node: Expression) -> str:
        return self._expressions.code(node)

    def _block(self, node: syntax.Block) -> None:
        for statement in node.statements:
            self.write(statement)

    def _declaration(self, node: syntax.Declaration) -> None:
        assert node.value is not None
        self._set_variable(self._names.declared[node], node.value, node.span)

    def _set_variable(self, symbol: typed.Symbol, value: Expression, span: Span) -> None:
        variable, code = self._expressions.variable(symbol), self._expressions.stored(value)
        if code != variable:
            self._writer.line(span, f"{variable} = {code}")

    def _evaluation(self, node: syntax.Evaluation) -> None:
        call = node.value
        if isinstance(call, typed.Builtin) and call.name == "set_attribute":
            owner, name, value = call.arguments
            column = self._expressions.named_column(name)
            self._write_attribute(column, self._owner(owner, node.span), "=", value, node.span)
        else:
            self._writer.line(node.span, self._discarded(call))

    def _assignment(self, node: syntax.Assignment) -> None:
        target = node.target
        if isinstance(target, typed.Variable):
            self._set_variable(target.symbol, node.value, node.span)
        elif isinstance(target, typed.Lookup):
            cell = (
                f"{self._expressions.variable(target.table)}[{self._expressions.key(target.keys)}]"
            )
            self._writer.line(node.span, f"{cell} = {self._discarded(node.value)}")
        elif isinstance(target, syntax.Attribute):
            column = self._expressions.column(target.name, target.span)
            owner = self._owner(target.of, target.span)
            self._write_attribute(column, owner, node.operator, node.value, node.span)

    def _owner(self, node: Expression, span: Span) -> str:
        if isinstance(node, syntax.Here) and self.ordered is False:
            return "node"
        missing = self._writer.at(span, "nowhere()")
        return f"(t if (t := {self._expressions.code(node)}) is not None else {missing})"

    def _write_attribute(
        self, column: str, owner: str, operator: str, value: Expression, span: Span
    ) -> None:
        self._request(column, owner, operator, self._result(value), span)

    def _request(self, column: str, owner: str, operator: str, value: str, span: Span) -> None:
        value = f"-{value}" if operator == "-=" else value
        origin = f", firing, {self._writer.site(span)}" if operator == "=" else ""
        if self.ordered is False and operator in _REQUESTS and column.isidentifier():
            requests = self._expressions.bound(f"{column}.{_REQUESTS[operator]}", span)
            code = f"[{owner}].append({value})"
            if operator == "=":
                code = f".append(({owner}, {value}{origin}))"
            self._writer.line(span, requests + code)
        elif self.ordered and operator == "=" and column.isidentifier():
            written = self._expressions.bound(f"{column}.written", span)
            self._writer.line(
                span, f"owner = {owner}; {column}[owner] = {written}[owner] = {value}"
            )
            self._writer.line(span, f"if {column}.on_change: {column}.changed(owner)")
        else:
            arguments = f"{column}, {owner}, {value}{origin}"
            self._writer.line(span, f"attributes.{_METHODS[operator]}({arguments})")

    def _if(self, node: syntax.If) -> None:
        rest: Statement | None = node
        keyword = "if"
        while isinstance(rest, syntax.If):
            with self._writer.block(rest.span, f"{keyword} {self._condition(rest.condition)}"):
                self.count("if" if keyword == "if" else "else if", rest.span)
                self.write(rest.then)
            rest, keyword = rest.otherwise, "elif"
        if rest:
            with self._writer.block(rest.span, "else"):
                self.count("else", rest.span)
                self.write(rest)

    def _return(self, node: syntax.Return) -> None:
        self._writer.line(node.span, f"return {self._result(node.value) if node.value else ''}")

    def _jump(self, node: syntax.Jump) -> None:
        if node.keyword == "break":
            self._writer.line(node.span, "break")
        else:
            self._continuations[-1](node.span)

    @contextmanager
    def _continuing(self, continuation: Callable[[Span], None]) -> Iterator[None]:
        self._continuations.append(continuation)
        yield
        self._continuations.pop()

    def _loop(self, node: syntax.Loop) -> None:
        def finish_turn(span: Span) -> None:
            for statement in node.step:
                self.write(statement)
            if node.condition and not node.tests_first:
                self._writer.line(span, f"if not {self._discarded(node.condition)}: break")
            self._writer.line(span, "continue")

        test = self._discarded(node.condition) if node.condition and node.tests_first else "True"
        with self._writer.block(node.span, f"while {test}"), self._continuing(finish_turn):
            self.count_step(node.span)
            self.count("loop", node.span)
            self.write(node.body)
            finish_turn(node.span)

    def _foreach(self, node: syntax.ForEach) -> None:
        variable = self._expressions.variable(self._names.declared[node.variable])
        is_written_out = isinstance(node.items, syntax.ListOf)
        if isinstance(node.items, syntax.ListOf):
            self.count_step(node.span, len(node.items.items))
        header = f"for {variable} in {self._items(node.items)}"
        with (
            self._writer.block(node.span, header),
            self._continuing(lambda span: self._writer.line(span, "continue")),
        ):
            if not is_written_out:
                self.count_step(node.span)
            self.count("loop", node.span)
            self.write(node.variable)
            self.write(node.body)

    def _switch(self, node: syntax.Switch) -> None:
        """A loop that turns once gives `break` its meaning; cases from the chosen one on run."""
        writer = self._writer
        chosen, continued = writer.fresh("case"), writer.fresh("continued")
        continues: list[Span] = []

        def leave_to_continue(span: Span) -> None:
            continues.append(span)
            writer.line(span, f"{continued} = True; break")

        self._set_variable(self._names.declared[node], node.subject, node.span)
        writer.line(node.span, f"{chosen} = {self._choice(node)}; {continued} = False")
        with writer.block(node.span, "while True"), self._continuing(leave_to_continue):
            for number, case in enumerate(node.cases):
                with writer.block(case.span, f"if {chosen} <= {number}"):
                    if case.statements:
                        self.count("case", case.span)
                    for statement in case.statements:
                        self.write(statement)
            writer.line(node.span, "break")
        if continues:
            with writer.block(node.span, f"if {continued}"):
                self._continuations[-1](node.span)

    def _choice(self, node: syntax.Switch) -> str:
        cases = node.cases
        default = next((number for number, case in enumerate(cases) if not case.values), len(cases))
        tests = (
            f"{number} if {' or '.join(map(self._discarded, case.values))} else "
            for number, case in enumerate(cases)
            if case.values
        )
        return f"{''.join(tests)}{default}"
