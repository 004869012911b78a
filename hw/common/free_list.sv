// Lends out the numbers below Count. Those never yet used come from a counter, so it needs no filling.
// Latency: a number that is given back can be taken again within two cycles.
module free_list #(
    parameter int Count = 16  // at least 2
) (
    input  logic                     clk_i,
    input  logic                     rst_i,
    output logic                     valid_o,
    output logic [$clog2(Count)-1:0] number_o,
    input  logic                     take_i,    // only while valid_o
    input  logic                     give_i,
    input  logic [$clog2(Count)-1:0] number_i
);
  localparam int NumberW = $clog2(Count);

  logic [NumberW:0] fresh_q, unused_count;
  logic [NumberW-1:0] used;
  logic any_used;

  assign valid_o  = any_used || fresh_q != (NumberW + 1)'(Count);
  assign number_o = any_used ? used : fresh_q[NumberW-1:0];

  always_ff @(posedge clk_i) begin
    if (rst_i) fresh_q <= '0;
    else if (take_i && !any_used) fresh_q <= fresh_q + 1'b1;
  end

  fifo #(
      .Width(NumberW),
      .Depth(2 ** NumberW)
  ) returned (
      .clk_i,
      .rst_i,
      .push_i (give_i),
      .data_i (number_i),
      .pop_i  (take_i && any_used),
      .valid_o(any_used),
      .data_o (used),
      .count_o(unused_count)
  );
endmodule
