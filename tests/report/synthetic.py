"""Made-up results files, for machines and failures that the tests cannot have, and a reader of
the report that is drawn from them."""

import csv
import json
import xml.etree.ElementTree as ElementTree

import testing

SPREAD = [0.97, 0.98, 0.99, 0.995, 1.0, 1.005, 1.01, 1.02, 1.03]
SMALL = ["Facebook", "GooglePlus", "USPowerGrid", "Java-CD", "CM-Collab"]
LARGE = ["Friendster", "Twitter", "LA", "NY", "LiveJournal", "SmallWorld"]


def run(experiment, kernel, dataset, threads, median, **fields):
    return {"experiment": experiment, "kernel": kernel, "dataset": dataset, "threads": threads,
            "family": "gen", "role": "paper", "status": "ok", "verified": True, "items": 1000,
            "item": "edge", "seconds": [median * factor for factor in SPREAD], **fields}


def dataset(origin="real", **fields):
    return {"n": 1000, "m": 5000, "max_degree": 50, "durfee": 9, "graphical": True,
            "checksum": "0" * 64, "credit": "made up", "origin": origin, **fields}


def results(runs, cores=2, **fields):
    datasets = {entry["dataset"]: dataset() for entry in runs}
    datasets.update(fields.pop("datasets", {}))
    return {"schema": 1, "complete": True, "config": {}, "datasets": datasets, "runs": runs,
            "context": {"cpu": "Imaginary CPU", "cores_allowed": cores}, **fields}


def amdahl(threads, serial):
    return serial + (1 - serial) / threads


def sweep(threads, cores):
    """The paper's two experiments; the generator's serial share is 1% on Facebook."""
    runs = []
    for family, names, fields in (("gen", SMALL, {"edge_limit": 50}), ("eg", LARGE, {})):
        for index, name in enumerate(names):
            base = 0.4 / 1.9 ** index
            runs.append(run(family, f"{family}-seq", name, 1, 1.2 * base, **fields))
            runs += [run(family, f"{family}-par", name, count,
                         base * amdahl(min(count, cores), 0.01 * (index + 1)),
                         baseline_kernel=f"{family}-seq", oversubscribed=count > cores, **fields)
                     for count in threads]
    return results(runs, cores, datasets={name: dataset("stand-in") for name in LARGE[1:4]})


class ReportCase(testing.TestCase):
    def draw(self, document, status=0, **options):
        path = self.write("results.json", json.dumps(document))
        return self.run_program(testing.BENCH, "--report", path, status=status, **options)

    def page(self):
        return (self.folder / "report.html").read_text()

    def table(self, name):
        with open(self.folder / "tables" / f"{name}.csv", newline="") as file:
            return list(csv.DictReader(file))

    def figures(self):
        return sorted(path.stem for path in (self.folder / "figures").glob("*.svg"))

    def figure_texts(self, name):
        tree = ElementTree.parse(self.folder / "figures" / f"{name}.svg")
        return ["".join(element.itertext()).strip().replace("\u200b", "")
                for element in tree.iter("{http://www.w3.org/2000/svg}text")]

    def figure_blocks(self, name):
        """The numbers of each data block."""
        text = (self.folder / "figures" / f"{name}.dat").read_text()
        return [[[float(word) for word in line.split('"')[0].split()]
                 for line in block.splitlines() if line and not line.startswith("#")]
                for block in text.split("\n\n\n")]
