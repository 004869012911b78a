"""Times a kernel of the GAP Benchmark Suite on an undirected graph.

copy FOLDER                                takes the binaries from the folder that REPRODUCE_GAP names
PROGRAM GRAPH OUTPUT REPETITIONS OPTION... runs one of them, after GAP has checked its own answer once
"""

import os
import re
import struct
import subprocess
import sys
from array import array
from pathlib import Path

import exchange

KERNELS = ["bfs", "sssp", "pr_spmv", "cc"]


def serialise(graph: exchange.Matrix, path: Path) -> None:
    """GAP's own format: whether it is directed, the arcs, the vertices, the offsets, and each head with any weight beside it."""
    arcs = graph.targets
    if graph.weights:
        arcs = array("i", bytes(8 * len(graph.targets)))
        arcs[0::2], arcs[1::2] = graph.targets, array("i", graph.weights.tobytes())
    with path.open("wb") as file:
        file.write(struct.pack("<?qq", False, len(graph.targets), graph.rows))
        graph.offsets.tofile(file)
        arcs.tofile(file)


def main(program: str, source: str, output: str, repetitions: str, *given: str) -> None:
    graph = exchange.read(source)
    if not graph.is_mirrored:
        print("This adapter takes only undirected graphs. Give the graph 'transforms: [symmetrise]'.", file=sys.stderr)
        sys.exit(os.EX_UNAVAILABLE)
    path = Path(output).with_name("graph.wsg" if graph.weights else "graph.sg")
    serialise(graph, path)

    # GAP numbers its sources from 0.
    options = [f"-r{int(option[2:]) - 1}" if option.startswith("-r") else option for option in given]

    def run(*more: str) -> str:
        return subprocess.run([program, "-f", path, *options, *more], check=True, stdout=subprocess.PIPE, text=True).stdout

    # A fixed count of iterations never meets the tolerance by which its PageRank is checked, so that is run to convergence.
    if "PASS" not in run("-n1", "-v", *(["-i1000", "-t1e-4"] if program.endswith("pr_spmv") else [])):
        sys.exit("GAP rejected its own answer.")
    for seconds in re.findall(r"Trial Time: +(\S+)", run(f"-n{int(repetitions) + 1}")):
        print("time_s", seconds)
    path.unlink()


if __name__ == "__main__":
    if sys.argv[1] == "copy":
        exchange.copy_programs("REPRODUCE_GAP", KERNELS, sys.argv[2])
    else:
        main(*sys.argv[1:])
