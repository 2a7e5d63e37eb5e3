"""The names that SSML defines."""

from prosynth.text.markup.audio import PARAMETERS
from prosynth.text.markup.source import Source
from prosynth.text.markup.voices import FEATURES
from prosynth.text.ssml.parser import Node

_NAMESPACE = "www.w3.org/2001/10/synthesis"
_FETCHING = ("fetchtimeout", "fetchhint", "maxage", "maxstale")
_ANYWHERE = ("xmlns", "lang", "onlangfailure")

_ATTRIBUTES = {
    "speak": ("version", "startmark", "endmark"),
    "p": (),
    "s": (),
    "lang": (),
    "voice": (*FEATURES, "required", "ordering", "onvoicefailure"),
    "prosody": ("pitch", "contour", "range", "rate", "duration", "volume"),
    "emphasis": ("level",),
    "break": ("time", "strength"),
    "mark": ("name",),
    "say-as": ("interpret-as", "format", "detail"),
    "sub": ("alias",),
    "phoneme": ("ph", "alphabet", "type"),
    "token": ("role",),
    "audio": ("src", *PARAMETERS, *_FETCHING),
    "lexicon": ("uri", "type", *_FETCHING),
    "lookup": ("ref",),
    "desc": (),
    "meta": (),
    "metadata": (),
}
# Flite's root, and the long names of SSML's drafts.
_SYNONYMS = {"w": "token", "ssml": "speak", "paragraph": "p", "sentence": "s"}


def ssml_prefixes(node: Node) -> set[str]:
    """The prefixes that an element binds to SSML's namespace."""
    return {
        name.removeprefix("xmlns:")
        for name, value in node.attributes.items()
        if name.startswith("xmlns:") and value.endswith(_NAMESPACE)
    }


def element_name(node: Node, prefixes: frozenset[str]) -> str | None:
    """Which of SSML's elements a node is, if any."""
    prefix, _, name = node.name.rpartition(":")
    name = _SYNONYMS.get(name, name)
    return name if prefix in prefixes and name in _ATTRIBUTES else None


def check_attributes(source: Source, node: Node, element: str) -> None:
    for name in node.attributes:
        is_known = name in _ATTRIBUTES[element] or name in _ANYWHERE
        if not is_known and not name.startswith(("xml:", "xmlns:", "xsi:")):
            source.warn(f"{name} is not an attribute of <{node.name}>, and is ignored", node.start)
