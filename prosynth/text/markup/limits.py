"""How far mark-up may go. docs/markup.md states the same figures."""

from typing import NamedTuple


class BadValue(ValueError):
    """A value that cannot be read. The reader that met it adds the place."""


class PastLimit(BadValue):
    """A value that is understood and refused."""


class Limit(NamedTuple):
    what: str
    low: float
    high: float
    unit: str = ""

    @property
    def range(self) -> str:
        return f"from {self.low:g}{self.unit} to {self.high:g}{self.unit}"

    def check(self, value: float) -> float:
        if not self.low <= value <= self.high:
            raise PastLimit(f"{self.what} of {value:g}{self.unit} is past the limit ({self.range})")
        return value

    def clamp(self, value: float) -> float:
        return max(self.low, min(self.high, value))


NESTING = 100
CONTOUR_POINTS = 200

BREAK = Limit("a break", 0, 60, " s")
DURATION = Limit("a duration", 0.001, 600, " s")

UTTERANCE = Limit("an utterance", 0, 1800, " s")

RATE = Limit("a rate", 0.1, 10)
TIMBRE = Limit("a timbre", 0.5, 2)
VOLUME = Limit("a volume", -120, 24, " dB")
PITCH_FACTOR = Limit("a pitch factor", 0.1, 10)
PITCH_SHIFT = Limit("a change of pitch", -600, 600, " Hz")
RANGE_FACTOR = Limit("a range factor", 0, 10)
SSML_PITCH = Limit("a pitch", 30, 600, " Hz")
BARATINOO_PITCH = Limit("a pitch", 30, 300, " Hz")
RANGE = Limit("a pitch range", 0, 300, " Hz")

RECORDING = Limit("a recording", 0, 1800, " s")
REPEATS = Limit("a repeat count", 0, 1000)
SPEED = Limit("a speed or tempo", 0.1, 10)
GAIN = Limit("a gain", -90, 12, " dB")
