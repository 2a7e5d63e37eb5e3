"""The one XML reader: it loads no external entity and opens no connection."""

import re
from typing import Any, TypeAlias

from lxml import etree

from prosynth.support.decoding import decode, marked_encoding
from prosynth.support.errors import Place, ProsynthError

Element: TypeAlias = etree._Element

DECLARATION = b'<?xml version="1.0" encoding="UTF-8"?>\n'

_DECLARATION = re.compile(r"(\s*)<\?xml\s[^>]*\?>")
_DECLARED_ENCODING = re.compile(rb"\s*<\?xml\s[^>]*?encoding\s*=\s*[\"']([\w.:-]+)")
_POSITION = re.compile(r", line \d+, column \d+$")
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def declared_encoding(data: bytes) -> str | None:
    """The encoding in an XML declaration, unless the declaration itself belies it."""
    declared = _DECLARED_ENCODING.match(data)
    if declared is None or declared[1].lower().startswith((b"utf-16", b"utf-32", b"ucs")):
        return None
    return declared[1].decode()


def decode_xml(data: bytes, name: str) -> str:
    """The text of an XML file, whichever encoding it was saved in."""
    encoding = marked_encoding(data) or declared_encoding(data)
    # Editors save as UTF-8 and leave an old declaration; other bytes are never valid UTF-8.
    if encoding and not marked_encoding(data) and not data.isascii() and _is_utf8(data):
        encoding = None
    return decode(data, name, encoding)


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True


class EmptyResolver(etree.Resolver):
    """Gives an empty text for whatever a document names outside itself."""

    def resolve(self, system_url: str | None, public_id: str | None, context: Any, /) -> Any:
        return self.resolve_string("", context)


def safe_parser() -> etree.XMLParser:
    """A parser for UTF-8 that expands the document's own entities and no others."""
    parser = etree.XMLParser(
        encoding="utf-8",
        resolve_entities="internal",
        no_network=True,
        load_dtd=False,
        collect_ids=False,
        strip_cdata=False,
    )
    # Not collecting IDs makes libxml2 ask for the external DTD after all.
    parser.resolvers.add(EmptyResolver())
    return parser


def parse_xml(data: bytes | str, name: str, lines_before: int = 0) -> Element:
    """The root of a document, or of a piece that starts `lines_before` lines into a file."""
    text = decode_xml(data, name) if isinstance(data, bytes) else data.lstrip("\ufeff")
    if not text or text.isspace():
        raise ProsynthError("there is no XML here: the input is empty", Place(name))
    # Blank lines before the declaration move after it, so that line numbers hold.
    if (late := _DECLARATION.match(text)) and late[1]:
        text = late[0].lstrip() + late[1] + text[late.end() :]
    try:
        return etree.fromstring(text.encode(errors="replace"), safe_parser())
    except etree.XMLSyntaxError as error:
        raise syntax_error(error, name, lines_before) from None


def syntax_error(error: etree.XMLSyntaxError, name: str, lines_before: int = 0) -> ProsynthError:
    """libxml2's complaint as ours."""
    line, column = error.position
    cause = _POSITION.sub("", error.msg or "").strip()
    cause = re.sub(r"(?<= line )\d+", lambda number: str(int(number[0]) + lines_before), cause)
    if "Entity" in cause and "not defined" in cause:
        cause += " (external entities and DTDs are never loaded)"
    return ProsynthError(f"malformed XML: {cause}", Place(name, line + lines_before, column))


def legal_text(text: str) -> str:
    """Text without the control characters that XML cannot hold."""
    return _FORBIDDEN.sub("", text)
