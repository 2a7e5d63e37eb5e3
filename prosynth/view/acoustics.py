"""An utterance's sound, pitch and formants, as the page holds them."""

import base64
import io
from typing import Any

import numpy as np
import soundfile

from prosynth.render.formats import FORMATS, Rendering
from prosynth.render.pitch import contour, pitch_at
from prosynth.render.tracks import Tracks
from prosynth.structure.targets import targets
from prosynth.structure.values import span
from prosynth.support.audio import SAMPLE_RATE, Samples, decode_audio
from prosynth.support.xml import Element

_FORMANTS = ("F1", "F2", "F3", "F4")
_SOURCES = ("AV", "AH")
"""A formant is drawn while one of these excites it."""
_FRAME_SECONDS = 0.005


def synthesised(utterance: Element, rendering: Rendering) -> Samples:
    wav, stream = FORMATS["wav"].renderer, io.BytesIO()
    wav.write([wav.render(utterance, rendering)], stream)
    return decode_audio(stream.getvalue(), "<sound>").samples


def encoded(samples: Samples) -> str | None:
    """FLAC in base 64: lossless, since the page takes its spectrogram from it."""
    if not len(samples):
        return None
    stream = io.BytesIO()
    soundfile.write(stream, samples.clip(-1, 1), SAMPLE_RATE, "PCM_16", format="FLAC")
    return base64.b64encode(stream.getvalue()).decode()


def pitch_line(utterance: Element) -> list[tuple[float, float]]:
    """The contour, from the first phrase's start to the last one's end."""
    points, phrases = contour(utterance), utterance.findall("IP")
    if not points or not phrases:
        return []
    start, stop = span(phrases[0])[0], span(phrases[-1])[1]
    times = [start, *(time for time, _ in points if start < time < stop), stop]
    return [(round(time, 4), round(pitch_at(points, time), 2)) for time in times]


def pitch_targets(utterance: Element, nodes: dict[Element, int]) -> list[tuple[Any, ...]]:
    start, stop = span(utterance)
    return [
        (round(time, 4), hertz, nodes[node], attribute)
        for time, hertz, node, attribute in targets(utterance, "F0")
        if start <= time <= stop
    ]


def formant_lines(utterance: Element) -> list[dict[str, Any]]:
    """A line for each formant in each stretch of voicing or aspiration."""
    times = np.arange(*span(utterance), _FRAME_SECONDS, dtype=np.float64)
    if not len(times):
        return []
    frames = Tracks(utterance).sample(times, _FORMANTS + _SOURCES)
    levels = [frames[name] for name in _SOURCES if name in frames]
    is_heard = np.max([np.zeros(len(times)), *levels], axis=0) > 0
    edges = np.flatnonzero(np.diff(is_heard, prepend=False, append=False))
    return [
        {
            "start": round(float(times[first]), 4),
            "step": _FRAME_SECONDS,
            "hertz": frames[name][first:last].round().astype(int).tolist(),
        }
        for first, last in edges.reshape(-1, 2)
        for name in _FORMANTS
        if name in frames
    ]
