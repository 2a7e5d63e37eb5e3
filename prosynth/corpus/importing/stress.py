"""How a recorded word was said: stress from its labels, else from the lexicon."""

from difflib import SequenceMatcher

from prosynth.corpus.importing.spoken import Speech, SpokenPhone, SpokenWord, listed, main_phone
from prosynth.lexicon.builtin import variants
from prosynth.phonology.alphabets import Alphabet, read_label
from prosynth.phonology.inventory import NUCLEI
from prosynth.phonology.pronunciation import PRIMARY, UNSTRESSED, Pronunciation
from prosynth.support.errors import ProsynthError
from prosynth.text.analysis import Analysed


def pronunciation_of(word: SpokenWord, analysed: Analysed, speech: Speech) -> Pronunciation:
    """The word's own phones, stressed as `build` would stress them as far as the labels allow."""
    symbols = tuple(phone.symbol for phone in word.phones)
    stresses = _labelled_stresses(word.phones)
    if analysed.weak and len(stresses) == 1:
        # Aligners' dictionaries stress "in" and "he", and the tree should not.
        stresses = [UNSTRESSED]
    elif PRIMARY not in stresses and (None in stresses or _needs_stress(analysed)):
        stresses = [*_lexical_stresses(word.spelling, symbols, speech.language)]
    known = [stress or UNSTRESSED for stress in stresses]
    each = iter(known)
    phones = (
        _as_stressed(p, next(each), speech) if p.symbol in NUCLEI else p.symbol for p in word.phones
    )
    return Pronunciation(tuple(phones), tuple(known))


def _needs_stress(analysed: Analysed) -> bool:
    return analysed.accented or analysed.attributes["FUNCTION_WORD"] == "N"


def _labelled_stresses(phones: list[SpokenPhone]) -> list[int | None]:
    stresses = []
    waiting = None
    for phone in phones:
        # In IPA and SAMPA the mark may stand on the first consonant of the syllable.
        waiting = waiting if phone.stress is None else phone.stress
        if phone.symbol in NUCLEI:
            stresses.append(waiting)
            waiting = None
    return stresses


def _as_stressed(phone: SpokenPhone, stress: int, speech: Speech) -> str:
    """Some labels are two vowels, told apart by stress: ARPAbet's AH is that of "cut" or "a"."""
    if phone.stress is not None or phone.unknown:
        return phone.symbol
    if speech.alphabet is Alphabet.ARPABET:
        marked = f"{phone.label}{stress}"
    else:
        marked = f"ˈ{phone.label}" if stress and speech.alphabet is Alphabet.IPA else phone.label
    label = read_label(marked, speech.alphabet, speech.language)
    return main_phone(label.phones) if label else phone.symbol


def _lexical_stresses(spelling: str, symbols: tuple[str, ...], language: str) -> list[int]:
    vowels = [symbol for symbol in symbols if symbol in NUCLEI]
    if len(vowels) <= 1:
        return [PRIMARY] * len(vowels)
    stresses = _carried_over(_nearest_variant(spelling, symbols, language), symbols)
    if PRIMARY not in stresses:
        full = (
            place for place, vowel in enumerate(vowels) if vowel not in listed("reduced_vowels")
        )
        stresses[next(full, 0)] = PRIMARY
    return stresses


def _nearest_variant(spelling: str, symbols: tuple[str, ...], language: str) -> Pronunciation:
    """The phones that were said tell the noun "record" from the verb."""
    try:
        known = [found.pronunciation for found in variants(spelling, language)]
    except ProsynthError:
        return Pronunciation((), ())

    def fitness(each: Pronunciation) -> tuple[bool, float]:
        return PRIMARY in each.stresses, SequenceMatcher(None, each.phones, symbols).ratio()

    return max(known, key=fitness)


def _carried_over(expected: Pronunciation, symbols: tuple[str, ...]) -> list[int]:
    """The lexicon's stresses, on the spoken vowels that answer to its own."""
    places = [index for index, symbol in enumerate(symbols) if symbol in NUCLEI]
    if len(places) == len(expected.stresses):
        return list(expected.stresses)
    wanted = [index for index, symbol in enumerate(expected.phones) if symbol in NUCLEI]
    lexical = dict(zip(wanted, expected.stresses, strict=False))
    spoken = dict.fromkeys(places, UNSTRESSED)
    matcher = SequenceMatcher(None, expected.phones, symbols)
    for _, start, stop, first, last in matcher.get_opcodes():
        stresses = (lexical[index] for index in range(start, stop) if index in lexical)
        vowels = (index for index in range(first, last) if index in spoken)
        spoken.update(zip(vowels, stresses, strict=False))
    return list(spoken.values())
