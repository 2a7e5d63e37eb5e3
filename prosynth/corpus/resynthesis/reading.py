"""A recording with its aligned utterance, checked against each other."""

from pathlib import Path
from typing import NamedTuple

import numpy as np

from prosynth.corpus.importing.textgrid import parse_textgrid
from prosynth.corpus.importing.utterances import Layout, utterances_of
from prosynth.structure.phones import phones
from prosynth.structure.values import number
from prosynth.support.audio import Recording, read_audio
from prosynth.support.decoding import PathLike, display_name, read_bytes
from prosynth.support.errors import Place, ProsynthError
from prosynth.support.xml import Element

_LENGTH_TOLERANCE_SECONDS = 0.05
_VOWEL_BAND_HZ = (300, 2000)
_SILENCE_DB = -120
# Of the pairs of a vowel and an obstruent, the vowel is the louder in over 0.8 in a true
# alignment of ARCTIC, and in about half when the recording is another of the same length.
_LEAST_SHARE_LOUDER = 0.72
# Too few phones, or a sound as steady as a test tone, is no evidence either way.
_FEWEST_PHONES, _LEAST_SPREAD_DB = 5, 3


class AlignedRecording(NamedTuple):
    recording: Recording
    utterance: Element


def read_aligned(
    audio: PathLike, textgrid: PathLike, layout: Layout, text: str | None = None
) -> AlignedRecording:
    """Import one speaker's TextGrid with its recording, or say why they do not belong together."""
    name = display_name(textgrid)
    grid = parse_textgrid(read_bytes(textgrid), name)
    recording = read_audio(audio)

    def mismatch(cause: str) -> ProsynthError:
        message = f"the recording does not match {name}: {cause}"
        return ProsynthError(message, Place(display_name(audio)))

    if abs(recording.seconds - grid.stop) > _LENGTH_TOLERANCE_SECONDS:
        raise mismatch(
            f"it lasts {recording.seconds:.2f} s, and the TextGrid ends at {grid.stop:.2f} s"
        )
    utterance, *others = utterances_of(grid, name, Path(name).stem, layout, text, recording)
    if others:
        raise ProsynthError(
            "there are several speakers; pick one with --word-tier and --phone-tier", Place(name)
        )
    if cause := _disagreement(recording, utterance):
        raise mismatch(cause)
    return AlignedRecording(recording, utterance)


def observed_span(node: Element) -> tuple[float, float]:
    return number(node, "OBS_START"), number(node, "OBS_STOP")


def _disagreement(recording: Recording, utterance: Element) -> str | None:
    spans = [observed_span(phone) for phone in phones(utterance)]
    start, stop = spans[0][0], spans[-1][1]
    if max(-start, stop - recording.seconds) > _LENGTH_TOLERANCE_SECONDS:
        return (
            f"it lasts {recording.seconds:.2f} s, and the phones run from {start:g} to {stop:g} s"
        )
    vowels, obstruents = [], []
    for phone, span in zip(phones(utterance), spans, strict=True):
        if phone.tag == "NUC":
            vowels.append(_level(recording, *span))
        elif phone.get("SON") == "N":
            obstruents.append(_level(recording, *span))
    if max(vowels) <= _SILENCE_DB:
        return "it is silent where the vowels are marked"
    few = min(len(vowels), len(obstruents)) < _FEWEST_PHONES
    if few or np.std(vowels + obstruents) < _LEAST_SPREAD_DB:
        return None
    louder = np.searchsorted(np.sort(obstruents), vowels).mean() / len(obstruents)
    return "its vowels are not where they are marked" if louder < _LEAST_SHARE_LOUDER else None


def _level(recording: Recording, start: float, stop: float) -> float:
    """The dB of the band where vowels are strong, weighted to the middle of a phone."""
    first, last = (max(0, round(time * recording.rate)) for time in (start, stop))
    samples = recording.samples[first:last]
    if not len(samples):
        return _SILENCE_DB
    power = np.abs(np.fft.rfft(samples * np.hanning(len(samples))) / len(samples)) ** 2
    hertz = np.fft.rfftfreq(len(samples), 1 / recording.rate)
    low, high = _VOWEL_BAND_HZ
    in_band = power[(low <= hertz) & (hertz <= high)].sum()
    return float(10 * np.log10(max(in_band, 10 ** (_SILENCE_DB / 10))))
