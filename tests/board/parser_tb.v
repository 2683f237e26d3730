// Types commands to command_parser on an iCEBreaker, at the real 12 MHz and 115,200 baud.
// It knows only the board's pins, and the bitstream as icebox_vlog gives it.
module icebreaker_tb;
  localparam BIT = 104;
  reg clk = 0, rx = 1;
  wire [5:1] led;
  wire red_n, green_n;

  chip board (.pin_35(clk), .pin_6(rx), .pin_10(1'b1), .pin_11(red_n), .pin_37(green_n),
              .pin_26(led[1]), .pin_27(led[2]), .pin_25(led[3]), .pin_23(led[4]), .pin_21(led[5]));

  always #1 clk = !clk;

  task send(input [7:0] character);
    reg [9:0] frame;
    begin
      frame = {1'b1, character, 1'b0};
      repeat (10) begin
        {frame, rx} = {1'b1, frame};
        repeat (BIT) @(negedge clk);
      end
    end
  endtask

  // Two characters and Enter. It prints the green LED, LED5 down to LED1, and the red one.
  task command(input [15:0] text);
    begin
      send(text[15:8]); send(text[7:0]); send(8'h0d);
      $display("%b %b %b", !green_n, led, !red_n);
    end
  endtask

  initial begin
    repeat (1000) @(negedge clk);
    command("X5"); command("L5"); command("L0"); command("L7"); command("L6"); command("D5");
    $finish;
  end
endmodule
