"""What the names of a node's attributes say about tracks.

Thousands of nodes share a few sets of names, so each set is worked out once.
"""

import re
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from prosynth.render.tracks import limits
from prosynth.render.tracks.limits import Limits
from prosynth.structure.targets import NAMED_PLACES

SETTINGS = ("REST", "WEIGHT", "FROM", "TO", "IN", "OUT", "SCALE", "SCALE.IN", "SCALE.OUT")
ABSENT = -1

# F0 has an engine of its own, and measurements are not targets.
_NAME = re.compile(r"(?!F0\.|OBS_)([\w-]+)\.([\w-]+)(?:\.(AT|MS|IN|OUT))?")
_SETTING_LIMITS = {
    "WEIGHT": limits.WEIGHT,
    "FROM": limits.OFFSET,
    "TO": limits.OFFSET,
    "IN": limits.FADE,
    "OUT": limits.FADE,
    "SCALE": limits.FACTOR,
}
_DETAIL_LIMITS = {"AT": limits.OFFSET, "MS": limits.OFFSET, "IN": limits.FADE, "OUT": limits.FADE}


class Layout(NamedTuple):
    """Its tables hold indices into `numbers`, or ABSENT."""

    numbers: dict[str, Limits]
    """The attributes that belong to tracks."""
    positions: list[int]
    """Where each stands among all the node's attributes."""
    bounds: NDArray[np.float64]
    """The least and the most that each may be."""
    tracks: list[str]
    settings: NDArray[np.intp]
    """A row for each track, and a column for each of SETTINGS."""
    targets: NDArray[np.intp]
    """A row for each target, track by track: its value, its AT and its MS."""
    places: list[float]
    """Each target's place if it has no AT."""
    counts: list[int]
    """How many targets each track has."""
    unplaced: list[str]
    """Names like TRACK.POINT that have no place in time."""
    names: tuple[str, ...]
    """All the node's attributes."""


@lru_cache(maxsize=4096)
def layout(names: tuple[str, ...]) -> Layout:
    points: dict[str, list[tuple[float, str]]] = {}
    numbers, unplaced = {}, []
    for name in names:
        if "." not in name or not (match := _NAME.fullmatch(name)):
            continue
        track, point, detail = match.groups()
        if detail or point in _SETTING_LIMITS:
            numbers[name] = _DETAIL_LIMITS[detail] if detail else _SETTING_LIMITS[point]
        elif point == "REST":
            numbers[name] = limits.limits(track)
        elif point in NAMED_PLACES or f"{name}.AT" in names:
            numbers[name] = limits.limits(track)
            points.setdefault(track, []).append((NAMED_PLACES.get(point, 0.0), name))
        else:
            unplaced.append(name)
            continue
        points.setdefault(track, [])
    targets = [target for found in points.values() for target in sorted(found)]
    indices = {name: index for index, name in enumerate(numbers)}

    def table(stems: list[str], endings: tuple[str, ...]) -> NDArray[np.intp]:
        cells = [indices.get(stem + ending, ABSENT) for stem in stems for ending in endings]
        return np.array(cells, np.intp).reshape(-1, len(endings))

    return Layout(
        numbers,
        [names.index(name) for name in numbers],
        np.array([allowed[:2] for allowed in numbers.values()], np.float64).reshape(-1, 2),
        list(points),
        table([f"{track}." for track in points], SETTINGS),
        table([name for _, name in targets], ("", ".AT", ".MS")),
        [place for place, _ in targets],
        [len(found) for found in points.values()],
        unplaced,
        names,
    )
