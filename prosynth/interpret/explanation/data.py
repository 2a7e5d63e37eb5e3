"""An explanation for programs."""

from typing import Any

from prosynth.interpret.explanation.places import Places
from prosynth.proxml.runtime.values import Value, element_name
from prosynth.proxml.trace import Change, Named, Read, Write
from prosynth.support.xml import Element

Record = dict[str, Any]

DEPTH = 3
"""How many times a value is followed back to those that it was calculated from."""
MOST_FOLLOWED = 12
"""A write with more computed inputs than this is a total, and they are listed but not followed."""


def record_of(
    node: Element, attribute: str, value: Value, change: Change | None, places: Places, depth: int
) -> Record:
    return {
        **_place(node, places),
        "attribute": attribute,
        "value": _plain(value),
        "steps": _Recorder(places).steps(change, depth),
    }


def is_total(write: Write) -> bool:
    return sum(each.change is not None for each in write.reads) > MOST_FOLLOWED


def _place(node: Element, places: Places) -> Record:
    word = places.word(node)
    return {
        "utterance": places.utterance(node),
        "path": places.path(node),
        "node": element_name(node),
        "text": places.text(node),
        "word": None if word is None else word.text,
    }


def _plain(value: Value) -> Any:
    if isinstance(value, tuple):
        return list(map(_plain, value))
    if isinstance(value, float):
        # JSON has no infinity, which a variable may hold on its way to a finite value.
        return float(value) if value - value == 0 else str(value)
    return f"<{element_name(value)}>" if isinstance(value, Element) else value


class _Recorder:
    def __init__(self, places: Places) -> None:
        self._places = places

    def steps(self, change: Change | None, depth: int) -> list[Record]:
        return [
            {
                "pass": each.pass_name,
                "base": _plain(each.base),
                "writes": [self._write(write, depth) for write in each.writes],
                "value": _plain(each.value),
            }
            for each in (change.history() if change else ())
        ]

    def _write(self, write: Write, depth: int) -> Record:
        place, depth = write.statement.place, 0 if is_total(write) else depth
        return {
            "operator": write.operator,
            "operand": _plain(write.operand),
            "label": write.rule.label,
            "selector": write.rule.span.text,
            "file": place.file,
            "line": place.line,
            "statement": write.statement.text,
            "intermediates": {each.label: _plain(each.value) for each in write.intermediates},
            "constants": list(map(self._constant, write.constants)),
            "reads": [self._followed(each, depth) for each in write.reads],
            "conditions": list(map(self._read, write.conditions)),
        }

    def _constant(self, constant: Named) -> Record:
        file, line, _ = constant.span.place
        return {"name": constant.label, "value": _plain(constant.value), "file": file, "line": line}

    def _read(self, read: Read) -> Record:
        return {
            **_place(read.node, self._places),
            "attribute": read.attribute,
            "value": _plain(read.value),
            "computed": read.change is not None,
        }

    def _followed(self, read: Read, depth: int) -> Record:
        record = self._read(read)
        if depth and read.change:
            record["steps"] = self.steps(read.change, depth - 1)
        return record
