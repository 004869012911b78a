# The first Intel HARP (a Stratix V beside a Xeon E5-2680 v2, sharing memory over QPI), as the traversal thesis describes it.
# The assumptions were fixed before the RTL first ran, and are not fitted to any result.
version: 1
title: Intel HARP
settings:
  clock_mhz:
    value: 200
    assumption: The clock of HARP's interface. The thesis gives none.
  reads_per_cycle:
    value: 0.47
    source: "§4.1: 6 GB/s. §8.2 has 7 GB/s, which is 0.55."
  writes_per_cycle:
    value: 0.47
    assumption: QPI has a link each way, so writes have as much again.
  read_latency:
    value: 72
    assumption: 360 ns. Chapter 4 says both many tens of cycles and hundreds.
  write_latency:
    value: 72
    assumption: The same as a read.
  max_reads:
    value: 64
    assumption: Chapter 4 says that many tens can be outstanding.
  platform_cache_kb:
    value: 16
    source: "§4.2: the cache of the coherent interface, which the baseline uses. §4.1 has 64 KB."
# docs/power.md gives the formula. Yosys has no Stratix V, so the cells and the dynamic constants are those of harp2.yaml.
target: cyclone10gx
power:
  static_w:
    value: 7.5
    source: "Fitted to §6.4: its 8.3 W, less a round 0.8 W for the design's own switching."
  clock_pj:
    value: 28
    assumption: As for HARP 2.
  register_pj:
    value: 0.0078
    assumption: As for HARP 2.
  lut_pj:
    value: 0.11
    assumption: As for HARP 2.
  block_ram_pj:
    value: 3.4
    assumption: As for HARP 2.
