"""ProSynth's XML input: `<PROSYNTH><IP>they `say it's a `lie</IP></PROSYNTH>`."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from prosynth.support.xml import parse_xml
from prosynth.text.grammar.roles import reading_names
from prosynth.text.grammar.vocabulary import TAG_OF_CLASS
from prosynth.text.markup.source import Source
from prosynth.text.readers.marks import label, marked_tokens
from prosynth.text.spoken import GROUP
from prosynth.text.ssml.parser import Characters, Node, parse
from prosynth.text.tables import word_list
from prosynth.text.tokens import PLAIN, Boundary, Level, Style, Text, Token

_NESTING = ("", "prosynth", "utt", "ip", "ag", "word")
_ENDS = {"prosynth": Level.UTTERANCE, "utt": Level.UTTERANCE, "ip": Level.PHRASE}


def read_phrases(text: str, name: str) -> Iterator[Token]:
    # The first parse insists on well-formed XML; the second knows where each character is.
    parse_xml(text, name)
    source = Source(text, name)
    return _contents(source, parse(source), PLAIN)


def _contents(source: Source, parent: Node, style: Style) -> Iterator[Token]:
    for child in parent.children:
        if isinstance(child, Node):
            _check_place(source, child, parent)
            yield from _element(source, child, style)
        else:
            yield from _characters(source, child, style)


def _characters(source: Source, piece: Characters, style: Style) -> Iterator[Token]:
    if piece.end is None:
        yield from marked_tokens(source, piece.start, piece.start + len(piece.text), style)
    else:
        yield Text(piece.text, piece.start, source.place(piece.start), style, piece.end)


def _check_place(source: Source, node: Node, parent: Node) -> None:
    name = node.name.upper()
    if node.name in ("wordseq", "corpus"):
        raise source.error(
            "this is a tree that is already built: give it to `prosynth run`", node.start
        )
    if node.name not in _NESTING:
        known = ", ".join(_NESTING[1:]).upper()
        raise source.error(f"<{name}> is not an element of ProSynth's input ({known})", node.start)
    if _NESTING.index(node.name) <= _NESTING.index(parent.name):
        raise source.error(f"<{name}> cannot stand inside <{parent.name.upper()}>", node.start)


def _element(source: Source, node: Node, style: Style) -> Iterator[Token]:
    values = _values(source, node)
    if node.name == "ag":
        values[GROUP] = str(node.start)
    if node.name in ("ag", "word"):
        role = values.pop("READING", None)
        style = replace(style, attributes={**style.attributes, **values}, role=role)
    # Elements never divide a word here, though an ending or a comma may follow one.
    if node.name in _ENDS:
        yield Boundary(_ENDS[node.name])
    else:
        yield Text(" ", node.start, source.place(node.start), style, node.start)
    yield from _contents(source, node, style)
    if node.name in _ENDS:
        yield Boundary(_ENDS[node.name], values)


def _values(source: Source, node: Node) -> dict[str, str]:
    choices = _choices(node)
    values = {}
    for name, value in node.attributes.items():
        name = name.upper()
        if name not in choices:
            if not name.startswith(("XMLNS", "XSI:")):
                source.warn(
                    f"<{node.name.upper()}> has no attribute {name}; it is ignored", node.start
                )
        elif label(value) in choices[name]:
            values[name] = label(value)
        else:
            allowed = ", ".join(sorted(choices[name]))
            remedy = f"choose from {allowed}" if allowed else "this word has only one reading"
            raise source.error(f"{name} cannot be {value!r}: {remedy}", node.start)
    return values


def _choices(node: Node) -> dict[str, Collection[str]]:
    if node.name == "ip":
        return {"TYPE": word_list("phrasing", "labels", "types"), "PAUSE": ("Y", "N")}
    if node.name == "ag":
        return {"ACCENT": word_list("phrasing", "labels", "accents")}
    if node.name == "word":
        return {
            "FUNCTION": word_list("phrasing", "labels", "functions"),
            "CLASS": TAG_OF_CLASS,
            "READING": reading_names(node.text().replace("`", "").strip(" \n\t.,;:!?")),
        }
    return {}
