"""Numbers with a mark between them: spans of years, scores, ratios, sizes and ratings."""

from prosynth.text.normalisation import numerals
from prosynth.text.normalisation.contexts import is_year
from prosynth.text.normalisation.cursor import WORD_END, Cursor, Expansion
from prosynth.text.normalisation.units import unit_at
from prosynth.text.tables import word_list


def size(at: Cursor) -> Expansion | None:
    """4x4, 8.5 x 11, and a screen's 1920×1080. In a sum, the x is "times"."""
    found = at.match(r"(\d{1,5}(?:\.\d\d?)?) ?([x×]) ?(?=\d)")
    if found is None:
        return None
    first = numerals.number(found[1], at.language)
    if at.sees(r"[\d. x×]{1,60}=", found.end()):
        return Expansion(f"{first} times", found.end(), quantity=True)
    screen = at.match(rf"([1-9]\d{{2,3}}) ?[x×] ?([1-9]\d{{2,3}}){WORD_END}(?![.,]\d| ?[x×])")
    if screen and unit_at(at, screen.end()) is None:
        sides = (numerals.in_pairs(int(side), at.language) for side in screen.groups())
        return Expansion(" by ".join(sides), screen.end())
    return Expansion(f"{first} by", found.end(), quantity=True) if found[2] == "x" else None


def slashed(at: Cursor) -> Expansion | None:
    """Three or more numbers that are no date, and so no fraction either: 10/20/30/40."""
    found = at.match(rf"\d{{1,4}}(?:/\d{{1,4}}){{2,9}}{WORD_END}")
    if found is None:
        return None
    numbers = (numerals.number(each, at.language) for each in found[0].split("/"))
    return Expansion(" slash ".join(numbers), found.end())


def pair(at: Cursor) -> Expansion | None:
    """Years (1914-18, 2019/20), scores, ratios, a map's scale and verses."""
    if scale := at.match(r"1:(?=\d{1,3},\d{3})"):
        return Expansion("one to", scale.end())
    found = at.match(rf"(\d{{1,4}})([-–/:])(\d{{1,4}}){WORD_END}(?![.,/]\d)")
    if found is None:
        return None
    first, mark, second = found.groups()
    if mark != ":" and is_year(at, first, found.end()) and len(second) in (2, 4):
        words = " to ".join(numerals.year(each, at.language) for each in (first, second))
        return None if unit_at(at, found.end()) else Expansion(words, found.end())
    sides = [numerals.cardinal(int(each), at.language) for each in (first, second)]
    if mark == ":":
        return Expansion((" " if at.cued_by("verse") else " to ").join(sides), found.end())
    if at.sees(r" ?=", found.end()):
        return Expansion((" divided by " if mark == "/" else " minus ").join(sides), found.end())
    if mark != "/" and _is_score(at, first, second, found.end()):
        sides = [at.habit("score_zero") if side == "zero" else side for side in sides]
        return Expansion(at.habit("score_joint").join(sides), found.end())
    return None


def _is_score(at: Cursor, first: str, second: str, end: int) -> bool:
    if len(first) > 2 and at.habit("score_joint").isspace():
        # Large numbers run together without "to", as in a vote of 228-206.
        return False
    cued = any(at.cued_by("score", back) for back in (1, 2, 3))
    level = len(first) == 1 and second in ("0", first)
    return cued or level or at.after(end) in word_list("numbers", "cues", "score")


def rating(at: Cursor) -> Expansion | None:
    """10/10, 4.5/5, and 8/10 after a word such as "rated"."""
    found = at.match(rf"(\d{{1,3}}(?:\.\d)?)/(5|10|100){WORD_END}(?![/.,]\d| of\b)")
    if found is None or float(found[1]) > int(found[2]):
        return None
    cued = any(at.cued_by("rating", back) for back in (1, 2, 3))
    if not (cued or found[1] == found[2] or "." in found[1]):
        return None
    marks = (numerals.number(each, at.language) for each in found.groups())
    return Expansion(" out of ".join(marks), found.end())
