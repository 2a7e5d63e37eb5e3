"""Writing what was measured onto a tree: labels, times and pitch."""

from collections.abc import Sequence
from itertools import pairwise
from typing import TYPE_CHECKING

from prosynth.corpus.importing.spoken import SpokenWord
from prosynth.structure.phones import phones, words
from prosynth.structure.values import number
from prosynth.support.xml import Element, legal_text

if TYPE_CHECKING:
    from prosynth.corpus.importing.pitch import PitchTrack

Span = tuple[str, str]

_VOWEL_POINTS = {"EARLY": 0.2, "LATE": 0.8}
_PLATEAU = 0.04
"""The plateau of an accent is the stretch within 4% of its peak."""


def add_times(utterance: Element, spoken: Sequence[SpokenWord], start: float, stop: float) -> None:
    """Give every node OBS_START and OBS_STOP, and every phone its LABEL and OBS_MS."""
    for node, word in zip(words(utterance), spoken, strict=True):
        _set_span(node, _span(word.start, word.stop))

    spans: dict[Element, Span] = {}
    measured = (phone for word in spoken for phone in word.phones)
    for node, phone in zip(phones(utterance), measured, strict=True):
        spans[node] = _span(phone.start, phone.stop)
        node.set("LABEL", legal_text(phone.label))
        if phone.unknown:
            node.set("UNKNOWN", "Y")
        if not phone.whole_word:
            node.set("OBS_MS", _milliseconds(phone.stop - phone.start))

    shared = {node.get("TWIN"): span for node, span in spans.items() if node.get("TWIN")}
    phrases = utterance.findall("IP")
    for phrase in phrases:
        _spread(phrase, spans, shared)
    for phrase, following in pairwise(phrases):
        pause = number(following, "OBS_START") - number(phrase, "OBS_STOP")
        phrase.set("OBS_PAUSE_MS", _milliseconds(max(pause, 0)))
    for node in (utterance, *utterance.iterfind("WORDSEQ")):
        _set_span(node, _span(min(start, spoken[0].start), max(stop, spoken[-1].stop)))


def _spread(node: Element, spans: dict[Element, Span], shared: dict[str | None, Span]) -> Span:
    """Time a node from the phones in it."""
    span = spans.get(node)
    if span is not None:
        if len(node):
            _divide(node, span)
    elif len(node):
        inner = [_spread(child, spans, shared) for child in node]
        span = inner[0][0], inner[-1][1]
    else:
        span = shared[node.get("ID")]
    _set_span(node, span)
    return span


def _divide(nucleus: Element, span: Span) -> None:
    """An aligner marks no boundary inside a long vowel, so its two parts get half each."""
    edges = list(span)
    if len(nucleus) == 2:
        edges.insert(1, f"{(float(span[0]) + float(span[1])) / 2:.4f}")
    for part, half in zip(nucleus, pairwise(edges), strict=True):
        _set_span(part, half)


def _span(start: float, stop: float) -> Span:
    # Adding zero turns the -0 that some programs write into 0.
    return f"{start + 0.0:.4f}", f"{stop + 0.0:.4f}"


def _set_span(node: Element, span: Span) -> None:
    node.set("OBS_START", span[0])
    node.set("OBS_STOP", span[1])


def _milliseconds(seconds: float) -> str:
    return f"{seconds * 1000:.1f}".removesuffix(".0")


def add_pitch(utterance: Element, track: "PitchTrack") -> None:
    """Give each vowel three pitches, and each accented syllable its peak and plateau."""
    for nucleus in utterance.iter("NUC"):
        if nucleus.get("OBS_MS") is None:
            continue
        start, stop = observed_span(nucleus)
        if hertz := track.at((start + stop) / 2):
            nucleus.set("OBS_F0", f"{hertz:.1f}")
        for name, place in _VOWEL_POINTS.items():
            if hertz := track.at(start + place * (stop - start)):
                _set_point(nucleus, name, hertz, place)
    for foot in utterance.iterfind("IP/AG/FOOT[@HEAD='Y']"):
        _add_plateau(foot, track)


def _add_plateau(foot: Element, track: "PitchTrack") -> None:
    # Obstruents raise the pitch beside them, so the peak is sought in the vowels' middles alone.
    peaks = []
    for nucleus in foot.iter("NUC"):
        start, stop = observed_span(nucleus)
        vowel = track.between(start + _VOWEL_POINTS["EARLY"] * (stop - start), stop)
        if len(vowel.times):
            highest = vowel.hertz.argmax()
            peaks.append((vowel.hertz[highest], vowel.times[highest]))
    if not peaks:
        return
    contour = track.between(*observed_span(foot))
    peak = first = last = int(contour.times.searchsorted(max(peaks)[1]))
    high = abs(contour.hertz / contour.hertz[peak] - 1) <= _PLATEAU
    while first > 0 and high[first - 1]:
        first -= 1
    while last + 1 < len(high) and high[last + 1]:
        last += 1
    syllable = foot[0]
    start, stop = observed_span(syllable)
    for name, frame in {"PON": first, "PEAK": peak, "POF": last}.items():
        place = (contour.times[frame] - start) / (stop - start)
        _set_point(syllable, name, contour.hertz[frame], place)


def observed_span(node: Element) -> tuple[float, float]:
    return number(node, "OBS_START"), number(node, "OBS_STOP")


def _set_point(node: Element, name: str, hertz: float, place: float) -> None:
    node.set(f"OBS_F0.{name}", f"{hertz:.1f}")
    node.set(f"OBS_F0.{name}.AT", f"{round(place, 2) + 0.0:g}")
