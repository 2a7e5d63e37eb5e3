"""A Praat TextGrid with a tier for each level of the tree, and pitch and marks as points."""

from collections.abc import Callable, Iterable
from itertools import groupby
from typing import Any, BinaryIO, NamedTuple

from praatio.utilities import textgrid_io

from prosynth.render.clock import Clock
from prosynth.render.formats import Rendering
from prosynth.render.pitch import contour
from prosynth.structure.phones import phones, spelling, symbol, words
from prosynth.structure.values import number
from prosynth.support.errors import ProsynthError
from prosynth.support.xml import Element

Interval = tuple[float, float, str]
Point = tuple[float, str]


class Tiers(NamedTuple):
    """One utterance's share of each tier, timed from its start."""

    length: float
    lead_in: float
    """How far into its recording a measured utterance begins."""
    intervals: dict[str, list[Interval]]
    points: dict[str, list[Point]]


def render(utterance: Element, rendering: Rendering) -> Tiers:
    clock = Clock(utterance)

    def tier(nodes: Iterable[Element], label: Callable[[Element], str]) -> list[Interval]:
        return _without_overlaps([(*clock.span(node), label(node)) for node in nodes])

    intervals = {
        "words": tier(words(utterance), spelling),
        "phones": tier(phones(utterance), lambda phone: phone.get("LABEL") or symbol(phone)),
        "syllables": tier(utterance.iter("SYL"), _transcription),
        "feet": tier(utterance.iter("FOOT"), _rhythm),
        "accent_groups": tier(utterance.iter("AG"), _accent),
        "phrases": tier(utterance.iter("IP"), lambda phrase: phrase.get("TYPE", "IP")),
        "utterances": tier([utterance], lambda _: utterance.get("ID", "UTT")),
    }
    marks = [(clock.span(mark)[0], mark.get("NAME", "")) for mark in utterance.iter("MARK")]
    points = {"f0": _pitch(utterance, clock), "marks": marks}
    return Tiers(clock.length, clock.origin if clock.measured else 0, intervals, points)


def write(parts: Iterable[Tiers], stream: BinaryIO) -> None:
    entries: dict[tuple[str, str], list[Any]] = {}
    elapsed = 0.0
    for part in parts:
        elapsed = max(elapsed, part.lead_in)
        for kind, tiers in (("IntervalTier", part.intervals), ("TextTier", part.points)):
            for name, members in tiers.items():
                entries.setdefault((kind, name), []).extend(
                    (*(round(time + elapsed, 6) for time in member[:-1]), member[-1])
                    for member in members
                )
        elapsed = round(elapsed + part.length, 6)
    if not elapsed:
        raise ProsynthError("a TextGrid needs some time, and this input takes none")
    marks = entries.pop(("TextTier", "marks"))
    if marks:
        entries["TextTier", "marks"] = _joined(marks)
    grid = {"xmin": 0, "xmax": elapsed}
    described = [
        {"class": kind, "name": name, "entries": members, **grid}
        for (kind, name), members in entries.items()
    ]
    text = textgrid_io.getTextgridAsStr({**grid, "tiers": described}, "long_textgrid", True)
    stream.write(text.encode())


def _without_overlaps(spans: list[Interval]) -> list[Interval]:
    """A tier cannot overlap, so neighbours meet in the middle of what they share."""
    for index in range(1, len(spans)):
        (first, end, label), (start, last, next_label) = spans[index - 1 : index + 1]
        if start < end:
            middle = round(max(first, (start + end) / 2), 6)
            spans[index - 1 : index + 1] = (first, middle, label), (middle, last, next_label)
    return [span for span in spans if span[1] > span[0]]


def _transcription(syllable: Element) -> str:
    nodes = [*syllable.iterfind("ONSET/CNS"), *syllable.iter("NUC")]
    return " ".join(map(symbol, [*nodes, *syllable.iterfind("RHYME/CODA//CNS")]))


def _rhythm(foot: Element) -> str:
    return "".join("S" if each.get("STRENGTH") == "STRONG" else "w" for each in foot.iter("SYL"))


def _accent(group: Element) -> str:
    if group.get("STRENGTH") != "STRONG":
        return "unaccented"
    return "nuclear" if group.get("HEAD") == "Y" else "prenuclear"


def _pitch(utterance: Element, clock: Clock) -> list[Point]:
    if clock.measured:
        vowels = utterance.iterfind(".//NUC[@OBS_F0]")
        points = [(sum(clock.span(vowel)) / 2, number(vowel, "OBS_F0")) for vowel in vowels]
    else:
        points = [(time - clock.origin, hertz) for time, hertz in contour(utterance)]
    return [(time, f"{hertz:.1f}") for time, hertz in points]


def _joined(points: list[Point]) -> list[Point]:
    """Praat keeps only one point at any time."""
    return [
        (time, ", ".join(label for _, label in same))
        for time, same in groupby(points, key=lambda point: point[0])
    ]
