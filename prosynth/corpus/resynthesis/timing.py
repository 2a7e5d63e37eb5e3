"""Which moment of a recording goes to which moment of its new timing."""

from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import groupby, pairwise, zip_longest
from typing import NamedTuple, TypeAlias

from prosynth.corpus.importing.measurements import observed_span
from prosynth.corpus.importing.spoken import bare
from prosynth.structure.phones import phones, spelling, symbol, words
from prosynth.structure.values import span
from prosynth.support.errors import ProsynthError
from prosynth.support.xml import Element

_SHORTEST_PAUSE_SECONDS = 0.015


class Knot(NamedTuple):
    """A time in the recording, and the time that it is to have."""

    old: float
    new: float


Stretch: TypeAlias = list[Knot]
"""The knots of speech that has no pause in it, before or after. Time is linear between them."""


def stretches(recorded: Element, model: Element) -> list[Stretch]:
    """Map a measured utterance onto an interpreted one of the same words, which may be itself."""
    _check_words(recorded, model)
    found: list[Stretch] = []
    for said, wanted in zip(_phones_by_word(recorded), _phones_by_word(model), strict=True):
        for start, stop in _matches(said, wanted):
            if not found or _is_pause(found[-1][-1], start):
                found.append([start])
            found[-1].append(stop)
    return found


def _is_pause(before: Knot, after: Knot) -> bool:
    return max(after.old - before.old, after.new - before.new) >= _SHORTEST_PAUSE_SECONDS


def _check_words(recorded: Element, model: Element) -> None:
    said, wanted = (
        [bare(spelling(word)) for word in words(utterance)] for utterance in (recorded, model)
    )
    for place, pair in enumerate(zip_longest(said, wanted), 1):
        if pair[0] != pair[1]:
            first, second = ("missing" if word is None else f'"{word}"' for word in pair)
            raise ProsynthError(
                f"the two readings must have the same words, but word {place} is {first} in "
                f"{recorded.get('ID')} and {second} in {model.get('ID')}"
            )


def _phones_by_word(utterance: Element) -> Iterator[list[Element]]:
    for _, syllables in groupby(utterance.iter("SYL"), lambda syllable: syllable.get("WREF")):
        yield [phone for syllable in syllables for phone in phones(syllable)]


def _matches(said: list[Element], wanted: list[Element]) -> Iterator[tuple[Knot, Knot]]:
    """The start and stop of each phone of a word, or of each run where two readings differ."""
    matcher = SequenceMatcher(None, list(map(symbol, said)), list(map(symbol, wanted)), False)
    cuts = [(0, 0)]
    for _, start, stop, first, last in matcher.get_opcodes():
        if stop - start == last - first:
            cuts += zip(range(start + 1, stop + 1), range(first + 1, last + 1), strict=True)
        elif start < stop and first < last:
            cuts.append((stop, last))
    # A phone that only one reading has goes with the next, or at the word's end with the last.
    cuts[max(1, len(cuts) - 1) :] = [(len(said), len(wanted))]
    for (start, first), (stop, last) in pairwise(cuts):
        yield (
            Knot(observed_span(said[start])[0], span(wanted[first])[0]),
            Knot(observed_span(said[stop - 1])[1], span(wanted[last - 1])[1]),
        )


def with_margins(speech: list[Stretch], end: Knot) -> list[Stretch]:
    """Each stretch with as much of the silence on either side as its new pauses have room for.

    So a pause is cut or padded in its middle, and the fading edges of speech keep their speed.
    """
    edges = zip(
        [Knot(0, 0), *(each[-1] for each in speech)],
        [*(each[0] for each in speech), end],
        strict=True,
    )
    pauses = [
        max(0, min(after.old - before.old, after.new - before.new)) for before, after in edges
    ]
    margins = [pauses[0], *(pause / 2 for pause in pauses[1:-1]), pauses[-1]]
    return [
        [_moved(stretch[0], -before), *stretch, _moved(stretch[-1], after)]
        for stretch, (before, after) in zip(speech, pairwise(margins), strict=True)
    ]


def _moved(knot: Knot, seconds: float) -> Knot:
    return Knot(knot.old + seconds, knot.new + seconds)
