"""Words and pauses, spelt in any alphabet."""

from collections.abc import Iterator, Sequence

from prosynth.phonology.alphabets.splitting import STRESS_DIGITS, STRESS_MARKS, Pause
from prosynth.phonology.alphabets.tables import (
    Alphabet,
    Mark,
    SymbolMap,
    SymbolTable,
    common_table,
    symbol_table,
)
from prosynth.phonology.inventory import NUCLEI
from prosynth.phonology.pronunciation import Pronunciation
from prosynth.phonology.syllables import syllabify

_MARK_OF_STRESS = {stress: mark for mark, stress in STRESS_MARKS.items()}
_DIGIT_OF_STRESS = {stress: digit for digit, stress in STRESS_DIGITS.items()}


def write_transcription(
    parts: Sequence[Pronunciation | Pause],
    alphabet: Alphabet,
    language: str | None = "en-GB",
    symbols: SymbolMap | None = None,
    spaced: bool = False,
) -> str:
    """A transcription. With `spaced`, spaces part the phones in every alphabet."""
    table = symbol_table(alphabet, language, symbols)
    spaced = spaced or table.spaced
    written = [
        _pause(part) if isinstance(part, Pause) else _word(part, table, spaced) for part in parts
    ]
    return (f" {table.marks[Mark.WORD]} " if spaced else " ").join(written)


def _pause(pause: Pause) -> str:
    names = (name for name, ms in common_table()["pauses"].items() if ms == pause.ms)
    return next((name for name in names if name.startswith("(")), f"({pause.ms / 1000})")


def _word(word: Pronunciation, table: SymbolTable, spaced: bool) -> str:
    if spaced:
        return " ".join(_spaced_symbols(word, table))
    boundaries = _boundaries(word)
    syllables = syllabify(word)
    starts = (0, *Pronunciation.of_syllables(syllables).boundaries)
    stresses = dict(zip(starts, (syllable.stress for syllable in syllables), strict=True))
    text = previous = ""
    for index, phone in enumerate(word.phones):
        symbol = table.spellings[phone]
        mark = _stress_mark(stresses.get(index), table)
        if index in boundaries or (not mark and _run_together(previous, symbol, table)):
            # Before a consonant, a stress mark shows the boundary by itself.
            text += table.marks[Mark.SYLLABLE] if not mark or phone in NUCLEI else ""
        text += mark + symbol
        previous = symbol
    return text


def _spaced_symbols(word: Pronunciation, table: SymbolTable) -> Iterator[str]:
    boundaries = _boundaries(word)
    stresses = iter(word.stresses)
    for index, phone in enumerate(word.phones):
        # Dictionaries of spaced phones have no place for a boundary, but Voxygen's has.
        if index in boundaries and table.spaced and Mark.PRIMARY in table.marks:
            yield table.marks[Mark.SYLLABLE]
        first, *rest = table.spellings[phone].split()
        if phone in NUCLEI:
            first = _with_stress(first, next(stresses), table)
        yield from (first, *rest)


def _with_stress(vowel: str, stress: int, table: SymbolTable) -> str:
    if Mark.PRIMARY_DIGIT in table.marks:
        return vowel + table.marks[_DIGIT_OF_STRESS[stress]]
    mark = _stress_mark(stress, table)
    return f"{mark} {vowel}" if mark and table.spaced else mark + vowel


def _stress_mark(stress: int | None, table: SymbolTable) -> str:
    return table.marks[_MARK_OF_STRESS[stress]] if stress else ""


def _boundaries(word: Pronunciation) -> frozenset[int]:
    """Of a whole syllabification, only what would not be found again needs marking."""
    if word.syllables is None:
        return frozenset(word.boundaries)
    if syllabify(Pronunciation(word.phones, word.stresses)) == word.syllables:
        return frozenset()
    joins = zip(word.boundaries, word.syllables, strict=False)
    return frozenset(boundary for boundary, before in joins if not before.shared)


def _run_together(first: str, second: str, table: SymbolTable) -> bool:
    """Whether two symbols would be read as others, like t and ʃ in "nutshell"."""
    longest = table.token.match(first + second)
    return bool(first and longest and longest.end() > len(first))
