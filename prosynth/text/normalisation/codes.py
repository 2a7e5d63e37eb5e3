"""Numbers that name rather than count: telephones, versions, serial numbers."""

import re

from prosynth.text.normalisation import numerals
from prosynth.text.normalisation.cursor import LETTER, WORD_END, Cursor, Expansion
from prosynth.text.normalisation.words import piece_of_code

_TELEPHONES = (
    r"\+\d{1,3}(?:[ .-]?\(\d{1,4}\)|[ .-]?\d{1,5}){2,6}",
    r"(?:1[ -])?\(\d{2,5}\) ?\d{3,4}[ .-]?\d{3,4}",
    r"(?:1[ .-])?\d{3}([ .-])\d{3}\1\d{4}",
    r"0\d{2,4}[ -]?\d{3,4}[ -]?\d{3,4}",
    r"\d{4}(?: \d{4}){3}",
    r"\d{1,6}(?:-\d{1,9}){2,7}(?:-X)?",
    r"(?!\d\d0-\d\d\d?[05]0)\d{3}-\d{4}|\d{5}-(?!\d000)\d{4}",
)
_TELEPHONE = rf"(?:{'|'.join(_TELEPHONES)}){WORD_END}(?![.,]\d)"
_FEWEST_DIGITS = 7


def telephone(at: Cursor) -> Expansion | None:
    """Also card numbers, ISBNs and other long numbers in groups."""
    found = at.match(_TELEPHONE) or at.match(rf"1-8\d\d-[A-Z\d-]{{7,12}}{WORD_END}")
    if found is None or sum(map(str.isalnum, found[0])) < _FEWEST_DIGITS:
        return None
    if found[0][0] == "+" and not re.search(r"\d{9}|\d[ ()-]", found[0]):
        return None
    return Expansion(say_telephone(found[0], at), found.end())


def say_telephone(text: str, at: Cursor) -> str:
    groups = [_group(group, at) for group in re.findall(r"\d+|[^\W\d_]+|[*#]", text)]
    return ("plus " if text.lstrip("( ").startswith("+") else "") + " , ".join(groups)


def _group(group: str, at: Cursor) -> str:
    if group in ("*", "#"):
        return "star" if group == "*" else at.habit("hash")
    if group in ("x", "ext"):
        return "extension"
    if group.isalpha():
        return piece_of_code(group)
    if group in ("800", "0800"):
        return f"{numerals.digits(group[:-2], at.habit('digit_zero'))} hundred"
    return numerals.digits(group, at.habit("digit_zero"), at.habit("double_digits"))


def dotted(at: Cursor) -> Expansion | None:
    """Versions and sections (3.11.2), and Internet addresses (10.0.0.1)."""
    fewest = 1 if at.cued_by("version") else 2
    found = at.match(rf"\d{{1,9}}(?:\.\d{{1,9}}){{{fewest},12}}")
    if found is None or re.fullmatch(r"\d{1,3}(?:\.\d{3}){2,3}(?<=0)|\d(?:\.\d{3}){2}", found[0]):
        return None
    if at.match(r",\d", found.end()):
        return None
    parts = found[0].split(".")
    if len(parts) == 4 and all(int(part) < 256 for part in parts):
        return Expansion(" dot ".join(map(numerals.digits, parts)), found.end())
    return Expansion(
        " point ".join(numerals.number(part, at.language) for part in parts), found.end()
    )


def code(at: Cursor) -> Expansion | None:
    """Letters and digits run together: B52, MP3, SW1A, ZX1000200."""
    found = at.match(
        rf"(?=[^\W_]{{0,40}}?(?:\d{LETTER}|{LETTER}\d))(?:{LETTER}|\d){{2,80}}(?:(?<=\d)(?:\.\d{{1,4}}){{1,3}})?"
    )
    if found is None or not found[0].isascii():
        return None
    words = say_code(found[0], at.language)
    return Expansion(words, found.end())


def say_code(text: str, language: str) -> str:
    if plural := re.fullmatch(r"([A-Z]+\d{1,2})s", text):
        return numerals.plural(say_code(plural[1], language))
    words = []
    for piece in re.findall(r"\d+|[^\W\d_]+|\.", text):
        if piece == ".":
            words.append("point")
        else:
            words.append(
                code_number(piece, language) if piece.isdecimal() else piece_of_code(piece)
            )
    return " ".join(words)


def code_number(text: str, language: str) -> str:
    """Short and round numbers are read whole, years in pairs, and the rest digit by digit."""
    if text[0] != "0" and (len(text) < 3 or (len(text) < 5 and not text[1:].strip("0"))):
        return numerals.cardinal(int(text), language)
    if re.fullmatch(r"19[5-9]\d|20[0-3]\d|1080|720|360", text):
        return numerals.in_pairs(int(text), language)
    return numerals.digits(text)
