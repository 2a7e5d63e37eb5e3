"""From tracks to samples.

A recursive filter whose coefficients change needs a loop over samples. So each glottal pulse, and
each frame's noise, is filtered in the frequency domain by the tract as it is at that moment, and
the results are added where they overlap.
"""

from collections.abc import Iterator

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from prosynth.render.formant import glottis, tract
from prosynth.render.tracks import Frames, Tracks, Values
from prosynth.support.audio import SAMPLE_RATE, Samples
from prosynth.support.xml import Element

TRACKS = (
    *("F0", "AV", "AH", "AF", "AB", "GAIN", "OQ", "TL", "ATURB", "SPACING", "BHIGH"),
    *tract.NASAL_POLE,
    *tract.NASAL_ZERO,
    *(name for formant in tract.CASCADE + tract.PARALLEL for name in formant),
)

# The size of each source at 60 dB, where 1 is full scale.
VOICING_SIZE = 0.1
ASPIRATION_SIZE = 0.01
FRICATION_SIZE = 0.1

_FRAME = 40  # samples: short enough for a burst
_BLOCK = 1600 * _FRAME
_NOISE_FRAMES = 6  # how long a frame's noise may ring for
_NOISE_BINS = _NOISE_FRAMES * _FRAME // 2 + 1
_LINEAR_UP_TO, _CEILING = 0.7, 0.98


def synthesise(utterance: Element) -> Iterator[Samples]:
    """The sound of an interpreted UTT from its START to its STOP, in blocks, at 16 kHz."""
    tracks = Tracks(utterance, needed=TRACKS)
    first, last = (round(time * SAMPLE_RATE) for time in (tracks.start, tracks.stop))
    if not tracks.has_speech:
        for start in range(first, last, _BLOCK):
            yield np.zeros(min(_BLOCK, last - start), np.float32)
        return
    # A pulse begins before its closure, so the sound is made this much late and then trimmed.
    position = -glottis.CLOSURE_AT
    for block in _blocks(tracks, last - first - position):
        wanted = block[max(-position, 0) : last - first - position]
        position += len(block)
        if len(wanted):
            yield _limited(wanted)


def _blocks(tracks: Tracks, length: int) -> Iterator[Samples]:
    """At least so many samples, each pulse and noise ringing on into the next block."""
    random = np.random.default_rng(0)
    ringing = np.zeros(glottis.PULSE_LENGTH, np.float32)
    cycle = glottis.FIRST_PHASE
    for start in range(0, length, _BLOCK):
        middles = np.arange(start, min(start + _BLOCK, length), _FRAME) + _FRAME / 2
        frames = tracks.sample(tracks.start + middles / SAMPLE_RATE, TRACKS)
        cycles = glottis.cycles(cycle, frames["F0"] * _FRAME / SAMPLE_RATE, frames["AV"] > 0)
        size = len(middles) * _FRAME
        sound = np.concatenate([ringing, np.zeros(size, np.float32)])
        _add_voicing(sound, frames, cycles, random)
        noise = random.random((len(middles), _FRAME), np.float32) * 2 - 1
        _add_noise(sound[glottis.CLOSURE_AT :], frames, cycles[:-1], noise)
        yield sound[:size]
        ringing, cycle = sound[size:], cycles[-1] % 1


def _add_voicing(sound: Samples, frames: Frames, cycles: Values, random: Generator) -> None:
    closures = glottis.closures(cycles)
    closures = closures[closures < len(frames["AV"])]
    closures = closures[frames["AV"][closures.astype(int)] > 0]
    chosen = _chosen(frames, closures.astype(int))
    starts, delays = np.divmod(closures * _FRAME, 1)
    breath = tract.column(ASPIRATION_SIZE * tract.gain(chosen["ATURB"]))
    spectra = glottis.puffs(len(starts), random) * breath
    spectra += VOICING_SIZE * glottis.pulses(chosen, delays)
    spectra *= tract.column(tract.source_gain(chosen, "AV"))
    spectra *= tract.cascade(chosen, glottis.PULSE_BINS)
    for start, pulse in zip(starts.astype(int).tolist(), np.fft.irfft(spectra), strict=True):
        sound[start : start + glottis.PULSE_LENGTH] += pulse


def _add_noise(sound: Samples, frames: Frames, cycles: Values, noise: Samples) -> None:
    """Aspiration through the cascade, and frication through the parallel resonators."""
    # While the folds vibrate, they halve the flow for half of each cycle.
    noise[(frames["AV"] > 0) & (cycles % 1 < 0.5)] /= 2
    slots = sound[: (len(noise) + _NOISE_FRAMES) * _FRAME].reshape(-1, _FRAME)
    for level, size, branch in (
        ("AH", ASPIRATION_SIZE, tract.aspirated),
        ("AF", FRICATION_SIZE, tract.parallel),
    ):
        rows = np.flatnonzero(frames[level] > 0)
        chosen = _chosen(frames, rows)
        source = noise[rows] * tract.column(size * tract.source_gain(chosen, level))
        spectra = np.fft.rfft(source, _NOISE_FRAMES * _FRAME)
        spectra *= branch(chosen, _NOISE_BINS)
        filtered = np.fft.irfft(spectra).reshape(-1, _NOISE_FRAMES, _FRAME)
        for later in range(_NOISE_FRAMES):
            slots[rows + later] += filtered[:, later]


def _chosen(frames: Frames, rows: NDArray[np.intp]) -> Frames:
    return {name: values[rows] for name, values in frames.items()}


def _limited(samples: Samples) -> Samples:
    """Round off the peaks that would clip, and leave the rest alone."""
    loud = np.flatnonzero(np.abs(samples) > _LINEAR_UP_TO)
    room = _CEILING - _LINEAR_UP_TO
    excess = np.abs(samples[loud]) - _LINEAR_UP_TO
    samples[loud] = np.copysign(_LINEAR_UP_TO + room * np.tanh(excess / room), samples[loud])
    return samples
