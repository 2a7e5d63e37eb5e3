"""One word's pronunciation: from our exceptions, CMUdict, a known stem, or eSpeak NG."""

import re
import unicodedata
from functools import cache, lru_cache, reduce
from itertools import chain
from typing import NamedTuple

from prosynth.lexicon.builtin import british, morphology
from prosynth.lexicon.builtin.cmu import dictionary
from prosynth.lexicon.builtin.morphology import unaccented
from prosynth.lexicon.builtin.notation import from_cmudict, transcribed
from prosynth.phonology.inventory import NUCLEI
from prosynth.phonology.pronunciation import PRIMARY, SECONDARY, Pronunciation
from prosynth.support.errors import ProsynthError
from prosynth.support.shipped import read_rows

BRITISH, AMERICAN = "en-GB", "en-US"
EXCEPTIONS, CMUDICT, ESPEAK = "built-in exceptions", "CMUdict", "eSpeak NG"
_APOSTROPHES = str.maketrans("’ʼ‘", "'''")
_NOT_SPELLING = re.compile(r"[^a-z0-9é']+")
# "engineerings" has two endings, and "shouldn't've" two clitics.
_MOST_ENDINGS = 2


class Found(NamedTuple):
    pronunciation: Pronunciation
    source: str
    guessed: bool
    """No dictionary has the word or its stem, so spelling rules gave this."""


@lru_cache(maxsize=1 << 16)
def pronounce(word: str, language: str) -> Found:
    """The full form of a word. Letter case makes no difference."""
    word = _normal(word)
    found = _find(word, language, _MOST_ENDINGS)
    said = morphology.with_full_prefix(word, found.pronunciation)
    return found._replace(pronunciation=morphology.with_syllabic_consonants(said))


def is_known(word: str) -> bool:
    """Whether a dictionary has the word, its American spelling or its stem."""
    word = _normal(word)
    host, _ = morphology.split_clitic(word) or (word, "")
    return any(each in _exceptions() or _trace(unaccented(each)) for each in {word, host})


def letter(character: str, language: str) -> Pronunciation:
    """The name of a Latin letter."""
    name = _exception(f"{unaccented(character.lower())}.", language)
    return name or pronounce(character, language).pronunciation


def variants(word: str, language: str) -> list[Found]:
    """Every pronunciation that is on record, the one that is spoken first."""
    listed = _listed(unaccented(_normal(word))) if language == AMERICAN else []
    others = (Found(morphology.with_syllabic_consonants(each), CMUDICT, False) for each in listed)
    by_phones = {found.pronunciation.phones: found for found in others}
    first = pronounce(word, language)
    by_phones.pop(first.pronunciation.phones, None)
    return [first, *by_phones.values()]


def _normal(word: str) -> str:
    return unicodedata.normalize("NFC", word.strip().lower().translate(_APOSTROPHES))


def _find(word: str, language: str, clitics: int) -> Found:
    if exception := _exception(word, language) or _inflected_exception(word, language):
        return Found(exception, EXCEPTIONS, False)
    plain = unaccented(word)
    clitic = morphology.split_clitic(word) if clitics else None
    # The dictionaries know contractions, but a possessive should always sound like its noun.
    if clitic and (clitic[1] == "s" or not dictionary().transcriptions(plain)):
        host = _find(clitic[0], language, clitics - 1)
        return host._replace(pronunciation=morphology.with_ending(host.pronunciation, clitic[1]))
    traced = _trace(plain)
    if traced and language == AMERICAN and (listed := _american(word, *traced)):
        return Found(listed, CMUDICT if traced[0] == plain else f"{CMUDICT} ({traced[0]})", False)
    said = _with_one_primary(_by_espeak(word, language))
    if language == BRITISH:
        stem, endings = traced or ("", ())
        american = [reduce(morphology.with_ending, endings, each) for each in _listed(stem)]
        said = british.with_bath_vowel(plain, british.mended(said, american))
    return Found(said, ESPEAK, traced is None)


