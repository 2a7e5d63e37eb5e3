"""Times of day, and lengths of time."""

import re

from prosynth.text.normalisation import numerals
from prosynth.text.normalisation.contexts import is_length_of_time
from prosynth.text.normalisation.cursor import WORD_END, Cursor, Expansion
from prosynth.text.tables import word_list

_HALF = rf"\s?(?P<half>[AaPp])(?:\. ?[Mm]|[Mm]){WORD_END}"
_CLOCK = (
    rf"(?P<hour>2[0-4]|[01]?\d)(?:(?::|\.(?=\d\d\s?[AaPp]\.?[Mm]\b))(?P<minute>[0-5]\d)"
    rf"(?::(?P<second>[0-5]\d(?:\.\d{{1,9}})?))?)?(?![:.,]?\d)(?:{_HALF})?"
)


def clock(at: Cursor) -> Expansion | None:
    """9am, 12:30 p.m., 14:05:30 UTC; and "took 1:30:15"."""
    lasting = is_length_of_time(at) and at.match(r"(\d\d?):([0-5]\d):([0-5]\d)(?![.:]?\d)")
    return _length(at, lasting) if lasting else clock_at(at, at.position)


def bare_clock(at: Cursor) -> Expansion | None:
    """0930 GMT and 1400 hrs; and "at 10.30", where no unit or noun follows."""
    found = at.match(r"([01]\d|2[0-3])([0-5]\d)(?= ?(?:(?P<zone>[A-Z]{3,4})|hrs)\b)(?: ?hrs)?")
    if found and (not found["zone"] or found["zone"] in word_list("numbers", "calendar", "zones")):
        hour, minute = (int(each) for each in found.group(1, 2))
        minutes = numerals.two_digits(minute, at.language) if minute else "hundred"
        words = f"{numerals.two_digits(hour, at.language)} {minutes}"
        return Expansion(words if found["zone"] else f"{words} hours", found.end())
    if not (at.habit("point_in_times") and at.cued_by("time")):
        return None
    found = at.match(r"(2[0-3]|1\d|0?[1-9])\.([0-5][05])(?=[.,;?!]?(?:\s|$))")
    following = at.after(found.end()) if found else ""
    if found is None or following not in ("", *word_list("numbers", "cues", "after_time")):
        return None
    words = say_time(int(found[1]), int(found[2]), False, at.language)
    return Expansion(words, found.end(), quantity=True)


def clock_at(at: Cursor, start: int) -> Expansion | None:
    found = at.match(_CLOCK, start)
    if found is None or not (found["minute"] or (found["half"] and int(found["hour"]) <= 12)):
        return None
    hour, minute, end = int(found["hour"]), int(found["minute"] or 0), found.end()
    marked = bool(found["half"]) or at.after(end).lower() in ("o'clock", "noon", "midnight")
    words = say_time(hour, minute, marked, at.language)
    if found["second"] and float(found["second"]):
        words += f" and {counted(found['second'], 'second', at.language)}"
    if found["half"]:
        words += f" {found['half'].upper()} M"
        end = at.past_stop(end) if "." in found[0][-3:] else end
    zone = at.match(rf"Z{WORD_END}| ?([A-Z]{{2,4}}){WORD_END}", end)
    if zone and (zone[1] or "UTC") in word_list("numbers", "calendar", "zones"):
        words, end = f"{words} {' '.join(zone[1] or 'UTC')}", zone.end()
    return Expansion(words, end, quantity=True)


def say_time(hour: int, minute: int, marked: bool, language: str) -> str:
    """`marked`: "a.m." or the like follows, so a whole hour needs nothing more."""
    hours = numerals.cardinal(hour, language)
    if minute:
        return f"{hours} {numerals.two_digits(minute, language)}"
    if marked:
        return hours
    if hour in (0, 24):
        return "midnight"
    return f"{hours} hundred" if hour > 12 else f"{hours} o'clock"


def counted(amount: str, unit: str, language: str) -> str:
    amount = re.sub(r"^0+(?=\d)", "", amount)
    return f"{numerals.number(amount, language)} {unit}{'' if amount == '1' else 's'}"


def duration(at: Cursor) -> Expansion | None:
    """1h30m, 2h 15min, 4m20s, and a race's 1:43.50."""
    if raced := at.match(r"(\d\d?):([0-5]\d\.\d{1,3})(?![.:]?\d)"):
        minutes, seconds = raced.groups()
        words = (
            f"{counted(minutes, 'minute', at.language)} {counted(seconds, 'second', at.language)}"
        )
        return Expansion(words, raced.end(), quantity=True)
    found = at.match(
        rf"(?:(\d{{1,3}})h(?:rs?)? ?)?(?:(\d\d?)m(?:ins?)?)?(?: ?(\d\d?)s(?:ecs?)?)?{WORD_END}"
    )
    if found is None or sum(map(bool, found.groups())) < 2:
        return None
    return _length(at, found)


def _length(at: Cursor, found: re.Match[str]) -> Expansion:
    parts = zip(found.groups(), ("hour", "minute", "second"), strict=True)
    words = " ".join(counted(amount, unit, at.language) for amount, unit in parts if amount)
    return Expansion(words, found.end(), quantity=True)
