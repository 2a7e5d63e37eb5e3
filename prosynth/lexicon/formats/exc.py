"""Voxygen's EXC format: an encoding line, then `grapheme : output (role) /options // comment`."""

import re
from collections.abc import Iterator

from prosynth.lexicon.formats.lines import read_lines
from prosynth.lexicon.formats.reports import Problems
from prosynth.lexicon.index import TOKEN, folded
from prosynth.lexicon.model import UNDETERMINED, Alias, Entry, Lexicon, Phonemes, Scope
from prosynth.lexicon.respelling import Respeller
from prosynth.phonology.alphabets import Alphabet
from prosynth.support.decoding import decode, marked_encoding
from prosynth.support.errors import Place, ProsynthError, warn

# There is no code page 840: the manual can only mean 850.
_ENCODINGS = {
    "utf8": "utf-8",
    "cp1252": "cp1252",
    "cp1256": "cp1256",
    "cp437": "cp437",
    "cp840": "cp850",
    "cp850": "cp850",
    "iso-latin-1": "iso8859-1",
    "iso-latin-2": "iso8859-2",
    "iso-latin-6": "iso8859-10",
    "iso-latin-15": "iso8859-15",
    "iso-latin-16": "iso8859-16",
}
_FIRST_LINE = re.compile(r"(?:\s+|//.*)*+(.*)")
_ENTRY = re.compile(r"((?:[^:\\]++|\\.)*+):\s*(?:\[([^\]]*)\]|<(.*?)>(?=\s*(?:$|[(/])))\s*(.*)")
_TAIL = re.compile(
    r"\s*(?://(?P<comment>.*)|\((?P<role>[^)]*)\)|/s\s+(?P<say_as>[^\s/]+)|/(?P<flags>[id]+)\b)",
    re.IGNORECASE,
)
_ESCAPED = re.compile(r"\\([:\\/])")


def _encoding_line(text: str) -> tuple[str, int]:
    """The first line that is neither blank nor a comment, and its number."""
    first = _FIRST_LINE.match(text)
    assert first is not None
    name = first[1].partition("//")[0].strip().lower().replace("utf-8", "utf8")
    return name, text.count("\n", 0, first.start(1)) + 1


def looks_like(head: str) -> bool:
    first, _ = _encoding_line(head)
    return first in _ENCODINGS or bool(re.search(r"^[^\t,;\n]+ : *(\[.+\]|<.+>)", head, re.M))


def decoded(data: bytes, head: str, name: str) -> str:
    """The text of the file, in the encoding that it declares."""
    declared, line = _encoding_line(head)
    if declared not in _ENCODINGS:
        cause = (
            "the encoding line is missing"
            if ":" in declared or not declared
            else f"unknown encoding {declared!r}"
        )
        raise ProsynthError(
            f"{cause}: begin with one of {', '.join(_ENCODINGS)}", Place(name, line)
        )
    if declared != "utf8" and not marked_encoding(data) and _is_utf8(data):
        warn(f"the file says {declared}, but is UTF-8 and is read as that", Place(name, line))
        declared = "utf8"
    return decode(data, name, _ENCODINGS[declared])


def _is_utf8(data: bytes) -> bool:
    return not data.isascii() and data.decode(errors="ignore").encode() == data


def read(text: str, lexicon: Lexicon, problems: Problems) -> None:
    _, encoding_line = _encoding_line(text)
    lines = text.split("\n")
    lines[encoding_line - 1] = ""
    read_lines(lines, lexicon, problems, ("//",), _entry)
    _keep_out_of_aliases(lexicon)
    if _is_foreign(lexicon):
        lexicon.language = UNDETERMINED


def _entry(line: str, number: int, comments: tuple[str, ...]) -> Entry:
    found = _ENTRY.fullmatch(line)
    if found is None:
        raise ProsynthError(
            "expected `grapheme : [phonemes]` or `grapheme : <alias>`"
            r" (write a colon in a grapheme as \:)"
        )
    grapheme, phonemes, alias, tail = found.groups()
    grapheme = " ".join((_ESCAPED.sub(r"\1", grapheme) if "\\" in grapheme else grapheme).split())
    output = " ".join((phonemes or alias or "").split())
    if not grapheme or not output:
        raise ProsynthError(f"the {'output' if grapheme else 'grapheme'} is empty")
    reading = Alias(output, number) if alias else Phonemes(output, Alphabet.VOXYGEN, number)
    entry = Entry((grapheme,), (reading,), number, comments=comments)
    _read_tail(tail, entry)
    return entry


def _read_tail(tail: str, entry: Entry) -> None:
    position = 0
    while position < len(tail):
        found = _TAIL.match(tail, position)
        if found is None:
            raise ProsynthError(
                f"expected (role), /i, /d, /s SAY-AS or // comment, not {tail[position:].strip()!r}"
            )
        position = found.end()
        if found["flags"]:
            entry.ignore_case |= "i" in found["flags"].lower()
            entry.ignore_diacritics |= "d" in found["flags"].lower()
        elif found["role"]:
            entry.roles += tuple(
                role if ":" in role else f"vox:{role}" for role in found["role"].split()
            )
        elif found["comment"]:
            entry.comments += (found["comment"].strip(),)
        elif found["say_as"]:
            entry.say_as = found["say_as"]


def _keep_out_of_aliases(lexicon: Lexicon) -> None:
    """An alias is not pronounced by the file's other exceptions, which is what a scope says."""
    readings = (reading for entry in lexicon.entries for reading in entry.readings)
    aliases = " ".join(reading.text for reading in readings if isinstance(reading, Alias))
    tokens = set(TOKEN.findall(folded(aliases)))
    for entry in lexicon.entries if tokens else ():
        pronounced = any(isinstance(reading, Phonemes) for reading in entry.readings)
        if pronounced and tokens.issuperset(TOKEN.findall(folded(entry.graphemes[0]))):
            entry.scope = Scope.EXTERNAL


def _is_foreign(lexicon: Lexicon) -> bool:
    """The file names no language, but Voxygen writes all but English in capitals."""
    readings = (reading for entry in lexicon.entries for reading in entry.readings)
    capitals = [reading.text.isupper() for reading in readings if isinstance(reading, Phonemes)]
    return not lexicon.symbols and 2 * sum(capitals) > len(capitals)


def write(lexicon: Lexicon, respeller: Respeller) -> Iterator[str]:
    yield "utf8"
    for entry in respeller.entries():
        lines = [] if entry.special else list(_lines(respeller.into(entry, Alphabet.VOXYGEN)))
        if lines and entry.comments:
            yield from (f"// {comment}" for comment in entry.comments[:-1])
            lines[0] += f" // {entry.comments[-1]}"
        yield from lines
    yield from (f"// {comment}" for comment in lexicon.comments)


def _lines(entry: Entry) -> Iterator[str]:
    roles = " ".join(role.removeprefix("vox:") for role in entry.roles)
    tail = f" ({roles})" if roles else ""
    tail += " /i" * entry.ignore_case + " /d" * entry.ignore_diacritics
    tail += f" /s {entry.say_as}" if entry.say_as else ""
    for grapheme in filter(None, entry.graphemes):
        escaped = re.sub(r"[:\\]|^/(?=/)", r"\\\g<0>", grapheme)
        for reading in entry.by_preference():
            if isinstance(reading, Phonemes):
                yield f"{escaped} : [{reading.text}]{tail}"
            elif isinstance(reading, Alias):
                yield f"{escaped} : <{reading.text}>{tail}"
