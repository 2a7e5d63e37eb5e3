"""A Klatt-type synthesiser: the `formant` voice."""

from prosynth.render.formant.synthesiser import synthesise

__all__ = ["synthesise"]
