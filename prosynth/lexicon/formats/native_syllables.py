"""A short cut through the SYLSEQs of a large lexicon.

Nine tenths of the file is the XML of a few thousand onsets and rhymes, said over and over. Each is
parsed once, and the XML parser is given the file without them. Whatever is unusual or wrong is
left in place, to be read in the ordinary way and reported with its line.
"""

import re
from collections.abc import Iterable, Iterator
from functools import cache

from lxml import etree

from prosynth.phonology.pronunciation import Syllable
from prosynth.phonology.syllable_xml import read_syllable, read_syllables
from prosynth.support.errors import ProsynthError
from prosynth.support.xml import Element

_NUMBER = "READ-AS"
_ANY_RHYME = "<RHYME><NUC><VOC>@</VOC></NUC></RHYME>"
_SIMPLE_ATTRIBUTES = re.compile(r'(?:\s+\w+="[^"]*")*\s*')
_UNPARSED = re.compile(r"<(?:!--.*?-->|!\[CDATA\[.*?\]\]>|\?.*?\?>)", re.DOTALL)
_PIECE = 1 << 16


class SyllableReader:
    """For one file."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._taken: dict[str | None, tuple[Syllable, ...]] = {}
        self._count = 0
        self._parsed = cache(self._parse)
        self._syllable = cache(self._join_halves)
        self._is_simple = cache(_SIMPLE_ATTRIBUTES.fullmatch)

    def syllables(self, sequence: Element) -> tuple[Syllable, ...]:
        """Those of a SYLSEQ, whether or not it was abridged."""
        return self._taken.pop(sequence.get(_NUMBER), None) or read_syllables(sequence, self._name)

    def abridged(self, text: str) -> Iterator[str]:
        """The text in pieces, with every line kept but the SYLs taken out."""
        # An entity could hold a SYLSEQ and be used twice.
        if "<!ENTITY" in text[:_PIECE]:
            yield from _pieces(text, 0, len(text))
            return
        done = 0
        for unparsed in _UNPARSED.finditer(text):
            yield from map(self._abridge, _pieces(text, done, unparsed.start()))
            yield unparsed[0]
            done = unparsed.end()
        yield from map(self._abridge, _pieces(text, done, len(text)))

    def _abridge(self, piece: str) -> str:
        *parts, rest = piece.split("</SYLSEQ>")
        return "</SYLSEQ>".join([*map(self._without_syllables, parts), rest])

    def _without_syllables(self, part: str) -> str:
        """`part` ends with a SYLSEQ that lacks only its closing tag."""
        before, opening, after = part.rpartition("<SYLSEQ")
        attributes, _, inside = after.partition(">")
        *markups, tail = inside.split("</SYL>")
        if not (opening and markups and self._is_simple(attributes)) or tail.strip():
            return part
        try:
            syllables = tuple(map(self._syllable, markups))
        except (ProsynthError, etree.XMLSyntaxError):
            return part
        if not _shares_rightly(syllables):
            return part
        self._count += 1
        self._taken[str(self._count)] = syllables
        lines = "\n" * inside.count("\n")
        return f'{before}<SYLSEQ {_NUMBER}="{self._count}"{attributes}>{lines}'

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
        cut = text.find("</ENTRY>", start + _PIECE, end)
        cut = end if cut < 0 else cut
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
