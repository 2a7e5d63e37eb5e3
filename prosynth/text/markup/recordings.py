"""The recordings that a document names, loaded."""

import struct
from functools import lru_cache

from prosynth.support.audio import Recording, decode_audio
from prosynth.support.errors import ProsynthError
from prosynth.support.fetching import MOST_SECONDS, Access, FetchError, edition, fetch
from prosynth.text.markup import limits

# SSML requires the two headerless telephone formats, known here by their Sun audio codes.
_TELEPHONE_CODES = {"ul": 1, "ulaw": 1, "al": 27, "alaw": 27}
_TELEPHONE_RATE = 8000


def load_recording(uri: str, access: Access, seconds: float = MOST_SECONDS) -> Recording:
    """Raises FetchError. The samples are shared: do not change them."""
    outcome = _attempt(uri, access, seconds, edition(uri, access))
    if isinstance(outcome, str):
        raise FetchError(outcome)
    return outcome


@lru_cache(maxsize=4)
def _attempt(uri: str, access: Access, seconds: float, _edition: float) -> Recording | str:
    """A recording is wanted once for its length and again for its sound, and often many times."""
    try:
        data = fetch(uri, access, seconds)
        code = _TELEPHONE_CODES.get(uri.rpartition(".")[2].lower())
        if code and not data.startswith((b"RIFF", b".snd")):
            data = struct.pack(">4s5I", b".snd", 24, len(data), code, _TELEPHONE_RATE, 1) + data
        return decode_audio(data, uri, limits.RECORDING.high)
    except ProsynthError as error:
        return error.message.rstrip(".")
