"""Reading the W3C's Pronunciation Lexicon Specification 1.0, with Voxygen's extensions."""

import re
from collections.abc import Mapping
from functools import lru_cache

from lxml import etree

from prosynth.lexicon.formats import xml_entries as xml
from prosynth.lexicon.formats.reports import Problems
from prosynth.lexicon.formats.xml_entries import XML, required_text
from prosynth.lexicon.model import (
    UNKNOWN_ALPHABET,
    Alias,
    Audio,
    Entry,
    Lexicon,
    Phonemes,
    Reading,
    Scope,
)
from prosynth.phonology.alphabets import Alphabet, guess_alphabet
from prosynth.support.errors import ProsynthError
from prosynth.support.xml import Element

NAMESPACE = "http://www.w3.org/2005/01/pronunciation-lexicon"
VOXYGEN = "http://www.voxygen.fr/tts"
# The manual's own example spells it the second way.
_PREFIXES = {"": "", NAMESPACE: "", VOXYGEN: "vox:", "http://www.voxxygen.fr/tts": "vox:"}
_OPTIONS = re.compile(r"(?:[\s,]*!?[id])*[\s,]*", re.IGNORECASE)
_TRUTHS = {"true": True, "1": True, "false": False, "0": False}


@lru_cache(maxsize=256)
def _name(tag: str) -> str | None:
    """A name as the manual writes it, or None for one from a namespace that is to be ignored."""
    namespace, _, local = tag.removeprefix("{").rpartition("}")
    if tag.startswith(XML):
        return f"xml:{local}"
    prefix = _PREFIXES.get(namespace.replace("https:", "http:").rstrip("/"))
    return None if prefix is None else prefix + local


def _attributes(element: Element) -> dict[str | None, str]:
    return {_name(key): value.strip() for key, value in element.items()}


def read(text: str, lexicon: Lexicon, problems: Problems) -> None:
    elements = xml.read_elements(text, lexicon)
    root, _ = next(elements)
    if _name(str(root.tag)) is None:
        message = f"the namespace of a PLS lexicon is {NAMESPACE}"
        raise ProsynthError(message, lexicon.place(root.sourceline))
    defaults = _attributes(root)
    lexicon.language = defaults.get("xml:lang") or None
    lexicon.base = defaults.get("xml:base")
    if defaults.get("version", "1.0") != "1.0":
        problems.add(f"version {defaults['version']!r} is read as PLS 1.0", root.sourceline)
    options = False, False
    with problems.skipping(root.sourceline, "option"):
        options = _options(defaults.get("vox:opt", ""), options)
    reader = _LexemeReader(lexicon, problems, defaults.get("alphabet") or None, options)
    for element, comments in elements:
        name = _name(str(element.tag))
        if name == "lexeme":
            try:
                lexicon.entries.append(reader.entry(element, comments))
            except ProsynthError as error:
                problems.skip(error, xml.line_of(element))
            continue
        lexicon.comments += comments
        if name == "meta":
            lexicon.meta.append({key: value for key, value in _attributes(element).items() if key})
        elif name == "metadata":
            lexicon.metadata.append(etree.tostring(element, encoding="unicode", with_tail=False))
        elif name is not None:
            problems.add(
                f"PLS has no <{name}> in <lexicon>; the element is left out", element.sourceline
            )


@lru_cache(maxsize=64)
def _options(text: str, defaults: tuple[bool, bool]) -> tuple[bool, bool]:
    """Whether case is ignored, and whether diacritics are."""
    if not _OPTIONS.fullmatch(text):
        raise ProsynthError(f"vox:opt is made of i, !i, d and !d, not {text!r}")
    given = {letter: not negated for negated, letter in re.findall("(!?)([id])", text.lower())}
    return given.get("i", defaults[0]), given.get("d", defaults[1])


