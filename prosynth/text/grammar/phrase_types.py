"""The type of each phrase: statement, question, list item and so on."""

from prosynth.text.grammar.vocabulary import (
    AUXILIARIES,
    DETERMINERS,
    NOUNS,
    PRONOUNS,
    SUBJECTS,
    closed_words,
)
from prosynth.text.spoken import Spoken, Tag
from prosynth.text.tables import word_list
from prosynth.text.tokens import Level

_LONGEST_ITEM = 4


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
