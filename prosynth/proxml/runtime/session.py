"""One run of a compiled program over a stream of units."""

import sys
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from itertools import count
from types import CodeType, FrameType
from typing import TYPE_CHECKING, Any

from prosynth.proxml.compiled import GENERATED_FILE, Compiled, Pass, Rule
from prosynth.proxml.limits import Limits
from prosynth.proxml.runtime import cells, library, values
from prosynth.proxml.runtime.attributes import Attributes, Column
from prosynth.proxml.runtime.editing import Editor
from prosynth.proxml.runtime.faults import FAILURES, Fault
from prosynth.proxml.runtime.library import Library, Sink
from prosynth.proxml.runtime.maths import maths_functions
from prosynth.proxml.runtime.meter import Meter
from prosynth.proxml.runtime.placing import placed
from prosynth.proxml.runtime.tree import Tree
from prosynth.proxml.runtime.values import Number, Stored, Symbolic, Value
from prosynth.proxml.runtime.writing import given_numbers, read_back, write_all
from prosynth.proxml.source import Span
from prosynth.support.xml import Element

if TYPE_CHECKING:
    from prosynth.proxml.runtime.xpath import XPaths

Body = Callable[[Element | None, int], None]
_CONVERSIONS = (
    "number number_or_nil whole_or_nil string string_or_nil node_or_nil list_or_nil truth "
    "attribute attribute_value nowhere"
)
_SPARE_FRAMES = 500


