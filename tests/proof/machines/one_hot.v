module detector(input c, input r, input x, output z);
  localparam IDLE = 0, ONE = 1, ONE_ZERO = 2, FOUND = 3;
  reg [3:0] hot, next;
  always @(posedge c) hot <= r ? 4'b0001 : next;
  always @* begin
    next = 0;
    case (1'b1)
      hot[IDLE]:     if (x) next[ONE] = 1;   else next[IDLE] = 1;
      hot[ONE]:      if (x) next[ONE] = 1;   else next[ONE_ZERO] = 1;
      hot[ONE_ZERO]: if (x) next[FOUND] = 1; else next[IDLE] = 1;
      hot[FOUND]:    if (x) next[ONE] = 1;   else next[ONE_ZERO] = 1;
    endcase
  end
  assign z = hot[FOUND];
endmodule
