"""Units of measure after a number."""

import re
import unicodedata
from functools import cache
from typing import NamedTuple

from prosynth.text.grammar.vocabulary import MODIFIERS, closed_words, profile
from prosynth.text.normalisation.cursor import Cursor, Expansion, is_sentence_opener
from prosynth.text.spoken import Tag
from prosynth.text.tables import table, word_list

_NAME = r"(?:fl\.? oz|[°º] ?[CF](?![a-z])|[%‰°º℃℉′″¢]|[A-Za-zμΩ]{1,5})"
_FACTOR = rf"(sq\.? ?|cu\.? )?({_NAME})([²³]|\^[23]|(?<=[mt])[23](?!\d))?"
_UNIT = rf"([ \xa0\u2009\u202f\n-]?){_FACTOR}(?![^\W_]|'[a-rt-z])"
_DIVISOR = rf"(/){_FACTOR}(?![^\W_])"
_POWERS = {"²": "square", "2": "square", "s": "square", "³": "cubic", "3": "cubic", "c": "cubic"}


class Unit(NamedTuple):
    singular: str
    plural: str
    end: int = 0

    @classmethod
    def named(cls, reading: str, language: str, end: int = 0) -> "Unit":
        """From a reading as units.toml writes it."""
        if language == "en-US":
            for british, american in table("units", "american").items():
                reading = reading.replace(british, american)
        singular, _, plural = reading.partition("|")
        first, space, rest = singular.partition(" ")
        return cls(singular, plural or f"{first}s{space}{rest}", end)


@cache
def _in_any_case() -> dict[str, str]:
    units = table("units", "units")
    return {name.lower(): units[name] for name in reversed(units) if len(name) > 1}


def _reading(name: str) -> str | None:
    name = re.sub(r"\.|(?<=°) ", "", name.replace("º", "°"))
    return table("units", "units").get(name) or _in_any_case().get(name.lower())


def unit_at(at: Cursor, start: int, certain: bool = False) -> Unit | None:
    """The unit, perhaps a compound one, that follows a number ending at `start`."""
    if ligature := at.match(r"\s?([㎀-㏟])", start):
        # East Asian keyboards have one character for kg or m².
        plain = unicodedata.normalize("NFKC", ligature[1]).replace("∕", "/")
        unit = unit_at(Cursor(plain, at.language, limit=len(plain)), 0, certain=True)
        return unit and unit._replace(end=ligature.end())
    found = at.match(_UNIT, start)
    reading = _reading(found[3]) if found else None
    if found is None or reading is None:
        return None
    # A recipe's "180C/gas 4" gives a choice.
    divisor, end = ("", found.end()) if reading.startswith("degree ") else per(at, found.end())
    if not (certain or divisor or found[2] or found[4] or _is_meant(at, found)):
        return None
    singular, plural, _ = Unit.named(reading, at.language)
    power = _POWERS[found[4][-1] if found[4] else found[2][0]] if found[4] or found[2] else ""
    if at.text[end - 1].isalpha():
        end = at.past_stop(end, before_names=False)
    return Unit(f"{power} {singular} {divisor}", f"{power} {plural} {divisor}", end)


def _is_meant(at: Cursor, found: re.Match[str]) -> bool:
    """Whether letters that could be a unit are one: not in "3 in a row", "12A" or "1080p"."""
    name, touching, amount = found[3], not found[1], at.text[at.position : found.start()]
    if name.lower() == "in":
        after_feet = at.before() in ("ft", "ft.", "foot", "feet") or at.before().endswith("ft")
        return touching or after_feet or bool(at.sees(r"\.\s+[a-z(]|\)|\s[x×]\s", found.end()))
    if name in ("C", "F"):
        named = at.cued_by("label") or (at.before().istitle() and at.before().isalpha())
        signed = at.previous_character in "-−"
        return (signed or len(amount) > 1) and not named and not _is_initial(at, found)
    if name == "c":
        return not touching and bool(at.sees(r"\.? [a-z]", found.end()))
    if name in table("abbreviations", "compass") and _is_initial(at, found):
        return False
    if name in word_list("units", "conditions", "labels"):
        spaced = not touching and name != "A" and not at.after(found.end())[:1].isupper()
        return spaced or "." in amount
    if name == "p":
        return touching and not (amount.isdecimal() and len(amount) > 2)
    if name.istitle() and name not in table("units", "units"):
        return touching or name.lower() in word_list("units", "conditions", "capitalised")
    initial = len(name) == 1 and at.sees(r"\.? ?[A-Z]\b|[.-]\w", found.end())
    return touching or not initial


def _is_initial(at: Cursor, found: re.Match[str]) -> bool:
    """The N of "12 N. Main Street"."""
    name = at.sees(r"\.? (?:([A-Z]\w*)|\d+[a-z]{2} )", found.end())
    return bool(found[1] and name and not is_sentence_opener(name[1] or ""))


def rate(at: Cursor) -> Expansion | None:
    """A compound unit with no number before it, as in a table's heading: km/h."""
    found = at.match(rf"({_NAME})(?=/)")
    unit = table("units", "units").get(found[1]) if found else None
    divisor = at.match(_DIVISOR, found.end()) if found and unit else None
    if not (found and unit and divisor and divisor[3] in table("units", "units")):
        return None
    if found[1] not in word_list("units", "conditions", "rates"):
        return None
    words, end = per(at, found.end())
    return Expansion(f"{Unit.named(unit, at.language).plural} {words}", end)


def per(at: Cursor, start: int) -> tuple[str, int]:
    """The words for any "/h" or "/month" at `start`, and where they end."""
    words: list[str] = []
    while len(words) < 3:
        found = at.match(_DIVISOR, start)
        if found and (reading := _reading(found[3])):
            name = Unit.named(reading, at.language).singular
            power = _POWERS[found[4][-1]] if found[4] else ""
            squared = power == "square" and name == "second"
            words.append("per second squared" if squared else f"per {power} {name}")
        elif (found := at.match(r"/([a-z]{3,20})\b", start)) and found[1] not in closed_words():
            words.append(f"per {found[1]}")
        else:
            break
        start = found.end()
    return " ".join(words), start


def is_attributive(at: Cursor, end: int) -> bool:
    """Whether an amount describes the next word, as in "a 5 km run", and so takes no plural."""
    before, following = at.before().lower(), at.after(end).lower()
    if not following.isalpha() or following in closed_words():
        return False
    if before in ("a", "an", "x", "×"):
        return True
    opener = profile(before).tags[0]
    opens = opener in MODIFIERS or opener is Tag.ADJECTIVE or before.endswith("'s")
    return opens and Tag.NOUN in profile(following).tags
