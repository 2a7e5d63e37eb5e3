"""From an SSML document to tokens."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from prosynth.phonology.alphabets import Alphabet, alphabet_named, guess_alphabet
from prosynth.support.errors import ProsynthError
from prosynth.support.fetching import MOST_SECONDS, FetchError, folder_uri, resolve, shown
from prosynth.support.xml import decode_xml
from prosynth.text.markup.audio import PARAMETERS, access_of, audio_event
from prosynth.text.markup.limits import BadValue
from prosynth.text.markup.quantities import milliseconds, quoted
from prosynth.text.markup.settings import emphasis_level
from prosynth.text.markup.source import Source
from prosynth.text.markup.speech import Speech, break_strength
from prosynth.text.ssml.context import Context, attribute
from prosynth.text.ssml.lexicons import Lexicons
from prosynth.text.ssml.parser import Characters, Node, parse
from prosynth.text.ssml.prosody import open_prosody
from prosynth.text.ssml.trimming import trim
from prosynth.text.ssml.vocabulary import check_attributes, element_name, ssml_prefixes
from prosynth.text.ssml.voices import in_language, in_voice
from prosynth.text.tokens import Reading, Token

_ENDING = re.compile(r"(?:['’]|&(?:apos|rsquo|#39|#x27|#8217);)\w")


def read_ssml(data: str | bytes, name: str, options: Reading) -> list[Token]:
    """The tokens of a document, or of several. All is checked before anything is spoken."""
    source = Source(decode_xml(data, name) if isinstance(data, bytes) else data, name)
    speech = Speech(source, options)
    _Reader(speech).read(parse(source))
    return speech.tokens


class _Reader:
    def __init__(self, speech: Speech) -> None:
        self._speech = speech
        self._source = speech.source
        self._lexicons = Lexicons(speech)
        self._roots = 0
        self._readers: dict[str, Callable[[Node, Context], None]] = {
            "speak": self._speak,
            "p": self._sentence,
            "s": self._sentence,
            "lang": self._content,
            "voice": self._voice,
            "prosody": self._prosody,
            "emphasis": self._emphasis,
            "break": self._break,
            "mark": self._mark,
            "say-as": self._say_as,
            "sub": self._sub,
            "phoneme": self._phoneme,
            "token": self._token,
            "audio": self._audio,
            "lexicon": self._lexicon,
            "lookup": self._lookup,
        }

    def read(self, document: Node) -> None:
        self._content(document, Context(folder_uri(self._speech.options.folder)))
        if not self._roots:
            self._source.warn("there is no <speak> element, so this is read as its content", 0)

    def _content(self, node: Node, context: Context) -> None:
        after_element = False
        for child in node.children:
            if isinstance(child, Node):
                # One element may mark a part of a word, but two side by side hold two words.
                if after_element and context.settings.token is None:
                    self._speech.end_word()
                self._element(child, context)
            else:
                self._say(child, context)
            after_element = isinstance(child, Node)

    def _say(self, characters: Characters, context: Context) -> None:
        if not (context.is_foreign and context.skips_foreign):
            settings = self._lexicons.applied(context.settings, characters.text)
            self._speech.say(characters.text, characters.start, settings, characters.end)

    def _element(self, node: Node, context: Context) -> None:
        if prefixes := ssml_prefixes(node):
            context = replace(context, prefixes=context.prefixes | prefixes)
        name = element_name(node, context.prefixes)
        if name is None:
            self._source.warn(f"<{node.name}> is not SSML, so only its text is spoken", node.start)
            self._speech.end_word()
            self._content(node, context)
            self._speech.end_word()
        elif name in self._readers:
            check_attributes(self._source, node, name)
            if "xml:base" in node.attributes:
                context = replace(context, base=resolve(node.attributes["xml:base"], context.base))
            if name != "lexicon":
                context = in_language(self._speech, node, context, is_root=name == "speak")
            try:
                self._readers[name](node, context)
            except BadValue as error:
                raise self._source.error(f"<{node.name}>: {error}", node.start) from None

    def _required(self, node: Node, name: str, instead: str) -> str | None:
        if name not in node.attributes:
            self._source.warn(f"<{node.name}> has no {name}, so {instead}", node.start)
        return node.attributes.get(name)

    def _speak(self, node: Node, context: Context) -> None:
        self._roots += 1
        if self._roots > 1:
            self._source.warn("there are several <speak> elements, read in turn", node.start)
        first = len(self._speech.tokens)
        with self._lexicons.of_document(node):
            self._sentence(node, context)
        self._speech.tokens[first:] = trim(self._speech.tokens[first:], node)

    def _sentence(self, node: Node, context: Context) -> None:
        self._speech.end_sentence()
        self._content(node, context)
        self._speech.end_sentence()

    def _voice(self, node: Node, context: Context) -> None:
        self._content(node, in_voice(self._speech, node, context))

    def _prosody(self, node: Node, context: Context) -> None:
        settings, span = open_prosody(self._speech, node, context.settings)
        self._content(node, replace(context, settings=settings))
        if span:
            self._speech.close_span(span)

    def _emphasis(self, node: Node, context: Context) -> None:
        level = attribute(self._source, node, "level", emphasis_level)
        self._content(node, context.changed(emphasis=level or "MODERATE"))

    def _break(self, node: Node, _: Context) -> None:
        read = partial(attribute, self._source, node)
        self._speech.pause(read("strength", break_strength), read("time", milliseconds))

    def _mark(self, node: Node, _: Context) -> None:
        if (name := self._required(node, "name", "it is ignored")) is not None:
            self._speech.mark(" ".join(name.split()))

    def _say_as(self, node: Node, context: Context) -> None:
        kind = self._required(node, "interpret-as", "its text is read as usual")
        say_as = (kind, node.attributes.get("format"), node.attributes.get("detail"))
        self._content(node, context.changed(say_as=say_as) if kind else context)

    def _token(self, node: Node, context: Context) -> None:
        self._content(node, context.changed(token=node.start, role=node.attributes.get("role")))

    def _sub(self, node: Node, context: Context) -> None:
        alias = self._required(node, "alias", "its text is spoken")
        if alias is None:
            self._content(node, context)
        else:
            # An ending such as 's stays with the alias's last word.
            gap = "" if _ENDING.match(self._source.text, node.end) else " "
            self._say(Characters(f" {alias.strip()}{gap}", *_extent(node)), context)

    def _phoneme(self, node: Node, context: Context) -> None:
        transcription = self._required(node, "ph", "its text is spoken")
        if transcription is None:
            self._content(node, context)
            return
        spelling, named = node.text().strip(), node.attributes.get("alphabet", "").strip()
        try:
            alphabet = alphabet_named(named) if named else guess_alphabet(transcription)
            self._speech.pronounce(
                transcription, alphabet or Alphabet.IPA, spelling, _extent(node), context.settings
            )
        except ProsynthError as error:
            if not spelling:
                raise self._source.error(error.message, node.start) from None
            self._source.warn(f"{quoted(spelling)} is read as text: {error.message}", node.start)
            self._content(node, context)

    def _audio(self, node: Node, context: Context) -> None:
        source = self._required(node, "src", "its text is spoken")
        if not source or not self._play(node, resolve(source, context.base)):
            self._content(node, context)

    def _play(self, node: Node, uri: str) -> bool:
        read = partial(attribute, self._source, node)
        values = {field: read(name, reader) for name, (field, reader) in PARAMETERS.items()}
        given = {field: value for field, value in values.items() if value is not None}
        playback = self._speech.playback(given, node.start)
        seconds = (read("fetchtimeout", milliseconds) or 1000 * MOST_SECONDS) / 1000
        try:
            event = audio_event(uri, playback, access_of(self._speech.options), seconds)
        except FetchError as error:
            self._source.warn(f"cannot play {shown(uri)}: {error}", node.start)
            return False
        self._speech.tokens.append(event)
        return True

    def _lexicon(self, node: Node, context: Context) -> None:
        if reference := self._required(node, "uri", "it is ignored"):
            self._lexicons.declare(node, resolve(reference, context.base))

    def _lookup(self, node: Node, context: Context) -> None:
        reference = self._required(node, "ref", "it is ignored")
        found = self._lexicons.named(reference, node) if reference else ()
        self._content(node, context.changed(lexicons=context.settings.lexicons + found))


def _extent(node: Node) -> tuple[int, int]:
    """Where an element's text lies in the source, or the element itself if it has none."""
    pieces = [part for part in node.walk() if isinstance(part, Characters)]
    if not pieces:
        return node.start, node.end
    return pieces[0].start, pieces[-1].end or pieces[-1].start + len(pieces[-1].text)
