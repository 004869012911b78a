// The formats, the register map and the placement that the modules of the miss-optimised accelerator share.
package moms_pkg;
  localparam int LineW = 512;
  localparam int AddrW = 32;  // of a line; the node arrays lie in the first 2^28, so a node's address has as many bits
  localparam int StripeW = 5;  // channels take turns every 32 lines, which are 2,048 bytes
  localparam int BeatsW = StripeW + 1;
  localparam int SourcesW = 12;  // the index of a source interval
  localparam int IntervalW = 16;  // the index of a destination interval
  localparam int BurstIdW = SourcesW + 1;
  localparam int CounterW = 48;

  // Algorithms, and what the PE must know of each.
  localparam int PageRank = 0;
  localparam int MinLabel = 1;
  localparam int Sssp = 2;

  function automatic integer node_width(input integer algorithm);
    node_width = algorithm == PageRank ? 64 : 32;
  endfunction

  // From one update of a node to the next.
  function automatic integer gather_cycles(input integer algorithm);
    gather_cycles = algorithm == PageRank ? 4 : 1;
  endfunction

  // Organisations (Fig. 8).
  localparam int TwoLevel = 0;
  localparam int Shared = 1;
  localparam int Private = 2;

  // One destination interval's work. The addresses are those of its own part of each array, except `sources`.
  typedef struct packed {
    logic [AddrW-1:0]     init;
    logic [AddrW-1:0]     out;
    logic [AddrW-1:0]     pointers;
    logic [27:0]          sources;
    logic [31:0]          constant;
    logic [IntervalW-1:0] interval;
    logic [11:0]          node_lines;
    logic [9:0]           pointer_lines;
    logic                 use_local;
  } job_t;
  localparam int JobW = 3 * AddrW + 28 + 32 + IntervalW + 12 + 10 + 1;

  // A word of the active source intervals, on its way to every PE: valid, index and bits.
  localparam int ActiveW = 1 + (SourcesW - 5) + 32;

  // Placement (§V-A). Units of a kind are numbered from the bottom die up, so two numbers place them all:
  // the first on the central die, and the first on the top die.
  function automatic integer first_central_pe(input integer pes);
    first_central_pe = (30 * pes + 50) / 100;
  endfunction

  function automatic integer first_top_pe(input integer pes);
    first_top_pe = (45 * pes + 50) / 100;
  endfunction

  function automatic integer first_central_channel(input integer channels);
    first_central_channel = channels == 4 ? 1 : 0;
  endfunction

  function automatic integer first_top_channel(input integer channels);
    first_top_channel = channels == 4 ? 3 : channels;
  endfunction

  // MomsRegisters.cs has the same numbers.
  localparam int RegStart = 0;
  localparam int RegIntervals = 1;
  localparam int RegNodeLines = 2;
  localparam int RegPointerLines = 3;
  localparam int RegIn = 4;
  localparam int RegOut = 5;
  localparam int RegConstants = 6;
  localparam int RegPointers = 7;
  localparam int RegConstant = 8;
  localparam int RegUseLocal = 9;
  localparam int RegMaxIterations = 10;
  localparam int RegFirstActive = 11;
  localparam int RegIterations = 16;
  localparam int RegCycles = 17;

  // Counter c of unit u of a kind is register {kind, u, c}, in 4, 5 and 3 bits.
  localparam int KindPe = 1;
  localparam int KindPrivate = 2;
  localparam int KindShared = 3;
  localparam int KindChannel = 4;
  localparam int KindConflicts = 5;
endpackage
