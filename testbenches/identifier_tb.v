// Testbench for identifier: 44 strings in 240 cycles, made by fa2hdl.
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

module identifier_tb;

  localparam CYCLES = 240;

  reg        clk;
  reg        rst;
  reg        in_valid;
  reg  [2:0] in_data;
  wire       accept;
  wire       trap;

  identifier dut (
    .clk      (clk),
    .rst      (rst),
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
    vcd_file = "identifier_tb.vcd";
    if ($value$plusargs("vcd=%s", vcd_file) || $test$plusargs("vcd")) begin
      $dumpfile(vcd_file);
      $dumpvars(0, identifier_tb);
    end

    // Nothing is known at power-up, so one reset goes unchecked.
    clk      = 1'b0;
    rst      = 1'b1;
    in_valid = 1'd0;
    in_data  = 3'd0;
    #5 clk = 1'b1;

    for (cycle = 0; cycle < CYCLES && !failed; cycle = cycle + 1) begin
      #2;
      row      = vectors[cycle];
      rst      = row[6];
      in_valid = row[5];
      in_data  = row[4:2];
      #3 clk = 1'b0;
      #4 compare;
      #1 clk = 1'b1;
      if (row[6]) first = cycle;
    end

    #5;
    if (failed) $display("FAIL: identifier differs from the software model in cycle %0d", cycle - 1);
    else        $display("PASS: 44 strings in 240 cycles");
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
      case (shown)
        3'b000:  $write("0");
        3'b001:  $write("1");
        3'b010:  $write("_");
        3'b011:  $write("a");
        3'b100:  $write("b");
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
    vectors[0] = 7'b1_1_100__0_0; // reset
    vectors[1] = 7'b0_0_010__0_0; // in "Name", take nothing

    // A shortest accepted string: "a"
    vectors[2] = 7'b1_1_000__0_0; // reset
    vectors[3] = 7'b0_1_011__0_0; // in "Name", take "a"
    vectors[4] = 7'b0_0_111__1_0; // in "Rest", take nothing

    // A shortest rejected string: "0"
    vectors[5] = 7'b1_1_010__1_0; // reset
    vectors[6] = 7'b0_1_000__0_0; // in "Name", take "0"
    vectors[7] = 7'b0_0_101__0_1; // in "trap", take nothing

    // From "Name", "1" leads to "trap"
    vectors[8]  = 7'b1_1_001__0_1; // reset
    vectors[9]  = 7'b0_1_001__0_0; // in "Name", take "1"
    vectors[10] = 7'b0_0_001__0_1; // in "trap", take nothing

    // From "Name", "_" leads to "trap"
    vectors[11] = 7'b1_1_100__0_1; // reset
    vectors[12] = 7'b0_1_010__0_0; // in "Name", take "_"
    vectors[13] = 7'b0_0_010__0_1; // in "trap", take nothing

    // From "Name", "b" leads to "Rest"
    vectors[14] = 7'b1_1_011__0_1; // reset
    vectors[15] = 7'b0_1_100__0_0; // in "Name", take "b"
    vectors[16] = 7'b0_0_100__1_0; // in "Rest", take nothing

    // From "Name", "<5>" leads to "trap"
    vectors[17] = 7'b1_1_011__1_0; // reset
    vectors[18] = 7'b0_1_101__0_0; // in "Name", take "<5>"
    vectors[19] = 7'b0_0_000__0_1; // in "trap", take nothing

    // From "Name", "<6>" leads to "trap"
    vectors[20] = 7'b1_1_011__0_1; // reset
    vectors[21] = 7'b0_1_110__0_0; // in "Name", take "<6>"
    vectors[22] = 7'b0_0_111__0_1; // in "trap", take nothing

    // From "Name", "<7>" leads to "trap"
    vectors[23] = 7'b1_1_010__0_1; // reset
    vectors[24] = 7'b0_1_111__0_0; // in "Name", take "<7>"
    vectors[25] = 7'b0_0_000__0_1; // in "trap", take nothing

    // An idle cycle leaves "Name" as it is
    vectors[26] = 7'b1_1_110__0_1; // reset
    vectors[27] = 7'b0_0_000__0_0; // in "Name", take nothing
    vectors[28] = 7'b0_1_000__0_0; // in "Name", take "0"
    vectors[29] = 7'b0_0_100__0_1; // in "trap", take nothing

    // An idle cycle leaves "trap" as it is
    vectors[30] = 7'b1_1_100__0_1; // reset
    vectors[31] = 7'b0_1_000__0_0; // in "Name", take "0"
    vectors[32] = 7'b0_0_000__0_1; // in "trap", take nothing
    vectors[33] = 7'b0_0_110__0_1; // in "trap", take nothing

    // From "trap", "0" leads to "trap"
    vectors[34] = 7'b1_1_010__0_1; // reset
    vectors[35] = 7'b0_1_000__0_0; // in "Name", take "0"
    vectors[36] = 7'b0_1_000__0_1; // in "trap", take "0"
    vectors[37] = 7'b0_0_010__0_1; // in "trap", take nothing

    // From "trap", "1" leads to "trap"
    vectors[38] = 7'b1_1_110__0_1; // reset
    vectors[39] = 7'b0_1_000__0_0; // in "Name", take "0"
    vectors[40] = 7'b0_1_001__0_1; // in "trap", take "1"
    vectors[41] = 7'b0_0_100__0_1; // in "trap", take nothing

    // From "trap", "_" leads to "trap"
    vectors[42] = 7'b1_1_111__0_1; // reset
    vectors[43] = 7'b0_1_000__0_0; // in "Name", take "0"
    vectors[44] = 7'b0_1_010__0_1; // in "trap", take "_"
    vectors[45] = 7'b0_0_110__0_1; // in "trap", take nothing

    // From "trap", "a" leads to "trap"
    vectors[46] = 7'b1_1_010__0_1; // reset
    vectors[47] = 7'b0_1_000__0_0; // in "Name", take "0"
    vectors[48] = 7'b0_1_011__0_1; // in "trap", take "a"
    vectors[49] = 7'b0_0_101__0_1; // in "trap", take nothing

    // From "trap", "b" leads to "trap"
    vectors[50] = 7'b1_1_010__0_1; // reset
    vectors[51] = 7'b0_1_000__0_0; // in "Name", take "0"
    vectors[52] = 7'b0_1_100__0_1; // in "trap", take "b"
    vectors[53] = 7'b0_0_100__0_1; // in "trap", take nothing

    // From "trap", "<5>" leads to "trap"
    vectors[54] = 7'b1_1_100__0_1; // reset
    vectors[55] = 7'b0_1_000__0_0; // in "Name", take "0"
    vectors[56] = 7'b0_1_101__0_1; // in "trap", take "<5>"
    vectors[57] = 7'b0_0_100__0_1; // in "trap", take nothing

    // From "trap", "<6>" leads to "trap"
    vectors[58] = 7'b1_1_000__0_1; // reset
    vectors[59] = 7'b0_1_000__0_0; // in "Name", take "0"
    vectors[60] = 7'b0_1_110__0_1; // in "trap", take "<6>"
    vectors[61] = 7'b0_0_111__0_1; // in "trap", take nothing

    // From "trap", "<7>" leads to "trap"
    vectors[62] = 7'b1_1_010__0_1; // reset
    vectors[63] = 7'b0_1_000__0_0; // in "Name", take "0"
    vectors[64] = 7'b0_1_111__0_1; // in "trap", take "<7>"
    vectors[65] = 7'b0_0_110__0_1; // in "trap", take nothing

    // An idle cycle leaves "Rest" as it is
    vectors[66] = 7'b1_1_001__0_1; // reset
    vectors[67] = 7'b0_1_011__0_0; // in "Name", take "a"
    vectors[68] = 7'b0_0_101__1_0; // in "Rest", take nothing
    vectors[69] = 7'b0_0_011__1_0; // in "Rest", take nothing

    // From "Rest", "0" leads to "Rest"
    vectors[70] = 7'b1_1_001__1_0; // reset
    vectors[71] = 7'b0_1_011__0_0; // in "Name", take "a"
    vectors[72] = 7'b0_1_000__1_0; // in "Rest", take "0"
    vectors[73] = 7'b0_0_111__1_0; // in "Rest", take nothing

    // From "Rest", "1" leads to "Rest"
    vectors[74] = 7'b1_1_001__1_0; // reset
    vectors[75] = 7'b0_1_011__0_0; // in "Name", take "a"
    vectors[76] = 7'b0_1_001__1_0; // in "Rest", take "1"
    vectors[77] = 7'b0_0_110__1_0; // in "Rest", take nothing

    // From "Rest", "a" leads to "Rest"
    vectors[78] = 7'b1_1_010__1_0; // reset
    vectors[79] = 7'b0_1_011__0_0; // in "Name", take "a"
    vectors[80] = 7'b0_1_011__1_0; // in "Rest", take "a"
    vectors[81] = 7'b0_0_111__1_0; // in "Rest", take nothing

    // From "Rest", "b" leads to "Rest"
    vectors[82] = 7'b1_1_000__1_0; // reset
    vectors[83] = 7'b0_1_011__0_0; // in "Name", take "a"
    vectors[84] = 7'b0_1_100__1_0; // in "Rest", take "b"
    vectors[85] = 7'b0_0_010__1_0; // in "Rest", take nothing

    // From "Rest", "<5>" leads to "trap"
    vectors[86] = 7'b1_1_101__1_0; // reset
    vectors[87] = 7'b0_1_011__0_0; // in "Name", take "a"
    vectors[88] = 7'b0_1_101__1_0; // in "Rest", take "<5>"
    vectors[89] = 7'b0_0_000__0_1; // in "trap", take nothing

    // From "Rest", "<6>" leads to "trap"
    vectors[90] = 7'b1_1_101__0_1; // reset
    vectors[91] = 7'b0_1_011__0_0; // in "Name", take "a"
    vectors[92] = 7'b0_1_110__1_0; // in "Rest", take "<6>"
    vectors[93] = 7'b0_0_000__0_1; // in "trap", take nothing

    // From "Rest", "<7>" leads to "trap"
    vectors[94] = 7'b1_1_111__0_1; // reset
    vectors[95] = 7'b0_1_011__0_0; // in "Name", take "a"
    vectors[96] = 7'b0_1_111__1_0; // in "Rest", take "<7>"
    vectors[97] = 7'b0_0_110__0_1; // in "trap", take nothing

    // From "More", "0" leads to "Rest"
    vectors[98]  = 7'b1_1_000__0_1; // reset
    vectors[99]  = 7'b0_1_011__0_0; // in "Name", take "a"
    vectors[100] = 7'b0_1_010__1_0; // in "Rest", take "_"
    vectors[101] = 7'b0_1_000__0_0; // in "More", take "0"
    vectors[102] = 7'b0_0_001__1_0; // in "Rest", take nothing

    // From "More", "1" leads to "Rest"
    vectors[103] = 7'b1_1_001__1_0; // reset
    vectors[104] = 7'b0_1_011__0_0; // in "Name", take "a"
    vectors[105] = 7'b0_1_010__1_0; // in "Rest", take "_"
    vectors[106] = 7'b0_1_001__0_0; // in "More", take "1"
    vectors[107] = 7'b0_0_110__1_0; // in "Rest", take nothing

    // From "More", "_" leads to "trap"
    vectors[108] = 7'b1_1_101__1_0; // reset
    vectors[109] = 7'b0_1_011__0_0; // in "Name", take "a"
    vectors[110] = 7'b0_1_010__1_0; // in "Rest", take "_"
    vectors[111] = 7'b0_1_010__0_0; // in "More", take "_"
    vectors[112] = 7'b0_0_010__0_1; // in "trap", take nothing

    // From "More", "a" leads to "Rest"
    vectors[113] = 7'b1_1_101__0_1; // reset
    vectors[114] = 7'b0_1_011__0_0; // in "Name", take "a"
    vectors[115] = 7'b0_1_010__1_0; // in "Rest", take "_"
    vectors[116] = 7'b0_1_011__0_0; // in "More", take "a"
    vectors[117] = 7'b0_0_111__1_0; // in "Rest", take nothing

    // From "More", "b" leads to "Rest"
    vectors[118] = 7'b1_1_111__1_0; // reset
    vectors[119] = 7'b0_1_011__0_0; // in "Name", take "a"
    vectors[120] = 7'b0_1_010__1_0; // in "Rest", take "_"
    vectors[121] = 7'b0_1_100__0_0; // in "More", take "b"
    vectors[122] = 7'b0_0_000__1_0; // in "Rest", take nothing

    // From "More", "<5>" leads to "trap"
    vectors[123] = 7'b1_1_001__1_0; // reset
    vectors[124] = 7'b0_1_011__0_0; // in "Name", take "a"
    vectors[125] = 7'b0_1_010__1_0; // in "Rest", take "_"
    vectors[126] = 7'b0_1_101__0_0; // in "More", take "<5>"
    vectors[127] = 7'b0_0_100__0_1; // in "trap", take nothing

    // From "More", "<6>" leads to "trap"
    vectors[128] = 7'b1_1_110__0_1; // reset
    vectors[129] = 7'b0_1_011__0_0; // in "Name", take "a"
    vectors[130] = 7'b0_1_010__1_0; // in "Rest", take "_"
    vectors[131] = 7'b0_1_110__0_0; // in "More", take "<6>"
    vectors[132] = 7'b0_0_011__0_1; // in "trap", take nothing

    // From "More", "<7>" leads to "trap"
    vectors[133] = 7'b1_1_100__0_1; // reset
    vectors[134] = 7'b0_1_011__0_0; // in "Name", take "a"
    vectors[135] = 7'b0_1_010__1_0; // in "Rest", take "_"
    vectors[136] = 7'b0_1_111__0_0; // in "More", take "<7>"
    vectors[137] = 7'b0_0_010__0_1; // in "trap", take nothing

    // An idle cycle leaves "More" as it is
    vectors[138] = 7'b1_1_011__0_1; // reset
    vectors[139] = 7'b0_1_011__0_0; // in "Name", take "a"
    vectors[140] = 7'b0_1_010__1_0; // in "Rest", take "_"
    vectors[141] = 7'b0_0_010__0_0; // in "More", take nothing
    vectors[142] = 7'b0_1_000__0_0; // in "More", take "0"
    vectors[143] = 7'b0_0_101__1_0; // in "Rest", take nothing

    // A random string, with a reset in the middle of it
    vectors[144] = 7'b1_1_110__1_0; // reset
    vectors[145] = 7'b0_1_100__0_0; // in "Name", take "b"
    vectors[146] = 7'b0_0_101__1_0; // in "Rest", take nothing
    vectors[147] = 7'b0_0_101__1_0; // in "Rest", take nothing
    vectors[148] = 7'b0_0_110__1_0; // in "Rest", take nothing
    vectors[149] = 7'b0_1_000__1_0; // in "Rest", take "0"
    vectors[150] = 7'b0_1_100__1_0; // in "Rest", take "b"
    vectors[151] = 7'b0_0_011__1_0; // in "Rest", take nothing
    vectors[152] = 7'b0_1_010__1_0; // in "Rest", take "_"
    vectors[153] = 7'b0_1_000__0_0; // in "More", take "0"
    vectors[154] = 7'b0_1_010__1_0; // in "Rest", take "_"

    // A random string
    vectors[155] = 7'b1_1_101__0_0; // reset
    vectors[156] = 7'b0_1_011__0_0; // in "Name", take "a"
    vectors[157] = 7'b0_1_100__1_0; // in "Rest", take "b"
    vectors[158] = 7'b0_1_100__1_0; // in "Rest", take "b"
    vectors[159] = 7'b0_1_001__1_0; // in "Rest", take "1"
    vectors[160] = 7'b0_0_011__1_0; // in "Rest", take nothing
    vectors[161] = 7'b0_1_010__1_0; // in "Rest", take "_"
    vectors[162] = 7'b0_1_100__0_0; // in "More", take "b"
    vectors[163] = 7'b0_1_010__1_0; // in "Rest", take "_"
    vectors[164] = 7'b0_1_011__0_0; // in "More", take "a"
    vectors[165] = 7'b0_1_010__1_0; // in "Rest", take "_"
    vectors[166] = 7'b0_1_100__0_0; // in "More", take "b"
    vectors[167] = 7'b0_1_100__1_0; // in "Rest", take "b"
    vectors[168] = 7'b0_1_100__1_0; // in "Rest", take "b"
    vectors[169] = 7'b0_0_001__1_0; // in "Rest", take nothing

    // A random string, with a reset in the middle of it
    vectors[170] = 7'b1_1_010__1_0; // reset
    vectors[171] = 7'b0_1_011__0_0; // in "Name", take "a"
    vectors[172] = 7'b0_0_111__1_0; // in "Rest", take nothing
    vectors[173] = 7'b0_0_110__1_0; // in "Rest", take nothing
    vectors[174] = 7'b0_0_110__1_0; // in "Rest", take nothing
    vectors[175] = 7'b0_1_010__1_0; // in "Rest", take "_"
    vectors[176] = 7'b0_1_100__0_0; // in "More", take "b"
    vectors[177] = 7'b0_1_010__1_0; // in "Rest", take "_"
    vectors[178] = 7'b0_1_100__0_0; // in "More", take "b"
    vectors[179] = 7'b0_1_010__1_0; // in "Rest", take "_"
    vectors[180] = 7'b0_1_001__0_0; // in "More", take "1"
    vectors[181] = 7'b0_1_100__1_0; // in "Rest", take "b"
    vectors[182] = 7'b0_1_011__1_0; // in "Rest", take "a"
    vectors[183] = 7'b0_1_010__1_0; // in "Rest", take "_"
    vectors[184] = 7'b0_1_000__0_0; // in "More", take "0"
    vectors[185] = 7'b0_1_010__1_0; // in "Rest", take "_"

    // A random string
    vectors[186] = 7'b1_1_100__0_0; // reset
    vectors[187] = 7'b0_0_010__0_0; // in "Name", take nothing
    vectors[188] = 7'b0_1_011__0_0; // in "Name", take "a"
    vectors[189] = 7'b0_1_100__1_0; // in "Rest", take "b"
    vectors[190] = 7'b0_1_101__1_0; // in "Rest", take "<5>"
    vectors[191] = 7'b0_0_111__0_1; // in "trap", take nothing
    vectors[192] = 7'b0_1_100__0_1; // in "trap", take "b"
    vectors[193] = 7'b0_0_001__0_1; // in "trap", take nothing

    // A random string, with a reset in the middle of it
    vectors[194] = 7'b1_1_001__0_1; // reset
    vectors[195] = 7'b0_1_100__0_0; // in "Name", take "b"
    vectors[196] = 7'b0_1_100__1_0; // in "Rest", take "b"
    vectors[197] = 7'b0_1_010__1_0; // in "Rest", take "_"
    vectors[198] = 7'b0_1_100__0_0; // in "More", take "b"
    vectors[199] = 7'b0_1_100__1_0; // in "Rest", take "b"
    vectors[200] = 7'b0_1_100__1_0; // in "Rest", take "b"
    vectors[201] = 7'b0_1_011__1_0; // in "Rest", take "a"
    vectors[202] = 7'b0_1_010__1_0; // in "Rest", take "_"
    vectors[203] = 7'b0_1_011__0_0; // in "More", take "a"
    vectors[204] = 7'b0_0_111__1_0; // in "Rest", take nothing
    vectors[205] = 7'b0_0_100__1_0; // in "Rest", take nothing

    // A random string
    vectors[206] = 7'b1_1_100__1_0; // reset
    vectors[207] = 7'b0_1_011__0_0; // in "Name", take "a"
    vectors[208] = 7'b0_0_101__1_0; // in "Rest", take nothing
    vectors[209] = 7'b0_1_010__1_0; // in "Rest", take "_"
    vectors[210] = 7'b0_0_111__0_0; // in "More", take nothing
    vectors[211] = 7'b0_0_001__0_0; // in "More", take nothing
    vectors[212] = 7'b0_1_100__0_0; // in "More", take "b"
    vectors[213] = 7'b0_1_011__1_0; // in "Rest", take "a"
    vectors[214] = 7'b0_1_100__1_0; // in "Rest", take "b"
    vectors[215] = 7'b0_1_010__1_0; // in "Rest", take "_"
    vectors[216] = 7'b0_1_100__0_0; // in "More", take "b"
    vectors[217] = 7'b0_1_100__1_0; // in "Rest", take "b"
    vectors[218] = 7'b0_1_100__1_0; // in "Rest", take "b"
    vectors[219] = 7'b0_1_011__1_0; // in "Rest", take "a"
    vectors[220] = 7'b0_0_000__1_0; // in "Rest", take nothing

    // A random string, with a reset in the middle of it
    vectors[221] = 7'b1_1_101__1_0; // reset
    vectors[222] = 7'b0_1_100__0_0; // in "Name", take "b"
    vectors[223] = 7'b0_1_010__1_0; // in "Rest", take "_"
    vectors[224] = 7'b0_1_111__0_0; // in "More", take "<7>"
    vectors[225] = 7'b0_0_011__0_1; // in "trap", take nothing
    vectors[226] = 7'b0_1_011__0_1; // in "trap", take "a"
    vectors[227] = 7'b0_1_000__0_1; // in "trap", take "0"

    // A random string
    vectors[228] = 7'b1_1_111__0_1; // reset
    vectors[229] = 7'b0_0_000__0_0; // in "Name", take nothing
    vectors[230] = 7'b0_1_100__0_0; // in "Name", take "b"
    vectors[231] = 7'b0_1_100__1_0; // in "Rest", take "b"
    vectors[232] = 7'b0_1_010__1_0; // in "Rest", take "_"
    vectors[233] = 7'b0_1_100__0_0; // in "More", take "b"
    vectors[234] = 7'b0_1_010__1_0; // in "Rest", take "_"
    vectors[235] = 7'b0_1_011__0_0; // in "More", take "a"
    vectors[236] = 7'b0_1_000__1_0; // in "Rest", take "0"
    vectors[237] = 7'b0_1_100__1_0; // in "Rest", take "b"
    vectors[238] = 7'b0_0_000__1_0; // in "Rest", take nothing
    vectors[239] = 7'b0_0_101__1_0; // in "Rest", take nothing
  end

endmodule
