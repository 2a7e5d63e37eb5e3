"""One recording, clipped, repeated and faded as its mark-up asks."""

from fractions import Fraction
from typing import NamedTuple

import numpy as np
import numpy.typing as npt

from prosynth.render.sound.tempo import change_tempo
from prosynth.support.audio import SAMPLE_RATE, Recording, Samples, resample
from prosynth.text.markup.playback import Playback

_PER_MS = SAMPLE_RATE / 1000
# The resampling filter grows with the terms of the ratio.
_LARGEST_TERM = 2000


def amplitude(decibels: float) -> float:
    return float(10 ** (decibels / 20))


class _Fade(NamedTuple):
    """A fade at one end of a recording, in milliseconds from that end."""

    period: float
    outer: float | None
    """The transition between silence and the fade's own gain."""
    inner: float | None
    """The transition between that and the gain of the rest."""

    def gains(
        self, distance: npt.NDArray[np.float64], playback: Playback, transition: float
    ) -> npt.NDArray[np.float64]:
        if playback.fade_gain is None:
            level, outer = 0.0, self.outer or 0
            inner = self.period - outer if self.inner is None else self.inner
        else:
            level = amplitude(playback.fade_gain)
            given = [side for side in (self.outer, self.inner) if side is not None]
            usual = min(transition, (self.period - sum(given)) / max(1, 2 - len(given)))
            outer, inner = (usual if side is None else side for side in (self.outer, self.inner))
        times = [0, outer, self.period - inner, self.period]
        return np.interp(distance, times, [0, level, level, amplitude(playback.gain)])


class Player:
    """Gives any stretch of a recording that is played over and over."""

    def __init__(self, recording: Recording, playback: Playback, transition_ms: float) -> None:
        self._playback = playback
        self._transition_ms = transition_ms
        self._clip = _clip(recording, playback)
        self.fade_out = round(playback.fade_out_ms * _PER_MS)
        """How many samples before the end the player must be told of it."""

    def play(self, start: int, count: int, end: int | None) -> Samples:
        """`count` samples from `start`, of a playing that stops at `end` (None if far off)."""
        if not len(self._clip):
            return np.zeros(count, np.float32)
        positions = np.arange(start, start + count)
        elapsed = positions / _PER_MS
        left = np.full(count, np.inf) if end is None else (end - positions) / _PER_MS
        sound = self._clip[positions % len(self._clip)] * self._gains(elapsed, left)
        return sound.astype(np.float32)

    def _gains(
        self, elapsed: npt.NDArray[np.float64], left: npt.NDArray[np.float64]
    ) -> npt.NDArray[np.float64]:
        given = self._playback
        opening = _Fade(given.fade_in_ms, given.fade_in_attack_ms, given.fade_in_release_ms)
        closing = _Fade(given.fade_out_ms, given.fade_out_release_ms, given.fade_out_attack_ms)
        gains = np.full(len(elapsed), np.inf)
        # Where the two fades overlap, the quieter wins.
        for fade, distance in ((opening, elapsed), (closing, left)):
            within = distance < fade.period
            faded = fade.gains(distance[within], given, self._transition_ms)
            gains[within] = np.minimum(gains[within], faded)
        return np.where(np.isinf(gains), amplitude(given.gain), gains)


def _clip(recording: Recording, playback: Playback) -> Samples:
    begin, end = (
        round(time * recording.rate / 1000) for time in playback.clip(1000 * recording.seconds)
    )
    step = Fraction(recording.rate * playback.speed / SAMPLE_RATE).limit_denominator(_LARGEST_TERM)
    if not step:
        return recording.samples[:0]
    samples = resample(recording.samples[begin:end], step.numerator, step.denominator)
    return change_tempo(samples, playback.tempo)
