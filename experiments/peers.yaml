# Compares our tuned CPU backends with widely used libraries, on the same graphs and with one thread each. The claims are
# our own, and not a paper's. MatchMaker and MS-BFS-Graft have no packages: set REPRODUCE_MATCHMAKER and REPRODUCE_GRAFT
# to the folders that hold mmaker and msBFSGraft. They write no answers, so their rows are timing only. Every other
# answer is verified.
version: 1
name: peers
title: Our CPU backends, beside the peers
problem: weighted-matching
parts:
  substream:
    graphs: ["kronecker:17", "kronecker:20", "mesh:17", "mesh:20", "rgg:17", "road:18"]
    sweep: {L: 64, epsilon: 0.1}
    backends:
      - cs-simd
      - name: word-loop
        description: the C++ example, with a vertex's matching bits in machine words
        build: [g++, -std=c++17, -O3, -march=native, ../examples/substream.cpp, -o, "{build}/program"]
        command: ["{build}/program", "{graph}", "{output}", "{repetitions}", "{L}", "{epsilon}"]
        guarantee: listing-1
  width:
    graphs: ["kronecker:20"]
    backends: [cs-simd]
    tie: [{L: 64, epsilon: 0.1}, {L: 512, epsilon: 0.03}]
  threads:
    graphs: ["kronecker:20"]
    backends: [cs-simd]
    sweep: {L: 64, epsilon: 0.1, simd_threads: [1, 2], probe_bandwidth: true}
  opencl:
    graphs: ["kronecker:20"]
    backends: [cs-opencl]
    sweep: {L: 64, epsilon: 0.1}
  suitor:
    graphs: ["kronecker:14", "kronecker:17", "mesh:17"]
    backends:
      - suitor
      - name: networkit
        command: [bash, ../peers/python.sh, networkit, ../peers/suitor.py, "{graph}", "{output}", "{repetitions}"]
        files: &python [../peers/exchange.py]
        input: binary
        guarantee: 2
  # Each family of graphs has weights up to 1, 3, 400 and 10^9.
  exact:
    graphs:
      - {name: "skewed w1", path: "rmat:15:24", weights: unit}
      - {name: "skewed w3", path: "rmat:15:24", weights: uniform, max_weight: 3}
      - {name: "skewed w400", path: "rmat:15:24", weights: uniform, max_weight: 400}
      - {name: "skewed w1e9", path: "rmat:15:24", weights: uniform, max_weight: 1000000000}
      - {name: "kronecker w1", path: "kronecker:13", weights: unit}
      - {name: "kronecker w3", path: "kronecker:13", weights: uniform, max_weight: 3}
      - {name: "kronecker w400", path: "kronecker:13", weights: uniform, max_weight: 400}
      - {name: "kronecker w1e9", path: "kronecker:13", weights: uniform, max_weight: 1000000000}
      - {name: "mesh w1", path: "mesh:15", weights: unit}
      - {name: "mesh w3", path: "mesh:15", weights: uniform, max_weight: 3}
      - {name: "mesh w400", path: "mesh:15", weights: uniform, max_weight: 400}
      - {name: "mesh w1e9", path: "mesh:15", weights: uniform, max_weight: 1000000000}
      - {name: "road w1", path: "road:16", weights: unit}
      - {name: "road w3", path: "road:16", weights: uniform, max_weight: 3}
      - {name: "road w400", path: "road:16", weights: uniform, max_weight: 400}
      - {name: "road w1e9", path: "road:16", weights: uniform, max_weight: 1000000000}
      - {name: "geometric w1", path: "rgg:14", weights: unit}
      - {name: "geometric w3", path: "rgg:14", weights: uniform, max_weight: 3}
      - {name: "geometric w400", path: "rgg:14", weights: uniform, max_weight: 400}
      - {name: "geometric w1e9", path: "rgg:14", weights: uniform, max_weight: 1000000000}
      - {name: "dense w1", path: "rmat:9:256", weights: unit}
      - {name: "dense w3", path: "rmat:9:256", weights: uniform, max_weight: 3}
      - {name: "dense w400", path: "rmat:9:256", weights: uniform, max_weight: 400}
      - {name: "dense w1e9", path: "rmat:9:256", weights: uniform, max_weight: 1000000000}
      - {name: "windmill w1", path: "windmill:14", weights: unit}
      - {name: "windmill w3", path: "windmill:14", weights: uniform, max_weight: 3}
      - {name: "windmill w400", path: "windmill:14", weights: uniform, max_weight: 400}
      - {name: "windmill w1e9", path: "windmill:14", weights: uniform, max_weight: 1000000000}
    backends: &exact
      - exact
      - name: lemon
        build: [bash, ../peers/compile.sh, lemon, "{build}", -DLEMON_ONLY_TEMPLATES]
        command: ["{build}/program", "{graph}", "{output}", "{repetitions}"]
        input: binary
        guarantee: 1
  skewed-growth:
    graphs:
      - {name: "small skewed w3", path: "rmat:11:24", weights: uniform, max_weight: 3}
      - {name: "large skewed w3", path: "rmat:14:24", weights: uniform, max_weight: 3}
    backends: *exact
  mesh-growth:
    graphs:
      - {name: "small mesh w1", path: "mesh:14", weights: unit}
      - {name: "large mesh w1", path: "mesh:17", weights: unit}
    backends: *exact
  bipartite:
    problem: bipartite-matching
    graphs: ["kronecker:13", "mesh:15", "road:16", "rgg:15"]
    sweep: {matrix: [original, permuted]}
    # SciPy takes minutes on these matrices, whereas SuiteSparse takes milliseconds.
    exclude: [{backend: scipy, graph: ["mesh:*", "rgg:*", "delaunay*", "USA-*"], matrix: permuted}]
    backends:
      - cpu
      - {name: btf, command: [bash, ../peers/python.sh, scipy, ../peers/structural_rank.py, btf, "{graph}", "{output}", "{repetitions}"], files: *python, input: binary}
      - {name: scipy, command: [bash, ../peers/python.sh, scipy, ../peers/structural_rank.py, scipy, "{graph}", "{output}", "{repetitions}"], files: *python, input: binary}
      - &igraph
        name: igraph
        build: [bash, ../peers/compile.sh, igraph, "{build}", -ligraph]
        command: ["{build}/program", bipartite-matching, "{graph}", "{output}", "{repetitions}"]
        input: binary
      # The variants are BFS, Pothen-Fan, Hopcroft-Karp and ABMP after Karp and Sipser's matching, and Pothen-Fan after
      # the cheap one. The fastest counts.
      - name: matchmaker
        build: [python3, -B, ../peers/bipartite_programs.py, copy, REPRODUCE_MATCHMAKER, mmaker, "{build}"]
        command: [python3, -B, ../peers/bipartite_programs.py, matchmaker, "{build}/mmaker", "{graph}", "{variant}"]
        files: *python
        parameters: {variant: 3/0}
        sweep: {variant: [1/1, 3/1, 5/1, 7/1, 3/0]}
        reports: &size [{name: matching_size, label: Size of the matching}]
        timing_only: true
      - name: graft
        build: [python3, -B, ../peers/bipartite_programs.py, copy, REPRODUCE_GRAFT, msBFSGraft, "{build}"]
        command: [python3, -B, ../peers/bipartite_programs.py, graft, "{build}/msBFSGraft", "{graph}"]
        files: *python
        reports: *size
        timing_only: true
  meshes:
    problem: bipartite-matching
    graphs: ["mesh:14", "mesh:17", "mesh:20"]
    sweep: {time_init: true}
    backends: [cpu, hk, pfp]
  bfs:
    problem: bfs
    graphs: &vertex-graphs ["kronecker:16:16", "mesh:16"]
    sweep: &one-source {threads: 1, sources: 1}
    backends:
      - cpu
      - {<<: *igraph, command: ["{build}/program", bfs, "{graph}", "{output}", "{repetitions}", "{source}"]}
      - &graphblas
        name: graphblas
        build: [bash, ../peers/compile.sh, graphblas, "{build}", -lgraphblas]
        command: ["{build}/program", bfs, "{graph}", "{output}", "{repetitions}", "{source}"]
        env: {OMP_NUM_THREADS: "{threads}"}
        input: binary
  sssp:
    problem: sssp
    graphs: *vertex-graphs
    sweep: *one-source
    backends:
      - cpu
      - {<<: *igraph, command: ["{build}/program", sssp, "{graph}", "{output}", "{repetitions}", "{source}"]}
      - {<<: *graphblas, command: ["{build}/program", sssp, "{graph}", "{output}", "{repetitions}", "{source}"]}
  pagerank:
    problem: pagerank
    graphs: *vertex-graphs
    sweep: {threads: 1}
    backends:
      - cpu
      - {<<: *graphblas, command: ["{build}/program", pagerank, "{graph}", "{output}", "{repetitions}", "{iterations}"]}
  min-label:
    problem: min-label
    graphs: *vertex-graphs
    sweep: {threads: 1}
    backends:
      - cpu
      - {<<: *igraph, command: ["{build}/program", min-label, "{graph}", "{output}", "{repetitions}"]}
      - {<<: *graphblas, command: ["{build}/program", min-label, "{graph}", "{output}", "{repetitions}"]}
