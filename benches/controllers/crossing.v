module crossing (input clk, rst, car, output [2:0] main_ryg, side_ryg);
  localparam MAIN_TIME = 360_000_000, SIDE_TIME = 120_000_000, YELLOW_TIME = 36_000_000;
  localparam MAIN_GREEN = 0, MAIN_YELLOW = 1, SIDE_GREEN = 2, SIDE_YELLOW = 3;
  reg [1:0] state;
  reg [28:0] timer;
  always @(posedge clk)
    if (rst) begin state <= MAIN_GREEN; timer <= 0; end
    else begin
      timer <= timer + 1;
      case (state)
        MAIN_GREEN:  if (timer == MAIN_TIME - 1) begin
                       if (car) begin state <= MAIN_YELLOW; timer <= 0; end
                       else timer <= timer;
                     end
        MAIN_YELLOW: if (timer == YELLOW_TIME - 1) begin state <= SIDE_GREEN;  timer <= 0; end
        SIDE_GREEN:  if (timer == SIDE_TIME - 1)   begin state <= SIDE_YELLOW; timer <= 0; end
        SIDE_YELLOW: if (timer == YELLOW_TIME - 1) begin state <= MAIN_GREEN;  timer <= 0; end
      endcase
    end
  assign main_ryg = state == MAIN_GREEN ? 3'b001 : state == MAIN_YELLOW ? 3'b010 : 3'b100;
  assign side_ryg = state == SIDE_GREEN ? 3'b001 : state == SIDE_YELLOW ? 3'b010 : 3'b100;
endmodule
