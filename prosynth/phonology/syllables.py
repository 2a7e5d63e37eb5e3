"""Syllabification, with appendices and ambisyllabic consonants."""

from functools import lru_cache

from prosynth.phonology.inventory import CONSONANTS, NUCLEI
from prosynth.phonology.pronunciation import UNSTRESSED, Pronunciation, Syllable
from prosynth.support.errors import ProsynthError
from prosynth.support.shipped import read_table

Cluster = tuple[str, ...]

_TABLE = read_table("english/syllables.toml")
_APPENDIX = frozenset(_TABLE["appendix"].split())


def _legal(clusters: str, exceptions: str) -> frozenset[Cluster]:
    singles = CONSONANTS.keys() - _TABLE[exceptions].split()
    return frozenset(tuple(cluster.split()) for cluster in ("", *singles, *_TABLE[clusters]))


_ONSETS = _legal("onsets", "never_onset")
_CODAS = _legal("codas", "never_coda")
_LONGEST_ONSET = max(map(len, _ONSETS))


@lru_cache(maxsize=1 << 15)
def syllabify(pronunciation: Pronunciation) -> tuple[Syllable, ...]:
    """A word's syllables, holding each of its phones in order.

    Onsets are as long as is legal. Inside a foot, a coda also shares as much of the next onset
    as it legally can. In a word without a vowel ("shh"), one consonant serves as the nucleus.
    """
    if pronunciation.syllables is not None:
        return pronunciation.syllables
    phones = pronunciation.phones
    if not phones:
        raise ProsynthError("a pronunciation needs at least one phone")
    nuclei = [index for index, phone in enumerate(phones) if phone in NUCLEI]
    nuclei = nuclei or [_most_sonorous(phones)]
    stresses = pronunciation.stresses + (UNSTRESSED,) * len(nuclei)
    boundaries = frozenset(pronunciation.boundaries)
    syllables = []
    onset = phones[: nuclei[0]]
    for number, nucleus in enumerate(nuclei[:-1]):
        following = nuclei[number + 1]
        cluster = phones[nucleus + 1 : following]
        given = [cut for cut in range(len(cluster) + 1) if nucleus + 1 + cut in boundaries]
        cut = given[-1] if given else _longest_onset(cluster)
        within_foot = not given and stresses[number + 1] == UNSTRESSED
        shared = _shareable(cluster, cut) if within_foot else 0
        coda = cluster[: cut + shared]
        syllables.append(Syllable(onset, phones[nucleus], coda, (), stresses[number], shared))
        onset = cluster[cut:]
    coda, appendix = _split_appendix(phones[nuclei[-1] + 1 :])
    last = Syllable(onset, phones[nuclei[-1]], coda, appendix, stresses[len(nuclei) - 1])
    return (*syllables, last)


def _most_sonorous(consonants: Cluster) -> int:
    ranks = [(CONSONANTS[phone]["SON"], CONSONANTS[phone]["CNT"]) for phone in consonants]
    return ranks.index(max(ranks))


def _longest_onset(cluster: Cluster) -> int:
    earliest = max(0, len(cluster) - _LONGEST_ONSET)
    return next(cut for cut in range(earliest, len(cluster) + 1) if cluster[cut:] in _ONSETS)


def _shareable(cluster: Cluster, cut: int) -> int:
    ends = range(len(cluster), cut, -1)
    return next((end - cut for end in ends if cluster[:end] in _CODAS), 0)


def _split_appendix(cluster: Cluster) -> tuple[Cluster, Cluster]:
    end = len(cluster)
    while end > 1 and cluster[:end] not in _CODAS and cluster[end - 1] in _APPENDIX:
        end -= 1
    return cluster[:end], cluster[end:]
