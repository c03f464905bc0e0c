"""The 40 real-network cells of the paper's comparison table, to their printed digits."""

import json
from decimal import Decimal

import testing

SUFFIXES = {"K": 1000, "M": 1000000}


class PaperTable(testing.TestCase):
    def test_every_real_cell(self):
        paper = json.loads((testing.SOURCE / "datasets/paper-values.json").read_text())
        cells = 0
        for network, rows in paper["properties"].items():
            path = testing.data_file(f"{network}.edges")
            found = json.loads(self.run_program(testing.GALLAI, "stats", path, "--json").stdout)
            found["mean_betweenness"] *= 10000
            for column, printed in zip(paper["property_columns"], rows["real"]):
                digits = Decimal(printed.rstrip("KM"))
                ours = Decimal(found[column]) / SUFFIXES.get(printed[-1], 1)
                self.assertEqual(ours.quantize(digits), digits, f"{network} {column}")
                cells += 1
        self.assertEqual(cells, 40)


testing.main()
