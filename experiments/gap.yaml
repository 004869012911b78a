# Compares our cpu backends with the GAP Benchmark Suite, on the same undirected graphs, weights and sources, with two
# threads. Set REPRODUCE_GAP to the folder of GAP's programs.
# GAP checks its own answers and does not write them out, so its rows are timing only. For PageRank this spec uses GAP's
# pr_spmv, which does the same iteration as ours. GAP's SSSP runs with several values of Δ, and the fastest counts.
version: 1
name: gap
title: BFS, SSSP, PageRank and components, beside GAP
graphs: ["kronecker:17:16", "kronecker:20:16", "mesh:17", "mesh:20", "road:18"]
sweep: {threads: 2}
parts:
  bfs:
    problem: bfs
    backends:
      - cpu
      - &gap
        name: gap
        build: [python3, -B, ../peers/gap.py, copy, "{build}"]
        command: [python3, -B, ../peers/gap.py, "{build}/bfs", "{graph}", "{output}", "{repetitions}", "-r{source}"]
        files: [../peers/exchange.py]
        env: {OMP_NUM_THREADS: "{threads}"}
        input: binary
        timing_only: true
  sssp:
    problem: sssp
    sweep: {sources: 2}
    backends:
      - cpu
      - <<: *gap
        command: [python3, -B, ../peers/gap.py, "{build}/sssp", "{graph}", "{output}", "{repetitions}", "-r{source}", "-d{gap_delta}"]
        parameters: {gap_delta: 2}
        sweep: {gap_delta: [1, 4, 128, 512]}
    exclude: [{graph: ["kronecker:*", Gowalla], gap_delta: [128, 512]}, {graph: ["mesh:*", "road:*", "USA-road-*", "rgg_*"], gap_delta: [1, 4]}]
  pagerank:
    problem: pagerank
    backends:
      - cpu
      - <<: *gap
        command: [python3, -B, ../peers/gap.py, "{build}/pr_spmv", "{graph}", "{output}", "{repetitions}", "-i{iterations}", -t0]
  min-label:
    problem: min-label
    backends:
      - cpu
      - <<: *gap
        command: [python3, -B, ../peers/gap.py, "{build}/cc", "{graph}", "{output}", "{repetitions}"]
  outlier:
    problem: sssp
    sweep: {sources: 2, one_length: [255, 2000000000]}
    backends: [cpu]
repetitions: 16
rounds: 8
optimum: none
tdp_fallback: E5-2680 v4
scales:
  quick: {}
  real: {graphs: [Gowalla, USA-road-NY, USA-road-FLA, rgg_n_2_15_s0]}
  smoke: {graphs: ["kronecker:12:16"], repetitions: 2}
style: {labels: {backend: {cpu: Ours, gap: GAP}, gap_delta: {"*": "Δ = {}"}}}
figures:
  - kind: bar
    caption: Time of our CPU kernels and of the GAP Benchmark Suite
    x: graph
    y: time_s
    series: backend
    facet: part
    where: {part: [bfs, sssp, pagerank, min-label]}
    log_y: true
# Each number but the last two is GAP's time over ours, in geometric mean or on the worst graph. The manual shows them.
numbers:
  bfs: &mean {of: time_s, where: {part: bfs, backend: cpu}, versus: {backend: gap}, inverse: true, pick: geomean, interval: true, format: "0.00"}
  bfsWorst: {<<: *mean, pick: min}
  sssp: &sssp {<<: *mean, where: {part: sssp, backend: cpu}}
  ssspWorst: {<<: *sssp, pick: min}
  pageRank: &pagerank {<<: *mean, where: {part: pagerank, backend: cpu}}
  pageRankWorst: {<<: *pagerank, pick: min}
  minLabel: &min-label {<<: *mean, where: {part: min-label, backend: cpu}}
  minLabelWorst: {<<: *min-label, pick: min}
  total: &total {<<: *mean, of: total_s, where: {part: [bfs, sssp, pagerank, min-label], backend: cpu}}
  totalWorst: {<<: *total, pick: min}
  outlier: &outlier {<<: *mean, where: {part: outlier, one_length: 2000000000}, versus: {one_length: 255}, inverse: false}
  outlierWorst: {<<: *outlier, pick: max}
claims:
  # A ratio of times is ours over GAP's, so 0.8333 is 1.2 times as fast.
  - &ours
    id: bfs
    says: cpu solves BFS 1.2 times as fast as GAP on every graph
    kind: ratio
    of: time_s
    where: {part: bfs, backend: cpu}
    versus: {backend: gap}
    expect: 0.8333
    expect_from: ours
    compare: at-most
    requires: {graph: "*", cores: 2}
    tolerance: 0
    reason: The ratio is paired by round, so its interval covers the noise.
  - {<<: *ours, id: sssp, says: And SSSP with any Δ, where: {part: sssp, backend: cpu}}
  - {<<: *ours, id: pagerank, says: And PageRank, where: {part: pagerank, backend: cpu}}
  - {<<: *ours, id: min-label, says: And components, where: {part: min-label, backend: cpu}}
  - <<: *ours
    id: mean
    says: With all its preparation, it is still 1.2 times as fast on average
    of: total_s
    where: {part: [bfs, sssp, pagerank, min-label], backend: cpu}
    pick: geomean
  - <<: *ours
    id: outlier
    says: One edge of length 2e9 makes SSSP take at most 1.5 times as long
    where: {part: outlier, one_length: 2000000000}
    versus: {one_length: 255}
    expect: 1.5
