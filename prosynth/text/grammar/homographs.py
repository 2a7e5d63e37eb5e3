"""Which of a homograph's readings is meant."""

from functools import lru_cache
from itertools import chain, takewhile

from prosynth.lexicon.builtin.morphology import with_ending
from prosynth.lexicon.builtin.notation import transcribed
from prosynth.phonology.pronunciation import Pronunciation
from prosynth.text.grammar.roles import role_names
from prosynth.text.grammar.vocabulary import (
    AUXILIARIES,
    CLASS_OF_TAG,
    NOUNS,
    Form,
    Homograph,
    homographs,
    profile,
    stems,
    uses,
)
from prosynth.text.spoken import Spoken, Tag
from prosynth.text.tables import word_list

_NEAR = 8
_SOUNDS = {Form.S: "s", Form.PAST: "ed", Form.ING: "ing"}
_PERFECT_OR_PASSIVE = frozenset({Tag.HAVE, Tag.WITH_HAVE, Tag.BE, Tag.WITH_BE})
_BEFORE_INFINITIVE = frozenset({Tag.MODAL, Tag.WITH_MODAL, Tag.DO, Tag.TO})


@lru_cache(maxsize=1 << 16)
def homograph_stem(key: str) -> tuple[str, Form] | None:
    """The listed word that this is, or is inflected from."""
    if key in homographs():
        return key, Form.BASE
    form, bases = (Form.S, [key[:-2]]) if key.endswith("'s") else stems(key)
    for base in bases:
        names = {name for reading in homographs().get(base, ()) for name in reading.names}
        if names and (form is Form.S or "VERB" in names):
            return base, form
    return None


def choose_reading(words: list[Spoken], index: int, language: str) -> Pronunciation | None:
    """The pronunciation of a word in its sentence, if it is a homograph."""
    found = homograph_stem(words[index].key)
    if found is None:
        return None
    base, form = found
    reading = _reading(homographs()[base], form, words, index)
    stem = transcribed(reading.american if language == "en-US" else reading.british)
    if form is Form.ING and has_linking_r(base, stem, language):
        stem = stem._replace(phones=(*stem.phones, "r"))
    return stem if form is Form.BASE else with_ending(stem, _SOUNDS[form])


def has_linking_r(spelling: str, said: Pronunciation, language: str) -> bool:
    """Whether a word ends in a written r that is heard only before a vowel."""
    return (
        spelling.endswith(("r", "re"))
        and language in word_list("weak_forms", "linking_r", "accents")
        and said.phones[-1] in word_list("weak_forms", "linking_r", "after")
    )


def _reading(readings: list[Homograph], form: Form, words: list[Spoken], index: int) -> Homograph:
    word = words[index]
    wanted = [*role_names(word.style.role or ""), word.style.attributes.get("CLASS", "")]
    if "SENSE_1" in wanted:
        return readings[1]
    if asked := _named(readings, wanted):
        return asked
    verbal = word.tag is Tag.VERB or form in (Form.PAST, Form.ING)
    if form is not Form.BASE:
        readings = [reading for reading in readings if "PAST" not in reading.names]
    if verbal and _named(readings, ["PAST"]) and _is_past(words, index):
        wanted.append("PAST")
    elif cued := next((each for each in readings if _is_cued(each, verbal, words, index)), None):
        return cued
    if word.key == "used" and _is_habit(words, index):
        wanted.append("HABIT")
    wanted += ["VERB"] if verbal else [word.tag.name, CLASS_OF_TAG[word.tag]]
    others = (reading for reading in readings if ("VERB" in reading.names) == verbal)
    return _named(readings, wanted) or next(others, readings[0])


def _named(readings: list[Homograph], names: list[str]) -> Homograph | None:
    return next((reading for name in names for reading in readings if name in reading.names), None)


def _is_cued(reading: Homograph, verbal: bool, words: list[Spoken], index: int) -> bool:
    if not reading.cues:
        return False
    only_verb = set(reading.names) <= {"VERB", "PAST"}
    if only_verb and index and words[index - 1].tag in (Tag.ARTICLE, Tag.POSSESSIVE):
        return False
    if "PAST" in reading.names and _governor(words, index) in _BEFORE_INFINITIVE:
        return False
    near = {word.key for word in words[max(0, index - _NEAR) : index + _NEAR]}
    fits_class = not verbal or "VERB" in reading.names
    return any(
        _fits(cue.split("_"), words, index) if "*" in cue else fits_class and cue in near
        for cue in reading.cues
    )


