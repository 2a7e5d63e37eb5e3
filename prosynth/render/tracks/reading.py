"""The track attributes of an utterance, checked and gathered into arrays."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from prosynth.render.tracks.layout import ABSENT, SETTINGS, Layout, layout
from prosynth.structure.values import ImpossibleValue, number, span
from prosynth.support.errors import warn
from prosynth.support.xml import Element

Values = NDArray[np.float64]
Indices = NDArray[np.intp]

_ROUNDING = 0.001  # seconds
_RECORDINGS = ("AUDIO", "MIX")  # Their GAIN is their own, and no mistake for the track.


class Requests(NamedTuple):
    """A request is all that one node asks of one track. They are in document order."""

    nodes: list[Element]
    tracks: list[str]
    start: Values
    stop: Values
    settings: dict[str, Values]
    """NaN where a request has no such setting."""
    owners: Indices
    """The request of each target."""
    times: Values
    values: Values


def read_requests(utterance: Element) -> Requests:
    found = [(node, layout(tuple(node.keys()))) for node in utterance.iter("*")]
    unplaced = [(node, name) for node, each in found for name in each.unplaced]
    spoken = {id(each): each.names for node, each in found if node.tag not in _RECORDINGS}
    names = set[str]().union(*spoken.values())
    # The UTT is always among them, so that no list is empty.
    found = [(node, each) for node, each in found if each.tracks or node is utterance]
    layouts = [each for _, each in found]
    tracks = [track for each in layouts for track in each.tracks]
    # Other people's attributes may have dots too: only one that names a track is a mistake.
    known = set(tracks)
    for node, name in unplaced:
        if name.partition(".")[0] in known:
            raise ImpossibleValue(node, f"{name}.AT", "only START, MID and STOP place themselves")
    for track in sorted(known & names):
        advice = f"set a target such as {track}.MID, or scale the track with {track}.SCALE"
        warn(f"the attribute {track} does not change the sound: {advice}")
    numbers = _numbers(found)
    offsets = np.cumsum([0, *(len(each.numbers) for each in layouts[:-1])])
    settings = _columns(numbers, offsets, [each.settings for each in layouts])
    values, at, ms = _columns(numbers, offsets, [each.targets for each in layouts])
    spans = np.array([_sounding_span(node) for node, _ in found])
    start, stop = spans.repeat([len(each.tracks) for each in layouts], axis=0).T
    owners = np.arange(len(tracks)).repeat([count for each in layouts for count in each.counts])
    places = filled(at, np.array([place for each in layouts for place in each.places]))
    times = start[owners] + (stop - start)[owners] * places + filled(ms, 0) / 1000
    nodes = [node for node, each in found for _ in each.tracks]
    named = dict(zip(SETTINGS, settings, strict=True))
    return Requests(nodes, tracks, start, stop, named, owners, times, values)


def filled(values: Values, default: Values | float) -> Values:
    return np.where(np.isnan(values), default, values)


def _columns(numbers: Values, offsets: Indices, tables: list[Indices]) -> Values:
    """The numbers that the nodes' tables point to."""
    cells = np.concatenate(tables)
    indices = cells + offsets.repeat([len(table) for table in tables])[:, None]
    return np.append(numbers, math.nan)[np.where(cells == ABSENT, -1, indices)].T


def _numbers(found: list[tuple[Element, Layout]]) -> Values:
    """Those of every node, end to end."""
    texts: list[str] = []
    for node, each in found:
        texts += map(node.values().__getitem__, each.positions)
    low, high = np.concatenate([each.bounds for _, each in found]).T
    try:
        numbers = np.fromiter(map(float, texts), np.float64)
    except ValueError:
        numbers = np.full(len(texts), math.nan)
    if not ((low <= numbers) & (numbers <= high)).all():
        for node, each in found:
            _check(node, each)
    return numbers


def _check(node: Element, found: Layout) -> None:
    for name, (low, high, reason) in found.numbers.items():
        try:
            value = float(node.attrib[name])
        except ValueError:
            raise ImpossibleValue(node, name, "a number is needed") from None
        if not low <= value <= high:
            raise ImpossibleValue(node, name, reason)


def _sounding_span(node: Element) -> tuple[float, float]:
    """The node's own span, with its edges moved by EARLY_MS and LATE_MS."""
    start, stop = span(node)
    early, late = number(node, "EARLY_MS", 0), number(node, "LATE_MS", 0)
    if stop - start + (early + late) / 1000 < -_ROUNDING:
        blamed = "EARLY_MS" if early < late else "LATE_MS"
        raise ImpossibleValue(node, blamed, "a sound cannot end before it begins")
    start -= early / 1000
    return start, max(start, stop + late / 1000)
