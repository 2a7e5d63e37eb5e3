"""Pronunciations in the alphabet that a format needs, changed no more than they must be."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from prosynth.lexicon.model import UNKNOWN_ALPHABET, Entry, Lexicon, Phonemes, Reading
from prosynth.lexicon.transcribing import accent_of, transcription_of
from prosynth.phonology.alphabets import (
    Alphabet,
    Transcription,
    find_alphabet,
    has_near_sounds,
    is_spaced,
    transliterated,
    write_transcription,
)
from prosynth.phonology.pronunciation import Pronunciation
from prosynth.phonology.syllables import syllabify
from prosynth.support.errors import ProsynthError
from prosynth.support.progress import progress

# A letter with its stress mark, diacritics and whatever is tied to it; or one of Voxygen's.
_FOREIGN_PHONE = re.compile(r"\w\w\"|##|[ˈˌ]?\S(?:[\u0361\u035c]\S|[\u0300-\u036fːˑʰʲʷˠˤ])*")
_RARE_IN_PLS = (Alphabet.ARPABET, Alphabet.SAMPA)


class Respeller:
    """Rewrites one lexicon's pronunciations. `chosen` is the alphabet that the user asked for."""

    def __init__(self, lexicon: Lexicon, chosen: Alphabet | None = None) -> None:
        self._lexicon = lexicon
        self._accent = accent_of(lexicon)
        self.chosen = chosen

    def entries(self) -> Iterable[Entry]:
        """The lexicon's, for a writer to go through while its progress is shown."""
        return progress(self._lexicon.entries, "converting", "entries")

    def main_alphabet(self) -> str | None:
        """The one for a format that holds only one: the chosen, else the commonest."""
        readings = (reading for entry in self._lexicon.entries for reading in entry.readings)
        counts = Counter(
            _alphabet(each) or (Alphabet.IPA if each.syllables else None)
            for each in readings
            if isinstance(each, Phonemes)
        )
        return self.chosen or next((name for name, _ in counts.most_common() if name), None)

    def parts(self, phonemes: Phonemes, entry: Entry | None = None) -> Transcription | None:
        """The English phones, if there are any. With the entry, unmarked stress is looked up."""
        if not self._lexicon.is_english and not phonemes.syllables:
            return None
        spelling = entry.graphemes[0] if entry and entry.graphemes else ""
        try:
            return transcription_of(phonemes, self._lexicon, spelling, quiet=True)
        except ProsynthError:
            return None

    def into(
        self, entry: Entry, alphabet: str | None, spaced: bool = False, one_word: bool = False
    ) -> Entry:
        """The entry with its phonemes in one alphabet, less those that cannot be put into it."""
        readings = (
            self._respelt(each, entry, alphabet, spaced, one_word)
            if isinstance(each, Phonemes)
            else each
            for each in entry.readings
        )
        return replace(entry, readings=tuple(filter(None, readings)))

    def for_exchange(self, entry: Entry) -> Entry:
        """The entry for PLS, where other programs expect IPA and any alphabet is allowed."""
        readings = (
            self._exchanged(each, entry) if isinstance(each, Phonemes) else each
            for each in entry.readings
        )
        return replace(entry, readings=tuple(filter(None, readings)))

    def is_regular(self, phonemes: Phonemes, parts: Transcription) -> bool:
        """Whether the text is just what would be written for these phones."""
        alphabet = find_alphabet(phonemes.alphabet or "")
        return alphabet is not None and self._written(_whole(parts), alphabet) == phonemes.text

    def as_text(self, phonemes: Phonemes, entry: Entry) -> Phonemes:
        """Phonemes with a text, for those that came as syllables."""
        if not phonemes.syllables:
            return phonemes
        given = replace(phonemes, syllables=())
        # The syllables may have been edited since the text was recorded beside them.
        parts = self.parts(given, entry) if given.text else None
        if parts and _whole(parts) == phonemes.syllabified:
            return given
        alphabet = find_alphabet(phonemes.alphabet or "") or Alphabet.IPA
        text = self._written(phonemes.syllabified, alphabet)
        return replace(phonemes, text=text, alphabet=alphabet)

    def _exchanged(self, phonemes: Phonemes, entry: Entry) -> Reading | None:
        phonemes = self.as_text(phonemes, entry)
        if not phonemes.text:
            return None
        if self.chosen and (respelt := self._respelt(phonemes, entry, self.chosen)):
            return respelt
        alphabet = _alphabet(phonemes)
        if alphabet not in _RARE_IN_PLS:
            return phonemes if alphabet else replace(phonemes, alphabet=UNKNOWN_ALPHABET)
        ipa = self._respelt(phonemes, None, Alphabet.IPA)
        back = ipa and self._respelt(replace(ipa, syllables=()), None, alphabet)
        if ipa and back and back.text == phonemes.text:
            return ipa
        # PLS wants all names but "ipa" to begin with x-, and X-SAMPA contains SAMPA.
        return replace(phonemes, alphabet=f"x-{alphabet}")

    def _respelt(
        self,
        phonemes: Phonemes,
        entry: Entry | None,
        target: str | None,
        spaced: bool = False,
        one_word: bool = False,
    ) -> Phonemes | None:
        phonemes = phonemes if entry is None else self.as_text(phonemes, entry)
        alphabet = find_alphabet(target or "")
        same = _alphabet(phonemes) == target
        unfit = (spaced and not self._is_spaced(phonemes)) or (one_word and "#" in phonemes.text)
        if (same and not unfit) or phonemes.alphabet is None:
            return phonemes if spaced or same else None
        parts = self.parts(phonemes, entry)
        if not same and (parts is None or self._has_near_sounds(phonemes)):
            source = find_alphabet(phonemes.alphabet)
            if text := transliterated(phonemes.text, source, alphabet):
                whole = replace(phonemes, text=text, alphabet=alphabet, syllables=())
                if not spaced or self._is_spaced(whole):
                    return whole
        is_ipa = alphabet is Alphabet.IPA
        if same and (parts is None or (is_ipa and self._has_near_sounds(phonemes))):
            return replace(
                phonemes, text=" ".join(_FOREIGN_PHONE.findall(phonemes.text.strip("/[]")))
            )
        if parts is None or alphabet is None:
            return None
        text = self._written(_joined(parts) if one_word else parts, alphabet, spaced)
        return replace(phonemes, text=text, alphabet=alphabet) if text else None

    def _is_spaced(self, phonemes: Phonemes) -> bool:
        alphabet = find_alphabet(phonemes.alphabet or "")
        return alphabet is None or is_spaced(phonemes.text, alphabet, self._lexicon.symbols)

    def _has_near_sounds(self, phonemes: Phonemes) -> bool:
        alphabet = find_alphabet(phonemes.alphabet or "")
        return alphabet is not None and has_near_sounds(phonemes.text, alphabet)

    def _written(self, parts: Transcription, alphabet: Alphabet, spaced: bool = False) -> str:
        return write_transcription(parts, alphabet, self._accent, spaced=spaced)


def _alphabet(phonemes: Phonemes) -> str | None:
    return phonemes.alphabet and (find_alphabet(phonemes.alphabet) or phonemes.alphabet)


def _whole(parts: Transcription) -> Transcription:
    """The words as they come back from their syllables."""
    return tuple(
        Pronunciation.of_syllables(syllabify(part)) if isinstance(part, Pronunciation) else part
        for part in parts
    )


def _joined(parts: Transcription) -> Transcription:
    words = [part for part in parts if isinstance(part, Pronunciation)]
    phones = tuple(phone for word in words for phone in word.phones)
    return (Pronunciation(phones, tuple(stress for word in words for stress in word.stresses)),)
