"""The readings of an ENTRY in ProSynth's own lexicon: SYLSEQ, PHRASE, PHONEMES, ALIAS, AUDIO."""

import re
from functools import lru_cache

from prosynth.lexicon.formats import xml_entries as xml
from prosynth.lexicon.formats.native_syllables import SyllableReader
from prosynth.lexicon.model import Alias, Audio, Entry, Lexicon, Phonemes, Reading
from prosynth.lexicon.respelling import Respeller
from prosynth.phonology.alphabets import Pause, Transcription
from prosynth.phonology.alphabets.tables import common_table
from prosynth.phonology.pronunciation import Pronunciation, Syllable
from prosynth.phonology.syllable_xml import syllable_markup
from prosynth.phonology.syllables import syllabify
from prosynth.support.errors import ProsynthError
from prosynth.support.xml import Element

_FIGURES = frozenset({"WEIGHT", "SCORE", "SILENCES", "UNITS"})
# Every other attribute follows from the symbols, and would make the file five times as large.
_DERIVED = re.compile(r' (?!AMBI="Y")[A-Z]+="[^"]*"')


def flag(element: Element, name: str) -> bool:
    value = element.get(name, "N").upper()
    if value not in ("Y", "N"):
        raise ProsynthError(f"{name} is Y or N, not {value!r}")
    return value == "Y"


def read(element: Element, lexicon: Lexicon, reader: SyllableReader) -> Reading:
    tag, line, given = element.tag, xml.line_of(element), dict(element.items())
    prefer = "PREFER" in given and flag(element, "PREFER")
    if tag == "ALIAS":
        return Alias(xml.required_text(element), line, prefer, element.get("LANG"))
    if tag == "AUDIO":
        return _audio(element, prefer)
    phonemes = Phonemes(given.get("GIVEN", ""), given.get("ALPHABET"), line, prefer)
    if tag == "PHONEMES":
        phonemes.text = xml.text_of(element)
    elif tag == "SYLSEQ":
        phonemes.syllables = (reader.syllables(element),)
    elif tag == "PHRASE" and element.find("*") is not None:
        phonemes.syllables = tuple(_part(child, reader) for child in element.iterchildren("*"))
    else:
        message = f"expected a SYLSEQ, PHRASE of them, PHONEMES, ALIAS or AUDIO, not {tag!s}"
        raise ProsynthError(message, lexicon.place(line))
    if not _FIGURES.isdisjoint(given):
        phonemes.weight, phonemes.score = _figure(element, "WEIGHT"), _figure(element, "SCORE")
        silences = element.get("SILENCES", "").split()
        phonemes.silences = tuple(xml.number(each, "SILENCES") for each in silences)
        phonemes.units = element.get("UNITS")
    return phonemes


def _part(element: Element, reader: SyllableReader) -> tuple[Syllable, ...] | Pause:
    if element.tag == "BREAK":
        longest = common_table()["pauses"]["longest"]
        return Pause(xml.number(element.get("MS", ""), "MS", 0, longest))
    return reader.syllables(element)


def _figure(element: Element, name: str) -> float | None:
    text = element.get(name)
    return None if text is None else xml.number(text, name)


def _audio(element: Element, prefer: bool) -> Audio:
    source = element.get("SRC")
    if not source:
        raise ProsynthError("AUDIO needs a SRC")
    gain = xml.number(element.get("GAIN", "0"), "GAIN", -xml.LOUDEST_DB, xml.LOUDEST_DB)
    speed, tempo = (xml.number(element.get(name, "1"), name) for name in ("SPEED", "TEMPO"))
    return Audio(source, element.sourceline, prefer, gain, speed, tempo)


def write(reading: Reading, entry: Entry, respeller: Respeller) -> str:
    prefer = {"PREFER": "Y" if reading.prefer else None}
    if isinstance(reading, Alias):
        return xml.element("ALIAS", reading.text, {**prefer, "LANG": reading.language})
    if isinstance(reading, Audio):
        figures = {"GAIN": reading.gain_db, "SPEED": reading.speed, "TEMPO": reading.tempo}
        settings = {name: repr(value) for name, value in figures.items()}
        return xml.element("AUDIO", "", {"SRC": reading.source, **prefer, **settings})
    attributes = {
        **prefer,
        "WEIGHT": None if reading.weight is None else repr(reading.weight),
        "SCORE": None if reading.score is None else repr(reading.score),
        "SILENCES": " ".join(map(repr, reading.silences)) or None,
        "UNITS": reading.units,
        "ALPHABET": reading.alphabet,
    }
    parts = respeller.parts(reading, entry)
    if parts is None:
        return xml.element("PHONEMES", reading.text, attributes)
    # Near sounds, missing stress and other spellings of a phone are not in the syllables.
    if reading.text and not respeller.is_regular(reading, parts):
        attributes["GIVEN"] = reading.text
    return _sequence(parts, attributes)


def _sequence(parts: Transcription, attributes: dict[str, str | None]) -> str:
    if len(parts) == 1 and isinstance(parts[0], Pronunciation):
        return xml.enclosing("SYLSEQ", _syllables(syllabify(parts[0])), attributes)
    children = (
        xml.element("BREAK", "", {"MS": f"{part.ms:g}"})
        if isinstance(part, Pause)
        else _sequence((part,), {})
        for part in parts
    )
    return xml.enclosing("PHRASE", "".join(children), attributes)


def _syllables(syllables: tuple[Syllable, ...]) -> str:
    lines = (f"\n      {_lean(markup)}" for markup in syllable_markup(syllables, ""))
    return "".join(lines) + "\n    "


@lru_cache(maxsize=1 << 16)
def _lean(markup: str) -> str:
    start, _, rest = markup.partition(">")
    kept = "".join(re.findall(r' (?:STRENGTH|STRESS)="\w+"', start))
    return f"<SYL{kept}>{_DERIVED.sub('', rest)}"
