"""Runs of letters: words, initialisms, and words run together."""

import re
import unicodedata
from functools import lru_cache

from prosynth.lexicon.builtin import is_known
from prosynth.lexicon.builtin.morphology import unaccented
from prosynth.text.grammar.vocabulary import AUXILIARIES, closed_words
from prosynth.text.normalisation.cursor import LETTER, Cursor, Expansion
from prosynth.text.spoken import Tag
from prosynth.text.tables import table, word_list

_INVISIBLE = "\xad\u200b-\u200d\u2060\ufeff"
_LATIN = "[A-Za-zªÀ-ÖØ-öø-ɏḀ-ỿﬀ-ﬆ]"
_FOREIGN = rf"(?:(?!{_LATIN}){LETTER})"
_FOREIGN_SIGNS = "[\u0300-\u036f\u0483-\u0dff\u0e31-\u0e4e]"
_RUN = rf"{_LATIN}(?:{_LATIN}|[\u0300-\u036f{_INVISIBLE}]){{0,59}}"
_WORD = rf"{_RUN}(?:'{_RUN}){{0,3}}"
_STRETCHED = re.compile(r"([A-Za-z])\1\1+")
_CASE_PIECES = r"[A-Z]{2,}s(?![a-z])|[A-Z]+(?![a-z])|[A-Z]?[a-z]+(?:'[a-z]+)*"


def word(at: Cursor) -> Expansion | None:
    found = at.match(_WORD)
    if found is None:
        return None
    text, end = _clean(found[0]), found.end()
    # A word broken at the end of a line, and the optional plural of "word(s)".
    if (rest := at.match(r"-[ ]?\n[ ]*([a-z]{2,30})\b|\((e?s)\)", end)) and is_known(
        whole := text + (rest[1] or rest[2])
    ):
        return Expansion(whole, rest.end(), literal=True)
    if _drops_g(at, text, end):
        return Expansion(f"{text}'", end + 1, literal=True)
    stem = text.removesuffix("'s").removesuffix("'S")
    if stem.isupper() and len(stem) == 2 and _is_initialism(at, end):
        return Expansion(" ".join(stem) + text[2:].lower(), end)
    if len(stem) == 1 and stem.isascii():
        if stem == text and _is_one_letter_word(at, text, end):
            return Expansion(text, end, literal=True)
        return Expansion(stem.upper() + text[1:].lower(), end)
    return Expansion(say_letters(text, stem.isupper() and _is_shouting(at, end)), end)


def elision(at: Cursor) -> Expansion | None:
    """A word that has lost its beginning: 'em, 'cause, rock 'n' roll."""
    found = at.match(r"'n'|'[a-z]{1,5}\b(?!')") if at.text[at.position] == "'" else None
    known = found and found[0] in word_list("spellings", "elisions")
    return Expansion(found[0], found.end(), literal=True) if found and known else None


def _drops_g(at: Cursor, text: str, end: int) -> bool:
    """Whether an apostrophe is that of goin', and not the end of a quotation."""
    return (
        len(text) > 3
        and text.endswith("in")
        and at.match(r"'(?!\w)", end) is not None
        and not re.search(r"(?<!\w)'\w[^']*$", f"{at.behind}{text}")
        and is_known(f"{text}g")
    )


def _is_initialism(at: Cursor, end: int) -> bool:
    """Two capitals that could be a shouted word are none in "AT&T" or "THE US ARMY"."""
    word = at.text[at.position : end]
    after_article = at.before() == "THE" and word in word_list("capitals", "spelt")
    return after_article or "&" in (at.previous_character, at.text[end : end + 1])


def _clean(text: str) -> str:
    if text.isascii():
        return text
    return unicodedata.normalize("NFKC", re.sub(f"[{_INVISIBLE}]", "", text))


def _is_one_letter_word(at: Cursor, letter: str, end: int) -> bool:
    following, before = at.after(end), at.before()
    if letter in "Ii":
        return not at.sees(r"[/&]\w|-\d", end) and at.previous_character not in "/&"
    if letter == "O":
        return following[:1].isupper() and not before[-1:].isalpha()
    if letter not in "Aa" or at.previous_character in "/&":
        return False
    if letter == "a":
        hyphenated = at.previous_character == "-" or at.sees("-[a-z]{3}", end)
        return bool(
            hyphenated or not at.sees(r"[)\],.:;?!]|\s*$|\s?[=+<>*/]\s|\s(?:is|and|or)\s", end)
        )
    next_tag = closed_words().get(following)
    if not at.sees(r"\s+[^\s=+&]", end) or next_tag in AUXILIARIES | {Tag.COORDINATOR, Tag.TO}:
        return False
    if re.fullmatch("[B-HJ-Z]", following):
        return False
    return (
        not before[-1:].isalnum()
        or at.opens_line
        or (before[0].isupper() and following[:1].isupper())
    )