repetitions: 6
optimum: 2m
tdp_fallback: E5-2680 v4
scales:
  quick: {}
  real:
    parts:
      substream: {graphs: [Gowalla, arXiv-hep-th, cnr-2000, delaunay_n15, USA-road-NY, USA-road-FLA, ca-CondMat, rgg_n_2_15_s0]}
      width: &gowalla {graphs: [Gowalla]}
      threads: *gowalla
      opencl: *gowalla
      suitor: {graphs: [Gowalla, USA-road-NY]}
      exact:
        graphs:
          - {name: "hep-th w1", path: arXiv-hep-th, weights: unit}
          - {name: "hep-th w3", path: arXiv-hep-th, weights: uniform, max_weight: 3}
          - {name: "hep-th w400", path: arXiv-hep-th, weights: uniform, max_weight: 400}
          - {name: "hep-th w1e9", path: arXiv-hep-th, weights: uniform, max_weight: 1000000000}
          - {name: "CondMat w1", path: ca-CondMat, weights: unit}
          - {name: "CondMat w3", path: ca-CondMat, weights: uniform, max_weight: 3}
          - {name: "CondMat w400", path: ca-CondMat, weights: uniform, max_weight: 400}
          - {name: "CondMat w1e9", path: ca-CondMat, weights: uniform, max_weight: 1000000000}
          - {name: "delaunay w1", path: delaunay_n15, weights: unit}
          - {name: "delaunay w3", path: delaunay_n15, weights: uniform, max_weight: 3}
          - {name: "delaunay w400", path: delaunay_n15, weights: uniform, max_weight: 400}
          - {name: "delaunay w1e9", path: delaunay_n15, weights: uniform, max_weight: 1000000000}
          - {name: "NY w1", path: USA-road-NY, weights: unit}
          - {name: "NY w3", path: USA-road-NY, weights: uniform, max_weight: 3}
          - {name: "NY w400", path: USA-road-NY, weights: uniform, max_weight: 400}
          - {name: "NY w1e9", path: USA-road-NY, weights: uniform, max_weight: 1000000000}
          - {name: "rajat01 w1", path: rajat01, weights: unit}
          - {name: "rajat01 w3", path: rajat01, weights: uniform, max_weight: 3}
          - {name: "rajat01 w400", path: rajat01, weights: uniform, max_weight: 400}
          - {name: "rajat01 w1e9", path: rajat01, weights: uniform, max_weight: 1000000000}
      bipartite: {graphs: [arXiv-hep-th, ca-CondMat, rajat01, delaunay_n15]}
      meshes: {graphs: [delaunay_n15, rgg_n_2_15_s0]}
      bfs: &real {graphs: [Gowalla, delaunay_n15]}
      sssp: *real
      pagerank: *real
      min-label: *real
  smoke:
    parts:
      substream: &small {graphs: ["kronecker:10"]}
      width: *small
      threads: *small
      opencl: *small
      suitor: *small
      exact: *small
      skewed-growth: {graphs: ["rmat:7", "rmat:10"]}
      mesh-growth: {graphs: ["mesh:7", "mesh:10"]}
      bipartite: *small
      meshes: {graphs: ["mesh:10"]}
      bfs: *small
      sssp: *small
      pagerank: *small
      min-label: *small
    repetitions: 2
