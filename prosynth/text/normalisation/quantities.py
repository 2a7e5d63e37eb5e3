"""Numbers in running text: counts, years, ordinals, measures and ranges."""

import re
import unicodedata

from prosynth.text.normalisation import numerals
from prosynth.text.normalisation.contexts import (
    by_context,
    counts,
    is_before_noun,
    is_length_of_time,
)
from prosynth.text.normalisation.cursor import LETTER, WORD_END, Cursor, Expansion
from prosynth.text.normalisation.numerals import FRACTION, NUMBER
from prosynth.text.normalisation.times import counted
from prosynth.text.normalisation.units import Unit, is_attributive, unit_at
from prosynth.text.tables import table, word_list

_AMOUNT = rf"(?:{FRACTION}|{NUMBER})"
_SIMPLE_FRACTION = rf"\d/\d+|{numerals.VULGAR}"
_LONGEST_QUOTATION = 400
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−", "0123456789--")


def idiom(at: Cursor) -> Expansion | None:
    """24/7, 9/11, 401(k), and a countdown or a formation: 4-4-2."""
    if found := at.match(rf"\d(?:-\d){{2,4}}{WORD_END}(?![-/.]\d| ?=)"):
        return Expansion(numerals.digits(found[0]), found.end())
    found = at.match(rf"\d{{1,3}}(?:[/-]\d\d?|\(?k\)?){WORD_END}(?![/-]\d)")
    words = table("numbers", "idioms").get(found[0]) if found else None
    return Expansion(words, found.end()) if found and words else None


def ordinal(at: Cursor) -> Expansion | None:
    found = at.match(rf"(\d{{1,3}}(?:,\d{{3}}){{1,4}}|\d{{1,15}})(?i:st|nd|rd|th)(s?){WORD_END}")
    # 9st is a weight.
    if found is None or re.search("[02-9]st|11st", found[0]):
        return None
    words = numerals.ordinal(int(found[1].replace(",", "")), at.language)
    return Expansion(words + found[2], found.end(), quantity=True)


def decade(at: Cursor) -> Expansion | None:
    """1990s, '90s, her 30s, 100s."""
    found = at.match(rf"([1-9]\d{{0,2}}0|00|\d(?=')|7\d7)'?[sS]{WORD_END}")
    if found is None:
        return None
    could_be_seconds = "'" not in found[0] and len(found[1]) < 4
    if could_be_seconds and is_length_of_time(at) and not is_before_noun(at, found.end()):
        return None
    if found[1] in ("100", "1000"):
        words = numerals.cardinal(int(found[1]), at.language).removeprefix("one ")
    else:
        words = "noughty" if found[1] == "00" else numerals.in_pairs(int(found[1]), at.language)
    return Expansion(numerals.plural(words), found.end(), quantity=True)


def height(at: Cursor) -> Expansion | None:
    """Feet and inches written with quotation marks, where no quotation is open."""
    if found := at.match(r"(\d\d?)['′] ?(\d\d?(?:\.\d)?)(?:\"|″|”|''|(?![\d']))"):
        feet, inches = (numerals.number(part, at.language) for part in found.groups())
        return Expansion(f"{feet} foot {inches}", found.end(), quantity=True)
    found = at.match(rf"({_AMOUNT})\"")
    earlier = at.text[max(0, at.position - _LONGEST_QUOTATION) : at.position]
    if found is None or re.search(r'(?<![\w.,?!])"[^"]*$', earlier):
        return None
    unit = Unit.named(table("units", "units", "in"), at.language, found.end())
    if is_before_noun(at, found.end()):
        unit = unit._replace(plural=unit.singular)
    return _measured(at, numerals.number(found[1], at.language), found[1], unit)


def bearing(at: Cursor) -> Expansion | None:
    """51°30′26″N."""
    part = r"(\d{1,3}(?:\.\d{1,9})?)"
    found = at.match(rf"{part}°(?: ?{part}['′])?(?: ?{part}[\"″])?(?: ?([NSEW]){WORD_END})?")
    if found is None or not (found[2] or found[4]):
        return None
    parts = zip(found.groups(), ("degree", "minute", "second"), strict=False)
    words = [counted(amount, unit, at.language) for amount, unit in parts if amount]
    words.append(table("abbreviations", "compass").get(found[4], ""))
    return Expansion(" ".join(words), found.end())


