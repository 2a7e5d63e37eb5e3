"""Targets: attributes named TRACK.POINT, placed in time by their node."""

from collections.abc import Iterator
from typing import NamedTuple

from prosynth.structure.values import ImpossibleValue, number, span
from prosynth.support.xml import Element

__all__ = ["NAMED_PLACES", "ImpossibleValue", "Target", "target", "targets"]

NAMED_PLACES = {"START": 0.0, "MID": 0.5, "STOP": 1.0}
"""Points that need no AT, as fractions of their node."""


class Target(NamedTuple):
    time: float
    """In seconds, on the same clock as START and STOP."""
    value: float
    node: Element
    attribute: str


def target(node: Element, attribute: str) -> Target:
    """The target TRACK.POINT of a node. A bare TRACK stands at the node's middle."""
    start, stop = span(node)
    named = NAMED_PLACES.get(attribute.partition(".")[2] or "MID")
    if named is None and node.get(f"{attribute}.AT") is None:
        raise ImpossibleValue(node, f"{attribute}.AT", "only START, MID and STOP place themselves")
    time = start + (stop - start) * number(node, f"{attribute}.AT", named)
    time += number(node, f"{attribute}.MS", 0.0) / 1000
    return Target(time, number(node, attribute), node, attribute)


def targets(top: Element, track: str) -> Iterator[Target]:
    """Every target of one track on or under `top`, in document order."""
    prefix = f"{track}."
    for node in top.iter("*"):
        names = node.keys()
        # Most nodes have none, and one search of the joined names is the quickest way to tell.
        if track in "".join(names):
            for name in names:
                if name == track or (name.startswith(prefix) and name.count(".") == 1):
                    yield target(node, name)
