"""Pitch, rate, volume and timbre: a value in mark-up, laid on top of the one in force."""

import math
from typing import NamedTuple

from prosynth.support.shipped import read_table
from prosynth.text.markup.limits import BadValue
from prosynth.text.markup.quantities import quantity, quoted

_SEMITONES_IN_OCTAVE = 12
# The linear scale of volume runs from 0 to this, which is the voice's own.
_FULL_VOLUME = 100
# Past any limit already, and a power of it cannot overflow.
_MOST_SEMITONES = 120


class Pitch(NamedTuple):
    """A baseline or a range: (`hertz`, or the voice's own) × `factor` + `shift`."""

    hertz: float | None = None
    factor: float = 1
    shift: float = 0

    def scaled(self, ratio: float) -> "Pitch":
        return self._replace(factor=self.factor * ratio, shift=self.shift * ratio)

    def shifted(self, hertz: float) -> "Pitch":
        return self._replace(shift=self.shift + hertz)

    def transposed(self, ratio: float) -> "Pitch":
        """For a voice `ratio` times as high. What is relative needs no change."""
        return self if self.hertz is None else self._replace(hertz=self.hertz * ratio)


def _level(scale: str, text: str) -> float | None:
    level: float | None = read_table("markup.toml")[scale].get(text.strip().lower())
    return level


def _expected(scale: str, examples: str) -> str:
    return f"a {scale}: write {', '.join(read_table('markup.toml')[scale])}, {examples}"


def changed_pitch(current: Pitch, text: str) -> Pitch:
    if (level := _level("pitch", text)) is not None:
        return Pitch(factor=level)
    expected = _expected("pitch", "120Hz, +10Hz, -2st or +15%")
    value, unit, signed = quantity(text, ("hz", "st", "%", ""), expected)
    if unit == "%":
        return current.scaled(1 + value / 100)
    if unit == "st":
        return current.scaled(2 ** (min(value, _MOST_SEMITONES) / _SEMITONES_IN_OCTAVE))
    return current.shifted(value) if signed else Pitch(value)


def changed_rate(current: float, text: str) -> float:
    """A signed value changes the current rate, and any other is a multiple of the voice's own."""
    if (level := _level("rate", text)) is not None:
        return level
    value, unit, signed = quantity(text, ("%", ""), _expected("rate", "1.5, 150% or -20%"))
    if signed:
        return current * (1 + value / 100) if unit else current + value
    if not value:
        raise BadValue(f"a rate cannot be zero, as {quoted(text)} is")
    return value / 100 if unit else value


def changed_volume(current: float, text: str) -> float:
    """In dB, and minus infinity for silence."""
    if (level := _level("volume", text)) is not None:
        return level
    expected = _expected("volume", "0 to 100, +6dB, -20% or +10")
    value, unit, signed = quantity(text, ("db", "%", ""), expected)
    if unit == "db":
        return current + value
    if unit == "%":
        return current + _decibels(1 + value / 100) if signed else _decibels(value / 100)
    if signed:
        return _decibels(10 ** (current / 20) + value / _FULL_VOLUME)
    if value > _FULL_VOLUME:
        raise BadValue(f"{quoted(text)} is not {expected}")
    return _decibels(value / _FULL_VOLUME)


def _decibels(amplitude: float) -> float:
    return 20 * math.log10(amplitude) if amplitude > 0 else -math.inf


def changed_timbre(current: float, text: str) -> float:
    expected = "a timbre: write a multiplier above zero such as 1.1, or +10% or -10%"
    value, unit, signed = quantity(text, ("%", ""), expected)
    if signed and unit:
        return current * (1 + value / 100)
    if signed or not value:
        raise BadValue(f"{quoted(text)} is not {expected}")
    return value / 100 if unit else value