def _inflected_exception(word: str, language: str) -> Pronunciation | None:
    for stem, sound in morphology.possible_stems(word) if word.endswith(("s", "d", "g")) else ():
        # Before a vowel, a silent r would have to come back.
        plain = sound in ("s", "ed") or (sound == "ing" and not stem.endswith(("r", "re")))
        if plain and (exception := _exception(stem, language)):
            return morphology.with_ending(exception, sound)
    return None


@lru_cache(maxsize=1 << 16)
def _trace(word: str, endings: int = _MOST_ENDINGS) -> tuple[str, tuple[str, ...]] | None:
    """The word of CMUdict that this one is made from, and the sounds of the endings added."""
    unquoted = [word.strip("'")] if "'" in word else []
    for spelling in chain(morphology.american_spellings(word), unquoted):
        if dictionary().transcriptions(spelling):
            return spelling, ()
    for depth in range(endings):
        for stem, sound in morphology.possible_stems(word):
            if traced := _trace(stem, depth):
                return traced[0], (*traced[1], sound)
    return None


def _american(word: str, stem: str, endings: tuple[str, ...]) -> Pronunciation | None:
    listed = _listed(stem)
    if word.endswith("é"):
        listed = [each for each in listed if each.phones[-1] == "eI"]
    if not listed:
        return None
    # A function word's weak form often comes first.
    chosen = _exception(stem, AMERICAN) or next(
        (each for each in listed if PRIMARY in each.stresses), listed[0]
    )
    if chosen.stresses.count(PRIMARY) > 1:
        chosen = _with_one_primary(chosen, _by_espeak(stem, AMERICAN).stresses)
    return reduce(morphology.with_ending, endings, _with_one_primary(chosen))


def _listed(word: str) -> list[Pronunciation]:
    return [from_cmudict(text) for text in dictionary().transcriptions(word)]


def _by_espeak(word: str, language: str) -> Pronunciation:
    # Imported here because American text of known words never needs it.
    from prosynth.lexicon.builtin.espeak_phones import read_spelling

    # Of the accents, only the acute on e says anything to an English reader.
    spelling = "é".join(map(unaccented, word.split("é")))
    if any(map(str.isalnum, "".join(_NOT_SPELLING.findall(spelling)))):
        raise ProsynthError(f"cannot say {word!r}: it is not in Latin letters")
    pronunciation = read_spelling(_NOT_SPELLING.sub(" ", spelling).strip("' "), language)
    if not pronunciation.phones:
        raise ProsynthError(f"cannot say {word!r}: it has no letters")
    return pronunciation


def _with_one_primary(word: Pronunciation, opinion: tuple[int, ...] = ()) -> Pronunciation:
    """Of several primary stresses the last stays, unless a second opinion picks another."""
    stresses = word.stresses
    marked = [index for index, stress in enumerate(stresses) if stress == PRIMARY]
    if len(marked) == 1 or not stresses:
        return word
    agreed = [
        index for index in marked if len(opinion) == len(stresses) and opinion[index] == PRIMARY
    ]
    secondary = [index for index, stress in enumerate(stresses) if stress == SECONDARY]
    vowels = [phone for phone in word.phones if phone in NUCLEI]
    full = [index for index, vowel in enumerate(vowels) if vowel != "@"]
    main = (agreed or marked or secondary[:1] or full[:1] or [-1])[-1]
    lowered = (SECONDARY if stress == PRIMARY else stress for stress in stresses)
    return word._replace(
        stresses=tuple(PRIMARY if index == main else each for index, each in enumerate(lowered))
    )


def _exception(word: str, language: str) -> Pronunciation | None:
    text = _exceptions().get(word, {}).get(language, "-")
    return None if text == "-" else transcribed(text)


@cache
def _exceptions() -> dict[str, dict[str, str]]:
    rows = read_rows("english/dictionary/exceptions.tsv")
    return {word: {BRITISH: british, AMERICAN: american} for word, british, american in rows}
