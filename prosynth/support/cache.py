"""A per-user store for what is slow to make and safe to lose."""

import os
from contextlib import suppress
from pathlib import Path

from prosynth.support.errors import ProsynthError
from prosynth.support.output import writing

_MOST_FILES = 200


def cache_folder() -> Path | None:
    """The folder, or None if it cannot be made or if another user could write to it."""
    base = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
    try:
        folder = Path(base or Path.home() / ".cache") / "prosynth"
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        status = folder.stat()
    except (OSError, RuntimeError):
        return None
    # Compiled rules are kept here, and they are code.
    if hasattr(os, "geteuid") and (status.st_uid != os.geteuid() or status.st_mode & 0o022):
        return None
    return folder


def read_cached(name: str) -> bytes | None:
    folder = cache_folder()
    try:
        return (folder / name).read_bytes() if folder else None
    except OSError:
        return None


def write_cached(name: str, data: bytes) -> None:
    """Keep `data` if that is possible, and drop the oldest entries of a full cache."""
    folder = cache_folder()
    if folder is None:
        return
    with suppress(OSError, ProsynthError):
        with writing(folder / name) as stream:
            stream.write(data)
        entries = sorted(folder.iterdir(), key=lambda entry: entry.lstat().st_mtime)
        for entry in entries[:-_MOST_FILES]:
            entry.unlink()
