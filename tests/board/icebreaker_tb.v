// Works a detector of 101 on an iCEBreaker as a hand would, at the real 12 MHz.
// It knows only the board's pins, and the bitstream as icebox_vlog gives it.
module icebreaker_tb;
  localparam MS = 12000;
  reg clk = 0, step = 0, data = 0, reset_n = 1;
  wire accept, red_n, green_n;

  chip board (.pin_35(clk), .pin_20(step), .pin_19(data), .pin_10(reset_n),
              .pin_26(accept), .pin_11(red_n), .pin_37(green_n));

  always #1 clk = !clk;

  task pause(input integer cycles);
    repeat (cycles) @(negedge clk);
  endtask

  task show;
    $display("%b %0d", accept, ~{green_n, red_n});
  endtask

  // Just under 2 ms of bounce, and then 20 ms down.
  task give(input symbol);
    begin
      data = symbol;
      repeat (2) begin
        step = !step; pause(2 * MS - 1);
        step = !step; pause(MS / 4);
        step = !step; pause(20 * MS);
      end
      show;
    end
  endtask

  initial begin
    pause(MS); show;
    give(1); give(0); give(1); give(1);
    reset_n = 0; pause(20 * MS); reset_n = 1; show;
    $finish;
  end
endmodule
