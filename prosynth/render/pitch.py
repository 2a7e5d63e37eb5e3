"""The pitch contour of an utterance: its F0 targets, joined by straight lines."""

from bisect import bisect_left
from operator import itemgetter
from typing import TypeAlias

from prosynth.structure.targets import ImpossibleValue, targets
from prosynth.structure.values import span
from prosynth.support.xml import Element

Contour: TypeAlias = list[tuple[float, float]]
"""Seconds and Hz, in strictly rising time."""

LOWEST_HZ, HIGHEST_HZ = 20.0, 2000.0
_STEP = 0.001
"""The seconds taken by a jump between two targets that stand at one time."""


def contour(utterance: Element) -> Contour:
    """The corners of the contour, on the clock of the utterance's START and STOP and between them.

    It is empty if there is no F0 target. Before its first point and after its last it is level.
    """
    found = sorted(targets(utterance, "F0"), key=itemgetter(0))
    for _, hertz, node, attribute in found:
        if not LOWEST_HZ <= hertz <= HIGHEST_HZ:
            reason = f"a voice's pitch lies between {LOWEST_HZ:g} and {HIGHEST_HZ:g} Hz"
            raise ImpossibleValue(node, attribute, reason)
    return joined([each[:2] for each in found], *span(utterance)) if found else []


def joined(in_order: list[tuple[float, float]], start: float, stop: float) -> Contour:
    """The contour through some times and pitches, from `start` to `stop`."""
    points: Contour = []
    for time, hertz in in_order:
        if not points or time >= points[-1][0] + _STEP:
            points.append((time, hertz))
        elif hertz != points[-1][1]:
            points.append((points[-1][0] + _STEP, hertz))
    return _within(points, start, stop) if points else points


def pitch_at(points: Contour, time: float) -> float:
    """The value of a contour that has at least one point."""
    after = bisect_left(points, time, key=itemgetter(0))
    if after == 0 or after == len(points):
        return points[min(after, len(points) - 1)][1]
    (start, first), (stop, last) = points[after - 1], points[after]
    return first + (last - first) * (time - start) / (stop - start)


def _within(points: Contour, start: float, stop: float) -> Contour:
    """Cut the lines that run out of the utterance where they leave it."""
    kept = [point for point in points if start < point[0] < stop]
    if points[0][0] <= start:
        kept.insert(0, (start, pitch_at(points, start)))
    if points[-1][0] >= stop and (stop > start or not kept):
        kept.append((stop, pitch_at(points, stop)))
    return kept
