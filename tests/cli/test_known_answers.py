"""Inputs whose answers are known exactly; on most, some other library hung, erred or was biased."""

import json
import math
from collections import Counter, defaultdict
from itertools import combinations_with_replacement

import networkx
from scipy import stats

import testing
from command_case import CommandCase, canonical, parse_samples

SIGNIFICANCE = 1e-4
SMALL = [([3, 3, 2, 2, 2], 7), ([1, 2, 2, 1], 2), ([3, 2, 2, 2, 1], 6), ([3] * 6, 70),
         ([2, 2, 3, 1, 7, 2, 5, 3, 5], 215)]
LARGE = [([4, 6, 6, 5, 2, 1, 3, 8, 4, 1, 4], 117697), ([3] * 8, 19355), ([3] * 10, 11180820),
         ([3] * 12, 11555272575), ([3] * 20, 976273961160363172131825)]  # OEIS A002829
RIGID = [7, 3, 1, 1, 1, 2, 1, 2]
CHESAPEAKE = [7, 8, 5, 1, 1, 2, 8, 10, 4, 2, 4, 5, 3, 6, 7, 3, 2, 7, 6, 1, 2, 9, 6, 1, 3, 4, 6, 3,
              3, 3, 2, 4, 4]


class Check(CommandCase):
    def verdict(self, degrees):
        return self.on(degrees, "check", status=1).stdout

    def test_odd_sum(self):
        self.assertIn("the sum of the degrees, 3, is odd", self.verdict([1, 1, 1]))

    def test_degree_too_large(self):
        self.assertIn("degree 4 of vertex 0 exceeds n - 1 = 3", self.verdict([4, 3, 2, 1]))
        self.assertIn("degree 3 of vertex 2 exceeds n - 1 = 2", self.verdict([1, 2, 3]))
        self.assertIn("fails at k = 1: 2 > 0", self.verdict([2, 0, 0]))

    def test_inequality(self):
        self.assertIn("inequality fails at k = 1: 4 > 3", self.verdict([4, 2, 2, 2, 0]))
        self.assertIn("inequality fails at k = 2: 6 > 5", self.verdict([1, 3, 3, 3]))

    def test_corrected_durfee_number(self):
        self.assertIn("corrected Durfee number 3", self.on([3, 2, 2, 2, 1], "check").stdout)

    def test_every_short_sequence(self):
        for n, expected in enumerate([1, 2, 4, 11, 31, 102], start=1):  # OEIS A004251
            graphical = 0
            for degrees in combinations_with_replacement(range(n), n):
                if sum(degrees) % 2 == 0:
                    result = self.on(degrees, "check", "--json", status=None)
                    answer = json.loads(result.stdout)
                    self.assertEqual(result.returncode, 0 if answer["graphical"] else 1)
                    self.assertEqual(answer["corrected_durfee"],
                                     sum(d >= j for j, d in enumerate(reversed(degrees))))
                    graphical += answer["graphical"]
            self.assertEqual(graphical, expected)


