"""One pass over a text, trying the rules that can start at each character."""

import re
import unicodedata
from collections.abc import Callable
from functools import cache, lru_cache
from typing import TypeAlias

from prosynth.text.normalisation import abbreviations, addresses, symbols, units, words
from prosynth.text.normalisation.cursor import Cursor, Expansion, Rule
from prosynth.text.normalisation.punctuation import read_mark
from prosynth.text.spoken import Spoken
from prosynth.text.tables import word_list
from prosynth.text.tokens import Level

Warner: TypeAlias = Callable[[str, int], None]
"""Takes a message, and the position in the text that it is about."""

# Most of any text: a word in lower or title case, before a space, a comma or a full stop.
_ORDINARY = re.compile(
    r"\s*+(?:(?P<word>[A-Za-z][a-z]{1,40}+(?:'[a-z]{1,2})?|a(?= [a-z]{4}))"
    r"(?=[,;!?]|\.?(?:\s|$))(?![.,]?\s{0,3}\d))?"
)
_NUMBER_NEAR = r"[A-Za-z]{1,40}[.,$]?\s{0,3}\d|[A-Z][a-z]{2,4}\b"
_ROMAN_NEAR = r"[IVXLCDMivx]{2}|[IVXivx]\b(?! [a-z])|(?<=[A-Za-z.] )[IVX]"
_SIGNED = r"[+(]\d|[$£€¥₠-₿]\s?[-−]?\.?\d|(?<![\w.])\.\d"
_ADDED_S = re.compile(r"'[sS](?![^\W_])")
_LOOK_ALIKES = {
    "’": "'",
    "‘": "'",
    "ʼ": "'",
    "ʻ": "'",
    "‐": "-",
    "‑": "-",
    "⁄": "/",
    "∕": "/",
    "µ": "μ",
}
_MOST_PUNCTUATION = 8


def tidy(text: str) -> str:
    """The text with each variant character replaced by a plain one, and its length kept."""
    if text.isascii():
        return text
    return text.translate({ord(each): _plain(each) for each in set(text) if not each.isascii()})


def _plain(character: str) -> str:
    if character.isdecimal():
        return str(unicodedata.decimal(character))
    kind = unicodedata.decomposition(character).partition(" ")[0]
    if (
        kind in ("<wide>", "<font>", "<sub>", "<small>", "<circle>")
        or character in "\u2126\u212a\u212b"
    ):
        plain = unicodedata.normalize("NFKC", character)
        return plain if len(plain) == 1 else character
    return _LOOK_ALIKES.get(character, character)


class Scanner:
    """Gathers the spoken words of a text, stretch by stretch."""

    def __init__(self, text: str, warn: Warner) -> None:
        self.text = tidy(text)
        self.words: list[Spoken] = []
        self.warn = warn

    def cursor(self, start: int, limit: int, language: str) -> Cursor:
        return Cursor(self.text, language, start, limit)

    def scan(self, start: int, limit: int, language: str) -> None:
        at = self.cursor(start, limit, language)
        self._add_s(at)
        while at.position < limit:
            found = _ORDINARY.match(self.text, at.position, limit)
            assert found
            if (word := found["word"]) and _is_ordinary(word):
                self.words.append(Spoken(word, *found.span("word")))
                at.position, at.after_quantity = found.end(), False
                continue
            at.position = found.start("word") if word else found.end()
            if at.position < limit:
                self._read_token(at)

    def _read_token(self, at: Cursor) -> None:
        for rule in _rules_for(at):
            if expansion := rule(at):
                self.add(expansion, at.position)
                at.position, at.after_quantity = expansion.end, expansion.quantity
                self._add_s(at)
                return
        mark = read_mark(at)
        if mark.warning:
            self.warn(mark.warning, at.position)
        if self.words and self.words[-1].end == at.position and at.sees(r"-[^\W_]", at.position):
            self.words[-1].hyphenated = True
        self.punctuate(mark.written, mark.level, mark.end if mark.written else 0)
        at.position, at.after_quantity = mark.end, False

    def add(self, expansion: Expansion, start: int) -> None:
        if expansion.warning:
            self.warn(expansion.warning, start)
        for text in expansion.words.split():
            if text == ",":
                self.punctuate("", Level.PHRASE)
                continue
            if not words.is_sayable(text):
                self.warn(words.refusal(text), start)
                continue
            word = Spoken(text, start, expansion.end)
            if "A" <= text[0] <= "Z" and text[1:] in ("", "'s") and not expansion.literal:
                word.letter, word.added_s = True, len(text) > 1
            self.words.append(word)

    def punctuate(self, written: str, level: Level, end: int = 0) -> None:
        if self.words:
            last = self.words[-1]
            last.punctuation = (last.punctuation + written)[:_MOST_PUNCTUATION]
            last.level, last.reach = max(last.level, level), max(last.reach, end)

    def _add_s(self, at: Cursor) -> None:
        """Join "'s" to what a rule or a lexicon has just read."""
        if (
            self.words
            and self.words[-1].end == at.position
            and _ADDED_S.match(self.text, at.position, at.limit)
        ):
            last = self.words[-1]
            last.spelling += "'s"
            last.key += "'s"
            last.added_s = last.letter or last.pronunciation is not None
            last.end = at.position = at.position + 2


