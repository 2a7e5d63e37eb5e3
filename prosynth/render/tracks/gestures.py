"""Overlays and colourings: stretches of time over which nodes act on a track, with fades."""

from typing import NamedTuple

import numpy as np

from prosynth.render.tracks.reading import Indices, Requests, Values, filled
from prosynth.structure.values import ImpossibleValue

TINY = 1e-9


class Reach(NamedTuple):
    """Each pair of a request and a frame that it acts on."""

    requests: Indices
    frames: Indices
    presence: Values
    """1 within the gesture, easing to 0 at the ends of its fades."""


class Gestures:
    """Some requests' gestures, all sampled at once. Fades are given in ms."""

    def __init__(
        self, requests: Indices, start: Values, stop: Values, fade_in: Values, fade_out: Values
    ) -> None:
        first, last = start - fade_in / 1000, stop + fade_out / 1000
        order = first.argsort(kind="stable")
        self._requests, self._start, self._stop = requests[order], start[order], stop[order]
        self._first, self._last = first[order], last[order]
        self._last_so_far = np.maximum.accumulate(self._last)
        self._rise = 1 / (self._start - self._first + TINY)
        self._fall = 1 / (self._last - self._stop + TINY)

    def reach(self, times: Values) -> Reach:
        # Times are sums of rounded numbers: without a nudge, chance would decide an edge.
        times = times + TINY
        near = slice(
            self._last_so_far.searchsorted(times[0]), self._first.searchsorted(times[-1], "right")
        )
        begins = times.searchsorted(self._first[near])
        counts = times.searchsorted(self._last[near]) - begins
        frames = np.arange(counts.sum()) + (begins + counts - counts.cumsum()).repeat(counts)
        now = times[frames]
        early = (self._start[near].repeat(counts) - now) * self._rise[near].repeat(counts)
        late = (now - self._stop[near].repeat(counts)) * self._fall[near].repeat(counts)
        away = np.maximum(np.maximum(early, late), 0)
        return Reach(self._requests[near].repeat(counts), frames, (1 - away) ** 2)


class Curves:
    """Each request's own targets, joined by straight lines and level beyond the first and last."""

    def __init__(self, requests: Requests) -> None:
        self._requests = requests
        order = np.lexsort((requests.times, requests.owners))
        times, self._values = requests.times[order], requests.values[order]
        self.counts = np.bincount(requests.owners, minlength=len(requests.nodes))
        ends, padded = self.counts.cumsum(), np.append(times, 0)
        self._first = padded[ends - self.counts]
        self._last = np.where(self.counts > 0, padded[ends - 1], self._first)
        # All the curves lie end to end on one axis, a second apart.
        self._shifts = (self._last - self._first + 1).cumsum() - self._last
        self._axis = times + self._shifts.repeat(self.counts)

    def values(self, requests: Indices, times: Values) -> Values:
        inside = np.minimum(np.maximum(times, self._first[requests]), self._last[requests])
        own: Values = np.interp(inside + self._shifts[requests], self._axis, self._values)
        return own

    def spans(self, overlays: Indices) -> tuple[Values, Values]:
        """From an overlay's first target to its last, or the time that it holds its only one."""
        asked = self._requests
        start, length = asked.start[overlays], asked.stop[overlays] - asked.start[overlays]
        first = filled(asked.settings["FROM"][overlays], 0)
        last = filled(asked.settings["TO"][overlays], 1)
        holds = self.counts[overlays] == 1
        for wrong in overlays[holds & (last < first)]:
            setting = "FROM" if np.isnan(asked.settings["TO"][wrong]) else "TO"
            blamed = f"{asked.tracks[wrong]}.{setting}"
            raise ImpossibleValue(
                asked.nodes[wrong], blamed, "an overlay cannot end before it begins"
            )
        return (
            np.where(holds, start + length * first, self._first[overlays]),
            np.where(holds, start + length * last, self._last[overlays]),
        )
