"""The texts of recordings: tables of IDs and texts, or one small file beside each TextGrid."""

import csv
import re
from collections import Counter
from contextlib import suppress

from prosynth.support.decoding import PathLike, display_name, read_text
from prosynth.support.errors import Place, ProsynthError

_FESTVOX_PROMPT = re.compile(r'\(\s*(\S+)\s+"(.*)"\s*\)')
_FIRST_DELIMITER = re.compile(r'(?:"[^"]*"|[^\s,;]+)\s?([,;])')
_FILE_EXTENSION = re.compile(r"\.(wav|flac|mp3|ogg|aiff?|textgrid|txt|lab)$", re.IGNORECASE)
_TEXT_HEADINGS = {"text", "sentence", "transcript", "transcription", "prompt"}
_ID_HEADINGS = {"id", "file", "filename", "file_name", "path", "utterance"}


def read_transcripts(path: PathLike) -> dict[str, str]:
    """Texts by lower-case ID, from Festvox prompts or a table with an ID on each line."""
    numbered = enumerate(read_text(path).split("\n"), 1)
    lines = {number: line.strip() for number, line in numbered if line.strip(" \t,;|")}
    delimiter = _delimiter(list(lines.values()))
    rows = _rows(lines, delimiter)
    id_column, text_column = _named_columns(rows)

    texts: dict[str, str] = {}
    for number, row in rows.items():
        if len(row) <= max(1, id_column, text_column or 0):
            continue
        identifier = _FILE_EXTENSION.sub("", re.split(r"[/\\]", row[id_column])[-1]).lower()
        text = _unnamed_text(row, delimiter) if text_column is None else row[text_column]
        if texts.setdefault(identifier, text) != text:
            message = f"{row[id_column]} already has a different text"
            raise ProsynthError(message, Place(display_name(path), number))
    if not texts:
        raise ProsynthError("no line holds an ID and then a text", Place(display_name(path)))
    return texts


def _delimiter(lines: list[str]) -> str:
    """What most lines put after their ID."""

    def vote(line: str) -> str:
        for delimiter in "|\t":
            if delimiter in line:
                return delimiter
        match = _FIRST_DELIMITER.match(line)
        return match[1] if match else " "

    votes = Counter(map(vote, lines))
    return max("|\t;, ", key=votes.__getitem__)


def _rows(lines: dict[int, str], delimiter: str) -> dict[int, list[str]]:
    """The fields of each row, by line number. In well-formed CSV a row may take several lines."""
    if delimiter in ",;":
        numbers, ended = list(lines), (f"{line}\n" for line in lines.values())
        reader = csv.reader(ended, delimiter=delimiter, strict=True, skipinitialspace=True)
        records = ((reader.line_num, row) for row in reader)
        with suppress(csv.Error):
            return {numbers[end - 1]: list(map(str.strip, row)) for end, row in records}
    return {number: _fields(line, delimiter) for number, line in lines.items()}


def _fields(line: str, delimiter: str) -> list[str]:
    if prompt := _FESTVOX_PROMPT.fullmatch(line):
        return [prompt[1], prompt[2].replace('\\"', '"')]
    if delimiter == " ":
        return line.split(maxsplit=1)
    try:
        fields = next(csv.reader([line], delimiter=delimiter, strict=True, skipinitialspace=True))
    except csv.Error:
        # LJ Speech, among others, leaves the quotation marks of its texts unescaped.
        fields = line.split(delimiter)
    return [field.strip() for field in fields]


def _named_columns(rows: dict[int, list[str]]) -> tuple[int, int | None]:
    """The columns of ID and text, as a heading near the top names them."""
    for row in list(rows.values())[:3]:
        names = [field.lower() for field in row]
        # Under `id,text` the text is the rest of the line, whether or not its commas are quoted.
        if _TEXT_HEADINGS.intersection(names if len(names) > 2 else names[:-1]):
            identifiers = [column for column, name in enumerate(names) if name in _ID_HEADINGS]
            texts = [column for column, name in enumerate(names) if name in _TEXT_HEADINGS]
            return (identifiers or [int(texts[0] == 0)])[0], texts[0]
    return 0, None


def _unnamed_text(row: list[str], delimiter: str) -> str:
    if delimiter in ",;":
        return f"{delimiter} ".join(filter(None, row[1:]))
    # Of a text as printed and as spoken, the second has the more letters.
    return max(reversed(row[1:]), key=lambda field: sum(map(str.isalpha, field)))
