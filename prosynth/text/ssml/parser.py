"""SSML's elements and text, each with its offset in the source.

An XML parser will not do: it gives no offsets, and it refuses much that speech services accept
(undeclared prefixes, a bare `&`, several roots). Tags that do not pair up are still an error.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from prosynth.text.markup import limits
from prosynth.text.markup.source import Source
from prosynth.text.ssml.entities import Entities

_NAME = r"[^\W\d][\w.:-]*+"
_ESCAPED_VALUE = r'\\"[^"\\]*+\\"'
_VALUE = r""""[^"]*+"|'[^']*+'|[“”][^“”<>]*+[“”]|[‘’][^‘’<>]*+[‘’]|(?:[^\s"'<>/]|/(?!>))++"""
_ATTRIBUTE = re.compile(rf"\s*+({_NAME})\s*+=\s*+({_ESCAPED_VALUE}|{_VALUE})")
_OPENING = re.compile(rf"<({_NAME})")
_TAG_END = re.compile(r"\s*+(/?)\s*+>")
_CLOSING = re.compile(rf"</({_NAME})\s*+>")
_MARKUP = re.compile(r"<(?:[/!?]|[^\W\d])")
_QUOTED = r""""[^"]*+"|'[^']*+'"""
_DOCTYPE = re.compile(
    rf"""(?is)<!DOCTYPE(?:[^"'\[>]|{_QUOTED})*+"""
    rf"""(?:\[(?:<!--.*?-->|(?!<!--)[^"'\]]|{_QUOTED})*+\]\s*)?>"""
)
_ALWAYS_EMPTY = ("break", "mark", "lexicon", "meta", "br")


class Characters(NamedTuple):
    text: str
    start: int
    end: int | None = None
    """Set for an entity, whose text is not the source's."""


@dataclass
class Node:
    """An element. Its name and those of its attributes are in lower case, with any prefix."""

    name: str
    attributes: dict[str, str]
    start: int
    end: int = 0
    children: "list[Node | Characters]" = field(default_factory=list)

    def walk(self) -> "Iterator[Node | Characters]":
        for child in self.children:
            yield child
            if isinstance(child, Node):
                yield from child.walk()

    def text(self) -> str:
        return "".join(part.text for part in self.walk() if isinstance(part, Characters))


def parse(source: Source) -> Node:
    """A nameless node that holds whatever stands at the top level."""
    return _Parser(source).parse()


class _Parser:
    def __init__(self, source: Source) -> None:
        self._source = source
        self._text = source.text
        self._entities = Entities(source)
        self._open = [Node("", {}, 0, len(source.text))]

    def parse(self) -> Node:
        position = 0
        while found := _MARKUP.search(self._text, position):
            self._characters(position, found.start())
            position = self._markup(found.start())
        self._characters(position, len(self._text))
        if len(self._open) > 1:
            raise self._source.error(
                f"<{self._open[-1].name}> is never closed", self._open[-1].start
            )
        return self._open[0]

    def _characters(self, start: int, end: int) -> None:
        if (bare := self._text.find("<", start, end)) >= 0:
            self._source.warn("a bare < is read as text; XML writes it &lt;", bare)
        pieces = self._entities.expand(start, end)
        self._open[-1].children += (Characters(*piece) for piece in pieces)

    def _markup(self, start: int) -> int:
        """Read what begins with the `<` at `start`, and return where it ends."""
        if self._text.startswith("<!--", start):
            return self._skip_to("-->", start, "comment")
        if self._text.startswith("<?", start):
            return self._skip_to("?>", start, "processing instruction")
        if self._text.startswith("<![CDATA[", start):
            inside, end = start + len("<![CDATA["), self._skip_to("]]>", start, "CDATA section")
            self._open[-1].children.append(Characters(self._text[inside : end - 3], inside))
            return end
        if found := _DOCTYPE.match(self._text, start):
            self._entities.declare(*found.span())
            return found.end()
        if found := _CLOSING.match(self._text, start):
            self._close(found[1].lower(), *found.span())
            return found.end()
        if found := _OPENING.match(self._text, start):
            return self._element(found[1].lower(), *found.span())
        raise self._source.error("this tag is malformed", start)

    def _skip_to(self, closer: str, start: int, what: str) -> int:
        end = self._text.find(closer, start + 2)
        if end < 0:
            raise self._source.error(f"this {what} is never closed with {closer}", start)
        return end + len(closer)

    def _element(self, name: str, start: int, position: int) -> int:
        node = Node(name, {}, start)
        while found := _ATTRIBUTE.match(self._text, position):
            if found[1].lower() in node.attributes:
                raise self._source.error(f"<{name}> has {found[1]} twice", found.start(1))
            node.attributes[found[1].lower()] = self._value(*found.span(2))
            position = found.end()
        if not (ending := _TAG_END.match(self._text, position)):
            raise self._source.error(
                f'the tag <{name}> is malformed: expected name="value" or >, '
                "or &lt; if this is not a tag",
                position,
            )
        if len(self._open) > limits.NESTING:
            raise self._source.error(
                f"elements are nested more deeply than the limit of {limits.NESTING}", start
            )
        node.end = ending.end()
        self._open[-1].children.append(node)
        if not ending[1] and name not in _ALWAYS_EMPTY:
            self._open.append(node)
        elif not ending[1] and not re.compile(rf"(?i)\s*</{name}").match(self._text, node.end):
            self._source.warn(f"<{name}> holds nothing, so it is read as <{name}/>", start)
        return node.end

    def _value(self, start: int, end: int) -> str:
        if self._text[start] not in "\"'":
            self._source.warn("an attribute's value should be in straight quotes", start)
        # As it is when copied out of JSON or a program.
        if self._text.startswith('\\"', start):
            start, end = start + 2, end - 2
        elif self._text[start] in "\"'“”‘’" and end - start > 1:
            start, end = start + 1, end - 1
        return "".join(text for text, _, _ in self._entities.expand(start, end))

    def _close(self, name: str, start: int, end: int) -> None:
        if name in _ALWAYS_EMPTY:
            return
        node = self._open[-1]
        if not node.name:
            raise self._source.error(f"</{name}> closes nothing", start)
        if node.name != name:
            line = self._source.place(node.start).line
            raise self._source.error(
                f"found </{name}>, but <{node.name}> of line {line} is still open", start
            )
        node.end = end
        self._open.pop()
