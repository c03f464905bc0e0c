"""What the end-to-end tests share: the built programs, a scratch folder and the optional data."""

import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(os.environ["GALLAI_SOURCE"])
BUILD = Path(os.environ["GALLAI_BUILD"])
GALLAI = Path(os.environ["GALLAI_BIN"]) / "gallai"
BENCH = Path(os.environ["GALLAI_BIN"]) / "gallai-bench"
SKIPPED = 77


def data_file(name):
    """The path of `name` under GALLAI_DATA. Skips the calling test if it is not there."""
    for folder in os.environ.get("GALLAI_DATA", "").split(":"):
        if folder and (Path(folder) / name).exists():
            return Path(folder) / name
    raise unittest.SkipTest(f"{name} is not in GALLAI_DATA")


def mpirun(ranks):
    """The words that start a program on local ranks, which talk through shared memory alone."""
    return ["mpirun", "--allow-run-as-root", "--oversubscribe", "--bind-to", "none", "-n", ranks,
            "--mca", "pml", "ob1", "--mca", "btl", "self,vader", "--mca", "oob_tcp_if_include",
            "127.0.0.0/8", "--mca", "mpi_yield_when_idle", "1"]


class TestCase(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix="gallai-test-")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def run_program(self, *command, status=0, **options):
        """Runs a command in the scratch folder and checks its exit status (None: any)."""
        options = {"cwd": self.folder, "text": True, "timeout": 600, **options}
        result = subprocess.run([str(word) for word in command], capture_output=True, **options)
        if status is not None:
            self.assertEqual(result.returncode, status, f"{command}\n{result.stderr}")
        return result


def main():
    """Any skip makes CTest list the file as skipped: keep tests that need data in their own."""
    result = unittest.main(exit=False, verbosity=2).result
    if not result.wasSuccessful() or not (result.testsRun or result.skipped):
        sys.exit(1)
    sys.exit(SKIPPED if result.skipped else 0)
