"""What the adapters share: reading Reproduce's binary CSR, timing a call, writing an answer, and finding programs."""

import os
import shutil
import struct
import sys
import time
from array import array
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NamedTuple

HEADER_BYTES = 64


class Matrix(NamedTuple):
    """By row, and numbered from 0."""

    rows: int
    columns: int
    offsets: "array[int]"
    targets: "array[int]"
    weights: "array[int]"
    is_mirrored: bool


def read(path: str) -> Matrix:
    with Path(path).open("rb") as file:
        magic, version, rows, columns, entries, flags = struct.unpack_from("<8s5q", file.read(HEADER_BYTES))
        if (magic, version) != (b"REPROCSR", 1):
            raise SystemExit(f"{path} is not a binary graph of version 1. Declare 'input: binary'.")
        offsets, targets, weights = array("q"), array("i"), array("I")
        offsets.fromfile(file, rows + 1)
        targets.fromfile(file, entries)
        weights.fromfile(file, entries if flags & 1 else 0)
    return Matrix(rows, columns, offsets, targets, weights, bool(flags & 4))


def repeat(repetitions: str, prepare: Callable[[], Callable[[], object]]) -> None:
    """Times what prepare returns. The first call is a warm-up, unless it takes over a second and needs none."""
    left = int(repetitions) + 1
    while left > 0:
        solve = prepare()
        start = time.perf_counter()
        solve()
        seconds = time.perf_counter() - start
        print(f"time_s {seconds:.9f}")
        left -= 2 if seconds > 1 and left > int(repetitions) else 1


def write(path: str, pairs: Iterable[tuple[int, int]]) -> None:
    Path(path).write_text("".join(f"{u + 1} {v + 1}\n" for u, v in pairs))


def copy_programs(variable: str, names: list[str], folder: str) -> None:
    """Copies programs from the folder that a variable names.

    The copies are hashed into each point's identity, and their source's path stays out of the results.
    """
    programs = [Path(os.environ.get(variable, "/nonexistent"), name) for name in names]
    if not all(program.is_file() for program in programs):
        print(f"Set {variable} to the full path of a folder that holds {', '.join(names)}.", file=sys.stderr)
        sys.exit(os.EX_UNAVAILABLE)
    for program in programs:
        shutil.copy(program, folder)
