# The comparisons of gap.yaml, on graphs that no kernel was tuned on. The generated ones have other sizes, densities and
# seeds. If you tune a kernel on one of these graphs, replace that graph with a new one.
extends: gap.yaml
name: gap-unseen
title: BFS, SSSP, PageRank and components beside GAP, on graphs that they were not tuned on
graphs:
  - {path: "kronecker:19:6", seed: 2}
  - {name: "rmat:18:12", path: "rmat:18:12", transforms: [symmetrise], seed: 2}
  - {path: "mesh:19", seed: 2}
  - {path: "road:19", seed: 2}
  - {path: "rgg:19", seed: 2}
parts:
  sssp:
    exclude: [{graph: ["kronecker:*", "rmat:*"], gap_delta: [128, 512]}, {graph: ["mesh:*", "road:*", "rgg:*"], gap_delta: [1, 4]}]
scales:
  real: {graphs: [astro-ph, wing, {name: p2p-Gnutella31, path: p2p-Gnutella31, transforms: [symmetrise]}]}
claims: []
