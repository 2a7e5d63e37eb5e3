"""Where phrases end when punctuation does not say, and what type each phrase is."""

from itertools import chain, pairwise

from prosynth.text.grammar.vocabulary import (
    AUXILIARIES,
    CONTENT,
    CONTRACTIONS,
    DETERMINERS,
    NOUNS,
    PRONOUNS,
    SUBJECTS,
    VERBS,
    Form,
    closed_words,
    profile,
)
from prosynth.text.spoken import Spoken, Tag, phrases_of
from prosynth.text.tables import table, word_list
from prosynth.text.tokens import Level

_PHRASE_CLOSERS = CONTENT | {Tag.PARTICLE, Tag.OBJECT, Tag.PRONOUN, Tag.FULL_PRONOUN}
_PLACES = {
    Tag.SUBORDINATOR: "subordinator",
    Tag.WH: "wh",
    Tag.COORDINATOR: "coordinator",
    Tag.TO: "to",
    Tag.PREPOSITION: "preposition",
    **dict.fromkeys(DETERMINERS | {Tag.SUBJECT}, "determiner"),
}
_SUBJECT_WORDS = DETERMINERS | NOUNS | {Tag.ADJECTIVE, Tag.NUMERAL}
_LONGEST_SUBJECT = 4
_LONGEST_ITEM = 4


def divide(words: list[Spoken]) -> None:
    """End phrases before main clauses, with a pause, and within long stretches, without one."""
    for phrase in phrases_of(words):
        _divide_clauses(phrase)
    for phrase in phrases_of(words):
        _divide_long(phrase)


def _divide_clauses(phrase: list[Spoken]) -> None:
    conjunctions = word_list("phrasing", "words", "main_clause")
    start, has_verb = 0, False
    for index, word in enumerate(phrase):
        if word.key in conjunctions and has_verb and index - start >= 2:
            before = phrase[index - 1]
            if not before.joined and _opens_clause(before, phrase[index + 1 : index + 8]):
                before.level = Level.PHRASE
                start, has_verb = index, False
        has_verb = has_verb or word.tag in VERBS


def _opens_clause(before: Spoken, words: list[Spoken]) -> bool:
    """Whether the words after a conjunction begin with a subject and its verb."""
    words = [word for word in words if word.tag is not Tag.ADVERB]
    if len(words) < 2:
        return False
    if words[0].tag in CONTRACTIONS:
        return True
    if words[0].tag in SUBJECTS:
        return words[1].tag in VERBS
    # "He saw the cat and the dog was gone" has a clause; "when cats and dogs fight" has not.
    if words[0].tag not in DETERMINERS and before.tag in NOUNS:
        return False
    for word in words[: _LONGEST_SUBJECT + 1]:
        if word.tag not in _SUBJECT_WORDS:
            finite = word.tag in VERBS and profile(word.key).form is not Form.ING
            return finite and word is not words[0]
    return False


def _divide_long(phrase: list[Spoken]) -> None:
    longest, shortest = table("phrasing", "longest"), table("phrasing", "shortest")
    if len(phrase) <= longest:
        return
    scores = _place_scores(phrase)
    start = 0
    while (left := len(phrase) - start) > longest:
        ideal = start + min(left / 2, longest * 0.7)
        stop = min(start + longest, len(phrase) - shortest) + 1
        places = [index for index in range(start + shortest, stop) if scores[index]]
        if places:
            start = max(places, key=lambda index: scores[index] - abs(index - ideal) / 2)
        elif left > 2 * longest:
            start = _between_tokens(phrase, start + shortest, stop)
        else:
            return
        if not phrase[start - 1].joined:
            phrase[start - 1].level, phrase[start - 1].pause = Level.PHRASE, False


def _between_tokens(phrase: list[Spoken], start: int, stop: int) -> int:
    """The last place in a range between tokens or, failing that, between an address's parts."""
    places = range(stop - 1, start - 1, -1)
    between = (index for index in places if phrase[index].end != phrase[index - 1].end)
    within = (index for index in places if phrase[index].key in ("dot", "slash", "at"))
    return next(chain(between, within), stop - 1)