style:
  labels:
    backend: {cpu: Ours, word-loop: C++ loop, networkit: NetworKit, lemon: LEMON, btf: SuiteSparse, scipy: SciPy, igraph: igraph, graphblas: GraphBLAS, matchmaker: MatchMaker, graft: MS-BFS-Graft}
    variant: {1/1: BFS, 3/1: PFP, 5/1: HKDW, 7/1: ABMP, 3/0: cheap PFP}
    part: {substream: Streaming, suitor: Approximate, bfs: BFS, sssp: SSSP, pagerank: PageRank, min-label: Min-label}
figures:
  - kind: bar
    caption: Time of our approximate matching backends and of their peers
    x: graph
    y: time_s
    series: backend
    facet: part
    where: {part: [substream, suitor]}
    log_y: true
  - name: exact
    title: Exact matching
    kind: table
    caption: Time of our exact matching and of LEMON's, on graphs with weights up to the number after w
    columns: time_s
    across: backend
    where: {part: exact}
  - name: bipartite
    title: Bipartite matching
    kind: bar
    caption: Time of our bipartite matching and of its peers, each with its initial matching
    x: graph
    y: time_s
    series: backend
    facet: matrix
    where: {part: bipartite}
    log_y: true
  - name: vertex-problems
    title: The vertex problems
    kind: bar
    caption: Time of our vertex kernels, of igraph and of GraphBLAS, on one thread
    x: graph
    y: time_s
    series: backend
    facet: part
    where: {part: [bfs, sssp, pagerank, min-label]}
    log_y: true
