// Testbench for fsm: 44 strings in 267 cycles, made by fa2hdl.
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

  localparam CYCLES = 267;

  reg        clk;
  reg        rst_n;
  reg        in_valid;
  reg  [2:0] in_data;
  wire       accept;
  wire       trap;

  fsm dut (
    .clk      (clk),
    .rst_n    (rst_n),
    .in_valid (in_valid),
    .in_data  (in_data),
    .accept   (accept),
    .trap     (trap)
  );

  reg     [6:0]    vectors [0:CYCLES-1]; // the table at the end of this file
  reg     [6:0]    row;                  // the row of this cycle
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
    rst_n    = 1'b0;
    in_valid = 1'd0;
    in_data  = 3'd0;
    #5 clk = 1'b1;

    for (cycle = 0; cycle < CYCLES && !failed; cycle = cycle + 1) begin
      #2;
      row      = vectors[cycle];
      rst_n    = !row[6];
      in_valid = row[5];
      in_data  = row[4:2];
      #3 clk = 1'b0;
      #4 compare;
      #1 clk = 1'b1;
      if (row[6]) first = cycle;
    end

    #5;
    if (failed) $display("FAIL: fsm differs from the software model in cycle %0d", cycle - 1);
    else        $display("PASS: 44 strings in 267 cycles");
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
      for (scan = first + 1; scan < CYCLES && !vectors[scan][6]; scan = scan + 1) begin
        if (vectors[scan][5]) show_input(vectors[scan][4:2]);
      end
      $write("\", with %0d of its inputs taken", taken_inputs);
      if (row[6]) $write(", during the reset after it");
      else if (in_valid == 0) $write(", in an idle cycle");
      $display(":");
    end
  endtask

  task show_input(input [2:0] shown);
    begin
      if (shown_inputs > 0) $write(" ");
      case (shown)
        3'b000:  $write("e");
        3'b001:  $write("E");
        3'b010:  $write("x");
        3'b011:  $write("or");
        3'b100:  $write("ab");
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
    vectors[0] = 7'b1_1_111__0_0; // reset
    vectors[1] = 7'b0_0_010__0_0; // in "p", take nothing

    // A shortest accepted string: "x"
    vectors[2] = 7'b1_1_000__0_0; // reset
    vectors[3] = 7'b0_1_010__0_0; // in "p", take "x"
    vectors[4] = 7'b0_0_110__1_0; // in "p", take nothing

    // A shortest rejected string: "e"
    vectors[5] = 7'b1_1_100__0_0; // reset
    vectors[6] = 7'b0_1_000__0_0; // in "p", take "e"
    vectors[7] = 7'b0_0_100__0_0; // in "q", take nothing

    // An idle cycle leaves "p" as it is
    vectors[8]  = 7'b1_1_110__0_0; // reset
    vectors[9]  = 7'b0_0_011__0_0; // in "p", take nothing
    vectors[10] = 7'b0_1_001__0_0; // in "p", take "E"
    vectors[11] = 7'b0_0_010__0_0; // in "r", take nothing

    // From "p", "x" leads to "p"
    vectors[12] = 7'b1_1_010__0_0; // reset
    vectors[13] = 7'b0_1_010__0_0; // in "p", take "x"
    vectors[14] = 7'b0_1_001__1_0; // in "p", take "E"
    vectors[15] = 7'b0_0_110__0_0; // in "r", take nothing

    // From "p", "ab" leads to "r"
    vectors[16] = 7'b1_1_100__0_0; // reset
    vectors[17] = 7'b0_1_100__0_0; // in "p", take "ab"
    vectors[18] = 7'b0_1_001__0_0; // in "r", take "E"
    vectors[19] = 7'b0_0_111__0_1; // in "trap", take nothing

    // From "p", "<5>" leads to "trap"
    vectors[20] = 7'b1_1_110__0_0; // reset
    vectors[21] = 7'b0_1_101__0_0; // in "p", take "<5>"
    vectors[22] = 7'b0_1_001__0_1; // in "trap", take "E"
    vectors[23] = 7'b0_0_010__0_1; // in "trap", take nothing

    // From "p", "<6>" leads to "trap"
    vectors[24] = 7'b1_1_101__0_0; // reset
    vectors[25] = 7'b0_1_110__0_0; // in "p", take "<6>"
    vectors[26] = 7'b0_1_001__0_1; // in "trap", take "E"
    vectors[27] = 7'b0_0_010__0_1; // in "trap", take nothing

    // From "p", "<7>" leads to "trap"
    vectors[28] = 7'b1_1_100__0_0; // reset
    vectors[29] = 7'b0_1_111__0_0; // in "p", take "<7>"
    vectors[30] = 7'b0_1_001__0_1; // in "trap", take "E"
    vectors[31] = 7'b0_0_100__0_1; // in "trap", take nothing

    // An idle cycle leaves "q" as it is
    vectors[32] = 7'b1_1_100__0_0; // reset
    vectors[33] = 7'b0_1_000__0_0; // in "p", take "e"
    vectors[34] = 7'b0_0_001__0_0; // in "q", take nothing
    vectors[35] = 7'b0_1_001__0_0; // in "q", take "E"
    vectors[36] = 7'b0_0_000__1_0; // in "p", take nothing

    // From "q", "e" leads to "r"
    vectors[37] = 7'b1_1_111__0_0; // reset
    vectors[38] = 7'b0_1_000__0_0; // in "p", take "e"
    vectors[39] = 7'b0_1_000__0_0; // in "q", take "e"
    vectors[40] = 7'b0_1_001__0_0; // in "r", take "E"
    vectors[41] = 7'b0_0_010__0_1; // in "trap", take nothing

    // From "q", "E" leads to "p"
    vectors[42] = 7'b1_1_110__0_0; // reset
    vectors[43] = 7'b0_1_000__0_0; // in "p", take "e"
    vectors[44] = 7'b0_1_001__0_0; // in "q", take "E"
    vectors[45] = 7'b0_1_001__1_0; // in "p", take "E"
    vectors[46] = 7'b0_0_001__0_0; // in "r", take nothing

    // From "q", "x" leads to "trap"
    vectors[47] = 7'b1_1_011__0_0; // reset
    vectors[48] = 7'b0_1_000__0_0; // in "p", take "e"
    vectors[49] = 7'b0_1_010__0_0; // in "q", take "x"
    vectors[50] = 7'b0_1_001__0_1; // in "trap", take "E"
    vectors[51] = 7'b0_0_001__0_1; // in "trap", take nothing

    // From "q", "or" leads to "r"
    vectors[52] = 7'b1_1_111__0_0; // reset
    vectors[53] = 7'b0_1_000__0_0; // in "p", take "e"
    vectors[54] = 7'b0_1_011__0_0; // in "q", take "or"
    vectors[55] = 7'b0_1_001__0_0; // in "r", take "E"
    vectors[56] = 7'b0_0_001__0_1; // in "trap", take nothing

    // From "q", "ab" leads to "p"
    vectors[57] = 7'b1_1_110__0_0; // reset
    vectors[58] = 7'b0_1_000__0_0; // in "p", take "e"
    vectors[59] = 7'b0_1_100__0_0; // in "q", take "ab"
    vectors[60] = 7'b0_1_001__1_0; // in "p", take "E"
    vectors[61] = 7'b0_0_010__0_0; // in "r", take nothing

    // From "q", "<5>" leads to "trap"
    vectors[62] = 7'b1_1_111__0_0; // reset
    vectors[63] = 7'b0_1_000__0_0; // in "p", take "e"
    vectors[64] = 7'b0_1_101__0_0; // in "q", take "<5>"
    vectors[65] = 7'b0_1_001__0_1; // in "trap", take "E"
    vectors[66] = 7'b0_0_000__0_1; // in "trap", take nothing

    // From "q", "<6>" leads to "trap"
    vectors[67] = 7'b1_1_010__0_0; // reset
    vectors[68] = 7'b0_1_000__0_0; // in "p", take "e"
    vectors[69] = 7'b0_1_110__0_0; // in "q", take "<6>"
    vectors[70] = 7'b0_1_001__0_1; // in "trap", take "E"
    vectors[71] = 7'b0_0_101__0_1; // in "trap", take nothing

    // From "q", "<7>" leads to "trap"
    vectors[72] = 7'b1_1_000__0_0; // reset
    vectors[73] = 7'b0_1_000__0_0; // in "p", take "e"
    vectors[74] = 7'b0_1_111__0_0; // in "q", take "<7>"
    vectors[75] = 7'b0_1_001__0_1; // in "trap", take "E"
    vectors[76] = 7'b0_0_101__0_1; // in "trap", take nothing

    // An idle cycle leaves "r" as it is
    vectors[77] = 7'b1_1_000__0_0; // reset
    vectors[78] = 7'b0_1_001__0_0; // in "p", take "E"
    vectors[79] = 7'b0_0_000__0_0; // in "r", take nothing
    vectors[80] = 7'b0_1_001__0_0; // in "r", take "E"
    vectors[81] = 7'b0_0_111__0_1; // in "trap", take nothing

    // From "r", "e" leads to "p"
    vectors[82] = 7'b1_1_110__0_0; // reset
    vectors[83] = 7'b0_1_001__0_0; // in "p", take "E"
    vectors[84] = 7'b0_1_000__0_0; // in "r", take "e"
    vectors[85] = 7'b0_1_001__1_0; // in "p", take "E"
    vectors[86] = 7'b0_0_000__0_0; // in "r", take nothing

    // From "r", "E" leads to "trap"
    vectors[87] = 7'b1_1_001__0_0; // reset
    vectors[88] = 7'b0_1_001__0_0; // in "p", take "E"
    vectors[89] = 7'b0_1_001__0_0; // in "r", take "E"
    vectors[90] = 7'b0_1_001__0_1; // in "trap", take "E"
    vectors[91] = 7'b0_0_001__0_1; // in "trap", take nothing

    // From "r", "x" leads to "r"
    vectors[92] = 7'b1_1_110__0_0; // reset
    vectors[93] = 7'b0_1_001__0_0; // in "p", take "E"
    vectors[94] = 7'b0_1_010__0_0; // in "r", take "x"
    vectors[95] = 7'b0_1_001__0_0; // in "r", take "E"
    vectors[96] = 7'b0_0_101__0_1; // in "trap", take nothing

    // From "r", "or" leads to "p"
    vectors[97]  = 7'b1_1_010__0_0; // reset
    vectors[98]  = 7'b0_1_001__0_0; // in "p", take "E"
    vectors[99]  = 7'b0_1_011__0_0; // in "r", take "or"
    vectors[100] = 7'b0_1_001__1_0; // in "p", take "E"
    vectors[101] = 7'b0_0_101__0_0; // in "r", take nothing

    // From "r", "ab" leads to "q"
    vectors[102] = 7'b1_1_111__0_0; // reset
    vectors[103] = 7'b0_1_001__0_0; // in "p", take "E"
    vectors[104] = 7'b0_1_100__0_0; // in "r", take "ab"
    vectors[105] = 7'b0_1_001__0_0; // in "q", take "E"
    vectors[106] = 7'b0_0_111__1_0; // in "p", take nothing

    // From "r", "<5>" leads to "trap"
    vectors[107] = 7'b1_1_000__0_0; // reset
    vectors[108] = 7'b0_1_001__0_0; // in "p", take "E"
    vectors[109] = 7'b0_1_101__0_0; // in "r", take "<5>"
    vectors[110] = 7'b0_1_001__0_1; // in "trap", take "E"
    vectors[111] = 7'b0_0_001__0_1; // in "trap", take nothing

    // From "r", "<6>" leads to "trap"
    vectors[112] = 7'b1_1_100__0_0; // reset
    vectors[113] = 7'b0_1_001__0_0; // in "p", take "E"
    vectors[114] = 7'b0_1_110__0_0; // in "r", take "<6>"
    vectors[115] = 7'b0_1_001__0_1; // in "trap", take "E"
    vectors[116] = 7'b0_0_110__0_1; // in "trap", take nothing

    // From "r", "<7>" leads to "trap"
    vectors[117] = 7'b1_1_011__0_0; // reset
    vectors[118] = 7'b0_1_001__0_0; // in "p", take "E"
    vectors[119] = 7'b0_1_111__0_0; // in "r", take "<7>"
    vectors[120] = 7'b0_1_001__0_1; // in "trap", take "E"
    vectors[121] = 7'b0_0_100__0_1; // in "trap", take nothing

    // An idle cycle leaves "trap" as it is
    vectors[122] = 7'b1_1_010__0_0; // reset
    vectors[123] = 7'b0_1_011__0_0; // in "p", take "or"
    vectors[124] = 7'b0_0_000__0_1; // in "trap", take nothing
    vectors[125] = 7'b0_1_001__0_1; // in "trap", take "E"
    vectors[126] = 7'b0_0_011__0_1; // in "trap", take nothing

    // From "trap", "e" leads to "trap"
    vectors[127] = 7'b1_1_101__0_0; // reset
    vectors[128] = 7'b0_1_011__0_0; // in "p", take "or"
    vectors[129] = 7'b0_1_000__0_1; // in "trap", take "e"
    vectors[130] = 7'b0_1_001__0_1; // in "trap", take "E"
    vectors[131] = 7'b0_0_110__0_1; // in "trap", take nothing

    // From "trap", "E" leads to "trap"
    vectors[132] = 7'b1_1_101__0_0; // reset
    vectors[133] = 7'b0_1_011__0_0; // in "p", take "or"
    vectors[134] = 7'b0_1_001__0_1; // in "trap", take "E"
    vectors[135] = 7'b0_1_001__0_1; // in "trap", take "E"
    vectors[136] = 7'b0_0_001__0_1; // in "trap", take nothing

    // From "trap", "x" leads to "trap"
    vectors[137] = 7'b1_1_010__0_0; // reset
    vectors[138] = 7'b0_1_011__0_0; // in "p", take "or"
    vectors[139] = 7'b0_1_010__0_1; // in "trap", take "x"
    vectors[140] = 7'b0_1_001__0_1; // in "trap", take "E"
    vectors[141] = 7'b0_0_100__0_1; // in "trap", take nothing

    // From "trap", "or" leads to "trap"
    vectors[142] = 7'b1_1_001__0_0; // reset
    vectors[143] = 7'b0_1_011__0_0; // in "p", take "or"
    vectors[144] = 7'b0_1_011__0_1; // in "trap", take "or"
    vectors[145] = 7'b0_1_001__0_1; // in "trap", take "E"
    vectors[146] = 7'b0_0_001__0_1; // in "trap", take nothing

    // From "trap", "ab" leads to "trap"
    vectors[147] = 7'b1_1_100__0_0; // reset
    vectors[148] = 7'b0_1_011__0_0; // in "p", take "or"
    vectors[149] = 7'b0_1_100__0_1; // in "trap", take "ab"
    vectors[150] = 7'b0_1_001__0_1; // in "trap", take "E"
    vectors[151] = 7'b0_0_000__0_1; // in "trap", take nothing

    // From "trap", "<5>" leads to "trap"
    vectors[152] = 7'b1_1_101__0_0; // reset
    vectors[153] = 7'b0_1_011__0_0; // in "p", take "or"
    vectors[154] = 7'b0_1_101__0_1; // in "trap", take "<5>"
    vectors[155] = 7'b0_1_001__0_1; // in "trap", take "E"
    vectors[156] = 7'b0_0_111__0_1; // in "trap", take nothing

    // From "trap", "<6>" leads to "trap"
    vectors[157] = 7'b1_1_101__0_0; // reset
    vectors[158] = 7'b0_1_011__0_0; // in "p", take "or"
    vectors[159] = 7'b0_1_110__0_1; // in "trap", take "<6>"
    vectors[160] = 7'b0_1_001__0_1; // in "trap", take "E"
    vectors[161] = 7'b0_0_111__0_1; // in "trap", take nothing

    // From "trap", "<7>" leads to "trap"
    vectors[162] = 7'b1_1_100__0_0; // reset
    vectors[163] = 7'b0_1_011__0_0; // in "p", take "or"
    vectors[164] = 7'b0_1_111__0_1; // in "trap", take "<7>"
    vectors[165] = 7'b0_1_001__0_1; // in "trap", take "E"
    vectors[166] = 7'b0_0_010__0_1; // in "trap", take nothing

    // A random string, with a reset in the middle of it
    vectors[167] = 7'b1_1_110__0_0; // reset
    vectors[168] = 7'b0_1_100__0_0; // in "p", take "ab"
    vectors[169] = 7'b0_0_101__0_0; // in "r", take nothing
    vectors[170] = 7'b0_0_101__0_0; // in "r", take nothing
    vectors[171] = 7'b0_0_110__0_0; // in "r", take nothing
    vectors[172] = 7'b0_1_000__0_0; // in "r", take "e"
    vectors[173] = 7'b0_1_000__1_0; // in "p", take "e"
    vectors[174] = 7'b0_0_011__0_0; // in "q", take nothing
    vectors[175] = 7'b0_1_100__0_0; // in "q", take "ab"
    vectors[176] = 7'b0_1_001__1_0; // in "p", take "E"
    vectors[177] = 7'b0_1_100__0_0; // in "r", take "ab"

    // A random string
    vectors[178] = 7'b1_1_000__0_0; // reset
    vectors[179] = 7'b0_1_010__0_0; // in "p", take "x"
    vectors[180] = 7'b0_1_100__1_0; // in "p", take "ab"
    vectors[181] = 7'b0_1_000__0_0; // in "r", take "e"
    vectors[182] = 7'b0_1_000__1_0; // in "p", take "e"
    vectors[183] = 7'b0_0_011__0_0; // in "q", take nothing
    vectors[184] = 7'b0_1_001__0_0; // in "q", take "E"
    vectors[185] = 7'b0_1_010__1_0; // in "p", take "x"
    vectors[186] = 7'b0_1_001__1_0; // in "p", take "E"
    vectors[187] = 7'b0_1_100__0_0; // in "r", take "ab"
    vectors[188] = 7'b0_1_100__0_0; // in "q", take "ab"
    vectors[189] = 7'b0_1_000__1_0; // in "p", take "e"
    vectors[190] = 7'b0_1_000__0_0; // in "q", take "e"
    vectors[191] = 7'b0_1_010__0_0; // in "r", take "x"
    vectors[192] = 7'b0_0_110__0_0; // in "r", take nothing

    // A random string, with a reset in the middle of it
    vectors[193] = 7'b1_1_111__0_0; // reset
    vectors[194] = 7'b0_1_010__0_0; // in "p", take "x"
    vectors[195] = 7'b0_0_111__1_0; // in "p", take nothing
    vectors[196] = 7'b0_0_110__0_0; // in "p", take nothing
    vectors[197] = 7'b0_0_110__0_0; // in "p", take nothing
    vectors[198] = 7'b0_1_100__0_0; // in "p", take "ab"
    vectors[199] = 7'b0_1_010__0_0; // in "r", take "x"
    vectors[200] = 7'b0_1_010__0_0; // in "r", take "x"
    vectors[201] = 7'b0_1_010__0_0; // in "r", take "x"
    vectors[202] = 7'b0_1_100__0_0; // in "r", take "ab"
    vectors[203] = 7'b0_1_000__0_0; // in "q", take "e"
    vectors[204] = 7'b0_1_011__0_0; // in "r", take "or"
    vectors[205] = 7'b0_1_001__1_0; // in "p", take "E"
    vectors[206] = 7'b0_1_010__0_0; // in "r", take "x"
    vectors[207] = 7'b0_1_010__0_0; // in "r", take "x"
    vectors[208] = 7'b0_1_100__0_0; // in "r", take "ab"

    // A random string
    vectors[209] = 7'b1_1_011__0_0; // reset
    vectors[210] = 7'b0_0_010__0_0; // in "p", take nothing
    vectors[211] = 7'b0_1_001__0_0; // in "p", take "E"
    vectors[212] = 7'b0_1_010__0_0; // in "r", take "x"
    vectors[213] = 7'b0_1_100__0_0; // in "r", take "ab"
    vectors[214] = 7'b0_0_111__0_0; // in "q", take nothing
    vectors[215] = 7'b0_1_100__0_0; // in "q", take "ab"
    vectors[216] = 7'b0_1_010__1_0; // in "p", take "x"
    vectors[217] = 7'b0_1_011__1_0; // in "p", take "or"
    vectors[218] = 7'b0_0_011__0_1; // in "trap", take nothing
    vectors[219] = 7'b0_1_000__0_1; // in "trap", take "e"
    vectors[220] = 7'b0_1_011__0_1; // in "trap", take "or"
    vectors[221] = 7'b0_0_011__0_1; // in "trap", take nothing

    // A random string, with a reset in the middle of it
    vectors[222] = 7'b1_1_101__0_0; // reset
    vectors[223] = 7'b0_0_000__0_0; // in "p", take nothing
    vectors[224] = 7'b0_1_000__0_0; // in "p", take "e"
    vectors[225] = 7'b0_0_001__0_0; // in "q", take nothing
    vectors[226] = 7'b0_1_100__0_0; // in "q", take "ab"
    vectors[227] = 7'b0_1_001__1_0; // in "p", take "E"
    vectors[228] = 7'b0_1_100__0_0; // in "r", take "ab"
    vectors[229] = 7'b0_1_100__0_0; // in "q", take "ab"
    vectors[230] = 7'b0_1_000__1_0; // in "p", take "e"
    vectors[231] = 7'b0_1_100__0_0; // in "q", take "ab"
    vectors[232] = 7'b0_0_111__1_0; // in "p", take nothing
    vectors[233] = 7'b0_0_001__0_0; // in "p", take nothing

    // A random string
    vectors[234] = 7'b1_1_001__0_0; // reset
    vectors[235] = 7'b0_1_000__0_0; // in "p", take "e"
    vectors[236] = 7'b0_0_010__0_0; // in "q", take nothing
    vectors[237] = 7'b0_1_000__0_0; // in "q", take "e"
    vectors[238] = 7'b0_0_110__0_0; // in "r", take nothing
    vectors[239] = 7'b0_1_000__0_0; // in "r", take "e"
    vectors[240] = 7'b0_1_001__1_0; // in "p", take "E"
    vectors[241] = 7'b0_1_110__0_0; // in "r", take "<6>"
    vectors[242] = 7'b0_1_010__0_1; // in "trap", take "x"
    vectors[243] = 7'b0_1_011__0_1; // in "trap", take "or"
    vectors[244] = 7'b0_0_110__0_1; // in "trap", take nothing

    // A random string, with a reset in the middle of it
    vectors[245] = 7'b1_1_101__0_0; // reset
    vectors[246] = 7'b0_1_001__0_0; // in "p", take "E"
    vectors[247] = 7'b0_0_010__0_0; // in "r", take nothing
    vectors[248] = 7'b0_0_001__0_0; // in "r", take nothing
    vectors[249] = 7'b0_1_000__0_0; // in "r", take "e"
    vectors[250] = 7'b0_1_000__1_0; // in "p", take "e"
    vectors[251] = 7'b0_1_001__0_0; // in "q", take "E"
    vectors[252] = 7'b0_1_010__1_0; // in "p", take "x"
    vectors[253] = 7'b0_1_010__1_0; // in "p", take "x"

    // A random string
    vectors[254] = 7'b1_1_001__0_0; // reset
    vectors[255] = 7'b0_1_010__0_0; // in "p", take "x"
    vectors[256] = 7'b0_1_000__1_0; // in "p", take "e"
    vectors[257] = 7'b0_1_001__0_0; // in "q", take "E"
    vectors[258] = 7'b0_1_000__1_0; // in "p", take "e"
    vectors[259] = 7'b0_1_000__0_0; // in "q", take "e"
    vectors[260] = 7'b0_1_011__0_0; // in "r", take "or"
    vectors[261] = 7'b0_1_100__1_0; // in "p", take "ab"
    vectors[262] = 7'b0_1_000__0_0; // in "r", take "e"
    vectors[263] = 7'b0_1_100__1_0; // in "p", take "ab"
    vectors[264] = 7'b0_1_000__0_0; // in "r", take "e"
    vectors[265] = 7'b0_1_100__1_0; // in "p", take "ab"
    vectors[266] = 7'b0_0_111__0_0; // in "r", take nothing
  end

endmodule
