// Module traffic_light: a Moore machine with 4 states, in binary code.
//
// A main road stays green until a car waits on the side road.
//
// Timing
// - The machine takes a step at each rising edge of clk.
// - main_ryg and side_ryg depend on the state alone.
// - Where no transition applies, the state stays as it is.
//
// Made by: fa2hdl traffic_light.json --reset async-low -o traffic_light.v

module traffic_light (
  input  wire       clk,
  input  wire       rst_n,    // asynchronous reset, active low
  input  wire       car,
  input  wire       timer,
  output reg  [2:0] main_ryg,
  output reg  [2:0] side_ryg
);

  // The states.
  localparam [1:0] MainGreen  = 2'b00; // start
  localparam [1:0] MainYellow = 2'b01;
  localparam [1:0] SideGreen  = 2'b10;
  localparam [1:0] SideYellow = 2'b11;

  (* fsm_encoding = "none" *) // asks synthesis to keep this as it is
  reg [1:0] state_q; // the present state
  reg [1:0] state_d; // the next state

  // The state register.
  always @(posedge clk or negedge rst_n) begin
    if (!rst_n) state_q <= MainGreen;
    else        state_q <= state_d;
  end

  // The next state.
  always @(*) begin
    state_d = state_q;
    case (state_q)
      MainGreen: begin
        if (car && timer) state_d = MainYellow;
      end
      MainYellow: begin
        if (timer) state_d = SideGreen;
      end
      SideGreen: begin
        if (!car || timer) state_d = SideYellow;
      end
      SideYellow: begin
        if (timer) state_d = MainGreen;
      end
      default: ;
    endcase
  end

  // Outputs that depend on the state alone.
  always @(*) begin
    main_ryg = 3'b000;
    side_ryg = 3'b000;
    case (state_q)
      MainGreen: begin
        main_ryg = 3'b001;
        side_ryg = 3'b100;
      end
      MainYellow: begin
        main_ryg = 3'b010;
        side_ryg = 3'b100;
      end
      SideGreen: begin
        main_ryg = 3'b100;
        side_ryg = 3'b001;
      end
      SideYellow: begin
        main_ryg = 3'b100;
        side_ryg = 3'b010;
      end
      default: ;
    endcase
  end

endmodule
