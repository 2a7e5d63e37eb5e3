"""The words of one speaker, each with the phones that were really said."""

import re
from bisect import bisect_right
from dataclasses import dataclass, field
from functools import cache
from itertools import groupby, pairwise

from prosynth.corpus.importing.textgrid import Interval
from prosynth.corpus.importing.tiers import SpeakerTiers
from prosynth.phonology.alphabets import Alphabet, detect_alphabet, read_label
from prosynth.phonology.inventory import NUCLEI
from prosynth.support.errors import ProsynthError
from prosynth.support.shipped import read_table

_VARIANT_NUMBER = re.compile(r"(?<=\w)\(\d+\)$")
_SHORTEST_PHONE_SECONDS = 1e-4


@dataclass(slots=True)
class SpokenPhone:
    """One interval of the phone tier, and the phone of our inventory that it stands for."""

    start: float
    stop: float
    label: str
    symbol: str
    stress: int | None = None
    """None when the label does not say."""
    unknown: bool = False
    whole_word: bool = False
    """It is speech that the aligner left undivided, so its length is no phone's."""


@dataclass(slots=True)
class SpokenWord:
    spelling: str
    phones: list[SpokenPhone]
    punctuation: str = ""

    @property
    def start(self) -> float:
        return self.phones[0].start

    @property
    def stop(self) -> float:
        return self.phones[-1].stop


@dataclass
class Speech:
    words: list[SpokenWord]
    alphabet: Alphabet
    language: str
    oddities: list[str] = field(default_factory=list)
    """What the user should be told."""


@cache
def listed(name: str) -> frozenset[str]:
    """One of the lists in rules/english/aligners.toml."""
    return frozenset(read_table("english/aligners.toml")[name].split())


def read_speech(
    tiers: SpeakerTiers, alphabet: Alphabet | None = None, language: str | None = None
) -> Speech | None:
    """Share the phones out among the words. None if the speaker says nothing."""
    sounds = [phone for phone in tiers.phones if phone.label.lower() not in listed("pauses")]
    instants = [phone for phone in sounds if phone.stop - phone.start < _SHORTEST_PHONE_SECONDS]
    intervals = [phone for phone in sounds if phone.stop - phone.start >= _SHORTEST_PHONE_SECONDS]
    if not intervals:
        return None
    labels = [phone.label for phone in intervals if not _is_undivided(phone)]
    alphabet = alphabet or _alphabet_of(labels)
    speech = Speech([], alphabet, language or _language_of(labels, alphabet))
    speech.oddities += [_at(phone, "has no length, and is left out") for phone in instants]
    _fill_words(speech, tiers.words, [_read_phone(phone, speech) for phone in intervals])
    return speech


def _is_undivided(phone: Interval) -> bool:
    return phone.label.lower() in listed("unknown_speech")


def _alphabet_of(labels: list[str]) -> Alphabet:
    alphabet = detect_alphabet(labels) if labels else Alphabet.ARPABET
    if alphabet is None:
        examples = ", ".join(map(repr, list(dict.fromkeys(labels))[:6]))
        raise ProsynthError(
            f"the phone labels ({examples}) are not English in ARPAbet, SAMPA or IPA; "
            "pick another tier with --phone-tier, or insist with --alphabet"
        )
    return alphabet


def _language_of(labels: list[str], alphabet: Alphabet) -> str:
    if alphabet is Alphabet.ARPABET:
        return "en-US"
    read = (read_label(label, alphabet) for label in labels)
    symbols = [symbol for label in read if label for symbol in label.phones]
    # Southern British has an r only before a vowel.
    rhotic = any(this == "r" and after not in NUCLEI for this, after in pairwise([*symbols, ""]))
    return "en-US" if rhotic or listed("american_phones").intersection(symbols) else "en-GB"


def _read_phone(interval: Interval, speech: Speech) -> SpokenPhone:
    table = read_table("english/aligners.toml")
    if _is_undivided(interval):
        speech.oddities.append(_at(interval, "is an unknown word, kept as one syllable"))
        return SpokenPhone(*interval, table["stand_in_vowel"], unknown=True, whole_word=True)
    label = read_label(interval.label, speech.alphabet, speech.language)
    if label is None or not label.phones:
        is_vowel = interval.label.lstrip("\"'%ˈˌ")[:1] in table["vowel_letters"]
        symbol = table["stand_in_vowel" if is_vowel else "stand_in_consonant"]
        speech.oddities.append(_at(interval, f"is no English phone in {speech.alphabet}"))
        return SpokenPhone(*interval, symbol, unknown=True)
    return SpokenPhone(*interval, main_phone(label.phones), label.stress)


def main_phone(symbols: tuple[str, ...]) -> str:
    """An interval is one phone. If its label spells several, the vowel is that one."""
    return next((symbol for symbol in symbols if symbol in NUCLEI), symbols[0])


def _fill_words(speech: Speech, labelled: list[Interval], phones: list[SpokenPhone]) -> None:
    starts = [word.start for word in labelled]

    def place(phone: SpokenPhone) -> tuple[int, bool]:
        """The last word to start before the phone's middle, and whether it is still going on."""
        middle = (phone.start + phone.stop) / 2
        index = bisect_right(starts, middle) - 1
        return index, index >= 0 and middle < labelled[index].stop

    unspoken = dict(enumerate(labelled))
    for (index, inside), members in groupby(phones, place):
        spelling = _VARIANT_NUMBER.sub("", unspoken.pop(index).label) if inside else ""
        word = SpokenWord(spelling, list(members))
        if speech.words and _leans_on(speech.words[-1], word):
            speech.words[-1].spelling += word.spelling
            speech.words[-1].phones += word.phones
        else:
            speech.words.append(word)
        if not inside:
            stray = word.phones[0]
            speech.oddities.append(_at(stray, "lies in no word, and is given one without spelling"))
    speech.oddities += [
        _at(word, "is a word without phones, and is left out")
        for word in unspoken.values()
        if word.label.lower() not in listed("pauses")
    ]


def _leans_on(host: SpokenWord, word: SpokenWord) -> bool:
    """Some aligners give the 's of "John's" an interval of its own, but it is no syllable."""
    has_vowel = any(phone.symbol in NUCLEI for phone in word.phones)
    is_next = word.start - host.stop < _SHORTEST_PHONE_SECONDS
    return word.spelling.startswith(("'", "’")) and is_next and not has_vowel


def bare(spelling: str) -> str:
    """The letters and digits by which two spellings of a word are matched."""
    return "".join(filter(str.isalnum, spelling.lower()))


def _at(interval: Interval | SpokenPhone, remark: str) -> str:
    return f"{interval.label!r} at {interval.start:g} s {remark}"
