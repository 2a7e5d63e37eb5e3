"""The events that play a recording."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from prosynth.support.errors import ProsynthError, warn
from prosynth.support.fetching import (
    MOST_SECONDS,
    Access,
    FetchError,
    is_remote,
    shown,
)
from prosynth.text.markup import limits
from prosynth.text.markup.limits import BadValue
from prosynth.text.markup.playback import Playback
from prosynth.text.markup.quantities import count, decibels, milliseconds, proportion, written
from prosynth.text.tokens import Event, Reading

if TYPE_CHECKING:
    from prosynth.lexicon.speaking import Recording

PARAMETERS: Mapping[str, tuple[str, Callable[[str], float]]] = {
    "soundlevel": ("gain", decibels),
    "fadein": ("fade_in_ms", milliseconds),
    "fadeout": ("fade_out_ms", milliseconds),
    "fadelevel": ("fade_gain", decibels),
    "clipbegin": ("clip_begin_ms", milliseconds),
    "clipend": ("clip_end_ms", milliseconds),
    "speed": ("speed", proportion),
    "repeatcount": ("repeat", count),
    "repeatdur": ("repeat_ms", milliseconds),
    "tempo": ("tempo", proportion),
    "fadeinattack": ("fade_in_attack_ms", milliseconds),
    "fadeinrelease": ("fade_in_release_ms", milliseconds),
    "fadeoutattack": ("fade_out_attack_ms", milliseconds),
    "fadeoutrelease": ("fade_out_release_ms", milliseconds),
}
"""Each parameter of a recording, in Baratinoo's order, with its Playback field and its reader."""


def access_of(options: Reading) -> Access:
    return Access(options.allow_files, options.allow_network)


def audio_event(
    uri: str, playback: Playback, access: Access, seconds: float = MOST_SECONDS
) -> Event:
    """An AUDIO. Raises FetchError if it cannot be played, and BadValue if it is too long."""
    length = playback.length_ms(_recording_ms(uri, access, seconds))
    attributes = {"SRC": uri, **playback.attributes(), "MS": written(length)}
    return Event("AUDIO", attributes, takes_time=True)


def mix_event(uri: str, playback: Playback, access: Access) -> Event:
    """A MIX that starts a recording behind the speech. Raises as `audio_event` does."""
    playback.clip(_recording_ms(uri, access, MOST_SECONDS))
    return Event("MIX", {"SRC": uri, **playback.attributes()})


def _recording_ms(uri: str, access: Access, seconds: float) -> float:
    from prosynth.text.markup.recordings import load_recording

    return 1000 * load_recording(uri, access, seconds).seconds


def lexicon_audio(recording: "Recording", options: Reading) -> Event | None:
    """The first of an entry's vox:audio that can be played, after a warning for each other."""
    waiting: Recording | None = recording
    while waiting:
        if event := _lexicon_event(waiting, options):
            return event
        waiting = waiting.alternative
    return None


def _lexicon_event(recording: "Recording", options: Reading) -> Event | None:
    source = recording.source
    uri = source if "://" in source else Path(source).absolute().as_uri()
    try:
        if is_remote(recording.place.file) and not is_remote(uri):
            raise FetchError("a lexicon from the network cannot name a local file")
        gain = limits.GAIN.clamp(recording.gain_db)
        playback = Playback(gain=gain, speed=recording.speed, tempo=recording.tempo)
        return audio_event(uri, playback, access_of(options))
    except FetchError as error:
        warn(f"cannot play {shown(uri)}: {error}", recording.place)
        return None
    except BadValue as error:
        raise ProsynthError(str(error), recording.place) from None
