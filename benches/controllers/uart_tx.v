module uart_tx (input clk, rst, send, input [7:0] data, output tx, ready);
  localparam BIT_TIME = 104;
  localparam IDLE = 0, START = 1, DATA = 2, STOP = 3;
  reg [1:0] state;
  reg [6:0] timer;
  reg [7:0] shift;
  reg [2:0] count;
  wire tick = timer == BIT_TIME - 1;
  always @(posedge clk)
    if (rst) begin state <= IDLE; timer <= 0; shift <= 0; count <= 0; end
    else begin
      timer <= state == IDLE || tick ? 0 : timer + 1;
      case (state)
        IDLE:  if (send) begin state <= START; shift <= data; end
        START: if (tick) state <= DATA;
        DATA:  if (tick) begin
                 if (count == 7) begin state <= STOP; count <= 0; end
                 else begin shift <= shift >> 1; count <= count + 1; end
               end
        STOP:  if (tick) state <= IDLE;
      endcase
    end
  assign tx = state == START ? 0 : state == DATA ? shift[0] : 1;
  assign ready = state == IDLE;
endmodule
