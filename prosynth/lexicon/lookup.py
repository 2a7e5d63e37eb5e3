"""Every pronunciation on record for a word, with where it came from."""

import os
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from prosynth.lexicon import builtin
from prosynth.lexicon.files import load_lexicon
from prosynth.lexicon.matching import spells
from prosynth.lexicon.model import Alias, Audio, Entry, Lexicon, Phonemes, Reading, Scope
from prosynth.lexicon.transcribing import transcription_of
from prosynth.phonology.alphabets import (
    Alphabet,
    Pause,
    Transcription,
    alphabet_named,
    find_alphabet,
    read_symbol_map,
    transliterated,
    write_transcription,
)
from prosynth.phonology.pronunciation import PRIMARY, SECONDARY, Syllable
from prosynth.phonology.syllables import syllabify
from prosynth.support.decoding import PathLike
from prosynth.support.errors import ProsynthError, warn

_STRESS_MARKS = {PRIMARY: '"', SECONDARY: "%"}


class Listing(NamedTuple):
    """One reading of a word, with the file and line or the dictionary that it came from."""

    word: str
    pronunciation: str
    """A transcription, `<alias>` or `audio:source`."""
    syllables: str
    """In SAMPA, with a shared consonant in brackets in its first syllable. Empty if not English."""
    source: str
    notes: tuple[str, ...] = ()


def look_up(
    words: str | Sequence[str],
    lexicons: PathLike | Sequence[PathLike] = (),
    *,
    language: str = "en-GB",
    alphabet: str | None = None,
    symbols: PathLike | None = None,
) -> list[Listing]:
    """Each word's readings in the lexicons, the last first, and then its built-in ones.

    Transcriptions are as their lexicon gives them, or SAMPA, unless `alphabet` names another.
    """
    symbol_map = read_symbol_map(symbols) if symbols else None
    paths = [lexicons] if isinstance(lexicons, str | os.PathLike) else lexicons
    loaded = [load_lexicon(path, symbol_map) for path in paths][::-1]
    chosen = alphabet_named(alphabet) if alphabet else None
    spellings = [" ".join(word.split()) for word in ([words] if isinstance(words, str) else words)]
    return [each for word in spellings for each in _listings(word, loaded, language, chosen)]


def _listings(
    word: str, lexicons: Sequence[Lexicon], language: str, alphabet: Alphabet | None
) -> list[Listing]:
    found = [
        each for lexicon in lexicons for each in _in_lexicon(word, lexicon, language, alphabet)
    ]
    if " " in word:
        # A phrase that no lexicon holds is said word by word.
        parts = (_listings(part, lexicons, language, alphabet) for part in word.split())
        return found or [each for part in parts for each in part]
    try:
        built_in = list(_built_in(word, language, alphabet or Alphabet.SAMPA))
    except ProsynthError:
        if not found:
            raise
        built_in = []
    # A guess is of interest only when it is what would be said.
    return found + [each for each in built_in if not (found and each.notes)]


def _built_in(word: str, language: str, alphabet: Alphabet) -> Iterator[Listing]:
    for found in builtin.variants(word, language):
        parts = (found.pronunciation,)
        text = write_transcription(parts, alphabet, language)
        notes = ("guessed",) if found.guessed else ()
        yield Listing(word, text, _syllables(parts), found.source, notes)


def _in_lexicon(
    word: str, lexicon: Lexicon, language: str, alphabet: Alphabet | None
) -> Iterator[Listing]:
    found = lexicon.index.find(word)
    entries = {id(entry): entry for grapheme, entry in found if spells(word, grapheme, entry)}
    for entry in entries.values():
        if not entry.readings:
            yield Listing(word, "", "", str(lexicon.place(entry.line)), tuple(_notes(entry)))
        for reading in entry.by_preference():
            if entry.special and isinstance(reading, Phonemes) and not reading.syllables:
                text, syllables = reading.text, ""
            else:
                text, syllables = _shown(reading, word, lexicon, language, alphabet)
            notes = (*_reading_notes(reading, entry), *_notes(entry))
            yield Listing(word, text, syllables, str(lexicon.place(reading.line)), notes)


def _shown(
    reading: Reading, word: str, lexicon: Lexicon, language: str, alphabet: Alphabet | None
) -> tuple[str, str]:
    if isinstance(reading, Alias):
        return f"<{reading.text}>", ""
    if isinstance(reading, Audio):
        return f"audio:{reading.source}", ""
    if not reading.syllables and not (lexicon.is_english and reading.alphabet):
        source = find_alphabet(reading.alphabet or "")
        return transliterated(reading.text, source, alphabet) or reading.text, ""
    try:
        parts = transcription_of(reading, lexicon, word, language)
    except ProsynthError as error:
        warn(error.message, error.place)
        return reading.text, ""
    if alphabet or reading.syllables:
        return write_transcription(parts, alphabet or Alphabet.SAMPA, language), _syllables(parts)
    return reading.text, _syllables(parts)


def _reading_notes(reading: Reading, entry: Entry) -> Iterator[str]:
    if reading.prefer:
        yield "preferred"
    if any(isinstance(each, Phonemes) and each.likelihood != 1 for each in entry.readings):
        shares = zip(entry.readings, entry.probabilities(), strict=True)
        yield from (f"probability={share:.3g}" for each, share in shares if each is reading)


def _notes(entry: Entry) -> Iterator[str]:
    given = {
        "role": " ".join(entry.roles),
        "say-as": entry.say_as,
        "scope": None if entry.scope is Scope.GLOBAL else entry.scope,
        "lemma": " ".join(entry.lemmas),
        "special": entry.special,
    }
    return (f"{name}={value}" for name, value in given.items() if value)


def _syllables(parts: Transcription) -> str:
    return " ".join(
        f"({part.ms / 1000:g})"
        if isinstance(part, Pause)
        else ".".join(map(_syllable, syllabify(part)))
        for part in parts
    )


def _syllable(syllable: Syllable) -> str:
    own = len(syllable.coda) - syllable.shared
    shared = f"[{''.join(syllable.coda[own:])}]" if syllable.shared else ""
    phones = (*syllable.onset, syllable.nucleus, *syllable.coda[:own], shared, *syllable.appendix)
    return _STRESS_MARKS.get(syllable.stress, "") + "".join(phones)
