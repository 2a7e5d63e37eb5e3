"""The Bliss lexicon of the RASR speech recogniser."""

from collections.abc import Iterable, Iterator
from itertools import islice

from prosynth.lexicon.formats import xml_entries as xml
from prosynth.lexicon.formats.lines import infer_case
from prosynth.lexicon.formats.reports import Problems
from prosynth.lexicon.formats.xml_entries import XML, required_text, text_of
from prosynth.lexicon.model import Entry, Lexicon, Phonemes
from prosynth.lexicon.respelling import Respeller
from prosynth.phonology.alphabets import Alphabet, detect_alphabet
from prosynth.support.errors import ProsynthError
from prosynth.support.xml import Element

_NOT_SPEECH = "none"
_VARIATIONS = ("context", _NOT_SPEECH)
_SAMPLE = 2000


def read(text: str, lexicon: Lexicon, problems: Problems) -> None:
    elements = xml.read_elements(text, lexicon)
    root, _ = next(elements)
    lexicon.language = root.get(f"{XML}lang")
    for element, comments in elements:
        if element.tag == "lemma":
            try:
                lexicon.entries.append(_entry(element, comments, lexicon, problems))
            except ProsynthError as error:
                problems.skip(error, xml.line_of(element))
        elif element.tag == "phoneme-inventory":
            lexicon.comments += comments
            for phoneme in element.iterchildren("phoneme"):
                with problems.skipping(phoneme.sourceline, "phoneme"):
                    lexicon.inventory |= _phoneme(phoneme)
        else:
            message = f"Bliss has no <{xml.local_name(element)}> in <lexicon>"
            problems.skip(ProsynthError(message), element.sourceline, "element")
    alphabet = root.get("alphabet") or _alphabet(lexicon.entries, lexicon)
    noises = {symbol for symbol, kind in lexicon.inventory.items() if kind == _NOT_SPEECH}
    words = set(lexicon.inventory) - noises
    known = set(lexicon.inventory)
    for phonemes in _pronunciations(lexicon.entries):
        phonemes.alphabet = alphabet
        if known and not words.issuperset(symbols := phonemes.text.split()):
            _check_inventory(phonemes, known, problems)
            if not noises.isdisjoint(symbols):
                phonemes.alphabet = None
    infer_case(lexicon)


def _phoneme(phoneme: Element) -> dict[str, str | None]:
    symbols = [required_text(symbol) for symbol in phoneme.iterchildren("symbol")]
    variation = next(map(text_of, phoneme.iterchildren("variation")), None)
    if not symbols:
        raise ProsynthError("this <phoneme> has no <symbol>")
    if variation is not None and variation not in _VARIATIONS:
        raise ProsynthError(f"<variation> is context or none, not {variation!r}")
    return dict.fromkeys(symbols, variation)


def _entry(
    lemma: Element, comments: tuple[str, ...], lexicon: Lexicon, problems: Problems
) -> Entry:
    entry = Entry((), (), xml.line_of(lemma), comments=comments)
    if lemma.keys():
        entry.special, entry.identifier = lemma.get("special"), lemma.get("id")
    if entry.identifier is not None and not entry.identifier.isdecimal():
        raise ProsynthError(f"a lemma's id is a whole number, not {entry.identifier!r}")
    for child in lemma:
        tag = child.tag
        if tag == "orth":
            entry.graphemes += (text_of(child),)
        elif tag == "phon":
            try:
                entry.readings += (_phonemes(child),)
            except ProsynthError as error:
                problems.skip(error, child.sourceline, "pronunciation")
        elif tag == "synt":
            entry.syntactic_tokens = _tokens(child, entry.syntactic_tokens, lexicon)
        elif tag == "eval":
            entry.evaluation_tokens = _tokens(child, entry.evaluation_tokens, lexicon)
        elif xml.is_comment(child):
            entry.comments += (text_of(child),)
        elif isinstance(tag, str):
            problems.skip(
                ProsynthError(f"Bliss has no <{tag}> in <lemma>"), child.sourceline, "element"
            )
    if not entry.graphemes and not entry.special:
        raise ProsynthError("this <lemma> has no <orth>")
    return entry


