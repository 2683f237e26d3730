module lock (input clk, rst, press, input [3:0] key, output unlocked, alarm);
  localparam CODE = 16'h1984, TIME_OUT = 60_000_000, OPEN_TIME = 36_000_000, BLOCK_TIME = 720_000_000;
  localparam ENTER = 0, CHECK = 1, OPEN = 2, BLOCKED = 3;
  reg [1:0] state, digits, misses;
  reg [15:0] typed;
  reg [29:0] timer;
  always @(posedge clk)
    if (rst) begin state <= ENTER; digits <= 0; misses <= 0; typed <= 0; timer <= 0; end
    else begin
      timer <= timer + 1;
      case (state)
        ENTER:   if (press) begin
                   timer  <= 0;
                   typed  <= {typed[11:0], key};
                   digits <= digits + 1;
                   if (digits == 3) state <= CHECK;
                 end else if (timer == TIME_OUT - 1) begin timer <= 0; digits <= 0; end
        CHECK:   begin
                   timer <= 0;
                   if (typed == CODE) begin state <= OPEN; misses <= 0; end
                   else if (misses == 2) begin state <= BLOCKED; misses <= 0; end
                   else begin state <= ENTER; misses <= misses + 1; end
                 end
        OPEN:    if (timer == OPEN_TIME - 1)  begin state <= ENTER; timer <= 0; end
        BLOCKED: if (timer == BLOCK_TIME - 1) begin state <= ENTER; timer <= 0; end
      endcase
    end
  assign unlocked = state == OPEN;
  assign alarm = state == BLOCKED;
endmodule
