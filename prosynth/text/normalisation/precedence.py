"""Which rules are tried at a character, and in what order."""

from functools import cache

from prosynth.text.normalisation import abbreviations, addresses, leftovers, symbols, units, words
from prosynth.text.normalisation.cursor import Cursor, Rule

_NUMBER_NEAR = r"[A-Za-z]{1,40}[.,$]?\s{0,3}\d|[A-Z][a-z]{2,4}\b"
_ROMAN_NEAR = r"[IVXLCDMivx]{2}|[IVXivx]\b(?! [a-z])|(?<=[A-Za-z.] )[IVX]"
_SIGNED = r"[+(]\d|[$£€¥₠-₿]\s?[-−]?\.?\d|(?<![\w.])\.\d"


def rules_for(at: Cursor) -> tuple[Rule, ...]:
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
    leftovers.passed_over,
    leftovers.entity,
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
