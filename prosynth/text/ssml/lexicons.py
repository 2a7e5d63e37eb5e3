"""The `lexicon` and `lookup` elements: which of a document's lexicons hold where."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from prosynth.phonology.alphabets import SymbolMap
from prosynth.support.errors import ProsynthError, ProsynthWarning, warn
from prosynth.support.fetching import MOST_SECONDS, FetchError, fetch, is_remote, shown
from prosynth.support.xml import decode_xml
from prosynth.text.markup.audio import access_of
from prosynth.text.markup.quantities import milliseconds, quoted
from prosynth.text.markup.settings import Settings
from prosynth.text.markup.speech import Speech
from prosynth.text.ssml.context import attribute
from prosynth.text.ssml.parser import Node

if TYPE_CHECKING:
    from prosynth.lexicon.model import Lexicon

_MEDIA_TYPE = "application/pls+xml"


@dataclass
class _Document:
    looks_up: bool = False
    """Whether a lexicon with an `xml:id` waits for a `lookup`, as in SSML 1.1."""
    by_id: "dict[str, tuple[Lexicon, ...]]" = field(default_factory=dict)
    recent: "tuple[Lexicon, ...]" = ()
    """Those declared since the text before them. As in SSML 1.0, they need no `lookup`."""
    has_spoken: bool = False


class Lexicons:
    def __init__(self, speech: Speech) -> None:
        self._speech = speech
        self._document = _Document()
        self._loaded: dict[str, tuple[Lexicon, ...]] = {}
        self._last_applied: tuple[Settings, Settings] | None = None

    @contextmanager
    def of_document(self, speak: Node) -> Iterator[None]:
        """Nothing is carried into a `speak`, or out of it."""
        looks_up = speak.attributes.get("version", "").strip() == "1.1" or any(
            isinstance(part, Node) and part.name.endswith("lookup") for part in speak.walk()
        )
        outer, self._document = self._document, _Document(looks_up)
        yield
        self._document, self._last_applied = outer, None

    def declare(self, node: Node, uri: str) -> None:
        document, identifier = self._document, node.attributes.get("xml:id", "").strip()
        if uri not in self._loaded:
            self._loaded[uri] = self._load(node, uri)
        if identifier:
            document.by_id[identifier] = self._loaded[uri]
        if not (identifier and document.looks_up):
            earlier = () if document.has_spoken else document.recent
            document.recent, document.has_spoken = earlier + self._loaded[uri], False
            self._last_applied = None

    def named(self, identifier: str, lookup: Node) -> "tuple[Lexicon, ...]":
        found = self._document.by_id.get(identifier.strip().removeprefix("#"))
        if found is None:
            message = f"no <lexicon> before this <lookup> has the xml:id {quoted(identifier)}"
            self._speech.source.warn(message, lookup.start)
        return found or ()

    def applied(self, settings: Settings, text: str) -> Settings:
        """The settings for `text`, with the recent lexicons behind those that are looked up."""
        self._document.has_spoken |= not text.isspace()
        if not self._document.recent:
            return settings
        # The pieces of one element's text must share one style.
        if self._last_applied is None or self._last_applied[0] is not settings:
            lexicons = self._document.recent + settings.lexicons
            self._last_applied = settings, replace(settings, lexicons=lexicons)
        return self._last_applied[1]

    def _load(self, node: Node, uri: str) -> "tuple[Lexicon, ...]":
        """The lexicon, or none after a warning: SSML has the document spoken without it."""
        source = self._speech.source
        timeout = attribute(source, node, "fetchtimeout", milliseconds) or 1000 * MOST_SECONDS
        try:
            if node.attributes.get("type", _MEDIA_TYPE).partition(";")[0].strip() != _MEDIA_TYPE:
                raise FetchError(f"only the type {_MEDIA_TYPE} is supported")
            data = fetch(uri, access_of(self._speech.options), timeout / 1000)
            name = uri if is_remote(uri) else shown(uri)
            return (_parse_discreetly(data, name, self._speech.options.symbols),)
        except FetchError as error:
            source.warn(f"the lexicon {shown(uri)} is not used: {error}", node.start)
            return ()


def _parse_discreetly(data: bytes, name: str, symbols: SymbolMap | None) -> "Lexicon":
    """A document can name any file, so nothing is quoted from one that is no lexicon."""
    from prosynth.lexicon.files import parse_lexicon
    from prosynth.lexicon.formats.xml_entries import root_tag

    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", ProsynthWarning)
        try:
            if (root_tag(decode_xml(data, name)) or ("", ""))[0] != "lexicon":
                raise ProsynthError("another kind of XML")
            lexicon = parse_lexicon(data, name, symbols)
        except ProsynthError as error:
            line = f" (line {error.place.line})" if error.place and error.place.line else ""
            raise FetchError(
                f"it is not a valid PLS lexicon{line}; `prosynth lexicon convert` will say why"
            ) from None
    for message in dict.fromkeys(str(warning.message) for warning in caught):
        warn(message)
    return lexicon
