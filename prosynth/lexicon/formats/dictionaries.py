"""Plain dictionaries, with a word and its phones on each line: CMUdict's and the MFA's."""

import re
from collections.abc import Iterator
from dataclasses import replace

from prosynth.lexicon.formats.lines import (
    NOT_SPEECH,
    headword,
    infer_case,
    is_respelling,
    read_lines,
    variants_in,
)
from prosynth.lexicon.formats.reports import Problems
from prosynth.lexicon.model import Entry, Lexicon, Phonemes
from prosynth.lexicon.respelling import Respeller
from prosynth.phonology.alphabets import Alphabet, detect_transcriptions
from prosynth.support.errors import ProsynthError

_FIGURES = re.compile(r"(?:(?:\d*\.\d+(?:e-?\d+)?|\de-\d+|[01])\s+)+")
# A column after one of spaced phones holds notes.
_NOTED = re.compile(r"((?:[\d.e-]+\t)*+[^\t ]+ [^\t]+)\t(.*)")
_COMMENT_MARKS = (";;;", "# ", "##")
_SUFFIXES = (".dict", ".cmudict", ".mfa", ".lex")
_SAMPLE = 300


def read(text: str, lexicon: Lexicon, problems: Problems) -> None:
    read_lines(text.split("\n"), lexicon, problems, _COMMENT_MARKS, _entry)
    _name_alphabet(lexicon, is_plainly_one="\t" in text or lexicon.name.lower().endswith(_SUFFIXES))
    infer_case(lexicon)


def _entry(line: str, number: int, comments: tuple[str, ...]) -> Entry:
    line, _, comment = line.partition(" # ")
    word, *rest = line.split("\t" if "\t" in line else None, 1)
    if not rest:
        raise ProsynthError(f"expected a pronunciation after {word!r}")
    if noted := "\t" in rest[0] and _NOTED.fullmatch(rest[0]):
        rest[0], comment = noted[1], " ".join([*noted[2].split(), comment])
    phonemes = Phonemes(" ".join(rest[0].split()), None, number)
    if figures := _FIGURES.match(phonemes.text):
        phonemes.weight, *silences = map(float, figures[0].split())
        phonemes.silences, phonemes.text = tuple(silences), phonemes.text[figures.end() :]
    entry = Entry((headword(word.strip()),), (phonemes,), number)
    entry.special = NOT_SPEECH.get(phonemes.text)
    if len(texts := variants_in(phonemes.text)) > 1:
        entry.readings = tuple(replace(phonemes, text=text) for text in texts)
    entry.comments = (*comments, comment.strip()) if comment else comments
    return entry


def _name_alphabet(lexicon: Lexicon, is_plainly_one: bool) -> None:
    """Symbols of no known alphabet are allowed only in what is plainly a dictionary."""
    words = (entry for entry in lexicon.entries if not entry.special)
    spoken = [each for entry in words for each in entry.readings if isinstance(each, Phonemes)]
    sample = [each.text for each in spoken[:: len(spoken) // _SAMPLE + 1]]
    alphabet = detect_transcriptions(sample, lexicon.symbols)
    # SAMPA can read most prose.
    is_prose = not lexicon.symbols and 2 * sum(map(is_respelling, sample)) > len(sample)
    if is_prose and alphabet is not Alphabet.VOXYGEN:
        alphabet = None
    if spoken and alphabet is None and not is_plainly_one:
        raise ProsynthError(
            f"not a lexicon in any known format: {spoken[0].text!r} is not IPA, SAMPA or ARPAbet"
            " (other symbols can be mapped with --symbols)",
            lexicon.place(spoken[0].line),
        )
    for phonemes in spoken:
        phonemes.alphabet = alphabet


def write_cmudict(lexicon: Lexicon, respeller: Respeller) -> Iterator[str]:
    variants: dict[str, int] = {}
    for entry in respeller.entries():
        lines = []
        for word, phonemes in _rows(entry, respeller, Alphabet.ARPABET):
            if " " not in word and not entry.special:
                variant = variants[word] = variants.get(word, 0) + 1
                lines.append(f"{word}{f'({variant})' if variant > 1 else ''} {phonemes.text}")
        if lines and entry.comments:
            yield from (f";;; {comment}" for comment in entry.comments[:-1])
            lines[0] += f" # {entry.comments[-1]}" if entry.comments[-1] else ""
        yield from lines
    yield from (f";;; {comment}" for comment in lexicon.comments)


def write_mfa(lexicon: Lexicon, respeller: Respeller) -> Iterator[str]:
    alphabet = respeller.main_alphabet()
    for entry in respeller.entries():
        rows = list(_rows(entry, respeller, alphabet))
        for word, phonemes in rows:
            if not entry.special or phonemes.text in NOT_SPEECH:
                figures = _figures(phonemes, [each for _, each in rows])
                yield "\t".join([word, *(repr(float(figure)) for figure in figures), phonemes.text])


def _figures(phonemes: Phonemes, variants: list[Phonemes]) -> tuple[float, ...]:
    """The aligner's probabilities go up to 1."""
    if phonemes.weight is None and phonemes.score is None:
        return ()
    highest = max(1, *(variant.likelihood for variant in variants))
    return (phonemes.likelihood / highest, *phonemes.silences)


def _rows(
    entry: Entry, respeller: Respeller, alphabet: str | None
) -> Iterator[tuple[str, Phonemes]]:
    respelt = respeller.into(entry, alphabet, spaced=True, one_word=True)
    for word in filter(None, entry.graphemes):
        for reading in respelt.by_preference():
            if (
                isinstance(reading, Phonemes)
                and reading.text
                and (reading.alphabet or entry.special or alphabet is None)
            ):
                yield word, reading
