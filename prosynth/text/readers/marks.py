"""ProSynth's marks in running text: back-quotes, `/`, `\\`, and labels in braces."""

import re
from collections.abc import Iterator
from dataclasses import replace

from prosynth.text.grammar.roles import reading_names, role_class
from prosynth.text.grammar.vocabulary import TAG_OF_CLASS
from prosynth.text.markup.source import Source
from prosynth.text.spoken import MARKED
from prosynth.text.tables import word_list
from prosynth.text.tokens import PLAIN, Boundary, Level, Style, Text, Token

BOUNDARY_MARKS = {"/": Level.PHRASE, "\\": Level.FOOT}

_ANY_MARK = re.compile(r"[`/\\{]")
# Markdown's `code` and TeX's ``quotes'' have back-quotes that mark nothing.
_CODE = r"(?<![\w`])`[^`\s](?:[^`\n]{0,200}[^`\s])?(?<![-\"“‘(])`(?![\w`]|[$£€]\d)|``+"
_DIVISION = r"(?<=\d )/(?= \d[\d.,]{0,20} ?=)"
_PART = r"[^\s`{}—–/-]"
_LABELS = r"\{(?P<labels>[A-Za-z][\w ,-]{0,80})\}"
_MARKS = re.compile(
    rf"{_CODE}|{_DIVISION}|(?<!\S)(?P<boundary>[/\\])(?!\S)"
    rf"|(?<!{_PART})(?P<word>(?:{_PART}|`(?!`)){{1,200}}+)(?:{_LABELS})?"
)


def label(text: str) -> str:
    return text.strip().upper().replace("-", "_")


def marked_tokens(source: Source, start: int, end: int, style: Style = PLAIN) -> Iterator[Token]:
    """The tokens of a stretch of the source."""
    text = source.text
    if _ANY_MARK.search(text, start, end):
        # A slice, so that a mark beside a tag still stands alone.
        offset = start
        for found in _MARKS.finditer(text[start:end]):
            if tokens := _tokens(source, found, offset, style):
                yield _text(source, start, offset + found.start(), style)
                yield from tokens
                start = offset + found.end()
    yield _text(source, start, end, style)


def _text(source: Source, start: int, end: int, style: Style) -> Text:
    return Text(source.text[start:end], start, source.place(start), style)


def _tokens(source: Source, found: re.Match[str], offset: int, style: Style) -> list[Token]:
    if found["boundary"]:
        return [Boundary(BOUNDARY_MARKS[found["boundary"]])]
    word, start = found["word"] or "", offset + found.start()
    marked = "`" in word and any(map(str.isalnum, word))
    if not marked and not found["labels"]:
        return []
    own = _labelled(source, found, start, style) if found["labels"] else None
    if not marked and own is None:
        return []
    unread = [] if own else [_text(source, start + len(word), offset + found.end(), style)]
    own = own or style
    if marked:
        own = replace(own, attributes={**own.attributes, MARKED: "Y"})
    pieces = re.finditer("[^`]+", word)
    return [
        *(_text(source, start + each.start(), start + each.end(), own) for each in pieces),
        *unread,
    ]


def _labelled(source: Source, found: re.Match[str], start: int, style: Style) -> Style | None:
    """The style that `word{fall, contrast}` asks for, or None if the braces hold something else."""
    attributes, role = dict(style.attributes), style.role
    for name in map(label, found["labels"].replace(",", " ").split()):
        if name in word_list("phrasing", "labels", "accents"):
            attributes["ACCENT"] = name
        elif name in word_list("phrasing", "labels", "functions"):
            attributes["FUNCTION"] = name
        elif name in TAG_OF_CLASS:
            attributes["CLASS"] = name
        elif name in reading_names(re.sub(r"[^\w']", "", found["word"])) or role_class(name):
            role = name
        else:
            source.warn(
                f"{name.lower()!r} is no accent, function, class or reading of the word before it,"
                " so the braces are read as text",
                start + len(found["word"]),
            )
            return None
    return replace(style, attributes=attributes, role=role)
