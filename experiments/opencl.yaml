# Compares each problem's OpenCL backend with our tuned CPU backend. It runs on any OpenCL device, and prefers a GPU. On
# the vertex problems, cpu uses every core. On the two matching problems, the CPU backend has one thread.
# No time includes preparation, which for OpenCL is compiling the kernels and copying the graph to the device.
# As in its paper, apfb's time leaves out the cheap matching, whereas cpu's includes it. Add init_s to compare the two.
version: 1
name: opencl
title: Our OpenCL backends, beside our CPU backends
graphs: ["kronecker:20:16", "mesh:20"]
parts:
  substream:
    problem: weighted-matching
    graphs: ["kronecker:20", "mesh:20"]
    sweep: {L: 64, epsilon: 0.1}
    backends: [cs-simd, cs-opencl]
  bipartite: {problem: bipartite-matching, backends: [cpu, apfb]}
  bfs: {problem: bfs, sweep: {sources: 2}, backends: [cpu, opencl]}
  sssp: {problem: sssp, sweep: {sources: 2}, backends: [cpu, opencl]}
  pagerank: {problem: pagerank, backends: [cpu, opencl]}
  min-label: {problem: min-label, backends: [cpu, opencl]}
repetitions: 6
optimum: none
tdp_fallback: E5-2680 v4
scales:
  quick: {}
  real: {graphs: &real [Gowalla, USA-road-NY], parts: {substream: {graphs: *real}}}
  smoke: {graphs: &small ["kronecker:10"], parts: {substream: {graphs: *small}}, repetitions: 2}
style: {labels: {part: {substream: Streaming matching, bipartite: Bipartite matching, bfs: BFS, sssp: SSSP, pagerank: PageRank, min-label: Min-label}}}
figures:
  - kind: bar
    caption: Time of our OpenCL backends and of our CPU backends
    x: graph
    y: time_s
    series: backend
    facet: part
    log_y: true
# Each number is the CPU backend's time over the OpenCL backend's, on the best or the worst graph. The manual shows them.
numbers:
  substreamBest: &best {of: time_s, where: {backend: cs-opencl}, versus: {backend: cs-simd}, inverse: true, pick: max, interval: true, format: "0.00"}
  substreamWorst: {<<: *best, pick: min}
  bfsBest: &bfs {<<: *best, where: {part: bfs, backend: opencl}, versus: {backend: cpu}}
  bfsWorst: {<<: *bfs, pick: min}
  ssspBest: &sssp {<<: *bfs, where: {part: sssp, backend: opencl}}
  ssspWorst: {<<: *sssp, pick: min}
  pageRankBest: &pagerank {<<: *bfs, where: {part: pagerank, backend: opencl}}
  pageRankWorst: {<<: *pagerank, pick: min}
  minLabelBest: &min-label {<<: *bfs, where: {part: min-label, backend: opencl}}
  minLabelWorst: {<<: *min-label, pick: min}
