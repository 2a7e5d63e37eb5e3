"""One bounded transfer from the network. Documents reach it only through `fetching`."""

import http.client
import ssl
import threading
import time
import urllib.error
import urllib.request
from concurrent.futures import Future
from string import punctuation
from urllib.parse import quote, urljoin, urlsplit

from prosynth.support.version import __version__

_REDIRECTS = (301, 302, 303, 307, 308)


class DownloadError(Exception):
    """Why a transfer failed, in our own words and never the server's."""


def download(address: str, seconds: float, most_bytes: int, most_redirects: int) -> bytes:
    """What an http:, https: or ftp: address holds, within `seconds` for the whole transfer."""
    deadline = time.monotonic() + seconds
    outcome: Future[bytes] = Future()

    def transfer() -> None:
        try:
            with _open(address, deadline, most_redirects) as response:
                outcome.set_result(_read(response, deadline, most_bytes))
        except Exception as error:
            outcome.set_exception(error)

    # A socket's time-out starts again with each byte, and does not cover looking up the name.
    threading.Thread(target=transfer, daemon=True).start()
    try:
        return outcome.result(seconds)
    except (OSError, EOFError, ValueError, http.client.HTTPException) as error:
        raise DownloadError(_cause(error, seconds)) from None


def _open(address: str, deadline: float, most_redirects: int) -> http.client.HTTPResponse:
    # Not the standard opener, which would read files and follow redirects by its own rules.
    opener = urllib.request.OpenerDirector()
    opener.addheaders = [("User-Agent", f"prosynth/{__version__}")]
    opener.add_handler(urllib.request.ProxyHandler())
    opener.add_handler(urllib.request.UnknownHandler())
    opener.add_handler(urllib.request.HTTPHandler())
    opener.add_handler(urllib.request.HTTPSHandler(context=ssl.create_default_context()))
    opener.add_handler(urllib.request.FTPHandler())
    for _ in range(most_redirects + 1):
        response: http.client.HTTPResponse = opener.open(
            quote(address, safe=punctuation), timeout=_time_left(deadline)
        )
        if response.status in (200, None):
            return response
        response.close()
        if response.status not in _REDIRECTS:
            raise DownloadError(f"the server answered with status {response.status}")
        address = _redirected(address, response.headers.get("Location", ""))
    raise DownloadError(f"it is redirected more than {most_redirects} times")


def _redirected(address: str, location: str) -> str:
    target = urljoin(address, location)
    allowed = ("https",) if urlsplit(address).scheme == "https" else ("http", "https")
    if urlsplit(target).scheme not in allowed:
        raise DownloadError(f"it is redirected to an address that is not {' or '.join(allowed)}")
    return target


def _read(response: http.client.HTTPResponse, deadline: float, most_bytes: int) -> bytes:
    promised = int(response.headers.get("Content-Length") or 0)
    data = bytearray()
    while max(promised, len(data)) <= most_bytes:
        _time_left(deadline)
        if not (chunk := response.read1(2**16)):
            if len(data) < promised:
                raise DownloadError("the server stopped before the end")
            return bytes(data)
        data += chunk
    raise DownloadError(f"it is over the limit of {most_bytes / 2**20:g} MB")


def _time_left(deadline: float) -> float:
    left = deadline - time.monotonic()
    if left <= 0:
        raise TimeoutError
    return left


def _cause(error: object, seconds: float) -> str:
    while isinstance(error, urllib.error.URLError):
        error = error.reason
    if isinstance(error, TimeoutError):
        return f"it did not arrive within {seconds:g} s"
    if isinstance(error, ssl.SSLCertVerificationError):
        return f"the server's certificate is not trusted ({error.verify_message})"
    if isinstance(error, OSError) and error.strerror:
        return error.strerror.lower()
    return "the address is not valid, or the server did not answer properly"
