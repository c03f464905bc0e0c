#!/usr/bin/env python3
"""Times libgallai and the generators of igraph, NetworKit and NetworkX in one run, on one thread.

    python3 -m venv build/peers && build/peers/bin/pip install igraph networkit networkx
    build/peers/bin/python scripts/time_peers.py build/release/kernels/libgallai.so datasets/*.hist

Prints a Markdown table of median times. Each method runs in a process of its own, with its default
amount of mixing, and every graph is checked outside the timer.
"""

import argparse
import ctypes
import multiprocessing
import random
import statistics
import time
from collections import Counter
from dataclasses import dataclass
from importlib.metadata import version
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any, Callable, Iterable

import igraph
import networkit
import networkx

MOST_REPETITIONS = 9
ENOUGH_SECONDS = 0.5
SWAPS_PER_EDGE = 10  # the default of igraph's and NetworKit's chains
EDGE_BYTES = 8

Edges = Iterable[tuple[int, int]]
Sink = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p, ctypes.c_void_p, ctypes.c_size_t)


class Options(ctypes.Structure):
    """gallai_options."""

    _fields_ = [
        ("size", ctypes.c_size_t),
        *((name, ctypes.c_uint64) for name in ("seed", "sample", "swaps")),
        *((name, ctypes.c_int) for name in ("threads", "method", "kernel")),
        *((name, ctypes.c_void_p) for name in ("progress", "progress_context")),
    ]


@dataclass
class Method:
    name: str
    generate: Callable[[Any], Any]
    edges_of: Callable[[Any], Any]
    prepare: Callable[[list[int]], Any] = list  # the library's own input type, outside the timer


def gallai_method(library: Any, name: str, number: int) -> Method:
    def prepare(degrees: list[int]) -> Any:
        return (ctypes.c_uint32 * len(degrees))(*degrees), sum(degrees)

    def generate(prepared: Any) -> Any:
        degrees, stubs = prepared
        ends = (ctypes.c_uint32 * stubs)()
        place = ctypes.addressof(ends)

        def store(_context: int, edges: int, count: int) -> int:
            nonlocal place
            ctypes.memmove(place, edges, count * EDGE_BYTES)
            place += count * EDGE_BYTES
            return 0

        swaps = SWAPS_PER_EDGE * stubs // 2
        options = Options(ctypes.sizeof(Options), random.getrandbits(64), 0, swaps, 1, number)
        n = ctypes.c_size_t(len(degrees))
        if library.gallai_generate(degrees, n, ctypes.byref(options), Sink(store), None, None):
            raise RuntimeError("gallai_generate failed")
        return ends

    return Method(f"Gallai `{name}`", generate, lambda ends: zip(ends[::2], ends[1::2]), prepare)


def igraph_method(name: str) -> Method:
    return Method(
        f"igraph `{name}`",
        lambda degrees: igraph.Graph.Degree_Sequence(degrees, method=name),
        igraph.Graph.get_edgelist,
    )


def networkit_switching(degrees: list[int]) -> Any:
    return networkit.generators.EdgeSwitchingMarkovChainGenerator(degrees).generate()


def networkit_curveball(degrees: list[int]) -> Any:
    start = networkit.generators.HavelHakimiGenerator(degrees).generate()
    chain = networkit.randomization.GlobalCurveball(start)
    chain.run()
    return chain.getGraph()


def networkx_switching(degrees: list[int]) -> Any:
    graph = networkx.havel_hakimi_graph(degrees)
    swaps = SWAPS_PER_EDGE * graph.number_of_edges()
    try:
        networkx.double_edge_swap(graph, nswap=swaps, max_tries=swaps)
    except networkx.NetworkXAlgorithmError:
        pass  # raised after `swaps` attempts, which is what the other chains count
    return graph