def _phonemes(phon: Element) -> Phonemes:
    phonemes = Phonemes(text_of(phon), None, xml.line_of(phon))
    if not phon.keys():
        return phonemes
    weight, score = phon.get("weight"), phon.get("score")
    if weight is not None and score is not None:
        raise ProsynthError("<phon> takes a weight or a score, not both")
    if weight is not None:
        phonemes.weight = xml.number(weight, "weight")
    if score is not None:
        phonemes.score = xml.number(score, "score")
    return phonemes


def _check_inventory(phonemes: Phonemes, known: set[str], problems: Problems) -> None:
    """A missing symbol is told once. Its pronunciations are kept, since their meaning is plain."""
    for symbol in phonemes.text.split():
        if symbol not in known:
            problems.add(f"{symbol!r} is not in the <phoneme-inventory>", phonemes.line)
            known.add(symbol)


def _tokens(
    sequence: Element, earlier: tuple[str, ...] | None, lexicon: Lexicon
) -> tuple[str, ...]:
    if earlier is not None:
        raise ProsynthError(
            f"a lemma has one <{xml.local_name(sequence)}> at most: give each homonym its own",
            lexicon.place(sequence.sourceline),
        )
    tokens = tuple(text_of(token) for token in sequence.iterchildren("tok"))
    return tokens or tuple(text_of(sequence).split())


def _pronunciations(entries: Iterable[Entry]) -> Iterator[Phonemes]:
    readings = (reading for entry in entries for reading in entry.readings)
    return (reading for reading in readings if isinstance(reading, Phonemes))


def _alphabet(entries: Iterable[Entry], lexicon: Lexicon) -> Alphabet | None:
    """Bliss names no alphabet, so it is told from the symbols that words use."""
    sample = islice(_pronunciations(entry for entry in entries if not entry.special), _SAMPLE)
    own = dict(lexicon.symbols or ())
    symbols = (symbol for each in sample for symbol in each.text.split() if symbol not in own)
    return detect_alphabet(symbols) or (Alphabet.SAMPA if own else None)


def write(lexicon: Lexicon, respeller: Respeller) -> Iterator[str]:
    alphabet = respeller.main_alphabet()
    entries = [respeller.into(entry, alphabet, spaced=True) for entry in respeller.entries()]
    entries = [
        written
        for written, entry in zip(entries, lexicon.entries, strict=True)
        if any(_pronunciations([written])) or not entry.readings
    ]
    # Our own attribute, written only when the symbols would be taken for another alphabet's.
    misleading = (
        alphabet and any(_pronunciations(entries)) and _alphabet(entries, lexicon) != alphabet
    )
    yield xml.DECLARATION
    yield xml.start_tag(
        "lexicon", {"xml:lang": lexicon.language, "alphabet": alphabet if misleading else None}
    )
    yield from xml.block("phoneme-inventory", {}, _inventory(entries, lexicon, respeller))
    for entry in entries:
        identifier = entry.identifier if (entry.identifier or "").isdecimal() else None
        attributes = {"special": entry.special, "id": identifier}
        yield from xml.block("lemma", attributes, _children(entry), entry.comments)
    yield from xml.comment_lines(lexicon.comments)
    yield "</lexicon>"


def _inventory(entries: list[Entry], lexicon: Lexicon, respeller: Respeller) -> Iterator[str]:
    used = {symbol for each in _pronunciations(entries) for symbol in each.text.split()}
    kept = {
        symbol: variation
        for symbol, variation in lexicon.inventory.items()
        if symbol in used or respeller.chosen is None
    }
    for symbol, variation in (kept | dict.fromkeys(sorted(used - kept.keys()), "context")).items():
        inside = xml.element("symbol", symbol)
        yield xml.enclosing(
            "phoneme", inside + (xml.element("variation", variation) if variation else "")
        )


def _children(entry: Entry) -> Iterator[str]:
    yield from (xml.element("orth", grapheme) for grapheme in entry.graphemes)
    preferring = any(reading.prefer for reading in entry.readings)
    for reading in entry.by_preference() if preferring else entry.readings:
        if isinstance(reading, Phonemes):
            figures = {"weight": reading.weight, "score": reading.score}
            given = {name: repr(value) for name, value in figures.items() if value is not None}
            yield xml.element("phon", reading.text, given)
    for name, tokens in (("synt", entry.syntactic_tokens), ("eval", entry.evaluation_tokens)):
        if tokens is not None:
            yield xml.enclosing(name, "".join(xml.element("tok", token) for token in tokens))
