"""A .pho straight from the numbers that the rules have worked out.

To write times and pitch targets into the XML and read them back is a quarter of the whole job.
This gives the same bytes, or else declines, and then the usual way gives the result or the error.
"""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from itertools import count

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

_BULKY = frozenset({"START", "STOP", "MS", "DUR", "LAST_DUR", "SYMBOL", "F0"})


class _Declined(Exception):
    pass


def prosody(utterance: Element, session: Session, rendering: Rendering) -> Prosody | None:
    """Interpret a tree that has no times or targets of its own. It is of no use afterwards."""
    session.apply(utterance, withheld=_is_withheld)
    try:
        starts, stops = _numbers(session, "START"), _numbers(session, "STOP")
        _check(session, utterance, starts, stops)
        targets = sorted(_targets(session, utterance, starts, stops))
        spoken = [(phone, starts[phone], stops[phone]) for phone in phones(utterance)]
    except (_Declined, KeyError):
        return None
    length = stops[utterance]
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
    return attribute in _BULKY or not (is_allophone or vocabulary().bearers(attribute))


def _numbers(session: Session, attribute: str, rounded: bool = True) -> Numbers:
    numbers = session.numbers(attribute, rounded)
    if numbers is None:
        raise _Declined
    return numbers


def _within(numbers: Numbers, low: float, high: float) -> None:
    if numbers and not low <= min(numbers.values()) <= max(numbers.values()) <= high:
        raise _Declined


def _check(session: Session, utterance: Element, starts: Numbers, stops: Numbers) -> None:
    for attribute in ("MS", "PAUSE_MS", "LEAD_MS"):
        _within(_numbers(session, attribute, rounded=False), 0, 1000 * LONGEST_UTTERANCE)
    _within(starts, 0, LONGEST_UTTERANCE)
    _within(stops, 0, min(stops[utterance], LONGEST_UTTERANCE))
    if starts[utterance] or any(map(float.__gt__, starts.values(), map(stops.__getitem__, starts))):
        raise _Declined


def _targets(
    session: Session, utterance: Element, starts: Numbers, stops: Numbers
) -> Iterator[tuple[float, int, str, float]]:
    """Each time and pitch, with what puts those of one time in the order of the document."""
    order, computed = dict(zip(utterance.iter(), count())), session.computed()
    for name in computed:
        track, *point = name.split(".")
        if track != "F0" or len(point) > 1:
            continue
        pitches = _numbers(session, name)
        _within(pitches, LOWEST_HZ, HIGHEST_HZ)
        places, delays = (
            _numbers(session, each) if each in computed else {}
            for each in (f"{name}.AT", f"{name}.MS")
        )
        named = NAMED_PLACES.get("".join(point) or "MID")
        for node, hertz in pitches.items():
            place = places[node] if named is None else places.get(node, named)
            time = starts[node] + (stops[node] - starts[node]) * place
            yield time + delays.get(node, 0.0) / 1000, order[node], name, hertz
