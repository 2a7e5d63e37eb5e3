"""A recording with its aligned utterance, checked against each other."""

from pathlib import Path
from typing import NamedTuple

import numpy as np

from prosynth.corpus.importing.measurements import observed_span
from prosynth.corpus.importing.sources import find_sources
from prosynth.corpus.importing.textgrid import parse_textgrid
from prosynth.corpus.importing.utterances import AUDIO_TOLERANCE_SECONDS, Layout, utterances_of
from prosynth.structure.phones import phones
from prosynth.support.audio import Recording, read_audio
from prosynth.support.decoding import PathLike, display_name, read_bytes, read_text
from prosynth.support.errors import Place, ProsynthError
from prosynth.support.xml import Element

_VOWEL_BAND_HZ = (300, 2000)
_SILENCE_DB = -120
# The level of phones follows their sonority with a correlation of 0.5 or more in ARCTIC, and of
# about 0.1 when the recording is another of the same length.
_LEAST_CORRELATION = 0.38
# Too few phones, or a sound as steady as a test tone, is no evidence either way.
_FEWEST_PHONES, _FEWEST_OBSTRUENTS, _LEAST_SPREAD_DB = 10, 3, 3


class AlignedRecording(NamedTuple):
    recording: Recording
    utterance: Element


def read_aligned(
    audio: PathLike,
    textgrid: PathLike,
    layout: Layout,
    text: str | None = None,
    trusted: bool = False,
) -> AlignedRecording:
    """Import one speaker's TextGrid with its recording, or say why they do not belong together.

    Without a `text`, one that lies beside the TextGrid is used, as `import` does.
    """
    name = display_name(textgrid)
    grid = parse_textgrid(read_bytes(textgrid), name)
    recording = read_audio(audio)
    if text is None and (beside := find_sources([textgrid])[0].text):
        text = read_text(beside)

    def mismatch(cause: str) -> ProsynthError:
        message = f"the recording does not match {name}: {cause}"
        return ProsynthError(message, Place(display_name(audio)))

    if abs(recording.seconds - grid.stop) > AUDIO_TOLERANCE_SECONDS:
        raise mismatch(
            f"it lasts {recording.seconds:.2f} s, and the TextGrid ends at {grid.stop:.2f} s"
        )
    utterance, *others = utterances_of(grid, name, Path(name).stem, layout, text, recording)
    if others:
        raise ProsynthError(
            "there are several speakers; pick one with --word-tier and --phone-tier", Place(name)
        )
    phrases = utterance.findall("IP")
    first, last = observed_span(phrases[0])[0], observed_span(phrases[-1])[1]
    if max(-first, last - recording.seconds) > AUDIO_TOLERANCE_SECONDS:
        raise mismatch(
            f"it lasts {recording.seconds:.2f} s, and the phones run from {first:g} to {last:g} s"
        )
    if not trusted and (cause := _disagreement(recording, utterance)):
        raise mismatch(f"{cause} (--trust-textgrid goes on regardless)")
    return AlignedRecording(recording, utterance)


def _disagreement(recording: Recording, utterance: Element) -> str | None:
    spoken = list(phones(utterance))
    sonorities = np.array(list(map(_sonority, spoken)))
    levels = np.array([_level(recording, *observed_span(phone)) for phone in spoken])
    if levels[sonorities > 0].max() <= _SILENCE_DB:
        return "it is silent where the vowels are marked"
    few = len(spoken) < _FEWEST_PHONES or (sonorities < 0).sum() < _FEWEST_OBSTRUENTS
    if few or levels.std() < _LEAST_SPREAD_DB:
        return None
    if np.corrcoef(sonorities, levels)[0, 1] < _LEAST_CORRELATION:
        return "its vowels are not where they are marked"
    return None


def _sonority(phone: Element) -> float:
    if phone.tag == "NUC":
        return 1
    if phone.get("SON") == "Y":
        return 0
    return -0.5 if phone.get("VOI") == "Y" else -1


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
