"""Where phrases end when punctuation does not say."""

from itertools import chain, pairwise

from prosynth.text.grammar.vocabulary import (
    AUXILIARIES,
    CONTENT,
    CONTRACTIONS,
    DETERMINERS,
    NOUNS,
    SUBJECTS,
    VERBS,
    Form,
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
