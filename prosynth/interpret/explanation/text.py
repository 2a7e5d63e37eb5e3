"""An explanation for people."""

from collections.abc import Iterator

from prosynth.interpret.explanation.data import MOST_FOLLOWED, is_total
from prosynth.interpret.explanation.places import Places
from prosynth.proxml.runtime.values import Value, shown
from prosynth.proxml.source import shortened
from prosynth.proxml.trace import Change, Named, Read, Write
from prosynth.support.xml import Element

_SIGNS = {"=": "=", "*=": "*", "/=": "/", "+=": "+", "-=": "-"}
_INDENT = "    "
_WIDTH = 100


def text_of(
    node: Element,
    attribute: str,
    value: Value,
    change: Change | None,
    places: Places,
    depth: int,
    brief: bool,
) -> str:
    where = " ".join(filter(None, [places.utterance(node), places.path(node)]))
    lines = [f"{places.name(node)}  ({where.removesuffix(' .')})"]
    if change is None:
        source = "no rule sets it" if value is None else "as in the document"
        lines.append(f"  {attribute} = {_value(value)}, {source}")
    else:
        lines.append(f"  {attribute} = {_value(change.value)}")
        lines += _Teller(places, brief).parts(change, depth, _INDENT)
    return "\n".join(lines)


def _value(value: Value) -> str:
    return shortened(shown(value))


class _Teller:
    def __init__(self, places: Places, brief: bool) -> None:
        self._places = places
        self._brief = brief
        self._told: set[Change] = set()

    def parts(self, change: Change, depth: int, indent: str) -> Iterator[str]:
        """Read from top to bottom, each line acting on the result so far, they give the value."""
        self._told.add(change)
        history = change.history()
        if not history[0].is_assigned:
            source = "as in the document" if history[0].before is not None else "by default"
            yield f"{indent}= {_value(history[0].base):<7} {source}"
        for write in (write for each in history for write in each.writes):
            label = " ".join((write.rule.label or write.rule.span.quoted[1:-1]).split())
            place = f"{self._places.line(write.statement)}, pass {write.pass_name}"
            yield f"{indent}{_SIGNS[write.operator]} {_value(write.operand):<7} {label}  [{place}]"
            if not self._brief:
                yield from self._calculation(write, indent + _INDENT)
            yield from self._inputs(write, depth, indent + _INDENT)

    def _calculation(self, write: Write, indent: str) -> Iterator[str]:
        statement = " ".join(write.statement.text.split())
        names = [
            f"{each.label} = {_value(each.value)}"
            for each in [*write.intermediates, *write.constants]
            if _tells(each) and not statement.endswith(f"= {each.label}")
        ]
        if write.subject is not None and write.subject is not write.node:
            yield f"{indent}{statement}  (fired on {self._places.name(write.subject)})"
        elif write.constants or write.reads or write.intermediates:
            yield indent + statement
        if len(names) > MOST_FOLLOWED:
            names[MOST_FOLLOWED:] = [f"and {len(names) - MOST_FOLLOWED} more"]
        yield from _filled(names, indent)

    def _inputs(self, write: Write, depth: int, indent: str) -> Iterator[str]:
        reads = [each for each in write.reads if each.value is not None]
        if is_total(write):
            depth = 0
        if len(reads) > MOST_FOLLOWED and not depth:
            yield f"{indent}... {len(reads) - MOST_FOLLOWED:,} earlier values, then"
            reads = reads[-MOST_FOLLOWED:]
        for read in reads:
            line = indent + self._stated(read, write.node)
            if read.change is None:
                yield f"{line}, as in the document"
            elif read.change in self._told:
                yield f"{line}, as above"
            else:
                yield line
                if depth:
                    yield from self.parts(read.change, depth - 1, indent + "  ")

    def _stated(self, read: Read, node: Element) -> str:
        owner = "" if read.node is node else f" of {self._places.name(read.node)}"
        return f"{read.attribute}{owner} = {_value(read.value)}"


def _tells(name: Named) -> bool:
    """A node, or a list of them, is not a value that a reader can check."""
    items = name.value if isinstance(name.value, tuple) else [name.value]
    return not any(isinstance(each, Element) for each in items)


def _filled(items: list[str], indent: str) -> Iterator[str]:
    line = ""
    for item in items:
        if line and len(indent + line + item) > _WIDTH:
            yield f"{indent}{line},"
            line = ""
        line = f"{line}, {item}" if line else item
    if line:
        yield indent + line
