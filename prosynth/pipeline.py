"""The library's main calls: text to tree, tree to interpreted tree, and tree to output."""

import copy
import io
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, TypedDict, Unpack

from prosynth.interpret.rules import DEFAULT_RULES, RuleChoice, as_rules
from prosynth.interpret.running import run_tree
from prosynth.render.delivery import write_joined
from prosynth.render.formats import Rendering, format_named
from prosynth.render.production import Output, Part, speak
from prosynth.render.voices import voice_named
from prosynth.structure.documents import document_of, utterances
from prosynth.structure.drafts import Source
from prosynth.structure.pieces import serialise
from prosynth.support.decoding import PathLike, display_name, read_text
from prosynth.support.errors import ProsynthError
from prosynth.support.output import writing
from prosynth.support.parallel import HERE
from prosynth.support.xml import Element
from prosynth.text.tokens import FORMS, LANGUAGES, Reading

if TYPE_CHECKING:
    from prosynth.lexicon.model import Lexicon
    from prosynth.phonology.alphabets import SymbolMap


class ReadingOptions(TypedDict, total=False):
    """How input is read. Each is the command line's option of the same meaning."""

    form: str | None
    language: str | None
    voice: str | None
    lexicons: Sequence[PathLike]
    symbols: PathLike | None
    lines: bool
    parse: str | Path | None
    allow_files: bool
    allow_network: bool


def build(text: str | bytes, **options: Unpack[ReadingOptions]) -> Element:
    """The uninterpreted UTT of a text or of mark-up, or a CORPUS if it holds several."""
    return document_of(make_source(text, **options).utterances())


def run(document: Element, rules: RuleChoice = DEFAULT_RULES) -> Element:
    """An interpreted copy of any XML."""
    is_root = document.getparent() is None
    root = copy.deepcopy(document.getroottree()).getroot() if is_root else copy.deepcopy(document)
    run_tree(root, as_rules(rules))
    return root


def export(
    document: Element,
    to: str = "pho",
    *,
    voice: str | None = None,
    allow_files: bool = True,
    allow_network: bool = False,
) -> bytes:
    """An interpreted document in one of the output formats."""
    rendering = Rendering(voice and voice_named(voice).name, allow_files, allow_network)
    output = Output(format_named(to), rendering)
    return _joined((output.part(copy.deepcopy(each)) for each in utterances(document)), output)


def say(
    text: str | bytes,
    to: str = "pho",
    *,
    rules: RuleChoice = DEFAULT_RULES,
    **options: Unpack[ReadingOptions],
) -> bytes:
    """`build`, `run` and `export` in one step."""
    source = make_source(text, **options)
    output = Output(format_named(to), Rendering.like(source.reading))
    merged = as_rules(rules).extended(*output.track_rules)
    merged.show_warnings()
    return _joined(speak(source.drafts(), merged, output, HERE), output)


def write_document(document: Element, path: PathLike) -> None:
    """Save XML as UTF-8. The file appears whole or not at all."""
    with writing(path) as stream:
        stream.write(serialise(document))


def make_source(
    text: str | bytes,
    *,
    name: str = "<text>",
    folder: Path = Path(),
    form: str | None = None,
    language: str | None = None,
    voice: str | None = None,
    lexicons: Sequence[PathLike] = (),
    symbols: PathLike | None = None,
    lines: bool = False,
    parse: str | Path | None = None,
    allow_files: bool = True,
    allow_network: bool = False,
) -> Source:
    symbol_map = None if symbols is None else _read_symbols(symbols)
    reading = Reading(
        form=_one_of(FORMS, form, "form of input"),
        language=_one_of(LANGUAGES, language, "language"),
        voice=voice and voice_named(voice).name,
        lexicons=_load_lexicons(lexicons, symbol_map) if lexicons else (),
        symbols=symbol_map,
        lines=lines,
        folder=folder,
        allow_files=allow_files,
        allow_network=allow_network,
    )
    if parse is None:
        return Source(text, name, reading)
    from prosynth.structure.syntax import split_parses

    if isinstance(parse, Path):
        return Source(text, name, reading, split_parses(read_text(parse), display_name(parse)))
    return Source(text, name, reading, split_parses(parse))


def _one_of(choices: Sequence[str], given: str | None, kind: str) -> str | None:
    if given is None:
        return None
    for choice in choices:
        if choice.lower() == given.lower():
            return choice
    raise ProsynthError(f"unknown {kind} {given!r}; choose from {', '.join(choices)}")


def _read_symbols(path: PathLike) -> "SymbolMap":
    from prosynth.phonology.alphabets import read_symbol_map

    return read_symbol_map(path)


def _load_lexicons(paths: Sequence[PathLike], symbols: "SymbolMap | None") -> "tuple[Lexicon, ...]":
    from prosynth.lexicon.files import load_lexicon

    several = [paths] if isinstance(paths, str | Path) else paths
    return tuple(load_lexicon(path, symbols) for path in several)


def _joined(parts: Iterable[Part], output: Output) -> bytes:
    stream = io.BytesIO()
    write_joined(parts, output.format, stream)
    return stream.getvalue()
