"""Lexicon files: telling their format, and loading them."""

import gc
import re
import zlib
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import PurePath
from typing import TypeAlias

from prosynth.lexicon.formats import bliss, dictionaries, exc, native, pls, spreadsheet
from prosynth.lexicon.formats.reports import Problems
from prosynth.lexicon.formats.xml_entries import root_tag
from prosynth.lexicon.model import Lexicon, Phonemes
from prosynth.phonology.alphabets import (
    SymbolMap,
    alphabet_named,
    check_transcription,
    doubtful_transcriptions,
)
from prosynth.support.decoding import PathLike, decode, display_name, marked_encoding, read_bytes
from prosynth.support.errors import Place, ProsynthError, warn
from prosynth.support.xml import decode_xml, parse_xml

LARGEST_MB = 256
_GZIP, _ZIP = b"\x1f\x8b", b"PK\x03\x04"
_HEAD = 1 << 16
# An aligner's dictionary can begin with `<unk>`.
_XML = re.compile(r"\s*<(?:[?!]|[\w:.-]+(?:\s+[\w:.-]+\s*=|\s*/?>(?:\s*(?:<|$)|[^\s,;])))")
_JSON = re.compile(r'\s*(?:\[\s*)?\{\s*"[^"\n]*"\s*:')

Reader: TypeAlias = Callable[[str, Lexicon, Problems], None]


def load_lexicon(path: PathLike, symbols: SymbolMap | None = None) -> Lexicon:
    """A lexicon file in any format. Bad entries are left out, each with a warning."""
    return parse_lexicon(read_bytes(path), display_name(path), symbols)


def parse_lexicon(data: bytes, name: str, symbols: SymbolMap | None = None) -> Lexicon:
    """The same for a file's bytes. `name` is its path or URI."""
    lexicon, problems = Lexicon(name, symbols=symbols), Problems(name)
    read, text = _recognised(_unpacked(data, name), name)
    # A large file is not held twice.
    del data
    with no_garbage_collection():
        read(text, lexicon, problems)
        del text
        if lexicon.is_english:
            _check_symbols(lexicon, problems)
        lexicon.index  # noqa: B018 (made now, while it is cheap)
    problems.report(bool(lexicon.entries))
    if not lexicon.entries and not lexicon.inventory:
        warn("this lexicon has no entries", Place(name))
    return lexicon


def _recognised(data: bytes, name: str) -> tuple[Reader, str]:
    """The text, and the reader of the format that it shows, or failing that its name."""
    head = data[:_HEAD].decode(marked_encoding(data) or "latin-1", "ignore").replace("\r", "\n")
    suffix = PurePath(name.lower().removesuffix(".gz")).suffix
    if not head.strip() and len(data) < _HEAD:
        raise ProsynthError("the lexicon is empty", Place(name))
    if _XML.match(head) or (suffix in (".pls", ".xml") and head.lstrip().startswith("<")):
        text = decode_xml(data, name)
        return _xml_reader(text, name), text
    if _JSON.match(head):
        raise ProsynthError("JSON is not a format of lexicon: save it as PLS or CSV", Place(name))
    if suffix == ".exc" or exc.looks_like(head):
        return exc.read, exc.decoded(data, head, name)
    is_spreadsheet = suffix in (".csv", ".tsv") or spreadsheet.looks_like(head)
    return spreadsheet.read if is_spreadsheet else dictionaries.read, decode(data, name)


def _xml_reader(text: str, name: str) -> Reader:
    root, attributes = root_tag(text) or ("", "")
    if root == "LEXICON":
        return native.read
    if root != "lexicon":
        message = f"not a lexicon: the root is <{root}>, not <lexicon> or <LEXICON>"
        raise ProsynthError(message, Place(name, parse_xml(text, name).sourceline))
    is_pls = "pronunciation-lexicon" in attributes or re.search(r"[<:]lexeme\b", text[:_HEAD])
    return pls.read if is_pls else bliss.read


def _unpacked(data: bytes, name: str) -> bytes:
    limit = LARGEST_MB << 20
    if data.startswith(_GZIP):
        import gzip
        import io

        try:
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(limit + 1)
        except (OSError, EOFError, zlib.error) as error:
            raise ProsynthError(f"cannot unpack the gzip file: {error}", Place(name)) from None
    if data.startswith(_ZIP):
        raise ProsynthError("this is a workbook or zip file: save the sheet as CSV", Place(name))
    if len(data) > limit:
        raise ProsynthError(f"a lexicon can be {LARGEST_MB} MB at most, unpacked", Place(name))
    return data


def _check_symbols(lexicon: Lexicon, problems: Problems) -> None:
    """A pronunciation that cannot be spoken is still kept, to be looked up and converted."""
    by_alphabet: defaultdict[str, list[Phonemes]] = defaultdict(list)
    for entry in lexicon.entries:
        for reading in () if entry.special else entry.readings:
            if isinstance(reading, Phonemes) and reading.alphabet and not reading.syllables:
                by_alphabet[reading.alphabet].append(reading)
    for name, readings in by_alphabet.items():
        try:
            alphabet = alphabet_named(name)
        except ProsynthError as error:
            problems.add(error.message, readings[0].line)
            continue
        texts = [reading.text for reading in readings]
        for index in doubtful_transcriptions(texts, alphabet, lexicon.symbols):
            try:
                check_transcription(texts[index], alphabet, None, lexicon.symbols)
            except ProsynthError as error:
                problems.add(error.message, readings[index].line)


@contextmanager
def no_garbage_collection() -> Iterator[None]:
    """Entries make no cycles, and searching them for some takes a third of the loading time."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        # This moves them unsearched to the oldest generation, unless the caller froze its own.
        if not gc.get_freeze_count():
            gc.freeze()
            gc.unfreeze()
        if enabled:
            gc.enable()
