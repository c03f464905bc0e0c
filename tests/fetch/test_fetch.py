"""--fetch against a loopback server that misbehaves in the ways that real ones do."""

import contextlib
import hashlib
import json
import lzma
import subprocess
import threading

import loopback
import testing

PUBLISHED = b"% directed\n3 1\n1 3\n2 1\n2 2\n"
STORED = "0 1\n0 2\n"


def cut_short(handler):
    handler.send(PUBLISHED[:5], length=len(PUBLISHED))


def stall(handler, then=lambda: None):
    cut_short(handler)
    then()
    with contextlib.suppress(ConnectionError):
        handler.rfile.read()


class Fetch(loopback.TestCase):
    def publish(self, name, *replies, content=PUBLISHED, **fields):
        origin = {"path": f"files/{name}", "sha256": hashlib.sha256(content).hexdigest(),
                  "format": "edges", "n": 3, "m": 2, **fields}
        self.serve(name, origin, *(replies or [content]))

    def assert_fails(self, words, requests):
        self.assertIn(words, self.fetch(status=2))
        self.assertEqual(self.cached(), {})
        self.assertEqual(len(self.server.requests), requests)

    def test_every_format_is_stored_alike(self):
        self.publish("a")
        self.publish("b", content=b"3 2\n2 3\n1\n1\n", format="metis")
        self.publish("c", content=b"2.0 1\n1.0 2\n", format="histogram")
        self.fetch()
        self.assertEqual(self.cached(), {"a.edges": STORED, "b.edges": STORED,
                                         "c.hist": "# degree count\n1 2\n2 1\n"})

    def test_graph_tool_files_of_every_width_and_byte_order(self):
        for n in (3, 255, 257, 70000):
            for order in "<>":
                edges = [(v, 0) for v in range(1, n)] + [(0, n - 1), (1, 1)]
                self.publish(f"{n}{ord(order)}", content=loopback.graph_tool_file(n, edges, order),
                             format="gt.xz", n=n, m=n - 1)
        self.fetch()
        self.assertEqual(len(self.cached()), 8)
        for name, origin in self.origins["networks"].items():
            self.assertEqual(self.cached()[f"{name}.edges"],
                             "".join(f"0 {v}\n" for v in range(1, origin["n"])))

    def test_damaged_graph_tool_files_are_refused(self):
        whole = loopback.graph_tool_file(3, [(0, 1), (0, 2)])
        plain = lzma.decompress(whole)
        for content, words in [(whole[:-9], "not a whole xz file"),
                               (lzma.compress(b"1 2\n"), "not version 1"),
                               (lzma.compress(plain[:-12]), "cut short"),
                               (lzma.compress(plain[:8] + b"\xff" * 8 + plain[16:]), "cut short"),
                               (loopback.graph_tool_file(3, [(0, 3)]), "out of range")]:
            self.publish("a", content=content, format="gt.xz")
            self.assert_fails(words, len(self.server.requests) + 1)

    def test_only_what_is_asked_for_and_absent_is_downloaded(self):
        self.publish("a")
        self.publish("b")
        self.fetch("b")
        self.assertIn("b: already in", self.fetch())
        self.assertEqual(self.server.requests, ["/files/b", "/files/a"])
        self.assertIn("choose from a, b", self.fetch("c", status=2))

    def test_a_damaged_copy_is_replaced(self):
        self.publish("a")
        self.write("home/.cache/gallai/a.edges", "0 1\n")
        self.fetch()
        self.assertEqual(self.cached(), {"a.edges": STORED})

    def test_passing_faults_are_retried(self):
        self.publish("a", 503, cut_short, PUBLISHED)
        self.assertEqual(self.fetch().count("trying again"), 2)
        self.assertEqual(self.cached(), {"a.edges": STORED})

    def test_retries_end(self):
        self.publish("a", cut_short)
        self.assert_fails("could not fetch a", 3)

    def test_a_stalled_server_times_out(self):
        self.origins.update(attempts=1, stall_seconds=1)
        self.publish("a", stall)
        self.assert_fails("too slow", 1)

    def test_a_wrong_checksum_keeps_nothing(self):
        self.publish("a", PUBLISHED + b"\n")
        self.assert_fails("wrong checksum", 1)

    def test_a_wrong_size_keeps_nothing(self):
        self.publish("a", n=4)
        self.publish("b", m=3)
        self.assert_fails("has n = 3 and m = 2, not 3 and 3", 2)

    def test_one_that_is_gone_does_not_stop_the_rest(self):
        self.publish("a", 404)
        self.publish("b")
        self.assertIn("404", self.fetch(status=2))
        self.assertEqual(self.server.requests, ["/files/a", "/files/b"])
        self.assertEqual(self.cached(), {"b.edges": STORED})

    def test_redirects_are_followed_but_not_to_files(self):
        local = self.write("local", PUBLISHED)
        self.publish("a", lambda handler: handler.send(b"", status=302, location=local.as_uri()))
        self.assert_fails("file", 1)
        self.publish("a", lambda handler: handler.send(b"", status=302, location="/moved"))
        self.server.replies["/moved"] = [PUBLISHED]
        self.fetch()

    def test_being_killed_keeps_nothing(self):
        started = threading.Event()
        self.publish("a", lambda handler: stall(handler, started.set))
        with subprocess.Popen(self.command(), env=self.environment) as process:
            reached = started.wait(60)
            process.kill()
        self.assertTrue(reached)
        self.assertEqual(self.cached(), {})

    def test_a_sweep_finds_what_was_fetched(self):
        n, m = 1134890, 2987624  # a sweep checks these too
        made_up = f"5 {6 * n - 2 * m}\n6 {2 * m - 5 * n}\n".encode()
        self.publish("YouTube", content=made_up, format="histogram", n=n, m=m)
        self.fetch()
        experiment = {"name": "e", "kernels": ["eg-seq"], "datasets": ["YouTube"]}
        config = self.write("c.json", json.dumps({"repetitions": 1, "experiments": [experiment]}))
        self.run_program(testing.BENCH, "--config", config, "--out", "out", "--no-report",
                         env=self.environment)
        results = json.loads((self.folder / "out/results.json").read_text())
        self.assertEqual(results["datasets"]["YouTube"]["max_degree"], 6)

    def test_the_cache_follows_xdg(self):
        self.publish("a")
        self.environment["XDG_CACHE_HOME"] = str(self.folder / "x/y")
        self.fetch()
        self.assertEqual((self.folder / "x/y/gallai/a.edges").read_text(), STORED)
        self.environment["XDG_CACHE_HOME"] = str(self.write("file", ""))
        self.assertIn("cannot create", self.fetch(status=2))
        self.environment = {}
        self.assertIn("set HOME", self.fetch(status=2))


testing.main()
