"""The times of an utterance's nodes, counted from its own start."""

from lxml import etree

from prosynth.structure.values import ImpossibleValue, describe, number
from prosynth.support.errors import ProsynthError
from prosynth.support.xml import Element

LONGEST_UTTERANCE = 4 * 3600
"""In seconds. Anything longer is a slip in the rules, and would fill the disk."""

_TOO_LONG = f"the limit for one utterance is {LONGEST_UTTERANCE // 3600} hours"
_IMPOSSIBLE_DURATIONS = etree.XPath(
    f"(.//@MS | IP/@PAUSE_MS | @LEAD_MS)[. < 0 or . > {1000 * LONGEST_UTTERANCE}]"
)


def is_measured_only(utterance: Element) -> bool:
    """Whether it was imported and no rules have timed it."""
    return utterance.get("STOP") is None and utterance.get("OBS_STOP") is not None


class Clock:
    """Predicted times, or the measured ones of an utterance that has no others."""

    def __init__(self, utterance: Element) -> None:
        self.measured = is_measured_only(utterance)
        self._prefix = "OBS_" if self.measured else ""
        self._start, self._stop = f"{self._prefix}START", f"{self._prefix}STOP"
        self.origin = number(utterance, self._start)
        self.length = round(number(utterance, self._stop) - self.origin, 6)

    def times(self, node: Element) -> bool:
        """Whether the node has a place on this clock."""
        return node.get(self._start) is not None and node.get(self._stop) is not None

    def span(self, node: Element) -> tuple[float, float]:
        start = round(number(node, self._start) - self.origin, 6)
        stop = round(number(node, self._stop) - self.origin, 6)
        if not 0 <= start <= stop <= self.length:
            raise ImpossibleValue(node, self._stop, "times must run forwards within the utterance")
        return start, stop


def check_is_timed(utterance: Element) -> None:
    if utterance.get("STOP") is None:
        raise ProsynthError(
            f"{describe(utterance)} has no times: it needs a whole rule set, such as `-r klatt`,"
            " beside any rules of your own"
        )


def check_durations(utterance: Element) -> None:
    """Refuse a duration that time cannot hold, at the node that has it."""
    for value in _IMPOSSIBLE_DURATIONS(utterance):
        reason = "a duration cannot be negative" if float(value) < 0 else _TOO_LONG
        raise ImpossibleValue(value.getparent(), value.attrname, reason)
    if number(utterance, "STOP", 0) - number(utterance, "START", 0) > LONGEST_UTTERANCE:
        raise ImpossibleValue(utterance, "STOP", _TOO_LONG)
