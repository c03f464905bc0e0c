"""--history: the order of the commits, what is left out, and the figures."""

import csv
from xml.etree import ElementTree

import testing
from made_up import HOSTILE, results, run, times


class History(testing.TestCase):
    def add(self, name, commit, time, *runs, cpu="ours", **fields):
        context = {"commit": commit * 40, "commit_time": f"2024-03-01T{time}", "cpu": cpu}
        self.write(f"runs/{name}", results(*runs, context=context, **fields))

    def plot(self, *flags):
        output = self.run_program(testing.BENCH, "--history", "runs", *flags).stdout
        with open(self.folder / "runs/history/history.csv") as table:
            return output, [(row["commit"][:1], float(row["median_seconds"]))
                            for row in csv.DictReader(table)]

    def texts(self, name):
        figure = ElementTree.parse(self.folder / "runs/history" / name)
        return [text.strip() for text in figure.getroot().itertext()]

    def test_commits_are_in_order_of_time_across_zones(self):
        self.add("1/results.json", "c", "08:00:00-05:00", run(times(4)))
        self.add("2/results.json", "a", "20:00:00+09:00", run(times(2)))
        self.add("3.json", "b", "12:00:00Z", run(times(3)), run([], kernel="x", status="crashed"))
        self.write("runs/config.json", '{"experiments": []}')
        output, points = self.plot()
        self.assertEqual(points, [("a", 2), ("b", 3), ("c", 4)])
        self.assertIn("Left out runs/config.json", output)
        data = (self.folder / "runs/history/01-e-k-1.dat").read_text().split("\n")[1:4]
        self.assertEqual([line.split()[:2] for line in data],
                         [["0", "1"], ["1", "1.5"], ["2", "2"]])
        self.assertLessEqual({"aaaaaaa", "ccccccc", "d: 2.00 s"}, set(self.texts("01-e-k-1.svg")))

    def test_other_machines_and_data_are_left_out_unless_forced(self):
        self.add("a.json", "a", "01:00:00Z", run(), cpu="theirs")
        self.add("b.json", "b", "02:00:00Z", run(edge_limit=5))
        self.add("c.json", "c", "03:00:00Z", run())
        output, points = self.plot()
        self.assertEqual(points, [("c", 1)])
        self.assertRegex(output, "a.json: another machine")
        self.assertRegex(output, "b.json: .*edge limit")
        self.assertEqual(len(self.plot("--force")[1]), 3)
        self.assertIn("Forced", " ".join(self.texts("01-e-k-1.svg")))

    def test_hostile_names_stay_text(self):
        self.add("a.json", "`", "01:00:00Z", run(dataset=HOSTILE, kernel="=../k"), cpu=HOSTILE)
        self.plot()
        self.assertEqual(list(self.folder.rglob("pwned")), [])
        self.assertIn("`touch pwned`<script>", " ".join(self.texts("01-e-k-1.svg")))
        self.assertNotIn(",=", (self.folder / "runs/history/history.csv").read_text())

    def test_nothing_to_plot_is_an_error(self):
        self.write("empty/notes.txt", "")
        self.write("failed/r.json", results(run([], status="crashed")))
        for folder, words in [("absent", "No such file"), ("empty", "no results file"),
                              ("failed", "no verified run"), ("failed/r.json", "takes a folder")]:
            refusal = self.run_program(testing.BENCH, "--history", folder, status=2)
            self.assertIn(words, refusal.stderr)


testing.main()
