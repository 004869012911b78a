"""SuiteSparse's or SciPy's bipartite matching: btf|scipy GRAPH OUTPUT REPETITIONS."""

import ctypes
import ctypes.util
import os
import sys

import exchange
import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import maximum_bipartite_matching


def main(peer: str, graph: str, output: str, repetitions: str) -> None:
    given = exchange.read(graph)
    matrix = csr_matrix((np.ones(len(given.targets), np.int8), given.targets, given.offsets), shape=(given.rows, given.columns))
    column_of = np.full(given.rows, -1, np.int32)
    if peer == "scipy":
        exchange.repeat(repetitions, lambda: lambda: np.copyto(column_of, maximum_bipartite_matching(matrix, perm_type="column")))
    elif library := ctypes.util.find_library("btf"):
        maxtrans, by_column = ctypes.CDLL(library).btf_maxtrans, matrix.tocsc()
        lists = by_column.indptr.astype(np.int32).ctypes, by_column.indices.astype(np.int32).ctypes
        workspace, no_limit, work = np.ones(5 * given.columns, np.int32), ctypes.c_double(0), ctypes.byref(ctypes.c_double())
        exchange.repeat(repetitions, lambda: lambda: maxtrans(*matrix.shape, *lists, no_limit, work, column_of.ctypes, workspace.ctypes))
    else:
        print("SuiteSparse's BTF is missing. Let ./run-all.sh install it, or install libsuitesparse-dev.", file=sys.stderr)
        sys.exit(os.EX_UNAVAILABLE)
    exchange.write(output, ((row, column) for row, column in enumerate(column_of.tolist()) if column >= 0))


if __name__ == "__main__":
    main(*sys.argv[1:])
