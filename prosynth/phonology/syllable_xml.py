"""Syllables as SYL nodes, the same in a lexicon entry and in an utterance, and back."""

from collections.abc import Iterable, Sequence
from functools import cache, lru_cache

from prosynth.phonology.inventory import (
    CONSONANTS,
    NUCLEUS_OF_PARTS,
    SYLLABIC_CONSONANTS,
    VOCALICS,
    VOWELS,
)
from prosynth.phonology.pronunciation import PRIMARY, SECONDARY, UNSTRESSED, Syllable
from prosynth.support.errors import Place, ProsynthError
from prosynth.support.xml import Element

_PARTS = ("VOC", "CNS")


def strength(syllable: Syllable) -> str:
    return "WEAK" if syllable.stress == UNSTRESSED else "STRONG"


def weight(syllable: Syllable) -> str:
    """Heavy when the nucleus or the coda branches. The appendix adds nothing."""
    return "HEAVY" if _is_long(syllable) or len(syllable.coda) > 1 else "LIGHT"


def _is_long(syllable: Syllable) -> bool:
    return len(VOWELS.get(syllable.nucleus, ())) > 1


def syllable_markup(syllables: Sequence[Syllable], word: str) -> list[str]:
    """The XML of each syllable of a word, less the opening `<SYL`, so that more can be added.

    The IDs of shared consonants begin with `word`. Joining text and parsing it once is several
    times faster than making the nodes one by one.
    """
    return [text.replace("\0", word) for text in _templates(tuple(syllables))]


@lru_cache(maxsize=1 << 13)
def _templates(syllables: tuple[Syllable, ...]) -> tuple[str, ...]:
    templates = []
    for place, syllable in enumerate(syllables, 1):
        inherited = syllables[place - 2].shared if place > 1 else 0
        secondary = ' STRESS="SECONDARY"' if syllable.stress == SECONDARY else ""
        templates.append(
            f' RWPOS="{len(syllables) - place + 1}" STRENGTH="{strength(syllable)}"{secondary}'
            f' WEIGHT="{weight(syllable)}" WPOS="{place}">'
            f"{_onset(syllable, place, inherited)}{_rhyme(syllable, place)}</SYL>"
        )
    return tuple(templates)


def _onset(syllable: Syllable, place: int, shared: int) -> str:
    if not syllable.onset:
        return ""
    consonants = "".join(
        _consonant(symbol, _links(place - 1, index, "ONSET", "CODA") if index < shared else "")
        for index, symbol in enumerate(syllable.onset)
    )
    return f'<ONSET STRENGTH="{strength(syllable)}">{consonants}</ONSET>'


def _rhyme(syllable: Syllable, place: int) -> str:
    checked = f'CHECKED="{"Y" if syllable.coda else "N"}"'
    long = f'LONG="{"Y" if _is_long(syllable) else "N"}"'
    rest = (
        f'STRENGTH="{strength(syllable)}" VOI="{_voicing(syllable.coda)}"'
        f' WEIGHT="{weight(syllable)}"'
    )
    nucleus = f"<NUC {checked} {long} {rest}>{_nucleus(syllable.nucleus)}</NUC>"
    return f"<RHYME {checked} {rest}>{nucleus}{_coda(syllable, place)}</RHYME>"


@cache
def _nucleus(symbol: str) -> str:
    if symbol not in VOWELS:
        return _consonant(SYLLABIC_CONSONANTS.get(symbol, symbol))
    return "".join(f"<VOC{_attributes(VOCALICS[part])}>{part}</VOC>" for part in VOWELS[symbol])


def _coda(syllable: Syllable, place: int) -> str:
    if not syllable.coda and not syllable.appendix:
        return ""
    inside = "".join(
        _consonant(symbol, _links(place, index, "CODA", "ONSET") if index >= 0 else "")
        for index, symbol in enumerate(syllable.coda, syllable.shared - len(syllable.coda))
    )
    if syllable.appendix:
        appendix = "".join(map(_consonant, syllable.appendix))
        inside += f'<ACODA VOI="{_voicing(syllable.appendix)}">{appendix}</ACODA>'
    return f'<CODA VOI="{_voicing(syllable.coda)}">{inside}</CODA>'


def _voicing(cluster: Sequence[str]) -> str:
    """A cluster is as voiced as its last consonant, since sonorants come first."""
    return CONSONANTS[cluster[-1]]["VOI"] if cluster else "N"


def _links(join: int, index: int, side: str, other_side: str) -> str:
    stem = f"\0.{join}.{index + 1}"
    return f' ID="{stem}.{side}" TWIN="{stem}.{other_side}"'


@lru_cache(maxsize=1 << 10)
def _consonant(symbol: str, links: str = "") -> str:
    features = _attributes(CONSONANTS[symbol])
    return f'<CNS AMBI="{"Y" if links else "N"}"{features}{links}>{symbol}</CNS>'


def _attributes(features: dict[str, str]) -> str:
    return "".join(f' {name}="{value}"' for name, value in sorted(features.items()))


def nucleus_symbol(nucleus: Element) -> str:
    """The one phone that a NUC's children spell, or their joined text if they spell none."""
    parts = "".join([(child.text or "").strip() for child in nucleus[:] if child.tag in _PARTS])
    return NUCLEUS_OF_PARTS.get(parts, parts)


def read_syllables(sequence: Element, file: str) -> tuple[Syllable, ...]:
    """The syllables of a SYLSEQ. Only symbols, STRENGTH, STRESS and AMBI need be given."""
    nodes = sequence.findall("SYL")
    if not nodes:
        raise ProsynthError("a SYLSEQ needs at least one SYL", Place(file, sequence.sourceline))
    syllables = tuple(read_syllable(node, file) for node in nodes)
    onsets = [syllable.onset for syllable in syllables[1:]] + [()]
    for node, syllable, onset in zip(nodes, syllables, onsets, strict=True):
        shared = syllable.coda[len(syllable.coda) - syllable.shared :]
        if shared != onset[: syllable.shared] or (shared and syllable.appendix):
            raise ProsynthError(
                f"the shared {' '.join(shared)!r} must end this SYL and begin the next ONSET",
                Place(file, node.sourceline),
            )
    return syllables


def read_syllable(node: Element, file: str) -> Syllable:
    nucleus = node.find("RHYME/NUC")
    if nucleus is None:
        raise ProsynthError("a SYL needs a RHYME with a NUC", Place(file, node.sourceline))
    symbol = nucleus_symbol(nucleus)
    if symbol not in VOWELS and symbol not in SYLLABIC_CONSONANTS and symbol not in CONSONANTS:
        raise ProsynthError(f"unknown vowel {symbol!r}", Place(file, nucleus.sourceline))
    stress = SECONDARY if node.get("STRESS") == "SECONDARY" else PRIMARY
    return Syllable(
        _read_consonants(node.iterfind("ONSET/CNS"), file),
        symbol,
        _read_consonants(node.iterfind("RHYME/CODA/CNS"), file),
        _read_consonants(node.iterfind("RHYME/CODA/ACODA/CNS"), file),
        stress if node.get("STRENGTH") == "STRONG" else UNSTRESSED,
        len(node.findall("RHYME/CODA/CNS[@AMBI='Y']")),
    )


def _read_consonants(nodes: Iterable[Element], file: str) -> tuple[str, ...]:
    symbols = []
    for node in nodes:
        symbol = (node.text or "").strip()
        if symbol not in CONSONANTS:
            raise ProsynthError(f"unknown consonant {symbol!r}", Place(file, node.sourceline))
        symbols.append(symbol)
    return tuple(symbols)
