"""Sound turned down, smoothly, just where it would clip."""

from collections.abc import Iterable, Iterator

import numpy as np

from prosynth.support.audio import SAMPLE_RATE, Samples

CEILING = 0.99

# The gain looks this far either way for a peak, and is then averaged over as much again.
_REACH = SAMPLE_RATE // 100
_CONTEXT = 2 * _REACH


def limited(blocks: Iterable[Samples]) -> Iterator[Samples]:
    """The same samples, none above the ceiling, however they are cut into blocks."""
    margin = np.zeros(_CONTEXT, np.float32)
    held = margin
    for block in blocks:
        held = np.concatenate([held, block])
        if len(held) > 2 * _CONTEXT:
            yield _limit_middle(held)
            held = held[-2 * _CONTEXT :]
    yield _limit_middle(np.concatenate([held, margin]))


def _limit_middle(samples: Samples) -> Samples:
    size = np.abs(samples)
    if size.max() > CEILING:
        from scipy.ndimage import minimum_filter1d, uniform_filter1d

        needed = CEILING / np.maximum(size, CEILING, dtype=np.float64)
        gain = uniform_filter1d(minimum_filter1d(needed, 2 * _REACH + 1), 2 * _REACH + 1)
        samples = (samples * gain).astype(np.float32)
    return samples[_CONTEXT:-_CONTEXT]
