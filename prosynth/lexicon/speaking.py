"""What is said for one reading of an entry."""

import re
from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from prosynth.lexicon.builtin.morphology import CLITICS, with_ending
from prosynth.lexicon.model import Alias, Audio, Entry, Lexicon, Reading, is_english
from prosynth.lexicon.recordings import audio_location
from prosynth.lexicon.transcribing import transcription_of
from prosynth.phonology.alphabets import Pause, Transcription
from prosynth.phonology.pronunciation import Pronunciation
from prosynth.support.errors import Place, warn


class Said(NamedTuple):
    spelling: str
    pronunciation: Pronunciation


class Recording(NamedTuple):
    source: str
    """An absolute URI."""
    gain_db: float
    speed: float
    tempo: float
    place: Place
    alternative: "Recording | None" = None
    """What to try if this cannot be played."""


Part: TypeAlias = str | Said | Pause
"""A string is text that is still to be read as words."""


def spoken(
    spelling: str, reading: Reading, entry: Entry, lexicon: Lexicon, language: str
) -> tuple[tuple[Part, ...], Recording | None]:
    """The parts to say, and the recording that is to be played instead if it can be."""
    if isinstance(reading, Audio):
        recordings, fallback = _alternatives(reading, entry)
        recording = None
        for audio in reversed(recordings):
            recording = _recording(audio, lexicon)._replace(alternative=recording)
        return spoken(spelling, fallback or Alias(spelling), entry, lexicon, language)[0], recording
    if isinstance(reading, Alias):
        if not is_english(reading.language):
            message = f"the alias {reading.text!r} is in {reading.language!r}, but read as English"
            warn(message, lexicon.place(reading.line))
        return (reading.text,), None
    return with_spellings(spelling, transcription_of(reading, lexicon, spelling, language)), None


def _alternatives(chosen: Audio, entry: Entry) -> tuple[list[Audio], Reading | None]:
    """The recordings to try, in the file's order, as far as a reading that needs no file."""
    recordings = [chosen]
    for reading in entry.readings:
        if not isinstance(reading, Audio):
            return recordings, reading
        if reading is not chosen:
            recordings.append(reading)
    return recordings, None


def _recording(audio: Audio, lexicon: Lexicon) -> Recording:
    source = audio_location(audio, lexicon)
    return Recording(source, audio.gain_db, audio.speed, audio.tempo, lexicon.place(audio.line))


def with_spellings(spelling: str, parts: Transcription) -> tuple[Said | Pause, ...]:
    """Each spoken word with its share of a spelling, as far as the two can be paired."""
    spelling = " ".join(spelling.split())
    count = sum(isinstance(part, Pronunciation) for part in parts)
    shares = iter(_shares(spelling, count))
    return tuple(part if isinstance(part, Pause) else Said(next(shares), part) for part in parts)


def _shares(spelling: str, count: int) -> list[str]:
    """By words, by the pieces of "sea-green", or by the letters of "NY"; else all have it all."""
    words = spelling.split()
    if len(words) >= count:
        return [*words[: count - 1], " ".join(words[count - 1 :])]
    divisions = re.findall(r"[\w'’]+", spelling), re.findall(r"[^\s.-]", spelling)
    return next((pieces for pieces in divisions if len(pieces) == count), [spelling] * count)


def with_clitic(parts: Sequence[Part], clitic: str) -> tuple[Part, ...] | None:
    """The parts with an ending such as 's on the last, or None if it cannot be added."""
    *before, last = parts
    sound = CLITICS.get("'" + clitic[1:].lower())
    if sound is None or isinstance(last, Pause):
        return None
    if isinstance(last, str):
        return (*before, last + clitic)
    return (*before, Said(last.spelling + clitic, with_ending(last.pronunciation, sound)))
