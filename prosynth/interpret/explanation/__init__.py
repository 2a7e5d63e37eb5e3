"""Where computed values came from."""

from prosynth.interpret.explanation.explanation import Explanation
from prosynth.interpret.explanation.tracing import origin, trace, tracing

__all__ = ["Explanation", "origin", "trace", "tracing"]
