"""MBROLA's .pho: a phone a line, with its duration and pitch points."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from typing import BinaryIO

from prosynth.render.clock import Clock
from prosynth.render.diphones import SILENCE, Sound, sounds
from prosynth.render.formats import Rendering
from prosynth.render.pitch import contour
from prosynth.render.voices import mbrola_voice_for
from prosynth.support.xml import Element

# MBROLA reads lines of up to 1,022 characters.
_MOST_POINTS = 60


def render(utterance: Element, rendering: Rendering) -> bytes:
    return pho(utterance, mbrola_voice_for(utterance, rendering.voice).name)


def write(parts: Iterable[bytes], stream: BinaryIO) -> None:
    stream.writelines(parts)


def pho(utterance: Element, voice: str) -> bytes:
    origin = Clock(utterance).origin
    points = contour(utterance)
    times = [1000 * (seconds - origin) for seconds, _ in points]
    lines = _lines(sounds(utterance, voice), times, [hertz for _, hertz in points])
    return "".join(lines).encode()


def _lines(spoken: list[Sound], times: list[float], pitches: list[float]) -> Iterator[str]:
    symbols = [SILENCE, *(sound.symbol for sound in spoken), SILENCE]
    for index, (symbol, start, stop) in enumerate(spoken):
        line = f"{symbol} {stop - start}"
        if symbol != SILENCE and times and stop > start:
            inside = range(bisect_left(times, start), bisect_left(times, stop))
            points = {
                round(100 * (times[point] - start) / (stop - start)): pitches[point]
                for point in inside[:: 1 + len(inside) // _MOST_POINTS]
            }
            # MBROLA joins points across pauses, so each stretch of speech has its own ends.
            if symbols[index] == SILENCE:
                points = {0: _pitch_at(start, times, pitches)} | points
            if symbols[index + 2] == SILENCE:
                points[100] = _pitch_at(stop, times, pitches)
            line += "".join(f" {place} {round(hertz, 1):g}" for place, hertz in points.items())
        yield line + "\n"


def _pitch_at(time: float, times: list[float], pitches: list[float]) -> float:
    after = bisect_left(times, time)
    if after in (0, len(times)):
        return pitches[min(after, len(times) - 1)]
    share = (time - times[after - 1]) / (times[after] - times[after - 1])
    return pitches[after - 1] + share * (pitches[after] - pitches[after - 1])
