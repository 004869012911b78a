# UltraScale+, held against the part in Amazon's F1. Yosys gives cells, and no timing. docs/synthesis.md explains the keys.
version: 1
title: UltraScale+ cells, held against a Virtex VU9P
part: xcvu9p-flgb2104-2-i
export: vivado
# Two of synth_xilinx's steps are spelled out with one round of optimisation, where its own take minutes on a large design.
script:
  - synth_xilinx -family xcup -top {top} -run :prepare
  - opt -fast
  - wreduce
  - peepopt
  - opt_clean
  - synth_xilinx -family xcup -uram -nosrl -top {top} -run map_dsp:fine
  - techmap -map +/techmap.v -D LUT_SIZE=6 -map +/xilinx/arith_map.v
  - opt_expr -mux_undef -fine
  - opt_merge
  - opt_clean
  - synth_xilinx -family xcup -nosrl -nowidelut -noiopad -noclkbuf -top {top} -run map_cells:check
cells:
  luts: {LUT*: 1, INV: 1}
  registers: {FD*: 1}
  lut_rams:
    {SRL*: 1, RAM32X1S: 1, RAM64X1S: 1, RAM32X1D: 2, RAM64X1D: 2, RAM128X1S: 2, RAM32M: 4, RAM64M: 4, RAM128X1D: 4, RAM256X1S: 4,
     RAM32M16: 8, RAM64M8: 8, RAM256X1D: 8, RAM512X1S: 8, RAM32X16DR8: 8, RAM64X8SW: 8}
  block_rams: {RAMB18*: 1, RAMB36*: 2}
  ultra_rams: {URAM288*: 1}
  dsps: {DSP48*: 1}
block_ram_bits: 18432
# As Vivado reports the part, with each of its 2,160 block RAMs as two halves.
capacity: {luts: 1182240, registers: 2364480, block_rams: 4320, ultra_rams: 960, dsps: 6840}
