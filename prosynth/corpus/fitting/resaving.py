"""Giving an edited text the encoding and line ends that its file had."""

import re
from itertools import zip_longest

from prosynth.support.decoding import marked_encoding

_LINE_END = re.compile(r"\r\n?|\n")
_BYTE_ORDER_MARK, _END_OF_FILE = "\ufeff", "\x1a"


def saved_like(original: bytes, text: str) -> bytes:
    """`text` has the lines of `original` as they were decoded, with some of them changed."""
    encoding = _encoding_of(original)
    old = original.decode(encoding, "replace")
    ends = _LINE_END.findall(old)
    *lines, last = text.split("\n")
    pairs = zip_longest(lines, ends[: len(lines)], fillvalue="\n")
    parts = [_BYTE_ORDER_MARK * old.startswith(_BYTE_ORDER_MARK), *map("".join, pairs), last]
    new = "".join(parts) + _END_OF_FILE * old.endswith(_END_OF_FILE)
    try:
        return new.encode(encoding)
    except UnicodeEncodeError:  # the name of an include that has moved
        return new.encode()


def _encoding_of(data: bytes) -> str:
    """A codec that treats a byte-order mark as any other character."""
    marked = marked_encoding(data)
    if marked in ("utf-16", "utf-32"):
        return f"{marked}-{'le' if data[0] == 0xFF else 'be'}"
    if marked:
        return marked.removesuffix("-sig")
    return "utf-8" if data.decode(errors="replace").encode() == data else "cp1252"
