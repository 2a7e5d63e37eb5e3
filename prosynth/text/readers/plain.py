"""Plain text: its paragraphs, headings and lists, and ProSynth's marks."""

import re
from collections.abc import Iterator

from prosynth.text.grammar.vocabulary import closed_words
from prosynth.text.markup.source import Source
from prosynth.text.readers.marks import marked_tokens
from prosynth.text.readers.subtitles import are_subtitles, read_subtitles
from prosynth.text.tokens import PLAIN, Boundary, Level, Reading, Token
from prosynth.text.wording import language_of

_LINE = re.compile(r"[^\n\f\x85\u2028\u2029]*.?", re.DOTALL)
_OPENING = re.compile(
    r"(?P<quote>[ \t]*+(?:>(?![=\d])[ \t]*+)*+)"
    r"(?:(?P<alone>#{1,6}[ \t]|\||=+ |```[\w+-]*\s*$)"
    r"|(?P<bullet>[-*+•◦▪‣–][ \t]+(?:\[[ xX]\] )?)|(?P<numbered>(?=\d\d?[.)]\s+[^\sa-z])))?"
)
_RULE = re.compile(r"[\s|:=*_~#-]*")
_SHORT_LINE = 50


def read_plain(text: str, name: str, options: Reading) -> Iterator[Token]:
    source = Source(text, name)
    if are_subtitles(text):
        yield from read_subtitles(source, options.lines)
        return
    for start, end in _lines(text) if options.lines else _blocks(text, options):
        yield from marked_tokens(source, start, end)
        yield Boundary(Level.UTTERANCE)


def _lines(text: str) -> Iterator[tuple[int, int]]:
    for line in re.finditer(r"[^\n]+", text):
        opening = _OPENING.match(line[0])
        assert opening
        yield line.start() + (opening.end() if line[0][opening.end() :].strip() else 0), line.end()


def _blocks(text: str, options: Reading) -> Iterator[tuple[int, int]]:
    """The stretches that no sentence runs out of: paragraphs, headings, items and rows."""
    start: int | None = None
    previous, depth = "", 0
    for found in _LINE.finditer(text):
        opening = _OPENING.match(found[0])
        assert opening
        line = found[0][opening.end() :]
        blank = bool(_RULE.fullmatch(line))
        itemised = opening.lastgroup in ("alone", "bullet", "numbered")
        itemised = itemised or opening["quote"].count(">") != depth
        depth = opening["quote"].count(">")
        if start is not None and (blank or itemised or _stands_apart(previous, line, options)):
            yield start, found.start()
            start = None
        if start is None and not blank:
            start = found.start() + opening.end()
        if start is not None and opening["alone"]:
            yield start, found.end()
            start = None
        previous = line


def _stands_apart(line: str, following: str, options: Reading) -> bool:
    """Whether a line ends by design, as a heading's does, and not because it was full."""
    line = line.strip()
    if not following[0].isupper() and not following[0].isnumeric():
        return False
    is_field = bool(re.match(r"[A-Z][\w-]{0,20}: ", following))
    unfinished = line.rpartition(" ")[2] in closed_words() or line.endswith(
        (",", ".", "-", "/", "\\")
    )
    if unfinished or not (len(line) < _SHORT_LINE or is_field):
        return False
    return not (options.lexicons and _entry_joins(line, following, options))


def _entry_joins(line: str, following: str, options: Reading) -> bool:
    from prosynth.lexicon.matching import find_matches

    matches = find_matches(f"{line} {following}", options.lexicons, language_of(PLAIN, options))
    return any(match.start < len(line) < match.end for match in matches)
