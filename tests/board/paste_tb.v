// Pastes text into a Go Board, with no pause between bytes and 2% too fast, and prints the answer.
// It runs at the real 25 MHz and 115200 baud: a bit is 217 cycles of 2 time units.
module paste_tb;
  reg clk = 0, rx = 1;
  wire tx;
  reg [8*12-1:0] text = "aab ab b abb";
  reg [7:0] heard;
  integer k, n, j;

  top board (.i_Clk(clk), .i_UART_RX(rx), .o_UART_TX(tx), .i_Switch_4(1'b0));

  always #1 clk = !clk;

  initial begin
    #1000 rx = 0; // a glitch
    #40 rx = 1;
    #1000;
    for (k = 11; k >= 0; k = k - 1)
      for (n = 0; n < 10; n = n + 1) begin
        rx = n == 0 ? 0 : n == 9 ? 1 : text[8*k + n - 1];
        #425;
      end
    #25000 $display;
    $finish;
  end

  always begin
    wait (tx === 0) #217;
    for (j = 0; j < 8; j = j + 1) #434 heard[j] = tx;
    #434 $write("%c", tx ? heard : "?");
  end
endmodule
