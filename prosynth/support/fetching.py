"""The files and addresses that a document names, opened only as far as the user allows.

No message made here quotes anything that a file or a server holds.
"""

import os
import re
import stat
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urljoin, urlsplit

from prosynth.support.errors import ProsynthError

MOST_BYTES = 64 * 2**20
MOST_SECONDS = 20.0
MOST_REDIRECTS = 5

_NETWORK_SCHEMES = ("http", "https", "ftp")
_WINDOWS_PATH = re.compile(r"[A-Za-z]:[\\/]")


class Access(NamedTuple):
    """What a document's references may reach."""

    files: bool = True
    network: bool = False


class FetchError(ProsynthError):
    """A reference that is not allowed or cannot be loaded. The message is the cause alone."""


def folder_uri(folder: Path) -> str:
    """The base against which references are relative to `folder`."""
    return folder.absolute().as_uri().rstrip("/") + "/"


def resolve(reference: str, base: str) -> str:
    """A reference as an absolute URI."""
    reference = reference.strip()
    if _WINDOWS_PATH.match(reference):
        return "file:///" + reference.replace("\\", "/")
    try:
        return urljoin(base, reference)
    except ValueError:
        return reference


def is_remote(uri: str) -> bool:
    return uri.partition(":")[0].lower() in _NETWORK_SCHEMES


def shown(uri: str) -> str:
    """A URI for a message: a file by its path, an address without its password."""
    try:
        return str(_local_path(uri))
    except FetchError:
        return re.sub(r"(?<=//)[^/@]*@", "", uri, count=1)[:200]


def _local_path(uri: str) -> Path:
    try:
        parts = urlsplit(uri)
    except ValueError:
        raise FetchError("this is not a valid address") from None
    if parts.scheme != "file":
        raise FetchError("only file:, http:, https: and ftp: addresses are supported")
    # On Windows a host, or two slashes, would reach the network without leave.
    if parts.netloc not in ("", "localhost") or re.match(r"(?i)(/|\\|%2f|%5c){2}", parts.path):
        raise FetchError("a file: address cannot name another computer")
    from urllib.request import url2pathname

    return Path(url2pathname(parts.path))


def fetch(uri: str, access: Access, seconds: float = MOST_SECONDS) -> bytes:
    """What an absolute URI holds. `seconds` can shorten the time allowed to the network."""
    if not is_remote(uri):
        path = _local_path(uri)
        if not access.files:
            raise FetchError("--no-files forbids a document to name files")
        return _read_file(path)
    if not access.network:
        raise FetchError("the network is used only with --allow-network")
    from prosynth.support.downloading import DownloadError, download

    try:
        return download(uri, min(seconds, MOST_SECONDS), MOST_BYTES, MOST_REDIRECTS)
    except DownloadError as error:
        raise FetchError(str(error)) from None


def edition(uri: str, access: Access) -> float:
    """A number for caches, which changes when a file does, and each minute for an address."""
    if access.files and not is_remote(uri):
        with suppress(FetchError, OSError, ValueError):
            status = _local_path(uri).stat()
            return status.st_mtime_ns + status.st_size
    return time.monotonic() // 60


def _read_file(path: Path) -> bytes:
    try:
        status = path.stat()
        # A pipe or a device might never end.
        if not stat.S_ISREG(status.st_mode):
            raise FetchError("it is not an ordinary file")
        if status.st_size > MOST_BYTES:
            raise FetchError(f"it is over the limit of {MOST_BYTES / 2**20:g} MB")
        with path.open("rb") as stream:
            return stream.read(status.st_size)
    except OSError as error:
        raise FetchError(os.strerror(error.errno or 0).lower()) from None
    except ValueError:
        raise FetchError("this is not a valid file name") from None
