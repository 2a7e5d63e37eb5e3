"""A user's input as utterances that are ready to be built, in whichever process takes them."""

import io
import re
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple

from lxml import etree

from prosynth.structure.builder import build_utterance
from prosynth.structure.documents import utterances
from prosynth.structure.pieces import cut
from prosynth.support.decoding import marked_encoding
from prosynth.support.errors import Place, ProsynthError, warn
from prosynth.support.xml import Element, parse_xml
from prosynth.text.tokens import Event, Reading, Sentence, Word

if TYPE_CHECKING:
    from prosynth.structure.syntax import Parse

_BUILT = re.compile(r"\ufeff?(?>\s+|<\?.*?\?>|<!--.*?-->)*+<(?:!DOCTYPE\s+)?(?:UTT|CORPUS)\b", re.S)
_TEXTGRID = re.compile(r'\ufeff?\s*(?:File type = )?"ooTextFile')


class Draft(NamedTuple):
    """A sentence, or the XML of an utterance that was built before."""

    content: Sentence | bytes
    parse: "Parse | None" = None

    @property
    def is_plain(self) -> bool:
        """Whether it is all words, and so brings no durations or targets of its own."""
        content = self.content
        return isinstance(content, Sentence) and Event not in map(type, content.items)

    def build(self) -> Element:
        """A fresh tree."""
        if isinstance(self.content, Sentence):
            utterance = build_utterance(self.content)
        else:
            utterance = parse_xml(self.content, "<utterance>")
        if self.parse is not None:
            from prosynth.structure.syntax import attach_parse

            attach_parse(utterance, self.parse)
        return utterance


class Source(NamedTuple):
    """Text, mark-up or a built document, with the user's choices about reading it."""

    data: str | bytes
    name: str
    reading: Reading
    parses: "Sequence[Parse]" = ()
    """None, or one for each utterance."""
    list_guessed: bool = False

    def drafts(self) -> Iterator[Draft]:
        if not self.parses:
            return map(Draft, self._contents())
        contents = list(self._contents())
        if len(contents) != len(self.parses):
            raise ProsynthError(
                f"each utterance needs one parse (utterances: {len(contents)},"
                f" parses: {len(self.parses)})",
                self.parses[0].place,
            )
        return map(Draft, contents, self.parses)

    def utterances(self) -> Iterator[Element]:
        return (draft.build() for draft in self.drafts())

    def _contents(self) -> Iterator[Sentence | bytes]:
        if self.reading.form in (None, "xml") and _BUILT.match(self._opening()):
            return self._built()
        if self.reading.form is None and _TEXTGRID.match(self._opening()):
            message = "this is a TextGrid, and not text: make a corpus of it with `prosynth import`"
            raise ProsynthError(message, Place(self.name))
        from prosynth.text.reading import read_sentences

        sentences = read_sentences(self.data, self.name, self.reading)
        return map(_warn_of_guesses, sentences) if self.list_guessed else sentences

    def _opening(self) -> str:
        opening = self.data[: 1 << 16]
        if isinstance(opening, str):
            return opening
        return opening.decode(marked_encoding(opening) or "utf-8", "ignore")

    def _built(self) -> Iterator[bytes]:
        data = self.data.encode() if isinstance(self.data, str) else self.data
        pieces = cut(io.BytesIO(data), self.name)
        for utterance in (
            each for piece in pieces for each in utterances(piece.parse(), self.name)
        ):
            if self.reading.voice:
                utterance.set("VOICE", self.reading.voice)
            yield etree.tostring(utterance, encoding="utf-8", with_tail=False)


def _warn_of_guesses(sentence: Sentence) -> Sentence:
    for item in sentence.items:
        if isinstance(item, Word) and item.attributes.get("GUESSED") == "Y":
            warn(f'guessed "{item.spelling}": {" ".join(item.pronunciation.phones)}')
    return sentence
