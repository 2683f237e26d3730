// Testbench for fsm: 25 strings in 204 cycles, made by fa2hdl.
//
// The expected values come from the software model of the machine. Every output
// is checked in every cycle, and X or Z fails. The last line of the output says
// PASS or FAIL.
// The tests take every transition, on each of its symbols, and check that it
// leads to the right state.
//
//   iverilog -o sim TESTBENCH DESIGN && vvp sim
//   Or: verilator --binary --trace TESTBENCH DESIGN, and run what it builds.
//
// Add +vcd or +vcd=FILE to the run for a waveform.

module fsm_tb;

  localparam ROWS   = 187;
  localparam CYCLES = 204;

  reg  clk;
  reg  rst;
  reg  in_valid;
  reg  in_data;
  wire accept;
  wire trap;

  fsm dut (
    .clk      (clk),
    .rst      (rst),
    .in_valid (in_valid),
    .in_data  (in_data),
    .accept   (accept),
    .trap     (trap)
  );

  reg     [4:0]    vectors [0:ROWS-1]; // the table at the end of this file
  integer          repeats [0:ROWS-1]; // the cycles that each row lasts
  reg     [4:0]    row;                // the row of this cycle
  reg     [2047:0] vcd_file;
  integer          cycle;
  integer          row_number = 0;
  integer          row_cycles = 0;     // the cycles of this row that are over
  integer          first = -1;         // the row before this string
  integer          first_cycle = -1;   // the cycle of that row
  integer          scan;
  integer          scan_cycle;
  integer          left;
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
    in_data  = 1'd0;
    #5 clk = 1'b1;

    for (cycle = 0; cycle < CYCLES && !failed; cycle = cycle + 1) begin
      #2;
      row      = vectors[row_number];
      rst      = row[4];
      in_valid = row[3];
      in_data  = row[2];
      #3 clk = 1'b0;
      #4 compare;
      #1 clk = 1'b1;
      if (row[4]) begin
        first       = row_number;
        first_cycle = cycle;
      end
      row_cycles = row_cycles + 1;
      if (row_cycles == repeats[row_number]) begin
        row_number = row_number + 1;
        row_cycles = 0;
      end
    end

    #5;
    if (failed) $display("FAIL: fsm differs from the software model in cycle %0d", cycle - 1);
    else        $display("PASS: 25 strings in 204 cycles");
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
      scan_cycle = first_cycle + 1;
      for (scan = first + 1; scan < ROWS && !vectors[scan][4]; scan = scan + 1)
        for (left = repeats[scan]; left > 0; left = left - 1) begin
          if (vectors[scan][3]) add_input(vectors[scan][2]);
          scan_cycle = scan_cycle + 1;
        end
      $write("\", with %0d of its inputs taken", taken_inputs);
      if (row[4]) $write(", during the reset after it");
      else if (in_valid == 0) $write(", in an idle cycle");
      $display(":");
    end
  endtask

  task add_input(input [0:0] shown);
    begin
      case (shown)
        1'b0:    $write("0");
        1'b1:    $write("1");
        default: $write("<%0d>", shown);
      endcase
      shown_inputs = shown_inputs + 1;
      if (scan_cycle < cycle) taken_inputs = shown_inputs;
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

  // Each row has a 1 to reset, in_valid, in_data; then, after the two
  // underscores, the expected accept and trap. It lasts one clock cycle, or as
  // many as `repeats` says.
  integer place;
  initial begin
    for (place = 0; place < ROWS; place = place + 1) repeats[place] = 1;

    // The empty string: ""
    vectors[0] = 5'b1_1_1__0_0; // reset
    vectors[1] = 5'b0_0_1__0_0; // in "idle", take nothing

    // A shortest accepted string: "101"
    vectors[2] = 5'b1_1_1__0_0; // reset
    vectors[3] = 5'b0_1_1__0_0; // in "idle", take "1"
    vectors[4] = 5'b0_1_0__0_0; // in "got1", take "0"
    vectors[5] = 5'b0_1_1__0_0; // in "got10", take "1"
    vectors[6] = 5'b0_0_1__1_0; // in "got101", take nothing

    // A shortest rejected string: "0"
    vectors[7] = 5'b1_1_0__1_0; // reset
    vectors[8] = 5'b0_1_0__0_0; // in "idle", take "0"
    vectors[9] = 5'b0_0_0__0_0; // in "idle", take nothing

    // An idle cycle leaves "idle" as it is
    vectors[10] = 5'b1_1_1__0_0; // reset
    vectors[11] = 5'b0_0_1__0_0; // in "idle", take nothing
    vectors[12] = 5'b0_1_1__0_0; // in "idle", take "1"
    vectors[13] = 5'b0_0_0__0_0; // in "got1", take nothing

    // From "idle", "0" leads to "idle"
    vectors[14] = 5'b1_1_0__0_0; // reset
    vectors[15] = 5'b0_1_0__0_0; // in "idle", take "0"
    vectors[16] = 5'b0_1_1__0_0; // in "idle", take "1"
    vectors[17] = 5'b0_0_1__0_0; // in "got1", take nothing

    // An idle cycle leaves "idle" as it is
    vectors[18] = 5'b1_1_0__0_0; // reset
    vectors[19] = 5'b0_0_1__0_0; // in "idle", take nothing
    vectors[20] = 5'b0_1_0__0_0; // in "idle", take "0"
    vectors[21] = 5'b0_1_1__0_0; // in "idle", take "1"
    vectors[22] = 5'b0_0_1__0_0; // in "got1", take nothing

    // From "idle", "0" leads to "idle"
    vectors[23] = 5'b1_1_0__0_0;                  // reset
    vectors[24] = 5'b0_1_0__0_0; repeats[24] = 2; // in "idle", take "0"
    vectors[25] = 5'b0_1_1__0_0;                  // in "idle", take "1"
    vectors[26] = 5'b0_0_1__0_0;                  // in "got1", take nothing

    // An idle cycle leaves "got1" as it is
    vectors[27] = 5'b1_1_0__0_0; // reset
    vectors[28] = 5'b0_1_1__0_0; // in "idle", take "1"
    vectors[29] = 5'b0_0_0__0_0; // in "got1", take nothing
    vectors[30] = 5'b0_1_0__0_0; // in "got1", take "0"
    vectors[31] = 5'b0_1_1__0_0; // in "got10", take "1"
    vectors[32] = 5'b0_0_0__1_0; // in "got101", take nothing

    // An idle cycle leaves "got10" as it is
    vectors[33] = 5'b1_1_1__1_0; // reset
    vectors[34] = 5'b0_1_1__0_0; // in "idle", take "1"
    vectors[35] = 5'b0_1_0__0_0; // in "got1", take "0"
    vectors[36] = 5'b0_0_1__0_0; // in "got10", take nothing
    vectors[37] = 5'b0_1_1__0_0; // in "got10", take "1"
    vectors[38] = 5'b0_0_1__1_0; // in "got101", take nothing

    // From "got1", "0" leads to "got10"
    vectors[39] = 5'b1_1_0__1_0; // reset
    vectors[40] = 5'b0_1_1__0_0; // in "idle", take "1"
    vectors[41] = 5'b0_1_0__0_0; // in "got1", take "0"
    vectors[42] = 5'b0_1_0__0_0; // in "got10", take "0"
    vectors[43] = 5'b0_1_1__0_0; // in "idle", take "1"
    vectors[44] = 5'b0_0_1__0_0; // in "got1", take nothing

    // From "got1", "1" leads to "got1"
    vectors[45] = 5'b1_1_0__0_0; // reset
    vectors[46] = 5'b0_1_1__0_0; // in "idle", take "1"
    vectors[47] = 5'b0_1_1__0_0; // in "got1", take "1"
    vectors[48] = 5'b0_1_0__0_0; // in "got1", take "0"
    vectors[49] = 5'b0_1_1__0_0; // in "got10", take "1"
    vectors[50] = 5'b0_0_1__1_0; // in "got101", take nothing

    // An idle cycle leaves "got10" as it is
    vectors[51] = 5'b1_1_1__1_0; // reset
    vectors[52] = 5'b0_1_1__0_0; // in "idle", take "1"
    vectors[53] = 5'b0_1_0__0_0; // in "got1", take "0"
    vectors[54] = 5'b0_0_1__0_0; // in "got10", take nothing
    vectors[55] = 5'b0_1_0__0_0; // in "got10", take "0"
    vectors[56] = 5'b0_1_1__0_0; // in "idle", take "1"
    vectors[57] = 5'b0_0_1__0_0; // in "got1", take nothing

    // From "got10", "0" leads to "idle"
    vectors[58] = 5'b1_1_0__0_0; // reset
    vectors[59] = 5'b0_1_1__0_0; // in "idle", take "1"
    vectors[60] = 5'b0_1_0__0_0; // in "got1", take "0"
    vectors[61] = 5'b0_1_0__0_0; // in "got10", take "0"
    vectors[62] = 5'b0_1_0__0_0; // in "idle", take "0"
    vectors[63] = 5'b0_1_1__0_0; // in "idle", take "1"
    vectors[64] = 5'b0_0_1__0_0; // in "got1", take nothing

    // From "got101", "0" leads to "got10"
    vectors[65] = 5'b1_1_0__0_0; // reset
    vectors[66] = 5'b0_1_1__0_0; // in "idle", take "1"
    vectors[67] = 5'b0_1_0__0_0; // in "got1", take "0"
    vectors[68] = 5'b0_1_1__0_0; // in "got10", take "1"
    vectors[69] = 5'b0_1_0__1_0; // in "got101", take "0"
    vectors[70] = 5'b0_1_1__0_0; // in "got10", take "1"
    vectors[71] = 5'b0_0_0__1_0; // in "got101", take nothing

    // An idle cycle leaves "got101" as it is
    vectors[72] = 5'b1_1_1__1_0; // reset
    vectors[73] = 5'b0_1_1__0_0; // in "idle", take "1"
    vectors[74] = 5'b0_1_0__0_0; // in "got1", take "0"
    vectors[75] = 5'b0_1_1__0_0; // in "got10", take "1"
    vectors[76] = 5'b0_0_1__1_0; // in "got101", take nothing
    vectors[77] = 5'b0_1_0__1_0; // in "got101", take "0"
    vectors[78] = 5'b0_1_1__0_0; // in "got10", take "1"
    vectors[79] = 5'b0_0_0__1_0; // in "got101", take nothing

    // From "got101", "0" leads to "got10"
    vectors[80] = 5'b1_1_0__1_0; // reset
    vectors[81] = 5'b0_1_1__0_0; // in "idle", take "1"
    vectors[82] = 5'b0_1_0__0_0; // in "got1", take "0"
    vectors[83] = 5'b0_1_1__0_0; // in "got10", take "1"
    vectors[84] = 5'b0_1_0__1_0; // in "got101", take "0"
    vectors[85] = 5'b0_1_0__0_0; // in "got10", take "0"
    vectors[86] = 5'b0_1_1__0_0; // in "idle", take "1"
    vectors[87] = 5'b0_0_1__0_0; // in "got1", take nothing

    // From "got101", "1" leads to "got1"
    vectors[88] = 5'b1_1_1__0_0; // reset
    vectors[89] = 5'b0_1_1__0_0; // in "idle", take "1"
    vectors[90] = 5'b0_1_0__0_0; // in "got1", take "0"
    vectors[91] = 5'b0_1_1__0_0; // in "got10", take "1"
    vectors[92] = 5'b0_1_1__1_0; // in "got101", take "1"
    vectors[93] = 5'b0_1_0__0_0; // in "got1", take "0"
    vectors[94] = 5'b0_1_1__0_0; // in "got10", take "1"
    vectors[95] = 5'b0_0_0__1_0; // in "got101", take nothing

    // A random string, with a reset in the middle of it
    vectors[96]  = 5'b1_1_1__1_0;                   // reset
    vectors[97]  = 5'b0_1_0__0_0;                   // in "idle", take "0"
    vectors[98]  = 5'b0_0_1__0_0; repeats[98] = 2;  // in "idle", take nothing
    vectors[99]  = 5'b0_0_0__0_0;                   // in "idle", take nothing
    vectors[100] = 5'b0_1_0__0_0; repeats[100] = 2; // in "idle", take "0"
    vectors[101] = 5'b0_0_1__0_0;                   // in "idle", take nothing
    vectors[102] = 5'b0_1_1__0_0;                   // in "idle", take "1"
    vectors[103] = 5'b0_1_0__0_0;                   // in "got1", take "0"
    vectors[104] = 5'b0_1_1__0_0;                   // in "got10", take "1"

    // A random string
    vectors[105] = 5'b1_1_1__1_0;                   // reset
    vectors[106] = 5'b0_1_1__0_0;                   // in "idle", take "1"
    vectors[107] = 5'b0_1_0__0_0;                   // in "got1", take "0"
    vectors[108] = 5'b0_1_0__0_0;                   // in "got10", take "0"
    vectors[109] = 5'b0_1_0__0_0;                   // in "idle", take "0"
    vectors[110] = 5'b0_0_1__0_0;                   // in "idle", take nothing
    vectors[111] = 5'b0_1_1__0_0;                   // in "idle", take "1"
    vectors[112] = 5'b0_1_1__0_0; repeats[112] = 4; // in "got1", take "1"
    vectors[113] = 5'b0_1_0__0_0;                   // in "got1", take "0"
    vectors[114] = 5'b0_1_0__0_0;                   // in "got10", take "0"
    vectors[115] = 5'b0_1_0__0_0;                   // in "idle", take "0"
    vectors[116] = 5'b0_0_0__0_0;                   // in "idle", take nothing

    // A random string, with a reset in the middle of it
    vectors[117] = 5'b1_1_0__0_0;                   // reset
    vectors[118] = 5'b0_1_1__0_0;                   // in "idle", take "1"
    vectors[119] = 5'b0_0_1__0_0;                   // in "got1", take nothing
    vectors[120] = 5'b0_0_0__0_0; repeats[120] = 2; // in "got1", take nothing
    vectors[121] = 5'b0_1_1__0_0; repeats[121] = 3; // in "got1", take "1"
    vectors[122] = 5'b0_1_0__0_0;                   // in "got1", take "0"
    vectors[123] = 5'b0_1_1__0_0;                   // in "got10", take "1"
    vectors[124] = 5'b0_1_0__1_0;                   // in "got101", take "0"
    vectors[125] = 5'b0_1_0__0_0;                   // in "got10", take "0"
    vectors[126] = 5'b0_1_0__0_0;                   // in "idle", take "0"
    vectors[127] = 5'b0_1_1__0_0;                   // in "idle", take "1"
    vectors[128] = 5'b0_1_1__0_0; repeats[128] = 2; // in "got1", take "1"

    // A random string
    vectors[129] = 5'b1_1_1__0_0;                   // reset
    vectors[130] = 5'b0_0_0__0_0;                   // in "idle", take nothing
    vectors[131] = 5'b0_1_1__0_0;                   // in "idle", take "1"
    vectors[132] = 5'b0_1_0__0_0;                   // in "got1", take "0"
    vectors[133] = 5'b0_1_1__0_0;                   // in "got10", take "1"
    vectors[134] = 5'b0_0_1__1_0;                   // in "got101", take nothing
    vectors[135] = 5'b0_1_1__1_0;                   // in "got101", take "1"
    vectors[136] = 5'b0_1_1__0_0; repeats[136] = 2; // in "got1", take "1"
    vectors[137] = 5'b0_0_1__0_0;                   // in "got1", take nothing
    vectors[138] = 5'b0_1_1__0_0; repeats[138] = 2; // in "got1", take "1"
    vectors[139] = 5'b0_1_0__0_0;                   // in "got1", take "0"
    vectors[140] = 5'b0_1_0__0_0;                   // in "got10", take "0"
    vectors[141] = 5'b0_1_0__0_0;                   // in "idle", take "0"
    vectors[142] = 5'b0_1_1__0_0;                   // in "idle", take "1"
    vectors[143] = 5'b0_1_0__0_0;                   // in "got1", take "0"
    vectors[144] = 5'b0_0_1__0_0;                   // in "got10", take nothing

    // A random string, with a reset in the middle of it
    vectors[145] = 5'b1_1_0__0_0;                   // reset
    vectors[146] = 5'b0_1_1__0_0;                   // in "idle", take "1"
    vectors[147] = 5'b0_1_0__0_0;                   // in "got1", take "0"
    vectors[148] = 5'b0_0_1__0_0;                   // in "got10", take nothing
    vectors[149] = 5'b0_1_1__0_0;                   // in "got10", take "1"
    vectors[150] = 5'b0_0_1__1_0; repeats[150] = 2; // in "got101", take nothing
    vectors[151] = 5'b0_1_1__1_0;                   // in "got101", take "1"
    vectors[152] = 5'b0_1_0__0_0;                   // in "got1", take "0"
    vectors[153] = 5'b0_1_0__0_0;                   // in "got10", take "0"
    vectors[154] = 5'b0_1_1__0_0;                   // in "idle", take "1"
    vectors[155] = 5'b0_1_1__0_0;                   // in "got1", take "1"

    // A random string
    vectors[156] = 5'b1_1_0__0_0;                   // reset
    vectors[157] = 5'b0_1_1__0_0;                   // in "idle", take "1"
    vectors[158] = 5'b0_1_1__0_0;                   // in "got1", take "1"
    vectors[159] = 5'b0_1_0__0_0;                   // in "got1", take "0"
    vectors[160] = 5'b0_1_0__0_0;                   // in "got10", take "0"
    vectors[161] = 5'b0_1_1__0_0;                   // in "idle", take "1"
    vectors[162] = 5'b0_1_1__0_0;                   // in "got1", take "1"
    vectors[163] = 5'b0_0_1__0_0;                   // in "got1", take nothing
    vectors[164] = 5'b0_1_1__0_0; repeats[164] = 4; // in "got1", take "1"
    vectors[165] = 5'b0_0_1__0_0;                   // in "got1", take nothing
    vectors[166] = 5'b0_1_1__0_0;                   // in "got1", take "1"
    vectors[167] = 5'b0_0_1__0_0;                   // in "got1", take nothing

    // A random string, with a reset in the middle of it
    vectors[168] = 5'b1_1_1__0_0;                   // reset
    vectors[169] = 5'b0_1_1__0_0;                   // in "idle", take "1"
    vectors[170] = 5'b0_1_1__0_0; repeats[170] = 2; // in "got1", take "1"
    vectors[171] = 5'b0_0_0__0_0;                   // in "got1", take nothing
    vectors[172] = 5'b0_1_0__0_0;                   // in "got1", take "0"
    vectors[173] = 5'b0_1_0__0_0;                   // in "got10", take "0"
    vectors[174] = 5'b0_0_0__0_0;                   // in "idle", take nothing
    vectors[175] = 5'b0_1_1__0_0;                   // in "idle", take "1"
    vectors[176] = 5'b0_1_0__0_0;                   // in "got1", take "0"

    // A random string
    vectors[177] = 5'b1_1_1__0_0; // reset
    vectors[178] = 5'b0_1_1__0_0; // in "idle", take "1"
    vectors[179] = 5'b0_1_0__0_0; // in "got1", take "0"
    vectors[180] = 5'b0_0_0__0_0; // in "got10", take nothing
    vectors[181] = 5'b0_1_1__0_0; // in "got10", take "1"
    vectors[182] = 5'b0_1_1__1_0; // in "got101", take "1"
    vectors[183] = 5'b0_1_0__0_0; // in "got1", take "0"
    vectors[184] = 5'b0_1_1__0_0; // in "got10", take "1"
    vectors[185] = 5'b0_1_0__1_0; // in "got101", take "0"
    vectors[186] = 5'b0_0_1__0_0; // in "got10", take nothing
  end

endmodule
