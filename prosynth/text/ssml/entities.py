"""References to characters: XML's, HTML's, and a document's own. None is ever loaded."""

import re
import sys
from collections.abc import Iterator

from prosynth.support.xml import legal_text
from prosynth.text.markup.source import Source

_REFERENCE = re.compile(r"&(?:#([0-9]{1,10});|#[xX]([0-9a-fA-F]{1,10});|([^\W\d][\w.-]{0,80});)?")
_DECLARATION = re.compile(r"""<!ENTITY\s+([\w.-]+)\s+("[^"]*"|'[^']*')?""")
_PREDEFINED = {"amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'"}
# Entities made of entities can turn a few lines into gigabytes.
_MOST_EXPANDED = 100_000


class Entities:
    def __init__(self, source: Source) -> None:
        self._source = source
        self._declared: dict[str, str | None] = {}
        """None for one that is external or holds tags."""
        self._allowance = _MOST_EXPANDED + len(source.text)

    def declare(self, start: int, end: int) -> None:
        """Learn the entities of the DOCTYPE that lies between two offsets."""
        for found in _DECLARATION.finditer(self._source.text, start, end):
            value = None
            if found[2] and "<" not in found[2]:
                pieces = self.expand(found.start(2) + 1, found.end(2) - 1)
                value = "".join(text for text, _, _ in pieces)
            self._declared.setdefault(found[1], value)

    def expand(self, start: int, end: int) -> Iterator[tuple[str, int, int | None]]:
        """Stretches of text with their offsets and, for a reference, where it ends."""
        text = self._source.text
        for found in _REFERENCE.finditer(text, start, end):
            meaning = self._meaning(found)
            if meaning is None:
                self._source.warn("a bare & is read as text; XML writes it &amp;", found.start())
                continue
            if start < found.start():
                yield text[start : found.start()], start, None
            yield meaning, found.start(), found.end()
            start = found.end()
        if start < end:
            yield text[start:end], start, None

    def _meaning(self, found: re.Match[str]) -> str | None:
        decimal, hexadecimal, name = found.groups()
        if decimal or hexadecimal:
            code = int(decimal) if decimal else int(hexadecimal, 16)
            if code > sys.maxunicode or not legal_text(chr(code)):
                raise self._source.error(f"{found[0]} is not a character", found.start())
            return chr(code)
        if name is None:
            return None
        if name in _PREDEFINED:
            return _PREDEFINED[name]
        if name in self._declared:
            return self._own(name, found.start())
        from html.entities import html5

        if f"{name};" in html5:
            self._source.warn(f"{found[0]} is not XML, and is read as in HTML", found.start())
        return html5.get(f"{name};")

    def _own(self, name: str, offset: int) -> str:
        value = self._declared[name]
        if value is None:
            raise self._source.error(
                f"&{name}; is an external entity or holds tags, and neither kind is read", offset
            )
        self._allowance -= len(value)
        if self._allowance < 0:
            raise self._source.error(
                f"entities add more than the limit of {_MOST_EXPANDED:,} characters", offset
            )
        return value
