"""One TextGrid to utterances: one for each speaker."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from prosynth.corpus.importing.measurements import add_pitch, add_times
from prosynth.corpus.importing.sentences import add_text, sentence_of
from prosynth.corpus.importing.spoken import Speech, read_speech
from prosynth.corpus.importing.textgrid import TextGrid
from prosynth.corpus.importing.tiers import find_tiers
from prosynth.phonology.alphabets import Alphabet, alphabet_named
from prosynth.structure.builder import build_utterance
from prosynth.support.errors import Place, ProsynthError, warn
from prosynth.support.xml import Element
from prosynth.text.tokens import LANGUAGES

if TYPE_CHECKING:
    from prosynth.support.audio import Recording

AUDIO_TOLERANCE_SECONDS = 0.05
"""A recording and its TextGrid may end this far apart."""
_AUDIO_EXCESS_SECONDS = 1.0


@dataclass(frozen=True)
class Layout:
    """What the user says about the TextGrids. Whatever is None is worked out from each file."""

    word_tier: str | None = None
    phone_tier: str | None = None
    alphabet: Alphabet | None = None
    language: str | None = None

    @classmethod
    def of(
        cls,
        word_tier: str | None,
        phone_tier: str | None,
        alphabet: str | None,
        language: str | None,
    ) -> "Layout":
        """From names as a user writes them."""
        accents = {name.lower(): name for name in LANGUAGES}
        if language and language.lower() not in accents:
            raise ProsynthError(f"unknown language {language!r}: use {' or '.join(LANGUAGES)}")
        named = alphabet_named(alphabet) if alphabet else None
        return cls(word_tier, phone_tier, named, language and accents[language.lower()])


def utterances_of(
    grid: TextGrid,
    name: str,
    identifier: str,
    layout: Layout,
    text: str | None = None,
    recording: "Recording | None" = None,
) -> list[Element]:
    """The trees of the TextGrid in the file `name`, with measured times and perhaps pitch."""
    speakers = _speakers(grid, name, layout)
    utterances = []
    for speaker, speech in speakers.items():
        if text is not None:
            add_text(speech, text, name)
        sentence = sentence_of(
            speech, identifier if len(speakers) == 1 else f"{identifier}-{speaker}"
        )
        if speaker:
            sentence.attributes["SPEAKER"] = speaker
        utterance = build_utterance(sentence)
        add_times(utterance, speech.words, grid.start, grid.stop)
        if recording is not None:
            _measure_pitch(utterance, speech, recording, grid.stop)
        for oddity in speech.oddities:
            warn(oddity, Place(name))
        utterances.append(utterance)
    return utterances


def _speakers(grid: TextGrid, name: str, layout: Layout) -> dict[str, Speech]:
    try:
        speakers = {
            tiers.speaker: speech
            for tiers in find_tiers(grid, layout.word_tier, layout.phone_tier)
            if (speech := read_speech(tiers, layout.alphabet, layout.language))
        }
    except ProsynthError as error:
        raise ProsynthError(error.message, error.place or Place(name)) from None
    if not speakers:
        raise ProsynthError("the phone tier holds no speech", Place(name))
    return speakers


def _measure_pitch(utterance: Element, speech: Speech, recording: "Recording", end: float) -> None:
    from prosynth.corpus.importing.pitch import track_pitch

    last = speech.words[-1].stop
    if recording.seconds < last - AUDIO_TOLERANCE_SECONDS:
        speech.oddities.append(
            f"its audio ends at {recording.seconds:.2f} s and its phones at {last:.2f} s, "
            "so no pitch is taken"
        )
        return
    if recording.seconds > end + _AUDIO_EXCESS_SECONDS:
        speech.oddities.append(
            f"it ends at {end:.2f} s and its audio at {recording.seconds:.2f} s: "
            "is that the right recording?"
        )
    add_pitch(utterance, track_pitch(recording, [(word.start, word.stop) for word in speech.words]))
