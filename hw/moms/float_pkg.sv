// IEEE 754 single precision for positive normal numbers, which is all that ranks and degrees can be.
package float_pkg;
  localparam logic [7:0] Bias = 8'd127;

  // To nearest, ties to even. A carry out of the fraction raises the exponent, as it should.
  function automatic logic [31:0] rounded(input logic [7:0] exponent, input logic [22:0] fraction, input logic half, input logic more);
    rounded = {1'b0, exponent, fraction} + 32'(half && (more || fraction[0]));
  endfunction
endpackage
