"""The `prosody` element."""

import re
from dataclasses import replace
from functools import partial

from prosynth.text.markup import limits
from prosynth.text.markup.limits import BadValue, PastLimit
from prosynth.text.markup.prosody import Pitch, changed_pitch, changed_rate, changed_volume
from prosynth.text.markup.quantities import milliseconds, proportion, quoted, written
from prosynth.text.markup.settings import Settings
from prosynth.text.markup.speech import Speech
from prosynth.text.ssml.context import attribute
from prosynth.text.ssml.parser import Node

_TARGET = re.compile(r"\(([^(),]*),([^(),]*)\)")
_NO_CHANGE = re.compile(r"0+(?:\.0*)?%")


def open_prosody(speech: Speech, node: Node, outer: Settings) -> tuple[Settings, str | None]:
    """The settings inside the element, and the ID of the SPAN that it has opened, if any."""
    read = partial(attribute, speech.source, node)
    settings, span = outer, {}
    if (volume := read("volume", partial(changed_volume, outer.volume))) is not None:
        settings = replace(settings, volume=speech.volume_within(volume, node.start))

    # A duration takes precedence over a rate, and a contour over a pitch and a range.
    if (duration := read("duration", milliseconds)) is not None:
        span["GIVEN_MS"] = written(1000 * limits.DURATION.check(duration / 1000))
    elif (rate := read("rate", partial(_rate, outer.rate))) is not None:
        rate = speech.within(limits.RATE, rate, node.start)
        settings = replace(settings, rate=rate, pause_rate=rate)

    if targets := read("contour", partial(_contour, outer.pitch)):
        span |= _contour_attributes(speech, node, targets)
    else:
        settings = _register(speech, node, settings)

    identifier = speech.open_span("SPAN", span) if span else None
    return (replace(settings, contour=identifier) if targets else settings), identifier


def _rate(current: float, text: str) -> float:
    # Azure's editors write 0% for no change.
    return current if _NO_CHANGE.fullmatch(text) else changed_rate(current, text)


def _register(speech: Speech, node: Node, settings: Settings) -> Settings:
    read = partial(attribute, speech.source, node)
    if pitch := read("pitch", partial(changed_pitch, settings.pitch)):
        pitch = speech.pitch_within(limits.SSML_PITCH, limits.PITCH_FACTOR, pitch, node.start)
        settings = replace(settings, pitch=pitch)
    if width := read("range", partial(changed_pitch, settings.range)):
        width = speech.pitch_within(limits.RANGE, limits.RANGE_FACTOR, width, node.start)
        settings = replace(settings, range=width)
    return settings


def _contour(current: Pitch, text: str) -> list[tuple[float, Pitch]]:
    """The targets in time order, from position 0 to position 1."""
    pairs = _TARGET.findall(text)
    if len(pairs) > limits.CONTOUR_POINTS:
        raise PastLimit(f"a contour has more than the limit of {limits.CONTOUR_POINTS} targets")
    if _TARGET.sub("", text).replace(",", "").strip():
        raise BadValue(f"{quoted(text)} is not a list of targets such as (0%,+20Hz) (50%,-2st)")
    pitches = {proportion(position): changed_pitch(current, pitch) for position, pitch in pairs}
    positions = sorted(position for position in pitches if 0 <= position <= 1)
    if not positions:
        raise BadValue("it has no target between 0% and 100%")
    ends = {0.0: pitches[positions[0]], 1.0: pitches[positions[-1]]}
    return sorted((ends | {position: pitches[position] for position in positions}).items())


def _contour_attributes(
    speech: Speech, node: Node, targets: list[tuple[float, Pitch]]
) -> dict[str, str]:
    attributes = {"POINTS": str(len(targets))}
    for number, (position, wanted) in enumerate(targets, 1):
        pitch = speech.pitch_within(limits.SSML_PITCH, limits.PITCH_FACTOR, wanted, node.start)
        values = {"AT": position, "HZ": pitch.hertz, "FACTOR": pitch.factor, "SHIFT": pitch.shift}
        attributes |= {
            f"{name}{number}": written(value) for name, value in values.items() if value is not None
        }
    return attributes
