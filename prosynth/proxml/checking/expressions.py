"""Expressions given their names, types and conversions."""

from collections.abc import Mapping

from prosynth.proxml.checking import signatures, typed
from prosynth.proxml.checking.conversions import Conversions
from prosynth.proxml.checking.findings import Findings
from prosynth.proxml.checking.hints import FOREIGN_FUNCTIONS, FOREIGN_WORDS
from prosynth.proxml.checking.names import Names
from prosynth.proxml.checking.operators import operation
from prosynth.proxml.checking.typed import Need, Role, Symbol
from prosynth.proxml.parsing import syntax
from prosynth.proxml.parsing.syntax import Expression, Type
from prosynth.proxml.runtime.values import is_xml_name
from prosynth.proxml.source import Span, suggestion

_LITERAL_TYPES = {float: Type.NUMBER, str: Type.STRING, bool: Type.BOOLEAN, type(None): Type.NIL}


class Expressions:
    def __init__(self, names: Names, links: Mapping[str, str], findings: Findings) -> None:
        self.to = Conversions(names, findings)
        self._names = names
        self._links = links
        self._findings = findings

    def condition(self, node: Expression) -> Expression:
        return self.to.meet(self.check(node), Need.TRUTH)

    def check(self, node: Expression, origin: Expression | None = None) -> Expression:
        """The typed form of `node`. After a `/`, it is a path that starts from `origin`."""
        match node:
            case syntax.Name():
                return self._name(node, origin)
            case syntax.Here():
                return origin or syntax.Here(node.span, type=Type.NODE)
            case syntax.Parent():
                start = self.check(node.of, origin)
                return syntax.Parent(start.span.to(node.span), start, type=Type.NODE)
            case syntax.Attribute():
                owner = self.to.meet(self.check(node.of, origin), Need.NODE_OR_NIL)
                return self._attribute(owner, node.name, _from(origin, node.span))
            case syntax.Index():
                return self._index(node, origin)
            case _:
                return self._value(node)

    def _value(self, node: Expression) -> Expression:
        match node:
            case syntax.Literal():
                node.type = _LITERAL_TYPES[type(node.value)]
                return node
            case syntax.ListOf():
                item, _, items = self.to.unify([self.check(each) for each in node.items])
                return syntax.ListOf(node.span, items, type=Type.LIST, item=item)
            case syntax.Group():
                inner = self.check(node.inner)
                if isinstance(inner, syntax.Binary | syntax.Conditional):
                    inner.span = node.span
                return inner
            case syntax.Call():
                return self._call(node)
            case syntax.Conditional():
                condition = self.condition(node.condition)
                result, item, values = self.to.unify(
                    [self.check(node.then), self.check(node.otherwise)]
                )
                return syntax.Conditional(node.span, condition, *values, type=result, item=item)
            case _:
                return self._operations(node)

    def _operations(self, node: Expression) -> Expression:
        """A run of operators, from the left. A `/` after a node is a step and binds tightest."""
        waiting: list[tuple[str, Expression]] = []
        while isinstance(node, syntax.Binary):
            waiting.append((node.operator, node.right))
            node = node.left
        value = self._operand(node, waiting)
        while waiting:
            operator, right = waiting.pop()
            if operator == "in" and (table := self._table(right)):
                keys = [self.to.meet(value, Need.ATTRIBUTE), _reference(table, right.span)]
                value = typed.Builtin(value.span.to(right.span), "has_key", keys, type=Type.BOOLEAN)
            else:
                value = operation(operator, value, self._operand(right, waiting), self.to)
        return value

    def _operand(self, node: Expression, waiting: list[tuple[str, Expression]]) -> Expression:
        if isinstance(node, syntax.Unary):
            operand = self._operand(node.operand, waiting)
            operand = self.to.meet(operand, Need.TRUTH if node.operator == "!" else Need.NUMBER)
            result = Type.BOOLEAN if node.operator == "!" else Type.NUMBER
            return syntax.Unary(node.span.to(operand.span), node.operator, operand, type=result)
        value = self.check(node)
        while waiting and waiting[-1][0] == "/" and self._is_step(value, waiting[-1][1]):
            value = self.check(waiting.pop()[1], self.to.meet(value, Need.NODE_OR_NIL))
        return value

    def _is_step(self, left: Expression, right: Expression) -> bool:
        start = right
        while isinstance(start, syntax.Attribute | syntax.Index):
            start = start.of
        if not isinstance(start, syntax.Name | syntax.Parent) and start.span.text != ".":
            return False
        if left.type is not Type.ANY:
            return left.type is Type.NODE
        # Of `items[1]/CNS` and `items[1] / ../SYL:MS`, only the spacing tells which is meant.
        if isinstance(start, syntax.Name) and self._symbol(start):
            return False
        return not isinstance(right, syntax.Attribute) or right.span.start == left.span.end + 1

    def _symbol(self, node: syntax.Name) -> Symbol | None:
        symbol = None if node.quoted else self._names.value(node.name, node.span)
        if symbol:
            symbol.used = True
        return symbol

    def _table(self, node: Expression) -> Symbol | None:
        symbol = self._symbol(node) if isinstance(node, syntax.Name) else None
        return symbol if symbol and symbol.role is Role.TABLE else None

    def _name(self, node: syntax.Name, origin: Expression | None) -> Expression:
        if origin is None and (symbol := self._symbol(node)):
            if symbol.role is Role.TABLE:
                message = f"'{node.name}' is a table: look a key up with {node.name}[key]"
                return self._findings.error(message, node.span)
            return _reference(symbol, node.span)
        if origin is None and not node.quoted and node.name in FOREIGN_WORDS:
            message = f"write {FOREIGN_WORDS[node.name]}, or `{node.name}` for a child of that name"
            return self._findings.error(f"unknown name '{node.name}'; {message}", node.span)
        self.check_xml_name(node.name, node.span)
        span = _from(origin, node.span)
        if isinstance(origin, syntax.Parent):
            return typed.Step(span, origin.of, node.name, upward=True, type=Type.NODE)
        start = origin or syntax.Here(node.span, type=Type.NODE)
        return typed.Step(span, start, node.name, upward=False, type=Type.NODE)

    def check_xml_name(self, name: str, span: Span) -> None:
        if not is_xml_name(name):
            self._findings.error(f"{name!r} cannot be a name in XML", span)

    def _attribute(self, owner: Expression, name: str, span: Span) -> Expression:
        self.check_xml_name(name, span)
        return syntax.Attribute(span, owner, name, type=Type.ATTRIBUTE)

    def _index(self, node: syntax.Index, origin: Expression | None) -> Expression:
        keys = [self.check(key) for key in node.keys]
        if origin is None and (table := self._table(node.of)):
            return self._lookup(table, keys, node.span)
        whole, span = self.check(node.of, origin), _from(origin, node.span)
        is_step = isinstance(whole, typed.Step) and whole.choice is None
        if len(keys) > 1 or (is_step and keys[0].type is Type.STRING):
            if is_step:
                return self.to.unknown(whole)
            return self._findings.error("only a table takes several keys", keys[1].span)
        if is_step and isinstance(whole, typed.Step):
            is_test = keys[0].type in (Type.BOOLEAN, Type.NODE)
            whole.choice = self.to.meet(keys[0], Need.TRUTH) if is_test else self._position(keys[0])
            whole.span = span
            return whole
        whole = self.to.meet(whole, Need.LIST_OR_NIL)
        return typed.Item(span, whole, self._position(keys[0]), type=whole.item)

    def _position(self, index: Expression) -> Expression:
        if isinstance(index, syntax.Literal) and index.value == 0:
            return self._findings.error("counting starts at 1, and [-1] is the last", index.span)
        return self.to.meet(index, Need.NUMBER)

    def _lookup(self, table: Symbol, keys: list[Expression], span: Span) -> Expression:
        assert isinstance(table.declaration, syntax.Table)
        entries = table.declaration.entries
        wanted = next((len(entry.keys) for entry in entries if entry.keys), len(keys))
        if len(keys) != wanted:
            message = f"the table '{table.name}' takes {wanted} key(s), not {len(keys)}"
            return self._findings.error(message, span)
        if any(key.type is Type.LIST for key in keys):
            lists = [key if key.type is Type.LIST else self._list_of_one(key) for key in keys]
            return typed.Cells(span, table, lists, type=Type.LIST, item=table.type)
        keys = [self.to.meet(key, Need.ATTRIBUTE) for key in keys]
        return typed.Lookup(span, table, keys, type=table.type, item=table.item)

    def _list_of_one(self, key: Expression) -> Expression:
        key = key if key.type is Type.STRING else self.to.meet(key, Need.ATTRIBUTE)
        return syntax.ListOf(key.span, [key], type=Type.LIST, item=key.type)

    def _call(self, node: syntax.Call) -> Expression:
        functions = self._names.functions
        # A script's own function wins, so that a new built-in can break no script.
        function = functions.in_sight(node.name, node.span)
        signature = signatures.LINK if node.name in self._links else None
        signature = signature or signatures.FUNCTIONS.get(node.name)
        if function is None and signature:
            return self._builtin(node, signature)
        if function := function or functions.anywhere(node.name, node.span):
            return self._application(node, function)
        hint = suggestion(node.name, [*functions.symbols, *signatures.FUNCTIONS, *self._links])
        if node.name in FOREIGN_FUNCTIONS:
            hint = f"; {FOREIGN_FUNCTIONS[node.name]}"
        return self._findings.error(f"unknown function '{node.name}'{hint}", node.span)

    def _wrong_count(self, node: syntax.Call, signature: signatures.Signature) -> Expression:
        message = f"{node.name}() takes {signature.arity}, not {len(node.arguments)}"
        return self._findings.error(message, node.span)

    def _application(self, node: syntax.Call, function: Symbol) -> Expression:
        function.used = True
        assert isinstance(function.declaration, syntax.Function)
        parameters = function.declaration.parameters
        if len(parameters) != len(node.arguments):
            signature = signatures.Signature(function.type, (None,) * len(parameters))
            return self._wrong_count(node, signature)
        arguments = [
            self.to.assign(self.check(argument), declared_symbol(parameter, Role.LOCAL))
            for argument, parameter in zip(node.arguments, parameters, strict=True)
        ]
        return typed.Application(node.span, function, arguments, type=function.type)

    def _builtin(self, node: syntax.Call, signature: signatures.Signature) -> Expression:
        if not signature.admits(len(node.arguments)):
            return self._wrong_count(node, signature)
        if node.name == "keys":
            return self._keys(node)
        arguments = [self.check(each) for each in node.arguments]
        name = node.name
        if name in ("min", "max") and len(arguments) == 1:
            name, signature = f"{name}_item", signatures.FUNCTIONS["sum"]
        for index, argument in enumerate(arguments):
            need = signature.needs[min(index, len(signature.needs) - 1)]
            arguments[index] = self.to.meet(argument, need) if need else self.to.some(argument)
        result = self._special_form(name, arguments, node.span)
        result.type, result.item = signature.result, signature.item
        return result

    def _special_form(self, name: str, arguments: list[Expression], span: Span) -> Expression:
        if name in self._links:
            attribute = syntax.Literal(span, self._links[name], type=Type.STRING)
            return typed.Relation(span, "follow", arguments[0], attribute)
        second = arguments[1] if len(arguments) > 1 else None
        takes_name = name in signatures.RELATIONS or name.startswith("add_") or "attribute" in name
        if takes_name and second and (text := literal_text(second)) not in (None, "*"):
            self.check_xml_name(text or "", second.span)
        if name in signatures.RELATIONS:
            return typed.Relation(span, name, arguments[0], second)
        if name == "xpath":
            if literal_text(arguments[0]) is None:
                return self._findings.error("xpath() takes a string written in full", span)
            arguments = [arguments[0], second or syntax.Here(span, type=Type.NODE)]
        return typed.Builtin(span, name, arguments)

    def _keys(self, node: syntax.Call) -> Expression:
        argument = node.arguments[0]
        if table := self._table(argument):
            return typed.Builtin(
                node.span, "keys", [_reference(table, argument.span)], type=Type.LIST
            )
        return self._findings.error("keys() takes the name of a table", argument.span)


def literal_text(node: Expression | None) -> str | None:
    return node.value if isinstance(node, syntax.Literal) and isinstance(node.value, str) else None


def declared_symbol(node: syntax.Declaration | syntax.Function, role: Role) -> Symbol:
    declared = syntax.DECLARED_TYPES.get(node.declared or "", Type.ANY)
    if declared is Type.VOID and role is not Role.FUNCTION:
        declared = Type.ANY
    return Symbol(node.name, role, node, declared, whole=node.declared == "int")


def _reference(symbol: Symbol, span: Span) -> Expression:
    return typed.Variable(span, symbol, type=symbol.type, item=symbol.item)


def _from(origin: Expression | None, span: Span) -> Span:
    return origin.span.to(span) if origin else span
