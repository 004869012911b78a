# The comparisons of peers.yaml, on graphs that no kernel was tuned on. The generated ones have other sizes, densities
# and seeds. If you tune a kernel on one of these graphs, replace that graph with a new one.
extends: peers.yaml
name: peers-unseen
title: Our CPU backends beside the peers, on graphs that they were not tuned on
parts:
  substream:
    graphs:
      - &kronecker {path: "kronecker:19:24", seed: 2}
      - {path: "rmat:18:12", seed: 2}
      - {path: "mesh:19", seed: 2}
      - {path: "road:19", seed: 2}
      - {path: "rgg:19", seed: 2}
  width: &large {graphs: [*kronecker]}
  threads: *large
  opencl: none
  suitor: &medium {graphs: [{path: "kronecker:16:8", seed: 2}, {path: "road:17", seed: 2}]}
  exact:
    graphs:
      - {name: "skewed w1", path: "kronecker:15:6", weights: unit, seed: 2}
      - {name: "skewed w3", path: "kronecker:15:6", weights: uniform, max_weight: 3, seed: 2}
      - {name: "skewed w400", path: "kronecker:15:6", weights: uniform, max_weight: 400, seed: 2}
      - {name: "skewed w1e9", path: "kronecker:15:6", weights: uniform, max_weight: 1000000000, seed: 2}
      - {name: "mesh w1", path: "mesh:16", weights: unit, seed: 2}
      - {name: "mesh w3", path: "mesh:16", weights: uniform, max_weight: 3, seed: 2}
      - {name: "mesh w400", path: "mesh:16", weights: uniform, max_weight: 400, seed: 2}
      - {name: "mesh w1e9", path: "mesh:16", weights: uniform, max_weight: 1000000000, seed: 2}
      - {name: "geometric w1", path: "rgg:15", weights: unit, seed: 2}
      - {name: "geometric w3", path: "rgg:15", weights: uniform, max_weight: 3, seed: 2}
      - {name: "geometric w400", path: "rgg:15", weights: uniform, max_weight: 400, seed: 2}
      - {name: "geometric w1e9", path: "rgg:15", weights: uniform, max_weight: 1000000000, seed: 2}
  skewed-growth: none
  mesh-growth: none
  bipartite:
    graphs:
      - {path: "kronecker:15:6", seed: 2}
      - {path: "rmat:14:3", seed: 2}
      - {path: "mesh:16", seed: 2}
      - {path: "road:15", seed: 2}
    exclude: [{backend: scipy, graph: ["mesh:*", wing], matrix: permuted}]
  meshes: {graphs: [{path: "mesh:16", seed: 2}, {path: "mesh:19", seed: 2}]}
  bfs: *medium
  sssp: *medium
  pagerank: *medium
  min-label: *medium
scales:
  real:
    parts:
      substream: &real {graphs: [astro-ph, wing, p2p-Gnutella31]}
      width: &astro {graphs: [astro-ph]}
      threads: *astro
      opencl: none
      suitor: *real
      exact:
        graphs:
          - {name: "astro-ph w1", path: astro-ph, weights: unit}
          - {name: "astro-ph w3", path: astro-ph, weights: uniform, max_weight: 3}
          - {name: "astro-ph w400", path: astro-ph, weights: uniform, max_weight: 400}
          - {name: "astro-ph w1e9", path: astro-ph, weights: uniform, max_weight: 1000000000}
          - {name: "wing w1", path: wing, weights: unit}
          - {name: "wing w3", path: wing, weights: uniform, max_weight: 3}
          - {name: "wing w400", path: wing, weights: uniform, max_weight: 400}
          - {name: "wing w1e9", path: wing, weights: uniform, max_weight: 1000000000}
          - {name: "Gnutella w1", path: p2p-Gnutella31, weights: unit}
          - {name: "Gnutella w3", path: p2p-Gnutella31, weights: uniform, max_weight: 3}
          - {name: "Gnutella w400", path: p2p-Gnutella31, weights: uniform, max_weight: 400}
          - {name: "Gnutella w1e9", path: p2p-Gnutella31, weights: uniform, max_weight: 1000000000}
      bipartite: *real
      meshes: {graphs: [wing]}
      bfs: &undirected {graphs: [astro-ph, wing]}
      sssp: *undirected
      pagerank: *undirected
      min-label: *undirected
  smoke:
    parts: {opencl: none, skewed-growth: none, mesh-growth: none}
claims: []
