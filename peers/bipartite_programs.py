"""Times MatchMaker or MS-BFS-Graft on a Matrix Market file, with the program's initial matching on the clock.

copy VARIABLE NAME FOLDER                  takes a binary from the folder that the variable names
matchmaker PROGRAM GRAPH ALGORITHM/INITIAL runs MatchMaker with these values of its options MT and IMT
graft PROGRAM GRAPH                        runs MS-BFS-Graft on one thread

Neither program writes its matching out, so only its size is reported. Each times its initial matching only once, so
every repetition is a run of its own.
"""

import re
import subprocess
import sys
from pathlib import Path

import exchange


def run(graph: Path, *command: str) -> str:
    """The program runs in the graph's folder, because MS-BFS-Graft overflows a buffer with a path of 100 characters."""
    return subprocess.run(command, cwd=graph.parent, check=True, stdout=subprocess.PIPE, text=True).stdout


def report(output: str, initial_time: str, time: str, size: str) -> None:
    """Each argument after the first is the pattern of a line, of which the last one counts."""

    def last(pattern: str) -> float:
        if not (found := re.findall(pattern, output)):
            sys.exit(f"The program printed no line like '{pattern}'. Is it the version that the manual names?")
        return float(found[-1])

    print(f"time_s {last(initial_time) + last(time):.9f}")
    print(f"matching_size {last(size):.0f}")


def matchmaker(program: str, graph: Path, variant: str) -> None:
    algorithm, initial = variant.split("/")
    # The first of the two repetitions is a warm-up.
    output = run(graph, program, f"IF={graph.name}", f"MT={algorithm}", f"IMT={initial}", "R=2")
    report(output, r"Initial Match Time:(\S+)", r"Maximal Match Time:(\S+)", r"Maximal Match Count:(\d+)")


def graft(program: str, graph: Path) -> None:
    output = run(graph, program, graph.name, "1")
    report(output, r"Computation time += (\S+)", r"Total time += (\S+) seconds", r"Matched Rows cardinality += (\d+)")


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["copy", variable, name, folder]:
            exchange.copy_programs(variable, [name], folder)
        case ["matchmaker", program, graph, variant]:
            matchmaker(program, Path(graph), variant)
        case ["graft", program, graph]:
            graft(program, Path(graph))
        case _:
            sys.exit(__doc__)
