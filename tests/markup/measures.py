"""Speaking mark-up, and measuring what comes out."""

import io
import json
import warnings
import wave
from contextlib import contextmanager
from itertools import pairwise

import numpy as np
import soundfile
from lxml import etree

from prosynth.pipeline import build, say
from prosynth.support.errors import ProsynthWarning

RATE = 16000


def ssml(content, attributes=""):
    return f"<speak {attributes}>{content}</speak>"


@contextmanager
def heard_warnings():
    """A list that holds the distinct warnings once the block has ended."""
    messages = []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        yield messages
    ours = (str(each.message) for each in caught if each.category is ProsynthWarning)
    messages += dict.fromkeys(ours)


def spoken(text, **options):
    words = (word.text for word in build(text, **options).iter("WORD"))
    return " ".join(words).lower().replace("-", " ")


def attribute_of_words(name, text, **options):
    return [word.get(name) for word in build(text, **options).iter("WORD")]


def phones_of(text, **options):
    return [
        line.split()[0] for line in say(text, **options).decode().splitlines() if line[0] != "_"
    ]


def tree(text, **options):
    return etree.fromstring(say(text, "xml", **options))


def timed(text, kind, **options):
    """The words or the marks of the JSON output."""
    utterances = json.loads(say(text, "json", **options))["utterances"]
    return [item for utterance in utterances for item in utterance[kind]]


def lengths(text):
    return np.array([word["stop"] - word["start"] for word in timed(text, "words")])


def gaps(text):
    words = timed(text, "words")
    return [after["start"] - before["stop"] for before, after in pairwise(words)]


def pitches(text, **options):
    """Every pitch point of the .pho."""
    lines = say(text, **options).decode().splitlines()
    return np.array([float(hertz) for line in lines for hertz in line.split()[3::2]])


def samples_of(data):
    with wave.open(io.BytesIO(data)) as file:
        assert file.getparams()[:3] == (1, 2, RATE)
        assert len(data) == 44 + 2 * file.getnframes()
        return np.frombuffer(file.readframes(file.getnframes()), "<i2") / 32768


def sound(text, **options):
    return samples_of(say(text, "wav", **options))


def between(samples, start, stop):
    return samples[round(start * RATE) : round(stop * RATE)]


def decibels(samples):
    return 10 * np.log10(np.mean(samples**2) + 1e-20)


def strongest_frequency(samples):
    return np.abs(np.fft.rfft(samples * np.hanning(len(samples)), 4 * RATE)).argmax() / 4


def write_tones(path, *frequencies, seconds=1.0, size=0.2, rate=RATE, channels=1, **options):
    """A file of sine waves one after another, each lasting `seconds`."""
    times = np.arange(round(seconds * rate)) / rate
    tones = np.concatenate([size * np.sin(2 * np.pi * hertz * times) for hertz in frequencies])
    soundfile.write(path, np.tile(tones[:, None], channels), rate, **options)
    return path
