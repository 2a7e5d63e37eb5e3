"""Pitch tracking with Praat, guarded against octave errors."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
import numpy.typing as npt

from prosynth.support.audio import Recording
from prosynth.support.extras import require

Values: TypeAlias = npt.NDArray[np.float64]

_STEP_SECONDS = 0.005
_SEARCH_HZ = (60.0, 700.0)
# The second pass keeps this far below the lower quartile of the first and above its upper one,
# after De Looze and Hirst, which leaves no room for most halving and doubling.
_BELOW_QUARTILE, _ABOVE_QUARTILE = 0.65, 1.9
_PERIODS_IN_WINDOW = 3
# No voice moves this many octaves between frames, so the tracker has slipped.
_JUMP_OCTAVES = 0.4
_STRAY_OCTAVES = 0.6
_LONGEST_STRAY_SECONDS = 0.12
_NEIGHBOURHOOD_SECONDS = 0.3


@dataclass(frozen=True)
class PitchTrack:
    """The voiced frames of a recording."""

    times: Values
    hertz: Values

    def between(self, start: float, stop: float) -> "PitchTrack":
        first, last = np.searchsorted(self.times, [start, stop])
        return PitchTrack(self.times[first:last], self.hertz[first:last])

    def at(self, time: float) -> float | None:
        """The pitch at a time, or None if the voice is off there."""
        near = self.between(time - 2 * _STEP_SECONDS, time + 2 * _STEP_SECONDS)
        return float(np.interp(time, near.times, near.hertz)) if len(near.times) else None


def track_pitch(recording: Recording, speech: Sequence[tuple[float, float]]) -> PitchTrack:
    """Find the range of whoever speaks in the stretches of `speech`, then track within it."""
    rough = _track(recording, *_SEARCH_HZ)
    hertz = np.concatenate([rough.between(*stretch).hertz for stretch in speech])
    if not len(hertz):
        return rough
    lower, upper = np.percentile(hertz, [25, 75])
    return _without_strays(_track(recording, lower * _BELOW_QUARTILE, upper * _ABOVE_QUARTILE))


def _track(recording: Recording, floor: float, ceiling: float) -> PitchTrack:
    if recording.seconds <= _PERIODS_IN_WINDOW / floor + _STEP_SECONDS:
        return PitchTrack(np.empty(0), np.empty(0))
    sound = require("parselmouth").Sound(recording.samples.astype(float), recording.rate)
    pitch = sound.to_pitch_ac(time_step=_STEP_SECONDS, pitch_floor=floor, pitch_ceiling=ceiling)
    hertz = pitch.selected_array["frequency"]
    return PitchTrack(pitch.xs()[hertz > 0], hertz[hertz > 0])


def _without_strays(track: PitchTrack) -> PitchTrack:
    """Drop each short run of frames that lies most of an octave from the speech around it."""
    if not len(track.times):
        return track
    breaks = np.diff(track.times) > 1.5 * _STEP_SECONDS
    jumps = np.abs(np.diff(np.log2(track.hertz))) > _JUMP_OCTAVES
    keep = np.ones(len(track.times), bool)
    for run in np.split(np.arange(len(track.times)), np.flatnonzero(breaks | jumps) + 1):
        start, stop = track.times[run[0]], track.times[run[-1]]
        if stop - start < _LONGEST_STRAY_SECONDS:
            around = track.between(start - _NEIGHBOURHOOD_SECONDS, stop + _NEIGHBOURHOOD_SECONDS)
            distance = np.log2(np.median(track.hertz[run]) / np.median(around.hertz))
            keep[run] = abs(distance) < _STRAY_OCTAVES
    return PitchTrack(track.times[keep], track.hertz[keep])
