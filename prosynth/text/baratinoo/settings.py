"""The tags that change a setting, which then holds until another changes it."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import NamedTuple

from prosynth.text.baratinoo.parameters import voice_features
from prosynth.text.markup import limits
from prosynth.text.markup.limits import BadValue
from prosynth.text.markup.prosody import (
    Pitch,
    changed_pitch,
    changed_rate,
    changed_timbre,
    changed_volume,
)
from prosynth.text.markup.quantities import quoted, whole_number
from prosynth.text.markup.settings import Settings
from prosynth.text.markup.speech import Speech
from prosynth.text.markup.voices import (
    FEATURES,
    Speaker,
    accent_for,
    language_of,
    nearest_first,
    speaker_named,
    speaker_names,
    speaker_of,
    speakers,
    with_speaker,
)


class Tag(NamedTuple):
    keyword: str
    text: str
    """What is in its braces, trimmed. Empty if it has none."""
    start: int
    end: int

    def parameters(self, fewest: int, most: int) -> list[str]:
        """Exactly `most` parameters, the missing ones empty."""
        found = self.text.split()
        if len(found) < fewest:
            raise BadValue(f"this tag needs {fewest} or more parameters, in braces right after it")
        if len(found) > most:
            raise BadValue(f"this tag takes at most {most}, not {len(found)} parameters")
        return found + [""] * (most - len(found))


def one_of(text: str, choices: tuple[str, ...], default: str) -> str:
    if text and text.lower() not in choices:
        raise BadValue(f"{quoted(text)} is not one of {', '.join(choices)}")
    return text.lower() or default


def _pitch(speech: Speech, tag: Tag, settings: Settings) -> Settings:
    baseline, width = tag.parameters(0, 2)
    if not baseline:
        return replace(settings, pitch=Pitch(), range=Pitch())
    pitch = changed_pitch(settings.pitch, baseline)
    pitch = speech.pitch_within(limits.BARATINOO_PITCH, limits.PITCH_FACTOR, pitch, tag.start)
    new_range = changed_pitch(settings.range, width) if width else settings.range
    new_range = speech.pitch_within(limits.RANGE, limits.RANGE_FACTOR, new_range, tag.start)
    return replace(settings, pitch=pitch, range=new_range)


def _rate(speech: Speech, tag: Tag, settings: Settings) -> Settings:
    value, subject = tag.parameters(0, 2)
    subject = one_of(subject, ("articulation", "pause", "all"), "all")

    def changed(current: float) -> float:
        return speech.within(limits.RATE, changed_rate(current, value or "default"), tag.start)

    return replace(
        settings,
        rate=settings.rate if subject == "pause" else changed(settings.rate),
        pause_rate=(
            settings.pause_rate if subject == "articulation" else changed(settings.pause_rate)
        ),
    )


def _timbre(speech: Speech, tag: Tag, settings: Settings) -> Settings:
    timbre = changed_timbre(settings.timbre, tag.parameters(0, 1)[0] or "1")
    return replace(settings, timbre=speech.within(limits.TIMBRE, timbre, tag.start))


def _volume(speech: Speech, tag: Tag, settings: Settings) -> Settings:
    volume = changed_volume(settings.volume, tag.parameters(0, 1)[0] or "default")
    return replace(settings, volume=speech.volume_within(volume, tag.start))


def _is_on(tag: Tag) -> bool:
    return one_of(tag.parameters(0, 1)[0], ("on", "off", "default"), "default") != "off"


def _computed_pitch(_: Speech, tag: Tag, settings: Settings) -> Settings:
    return replace(settings, computed_pitch=_is_on(tag))


def _computed_duration(_: Speech, tag: Tag, settings: Settings) -> Settings:
    return replace(settings, computed_duration=_is_on(tag))


def _diacritics(_: Speech, tag: Tag, settings: Settings) -> Settings:
    mode = one_of(tag.parameters(0, 1)[0], ("acc", "non", "default"), "default")
    return replace(settings, ignore_diacritics=mode == "non")


def _change_voice(speech: Speech, speaker: Speaker, settings: Settings) -> Settings:
    old = speaker_of(settings, speech.options)
    if speaker == old:
        return settings
    return replace(
        with_speaker(settings, speaker, speech.options),
        pitch=settings.pitch.transposed(speaker.pitch / old.pitch),
        range=settings.range.transposed(speaker.pitch / old.pitch),
        computed_pitch=True,
        computed_duration=True,
    )


def _vox(speech: Speech, tag: Tag, settings: Settings) -> Settings:
    if not tag.text:
        default = speaker_of(Settings(), speech.options)
        return replace(_change_voice(speech, default, settings), language=None)
    if tag.text.isdecimal():
        rank = whole_number(tag.text)
        speaker = speakers()[rank] if rank < len(speakers()) else None
    else:
        speaker = speaker_named(tag.text)
    if speaker is None:
        raise BadValue(
            f"there is no voice {quoted(tag.text)}; the voices, from rank 0, are {speaker_names()}"
        )
    return _change_voice(speech, speaker, settings)


def _voice(speech: Speech, tag: Tag, settings: Settings) -> Settings:
    if not tag.text:
        raise BadValue("a gender, variant, age or name is needed, in braces")
    wish, language = voice_features(tag.text), language_of(settings, speech.options)
    candidates = nearest_first(settings, speech.options)
    # Until someone has chosen an accent, a name may choose it.
    if settings.language or speech.options.language or not wish.name:
        candidates = [speaker for speaker in candidates if speaker.speaks(language)]
    candidates = wish.having_all(FEATURES, candidates)
    if not candidates:
        raise BadValue(
            f"no voice for {language} is {quoted(tag.text)}; the voices are {speaker_names()}"
        )
    current = speaker_of(settings, speech.options)
    return _change_voice(speech, current if current in candidates else candidates[0], settings)


def _language(speech: Speech, tag: Tag, settings: Settings) -> Settings:
    accent = accent_for(tag.parameters(1, 1)[0], language_of(settings, speech.options))
    if accent is None:
        raise BadValue(f"no voice speaks {quoted(tag.text)}; the languages are en-GB and en-US")
    settings, current = replace(settings, language=accent), speaker_of(settings, speech.options)
    if current.speaks(accent):
        return settings
    able = (each for each in nearest_first(settings, speech.options) if each.speaks(accent))
    return _change_voice(
        speech, min(able, key=lambda each: each.gender != current.gender), settings
    )


SETTING_TAGS: Mapping[str, Callable[[Speech, Tag, Settings], Settings]] = {
    "vox": _vox,
    "voice": _voice,
    "lang": _language,
    "pitch": _pitch,
    "rate": _rate,
    "timbre": _timbre,
    "volume": _volume,
    "diacr": _diacritics,
    "computedpitch": _computed_pitch,
    "computedduration": _computed_duration,
}
