"""Where a lexicon's recordings are, from its own place or from that of a copy."""

import posixpath
import re
from pathlib import Path

from prosynth.lexicon.model import Audio, Lexicon
from prosynth.support.decoding import PathLike
from prosynth.support.fetching import resolve

_URI = re.compile(r"[A-Za-z][\w+.-]+:/")


def audio_location(audio: Audio, lexicon: Lexicon) -> str:
    """The absolute URI of an entry's audio."""
    own = _location(lexicon)
    return resolve(audio.source, resolve(lexicon.base, own) if lexicon.base else own)


def move_recordings(lexicon: Lexicon, target: PathLike) -> None:
    """Change the relative references, so that they name the same files from `target`."""
    old, new = _location(lexicon), Path(target).absolute().as_uri()
    if lexicon.base:
        lexicon.base = _moved(lexicon.base, old, new)
        return
    for entry in lexicon.entries:
        for reading in entry.readings:
            if isinstance(reading, Audio):
                reading.source = _moved(reading.source, old, new)


def _location(lexicon: Lexicon) -> str:
    return lexicon.name if _URI.match(lexicon.name) else Path(lexicon.name).absolute().as_uri()


def _moved(reference: str, old: str, new: str) -> str:
    location = resolve(reference, old)
    if location == resolve(reference, new):
        return reference
    relative = posixpath.relpath(location, resolve(".", new))
    return f"{relative}/" if location.endswith("/") else relative
