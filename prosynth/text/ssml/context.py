"""What holds at an element of an SSML document, and its attributes read as values."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

from prosynth.text.markup.limits import BadValue, PastLimit
from prosynth.text.markup.settings import Settings
from prosynth.text.markup.source import Source
from prosynth.text.markup.voices import Wish
from prosynth.text.ssml.parser import Node

Value = TypeVar("Value")


@dataclass(frozen=True)
class Context:
    base: str
    settings: Settings = field(default_factory=Settings)
    wish: Wish = field(default_factory=Wish)
    """The features that enclosing `voice` elements asked for."""
    prefixes: frozenset[str] = frozenset({"", "ssml"})
    """Those that mean SSML's namespace."""
    is_foreign: bool = False
    skips_foreign: bool = False

    def changed(self, **settings: Any) -> "Context":
        return replace(self, settings=replace(self.settings, **settings))


def attribute(source: Source, node: Node, name: str, read: Callable[[str], Value]) -> Value | None:
    """An attribute's value, or None if it is absent or, with a warning, unreadable."""
    text = node.attributes.get(name, "").strip()
    try:
        return read(text) if text else None
    except PastLimit:
        raise
    except BadValue as error:
        source.warn(f"{name} of <{node.name}> is ignored: {error}", node.start)
        return None
