import pytest
from lxml import etree

from prosynth.support.decoding import decode
from prosynth.support.errors import ProsynthError, ProsynthWarning
from prosynth.support.xml import parse_xml

TEXT = "Café “au” lait,\ns’il vous plaît.\n"


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
def test_unicode_is_read_however_it_was_saved(encoding, line_end):
    assert decode(TEXT.replace("\n", line_end).encode(encoding), "f") == TEXT


def test_windows_1252_is_read_with_a_warning():
    with pytest.warns(ProsynthWarning, match="f:1: not UTF-8"):
        assert decode(TEXT.encode("cp1252"), "f") == TEXT


def test_mixed_encodings_are_refused_at_the_line():
    with pytest.raises(ProsynthError, match="f:2: byte 0xe9"):
        decode("café\n".encode() + "café".encode("cp1252"), "f")


def test_a_binary_file_is_refused():
    with pytest.raises(ProsynthError, match="not a text file"):
        decode(b"RIFF\x24\x08\x00\x00WAVEfmt \x10\x00\x00\x00" + bytes(range(256)) * 4, "f")


@pytest.mark.parametrize(
    ("declared", "saved"),
    [("UTF-8", "utf-16"), ("UTF-16", "utf-8"), ("ISO-8859-1", "latin-1"), ("ISO-8859-1", "utf-8")],
)
def test_xml_is_read_as_it_was_saved_whatever_it_declares(declared, saved):
    data = f'\n<?xml version="1.0" encoding="{declared}"?>\n<a>é</a>'.encode(saved)
    root = parse_xml(data, "f")
    assert (root.text, root.sourceline) == ("é", 3)


def test_malformed_xml_gives_its_line():
    with pytest.raises(ProsynthError, match=r"f:3:\d+: malformed XML: .*mismatch"):
        parse_xml(b"<a>\n<b>\n</a>", "f")


def test_an_external_entity_is_never_loaded(tmp_path):
    secret = tmp_path / "secret.txt"
    secret.write_text("hidden")
    document = f'<!DOCTYPE a [<!ENTITY e SYSTEM "{secret.as_uri()}">]><a>&e;</a>'
    with pytest.raises(ProsynthError, match="never loaded") as error:
        parse_xml(document, "f")
    assert "hidden" not in str(error.value)


def test_an_external_dtd_is_never_loaded(tmp_path):
    definitions = tmp_path / "a.dtd"
    definitions.write_text('<!ATTLIST a b CDATA "loaded">')
    root = parse_xml(f'<!DOCTYPE a SYSTEM "{definitions.as_uri()}"><a/>', "f")
    assert (root.get("b"), etree.tostring(root)) == (None, b"<a/>")


def test_entities_that_multiply_are_refused():
    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
    with pytest.raises(ProsynthError, match="malformed XML"):
        parse_xml(f'<!DOCTYPE a [<!ENTITY e0 "ha">{entities}]><a>&e9;</a>', "f")


def test_a_bad_byte_is_placed_rightly_after_a_byte_order_mark():
    with pytest.raises(ProsynthError, match="in:2: byte 0xeb is not valid UTF-8;"):
        decode(b"\xef\xbb\xbfab\nZ\xeb", "in")
