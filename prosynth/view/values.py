"""A trace as the page holds it: each value once, with its parts and the values that they read."""

from functools import cache
from typing import Any

from prosynth.interpret.explanation.data import MOST_FOLLOWED
from prosynth.proxml.runtime.values import Value, shown
from prosynth.proxml.source import shortened
from prosynth.proxml.trace import Change, Trace, Write
from prosynth.support.xml import Element
from prosynth.view.scripts import Scripts


def describe_values(
    trace: Trace, nodes: dict[Element, int], scripts: Scripts, ordered: set[str]
) -> list[dict[str, Any]]:
    """Every change to a node that is still in the tree, in the order of the passes.

    What the `ordered` passes read is left out: each time on a time line rests on all before it.
    """
    kept = (change for change in trace.changes if change.node in nodes)
    numbers = {change: number for number, change in enumerate(kept)}
    lines_of = cache(scripts.lines_of)

    def part(write: Write) -> dict[str, Any]:
        reads = [] if write.pass_name in ordered else write.reads[-MOST_FOLLOWED:]
        named = write.intermediates + ([] if write.pass_name in ordered else write.constants)
        inputs = [(each.label, each.value) for each in named]
        inputs += [(each.span.text, each.value) for each in reads if each.change is None]
        return {
            "operator": write.operator,
            "operand": _text(write.operand),
            "rule": scripts.number_of(write.rule),
            "lines": lines_of(write.statement),
            "inputs": _stated(inputs),
            "reads": [numbers[each.change] for each in reads if each.change in numbers],
        }

    return [
        {
            "node": nodes[change.node],
            "attribute": change.attribute,
            "pass": change.pass_name,
            "value": _text(change.value),
            "base": _base(change, numbers),
            "parts": list(map(part, change.writes)),
        }
        for change in numbers
    ]


def _base(change: Change, numbers: dict[Change, int]) -> dict[str, Any] | None:
    """What the factors and terms act on, unless one of the parts sets it."""
    if change.is_assigned:
        return None
    made = None if change.previous is None or change.before is None else numbers[change.previous]
    cause = "by default" if change.before is None else "as in the document"
    return {"value": _text(change.base), "made": made, "cause": cause}


def _stated(inputs: list[tuple[str, Value]]) -> list[str]:
    plain = (each for each in inputs if isinstance(each[1], float | str))
    stated = dict.fromkeys(f"{shortened(name)} = {_text(value)}" for name, value in plain)
    return list(stated)[:MOST_FOLLOWED]


def _text(value: Value) -> str:
    return f"{value:.6g}" if isinstance(value, float) else shortened(shown(value))
