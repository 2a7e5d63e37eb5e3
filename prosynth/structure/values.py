"""Numbers read from a tree, and the error for one that nothing could sound."""

import math

from prosynth.support.errors import ProsynthError
from prosynth.support.xml import Element


class ImpossibleValue(ProsynthError):
    """An attribute that no output can use. Whoever ran the rules adds the one that made it."""

    def __init__(self, node: Element, attribute: str, reason: str) -> None:
        utterance = next(node.iterancestors("UTT"), node)
        self.path = path_from(utterance, node)
        self.attribute = attribute
        value = node.get(attribute)
        stated = f"{attribute} is missing" if value is None else f"{attribute} is {value}"
        super().__init__(f"{describe(node)}: {stated}, but {reason}")


def path_from(top: Element, node: Element) -> str:
    """An ElementPath from `top` down to `node`."""
    steps = []
    while node is not top and (parent := node.getparent()) is not None:
        earlier = list(node.itersiblings(str(node.tag), preceding=True))
        steps.append(f"{node.tag!s}[{1 + len(earlier)}]")
        node = parent
    return "/".join(reversed(steps)) or "."


def describe(node: Element) -> str:
    """A node as a person would find it: its utterance, path, symbols and word."""
    utterance = next(node.iterancestors("UTT"), node)
    name = f"utterance {utterance.get('ID', '?')}" if utterance.tag == "UTT" else str(node.tag)
    if node is utterance:
        return name
    text = f"{name}, {path_from(utterance, node)}"
    syllable = next(node.iterancestors("SYL"), None)
    syllable = next(node.iter("SYL"), None) if syllable is None else syllable
    reference = node.get("ID") if syllable is None else syllable.get("WREF")
    word = next((each for each in utterance.iter("WORD") if each.get("ID") == reference), None)
    return text if word is None else f'{text} in "{word.text}"'


def number(node: Element, attribute: str, default: float | None = None) -> float:
    """An attribute as a finite number. Without a default it must be there."""
    text = node.get(attribute)
    if text is None and default is not None:
        return default
    try:
        value = float(text or "")
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        advice = "" if text else "; interpret the document first, with `prosynth run -r klatt`"
        raise ImpossibleValue(node, attribute, f"a number is needed{advice}")
    return value


def span(node: Element) -> tuple[float, float]:
    """A node's START and STOP, in seconds."""
    start, stop = number(node, "START"), number(node, "STOP")
    if stop < start:
        raise ImpossibleValue(node, "STOP", f"it cannot come before START ({start:g})")
    return start, stop
