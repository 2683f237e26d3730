module uart_rx (input clk, rst, rx, output reg [7:0] data, output valid);
  localparam BIT_TIME = 104, HALF_BIT = 52;
  localparam IDLE = 0, START = 1, DATA = 2, STOP = 3, BREAK = 4, DONE = 5;
  reg [2:0] state;
  reg [6:0] timer;
  reg [2:0] count;
  always @(posedge clk)
    if (rst) begin state <= IDLE; timer <= 0; data <= 0; count <= 0; end
    else begin
      timer <= timer + 1;
      case (state)
        IDLE:  begin timer <= 0; if (!rx) state <= START; end
        START: if (timer == HALF_BIT - 1) begin timer <= 0; state <= rx ? IDLE : DATA; end
        DATA:  if (timer == BIT_TIME - 1) begin
                 timer <= 0;
                 data  <= {rx, data[7:1]};
                 count <= count + 1;
                 if (count == 7) state <= STOP;
               end
        STOP:  if (timer == BIT_TIME - 1) state <= rx ? DONE : BREAK;
        BREAK: if (rx) state <= IDLE;
        default: state <= IDLE;
      endcase
    end
  assign valid = state == DONE;
endmodule
