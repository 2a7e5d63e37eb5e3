"""What the nodes of an utterance ask of each track."""

import math
from collections import defaultdict
from dataclasses import dataclass, field
from operator import itemgetter
from typing import NamedTuple

from prosynth.render.tracks.layout import Layout, TrackLayout, layout
from prosynth.structure.values import ImpossibleValue, number, span
from prosynth.support.xml import Element

_ROUNDING = 0.001  # seconds

Knot = tuple[float, float]
"""A time in seconds, and a value."""


class Gesture(NamedTuple):
    """A stretch of time over which a node acts on a track, and the fades either side of it."""

    start: float
    stop: float
    fade_in: float
    fade_out: float
    strength: float
    """An overlay's WEIGHT, or a colouring's SCALE."""
    knots: list[Knot]
    node: Element


@dataclass
class Score:
    """Everything that is asked of one track."""

    rest: float | None = None
    fade_in: float = 0
    fade_out: float = 0
    line: list[Knot] = field(default_factory=list)
    overlays: list[Gesture] = field(default_factory=list)
    colourings: list[Gesture] = field(default_factory=list)


def read_scores(utterance: Element) -> dict[str, Score]:
    """The score of each track that has a value, by name."""
    scores: defaultdict[str, Score] = defaultdict(Score)
    unplaced: list[tuple[Element, str]] = []
    for node in utterance.iter("*"):
        found = layout(tuple(node.keys()))
        if found.unplaced:
            unplaced += [(node, name) for name in found.unplaced]
        if found.tracks:
            numbers = _numbers(node, found)
            start, stop = _sounding_span(node)
            for names in found.tracks:
                if node is utterance:
                    _set_defaults(scores[names.track], names, numbers)
                _add(scores[names.track], names, numbers, node, start, stop)
    # Other people's attributes may have dots too: only one that names a track is a mistake.
    for node, name in unplaced:
        if name.partition(".")[0] in scores:
            raise ImpossibleValue(node, f"{name}.AT", "only START, MID and STOP place themselves")
    return {
        track: score
        for track, score in scores.items()
        if score.rest is not None or score.line or score.overlays
    }


def _sounding_span(node: Element) -> tuple[float, float]:
    """The node's own span, with its edges moved by EARLY_MS and LATE_MS."""
    start, stop = span(node)
    early, late = number(node, "EARLY_MS", 0), number(node, "LATE_MS", 0)
    blamed = "EARLY_MS" if early < late else "LATE_MS"
    if stop - start + (early + late) / 1000 < -_ROUNDING:
        raise ImpossibleValue(node, blamed, "a sound cannot end before it begins")
    start -= early / 1000
    return start, max(start, stop + late / 1000)


def _numbers(node: Element, found: Layout) -> dict[str, float]:
    texts = node.values()
    numbers = {}
    for name, index, (low, high, reason) in found.numbers:
        try:
            value = float(texts[index])
        except ValueError:
            value, reason = math.nan, "a number is needed"
        if not low <= value <= high:
            raise ImpossibleValue(node, name, reason)
        numbers[name] = value
    return numbers


def _set_defaults(score: Score, names: TrackLayout, numbers: dict[str, float]) -> None:
    score.rest = numbers.get(names.rest)
    score.fade_in = numbers.get(names.fade_in, 0)
    score.fade_out = numbers.get(names.fade_out, 0)


def _add(
    score: Score,
    names: TrackLayout,
    numbers: dict[str, float],
    node: Element,
    start: float,
    stop: float,
) -> None:
    """Add what one node asks of one track."""
    get = numbers.get
    if names.rest in numbers and node.tag != "UTT":
        raise ImpossibleValue(node, names.rest, "only the UTT can give a track's resting value")
    if names.scale in numbers:
        fades = get(f"{names.scale}.IN", 0) / 1000, get(f"{names.scale}.OUT", 0) / 1000
        score.colourings.append(Gesture(start, stop, *fades, numbers[names.scale], [], node))
    knots = [
        (start + (stop - start) * get(at, place) + get(ms, 0) / 1000, numbers[value])
        for value, at, ms, place in names.points
    ]
    if score.rest is None and names.weight not in numbers:
        score.line += knots
    elif knots:
        if len(knots) > 1:
            knots.sort(key=itemgetter(0))
            start, stop = knots[0][0], knots[-1][0]
        else:
            first, last = get(names.hold_from, 0), get(names.hold_to, 1)
            if last < first:
                blamed = names.hold_to if names.hold_to in numbers else names.hold_from
                raise ImpossibleValue(node, blamed, "an overlay cannot end before it begins")
            start, stop = start + (stop - start) * first, start + (stop - start) * last
            knots = [(start, knots[0][1]), (stop, knots[0][1])]
        fade_in = get(names.fade_in, score.fade_in) / 1000
        fade_out = get(names.fade_out, score.fade_out) / 1000
        weight = get(names.weight, 1)
        score.overlays.append(Gesture(start, stop, fade_in, fade_out, weight, knots, node))
