# An Amazon F1 instance (a Virtex UltraScale+ VU9P with four DDR4 channels), as §V of Asiatici and Ienne, "Large-Scale Graph
# Processing on FPGAs with Caches for Thousands of Simultaneous Misses", describes it. The settings are those of one channel.
# The assumptions were fixed before the RTL first ran, and are not fitted to any result.
version: 1
title: Amazon EC2 F1
settings:
  clock_mhz:
    value: 250
    source: "§V-B: the target. The authors' best designs closed at 196 to 227 MHz (§V-G); ours has not been routed."
  reads_per_cycle:
    value: 1
    source: "§V-A: 16 GB/s, which is 512 bits a cycle at 250 MHz."
  single_read_cost:
    value: 2
    source: "§V-A: single requests reach only 8 GB/s."
  writes_per_cycle:
    value: 1
    assumption: Writes are bursts, and few enough to be modelled beside the reads and not in their place.
  read_latency:
    value: 64
    assumption: 256 ns through the shell and the controller. The paper gives no latency.
  write_latency:
    value: 64
    assumption: The same as a read.
  max_reads:
    value: 128
    assumption: Twice what the latency needs. The paper gives no limit.
# docs/power.md gives the formula. The dynamic constants are those of hx8k.yaml times 0.486, the square of 0.85 V over 1.219 V.
target: xcup
power:
  static_w:
    value: 10
    assumption: The core's leakage and Amazon's shell, which fills a fifth of the part. It is an order of magnitude, and was not fitted.
  clock_pj:
    value: 26
    assumption: The iCE40's, scaled.
  register_pj:
    value: 0.007
    assumption: The iCE40's, scaled.
  lut_pj:
    value: 0.097
    assumption: The iCE40's, scaled, though a LUT here has six inputs and not four.
  block_ram_pj:
    value: 2.7
    assumption: The iCE40's, scaled, for a port of 36 bits and not 16.
  ultra_ram_pj:
    value: 5.5
    assumption: The iCE40's, scaled, for a port of 72 bits.
