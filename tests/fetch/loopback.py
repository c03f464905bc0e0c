"""A copy of gallai-bench whose origins are on a loopback server, and so never the real ones."""

import http.server
import json
import lzma
import shutil
import struct
import threading

import testing


def graph_tool_file(n, edges, order="<"):
    width = "B" if n < 256 else "H" if n < 65536 else "I"
    neighbours = [[] for _ in range(n)]
    for u, v in edges:
        neighbours[u].append(v)
    head = "⛾ gt".encode() + struct.pack(f"{order}B?Q4s?Q", 1, order == ">", 4, b"note", True, n)
    lists = (struct.pack(f"{order}Q{len(own)}{width}", len(own), *own) for own in neighbours)
    return lzma.compress(head + b"".join(lists) + bytes(8), preset=0)


class Handler(http.server.BaseHTTPRequestHandler):
    def do_GET(self):
        """A path's replies are given in turn, the last for ever: bytes, a status or a function."""
        self.server.requests.append(self.path)
        replies = self.server.replies[self.path]
        reply = replies.pop(0) if len(replies) > 1 else replies[0]
        if isinstance(reply, bytes):
            self.send(reply)
        elif isinstance(reply, int):
            self.send_error(reply)
        else:
            reply(self)

    def send(self, body, length=None, status=200, location=None):
        self.send_response(status)
        self.send_header("Content-Length", str(length or len(body)))
        if location:
            self.send_header("Location", location)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *arguments):
        pass


class TestCase(testing.TestCase):
    def setUp(self):
        super().setUp()
        self.server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        self.server.replies, self.server.requests = {}, []
        threading.Thread(target=self.server.serve_forever, args=[0.01]).start()
        self.addCleanup(self.server.server_close)
        self.addCleanup(self.server.shutdown)
        (self.folder / "bin").mkdir()
        self.bench = shutil.copy(testing.BENCH, self.folder / "bin")
        self.environment = {"HOME": str(self.folder / "home")}
        self.cache = self.folder / "home/.cache/gallai"
        self.origins = {"server": f"http://127.0.0.1:{self.server.server_port}", "attempts": 3,
                        "stall_seconds": 60, "pause_seconds": 0.01, "networks": {}}

    def serve(self, name, origin, *replies):
        self.origins["networks"][name] = origin
        self.server.replies["/" + origin["path"]] = list(replies)

    def command(self, *names):
        self.write("share/gallai/datasets/origins.json", json.dumps(self.origins))
        return [self.bench, "--fetch", *names]

    def fetch(self, *names, status=0):
        result = self.run_program(*self.command(*names), env=self.environment, status=status)
        return result.stdout + result.stderr

    def cached(self):
        return {path.name: path.read_text() for path in self.cache.iterdir()}
