"""What the XML formats share: reading one entry at a time, and writing elements as text."""

import math
import re
from collections.abc import Callable, Iterable, Iterator, Mapping

from lxml import etree

from prosynth.lexicon.model import Lexicon
from prosynth.support.errors import ProsynthError
from prosynth.support.xml import Element, EmptyResolver, legal_text, syntax_error

XML = "{http://www.w3.org/XML/1998/namespace}"
DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>'
LOUDEST_DB = 200

_CHUNK = 1 << 16
_MOST_EXACT_LINES = 65_535
_PROLOGUE = r"(?:\s+|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*(?:\[.*?\]\s*)?>)*+"
_ROOT = re.compile(rf"{_PROLOGUE}<(?:[\w.-]+:)?([\w.-]+)([^>]*)", re.DOTALL)
_LATE_DECLARATION = re.compile(r"(\s+)(<\?xml\s[^>]*\?>)")
_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;"})


def root_tag(text: str) -> tuple[str, str] | None:
    """The local name of a document's root and the text of its attributes, without parsing."""
    found = _ROOT.match(text)
    return (found[1], found[2]) if found else None


def _chunks(text: str) -> Iterator[str]:
    return (text[start : start + _CHUNK] for start in range(0, len(text), _CHUNK))


def read_elements(
    text: str, lexicon: Lexicon, pieces: Callable[[str], Iterator[str]] = _chunks
) -> Iterator[tuple[Element, tuple[str, ...]]]:
    """The root, and then each of its children with the comments above it.

    A child is dropped once it has been read: a large lexicon's tree would fill the memory.
    """
    comments: list[str] = []
    if late := _LATE_DECLARATION.match(text):
        text = late[2] + late[1] + text[late.end() :]
    root_name, _ = root_tag(text) or ("lexicon", "")
    for node in _root_and_children(pieces(text), root_name, lexicon.name):
        if isinstance(node.tag, str):
            yield node, tuple(comments)
            comments = []
        elif is_comment(node):
            comments.append(text_of(node))
    lexicon.comments += comments


def _root_and_children(pieces: Iterable[str], root_name: str, name: str) -> Iterator[Element]:
    parser = etree.XMLPullParser(
        events=("start",),
        tag="{*}" + root_name,
        encoding="utf-8",
        resolve_entities="internal",
        no_network=True,
        load_dtd=False,
        collect_ids=False,
    )
    parser.resolvers.add(EmptyResolver())
    root = None
    try:
        for piece in pieces:
            parser.feed(piece.encode(errors="replace"))
            started = [element for _, element in parser.read_events()]
            if root is None and started:
                root = started[0]
                yield root
            if root is not None:
                # The last child may be unfinished.
                yield from root[:-1]
                del root[:-1]
        finished = parser.close()
    except etree.XMLSyntaxError as error:
        raise syntax_error(error, name) from None
    yield from [finished, *finished] if root is None else root


def line_of(element: Element) -> int | None:
    """Past line 65,535, libxml2 gives the line on which an element's first text ends."""
    line = element.sourceline
    if line is not None and line >= _MOST_EXACT_LINES:
        return line - (element.text or "").count("\n")
    return line


def is_comment(node: Element) -> bool:
    return isinstance(node, etree._Comment)


def text_of(element: Element) -> str:
    """An element's text, trimmed, with each run of white space as one space."""
    if not len(element):
        return " ".join((element.text or "").split())
    for child in element:
        if isinstance(child.tag, str):
            raise ProsynthError(f"<{local_name(element)}> can hold only text")
    pieces = [element.text or "", *(child.tail or "" for child in element)]
    return " ".join("".join(pieces).split())


def required_text(element: Element) -> str:
    text = text_of(element)
    if not text:
        raise ProsynthError(f"<{local_name(element)}> is empty")
    return text


def local_name(element: Element) -> str:
    return str(element.tag).rpartition("}")[2]


def number(text: str, name: str, lowest: float = 0, highest: float = math.inf) -> float:
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not (math.isfinite(value) and lowest <= value <= highest):
        limits = (
            f" from {lowest:g} to {highest:g}" if highest < math.inf else f", {lowest:g} or more"
        )
        raise ProsynthError(f"{name} must be a number{limits}, not {text!r}")
    return value


def start_tag(name: str, attributes: Mapping[str, str | None]) -> str:
    """An opening tag without the attributes that are None."""
    quoted = (
        f' {key}="{_escaped(value).replace(chr(34), "&quot;")}"'
        for key, value in attributes.items()
        if value is not None
    )
    return f"<{name}{''.join(quoted)}>"


def element(name: str, text: str = "", attributes: Mapping[str, str | None] | None = None) -> str:
    return enclosing(name, _escaped(text), attributes)


def enclosing(name: str, markup: str, attributes: Mapping[str, str | None] | None = None) -> str:
    start = start_tag(name, attributes) if attributes else f"<{name}>"
    return f"{start}{markup}</{name}>" if markup else f"{start[:-1]}/>"


def block(
    name: str,
    attributes: Mapping[str, str | None],
    children: Iterable[str],
    comments: Iterable[str] = (),
) -> list[str]:
    """The lines of a child of the root, with a line for each of its own children."""
    inside = (f"    {child}" for child in children)
    return [*comment_lines(comments), f"  {start_tag(name, attributes)}", *inside, f"  </{name}>"]


def comment_lines(comments: Iterable[str]) -> list[str]:
    return [f"  <!-- {re.sub('-(?=-)', '- ', legal_text(comment))} -->" for comment in comments]


def _escaped(text: str) -> str:
    return text if text.isalnum() else legal_text(text).translate(_ESCAPES)