# Each number is a peer's time over ours, in geometric mean or on the worst graph. The manual's tables show them.
numbers:
  simd: &mean {of: time_s, where: {part: substream, backend: cs-simd}, versus: {backend: word-loop}, inverse: true, pick: geomean, interval: true, format: "0.00"}
  simdWorst: {<<: *mean, pick: min}
  simdTotal: &total-mean {<<: *mean, of: total_s}
  simdTotalWorst: {<<: *total-mean, pick: min}
  simdWide: {<<: *mean, where: {part: width, L: 512, epsilon: 0.03}, versus: {L: 64, epsilon: 0.1}}
  simdThreads: {<<: *mean, where: {part: threads, simd_threads: 2}, versus: {simd_threads: 1}}
  suitor: &suitor-mean {<<: *mean, where: {backend: suitor}, versus: {backend: networkit}}
  suitorWorst: {<<: *suitor-mean, pick: min}
  exact: &exact-mean {<<: *total-mean, where: {part: exact, backend: exact}, versus: {backend: lemon}}
  exactWorst: {<<: *exact-mean, pick: min}
  libraries: &libraries-mean {<<: *total-mean, where: {part: bipartite, backend: cpu}, versus: {backend: [btf, scipy, igraph]}}
  librariesWorst: {<<: *libraries-mean, pick: min}
  matchMaker: &matchmaker-mean {<<: *libraries-mean, versus: {backend: matchmaker}}
  matchMakerWorst: {<<: *matchmaker-mean, pick: min}
  graft: &graft-mean {<<: *libraries-mean, versus: {backend: graft}}
  graftWorst: {<<: *graft-mean, pick: min}
  meshes: &meshes-mean {<<: *mean, where: {part: meshes, backend: cpu}, versus: {backend: [hk, pfp]}}
  meshesWorst: {<<: *meshes-mean, pick: min}
  igraph: &igraph-mean {<<: *total-mean, where: {part: [bfs, sssp, min-label], backend: cpu}, versus: {backend: igraph}}
  igraphWorst: {<<: *igraph-mean, pick: min}
  graphBlas: &graphblas-mean {<<: *total-mean, where: {part: [bfs, sssp, pagerank, min-label], backend: cpu}, versus: {backend: graphblas}}
  graphBlasWorst: {<<: *graphblas-mean, pick: min}
