"""Statements checked in place: their expressions are replaced by typed ones."""

from prosynth.proxml.checking import signatures, typed
from prosynth.proxml.checking.conversions import is_bare_name
from prosynth.proxml.checking.expressions import Expressions, declared_symbol
from prosynth.proxml.checking.findings import Findings
from prosynth.proxml.checking.names import Names
from prosynth.proxml.checking.operators import operation
from prosynth.proxml.checking.typed import Need, Role, Symbol
from prosynth.proxml.parsing import syntax
from prosynth.proxml.parsing.syntax import Expression, Statement, Type

_INITIAL_VALUES: dict[Type, syntax.Scalar] = {
    Type.NUMBER: 0.0,
    Type.STRING: "",
    Type.BOOLEAN: False,
}


class Statements:
    """The checker of one rule's or one function's body."""

    def __init__(
        self,
        names: Names,
        expressions: Expressions,
        findings: Findings,
        function: Symbol | None = None,
    ) -> None:
        self._names = names
        self._expressions = expressions
        self._to = expressions.to
        self._findings = findings
        self._function = function
        self._inside: list[type[Statement]] = []

    def check(self, node: Statement) -> None:
        match node:
            case syntax.Block():
                with self._names.scope():
                    self.check_all(node.statements)
            case syntax.Declaration():
                symbol = declared_symbol(node, Role.CONSTANT if node.constant else Role.LOCAL)
                self.initialise(node, symbol)
                self._names.declare(symbol)
            case syntax.Assignment():
                self._assignment(node)
            case syntax.Evaluation():
                self._evaluation(node)
            case syntax.If():
                self._if(node)
            case syntax.Return():
                self._return(node)
            case syntax.Jump():
                self._jump(node)
            case syntax.Loop() | syntax.ForEach() | syntax.Switch():
                self._breakable(node)

    def check_all(self, statements: list[Statement]) -> None:
        for statement in statements:
            self.check(statement)

    def initialise(self, node: syntax.Declaration, symbol: Symbol) -> None:
        if node.declared == "void":
            self._findings.error("only a function can be void", node.span)
        if node.value is None and node.constant:
            self._findings.error(f"the constant '{node.name}' needs a value", node.span)
        if node.value is None and symbol.type is Type.LIST:
            node.value = syntax.ListOf(node.span, [])
        value = node.value or syntax.Literal(node.span, _INITIAL_VALUES.get(symbol.type))
        node.value = self._to.assign(self._expressions.check(value), symbol)
        if node.constant and node.value.type is not Type.NIL:
            symbol.type, symbol.item = node.value.type, node.value.item

    def _evaluation(self, node: syntax.Evaluation) -> None:
        value = node.value = self._expressions.check(node.value)
        if _acts(value):
            return
        hint = ""
        if isinstance(value, typed.Builtin) and value.arguments and value.span.text.endswith(")"):
            hint = (
                f": it gives a new value, as in {value.arguments[0].span.text} = {value.name}(...)"
            )
        elif "==" in value.span.text:
            hint = ": == compares, and = assigns"
        self._findings.error(f"{value.span.quoted} does nothing{hint}", value.span)

    def _branch(self, node: Statement) -> None:
        with self._names.scope():
            self.check(node)

    def _if(self, node: syntax.If) -> None:
        rest: Statement | None = node
        while isinstance(rest, syntax.If):
            rest.condition = self._expressions.condition(rest.condition)
            self._branch(rest.then)
            rest = rest.otherwise
        if rest:
            self._branch(rest)

    def _breakable(self, node: syntax.Loop | syntax.ForEach | syntax.Switch) -> None:
        self._inside.append(type(node))
        with self._names.scope():
            if isinstance(node, syntax.Switch):
                self._switch(node)
            elif isinstance(node, syntax.ForEach):
                self._for_each(node)
            else:
                node.condition = node.condition and self._expressions.condition(node.condition)
                self.check_all(node.step)
                self._branch(node.body)
        self._inside.pop()

    def _for_each(self, node: syntax.ForEach) -> None:
        """The variable's value becomes the conversion of an item, which it holds at first."""
        node.items = self._to.meet(self._expressions.check(node.items), Need.LIST_OR_NIL)
        symbol = declared_symbol(node.variable, Role.LOCAL)
        symbol.changes = True
        item = typed.Variable(node.variable.span, symbol, type=node.items.item)
        node.variable.value = self._to.assign(item, symbol)
        self._names.declare(symbol)
        self._branch(node.body)

    def _switch(self, node: syntax.Switch) -> None:
        """Each case's values become comparisons with a variable that holds the subject."""
        node.subject = self._to.some(self._expressions.check(node.subject))
        symbol = self._names.declared[node] = Symbol("switch", Role.LOCAL, node, used=True)
        subject = typed.Variable(node.subject.span, symbol, type=node.subject.type)
        seen: set[object] = set()
        for case in node.cases:
            values = [self._expressions.check(value) for value in case.values]
            labels = [
                (each.value, each.span) for each in values if isinstance(each, syntax.Literal)
            ]
            for label, span in labels if values else [((), case.span)]:
                if label in seen:
                    self._findings.error(f"this switch already has {span.quoted}", span)
                seen.add(label)
            case.values = [operation("==", subject, value, self._to) for value in values]
            with self._names.scope():
                self.check_all(case.statements)

    def _jump(self, node: syntax.Jump) -> None:
        in_loop = any(each is not syntax.Switch for each in self._inside)
        if not (in_loop or (self._inside and node.keyword == "break")):
            message = f"'{node.keyword}' stands outside any loop; 'return' leaves a rule"
            self._findings.error(message, node.span)

    def _return(self, node: syntax.Return) -> None:
        function = self._function
        if function is None or function.type is Type.VOID:
            if node.value:
                what = "a void function" if function else "a rule"
                self._findings.error(f"{what} returns no value", node.value.span)
        elif node.value is None:
            self._findings.error(f"{function.name}() must return {function.type.value}", node.span)
        else:
            node.value = self._to.assign(self._expressions.check(node.value), function)

    def _assignment(self, node: syntax.Assignment) -> None:
        target = node.target = self._expressions.check(node.target)
        value = self._expressions.check(node.value)
        if isinstance(target, syntax.Attribute):
            if node.operator == "%=":
                self._findings.error("an attribute takes =, *=, /=, += and -=", node.span)
            if node.operator == "+=" and value.type is Type.STRING:
                name = target.span.text
                message = f"+= adds numbers to an attribute; write {name} = {name} + ... to join"
                value = self._findings.error(message, value.span)
            need = Need.ATTRIBUTE if node.operator == "=" else Need.NUMBER
            node.value = self._to.meet(value, need)
            return
        symbol = self._assigned_symbol(target)
        if symbol is None:
            node.value = value
            return
        if node.operator != "=":
            value = operation(node.operator[0], target, value, self._to)
        if isinstance(target, typed.Item):
            arguments = [target.of, target.index, self._to.some(value)]
            node.target = target.of
            value = typed.Builtin(node.span, "with_item", arguments, type=Type.LIST)
        node.operator, node.value = "=", self._to.assign(value, symbol)

    def _assigned_symbol(self, target: Expression) -> Symbol | None:
        """The variable or table that an assignment changes, if it may."""
        whole = target.of if isinstance(target, typed.Item) else target
        if isinstance(whole, typed.Lookup):
            table = whole.table.declaration
            if isinstance(table, syntax.Table) and not table.is_parameter:
                return whole.table
            self._findings.error(
                f"'{whole.table.name}' is a parameter, and cannot change", whole.span
            )
        elif isinstance(whole, typed.Variable):
            if whole.symbol.role in (Role.LOCAL, Role.GLOBAL):
                whole.symbol.changes = True
                return whole.symbol
            message = f"'{whole.symbol.name}' is a {whole.symbol.role.value}, and cannot change"
            self._findings.error(message, whole.span)
        elif is_bare_name(whole):
            self._to.unknown(whole)
        elif not isinstance(whole, typed.Mistake):
            hint = "; a name with a hyphen is written in back-quotes" * ("-" in target.span.text)
            self._findings.error(f"cannot assign to {target.span.quoted}{hint}", target.span)
        return None


def _acts(value: Expression) -> bool:
    """Whether an expression may do something besides giving a value."""
    if any(isinstance(each, typed.Mistake) for each in value.walk()):
        return True
    chooses = isinstance(value, syntax.Conditional) or value.type is Type.BOOLEAN
    return any(
        isinstance(each, typed.Application)
        or (
            isinstance(each, typed.Builtin)
            and (each.type is Type.VOID or each.name in signatures.EDITS)
        )
        for each in (value.walk() if chooses else [value])
    )
