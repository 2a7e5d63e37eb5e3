"""Forced alignment with pocketsphinx: a recording and its text to a TextGrid."""

import os
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from praatio.utilities import textgrid_io

from prosynth.corpus.importing.sources import find_recordings, find_texts
from prosynth.corpus.importing.spoken import listed
from prosynth.corpus.importing.textgrid import Interval
from prosynth.corpus.importing.transcripts import read_transcripts
from prosynth.lexicon.builtin import variants
from prosynth.phonology.alphabets import Alphabet, write_transcription
from prosynth.support.audio import SAMPLE_RATE, Recording, decode_audio, resample
from prosynth.support.decoding import PathLike, display_name, read_bytes, read_text
from prosynth.support.errors import Place, ProsynthError, warn
from prosynth.support.extras import require
from prosynth.support.parallel import HERE, Workers, ordered_map
from prosynth.support.progress import progress
from prosynth.support.shipped import read_table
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
# The search forces any text onto any sound, so its acoustic score a frame must tell them apart.
# On CMU ARCTIC the right text scores about -10, or -25 in loud noise, and a wrong one about -50.
_DOUBTFUL_SCORE, _WORST_SCORE = -25, -38


def align(audio: PathLike, text: str, *, force: bool = False) -> str:
    """The TextGrid of a recording of `text`, with tiers `words` and `phones` (ARPAbet).

    A text that the recording does not seem to say is refused, unless `force` is set.
    """
    return _align_file(display_name(audio), read_bytes(audio), text, force)


def align_folder(
    folder: PathLike, texts: PathLike, force: bool = False, workers: Workers = HERE
) -> Iterator[tuple[Path, str | None]]:
    """Each recording under `folder` with its TextGrid, or with None after a warning."""
    paths = find_recordings(folder)
    if Path(texts).is_dir():
        table = {stem: read_text(path) for stem, path in find_texts(texts, paths).items()}
    else:
        table = read_transcripts(texts)
    jobs = ((str(path), read_bytes(path), table.get(path.stem.lower())) for path in paths)
    grids = ordered_map(partial(_align_or_warn, force), jobs, workers)
    return zip(paths, progress(grids, "aligning", "files", len(paths)), strict=True)


def _align_or_warn(force: bool, job: tuple[str, bytes, str | None]) -> str | None:
    name, data, text = job
    require("pocketsphinx")
    try:
        if text is None:
            raise ProsynthError("there is no text for it")
        return _align_file(name, data, text, force)
    except ProsynthError as error:
        warn(f"skipped: {error.message}", Place(name))
        return None


def _align_file(name: str, data: bytes, text: str, force: bool) -> str:
    recording = decode_audio(data, name, LONGEST_SECONDS)
    if not recording.samples.any():
        raise ProsynthError("the recording is silent", Place(name))
    written = spoken_words(text, _LANGUAGE, name)
    spellings = [word.spelling.lower() for word in written]
    if not spellings:
        raise ProsynthError("its text has no words", Place(name))
    samples = _samples(recording)
    for beam in _BEAMS:
        aligner = _Aligner(beam)
        if tiers := aligner.align(samples, spellings):
            _check_match(aligner.score(), force, name)
            absorb_closures(tiers["words"], tiers["phones"], [word.punctuation for word in written])
            return _textgrid(tiers, recording.seconds)
    raise ProsynthError("the text cannot be aligned: is it what the recording says?", Place(name))


def _check_match(score: float, force: bool, name: str) -> None:
    if score < _WORST_SCORE and not force:
        message = "the recording does not seem to say this text; --force aligns it anyway"
        raise ProsynthError(message, Place(name))
    if score < _DOUBTFUL_SCORE:
        warn("the text fits the recording poorly: check the alignment", Place(name))


def absorb_closures(words: list[Interval], phones: list[Interval], punctuation: list[str]) -> None:
    """Give a stop its silent closure, which between words the decoder may take for a pause."""
    longest = read_table("english/aligners.toml")["longest_closure_ms"]
    opening = {phone.start: index for index, phone in enumerate(phones)}
    for index, mark in enumerate(punctuation[:-1]):
        start, stop = words[index].stop, words[index + 1].start
        if mark or not 0 < round((stop - start) * 1000) <= longest:
            continue
        after = opening[stop]
        if phones[after].label in listed("with_closure"):
            phones[after] = phones[after]._replace(start=start)
            words[index + 1] = words[index + 1]._replace(start=start)
        elif phones[after - 1].label in listed("with_closure"):
            phones[after - 1] = phones[after - 1]._replace(stop=stop)
            words[index] = words[index]._replace(stop=stop)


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
            # At its usual odds against silence, a pause is often swallowed by the next consonant.
            silprob=1.0,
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

    def score(self) -> float:
        """The mean acoustic score of a frame in the last alignment. A perfect one is 0."""
        stretches = [(word.score, word.duration) for word in self._decoder.get_alignment()]
        scores, frames = zip(*stretches, strict=True)
        return float(sum(scores) / sum(frames))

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
