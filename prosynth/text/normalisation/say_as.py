"""Text whose kind mark-up has stated."""

import re
import unicodedata
from collections.abc import Callable
from typing import TYPE_CHECKING

from prosynth.text.normalisation import dates, money, numerals, times
from prosynth.text.normalisation.addresses import say_address
from prosynth.text.normalisation.codes import say_telephone
from prosynth.text.normalisation.cursor import Cursor, Expansion
from prosynth.text.normalisation.numerals import FRACTION, NUMBER
from prosynth.text.normalisation.symbols import symbol_name
from prosynth.text.normalisation.units import Unit, unit_at
from prosynth.text.tables import table
from prosynth.text.tokens import Style

if TYPE_CHECKING:
    from prosynth.text.normalisation.scanner import Scanner

_SIGNS = {"": "", "+": "plus", "-": "minus", "−": "minus"}


def say_as(scanner: "Scanner", at: Cursor, style: Style) -> None:
    """Add the words for the text from the cursor to its limit."""
    whole, limit = at.text[at.position : at.limit], at.limit
    kind = _kind(style.say_as or "")
    # Punctuation that closes the element is the sentence's own, unless all is being spelt.
    text = whole.strip() if kind == "characters" else whole.strip().rstrip(".,;!?")
    at.position += len(whole) - len(whole.lstrip())
    at.limit = at.position + len(text)
    words = _READERS[kind](text, at, style) if kind in _READERS and text else None
    if words is not None:
        scanner.add(Expansion(words, at.limit), at.position)
        at.position = at.limit + (text.lower().endswith(".m") and at.limit < limit)
    elif text and kind != "text":
        cause = f"{text[:40]!r} is no {kind}" if kind else f"say-as {style.say_as!r} is not known"
        scanner.warn(f"{cause}, so the text is read as usual", at.position)
    scanner.scan(at.position, limit, at.language)


def _kind(name: str) -> str | None:
    """A name may have a vendor's prefix (vxml:date) or a detail (date:ymd, number:ordinal)."""
    kinds = table("say_as", "kinds")
    parts = name.lower().replace("_", "-").split(":")
    return next((kinds[part] for part in reversed(parts) if part in kinds), None)


def _characters(text: str, at: Cursor, style: Style) -> str:
    names = [
        _character(each, style) for each in unicodedata.normalize("NFC", text) if not each.isspace()
    ]
    sizes = (style.say_as_detail or "").split()
    if sizes and all(size.isdecimal() and len(size) < 5 for size in sizes):
        ends = [sum(map(int, sizes[: count + 1])) for count in range(min(len(sizes), 100))]
        names = [
            f"{name} ," if place in ends and place < len(names) else name
            for place, name in enumerate(names, 1)
        ]
    return " ".join(names)


def _character(character: str, style: Style) -> str:
    if character.isdecimal():
        return numerals.digits(character)
    base, *marks = list(unicodedata.normalize("NFD", character))
    if not (base.isascii() and base.isalpha()):
        return symbol_name(character)
    strict = "strict" in (style.say_as_detail, style.say_as_format)
    accents = [symbol_name(mark).removeprefix("combining ") for mark in marks]
    return " ".join(["capital"] * (strict and base.isupper()) + [base.upper(), *accents])


def _cardinal(text: str, at: Cursor, style: Style) -> str | None:
    point, separator = style.say_as_format, style.say_as_detail
    if point in ("ordinal", "digits", "telephone"):
        return _READERS[point](text, at, style)
    if separator and len(separator) == 1:
        text = text.replace(separator, "")
    if point and len(point) == 1:
        text = text.replace("," if point == "." else ".", "").replace(point, ".")
    if value := numerals.roman_value(text):
        return numerals.cardinal(value, at.language)
    found = re.fullmatch(rf"([-+−]?)\s?({FRACTION}|{NUMBER})", text)
    if found is None:
        return None
    counts = found[2].isdecimal() and len(found[2]) <= numerals.LONGEST
    words = (
        numerals.cardinal(int(found[2]), at.language)
        if counts
        else numerals.number(found[2], at.language)
    )
    return f"{_SIGNS[found[1]]} {words}"


def _ordinal(text: str, at: Cursor, style: Style) -> str | None:
    found = re.fullmatch(r"(\d{1,30})(?i:st|nd|rd|th)?", re.sub(r"[,.\s]", "", text))
    value = int(found[1]) if found else numerals.roman_value(text)
    return None if value is None else numerals.ordinal(value, at.language)


