"""A recording made faster or slower at its own pitch, by waveform-similarity overlap-add."""

import numpy as np

from prosynth.support.audio import SAMPLE_RATE, Samples

_HOP = SAMPLE_RATE // 50
_FRAME = 2 * _HOP
# Either way, so that a whole period of the lowest voice is searched.
_SEARCH = SAMPLE_RATE // 100


def change_tempo(samples: Samples, tempo: float) -> Samples:
    if tempo == 1:
        return samples
    length = round(len(samples) / tempo)
    window = np.hanning(_FRAME + 1)[:-1].astype(np.float32)
    source = np.pad(samples, (_HOP + _SEARCH, 2 * _FRAME + 2 * _SEARCH))
    output = np.zeros(length + 2 * _FRAME, np.float32)
    follower = _SEARCH
    for position in range(0, length + _HOP, _HOP):
        due = _SEARCH + min(round(position * tempo), len(samples))
        start = _best_start(source, due, source[follower : follower + _FRAME]) if position else due
        output[position : position + _FRAME] += window * source[start : start + _FRAME]
        follower = start + _HOP
    return output[_HOP : _HOP + length]


def _best_start(source: Samples, due: int, follower: Samples) -> int:
    """The frame near `due` that is most like what followed the last frame in the source."""
    likeness = np.correlate(source[due - _SEARCH : due + _SEARCH + _FRAME], follower)
    return due - _SEARCH + int(likeness.argmax()) if likeness.any() else due
