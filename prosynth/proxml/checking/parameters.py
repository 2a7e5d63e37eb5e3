"""Tables, and the numbers that may be set or fitted."""

import math
from collections.abc import Iterator

from prosynth.proxml.checking.findings import Findings
from prosynth.proxml.compiled import DEFAULT_KEY, Parameter
from prosynth.proxml.parsing import syntax
from prosynth.proxml.parsing.syntax import Expression
from prosynth.proxml.runtime.values import attribute_value, shown
from prosynth.proxml.source import Span

Key = tuple[float | str | bool, ...]


def entry_key(entry: syntax.Entry) -> Key:
    """The keys as written. `check_keys` has seen to it that they are literals."""
    literals = (key.value for key in entry.keys if isinstance(key, syntax.Literal))
    return tuple(value for value in literals if value is not None)


def stored_key(entry: syntax.Entry) -> Key:
    """The keys as an attribute would hold them, so that "4" and 4 are one key."""
    values = (attribute_value(each) if isinstance(each, str) else each for each in entry_key(entry))
    return tuple(each if isinstance(each, str | bool) else float(each or 0) for each in values)


def check_keys(table: syntax.Table, findings: Findings) -> None:
    seen: dict[Key, Span] = {}
    count = next((len(entry.keys) for entry in table.entries if entry.keys), 0)
    for entry in table.entries:
        entry.keys = [key.inner if isinstance(key, syntax.Group) else key for key in entry.keys]
        key = stored_key(entry)
        if len(key) != len(entry.keys):
            findings.error("a key is a string in quotes, a number, true or false", entry.span)
        elif key and len(key) != count:
            findings.error(
                f"this entry has {len(key)} key(s), but the first has {count}", entry.span
            )
        elif (earlier := seen.setdefault(key, entry.span)) is not entry.span:
            message = f"the table already has {entry.span.quoted}, at {earlier.file_and_line}"
            findings.error(message, entry.span)


def parameters_of(node: syntax.Param | syntax.Table, findings: Findings) -> Iterator[Parameter]:
    low, high = -math.inf, math.inf
    if node.bounds:
        low, high = (_number(each, "a bound", findings) for each in node.bounds)
        if low > high:
            findings.error("the lower bound comes first", node.bounds.low.span)
            return
    for key, label, literal in _cells(node):
        value = _number(literal, "a parameter's value", findings)
        if value < low or value > high:
            message = f"{literal.span.text} lies outside the bounds [{low:g}, {high:g}]"
            findings.error(message, literal.span)
        yield Parameter(node.name, key, label, value, low, high, literal.span)


def _cells(node: syntax.Param | syntax.Table) -> Iterator[tuple[Key, str, Expression]]:
    if isinstance(node, syntax.Param):
        yield (), node.name, node.value
        return
    for entry in node.entries:
        key = entry_key(entry)
        label = f"{node.name}[{', '.join(map(shown, key)) or 'default'}]"
        yield from _numbers_in(entry.value, key or DEFAULT_KEY, label)


def _numbers_in(value: Expression, key: Key, label: str) -> Iterator[tuple[Key, str, Expression]]:
    if isinstance(value, syntax.ListOf):
        for position, item in enumerate(value.items, 1):
            yield from _numbers_in(item, key, f"{label}[{position}]")
    else:
        yield key, label, value


def _number(node: Expression, what: str, findings: Findings) -> float:
    if isinstance(node, syntax.Literal) and isinstance(node.value, float):
        return node.value
    findings.error(f"{what} is a plain number", node.span)
    return math.nan
