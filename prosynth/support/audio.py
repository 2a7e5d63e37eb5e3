"""Recordings, in any common format, as mono samples."""

import io
from math import gcd
from typing import NamedTuple, TypeAlias

import numpy as np
import numpy.typing as npt

from prosynth.support.decoding import PathLike, display_name, read_bytes
from prosynth.support.errors import Place, ProsynthError

Samples: TypeAlias = npt.NDArray[np.float32]

SAMPLE_RATE = 16000
"""The rate of every voice, in Hz."""


class Recording(NamedTuple):
    samples: Samples
    rate: int

    @property
    def seconds(self) -> float:
        return len(self.samples) / self.rate


def read_audio(path: PathLike) -> Recording:
    return decode_audio(read_bytes(path), display_name(path))


def decode_audio(data: bytes, name: str, longest: float | None = None) -> Recording:
    """The mean of a file's channels. One over `longest` seconds is refused before it is decoded."""
    import soundfile

    try:
        with soundfile.SoundFile(io.BytesIO(data)) as sound:
            if longest is not None and sound.frames > longest * sound.samplerate:
                raise ProsynthError(f"the audio is over the limit of {longest:g} s", Place(name))
            channels = sound.read(dtype="float32", always_2d=True)
            return Recording(np.nan_to_num(channels.mean(axis=1)), sound.samplerate)
    except soundfile.LibsndfileError as error:
        raise ProsynthError(f"cannot read audio: {error.error_string}", Place(name)) from None


def resample(samples: Samples, rate: int, new_rate: int) -> Samples:
    if rate == new_rate or not len(samples):
        return samples
    from scipy.signal import resample_poly

    common = gcd(rate, new_rate)
    return np.asarray(resample_poly(samples, new_rate // common, rate // common), np.float32)
