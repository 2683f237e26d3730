module pair(input clk, input rst, input go, input [7:0] level, input [7:0] limit, output alarm, output blink);
  localparam CALM = 0, HIGH = 1, RING = 2;
  localparam DARK = 0, LIT = 1;
  reg [1:0] watch;
  reg lamp;
  always @(posedge clk)
    if (rst) watch <= CALM;
    else case (watch)
      CALM: if (level > limit) watch <= HIGH;
      HIGH: watch <= level == limit || ^level ? CALM : RING;
      RING: if (go) watch <= CALM;
    endcase
  always @(posedge clk)
    if (rst) lamp <= DARK;
    else case (lamp)
      DARK: if (watch == RING) lamp <= LIT;
      LIT:  lamp <= DARK;
    endcase
  assign alarm = watch == RING, blink = lamp == LIT;
endmodule
