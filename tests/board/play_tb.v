// The user of play.rs at the pins of `top`. It prints each change that can be seen, and each byte that is sent.
module play_tb;
  localparam ROUND_CYCLES = 450, BIT_CYCLES = 25;

  reg clk = 0, rxd = 1;
  reg [11:0] sw = 0;
  reg [3:0] key = 4'hf;
  wire [15:0] led;
  wire [6:0] seg;
  wire [3:0] an;
  tri1 [1:0] io;
  tri1 txd;
  top board (/* ports */);

  integer now = 0, digit, cycle, sampled;
  reg [31:0] digits = 0;
  reg [47:0] last = {48{1'bx}};
  reg [7:0] received;

  task look;
    for (digit = 0; digit < 4; digit = digit + 1) if (!an[digit]) digits[8*digit +: 8] = {1'b0, ~seg};
  endtask

  task round(input [11:0] switches, input [3:0] keys, input [7:0] typed);
    reg [31:0] frame;
    begin
      sw = switches;
      key = ~keys;
      frame = {23'h7fffff, typed, 1'b0};
      for (cycle = 0; cycle < ROUND_CYCLES; cycle = cycle + 1) begin
        rxd = frame[cycle/BIT_CYCLES];
        #1 look;
        #1 clk = 1;
        #1 look;
        #1 clk = 0;
        now = now + 1;
        if ({led, digits} !== last)
          $display("%0d %h %h %h %h %h", now, led, digits[31:24], digits[23:16], digits[15:8], digits[7:0]);
        last = {led, digits};
      end
    end
  endtask

  always @(negedge txd) begin
    repeat (BIT_CYCLES / 2 + 1) @(negedge clk);
    for (sampled = 0; sampled < 8; sampled = sampled + 1) begin
      repeat (BIT_CYCLES) @(negedge clk);
      received[sampled] = txd;
    end
    repeat (BIT_CYCLES) @(negedge clk);
    $display("byte %0d", received);
  end

  initial begin
    /* rounds */
    $finish;
  end
endmodule
