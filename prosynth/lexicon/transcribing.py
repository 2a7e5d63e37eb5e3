"""An entry's phonemes as English phones."""

from functools import partial

from prosynth.lexicon.builtin import is_known, pronounce
from prosynth.lexicon.model import Lexicon, Phonemes
from prosynth.phonology.alphabets import Transcription, alphabet_named, read_transcription
from prosynth.support.errors import ProsynthError

_ACCENTS = {"en-gb": "en-GB", "en-us": "en-US"}


def accent_of(lexicon: Lexicon, otherwise: str | None = None) -> str | None:
    """The accent in which a lexicon's symbols are meant."""
    return _ACCENTS.get((lexicon.language or "").lower().replace("_", "-"), otherwise)


def transcription_of(
    phonemes: Phonemes,
    lexicon: Lexicon,
    spelling: str = "",
    language: str | None = None,
    quiet: bool = False,
) -> Transcription:
    """Where no stress is marked, as in most recognisers' lexicons, it is the dictionary's."""
    if phonemes.syllables:
        return phonemes.syllabified
    place = lexicon.place(phonemes.line)
    if phonemes.alphabet is None:
        raise ProsynthError(
            f"the symbols of {phonemes.text!r} are of no known alphabet: map them with --symbols",
            place,
        )
    accent = accent_of(lexicon, language)
    alphabet = alphabet_named(phonemes.alphabet, place)
    like = partial(_stresses, spelling, accent or "en-US")
    return read_transcription(phonemes.text, alphabet, accent, place, lexicon.symbols, like, quiet)


def _stresses(spelling: str, language: str) -> tuple[int, ...]:
    words = spelling.replace("-", " ").split()
    if not all(word.replace("'", "").isalpha() and is_known(word) for word in words):
        return ()
    return tuple(
        stress for word in words for stress in pronounce(word, language).pronunciation.stresses
    )
