"""What the words around a bare number show it to be: a count, a year, a label or a code."""

from prosynth.text.grammar.vocabulary import Form, profile
from prosynth.text.normalisation import numerals
from prosynth.text.normalisation.cursor import Cursor
from prosynth.text.spoken import Tag
from prosynth.text.tables import table, word_list

_YEARS = range(1001, 2100)


def by_context(at: Cursor, text: str, end: int) -> str | None:
    """The reading of a bare number that the words around it show to be no count."""
    if text[0] == "." and at.after(end).lower() in word_list("numbers", "cues", "calibre"):
        return numerals.in_pairs(int(text[1:4]), at.language)
    if not text.isdecimal():
        return None
    if len(text) == 2 and at.previous_character == "'":
        return numerals.year(text, at.language)
    if len(text) < 3:
        return None
    coded = at.cued_by("code") or (at.before() in ("is", "number", "No.") and at.cued_by("code", 2))
    zip_code = len(text) == 5 and at.before() in table("abbreviations", "states")
    if zip_code or (coded and not counts(at, end)):
        return numerals.digits(text, at.habit("digit_zero"))
    if len(text) > 4 or text[0] == "0":
        return None
    labelled = at.cued_by("label") or (at.before() == "No." and at.cued_by("label", 2))
    if labelled or _is_house(at, end) or is_year(at, text, end):
        return numerals.in_pairs(int(text), at.language)
    return None


def _is_house(at: Cursor, end: int) -> bool:
    found = at.sees(r"(?: (?:[A-Z][a-z]{0,20}\.?|\d{1,3}[a-z]{2})){2,4}", end)
    streets = word_list("numbers", "cues", "street")
    return found is not None and any(
        word.lower().rstrip(".") in streets for word in found[0].split()
    )


def is_year(at: Cursor, text: str, end: int) -> bool:
    if len(text) != 4 or int(text) not in _YEARS:
        return False
    if at.cued_by("year") or at.after(end) in ("BC", "AD", "BCE", "CE"):
        return not (text.endswith("00") and counts(at, end))
    return not (at.cued_by("quantity") or counts(at, end) or at.sees(r"-[a-z]|\s?[+=×*]", end))


def is_length_of_time(at: Cursor) -> bool:
    return at.cued_by("duration", 2 if at.before() in ("of", "for") else 1)


def is_before_noun(at: Cursor, end: int) -> bool:
    following = at.after(end)
    return following.isalpha() and profile(following).tags[0] is Tag.NOUN


def counts(at: Cursor, end: int) -> bool:
    """Whether a plural follows, perhaps after an adjective or two."""
    found = at.sees(r"(?:\s(?!vs\b)[a-z]{2,30}\b){1,3}", end)
    for word in found[0].split() if found else ():
        if word in word_list("numbers", "cues", "counted"):
            return True
        tags, form, _ = profile(word)
        if form is Form.S and Tag.NOUN in tags:
            return True
        if tags[0] not in (Tag.ADJECTIVE, Tag.NOUN):
            break
    return False
