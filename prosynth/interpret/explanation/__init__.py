"""Where computed values came from."""

from prosynth.interpret.explanation.tracing import Explanation, origin, trace, tracing

__all__ = ["Explanation", "origin", "trace", "tracing"]
