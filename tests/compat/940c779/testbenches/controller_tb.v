// Testbench for fsm: 58 strings in 312 cycles, made by fa2hdl.
//
// The expected values come from the software model of the machine. Every output
// is checked in every cycle, and X or Z fails. The last line of the output says
// PASS or FAIL.
// The tests take every transition, with each of its inputs, and then tell the
// state reached from all others.
//
//   iverilog -o sim TESTBENCH DESIGN && vvp sim
//   Or: verilator --binary --trace TESTBENCH DESIGN, and run what it builds.
//
// Add +vcd or +vcd=FILE to the run for a waveform.

module fsm_tb;

  localparam CYCLES = 312;

  reg        clk;
  reg        rst;
  reg        in_valid;
  reg  [1:0] req;
  reg        finished;
  reg        X;
  wire [1:0] grant;
  wire       ack;
  wire       trap;

  fsm dut (
    .clk      (clk),
    .rst      (rst),
    .in_valid (in_valid),
    .req      (req),
    .finished (finished),
    .X        (X),
    .grant    (grant),
    .ack      (ack),
    .trap     (trap)
  );

  reg     [9:0]    vectors [0:CYCLES-1]; // the table at the end of this file
  reg     [9:0]    row;                  // the row of this cycle
  reg     [2047:0] vcd_file;
  integer          cycle;
  integer          first = -1;           // the cycle before this string
  integer          scan;
  integer          shown_inputs = 0;
  integer          taken_inputs = 0;
  reg              failed = 1'b0;

  // A cycle takes 10 time units. The inputs change 2 after the rising edge, and
  // the outputs are checked 1 before the next, so nothing races with the clock.
  initial begin
    vcd_file = "fsm_tb.vcd";
    if ($value$plusargs("vcd=%s", vcd_file) || $test$plusargs("vcd")) begin
      $dumpfile(vcd_file);
      $dumpvars(0, fsm_tb);
    end

    // Nothing is known at power-up, so one reset goes unchecked.
    clk      = 1'b0;
    rst      = 1'b1;
    in_valid = 1'd0;
    req      = 2'd0;
    finished = 1'd0;
    X        = 1'd0;
    #5 clk = 1'b1;

    for (cycle = 0; cycle < CYCLES && !failed; cycle = cycle + 1) begin
      #2;
      row      = vectors[cycle];
      rst      = row[9];
      in_valid = row[8];
      req      = row[7:6];
      finished = row[5];
      X        = row[4];
      #3 clk = 1'b0;
      #4 compare;
      #1 clk = 1'b1;
      if (row[9]) first = cycle;
    end

    #5;
    if (failed) $display("FAIL: fsm differs from the software model in cycle %0d", cycle - 1);
    else        $display("PASS: 58 strings in 312 cycles");
    stop_with(failed);
  end

  // Checks every output against this cycle's row.
  task compare;
    begin
      if (grant !== row[3:2]) begin
        show_string;
        $display("  grant: expected %b, actual %b", row[3:2], grant);
      end
      if (ack !== row[1]) begin
        show_string;
        $display("  ack: expected %b, actual %b", row[1], ack);
      end
      if (trap !== row[0]) begin
        show_string;
        $display("  trap: expected %b, actual %b", row[0], trap);
      end
    end
  endtask

  // At the first mismatch, says which string is being fed and how far it is.
  task show_string;
    if (!failed) begin
      failed = 1'b1;
      $write("Mismatch in cycle %0d, on the string \"", cycle);
      for (scan = first + 1; scan < CYCLES && !vectors[scan][9]; scan = scan + 1) begin
        if (vectors[scan][8]) show_input(vectors[scan][7:4]);
      end
      $write("\", with %0d of its inputs taken", taken_inputs);
      if (row[9]) $write(", during the reset after it");
      else if (in_valid == 0) $write(", in an idle cycle");
      $display(":");
    end
  endtask

  task show_input(input [3:0] shown);
    begin
      if (shown_inputs > 0) $write(" ");
      $write("req=%0d,done=%0d,X=%0d", shown[3:2], shown[1], shown[0]);
      shown_inputs = shown_inputs + 1;
      if (scan < cycle) taken_inputs = shown_inputs;
    end
  endtask

  // Ends the run with this exit status, and with nothing printed after the verdict.
  task stop_with(input status);
    begin
`ifdef VERILATOR
      $c("Verilated::runFlushCallbacks(); Verilated::runExitCallbacks(); std::exit(", status, ");");
`elsif __ICARUS__
      $finish_and_return(status);
