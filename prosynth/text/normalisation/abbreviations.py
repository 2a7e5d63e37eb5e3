"""Abbreviations and initials."""

import re
from functools import cache

from prosynth.text.grammar.vocabulary import MODIFIERS, closed_words, profile
from prosynth.text.normalisation.cursor import WORD_END, Cursor, Expansion, is_sentence_opener
from prosynth.text.spoken import Tag
from prosynth.text.tables import table, word_list

_SECTIONS = ("titles", "after_names", "before_numbers", "leading", "general")
_SHAPES = (
    rf"(?:[A-Za-z]{{1,2}}(?:\.[A-Za-z]{{1,2}}){{1,2}}|[A-Za-z]{{1,3}}/[A-Za-z]{{1,2}}){WORD_END}",
    r"et al\b|&c\b|w/(?= )",
    r"[A-Za-z]{1,6}(?![^\W\d_]|'[a-rt-z])",
)
_NUMBERED = r"(?:\.:?\s?|:?\s)(?:(?:[A-Z]{1,4}-?|\()?\d|[IVX]{2,}\b|(?<=[lht]\. )[IVX]\b)"
_STREET_NAME = r"(?:\b\d\w*|\b(?:on|at|in|along|down))(?: [A-Z\d][\w.]*){1,3} $|\d[a-z]{2} $"


@cache
def abbreviation_starts() -> frozenset[str]:
    """The first word of every abbreviation, in lower case."""
    keys = (key for name in _SECTIONS for key in table("abbreviations", name))
    return frozenset(key.lower().split()[0] for key in keys)


def _listed(name: str) -> frozenset[str]:
    return word_list("abbreviations", "conditions", name)


@cache
def _readings(section: str) -> dict[str, str]:
    written = table("abbreviations", section)
    return {
        form: reading
        for key, reading in written.items()
        for form in (key, key.upper(), key.capitalize())
    }


def is_title(word: str) -> bool:
    return word in table("abbreviations", "titles")


def abbreviation(at: Cursor) -> Expansion | None:
    for shape in _SHAPES:
        found = at.match(shape)
        if found and found[0].lower().split()[0] in abbreviation_starts():
            for reader in (_versus, _before_number, _with_name, _anywhere):
                if expansion := reader(at, found[0], found.end()):
                    return expansion
    return None


def _has_stop(at: Cursor, end: int) -> bool:
    return end < at.limit and at.text[end] == "."


def _lacks_stop(at: Cursor, written: str, end: int) -> bool:
    return written.lower() in _listed("need_stop") and not _has_stop(at, end)


def _versus(at: Cursor, written: str, end: int) -> Expansion | None:
    if written == "v" and at.before()[:1].isupper() and at.sees(r"\.? [A-Z]", end):
        return Expansion(_readings("leading")["vs"], end + _has_stop(at, end))
    return None


def _before_number(at: Cursor, written: str, end: int) -> Expansion | None:
    reading = _readings("before_numbers").get(written)
    if reading and _leads_number(at, written, end):
        return Expansion(reading, end + _has_stop(at, end))
    return None


def _leads_number(at: Cursor, written: str, end: int) -> bool:
    if written == "v":
        return bool(at.sees(r"\.? ?\d{1,3}\.\d", end))
    if not at.sees(_NUMBERED, end) or (written.isupper() and len(written) < 3 and written != "NO"):
        return False
    if written == "No" and at.before()[-1:].isalpha():
        return True
    if _lacks_stop(at, written, end):
        return False
    if written == "no":
        # "He said no. 5 people left", but "it is no. 5 in the charts".
        counted = at.sees(r"\.\s\d+ ([a-z]+)", end)
        refuses = counted and counted[1] not in closed_words()
        return not (refuses and at.before().lower() in _listed("before_a_refusal"))
    # The b., d. and c. of a biography stand before dates.
    return len(written) > 1 or written == "p" or bool(at.sees(r"\.\s?(?:\d{3}|\d\d? [A-Z])", end))


