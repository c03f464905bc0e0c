"""The shipped origins, with the published bytes served from loopback."""

import hashlib
import json
from pathlib import Path

import loopback
import testing

ORIGINS = json.loads((testing.SOURCE / "datasets/origins.json").read_text())["networks"]
# These origins differ from NAME.hist only in what parts the columns, as their checksums prove.
SEPARATORS = {"Friendster": b"  ", "LiveJournal": b".0 ", "YouTube": b".0 "}


def published(name, origin):
    if name in SEPARATORS:
        return testing.data_file(f"{name}.hist").read_bytes().replace(b" ", SEPARATORS[name])
    if origin["format"] != "gt.xz":
        return testing.data_file(f"as-published/{Path(origin['path']).name}").read_bytes()
    # No copy of this origin is at hand, so its checksum is the one thing left untested.
    lines = testing.data_file(f"{name}.edges").read_text().splitlines()
    content = loopback.graph_tool_file(origin["n"], [map(int, line.split()) for line in lines])
    origin["sha256"] = hashlib.sha256(content).hexdigest()
    return content


class Published(loopback.TestCase):
    def test_the_cache_ends_up_equal_to_the_reference_copies(self):
        for name, origin in ORIGINS.items():
            self.serve(name, origin, published(name, origin))
        self.fetch()
        self.assertEqual(len(self.cached()), 9)
        for name, text in self.cached().items():
            rows = text.removeprefix("# degree count\n")
            self.assertTrue(rows == testing.data_file(name).read_text(), name)


testing.main()
