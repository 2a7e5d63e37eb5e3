"""A CORPUS file cut into small documents, so that it is never in memory whole.

The cutting is done on bytes, which leaves all the parsing to whichever process takes a piece.
"""

import codecs
import re
from collections.abc import Iterator
from itertools import chain
from typing import BinaryIO, NamedTuple

from lxml import etree

from prosynth.support.decoding import marked_encoding
from prosynth.support.errors import Place, ProsynthError
from prosynth.support.xml import DECLARATION, Element, parse_xml

_BLOCK_BYTES = 1 << 19
_UTTERANCE_END, _CORPUS_END = b"</UTT>", b"</CORPUS>"

_COMMENT, _INSTRUCTION, _QUOTED = rb"<!--.*?-->", rb"<\?.*?\?>", rb""""[^"]*+"|'[^']*+'"""
_SUBSET = rb"\[(?>%b|%b|%b|[^]])*+\]" % (_COMMENT, _INSTRUCTION, _QUOTED)
_HEAD = re.compile(
    rb"(?:\xef\xbb\xbf)?(?>\s+|%b|%b|<!DOCTYPE(?>%b|%b|[^>])*+>)*+<CORPUS(?:\s(?>%b|[^>])*+)?(?<!/)>"
    % (_COMMENT, _INSTRUCTION, _QUOTED, _SUBSET, _QUOTED),
    re.DOTALL,
)
# Where a tag is not a tag. An unclosed one runs to the end of what has been read.
_OPAQUE = re.compile(rb"<(?:!--.*?(?:-->|\Z)|!\[CDATA\[.*?(?:]]>|\Z)|\?.*?(?:\?>|\Z))", re.DOTALL)


class Piece(NamedTuple):
    """Some whole children of the root. Any document but a CORPUS is one piece, with no head."""

    name: str
    head: bytes
    """The file up to the end of the root's start tag."""
    body: bytes
    first: bool = True
    last: bool = True
    lines_before: int = 0

    def parse(self) -> Element:
        ending = b"" if self.last else _CORPUS_END
        return parse_xml(self.head + self.body + ending, self.name, self.lines_before)

    def holding(self, root: Element) -> "Piece":
        """This piece with the content of `root`, its parsed and changed self."""
        data = serialise(root)
        head = _HEAD.match(data) if self.head else None
        if head is None:
            return self._replace(head=b"", body=data)
        end = len(data) if self.last else data.rindex(_CORPUS_END)
        return self._replace(head=head[0], body=data[head.end() : end])

    @property
    def share(self) -> bytes:
        """What this piece gives to the file."""
        return self.head + self.body if self.first else self.body


def serialise(root: Element) -> bytes:
    """A document as UTF-8, with the DTD, comments and instructions around its root."""
    whole = root.getroottree() if root.getparent() is None else root
    return DECLARATION + etree.tostring(whole, encoding="utf-8", with_tail=False) + b"\n"


def cut(stream: BinaryIO, name: str) -> Iterator[Piece]:
    blocks = _blocks(stream, name)
    opening = next(blocks, b"")
    head = _HEAD.match(opening)
    if head is None:
        yield Piece(name, b"", opening + b"".join(blocks))
        return
    lines, first, wanted = 0, True, 0
    pending = bytearray()
    for block, following in _with_next(chain([opening[head.end() :]], blocks)):
        pending += block
        if following is None or len(pending) < wanted:
            continue
        end = _last_utterance_end(pending)
        # Looking again only at twice the size keeps one huge utterance linear.
        wanted = 0 if end else 2 * len(pending)
        if end:
            body = bytes(pending[:end])
            del pending[:end]
            yield Piece(name, head[0], body, first, False, lines)
            lines, first = lines + body.count(b"\n"), False
    yield Piece(name, head[0], bytes(pending), first, True, lines)


def _with_next(blocks: Iterator[bytes]) -> Iterator[tuple[bytes, bytes | None]]:
    block = next(blocks)
    for following in blocks:
        yield block, following
        block = following
    yield block, None


def _blocks(stream: BinaryIO, name: str) -> Iterator[bytes]:
    """The file, in an encoding in which tags are ASCII."""
    opening = stream.read(_BLOCK_BYTES)
    blocks = chain([opening], iter(lambda: stream.read(_BLOCK_BYTES), b""))
    encoding = marked_encoding(opening)
    if encoding in (None, "utf-8-sig"):
        yield from blocks
        return
    try:
        yield from (text.encode() for text in codecs.iterdecode(blocks, encoding))
    except UnicodeError:
        raise ProsynthError(f"the file is damaged: it is not all {encoding}", Place(name)) from None


def _last_utterance_end(data: bytearray) -> int:
    """Where the last UTT directly under the root ends, or 0."""
    if b"!" in data or b"?" in data:
        data = bytearray(_OPAQUE.sub(lambda found: b" " * len(found[0]), data))
    start = data.rfind(_UTTERANCE_END)
    end = start + len(_UTTERANCE_END)
    depth = data.count(b"<", 0, end) - 2 * data.count(b"</", 0, end) - data.count(b"/>", 0, end)
    return end if start >= 0 and depth <= 0 else 0
