"""The run time of the traced mode."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, TypeVar

from prosynth.proxml.compiled import Compiled, Pass
from prosynth.proxml.runtime.attributes import Attributes, Column
from prosynth.proxml.runtime.library import Sink
from prosynth.proxml.runtime.session import Session
from prosynth.proxml.runtime.values import Number, Stored, Value, shown
from prosynth.proxml.trace import Change, Derived, Input, Named, Read, Trace, Write
from prosynth.support.xml import Element

Kept = TypeVar("Kept", bound=Value)
_RANKS = {"=": 0, "*=": 1, "/=": 1, "+=": 2, "-=": 2}


class Tracer:
    """What traced code calls.

    Every read goes on a stack. Code calls `mark` before an expression and hands the mark on with
    the value, so that what lies above the mark is known to be that value's inputs.
    """

    def __init__(self, compiled: Compiled, attributes: Attributes) -> None:
        self.trace = Trace(None)
        self._attributes = attributes
        self._sites = compiled.sites
        self._rules = {
            rule.function: (each.name, rule) for each in compiled.passes for rule in each.rules
        }
        self._stack: list[Input] = []
        self._pending: dict[tuple[str, Element], dict[object, Write]] = defaultdict(dict)
        self._function = ""
        self._subject: Element | None = None
        self._selected: tuple[Input, ...] = ()

    def enter(self, unit: Element | None) -> None:
        self.trace = Trace(unit)
        self._stack.clear()
        self._pending.clear()

    def mark(self) -> int:
        return len(self._stack)

    def fire(self, function: str, node: Element | None) -> None:
        """A rule's selector has matched, and its reads are all that is on the stack."""
        self._function, self._subject, self._selected = function, node, self._taken(0)

    def read(self, column: Column, node: Element | None, site: int) -> Stored:
        value = column[node]
        if node is not None:
            change = self.trace.of(node, column.name)
            self._stack.append(Read(node, column.name, value, self._sites[site], change))
        return value

    def constant(self, label: str, value: Kept, site: int) -> Kept:
        self._stack.append(Named(label, value, self._sites[site]))
        return value

    def cell(
        self, name: str, table: Mapping[Value, Value], key: Value, default: Value, site: int
    ) -> Value:
        keys = ", ".join(map(shown, key if isinstance(key, tuple) else [key]))
        return self.constant(f"{name}[{keys}]", table.get(key, default), site)

    def cells(
        self, _: int, name: str, table: Mapping[Value, Value], keys: Sequence[Value], site: int
    ) -> Value:
        return tuple(self.cell(name, table, key, None, site) for key in keys)

    def each_cell(
        self, mark: int, name: str, table: Mapping[Value, Value], keys: Sequence[Value], site: int
    ) -> list[Derived]:
        """In a loop over cells, each value comes of its own cell and not of the whole list."""
        reasons = self._taken(mark)
        cells = [self.hold(mark, self.cell(name, table, key, None, site)) for key in keys]
        return [Derived(cell.value, (*reasons, *cell.inputs)) for cell in cells]

    def hold(self, mark: int, value: Value) -> Derived:
        """What a variable holds in place of its value."""
        return Derived(value, self._taken(mark))

    def each(self, mark: int, items: Sequence[Value] | None) -> Iterator[Derived]:
        inputs = (self.hold(mark, None),)
        return (Derived(item, inputs) for item in items or ())

    def use(self, label: str, held: Derived, site: int) -> Value:
        name = Named(label, held.value, self._sites[site])
        self._stack.append(Derived(held.value, (held,), name))
        return held.value

    def call(self, mark: int, value: Value, site: int) -> Value:
        return self.use(self._sites[site].quoted[1:-1], self.hold(mark, value), site)

    def test(self, mark: int, value: Kept) -> Kept:
        self._stack.append(Derived(value, self._taken(mark), chooses=True))
        return value

    def given(self, value: Kept, *conditions: Derived) -> Kept:
        """`value`, which was reached only because the conditions came out as they did."""
        self._stack.append(Derived(value, conditions, chooses=True))
        return value

    def drop(self, mark: int, value: Kept) -> Kept:
        del self._stack[mark:]
        return value

    def write(
        self,
        mark: int,
        column: Column,
        node: Element,
        operator: str,
        operand: Any,
        firing: int,
        site: int,
    ) -> None:
        attributes = self._attributes
        inputs = (Derived(None, self._selected, chooses=True), *self._taken(mark))
        pass_name, rule = self._rules[self._function]
        facts = pass_name, operator, operand, rule, self._subject, self._sites[site], inputs
        write, before = Write(node, column.name, *facts), column[node]
        if operator == "=":
            attributes.assign(column, node, operand, firing, site)
        elif operator in ("+=", "-="):
            attributes.add(column, node, operand if operator == "+=" else -operand)
        else:
            (attributes.multiply if operator == "*=" else attributes.divide)(column, node, operand)
        if attributes.at_once:
            self._record([write], before, column[node])
        else:
            self._pending[column.name, node][firing if operator == "=" else write] = write

    def requested(self) -> list[tuple[list[Write], Stored]]:
        """The writes of an unordered pass to each attribute, and its value before they act."""
        groups = [
            (
                sorted(writes.values(), key=lambda each: _RANKS[each.operator]),
                self._attributes[name][node],
            )
            for (name, node), writes in self._pending.items()
        ]
        self._pending.clear()
        return groups

    def settled(self, groups: list[tuple[list[Write], Stored]]) -> None:
        for writes, before in groups:
            self._record(writes, before, self._attributes[writes[0].attribute][writes[0].node])

    def _record(self, writes: list[Write], before: Stored, value: Stored) -> None:
        node, name = writes[0].node, writes[0].attribute
        latest = self.trace.latest.setdefault(node, {})
        change = Change(node, name, writes[0].pass_name, latest.get(name), before, writes, value)
        latest[name] = change
        self.trace.changes.append(change)

    def _taken(self, mark: int) -> tuple[Input, ...]:
        taken = tuple(self._stack[mark:])
        del self._stack[mark:]
        return taken


class TracedSession(Session):
    @property
    def trace(self) -> Trace:
        return self._tracer.trace

    def _environment(
        self, parameters: Sequence[Number], symbolic: bool, sink: Sink
    ) -> dict[str, Any]:
        self._tracer = Tracer(self._compiled, self._attributes)
        return {**super()._environment(parameters, symbolic, sink), "trace": self._tracer}

    def _enter(self, unit: Element | None) -> None:
        super()._enter(unit)
        self._tracer.enter(unit)

    def _settle(self, current: Pass) -> None:
        groups = self._tracer.requested()
        super()._settle(current)
        self._tracer.settled(groups)
