"""All the scripts of one program, checked together."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager

from prosynth.proxml.checking import typed
from prosynth.proxml.checking.effects import EffectFinder
from prosynth.proxml.checking.expressions import Expressions, declared_symbol, literal_text
from prosynth.proxml.checking.findings import Findings
from prosynth.proxml.checking.names import Names
from prosynth.proxml.checking.parameters import check_keys, parameters_of
from prosynth.proxml.checking.passes import merged_passes
from prosynth.proxml.checking.shadowing import rename_hidden_selectors, told_apart
from prosynth.proxml.checking.statements import Statements
from prosynth.proxml.checking.typed import Role, Symbol
from prosynth.proxml.compiled import Parameter
from prosynth.proxml.limits import Limits
from prosynth.proxml.parsing import syntax
from prosynth.proxml.parsing.scripts import Scripts
from prosynth.proxml.parsing.syntax import Syntax, Type
from prosynth.proxml.runtime.faults import Fault
from prosynth.proxml.source import ScriptError, Source, Span

_MOST_DECIMALS = 15
TOO_INTRICATE = "this is too long or too deeply nested to compile; split it up"


class Checked:
    """Building one checks the scripts, and raises their errors."""

    def __init__(
        self,
        scripts: Scripts,
        links: Mapping[str, str],
        shipped: Collection[Source],
        limits: Limits,
    ) -> None:
        rename_hidden_selectors(scripts.items, shipped)
        self.shipped = shipped
        self._limits = limits
        self._decimals_of: dict[bool, dict[str, int]] = {True: {}, False: {}}
        self.findings = Findings()
        self.names = Names(scripts.includes, shipped, self.findings)
        self.effects = EffectFinder(self.names)
        self.parameters: list[Parameter] = []
        self.passes = merged_passes(scripts.items, self.findings)
        self.rules = [rule for each in self.passes for rule in each.rules]
        self._expressions = Expressions(self.names, links, self.findings)
        self.top_level = [symbol for item in scripts.items if (symbol := self._declare(item))]
        self.values = self._in_order_of_need()
        others = [each.declaration for each in self.top_level if each not in self.values]
        for item in [*(each.declaration for each in self.values), *others, *self.rules]:
            with within_python_limits(item.span):
                self._check(item)
        self.findings.raise_errors()
        self.parameters = told_apart(self.parameters, shipped)
        self.decimals = self._decimals_of[True] | self._decimals_of[False]
        declared = [*self.having(Role.FUNCTION), *self.having(Role.SELECTOR)]
        self.code: list[Syntax] = [*self.rules, *(each.declaration for each in declared)]
        self._check_effects()
        self.findings.raise_errors()

    def having(self, role: Role) -> list[Symbol]:
        return [symbol for symbol in self.top_level if symbol.role is role]

    def _declare(self, item: Syntax) -> Symbol | None:
        match item:
            case syntax.Declaration():
                symbol = declared_symbol(item, Role.CONSTANT if item.constant else Role.GLOBAL)
            case syntax.Function():
                symbol = declared_symbol(item, Role.FUNCTION)
            case syntax.Param():
                symbol = Symbol(item.name, Role.PARAMETER, item, Type.NUMBER)
            case syntax.Table():
                symbol = Symbol(item.name, Role.TABLE, item)
            case syntax.Selector():
                symbol = Symbol(item.name, Role.SELECTOR, item)
            case _:
                if isinstance(item, syntax.Decimals):
                    self._decimals(item)
                return None
        self.names.declare(symbol)
        return symbol

    def _decimals(self, item: syntax.Decimals) -> None:
        places = float(item.places.text)
        if not places.is_integer() or places > _MOST_DECIMALS:
            message = f"decimals are a whole number from 0 to {_MOST_DECIMALS}"
            self.findings.error(message, item.places.span)
        given = self._decimals_of[item.span.source in self.shipped]
        for name, span in item.names:
            if (earlier := given.setdefault(name, int(places))) != int(places):
                self.findings.error(f"{name} has already been given {earlier} decimals", span)

    def _in_order_of_need(self) -> dict[Symbol, None]:
        """Top-level values, each after those that it is made from, whichever file they are in."""
        ordered: dict[Symbol, None] = {}
        for symbol in self.top_level:
            if symbol.role not in (Role.FUNCTION, Role.SELECTOR):
                with within_python_limits(symbol.declaration.span):
                    self._place(symbol, ordered, [])
        return ordered

    def _place(self, symbol: Symbol, ordered: dict[Symbol, None], trail: list[Symbol]) -> None:
        if symbol in trail:
            self.findings.error(f"'{symbol.name}' is made from itself", symbol.declaration.span)
        elif symbol not in ordered:
            for needed in self._mentioned_values(symbol.declaration):
                self._place(needed, ordered, [*trail, symbol])
            ordered[symbol] = None

    def _mentioned_values(self, item: Syntax) -> Iterator[Symbol]:
        """The top-level values that an unchecked item names, or a function that it calls."""
        if isinstance(item, syntax.Table) and item.is_parameter:
            return
        waiting = [item]
        for each in waiting:
            nodes = list(each.walk())
            own = {node.name for node in nodes[1:] if isinstance(node, syntax.Declaration)}
            for node in nodes:
                if isinstance(node, syntax.Name) and node.name not in own:
                    if symbol := self.names.values.anywhere(node.name, node.span):
                        yield symbol
                elif isinstance(node, syntax.Call):
                    called = self.names.functions.symbols.get(node.name, [])
                    waiting.extend({one.declaration for one in called}.difference(waiting))

    def _check(self, item: Syntax) -> None:
        symbol = self.names.declared.get(item)
        function = symbol if isinstance(item, syntax.Function) else None
        statements = Statements(self.names, self._expressions, self.findings, function)
        match item:
            case syntax.Declaration() if symbol:
                statements.initialise(item, symbol)
            case syntax.Param():
                self.parameters += parameters_of(item, self.findings)
            case syntax.Table() if symbol:
                self._table(item, symbol)
            case syntax.Selector():
                self._selectors(item.selectors)
            case syntax.Function():
                with self.names.scope():
                    for parameter in item.parameters:
                        self.names.declare(declared_symbol(parameter, Role.LOCAL))
                    statements.check_all(item.body.statements)
            case syntax.Rule():
                self._selectors(item.selectors)
                statements.check(item.body)

    def _table(self, table: syntax.Table, symbol: Symbol) -> None:
        check_keys(table, self.findings)
        if table.is_parameter:
            self.parameters += parameters_of(table, self.findings)
        values = [self._expressions.check(entry.value) for entry in table.entries]
        symbol.type, _, values = self._expressions.to.unify(values)
        for entry, value in zip(table.entries, values, strict=True):
            entry.value = value

    def _selectors(self, selectors: list[syntax.Compound]) -> None:
        for last in selectors:
            compound: syntax.Compound | None = last
            while compound:
                if compound.name != "*":
                    self._expressions.check_xml_name(compound.name, compound.span)
                compound.conditions = [self._selects(each) for each in compound.conditions]
                compound = compound.left

    def _selects(self, condition: syntax.Expression) -> syntax.Expression:
        checked = self._expressions.check(condition)
        if checked.type is Type.NUMBER and isinstance(checked, syntax.Literal):
            message = f"a selector takes a condition, such as [position(.) == {checked.span.text}]"
            return self.findings.error(message, checked.span)
        return self._expressions.to.meet(checked, typed.Need.TRUTH)

    def _check_effects(self) -> None:
        for each in self.passes:
            if each.ordered:
                continue
            advice = "; write 'pass NAME in order { ... }' around the rule"
            for what, span, _ in self.effects.through(each.rules).changes:
                self.findings.error(f"only an ordered pass may {what}{advice}", span)
            for rule in each.rules:
                if rule.moment:
                    self.findings.error(
                        f"only an ordered pass has '{rule.moment}'{advice}", rule.span
                    )
        for symbol in [*self.values, *self.having(Role.SELECTOR)]:
            self._check_is_pure(symbol.declaration, f"a {symbol.role.value}'s declaration")
        for rule in self.rules:
            for selector in rule.selectors:
                self._check_is_pure(selector, "a selector")
        for symbol in self.having(Role.SELECTOR):
            self._check_selector_uses(symbol)
        self._check_xpaths()

    def _check_is_pure(self, item: Syntax, what: str) -> None:
        if isinstance(item, syntax.Table) and item.is_parameter:
            return
        effects = self.effects.through([item])
        for change in effects.changes:
            self.findings.error(f"{what} cannot {change.what}", change.span)
        for write in effects.writes:
            self.findings.error(f"{what} cannot write an attribute", write.node.span)

    def _check_selector_uses(self, selector: Symbol) -> None:
        for symbol, span in self.effects.through([selector.declaration]).uses.items():
            if symbol is selector:
                self.findings.error(f"the selector {selector.name} is made from itself", span)
            elif symbol.role is Role.GLOBAL:
                message = f"the selector {selector.name} cannot read a top-level variable"
                self.findings.error(message, span)

    def _check_xpaths(self) -> None:
        items = [*self.code, *(each.declaration for each in self.values)]
        for read in (read for item in items for read in self.effects.own(item).reads):
            if isinstance(read.node, typed.Builtin) and read.node.name == "xpath":
                from prosynth.proxml.runtime.xpath_syntax import check_xpath

                text = read.node.arguments[0]
                try:
                    with within_python_limits(text.span):
                        check_xpath(literal_text(text) or "", self._limits)
                except Fault as fault:
                    self.findings.error(str(fault), text.span)


@contextmanager
def within_python_limits(span: Span) -> Iterator[None]:
    try:
        yield
    except RecursionError:
        raise ScriptError(TOO_INTRICATE, span) from None
