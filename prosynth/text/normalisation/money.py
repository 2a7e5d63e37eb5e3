"""Amounts of money."""

import re
from functools import cache

from prosynth.text.normalisation import numerals
from prosynth.text.normalisation.cursor import WORD_END, Cursor, Expansion
from prosynth.text.normalisation.numerals import NUMBER
from prosynth.text.normalisation.units import Unit, is_attributive, per
from prosynth.text.tables import table

_CURRENCY = r"(?P<currency>[A-Z]{0,2}\$|[£€¥₠-₿]|Rs\.?|[A-Z]{3})"


@cache
def _amount() -> str:
    scales = table("numbers", "scales")
    words = "|".join([*scales["words"].split(), *scales["short"]])
    scale = rf"(?i:[\s-]?(?:{words})| ?[mbt]n|{'|'.join(scales['letters'])})| m(?![-'&]|\.\w)"
    return rf"(?P<amount>{NUMBER})(?P<scale>(?:{scale}){WORD_END})?"


def money(at: Cursor) -> Expansion | None:
    """$5, £2.50, €3m, $10-20, USD 40/month."""
    first = at.match(rf"{_CURRENCY}\s?(?P<minus>[-−])?{_amount()}")
    names = table("units", "currencies").get(first["currency"].rstrip(".")) if first else None
    if first is None or names is None:
        return None
    last = at.match(rf"[-–](?:{re.escape(first['currency'])})?{_amount()}", first.end())
    words = "minus " if first["minus"] else ""
    if last:
        words += f"{_bare(first, at.language)} to "
    return _finish(at, words, last or first, names, (last or first).end())


def money_after(at: Cursor) -> Expansion | None:
    """5€, 2 million USD."""
    found = at.match(rf"{_amount()}\s?{_CURRENCY}(?!\s?\d|[^\W_])")
    names = table("units", "currencies").get(found["currency"]) if found else None
    return _finish(at, "", found, names, found.end()) if found and names else None


def old_money(at: Cursor) -> Expansion | None:
    """Shillings and pence: 10s. 6d., and the 10s. of £5 10s."""
    found = at.match(rf"(1?\d)s(?:\.?,? ?(1?\d)d)?{WORD_END}")
    if found is None or not (found[2] or re.fullmatch(r"£[\d,]+", at.before())):
        return None
    units = (Unit.named(each, at.language) for each in table("units", "old_money"))
    parts = zip(found.groups(), units, strict=True)
    words = [_counted(int(count), unit, at.language) for count, unit in parts if count]
    return Expansion(" and ".join(words), at.past_stop(found.end(), before_names=False))


def _finish(at: Cursor, words: str, found: re.Match[str], names: list[str], end: int) -> Expansion:
    divisor, end = per(at, end)
    main = Unit.named(names[0], at.language)
    # In "$5 dollars" the unit is said once.
    if again := at.match(rf"\s(?:{main.plural}|{main.singular})\b", end):
        end = again.end()
    if is_attributive(at, end):
        main = main._replace(plural=main.singular)
    if found["scale"] or words.endswith("to "):
        words += f"{_bare(found, at.language)} {main.plural}"
    else:
        words += _exact(found["amount"], main, names[1:], at)
    return Expansion(f"{words} {divisor}", end, quantity=True)


def _bare(found: re.Match[str], language: str) -> str:
    scale = (found["scale"] or "").lower().strip().lstrip("-")
    scales = table("numbers", "scales")
    scale = (scales["letters"] | scales["short"]).get(scale, scale)
    return f"{numerals.number(found['amount'], language)} {scale}"


def _exact(amount: str, main: Unit, small: list[str], at: Cursor) -> str:
    whole, decimals = numerals.whole_and_decimals(amount)
    if len(whole) > 15 or len(decimals) > 2 or (decimals and not small):
        return f"{numerals.number(amount, at.language)} {main.plural}"
    units, hundredths = int(whole or 0), int(decimals.ljust(2, "0"))
    parts = [_counted(units, main, at.language)] if units or not hundredths else []
    if hundredths:
        parts.append(_counted(hundredths, Unit.named(small[0], at.language), at.language))
    return (" and " if at.habit("money_and") else " ").join(parts)


def _counted(count: int, unit: Unit, language: str) -> str:
    return f"{numerals.cardinal(count, language)} {unit.singular if count == 1 else unit.plural}"
