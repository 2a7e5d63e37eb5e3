"""One time line for a running text.

Rules time each utterance from 0, so that any process can take any utterance. Those that follow
another are then moved to begin where it ends.
"""

import re

from prosynth.structure.values import number
from prosynth.support.xml import Element

FOLLOWS_MARK = b' FOLLOWS="Y"'
"""What written XML holds if any of its utterances has to be moved."""

_STOP = re.compile(rb'<UTT\s[^>]*?\bSTOP="(\d+\.?\d*)"')


class Timeline:
    def __init__(self) -> None:
        self._end = 0.0

    def place(self, utterance: Element) -> None:
        """Take the next utterance, and move it if it follows the last."""
        if utterance.get("STOP") is None:
            return
        shift = self._end - number(utterance, "START", 0)
        if utterance.get("FOLLOWS") == "Y" and abs(shift) > 1e-6:
            for node in utterance.iter("*"):
                for edge in ("START", "STOP"):
                    if node.get(edge) is not None:
                        node.set(edge, f"{number(node, edge) + shift:.4f}")
        self._end = number(utterance, "STOP")

    def pass_over(self, written: bytes) -> None:
        """Take written utterances of which none has to be moved, without parsing them."""
        if stop := _STOP.match(written, max(0, written.rfind(b"<UTT "))):
            self._end = float(stop[1])
