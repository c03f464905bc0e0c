"""Runs a study through gallai-bench, beside the least possible timed experiment."""

import json
import os

import testing
from synthetic import ReportCase

EXPERIMENT = {"name": "least", "kernels": ["eg-seq"], "datasets": ["USPowerGrid"], "threads": [1],
              "warmup": 0, "repetitions": 1, "min_sample_seconds": 0}


class StudyCase(ReportCase):
    def bench(self, *arguments, data="", status=0):
        environment = {**os.environ, "GALLAI_DATA": str(data), "XDG_CACHE_HOME": str(self.scratch)}
        return self.run_program(testing.BENCH, *arguments, env=environment, status=status,
                                cwd=self.scratch)

    def setUp(self):
        super().setUp()
        self.scratch = self.folder

    def run_study(self, settings, out="out", **options):
        """Afterwards `folder` is the run's output."""
        config = self.scratch / "config.json"
        config.write_text(json.dumps({"experiments": [EXPERIMENT], "study": settings}))
        self.folder = self.scratch / out
        return self.bench("--config", config, "--out", self.folder, **options)

    def results(self):
        return json.loads((self.folder / "results.json").read_text())

    def verdicts(self):
        return {row["Claim"]: row["Verdict"] for row in self.table("verdicts")}
