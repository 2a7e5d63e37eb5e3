"""pocketsphinx as a forced aligner."""

import os
from typing import Any, NamedTuple

import numpy as np

from prosynth.corpus.importing.textgrid import Interval
from prosynth.lexicon.builtin import variants
from prosynth.phonology.alphabets import Alphabet, write_transcription
from prosynth.support.audio import SAMPLE_RATE, Recording, resample
from prosynth.support.extras import require

LANGUAGE = "en-US"
_FRAMES_PER_SECOND = 100
# A narrow search is quick, but loses its way on some recordings that a wide one aligns.
_BEAMS = (1e-48, 1e-120)
# The model expects silence at both ends, and recordings are often trimmed to the speech.
_PADDING_FRAMES = 20
_PEAK = 16000


class Alignment(NamedTuple):
    words: list[Interval]
    phones: list[Interval]
    score: float
    """The mean acoustic score of a frame. A perfect one is 0."""


def align_words(recording: Recording, spellings: list[str]) -> Alignment | None:
    """Where each word and phone lies, or None if no way is found through them all."""
    samples = _samples(recording)
    attempts = (_Decoder(beam).align(samples, spellings) for beam in _BEAMS)
    return next(filter(None, attempts), None)


def _samples(recording: Recording) -> bytes:
    samples = resample(recording.samples, recording.rate, SAMPLE_RATE)
    samples = samples * (_PEAK / (np.abs(samples).max() or 1))
    padded = np.pad(samples, _PADDING_FRAMES * SAMPLE_RATE // _FRAMES_PER_SECOND)
    # Digital silence is unlike any that the model was trained on.
    dither = np.random.default_rng(0).normal(0, 2, len(padded))
    return bytes(np.round(padded + dither).astype("<i2").tobytes())


class _Decoder:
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

    def align(self, samples: bytes, spellings: list[str]) -> Alignment | None:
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
        alignment = self._alignment()
        return alignment if len(alignment.words) == len(spellings) else None

    def _learn(self, spelling: str, name: str) -> None:
        known = set()
        for found in variants(spelling, LANGUAGE):
            labels = write_transcription([found.pronunciation], Alphabet.ARPABET, LANGUAGE).split()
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

    def _alignment(self) -> Alignment:
        words: list[Interval] = []
        phones: list[Interval] = []
        score = frames = 0
        for word in self._decoder.get_alignment() or ():
            score, frames = score + word.score, frames + word.duration
            if word.name in self._entries:
                spelling, labels = self._entries[word.name]
                words.append(_interval(word, spelling))
                phones += map(_interval, word, labels)
        return Alignment(words, phones, score / max(frames, 1))


def _interval(stretch: Any, label: str) -> Interval:
    first = stretch.start - _PADDING_FRAMES
    return Interval(
        first / _FRAMES_PER_SECOND, (first + stretch.duration) / _FRAMES_PER_SECOND, label
    )
