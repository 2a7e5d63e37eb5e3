"""MBROLA's .pho: a phone a line, with its duration and pitch points."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from typing import BinaryIO, NamedTuple

from prosynth.render.clock import Clock
from prosynth.render.diphones import SILENCE, Sound, in_voice, segments
from prosynth.render.formats import Rendering
from prosynth.render.pitch import Contour, contour, pitch_at
from prosynth.render.voices import mbrola_voice_for
from prosynth.support.errors import warn
from prosynth.support.xml import Element

# MBROLA reads lines of up to 1,022 characters.
_MOST_POINTS = 60
_CHANGE_OF_VOICE = (
    "the pho format cannot carry a change of voice, of which only the pitch and the accent are kept"
)


class Prosody(NamedTuple):
    """An utterance's phones and pitch, in milliseconds from its start, for any voice."""

    voice: str
    segments: list[Sound]
    pitch: Contour

    def lines(self, voice: str) -> bytes:
        return "".join(_lines(in_voice(self.segments, voice), self.pitch)).encode()


def render(utterance: Element, rendering: Rendering) -> Prosody:
    origin = Clock(utterance).origin
    pitch = [(1000 * (seconds - origin), hertz) for seconds, hertz in contour(utterance)]
    return Prosody(mbrola_voice_for(utterance, rendering.voice).name, segments(utterance), pitch)


def write(parts: Iterable[Prosody], stream: BinaryIO) -> None:
    """One voice plays a whole file, so all is in the symbols of the first utterance's."""
    voice = None
    for part in parts:
        voice = voice or part.voice
        if part.voice != voice:
            warn(_CHANGE_OF_VOICE)
        stream.write(part.lines(voice))


def _lines(spoken: list[Sound], pitch: Contour) -> Iterator[str]:
    symbols = [SILENCE, *[symbol for symbol, _, _ in spoken], SILENCE]
    times = [time for time, _ in pitch]
    for before, (symbol, start, stop), after in zip(symbols, spoken, symbols[2:], strict=False):
        line = f"{symbol} {stop - start}"
        if symbol != SILENCE and pitch and stop > start:
            first, last = bisect_left(times, start), bisect_left(times, stop)
            # MBROLA joins points across pauses, so each stretch of speech has its own ends.
            points = {0: pitch_at(pitch, start)} if before == SILENCE else {}
            for time, hertz in pitch[first : last : 1 + (last - first) // _MOST_POINTS]:
                points[round(100 * (time - start) / (stop - start))] = hertz
            if after == SILENCE:
                points[100] = pitch_at(pitch, stop)
            for place, hertz in points.items():
                line += f" {place} {hertz:.1f}"
        yield line + "\n"