def _with_name(at: Cursor, written: str, end: int) -> Expansion | None:
    """A title before a name or a suffix after one. Some, like Dr and St, can be either."""
    always_title = written.lower() in _listed("always_titles")
    title = _readings("titles").get(written.title() if always_title else written)
    suffix = None if at.sees(r"-\w", end) else _readings("after_names").get(written)
    stop = end + _has_stop(at, end)
    following = at.after(stop)
    # MS, CO and GEN are initialisms, unless they have a stop or all is in capitals.
    if written.isupper() and stop == end and not (always_title and following.isupper()):
        return None
    leads_name = following[:1].isupper() and (
        is_title(following) or not is_sentence_opener(following)
    )
    is_title_here = title and leads_name and not re.search(_STREET_NAME, at.behind)
    is_title_here = is_title_here or (written == "St" and following in _listed("saints"))
    if suffix and not is_title_here and _follows_name(at, written):
        return Expansion(suffix, at.past_stop(end))
    if always_title and following[:1].isupper():
        # "Dr. Who" and "Mr. So" are names, but not in "ask the Dr. Who knows?".
        leads_name = leads_name or profile(at.before().lower()).tags[0] not in MODIFIERS
    if title and (leads_name or always_title):
        return Expansion(title, stop if leads_name else at.past_stop(end))
    return None


def _follows_name(at: Cursor, written: str) -> bool:
    before = at.before()
    if before[-1:] in (",", "&") or before == "and":
        return written in _listed("after_commas")
    if not before[-1:].isalnum():
        return False
    tags, _, listed = profile(before.lower())
    # The capital of "Ask Dr Green" comes only from its place in the sentence.
    common = listed and tags[0] not in (Tag.NOUN, Tag.ADJECTIVE) and at.before(2)[-1:] in ".!?"
    return before[0].isdigit() or (before[0].isupper() and not common)


def _anywhere(at: Cursor, written: str, end: int) -> Expansion | None:
    if _lacks_stop(at, written, end) or at.sees(r"\d", end):
        return None
    if reading := _readings("leading").get(written):
        is_word = written.lower() in _listed("need_stop") and at.starts_sentence(end + 1)
        return None if is_word else Expansion(reading, end + _has_stop(at, end))
    if reading := _readings("general").get(written):
        closing = written.lower() in _listed("closing")
        return Expansion(reading, at.past_stop(end, before_names=not closing))
    return None


def initials(at: Cursor) -> Expansion | None:
    """U.S.A., a.m., and the J. of J. Smith."""
    if found := at.match(rf"[A-Za-z](?:\.[A-Za-z]){{1,9}}{WORD_END}"):
        return Expansion(" ".join(found[0].upper().split(".")), at.past_stop(found.end()))
    found = at.match(r"[A-HJ-Z](?=\.\s)|I(?=\. [A-Z]\.)")
    if found is None and at.before()[:1].isupper():
        found = at.match(r"I(?=\.\s)")
    return Expansion(found[0], at.past_stop(found.end())) if found else None


def _is_state(at: Cursor, code: str, end: int) -> bool:
    town = at.before()
    if town.endswith(",") and at.sees(r" {1,2}\d{5}\b", end):
        return True
    return town.endswith(",") and town.istitle() and code not in _listed("not_only_states")


def place_name(at: Cursor) -> Expansion | None:
    """A state after its town, and a compass point in a street address."""
    found = at.match(rf"[A-Z]{{1,2}}{WORD_END}")
    if found is None:
        return None
    state = table("abbreviations", "states").get(found[0])
    if state and _is_state(at, found[0], found.end()):
        return Expansion(state, found.end())
    point = table("abbreviations", "compass").get(found[0])
    numbered = at.before().isdecimal() and at.sees(
        r"\.? (?:[A-Z][a-z]+|\d+[a-z]{2}) [A-Z]", found.end()
    )
    if point and (numbered or (len(found[0]) == 2 and at.cued_by("street"))):
        return Expansion(point, at.past_stop(found.end()))
    return None