def power(at: Cursor) -> Expansion | None:
    """1.5e-3, 10^6, 10⁻³."""
    if found := at.match(rf"(\d{{1,3}}(?:\.\d+)?)[eE]([-+−]?\d{{1,3}}){WORD_END}"):
        joint = "times ten to the power of"
    elif found := at.match(r"(\d{1,9})(?:\^|(?=[⁰¹²³⁴-⁹⁻]))([-−⁻]?[\d⁰¹²³⁴-⁹]{1,4})(?!\.?\d)"):
        joint = "to the power of"
    else:
        return None
    base, exponent = numerals.number(found[1], at.language), int(found[2].translate(_SUPERSCRIPTS))
    if exponent in (2, 3) and joint.startswith("to"):
        words = f"{base} {'squared' if exponent == 2 else 'cubed'}"
    else:
        words = f"{base} {joint} {numerals.cardinal(exponent, at.language)}"
    unit = unit_at(at, found.end())
    return Expansion(f"{words} {unit.plural}", unit.end) if unit else Expansion(words, found.end())


def quantity(at: Cursor) -> Expansion | None:
    """A number or a range, with any scale and unit."""
    found = at.match(rf"({_AMOUNT})(?:[-–]({_AMOUNT})(?![-–:]\d|(?i:st|nd|rd|th|[ap]\.?m)\b))?")
    if found is None:
        return None
    amounts, end = [amount for amount in found.groups() if amount], found.end()
    words = " to ".join(numerals.number(amount, at.language) for amount in amounts)
    if "/" in found[0] and (ending := at.match(rf"(?:rd|th)s?{WORD_END}", end)):
        end = ending.end()
    if scale := _scale(at, end):
        words, amounts, end = f"{words} {scale.words}", ["many"], scale.end
    if unit := unit_at(at, end):
        return _measured(at, words, "many" if len(amounts) > 1 else amounts[0], unit)
    if amounts == [found[0]] and (share := _share_of_measure(at, words, found[0], end)):
        return share
    if times := at.match(rf"x{WORD_END}", end):
        return Expansion(f"{words} times", times.end())
    if amounts == [found[0]]:
        if at.match(LETTER, end) and found[0].isdecimal():
            return None
        words = by_context(at, found[0], end) or words
    return Expansion(words, end, quantity=True)


def _scale(at: Cursor, end: int) -> Expansion | None:
    found = at.match(rf"\s([a-z]{{7,8}}){WORD_END}|(k|K|m|M|mn|bn|tn){WORD_END}", end)
    if found is None:
        return None
    if found[1]:
        is_scale = found[1] in word_list("numbers", "scales", "words")
        return Expansion(found[1], found.end()) if is_scale else None
    # "5m" is a length and "4K" a name, unless something is being counted.
    if found[2] in "mMK" and not counts(at, found.end()):
        return None
    return Expansion(table("numbers", "scales", "letters", found[2].lower()), found.end())


def _share_of_measure(at: Cursor, words: str, amount: str, end: int) -> Expansion | None:
    """A fraction before a measure that is written in full: "¾ cup", "1/2 an hour"."""
    if not re.fullmatch(_SIMPLE_FRACTION, amount) or at.before().lower() in ("a", "an", "the"):
        return None
    following = at.after(end)
    if following in ("a", "an"):
        return Expansion(_share(words), end)
    # In "1/4 inch bolts" the measure describes something.
    describes = is_before_noun(at, end + 1 + len(following))
    if following in word_list("units", "conditions", "in_full") and not describes:
        return Expansion(f"{_share(words)} {_article(following)}", end)
    return None


def _share(fraction: str) -> str:
    return "half" if fraction == "one half" else f"{fraction} of"


def _article(noun: str) -> str:
    return "an" if noun.lstrip().startswith((*"aeiou", "hour")) else "a"


def _measured(at: Cursor, words: str, amount: str, unit: Unit) -> Expansion:
    if re.fullmatch(_SIMPLE_FRACTION, amount) and unit.singular != unit.plural:
        words = f"{_share(words)} {_article(unit.singular)} {unit.singular}"
        return Expansion(words, unit.end, quantity=True)
    hyphenated = re.search(r"\d-[a-z]", at.text[at.position : unit.end])
    single = amount == "1" or hyphenated or is_attributive(at, unit.end)
    return Expansion(f"{words} {unit.singular if single else unit.plural}", unit.end, quantity=True)


def numeral(at: Cursor) -> Expansion | None:
    """The last resort: digits that touch another script, and characters such as Ⅻ and ²."""
    if found := at.match(r"\d+"):
        return Expansion(numerals.number(found[0], at.language), found.end())
    character, end = at.text[at.position], at.position + 1
    if re.search(r"(?<![^\W_])\w$|\)$", at.behind) and character in "²³":
        return Expansion(table("symbols", "spoken", character), end)
    if found := at.match("[⁰¹²³⁴-⁹]+"):
        return Expansion("", found.end(), warning=f"the reference {found[0][:9]} is not read")
    value = unicodedata.numeric(character)
    return (
        Expansion(numerals.cardinal(int(value), at.language), end) if value.is_integer() else None
    )
