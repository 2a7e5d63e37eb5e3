"""SSML 1.0 and 1.1."""

from prosynth.text.ssml.reader import read_ssml

__all__ = ["read_ssml"]
