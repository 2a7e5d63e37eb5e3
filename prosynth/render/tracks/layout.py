"""What the names of a node's attributes say about tracks.

Thousands of nodes share a few sets of names, so each set is worked out once.
"""

import re
from functools import lru_cache
from typing import NamedTuple

from prosynth.render.tracks import limits
from prosynth.render.tracks.limits import Limits
from prosynth.structure.targets import NAMED_PLACES

# F0 has an engine of its own, and measurements are not targets.
_NAME = re.compile(r"(?!F0\.|OBS_)([\w-]+)\.([\w-]+)(?:\.(AT|MS|IN|OUT))?")
_SETTINGS = {
    "WEIGHT": limits.WEIGHT,
    "FROM": limits.OFFSET,
    "TO": limits.OFFSET,
    "IN": limits.FADE,
    "OUT": limits.FADE,
    "SCALE": limits.FACTOR,
}
_DETAILS = {"AT": limits.OFFSET, "MS": limits.OFFSET, "IN": limits.FADE, "OUT": limits.FADE}


class Point(NamedTuple):
    """The attributes of one target, and its place if it has no AT."""

    value: str
    at: str
    ms: str
    place: float


class TrackLayout(NamedTuple):
    """The attributes that a node has, or might have, for one track."""

    track: str
    points: tuple[Point, ...]
    rest: str
    weight: str
    hold_from: str
    hold_to: str
    fade_in: str
    fade_out: str
    scale: str


class Layout(NamedTuple):
    tracks: tuple[TrackLayout, ...]
    numbers: tuple[tuple[str, int, Limits], ...]
    """Each attribute of those tracks: its name, its index among the node's, and its limits."""
    unplaced: tuple[str, ...]
    """Names like TRACK.POINT that have no place in time."""


@lru_cache(maxsize=4096)
def layout(names: tuple[str, ...]) -> Layout:
    points: dict[str, list[Point]] = {}
    numbers, unplaced = [], []
    for index, name in enumerate(names):
        if "." not in name or not (match := _NAME.fullmatch(name)):
            continue
        track, point, detail = match.groups()
        if detail or point in _SETTINGS:
            allowed = _DETAILS[detail] if detail else _SETTINGS[point]
        elif point == "REST":
            allowed = limits.limits(track)
        elif point in NAMED_PLACES or f"{name}.AT" in names:
            allowed = limits.limits(track)
            place = NAMED_PLACES.get(point, 0.0)
            points.setdefault(track, []).append(Point(name, f"{name}.AT", f"{name}.MS", place))
        else:
            unplaced.append(name)
            continue
        points.setdefault(track, [])
        numbers.append((name, index, allowed))
    tracks = tuple(_track_layout(track, found) for track, found in points.items())
    return Layout(tracks, tuple(numbers), tuple(unplaced))


def _track_layout(track: str, points: list[Point]) -> TrackLayout:
    settings = (f"{track}.{setting}" for setting in ("REST", *_SETTINGS))
    return TrackLayout(track, tuple(sorted(points, key=lambda point: point.place)), *settings)
