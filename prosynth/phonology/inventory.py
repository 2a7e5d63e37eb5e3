"""The phones and their features, as rules/english/phones.toml gives them."""

from prosynth.support.shipped import read_table

_TABLE = read_table("english/phones.toml")


def _features(section: str, names: str) -> dict[str, dict[str, str]]:
    return {
        symbol: dict(zip(_TABLE[names].split(), row.split(), strict=True))
        for symbol, row in _TABLE[section].items()
    }


CONSONANTS = _features("consonants", "consonant_features")
"""Each consonant's features, as attributes of CNS."""

VOCALICS = _features("vocalics", "vocalic_features")
"""Each vowel quality's features, as attributes of VOC."""

VOWELS: dict[str, tuple[str, ...]] = {
    symbol: tuple(parts.split()) for symbol, parts in _TABLE["vowels"].items()
}
"""Each vowel's one or two vocalics."""

SYLLABIC_CONSONANTS: dict[str, str] = {
    f"{symbol}=": symbol for symbol in _TABLE["syllabic"].split()
}
"""Each syllabic consonant's plain consonant."""

NUCLEI = frozenset(VOWELS) | frozenset(SYLLABIC_CONSONANTS)
PHONES = NUCLEI | frozenset(CONSONANTS)

NUCLEUS_OF_PARTS = {"".join(parts): symbol for symbol, parts in VOWELS.items()} | {
    plain: symbol for symbol, plain in SYLLABIC_CONSONANTS.items()
}
"""The phone that the joined text of a NUC's children spells."""
