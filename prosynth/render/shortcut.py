"""A .pho straight from the numbers that the rules have worked out.

To write times and pitch targets into the XML and read them back is a quarter of the whole job.
This gives the same bytes, or else declines, and then the usual way gives the result or the error.
"""

from collections.abc import Collection, Iterator, Mapping
from functools import lru_cache
from itertools import chain, count
from operator import gt

from prosynth.proxml import Session
from prosynth.render.clock import LONGEST_UTTERANCE
from prosynth.render.diphones import allophone_attributes, segments_between
from prosynth.render.formats import Rendering
from prosynth.render.pho import Prosody
from prosynth.render.pitch import HIGHEST_HZ, LOWEST_HZ, joined
from prosynth.render.voices import mbrola_voice_for
from prosynth.structure.phones import phones
from prosynth.structure.schema import vocabulary
from prosynth.structure.targets import NAMED_PLACES
from prosynth.support.xml import Element

Numbers = Mapping[Element, float]

_BULKY = frozenset({"START", "STOP", "MS", "DUR", "LAST_DUR", "SYMBOL"})


class _Declined(Exception):
    pass


def prosody(utterance: Element, session: Session, rendering: Rendering) -> Prosody | None:
    """Interpret a tree that has no times or targets of its own. It is of no use afterwards."""
    session.apply(utterance, withheld=_is_withheld)
    try:
        for attribute in ("MS", "PAUSE_MS", "LEAD_MS"):
            _check(_numbers(session, attribute).values(), 0, 1000 * LONGEST_UTTERANCE)
        times = _Times(session, utterance)
        nodes = list(phones(utterance))
        spoken = list(zip(nodes, *times.of(nodes), strict=True))
        targets = sorted(_targets(session, utterance, times))
    except (_Declined, KeyError):
        return None
    length = times.length
    pitch = joined([(time, hertz) for time, _, _, hertz in targets], 0.0, length)
    return Prosody(
        mbrola_voice_for(utterance, rendering.voice).name,
        segments_between(spoken, length),
        [(1000 * seconds, hertz) for seconds, hertz in pitch],
    )


@lru_cache(maxsize=1024)
def _is_withheld(attribute: str) -> bool:
    """An output reads only what the schema names, and allophones."""
    is_allophone = any(attribute in names for names in allophone_attributes().values())
    is_read = is_allophone or vocabulary().bearers(attribute)
    return attribute in _BULKY or _is_of_pitch(attribute) or not is_read


def _numbers(session: Session, attribute: str) -> Numbers:
    numbers = session.numbers(attribute)
    if numbers is None:
        raise _Declined
    return numbers


def _rounded(session: Session, attribute: str) -> Numbers:
    numbers = _numbers(session, attribute)
    return dict(zip(numbers, session.rounded(attribute, numbers.values()), strict=True))


def _check(numbers: Collection[float], low: float, high: float) -> None:
    if numbers and not low <= min(numbers) <= max(numbers) <= high:
        raise _Declined


class _Times:
    def __init__(self, session: Session, utterance: Element) -> None:
        self._session = session
        self._given = {edge: _numbers(session, edge) for edge in ("START", "STOP")}
        self.length: float = LONGEST_UTTERANCE
        (origin,), (self.length,) = self.of([utterance])
        _check([origin], 0, 0)

    def of(self, nodes: Collection[Element]) -> tuple[list[float], list[float]]:
        """The starts and the stops."""
        starts, stops = (
            self._session.rounded(edge, map(given.__getitem__, nodes))
            for edge, given in self._given.items()
        )
        _check(starts + stops, 0, self.length)
        if any(map(gt, starts, stops)):
            raise _Declined
        return starts, stops


def _targets(
    session: Session, utterance: Element, times: _Times
) -> Iterator[tuple[float, int, str, float]]:
    """Each time and pitch, with what puts those of one time in the order of the document."""
    given = {name: _rounded(session, name) for name in session.computed() if _is_of_pitch(name)}
    nodes = set(chain.from_iterable(given.values()))
    spans = dict(zip(nodes, zip(*times.of(nodes), strict=True), strict=True))
    order = dict(zip(utterance.iter(*{str(node.tag) for node in nodes}), count()))
    for name, pitches in given.items():
        if name.count(".") > 1:
            continue
        _check(pitches.values(), LOWEST_HZ, HIGHEST_HZ)
        places, delays = given.get(f"{name}.AT", {}), given.get(f"{name}.MS", {})
        named = NAMED_PLACES.get(name.partition(".")[2] or "MID")
        for node, hertz in pitches.items():
            start, stop = spans[node]
            place = places[node] if named is None else places.get(node, named)
            time = start + (stop - start) * place + delays.get(node, 0.0) / 1000
            yield time, order[node], name, hertz


def _is_of_pitch(attribute: str) -> bool:
    return attribute == "F0" or attribute.startswith("F0.")
