"""Files as people save them, read as clean text."""

import codecs
import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from prosynth.support.errors import Place, ProsynthError, warn

PathLike = str | os.PathLike[str]
STANDARD_INPUT = "-"

# UTF-32 first: its little-endian mark begins with UTF-16's.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_UTF8_SEQUENCE = re.compile(rb"[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}")


def display_name(path: PathLike) -> str:
    """What messages call a file."""
    return "<stdin>" if path == STANDARD_INPUT else os.fspath(path)


@contextmanager
def reading(path: PathLike) -> Iterator[BinaryIO]:
    """A file, or standard input for `-`, open for reading bytes."""
    if path == STANDARD_INPUT:
        yield sys.stdin.buffer
        return
    try:
        stream = Path(path).open("rb")  # noqa: SIM115 (the caller's errors are not this one's)
    except (OSError, ValueError) as error:
        cause = error.strerror if isinstance(error, OSError) else error
        raise ProsynthError(f"cannot read the file: {cause}", Place(display_name(path))) from None
    with stream:
        yield stream


def read_bytes(path: PathLike) -> bytes:
    with reading(path) as stream:
        return stream.read()


def read_text(path: PathLike) -> str:
    return decode(read_bytes(path), display_name(path))


def marked_encoding(data: bytes) -> str | None:
    """The encoding that a byte-order mark, or UTF-16's pattern of zero bytes, gives away."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    sample = data[:400]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) / 4 and min(even, odd) <= len(sample) / 40:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def decode(data: bytes, name: str, encoding: str | None = None) -> str:
    """Text with `\\n` line ends and no byte-order mark.

    A byte-order mark wins over `encoding`, the one that the file declares. With neither, the
    text is UTF-8 or, failing that, Windows-1252 with a warning.
    """
    encoding = marked_encoding(data) or encoding
    try:
        text = data.decode(encoding or "utf-8")
    except LookupError:
        raise ProsynthError(f"unknown encoding {encoding!r}", Place(name, 1)) from None
    except UnicodeDecodeError as error:
        # The codec that drops UTF-8's mark counts from after it.
        text = _decode_legacy(data, name, encoding, error.start + len(data) - len(error.object))
    if "\0" in text:
        raise ProsynthError("this is not a text file (it holds zero bytes)", Place(name))
    return text.lstrip("\ufeff").removesuffix("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def _decode_legacy(data: bytes, name: str, encoding: str | None, offset: int) -> str:
    place = Place(name, data.count(b"\n", 0, offset) + 1)
    claimed = codecs.lookup(encoding or "utf-8").name
    # A file that is partly good UTF-8 is damaged or mixed, and any guess would garble it.
    if claimed in ("utf-8", "ascii") and not _UTF8_SEQUENCE.search(data) and b"\0" not in data:
        try:
            text = data.decode("cp1252")
        except UnicodeDecodeError:
            pass
        else:
            warn(f"not UTF-8, so read as Windows-1252 ({text[offset]!r} here)", place)
            return text
    if b"\0" in data and not claimed.startswith(("utf-16", "utf-32")):
        raise ProsynthError("this is not a text file (it holds zero bytes)", Place(name))
    shown = claimed.removesuffix("-sig").upper()
    raise ProsynthError(
        f"byte 0x{data[offset]:02x} is not valid {shown}; save the file as UTF-8", place
    )
