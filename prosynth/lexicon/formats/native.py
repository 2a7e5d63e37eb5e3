"""ProSynth's own lexicon: XML in which a pronunciation is a SYLSEQ of the utterance's SYL nodes."""

from collections.abc import Iterator

from lxml import etree

from prosynth.lexicon.formats import native_readings as readings
from prosynth.lexicon.formats import xml_entries as xml
from prosynth.lexicon.formats.native_readings import flag
from prosynth.lexicon.formats.native_syllables import SyllableReader
from prosynth.lexicon.formats.reports import Problems
from prosynth.lexicon.formats.xml_entries import required_text, text_of
from prosynth.lexicon.model import Entry, Lexicon, Scope
from prosynth.lexicon.respelling import Respeller
from prosynth.support.errors import ProsynthError
from prosynth.support.xml import Element

FORMAT = "1"


def read(text: str, lexicon: Lexicon, problems: Problems) -> None:
    reader = SyllableReader(lexicon.name)
    elements = xml.read_elements(text, lexicon, reader.abridged)
    root, _ = next(elements)
    if root.get("FORMAT", FORMAT) != FORMAT:
        raise ProsynthError(
            f"this lexicon is in format {root.get('FORMAT')}, and this version of prosynth reads"
            f" format {FORMAT}: run `pip install --upgrade prosynth`",
            lexicon.place(root.sourceline),
        )
    lexicon.language, lexicon.base = root.get("LANG"), root.get("BASE")
    lexicon.namespaces = {prefix: name for prefix, name in root.nsmap.items() if prefix}
    for element, comments in elements:
        try:
            if plain := reader.entries(element):
                plain[0].comments = comments
                lexicon.entries += plain
            elif element.tag == "ENTRY":
                lexicon.entries.append(_entry(element, comments, lexicon, reader))
            else:
                lexicon.comments += comments
                _read_heading(element, lexicon)
        except ProsynthError as error:
            problems.skip(error, xml.line_of(element))


def _read_heading(element: Element, lexicon: Lexicon) -> None:
    if element.tag == "META":
        lexicon.meta.append(dict(element.items()))
    elif element.tag == "SYMBOL":
        lexicon.inventory[required_text(element)] = element.get("VARIATION")
    elif xml.local_name(element) == "metadata":
        lexicon.metadata.append(etree.tostring(element, encoding="unicode", with_tail=False))
    else:
        raise ProsynthError(f"expected an ENTRY, not {xml.local_name(element)}")


def _entry(
    element: Element, comments: tuple[str, ...], lexicon: Lexicon, reader: SyllableReader
) -> Entry:
    entry = Entry((), (), xml.line_of(element), comments=comments)
    if element.keys():
        _read_attributes(element, entry)
    for child in element:
        tag = child.tag
        if tag == "WORD":
            entry.graphemes += (text_of(child),)
        elif tag == "LEMMA":
            entry.lemmas += (required_text(child),)
        elif tag == "EXAMPLE":
            entry.examples += (required_text(child),)
        elif tag == "SYNT":
            entry.syntactic_tokens = tuple(map(text_of, child.iterchildren("TOK")))
        elif tag == "EVAL":
            entry.evaluation_tokens = tuple(map(text_of, child.iterchildren("TOK")))
        elif isinstance(tag, str):
            entry.readings += (readings.read(child, lexicon, reader),)
        elif xml.is_comment(child):
            entry.comments += (text_of(child),)
    if not entry.graphemes and not entry.special:
        raise ProsynthError("this ENTRY has no WORD")
    return entry


def _read_attributes(element: Element, entry: Entry) -> None:
    entry.identifier, entry.special = element.get("ID"), element.get("SPECIAL")
    entry.ignore_case = flag(element, "IGNORE_CASE")
    entry.ignore_diacritics = flag(element, "IGNORE_DIACRITICS")
    entry.roles = tuple(element.get("ROLE", "").split())
    entry.say_as = element.get("SAY_AS")
    scope = element.get("SCOPE", "GLOBAL").upper()
    if scope not in Scope.__members__:
        raise ProsynthError(f"SCOPE is GLOBAL, INTERNAL or EXTERNAL, not {scope!r}")
    entry.scope = Scope[scope]


def write(lexicon: Lexicon, respeller: Respeller) -> Iterator[str]:
    namespaces = {f"xmlns:{prefix}": name for prefix, name in lexicon.namespaces.items()}
    yield xml.DECLARATION
    yield xml.start_tag(
        "LEXICON", {"FORMAT": FORMAT, "LANG": lexicon.language, "BASE": lexicon.base, **namespaces}
    )
    yield from (f"  {xml.element('META', '', meta)}" for meta in lexicon.meta)
    yield from (f"  {metadata}" for metadata in lexicon.metadata)
    for symbol, variation in lexicon.inventory.items():
        yield f"  {xml.element('SYMBOL', symbol, {'VARIATION': variation})}"
    for entry in respeller.entries():
        yield from xml.block(
            "ENTRY", _attributes(entry), _children(entry, respeller), entry.comments
        )
    yield from xml.comment_lines(lexicon.comments)
    yield "</LEXICON>"


def _attributes(entry: Entry) -> dict[str, str | None]:
    return {
        "ID": entry.identifier,
        "IGNORE_CASE": "Y" if entry.ignore_case else None,
        "IGNORE_DIACRITICS": "Y" if entry.ignore_diacritics else None,
        "ROLE": " ".join(entry.roles) or None,
        "SAY_AS": entry.say_as,
        "SCOPE": None if entry.scope is Scope.GLOBAL else entry.scope.name,
        "SPECIAL": entry.special,
    }


def _children(entry: Entry, respeller: Respeller) -> Iterator[str]:
    yield from (xml.element("WORD", grapheme) for grapheme in entry.graphemes)
    yield from (readings.write(reading, entry, respeller) for reading in entry.readings)
    yield from (xml.element("LEMMA", lemma) for lemma in entry.lemmas)
    yield from (xml.element("EXAMPLE", example) for example in entry.examples)
    for name, tokens in (("SYNT", entry.syntactic_tokens), ("EVAL", entry.evaluation_tokens)):
        if tokens is not None:
            yield xml.enclosing(name, "".join(xml.element("TOK", token) for token in tokens))
