"""Numbers in words."""

import re
import unicodedata
from functools import lru_cache
from itertools import groupby

from prosynth.text.tables import table

VULGAR = "[¼-¾⅐-⅞]"
_GROUPED = (
    r"[1-9]\d{0,2}(?:,\d{3}){1,10}(?!\d)|[1-9]\d?(?:,\d\d){1,4},\d{3}(?!\d)"
    r"|[1-9]\d{0,2}(?:(?:['\xa0\u2009\u202f]\d{3}){1,10}|(?: \d{3}){0,4} 000)(?!\d)"
    r"|[1-9]\d?(?: \d{3}){2,4}(?! ?\d)"
)
_CONTINENTAL = r"[1-9]\d{0,2}(?:(?:\.\d{3}){1,10},\d{1,2}|(?:\.\d{3}){2,10})(?!\.?\d)"
_DECIMAL_COMMA = r"\d{1,3},\d{1,2}(?=\s?[%€°])"
NUMBER = rf"(?:{_CONTINENTAL}|{_DECIMAL_COMMA}|(?:{_GROUPED}|\d+)(?:\.\d+)?|\.\d+)"
FRACTION = rf"(?:(?:\d{{1,4}}[ -])?\d{{1,3}}/[1-9]\d{{0,3}}(?![/\d])|(?:\d{{1,4}} ?)?{VULGAR})"

LONGEST = 33
_LONGEST_UNGROUPED = 9
_FRACTIONS = {2: "half", 4: "quarter"}
_ROMAN = re.compile("(?=.)M{0,3}(CM|CD|D?C{0,3})(XC|XL|L?X{0,3})(IX|IV|V?I{0,3})")
_ROMAN_DIGITS = {"I": 1, "V": 5, "X": 10, "L": 50, "C": 100, "D": 500, "M": 1000}


@lru_cache(maxsize=4096)
def _spelt(value: int, kind: str, language: str) -> str:
    from num2words import num2words

    words: str = num2words(value, to=kind).replace(",", "").replace("-", " ")
    says_and = table("numbers", "habits", language, "hundred_and")
    return words if says_and else words.replace(" and ", " ")


def cardinal(value: int, language: str) -> str:
    return _spelt(value, "cardinal", language)


def ordinal(value: int, language: str) -> str:
    return _spelt(value, "ordinal", language)


def digits(text: str, zero: str = "zero", doubled: bool = False) -> str:
    """Each digit of `text` in turn."""
    words = []
    for digit, run in groupby(filter(str.isdecimal, text)):
        name = cardinal(int(digit), "en-US") if int(digit) else zero
        count = len(list(run))
        words += ["double", name] if doubled and count == 2 else [name] * count
    return " ".join(words)


def in_pairs(value: int, language: str) -> str:
    """As years and house numbers are read: nineteen oh five, two fourteen."""
    high, low = divmod(value, 100)
    if not 0 < high < 100 or (high % 10 == 0 and low < 10):
        return cardinal(value, language)
    return f"{cardinal(high, language)} {two_digits(low, language) if low else 'hundred'}"


def two_digits(value: int, language: str) -> str:
    return f"oh {digits(str(value), 'oh')}" if value < 10 else cardinal(value, language)


def year(text: str, language: str) -> str:
    return two_digits(int(text), language) if len(text) == 2 else in_pairs(int(text), language)


def whole_and_decimals(text: str) -> tuple[str, str]:
    """The digits on each side of the point of a NUMBER, whatever its separators."""
    if "," in text[-3:] or text.count(".") > 1:
        text = text.replace(".", "").replace(",", ".")
    whole, _, decimals = text.partition(".")
    return "".join(filter(str.isdecimal, whole)), decimals


def number(text: str, language: str) -> str:
    """A NUMBER or a FRACTION. One that is plainly a code is read digit by digit."""
    if "/" in text or not text[-1].isdecimal():
        return fraction(text, language)
    whole, decimals = whole_and_decimals(text)
    if decimals and not whole.strip("0"):
        words = table("numbers", "habits", language, "bare_point") if whole else ""
    elif len(whole) > LONGEST or (text.startswith(whole) and _is_code(whole)):
        words = digits(whole)
    else:
        words = cardinal(int(whole), language)
    return f"{words} point {digits(decimals)}".lstrip() if decimals else words


def _is_code(whole: str) -> bool:
    long = len(whole) > _LONGEST_UNGROUPED and not whole.endswith("000000")
    return long or (len(whole) > 1 and whole[0] == "0")


def fraction(text: str, language: str, named: bool = False) -> str:
    """An unusual fraction is read with "over", unless it must be `named`."""
    if "/" not in text:
        text = f"{text[:-1]} {unicodedata.normalize('NFKC', text[-1])}"
    *whole, top, bottom = map(int, re.findall(r"\d+", text))
    unusual = (top >= bottom > 10) or (bottom > 100 and bottom != 1000)
    if bottom < 2 or (unusual and not named):
        part = f"{cardinal(top, language)} over {cardinal(bottom, language)}"
    else:
        name = _FRACTIONS.get(bottom) or ordinal(bottom, language).removeprefix("one ")
        if whole and top == 1:
            part = f"{'an' if name[0] == 'e' else 'a'} {name}"
        else:
            part = f"{cardinal(top, language)} {name if top == 1 else plural(name)}"
    return f"{cardinal(whole[0], language)} and {part}" if whole else part


def plural(words: str) -> str:
    """The plural of a number's name: sixties, sixes, halves."""
    for ending, plural_ending in (("y", "ies"), ("x", "xes"), ("lf", "lves")):
        if words.endswith(ending):
            return words.removesuffix(ending) + plural_ending
    return words + "s"


def roman_value(text: str) -> int | None:
    if not _ROMAN.fullmatch(text.upper()):
        return None
    values = [_ROMAN_DIGITS[letter] for letter in text.upper()]
    pairs = zip(values, [*values[1:], 0], strict=True)
    return sum(-value if value < following else value for value, following in pairs)
