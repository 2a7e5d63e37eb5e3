"""What formats without entries or options of their own have in common."""

import re
from dataclasses import replace

from prosynth.lexicon.model import Alias, Entry, Lexicon
from prosynth.phonology.alphabets import Alphabet, read_label

NOT_SPEECH = {"spn": "unknown", "sil": "silence", "sp": "silence"}
"""What an aligner's dictionary gives for unknown words, noise and silence."""

_ORDINARY_WORDS = re.compile(
    r"[A-Za-z][a-z']*(?:[ ,.-]+[A-Za-z][a-z']*|[ -]\d+)*[.!?]?|(?:[A-Z]\.? ?)+"
)


def is_respelling(text: str, alphabet: Alphabet = Alphabet.ARPABET) -> bool:
    """Whether text among transcriptions in an alphabet is ordinary words instead."""
    if not _ORDINARY_WORDS.fullmatch(text):
        return False
    pieces = text.split()
    if len(pieces) == 1 and alphabet is not Alphabet.ARPABET:
        return alphabet is Alphabet.IPA and not text.islower()
    return not any(
        all(read_label(piece, each) for piece in pieces) for each in (alphabet, Alphabet.SAMPA)
    )


def add_line(lexicon: Lexicon, entry: Entry) -> None:
    """Add a line's entry, as a variant of the last if only their readings differ."""
    last = lexicon.entries[-1] if lexicon.entries else None
    if last and last.graphemes == entry.graphemes and _settings(last) == _settings(entry):
        last.readings += entry.readings
        last.comments += entry.comments
    else:
        lexicon.entries.append(entry)


def _settings(entry: Entry) -> Entry:
    return replace(entry, readings=(), line=None, comments=())


def infer_case(lexicon: Lexicon) -> None:
    """Where a format cannot say whether case matters, it does if capitals look deliberate.

    So "us" matches "Us", and "US" matches only itself, unless every word is in capitals.
    """
    words = (entry.graphemes for entry in lexicon.entries if not entry.special)
    spellings = {grapheme for graphemes in words for grapheme in graphemes}
    all_capitals = all(spelling == spelling.upper() for spelling in spellings)
    capitalised = {spelling.lower() for spelling in spellings if spelling != spelling.lower()}
    for entry in lexicon.entries:
        if all_capitals:
            entry.ignore_case = not any(isinstance(reading, Alias) for reading in entry.readings)
        elif entry.graphemes:
            entry.ignore_case = (
                entry.graphemes[0].islower() and entry.graphemes[0] not in capitalised
            )
