"""What formats without entries or options of their own have in common."""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace

from prosynth.lexicon.formats.reports import Problems
from prosynth.lexicon.model import Alias, Entry, Lexicon
from prosynth.phonology.alphabets import Alphabet, read_label
from prosynth.support.errors import ProsynthError

_SILENT = {"spn": "unknown", "nsn": "noise", "sil": "silence", "sp": "silence"}
NOT_SPEECH = {
    written: kind for symbol, kind in _SILENT.items() for written in (symbol, symbol.upper())
}
"""What an aligner's dictionary gives for unknown words, noise and silence."""

_ORDINARY_WORDS = re.compile(
    r"[A-Za-z][a-z']*(?:[ ,.-]+[A-Za-z][a-z']*|[ -]\d+)*[.!?]?|(?:[A-Z]\.? ?)+"
    # A newspaper's respelling, with capitals for stress.
    r"|(?:[a-z]+|[A-Z]+)(?:-(?:[a-z]+|[A-Z]+))+"
)
_VARIANT = re.compile(r"(?<=.)\(\d+\)$")
_BETWEEN_VARIANTS = re.compile(r"(?<=[/\]])\s*[,;~]\s*(?=[/\[])")


def headword(text: str) -> str:
    """A word without the number of its variant, as in `read(2)`."""
    return _VARIANT.sub("", text) if text.endswith(")") else text


def variants_in(text: str) -> list[str]:
    """The transcriptions of a list such as `/ˈeɪ/, /ə/`."""
    return _BETWEEN_VARIANTS.split(text) if text.startswith(("/", "[")) else [text]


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


def read_lines(
    lines: Iterable[str],
    lexicon: Lexicon,
    problems: Problems,
    comment_marks: tuple[str, ...],
    entry_of: Callable[[str, int, tuple[str, ...]], Entry],
) -> None:
    """Add the entry of each line, made from its text, its number and the comments above it."""
    comments: list[str] = []
    for number, line in enumerate(map(str.strip, lines), 1):
        if f"{line} ".startswith(comment_marks):
            comments.append(line.lstrip("".join(comment_marks)).strip())
        elif line:
            try:
                add_line(lexicon, entry_of(line, number, tuple(comments)))
                comments.clear()
            except ProsynthError as error:
                problems.skip(error, number)
    lexicon.comments += comments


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
