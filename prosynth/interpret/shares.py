"""Text, mark-up or any XML, as shares of units that are ready for rules."""

import io
import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain, islice
from typing import TypeAlias

from prosynth.interpret.running import units_of
from prosynth.structure.documents import check_format, document_of
from prosynth.structure.drafts import Draft, Source
from prosynth.structure.pieces import Piece, cut
from prosynth.support.decoding import marked_encoding
from prosynth.support.parallel import batched
from prosynth.support.xml import Element
from prosynth.text.markup.detection import looks_like_ssml

Share: TypeAlias = Callable[[], list[Element]]
"""Makes some units, all in one document, in whichever process takes it."""

_DRAFTS_IN_A_SHARE = 20
_OPENING = 1 << 16
_ROOT = re.compile(r"\ufeff?(?>\s+|<\?.*?\?>|<!--.*?-->)*+<(?:!DOCTYPE\s+)?([^\W\d][\w.:-]*)", re.S)


def shares(source: Source, whole: bool = False) -> Iterator[Share]:
    """If `whole`, there is just one."""
    if _root_name(source):
        data = source.data.encode() if isinstance(source.data, str) else source.data
        pieces = [Piece(source.name, b"", data)] if whole else cut(io.BytesIO(data), source.name)
        return (partial(_parsed, piece, source.reading.voice) for piece in pieces)
    drafts = source.drafts()
    opening = list(islice(drafts, 2))
    drafts = chain(opening, drafts)
    batches = [list(drafts)] if whole else batched(drafts, _DRAFTS_IN_A_SHARE)
    return (partial(_built, batch, len(opening) > 1) for batch in batches)


def is_foreign(source: Source) -> bool:
    """Whether the input is XML that has nothing to do with ProSynth's schema."""
    return _root_name(source) not in (None, "UTT", "CORPUS")


def _root_name(source: Source) -> str | None:
    """None unless the input is XML to be interpreted as it stands, and not to be spoken."""
    opening = source.data[:_OPENING]
    if isinstance(opening, bytes):
        opening = opening.decode(marked_encoding(opening) or "utf-8", "ignore")
    root = _ROOT.match(opening)
    if root is None or source.parses or source.reading.form not in (None, "xml"):
        return None
    is_ssml = source.reading.form is None and looks_like_ssml(opening[: root.end() + 80])
    return None if is_ssml or root[1].upper() in ("PROSYNTH", "IP") else root[1]


def _parsed(piece: Piece, voice: str | None) -> list[Element]:
    root = piece.parse()
    check_format(root, piece.name)
    for utterance in root.iter("UTT") if voice else ():
        utterance.set("VOICE", voice or "")
    return units_of(root, piece.first and piece.last)


def _built(drafts: list[Draft], is_corpus: bool) -> list[Element]:
    return units_of(document_of((draft.build() for draft in drafts), is_corpus))