def _is_shouting(at: Cursor, end: int) -> bool:
    """Whether a neighbour is an ordinary word in capitals."""
    neighbours = (at.before().strip(',.!?:;"'), at.after(end))
    return any(
        each in word_list("capitals", "short_words") - word_list("capitals", "spelt")
        or (len(each) > 3 and each.isupper() and each.isalpha() and _is_plain_word(each))
        for each in neighbours
    )


def _is_plain_word(capitals: str) -> bool:
    listed = capitals in word_list("capitals", "said") or capitals in word_list("capitals", "spelt")
    return not listed and _is_pronounceable(capitals) and is_known(capitals)


@lru_cache(maxsize=1 << 14)
def say_letters(text: str, shouting: bool = False) -> str:
    """A run of letters as a word, as several words, or spelt."""
    if not text.isascii():
        return text
    if respelt := _respelt(text) or _unstretched(text):
        return respelt
    stem, ending = text, ""
    if plural := re.fullmatch(r"([A-Z]{2,})(?:'[sS]|s)|([A-Za-z]+)'s", text):
        stem, ending = plural[1] or plural[2], "'s"
    if _is_spelt(stem, shouting):
        return " ".join(stem.upper()) + ending
    if stem.isupper() or stem[1:].islower() or is_known(stem) or re.match(r"Ma?c[A-Z]|\w'", stem):
        return text
    pieces = re.findall(_CASE_PIECES, stem)
    if len(pieces) == 1:
        return text
    if all(len(piece) <= 2 for piece in pieces) and not all(
        map(closed_words().get, map(str.lower, pieces))
    ):
        # A formula, such as NaCl.
        return " ".join(stem.upper()) + ending
    said = (piece.upper() if len(piece) == 1 else say_letters(piece) for piece in pieces)
    return " ".join(said) + ending


def _respelt(text: str) -> str | None:
    listed: dict[str, str] = table("spellings", "words")
    return listed.get(text) or (listed.get(text.lower()) if text.istitle() else None)


def _unstretched(text: str) -> str | None:
    """The word that "sooo" or "goood" draws out."""
    if not _STRETCHED.search(text) or len(set(text.lower())) < 2 or is_known(text):
        return None
    if text.lower() in word_list("capitals", "hummed") or not text.lower().strip("ivxlcdm"):
        return None
    single, double = (_STRETCHED.sub(r"\1" * count, text) for count in (1, 2))
    common = single.lower() in closed_words() or single.lower() in word_list(
        "spellings", "stretched"
    )
    return next((each for each in (single if common else double, single) if is_known(each)), None)


def _is_spelt(letters: str, shouting: bool) -> bool:
    if not letters.isalpha() or letters in word_list("capitals", "said"):
        return False
    if not re.search("[aeiouyAEIOUY]", letters):
        return letters.lower() not in word_list("capitals", "hummed")
    if not letters.isupper():
        return False
    if letters in word_list("capitals", "spelt"):
        return not (shouting and letters.lower() in closed_words())
    if letters in word_list("capitals", "short_words"):
        return False
    if len(letters) <= 3:
        return not (shouting and _is_pronounceable(letters) and is_known(letters))
    return not (_is_pronounceable(letters) or (len(letters) > 5 and is_known(letters)))


def _is_pronounceable(capitals: str) -> bool:
    clusters = re.split("[AEIOU]+|(?<=.)Y", capitals)
    if len(clusters) == 1:
        return False
    onset, *middles, coda = clusters
    codas = word_list("capitals", "codas") | {""}
    return (
        (not onset or onset in word_list("capitals", "onsets"))
        and (coda in codas or coda.removesuffix("S") in codas)
        and all(len(middle) <= 4 for middle in middles)
    )


def piece_of_code(letters: str) -> str:
    """Letters in a code or an address, where a short run is seldom a word."""
    known = is_known(letters) or letters.upper() in word_list("capitals", "said")
    if letters.isascii() and len(letters) < (3 if known else 5):
        return " ".join(letters.upper())
    return say_letters(letters)


def foreign(at: Cursor) -> Expansion | None:
    """Letters of another script. A lone Greek letter is read by its name."""
    found = at.match(rf"{_FOREIGN}(?:{_FOREIGN}|{_FOREIGN_SIGNS}| (?={_FOREIGN}{{2}}))*")
    if found is None:
        return None
    name = unicodedata.name(found[0][0], "unknown")
    if len(found[0]) == 1 and name.startswith("GREEK") and " WITH " not in name:
        return Expansion(name.split()[-1].lower().replace("lamda", "lambda"), found.end())
    return Expansion("", found.end(), warning=refusal(found[0]))


def is_sayable(spelling: str) -> bool:
    plain = unaccented(spelling.lower())
    return plain.isascii() and plain.islower()


def refusal(text: str) -> str:
    shown = text if len(text) <= 40 else text[:40] + "…"
    return f"cannot say {shown!r}, which is not in English letters; it is left out"
