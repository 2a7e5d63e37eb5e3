"""The voicing source: when the glottis closes, and the spectrum of each pulse."""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from prosynth.render.formant.tract import Spectra, column, frequencies
from prosynth.render.tracks import Frames, Values
from prosynth.render.tracks.limits import NYQUIST
from prosynth.support.audio import SAMPLE_RATE

PULSE_LENGTH = 640  # samples: time for the tract to stop ringing
PULSE_BINS = PULSE_LENGTH // 2 + 1
CLOSURE_AT = 144  # the sample of a pulse at which the glottis closes; its open phase comes before
TILT_FREQUENCY = 3000  # TL is the loss here, by Klatt's definition
FIRST_PHASE = 0.55  # of a cycle, when voicing starts
_DELAY_STEPS = 32
_PUFFS = 256
_PUFF_AFTER_CLOSURE = 48


def cycles(first: float, steps: Values, voiced: NDArray[np.bool_]) -> Values:
    """A count of glottal cycles at the edges of frames, each of which adds its step.

    The folds start from the same phase after every gap, so that chance has no part in a voice
    onset time. The jump to that phase is made in the last frame of the gap.
    """
    count = np.concatenate([[first], steps]).cumsum()
    onsets = 1 + np.flatnonzero(~voiced & np.append(voiced[1:], True))
    jumps = np.zeros(len(count))
    jumps[onsets] = np.diff(FIRST_PHASE - count[onsets], prepend=0) % 1
    restarted: Values = count + jumps.cumsum()
    return restarted


def closures(cycles: Values) -> Values:
    """The fractional indices at which a rising count of glottal cycles reaches a whole number."""
    whole = np.arange(np.ceil(cycles[0]), cycles[-1])
    return np.interp(whole, cycles, np.arange(len(cycles)))


def pulses(frames: Frames, delays: Values) -> Spectra:
    """A full pulse for each frame, as it is radiated, made late by a fraction of a sample."""
    open_phase = frames["OQ"] / 100 * SAMPLE_RATE / frames["F0"]
    spectra: Spectra = _shapes()[open_phase.round().clip(1, CLOSURE_AT).astype(int) - 1]
    spectra *= _delays()[(delays * _DELAY_STEPS).astype(int)]
    slope = np.sqrt(10 ** (frames["TL"] / 10) - 1) / TILT_FREQUENCY
    low_pass = 1 + 1j * frequencies(PULSE_BINS) * column(slope)
    spectra /= low_pass
    return spectra


def puffs(count: int, random: np.random.Generator) -> Spectra:
    """The noise of the air that passes in each of so many open phases."""
    return _puffs()[random.integers(_PUFFS, size=count)]


@cache
def _puffs() -> Spectra:
    length = CLOSURE_AT + _PUFF_AFTER_CLOSURE
    noise = np.random.default_rng(0).uniform(-1, 1, (_PUFFS, length)) * np.hanning(length)
    return np.fft.rfft(noise, PULSE_LENGTH).astype(np.complex64)


@cache
def _shapes() -> Spectra:
    """The derivative of the flow t² - t³, for an open phase of each whole number of samples.

    Its Fourier transform is worked out exactly, because a sampled pulse would alias.
    """
    lengths = np.arange(1, CLOSURE_AT + 1)[:, None]
    radians = np.linspace(0, np.pi, PULSE_BINS)[1:]
    s = 1j * radians * lengths
    opening = np.exp(s)
    shapes = lengths * (1 / s + (4 + 2 * opening) / s**2 + 6 * (1 - opening) / s**3)
    return np.pad(shapes, ((0, 0), (1, 0))).astype(np.complex64)


@cache
def _delays() -> Spectra:
    """Delays of CLOSURE_AT samples and a fraction, fading out at the top so as not to ring."""
    hertz = frequencies(PULSE_BINS)
    samples = CLOSURE_AT + np.arange(_DELAY_STEPS)[:, None] / _DELAY_STEPS
    fade = np.clip(16 * (1 - hertz / NYQUIST), 0, 1)
    delays: Spectra = (fade * np.exp(-1j * np.pi * hertz / NYQUIST * samples)).astype(np.complex64)
    return delays
