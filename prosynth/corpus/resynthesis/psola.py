"""Praat's pitch-synchronous overlap-add, a stretch of speech at a time."""

from bisect import bisect_left
from itertools import pairwise
from typing import Any

import numpy as np

from prosynth.corpus.resynthesis.timing import Stretch
from prosynth.render.pitch import Contour, pitch_at
from prosynth.support.audio import Recording, Samples
from prosynth.support.extras import require

_FRAME_SECONDS = 0.005
_PADDING_SECONDS = 0.1
_FADE_SECONDS = 0.003
_INSTANT = 1e-6
# Praat makes room for a result this many times as long as the sound, and cuts off the rest.
_PRAAT_ROOM = 3


def overlap_add(
    recording: Recording, stretch: Stretch, pitch: Contour, voice_range: tuple[float, float]
) -> Samples:
    """A stretch in its new timing. `pitch` is on the new clock; with none it keeps its own.

    `voice_range` is where the recording's own pitch is sought, in Hz.
    """
    praat = require("parselmouth").praat
    first, last = stretch[0], stretch[-1]
    sound = _excerpt(recording, stretch)
    manipulation = praat.call(sound, "To Manipulation", _FRAME_SECONDS, *voice_range)
    praat.call([manipulation, _duration_tier(sound, stretch)], "Replace duration tier")
    if pitch:
        praat.call([manipulation, _pitch_tier(sound, stretch, pitch)], "Replace pitch tier")
    # Praat cuts voiceless sound at random places.
    praat.run("random_initializeWithSeedUnsafelyButPredictably(1)")
    result = praat.call(manipulation, "Get resynthesis (overlap-add)").values[0]
    praat.run("random_initializeSafelyAndUnpredictably()")

    start = round((first.old - sound.xmin) * recording.rate)
    length = round(last.new * recording.rate) - round(first.new * recording.rate)
    return _faded(result[start : start + length].astype(np.float32), recording.rate)


def _excerpt(recording: Recording, stretch: Stretch) -> Any:
    """A Praat Sound of the stretch, with enough on either side to analyse it and to grow into."""
    first, last = stretch[0], stretch[-1]
    growth = max(0, last.new - first.new - _PRAAT_ROOM * (last.old - first.old))
    start = round((first.old - _PADDING_SECONDS) * recording.rate)
    stop = round((last.old + _PADDING_SECONDS) * recording.rate)
    samples = np.zeros(stop - start + round(growth / (_PRAAT_ROOM - 1) * recording.rate))
    present = recording.samples[max(0, start) : stop]
    samples[max(0, -start) :][: len(present)] = present
    return require("parselmouth").Sound(samples, recording.rate, start / recording.rate)


def _duration_tier(sound: Any, stretch: Stretch) -> Any:
    """A step of speed from each knot to the next, and the natural speed outside them."""
    call = require("parselmouth").praat.call
    tier = call("Create DurationTier", "timing", sound.xmin, sound.xmax)
    call(tier, "Add point", stretch[0].old, 1)
    call(tier, "Add point", stretch[-1].old, 1)
    for start, stop in pairwise(stretch):
        if stop.old - start.old > 2 * _INSTANT:
            ratio = max((stop.new - start.new) / (stop.old - start.old), _INSTANT)
            call(tier, "Add point", start.old + _INSTANT, ratio)
            call(tier, "Add point", stop.old - _INSTANT, ratio)
    return tier


def _pitch_tier(sound: Any, stretch: Stretch, pitch: Contour) -> Any:
    """Praat wants pitch on the old clock, where the contour has a corner at every knot too."""
    call = require("parselmouth").praat.call
    old, new = zip(*stretch, strict=True)
    inside = pitch[bisect_left(pitch, (new[0],)) : bisect_left(pitch, (new[-1],))]
    times = sorted({*new, *(time for time, _ in inside)})
    tier = call("Create PitchTier", "pitch", sound.xmin, sound.xmax)
    for time, old_time in zip(times, np.interp(times, new, old), strict=True):
        call(tier, "Add point", float(old_time), pitch_at(pitch, time))
    return tier


def _faded(samples: Samples, rate: int) -> Samples:
    length = min(round(_FADE_SECONDS * rate), len(samples) // 2)
    ramp = np.linspace(0, 1, length, dtype=np.float32)
    samples[:length] *= ramp
    samples[len(samples) - length :] *= ramp[::-1]
    return samples
