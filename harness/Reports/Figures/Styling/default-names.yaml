# What figures call columns and their values, unless a spec's style says otherwise. Both halves have the form of a
# style's labels. A column that is not here has the label that its backend declares.
columns:
  banks: Shared banks
  cache_kb: Cache capacity [KB]
  channels: Memory channels
  clock_mhz: Clock [MHz]
  heap_entries: Heap capacity on the chip [tasks]
  read_latency: Read latency [cycles]
  write_latency: Write latency [cycles]
  pes: Processing elements
  probe_period_ns: Probe period [ns]
  reorder: Vertex order
  run: Run
  kernel: Kernel
  mapping: Mapping
  organisation: Organisation
  bank: Bank
  buffers: Buffers
  target: Target
  scheduler: Scheduler
  Algorithm: Algorithm
  Banks: Shared banks
  CacheKB: Cache [KB]
  Pes: PEs
  Mshrs: MSHRs
  SharedSubentries: Shared subentries
  PrivateSubentries: Private subentries
  SharedKB: Shared cache [KB]
  PrivateKB: Private cache [KB]
  SourceInterval: Source interval
  HeapEntries: Heap entries
values:
  backend:
    cs-seq: CS-SEQ
    cs-par: CS-PAR
    cs-simd: CS-SIMD
    cs-opencl: CS-OpenCL
    g-seq: G-SEQ
    g-opt: G-OPT
    sc-opt: SC-OPT
    sc-simple: SC-SIMPLE
    sc-bitstream: SC-BITSTREAM
    suitor: Suitor
    exact: Exact
    apfb: APFB
    apsb: APsB
    hk: HK
    hkdw: HKDW
    pfp: PFP
    p-dbfs: P-DBFS
    p-hk: P-HK
    p-pfp: P-PFP
    moms: MOMS
    elastic: Elastic pipeline
    cpu: CPU
    opencl: OpenCL
  problem: &problems {bfs: BFS, sssp: SSSP, pagerank: PageRank, min-label: Min-label}
  part: *problems
  graph:
    "kronecker:*": Kronecker {}
    "rmat:*": RMAT {}
    "road:*": Road {}
    "mesh:*": Mesh {}
    "rgg:*": RGG {}
    "windmill:*": Windmill {}
  threads: {1: 1 thread, "*": "{} threads"}
  fits: {true: "yes", false: "no"}
  limit: {luts: LUTs, block_rams: block RAMs, logic_cells: logic cells, ultra_rams: UltraRAMs, dsps: DSPs}
  clock_mhz: {"*": "{} MHz"}
  read_latency: {"*": "reads in {} cycles"}
  write_latency: {"*": "writes in {} cycles"}

  # Bipartite matching.
  matrix: {original: Original, permuted: Permuted}
  kernel: {gpubfs: GPUBFS, gpubfs-wr: GPUBFS-WR}
  mapping: {ct: CT, mt: MT}

  # The miss-optimised memory system.
  organisation: {two-level: Two-level, shared: Shared, private: Private}
  bank: {moms: MOMS, traditional: traditional cache}
  pes: {1: 1 PE, "*": "{} PEs"}
  banks: {1: 1 bank, "*": "{} banks"}
  channels: {1: 1 channel, "*": "{} channels"}
  private_kb: {0: no private cache, "*": "{} KB private"}
  shared_kb: {0: no shared cache, "*": "{} KB shared"}
  dbg: {true: with DBG, false: without DBG}
  hashing: {true: with hashing, false: without hashing}
  edge_order: {by-source: Edges by source, shuffled: Shuffled edges}
  Algorithm: {0: PageRank, 1: Min-label, 2: SSSP}
  Organisation: {0: Two-level, 1: Shared, 2: Private}
  Traditional: {0: MOMS, 1: Traditional cache}

  # The traversal accelerator.
  buffers: {partitioned: Partitioned buffers, unified: Unified cache}
  forwarding: {true: with forwarding, false: without forwarding}
  coalescing: {true: with coalescing, false: without coalescing}
  cache_kb: {"*": "{} KB cache"}
  heap_entries: {"*": "heap of {} tasks"}
  reorder: {none: Original order, sons: SONS, davr: DAVR, hierarchical: Hierarchical}
  scheduler: {fifo: FIFO, ideal: Ideal queue (not hardware), heap: Heap, pas: PAS}
  Scheduler: {0: FIFO, 1: Ideal queue (not hardware), 2: Heap, 3: PAS}
