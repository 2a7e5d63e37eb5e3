"""Sentences made whole for the rules, which see one utterance at a time."""

from collections.abc import Iterable, Iterator

from prosynth.text.markup.interludes import with_interludes
from prosynth.text.tokens import Boundary, Event, Level, Sentence, Word

_INHERITED = ("LANG", "VOICE")


def hold_together(sentences: Iterable[Sentence]) -> Iterator[Sentence]:
    """Join the sentences that lie between a SPAN or a wait MARK and its END."""
    held: Sentence | None = None
    unclosed: set[str] = set()
    for sentence in sentences:
        for item in sentence.items:
            if isinstance(item, Event):
                if item.tag == "END":
                    unclosed.discard(item.attributes["REF"])
                elif "ID" in item.attributes:
                    unclosed.add(item.attributes["ID"])
        if held is None:
            held = sentence
        else:
            _append(held, sentence)
        if not unclosed:
            yield from with_interludes(_with_shared_voice(held))
            held = None
    if held is not None:
        yield from with_interludes(_with_shared_voice(held))


def _append(held: Sentence, sentence: Sentence) -> None:
    ending = {"TYPE": "STATEMENT"}
    for item in reversed(held.items):
        if isinstance(item, Word):
            break
        if isinstance(item, Boundary) and "TYPE" in item.attributes:
            ending = {}
    held.items.append(Boundary(Level.PHRASE, {**ending, "ENDS_SENTENCE": "Y"}))
    own = {
        name: sentence.attributes[name]
        for name in _INHERITED
        if sentence.attributes.get(name) not in (None, held.attributes.get(name))
    }
    for item in sentence.items:
        if own and isinstance(item, Word):
            item.attributes = own | item.attributes
        held.items.append(item)


def _with_shared_voice(sentence: Sentence) -> Sentence:
    """A voice that says every word is the utterance's, for outputs that have only one."""
    voices = {item.attributes.get("VOICE") for item in sentence.items if isinstance(item, Word)}
    if len(voices) == 1 and (voice := voices.pop()):
        sentence.attributes["VOICE"] = voice
    return sentence
