"""The phones of a tree: each vowel, and each shared consonant, once."""

from collections.abc import Iterator

from prosynth.phonology.syllable_xml import nucleus_symbol
from prosynth.support.xml import Element


def phones(node: Element) -> Iterator[Element]:
    """The NUC and CNS nodes under `node` that are phones, in spoken order.

    Of two ambisyllabic twins, the one in the onset is the phone.
    """
    for candidate in node.iter("NUC", "CNS"):
        if candidate.tag == "CNS":
            parent = candidate.getparent()
            role = None if parent is None else parent.tag
            if role == "NUC" or (role == "CODA" and candidate.get("AMBI") == "Y"):
                continue
        yield candidate


def symbol(phone: Element) -> str:
    """A phone's SAMPA symbol."""
    return nucleus_symbol(phone) if phone.tag == "NUC" else (phone.text or "").strip()


def words(utterance: Element) -> Iterator[Element]:
    return utterance.iterfind("WORDSEQ/WORD")


def spelling(word: Element) -> str:
    return " ".join((word.text or "").split())
