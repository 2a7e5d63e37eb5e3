"""Between the IPA and X-SAMPA, letter by letter, so that any language's sounds are kept."""

import re
import string
import unicodedata
from functools import cache

from prosynth.phonology.alphabets.tables import Alphabet, unenclosed
from prosynth.support.shipped import read_table

_ASCII = (Alphabet.X_SAMPA, Alphabet.SAMPA)
_ALIKE = string.ascii_lowercase + " .|#"


def transliterated(text: str, source: Alphabet | None, target: Alphabet | None) -> str | None:
    """The text in the other alphabet, or None if that cannot be done letter by letter."""
    if source is Alphabet.IPA and target in _ASCII:
        spellings, symbol = _spellings(into_ipa=False)
    elif source in _ASCII and target is Alphabet.IPA:
        spellings, symbol = _spellings(into_ipa=True)
    else:
        return None
    text = unicodedata.normalize("NFD", unenclosed(text))
    symbols = symbol.findall(text)
    if "".join(symbols) != text:
        return None
    return unicodedata.normalize("NFC", "".join(spellings[each] for each in symbols))


@cache
def _spellings(into_ipa: bool) -> tuple[dict[str, str], re.Pattern[str]]:
    table = read_table("english/alphabets/x-sampa.toml")
    given = (table["letters"] | table["diacritics"]).items()
    pairs = [(unicodedata.normalize("NFD", ipa), plain) for ipa, plain in given]
    pairs += zip(_ALIKE, _ALIKE, strict=True)
    spellings = {plain: ipa for ipa, plain in reversed(pairs)} if into_ipa else dict(pairs)
    longest_first = sorted(spellings, key=len, reverse=True)
    return spellings, re.compile("|".join(map(re.escape, longest_first)))