def normalise(text: str, language: str, warn: Warner) -> list[Spoken]:
    scanner = Scanner(text, warn)
    scanner.scan(0, len(text), language)
    return scanner.words


@lru_cache(maxsize=1 << 16)
def _is_ordinary(word: str) -> bool:
    """Whether no rule but the last could want this word."""
    stem = word.removesuffix("'s")
    return (
        stem.lower() not in abbreviations.abbreviation_starts()
        and stem not in word_list("numbers", "calendar", "short_days")
        and bool(stem.strip("ivx"))
        and (len(stem) > 1 or word == "a")
        and words.say_letters(word) == word
    )


def _rules_for(at: Cursor) -> tuple[Rule, ...]:
    """Those that read numbers are loaded only when a number may be near."""
    character = at.text[at.position]
    if character == "," or (character == "." and at.sees(r"\.(?:\s|$)", at.position)):
        return ()
    if character.isalpha():
        near = at.match(_NUMBER_NEAR) or at.match(_ROMAN_NEAR)
        return _letter_rules() if near else _WORD_RULES
    if character.isnumeric():
        return _digit_rules()
    return _signed_rules() if at.match(_SIGNED) else _SYMBOL_RULES


_WORD_RULES: tuple[Rule, ...] = (
    addresses.address,
    abbreviations.abbreviation,
    units.rate,
    abbreviations.place_name,
    abbreviations.initials,
    words.word,
    words.foreign,
)
_SYMBOL_RULES: tuple[Rule, ...] = (
    words.elision,
    symbols.passed_over,
    symbols.entity,
    symbols.superscript,
    abbreviations.abbreviation,
    symbols.beside_number,
    symbols.dash,
    symbols.symbol,
    symbols.dot,
    symbols.pictograph,
)


@cache
def _letter_rules() -> tuple[Rule, ...]:
    from prosynth.text.normalisation import codes, dates, money, romans

    address, abbreviation, *rest = _WORD_RULES
    return (
        address,
        dates.month_and_day,
        dates.weekday,
        money.money,
        symbols.beside_number,
        romans.roman,
        abbreviation,
        codes.code,
        *rest,
    )


@cache
def _signed_rules() -> tuple[Rule, ...]:
    from prosynth.text.normalisation import codes, money, quantities

    return (money.money, codes.telephone, quantities.quantity, *_SYMBOL_RULES)


@cache
def _digit_rules() -> tuple[Rule, ...]:
    from prosynth.text.normalisation import codes, dates, money, pairs, quantities, times

    return (
        addresses.address,
        quantities.idiom,
        dates.numeric_date,
        dates.day_and_month,
        times.clock,
        times.bare_clock,
        times.duration,
        codes.telephone,
        codes.dotted,
        quantities.ordinal,
        money.old_money,
        quantities.decade,
        quantities.bearing,
        quantities.height,
        quantities.power,
        pairs.slashed,
        pairs.rating,
        pairs.size,
        pairs.pair,
        money.money_after,
        quantities.quantity,
        codes.code,
        symbols.superscript,
        quantities.numeral,
    )
