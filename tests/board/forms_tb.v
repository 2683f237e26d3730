// Works forms.json on a Basys 3 by its pins alone, with the clock scaled to 10 kHz.
// After each action it prints the LEDs of `steps`, of `edges` and of `heard`, and the header pins.
module forms_tb;
  localparam MS = 10;
  reg clk = 0, go = 0, noisy = 0, pull = 0, outside = 1'bz;
  wire [15:0] led;
  wire [1:0] bus;

  assign bus[0] = outside;

  top #(`PARAMETERS) board (.clk(clk), .btnU(go), .btnC(noisy), .btnD(1'b0), .sw({15'b0, pull}),
                            .led(led), .JA(bus));

  always #1 clk = !clk;

  task pause(input integer cycles);
    repeat (cycles) @(negedge clk);
  endtask

  task show;
    begin
      pause(600 * MS);
      $display("%0d %b %b %b", led[6:3], led[2:0], outside === 1'bz ? 1'b0 : led[7], bus);
    end
  endtask

  initial begin
    show;
    // Three presses that bounce, all within one tick of 150 ms.
    repeat (6) begin
      repeat (3) begin go = !go; pause(MS / 2); end
      pause(15 * MS);
    end
    show;
    // One press that lasts for several ticks.
    go = 1; show;
    // A spike that a debouncer would swallow.
    noisy = 1; pause(3); noisy = 0; show;
    outside = 1; show;
    outside = 0; show;
    outside = 1'bz; pull = 1; show;
    $finish;
  end
endmodule