def all_methods(library: Any) -> list[Method]:
    return [
        gallai_method(library, "sis", 0),
        gallai_method(library, "switch", 1),
        igraph_method("vl"),
        igraph_method("edge_switching_simple"),
        igraph_method("fast_heur_simple"),
        Method("NetworKit edge switching", networkit_switching, networkit.Graph.iterEdges),
        Method("NetworKit global curveball", networkit_curveball, networkit.Graph.iterEdges),
        Method("NetworkX `double_edge_swap`", networkx_switching, lambda graph: graph.edges),
        Method(
            "NetworkX `random_degree_sequence_graph`",
            networkx.random_degree_sequence_graph,
            lambda graph: graph.edges,
        ),
    ]


def is_realisation(edges: Edges, degrees: list[int]) -> bool:
    """Up to relabelling, because NetworkX's Havel-Hakimi does not keep the order."""
    pairs = [frozenset(edge) for edge in edges]
    found = Counter(vertex for pair in pairs for vertex in pair)
    simple = len(set(pairs)) == len(pairs) and all(len(pair) == 2 for pair in pairs)
    return simple and sorted(found.values()) == sorted(degree for degree in degrees if degree)


def send_times(method: Method, degrees: list[int], pipe: Connection) -> None:
    """Sends each time as it is taken, then whether that graph was right."""
    networkit.setNumberOfThreads(1)
    prepared = method.prepare(degrees)
    while True:
        start = time.perf_counter()
        try:
            graph = method.generate(prepared)
        except Exception as error:  # each library has its own kinds
            pipe.send(f"fails ({type(error).__name__})")
            return
        pipe.send(time.perf_counter() - start)
        pipe.send(is_realisation(method.edges_of(graph), degrees))


def measure(method: Method, degrees: list[int], limit: float) -> float | str:
    """The median time in seconds, or why there is none."""
    ours, theirs = multiprocessing.Pipe(duplex=False)
    child = multiprocessing.get_context("fork").Process(
        target=send_times, args=(method, degrees, theirs)
    )
    child.start()
    theirs.close()
    times: list[float] = []
    try:
        while len(times) < MOST_REPETITIONS and sum(times) < ENOUGH_SECONDS:
            seconds = ours.recv() if ours.poll(limit) else f"> {limit:g} s"
            if isinstance(seconds, str):
                return seconds
            if not ours.recv():
                return "wrong graph"
            times.append(seconds)
    except EOFError:
        return "crashes"
    finally:
        child.kill()
        child.join()
    return statistics.median(times)


def read_histogram(path: Path) -> list[int]:
    rows = (line.split() for line in path.read_text().splitlines() if line[:1].isdigit())
    degrees = [int(degree) for degree, count in rows for _ in range(int(count))]
    random.Random(1).shuffle(degrees)
    return degrees


def cell(result: float | str, base: float | str) -> str:
    if isinstance(result, str):
        return result
    text = f"{result * 1000:,.{2 if result < 0.01 else 0}f} ms"
    return text if isinstance(base, str) or result is base else f"{text} ({result / base:,.0f}×)"


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("library", type=Path, help="libgallai.so")
    parser.add_argument("histograms", type=Path, nargs="+", help="lines of 'degree count'")
    parser.add_argument("--limit", type=float, default=5, help="seconds for one graph (5)")
    arguments = parser.parse_args()
    try:
        methods = all_methods(ctypes.CDLL(str(arguments.library.resolve())))
        networks = {path.stem: read_histogram(path) for path in arguments.histograms}
    except (OSError, ValueError) as error:
        parser.error(str(error))

    print(", ".join(f"{name} {version(name)}" for name in ("igraph", "networkit", "networkx")))
    print("\n| Method | " + " | ".join(networks) + " |\n|---" + "|--:" * len(networks) + "|")
    bases: list[float | str] = []
    for method in methods:
        results = [measure(method, degrees, arguments.limit) for degrees in networks.values()]
        bases = bases or results
        print(f"| {method.name} | " + " | ".join(map(cell, results, bases)) + " |", flush=True)


if __name__ == "__main__":
    main()
