"""Our synthesiser's settings, restated so that Praat's makes the same sound."""

import numpy as np

from prosynth.render.formant import tract
from prosynth.render.formant.synthesiser import ASPIRATION_SIZE, FRICATION_SIZE, VOICING_SIZE
from prosynth.render.tracks import Frames, Values
from prosynth.render.tracks.limits import NYQUIST

PRAAT_NYQUIST = 22050
BAND_WIDTH = 500
BAND_CENTRES = range(BAND_WIDTH, NYQUIST, BAND_WIDTH)
"""Praat's frication formants pass low frequencies, and one wide enough for [s] would roar. A row
of narrow ones cancels its own leaks, and can take the shape of any spectrum."""

_THRESHOLD = 2e-5  # Praat's 0 dB, in pascals
_NOISE_FEEDBACK = 0.75  # Praat smooths its noise with one pole
_NOISE_SPREAD = np.sqrt(PRAAT_NYQUIST / NYQUIST)  # and spreads its power over a wider band
# How much louder than ours its aspiration and breathiness come out, measured near F3.
_ASPIRATION_GAIN, _BREATH_GAIN = 5, 0.5
_BAND_GAIN = 0.66  # of a row of equal bands, as wide as they are far apart
_BINS_PER_BAND = 4
_QUIETEST_BAND = 1e-4


def settings(frames: Frames) -> Frames:
    """The same frames, with levels in dB SPL, OQ as a fraction, and a level for each band."""
    sizes = {
        "AV": VOICING_SIZE,
        "AH": ASPIRATION_SIZE * _NOISE_SPREAD / _ASPIRATION_GAIN,
        "AF": FRICATION_SIZE * _NOISE_SPREAD,
    }
    levels = {
        name: _decibels(size * tract.source_gain(frames, name) / _THRESHOLD, floor=1e-2)
        for name, size in sizes.items()
    }
    breath = tract.source_gain(frames, "AV") * tract.gain(frames["ATURB"]) / _BREATH_GAIN
    levels["ATURB"] = _decibels(ASPIRATION_SIZE * _NOISE_SPREAD * breath / _THRESHOLD, floor=1e-2)
    bands = dict(zip(map(band_name, BAND_CENTRES), _band_levels(frames).T, strict=True))
    return frames | levels | bands | {"OQ": frames["OQ"] / 100}


def band_name(centre: float) -> str:
    return f"band at {centre:.0f}"


def _band_levels(frames: Frames) -> Values:
    bands = len(BAND_CENTRES)
    power = np.abs(tract.parallel(frames, (bands + 1) * _BINS_PER_BAND + 1)) ** 2
    edge = _BINS_PER_BAND // 2
    in_bands = power[:, edge : edge + bands * _BINS_PER_BAND].reshape(-1, bands, _BINS_PER_BAND)
    radians = np.pi * np.array(BAND_CENTRES) / PRAAT_NYQUIST
    smoothing = np.abs(1 - _NOISE_FEEDBACK * np.exp(1j * radians))
    factors = np.sqrt(in_bands.mean(axis=2)) * smoothing / _BAND_GAIN
    return _decibels(factors, _QUIETEST_BAND).round()


def _decibels(factors: Values, floor: float) -> Values:
    return 20 * np.log10(np.maximum(factors, floor))


def higher_formants(spacing: Values, bandwidth: Values) -> list[tuple[Values, Values]]:
    """The frequencies and bandwidths that carry the cascade on up to Praat's Nyquist limit."""
    formants = []
    for number in range(len(tract.CASCADE), round(PRAAT_NYQUIST / spacing.min())):
        frequency = (number + 0.5) * spacing
        # Where a shorter tract has no room for this one, it is too wide to have any effect.
        width = np.where(frequency < PRAAT_NYQUIST, bandwidth, 4 * PRAAT_NYQUIST)
        formants.append((np.minimum(frequency, PRAAT_NYQUIST - 1), width))
    return formants
