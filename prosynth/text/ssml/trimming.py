"""`startmark` and `endmark`: speaking only part of a document."""

from prosynth.text.markup.limits import BadValue
from prosynth.text.markup.quantities import quoted
from prosynth.text.ssml.parser import Node
from prosynth.text.tokens import Boundary, Event, Token


def trim(tokens: list[Token], speak: Node) -> list[Token]:
    first = _position(tokens, speak, "startmark", 0)
    last = _position(tokens, speak, "endmark", len(tokens))
    return [
        token
        for index, token in enumerate(tokens)
        if first <= index <= last or _is_structure(token)
    ]


def _is_structure(token: Token) -> bool:
    """Words that are kept may refer to a SPAN that began before them."""
    return isinstance(token, Boundary) or (
        isinstance(token, Event) and token.tag in ("SPAN", "END")
    )


def _position(tokens: list[Token], speak: Node, attribute: str, default: int) -> int:
    name = speak.attributes.get(attribute, "").strip()
    if not name:
        return default
    for index, token in enumerate(tokens):
        if isinstance(token, Event) and token.tag == "MARK" and token.attributes["NAME"] == name:
            return index
    raise BadValue(f"{attribute} is {quoted(name)}, but there is no such mark")
