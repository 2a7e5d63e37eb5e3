"""How one word is said."""

from typing import NamedTuple

UNSTRESSED, PRIMARY, SECONDARY = 0, 1, 2


class Syllable(NamedTuple):
    """The last `shared` consonants of the coda are also the first of the next onset."""

    onset: tuple[str, ...]
    nucleus: str
    coda: tuple[str, ...] = ()
    appendix: tuple[str, ...] = ()
    stress: int = UNSTRESSED
    shared: int = 0


class Pronunciation(NamedTuple):
    """Phones of the inventory, with one stress for each nucleus among them.

    `boundaries` are the indices of phones known to begin a syllable or a morpheme: nothing is
    shared across them. `syllables`, if given, is a whole syllabification that is kept as it is.
    """

    phones: tuple[str, ...]
    stresses: tuple[int, ...]
    boundaries: tuple[int, ...] = ()
    syllables: tuple[Syllable, ...] | None = None

    @classmethod
    def of_syllables(cls, syllables: tuple[Syllable, ...]) -> "Pronunciation":
        phones: list[str] = []
        starts = []
        shared = 0
        for syllable in syllables:
            starts.append(len(phones) - shared)
            phones += (*syllable.onset[shared:], syllable.nucleus)
            phones += (*syllable.coda, *syllable.appendix)
            shared = syllable.shared
        stresses = tuple(syllable.stress for syllable in syllables)
        return cls(tuple(phones), stresses, tuple(starts[1:]), syllables)
