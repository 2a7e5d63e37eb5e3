"""Reading and writing documents: one UTT, or a CORPUS of them."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain, islice
from pathlib import Path
from typing import BinaryIO, TypeVar

from lxml import etree

from prosynth.structure.pieces import Piece, cut
from prosynth.support.decoding import PathLike, display_name, read_bytes, reading
from prosynth.support.errors import Place, ProsynthError
from prosynth.support.parallel import HERE, Workers, ordered_map
from prosynth.support.progress import progress
from prosynth.support.shipped import corpora_folder
from prosynth.support.xml import DECLARATION, Element, parse_xml

Result = TypeVar("Result")

FORMAT = 1
"""The version of our XML. A document without one is read as version 1."""


def locate(path: PathLike) -> PathLike:
    """The path itself, or the shipped corpus of that name if there is no such file."""
    shipped = corpora_folder() / f"{path}.xml"
    is_name = str(path).replace("-", "_").isidentifier()
    return shipped if is_name and not Path(path).is_file() and shipped.is_file() else path


def is_ours(root: Element) -> bool:
    return root.tag == "UTT" or (root.tag == "CORPUS" and root.find(".//UTT") is not None)


def check_format(root: Element, name: str) -> None:
    version = root.get("FORMAT", "")
    if root.tag in ("UTT", "CORPUS") and version.isdecimal() and float(version) > FORMAT:
        raise ProsynthError(
            f"this document has format {version}, and this prosynth reads up to {FORMAT}: upgrade",
            Place(name, root.sourceline),
        )


def utterances(root: Element, name: str = "<document>") -> list[Element]:
    """The UTTs of a ProSynth document."""
    if root.tag not in ("UTT", "CORPUS"):
        raise ProsynthError(
            f"the root is <{root.tag!s}>, and a ProSynth document has <UTT> or <CORPUS>",
            Place(name, root.sourceline),
        )
    check_format(root, name)
    return list(root.iter("UTT"))


def read_document(path: PathLike) -> Element:
    """The root of a whole file."""
    root = parse_xml(read_bytes(locate(path)), display_name(path))
    check_format(root, display_name(path))
    return root


def read_pieces(path: PathLike, description: str = "reading") -> Iterator[Piece]:
    """A file of any size in pieces, with a progress bar."""
    path = locate(path)
    size = Path(path).stat().st_size if Path(path).is_file() else None
    with reading(path) as stream:
        pieces = cut(stream, display_name(path))
        yield from progress(pieces, description, "B", size, lambda piece: len(piece.body))


def map_utterances(
    function: Callable[[Element], Result],
    path: PathLike,
    workers: Workers = HERE,
    description: str = "reading",
) -> Iterator[Result]:
    """`function` of each UTT of a file, in order. The workers do the parsing too."""
    pieces = read_pieces(path, description)
    return chain.from_iterable(ordered_map(partial(_map_piece, function), pieces, workers))


def _map_piece(function: Callable[[Element], Result], piece: Piece) -> list[Result]:
    return [function(utterance) for utterance in utterances(piece.parse(), piece.name)]


def document_of(nodes: Iterable[Element], corpus: bool = False) -> Element:
    """New utterances as one document: a lone one is the root, unless `corpus` is set."""
    members = list(nodes)
    if len(members) == 1 and not corpus:
        root = members[0]
    else:
        root = etree.Element("CORPUS")
        root.extend(members)
    attributes = {"FORMAT": str(FORMAT), **root.attrib}
    root.attrib.clear()
    root.attrib.update(attributes)
    return root


def utterance_bytes(utterance: Element) -> bytes:
    """An UTT as indented XML, for `write_document`."""
    etree.indent(utterance, " ")
    return etree.tostring(utterance, encoding="utf-8", with_tail=False)


def write_document(parts: Iterable[bytes], stream: BinaryIO, corpus: bool = False) -> None:
    """Write utterances as they come: a lone one is the root, unless `corpus` is set."""
    remaining = iter(parts)
    opening = list(islice(remaining, 2))
    stream.write(DECLARATION)
    if len(opening) == 1 and not corpus:
        root = document_of([parse_xml(opening[0], "<utterance>")])
        stream.write(etree.tostring(root, encoding="utf-8") + b"\n")
        return
    stream.write(b'<CORPUS FORMAT="%d">\n' % FORMAT)
    stream.writelines(part + b"\n" for part in chain(opening, remaining))
    stream.write(b"</CORPUS>\n")