`else
      if (status) $stop;
      $finish;
`endif
    end
  endtask

  // A row for each clock cycle: a 1 to reset, in_valid, req, finished, X; then,
  // after the two underscores, the expected grant, ack and trap.
  initial begin
    // The empty string: ""
    vectors[0] = 10'b1_1_01_0_0__00_0_0; // reset
    vectors[1] = 10'b0_0_00_1_0__00_0_0; // in "Idle", take nothing

    // From "Idle", "req=1,done=1,X=0" leads to "Busy"
    vectors[2] = 10'b1_1_10_1_1__00_1_0; // reset
    vectors[3] = 10'b0_1_01_1_0__00_0_0; // in "Idle", take "req=1,done=1,X=0"
    vectors[4] = 10'b0_0_01_0_0__10_0_0; // in "Busy", take nothing

    // From "Idle", "req=3,done=0,X=0" leads to "Busy"
    vectors[5] = 10'b1_1_10_1_1__10_0_0; // reset
    vectors[6] = 10'b0_1_11_0_0__00_0_0; // in "Idle", take "req=3,done=0,X=0"
    vectors[7] = 10'b0_0_00_0_0__10_0_0; // in "Busy", take nothing

    // From "Idle", "req=3,done=1,X=0" leads to "Busy"
    vectors[8]  = 10'b1_1_10_1_1__10_0_0; // reset
    vectors[9]  = 10'b0_1_11_1_0__00_0_0; // in "Idle", take "req=3,done=1,X=0"
    vectors[10] = 10'b0_0_11_1_1__10_0_0; // in "Busy", take nothing

    // An idle cycle leaves "Idle" as it is
    vectors[11] = 10'b1_1_00_1_0__10_0_0; // reset
    vectors[12] = 10'b0_0_10_0_0__00_0_0; // in "Idle", take nothing
    vectors[13] = 10'b0_1_10_1_0__00_1_0; // in "Idle", take "req=2,done=1,X=0"
    vectors[14] = 10'b0_0_10_0_0__00_0_0; // in "Wait", take nothing

    // From "Idle", "req=0,done=0,X=0" leads to "Idle"
    vectors[15] = 10'b1_1_11_1_0__00_0_0; // reset
    vectors[16] = 10'b0_1_00_0_0__00_0_0; // in "Idle", take "req=0,done=0,X=0"
    vectors[17] = 10'b0_1_10_1_0__00_1_0; // in "Idle", take "req=2,done=1,X=0"
    vectors[18] = 10'b0_0_01_0_0__00_0_0; // in "Wait", take nothing

    // From "Idle", "req=0,done=0,X=1" leads to "Idle"
    vectors[19] = 10'b1_1_01_0_0__00_0_0; // reset
    vectors[20] = 10'b0_1_00_0_1__00_0_0; // in "Idle", take "req=0,done=0,X=1"
    vectors[21] = 10'b0_1_10_1_0__00_1_0; // in "Idle", take "req=2,done=1,X=0"
    vectors[22] = 10'b0_0_11_1_0__00_0_0; // in "Wait", take nothing

    // From "Idle", "req=0,done=1,X=0" leads to "Idle"
    vectors[23] = 10'b1_1_10_1_0__00_0_0; // reset
    vectors[24] = 10'b0_1_00_1_0__00_0_0; // in "Idle", take "req=0,done=1,X=0"
    vectors[25] = 10'b0_1_10_1_0__00_1_0; // in "Idle", take "req=2,done=1,X=0"
    vectors[26] = 10'b0_0_00_1_0__00_0_0; // in "Wait", take nothing

    // From "Idle", "req=0,done=1,X=1" leads to "Idle"
    vectors[27] = 10'b1_1_01_1_0__00_0_0; // reset
    vectors[28] = 10'b0_1_00_1_1__00_0_0; // in "Idle", take "req=0,done=1,X=1"
    vectors[29] = 10'b0_1_10_1_0__00_1_0; // in "Idle", take "req=2,done=1,X=0"
    vectors[30] = 10'b0_0_01_0_0__00_0_0; // in "Wait", take nothing

    // An idle cycle leaves "Busy" as it is
    vectors[31] = 10'b1_1_01_1_1__00_0_0; // reset
    vectors[32] = 10'b0_1_01_0_0__00_0_0; // in "Idle", take "req=1,done=0,X=0"
    vectors[33] = 10'b0_0_00_1_0__10_0_0; // in "Busy", take nothing
    vectors[34] = 10'b0_0_11_1_0__10_0_0; // in "Busy", take nothing

    // From "Busy", "req=0,done=0,X=0" leads to "Busy"
    vectors[35] = 10'b1_1_10_1_0__10_0_0; // reset
    vectors[36] = 10'b0_1_01_0_0__00_0_0; // in "Idle", take "req=1,done=0,X=0"
    vectors[37] = 10'b0_1_00_0_0__10_0_0; // in "Busy", take "req=0,done=0,X=0"
    vectors[38] = 10'b0_0_11_0_1__10_0_0; // in "Busy", take nothing

    // From "Busy", "req=0,done=1,X=1" leads to "Busy"
    vectors[39] = 10'b1_1_10_1_0__10_0_0; // reset
    vectors[40] = 10'b0_1_01_0_0__00_0_0; // in "Idle", take "req=1,done=0,X=0"
    vectors[41] = 10'b0_1_00_1_1__10_0_0; // in "Busy", take "req=0,done=1,X=1"
    vectors[42] = 10'b0_0_11_0_0__10_0_0; // in "Busy", take nothing

    // From "Busy", "req=1,done=0,X=0" leads to "Busy"
    vectors[43] = 10'b1_1_11_0_0__10_0_0; // reset
    vectors[44] = 10'b0_1_01_0_0__00_0_0; // in "Idle", take "req=1,done=0,X=0"
    vectors[45] = 10'b0_1_01_0_0__10_0_0; // in "Busy", take "req=1,done=0,X=0"
    vectors[46] = 10'b0_0_11_0_0__10_0_0; // in "Busy", take nothing

    // From "Busy", "req=1,done=1,X=1" leads to "Busy"
    vectors[47] = 10'b1_1_10_0_0__10_0_0; // reset
    vectors[48] = 10'b0_1_01_0_0__00_0_0; // in "Idle", take "req=1,done=0,X=0"
    vectors[49] = 10'b0_1_01_1_1__10_0_0; // in "Busy", take "req=1,done=1,X=1"
    vectors[50] = 10'b0_0_11_1_1__10_0_0; // in "Busy", take nothing

    // From "Busy", "req=2,done=0,X=0" leads to "Busy"
    vectors[51] = 10'b1_1_10_1_0__10_0_0; // reset
    vectors[52] = 10'b0_1_01_0_0__00_0_0; // in "Idle", take "req=1,done=0,X=0"
    vectors[53] = 10'b0_1_10_0_0__10_0_0; // in "Busy", take "req=2,done=0,X=0"
    vectors[54] = 10'b0_0_11_1_0__10_0_0; // in "Busy", take nothing

    // From "Busy", "req=2,done=1,X=1" leads to "Busy"
    vectors[55] = 10'b1_1_00_0_1__10_0_0; // reset
    vectors[56] = 10'b0_1_01_0_0__00_0_0; // in "Idle", take "req=1,done=0,X=0"
    vectors[57] = 10'b0_1_10_1_1__10_0_0; // in "Busy", take "req=2,done=1,X=1"
    vectors[58] = 10'b0_0_00_1_1__10_0_0; // in "Busy", take nothing

    // From "Busy", "req=3,done=0,X=0" leads to "Busy"
    vectors[59] = 10'b1_1_10_0_1__10_0_0; // reset
    vectors[60] = 10'b0_1_01_0_0__00_0_0; // in "Idle", take "req=1,done=0,X=0"
    vectors[61] = 10'b0_1_11_0_0__10_0_0; // in "Busy", take "req=3,done=0,X=0"
    vectors[62] = 10'b0_0_01_1_1__10_0_0; // in "Busy", take nothing

    // From "Busy", "req=3,done=1,X=1" leads to "Busy"
    vectors[63] = 10'b1_1_00_0_1__10_0_0; // reset
    vectors[64] = 10'b0_1_01_0_0__00_0_0; // in "Idle", take "req=1,done=0,X=0"
    vectors[65] = 10'b0_1_11_1_1__10_0_0; // in "Busy", take "req=3,done=1,X=1"
    vectors[66] = 10'b0_0_01_1_0__10_0_0; // in "Busy", take nothing

    // From "Idle", "req=1,done=0,X=1" leads to "Wait"
    vectors[67] = 10'b1_1_10_1_0__10_0_0; // reset
    vectors[68] = 10'b0_1_01_0_1__00_1_0; // in "Idle", take "req=1,done=0,X=1"
    vectors[69] = 10'b0_1_10_1_0__00_0_0; // in "Wait", take "req=2,done=1,X=0"
    vectors[70] = 10'b0_0_11_1_1__00_0_0; // in "Idle", take nothing

    // From "Idle", "req=1,done=1,X=1" leads to "Wait"
    vectors[71] = 10'b1_1_10_0_0__00_1_0; // reset
    vectors[72] = 10'b0_1_01_1_1__00_1_0; // in "Idle", take "req=1,done=1,X=1"
    vectors[73] = 10'b0_1_10_1_0__00_0_0; // in "Wait", take "req=2,done=1,X=0"
    vectors[74] = 10'b0_0_00_1_0__00_0_0; // in "Idle", take nothing

    // From "Wait", "req=0,done=0,X=0" leads to "Busy"
    vectors[75] = 10'b1_1_01_0_1__00_1_0; // reset
    vectors[76] = 10'b0_1_10_0_0__00_1_0; // in "Idle", take "req=2,done=0,X=0"
    vectors[77] = 10'b0_1_00_0_0__00_0_0; // in "Wait", take "req=0,done=0,X=0"
    vectors[78] = 10'b0_0_10_0_0__10_0_0; // in "Busy", take nothing

    // From "Wait", "req=0,done=1,X=1" leads to "Busy"
    vectors[79] = 10'b1_1_01_0_1__10_0_0; // reset
    vectors[80] = 10'b0_1_10_0_0__00_1_0; // in "Idle", take "req=2,done=0,X=0"
    vectors[81] = 10'b0_1_00_1_1__00_0_0; // in "Wait", take "req=0,done=1,X=1"
    vectors[82] = 10'b0_0_00_0_0__10_0_0; // in "Busy", take nothing

    // From "Wait", "req=1,done=0,X=0" leads to "Busy"
    vectors[83] = 10'b1_1_11_1_1__10_0_0; // reset
    vectors[84] = 10'b0_1_10_0_0__00_1_0; // in "Idle", take "req=2,done=0,X=0"
    vectors[85] = 10'b0_1_01_0_0__00_0_0; // in "Wait", take "req=1,done=0,X=0"
    vectors[86] = 10'b0_0_11_1_0__10_0_0; // in "Busy", take nothing

    // From "Wait", "req=1,done=1,X=1" leads to "Busy"
    vectors[87] = 10'b1_1_10_0_0__10_0_0; // reset
    vectors[88] = 10'b0_1_10_0_0__00_1_0; // in "Idle", take "req=2,done=0,X=0"
    vectors[89] = 10'b0_1_01_1_1__00_0_0; // in "Wait", take "req=1,done=1,X=1"
    vectors[90] = 10'b0_0_10_0_1__10_0_0; // in "Busy", take nothing

    // From "Wait", "req=2,done=0,X=0" leads to "Busy"
    vectors[91] = 10'b1_1_10_0_1__10_0_0; // reset
    vectors[92] = 10'b0_1_10_0_0__00_1_0; // in "Idle", take "req=2,done=0,X=0"
    vectors[93] = 10'b0_1_10_0_0__00_0_0; // in "Wait", take "req=2,done=0,X=0"
    vectors[94] = 10'b0_0_11_1_0__10_0_0; // in "Busy", take nothing

    // From "Wait", "req=2,done=1,X=1" leads to "Busy"
    vectors[95] = 10'b1_1_01_0_1__10_0_0; // reset
    vectors[96] = 10'b0_1_10_0_0__00_1_0; // in "Idle", take "req=2,done=0,X=0"
    vectors[97] = 10'b0_1_10_1_1__00_0_0; // in "Wait", take "req=2,done=1,X=1"
    vectors[98] = 10'b0_0_00_1_0__10_0_0; // in "Busy", take nothing

    // From "Wait", "req=3,done=0,X=0" leads to "Busy"
    vectors[99]  = 10'b1_1_01_0_1__10_0_0; // reset
    vectors[100] = 10'b0_1_10_0_0__00_1_0; // in "Idle", take "req=2,done=0,X=0"
    vectors[101] = 10'b0_1_11_0_0__00_0_0; // in "Wait", take "req=3,done=0,X=0"
    vectors[102] = 10'b0_0_11_1_1__10_0_0; // in "Busy", take nothing

    // From "Wait", "req=3,done=1,X=1" leads to "Busy"
    vectors[103] = 10'b1_1_11_1_1__10_0_0; // reset
    vectors[104] = 10'b0_1_10_0_0__00_1_0; // in "Idle", take "req=2,done=0,X=0"
    vectors[105] = 10'b0_1_11_1_1__00_0_0; // in "Wait", take "req=3,done=1,X=1"
    vectors[106] = 10'b0_0_10_0_0__10_0_0; // in "Busy", take nothing

    // From "Idle", "req=2,done=0,X=1" leads to "Wait"
    vectors[107] = 10'b1_1_10_0_1__10_0_0; // reset
    vectors[108] = 10'b0_1_10_0_1__00_1_0; // in "Idle", take "req=2,done=0,X=1"
    vectors[109] = 10'b0_1_10_1_0__00_0_0; // in "Wait", take "req=2,done=1,X=0"
    vectors[110] = 10'b0_0_01_0_0__00_0_0; // in "Idle", take nothing

    // From "Idle", "req=2,done=1,X=0" leads to "Wait"
    vectors[111] = 10'b1_1_01_1_0__00_0_0; // reset
    vectors[112] = 10'b0_1_10_1_0__00_1_0; // in "Idle", take "req=2,done=1,X=0"
    vectors[113] = 10'b0_1_10_1_0__00_0_0; // in "Wait", take "req=2,done=1,X=0"
    vectors[114] = 10'b0_0_10_1_1__00_0_0; // in "Idle", take nothing

    // From "Idle", "req=2,done=1,X=1" leads to "Wait"
    vectors[115] = 10'b1_1_11_0_0__00_0_0; // reset
    vectors[116] = 10'b0_1_10_1_1__00_1_0; // in "Idle", take "req=2,done=1,X=1"
    vectors[117] = 10'b0_1_10_1_0__00_0_0; // in "Wait", take "req=2,done=1,X=0"
    vectors[118] = 10'b0_0_00_1_0__00_0_0; // in "Idle", take nothing

    // From "Idle", "req=3,done=0,X=1" leads to "Wait"
    vectors[119] = 10'b1_1_00_1_1__00_0_0; // reset
    vectors[120] = 10'b0_1_11_0_1__00_1_0; // in "Idle", take "req=3,done=0,X=1"
    vectors[121] = 10'b0_1_10_1_0__00_0_0; // in "Wait", take "req=2,done=1,X=0"
    vectors[122] = 10'b0_0_01_0_1__00_0_0; // in "Idle", take nothing

    // From "Idle", "req=3,done=1,X=1" leads to "Wait"
    vectors[123] = 10'b1_1_11_1_0__00_0_0; // reset
    vectors[124] = 10'b0_1_11_1_1__00_1_0; // in "Idle", take "req=3,done=1,X=1"
    vectors[125] = 10'b0_1_10_1_0__00_0_0; // in "Wait", take "req=2,done=1,X=0"
    vectors[126] = 10'b0_0_11_0_1__00_0_0; // in "Idle", take nothing

    // From "Busy", "req=0,done=0,X=1" leads to "Idle"
    vectors[127] = 10'b1_1_00_0_1__00_0_0; // reset
    vectors[128] = 10'b0_1_01_0_0__00_0_0; // in "Idle", take "req=1,done=0,X=0"
    vectors[129] = 10'b0_1_00_0_1__10_0_0; // in "Busy", take "req=0,done=0,X=1"
    vectors[130] = 10'b0_1_10_1_0__00_1_0; // in "Idle", take "req=2,done=1,X=0"
    vectors[131] = 10'b0_0_00_1_0__00_0_0; // in "Wait", take nothing

    // From "Busy", "req=0,done=1,X=0" leads to "Idle"
    vectors[132] = 10'b1_1_11_0_0__00_0_0; // reset
    vectors[133] = 10'b0_1_01_0_0__00_0_0; // in "Idle", take "req=1,done=0,X=0"
    vectors[134] = 10'b0_1_00_1_0__10_0_0; // in "Busy", take "req=0,done=1,X=0"
    vectors[135] = 10'b0_1_10_1_0__00_1_0; // in "Idle", take "req=2,done=1,X=0"
    vectors[136] = 10'b0_0_00_0_1__00_0_0; // in "Wait", take nothing

    // From "Busy", "req=1,done=0,X=1" leads to "Idle"
    vectors[137] = 10'b1_1_00_0_1__00_0_0; // reset
    vectors[138] = 10'b0_1_01_0_0__00_0_0; // in "Idle", take "req=1,done=0,X=0"
    vectors[139] = 10'b0_1_01_0_1__10_0_0; // in "Busy", take "req=1,done=0,X=1"
    vectors[140] = 10'b0_1_10_1_0__00_1_0; // in "Idle", take "req=2,done=1,X=0"
    vectors[141] = 10'b0_0_11_0_0__00_0_0; // in "Wait", take nothing

    // From "Busy", "req=1,done=1,X=0" leads to "Idle"
    vectors[142] = 10'b1_1_10_0_0__00_0_0; // reset
    vectors[143] = 10'b0_1_01_0_0__00_0_0; // in "Idle", take "req=1,done=0,X=0"
    vectors[144] = 10'b0_1_01_1_0__10_0_0; // in "Busy", take "req=1,done=1,X=0"
    vectors[145] = 10'b0_1_10_1_0__00_1_0; // in "Idle", take "req=2,done=1,X=0"
    vectors[146] = 10'b0_0_01_0_1__00_0_0; // in "Wait", take nothing

    // From "Busy", "req=2,done=0,X=1" leads to "Idle"
    vectors[147] = 10'b1_1_01_1_1__00_0_0; // reset
    vectors[148] = 10'b0_1_01_0_0__00_0_0; // in "Idle", take "req=1,done=0,X=0"
    vectors[149] = 10'b0_1_10_0_1__10_0_0; // in "Busy", take "req=2,done=0,X=1"
    vectors[150] = 10'b0_1_10_1_0__00_1_0; // in "Idle", take "req=2,done=1,X=0"
    vectors[151] = 10'b0_0_11_0_1__00_0_0; // in "Wait", take nothing

    // From "Busy", "req=2,done=1,X=0" leads to "Idle"
    vectors[152] = 10'b1_1_01_1_1__00_0_0; // reset
    vectors[153] = 10'b0_1_01_0_0__00_0_0; // in "Idle", take "req=1,done=0,X=0"
    vectors[154] = 10'b0_1_10_1_0__10_0_0; // in "Busy", take "req=2,done=1,X=0"
    vectors[155] = 10'b0_1_10_1_0__00_1_0; // in "Idle", take "req=2,done=1,X=0"
    vectors[156] = 10'b0_0_01_0_0__00_0_0; // in "Wait", take nothing

    // From "Busy", "req=3,done=0,X=1" leads to "Idle"
    vectors[157] = 10'b1_1_10_1_0__00_0_0; // reset
    vectors[158] = 10'b0_1_01_0_0__00_0_0; // in "Idle", take "req=1,done=0,X=0"
    vectors[159] = 10'b0_1_11_0_1__10_0_0; // in "Busy", take "req=3,done=0,X=1"
    vectors[160] = 10'b0_1_10_1_0__00_1_0; // in "Idle", take "req=2,done=1,X=0"
    vectors[161] = 10'b0_0_11_1_0__00_0_0; // in "Wait", take nothing

    // From "Busy", "req=3,done=1,X=0" leads to "Idle"
    vectors[162] = 10'b1_1_00_0_0__00_0_0; // reset
    vectors[163] = 10'b0_1_01_0_0__00_0_0; // in "Idle", take "req=1,done=0,X=0"
    vectors[164] = 10'b0_1_11_1_0__10_0_0; // in "Busy", take "req=3,done=1,X=0"
    vectors[165] = 10'b0_1_10_1_0__00_1_0; // in "Idle", take "req=2,done=1,X=0"
    vectors[166] = 10'b0_0_01_1_0__00_0_0; // in "Wait", take nothing

    // An idle cycle leaves "Wait" as it is
    vectors[167] = 10'b1_1_01_1_1__00_0_0; // reset
    vectors[168] = 10'b0_1_10_0_0__00_1_0; // in "Idle", take "req=2,done=0,X=0"
    vectors[169] = 10'b0_0_00_0_0__00_0_0; // in "Wait", take nothing
    vectors[170] = 10'b0_1_10_1_0__00_0_0; // in "Wait", take "req=2,done=1,X=0"
    vectors[171] = 10'b0_0_10_1_1__00_0_0; // in "Idle", take nothing

    // From "Wait", "req=0,done=0,X=1" leads to "Idle"
    vectors[172] = 10'b1_1_00_1_1__00_0_0; // reset
    vectors[173] = 10'b0_1_10_0_0__00_1_0; // in "Idle", take "req=2,done=0,X=0"
    vectors[174] = 10'b0_1_00_0_1__00_0_0; // in "Wait", take "req=0,done=0,X=1"
    vectors[175] = 10'b0_1_10_1_0__00_1_0; // in "Idle", take "req=2,done=1,X=0"
    vectors[176] = 10'b0_0_11_0_1__00_0_0; // in "Wait", take nothing

    // From "Wait", "req=0,done=1,X=0" leads to "Idle"
    vectors[177] = 10'b1_1_10_0_1__00_0_0; // reset
    vectors[178] = 10'b0_1_10_0_0__00_1_0; // in "Idle", take "req=2,done=0,X=0"
    vectors[179] = 10'b0_1_00_1_0__00_0_0; // in "Wait", take "req=0,done=1,X=0"
    vectors[180] = 10'b0_1_10_1_0__00_1_0; // in "Idle", take "req=2,done=1,X=0"
    vectors[181] = 10'b0_0_01_1_0__00_0_0; // in "Wait", take nothing

    // From "Wait", "req=1,done=0,X=1" leads to "Idle"
    vectors[182] = 10'b1_1_11_0_1__00_0_0; // reset
    vectors[183] = 10'b0_1_10_0_0__00_1_0; // in "Idle", take "req=2,done=0,X=0"
    vectors[184] = 10'b0_1_01_0_1__00_0_0; // in "Wait", take "req=1,done=0,X=1"
    vectors[185] = 10'b0_1_10_1_0__00_1_0; // in "Idle", take "req=2,done=1,X=0"
    vectors[186] = 10'b0_0_00_0_1__00_0_0; // in "Wait", take nothing

    // From "Wait", "req=1,done=1,X=0" leads to "Idle"
    vectors[187] = 10'b1_1_01_1_1__00_0_0; // reset
    vectors[188] = 10'b0_1_10_0_0__00_1_0; // in "Idle", take "req=2,done=0,X=0"
    vectors[189] = 10'b0_1_01_1_0__00_0_0; // in "Wait", take "req=1,done=1,X=0"
    vectors[190] = 10'b0_1_10_1_0__00_1_0; // in "Idle", take "req=2,done=1,X=0"
    vectors[191] = 10'b0_0_11_0_1__00_0_0; // in "Wait", take nothing

    // From "Wait", "req=2,done=0,X=1" leads to "Idle"
    vectors[192] = 10'b1_1_01_0_1__00_0_0; // reset
    vectors[193] = 10'b0_1_10_0_0__00_1_0; // in "Idle", take "req=2,done=0,X=0"
    vectors[194] = 10'b0_1_10_0_1__00_0_0; // in "Wait", take "req=2,done=0,X=1"
    vectors[195] = 10'b0_1_10_1_0__00_1_0; // in "Idle", take "req=2,done=1,X=0"
    vectors[196] = 10'b0_0_10_1_0__00_0_0; // in "Wait", take nothing

    // From "Wait", "req=2,done=1,X=0" leads to "Idle"
    vectors[197] = 10'b1_1_00_1_0__00_0_0; // reset
    vectors[198] = 10'b0_1_10_0_0__00_1_0; // in "Idle", take "req=2,done=0,X=0"
    vectors[199] = 10'b0_1_10_1_0__00_0_0; // in "Wait", take "req=2,done=1,X=0"
    vectors[200] = 10'b0_1_10_1_0__00_1_0; // in "Idle", take "req=2,done=1,X=0"
    vectors[201] = 10'b0_0_00_1_1__00_0_0; // in "Wait", take nothing

    // From "Wait", "req=3,done=0,X=1" leads to "Idle"
    vectors[202] = 10'b1_1_01_1_1__00_0_0; // reset
    vectors[203] = 10'b0_1_10_0_0__00_1_0; // in "Idle", take "req=2,done=0,X=0"
    vectors[204] = 10'b0_1_11_0_1__00_0_0; // in "Wait", take "req=3,done=0,X=1"
    vectors[205] = 10'b0_1_10_1_0__00_1_0; // in "Idle", take "req=2,done=1,X=0"
    vectors[206] = 10'b0_0_00_0_0__00_0_0; // in "Wait", take nothing

    // From "Wait", "req=3,done=1,X=0" leads to "Idle"
    vectors[207] = 10'b1_1_10_1_0__00_0_0; // reset
    vectors[208] = 10'b0_1_10_0_0__00_1_0; // in "Idle", take "req=2,done=0,X=0"
    vectors[209] = 10'b0_1_11_1_0__00_0_0; // in "Wait", take "req=3,done=1,X=0"
    vectors[210] = 10'b0_1_10_1_0__00_1_0; // in "Idle", take "req=2,done=1,X=0"
    vectors[211] = 10'b0_0_11_1_0__00_0_0; // in "Wait", take nothing

    // A random string, with a reset in the middle of it
    vectors[212] = 10'b1_1_01_1_0__00_0_0; // reset
    vectors[213] = 10'b0_1_10_0_1__00_1_0; // in "Idle", take "req=2,done=0,X=1"
    vectors[214] = 10'b0_1_00_1_0__00_0_0; // in "Wait", take "req=0,done=1,X=0"
    vectors[215] = 10'b0_1_00_1_0__00_0_0; // in "Idle", take "req=0,done=1,X=0"
    vectors[216] = 10'b0_0_11_0_0__00_0_0; // in "Idle", take nothing
    vectors[217] = 10'b0_1_11_0_1__00_1_0; // in "Idle", take "req=3,done=0,X=1"
    vectors[218] = 10'b0_0_00_0_1__00_0_0; // in "Wait", take nothing
    vectors[219] = 10'b0_1_01_1_1__00_0_0; // in "Wait", take "req=1,done=1,X=1"
    vectors[220] = 10'b0_1_11_1_1__10_0_0; // in "Busy", take "req=3,done=1,X=1"

    // A random string
    vectors[221] = 10'b1_1_10_0_1__10_0_0; // reset
    vectors[222] = 10'b0_1_00_0_0__00_0_0; // in "Idle", take "req=0,done=0,X=0"
    vectors[223] = 10'b0_1_01_1_1__00_1_0; // in "Idle", take "req=1,done=1,X=1"
    vectors[224] = 10'b0_1_11_1_1__00_0_0; // in "Wait", take "req=3,done=1,X=1"
    vectors[225] = 10'b0_1_01_1_0__10_0_0; // in "Busy", take "req=1,done=1,X=0"
    vectors[226] = 10'b0_0_01_0_0__00_0_0; // in "Idle", take nothing
    vectors[227] = 10'b0_1_01_1_0__00_0_0; // in "Idle", take "req=1,done=1,X=0"
    vectors[228] = 10'b0_1_01_1_1__10_0_0; // in "Busy", take "req=1,done=1,X=1"
    vectors[229] = 10'b0_1_10_0_1__10_0_0; // in "Busy", take "req=2,done=0,X=1"
    vectors[230] = 10'b0_1_10_0_1__00_1_0; // in "Idle", take "req=2,done=0,X=1"
    vectors[231] = 10'b0_0_10_0_1__00_0_0; // in "Wait", take nothing
    vectors[232] = 10'b0_1_10_1_0__00_0_0; // in "Wait", take "req=2,done=1,X=0"
    vectors[233] = 10'b0_0_11_1_0__00_0_0; // in "Idle", take nothing

    // A random string, with a reset in the middle of it
    vectors[234] = 10'b1_1_10_0_0__00_1_0; // reset
    vectors[235] = 10'b0_1_00_1_0__00_0_0; // in "Idle", take "req=0,done=1,X=0"
    vectors[236] = 10'b0_0_01_1_1__00_0_0; // in "Idle", take nothing
    vectors[237] = 10'b0_1_01_0_0__00_0_0; // in "Idle", take "req=1,done=0,X=0"
    vectors[238] = 10'b0_1_11_0_1__10_0_0; // in "Busy", take "req=3,done=0,X=1"
    vectors[239] = 10'b0_0_11_0_0__00_0_0; // in "Idle", take nothing
    vectors[240] = 10'b0_0_11_0_0__00_0_0; // in "Idle", take nothing
    vectors[241] = 10'b0_0_00_0_0__00_0_0; // in "Idle", take nothing
    vectors[242] = 10'b0_1_11_0_0__00_0_0; // in "Idle", take "req=3,done=0,X=0"
    vectors[243] = 10'b0_1_00_0_1__10_0_0; // in "Busy", take "req=0,done=0,X=1"
    vectors[244] = 10'b0_1_01_0_1__00_1_0; // in "Idle", take "req=1,done=0,X=1"
    vectors[245] = 10'b0_1_10_0_1__00_0_0; // in "Wait", take "req=2,done=0,X=1"
    vectors[246] = 10'b0_1_01_1_1__00_1_0; // in "Idle", take "req=1,done=1,X=1"

    // A random string
    vectors[247] = 10'b1_1_00_0_0__00_0_0; // reset
    vectors[248] = 10'b0_1_00_1_0__00_0_0; // in "Idle", take "req=0,done=1,X=0"
    vectors[249] = 10'b0_1_10_0_1__00_1_0; // in "Idle", take "req=2,done=0,X=1"
    vectors[250] = 10'b0_1_11_0_1__00_0_0; // in "Wait", take "req=3,done=0,X=1"
    vectors[251] = 10'b0_1_10_1_1__00_1_0; // in "Idle", take "req=2,done=1,X=1"
    vectors[252] = 10'b0_1_01_0_0__00_0_0; // in "Wait", take "req=1,done=0,X=0"
    vectors[253] = 10'b0_1_00_0_0__10_0_0; // in "Busy", take "req=0,done=0,X=0"
    vectors[254] = 10'b0_1_01_1_1__10_0_0; // in "Busy", take "req=1,done=1,X=1"
    vectors[255] = 10'b0_0_01_0_0__10_0_0; // in "Busy", take nothing
    vectors[256] = 10'b0_1_11_0_1__10_0_0; // in "Busy", take "req=3,done=0,X=1"
    vectors[257] = 10'b0_1_11_0_1__00_1_0; // in "Idle", take "req=3,done=0,X=1"
    vectors[258] = 10'b0_1_00_0_0__00_0_0; // in "Wait", take "req=0,done=0,X=0"
    vectors[259] = 10'b0_0_11_1_1__10_0_0; // in "Busy", take nothing

    // A random string, with a reset in the middle of it
    vectors[260] = 10'b1_1_11_0_1__10_0_0; // reset
    vectors[261] = 10'b0_0_01_1_1__00_0_0; // in "Idle", take nothing
    vectors[262] = 10'b0_1_00_0_0__00_0_0; // in "Idle", take "req=0,done=0,X=0"
    vectors[263] = 10'b0_1_00_0_0__00_0_0; // in "Idle", take "req=0,done=0,X=0"
    vectors[264] = 10'b0_1_00_1_1__00_0_0; // in "Idle", take "req=0,done=1,X=1"
    vectors[265] = 10'b0_0_10_1_1__00_0_0; // in "Idle", take nothing
    vectors[266] = 10'b0_1_10_0_0__00_1_0; // in "Idle", take "req=2,done=0,X=0"
    vectors[267] = 10'b0_1_11_1_1__00_0_0; // in "Wait", take "req=3,done=1,X=1"
    vectors[268] = 10'b0_1_11_0_1__10_0_0; // in "Busy", take "req=3,done=0,X=1"
    vectors[269] = 10'b0_1_01_0_0__00_0_0; // in "Idle", take "req=1,done=0,X=0"
    vectors[270] = 10'b0_1_00_1_0__10_0_0; // in "Busy", take "req=0,done=1,X=0"
    vectors[271] = 10'b0_1_00_0_1__00_0_0; // in "Idle", take "req=0,done=0,X=1"
    vectors[272] = 10'b0_1_01_1_0__00_0_0; // in "Idle", take "req=1,done=1,X=0"
    vectors[273] = 10'b0_0_01_1_1__10_0_0; // in "Busy", take nothing
    vectors[274] = 10'b0_0_11_0_0__10_0_0; // in "Busy", take nothing

    // A random string
    vectors[275] = 10'b1_1_01_1_0__10_0_0; // reset
    vectors[276] = 10'b0_1_11_1_0__00_0_0; // in "Idle", take "req=3,done=1,X=0"
    vectors[277] = 10'b0_0_01_0_1__10_0_0; // in "Busy", take nothing
    vectors[278] = 10'b0_1_01_1_1__10_0_0; // in "Busy", take "req=1,done=1,X=1"
    vectors[279] = 10'b0_0_11_1_1__10_0_0; // in "Busy", take nothing
    vectors[280] = 10'b0_0_00_0_1__10_0_0; // in "Busy", take nothing
    vectors[281] = 10'b0_1_11_1_1__10_0_0; // in "Busy", take "req=3,done=1,X=1"
    vectors[282] = 10'b0_1_00_1_0__10_0_0; // in "Busy", take "req=0,done=1,X=0"
    vectors[283] = 10'b0_1_01_0_1__00_1_0; // in "Idle", take "req=1,done=0,X=1"
    vectors[284] = 10'b0_1_10_0_0__00_0_0; // in "Wait", take "req=2,done=0,X=0"
    vectors[285] = 10'b0_1_01_0_0__10_0_0; // in "Busy", take "req=1,done=0,X=0"
    vectors[286] = 10'b0_1_01_1_0__10_0_0; // in "Busy", take "req=1,done=1,X=0"
    vectors[287] = 10'b0_1_11_0_0__00_0_0; // in "Idle", take "req=3,done=0,X=0"
    vectors[288] = 10'b0_1_00_1_0__10_0_0; // in "Busy", take "req=0,done=1,X=0"
    vectors[289] = 10'b0_0_00_1_1__00_0_0; // in "Idle", take nothing

    // A random string, with a reset in the middle of it
    vectors[290] = 10'b1_1_01_1_1__00_1_0; // reset
    vectors[291] = 10'b0_1_11_0_0__00_0_0; // in "Idle", take "req=3,done=0,X=0"
    vectors[292] = 10'b0_1_10_1_1__10_0_0; // in "Busy", take "req=2,done=1,X=1"
    vectors[293] = 10'b0_1_01_1_1__10_0_0; // in "Busy", take "req=1,done=1,X=1"
    vectors[294] = 10'b0_0_10_1_1__10_0_0; // in "Busy", take nothing
    vectors[295] = 10'b0_1_00_1_1__10_0_0; // in "Busy", take "req=0,done=1,X=1"
    vectors[296] = 10'b0_1_11_1_1__10_0_0; // in "Busy", take "req=3,done=1,X=1"
    vectors[297] = 10'b0_1_11_0_0__10_0_0; // in "Busy", take "req=3,done=0,X=0"
    vectors[298] = 10'b0_1_01_1_1__10_0_0; // in "Busy", take "req=1,done=1,X=1"
    vectors[299] = 10'b0_0_01_0_1__10_0_0; // in "Busy", take nothing
    vectors[300] = 10'b0_1_10_1_1__10_0_0; // in "Busy", take "req=2,done=1,X=1"

    // A random string
    vectors[301] = 10'b1_1_10_1_0__10_0_0; // reset
    vectors[302] = 10'b0_1_01_1_1__00_1_0; // in "Idle", take "req=1,done=1,X=1"
    vectors[303] = 10'b0_1_10_0_0__00_0_0; // in "Wait", take "req=2,done=0,X=0"
    vectors[304] = 10'b0_1_10_0_0__10_0_0; // in "Busy", take "req=2,done=0,X=0"
    vectors[305] = 10'b0_0_01_1_0__10_0_0; // in "Busy", take nothing
    vectors[306] = 10'b0_1_00_1_0__10_0_0; // in "Busy", take "req=0,done=1,X=0"
    vectors[307] = 10'b0_1_01_0_0__00_0_0; // in "Idle", take "req=1,done=0,X=0"
    vectors[308] = 10'b0_0_00_0_0__10_0_0; // in "Busy", take nothing
    vectors[309] = 10'b0_1_11_0_0__10_0_0; // in "Busy", take "req=3,done=0,X=0"
    vectors[310] = 10'b0_1_00_1_0__10_0_0; // in "Busy", take "req=0,done=1,X=0"
    vectors[311] = 10'b0_0_11_0_0__00_0_0; // in "Idle", take nothing
  end

endmodule