def _place_scores(phrase: list[Spoken]) -> list[float]:
    """How good a place for a boundary there is before each word: 0 for none."""
    weights = table("phrasing", "before")
    scores = [0.0]
    has_verb = phrase[0].tag in VERBS
    for before, word in pairwise(phrase):
        place = "of" if word.key == "of" else _PLACES.get(word.tag)
        if word.tag in VERBS:
            place = "verb" if not has_verb or word.tag in AUXILIARIES else None
            has_verb = True
        nominal_only = place in ("verb", "determiner")
        fits = before.tag in (NOUNS if nominal_only else _PHRASE_CLOSERS)
        in_number = before.tag is Tag.NUMERAL and word.key in ("and", "to")
        in_token = before.hyphenated or 0 < before.end in (word.start, word.end)
        score = weights[place] if place and fits and not (in_number or in_token) else 0
        # A verb holds on to its complement more tightly than a noun does.
        scores.append(score / 2 if before.tag is Tag.VERB else score)
    return scores


def phrase_types(phrases: list[list[Spoken]]) -> list[str]:
    """The TYPE of each phrase of an utterance."""
    types = ["CONTINUATION"] * len(phrases)
    start = 0
    for index, phrase in enumerate(phrases):
        last = phrase[-1]
        ends = last.level is Level.UTTERANCE or phrase is phrases[-1]
        if ends or "?" in last.punctuation or "!" in last.punctuation:
            types[index] = _final_type(phrases[start : index + 1])
            _find_lists(phrases[start : index + 1], types, start)
            # "Is it red, or green?" rises on each choice but the last, where it falls.
            if types[index] == "QUESTION" and index > start and _is_last_choice(phrases, index):
                types[index - 1 : index + 1] = ["LIST", "STATEMENT"]
            start = index + 1
        elif ";" in last.punctuation:
            types[index] = "STATEMENT"
    return types


def _is_last_choice(phrases: list[list[Spoken]], index: int) -> bool:
    return phrases[index][0].key == "or" and "," in phrases[index - 1][-1].punctuation


def _final_type(phrases: list[list[Spoken]]) -> str:
    marks = phrases[-1][-1].punctuation
    if "?" in marks or "‽" in marks:
        return _question_type(phrases)
    if "!" in marks:
        return "EXCLAMATION"
    return "CONTINUATION" if "," in marks and "." not in marks else "STATEMENT"


def _question_type(phrases: list[list[Spoken]]) -> str:
    """The first phrase that begins as a question does decides."""
    openers = word_list("phrasing", "words", "openers")
    for phrase in phrases:
        words = [word for word in phrase if word.key not in openers][:2]
        if len(words) == 2 and words[0].tag is Tag.PREPOSITION:
            words = words[1:] if words[1].tag is Tag.WH else []
        if words and _asks(words, phrase is phrases[-1]):
            return "WH_QUESTION"
        if words and words[0].tag in AUXILIARIES:
            break
    return "QUESTION"


def _asks(words: list[Spoken], last: bool) -> bool:
    """Whether a phrase opens with a question word, and not as "when you go, ..." does."""
    if closed_words().get(words[0].key.partition("'")[0]) is not Tag.WH:
        return False
    relative = words[0].tag is Tag.WH and words[-1].tag in PRONOUNS | DETERMINERS
    return last or not relative or words[0].key == "how"


def _find_lists(phrases: list[list[Spoken]], types: list[str], offset: int) -> None:
    """Mark the items of "A, B(,) and C", working back from the conjunction."""
    in_list = False
    for index in reversed(range(len(phrases) - 1)):
        phrase, after = phrases[index], phrases[index + 1]
        if "," not in phrase[-1].punctuation:
            in_list = False
            continue
        joins = [place for place, word in enumerate(after) if word.key in ("and", "or")]
        if joins and joins[0] == 0:
            in_list = index > 0 and _is_item(phrase) and "," in phrases[index - 1][-1].punctuation
        elif joins and joins[0] <= _LONGEST_ITEM:
            in_list = _is_item(after[: joins[0]]) and _alike(phrase[-1], after[joins[0] - 1])
        else:
            run = index + 2 < len(phrases) and _is_item(phrases[index + 2])
            bare = run and all(
                _alike(phrase[-1], each[-1]) for each in phrases[index + 1 : index + 3]
            )
            in_list = (in_list or bare) and _is_item(after) and _alike(phrase[-1], after[-1])
            if in_list:
                types[offset + index + 1] = "LIST"
        if in_list:
            types[offset + index] = "LIST"


def _is_item(words: list[Spoken]) -> bool:
    return len(words) <= _LONGEST_ITEM and not any(word.tag in SUBJECTS for word in words)


def _alike(one: Spoken, other: Spoken) -> bool:
    nominal = NOUNS | {Tag.ADJECTIVE}
    return one.tag is other.tag or (one.tag in nominal and other.tag in nominal)
