"""Dates, times and durations that mark-up has stated, in the looser forms that it allows."""

import re

from prosynth.text.normalisation import dates, times
from prosynth.text.normalisation.cursor import Cursor
from prosynth.text.tables import table
from prosynth.text.tokens import Style


def stated_date(text: str, at: Cursor, style: Style) -> str | None:
    layout = (style.say_as_format or (style.say_as or "").partition("date:")[2]).lower()
    fields = re.findall(
        r"\d{1,8}|\?+|[A-Za-z]{3,9}", re.sub(r"(?<=\d)(?:st|nd|rd|th)\b|\b(?:of|the)\b", "", text)
    )
    order = "".join(dict.fromkeys(re.findall("[dmy]", layout)))
    if len(fields) == 1 and re.fullmatch(r"[\d?]{6}|[\d?]{8}", text) and len(order) != 1:
        order = order if len(order) == 3 else "ymd"
        widths = "".join(f"(.{{{len(text) - 4 if part == 'y' else 2}}})" for part in order)
        fields = list(re.findall(widths, text)[0])
    orders = [order] if len(order) == len(fields) else []
    orders += _likely_orders(fields, at.habit("day_first"))
    for each in orders:
        if words := _fields_as_date(dict(zip(each, fields, strict=True)), at):
            return words
    return None


def _likely_orders(fields: list[str], day_first: bool) -> list[str]:
    pairs = ["dm", "md"] if day_first else ["md", "dm"]
    orders = {
        1: ["d", "y", "m"],
        2: [*pairs, "my", "ym"],
        3: [*(pair + "y" for pair in pairs), "ymd"],
    }
    return orders.get(len(fields), [])


def _fields_as_date(fields: dict[str, str], at: Cursor) -> str | None:
    day, month, year = (fields.get(part, "").strip("?") for part in "dmy")
    number = int(month) if month.isdecimal() else dates.month_number(month)
    if (month and not number) or not (day + year + "0").isdecimal() or len(year) > 4:
        return None
    if not dates.is_date(int(day) if day else None, number) or not (day or month or year):
        return None
    return dates.say_date(at, [int(day)] if day else [], number, year, at.habit("day_first"))


def stated_time(text: str, at: Cursor, style: Style) -> str | None:
    found = re.fullmatch(
        r"(2[0-4]|[01]?\d)(?:[:.h ]?([0-5]\d)(?:[:. ]?([0-5]\d(?:[.,]\d{1,9})?))?)?"
        r"\s?(?:([AaPp])\.? ?[Mm]?)?(?: ?([A-Z]{1,4}))?",
        text,
    )
    if found is None:
        return stated_duration(text, at, style)
    hour, half = int(found[1]), (found[4] or "").upper()
    if hour > 12 and (half or style.say_as_format == "hms12"):
        hour, half = hour - 12, "P" if hour < 24 else "A"
    words = times.say_time(hour, int(found[2] or 0), bool(half), at.language)
    if found[3] and float(seconds := found[3].replace(",", ".")):
        words += f" and {times.counted(seconds, 'second', at.language)}"
    zone = "UTC" if found[5] == "Z" else found[5] or ""
    return f"{words} {half and half + ' M'} {' '.join(zone)}"


def stated_duration(text: str, at: Cursor, style: Style) -> str | None:
    names = table("say_as", "durations")
    amount = r"\d{1,9}(?:\.\d{1,9})?"
    if re.fullmatch(rf"{amount}(?::{amount}){{0,2}}", text):
        amounts = text.split(":")
        order = "".join(dict.fromkeys(re.findall("[hms]", style.say_as_format or "")))
        order = order if len(order) == len(amounts) else "hms"[-len(amounts) :]
        parts = list(zip(amounts, order, strict=True))
    elif re.fullmatch(rf"(?:P?T?{amount}\s?[ywdhms'\"]\s?){{1,7}}", text, re.IGNORECASE):
        calendar = text.partition("T")[0] if text[0] == "P" else ""
        marked = calendar.lower().replace("m", "M") + text[len(calendar) :].lower()
        parts = re.findall(rf"({amount})\s?([ywdhmMs'\"])", marked)
    else:
        return None
    words = [
        times.counted(count, names[unit], at.language) for count, unit in parts if float(count)
    ]
    words = words or [times.counted("0", names[parts[-1][1]], at.language)]
    return " and ".join(filter(None, (" ".join(words[:-1]), words[-1])))
