"""The value of each track at any time: a line, with overlays on it, coloured."""

from collections.abc import Iterable
from functools import cached_property
from itertools import chain
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from prosynth.render.clock import check_durations
from prosynth.render.pitch import contour
from prosynth.render.tracks.limits import limits
from prosynth.render.tracks.reading import Gesture, Knot, Score, read_scores
from prosynth.structure.values import ImpossibleValue, span
from prosynth.support.xml import Element

Values = NDArray[np.float64]
Indices = NDArray[np.intp]
Frames = dict[str, Values]
"""The values of some tracks at the same times."""

_TINY = 1e-9


class Tracks:
    """The tracks of an interpreted UTT, F0 first.

    Those that are `needed` must be among them, unless the utterance is only a pause.
    """

    def __init__(self, utterance: Element, needed: Iterable[str] = ()) -> None:
        check_durations(utterance)
        self.start, self.stop = span(utterance)
        self.has_speech = utterance.find("IP") is not None
        scores = dict(sorted(read_scores(utterance).items()))
        if pitch := contour(utterance):
            scores = {"F0": Score(line=list(pitch))} | scores
        if self.has_speech:
            for name in needed:
                if name not in scores:
                    raise _missing(utterance, name)
        self._tracks = {name: _Track(name, score) for name, score in scores.items()}

    @property
    def names(self) -> list[str]:
        return list(self._tracks)

    def sample(self, times: Values, names: Iterable[str]) -> Frames:
        """At some rising times, those of the named tracks that the utterance has."""
        return {name: self._tracks[name].sample(times) for name in names if name in self._tracks}


def _missing(utterance: Element, track: str) -> ImpossibleValue:
    rules = "an intonation, as `-r klatt` has" if track == "F0" else "`-r formant`"
    return ImpossibleValue(utterance, track, f"this output needs that track: run {rules}")


class _Reach(NamedTuple):
    """Each pair of a gesture and a frame that it acts on."""

    gestures: Indices
    frames: Indices
    presence: Values
    """1 within the gesture, easing to 0 at the ends of its fades."""


class _Gestures:
    """Gestures as arrays, so that all are sampled at once."""

    def __init__(self, gestures: list[Gesture]) -> None:
        self.all = sorted(gestures, key=lambda gesture: gesture.start - gesture.fade_in)
        table = np.array([gesture[:5] for gesture in self.all]).T
        self.start, self.stop, self.fade_in, self.fade_out, self.strength = table
        self._first, self._last = self.start - self.fade_in, self.stop + self.fade_out
        self._last_so_far = np.maximum.accumulate(self._last)

    def reach(self, times: Values) -> _Reach:
        # Times are sums of rounded numbers: without a nudge, chance would decide an edge.
        times = times + _TINY
        near = np.arange(
            self._last_so_far.searchsorted(times[0]), self._first.searchsorted(times[-1], "right")
        )
        begins = times.searchsorted(self._first[near])
        counts = times.searchsorted(self._last[near]) - begins
        gestures = near.repeat(counts)
        frames = np.arange(len(gestures)) + (begins + counts - counts.cumsum()).repeat(counts)
        early = (self.start[gestures] - times[frames]) / (self.fade_in[gestures] + _TINY)
        late = (times[frames] - self.stop[gestures]) / (self.fade_out[gestures] + _TINY)
        away = np.maximum(np.maximum(early, late), 0)
        return _Reach(gestures, frames, (1 - away) ** 2)

    def values(self, gestures: Indices, times: Values) -> Values:
        """Each gesture's own curve, which is level beyond its first and last targets."""
        shifts, axis, values = self._curves
        inside = np.minimum(np.maximum(times, self.start[gestures]), self.stop[gestures])
        own: Values = np.interp(inside + shifts[gestures], axis, values)
        return own

    @cached_property
    def _curves(self) -> tuple[Values, Values, Values]:
        """All the curves end to end on one axis, a second apart, and how far each was moved."""
        shifts = (self.stop - self.start + 1).cumsum() - self.stop
        times, values = _columns(chain.from_iterable(gesture.knots for gesture in self.all))
        return shifts, times + shifts.repeat([len(each.knots) for each in self.all]), values


def _columns(knots: Iterable[Knot]) -> tuple[Values, Values]:
    numbers = np.fromiter(chain.from_iterable(knots), np.float64)
    return numbers[::2].copy(), numbers[1::2].copy()


class _Track:
    def __init__(self, name: str, score: Score) -> None:
        self._name = name
        line = score.line if score.rest is None else [(0.0, score.rest)]
        times, values = _columns(line or (knot for each in score.overlays for knot in each.knots))
        # Two targets at one time make a step, in document order.
        order = times.round(7).argsort(kind="stable")
        self._times, self._values = times.round(7)[order], values[order]
        self._overlays = _Gestures(score.overlays) if score.overlays else None
        self._colourings = _Gestures(score.colourings) if score.colourings else None

    def sample(self, times: Values) -> Values:
        values: Values = np.interp(times + _TINY, self._times, self._values)
        if self._overlays:
            values = _overlaid(values, self._overlays, times)
        if self._colourings:
            values = self._coloured(values, self._colourings, times)
        return values

    def _coloured(self, values: Values, colourings: _Gestures, times: Values) -> Values:
        gestures, frames, presence = colourings.reach(times)
        changes = presence * np.log(colourings.strength)[gestures]
        coloured: Values = values * np.exp(np.bincount(frames, changes, len(times)))
        low, high, reason = limits(self._name)
        wrong = np.flatnonzero((coloured < low) | (coloured > high))
        if len(wrong):
            frame = wrong[0]
            there = frames == frame
            blamed = gestures[there][np.argmax(changes[there] * changes[there].sum())]
            reason = f"that takes {self._name} to {coloured[frame]:.0f}, and {reason}"
            raise ImpossibleValue(colourings.all[blamed].node, f"{self._name}.SCALE", reason)
        return coloured


def _overlaid(line: Values, overlays: _Gestures, times: Values) -> Values:
    """A mean in which the line counts 1 and each overlay counts the odds of its weight.

    One overlay of weight w gives w parts of itself to 1 - w of the line. Several need no order.
    """
    gestures, frames, presence = overlays.reach(times)
    weights = presence * overlays.strength[gestures]
    odds = weights / (1 - weights + _TINY**2)
    pulls = odds * overlays.values(gestures, times[frames])
    total = 1 + np.bincount(frames, odds, len(times))
    mean: Values = ((line + np.bincount(frames, pulls, len(times))) / total).round(6)
    return mean
