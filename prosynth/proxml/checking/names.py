"""Which declaration a name refers to."""

from collections import ChainMap, defaultdict
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager

from prosynth.proxml.checking.findings import Findings
from prosynth.proxml.checking.typed import Role, Symbol
from prosynth.proxml.compiled import Include
from prosynth.proxml.parsing import syntax
from prosynth.proxml.source import Source, Span


class Namespace:
    """Top-level names of one sort.

    A file's own come first, then those that it includes. A user's come before any shipped one,
    and shipped files never see a user's.
    """

    def __init__(
        self, includes: Sequence[Include], shipped: Collection[Source], findings: Findings
    ) -> None:
        self.symbols: dict[str, list[Symbol]] = {}
        self._findings = findings
        self._shipped = shipped
        self._included: dict[Source, list[Source]] = defaultdict(list)
        for span, source in includes:
            self._included[span.source].append(source)

    def declare(self, symbol: Symbol) -> None:
        span = symbol.declaration.span
        for rival in self._of_one_side(symbol.name, span.source in self._shipped):
            earlier = rival.declaration.span
            if earlier.source is span.source or (_is_public(symbol) and _is_public(rival)):
                message = f"'{symbol.name}' is already declared, at {earlier.file_and_line}"
                self._findings.error(message, span)
                return
        self.symbols.setdefault(symbol.name, []).append(symbol)

    def in_sight(self, name: str, span: Span) -> Symbol | None:
        """The symbol in the file of `span`, or in the nearest that it includes."""
        by_source = {each.declaration.span.source: each for each in self._visible(name, span)}
        sources = [span.source] if by_source else []
        for source in sources:
            if source in by_source:
                return by_source[source]
            sources.extend(each for each in self._included[source] if each not in sources)
        return None

    def anywhere(self, name: str, span: Span) -> Symbol | None:
        """Scripts that are given together see each other's names without an include."""
        if nearest := self.in_sight(name, span):
            return nearest
        found = self._visible(name, span)
        if len(found) > 1:
            places = " and ".join(sorted(each.declaration.span.file_and_line for each in found))
            self._findings.error(f"'{name}' is declared at {places}; include the one meant", span)
        return found[0] if found else None

    def _visible(self, name: str, span: Span) -> list[Symbol]:
        return self._of_one_side(name, span.source in self._shipped) or self._of_one_side(
            name, True
        )

    def _of_one_side(self, name: str, shipped: bool) -> list[Symbol]:
        return [
            each
            for each in self.symbols.get(name, ())
            if (each.declaration.span.source in self._shipped) == shipped
        ]


def _is_public(symbol: Symbol) -> bool:
    """Parameters and selectors are named from outside, so one name cannot mean two of them."""
    declaration = symbol.declaration
    if isinstance(declaration, syntax.Table):
        return declaration.is_parameter
    return symbol.role in (Role.PARAMETER, Role.SELECTOR)


class Names:
    """Values, functions and selectors do not share names: `node word = word(.);` is legal."""

    def __init__(
        self, includes: Sequence[Include], shipped: Collection[Source], findings: Findings
    ) -> None:
        self.values = Namespace(includes, shipped, findings)
        self.functions = Namespace(includes, shipped, findings)
        self.selectors = Namespace(includes, shipped, findings)
        self.declared: dict[syntax.Syntax, Symbol] = {}
        self._findings = findings
        self._locals: ChainMap[str, Symbol] = ChainMap()

    def declare(self, symbol: Symbol) -> None:
        self.declared[symbol.declaration] = symbol
        spaces = {Role.FUNCTION: self.functions, Role.SELECTOR: self.selectors}
        if len(self._locals.maps) == 1:
            spaces.get(symbol.role, self.values).declare(symbol)
        elif rival := self._locals.maps[0].get(symbol.name):
            where = rival.declaration.span.file_and_line
            message = f"'{symbol.name}' is already declared, at {where}"
            self._findings.error(message, symbol.declaration.span)
        else:
            self._locals[symbol.name] = symbol

    @contextmanager
    def scope(self) -> Iterator[None]:
        self._locals = self._locals.new_child()
        yield
        self._locals = self._locals.parents

    def value(self, name: str, span: Span) -> Symbol | None:
        return self._locals.get(name) or self.values.anywhere(name, span)

    def value_names(self) -> list[str]:
        return [*self._locals, *self.values.symbols]

    def selector(self, name: str) -> Symbol | None:
        return next(iter(self.selectors.symbols.get(name, ())), None)

    def is_top_level(self, symbol: Symbol) -> bool:
        return symbol in self.values.symbols.get(symbol.name, ())