claims:
  - &ours
    id: cs-simd
    says: cs-simd solves 1.5 times as fast as the C++ loop on Kronecker graphs
    kind: ratio
    of: edges_per_s
    where: {part: substream, backend: cs-simd}
    versus: {backend: word-loop}
    expect: 1.5
    expect_from: ours
    compare: at-least
    requires: {graph: "kronecker:*"}
    tolerance: 0
    reason: The ratio is paired by round, so its interval covers the noise.
  - <<: *ours
    id: cs-simd-elsewhere
    says: It solves 1.2 times as fast on every graph
    expect: 1.2
    requires: &any {graph: "*"}
  # A ratio of times is ours over the peer's, so 0.8333 is 1.2 times as fast.
  - &total
    <<: *ours
    id: cs-simd-total
    says: With its preparation, it is still 1.2 times as fast
    of: total_s
    expect: 0.8333
    compare: at-most
    requires: *any
  - <<: *ours
    id: cs-simd-wide
    says: At L = 512 it keeps a third of its speed at L = 64
    where: {part: width, L: 512, epsilon: 0.03}
    versus: {L: 64, epsilon: 0.1}
    expect: 0.3334
  - <<: *ours
    id: cs-simd-threads
    says: Two threads make it 1.5 times as fast on kronecker:20
    where: {part: threads, simd_threads: 2}
    versus: {simd_threads: 1}
    requires: {graph: "kronecker:20", cores: 2}
  - id: cs-opencl
    says: Under 5% of the work of cs-opencl is serial on kronecker:20
    kind: value
    of: serial_share
    where: {part: opencl}
    expect: 0.05
    expect_from: ours
    compare: at-most
    requires: {graph: "kronecker:20"}
    tolerance: 0
    reason: The share is counted, not timed.
  - <<: *ours
    id: suitor
    says: suitor solves 1.2 times as fast as NetworKit's
    where: {backend: suitor}
    versus: {backend: networkit}
    expect: 1.2
    requires: *any
  - &exact-total
    <<: *total
    id: exact
    says: exact is at least as fast as LEMON on every family and weight
    where: {part: exact, backend: exact}
    versus: {backend: lemon}
    expect: 1
  - {<<: *exact-total, id: exact-mean, says: It is three times as fast on average, expect: 0.3333, pick: geomean}
  - &growth
    id: exact-skewed-growth
    says: With eight times the edges of a skewed graph, its time grows less than LEMON's
    kind: trend
    of: time_s
    where: {part: skewed-growth, backend: exact}
    versus: {backend: lemon}
    over: edges
    expect: falling
    expect_from: ours
    requires: *any
    tolerance: 0
    reason: The ratio is paired by round, so its interval covers the noise.
  - {<<: *growth, id: exact-mesh-growth, says: And so it does on a mesh, where: {part: mesh-growth, backend: exact}}
  - &bipartite
    <<: *total
    id: bipartite
    says: The bipartite cpu is nowhere slower than SuiteSparse, SciPy or igraph
    where: {part: bipartite, backend: cpu}
    versus: {backend: [btf, scipy, igraph]}
    expect: 1
  - {<<: *bipartite, id: bipartite-mean, says: It is twice as fast as the fastest of them on average, expect: 0.5, pick: geomean}
  - &programs
    <<: *bipartite
    id: bipartite-programs
    says: It is nowhere slower than MatchMaker or MS-BFS-Graft
    versus: {backend: [matchmaker, graft]}
  - {<<: *programs, id: bipartite-programs-mean, says: It is 1.5 times as fast as the fastest of them on average, expect: 0.6667, pick: geomean}
  - <<: *bipartite
    id: bipartite-meshes
    says: On meshes it is no slower than hk and pfp with their initial matchings
    of: time_s
    where: {part: meshes, backend: cpu}
    versus: {backend: [hk, pfp]}
  - id: same-size
    says: MatchMaker and MS-BFS-Graft find matchings of the same size
    kind: equal
    of: matching_size
    where: {backend: [matchmaker, graft]}
    over: backend
    self_check: true
    expect_from: ours
    requires: *any
    tolerance: 0
    reason: All maximum matchings have one size.
  - <<: *total
    id: vertex-problems
    says: With its preparation, cpu is nowhere slower than igraph or GraphBLAS
    where: {part: [bfs, sssp, pagerank, min-label], backend: cpu}
    versus: {backend: [igraph, graphblas]}
    expect: 1
