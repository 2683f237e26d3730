// Module jtag_tap: a Moore machine with 16 states, in binary code.
//
// A JTAG test access port, clocked by TCK. Instruction 1 selects the ID code,
// and any other the bypass bit.
// IEEE 1149.1 changes TDO at the falling edge, so put a flip-flop on that edge
// behind `tdo` and `tdo_enable`.
//
// Timing
// - The machine takes a step at each rising edge of clk.
// - tdo, tdo_enable and instruction depend on the state and the registers
//   alone.
// - Where no transition applies, the state stays as it is.
//
// Made by: fa2hdl jtag_tap.mmd -o jtag_tap.v

module jtag_tap #(
  parameter IDCODE = 268_435_457 // hex 10000001
) (
  input  wire       clk,
  input  wire       rst,        // synchronous reset, active high
  input  wire       tms,
  input  wire       tdi,
  output reg        tdo,
  output wire       tdo_enable,
  output wire [3:0] instruction
);

  // The states.
  localparam [3:0] TestLogicReset = 4'b0000; // start
  localparam [3:0] RunTestIdle    = 4'b0001;
  localparam [3:0] SelectDR       = 4'b0010;
  localparam [3:0] SelectIR       = 4'b0011;
  localparam [3:0] CaptureDR      = 4'b0100;
  localparam [3:0] ShiftDR        = 4'b0101;
  localparam [3:0] Exit1DR        = 4'b0110;
  localparam [3:0] PauseDR        = 4'b0111;
  localparam [3:0] Exit2DR        = 4'b1000;
  localparam [3:0] UpdateDR       = 4'b1001;
  localparam [3:0] CaptureIR      = 4'b1010;
  localparam [3:0] ShiftIR        = 4'b1011;
  localparam [3:0] Exit1IR        = 4'b1100;
  localparam [3:0] PauseIR        = 4'b1101;
  localparam [3:0] Exit2IR        = 4'b1110;
  localparam [3:0] UpdateIR       = 4'b1111;

  (* fsm_encoding = "none" *) // asks synthesis to keep this as it is
  reg  [3:0]  state_q;       // the present state
  reg  [3:0]  state_d;       // the next state
  reg  [3:0]  instruction_q;
  reg  [3:0]  instruction_d;
  reg  [3:0]  ir_q;
  reg  [3:0]  ir_d;
  reg  [31:0] dr_q;
  reg  [31:0] dr_d;
  wire        identifies;
  wire [31:0] dr_choice;
  wire [31:0] dr_choice_2;

  // The state register.
  always @(posedge clk) begin
    if (rst) state_q <= TestLogicReset;
    else     state_q <= state_d;
  end

  // The registers.
  always @(posedge clk) begin
    if (rst) begin
      instruction_q <= 4'd1;
      ir_q          <= 4'd0;
      dr_q          <= 32'd0;
    end else begin
      instruction_q <= instruction_d;
      ir_q          <= ir_d;
      dr_q          <= dr_d;
    end
  end

  // The wires.
  assign identifies = instruction_q == 4'd1;

  // Parts of the expressions below.
  assign dr_choice   = identifies ? IDCODE : 32'd0;
  assign dr_choice_2 = identifies ? {tdi, dr_q[31:1]} : {31'b0, tdi};

  // Outputs that a register drives.
  assign instruction = instruction_q;

  // The next state, and the next value of each register.
  always @(*) begin
    state_d       = state_q;
    instruction_d = instruction_q;
    ir_d          = ir_q;
    dr_d          = dr_q;
    case (state_q)
      TestLogicReset: begin
        instruction_d = 4'd1;
        if (!tms) state_d = RunTestIdle;
      end
      RunTestIdle: begin
        if (tms) state_d = SelectDR;
      end
      SelectDR: begin
        if (!tms) state_d = CaptureDR;
        else      state_d = SelectIR;
      end
      SelectIR: begin
        if (!tms) state_d = CaptureIR;
        else      state_d = TestLogicReset;
      end
      CaptureDR: begin
        dr_d = dr_choice;
        if (!tms) state_d = ShiftDR;
        else      state_d = Exit1DR;
      end
      ShiftDR: begin
        dr_d = dr_choice_2;
        if (tms) state_d = Exit1DR;
      end
      Exit1DR: begin
        if (!tms) state_d = PauseDR;
        else      state_d = UpdateDR;
      end
      PauseDR: begin
        if (tms) state_d = Exit2DR;
      end
      Exit2DR: begin
        if (!tms) state_d = ShiftDR;
        else      state_d = UpdateDR;
      end
      UpdateDR: begin
        if (!tms) state_d = RunTestIdle;
        else      state_d = SelectDR;
      end
      CaptureIR: begin
        ir_d = 4'd1;
        if (!tms) state_d = ShiftIR;
        else      state_d = Exit1IR;
      end
      ShiftIR: begin
        ir_d = {tdi, ir_q[3:1]};
        if (tms) state_d = Exit1IR;
      end
      Exit1IR: begin
        if (!tms) state_d = PauseIR;
        else      state_d = UpdateIR;
      end
      PauseIR: begin
        if (tms) state_d = Exit2IR;
      end
      Exit2IR: begin
        if (!tms) state_d = ShiftIR;
        else      state_d = UpdateIR;
      end
      UpdateIR: begin
        instruction_d = ir_q;
        if (!tms) state_d = RunTestIdle;
        else      state_d = SelectDR;
      end
      default: ;
    endcase
  end

  // Outputs that are computed in each state.
  always @(*) begin
    tdo = 1'b0;
    case (state_q)
      ShiftDR: tdo = dr_q[0];
      ShiftIR: tdo = ir_q[0];
      default: ;
    endcase
  end

  // Outputs that depend on the state alone.
  assign tdo_enable = state_q == ShiftDR || state_q == ShiftIR;

endmodule
