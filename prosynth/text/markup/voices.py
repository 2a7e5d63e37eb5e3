"""The voices and languages that mark-up can ask for, and the choice among them."""

import re
from collections.abc import Iterable
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from prosynth.support.shipped import read_table
from prosynth.text.markup.settings import Settings
from prosynth.text.tokens import LANGUAGES, Reading

GENDERS = ("male", "female", "neutral")
FEATURES = ("languages", "name", "gender", "age", "variant")


class Speaker(NamedTuple):
    name: str
    gender: str
    pitch: float
    language: str | None
    """None for a formant voice, which speaks either accent."""

    def speaks(self, language: str | None) -> bool:
        return language is not None and self.language in (None, language)


@cache
def speakers() -> tuple[Speaker, ...]:
    """In order of rank. The first is the default."""
    voices = read_table("voices.toml")["voices"]
    return tuple(
        Speaker(name, entry["gender"], entry["pitch"], entry.get("language"))
        for name, entry in voices.items()
    )


def speaker_names() -> str:
    return ", ".join(speaker.name for speaker in speakers())


def speaker_named(name: str) -> Speaker | None:
    return next((speaker for speaker in speakers() if speaker.name == name.lower()), None)


def speaker_of(settings: Settings, options: Reading) -> Speaker:
    return speaker_named(settings.voice or options.voice or "") or speakers()[0]


def language_of(settings: Settings, options: Reading) -> str:
    chosen = settings.language or options.language
    return chosen or speaker_of(settings, options).language or LANGUAGES[0]


def accent_for(tag: str, current: str) -> str | None:
    """Which of our two accents reads a BCP 47 tag, or None if it is not English."""
    language, *rest = re.split(r"[-_]", tag.strip().upper())
    if language not in ("EN", "ENG", "*"):
        return None
    region = next((part for part in rest if len(part) == 2), None)
    if region is None:
        return current
    return "en-US" if region in read_table("markup.toml")["languages"]["american"] else "en-GB"


def with_speaker(settings: Settings, speaker: Speaker, options: Reading) -> Settings:
    """An MBROLA voice brings its accent. The user's own voice needs no naming."""
    is_users = speaker == speaker_of(Settings(), options)
    return replace(
        settings,
        voice=None if is_users else speaker.name,
        language=speaker.language or language_of(settings, options),
    )


class Wish(NamedTuple):
    """The features asked of a voice. An empty one suits any."""

    languages: tuple[str, ...] = ()
    name: tuple[str, ...] = ()
    """Best first."""
    gender: str = ""
    age: int = 0
    variant: int = 0

    def having(self, feature: str, candidates: list[Speaker]) -> list[Speaker]:
        """The candidates that have one of the features."""
        if not getattr(self, feature):
            return candidates
        if feature == "name":
            named = (speaker_named(name) for name in self.name)
            return [speaker for speaker in named if speaker and speaker in candidates][:1]
        if feature == "variant":
            return candidates[self.variant - 1 : self.variant]
        if feature == "age":
            return candidates if self.age >= read_table("markup.toml")["ages"]["adult"] else []
        if feature == "gender":
            return [speaker for speaker in candidates if speaker.gender == self.gender]
        return [
            speaker
            for speaker in candidates
            if all(speaker.speaks(_accent_wanted(tag, speaker)) for tag in self.languages)
        ]

    def having_all(self, features: Iterable[str], candidates: list[Speaker]) -> list[Speaker]:
        # A variant counts among those that have the other features, so it comes last.
        for feature in sorted(features, key=FEATURES.index):
            candidates = self.having(feature, candidates)
        return candidates


def _accent_wanted(tag: str, speaker: Speaker) -> str | None:
    """SSML writes a language, or `language:accent`."""
    accent: str | None = speaker.language or LANGUAGES[0]
    for part in tag.split(":"):
        accent = accent and accent_for(part, accent)
    return accent


def nearest_first(settings: Settings, options: Reading) -> list[Speaker]:
    """Every voice: those of the current accent, then of the same synthesiser, then by rank.

    The order does not depend on which of a synthesiser's voices is speaking, so that a variant
    means the same voice wherever it is asked for.
    """
    is_formant = speaker_of(Settings(), options).language is None
    language = language_of(settings, options)
    return sorted(
        speakers(),
        key=lambda each: (not each.speaks(language), (each.language is None) != is_formant),
    )
