"""NetworKit's Suitor, on one thread: GRAPH OUTPUT REPETITIONS."""

import sys
from collections.abc import Callable

import exchange
import networkit
import numpy as np


def main(path: str, output: str, repetitions: str) -> None:
    given = exchange.read(path)
    networkit.setNumberOfThreads(1)
    tails = np.repeat(np.arange(given.rows, dtype=np.uint64), np.diff(given.offsets))
    graph = networkit.Graph(given.rows, weighted=True)
    graph.addEdges((np.array(given.weights, np.float64), (tails, np.array(given.targets, np.uint64))))
    matchers = []

    # Its other variant needs each vertex's edges sorted by weight, which is most of the work.
    def prepare() -> Callable[[], object]:
        matchers.append(networkit.matching.SuitorMatcher(graph, sortSuitor=False))
        return lambda: matchers[-1].run()

    exchange.repeat(repetitions, prepare)
    mates = matchers[-1].getMatching().getVector()
    exchange.write(output, ((u, v) for u, v in enumerate(mates) if u < v < given.rows))


if __name__ == "__main__":
    main(*sys.argv[1:])
