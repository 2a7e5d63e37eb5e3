"""Running rules in the traced mode."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from prosynth.interpret.explanation.explanation import Explanation
from prosynth.interpret.rules import Rules
from prosynth.interpret.running import Sink
from prosynth.proxml import Mode
from prosynth.proxml.trace import Trace
from prosynth.support.xml import Element

_ORIGIN_DEPTH = 4
_ORIGIN_LINES = 40


@contextmanager
def tracing(rules: Rules, sink: Sink | None = None) -> Iterator[Callable[[Element], Trace]]:
    """What to call on each unit of one input, to interpret it in place and learn how.

    What the scripts print is dropped unless there is a `sink`.
    """
    session = rules.load(mode=Mode.TRACED).traced_session(sink or (lambda _: None))

    def traced(unit: Element) -> Trace:
        session.apply(unit)
        return session.trace

    session.begin()
    yield traced
    session.end()


def trace(unit: Element, rules: Rules) -> Trace:
    """Interpret one UTT, or any other tree, in place, and return every write that was made."""
    with tracing(rules) as traced:
        return traced(unit)


def origin(rules: Rules, unit: Element, path: str, attribute: str) -> str | None:
    """For an error message: how the rules make an attribute of the node at `path`, if they do."""
    made = trace(unit, rules)
    node = unit.find(path)
    if node is None or (change := made.of(node, attribute)) is None:
        return None
    text = Explanation(node, attribute, change).as_text(_ORIGIN_DEPTH, brief=True)
    lines = text.splitlines()[1:]
    if len(lines) > _ORIGIN_LINES:
        lines[_ORIGIN_LINES:] = ["  ... `prosynth explain` shows the rest"]
    return "\n".join(lines)
