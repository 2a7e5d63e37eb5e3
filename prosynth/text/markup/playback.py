"""How a recording is played: the attributes of an AUDIO or a MIX."""

from collections.abc import Mapping
from dataclasses import dataclass, fields

from prosynth.text.markup import limits
from prosynth.text.markup.limits import BadValue
from prosynth.text.markup.quantities import written


@dataclass(frozen=True)
class Playback:
    """Each field is the attribute of the same name. Gains are in dB."""

    gain: float = 0
    clip_begin_ms: float = 0
    clip_end_ms: float | None = None
    speed: float = 1
    """Changes the pitch too, as `tempo` does not."""
    tempo: float = 1
    repeat: float = 1
    repeat_ms: float | None = None
    """Wins over `repeat`. Like the clip's ends, it is in the recording's own time."""
    fade_gain: float | None = None
    fade_in_ms: float = 0
    fade_in_attack_ms: float | None = None
    fade_in_release_ms: float | None = None
    fade_out_ms: float = 0
    fade_out_attack_ms: float | None = None
    fade_out_release_ms: float | None = None

    def __post_init__(self) -> None:
        limits.SPEED.check(self.speed)
        limits.SPEED.check(self.tempo)
        limits.REPEATS.check(self.repeat)
        limits.GAIN.check(self.gain)
        limits.GAIN.check(self.fade_gain or 0)
        for field in fields(self):
            if field.name.endswith("_ms"):
                limits.RECORDING.check((getattr(self, field.name) or 0) / 1000)
        for period, attack, release in (
            (self.fade_in_ms, self.fade_in_attack_ms, self.fade_in_release_ms),
            (self.fade_out_ms, self.fade_out_attack_ms, self.fade_out_release_ms),
        ):
            if period and (attack or 0) + (release or 0) > period:
                raise BadValue(f"the attack and release are longer than their {period:g} ms fade")

    @classmethod
    def from_attributes(cls, attributes: Mapping[str, str]) -> "Playback":
        names = [field.name for field in fields(cls) if field.name.upper() in attributes]
        return cls(**{name: float(attributes[name.upper()]) for name in names})

    def attributes(self) -> dict[str, str]:
        return {
            field.name.upper(): written(getattr(self, field.name))
            for field in fields(self)
            if getattr(self, field.name) != field.default
        }

    def clip(self, recording_ms: float) -> tuple[float, float]:
        """Where the part that is played begins and ends."""
        end = recording_ms if self.clip_end_ms is None else min(self.clip_end_ms, recording_ms)
        begin = min(self.clip_begin_ms, end)
        limits.RECORDING.check((end - begin) / self.speed / self.tempo / 1000)
        return begin, end

    def length_ms(self, recording_ms: float) -> float:
        """How long the playing lasts, with all its repeats."""
        begin, end = self.clip(recording_ms)
        if begin == end:
            return 0
        length = (end - begin) * self.repeat if self.repeat_ms is None else self.repeat_ms
        return 1000 * limits.RECORDING.check(length / self.speed / self.tempo / 1000)
