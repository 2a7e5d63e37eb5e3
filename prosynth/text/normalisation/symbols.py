"""Symbols and emoji."""

import re
import unicodedata

from prosynth.text.normalisation.cursor import Cursor, Expansion
from prosynth.text.normalisation.numerals import digits
from prosynth.text.tables import table

_EMOJI_PARTS = "[\ufe0e\ufe0f\U0001f3fb-\U0001f3ff\U000e0020-\U000e007f]"
_NUMBER_NEXT = r"[$£€¥]?\.?\d"
_FIRST_FLAG_LETTER = 0x1F1E6
_EQUATION = r" ?[\w.(]{1,12} ?(?:[-+*/×] ?[\w.]{1,12} ?){0,3}="


def symbol_name(symbol: str) -> str:
    """What a character is called when text is spelt out."""
    named = table("symbols", "names").get(symbol) or table("symbols", "spoken").get(symbol)
    return (
        named or " ".join(re.findall("[a-z]{2,}", unicodedata.name(symbol, "").lower())) or symbol
    )


def is_separator(character: str) -> bool:
    """Whether it is a bullet or a part of a box, which lays text out and has no name in it."""
    return character in table("symbols", "layout", "separators") or "─" <= character <= "▟"


def superscript(at: Cursor) -> Expansion | None:
    """A signed one after a letter: the power in s⁻¹, and the charge in Ca²⁺."""
    found = at.match("⁻([¹²³⁴])|([²³⁴]?)([⁺⁻])") if at.text[at.position] in "²³⁴⁺⁻" else None
    if found is None or not at.previous_character.isalpha():
        return None
    count = digits(unicodedata.normalize("NFKC", found[1] or found[2]))
    if found[1]:
        return Expansion(f"to the minus {count}", found.end())
    return Expansion(f"{count} {'plus' if found[3] == '⁺' else 'minus'}", found.end())


def dash(at: Cursor) -> Expansion | None:
    """A dash that is said: "minus" in a sum or before a number, "to" in a range."""
    found = at.match(r"[-–−‒]")
    if found is None:
        return None
    end, spaced = found.end(), at.previous_character.isspace()
    negative = (spaced or at.previous_character in '([=:,/"“') and at.sees(_NUMBER_NEXT, end)
    after_term = at.after_quantity or (spaced and at.before()[-1:].isalnum())
    if negative or found[0] == "−" or (after_term and at.sees(_EQUATION, end)):
        return Expansion("minus", end)
    opens_range = at.after_quantity or _is_calendar_word(at.before())
    closes_range = at.after_quantity and at.sees(rf"\s?(?:{_NUMBER_NEXT}|present\b)", end)
    if closes_range or (opens_range and _is_calendar_word(at.after(end))):
        return Expansion("to", end)
    return None


def _is_calendar_word(word: str) -> bool:
    names = table("numbers", "calendar")
    return any(
        word in names[kind].split() for kind in ("months", "short_months", "days", "short_days")
    )


def beside_number(at: Cursor) -> Expansion | None:
    """Symbols that are read differently before a number, or between two."""
    symbol, end = at.text[at.position], at.position + 1
    if not at.sees(rf" ?[-(]?{_NUMBER_NEXT}", end):
        return None
    if symbol == "^" and at.previous_character.isalpha():
        if raised := at.match(r"([23])(?!\.?\d)", end):
            return Expansion(table("symbols", "spoken", "²³"[int(raised[1]) - 2]), raised.end())
        return Expansion(table("symbols", "operators", "^"), end)
    between = at.after_quantity or at.before().endswith(")")
    if between and symbol in table("symbols", "operators"):
        return Expansion(table("symbols", "operators", symbol), end)
    words = table("symbols", "before_numbers").get(symbol)
    return Expansion(words, end) if words else None


def symbol(at: Cursor) -> Expansion | None:
    spoken = table("symbols", "spoken")
    for length in (3, 2, 1):
        end = at.position + length
        text = at.text[at.position : end]
        if end <= at.limit and text in spoken and _is_said(at, text, end):
            if text == "#" and at.previous_character in "CF":
                return Expansion("sharp", end)
            if text == "#" and at.sees(r"[^\W\d_]", end):
                return Expansion("hashtag", end)
            return Expansion(spoken[text], _past_repeats(at, text) if text > "☀" else end)
    return None


def _is_said(at: Cursor, text: str, end: int) -> bool:
    """Not when it is a rule across the page, emphasis, an escape, a bracket or a quotation."""
    before, after = at.previous_character, at.text[end : end + 1] or " "
    if text[0] in ":;" or text == "<3":
        return before.isspace() and not after.isalnum() and not _is_compared(at, text, end)
    if text == "||":
        return before + after == "  "
    if text.strip("=#~*^<>") == "" and text[0] in (before, after):
        return False
    if text == "*":
        return (before.isalnum() and after.isalnum()) or (before + after == "  ")
    if text == "\\":
        return after not in "*_#[]()`.!-"
    if text in ("<", ">"):
        quotes = text == ">" and not at.behind.rpartition("\n")[2].strip("> ")
        brackets = quotes or after in ".,;:)"
        return after.isdigit() or (before.isspace() == after.isspace() and not brackets)
    return True


def _is_compared(at: Cursor, text: str, end: int) -> bool:
    """In "<3.5" and "under <3 years", the 3 is a number."""
    return text == "<3" and not at.sees(r"\s*$|\n|[.!,]?\s[^a-z]|[.!]$| (?:you|u)\b", end)


def _past_repeats(at: Cursor, text: str) -> int:
    found = re.compile(f"(?:{re.escape(text)}{_EMOJI_PARTS}*)+").match(
        at.text, at.position, at.limit
    )
    return found.end() if found else at.position + len(text)


def pictograph(at: Cursor) -> Expansion | None:
    """An emoji or a rare symbol, by its Unicode name."""
    character = at.text[at.position]
    if flag := at.match("[\U0001f1e6-\U0001f1ff]{2}"):
        letters = (chr(ord(each) - _FIRST_FLAG_LETTER + ord("A")) for each in flag[0])
        return Expansion(f"{' '.join(letters)} flag", flag.end())
    if is_separator(character) or character in "\ufffc\ufffd" or character.isascii():
        return None
    is_symbol = unicodedata.category(character) in ("So", "Sm", "Sc")
    if not is_symbol or not unicodedata.name(character, ""):
        return None
    name = symbol_name(character)
    return Expansion(
        name,
        _past_repeats(at, character),
        warning=f"{character} is read by its Unicode name, {name!r}",
    )


def dot(at: Cursor) -> Expansion | None:
    """The dot of ".NET" and "os.path", and the point of a number that a lexicon's entry divides."""
    if at.previous_character.isdecimal() and at.sees(r"\.\d", at.position):
        decimals = at.match(r"\.\d*")
        assert decimals
        return Expansion(f"point {digits(decimals[0])}", decimals.end())
    inside = at.previous_character.isalnum() and at.sees(r"\.[a-z]", at.position)
    leading = at.previous_character in " \n(/" and at.sees(r"\.[A-Za-z]", at.position)
    return Expansion("dot", at.position + 1) if inside or leading else None
