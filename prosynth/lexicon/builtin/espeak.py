"""eSpeak NG's library, which turns any spelling into its own phonemes."""

import ctypes
import locale
import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from prosynth.support.errors import ProsynthError

SEPARATOR = "\t"
_UTF8 = 1
# The library builds file names in buffers of a fixed size, and aborts when one overflows.
_LONGEST_PATH = 90
# It cuts off a much longer word.
_LONGEST_WORD = 60


class Engine:
    """The library has one global state, so one caller is let in at a time."""

    def __init__(self) -> None:
        self.lock = threading.Lock()
        self._library: ctypes.CDLL | None = None
        self._voice: str | None = None

    def phonemes(self, word: str, voice: str) -> str:
        """Phoneme names with `SEPARATOR` between them, and a space between words."""
        pieces = (word[at : at + _LONGEST_WORD] for at in range(0, len(word), _LONGEST_WORD))
        with self.lock:
            library = self._with_voice(voice)
            return " ".join(clause for piece in pieces for clause in _clauses(library, piece))

    def _with_voice(self, voice: str) -> ctypes.CDLL:
        if self._library is not None and voice == self._voice:
            return self._library
        library_path, data_path = _installed_paths()
        with _short_path(Path(data_path)) as data:
            library = self._library or ctypes.CDLL(library_path)
            library.espeak_ng_InitializePath(os.fsencode(data))
            if self._library is None:
                _initialise(library)
            self._library, self._voice = library, None
            _require(library.espeak_ng_SetVoiceByName(voice.encode()))
        self._voice = voice
        return library


def _installed_paths() -> tuple[str, str]:
    try:
        import espeakng_loader

        return espeakng_loader.get_library_path(), espeakng_loader.get_data_path()
    except (ImportError, RuntimeError):
        raise ProsynthError("eSpeak NG is missing: run `pip install espeakng-loader`") from None


@contextmanager
def _short_path(folder: Path) -> Iterator[Path]:
    """The folder, or a link to it for as long as the library is reading from it."""
    if len(os.fsencode(folder)) <= _LONGEST_PATH:
        yield folder
        return
    import tempfile

    with tempfile.TemporaryDirectory(dir="/tmp" if os.access("/tmp", os.W_OK) else None) as parent:
        link = Path(parent) / "data"
        if len(os.fsencode(link)) > _LONGEST_PATH:
            raise ProsynthError(f"eSpeak NG cannot use so long a path: {folder}")
        link.symlink_to(folder, target_is_directory=True)
        yield link


def _initialise(library: ctypes.CDLL) -> None:
    """Load the phoneme tables, and put back the locale, which that changes."""
    before = locale.setlocale(locale.LC_CTYPE)
    try:
        _require(library.espeak_ng_Initialize(None))
    finally:
        locale.setlocale(locale.LC_CTYPE, before)
    library.espeak_TextToPhonemes.restype = ctypes.c_char_p


def _require(status: int) -> None:
    if status:
        raise ProsynthError(
            f"eSpeak NG could not read its data (status {status:#x}):"
            " run `pip install --force-reinstall espeakng-loader`"
        )


def _clauses(library: ctypes.CDLL, text: str) -> Iterator[str]:
    data = text.encode()
    position = ctypes.c_char_p(data)
    while position.value:
        clause = library.espeak_TextToPhonemes(ctypes.byref(position), _UTF8, ord(SEPARATOR) << 8)
        if clause is None:
            return
        yield clause.decode()


ENGINE = Engine()

if hasattr(os, "register_at_fork"):
    # A child must not inherit the library in the middle of another thread's word.
    os.register_at_fork(
        before=ENGINE.lock.acquire,
        after_in_parent=ENGINE.lock.release,
        after_in_child=ENGINE.lock.release,
    )
