"""Abbreviations and initials."""

import re
from functools import cache

from prosynth.text.normalisation.cursor import WORD_END, Cursor, Expansion, is_sentence_opener
from prosynth.text.tables import table, word_list

_SECTIONS = ("titles", "after_names", "before_numbers", "leading", "general")
_SHAPES = (
    rf"(?:[A-Za-z]{{1,2}}(?:\.[A-Za-z]{{1,2}}){{1,2}}|[A-Za-z]{{1,3}}/[A-Za-z]{{1,2}}|et al|&c){WORD_END}|w/(?= )",
    r"[A-Za-z]{1,6}(?![^\W\d_]|'[a-rt-z])",
)


@cache
def abbreviation_keys() -> frozenset[str]:
    """Every abbreviation, in lower case."""
    return frozenset(key.lower() for name in _SECTIONS for key in table("abbreviations", name))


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
        if found and found[0].lower() in abbreviation_keys():
            for reader in (_before_number, _with_name, _anywhere):
                if expansion := reader(at, found[0], found.end()):
                    return expansion
    return None


def _has_stop(at: Cursor, end: int) -> bool:
    return end < at.limit and at.text[end] == "."


def _needs_stop(at: Cursor, written: str, end: int) -> bool:
    needy = word_list("abbreviations", "conditions", "need_stop")
    return written.lower() in needy and not _has_stop(at, end)


def _before_number(at: Cursor, written: str, end: int) -> Expansion | None:
    reading = _readings("before_numbers").get(written)
    if written == "v" and at.sees(r"\d{1,3}\.\d", end):
        return Expansion("version", end)
    if written == "v" and at.before()[:1].isupper() and at.sees(r"\.? [A-Z]", end):
        return Expansion("versus", end + _has_stop(at, end))
    numbered = at.sees(r"(?:\.:?\s?|:?\s)(?:[A-Z]?\d|[IVX]{2,}\b|(?<=[lht]\. )[IVX]\b)", end)
    if (
        reading is None
        or not numbered
        or (written.isupper() and len(written) < 3 and written != "NO")
    ):
        return None
    if _needs_stop(at, written, end) and not (
        written == "No" and not at.opens_line and at.before()[-1:].isalpha()
    ):
        return None
    # "He said no. 5 people left" and "vitamin c. 20 more" end their sentences.
    if written == "no" and at.before().lower() in ("said", "say", "says", "or", "was", "is"):
        return None
    if len(written) == 1 and written != "p" and not at.sees(r"\.\s?(?:\d{3,4}|\d\d? [A-Z])", end):
        return None
    return Expansion(reading, end + _has_stop(at, end))


def _with_name(at: Cursor, written: str, end: int) -> Expansion | None:
    title, suffix = _readings("titles").get(written), _readings("after_names").get(written)
    if written in ("mr", "mrs"):
        title = _readings("titles")[written.title()]
    following = at.after(end + _has_stop(at, end))
    if written.isupper() and not (
        _has_stop(at, end) or (following.isupper() and written[:2] in ("MR", "DR"))
    ):
        return None
    before = at.before()
    named = before[-1:].isalnum() and (
        before[0].isdigit() or (before[0].isupper() and not _opens_sentence(at))
    )
    leads_name = following[:1].isupper() and not (
        is_sentence_opener(following) and not is_title(following)
    )
    listed = written in ("Inc", "Corp", "Co", "Esq", "Sr") and before[-1:] in (",", "&")
    if (
        suffix
        and (named or listed or before == "and" and not title)
        and not (title and leads_name and not _in_address(at))
    ):
        if not at.sees(r"-\w", end):
            return Expansion(suffix, at.past_stop(end))
    always = written.lower() in word_list("abbreviations", "conditions", "always_titles")
    if title and (leads_name or always):
        stop = end + _has_stop(at, end) if leads_name else at.past_stop(end)
        return Expansion(title, stop)
    return (
        Expansion(suffix, at.past_stop(end)) if suffix and written in ("St", "Rd", "Blvd") else None
    )


def _opens_sentence(at: Cursor) -> bool:
    """Whether the word before has its capital only from its place, as in "Ask Dr. Green"."""
    return (
        at.before(2)[-1:] in ("", ".", "!", "?")
        and at.before(2)[:-1] not in table("abbreviations", "compass")
        and not at.before()[0].isdigit()
        and _is_common(at.before())
    )


def _is_common(word: str) -> bool:
    from prosynth.text.grammar.vocabulary import profile
    from prosynth.text.spoken import Tag

    found = profile(word.lower())
    return found.listed and found.tags[0] not in (Tag.NOUN, Tag.ADJECTIVE)


def _in_address(at: Cursor) -> bool:
    """Whether the name before is a street's: it has a number, or follows "on" or "at"."""
    return bool(
        re.search(
            r"(?:\b\d\w*|\b(?:on|at|in|along|down))(?: [A-Z\d][\w.]*){1,3} $|\d[a-z]{2} $",
            at.behind,
        )
    )


def _anywhere(at: Cursor, written: str, end: int) -> Expansion | None:
    if _needs_stop(at, written, end) or at.sees(r"\d", end):
        return None
    if reading := _readings("leading").get(written):
        verb = (
            written.lower() == "feat"
            and not at.after(end + 1)[:1].isupper()
            or (written == "feat" and at.starts_sentence(end + 1))
        )
        return None if verb else Expansion(reading, end + _has_stop(at, end))
    if reading := _readings("general").get(written):
        return Expansion(
            reading, at.past_stop(end, before_names=written.lower() not in ("etc", "&c", "ok"))
        )
    return None


def initials(at: Cursor) -> Expansion | None:
    """U.S.A., a.m., and the J. of J. Smith."""
    if found := at.match(rf"[A-Za-z](?:\.[A-Za-z]){{1,9}}{WORD_END}"):
        return Expansion(" ".join(found[0].upper().split(".")), at.past_stop(found.end()))
    found = at.match(r"[A-Z](?=\.\s)")
    if found is None or (
        found[0] == "I"
        and not at.before()[:1].isupper()
        and not at.sees(r"\. [A-Z]\.", found.end())
    ):
        return None
    return Expansion(found[0], at.past_stop(found.end()))


def place_name(at: Cursor) -> Expansion | None:
    """A state before its ZIP code, and a compass point in a street address."""
    found = at.match(rf"[A-Z]{{1,2}}{WORD_END}")
    if found is None:
        return None
    state = table("abbreviations", "states").get(found[0])
    if state and at.before().endswith(",") and at.sees(r" {1,2}\d{5}\b", found.end()):
        return Expansion(state, found.end())
    point = table("abbreviations", "compass").get(found[0])
    numbered = at.before().isdecimal() and at.sees(
        r"\.? (?:[A-Z][a-z]+|\d+[a-z]{2}) [A-Z]", found.end()
    )
    if point and (numbered or (len(found[0]) == 2 and at.cued_by("street"))):
        return Expansion(point, at.past_stop(found.end()))
    return None