class _LexemeReader:
    def __init__(
        self, lexicon: Lexicon, problems: Problems, alphabet: str | None, options: tuple[bool, bool]
    ) -> None:
        self._lexicon = lexicon
        self._problems = problems
        self._alphabet = alphabet
        self._is_named = alphabet not in (None, UNKNOWN_ALPHABET)
        self._options = options

    def entry(self, lexeme: Element, comments: tuple[str, ...]) -> Entry:
        entry = Entry((), (), xml.line_of(lexeme), *self._options, comments=comments)
        given = lexeme.items()
        if len(given) == 1 and _name(given[0][0]) == "vox:opt":
            entry.ignore_case, entry.ignore_diacritics = _options(given[0][1], self._options)
        elif given:
            self._read_attributes(lexeme, entry)
        faults = []
        for child in lexeme:
            try:
                self._read_child(child, entry)
            except ProsynthError as error:
                faults.append(ProsynthError(error.message, self._lexicon.place(xml.line_of(child))))
        if not entry.graphemes or not entry.readings:
            missing = "<phoneme>, <alias> or <vox:audio>" if entry.graphemes else "<grapheme>"
            raise faults[0] if faults else ProsynthError(f"this <lexeme> has no {missing}")
        for fault in faults:
            self._problems.skip(fault, None, "element")
        return entry

    def _read_attributes(self, lexeme: Element, entry: Entry) -> None:
        given = _attributes(lexeme)
        entry.ignore_case, entry.ignore_diacritics = _options(
            given.get("vox:opt", ""), self._options
        )
        entry.identifier = given.get("xml:id")
        entry.say_as = given.get("vox:say-as") or None
        entry.roles = tuple(self._role(role, lexeme) for role in given.get("role", "").split())
        scope = given.get("vox:scope", Scope.GLOBAL).lower()
        if scope not in tuple(Scope):
            raise ProsynthError(f"vox:scope is global, internal or external, not {scope!r}")
        entry.scope = Scope(scope)

    def _role(self, role: str, lexeme: Element) -> str:
        prefix, _, local = role.rpartition(":")
        namespace = lexeme.nsmap.get(prefix) if prefix else None
        if namespace and _PREFIXES.get(namespace) == "vox:":
            return f"vox:{local}"
        if namespace:
            self._lexicon.namespaces.setdefault(prefix, namespace)
        return role

    def _read_child(self, child: Element, entry: Entry) -> None:
        tag = child.tag
        if not isinstance(tag, str):
            entry.comments += (xml.text_of(child),) if xml.is_comment(child) else ()
            return
        name = _name(tag)
        if name == "grapheme":
            entry.graphemes += (required_text(child),)
        elif name in ("phoneme", "alias", "vox:audio"):
            entry.readings += (self._reading(name, child),)
        elif name == "example":
            entry.examples += (required_text(child),)
        elif name == "vox:lemma":
            entry.lemmas += (required_text(child),)
        elif name is not None:
            raise ProsynthError(f"PLS has no <{name}> in <lexeme>")

    def _reading(self, name: str, element: Element) -> Reading:
        line = xml.line_of(element)
        if name == "phoneme" and self._is_named and not element.keys():
            return Phonemes(required_text(element), self._alphabet, line)
        given = _attributes(element)
        prefer = _TRUTHS.get(given["prefer"].lower()) if "prefer" in given else False
        if prefer is None:
            raise ProsynthError(f"prefer is true or false, not {given['prefer']!r}")
        if name == "vox:audio":
            return _audio(given, line, prefer)
        text = required_text(element)
        if name == "alias":
            return Alias(text, line, prefer, given.get("xml:lang"))
        alphabet = given.get("alphabet") or self._alphabet or guess_alphabet(text)
        if alphabet == UNKNOWN_ALPHABET:
            alphabet = Alphabet.SAMPA if self._lexicon.symbols else None
        return Phonemes(text, alphabet, line, prefer, units=given.get("vox:idl"))


def _audio(given: Mapping[str | None, str], line: int | None, prefer: bool) -> Audio:
    if not given.get("src"):
        raise ProsynthError("<vox:audio> needs a src")
    decibels = given.get("gain", "0").lower().removesuffix("db")
    gain = xml.number(decibels, "gain, in dB,", -xml.LOUDEST_DB, xml.LOUDEST_DB)
    speed, tempo = (
        xml.number(given.get(name, "100").removesuffix("%"), f"{name}, in %,") / 100
        for name in ("speed", "tempo")
    )
    return Audio(given["src"], line, prefer, gain, speed, tempo)
