"""The two notations of the built-in data.

Both are spaced and known to be sound, so they skip the general reader of alphabets, whose tables
take longer to load than a sentence does to speak.
"""

from functools import cache

from prosynth.phonology.inventory import NUCLEI
from prosynth.phonology.pronunciation import PRIMARY, SECONDARY, UNSTRESSED, Pronunciation
from prosynth.support.shipped import read_table

STRESS_MARKS = {"'": PRIMARY, ",": SECONDARY}
_DIGITS = {"0": UNSTRESSED, "1": PRIMARY, "2": SECONDARY}


@cache
def transcribed(sampa: str) -> Pronunciation:
    """A pronunciation as our tables write it: spaced phones, with stress marks on the vowels."""
    marked = sampa.split()
    phones = tuple(symbol.lstrip("',") for symbol in marked)
    stresses = tuple(
        STRESS_MARKS.get(symbol[0], UNSTRESSED)
        for symbol, phone in zip(marked, phones, strict=True)
        if phone in NUCLEI
    )
    return Pronunciation(phones, stresses)


def from_cmudict(arpabet: str) -> Pronunciation:
    symbols = arpabet.split()
    stresses = [_DIGITS[symbol[-1]] for symbol in symbols if symbol[-1] in _DIGITS]
    return Pronunciation(tuple(map(_phone, symbols)), tuple(stresses))


@cache
def _phone(symbol: str) -> str:
    table, name = read_table("english/alphabets/arpabet.toml"), symbol.rstrip("012")
    weak = table["weak"].get(name) if symbol.endswith("0") else None
    return str(weak or table["phones"][name])
