"""An utterance's speech, from whichever synthesisers its words ask for.

The formant rules give each word its own voice, volume and timbre. MBROLA takes one voice and one
timbre at a time, so it says the utterance once for each, and each word is cut from its own take.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import numpy.typing as npt

from prosynth.render.clock import Clock
from prosynth.render.sound.player import amplitude
from prosynth.render.voices import Voice, voice_for, voice_named
from prosynth.structure.phones import words
from prosynth.structure.values import ImpossibleValue, number
from prosynth.support.audio import SAMPLE_RATE, Samples
from prosynth.support.shipped import read_table
from prosynth.support.xml import Element
from prosynth.text.markup import limits

# Half the cross-fade between two takes or two volumes, which would otherwise click.
_BLEND = SAMPLE_RATE // 400
_SILENCE_BLOCK = 4 * SAMPLE_RATE


class _Take(NamedTuple):
    mbrola_voice: str | None = None
    """None for the formant synthesiser."""
    timbre: float = 1


class _Stretch(NamedTuple):
    """From `start`, in samples, to the next."""

    start: int
    take: _Take
    gain: float


def speech(utterance: Element, chosen: str | None) -> Iterator[Samples]:
    """Blocks that cover the utterance from its START to its STOP."""
    clock = Clock(utterance)
    length = round(clock.length * SAMPLE_RATE)
    if utterance.find("IP") is None:
        for start in range(0, length, _SILENCE_BLOCK):
            yield np.zeros(min(_SILENCE_BLOCK, length - start), np.float32)
        return
    if clock.length > limits.UTTERANCE.high:
        reason = f"one utterance can last {limits.UTTERANCE.high:g} s at most, in a WAV file"
        raise ImpossibleValue(utterance, "STOP", reason)
    stretches = _stretches(utterance, clock, voice_for(utterance, chosen))
    if len(stretches) > 1:
        yield _spliced(utterance, stretches, length)
        return
    for block in _synthesise(utterance, stretches[0].take):
        yield block * np.float32(stretches[0].gain)


def _stretches(utterance: Element, clock: Clock, usual: Voice) -> list[_Stretch]:
    stretches: list[_Stretch] = []
    previous = None
    for word in words(utterance):
        # A voice that mark-up names wins over the user's, which is only the usual one.
        take, gain = _manner(word, voice_named(word.get("VOICE", usual.name)))
        if previous is None:
            stretches.append(_Stretch(0, take, gain))
        elif (take, gain) != stretches[-1][1:]:
            # In the middle of any pause, so that each word's sound dies away in its own manner.
            middle = (clock.span(previous)[1] + clock.span(word)[0]) / 2
            stretches.append(_Stretch(round(middle * SAMPLE_RATE), take, gain))
        previous = word
    return stretches or [_Stretch(0, *_manner(utterance, usual))]


def _manner(word: Element, voice: Voice) -> tuple[_Take, float]:
    if not voice.is_mbrola:
        return _Take(), 1
    timbre, volume = number(word, "TIMBRE", 1), number(word, "VOLUME", 0)
    if limits.TIMBRE.clamp(timbre) != timbre:
        raise ImpossibleValue(word, "TIMBRE", f"it must be {limits.TIMBRE.range}")
    gain = read_table("markup.toml")["sound"]["mbrola_gain"] + limits.VOLUME.clamp(volume)
    # Rounded, which bounds the number of takes.
    return _Take(voice.name, round(timbre, 2)), amplitude(gain)


def _synthesise(utterance: Element, take: _Take) -> Iterator[Samples]:
    if take.mbrola_voice is None:
        from prosynth.render import formant

        return formant.synthesise(utterance)
    from prosynth.render import mbrola

    return mbrola.synthesise(utterance, take.mbrola_voice, take.timbre)


def _spliced(utterance: Element, stretches: list[_Stretch], length: int) -> Samples:
    sound = np.zeros(length, np.float32)
    # The first and last edges lie far enough out that nothing fades there.
    edges = pairwise([-_BLEND, *(each.start for each in stretches[1:]), length + _BLEND])
    cuts = list(zip(stretches, edges, strict=True))
    for take in dict.fromkeys(stretch.take for stretch in stretches):
        samples = np.concatenate(list(_synthesise(utterance, take)))
        for stretch, (start, stop) in cuts:
            if stretch.take == take:
                span = np.arange(max(0, start - _BLEND), min(stop + _BLEND, length, len(samples)))
                weight = _rising(span - start) - _rising(span - stop)
                sound[span] += stretch.gain * weight * samples[span]
    return sound


def _rising(distances: npt.NDArray[np.int_]) -> Samples:
    """From 0 to 1 across an edge."""
    return np.clip((distances + _BLEND) / (2 * _BLEND), 0, 1).astype(np.float32)
