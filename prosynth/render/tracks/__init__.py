"""Tracks: the targets that rules put on nodes, combined and sampled."""

from prosynth.render.tracks.reading import Values
from prosynth.render.tracks.sampling import Frames, Tracks

__all__ = ["Frames", "Tracks", "Values"]
