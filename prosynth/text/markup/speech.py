"""The tokens of one document, gathered as its reader goes."""

import math

from prosynth.phonology.alphabets import Alphabet, Pause, read_transcription
from prosynth.phonology.pronunciation import Pronunciation
from prosynth.text.markup import limits
from prosynth.text.markup.limits import BadValue, Limit
from prosynth.text.markup.playback import Playback
from prosynth.text.markup.prosody import Pitch
from prosynth.text.markup.quantities import quoted, written
from prosynth.text.markup.settings import Settings
from prosynth.text.markup.source import Source
from prosynth.text.markup.voices import language_of
from prosynth.text.tokens import Boundary, Event, Level, Phonetic, Reading, Text, Token

BREAK_STRENGTHS = ("none", "x-weak", "weak", "medium", "strong", "x-strong")


def break_strength(text: str) -> str:
    if text.strip().lower() not in BREAK_STRENGTHS:
        raise BadValue(f"{quoted(text)} is not a strength: write {', '.join(BREAK_STRENGTHS)}")
    return text.strip().upper().replace("-", "_")


class Speech:
    def __init__(self, source: Source, options: Reading) -> None:
        self.source = source
        self.options = options
        self.tokens: list[Token] = []
        self._spans = 0
        self._inside_word = self._word_ended = False

    def say(self, text: str, offset: int, settings: Settings, end: int | None = None) -> None:
        if not text:
            return
        place = self.source.place(offset)
        if self._word_ended and text[0].isalnum() and settings.token is None:
            self.tokens.append(Text(" ", offset, place, settings.style, offset))
        self.tokens.append(Text(text, offset, place, settings.style, end))
        self._inside_word, self._word_ended = text[-1].isalnum(), False

    def end_word(self) -> None:
        """A tag here parts the letters on either side of it, as a space would."""
        self._word_ended = self._inside_word

    def pronounce(
        self,
        transcription: str,
        alphabet: Alphabet,
        spelling: str,
        extent: tuple[int, int],
        settings: Settings,
    ) -> None:
        """Say a transcription in place of `spelling`, which may be empty."""
        place = self.source.place(extent[0])
        language = language_of(settings, self.options)
        parts = list(
            read_transcription(transcription, alphabet, language, place, self.options.symbols)
        )
        spellings = spelling.split()
        if len(spellings) != sum(not isinstance(part, Pause) for part in parts):
            parts = _joined(parts) if spellings else parts
            spellings = [" ".join(spellings)] * len(parts)
        remaining = iter(spellings)
        for part in parts:
            if isinstance(part, Pause):
                self.pause(None, part.ms)
            else:
                name = next(remaining) or "".join(part.phones)
                self.tokens.append(Phonetic(name, part, *extent, place, settings.style))

    def pause(self, strength: str | None, milliseconds: float | None) -> None:
        if milliseconds is None and strength == "NONE":
            self.tokens.append(Boundary(Level.NONE))
            return
        attributes = {"STRENGTH": strength} if strength else {}
        if milliseconds is not None:
            limits.BREAK.check(milliseconds / 1000)
            attributes["GIVEN_MS"] = written(milliseconds)
        self.tokens.append(Event("BREAK", attributes or {"STRENGTH": "MEDIUM"}, takes_time=True))

    def mark(self, name: str) -> None:
        self.end_word()
        self.tokens.append(Event("MARK", {"NAME": name}))

    def open_span(self, tag: str, attributes: dict[str, str]) -> str:
        """Add an event that lasts until its END, and return its ID."""
        self._spans += 1
        identifier = f"SPAN{self._spans}"
        self.tokens.append(Event(tag, {"ID": identifier, **attributes}))
        return identifier

    def close_span(self, identifier: str) -> None:
        self.tokens.append(Event("END", {"REF": identifier}))

    def end_sentence(self) -> None:
        self.tokens.append(Boundary(Level.UTTERANCE))

    def within(self, limit: Limit, value: float, offset: int) -> float:
        """The value, or with a warning the nearest that the limit allows."""
        nearest = limit.clamp(value)
        if nearest != value:
            message = f"{limit.what} of {value:g}{limit.unit} is past the limit"
            self.source.warn(f"{message}, so {nearest:g}{limit.unit} is used", offset)
        return nearest

    def playback(self, fields: dict[str, float], offset: int) -> Playback:
        gains = {
            name: self.within(limits.GAIN, fields[name], offset)
            for name in ("gain", "fade_gain")
            if name in fields
        }
        return Playback(**fields | gains)

    def volume_within(self, decibels: float, offset: int) -> float:
        """Silence stays silent, whatever gain is laid on it."""
        if decibels <= limits.VOLUME.low:
            return -math.inf
        return self.within(limits.VOLUME, decibels, offset)

    def pitch_within(self, hertz: Limit, factor: Limit, pitch: Pitch, offset: int) -> Pitch:
        if pitch.hertz is not None:
            return Pitch(self.within(hertz, pitch.hertz * pitch.factor + pitch.shift, offset))
        return pitch._replace(
            factor=self.within(factor, pitch.factor, offset),
            shift=self.within(limits.PITCH_SHIFT, pitch.shift, offset),
        )


def _joined(parts: list[Pronunciation | Pause]) -> list[Pronunciation | Pause]:
    """The words between pauses as one word each, for a spelling that cannot be shared out."""
    joined: list[Pronunciation | Pause] = []
    for part in parts:
        last = joined[-1] if joined else None
        if isinstance(part, Pause) or not isinstance(last, Pronunciation):
            joined.append(part)
            continue
        inner = (len(last.phones) + boundary for boundary in (0, *part.boundaries))
        joined[-1] = Pronunciation(
            last.phones + part.phones, last.stresses + part.stresses, (*last.boundaries, *inner)
        )
    return joined
