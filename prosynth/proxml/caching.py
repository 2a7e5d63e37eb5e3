"""Compiled scripts kept between runs, so that a run need not load the parser or the compiler."""

import os
import pickle
import sys
import zlib
from functools import cache
from pathlib import Path

from prosynth.proxml.compiled import Compiled, Dependencies
from prosynth.proxml.finding import real_file
from prosynth.support.cache import read_cached, write_cached
from prosynth.support.version import __version__


def recall(request: str) -> Compiled | None:
    """What was kept for this request, if no file that went into it has changed."""
    data = read_cached(_file_name(request))
    if not data or data[:4] != _checksum(data[4:]):
        return None
    key, _, payload = data[4:].partition(b"\0")
    if key != _key(request):
        return None
    compiled: Compiled
    compiled, dependencies = pickle.loads(payload)
    return compiled if _are_unchanged(dependencies) else None


def keep(request: str, compiled: Compiled, dependencies: Dependencies) -> None:
    # A script that drew a warning as it was decoded must draw it on every run.
    if all(real_file(path) and _is_unicode(data) for path, data in dependencies.contents.items()):
        data = _key(request) + b"\0" + pickle.dumps((compiled, dependencies))
        write_cached(_file_name(request), _checksum(data) + data)


def _is_unicode(data: bytes) -> bool:
    return data.decode(errors="replace").encode() == data or b"\0" in data


def _are_unchanged(dependencies: Dependencies) -> bool:
    if any(real_file(path) != found for path, found in dependencies.found.items()):
        return False
    try:
        return all(
            path.stat().st_size == len(data) and path.read_bytes() == data
            for path, data in dependencies.contents.items()
        )
    except OSError:
        return False


def _key(request: str) -> bytes:
    return ascii((request, __version__, sys.version, _compiler_state())).encode()


def _file_name(request: str) -> str:
    return f"proxml-{zlib.crc32(ascii((request, sys.version)).encode()):08x}"


def _checksum(data: bytes) -> bytes:
    return zlib.crc32(data).to_bytes(4)


@cache
def _compiler_state() -> list[tuple[str, int]]:
    """In a checkout the compiler changes while the version does not."""
    return sorted(
        (name, Path(folder, name).stat().st_mtime_ns)
        for folder, _, names in os.walk(Path(__file__).parent)
        for name in names
        if name.endswith(".py")
    )
