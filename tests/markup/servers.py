"""Servers on the loopback address, for the tests that need a network."""

import socket
import socketserver
import ssl
import threading
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer


class _Web(BaseHTTPRequestHandler):
    """A page is bytes, an address to redirect to, or a function that answers for itself."""

    def do_GET(self):
        self.server.requests.append(self.path)
        page = self.server.pages.get(self.path)
        if callable(page):
            with suppress(OSError):
                page(self)
        elif page is None:
            self.send_error(404, "server's secret")
        elif isinstance(page, str):
            self.send_response(302)
            self.send_header("Location", page)
            self.end_headers()
        else:
            self.send_response(200)
            self.send_header("Content-Length", len(page))
            self.end_headers()
            self.wfile.write(page)

    def log_message(self, *_):
        pass


class _FileTransfer(socketserver.StreamRequestHandler):
    """Just enough FTP for one passive download."""

    def handle(self):
        self.wfile.write(b"220 ready\r\n")
        with socket.create_server(("127.0.0.1", 0)) as listener:
            port = divmod(listener.getsockname()[1], 256)
            for line in self.rfile:
                verb, _, name = line.decode().strip().partition(" ")
                if verb == "PASV":
                    self.wfile.write(b"227 passive (127,0,0,1,%d,%d)\r\n" % port)
                elif verb == "RETR":
                    self.wfile.write(b"150 sending\r\n")
                    with listener.accept()[0] as channel:
                        channel.sendall(self.server.pages[f"/{name}"])
                    self.wfile.write(b"226 sent\r\n")
                else:
                    self.wfile.write(b'257 "/"\r\n' if verb == "PWD" else b"200 done\r\n")


@contextmanager
def _serving(server, scheme):
    server.pages, server.requests, server.daemon_threads = {}, [], True
    server.address = f"{scheme}://127.0.0.1:{server.server_address[1]}"
    threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
    try:
        yield server
    finally:
        server.shutdown()
        server.server_close()


def web_server(certificate=None):
    server = ThreadingHTTPServer(("127.0.0.1", 0), _Web)
    if certificate:
        context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
        certificate.configure_cert(context)
        server.socket = context.wrap_socket(server.socket, server_side=True)
    return _serving(server, "https" if certificate else "http")


def ftp_server():
    return _serving(socketserver.ThreadingTCPServer(("127.0.0.1", 0), _FileTransfer), "ftp")
