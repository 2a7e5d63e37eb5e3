"""A lexicon written in any format, with a list of what that format could not hold."""

import gzip
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import PurePath
from typing import NamedTuple

from prosynth.lexicon.files import Reader, load_lexicon, no_garbage_collection
from prosynth.lexicon.formats import bliss, dictionaries, exc, native, pls, pls_writing, spreadsheet
from prosynth.lexicon.formats.reports import Problems
from prosynth.lexicon.losses import Loss, find_losses
from prosynth.lexicon.model import Lexicon, Phonemes
from prosynth.lexicon.recordings import move_recordings
from prosynth.lexicon.respelling import Respeller
from prosynth.phonology.alphabets import Alphabet, alphabet_named, find_alphabet, read_symbol_map
from prosynth.support.decoding import PathLike
from prosynth.support.errors import ProsynthError
from prosynth.support.output import writing


class _Format(NamedTuple):
    read: Reader
    write: Callable[[Lexicon, Respeller], Iterator[str]]
    suffixes: tuple[str, ...]
    only_alphabet: Alphabet | None = None


FORMATS = {
    "bliss": _Format(bliss.read, bliss.write, (".bliss", ".bliss.xml", ".xml.gz")),
    "pls": _Format(pls.read, pls_writing.write, (".pls", ".pls.xml")),
    "prosynth": _Format(native.read, native.write, (".xml",), Alphabet.SAMPA),
    "exc": _Format(exc.read, exc.write, (".exc",), Alphabet.VOXYGEN),
    "cmudict": _Format(
        dictionaries.read, dictionaries.write_cmudict, (".dict", ".cmudict"), Alphabet.ARPABET
    ),
    "mfa": _Format(dictionaries.read, dictionaries.write_mfa, (".mfa", ".txt")),
    "csv": _Format(spreadsheet.read, spreadsheet.write, (".csv",)),
    "tsv": _Format(spreadsheet.read, partial(spreadsheet.write, delimiter="\t"), (".tsv",)),
}


def format_of(path: PathLike) -> str | None:
    """The format that a file's name suggests."""
    name = PurePath(path).name.lower()
    for ending in (name, name.removesuffix(".gz")):
        for each, form in FORMATS.items():
            if ending.endswith(form.suffixes):
                return each
    return None


def convert_lexicon(
    source: PathLike,
    target: PathLike | None,
    to: str | None = None,
    *,
    alphabet: str | None = None,
    language: str | None = None,
    symbols: PathLike | None = None,
) -> list[Loss]:
    """Write a lexicon file in another format, and give what that could not hold.

    The format is `to`, or else the one that the target's name suggests. A name that ends in `.gz`
    is gzipped, and None is standard output. `language` replaces the one that the source names.
    Recordings are named so that the new file still finds them. If the format can hold no entry at
    all, that is an error.
    """
    to = to or (format_of(target) if target else None)
    if to not in FORMATS:
        raise ProsynthError(f"name the format to write: one of {', '.join(FORMATS)}")
    lexicon = load_lexicon(source, read_symbol_map(symbols) if symbols else None)
    lexicon.language = language or lexicon.language
    if target is not None and target != "-":
        move_recordings(lexicon, target)
    text, losses = write_lexicon(lexicon, to, alphabet_named(alphabet) if alphabet else None)
    packed = str(target).lower().endswith(".gz")
    with writing(target) as stream:
        stream.write(gzip.compress(text.encode(), 6, mtime=0) if packed else text.encode())
    return losses


def write_lexicon(
    lexicon: Lexicon, to: str, alphabet: Alphabet | None = None
) -> tuple[str, list[Loss]]:
    """The text of a file. The losses are found by reading it back, so that none goes untold."""
    form = FORMATS[to]
    if alphabet and form.only_alphabet not in (None, alphabet):
        raise ProsynthError(f"the {to} format is always in {form.only_alphabet}, not {alphabet}")
    with no_garbage_collection():
        lines = form.write(lexicon, Respeller(lexicon, alphabet))
        text = "".join(f"{line}\n" for line in lines)
        copy = Lexicon(lexicon.name, symbols=lexicon.symbols)
        form.read(text.removeprefix("\ufeff"), copy, Problems(lexicon.name))
        losses = find_losses(lexicon, copy)
    if lexicon.entries and not copy.entries:
        causes = "; ".join(map(str, losses))
        raise ProsynthError(
            f"{to} can hold none of these entries, so nothing is written (not kept: {causes})",
            lexicon.place(None),
        )
    if alphabet and to == "pls" and (others := _in_other_alphabets(copy, alphabet)):
        losses.append(Loss(f"the change to {alphabet} (these are written as they were)", others))
    return text, losses


def _in_other_alphabets(lexicon: Lexicon, alphabet: Alphabet) -> tuple[tuple[str, None], ...]:
    return tuple(
        (entry.graphemes[0], None)
        for entry in lexicon.entries
        if any(
            isinstance(reading, Phonemes) and find_alphabet(reading.alphabet or "") != alphabet
            for reading in entry.readings
        )
    )
