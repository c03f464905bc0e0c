"""The timed level: two builds take turns, sample by sample, so that both see the same machine."""

import json
import random
import subprocess
from collections import Counter
from contextlib import ExitStack
from pathlib import Path
from typing import Optional

from builds import (HERE, GateError, Json, before_latest_change, bench_command, build_commit,
                    build_working_tree, environment, fresh_folder, last_lines, read_json,
                    require_commit)
from output import Output

# The repetitions of each round, as multiples of the config's. Later rounds run only the suspects.
ROUNDS = (1, 2, 3, 4)
# An inconclusive finding is a suspect if it looks this much worse.
SUSPICIOUS = 1.04


def await_turn(process: "subprocess.Popen[str]") -> bool:
    """Waits until the harness is about to take a sample. False once it has finished."""
    assert process.stdout
    return any(line == "ready\n" for line in process.stdout)


def take_sample(process: "subprocess.Popen[str]") -> bool:
    assert process.stdin
    print(file=process.stdin, flush=True)
    return await_turn(process)


def measure_in_turns(benches: list[Path], config: Json, folders: list[Path]) -> None:
    with ExitStack() as stack:
        processes = []
        for bench, folder in zip(benches, folders):
            command = [*bench_command(bench, config, folder), "--lockstep"]
            process = stack.enter_context(subprocess.Popen(
                command, env=environment(), stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                stderr=stack.enter_context(open(folder / "log", "w")), text=True))
            stack.callback(process.kill)
            processes.append(process)
        waiting = [process for process in processes if await_turn(process)]
        while waiting:
            random.shuffle(waiting)  # whatever going first is worth, it favours neither build
            waiting = [process for process in waiting if take_sample(process)]
        for process, bench, folder in zip(processes, benches, folders):
            if process.wait() not in (0, 1):
                raise GateError(f"{bench} cannot run ci/perf/timed.json:\n"
                                + last_lines((folder / "log").read_text()))


def compare(bench: Path, folders: list[Path], form: str) -> str:
    result = subprocess.run([bench, "--compare", *(folder / "out" for folder in folders),
                             "--paired", "--format", form], capture_output=True, text=True)
    if not result.stdout:
        raise GateError(last_lines(result.stderr))
    return result.stdout


def name_of(finding: Json) -> str:
    return "{measure} of {kernel} on {dataset}, threads {threads}".format(**finding)


def is_suspect(finding: Json) -> bool:
    if finding["verdict"] == "noisy":
        worse = finding["ratio"] if finding["measure"] == "time" else 1 / finding["ratio"]
        return bool(worse >= SUSPICIOUS)
    return finding["verdict"] in ("regression", "too-few-samples")


def run_round(benches: list[Path], config: Json, folder: Path, output: Output) -> list[Json]:
    folder.mkdir()
    folders = [folder / "old", folder / "new"]
    measure_in_turns(benches, config, folders)
    output.say(compare(benches[1], folders, "text"), compare(benches[1], folders, "markdown"))
    findings: list[Json] = json.loads(compare(benches[1], folders, "json"))["findings"]
    if not findings or any(finding["verdict"] == "new" for finding in findings):
        raise GateError("the base did not measure every run, so they cannot all be compared")
    return findings


def check(revision: Optional[str], output: Output) -> int:
    commit = require_commit(before_latest_change() if revision is None else revision)
    benches = [build_commit(commit), build_working_tree()]
    config = read_json(HERE / "timed.json")
    parent = fresh_folder("timed")
    experiments = config["experiments"]
    latest: dict[str, Json] = {}
    strikes: Counter[str] = Counter()
    for number, multiple in enumerate(ROUNDS, 1):
        repetitions = multiple * config["repetitions"]
        output.say(f"Round {number}: the working tree (new) against {commit[:12]} (old), "
                   f"{repetitions} samples each{', suspects only' if number > 1 else ''}.")
        findings = run_round(benches, {**config, "experiments": experiments,
                                       "repetitions": repetitions}, parent / str(number), output)
        latest.update((name_of(finding), finding) for finding in findings)
        strikes.update(name_of(one) for one in findings if one["verdict"] == "regression")
        failures = [name_of(one) for one in findings
                    if one["verdict"] == "failed" or strikes[name_of(one)] > 1]
        if failures:
            output.say("Gate failed: " + "; ".join(failures) + ".")
            return 1
        suspects = [finding for finding in findings if is_suspect(finding)]
        if not suspects:
            noisy = sum(finding["verdict"] == "noisy" for finding in latest.values())
            output.say(f"Gate found no regression, but {noisy} of {len(latest)} measures were too "
                       "noisy to rule one out." if noisy else "Gate passed.")
            return 0
        experiments = [experiment for experiment in experiments
                       if any(one["experiment"] == experiment["name"] for one in suspects)]
    output.say("Gate inconclusive; try a quieter machine. Neither confirmed nor cleared: "
               + "; ".join(map(name_of, suspects)) + ".")
    return 2
