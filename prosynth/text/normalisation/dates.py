"""Dates."""

import re
from functools import cache

from prosynth.text.normalisation import numerals
from prosynth.text.normalisation.cursor import WORD_END, Cursor, Expansion
from prosynth.text.normalisation.times import clock_at
from prosynth.text.tables import table

_DAY = r"(?:3[01]|[12]\d|0?[1-9])(?i:st|nd|rd|th)?"
_DAYS = rf"(?P<day>{_DAY})(?: ?[-–] ?(?P<last>{_DAY}))?"
_MONTH = r"(?P<month>[A-Za-z]{3,9})"
_NO_MORE = rf"{WORD_END}(?![:.,/]\d|%)"
_YEAR = rf"\.?,?\s{{1,3}}(?P<year>[12]\d{{3}}){_NO_MORE}(?!-\d\d-)"
_NUMERIC = r"(\d\d?)([-/.])(\d\d?)\2([12]\d{3}|(?<=/)\d\d|(?<=\d\d[-.]\d\d[-.])\d\d)(?!-\d)"
_LONGEST_MONTHS = (31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)


@cache
def _months() -> list[str]:
    return str(table("numbers", "calendar", "months")).split()


@cache
def _month_numbers() -> dict[str, int]:
    names = _months() + table("numbers", "calendar", "short_months").split()
    starts = [month[:3] for month in _months()]
    return {name.lower(): starts.index(name[:3]) + 1 for name in names}


def month_number(name: str) -> int | None:
    return _month_numbers().get(name.lower())


def _written_month(name: str) -> int | None:
    """In lower case, "may" and "march" are verbs."""
    return None if name in ("may", "march", "mar", "dec") else month_number(name)


def is_date(day: int | None, month: int | None) -> bool:
    if month is not None and not 1 <= month <= 12:
        return False
    return day is None or 1 <= day <= (_LONGEST_MONTHS[month - 1] if month else 31)


def say_date(
    at: Cursor, days: list[int], month: int | None, year: str | None, day_first: bool
) -> str:
    """`days` holds one day, the two ends of a range, or nothing."""
    article = "the " if day_first or not month or at.habit("day_with_the") else ""
    day = " to ".join(article + numerals.ordinal(each, at.language) for each in days)
    name = _months()[month - 1] if month else ""
    words = f"{day} of {name}" if day_first and day and name else f"{name} {day}".strip()
    if at.before().lower() == "the":
        words = words.removeprefix("the ")
    return f"{words} {numerals.year(year, at.language)}" if year else words


def day_and_month(at: Cursor) -> Expansion | None:
    """3 May, 3rd of May 2020, 3-5 May, 03-May-20."""
    found = at.match(rf"(?P<day>{_DAY})[-/]{_MONTH}[-/](?P<year>\d{{4}}|\d\d){_NO_MORE}")
    found = found or at.match(rf"{_DAYS}(?:\s(?:of\s)?|-){_MONTH}{WORD_END}(?:{_YEAR})?")
    return _named_date(at, found, day_first=True) if found else None


def month_and_day(at: Cursor) -> Expansion | None:
    """May 3, Jan. 3rd, 2020, May 3-5, Sept 2020."""
    found = at.match(rf"{_MONTH}\.?\s{{1,3}}{_DAYS}{_NO_MORE}(?!\s?[ap]\.?m\b)(?:{_YEAR})?")
    found = found or at.match(_MONTH + _YEAR)
    return _named_date(at, found, day_first=False) if found else None


def _named_date(at: Cursor, found: re.Match[str], day_first: bool) -> Expansion | None:
    name, year, end = found["month"], found["year"], found.end()
    month = month_number(name) if year else _written_month(name)
    days = [
        int(re.sub(r"\D", "", day)) for day in map(found.groupdict().get, ("day", "last")) if day
    ]
    if month is None or not all(is_date(day, month) for day in days):
        return None
    if name.title() not in _months():
        end = at.past_stop(end, before_names=False) if end == found.end("month") else end
    elif end > found.end("month") and at.text[found.end("month")] == ".":
        return None
    return Expansion(say_date(at, days, month, year, day_first), end, quantity=True)


def numeric_date(at: Cursor) -> Expansion | None:
    """2020-05-03, with any ISO time; 3/5/2020 and 3.5.2020, in the accent's order if both fit."""
    day_first = at.habit("day_first")
    if found := at.match(rf"(0?[1-9]|1[0-2])/((?:19|20)\d\d){_NO_MORE}"):
        words = say_date(at, [], int(found[1]), found[2], day_first)
        return Expansion(words, found.end(), quantity=True)
    if found := at.match(r"([12]\d{3})([-/.])(\d\d?)\2(\d\d?)(?![-/.]?\d)"):
        year, orders = found[1], [(int(found[4]), int(found[3]))]
    elif found := _day_and_month_in_figures(at):
        year, orders = found[4], [(int(found[1]), int(found[3])), (int(found[3]), int(found[1]))]
    else:
        return None
    fitting = [order for order in (orders if day_first else orders[::-1]) if is_date(*order)]
    if not fitting:
        return None
    day, month = fitting[0]
    words, end = say_date(at, [day], month, year, day_first), found.end()
    if at.match(r"T\d", end) and (time := clock_at(at, end + 1)):
        words, end = f"{words} at {time.words}", time.end
    return Expansion(words, end, quantity=True)


def _day_and_month_in_figures(at: Cursor) -> re.Match[str] | None:
    """With no year, 3/4 is a date only after a word such as "on", or as 03/04."""
    found = at.match(_NUMERIC + _NO_MORE)
    if found is None and (at.cued_by("date") or at.match(r"0\d/\d\d|\d\d/0\d")):
        return at.match(rf"(\d\d?)(/)(\d\d?)(){_NO_MORE}(?! of\b)")
    return found


def weekday(at: Cursor) -> Expansion | None:
    """A shortened day's name, where a date, a time or another day shows that it is one."""
    found = at.match(rf"[A-Z][a-z]{{2,4}}{WORD_END}")
    short = table("numbers", "calendar", "short_days").split()
    if found is None or found[0] not in short:
        return None
    days = "|".join(short)
    dated = at.sees(
        rf"\.?,? (?:\d|[A-Z][a-z]{{2,8}}\.? \d)|\.? ?(?:[-–/]|to|or|and) ?(?:{days})\b", found.end()
    )
    cued = at.cued_by("day") and not at.sees(r" [A-Z]", found.end())
    if not (dated or cued or re.search(rf"\b(?:{days})\.? ?(?:[-–/]|to|or|and) ?$", at.behind)):
        return None
    names = table("numbers", "calendar", "days").split()
    name = next(day for day in names if day.startswith(found[0]))
    return Expansion(name, at.past_stop(found.end()), quantity=True)
