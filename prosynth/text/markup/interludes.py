"""Long breaks and recordings as utterances of their own, which no synthesiser has to fill."""

from collections.abc import Iterator

from prosynth.text.tokens import Boundary, Event, Sentence, Word, timed_break

# Of breaks and recordings in one utterance with words.
_MOST_MS = 120_000


def with_interludes(sentence: Sentence) -> Iterator[Sentence]:
    """The sentence, or its parts if it holds too long a silence. No span is cut."""
    items: list[Word | Boundary | Event] = []
    silence, unclosed = 0.0, 0
    for item in sentence.items:
        if isinstance(item, Event):
            unclosed += ("ID" in item.attributes) - (item.tag == "END")
            silence += _length_ms(item)
            if silence > _MOST_MS and item.takes_time and not unclosed:
                if any(isinstance(earlier, Word) for earlier in items):
                    # The pause that would end the utterance is not added to the interlude.
                    items.append(timed_break(0))
                    yield Sentence("", items, dict(sentence.attributes))
                    items = []
                yield Sentence("", [*items, item], dict(sentence.attributes))
                items, silence = [], 0
                continue
        if items or not isinstance(item, Boundary):
            items.append(item)
    if len(items) == len(sentence.items):
        yield sentence
    elif items:
        yield Sentence("", items, dict(sentence.attributes))


def _length_ms(event: Event) -> float:
    given = event.attributes.get("GIVEN_MS") or event.attributes.get("MS")
    return float(given) if given and event.takes_time else 0
