"""The voices of rules/voices.toml, and the choice among them."""

from functools import cache
from typing import NamedTuple

from prosynth.support.errors import ProsynthError
from prosynth.support.shipped import read_table
from prosynth.support.xml import Element

_TABLE = read_table("voices.toml")

DEFAULT_VOICE = "formant"
VOICE_NAMES: tuple[str, ...] = tuple(_TABLE["voices"])


class Voice(NamedTuple):
    name: str
    language: str | None
    """None for a voice that speaks either accent."""
    is_mbrola: bool


@cache
def voice_named(name: str) -> Voice:
    entry = _TABLE["voices"].get(name.lower())
    if entry is None:
        raise ProsynthError(f"there is no voice {name!r}; the voices are {', '.join(VOICE_NAMES)}")
    return Voice(name.lower(), entry.get("language"), "symbols" in entry)


def voice_for(utterance: Element, chosen: str | None) -> Voice:
    """The user's voice, else the document's, else the default."""
    return voice_named(chosen or utterance.get("VOICE") or DEFAULT_VOICE)


def mbrola_voice_for(utterance: Element, chosen: str | None) -> Voice:
    """As `voice_for`, but an MBROLA voice of the utterance's accent stands in for a formant one."""
    voice = voice_for(utterance, chosen)
    if voice.is_mbrola:
        return voice
    defaults = _TABLE["default_mbrola"]
    return voice_named(defaults.get(utterance.get("LANG"), defaults["en-GB"]))