def _digits(text: str, at: Cursor, style: Style) -> str | None:
    if not any(map(str.isdecimal, text)):
        return None
    pieces = re.findall(r"[^\s,()-]|(?<=\d)[\s-](?=\d)", text)
    return " ".join(
        "point" if each == "." else "," if each in " -\n" else _character(each, style)
        for each in pieces
    )


def _fraction(text: str, at: Cursor, style: Style) -> str | None:
    found = re.fullmatch(rf"([-−]?)((?:\d{{1,15}}[ +-])?\d{{1,15}}/\d{{1,15}}|{FRACTION})", text)
    return (
        f"{_SIGNS[found[1]]} {numerals.fraction(found[2], at.language, named=True)}"
        if found
        else None
    )


def _unit(text: str, at: Cursor, style: Style) -> str | None:
    found = at.match(rf"([-+−]?)({FRACTION}|{NUMBER})?")
    assert found
    unit = unit_at(at, found.end(), certain=True)
    if unit is None or unit.end < at.limit:
        # In full, and perhaps in the wrong number: "10 foot".
        name = text[len(found[0]) :].strip()
        units = (Unit.named(each, at.language) for each in table("units", "units").values())
        unit = next((each for each in units if name in (each.singular, each.plural)), None)
    if unit is None:
        return None
    amount = numerals.number(found[2], at.language) if found[2] else ""
    return f"{_SIGNS[found[1]]} {amount} {unit.singular if found[2] == '1' else unit.plural}"


def _currency(text: str, at: Cursor, style: Style) -> str | None:
    sign = _SIGNS.get(text[0], "")
    start, at.position = at.position, at.position + bool(sign)
    found = money.money(at) or money.money_after(at)
    at.position = start
    return f"{sign} {found.words}" if found and found.end >= at.limit else None


def _date(text: str, at: Cursor, style: Style) -> str | None:
    layout = (style.say_as_format or (style.say_as or "").partition("date:")[2]).lower()
    fields = re.findall(
        r"\d{1,8}|\?+|[A-Za-z]{3,9}", re.sub(r"(?<=\d)(?:st|nd|rd|th)\b|\b(?:of|the)\b", "", text)
    )
    order = "".join(dict.fromkeys(re.findall("[dmy]", layout)))
    if len(fields) == 1 and len(text) in (6, 8) and len(order) != 1:
        order = order if len(order) == 3 else "ymd"
        widths = "".join(f"(.{{{len(text) - 4 if part == 'y' else 2}}})" for part in order)
        fields = list(re.findall(widths, text)[0])
    orders = [order] if len(order) == len(fields) else []
    orders += _likely_orders(fields, at.habit("day_first"))
    return next(
        filter(
            None, (_fields_as_date(dict(zip(each, fields, strict=True)), at) for each in orders)
        ),
        None,
    )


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


def _time(text: str, at: Cursor, style: Style) -> str | None:
    found = re.fullmatch(
        r"(2[0-4]|[01]?\d)(?:[:.h ]?([0-5]\d)(?:[:. ]?([0-5]\d(?:[.,]\d{1,9})?))?)?"
        r"\s?(?:([AaPp])\.? ?[Mm]?)?(?: ?([A-Z]{1,4}))?",
        text,
    )
    if found is None:
        return _duration(text, at, style)
    hour, half = int(found[1]), (found[4] or "").upper()
    if hour > 12 and (half or style.say_as_format == "hms12"):
        hour, half = hour - 12, "P" if hour < 24 else "A"
    words = times.say_time(hour, int(found[2] or 0), bool(half), at.language)
    if found[3] and float(seconds := found[3].replace(",", ".")):
        words += f" and {times.counted(seconds, 'second', at.language)}"
    zone = "UTC" if found[5] == "Z" else found[5] or ""
    return f"{words} {half and half + ' M'} {' '.join(zone)}"


def _duration(text: str, at: Cursor, style: Style) -> str | None:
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


def _telephone(text: str, at: Cursor, style: Style) -> str | None:
    return say_telephone(text, at) if any(map(str.isdecimal, text)) else None


_READERS: dict[str, Callable[[str, Cursor, Style], str | None]] = {
    "characters": _characters,
    "cardinal": _cardinal,
    "ordinal": _ordinal,
    "digits": _digits,
    "fraction": _fraction,
    "unit": _unit,
    "currency": _currency,
    "date": _date,
    "time": _time,
    "duration": _duration,
    "telephone": _telephone,
    "address": lambda text, at, style: say_address(text, at.language),
    "bleep": lambda text, at, style: "bleep",
}
