"""Forced alignment with pocketsphinx: a recording and its text to a TextGrid."""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from praatio.utilities import textgrid_io

from prosynth.corpus.importing.sources import find_recordings
from prosynth.corpus.importing.textgrid import Interval
from prosynth.corpus.importing.transcripts import read_transcripts
from prosynth.lexicon.builtin import variants
from prosynth.phonology.alphabets import Alphabet, write_transcription
from prosynth.support.audio import SAMPLE_RATE, Recording, decode_audio, resample
from prosynth.support.decoding import PathLike, display_name, read_bytes
from prosynth.support.errors import Place, ProsynthError, warn
from prosynth.support.extras import require
from prosynth.support.parallel import HERE, Workers, ordered_map
from prosynth.support.progress import progress
from prosynth.text.analysis import spoken_words

LONGEST_SECONDS = 120
"""The aligner's memory grows with the square of a recording's length."""

_LANGUAGE = "en-US"
_FRAMES_PER_SECOND = 100
# A narrow search is quick, but loses its way on some recordings that a wide one aligns.
_BEAMS = (1e-48, 1e-120)
# The model expects silence at both ends, and recordings are often trimmed to the speech.
_PADDING_FRAMES = 20
_PEAK = 16000


def align(audio: PathLike, text: str) -> str:
    """The TextGrid of a recording of `text`, with tiers `words` and `phones` (ARPAbet)."""
    return _align_file(display_name(audio), read_bytes(audio), text)


def align_folder(
    folder: PathLike, texts: PathLike, workers: Workers = HERE
) -> Iterator[tuple[Path, str | None]]:
    """Each recording under `folder` with its TextGrid, or with None after a warning."""
    table = read_transcripts(texts)
    paths = find_recordings(folder)
    jobs = ((str(path), read_bytes(path), table.get(path.stem.lower())) for path in paths)
    grids = progress(ordered_map(_align_or_warn, jobs, workers), "aligning", "files", len(paths))
    return zip(paths, grids, strict=True)


def _align_or_warn(job: tuple[str, bytes, str | None]) -> str | None:
    name, data, text = job
    require("pocketsphinx")
    try:
        if text is None:
            raise ProsynthError("the table has no text for it")
        return _align_file(name, data, text)
    except ProsynthError as error:
        warn(f"skipped: {error.message}", Place(name))
        return None


def _align_file(name: str, data: bytes, text: str) -> str:
    recording = decode_audio(data, name, LONGEST_SECONDS)
    if not recording.samples.any():
        raise ProsynthError("the recording is silent", Place(name))
    spellings = [word.spelling.lower() for word in spoken_words(text, _LANGUAGE, name)]
    if not spellings:
        raise ProsynthError("its text has no words", Place(name))
    samples = _samples(recording)
    for beam in _BEAMS:
        if tiers := _Aligner(beam).align(samples, spellings):
            return _textgrid(tiers, recording.seconds)
    raise ProsynthError("the text cannot be aligned: is it what the recording says?", Place(name))


def _samples(recording: Recording) -> bytes:
    samples = resample(recording.samples, recording.rate, SAMPLE_RATE)
    samples = samples * (_PEAK / (np.abs(samples).max() or 1))
    padded = np.pad(samples, _PADDING_FRAMES * SAMPLE_RATE // _FRAMES_PER_SECOND)
    # Digital silence is unlike any that the model was trained on.
    dither = np.random.default_rng(0).normal(0, 2, len(padded))
    return bytes(np.round(padded + dither).astype("<i2").tobytes())


class _Aligner:
    """A decoder that knows only our pronunciations, so that its phones keep their stress."""

    def __init__(self, beam: float) -> None:
        self._decoder = require("pocketsphinx").Decoder(
            lm=None,
            dict=os.devnull,
            bestpath=False,
            loglevel="FATAL",
            beam=beam,
            pbeam=beam,
            wbeam=beam,
        )
        self._entries: dict[str, tuple[str, list[str]]] = {}

    def align(self, samples: bytes, spellings: list[str]) -> dict[str, list[Interval]] | None:
        names = {spelling: f"w{index}" for index, spelling in enumerate(dict.fromkeys(spellings))}
        for spelling, name in names.items():
            self._learn(spelling, name)
        try:
            self._decoder.set_align_text(" ".join(map(names.__getitem__, spellings)))
            self._decode(samples)
            self._decoder.set_alignment()
            self._decode(samples)
        except RuntimeError:
            return None
        tiers = self._tiers()
        return tiers if len(tiers["words"]) == len(spellings) else None

    def _learn(self, spelling: str, name: str) -> None:
        known = set()
        for found in variants(spelling, _LANGUAGE):
            labels = write_transcription([found.pronunciation], Alphabet.ARPABET, _LANGUAGE).split()
            phones = " ".join(label.rstrip("012") for label in labels)
            if phones not in known:
                known.add(phones)
                entry = name if len(known) == 1 else f"{name}({len(known)})"
                self._decoder.add_word(entry, phones, update=False)
                self._entries[entry] = spelling, labels

    def _decode(self, samples: bytes) -> None:
        self._decoder.start_utt()
        self._decoder.process_raw(samples, full_utt=True)
        self._decoder.end_utt()

    def _tiers(self) -> dict[str, list[Interval]]:
        tiers: dict[str, list[Interval]] = {"words": [], "phones": []}
        for word in self._decoder.get_alignment() or ():
            if word.name in self._entries:
                spelling, labels = self._entries[word.name]
                tiers["words"].append(_interval(word, spelling))
                tiers["phones"] += map(_interval, word, labels)
        return tiers


def _interval(stretch: Any, label: str) -> Interval:
    first = stretch.start - _PADDING_FRAMES
    return Interval(
        first / _FRAMES_PER_SECOND, (first + stretch.duration) / _FRAMES_PER_SECOND, label
    )


def _textgrid(tiers: dict[str, list[Interval]], seconds: float) -> str:
    extent = {"xmin": 0, "xmax": seconds}
    described = [
        {"class": "IntervalTier", "name": name, "entries": _within(intervals, seconds), **extent}
        for name, intervals in tiers.items()
    ]
    return str(textgrid_io.getTextgridAsStr({**extent, "tiers": described}, "long_textgrid", True))


def _within(intervals: list[Interval], seconds: float) -> list[Interval]:
    """The intervals, less what reaches into the padding."""
    clipped = (
        Interval(max(0, start), min(seconds, stop), label) for start, stop, label in intervals
    )
    return [interval for interval in clipped if interval.stop > interval.start]
