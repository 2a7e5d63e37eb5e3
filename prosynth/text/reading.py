"""From a user's input, in any form, to sentences."""

from collections.abc import Iterable, Iterator

from prosynth.support.decoding import decode, marked_encoding
from prosynth.support.errors import Place, ProsynthError
from prosynth.support.xml import decode_xml
from prosynth.text.readers.detection import detect_form
from prosynth.text.readers.plain import read_plain
from prosynth.text.sentences import make_sentence
from prosynth.text.tokens import FORMS, PLAIN, Event, Reading, Sentence, Token, Word
from prosynth.text.utterances import by_lines, running_text, whole_passages
from prosynth.text.wording import language_of


def read_sentences(data: str | bytes, name: str, options: Reading) -> Iterator[Sentence]:
    """The utterances of an input, numbered from UTT1. One with nothing to say is an error."""
    text = _decoded(data, name)
    form = options.form or detect_form(text)
    if form not in FORMS:
        raise ProsynthError(f"unknown input form {form!r}: choose from {', '.join(FORMS)}")
    silent: list[Sentence] | None = []
    for count, sentence in enumerate(_sentences(text, name, form, options), 1):
        sentence.identifier = sentence.identifier or f"UTT{count}"
        if options.voice:
            sentence.attributes["VOICE"] = options.voice
        if count > 1 and not options.lines:
            sentence.attributes["FOLLOWS"] = "Y"
        # Nothing is given out until it is certain that there is something to hear.
        if silent is not None and not any(map(_is_heard, sentence.items)):
            silent.append(sentence)
            continue
        yield from silent or ()
        silent = None
        yield sentence
    if silent is not None:
        raise ProsynthError("there is nothing to say in this input", Place(name, 1))


def _is_heard(item: object) -> bool:
    return isinstance(item, Word) or (isinstance(item, Event) and item.takes_time)


def _decoded(data: str | bytes, name: str) -> str:
    if isinstance(data, str):
        return data.removeprefix("\ufeff")
    declares = marked_encoding(data) is None and data.lstrip().startswith(b"<?xml")
    return decode_xml(data, name) if declares else decode(data, name)


def _sentences(text: str, name: str, form: str, options: Reading) -> Iterable[Sentence]:
    if form == "sampa":
        from prosynth.text.readers.sampa import read_sampa

        return read_sampa(text, name, language_of(PLAIN, options))
    if form == "text":
        return _of_tokens(read_plain(text, name, options), options)
    if form == "xml":
        from prosynth.text.readers.phrases import read_phrases

        phrases = read_phrases(text, name)
        drafts = whole_passages(by_lines(phrases) if options.lines else phrases, options)
        return (make_sentence(draft, options, phrased=True) for draft in drafts)
    from prosynth.text.markup.spans import hold_together

    tokens = _read_markup(text, name, form, options)
    return hold_together(_of_tokens(by_lines(tokens) if options.lines else tokens, options))


def _read_markup(text: str, name: str, form: str, options: Reading) -> Iterable[Token]:
    if form == "ssml":
        from prosynth.text.ssml import read_ssml

        return read_ssml(text, name, options)
    from prosynth.text.baratinoo import read_baratinoo

    return read_baratinoo(text, name, options)


def _of_tokens(tokens: Iterable[Token], options: Reading) -> Iterator[Sentence]:
    drafts = (whole_passages if options.lines else running_text)(tokens, options)
    return (make_sentence(draft, options) for draft in drafts)
