"""The verdicts follow the stated rules, on made-up studies either side of each."""

import json
import math

import testing
from synthetic import ReportCase, amdahl, dataset, results, run

PAPER = json.loads((testing.SOURCE / "datasets/paper-values.json").read_text())
UNITS = {"K": 1e3, "M": 1e6, "B": 1e9}
UNTESTED = "cannot be tested here"


def value_of(printed):
    return float(printed.rstrip("KMB")) * UNITS.get(printed[-1], 1)


def as_printed(graphs=20):
    """A study in which every graph has exactly the paper's values."""
    networks = {}
    for name, rows in PAPER["properties"].items():
        networks[name] = {}
        for model, row in {**rows, "sis_sorted": rows["sis"],
                           "swap_accepted": rows["swap"]}.items():
            graph = dict(zip(PAPER["property_columns"], map(value_of, row)))
            graph["mean_betweenness"] /= 1e4
            networks[name][model] = [dict(graph) for _ in range(1 if model == "real" else graphs)]
    return networks


class Verdicts(ReportCase):
    def claim(self, words):
        [row] = [row for row in self.table("verdicts") if words in row["Claim"]]
        return row["Verdict"], row["Finding"]

    def cells(self):
        return {(row["network"], row["model"], row["property"]): row["verdict"]
                for row in self.table("comparison-cells")}

    def test_the_papers_own_values_are_reproduced(self):
        self.draw(results([], study={"networks": as_printed()}))
        self.assertEqual(list(self.cells().values()), ["reproduced"] * 200)
        self.assertEqual(self.claim("five real networks"), ("reproduced", "40 of 40 values agree."))
        self.assertEqual(self.claim("very close")[0], "reproduced")
        self.assertEqual(len(self.table("comparison")), 15)

    def test_a_real_network_must_round_to_the_printed_value(self):
        for triangles, wanted in ((2314999, "reproduced"), (2315001, "differs")):
            networks = as_printed()
            networks["Facebook"]["real"][0]["triangles"] = triangles
            self.draw(results([], study={"networks": networks}))
            self.assertEqual(self.claim("five real networks")[0], wanted)

    def test_a_random_row_is_allowed_three_standard_errors(self):
        deviation = 10 * math.sqrt(20 / 19)
        tolerance = 0.5 + 3 * deviation * math.sqrt(1 / 20 + 1 / 20)
        for shift, wanted in ((0.99, "reproduced"), (1.01, "differs"), (-1.01, "differs")):
            networks = as_printed()
            for index, graph in enumerate(networks["CM-Collab"]["sis"]):
                graph["triangles"] += shift * tolerance + 10 * (-1) ** index
            self.draw(results([], study={"networks": networks}))
            self.assertEqual(self.cells()["CM-Collab", "sis", "triangles"], wanted)
        self.assertIn("261.7 ±10.3 against 272 (−3.8%)", self.claim("from the paper's")[1])

    def test_what_was_not_measured_is_never_reproduced(self):
        networks = as_printed(graphs=4)
        networks["Java-CD"] = {"edge_list": False}
        networks["Facebook"]["real"][0]["maximal_cliques"] = None
        self.draw(results([], study={"networks": networks}))
        cells = self.cells()
        self.assertEqual(cells["Facebook", "sis", "diameter"], f"{UNTESTED} (too few graphs)")
        self.assertEqual(cells["Java-CD", "swap", "diameter"], f"{UNTESTED} (needs --fetch)")
        self.assertEqual(cells["Facebook", "real", "maximal_cliques"], f"{UNTESTED} (needs igraph)")
        self.assertEqual(self.claim("five real networks")[0], UNTESTED)

    def test_a_speedup_is_judged_only_at_the_papers_scale(self):
        def verdict(threads, cores, speedup, origin="real", **fields):
            runs = [run("eg", "eg-par", "Friendster", 1, 1, **fields),
                    run("eg", "eg-par", "Friendster", threads, 1 / speedup,
                        oversubscribed=threads > cores, **fields)]
            self.draw(results(runs, cores, study={}, datasets={"Friendster": dataset(origin)}))
            return self.claim("23× faster")

        self.assertEqual(verdict(32, 32, 23.2)[0], "reproduced")
        outcome, finding = verdict(32, 32, 11.5)
        self.assertEqual(outcome, "differs")
        self.assertIn("−50%", finding)
        self.assertEqual(verdict(32, 2, 23)[0], UNTESTED)
        self.assertEqual(verdict(32, 32, 23, origin="stand-in")[0], UNTESTED)
        self.assertEqual(verdict(32, 32, 23, edge_limit=50)[0], UNTESTED)
        outcome, finding = verdict(2, 2, 1 / amdahl(2, 0.25))
        self.assertEqual(outcome, UNTESTED)
        self.assertIn("an efficiency of 80%. The paper's efficiency is 72%", finding)

    def test_a_stand_in_confirms_nothing(self):
        built = dataset("stand-in", n=65608366, m=1806067135, durfee=2959)
        for origin, wanted in (("stand-in", "? 2959"), ("real", "≈ 2959")):
            self.draw(results([], study={}, datasets={"Friendster": {**built, "origin": origin}}))
            self.assertIn(wanted, self.table("erdos-gallai-datasets")[0]["Corrected Durfee"])

    def test_the_manifest_rounds_to_the_same_values(self):
        manifest = json.loads((testing.SOURCE / "datasets/manifest.json").read_text())["networks"]
        for name, row in {**PAPER["generator_datasets"], **PAPER["erdos_gallai_datasets"]}.items():
            for key, printed in zip(("n", "m", "mean_degree", "durfee"), row):
                half_step = value_of(printed.translate(str.maketrans("123456789", "0" * 9))
                                     .rstrip("KMB") + ("5" if "." in printed else ".5"))
                self.assertAlmostEqual(manifest[name]["paper"][key], value_of(printed),
                                       delta=half_step * UNITS.get(printed[-1], 1), msg=name)


if __name__ == "__main__":
    testing.main()
