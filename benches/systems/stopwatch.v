module stopwatch #(parameter PACE_PERIOD = 1000000) (
  input clk, rst, go, clear,
  output [15:0] digits,
  output reg running
);
  reg last;
  reg [19:0] timer;
  reg [3:0] hundredths, tenths, seconds;
  reg [2:0] tens;
  wire tick = running && timer == PACE_PERIOD - 1;
  wire carry1 = tick && hundredths == 9;
  wire carry2 = carry1 && tenths == 9;
  wire carry3 = carry2 && seconds == 9;
  assign digits = {1'b0, tens, seconds, tenths, hundredths};

  always @(posedge clk) begin
    last <= go && !rst;
    if (rst) running <= 0;
    else if (go && !last) running <= !running;
    if (rst || clear && !running) begin
      {timer, hundredths, tenths, seconds, tens} <= 0;
    end else begin
      if (running) timer <= tick ? 0 : timer + 1;
      if (tick) hundredths <= carry1 ? 0 : hundredths + 1;
      if (carry1) tenths <= carry2 ? 0 : tenths + 1;
      if (carry2) seconds <= carry3 ? 0 : seconds + 1;
      if (carry3) tens <= tens == 5 ? 0 : tens + 1;
    end
  end
endmodule
