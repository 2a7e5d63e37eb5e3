"""The vocal tract as Klatt modelled it: resonators in cascade and in parallel.

Each function gives transfer functions: a row for each frame, a column for each frequency.
"""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from prosynth.render.tracks import Frames, Values
from prosynth.render.tracks.limits import NYQUIST

Spectra = NDArray[np.complex64]

CASCADE = (("F1", "B1"), ("F2", "B2"), ("F3", "B3"), ("F4", "B4"), ("F5", "B5"))
NASAL_POLE = ("FNP", "BNP")
NASAL_ZERO = ("FNZ", "BNZ")
PARALLEL = (
    ("F2", "B2F", "A2F"),
    ("F3", "B3F", "A3F"),
    ("F4", "B4F", "A4F"),
    ("F5", "B5F", "A5F"),
    ("F6", "B6F", "A6F"),
)
ASPIRATION_CORNER = 3000  # Hz
FULL_LEVEL = 60  # dB on Klatt's scale


def gain(decibels: Values) -> Values:
    """A level as a factor: 60 dB is 1, and 0 dB or less is off."""
    return np.where(decibels > 0, 10 ** ((decibels - FULL_LEVEL) / 20), 0)


def source_gain(frames: Frames, level: str) -> Values:
    """The level of one source as a factor, with the GAIN that all of them share."""
    return gain(frames[level]) * 10 ** (frames["GAIN"] / 20)


def column(values: Values) -> NDArray[np.float32]:
    """One value for each row of some spectra, in their precision."""
    return values.astype(np.float32)[:, None]


@lru_cache
def frequencies(bins: int) -> NDArray[np.float32]:
    """The frequency of each column, in Hz."""
    return np.linspace(0, NYQUIST, bins, dtype=np.float32)


def cascade(frames: Frames, bins: int) -> Spectra:
    """What the whole tract, with the nose, does to a sound made at the glottis."""
    poles = _antiresonator(frames[NASAL_POLE[0]], frames[NASAL_POLE[1]], bins)
    for frequency, bandwidth in CASCADE:
        poles *= _antiresonator(frames[frequency], frames[bandwidth], bins)
    response = _antiresonator(frames[NASAL_ZERO[0]], frames[NASAL_ZERO[1]], bins)
    response *= _higher_poles(frames["SPACING"], frames["BHIGH"], bins)
    response /= poles
    return response


def aspirated(frames: Frames, bins: int) -> Spectra:
    """The cascade, for glottal noise, which is weaker at high frequencies."""
    response = cascade(frames, bins)
    response /= 1 + 1j * frequencies(bins) / ASPIRATION_CORNER
    return response


def parallel(frames: Frames, bins: int) -> Spectra:
    """What the cavity in front of a constriction does to the noise made there."""
    response = np.zeros((len(frames["AB"]), bins), np.complex64)
    response += column(gain(frames["AB"]))
    for index, (frequency, bandwidth, level) in enumerate(PARALLEL):
        rows = np.flatnonzero(frames[level] > 0)
        centre, width = frames[frequency][rows], frames[bandwidth][rows]
        # Neighbours have opposite signs, or they would cancel each other between their peaks.
        height = (-1) ** index * gain(frames[level][rows]) * width / centre**2
        band_pass = 1j * frequencies(bins) * column(height)
        response[rows] += band_pass / _antiresonator(centre, width, bins)
    return response


def _antiresonator(frequency: Values, bandwidth: Values, bins: int) -> Spectra:
    """The inverse of a resonator, with a gain of 1 at 0 Hz."""
    hertz = frequencies(bins)
    response = np.empty((len(frequency), bins), np.complex64)
    response.real = 1 - column(frequency**-2.0) * hertz**2
    response.imag = column(bandwidth / frequency**2) * hertz
    return response


def _higher_poles(spacing: Values, bandwidth: Values, bins: int) -> Spectra:
    """Every resonance of a uniform tube but the first five, which the cascade stands for.

    Klatt's digital filter got these from its own aliasing, which suited one length of tract.
    """
    tubes, rows = np.unique(spacing.round() + 1j * bandwidth.round(), return_inverse=True)
    spacing, bandwidth = tubes.real, tubes.imag
    damped = column(bandwidth / 2) + 1j * frequencies(bins)
    response = (1 / np.cosh(np.pi * damped / column(spacing))).astype(np.complex64)
    for number in range(len(CASCADE)):
        undamped = np.hypot((number + 0.5) * spacing, bandwidth / 2)
        response *= _antiresonator(undamped, bandwidth, bins)
    response /= response[:, :1]
    return response[rows]
