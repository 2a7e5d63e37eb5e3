"""A stream of tokens, divided into the words and events of each utterance."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from prosynth.support.errors import Place
from prosynth.text.passage import Passage
from prosynth.text.spoken import Draft, Spoken
from prosynth.text.tokens import Boundary, Event, Level, Reading, Text, Token
from prosynth.text.wording import read_passage

_LONGEST_SENTENCE = 400
"""Words. Text with no full stops is cut here, so that no tree grows without limit."""


def running_text(tokens: Iterable[Token], options: Reading) -> Iterator[Draft]:
    """An utterance for each sentence."""
    drafts = (read_passage(passage, options) for passage in _passages(tokens))
    return _with_loose_events(sentence for draft in drafts for sentence in _sentences(draft))


def whole_passages(tokens: Iterable[Token], options: Reading) -> Iterator[Draft]:
    """An utterance from each boundary to the next, whatever punctuation it holds."""
    for passage in _passages(tokens):
        draft = read_passage(passage, options)
        if not draft.words and not draft.leading:
            if not passage.text.strip():
                continue
            passage.warn("there is nothing to say here, so the utterance is empty", 0)
        yield draft


def _passages(tokens: Iterable[Token]) -> Iterator[Passage]:
    gathered: list[Token] = []
    for token in tokens:
        if isinstance(token, Boundary) and token.level is Level.UTTERANCE:
            if gathered:
                yield Passage(gathered)
            gathered = []
        else:
            gathered.append(token)
    if gathered:
        yield Passage(gathered)


def _sentences(draft: Draft) -> Iterator[Draft]:
    sentence = Draft(leading=draft.leading)
    for word in draft.words:
        sentence.words.append(word)
        room = _LONGEST_SENTENCE - len(sentence.words)
        too_long = room == 0 or (room < _LONGEST_SENTENCE / 4 and word.level is Level.PHRASE)
        if word.level is Level.UTTERANCE or too_long or word is draft.words[-1]:
            opening = _take_opening_events(word)
            yield sentence
            sentence = Draft(leading=opening)
    if sentence.leading:
        yield sentence


def _opens(event: Event) -> bool:
    waits = event.attributes.get("TYPE") == "WAIT"
    return event.tag == "SPAN" or waits or (event.tag == "MIX" and "SRC" in event.attributes)


def _closes(event: Event) -> bool:
    return event.takes_time or (event.tag in ("END", "MIX") and not _opens(event))


def _staying(events: list[Event], touching: int) -> int:
    """How many of the events between two sentences belong to the first.

    Those that touch its end do, and so does all up to the last pause or the last end of a span.
    """
    first_opening = next(
        (index for index, event in enumerate(events) if _opens(event)), len(events)
    )
    closing = [index for index, event in enumerate(events[:first_opening], 1) if _closes(event)]
    return min(first_opening, max([touching, *closing]))


def _take_opening_events(last: Spoken) -> list[Event]:
    events = [item for item in last.following if isinstance(item, Event)]
    count = _staying(events, len(last.following) - last.detached)
    last.following = (
        *(item for item in last.following if isinstance(item, Boundary)),
        *events[:count],
    )
    return events[count:]


def _with_loose_events(drafts: Iterable[Draft]) -> Iterator[Draft]:
    """Give events that stand outside every sentence to the one before or the one after."""
    held: Draft | None = None
    loose: list[Event] = []
    for draft in drafts:
        if not draft.words:
            loose += draft.leading
            continue
        count = _staying(loose, 0) if held else 0
        if held:
            held.words[-1].following += tuple(loose[:count])
            yield held
        held, loose = Draft(draft.words, loose[count:] + draft.leading), []
    if held:
        held.words[-1].following += tuple(loose)
    if held or loose:
        yield held or Draft(leading=loose)


def by_lines(tokens: Iterable[Token]) -> Iterator[Token]:
    """The tokens, with an utterance ending at each new line of the source and nowhere else."""
    line: int | None = None
    waiting: list[Token] = []
    for token in (piece for whole in tokens for piece in _split_at_newlines(whole)):
        if isinstance(token, Boundary | Event) or (
            isinstance(token, Text) and token.text.isspace()
        ):
            waiting.append(token)
            continue
        yield from _gap(waiting, line is not None and token.place.line != line)
        waiting, line = [], token.place.line
        yield token
    yield from _gap(waiting, new_line=False)


def _gap(tokens: list[Token], new_line: bool) -> Iterator[Token]:
    ends = [index for index, token in enumerate(tokens) if _ends_line(token)]
    newlines = [index for index in ends if isinstance(tokens[index], Text)]
    cut = (newlines or ends or [len(tokens)])[0] if new_line else None
    for index, token in enumerate([*tokens, None]):
        if index == cut:
            yield Boundary(Level.UTTERANCE)
        elif isinstance(token, Boundary) and token.level is Level.UTTERANCE:
            yield Boundary(Level.PHRASE)
        elif token is not None:
            yield token


def _ends_line(token: Token) -> bool:
    if isinstance(token, Text):
        return "\n" in token.text
    return isinstance(token, Boundary) and token.level is Level.UTTERANCE


def _split_at_newlines(token: Token) -> Iterator[Token]:
    if not isinstance(token, Text) or token.end is not None or "\n" not in token.text:
        yield token
        return
    offset, place = token.offset, token.place
    for count, line in enumerate(token.text.split("\n")):
        if count:
            yield replace(token, text="\n", offset=offset - 1, place=place)
            place = Place(place.file, (place.line or 1) + 1, 1)
        if line:
            yield replace(token, text=line, offset=offset, place=place)
        offset += len(line) + 1
