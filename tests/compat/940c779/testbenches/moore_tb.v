// Testbench for fsm: 28 strings in 181 cycles, made by fa2hdl.
//
// The expected values come from the software model of the machine. Every output
// is checked in every cycle, and X or Z fails. The last line of the output says
// PASS or FAIL.
// The tests take every transition, on each of its symbols, and then tell the
// state reached from all others.
//
//   iverilog -o sim TESTBENCH DESIGN && vvp sim
//   Or: verilator --binary --trace TESTBENCH DESIGN, and run what it builds.
//
// Add +vcd or +vcd=FILE to the run for a waveform.

module fsm_tb;

  localparam CYCLES = 181;

  reg        clk;
  reg        rst;
  reg        in_valid;
  reg  [1:0] in_data;
  wire       accept;
  wire       trap;

  fsm dut (
    .clk      (clk),
    .rst      (rst),
    .in_valid (in_valid),
    .in_data  (in_data),
    .accept   (accept),
    .trap     (trap)
  );

  reg     [5:0]    vectors [0:CYCLES-1]; // the table at the end of this file
  reg     [5:0]    row;                  // the row of this cycle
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
    in_data  = 2'd0;
    #5 clk = 1'b1;

    for (cycle = 0; cycle < CYCLES && !failed; cycle = cycle + 1) begin
      #2;
      row      = vectors[cycle];
      rst      = row[5];
      in_valid = row[4];
      in_data  = row[3:2];
      #3 clk = 1'b0;
      #4 compare;
      #1 clk = 1'b1;
      if (row[5]) first = cycle;
    end

    #5;
    if (failed) $display("FAIL: fsm differs from the software model in cycle %0d", cycle - 1);
    else        $display("PASS: 28 strings in 181 cycles");
    stop_with(failed);
  end

  // Checks every output against this cycle's row.
  task compare;
    begin
      if (accept !== row[1]) begin
        show_string;
        $display("  accept: expected %b, actual %b", row[1], accept);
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
      for (scan = first + 1; scan < CYCLES && !vectors[scan][5]; scan = scan + 1) begin
        if (vectors[scan][4]) show_input(vectors[scan][3:2]);
      end
      $write("\", with %0d of its inputs taken", taken_inputs);
      if (row[5]) $write(", during the reset after it");
      else if (in_valid == 0) $write(", in an idle cycle");
      $display(":");
    end
  endtask

  task show_input(input [1:0] shown);
    begin
      case (shown)
        2'b00:   $write("0");
        2'b01:   $write("1");
        2'b10:   $write("X");
        default: $write("<%0d>", shown);
      endcase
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

  // A row for each clock cycle: a 1 to reset, in_valid, in_data; then, after
  // the two underscores, the expected accept and trap.
  initial begin
    // The empty string: ""
    vectors[0] = 6'b1_1_11__0_0; // reset
    vectors[1] = 6'b0_0_10__0_0; // in "p", take nothing

    // A shortest accepted string: "0"
    vectors[2] = 6'b1_1_00__0_0; // reset
    vectors[3] = 6'b0_1_00__0_0; // in "p", take "0"
    vectors[4] = 6'b0_0_10__1_0; // in "q", take nothing

    // A shortest rejected string: "1"
    vectors[5] = 6'b1_1_00__1_0; // reset
    vectors[6] = 6'b0_1_01__0_0; // in "p", take "1"
    vectors[7] = 6'b0_0_00__0_0; // in "r", take nothing

    // An idle cycle leaves "p" as it is
    vectors[8]  = 6'b1_1_10__0_0; // reset
    vectors[9]  = 6'b0_0_11__0_0; // in "p", take nothing
    vectors[10] = 6'b0_1_00__0_0; // in "p", take "0"
    vectors[11] = 6'b0_0_10__1_0; // in "q", take nothing

    // An idle cycle leaves "q" as it is
    vectors[12] = 6'b1_1_10__1_0; // reset
    vectors[13] = 6'b0_1_00__0_0; // in "p", take "0"
    vectors[14] = 6'b0_0_10__1_0; // in "q", take nothing
    vectors[15] = 6'b0_0_10__1_0; // in "q", take nothing

    // From "q", "X" leads to "trap"
    vectors[16] = 6'b1_1_00__1_0; // reset
    vectors[17] = 6'b0_1_00__0_0; // in "p", take "0"
    vectors[18] = 6'b0_1_10__1_0; // in "q", take "X"
    vectors[19] = 6'b0_0_11__0_1; // in "trap", take nothing

    // From "q", "<3>" leads to "trap"
    vectors[20] = 6'b1_1_10__0_1; // reset
    vectors[21] = 6'b0_1_00__0_0; // in "p", take "0"
    vectors[22] = 6'b0_1_11__1_0; // in "q", take "<3>"
    vectors[23] = 6'b0_0_10__0_1; // in "trap", take nothing

    // From "r", "1" leads to "trap"
    vectors[24] = 6'b1_1_01__0_1; // reset
    vectors[25] = 6'b0_1_01__0_0; // in "p", take "1"
    vectors[26] = 6'b0_1_01__0_0; // in "r", take "1"
    vectors[27] = 6'b0_0_10__0_1; // in "trap", take nothing

    // From "r", "<3>" leads to "trap"
    vectors[28] = 6'b1_1_00__0_1; // reset
    vectors[29] = 6'b0_1_01__0_0; // in "p", take "1"
    vectors[30] = 6'b0_1_11__0_0; // in "r", take "<3>"
    vectors[31] = 6'b0_0_00__0_1; // in "trap", take nothing

    // From "p", "X" leads to "p"
    vectors[32] = 6'b1_1_00__0_1; // reset
    vectors[33] = 6'b0_1_10__0_0; // in "p", take "X"
    vectors[34] = 6'b0_1_00__0_0; // in "p", take "0"
    vectors[35] = 6'b0_0_00__1_0; // in "q", take nothing

    // An idle cycle leaves "trap" as it is
    vectors[36] = 6'b1_1_11__1_0; // reset
    vectors[37] = 6'b0_1_11__0_0; // in "p", take "<3>"
    vectors[38] = 6'b0_0_00__0_1; // in "trap", take nothing
    vectors[39] = 6'b0_0_10__0_1; // in "trap", take nothing

    // From "trap", "0" leads to "trap"
    vectors[40] = 6'b1_1_10__0_1; // reset
    vectors[41] = 6'b0_1_11__0_0; // in "p", take "<3>"
    vectors[42] = 6'b0_1_00__0_1; // in "trap", take "0"
    vectors[43] = 6'b0_0_01__0_1; // in "trap", take nothing

    // From "trap", "1" leads to "trap"
    vectors[44] = 6'b1_1_11__0_1; // reset
    vectors[45] = 6'b0_1_11__0_0; // in "p", take "<3>"
    vectors[46] = 6'b0_1_01__0_1; // in "trap", take "1"
    vectors[47] = 6'b0_0_01__0_1; // in "trap", take nothing

    // From "trap", "X" leads to "trap"
    vectors[48] = 6'b1_1_11__0_1; // reset
    vectors[49] = 6'b0_1_11__0_0; // in "p", take "<3>"
    vectors[50] = 6'b0_1_10__0_1; // in "trap", take "X"
    vectors[51] = 6'b0_0_01__0_1; // in "trap", take nothing

    // From "trap", "<3>" leads to "trap"
    vectors[52] = 6'b1_1_10__0_1; // reset
    vectors[53] = 6'b0_1_11__0_0; // in "p", take "<3>"
    vectors[54] = 6'b0_1_11__0_1; // in "trap", take "<3>"
    vectors[55] = 6'b0_0_10__0_1; // in "trap", take nothing

    // From "q", "0" leads to "r"
    vectors[56] = 6'b1_1_11__0_1; // reset
    vectors[57] = 6'b0_1_00__0_0; // in "p", take "0"
    vectors[58] = 6'b0_1_00__1_0; // in "q", take "0"
    vectors[59] = 6'b0_1_00__0_0; // in "r", take "0"
    vectors[60] = 6'b0_0_00__0_0; // in "p", take nothing

    // From "q", "1" leads to "p"
    vectors[61] = 6'b1_1_10__0_0; // reset
    vectors[62] = 6'b0_1_00__0_0; // in "p", take "0"
    vectors[63] = 6'b0_1_01__1_0; // in "q", take "1"
    vectors[64] = 6'b0_1_00__0_0; // in "p", take "0"
    vectors[65] = 6'b0_0_01__1_0; // in "q", take nothing

    // An idle cycle leaves "r" as it is
    vectors[66] = 6'b1_1_00__1_0; // reset
    vectors[67] = 6'b0_1_01__0_0; // in "p", take "1"
    vectors[68] = 6'b0_0_01__0_0; // in "r", take nothing
    vectors[69] = 6'b0_1_00__0_0; // in "r", take "0"
    vectors[70] = 6'b0_0_01__0_0; // in "p", take nothing

    // From "r", "0" leads to "p"
    vectors[71] = 6'b1_1_00__0_0; // reset
    vectors[72] = 6'b0_1_01__0_0; // in "p", take "1"
    vectors[73] = 6'b0_1_00__0_0; // in "r", take "0"
    vectors[74] = 6'b0_1_00__0_0; // in "p", take "0"
    vectors[75] = 6'b0_0_11__1_0; // in "q", take nothing

    // From "r", "X" leads to "r"
    vectors[76] = 6'b1_1_10__1_0; // reset
    vectors[77] = 6'b0_1_01__0_0; // in "p", take "1"
    vectors[78] = 6'b0_1_10__0_0; // in "r", take "X"
    vectors[79] = 6'b0_1_00__0_0; // in "r", take "0"
    vectors[80] = 6'b0_0_00__0_0; // in "p", take nothing

    // A random string, with a reset in the middle of it
    vectors[81] = 6'b1_1_01__0_0; // reset
    vectors[82] = 6'b0_1_01__0_0; // in "p", take "1"
    vectors[83] = 6'b0_0_01__0_0; // in "r", take nothing
    vectors[84] = 6'b0_0_01__0_0; // in "r", take nothing
    vectors[85] = 6'b0_0_10__0_0; // in "r", take nothing
    vectors[86] = 6'b0_1_00__0_0; // in "r", take "0"
    vectors[87] = 6'b0_1_00__0_0; // in "p", take "0"
    vectors[88] = 6'b0_0_11__1_0; // in "q", take nothing
    vectors[89] = 6'b0_1_01__1_0; // in "q", take "1"
    vectors[90] = 6'b0_1_01__0_0; // in "p", take "1"
    vectors[91] = 6'b0_1_10__0_0; // in "r", take "X"

    // A random string
    vectors[92]  = 6'b1_1_01__0_0; // reset
    vectors[93]  = 6'b0_1_10__0_0; // in "p", take "X"
    vectors[94]  = 6'b0_1_01__0_0; // in "p", take "1"
    vectors[95]  = 6'b0_1_00__0_0; // in "r", take "0"
    vectors[96]  = 6'b0_1_00__0_0; // in "p", take "0"
    vectors[97]  = 6'b0_0_11__1_0; // in "q", take nothing
    vectors[98]  = 6'b0_1_01__1_0; // in "q", take "1"
    vectors[99]  = 6'b0_1_10__0_0; // in "p", take "X"
    vectors[100] = 6'b0_1_01__0_0; // in "p", take "1"
    vectors[101] = 6'b0_1_10__0_0; // in "r", take "X"
    vectors[102] = 6'b0_1_10__0_0; // in "r", take "X"
    vectors[103] = 6'b0_1_00__0_0; // in "r", take "0"
    vectors[104] = 6'b0_1_00__0_0; // in "p", take "0"
    vectors[105] = 6'b0_1_00__1_0; // in "q", take "0"
    vectors[106] = 6'b0_0_10__0_0; // in "r", take nothing

    // A random string, with a reset in the middle of it
    vectors[107] = 6'b1_1_01__0_0; // reset
    vectors[108] = 6'b0_1_10__0_0; // in "p", take "X"
    vectors[109] = 6'b0_0_11__0_0; // in "p", take nothing
    vectors[110] = 6'b0_0_10__0_0; // in "p", take nothing
    vectors[111] = 6'b0_0_10__0_0; // in "p", take nothing
    vectors[112] = 6'b0_1_01__0_0; // in "p", take "1"
    vectors[113] = 6'b0_1_10__0_0; // in "r", take "X"
    vectors[114] = 6'b0_1_10__0_0; // in "r", take "X"
    vectors[115] = 6'b0_1_00__0_0; // in "r", take "0"
    vectors[116] = 6'b0_1_10__0_0; // in "p", take "X"
    vectors[117] = 6'b0_1_01__0_0; // in "p", take "1"
    vectors[118] = 6'b0_1_00__0_0; // in "r", take "0"
    vectors[119] = 6'b0_1_01__0_0; // in "p", take "1"
    vectors[120] = 6'b0_1_10__0_0; // in "r", take "X"
    vectors[121] = 6'b0_1_10__0_0; // in "r", take "X"
    vectors[122] = 6'b0_1_10__0_0; // in "r", take "X"

    // A random string
    vectors[123] = 6'b1_1_10__0_0; // reset
    vectors[124] = 6'b0_0_10__0_0; // in "p", take nothing
    vectors[125] = 6'b0_1_01__0_0; // in "p", take "1"
    vectors[126] = 6'b0_1_00__0_0; // in "r", take "0"
    vectors[127] = 6'b0_1_10__0_0; // in "p", take "X"
    vectors[128] = 6'b0_0_11__0_0; // in "p", take nothing
    vectors[129] = 6'b0_1_10__0_0; // in "p", take "X"
    vectors[130] = 6'b0_1_10__0_0; // in "p", take "X"
    vectors[131] = 6'b0_1_11__0_0; // in "p", take "<3>"
    vectors[132] = 6'b0_0_11__0_1; // in "trap", take nothing
    vectors[133] = 6'b0_1_00__0_1; // in "trap", take "0"
    vectors[134] = 6'b0_1_11__0_1; // in "trap", take "<3>"
    vectors[135] = 6'b0_0_01__0_1; // in "trap", take nothing

    // A random string, with a reset in the middle of it
    vectors[136] = 6'b1_1_11__0_1; // reset
    vectors[137] = 6'b0_0_00__0_0; // in "p", take nothing
    vectors[138] = 6'b0_1_00__0_0; // in "p", take "0"
    vectors[139] = 6'b0_0_01__1_0; // in "q", take nothing
    vectors[140] = 6'b0_1_01__1_0; // in "q", take "1"
    vectors[141] = 6'b0_1_01__0_0; // in "p", take "1"
    vectors[142] = 6'b0_1_10__0_0; // in "r", take "X"
    vectors[143] = 6'b0_1_10__0_0; // in "r", take "X"
    vectors[144] = 6'b0_1_00__0_0; // in "r", take "0"
    vectors[145] = 6'b0_1_01__0_0; // in "p", take "1"
    vectors[146] = 6'b0_0_11__0_0; // in "r", take nothing
    vectors[147] = 6'b0_0_01__0_0; // in "r", take nothing

    // A random string
    vectors[148] = 6'b1_1_11__0_0; // reset
    vectors[149] = 6'b0_1_00__0_0; // in "p", take "0"
    vectors[150] = 6'b0_0_10__1_0; // in "q", take nothing
    vectors[151] = 6'b0_1_00__1_0; // in "q", take "0"
    vectors[152] = 6'b0_0_10__0_0; // in "r", take nothing
    vectors[153] = 6'b0_1_00__0_0; // in "r", take "0"
    vectors[154] = 6'b0_1_01__0_0; // in "p", take "1"
    vectors[155] = 6'b0_1_11__0_0; // in "r", take "<3>"
    vectors[156] = 6'b0_1_10__0_1; // in "trap", take "X"
    vectors[157] = 6'b0_1_11__0_1; // in "trap", take "<3>"
    vectors[158] = 6'b0_0_00__0_1; // in "trap", take nothing

    // A random string, with a reset in the middle of it
    vectors[159] = 6'b1_1_01__0_1; // reset
    vectors[160] = 6'b0_1_01__0_0; // in "p", take "1"
    vectors[161] = 6'b0_0_10__0_0; // in "r", take nothing
    vectors[162] = 6'b0_0_01__0_0; // in "r", take nothing
    vectors[163] = 6'b0_1_00__0_0; // in "r", take "0"
    vectors[164] = 6'b0_1_00__0_0; // in "p", take "0"
    vectors[165] = 6'b0_1_01__1_0; // in "q", take "1"
    vectors[166] = 6'b0_1_10__0_0; // in "p", take "X"
    vectors[167] = 6'b0_1_10__0_0; // in "p", take "X"

    // A random string
    vectors[168] = 6'b1_1_00__0_0; // reset
    vectors[169] = 6'b0_1_10__0_0; // in "p", take "X"
    vectors[170] = 6'b0_1_00__0_0; // in "p", take "0"
    vectors[171] = 6'b0_1_01__1_0; // in "q", take "1"
    vectors[172] = 6'b0_1_00__0_0; // in "p", take "0"
    vectors[173] = 6'b0_1_00__1_0; // in "q", take "0"
    vectors[174] = 6'b0_1_00__0_0; // in "r", take "0"
    vectors[175] = 6'b0_1_01__0_0; // in "p", take "1"
    vectors[176] = 6'b0_1_00__0_0; // in "r", take "0"
    vectors[177] = 6'b0_1_01__0_0; // in "p", take "1"
    vectors[178] = 6'b0_1_00__0_0; // in "r", take "0"
    vectors[179] = 6'b0_1_01__0_0; // in "p", take "1"
    vectors[180] = 6'b0_0_10__0_0; // in "r", take nothing
  end

endmodule
