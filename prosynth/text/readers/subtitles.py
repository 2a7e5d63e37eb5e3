"""SubRip and WebVTT subtitles, whose cues are read and whose numbers and times are not."""

import re
from collections.abc import Iterator

from prosynth.text.markup.source import Source
from prosynth.text.readers.marks import marked_tokens
from prosynth.text.tokens import Boundary, Level, Text, Token

_TIME = r"(?:\d{1,3}:)?\d\d:\d\d[.,]\d{3}"
_CUE = (
    rf"(?m)^[ \t]*{_TIME}[ \t]*-->[ \t]*{_TIME}.*\n(?P<text>(?:(?!\d+\s*\n{_TIME})[ \t]*\S.*\n?)*+)"
)
_OPENING = rf"\s*+(?:WEBVTT\b|(?:\d+\s+)?{_TIME}[ \t]*-->)"
# Tags, position codes, the notes round a song, and the dash that shows a change of speaker.
_UNSPOKEN = (
    r"(?m)</?[a-z\d][^<>\n]{0,200}>|\{\\[^{}\n]{0,200}\}|(?P<turn>[♪♫]+|(?<![^\n>])[-–] ?(?=\D))"
)
_FRAMING = r"(?m)^[ \t]*(?:\d+[ \t]*$|WEBVTT.*)"


def are_subtitles(text: str) -> bool:
    return "-->" in text and bool(re.match(_OPENING, text))


def read_subtitles(source: Source, lines: bool) -> Iterator[Token]:
    """A sentence may run on from one cue to the next. With `lines`, each cue is an utterance."""
    source.warn("these are subtitles, so their numbers, times and tags are not read", 0)
    end = 0
    for cue in re.finditer(_CUE, source.text):
        _warn_of_notes(source, end, cue.start())
        start, end = cue.span("text")
        runs_on = re.match(r"(?:<[^<>]{0,200}>|[\s.…])*+(?:[a-z\d]|I\b)", cue["text"])
        if lines or not runs_on:
            yield Boundary(Level.UTTERANCE)
        yield from _cue(source, start, end)
    _warn_of_notes(source, end, len(source.text))


def _cue(source: Source, start: int, end: int) -> Iterator[Token]:
    for found in re.compile(_UNSPOKEN).finditer(source.text, start, end):
        yield from marked_tokens(source, start, found.start())
        if found["turn"]:
            yield Boundary(Level.PHRASE)
        start = found.end()
    yield from marked_tokens(source, start, end)
    yield Text(" ", end, source.place(end), end=end)


def _warn_of_notes(source: Source, start: int, end: int) -> None:
    if stray := re.sub(_FRAMING, "", source.text[start:end]).strip():
        first = stray.partition("\n")[0]
        source.warn(
            f"{first[:40]!r} is in no cue, so it is not read", source.text.find(first, start)
        )
