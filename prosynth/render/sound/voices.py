"""Which voice says each word of an utterance."""

from prosynth.render.voices import Voice, voice_for, voice_named
from prosynth.structure.phones import words
from prosynth.support.xml import Element


def voice_of_word(word: Element, usual: Voice) -> Voice:
    """Mark-up that names a voice wins over the user's choice, which is only the usual one."""
    name = word.get("VOICE")
    return voice_named(name) if name else usual


def needs_tracks(utterance: Element, chosen: str | None) -> bool:
    """Whether a formant voice says any of it."""
    usual = voice_for(utterance, chosen)
    voices = {voice_of_word(word, usual) for word in words(utterance)} or {usual}
    return utterance.find("IP") is not None and not all(voice.is_mbrola for voice in voices)
