"""From a sentence's words to UTT, WORDSEQ, IP, AG and FOOT."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from lxml import etree

from prosynth.phonology.pronunciation import PRIMARY, SECONDARY, Syllable
from prosynth.phonology.syllable_xml import strength, syllable_markup, weight
from prosynth.phonology.syllables import syllabify
from prosynth.support.xml import Element, legal_text
from prosynth.text.tokens import Boundary, Level, Sentence, Word


@dataclass(slots=True)
class _Placed:
    """A syllable in its phrase, with the highest constituent that it opens."""

    syllable: Syllable
    markup: str
    word: str
    opens: Level | None = None
    accented: bool = False
    accent: str | None = None


@dataclass(slots=True)
class _Phrase:
    syllables: list[_Placed] = field(default_factory=list)
    attributes: dict[str, str] = field(default_factory=dict)


def build_utterance(sentence: Sentence) -> Element:
    """The uninterpreted tree of a sentence."""
    utterance = etree.Element("UTT", _legal({"ID": sentence.identifier, **sentence.attributes}))
    sequence = etree.SubElement(utterance, "WORDSEQ")
    phrases = _divide(sentence, sequence)
    for phrase in phrases:
        defaults = {"TYPE": "STATEMENT" if phrase is phrases[-1] else "CONTINUATION", "PAUSE": "Y"}
        utterance.append(_phrase_node(phrase.syllables, defaults | phrase.attributes))
    return utterance


def _divide(sentence: Sentence, sequence: Element) -> list[_Phrase]:
    """Fill the WORDSEQ, and share the words' syllables out among phrases."""
    phrases: list[_Phrase] = []
    boundary = Level.PHRASE
    count = 0
    for item in sentence.items:
        if isinstance(item, Word):
            if boundary >= Level.PHRASE:
                phrases.append(_Phrase())
            count += 1
            phrases[-1].syllables += _add_word(sequence, item, f"WORD{count}", boundary)
            boundary = Level.NONE
        elif isinstance(item, Boundary):
            boundary = max(boundary, item.level)
            if phrases and item.level >= Level.PHRASE:
                _describe(phrases[-1], item.attributes)
        else:
            etree.SubElement(sequence, item.tag, _legal(item.attributes))
            if phrases and item.takes_time:
                boundary = Level.PHRASE
                phrases[-1].attributes["PAUSE"] = "BREAK"
    return phrases


def _describe(phrase: _Phrase, attributes: dict[str, str]) -> None:
    has_break = phrase.attributes.get("PAUSE") == "BREAK"
    phrase.attributes |= attributes | ({"PAUSE": "BREAK"} if has_break else {})


def _add_word(sequence: Element, word: Word, identifier: str, boundary: Level) -> list[_Placed]:
    attributes = {"ID": identifier, **_legal(word.attributes)}
    accent = attributes.pop("ACCENT", None)
    etree.SubElement(sequence, "WORD", attributes).text = legal_text(word.spelling)

    syllables = list(syllabify(word.pronunciation))
    head = _head(syllables) if word.accented or accent else None
    if head is not None:
        syllables[head] = syllables[head]._replace(stress=PRIMARY)
    placed = [
        _Placed(syllable, markup, identifier, Level.FOOT if syllable.stress else None)
        for syllable, markup in zip(syllables, syllable_markup(syllables, identifier), strict=True)
    ]
    if boundary:
        placed[0].opens = boundary
    if head is not None:
        placed[head].opens = Level.ACCENT_GROUP
        placed[head].accented, placed[head].accent = True, accent
    return placed


def _head(syllables: list[Syllable]) -> int:
    """The syllable that takes a word's accent: the last of the most stressed, else the first."""
    for stress in (PRIMARY, SECONDARY):
        for index in reversed(range(len(syllables))):
            if syllables[index].stress == stress:
                return index
    return 0


def _legal(attributes: dict[str, str]) -> dict[str, str]:
    if "".join(attributes.values()).isprintable():
        return attributes
    return {name: legal_text(value) for name, value in attributes.items()}


def _split(syllables: list[_Placed], level: Level) -> Iterator[list[_Placed]]:
    start = 0
    for index, placed in enumerate(syllables):
        if index and placed.opens and placed.opens >= level:
            yield syllables[start:index]
            start = index
    yield syllables[start:]


def _phrase_node(syllables: list[_Placed], attributes: dict[str, str]) -> Element:
    groups = list(_split(syllables, Level.ACCENT_GROUP))
    nuclear = next((group for group in reversed(groups) if group[0].accented), None)
    phrase = etree.fromstring(
        f"<IP>{''.join(_group_markup(group, group is nuclear) for group in groups)}</IP>"
    )
    phrase.attrib.update(_legal(attributes))
    for node, group in zip(phrase, groups, strict=True):
        if group[0].accent:
            node.set("ACCENT", legal_text(group[0].accent))
    return phrase


def _group_markup(group: list[_Placed], nuclear: bool) -> str:
    feet = "".join(map(_foot_markup, _split(group, Level.FOOT)))
    prominence = "STRONG" if group[0].accented else "WEAK"
    return (
        f'<AG HEAD="{"Y" if nuclear else "N"}" STRENGTH="{prominence}"'
        f' WEIGHT="{weight(group[0].syllable)}">{feet}</AG>'
    )


def _foot_markup(foot: list[_Placed]) -> str:
    head = foot[0]
    syllables = "".join(
        f'<SYL FPOS="{place}" RFPOS="{len(foot) - place + 1}" WREF="{placed.word}"{placed.markup}'
        for place, placed in enumerate(foot, 1)
    )
    return (
        f'<FOOT HEAD="{"Y" if head.accented else "N"}" STRENGTH="{strength(head.syllable)}"'
        f' WEIGHT="{weight(head.syllable)}">{syllables}</FOOT>'
    )
