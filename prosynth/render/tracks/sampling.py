"""The value of each track at any time: a line, with overlays on it, coloured."""

import math
from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from prosynth.render.clock import check_durations
from prosynth.render.pitch import contour
from prosynth.render.tracks.gestures import TINY, Curves, Gestures
from prosynth.render.tracks.limits import limits
from prosynth.render.tracks.reading import Indices, Requests, Values, filled, read_requests
from prosynth.structure.values import ImpossibleValue, span
from prosynth.support.xml import Element

Frames = dict[str, Values]
"""The values of some tracks at the same times."""


class Tracks:
    """The tracks of an interpreted UTT, F0 first.

    Those that are `needed` must be among them, unless the utterance is only a pause.
    """

    def __init__(self, utterance: Element, needed: Iterable[str] = ()) -> None:
        check_durations(utterance)
        self.start, self.stop = span(utterance)
        self.has_speech = utterance.find("IP") is not None
        self._tracks: dict[str, _Line] = {}
        if pitch := contour(utterance):
            self._tracks["F0"] = _Line(*np.array(pitch).T)
        self._tracks |= _tracks(utterance)
        if self.has_speech:
            for name in needed:
                if name not in self._tracks:
                    raise _missing(utterance, name)

    @property
    def names(self) -> list[str]:
        return list(self._tracks)

    def sample(self, times: Values, names: Iterable[str]) -> Frames:
        """At some rising times, those of the named tracks that the utterance has."""
        return {name: self._tracks[name].sample(times) for name in names if name in self._tracks}


def _missing(utterance: Element, track: str) -> ImpossibleValue:
    rules = "an intonation, as `-r klatt` has" if track == "F0" else "`-r formant`"
    return ImpossibleValue(utterance, track, f"this output needs that track: run {rules}")


def _tracks(utterance: Element) -> dict[str, "_Line"]:
    """Each track that has a value, by name."""
    asked = read_requests(utterance)
    curves = Curves(asked)
    by_name = defaultdict(list)
    for request, name in enumerate(asked.tracks):
        by_name[name].append(request)
    rests = ~np.isnan(asked.settings["REST"])
    for request in np.flatnonzero(rests).tolist():
        if (node := asked.nodes[request]) is not utterance:
            reason = "only the UTT can give a track's resting value"
            raise ImpossibleValue(node, f"{asked.tracks[request]}.REST", reason)
    has_value = rests | (curves.counts > 0)
    return {
        name: _Track(asked, curves, np.array(requests), asked.nodes[requests[0]] is utterance)
        for name, requests in sorted(by_name.items())
        if has_value[requests].any()
    }


class _Line:
    def __init__(self, times: Values, values: Values) -> None:
        # Two targets at one time make a step, in document order.
        order = times.round(7).argsort(kind="stable")
        self._times, self._values = times.round(7)[order], values[order]

    def sample(self, times: Values) -> Values:
        values: Values = np.interp(times + TINY, self._times, self._values)
        return values


class _Track(_Line):
    """If the first of its requests `has_defaults`, that is the UTT's."""

    def __init__(self, asked: Requests, curves: Curves, own: Indices, has_defaults: bool) -> None:
        self._asked, self._curves = asked, curves
        settings = asked.settings
        rest = settings["REST"][own[0]]
        aimed = own[curves.counts[own] > 0]
        if math.isnan(rest):
            weighted = ~np.isnan(settings["WEIGHT"][aimed])
            overlays = aimed[weighted]
            on_line = np.zeros(len(asked.nodes), bool)
            on_line[overlays if weighted.all() else aimed[~weighted]] = True
            super().__init__(
                asked.times[on_line[asked.owners]], asked.values[on_line[asked.owners]]
            )
        else:
            overlays = aimed
            super().__init__(np.zeros(1), np.full(1, rest))
        self._overlays = self._colourings = None
        if len(overlays):
            fades = (
                filled(fade[overlays], filled(fade[own[:1]], 0) if has_defaults else 0)
                for fade in (settings["IN"], settings["OUT"])
            )
            self._overlays = Gestures(overlays, *curves.spans(overlays), *fades)
        if len(scaled := own[~np.isnan(settings["SCALE"][own])]):
            fades = (filled(settings[name][scaled], 0) for name in ("SCALE.IN", "SCALE.OUT"))
            self._colourings = Gestures(scaled, asked.start[scaled], asked.stop[scaled], *fades)

    def sample(self, times: Values) -> Values:
        values = super().sample(times)
        if self._overlays:
            values = self._overlaid(values, self._overlays, times)
        if self._colourings:
            values = self._coloured(values, self._colourings, times)
        return values

    def _overlaid(self, line: Values, overlays: Gestures, times: Values) -> Values:
        """A mean in which the line counts 1 and each overlay counts the odds of its weight.

        One of weight w gives w parts of itself to 1 - w of the line. Several need no order.
        """
        requests, frames, presence = overlays.reach(times)
        weights = presence * filled(self._asked.settings["WEIGHT"][requests], 1)
        odds = weights / (1 - weights + TINY**2)
        pulls = odds * self._curves.values(requests, times[frames])
        total = 1 + np.bincount(frames, odds, len(times))
        mean: Values = ((line + np.bincount(frames, pulls, len(times))) / total).round(6)
        return mean

    def _coloured(self, values: Values, colourings: Gestures, times: Values) -> Values:
        requests, frames, presence = colourings.reach(times)
        if not len(requests):
            return values
        changes = presence * np.log(self._asked.settings["SCALE"][requests])
        coloured: Values = values * np.exp(np.bincount(frames, changes, len(times)))
        name = self._asked.tracks[requests[0]]
        low, high, reason = limits(name)
        for frame in np.flatnonzero((coloured < low) | (coloured > high)):
            there = frames == frame
            blamed = requests[there][np.argmax(changes[there] * changes[there].sum())]
            reason = f"that takes {name} to {coloured[frame]:.0f}, and {reason}"
            raise ImpossibleValue(self._asked.nodes[blamed], f"{name}.SCALE", reason)
        return coloured
