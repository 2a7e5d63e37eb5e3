"""A checked program as the source of one Python module."""

from prosynth.proxml import compiled
from prosynth.proxml.checking import typed
from prosynth.proxml.checking.checker import Checked, within_python_limits
from prosynth.proxml.checking.effects import name_pattern
from prosynth.proxml.checking.parameters import stored_key
from prosynth.proxml.checking.typed import Role, Symbol
from prosynth.proxml.compiling.expressions import ExpressionCompiler
from prosynth.proxml.compiling.statements import StatementCompiler
from prosynth.proxml.compiling.writer import Writer
from prosynth.proxml.parsing import syntax
from prosynth.proxml.parsing.syntax import Compound, Syntax, Type

# The forms that may spend steps.
_METERED = (
    syntax.Loop,
    syntax.ForEach,
    syntax.ListOf,
    typed.Application,
    typed.Builtin,
    typed.Step,
)


class ModuleCompiler:
    expression_compiler = ExpressionCompiler
    statement_compiler = StatementCompiler

    def __init__(self, checked: Checked) -> None:
        self.writer = Writer()
        self.branches: list[compiled.Branch] = []
        self._checked = checked
        self._uses = [
            (each.ordered, checked.effects.through(each.rules).uses) for each in checked.passes
        ]
        self._expressions = self.expression_compiler(self.writer, checked.names)
        self._expressions.parameter_numbers = {
            each.span: number for number, each in enumerate(checked.parameters)
        }
        self._statements = self.statement_compiler(self.writer, self._expressions, checked.names)

    def write(self) -> list[compiled.Pass]:
        """Definitions come first, then what they share, then the top-level values."""
        for symbol in self._checked.having(Role.FUNCTION):
            with within_python_limits(symbol.declaration.span):
                self._function(symbol)
        passes = [self._pass(each) for each in self._checked.passes]
        defined: set[Symbol] = set()
        for symbol in self._checked.having(Role.SELECTOR):
            self._selector(symbol, defined)
        values = [(symbol, self._top_level_value(symbol)) for symbol in self._checked.values]
        for code, (name, span) in self._expressions.bindings.items():
            self.writer.line(span, f"{name} = {code}")
        for symbol, code in values:
            self.writer.line(symbol.declaration.span, code)
        return passes

    def _top_level_value(self, symbol: Symbol) -> str:
        item, expressions = symbol.declaration, self._expressions
        variable = expressions.variable(symbol)
        with within_python_limits(item.span):
            if isinstance(item, syntax.Table):
                default, cells = "None", []
                for entry in item.entries:
                    key, value = stored_key(entry), expressions.code(entry.value)
                    if key:
                        cells.append(f"{key if len(key) > 1 else key[0]!r}: {value}")
                    else:
                        default = value
                table = f"{variable} = {{{', '.join(cells)}}}"
                return f"{table}; {expressions.default(symbol)} = {default}"
            assert isinstance(item, syntax.Param | syntax.Declaration)
            assert item.value is not None
            return f"{variable} = {self._initial_value(symbol, item.value)}"

    def _initial_value(self, symbol: Symbol, value: syntax.Expression) -> str:
        return self._expressions.code(value)

    def _function(self, symbol: Symbol) -> None:
        item, writer = symbol.declaration, self.writer
        assert isinstance(item, syntax.Function)
        symbols = [self._checked.names.declared[each] for each in item.parameters]
        names = ", ".join(["node", "firing", "depth", *map(self._expressions.variable, symbols)])
        self._statements.ordered = self._is_ordered(symbol)
        with writer.block(item.span, f"def {self._expressions.function(symbol)}({names})"):
            self._declare_globals(item)
            writer.line(item.span, "if depth > RECURSION: meter.too_deep()")
            self._statements.count_step(item.span)
            self._body(item, self._expressions.function(symbol))
            if symbol.type is not Type.VOID:
                message = f"{item.name}() has ended without returning a value"
                writer.line(item.span, f"builtin_error({message!r})")

    def _is_ordered(self, function: Symbol) -> bool | None:
        """Whether the passes that reach a function are ordered; None if they differ."""
        kinds = {ordered for ordered, uses in self._uses if function in uses}
        return kinds.pop() if len(kinds) == 1 else None

    def _body(self, item: syntax.Function | syntax.Rule, function: str) -> None:
        self._statements.write(item.body)

    def _declare_globals(self, item: Syntax) -> None:
        for symbol in self._checked.effects.own(item).uses:
            if symbol.role is Role.GLOBAL:
                self.writer.line(item.span, f"global {self._expressions.variable(symbol)}")

    def _pass(self, item: syntax.Pass) -> compiled.Pass:
        self._statements.ordered = item.ordered
        rules = []
        for rule in item.rules:
            with within_python_limits(rule.span):
                rules.append(self._rule(rule, item.ordered))
        writes = self._checked.effects.through(item.rules).writes
        spans = {each.name: each.statement.span for each in writes}
        patterns = frozenset(name_pattern(each) for each in writes if each.name is None)
        return compiled.Pass(item.name, item.ordered, rules, spans, patterns)

    def _rule(self, rule: syntax.Rule, ordered: bool) -> compiled.Rule:
        writer, name = self.writer, self.writer.fresh("rule")
        subjects = () if rule.moment else tuple(sorted({each.name for each in rule.selectors}))
        # The session picks the nodes of a single subject, unless the pass may change them.
        is_picked = len(subjects) == 1 and not (ordered and self._needs_test(subjects[0]))
        with writer.block(rule.span, f"def {name}(node, firing)"):
            self._declare_globals(rule)
            if any(map(_is_metered, rule.walk())):
                writer.line(rule.span, "meter.steps = STEPS")
            if subjects and (test := self._rule_test(rule, is_picked)) != "True":
                writer.line(rule.span, f"if not ({test}): return")
            self._body(rule, name)
        return compiled.Rule(name, subjects, rule.label, rule.span)

    def _needs_test(self, name: str) -> bool:
        return ":" in name or self._checked.names.selector(name) is not None

    def _selector(self, symbol: Symbol, defined: set[Symbol]) -> None:
        item = symbol.declaration
        assert isinstance(item, syntax.Selector)
        if symbol in defined:
            return
        defined.add(symbol)
        subjects = [each.name for each in item.selectors]
        with within_python_limits(item.span):
            for other in filter(None, map(self._checked.names.selector, subjects)):
                self._selector(other, defined)
            test = self._selector_test(item)
        if any(map(_is_metered, item.walk())):
            test = f"meter.start_test() and ({test})"
        self.writer.line(
            item.span, f"tree.define({item.name!r}, {subjects!r}, lambda node: {test})"
        )

    def _rule_test(self, rule: syntax.Rule, is_picked: bool) -> str:
        return self._alternatives(rule.selectors, is_picked)

    def _selector_test(self, item: syntax.Selector) -> str:
        return self._alternatives(item.selectors, False)

    def _alternatives(self, selectors: list[Compound], is_picked: bool) -> str:
        return " or ".join(self._matches(each, is_picked) for each in selectors)

    def _matches(self, compound: Compound, has_type: bool) -> str:
        """A test of `node`."""
        expressions, left = self._expressions, compound.left
        tests = [] if has_type else [self._has_type(compound, "node")]
        if left:
            tests.append(self._stands_to(left, compound.combinator))
        return " and ".join([*tests, *map(expressions.code, compound.conditions)]) or "True"

    def _has_type(self, compound: Compound, node: str) -> str:
        return (
            f"{self._expressions.bound(f'tree.kind({compound.name!r}).has', compound.span)}[{node}]"
        )

    def _stands_to(self, left: Compound, combinator: str) -> str:
        is_simple = not left.conditions and not left.left
        if combinator == " ":
            ancestor = self._expressions.relation("ancestor", left.name, left.span)
            if is_simple:
                return f"{ancestor}[node] is not None"
            test = f"lambda node: {self._matches(left, True)}"
            return self.writer.at(left.span, f"tree.above({ancestor}, node, {test})")
        step = "parent"
        if combinator == "+":
            step = self._expressions.relation("previous_sibling", None, left.span)
        if is_simple:
            return self._has_type(left, f"{step}[node]")
        return f"(lambda node: {self._matches(left, False)})({step}[node])"


def _is_metered(node: Syntax) -> bool:
    if isinstance(node, typed.Step):
        return node.choice is not None
    if isinstance(node, syntax.Binary):
        return node.operator == "in" or node.left.type is node.right.type is Type.STRING
    if isinstance(node, typed.Relation):
        return node.type is Type.LIST
    return isinstance(node, _METERED) or _climbs(node)


def _climbs(node: Syntax) -> bool:
    return isinstance(node, Compound) and node.left is not None and node.combinator == " "
