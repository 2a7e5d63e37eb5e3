"""A recording whose every time and pitch is known: buzzes for vowels, and hiss for the rest."""

import numpy as np
import pytest
import soundfile
from praatio import textgrid
from scipy.signal import butter, sosfilt

pytest.importorskip("parselmouth")

WORDS = {"see": "S IY1", "saw": "S AO1", "sauce": "S AO1 S", "shoe": "SH UW1", "fee": "F IY1"}
EDGE_SECONDS = 0.2


def _phone(label, seconds, hertz, rate, random):
    times = np.arange(round(seconds * rate)) / rate
    if label[-1].isdigit():
        harmonics = np.arange(1, 3000 // hertz)[:, None]
        return 0.15 * (np.cos(2 * np.pi * hertz * harmonics * times) / harmonics).sum(axis=0)
    band = butter(6, 3200, "highpass", fs=rate, output="sos")
    return 0.02 * sosfilt(band, random.standard_normal(len(times)))


@pytest.fixture
def record(tmp_path):
    """Write a recording and its TextGrid. In `words`, a comma is a pause of 0.3 s."""

    def write(
        name="take.wav",
        words="see saw , sauce shoe fee",
        vowel=0.2,
        consonant=0.1,
        hertz=150,
        rate=16000,
        channels=1,
        spelt=WORDS,
    ):
        random = np.random.default_rng(1)
        pieces, tiers, clock = [np.zeros(round(EDGE_SECONDS * rate))], ([], []), EDGE_SECONDS
        for word in words.split():
            start = clock
            for label in spelt[word].split() if word != "," else [""]:
                seconds = 0.3 if not label else vowel if label[-1].isdigit() else consonant
                sound = _phone(label or "S", seconds, hertz, rate, random)
                pieces.append(sound * bool(label))
                tiers[1].append((clock, clock := round(clock + seconds, 4), label))
            tiers[0].append((start, clock, word.strip(",")))
        samples = np.concatenate([*pieces, pieces[0]])
        audio = tmp_path / name
        soundfile.write(audio, np.tile(samples[:, None], channels), rate)
        grid = textgrid.Textgrid()
        for tier, entries in zip(("words", "phones"), tiers, strict=True):
            grid.addTier(textgrid.IntervalTier(tier, entries, 0, clock + EDGE_SECONDS))
        grid.save(str(audio.with_suffix(".TextGrid")), "long_textgrid", True)
        return audio, audio.with_suffix(".TextGrid")

    return write
