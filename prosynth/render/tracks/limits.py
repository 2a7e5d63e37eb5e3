"""The values that a track can take. A track that no output knows can take any."""

import re
import sys
from functools import lru_cache
from typing import NamedTuple

from prosynth.support.audio import SAMPLE_RATE

NYQUIST = SAMPLE_RATE // 2


class Limits(NamedTuple):
    low: float
    high: float
    reason: str


ANY = Limits(-sys.float_info.max, sys.float_info.max, "a finite number is needed")
WEIGHT = Limits(0, 1, "a weight must be from 0 to 1")
FADE = Limits(0, 60_000, "a fade must last from 0 to 60000 ms")
FACTOR = Limits(0.001, 1000, "a factor must be from 0.001 to 1000")
OFFSET = Limits(-1e6, 1e6, "a target cannot be so far from its node")

_RESONANCE = f"a resonance must be from 20 Hz to the Nyquist limit, {NYQUIST} Hz"
_KNOWN = {
    r"F[1-9]|FN[PZ]": Limits(20, NYQUIST, _RESONANCE),
    r"B[1-9]F?|BN[PZ]": Limits(1, NYQUIST, f"a bandwidth must be from 1 to {NYQUIST} Hz"),
    r"BHIGH": Limits(1, 2000, "the higher formants' bandwidth must be from 1 to 2000 Hz"),
    r"A[VHFB]|A[1-9]F|ATURB": Limits(0, 120, "a level must be from 0 (off) to 120 dB"),
    r"GAIN": Limits(-1000, 60, "a gain must be from -1000 to 60 dB"),
    r"TL": Limits(0, 60, "a spectral tilt must be from 0 to 60 dB"),
    r"OQ": Limits(1, 100, "an open quotient must be from 1 to 100%"),
    r"SPACING": Limits(100, NYQUIST, f"formants must be from 100 to {NYQUIST} Hz apart"),
    r"HL_A[GLBNP]": Limits(0, ANY.high, "an area cannot be negative"),
}


@lru_cache(maxsize=1024)
def limits(track: str) -> Limits:
    return next((known for names, known in _KNOWN.items() if re.fullmatch(names, track)), ANY)
