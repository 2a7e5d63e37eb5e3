"""eSpeak NG's reading of a spelling, as our phones and stresses."""

from collections.abc import Iterator
from functools import cache

from prosynth.lexicon.builtin.espeak import ENGINE, SEPARATOR
from prosynth.lexicon.builtin.notation import STRESS_MARKS
from prosynth.phonology.inventory import NUCLEI, PHONES
from prosynth.phonology.pronunciation import PRIMARY, SECONDARY, UNSTRESSED, Pronunciation
from prosynth.support.errors import ProsynthError
from prosynth.support.shipped import read_table

_TABLE = read_table("english/dictionary/espeak.toml")
# eSpeak announces a numeral: "viii" is "roman eight".
_ROMAN = SEPARATOR.join(["r", ",oU", "m", "@", "n", "_ "])
_RHOTIC = _TABLE["rhotic"].split()


def read_spelling(word: str, language: str) -> Pronunciation:
    """A lower-case word by eSpeak's word list and spelling rules. It may have no primary stress."""
    phonemes = ENGINE.phonemes(word, _TABLE["voices"][language]).removeprefix(_ROMAN)
    sounds = list(_sounds(phonemes.split(), language, word))
    phones: list[str] = []
    stresses: list[int] = []
    past_primary = False
    for index, (phone, stress) in enumerate(sounds):
        following = sounds[index + 1][0] if index + 1 < len(sounds) else None
        if stress == SECONDARY and past_primary and _too_weak(phone, following):
            stress = UNSTRESSED
        if stress == UNSTRESSED and len(sounds) > 2 and _is_open(phone, following):
            phone = _TABLE["open"].get(phone, phone)
        # An American vowel with r in it is followed by eSpeak's linking r as well.
        if phone != "r" or not phones or phones[-1] not in _RHOTIC:
            phones.append(phone)
        if phone in NUCLEI:
            stresses.append(stress)
        past_primary = past_primary or stress == PRIMARY
    return Pronunciation(tuple(phones), tuple(stresses))


def _sounds(phonemes: list[str], language: str, word: str) -> Iterator[tuple[str, int]]:
    known = _phones_of_phonemes(language)
    for phoneme in phonemes:
        stress = STRESS_MARKS.get(phoneme[0], UNSTRESSED)
        name = phoneme.lstrip("',%=")
        if name.startswith(("_", "(")) or not name:
            continue
        weak = _TABLE["unstressed"].get(name) if stress == UNSTRESSED else None
        phones = weak or known.get(name, known.get(name.rstrip(":")))
        if phones is None:
            raise ProsynthError(f"cannot say {word!r}: eSpeak NG gives it the unknown {name!r}")
        for phone in phones.split():
            yield phone, stress
            stress = UNSTRESSED


@cache
def _phones_of_phonemes(language: str) -> dict[str, str]:
    return {**{phone: phone for phone in PHONES}, **_TABLE["en-GB"], **_TABLE[language]}


def _too_weak(vowel: str, following: str | None) -> bool:
    limits = _TABLE["secondary"]
    final = following is None and vowel in limits["never_final"].split()
    return final or vowel in limits["never"].split()


def _is_open(phone: str, following: str | None) -> bool:
    if following is None:
        return phone not in _TABLE["not_open_finally"].split()
    return following in NUCLEI