def _fits(pattern: list[str], words: list[Spoken], index: int) -> bool:
    if pattern[-1] == ".":
        if not (words[index].level or index == len(words) - 1):
            return False
        pattern = pattern[:-1]
    start = index - pattern.index("*")
    found = words[start : start + len(pattern)] if start >= 0 else []
    return (
        len(found) == len(pattern)
        and all(part in ("*", word.key) for part, word in zip(pattern, found, strict=True))
        and not any(word.level for word in found[:-1])
    )


def _clause_before(words: list[Spoken], index: int) -> list[Spoken]:
    """The words before this one in its phrase, the nearest first, without adverbs."""
    before = []
    for word in reversed(words[max(0, index - _NEAR) : index]):
        if word.level and word.pause:
            break
        if word.tag not in (Tag.ADVERB, Tag.NEGATIVE):
            before.append(word)
    return before


def _governor(words: list[Spoken], index: int) -> Tag | None:
    """The auxiliary that a verb depends on, looking past a subject or a verb joined to it."""
    before = _clause_before(words, index)
    if len(before) > 1 and before[0].tag is Tag.COORDINATOR and before[1].tag is Tag.VERB:
        before = before[2:]
    for word in before:
        if word.key in ("have", "has", "had"):
            return Tag.HAVE
        if word.tag in _PERFECT_OR_PASSIVE | _BEFORE_INFINITIVE:
            # "I'd read" could be either, and "it is the book I read" is no passive.
            inverted = word is before[0] or word is before[-1] or before[-1].tag is Tag.WH
            return word.tag if inverted else None
        if word.tag in (Tag.VERB, Tag.SUBORDINATOR, Tag.WH, Tag.COORDINATOR):
            break
    return None


def _is_past(words: list[Spoken], index: int) -> bool:
    if governor := _governor(words, index):
        return governor in _PERFECT_OR_PASSIVE
    before = _clause_before(words, index)
    after = words[index + 1].key if index + 1 < len(words) else ""
    if not before or before[0].tag is Tag.INTERJECTION:
        return after == "by" or (index > 0 and words[index - 1].key in ("well", "widely"))
    if len(before) > 1 and before[1].key in uses("causative"):
        return False
    subject = before[0]
    plural = profile(subject.key).form is Form.S or subject.key in uses("irregular_plurals")
    # With a singular subject the present tense would end in -s.
    if subject.key in ("he", "she", "it") or (subject.tag in NOUNS and not plural):
        return True
    near = words[max(0, index - 2 * _NEAR) : index + 2 * _NEAR]
    return any(_shows_past(word) for word in near if word is not words[index])


def _shows_past(word: Spoken) -> bool:
    return word.key in uses("past_time") or (
        word.tag is Tag.VERB and profile(word.key).form is Form.PAST
    )


def _is_habit(words: list[Spoken], index: int) -> bool:
    """ "Used to go" and "is used to it", but not "is used to cut"."""
    if index + 1 == len(words) or words[index + 1].key != "to":
        return False
    before = _clause_before(words, index)
    if not before or words[index + 1].tag is not Tag.TO or index + 2 == len(words):
        return True
    if before[0].tag in _PERFECT_OR_PASSIVE:
        return False
    if before[0].tag is not Tag.NOUN or words[index + 2].tag in (Tag.BE, Tag.HAVE):
        return True
    # In "the knife used to cut it was found", another verb is the clause's own.
    earlier = takewhile(_is_in_clause, before)
    later = takewhile(_is_in_clause, words[index + 3 : index + 3 + _NEAR])
    return not any(word.tag in AUXILIARIES or _shows_past(word) for word in chain(earlier, later))


def _is_in_clause(word: Spoken) -> bool:
    return word.tag not in (Tag.SUBORDINATOR, Tag.COORDINATOR, Tag.WH, Tag.SUBJECT)
