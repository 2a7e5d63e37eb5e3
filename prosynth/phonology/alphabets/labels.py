"""Single phone labels, as aligners write them, and telling which alphabet they are in."""

from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from prosynth.phonology.alphabets.splitting import (
    STRESS_DIGITS,
    STRESS_MARKS,
    Pause,
    split_symbols,
)
from prosynth.phonology.alphabets.tables import Alphabet, Mark, Sound, SymbolMap, symbol_table
from prosynth.phonology.pronunciation import UNSTRESSED

_STRESSES = STRESS_MARKS | STRESS_DIGITS
# Where several read a set of labels equally well, the earliest is taken.
_PREFERENCE = (Alphabet.ARPABET, Alphabet.SAMPA, Alphabet.IPA, Alphabet.VOXYGEN)
_LEAST_SHARE = 0.6


class Label(NamedTuple):
    phones: tuple[str, ...]
    stress: int | None
    """None when the label does not say."""
    exact: bool
    """False for a sound that English lacks."""


@lru_cache(maxsize=1 << 12)
def read_label(label: str, alphabet: Alphabet, language: str = "en-US") -> Label | None:
    """What one label stands for, or None if it is not one phone symbol, as `sil` is not."""
    table = symbol_table(alphabet, language)
    clean = table.clean(label)
    if not table.readable.fullmatch(clean):
        return None
    items = [item for _, item in split_symbols(clean, table, parted=True)]
    sounds = [item for item in items if isinstance(item, Sound)]
    if len(sounds) != 1 or any(isinstance(item, Pause) for item in items):
        return None
    marks = (item for item in items if isinstance(item, Mark) and item in _STRESSES)
    stress = next((_STRESSES[mark] for mark in marks), None)
    sound = sounds[0]
    by_stress = {None: sound.phones, UNSTRESSED: sound.weak}
    return Label(by_stress.get(stress, sound.stressed), stress, sound.exact)


def detect_alphabet(labels: Iterable[str]) -> Alphabet | None:
    """The alphabet in which most of the labels are English phones, if there is one."""
    counts = Counter(label for label in labels if any(map(_is_letter, label)))

    def score(alphabet: Alphabet) -> float:
        read = ((read_label(label, alphabet), count) for label, count in counts.items())
        return sum(count * (1 if label.exact else 0.5) for label, count in read if label)

    best = max(_PREFERENCE, key=score)
    return best if counts and score(best) >= _LEAST_SHARE * counts.total() else None


def _is_letter(character: str) -> bool:
    return character.isalnum() or character in "@{}?&"


def guess_alphabet(text: str) -> Alphabet | None:
    """The alphabet of a transcription that names none, if any can read all of it."""
    return detect_transcriptions([text])


def detect_transcriptions(
    texts: Iterable[str], symbols: SymbolMap | None = None
) -> Alphabet | None:
    """The alphabet that reads the most of these transcriptions, and best, if it reads half."""
    sample = list(texts)
    scores = {
        alphabet: [_fit(text, alphabet, symbols) for text in sample] for alphabet in _PREFERENCE
    }
    best = max(scores, key=lambda alphabet: sum(scores[alphabet]))
    return best if sample and 2 * sum(map(bool, scores[best])) >= len(sample) else None


def _fit(text: str, alphabet: Alphabet, symbols: SymbolMap | None) -> float:
    """0 for what cannot be read. Foreign sounds, and phones spaced unevenly, count against."""
    table = symbol_table(alphabet, None, symbols)
    clean = table.clean(text)
    if not table.readable.fullmatch(clean):
        return 0
    sounds = [item for _, item in split_symbols(clean, table) if isinstance(item, Sound)]
    if not sounds:
        return 0
    pieces = [piece for piece in clean.split() if any(map(_is_letter, piece))]
    evenly_spaced = len(pieces) == len(sounds)
    return 1 + sum(sound.exact for sound in sounds) / len(sounds) + evenly_spaced