class Session:
    """Call `begin`, then `apply` on each unit, then `end`. It serves one thread."""

    def __init__(
        self,
        compiled: Compiled,
        code: CodeType,
        parameters: Sequence[Number],
        limits: Limits,
        sink: Sink,
    ) -> None:
        symbolic = any(isinstance(each, Symbolic) for each in parameters)
        self.counts = [0] * len(compiled.branches)
        """How often each of the program's `branches` has fired."""
        self._compiled = compiled
        self._meter = Meter(limits)
        self._attributes = Attributes(compiled.sites, compiled.decimals, symbolic)
        self._tree = Tree(self._attributes, self._meter, compiled.selector_reads)
        self._xpaths: XPaths | None = None
        self._firings = count()
        self._node: Element | None = None
        self._namespace = self._environment(parameters, symbolic, sink)
        sys.setrecursionlimit(max(sys.getrecursionlimit(), limits.recursion + _SPARE_FRAMES))
        self._guarded(exec, code, self._namespace)

    def begin(self) -> None:
        self._guarded(self._fire_at, "begin")

    def apply(self, unit: Element, withheld: Callable[[str], object] | None = None) -> None:
        """Run all the passes on `unit`, and write its attributes, but for any `withheld`."""
        self.evaluate(unit)
        self._guarded(self._write_out, withheld)

    def end(self) -> None:
        for column in self._attributes.values():
            column.written.clear()
        self._tree.has_ended = True
        self._guarded(self._fire_at, "end")
        self._guarded(self._write_out)

    def evaluate(self, unit: Element, until: str | Collection[str] | None = None) -> None:
        """Run the passes, or those up to the last that may write `until`. Write no attribute."""
        passes = list(self._compiled.passes)
        wanted = [until] if isinstance(until, str) else until
        while wanted and passes and not any(map(passes[-1].may_write, wanted)):
            passes.pop()
        self._enter(unit)
        for each in passes:
            self._guarded(self._run, each)

    def value(self, node: Element, attribute: str) -> Stored:
        """An attribute's unrounded value in the latest unit."""
        return self._attributes[attribute][node]

    def computed(self) -> list[str]:
        """The attributes that the rules gave the latest unit.

        They are sorted, so that the order of the rules does not show in that of new attributes.
        """
        return sorted([name for name, column in self._attributes.items() if column.written])

    def numbers(self, attribute: str) -> Mapping[Element, float] | None:
        """What the rules gave each node, unless any is not an ordinary number."""
        return given_numbers(self._attributes[attribute])

    def rounded(self, attribute: str, numbers: Iterable[float]) -> list[float]:
        """Values of an attribute as the XML would have them."""
        return read_back(self._attributes[attribute], numbers)

    def span_at(self, frame: FrameType | None) -> Span | None:
        """The part of a script that a Python frame, or the nearest of its callers, is running."""
        while frame and frame.f_code.co_filename != GENERATED_FILE:
            frame = frame.f_back
        return self._compiled.span_of_line(frame.f_lineno) if frame else None

    def _environment(
        self, parameters: Sequence[Number], symbolic: bool, sink: Sink
    ) -> dict[str, Any]:
        """All the names that compiled code may use."""
        builtins = {
            **maths_functions(symbolic),
            **_public_methods(Library(self._meter, sink)),
            **_public_methods(Editor(self._tree, self._meter, self._edited)),
            "xpath": self._xpath,
        }
        return {
            "__builtins__": {"type": type, "float": float, "str": str, "len": len, "tuple": tuple},
            "Element": Element,
            "node": None,
            "firing": 0,
            "depth": 0,
            **{name: getattr(values, name) for name in _CONVERSIONS.split()},
            **{f"builtin_{name}": function for name, function in builtins.items()},
            "matching_cells": cells.matching_cells,
            "matching_keys": cells.matching_keys,
            "item": library.item,
            "parameters": tuple(parameters),
            "attributes": self._attributes,
            "tree": self._tree,
            "parent": self._tree.parent,
            "meter": self._meter,
            "count": self._count,
            "STEPS": self._meter.limits.steps,
            "RECURSION": self._meter.limits.recursion,
        }

    def _count(self, branch: int) -> None:
        self.counts[branch] += 1

    def _enter(self, unit: Element | None) -> None:
        self._attributes.forget_unit()
        self._tree.enter(unit)
        self._edited()

    def _edited(self) -> None:
        if self._xpaths:
            self._xpaths.forget()

    def _xpath(self, expression: str, node: Element | None) -> Value:
        if self._xpaths is None:
            from prosynth.proxml.runtime.xpath import XPaths

            self._xpaths = XPaths(self._tree, self._attributes, self._meter)
        return self._xpaths.evaluate(expression, node)

    def _fire_at(self, moment: str) -> None:
        self._node = None
        self._attributes.at_once = True
        for rule in (rule for each in self._compiled.passes for rule in each.rules):
            if not rule.subjects and rule.span.text == moment:
                self._namespace[rule.function](None, 0)

    def _run(self, current: Pass) -> None:
        self._meter.steps = self._meter.limits.steps
        self._attributes.at_once = current.ordered
        self._tree.start_pass()
        if current.ordered:
            self._run_in_order([rule for rule in current.rules if rule.subjects])
        else:
            self._run_together(current.rules)
            self._settle(current)

    def _run_together(self, rules: list[Rule]) -> None:
        tree, firings = self._tree, self._firings
        node: Element | None = None
        try:
            for function, subjects, _, _ in rules:
                body: Body = self._namespace[function]
                node = None
                for node, firing in zip(tree.subjects(subjects), firings, strict=False):
                    body(node, firing)
        finally:
            self._node = node

    def _run_in_order(self, rules: list[Rule]) -> None:
        removed = self._tree.links.removed
        by_tag: dict[object, list[Body]] = {}
        subjects = [name for rule in rules for name in rule.subjects]
        for node in self._tree.candidates(subjects) if rules else ():
            self._node = node
            if (bodies := by_tag.get(node.tag)) is None:
                bodies = by_tag[node.tag] = list(self._bodies_for(node, rules))
            for body in bodies:
                if node not in removed:
                    body(node, 0)

    def _bodies_for(self, node: Element, rules: list[Rule]) -> Iterator[Body]:
        tags = {"{*}*", "{*}" + str(node.tag).rpartition("}")[2]}
        for rule in rules:
            if any(not tags.isdisjoint(self._tree.kind(name).tags) for name in rule.subjects):
                yield self._namespace[rule.function]

    def _settle(self, current: Pass) -> None:
        names = self._attributes if None in current.writes else current.writes
        for column in [self._attributes[name] for name in names if name]:
            if column.assignments or column.factors or column.terms or column.divisors:
                self._blaming(self._attributes.settle, column, [current])

    def _write_out(self, withheld: Callable[[str], object] | None = None) -> None:
        for name in self.computed():
            column = self._attributes[name]
            if not self._compiled.independent:
                self._blaming(self._refuse_finished, column, self._compiled.passes)
            if not (withheld and withheld(name)):
                self._blaming(write_all, column, self._compiled.passes)

    def _refuse_finished(self, column: Column) -> None:
        if any(map(self._tree.is_finished, column.written)):
            raise Fault(f"{column.name} is set too late: the node's document has been written")

    def _blaming(
        self, action: Callable[[Column], None], column: Column, passes: list[Pass]
    ) -> None:
        """No statement is running now, so a fault is laid to one that writes the attribute."""
        try:
            action(column)
        except Fault as fault:
            spans = (each.writes.get(name) for name in (column.name, None) for each in passes[::-1])
            fault.span = fault.span or next(filter(None, spans))
            raise

    def _guarded(self, action: Callable[..., object], *arguments: object) -> None:
        try:
            action(*arguments)
        except FAILURES as failure:
            for column in self._attributes.values():
                column.forget_requests()
            limits, unit = self._meter.limits, self._tree.unit
            raise placed(failure, self._compiled, limits, unit, self._node) from None


def _public_methods(owner: object) -> dict[str, Callable[..., Value]]:
    return {name: getattr(owner, name) for name in vars(type(owner)) if not name.startswith("_")}
