"""A lexicon as PLS 1.0, with Voxygen's extensions where it needs them."""

import re
from collections.abc import Iterator

from prosynth.lexicon.formats import xml_entries as xml
from prosynth.lexicon.formats.pls import NAMESPACE, VOXYGEN
from prosynth.lexicon.model import (
    Alias,
    Entry,
    Lexicon,
    Phonemes,
    Reading,
    Scope,
)
from prosynth.lexicon.respelling import Respeller
from prosynth.phonology.alphabets import Alphabet

_XML_NAME = re.compile(r"[^\W\d][\w.-]*")


def write(lexicon: Lexicon, respeller: Respeller) -> Iterator[str]:
    entries = [respeller.for_exchange(entry) for entry in respeller.entries()]
    readings = (reading for entry in entries for reading in entry.readings)
    alphabets = (reading.alphabet for reading in readings if isinstance(reading, Phonemes))
    alphabet = next(alphabets, None) or Alphabet.IPA
    yield xml.DECLARATION
    yield xml.start_tag(
        "lexicon",
        {
            "version": "1.0",
            "xmlns": NAMESPACE,
            **{f"xmlns:{prefix}": name for prefix, name in lexicon.namespaces.items()},
            "xmlns:vox": VOXYGEN,
            "alphabet": alphabet,
            "xml:lang": lexicon.language or "en",
            "xml:base": lexicon.base,
        },
    )
    yield from (f"  {xml.element('meta', '', meta)}" for meta in lexicon.meta)
    yield from (f"  {metadata}" for metadata in lexicon.metadata)
    for entry in entries:
        if any(entry.graphemes) and entry.readings and not entry.special:
            yield from _lexeme(entry, alphabet)
    yield from xml.comment_lines(lexicon.comments)
    yield "</lexicon>"


def _lexeme(entry: Entry, alphabet: str) -> list[str]:
    attributes = {
        "xml:id": entry.identifier if _XML_NAME.fullmatch(entry.identifier or "") else None,
        "role": " ".join(entry.roles) or None,
        "vox:opt": "i" * entry.ignore_case + "d" * entry.ignore_diacritics or None,
        "vox:say-as": entry.say_as,
        "vox:scope": None if entry.scope is Scope.GLOBAL else entry.scope,
    }
    # PLS has no weights, but can still say which pronunciation is the likeliest.
    best = entry.by_preference()[0]
    promoted = None if best is entry.readings[0] else best
    children = [
        *(xml.element("grapheme", grapheme) for grapheme in entry.graphemes if grapheme),
        *(_reading(each, alphabet, each.prefer or each is promoted) for each in entry.readings),
        *(xml.element("example", example) for example in entry.examples),
        *(xml.element("vox:lemma", lemma) for lemma in entry.lemmas),
    ]
    return xml.block("lexeme", attributes, children, entry.comments)


def _reading(reading: Reading, alphabet: str, preferred: bool) -> str:
    prefer = {"prefer": "true" if preferred else None}
    if isinstance(reading, Alias):
        return xml.element("alias", reading.text, {**prefer, "xml:lang": reading.language})
    if isinstance(reading, Phonemes):
        own = None if reading.alphabet == alphabet else reading.alphabet
        return xml.element(
            "phoneme", reading.text, {**prefer, "alphabet": own, "vox:idl": reading.units}
        )
    settings = {
        "gain": f"{reading.gain_db:+.10g}dB" if reading.gain_db else None,
        "speed": None if reading.speed == 1 else f"{reading.speed * 100:.10g}%",
        "tempo": None if reading.tempo == 1 else f"{reading.tempo * 100:.10g}%",
    }
    return xml.element("vox:audio", "", {"src": reading.source, **prefer, **settings})
