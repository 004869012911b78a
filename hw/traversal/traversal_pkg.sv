// The formats and the register map that the modules of the traversal accelerator share.
package traversal_pkg;
  localparam int LineW = 512;
  localparam int AddrW = 28;  // of a line

  // A line of vertices holds eight labels of 32 bits, and then the nine offsets that bound their edges.
  localparam int OffsetW = 28;

  // A task is a distance and then a vertex, so the least task is the one that either priority rule picks.
  localparam int TaskW = 64;

  // A line of a worklist is a header and up to seven tasks. WorklistHeader.cs has the same fields.
  localparam int TasksPerLine = 7;
  typedef struct packed {
    logic [31:0] consumed;  // lines that the accelerator has taken from the scheduled queue
    logic [23:0] number;    // of this line, which tells it from those of earlier laps
    logic        spare;
    logic        stop;
    logic        drained;   // every task of the consumed lines has retired
    logic        idle;
    logic        valid;
    logic [2:0]  count;
  } header_t;

  // What a lookup in the cache is for, and what travels with it: a distance, and a vertex's place in its line.
  localparam logic [1:0] ForRelaxing = 2'd0;
  localparam logic [1:0] ForTask = 2'd1;
  localparam logic [1:0] ForEdges = 2'd2;
  localparam logic [1:0] ForWorklist = 2'd3;
  localparam int NoteW = 35;

  // Memory tags, which are also the arbiters' priorities.
  localparam int TagCache = 0;
  localparam int TagWorklist = 1;
  localparam int TagCredit = 2;
  localparam int TagEdges = 3;

  localparam int Fifo = 0;
  localparam int Ideal = 1;
  localparam int Heap = 2;
  localparam int Pas = 3;

  // Two siblings of the heap, each the size of its subtree and its task.
  localparam int PairW = 2 * (32 + TaskW);

  // ElasticRegisters.cs has the same numbers.
  localparam int RegStart = 0;
  localparam int RegSource = 1;
  localparam int RegOptions = 2;
  localparam int RegVertices = 3;
  localparam int RegEdges = 4;
  localparam int RegQueue = 5;
  localparam int RegScheduled = 6;
  localparam int RegQueueMask = 7;
  localparam int RegCounters = 32;
endpackage
