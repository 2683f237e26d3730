module serial #(parameter TICKS = 50000) (input clk, input rst, input go, input [7:0] data, output reg line, output busy);
  localparam IDLE = 0, START = 1, BITS = 2, STOP = 3;
  reg [1:0] state;
  reg [15:0] ticks;
  reg [2:0] sent;
  reg [7:0] shift;
  wire over = ticks == TICKS - 1;
  assign busy = state != IDLE;
  always @(posedge clk)
    if (rst) begin
      state <= IDLE; ticks <= 0; sent <= 0; line <= 1;
    end else begin
      ticks <= over || state == IDLE ? 0 : ticks + 1;
      case (state)
        IDLE:  if (go) begin state <= START; shift <= data; end
        START: begin line <= 0; if (over) state <= BITS; end
        BITS: begin
          line <= shift[0];
          if (over) begin
            shift <= shift >> 1;
            sent <= sent + 1;
            if (sent == 7) state <= STOP;
          end
        end
        STOP: begin line <= 1; if (over) state <= IDLE; end
      endcase
    end
endmodule
