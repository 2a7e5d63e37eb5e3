"""The backslash tags of Voxygen's Baratinoo."""

from prosynth.text.baratinoo.reader import read_baratinoo

__all__ = ["read_baratinoo"]