class Generate(CommandCase):
    def draw(self, degrees, samples, *words):
        result = self.on(degrees, "generate", "--samples", samples, "--seed", 1, *words)
        graphs = [canonical(edges) for edges in parse_samples(result.stdout)]
        self.assertEqual(len(graphs), samples)
        for graph in set(graphs):
            self.assert_realises(graph, degrees)
        return graphs

    def assert_uniform(self, graphs, expected):
        counts = Counter(graphs)
        self.assertEqual(len(counts), expected)
        self.assertGreater(stats.chisquare(list(counts.values())).pvalue, SIGNIFICANCE)

    def test_sis_is_uniform_once_weighted(self):
        """The sum of a graph's weights estimates the number of samples, whichever graph it is."""
        samples = 20000
        for degrees, expected in SMALL:
            graphs = self.draw(degrees, samples, "--report", "report.json")
            weights = defaultdict(list)
            for graph, log_weight in zip(graphs, self.load("report.json")["log_weights"]):
                weights[graph].append(math.exp(log_weight))
            self.assertEqual(len(weights), expected)
            sums = [(sum(each), sum(w * w for w in each)) for each in weights.values()]
            mean = sum(total / square for total, square in sums) / sum(1 / s for _, s in sums)
            statistic = sum((total - mean) ** 2 / square for total, square in sums)
            self.assertGreater(stats.chi2.sf(statistic, expected - 1), SIGNIFICANCE, degrees)

    def test_sis_is_not_uniform_unweighted(self):
        counts = Counter(self.draw([3, 3, 2, 2, 2], 20000))
        self.assertLess(stats.chisquare(list(counts.values())).pvalue, SIGNIFICANCE)

    def test_switch_is_uniform(self):
        for degrees, expected in SMALL:
            self.assert_uniform(self.draw(degrees, 4000, "--method", "switch"), expected)

    def test_tree_is_uniform(self):
        for degrees in [1, 2, 2, 1], [3, 2, 2, 1, 1, 1], [1, 3, 1, 3, 2, 1, 1, 2]:
            trees = math.factorial(len(degrees) - 2)
            trees //= math.prod(math.factorial(degree - 1) for degree in degrees)
            graphs = self.draw(degrees, 8000, "--method", "tree")
            self.assert_uniform(graphs, trees)
            for graph in set(graphs):
                self.assertTrue(networkx.is_tree(networkx.from_edgelist(map(tuple, graph))))

    def test_no_tree(self):
        for degrees in [2, 2, 2], [2, 2, 2, 0]:
            result = self.on(degrees, "generate", "--method", "tree", status=1)
            self.assertIn("no tree", result.stderr)

    def test_a_graph_that_allows_no_swap(self):
        graphs = set()
        for words in [], ["--kernel", "seq"], ["--kernel", "par"], ["--method", "switch"]:
            graphs.update(self.draw(RIGID, 5, *words))
        self.assertEqual(len(graphs), 1)
        self.on(RIGID, "generate", "-o", "rigid.edges")
        (rewired,) = parse_samples(self.gallai("rewire", "rigid.edges").stdout)
        self.assertEqual({canonical(rewired)}, graphs)

    def test_no_edges(self):
        self.assertIn("m = 0", self.on([0, 0, 0], "check").stdout)
        for method in "sis", "switch":
            result = self.on([0, 0, 0], "generate", "--method", method, "--report", "report.json")
            self.assertEqual(result.stdout, "")
            self.assertEqual(self.load("report.json")["log_weights"], [0])


class Count(CommandCase):
    def count(self, degrees, samples, seed=1, status=0):
        result = self.on(degrees, "count", "--samples", samples, "--seed", seed, "--json",
                         status=status)
        return json.loads(result.stdout), result.stderr

    def test_exact_counts(self):
        for degrees, expected in SMALL + LARGE + [(RIGID, 1), ([0, 0, 0], 1)]:
            answer, warning = self.count(degrees, 20000)
            self.assertLess(answer["relative_error"], 0.02)
            self.assertAlmostEqual(10 ** answer["log10_count"] / expected, 1,
                                   delta=5 * answer["relative_error"] + 1e-12, msg=degrees)
            self.assertEqual(warning, "")

    def test_chesapeake_bay(self):
        answer, _ = self.count(CHESAPEAKE, 50000)
        self.assertAlmostEqual(10 ** answer["log10_count"] / 1.545e57, 1,
                               delta=4 * math.hypot(answer["relative_error"], 0.002))
        self.assertAlmostEqual(answer["effective_samples"] / 50000, 0.29, delta=0.04)

    def test_the_error_covers_the_answer_as_often_as_it_should(self):
        degrees, exact = LARGE[0]
        deviations = []
        for seed in range(150):
            answer, _ = self.count(degrees, 1000, seed)
            deviations.append(abs(1 - exact / 10 ** answer["log10_count"])
                              / answer["relative_error"])
        for width, coverage in (1, 0.6827), (2, 0.9545):
            covered = sum(deviation <= width for deviation in deviations)
            self.assertGreater(stats.binomtest(covered, 150, coverage).pvalue, SIGNIFICANCE)

    def test_warns_when_a_few_samples_swamp_the_rest(self):
        answer, warning = self.count([150] * 6 + [20] * 40 + [2] * 400, 200)
        self.assertFalse(answer["trusted"])
        self.assertGreater(answer["log10_count"], 400)  # beyond a double
        self.assertIn("cannot be trusted", warning)

    def test_not_graphical(self):
        answer, reason = self.count([1, 1, 1], 10, status=1)
        self.assertIsNone(answer["log10_count"])
        self.assertIn("odd", reason)

    def test_one_sample_has_no_error(self):
        self.assertIsNone(self.count([3, 3, 2, 2, 2], 1)[0]["relative_error"])


if __name__ == "__main__":
    testing.main()
