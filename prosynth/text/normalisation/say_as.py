"""Text whose kind mark-up has stated."""

import re
import unicodedata
from collections.abc import Callable
from typing import TYPE_CHECKING

from prosynth.text.normalisation import money, numerals
from prosynth.text.normalisation.addresses import say_address
from prosynth.text.normalisation.codes import say_telephone
from prosynth.text.normalisation.cursor import Cursor, Expansion
from prosynth.text.normalisation.numerals import FRACTION, NUMBER
from prosynth.text.normalisation.say_as_times import stated_date, stated_duration, stated_time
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
        keeps_stop = text.lower().endswith(".m") and at.limit < limit
        at.position = at.limit + 1 if keeps_stop else at.limit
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
    if found is None:
        return None
    return f"{_SIGNS[found[1]]} {numerals.fraction(found[2], at.language, named=True)}"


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
    "date": stated_date,
    "time": stated_time,
    "duration": stated_duration,
    "telephone": _telephone,
    "address": lambda text, at, style: say_address(text, at.language),
    "bleep": lambda text, at, style: "bleep",
}
