"""The 40 values that the paper prints for its real networks. Needs their edge lists."""

import os

import testing
from study_case import StudyCase
from synthetic import SMALL


class RealNetworks(StudyCase):
    def test_all_40_cells_agree_to_the_printed_digits(self):
        for name in SMALL:
            testing.data_file(f"{name}.edges")
        self.run_study({"graphs": 1, "weight_samples": 2}, data=os.environ["GALLAI_DATA"])
        cells = [row for row in self.table("comparison-cells") if row["model"] == "real"]
        self.assertEqual([row["verdict"] for row in cells], ["reproduced"] * 40)
        verdicts = self.verdicts()
        self.assertEqual(verdicts["The sizes of the generator's five networks."], "reproduced")
        self.assertEqual(len(self.figure_blocks("clustering")), 3)

        hubs = self.results()["study"]["networks"]["GooglePlus"]
        self.assertGreater(hubs["sis"][0]["triangles"], 1.4 * hubs["swap"][0]["triangles"])
        self.assertLess(hubs["sis_sorted"][0]["diameter"], hubs["sis"][0]["diameter"])


if __name__ == "__main__":
    testing.main()
