"""Everything that mark-up has set at one point of a document."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from prosynth.text.markup import limits
from prosynth.text.markup.limits import BadValue
from prosynth.text.markup.prosody import Pitch
from prosynth.text.markup.quantities import quoted, written
from prosynth.text.tokens import Style

if TYPE_CHECKING:
    from prosynth.lexicon.model import Lexicon

_EMPHASES = ("strong", "moderate", "reduced", "none")
_OWN_PITCH = Pitch()


def emphasis_level(text: str) -> str:
    if text.strip().lower() not in _EMPHASES:
        raise BadValue(f"{quoted(text)} is not a level of emphasis: write {', '.join(_EMPHASES)}")
    return text.strip().upper()


@dataclass(frozen=True)
class Settings:
    """None leaves a thing to the user's options, or to the rules."""

    voice: str | None = None
    language: str | None = None
    pitch: Pitch = _OWN_PITCH
    range: Pitch = _OWN_PITCH
    contour: str | None = None
    """The ID of the SPAN that holds it."""
    rate: float = 1
    pause_rate: float = 1
    volume: float = 0
    timbre: float = 1
    emphasis: str | None = None
    computed_pitch: bool = True
    computed_duration: bool = True
    lexicons: "tuple[Lexicon, ...]" = ()
    say_as: tuple[str | None, str | None, str | None] = (None, None, None)
    """The kind, its format and its detail."""
    role: str | None = None
    token: int | None = None
    ignore_diacritics: bool = False

    @cached_property
    def style(self) -> Style:
        return Style(
            self._attributes(),
            self.language,
            self.lexicons,
            *self.say_as,
            role=self.role,
            token=self.token,
            ignore_diacritics=self.ignore_diacritics,
        )

    def _attributes(self) -> dict[str, str]:
        named = {
            "VOICE": self.voice,
            "EMPHASIS": self.emphasis,
            "CONTOUR": self.contour,
            "COMPUTED_PITCH": None if self.computed_pitch else "N",
            "COMPUTED_DURATION": None if self.computed_duration else "N",
        }
        numbers = [
            ("RATE", self.rate, 1),
            ("PAUSE_RATE", self.pause_rate, 1),
            ("VOLUME", limits.VOLUME.clamp(self.volume), 0),
            ("TIMBRE", self.timbre, 1),
        ]
        for name, pitch in (("PITCH", self.pitch), ("RANGE", self.range)):
            if pitch.hertz is not None:
                named[f"{name}_HZ"] = written(pitch.hertz)
            numbers += [(f"{name}_FACTOR", pitch.factor, 1), (f"{name}_SHIFT", pitch.shift, 0)]
        named |= {name: written(value) for name, value, usual in numbers if value != usual}
        return {name: value for name, value in named.items() if value is not None}
