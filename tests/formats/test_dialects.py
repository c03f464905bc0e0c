"""A seeded property test: however a random input is spelt, each reader finds the same degrees."""

import gzip
import random
from collections import Counter

import testing

ROUNDS = 40
LARGE = 60000  # rows; enough to cross several of the reader's blocks


def spell(rng, number):
    return rng.choice(["{}", "{}", "{}", "{}.0", "{:.18e}"]).format(number)


def random_degrees(rng, size):
    return [rng.randrange(10 ** rng.randint(1, 9)) for _ in range(size)]


def random_edges(rng, size):
    """With loops and repeats."""
    n = size // 2 + 2
    return n, [(rng.randrange(n), rng.randrange(n)) for _ in range(size)]


def degrees_of(edges, vertices):
    simple = {frozenset(edge) for edge in edges if edge[0] != edge[1]}
    counts = Counter(v for edge in simple for v in edge)
    return [counts[v] for v in vertices]


def degree_list(rng, size):
    degrees = random_degrees(rng, size + 2)
    words = [spell(rng, degree) for degree in degrees]
    lines = rng.choice([words, ["degree", *words], ["My network", *words], [" ".join(words)],
                        [",".join(words)], [", ".join(words)], ["[" + ", ".join(words) + "]"]])
    return "in.txt", lines, degrees


def table(rng, size):
    degrees = random_degrees(rng, size)
    delimiter = rng.choice(",;\t")
    columns = rng.sample(["Degree", "name", "score"], 3)
    names = ["Zoë", '"a, b; c"', '"say ""hi"""', "New York", "", '"two\nlines"']
    rows = [{"Degree": str(degree), "name": rng.choice(names[:5] if v < 70 else names),
             "score": "0.5"} for v, degree in enumerate(degrees)]
    lines = [delimiter.join(columns)] + [delimiter.join(row[c] for c in columns) for row in rows]
    return "in.csv", rng.choice([[], ["Exported on Monday"]]) + lines, degrees


def histogram(rng, size):
    bins = [(degree, rng.randint(1, 3)) for degree in rng.sample(range(10 * size), size)]
    delimiter = rng.choice([" ", "\t", ","])
    lines = [spell(rng, degree) + delimiter + spell(rng, count) for degree, count in bins]
    name, header = rng.choice([("in.hist", []), ("in.txt", [f"degree{delimiter}count"])])
    return name, header + lines, [degree for degree, count in bins for _ in range(count)]


def edge_list(rng, size):
    _, edges = random_edges(rng, size)
    label = rng.choice([lambda v: v, lambda v: 101 + 3 * v, lambda v: 70001 * v,
                        lambda v: 10 ** 20 + v, lambda v: f"né{v}"])
    edges = [(label(u), label(v)) for u, v in edges]
    vertices = list(dict.fromkeys(v for edge in edges for v in edge))
    delimiter = rng.choice([" ", "\t", ",", "  "])
    weight = rng.choice(["", delimiter + "1", delimiter + "0.25"])
    header = rng.choice([[], [f"source{delimiter}target" + (weight and delimiter + "weight")]])
    lines = header + [f"{u}{delimiter}{v}{weight}" for u, v in edges]
    return "in.edges", lines, degrees_of(edges, vertices if label(0) == "né0" else sorted(vertices))


def matrix_market(rng, size):
    n, edges = random_edges(rng, size)
    field, value = rng.choice([("pattern", ""), ("real", " 1.5e-3")])
    lines = [f"%%MatrixMarket matrix coordinate {field} general", f"{n} {n} {len(edges)}"]
    lines += [f"{u + 1} {v + 1}{value}" for u, v in edges]
    return "in.txt", lines, degrees_of(edges, range(n))


def metis(rng, size):
    n, edges = random_edges(rng, size)
    simple = sorted({(min(edge), max(edge)) for edge in edges if edge[0] != edge[1]})
    code, first, weight = rng.choice([("", [], ""), (" 1", [], " 7"), (" 011", ["4"], " 7")])
    rows = [list(first) for _ in range(n)]
    for u, v in simple:
        rows[u].append(f"{v + 1}{weight}")
        rows[v].append(f"{u + 1}{weight}")
    lines = [f"{n} {len(simple)}{code}"] + [" ".join(row) for row in rows]
    return "in.graph", lines, degrees_of(edges, range(n))


def save(rng, lines, extras):
    """Adds what must change nothing."""
    for _ in range(rng.randrange(4)):
        lines.insert(rng.randint(1, len(lines)), rng.choice(extras))
    ending = rng.choice(["\n", "\n", "\r\n", "\r"])
    text = ending.join(lines) + (ending if not lines[-1] or rng.random() < 0.8 else "")
    content = text.encode(rng.choice(["utf-8", "utf-8", "utf-8-sig", "utf-16", "utf-32"]))
    return gzip.compress(content, 1) if rng.random() < 0.3 else content


class Dialects(testing.TestCase):
    def check(self, make, extras=("", "  ", "# a remark, 1 2", "% another")):
        for seed in range(ROUNDS):
            rng = random.Random(f"{make.__name__} {seed}")
            name, lines, expected = make(rng, LARGE if seed < 2 else rng.randint(1, 100))
            self.write(name, save(rng, lines, extras))
            found = self.run_program(testing.GALLAI, "degrees", name).stdout.split()
            self.assertTrue(list(map(int, found)) == expected, f"seed {seed}: {lines[:8]}"[:500])

    def test_degree_list(self):
        self.check(degree_list)

    def test_table(self):
        self.check(table)

    def test_histogram(self):
        self.check(histogram)

    def test_edge_list(self):
        self.check(edge_list)

    def test_matrix_market(self):
        self.check(matrix_market)

    def test_metis(self):
        self.check(metis, extras=["% an empty line would be a vertex"])


if __name__ == "__main__":
    testing.main()
