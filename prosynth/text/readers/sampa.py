"""SAMPA with ProSynth's marks, an utterance a line."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from prosynth.phonology.alphabets import Alphabet, Pause, read_transcription
from prosynth.phonology.alphabets.splitting import is_nucleus, split_symbols
from prosynth.phonology.alphabets.tables import symbol_table
from prosynth.phonology.inventory import PHONES
from prosynth.phonology.pronunciation import PRIMARY, UNSTRESSED
from prosynth.support.errors import Place, ProsynthError
from prosynth.text.readers.marks import BOUNDARY_MARKS
from prosynth.text.tokens import Boundary, Event, Sentence, Word, timed_break

# X-SAMPA's r\ is no foot boundary, and a comma or a stop is punctuation only after a word.
_END = r"/|(?<!r)\\|(?<=\S)[,.;!](?!\S)"
_PIECE = rf"(?P<end>{_END})|(?:(?!{_END})\S)+"
_SPACED_PIECE = r"(?P<end>[/\\])|[^\s/\\](?:[^/\\]*[^\s/\\])?"
_ACCENT = {"en-GB": re.compile("`"), "en-US": re.compile("(?<![3@])`")}


@dataclass
class _Chunk:
    """One word's symbols, or a boundary mark, and the columns that they cover."""

    text: str
    start: int
    end: int


def read_sampa(text: str, name: str, language: str) -> Iterator[Sentence]:
    offset = 0
    for number, line in enumerate(text.split("\n"), 1):
        if items := _read_line(line, offset, Place(name, number), language):
            yield Sentence("", items, {"LANG": language})
        offset += len(line) + 1


def _read_line(
    line: str, offset: int, place: Place, language: str
) -> list[Word | Boundary | Event]:
    accent = _ACCENT[language]
    marked = bool(accent.search(line))
    # Where the author marks stress at all, a monosyllable without a mark has none.
    like = (UNSTRESSED,) if marked or re.search("['\",%]", line) else ()
    items: list[Word | Boundary | Event] = []
    for chunk in _chunks(line, accent):
        if chunk.text in BOUNDARY_MARKS:
            items.append(Boundary(BOUNDARY_MARKS[chunk.text]))
            continue
        here = place._replace(column=chunk.start + 1)
        accented = bool(accent.search(chunk.text))
        # With no other mark, the back-quote also shows where the stress is.
        stress = "" if re.search("['\"]", chunk.text) else '"'
        symbols = accent.sub("", accent.sub(stress, chunk.text, count=1))
        span = {"FROM": str(offset + chunk.start), "TO": str(offset + chunk.end)}
        for part in read_transcription(symbols, Alphabet.SAMPA, language, here, like=lambda: like):
            if isinstance(part, Pause):
                items.append(timed_break(part.ms))
                continue
            if not part.stresses:
                raise ProsynthError(f"{chunk.text!r} has no vowel or syllabic consonant", here)
            stressed = PRIMARY in part.stresses
            attributes = {"FUNCTION_WORD": "N" if stressed else "Y", **span}
            items.append(
                Word(accent.sub("", chunk.text), part, accented if marked else stressed, attributes)
            )
    return items if any(isinstance(item, Word) for item in items) else []


def _pieces(line: str, accent: re.Pattern[str]) -> Iterator[_Chunk]:
    """Spaces and boundary marks divide a line, and so does each accent of a word but the first."""
    spaced = all(_is_one_phone(each) for each in line.split())
    for found in re.finditer(_SPACED_PIECE if spaced else _PIECE, line):
        if found["end"]:
            yield _Chunk("/" if found["end"] in ",.;!" else found["end"], *found.span())
            continue
        cuts = [each.start() for each in accent.finditer(line, *found.span())][1:]
        for start, end in pairwise([found.start(), *cuts, found.end()]):
            yield _Chunk("".join(line[start:end].split()), start, end)


def _is_one_phone(symbols: str) -> bool:
    bare = symbols.lstrip("`'\",%")
    return not bare or bare in PHONES or bare in BOUNDARY_MARKS


def _chunks(line: str, accent: re.Pattern[str]) -> list[_Chunk]:
    """The words and marks. Symbols with no vowel join the next word, or else the last."""
    chunks: list[_Chunk] = []
    voiced = True
    for piece in _pieces(line, accent):
        is_mark = piece.text in BOUNDARY_MARKS
        if is_mark:
            _join_back(chunks, voiced)
        if voiced or is_mark:
            chunks.append(piece)
        else:
            chunks[-1] = _Chunk(chunks[-1].text + piece.text, chunks[-1].start, piece.end)
        voiced = is_mark or _has_nucleus(piece.text)
    _join_back(chunks, voiced)
    return chunks


def _has_nucleus(symbols: str) -> bool:
    table = symbol_table(Alphabet.SAMPA, None)
    return any(is_nucleus(item) for _, item in split_symbols(table.clean(symbols), table))


def _join_back(chunks: list[_Chunk], voiced: bool) -> None:
    if not voiced and len(chunks) > 1 and chunks[-2].text not in BOUNDARY_MARKS:
        last = chunks.pop()
        chunks[-1] = _Chunk(chunks[-1].text + last.text, chunks[-1].start, last.end)
