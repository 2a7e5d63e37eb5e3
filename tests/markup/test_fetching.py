import os
import threading

import pytest
import trustme
from markup.servers import ftp_server, web_server

from prosynth.support import fetching
from prosynth.support.fetching import Access, FetchError, fetch, folder_uri, resolve, shown

ONLINE = Access(network=True)


@pytest.mark.parametrize(
    ("reference", "base", "expected"),
    [
        ("a.pls", "file:///opt/lexicons/", "file:///opt/lexicons/a.pls"),
        ("../a.pls", "https://example.org/x/y/", "https://example.org/x/a.pls"),
        ("/a.pls", "https://example.org/x/", "https://example.org/a.pls"),
        (" file:///a.pls ", "https://example.org/", "file:///a.pls"),
        ("C:\\sounds\\a.wav", "file:///opt/", "file:///C:/sounds/a.wav"),
    ],
)
def test_references_are_resolved_against_their_base(reference, base, expected):
    assert resolve(reference, base) == expected


@pytest.mark.parametrize("reference", ["é b.txt", "%C3%A9%20b.txt", "./é b.txt", "file:é b.txt"])
def test_a_file_is_found_whatever_its_folder_is_called(tmp_path, reference):
    folder = tmp_path / "100% #1?"
    folder.mkdir()
    (folder / "é b.txt").write_bytes(b"content")
    assert fetch(resolve(reference, folder_uri(folder)), Access()) == b"content"


def test_no_files_does_not_tell_whether_a_file_exists(tmp_path):
    (tmp_path / "present").touch()
    for name in ("present", "absent"):
        with pytest.raises(FetchError, match="--no-files"):
            fetch((tmp_path / name).as_uri(), Access(files=False, network=True))


def test_only_ordinary_files_of_bounded_size_are_read(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with (tmp_path / "large").open("wb") as stream:
        stream.truncate(fetching.MOST_BYTES + 1)
    for name, cause in [
        ("pipe", "ordinary"),
        ("", "ordinary"),
        ("large", "64 MB"),
        ("x", "no such"),
    ]:
        with pytest.raises(FetchError, match=cause):
            fetch((tmp_path / name).as_uri(), Access())


@pytest.mark.parametrize(
    "uri",
    ["builtin:beep", "file://127.0.0.1/a", "file:////127.0.0.1/a", "file:///a%00", "file://["],
)
def test_other_addresses_are_refused(uri):
    with pytest.raises(FetchError):
        fetch(uri, Access())


def test_the_network_is_not_touched_without_leave(server):
    server.pages["/a"] = b"content"
    with pytest.raises(FetchError, match="--allow-network"):
        fetch(f"{server.address}/a", Access())
    assert server.requests == []
    assert fetch(f"{server.address}/a", ONLINE) == b"content"


def test_an_address_may_hold_spaces_and_accents(server):
    server.pages["/%C3%A9%20b?c=%20"] = b"content"
    assert fetch(f"{server.address}/é b?c=%20", ONLINE) == b"content"


def test_ftp():
    with ftp_server() as server:
        server.pages["/a.wav"] = b"content"
        assert fetch(f"{server.address}/a.wav", ONLINE) == b"content"


def test_certificates_are_checked(secure_server, authority):
    secure_server.pages["/a"] = b"content"
    assert fetch(f"{secure_server.address}/a", ONLINE) == b"content"
    for certificate in (trustme.CA().issue_cert("127.0.0.1"), authority.issue_cert("other.test")):
        with web_server(certificate) as server, pytest.raises(FetchError, match="certificate"):
            fetch(f"{server.address}/a", ONLINE)


def test_five_redirects_are_followed_and_no_more(server):
    server.pages = {f"/{number}": f"/{number + 1}" for number in range(6)} | {"/6": b"content"}
    assert fetch(f"{server.address}/1", ONLINE) == b"content"
    with pytest.raises(FetchError, match="more than 5 times"):
        fetch(f"{server.address}/0", ONLINE)


def test_a_redirect_reaches_neither_a_file_nor_an_unchecked_server(secure_server, server, tmp_path):
    (tmp_path / "a").write_bytes(b"content")
    server.pages["/a"] = (tmp_path / "a").as_uri()
    secure_server.pages["/a"] = f"{server.address}/b"
    for each in (server, secure_server):
        with pytest.raises(FetchError, match="redirected to an address that is not"):
            fetch(f"{each.address}/a", ONLINE)
    assert server.requests == ["/a"]


def test_an_answer_without_end_stops_at_the_limit_of_size(server, monkeypatch):
    def endless(handler):
        handler.wfile.write(b"HTTP/1.0 200 OK\r\n\r\n")
        while True:
            handler.wfile.write(bytes(2**16))

    monkeypatch.setattr(fetching, "MOST_BYTES", 2**20)
    server.pages["/a"] = endless
    with pytest.raises(FetchError, match="limit of 1 MB"):
        fetch(f"{server.address}/a", ONLINE)


def test_a_server_that_drips_stops_at_the_limit_of_time(server):
    finished = threading.Event()

    def drip(handler):
        handler.wfile.write(b"HTTP/1.0 200 OK\r\nSlow: ")
        while not finished.wait(0.02):
            handler.wfile.write(b"x")

    server.pages["/a"] = drip
    with pytest.raises(FetchError, match=r"within 0\.2 s"):
        fetch(f"{server.address}/a", ONLINE, seconds=0.2)
    finished.set()


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        (b"HTTP/1.0 404 secret\r\n\r\nsecret", "status 404"),
        (b"secret\r\n", "did not answer properly"),
        (b"HTTP/1.0 200 OK\r\nContent-Length: 99\r\n\r\nsecret", "before the end"),
        (b"HTTP/1.0 200 OK\r\nContent-Length: 999999999\r\n\r\nsecret", "64 MB"),
    ],
)
def test_a_failure_is_told_without_the_servers_words(server, answer, cause):
    server.pages["/a"] = lambda handler: handler.wfile.write(answer)
    with pytest.raises(FetchError, match=cause) as raised:
        fetch(f"{server.address}/a", ONLINE)
    assert "secret" not in str(raised.value)


def test_a_password_is_not_shown():
    assert shown("ftp://name:password@example.org/a.wav") == "ftp://example.org/a.wav"
