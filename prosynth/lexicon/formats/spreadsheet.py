"""Two columns saved from a spreadsheet: a word, and its pronunciation or its alias."""

import csv
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress

from prosynth.lexicon.formats.columns import Columns, Row, guessed_columns, headed_columns
from prosynth.lexicon.formats.lines import (
    NOT_SPEECH,
    add_line,
    headword,
    infer_case,
    is_respelling,
    variants_in,
)
from prosynth.lexicon.formats.reports import Problems
from prosynth.lexicon.model import Alias, Entry, Lexicon, Phonemes, Reading
from prosynth.lexicon.respelling import Respeller
from prosynth.phonology.alphabets import Alphabet, detect_transcriptions
from prosynth.support.errors import warn
from prosynth.support.tables import spreadsheet_safe

_DELIMITERS = "\t;,"
_QUOTED_CELL = re.compile(r'^".*"\t|\t".*"$', re.MULTILINE)
_WITHIN_QUOTES = re.compile(r'(?<![^\t,;\n])"(?:[^"\n]|"")*+"(?![^\t,;\n])')
_MOST_LINES_IN_CELL = 10
_SAMPLE = 300
_MOST_TITLE_ROWS = 5
# Below this share, they are more likely a dictionary's bad lines.
_LEAST_ALIASES = 0.1


def delimiter_of(head: str) -> str | None:
    """What parts the cells of most rows, if anything does."""
    if declared := re.match(r'"?sep=(.)', head):
        return declared[1]
    bare = _WITHIN_QUOTES.sub("x", head)
    lines = [line for line in bare.splitlines() if line.strip() and not line.startswith(";;;")]
    return next(
        (each for each in _DELIMITERS if 2 * sum(each in line for line in lines) > len(lines)), None
    )


def looks_like(head: str) -> bool:
    """An aligner's dictionary has tabs too, but no heading, quotes or aliases."""
    delimiter = delimiter_of(head)
    if delimiter != "\t":
        return delimiter is not None
    rows = _rows(head, delimiter)
    if any(map(headed_columns, rows[:_MOST_TITLE_ROWS])) or _QUOTED_CELL.search(head):
        return True
    cells = [row.cell(1) for row in rows[:_SAMPLE] if row.cell(1) not in NOT_SPEECH]
    return sum(map(is_respelling, cells)) > _LEAST_ALIASES * len(cells)


def read(text: str, lexicon: Lexicon, problems: Problems) -> None:
    rows = _rows(text, delimiter_of(text[: 1 << 14]) or max(_DELIMITERS, key=text.count))
    columns, rows = _columns_and_body(rows, lexicon)
    cells = [cell for row in _sample(rows) if (cell := row.cell(columns.phonemes))]
    alphabet = columns.alphabet or _alphabet(cells, lexicon)
    for row in rows:
        word = headword(row.cell(columns.word))
        readings = tuple(_readings(row, columns, alphabet))
        if word and readings:
            add_line(lexicon, Entry((word,), readings, row.line))
        else:
            missing = f"a pronunciation for {word!r}" if word else "a word"
            problems.add(f"expected {missing}; the row is left out", row.line)
    infer_case(lexicon)


def _columns_and_body(rows: list[Row], lexicon: Lexicon) -> tuple[Columns, list[Row]]:
    for position, row in enumerate(rows[:_MOST_TITLE_ROWS]):
        if columns := headed_columns(row):
            return columns, rows[position + 1 :]
    columns = guessed_columns(_sample(rows))
    if columns != Columns() and columns.phonemes is not None:
        warn(
            f"there is no heading, so column {columns.word + 1} is read as the words"
            f" and column {columns.phonemes + 1} as their pronunciations",
            lexicon.place(rows[0].line),
        )
    return columns, rows


def _sample(rows: list[Row]) -> list[Row]:
    return rows[:: len(rows) // _SAMPLE + 1]


def _rows(text: str, delimiter: str) -> list[Row]:
    lines, rows, done = text.split("\n"), [], 0
    while done < len(lines):
        cells, length = lines[done].split(delimiter), 1
        if '"' in lines[done]:
            ahead = (line.strip(" ") + "\n" for line in lines[done : done + _MOST_LINES_IN_CELL])
            reader = csv.reader(ahead, delimiter=delimiter, strict=True, skipinitialspace=True)
            # A quotation mark that is never closed is SAMPA's stress mark.
            with suppress(csv.Error):
                cells, length = next(reader), reader.line_num
        cells = [_unguarded(" ".join(cell.split())) for cell in cells]
        if any(cells) and not cells[0].startswith("sep="):
            rows.append(Row(done + 1, cells))
        done += length
    return rows


def _unguarded(cell: str) -> str:
    """A cell without the apostrophe that kept a spreadsheet from running it."""
    return cell[1:] if cell[:1] == "'" and spreadsheet_safe(cell[1:]) == cell else cell


def _alphabet(cells: Sequence[str], lexicon: Lexicon) -> Alphabet | None:
    """Ordinary words can be read as IPA or SAMPA too, so they are no evidence of either."""
    telling = [text for cell in cells for text in variants_in(cell) if not is_respelling(text)]
    return detect_transcriptions(telling, lexicon.symbols)


def _readings(row: Row, columns: Columns, alphabet: Alphabet | None) -> Iterator[Reading]:
    if cell := row.cell(columns.phonemes):
        guessing = columns.alphabet is None and columns.alias is None
        if alphabet is None or (guessing and is_respelling(cell, alphabet)):
            yield Alias(cell, row.line)
        else:
            yield from (Phonemes(text, alphabet, row.line) for text in variants_in(cell))
    if cell := row.cell(columns.alias):
        yield Alias(cell, row.line)


def write(lexicon: Lexicon, respeller: Respeller, delimiter: str = ",") -> Iterator[str]:
    alphabet = respeller.main_alphabet()
    rows = [
        (word, "", reading.text) if isinstance(reading, Alias) else (word, reading.text, "")
        for entry in respeller.entries()
        if not entry.special
        for word in filter(None, entry.graphemes)
        for reading in respeller.into(entry, alphabet).by_preference()
        if isinstance(reading, Alias) or (isinstance(reading, Phonemes) and reading.alphabet)
    ]
    filled = [column for column in (1, 2) if any(row[column] for row in rows)] or [1]
    lines = [("word", alphabet or "pronunciation", "alias"), *rows]
    # Without a byte-order mark, Excel takes UTF-8 for the local code page.
    mark = "" if all(cell.isascii() for row in rows for cell in row) else "\ufeff"
    for row in lines:
        yield mark + delimiter.join(_quoted(row[column]) for column in (0, *filled))
        mark = ""


def _quoted(cell: str) -> str:
    safe = str(spreadsheet_safe(cell))
    return '"' + safe.replace('"', '""') + '"' if re.search('[",;]', safe) else safe
