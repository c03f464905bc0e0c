"""The shipped degree tables and the manifest agree with the real files."""

import collections
import os

import testing
from sweeps import SweepTest, config


class RealData(SweepTest):
    def test_the_degree_tables_are_those_of_the_edge_lists(self):
        tables = list((testing.SOURCE / "datasets").glob("*.hist"))
        self.assertEqual(len(tables), 5)
        for table in tables:
            ends = testing.data_file(table.stem + ".edges").read_text().split()
            degrees = collections.Counter(ends)
            rows = [line.split() for line in table.read_text().splitlines() if line[0] != "#"]
            self.assertEqual({int(degree): int(count) for degree, count in rows},
                             collections.Counter(degrees.values()))

    def test_real_files_take_the_place_of_stand_ins(self):
        durfee = {"LiveJournal": 980, "YouTube": 547, "Catster": 1204, "USPowerGrid": 13}
        for name in ("LiveJournal.hist", "YouTube.hist", "Catster.hist", "USPowerGrid.edges"):
            testing.data_file(name)
        document = config(["eg-fast"], list(durfee)[:3])
        document["experiments"].append(
            {"name": "graph", "kernels": ["swap"], "datasets": ["USPowerGrid"]})
        results = self.sweep(document, env={"GALLAI_DATA": os.environ["GALLAI_DATA"]})
        self.assertEqual({name: (data["origin"], data["durfee"])
                          for name, data in results["datasets"].items()},
                         {name: ("real", value) for name, value in durfee.items()})
        self.assertEqual(results["runs"][-1]["graph"], "real")


testing.main()
