"""A short cut through the SYLSEQs of a large lexicon.

Nine tenths of the file is the XML of a few thousand onsets and rhymes, said over and over. Each is
parsed once, and the XML parser is given the file without them, and without the entries that hold
nothing else but a word. Whatever is unusual or wrong is left in place, to be read in the ordinary
way and reported with its line.
"""

import re
import sys
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import count

from lxml import etree

from prosynth.lexicon.model import Entry, Phonemes
from prosynth.phonology.pronunciation import Syllable
from prosynth.phonology.syllable_xml import read_syllable, read_syllables
from prosynth.support.errors import ProsynthError
from prosynth.support.xml import Element

_NUMBER = "READ-AS"
_ANY_RHYME = "<RHYME><NUC><VOC>@</VOC></NUC></RHYME>"
_SIMPLE_ATTRIBUTES = re.compile(r'(?:\s+\w+="[^"]*")*\s*')
_PLAIN_ENTRY = re.compile(
    r'(\s*)<ENTRY( IGNORE_CASE="Y")?>\s*<WORD>([^<>&\s\0-\x1f]+)</WORD>\s*'
    r'<SYLSEQ(?: ALPHABET="([\w-]+)")?(?: GIVEN="([^"<&\0-\x1f]*)")?>'
)
_END = "</ENTRY>"
_UNPARSED = re.compile(r"<(?:!--.*?-->|!\[CDATA\[.*?\]\]>|\?.*?\?>)", re.DOTALL)
_PIECE = 1 << 16


class SyllableReader:
    """For one file."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._taken: dict[str | None, tuple[Syllable, ...]] = {}
        self._runs: dict[str | None, list[Entry]] = {}
        self._numbers = map(str, count())
        self._line = 1
        self._parsed = cache(self._parse)
        self._syllable = cache(self._join_halves)
        self._is_simple = cache(_SIMPLE_ATTRIBUTES.fullmatch)

    def syllables(self, sequence: Element) -> tuple[Syllable, ...]:
        """Those of a SYLSEQ, whether or not it was abridged."""
        return self._taken.pop(sequence.get(_NUMBER), None) or read_syllables(sequence, self._name)

    def entries(self, element: Element) -> list[Entry]:
        """The plain entries that an element stands for, if it stands for any."""
        return self._runs.pop(element.get(_NUMBER), [])

    def abridged(self, text: str) -> Iterator[str]:
        """The text in pieces, with every line kept but what has been read taken out."""
        # An entity could hold a SYLSEQ and be used twice.
        if "<!ENTITY" in text[:_PIECE]:
            yield from _pieces(text, 0, len(text))
            return
        done = 0
        for unparsed in _UNPARSED.finditer(text):
            yield from map(self._abridge, _pieces(text, done, unparsed.start()))
            yield unparsed[0]
            self._line += unparsed[0].count("\n")
            done = unparsed.end()
        yield from map(self._abridge, _pieces(text, done, len(text)))

    def _abridge(self, piece: str) -> str:
        *parts, rest = piece.split(_END)
        kept: list[str] = []
        run: list[Entry] = []
        for part in parts:
            lines = part.count("\n")
            if entry := self._plain_entry(part):
                if not run:
                    number = next(self._numbers)
                    self._runs[number] = run
                    kept.append(f'<ENTRY {_NUMBER}="{number}"/>')
                run.append(entry)
                kept.append("\n" * lines)
            else:
                *sequences, tail = part.split("</SYLSEQ>")
                kept += ("</SYLSEQ>".join([*map(self._without_syllables, sequences), tail]), _END)
                run = []
            self._line += lines
        self._line += rest.count("\n")
        return "".join([*kept, rest])

    def _plain_entry(self, part: str) -> Entry | None:
        """The entry, if it has one word and one SYLSEQ. `part` lacks only its closing tag."""
        found = _PLAIN_ENTRY.match(part)
        syllables = found and self._read(part[found.end() :], "</SYLSEQ>")
        if not found or not syllables:
            return None
        before, caseless, word, alphabet, given = found.groups()
        line = self._line + part.count("\n", 0, found.end())
        phonemes = Phonemes(given or "", alphabet and sys.intern(alphabet), line)
        phonemes.syllables = (syllables,)
        return Entry((word,), (phonemes,), self._line + before.count("\n"), bool(caseless))

    def _without_syllables(self, part: str) -> str:
        """`part` ends with a SYLSEQ that lacks only its closing tag."""
        before, opening, after = part.rpartition("<SYLSEQ")
        attributes, _, inside = after.partition(">")
        syllables = opening and self._is_simple(attributes) and self._read(inside, "")
        if not syllables:
            return part
        number = next(self._numbers)
        self._taken[number] = syllables
        lines = "\n" * inside.count("\n")
        return f'{before}<SYLSEQ {_NUMBER}="{number}"{attributes}>{lines}'

    def _read(self, text: str, ending: str) -> tuple[Syllable, ...]:
        """The syllables, if the text is good SYLs and then `ending`, and else none."""
        markups = text.split("</SYL>")
        if markups.pop().strip() != ending:
            return ()
        try:
            syllables = tuple(map(self._syllable, markups))
        except (ProsynthError, etree.XMLSyntaxError):
            return ()
        return syllables if _shares_rightly(syllables) else ()

    def _join_halves(self, markup: str) -> Syllable:
        opening, rhyme, rest = markup.lstrip().partition("<RHYME")
        first, second = self._parsed(opening + _ANY_RHYME), self._parsed(f"<SYL>{rhyme}{rest}")
        if second.onset:
            raise ProsynthError("the ONSET follows the RHYME")
        return Syllable(first.onset, *second[1:4], first.stress, second.shared)

    def _parse(self, markup: str) -> Syllable:
        # Without a DOCTYPE, the parser has nothing that it could load.
        if not markup.startswith("<SYL"):
            raise ProsynthError("this is no SYL")
        return read_syllable(etree.fromstring(f"{markup}</SYL>"), self._name)


def _pieces(text: str, start: int, end: int) -> Iterable[str]:
    """Stretches that each end with an ENTRY, but for the last."""
    while start < end:
        cut = text.find(_END, start + _PIECE, end)
        cut = end if cut < 0 else cut + len(_END)
        yield text[start:cut]
        start = cut


def _shares_rightly(syllables: tuple[Syllable, ...]) -> bool:
    shared: tuple[str, ...] = ()
    for syllable in syllables:
        if shared and syllable.onset[: len(shared)] != shared:
            return False
        if syllable.shared and syllable.appendix:
            return False
        shared = syllable.coda[-syllable.shared :] if syllable.shared else ()
    return not shared
