"""Which of a spreadsheet's columns hold the words, the pronunciations and the aliases."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from prosynth.phonology.alphabets import Alphabet, find_alphabet, guess_alphabet

_WORD_HEADINGS = {"word", "words", "grapheme", "spelling", "orthography", "term", "text", "name"}
_PHONEME_HEADINGS = {"pronunciation", "phoneme", "phonemes", "phones", "transcription", "phonetic"}
_ALIAS_HEADINGS = {"alias", "replacement", "say", "respelling", "expansion"}
_MOST_COLUMNS = 10
_ROW_NUMBER = re.compile(r"\d*\.?")
# What transcriptions have and spellings lack, in the IPA, in SAMPA and in ARPAbet.
_PHONETIC = re.compile(
    r"[\u0250-\u02b8ˈˌː]|^/.+/$"
    r'|^[^"]*"[^"]+$|\{|[A-Za-z]@[^.]*$|[iuAO3]:(?!\d)'
    r"|^(?=.*\b[AEIOU][A-Z][012]?\b)(?:[A-Z]{1,2}[012]? )+[A-Z]{1,2}[012]?$"
)


class Columns(NamedTuple):
    word: int = 0
    phonemes: int | None = 1
    alias: int | None = None
    alphabet: Alphabet | None = None


class Row(NamedTuple):
    line: int
    cells: list[str]

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""


def headed_columns(row: Row) -> Columns | None:
    """The columns that a row names, if it is a heading."""
    names = [set(re.findall(r"[\w-]+", cell.lower())) for cell in row.cells]
    alphabets = [next(filter(None, map(find_alphabet, sorted(name))), None) for name in names]
    word, phonemes, alias = (
        next(
            (column for column, name in enumerate(names) if name & headings and len(name) < 4), None
        )
        for headings in (_WORD_HEADINGS, _PHONEME_HEADINGS, _ALIAS_HEADINGS)
    )
    phonemes = next((column for column, found in enumerate(alphabets) if found), phonemes)
    if word is None or {phonemes, alias} <= {None, word}:
        return None
    return Columns(word, phonemes, alias, None if phonemes is None else alphabets[phonemes])


def guessed_columns(rows: Sequence[Row]) -> Columns:
    """With no heading they are the first two, unless another plainly holds the transcriptions."""
    width = min(_MOST_COLUMNS, max((len(row.cells) for row in rows), default=0))
    columns = [[row.cell(column) for row in rows] for column in range(width)]
    phonetic = [column for column, cells in enumerate(columns) if _are_transcriptions(cells)]
    if not phonetic or 1 in phonetic:
        return Columns()
    others = [column for column in range(width) if column not in phonetic]
    worded = [column for column in others if not all(map(_ROW_NUMBER.fullmatch, columns[column]))]
    return Columns((worded or others)[0], phonetic[0]) if others else Columns()


def _are_transcriptions(cells: list[str]) -> bool:
    plain = [cell for cell in cells if _PHONETIC.search(cell) and guess_alphabet(cell)]
    return 2 * len(plain) > len(cells)
