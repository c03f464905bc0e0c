"""Builds gallai-bench from the working tree or from a commit, side by side under build/perf."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any, Optional, Union

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
WORK = ROOT / "build/perf"
CORES = len(os.sched_getaffinity(0))

Json = dict[str, Any]


class GateError(Exception):
    """The gate cannot give a verdict."""


def environment() -> dict[str, str]:
    """Without what would make one person's builds or inputs differ from another's."""
    personal = ("GALLAI_", "OMP_", "GOMP_", "CFLAGS", "CPPFLAGS", "LDFLAGS", "VALGRIND_OPTS",
                "MALLOC_", "GLIBC_TUNABLES")
    kept = {name: value for name, value in os.environ.items() if not name.startswith(personal)}
    return {**kept, "XDG_CACHE_HOME": str(WORK / "no-networks")}


def last_lines(text: str) -> str:
    return "\n".join(text.strip().splitlines()[-25:])


def run(*command: Union[str, Path]) -> str:
    result = subprocess.run(command, cwd=ROOT, env=environment(), stdin=subprocess.DEVNULL,
                            capture_output=True, text=True, errors="replace")
    if result.returncode != 0:
        raise GateError(f"{' '.join(map(str, command))} failed:\n"
                        + last_lines(result.stdout + result.stderr))
    return result.stdout.strip()


def read_json(path: Path) -> Json:
    try:
        document: Json = json.loads(path.read_bytes())
    except ValueError as error:
        raise GateError(f"{path}: not valid JSON: {error}") from error
    return document


def fresh_folder(name: str) -> Path:
    shutil.rmtree(WORK / name, ignore_errors=True)
    (WORK / name).mkdir()
    return WORK / name


def find_commit(revision: str) -> Optional[str]:
    try:
        return run("git", "rev-parse", "--verify", "--end-of-options", f"{revision}^{{commit}}")
    except GateError:
        return None


def require_commit(revision: str) -> str:
    commit = find_commit(revision)
    if not commit:
        raise GateError(f"'{revision}' is not a commit here, so there is nothing to compare with; "
                        "if the clone is shallow, run git fetch --unshallow")
    return commit


def before_latest_change() -> str:
    return "HEAD" if run("git", "status", "--porcelain", "--untracked-files=no") else "HEAD^"


def build(source: Path, folder: Path, what: str) -> Path:
    print(f"perf-check: building {what}", file=sys.stderr)
    if not (folder / "bin/gallai-bench").exists():
        # -z now binds symbols at start-up, so that a kernel's first call is not charged for it.
        run("cmake", "-S", source, "-B", folder, "-DCMAKE_BUILD_TYPE=Release",
            "-DGALLAI_BUILD_CLI=OFF", "-DCMAKE_EXE_LINKER_FLAGS=-Wl,-z,now")
    run("cmake", "--build", folder, "--target", "gallai-bench", "--parallel", str(CORES))
    return folder / "bin/gallai-bench"


def build_working_tree() -> Path:
    return build(ROOT, WORK / "tree/build", "the working tree")


def build_commit(commit: str) -> Path:
    """The latest base is kept, so comparing with it again builds nothing."""
    folder = WORK / "base"
    if (folder / commit).exists():
        return folder / "build/bin/gallai-bench"
    fresh_folder("base")
    (folder / "source").mkdir()
    run("git", "archive", "--output", folder / "source.tar", commit)
    run("tar", "-xf", folder / "source.tar", "-C", folder / "source")
    try:
        bench = build(folder / "source", folder / "build", commit[:12])
    except GateError as error:
        raise GateError(f"{commit[:12]} cannot be the base: {error}") from error
    (folder / commit).touch()
    return bench


def bench_command(bench: Path, config: Json, folder: Path) -> list[str]:
    """Measures `config` into folder/out."""
    folder.mkdir()
    (folder / "config.json").write_text(json.dumps(config))
    return [str(bench), "--config", str(folder / "config.json"), "--out", str(folder / "out"),
            "--no-report"]
