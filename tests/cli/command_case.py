"""Runs gallai on degrees given as Python lists."""

import json
from collections import Counter

import testing


def as_line(degrees):
    return " ".join(map(str, degrees)) + "\n"


def parse_samples(text):
    return [[tuple(map(int, line.split())) for line in sample.splitlines()]
            for sample in text.split("\n\n")]


def canonical(edges):
    return frozenset(frozenset(edge) for edge in edges)


class CommandCase(testing.TestCase):
    def gallai(self, *words, **options):
        return self.run_program(testing.GALLAI, *words, **options)

    def on(self, degrees, command, *words, **options):
        return self.gallai(command, "-", *words, input=as_line(degrees), **options)

    def load(self, name):
        return json.loads((self.folder / name).read_text())

    def files(self):
        return sorted(path.name for path in self.folder.iterdir())

    def assert_realises(self, edges, degrees):
        self.assertEqual(len(canonical(edges)), len(edges), "a repeated edge")
        self.assertTrue(all(u != v for u, v in edges), "a loop")
        self.assertEqual(Counter(v for edge in edges for v in edge),
                         Counter(dict(enumerate(degrees))))
