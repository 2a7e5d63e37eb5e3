"""Phonetic alphabets, read into the inventory's phones and written from them."""

from prosynth.phonology.alphabets.labels import (
    Label,
    detect_alphabet,
    detect_transcriptions,
    guess_alphabet,
    read_label,
)
from prosynth.phonology.alphabets.reading import (
    Transcription,
    check_transcription,
    doubtful_transcriptions,
    read_transcription,
)
from prosynth.phonology.alphabets.splitting import Pause, has_near_sounds, is_spaced
from prosynth.phonology.alphabets.symbol_maps import read_symbol_map
from prosynth.phonology.alphabets.tables import Alphabet, SymbolMap, alphabet_named, find_alphabet
from prosynth.phonology.alphabets.transliteration import transliterated
from prosynth.phonology.alphabets.writing import write_transcription

__all__ = [
    "Alphabet",
    "Label",
    "Pause",
    "SymbolMap",
    "Transcription",
    "alphabet_named",
    "check_transcription",
    "detect_alphabet",
    "detect_transcriptions",
    "doubtful_transcriptions",
    "find_alphabet",
    "guess_alphabet",
    "has_near_sounds",
    "is_spaced",
    "read_label",
    "read_symbol_map",
    "read_transcription",
    "transliterated",
    "write_transcription",
]
