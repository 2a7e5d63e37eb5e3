"""16-bit mono WAV, written as it is made."""

import os
import struct
from collections.abc import Iterable
from typing import BinaryIO

import numpy as np

from prosynth.render.formats import Rendering
from prosynth.render.sound.limiter import limited
from prosynth.render.sound.mixing import mixed
from prosynth.render.sound.piece import Piece, render_piece
from prosynth.support.audio import SAMPLE_RATE
from prosynth.support.errors import ProsynthError
from prosynth.support.xml import Element

_SAMPLE_BYTES = 2
_FULL_SCALE = 2**15
_HEADER = struct.Struct("<4sI4s4sIHHIIHH4sI")
_MOST_BYTES = 2**32 - 2 * _HEADER.size
# What SoX, eSpeak and others declare in a pipe, where the true size comes too late.
_UNKNOWN_SIZE = 0x7FFFF000


def render(utterance: Element, rendering: Rendering) -> Piece:
    return render_piece(utterance, rendering)


def write(pieces: Iterable[Piece], stream: BinaryIO) -> None:
    origin = stream.tell() if _can_rewrite(stream) else None
    # The header waits for the first sound, so that bad input leaves nothing in a pipe.
    header, size = _header(_UNKNOWN_SIZE), 0
    for block in limited(mixed(pieces)):
        size += _SAMPLE_BYTES * len(block)
        if origin is not None and size > _MOST_BYTES:
            raise ProsynthError("the sound is too long for one WAV file (37 hours)")
        stream.write(header + np.rint(block * _FULL_SCALE).astype("<i2").tobytes())
        stream.flush()
        header = b""
    if origin is not None:
        stream.seek(origin)
        stream.write(_header(size))
        stream.seek(origin + _HEADER.size + size)


def _can_rewrite(stream: BinaryIO) -> bool:
    """Whether the header can be put right at the end. After `>>` in a shell it cannot."""
    if not stream.seekable():
        return False
    try:
        import fcntl

        return not fcntl.fcntl(stream.fileno(), fcntl.F_GETFL) & os.O_APPEND
    except (ImportError, OSError):
        return True


def _header(size: int) -> bytes:
    pcm = (1, 1, SAMPLE_RATE, SAMPLE_RATE * _SAMPLE_BYTES, _SAMPLE_BYTES, 8 * _SAMPLE_BYTES)
    return _HEADER.pack(b"RIFF", _HEADER.size - 8 + size, b"WAVE", b"fmt ", 16, *pcm, b"data", size)
