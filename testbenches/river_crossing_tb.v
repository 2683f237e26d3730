// Testbench for river_crossing: 82 strings in 809 cycles, made by fa2hdl.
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

module river_crossing_tb;

  localparam CYCLES = 809;

  reg        clk;
  reg        rst;
  reg        in_valid;
  reg  [1:0] in_data;
  wire       accept;
  wire       trap;

  river_crossing dut (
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
    vcd_file = "river_crossing_tb.vcd";
    if ($value$plusargs("vcd=%s", vcd_file) || $test$plusargs("vcd")) begin
      $dumpfile(vcd_file);
      $dumpvars(0, river_crossing_tb);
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
    if (failed) $display("FAIL: river_crossing differs from the software model in cycle %0d", cycle - 1);
    else        $display("PASS: 82 strings in 809 cycles");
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
      if (shown_inputs > 0) $write(" ");
      case (shown)
        2'b00:   $write("alone");
        2'b01:   $write("wolf");
        2'b10:   $write("goat");
        2'b11:   $write("cabbage");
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
    vectors[0] = 6'b1_1_00__0_0; // reset
    vectors[1] = 6'b0_0_01__0_0; // in "FWGC", take nothing

    // A shortest accepted string: "goat alone wolf goat cabbage alone goat"
    vectors[2]  = 6'b1_1_01__0_0; // reset
    vectors[3]  = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[4]  = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[5]  = 6'b0_1_01__0_0; // in "FWC", take "wolf"
    vectors[6]  = 6'b0_1_10__0_0; // in "C", take "goat"
    vectors[7]  = 6'b0_1_11__0_0; // in "FGC", take "cabbage"
    vectors[8]  = 6'b0_1_00__0_0; // in "G", take "alone"
    vectors[9]  = 6'b0_1_10__0_0; // in "FG", take "goat"
    vectors[10] = 6'b0_0_11__1_0; // in "nobody", take nothing

    // A shortest rejected string: "goat"
    vectors[11] = 6'b1_1_10__1_0; // reset
    vectors[12] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[13] = 6'b0_0_00__0_0; // in "WC", take nothing

    // An idle cycle leaves "FWGC" as it is
    vectors[14] = 6'b1_1_11__0_0; // reset
    vectors[15] = 6'b0_0_00__0_0; // in "FWGC", take nothing
    vectors[16] = 6'b0_1_00__0_0; // in "FWGC", take "alone"
    vectors[17] = 6'b0_0_00__0_1; // in "trap", take nothing

    // An idle cycle leaves "FWGC" as it is
    vectors[18] = 6'b1_1_01__0_1; // reset
    vectors[19] = 6'b0_0_00__0_0; // in "FWGC", take nothing
    vectors[20] = 6'b0_1_01__0_0; // in "FWGC", take "wolf"
    vectors[21] = 6'b0_0_01__0_1; // in "trap", take nothing

    // An idle cycle leaves "FWGC" as it is
    vectors[22] = 6'b1_1_01__0_1; // reset
    vectors[23] = 6'b0_0_00__0_0; // in "FWGC", take nothing
    vectors[24] = 6'b0_1_11__0_0; // in "FWGC", take "cabbage"
    vectors[25] = 6'b0_0_11__0_1; // in "trap", take nothing

    // From "FWGC", "wolf" leads to "trap"
    vectors[26] = 6'b1_1_10__0_1; // reset
    vectors[27] = 6'b0_1_01__0_0; // in "FWGC", take "wolf"
    vectors[28] = 6'b0_1_00__0_1; // in "trap", take "alone"
    vectors[29] = 6'b0_0_01__0_1; // in "trap", take nothing

    // From "FWGC", "cabbage" leads to "trap"
    vectors[30] = 6'b1_1_00__0_1; // reset
    vectors[31] = 6'b0_1_11__0_0; // in "FWGC", take "cabbage"
    vectors[32] = 6'b0_1_00__0_1; // in "trap", take "alone"
    vectors[33] = 6'b0_0_11__0_1; // in "trap", take nothing

    // An idle cycle leaves "trap" as it is
    vectors[34] = 6'b1_1_00__0_1; // reset
    vectors[35] = 6'b0_1_00__0_0; // in "FWGC", take "alone"
    vectors[36] = 6'b0_0_00__0_1; // in "trap", take nothing
    vectors[37] = 6'b0_1_00__0_1; // in "trap", take "alone"
    vectors[38] = 6'b0_0_01__0_1; // in "trap", take nothing

    // From "trap", "alone" leads to "trap"
    vectors[39] = 6'b1_1_00__0_1; // reset
    vectors[40] = 6'b0_1_00__0_0; // in "FWGC", take "alone"
    vectors[41] = 6'b0_1_00__0_1; // in "trap", take "alone"
    vectors[42] = 6'b0_1_00__0_1; // in "trap", take "alone"
    vectors[43] = 6'b0_0_01__0_1; // in "trap", take nothing

    // From "trap", "wolf" leads to "trap"
    vectors[44] = 6'b1_1_11__0_1; // reset
    vectors[45] = 6'b0_1_00__0_0; // in "FWGC", take "alone"
    vectors[46] = 6'b0_1_01__0_1; // in "trap", take "wolf"
    vectors[47] = 6'b0_1_00__0_1; // in "trap", take "alone"
    vectors[48] = 6'b0_0_10__0_1; // in "trap", take nothing

    // From "trap", "goat" leads to "trap"
    vectors[49] = 6'b1_1_01__0_1; // reset
    vectors[50] = 6'b0_1_00__0_0; // in "FWGC", take "alone"
    vectors[51] = 6'b0_1_10__0_1; // in "trap", take "goat"
    vectors[52] = 6'b0_1_00__0_1; // in "trap", take "alone"
    vectors[53] = 6'b0_0_00__0_1; // in "trap", take nothing

    // From "trap", "cabbage" leads to "trap"
    vectors[54] = 6'b1_1_00__0_1; // reset
    vectors[55] = 6'b0_1_00__0_0; // in "FWGC", take "alone"
    vectors[56] = 6'b0_1_11__0_1; // in "trap", take "cabbage"
    vectors[57] = 6'b0_1_00__0_1; // in "trap", take "alone"
    vectors[58] = 6'b0_0_01__0_1; // in "trap", take nothing

    // An idle cycle leaves "WC" as it is
    vectors[59] = 6'b1_1_00__0_1; // reset
    vectors[60] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[61] = 6'b0_0_01__0_0; // in "WC", take nothing
    vectors[62] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[63] = 6'b0_0_00__0_0; // in "FWC", take nothing

    // An idle cycle leaves "WC" as it is
    vectors[64] = 6'b1_1_10__0_0; // reset
    vectors[65] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[66] = 6'b0_0_01__0_0; // in "WC", take nothing
    vectors[67] = 6'b0_1_10__0_0; // in "WC", take "goat"
    vectors[68] = 6'b0_0_11__0_0; // in "FWGC", take nothing

    // From "WC", "wolf" leads to "trap"
    vectors[69] = 6'b1_1_11__0_0; // reset
    vectors[70] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[71] = 6'b0_1_01__0_0; // in "WC", take "wolf"
    vectors[72] = 6'b0_1_00__0_1; // in "trap", take "alone"
    vectors[73] = 6'b0_0_10__0_1; // in "trap", take nothing

    // From "WC", "goat" leads to "FWGC"
    vectors[74] = 6'b1_1_01__0_1; // reset
    vectors[75] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[76] = 6'b0_1_10__0_0; // in "WC", take "goat"
    vectors[77] = 6'b0_1_00__0_0; // in "FWGC", take "alone"
    vectors[78] = 6'b0_0_11__0_1; // in "trap", take nothing

    // From "WC", "goat" leads to "FWGC"
    vectors[79] = 6'b1_1_11__0_1; // reset
    vectors[80] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[81] = 6'b0_1_10__0_0; // in "WC", take "goat"
    vectors[82] = 6'b0_1_01__0_0; // in "FWGC", take "wolf"
    vectors[83] = 6'b0_0_11__0_1; // in "trap", take nothing

    // From "WC", "goat" leads to "FWGC"
    vectors[84] = 6'b1_1_11__0_1; // reset
    vectors[85] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[86] = 6'b0_1_10__0_0; // in "WC", take "goat"
    vectors[87] = 6'b0_1_11__0_0; // in "FWGC", take "cabbage"
    vectors[88] = 6'b0_0_11__0_1; // in "trap", take nothing

    // From "WC", "cabbage" leads to "trap"
    vectors[89] = 6'b1_1_10__0_1; // reset
    vectors[90] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[91] = 6'b0_1_11__0_0; // in "WC", take "cabbage"
    vectors[92] = 6'b0_1_00__0_1; // in "trap", take "alone"
    vectors[93] = 6'b0_0_11__0_1; // in "trap", take nothing

    // An idle cycle leaves "FWC" as it is
    vectors[94] = 6'b1_1_10__0_1; // reset
    vectors[95] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[96] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[97] = 6'b0_0_10__0_0; // in "FWC", take nothing
    vectors[98] = 6'b0_1_10__0_0; // in "FWC", take "goat"
    vectors[99] = 6'b0_0_01__0_1; // in "trap", take nothing

    // From "FWC", "alone" leads to "WC"
    vectors[100] = 6'b1_1_00__0_1; // reset
    vectors[101] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[102] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[103] = 6'b0_1_00__0_0; // in "FWC", take "alone"
    vectors[104] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[105] = 6'b0_0_00__0_0; // in "FWC", take nothing

    // From "WC", "alone" leads to "FWC"
    vectors[106] = 6'b1_1_11__0_0; // reset
    vectors[107] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[108] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[109] = 6'b0_1_00__0_0; // in "FWC", take "alone"
    vectors[110] = 6'b0_1_10__0_0; // in "WC", take "goat"
    vectors[111] = 6'b0_0_11__0_0; // in "FWGC", take nothing

    // From "FWC", "goat" leads to "trap"
    vectors[112] = 6'b1_1_11__0_0; // reset
    vectors[113] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[114] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[115] = 6'b0_1_10__0_0; // in "FWC", take "goat"
    vectors[116] = 6'b0_1_00__0_1; // in "trap", take "alone"
    vectors[117] = 6'b0_0_00__0_1; // in "trap", take nothing

    // An idle cycle leaves "FWC" as it is
    vectors[118] = 6'b1_1_10__0_1; // reset
    vectors[119] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[120] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[121] = 6'b0_0_10__0_0; // in "FWC", take nothing
    vectors[122] = 6'b0_1_00__0_0; // in "FWC", take "alone"
    vectors[123] = 6'b0_1_10__0_0; // in "WC", take "goat"
    vectors[124] = 6'b0_0_11__0_0; // in "FWGC", take nothing

    // An idle cycle leaves "C" as it is
    vectors[125] = 6'b1_1_11__0_0; // reset
    vectors[126] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[127] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[128] = 6'b0_1_01__0_0; // in "FWC", take "wolf"
    vectors[129] = 6'b0_0_00__0_0; // in "C", take nothing
    vectors[130] = 6'b0_1_00__0_0; // in "C", take "alone"
    vectors[131] = 6'b0_0_01__0_1; // in "trap", take nothing

    // From "C", "alone" leads to "trap"
    vectors[132] = 6'b1_1_10__0_1; // reset
    vectors[133] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[134] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[135] = 6'b0_1_01__0_0; // in "FWC", take "wolf"
    vectors[136] = 6'b0_1_00__0_0; // in "C", take "alone"
    vectors[137] = 6'b0_1_00__0_1; // in "trap", take "alone"
    vectors[138] = 6'b0_0_11__0_1; // in "trap", take nothing

    // From "C", "wolf" leads to "FWC"
    vectors[139] = 6'b1_1_00__0_1; // reset
    vectors[140] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[141] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[142] = 6'b0_1_01__0_0; // in "FWC", take "wolf"
    vectors[143] = 6'b0_1_01__0_0; // in "C", take "wolf"
    vectors[144] = 6'b0_1_10__0_0; // in "FWC", take "goat"
    vectors[145] = 6'b0_0_10__0_1; // in "trap", take nothing

    // From "C", "cabbage" leads to "trap"
    vectors[146] = 6'b1_1_11__0_1; // reset
    vectors[147] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[148] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[149] = 6'b0_1_01__0_0; // in "FWC", take "wolf"
    vectors[150] = 6'b0_1_11__0_0; // in "C", take "cabbage"
    vectors[151] = 6'b0_1_00__0_1; // in "trap", take "alone"
    vectors[152] = 6'b0_0_10__0_1; // in "trap", take nothing

    // An idle cycle leaves "W" as it is
    vectors[153] = 6'b1_1_00__0_1; // reset
    vectors[154] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[155] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[156] = 6'b0_1_11__0_0; // in "FWC", take "cabbage"
    vectors[157] = 6'b0_0_00__0_0; // in "W", take nothing
    vectors[158] = 6'b0_1_00__0_0; // in "W", take "alone"
    vectors[159] = 6'b0_0_01__0_1; // in "trap", take nothing

    // An idle cycle leaves "W" as it is
    vectors[160] = 6'b1_1_10__0_1; // reset
    vectors[161] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[162] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[163] = 6'b0_1_11__0_0; // in "FWC", take "cabbage"
    vectors[164] = 6'b0_0_00__0_0; // in "W", take nothing
    vectors[165] = 6'b0_1_01__0_0; // in "W", take "wolf"
    vectors[166] = 6'b0_0_01__0_1; // in "trap", take nothing

    // From "W", "alone" leads to "trap"
    vectors[167] = 6'b1_1_01__0_1; // reset
    vectors[168] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[169] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[170] = 6'b0_1_11__0_0; // in "FWC", take "cabbage"
    vectors[171] = 6'b0_1_00__0_0; // in "W", take "alone"
    vectors[172] = 6'b0_1_00__0_1; // in "trap", take "alone"
    vectors[173] = 6'b0_0_10__0_1; // in "trap", take nothing

    // From "W", "wolf" leads to "trap"
    vectors[174] = 6'b1_1_11__0_1; // reset
    vectors[175] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[176] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[177] = 6'b0_1_11__0_0; // in "FWC", take "cabbage"
    vectors[178] = 6'b0_1_01__0_0; // in "W", take "wolf"
    vectors[179] = 6'b0_1_00__0_1; // in "trap", take "alone"
    vectors[180] = 6'b0_0_00__0_1; // in "trap", take nothing

    // From "W", "cabbage" leads to "FWC"
    vectors[181] = 6'b1_1_10__0_1; // reset
    vectors[182] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[183] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[184] = 6'b0_1_11__0_0; // in "FWC", take "cabbage"
    vectors[185] = 6'b0_1_11__0_0; // in "W", take "cabbage"
    vectors[186] = 6'b0_1_10__0_0; // in "FWC", take "goat"
    vectors[187] = 6'b0_0_10__0_1; // in "trap", take nothing

    // From "C", "wolf" leads to "FWC"
    vectors[188] = 6'b1_1_00__0_1; // reset
    vectors[189] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[190] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[191] = 6'b0_1_01__0_0; // in "FWC", take "wolf"
    vectors[192] = 6'b0_1_01__0_0; // in "C", take "wolf"
    vectors[193] = 6'b0_1_00__0_0; // in "FWC", take "alone"
    vectors[194] = 6'b0_1_10__0_0; // in "WC", take "goat"
    vectors[195] = 6'b0_0_10__0_0; // in "FWGC", take nothing

    // An idle cycle leaves "FGC" as it is
    vectors[196] = 6'b1_1_01__0_0; // reset
    vectors[197] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[198] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[199] = 6'b0_1_01__0_0; // in "FWC", take "wolf"
    vectors[200] = 6'b0_1_10__0_0; // in "C", take "goat"
    vectors[201] = 6'b0_0_00__0_0; // in "FGC", take nothing
    vectors[202] = 6'b0_1_00__0_0; // in "FGC", take "alone"
    vectors[203] = 6'b0_0_01__0_1; // in "trap", take nothing

    // An idle cycle leaves "FGC" as it is
    vectors[204] = 6'b1_1_11__0_1; // reset
    vectors[205] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[206] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[207] = 6'b0_1_01__0_0; // in "FWC", take "wolf"
    vectors[208] = 6'b0_1_10__0_0; // in "C", take "goat"
    vectors[209] = 6'b0_0_00__0_0; // in "FGC", take nothing
    vectors[210] = 6'b0_1_01__0_0; // in "FGC", take "wolf"
    vectors[211] = 6'b0_0_00__0_1; // in "trap", take nothing

    // From "FGC", "alone" leads to "trap"
    vectors[212] = 6'b1_1_10__0_1; // reset
    vectors[213] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[214] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[215] = 6'b0_1_01__0_0; // in "FWC", take "wolf"
    vectors[216] = 6'b0_1_10__0_0; // in "C", take "goat"
    vectors[217] = 6'b0_1_00__0_0; // in "FGC", take "alone"
    vectors[218] = 6'b0_1_00__0_1; // in "trap", take "alone"
    vectors[219] = 6'b0_0_11__0_1; // in "trap", take nothing

    // From "FGC", "wolf" leads to "trap"
    vectors[220] = 6'b1_1_01__0_1; // reset
    vectors[221] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[222] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[223] = 6'b0_1_01__0_0; // in "FWC", take "wolf"
    vectors[224] = 6'b0_1_10__0_0; // in "C", take "goat"
    vectors[225] = 6'b0_1_01__0_0; // in "FGC", take "wolf"
    vectors[226] = 6'b0_1_00__0_1; // in "trap", take "alone"
    vectors[227] = 6'b0_0_01__0_1; // in "trap", take nothing

    // From "FGC", "goat" leads to "C"
    vectors[228] = 6'b1_1_11__0_1; // reset
    vectors[229] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[230] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[231] = 6'b0_1_01__0_0; // in "FWC", take "wolf"
    vectors[232] = 6'b0_1_10__0_0; // in "C", take "goat"
    vectors[233] = 6'b0_1_10__0_0; // in "FGC", take "goat"
    vectors[234] = 6'b0_1_00__0_0; // in "C", take "alone"
    vectors[235] = 6'b0_0_00__0_1; // in "trap", take nothing

    // An idle cycle leaves "FWG" as it is
    vectors[236] = 6'b1_1_11__0_1; // reset
    vectors[237] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[238] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[239] = 6'b0_1_11__0_0; // in "FWC", take "cabbage"
    vectors[240] = 6'b0_1_10__0_0; // in "W", take "goat"
    vectors[241] = 6'b0_0_00__0_0; // in "FWG", take nothing
    vectors[242] = 6'b0_1_00__0_0; // in "FWG", take "alone"
    vectors[243] = 6'b0_0_01__0_1; // in "trap", take nothing

    // From "FWG", "alone" leads to "trap"
    vectors[244] = 6'b1_1_00__0_1; // reset
    vectors[245] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[246] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[247] = 6'b0_1_11__0_0; // in "FWC", take "cabbage"
    vectors[248] = 6'b0_1_10__0_0; // in "W", take "goat"
    vectors[249] = 6'b0_1_00__0_0; // in "FWG", take "alone"
    vectors[250] = 6'b0_1_00__0_1; // in "trap", take "alone"
    vectors[251] = 6'b0_0_10__0_1; // in "trap", take nothing

    // From "FWG", "wolf" leads to "G"
    vectors[252] = 6'b1_1_11__0_1; // reset
    vectors[253] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[254] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[255] = 6'b0_1_11__0_0; // in "FWC", take "cabbage"
    vectors[256] = 6'b0_1_10__0_0; // in "W", take "goat"
    vectors[257] = 6'b0_1_01__0_0; // in "FWG", take "wolf"
    vectors[258] = 6'b0_1_10__0_0; // in "G", take "goat"
    vectors[259] = 6'b0_0_10__0_1; // in "trap", take nothing

    // From "FWG", "goat" leads to "W"
    vectors[260] = 6'b1_1_10__0_1; // reset
    vectors[261] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[262] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[263] = 6'b0_1_11__0_0; // in "FWC", take "cabbage"
    vectors[264] = 6'b0_1_10__0_0; // in "W", take "goat"
    vectors[265] = 6'b0_1_10__0_0; // in "FWG", take "goat"
    vectors[266] = 6'b0_1_00__0_0; // in "W", take "alone"
    vectors[267] = 6'b0_0_00__0_1; // in "trap", take nothing

    // From "FWG", "goat" leads to "W"
    vectors[268] = 6'b1_1_10__0_1; // reset
    vectors[269] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[270] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[271] = 6'b0_1_11__0_0; // in "FWC", take "cabbage"
    vectors[272] = 6'b0_1_10__0_0; // in "W", take "goat"
    vectors[273] = 6'b0_1_10__0_0; // in "FWG", take "goat"
    vectors[274] = 6'b0_1_01__0_0; // in "W", take "wolf"
    vectors[275] = 6'b0_0_10__0_1; // in "trap", take nothing

    // From "FWG", "cabbage" leads to "trap"
    vectors[276] = 6'b1_1_01__0_1; // reset
    vectors[277] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[278] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[279] = 6'b0_1_11__0_0; // in "FWC", take "cabbage"
    vectors[280] = 6'b0_1_10__0_0; // in "W", take "goat"
    vectors[281] = 6'b0_1_11__0_0; // in "FWG", take "cabbage"
    vectors[282] = 6'b0_1_00__0_1; // in "trap", take "alone"
    vectors[283] = 6'b0_0_00__0_1; // in "trap", take nothing

    // From "W", "cabbage" leads to "FWC"
    vectors[284] = 6'b1_1_00__0_1; // reset
    vectors[285] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[286] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[287] = 6'b0_1_11__0_0; // in "FWC", take "cabbage"
    vectors[288] = 6'b0_1_11__0_0; // in "W", take "cabbage"
    vectors[289] = 6'b0_1_00__0_0; // in "FWC", take "alone"
    vectors[290] = 6'b0_1_10__0_0; // in "WC", take "goat"
    vectors[291] = 6'b0_0_11__0_0; // in "FWGC", take nothing

    // An idle cycle leaves "C" as it is
    vectors[292] = 6'b1_1_00__0_0; // reset
    vectors[293] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[294] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[295] = 6'b0_1_01__0_0; // in "FWC", take "wolf"
    vectors[296] = 6'b0_0_00__0_0; // in "C", take nothing
    vectors[297] = 6'b0_1_01__0_0; // in "C", take "wolf"
    vectors[298] = 6'b0_1_00__0_0; // in "FWC", take "alone"
    vectors[299] = 6'b0_1_10__0_0; // in "WC", take "goat"
    vectors[300] = 6'b0_0_01__0_0; // in "FWGC", take nothing

    // An idle cycle leaves "G" as it is
    vectors[301] = 6'b1_1_10__0_0; // reset
    vectors[302] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[303] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[304] = 6'b0_1_01__0_0; // in "FWC", take "wolf"
    vectors[305] = 6'b0_1_10__0_0; // in "C", take "goat"
    vectors[306] = 6'b0_1_11__0_0; // in "FGC", take "cabbage"
    vectors[307] = 6'b0_0_10__0_0; // in "G", take nothing
    vectors[308] = 6'b0_1_10__0_0; // in "G", take "goat"
    vectors[309] = 6'b0_0_00__0_1; // in "trap", take nothing

    // From "G", "wolf" leads to "FWG"
    vectors[310] = 6'b1_1_11__0_1; // reset
    vectors[311] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[312] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[313] = 6'b0_1_01__0_0; // in "FWC", take "wolf"
    vectors[314] = 6'b0_1_10__0_0; // in "C", take "goat"
    vectors[315] = 6'b0_1_11__0_0; // in "FGC", take "cabbage"
    vectors[316] = 6'b0_1_01__0_0; // in "G", take "wolf"
    vectors[317] = 6'b0_1_00__0_0; // in "FWG", take "alone"
    vectors[318] = 6'b0_0_00__0_1; // in "trap", take nothing

    // From "G", "goat" leads to "trap"
    vectors[319] = 6'b1_1_10__0_1; // reset
    vectors[320] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[321] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[322] = 6'b0_1_01__0_0; // in "FWC", take "wolf"
    vectors[323] = 6'b0_1_10__0_0; // in "C", take "goat"
    vectors[324] = 6'b0_1_11__0_0; // in "FGC", take "cabbage"
    vectors[325] = 6'b0_1_10__0_0; // in "G", take "goat"
    vectors[326] = 6'b0_1_00__0_1; // in "trap", take "alone"
    vectors[327] = 6'b0_0_01__0_1; // in "trap", take nothing

    // From "G", "cabbage" leads to "FGC"
    vectors[328] = 6'b1_1_01__0_1; // reset
    vectors[329] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[330] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[331] = 6'b0_1_01__0_0; // in "FWC", take "wolf"
    vectors[332] = 6'b0_1_10__0_0; // in "C", take "goat"
    vectors[333] = 6'b0_1_11__0_0; // in "FGC", take "cabbage"
    vectors[334] = 6'b0_1_11__0_0; // in "G", take "cabbage"
    vectors[335] = 6'b0_1_00__0_0; // in "FGC", take "alone"
    vectors[336] = 6'b0_0_00__0_1; // in "trap", take nothing

    // From "G", "cabbage" leads to "FGC"
    vectors[337] = 6'b1_1_00__0_1; // reset
    vectors[338] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[339] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[340] = 6'b0_1_01__0_0; // in "FWC", take "wolf"
    vectors[341] = 6'b0_1_10__0_0; // in "C", take "goat"
    vectors[342] = 6'b0_1_11__0_0; // in "FGC", take "cabbage"
    vectors[343] = 6'b0_1_11__0_0; // in "G", take "cabbage"
    vectors[344] = 6'b0_1_01__0_0; // in "FGC", take "wolf"
    vectors[345] = 6'b0_0_11__0_1; // in "trap", take nothing

    // An idle cycle leaves "W" as it is
    vectors[346] = 6'b1_1_11__0_1; // reset
    vectors[347] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[348] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[349] = 6'b0_1_11__0_0; // in "FWC", take "cabbage"
    vectors[350] = 6'b0_0_00__0_0; // in "W", take nothing
    vectors[351] = 6'b0_1_11__0_0; // in "W", take "cabbage"
    vectors[352] = 6'b0_1_00__0_0; // in "FWC", take "alone"
    vectors[353] = 6'b0_1_10__0_0; // in "WC", take "goat"
    vectors[354] = 6'b0_0_00__0_0; // in "FWGC", take nothing

    // From "W", "goat" leads to "FWG"
    vectors[355] = 6'b1_1_01__0_0; // reset
    vectors[356] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[357] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[358] = 6'b0_1_11__0_0; // in "FWC", take "cabbage"
    vectors[359] = 6'b0_1_10__0_0; // in "W", take "goat"
    vectors[360] = 6'b0_1_01__0_0; // in "FWG", take "wolf"
    vectors[361] = 6'b0_1_00__0_0; // in "G", take "alone"
    vectors[362] = 6'b0_1_10__0_0; // in "FG", take "goat"
    vectors[363] = 6'b0_0_11__1_0; // in "nobody", take nothing

    // An idle cycle leaves "FGC" as it is
    vectors[364] = 6'b1_1_11__1_0; // reset
    vectors[365] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[366] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[367] = 6'b0_1_01__0_0; // in "FWC", take "wolf"
    vectors[368] = 6'b0_1_10__0_0; // in "C", take "goat"
    vectors[369] = 6'b0_0_00__0_0; // in "FGC", take nothing
    vectors[370] = 6'b0_1_11__0_0; // in "FGC", take "cabbage"
    vectors[371] = 6'b0_1_00__0_0; // in "G", take "alone"
    vectors[372] = 6'b0_1_10__0_0; // in "FG", take "goat"
    vectors[373] = 6'b0_0_01__1_0; // in "nobody", take nothing

    // From "FGC", "goat" leads to "C"
    vectors[374] = 6'b1_1_11__1_0; // reset
    vectors[375] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[376] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[377] = 6'b0_1_01__0_0; // in "FWC", take "wolf"
    vectors[378] = 6'b0_1_10__0_0; // in "C", take "goat"
    vectors[379] = 6'b0_1_10__0_0; // in "FGC", take "goat"
    vectors[380] = 6'b0_1_01__0_0; // in "C", take "wolf"
    vectors[381] = 6'b0_1_00__0_0; // in "FWC", take "alone"
    vectors[382] = 6'b0_1_10__0_0; // in "WC", take "goat"
    vectors[383] = 6'b0_0_11__0_0; // in "FWGC", take nothing

    // An idle cycle leaves "G" as it is
    vectors[384] = 6'b1_1_10__0_0; // reset
    vectors[385] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[386] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[387] = 6'b0_1_01__0_0; // in "FWC", take "wolf"
    vectors[388] = 6'b0_1_10__0_0; // in "C", take "goat"
    vectors[389] = 6'b0_1_11__0_0; // in "FGC", take "cabbage"
    vectors[390] = 6'b0_0_10__0_0; // in "G", take nothing
    vectors[391] = 6'b0_1_00__0_0; // in "G", take "alone"
    vectors[392] = 6'b0_1_10__0_0; // in "FG", take "goat"
    vectors[393] = 6'b0_0_00__1_0; // in "nobody", take nothing

    // An idle cycle leaves "FG" as it is
    vectors[394] = 6'b1_1_00__1_0; // reset
    vectors[395] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[396] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[397] = 6'b0_1_01__0_0; // in "FWC", take "wolf"
    vectors[398] = 6'b0_1_10__0_0; // in "C", take "goat"
    vectors[399] = 6'b0_1_11__0_0; // in "FGC", take "cabbage"
    vectors[400] = 6'b0_1_00__0_0; // in "G", take "alone"
    vectors[401] = 6'b0_0_01__0_0; // in "FG", take nothing
    vectors[402] = 6'b0_1_00__0_0; // in "FG", take "alone"
    vectors[403] = 6'b0_0_01__0_0; // in "G", take nothing

    // An idle cycle leaves "FG" as it is
    vectors[404] = 6'b1_1_00__0_0; // reset
    vectors[405] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[406] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[407] = 6'b0_1_01__0_0; // in "FWC", take "wolf"
    vectors[408] = 6'b0_1_10__0_0; // in "C", take "goat"
    vectors[409] = 6'b0_1_11__0_0; // in "FGC", take "cabbage"
    vectors[410] = 6'b0_1_00__0_0; // in "G", take "alone"
    vectors[411] = 6'b0_0_01__0_0; // in "FG", take nothing
    vectors[412] = 6'b0_1_10__0_0; // in "FG", take "goat"
    vectors[413] = 6'b0_0_01__1_0; // in "nobody", take nothing

    // From "FG", "alone" leads to "G"
    vectors[414] = 6'b1_1_01__1_0; // reset
    vectors[415] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[416] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[417] = 6'b0_1_01__0_0; // in "FWC", take "wolf"
    vectors[418] = 6'b0_1_10__0_0; // in "C", take "goat"
    vectors[419] = 6'b0_1_11__0_0; // in "FGC", take "cabbage"
    vectors[420] = 6'b0_1_00__0_0; // in "G", take "alone"
    vectors[421] = 6'b0_1_00__0_0; // in "FG", take "alone"
    vectors[422] = 6'b0_1_10__0_0; // in "G", take "goat"
    vectors[423] = 6'b0_0_01__0_1; // in "trap", take nothing

    // From "FG", "wolf" leads to "trap"
    vectors[424] = 6'b1_1_11__0_1; // reset
    vectors[425] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[426] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[427] = 6'b0_1_01__0_0; // in "FWC", take "wolf"
    vectors[428] = 6'b0_1_10__0_0; // in "C", take "goat"
    vectors[429] = 6'b0_1_11__0_0; // in "FGC", take "cabbage"
    vectors[430] = 6'b0_1_00__0_0; // in "G", take "alone"
    vectors[431] = 6'b0_1_01__0_0; // in "FG", take "wolf"
    vectors[432] = 6'b0_1_00__0_1; // in "trap", take "alone"
    vectors[433] = 6'b0_0_01__0_1; // in "trap", take nothing

    // From "FG", "cabbage" leads to "trap"
    vectors[434] = 6'b1_1_11__0_1; // reset
    vectors[435] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[436] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[437] = 6'b0_1_01__0_0; // in "FWC", take "wolf"
    vectors[438] = 6'b0_1_10__0_0; // in "C", take "goat"
    vectors[439] = 6'b0_1_11__0_0; // in "FGC", take "cabbage"
    vectors[440] = 6'b0_1_00__0_0; // in "G", take "alone"
    vectors[441] = 6'b0_1_11__0_0; // in "FG", take "cabbage"
    vectors[442] = 6'b0_1_00__0_1; // in "trap", take "alone"
    vectors[443] = 6'b0_0_10__0_1; // in "trap", take nothing

    // An idle cycle leaves "FWG" as it is
    vectors[444] = 6'b1_1_00__0_1; // reset
    vectors[445] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[446] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[447] = 6'b0_1_11__0_0; // in "FWC", take "cabbage"
    vectors[448] = 6'b0_1_10__0_0; // in "W", take "goat"
    vectors[449] = 6'b0_0_00__0_0; // in "FWG", take nothing
    vectors[450] = 6'b0_1_01__0_0; // in "FWG", take "wolf"
    vectors[451] = 6'b0_1_00__0_0; // in "G", take "alone"
    vectors[452] = 6'b0_1_10__0_0; // in "FG", take "goat"
    vectors[453] = 6'b0_0_01__1_0; // in "nobody", take nothing

    // From "FWG", "goat" leads to "W"
    vectors[454] = 6'b1_1_00__1_0; // reset
    vectors[455] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[456] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[457] = 6'b0_1_11__0_0; // in "FWC", take "cabbage"
    vectors[458] = 6'b0_1_10__0_0; // in "W", take "goat"
    vectors[459] = 6'b0_1_10__0_0; // in "FWG", take "goat"
    vectors[460] = 6'b0_1_11__0_0; // in "W", take "cabbage"
    vectors[461] = 6'b0_1_00__0_0; // in "FWC", take "alone"
    vectors[462] = 6'b0_1_10__0_0; // in "WC", take "goat"
    vectors[463] = 6'b0_0_01__0_0; // in "FWGC", take nothing

    // From "FG", "alone" leads to "G"
    vectors[464] = 6'b1_1_10__0_0; // reset
    vectors[465] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[466] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[467] = 6'b0_1_01__0_0; // in "FWC", take "wolf"
    vectors[468] = 6'b0_1_10__0_0; // in "C", take "goat"
    vectors[469] = 6'b0_1_11__0_0; // in "FGC", take "cabbage"
    vectors[470] = 6'b0_1_00__0_0; // in "G", take "alone"
    vectors[471] = 6'b0_1_00__0_0; // in "FG", take "alone"
    vectors[472] = 6'b0_1_00__0_0; // in "G", take "alone"
    vectors[473] = 6'b0_1_10__0_0; // in "FG", take "goat"
    vectors[474] = 6'b0_0_01__1_0; // in "nobody", take nothing

    // An idle cycle leaves "nobody" as it is
    vectors[475] = 6'b1_1_11__1_0; // reset
    vectors[476] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[477] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[478] = 6'b0_1_01__0_0; // in "FWC", take "wolf"
    vectors[479] = 6'b0_1_10__0_0; // in "C", take "goat"
    vectors[480] = 6'b0_1_11__0_0; // in "FGC", take "cabbage"
    vectors[481] = 6'b0_1_00__0_0; // in "G", take "alone"
    vectors[482] = 6'b0_1_10__0_0; // in "FG", take "goat"
    vectors[483] = 6'b0_0_00__1_0; // in "nobody", take nothing
    vectors[484] = 6'b0_1_00__1_0; // in "nobody", take "alone"
    vectors[485] = 6'b0_0_00__0_1; // in "trap", take nothing

    // From "nobody", "alone" leads to "trap"
    vectors[486] = 6'b1_1_00__0_1; // reset
    vectors[487] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[488] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[489] = 6'b0_1_01__0_0; // in "FWC", take "wolf"
    vectors[490] = 6'b0_1_10__0_0; // in "C", take "goat"
    vectors[491] = 6'b0_1_11__0_0; // in "FGC", take "cabbage"
    vectors[492] = 6'b0_1_00__0_0; // in "G", take "alone"
    vectors[493] = 6'b0_1_10__0_0; // in "FG", take "goat"
    vectors[494] = 6'b0_1_00__1_0; // in "nobody", take "alone"
    vectors[495] = 6'b0_1_00__0_1; // in "trap", take "alone"
    vectors[496] = 6'b0_0_11__0_1; // in "trap", take nothing

    // From "nobody", "wolf" leads to "trap"
    vectors[497] = 6'b1_1_10__0_1; // reset
    vectors[498] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[499] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[500] = 6'b0_1_01__0_0; // in "FWC", take "wolf"
    vectors[501] = 6'b0_1_10__0_0; // in "C", take "goat"
    vectors[502] = 6'b0_1_11__0_0; // in "FGC", take "cabbage"
    vectors[503] = 6'b0_1_00__0_0; // in "G", take "alone"
    vectors[504] = 6'b0_1_10__0_0; // in "FG", take "goat"
    vectors[505] = 6'b0_1_01__1_0; // in "nobody", take "wolf"
    vectors[506] = 6'b0_1_00__0_1; // in "trap", take "alone"
    vectors[507] = 6'b0_0_00__0_1; // in "trap", take nothing

    // From "nobody", "goat" leads to "FG"
    vectors[508] = 6'b1_1_10__0_1; // reset
    vectors[509] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[510] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[511] = 6'b0_1_01__0_0; // in "FWC", take "wolf"
    vectors[512] = 6'b0_1_10__0_0; // in "C", take "goat"
    vectors[513] = 6'b0_1_11__0_0; // in "FGC", take "cabbage"
    vectors[514] = 6'b0_1_00__0_0; // in "G", take "alone"
    vectors[515] = 6'b0_1_10__0_0; // in "FG", take "goat"
    vectors[516] = 6'b0_1_10__1_0; // in "nobody", take "goat"
    vectors[517] = 6'b0_1_00__0_0; // in "FG", take "alone"
    vectors[518] = 6'b0_0_10__0_0; // in "G", take nothing

    // From "nobody", "goat" leads to "FG"
    vectors[519] = 6'b1_1_00__0_0; // reset
    vectors[520] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[521] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[522] = 6'b0_1_01__0_0; // in "FWC", take "wolf"
    vectors[523] = 6'b0_1_10__0_0; // in "C", take "goat"
    vectors[524] = 6'b0_1_11__0_0; // in "FGC", take "cabbage"
    vectors[525] = 6'b0_1_00__0_0; // in "G", take "alone"
    vectors[526] = 6'b0_1_10__0_0; // in "FG", take "goat"
    vectors[527] = 6'b0_1_10__1_0; // in "nobody", take "goat"
    vectors[528] = 6'b0_1_10__0_0; // in "FG", take "goat"
    vectors[529] = 6'b0_0_10__1_0; // in "nobody", take nothing

    // From "nobody", "cabbage" leads to "trap"
    vectors[530] = 6'b1_1_11__1_0; // reset
    vectors[531] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[532] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[533] = 6'b0_1_01__0_0; // in "FWC", take "wolf"
    vectors[534] = 6'b0_1_10__0_0; // in "C", take "goat"
    vectors[535] = 6'b0_1_11__0_0; // in "FGC", take "cabbage"
    vectors[536] = 6'b0_1_00__0_0; // in "G", take "alone"
    vectors[537] = 6'b0_1_10__0_0; // in "FG", take "goat"
    vectors[538] = 6'b0_1_11__1_0; // in "nobody", take "cabbage"
    vectors[539] = 6'b0_1_00__0_1; // in "trap", take "alone"
    vectors[540] = 6'b0_0_01__0_1; // in "trap", take nothing

    // From "G", "wolf" leads to "FWG"
    vectors[541] = 6'b1_1_11__0_1; // reset
    vectors[542] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[543] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[544] = 6'b0_1_01__0_0; // in "FWC", take "wolf"
    vectors[545] = 6'b0_1_10__0_0; // in "C", take "goat"
    vectors[546] = 6'b0_1_11__0_0; // in "FGC", take "cabbage"
    vectors[547] = 6'b0_1_01__0_0; // in "G", take "wolf"
    vectors[548] = 6'b0_1_01__0_0; // in "FWG", take "wolf"
    vectors[549] = 6'b0_1_00__0_0; // in "G", take "alone"
    vectors[550] = 6'b0_1_10__0_0; // in "FG", take "goat"
    vectors[551] = 6'b0_0_10__1_0; // in "nobody", take nothing

    // From "G", "cabbage" leads to "FGC"
    vectors[552] = 6'b1_1_00__1_0; // reset
    vectors[553] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[554] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[555] = 6'b0_1_01__0_0; // in "FWC", take "wolf"
    vectors[556] = 6'b0_1_10__0_0; // in "C", take "goat"
    vectors[557] = 6'b0_1_11__0_0; // in "FGC", take "cabbage"
    vectors[558] = 6'b0_1_11__0_0; // in "G", take "cabbage"
    vectors[559] = 6'b0_1_11__0_0; // in "FGC", take "cabbage"
    vectors[560] = 6'b0_1_00__0_0; // in "G", take "alone"
    vectors[561] = 6'b0_1_10__0_0; // in "FG", take "goat"
    vectors[562] = 6'b0_0_01__1_0; // in "nobody", take nothing

    // A random string, with a reset in the middle of it
    vectors[563] = 6'b1_1_01__1_0; // reset
    vectors[564] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[565] = 6'b0_0_00__0_0; // in "WC", take nothing
    vectors[566] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[567] = 6'b0_0_01__0_0; // in "FWC", take nothing
    vectors[568] = 6'b0_1_11__0_0; // in "FWC", take "cabbage"
    vectors[569] = 6'b0_1_11__0_0; // in "W", take "cabbage"
    vectors[570] = 6'b0_0_01__0_0; // in "FWC", take nothing
    vectors[571] = 6'b0_0_11__0_0; // in "FWC", take nothing
    vectors[572] = 6'b0_1_00__0_0; // in "FWC", take "alone"
    vectors[573] = 6'b0_1_10__0_0; // in "WC", take "goat"
    vectors[574] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[575] = 6'b0_1_10__0_0; // in "WC", take "goat"
    vectors[576] = 6'b0_0_00__0_0; // in "FWGC", take nothing
    vectors[577] = 6'b0_0_11__0_0; // in "FWGC", take nothing
    vectors[578] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[579] = 6'b0_1_10__0_0; // in "WC", take "goat"
    vectors[580] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[581] = 6'b0_1_10__0_0; // in "WC", take "goat"
    vectors[582] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[583] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[584] = 6'b0_1_00__0_0; // in "FWC", take "alone"
    vectors[585] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[586] = 6'b0_0_00__0_0; // in "FWC", take nothing
    vectors[587] = 6'b0_0_00__0_0; // in "FWC", take nothing
    vectors[588] = 6'b0_0_00__0_0; // in "FWC", take nothing
    vectors[589] = 6'b0_1_00__0_0; // in "FWC", take "alone"
    vectors[590] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[591] = 6'b0_1_01__0_0; // in "FWC", take "wolf"
    vectors[592] = 6'b0_1_01__0_0; // in "C", take "wolf"
    vectors[593] = 6'b0_1_01__0_0; // in "FWC", take "wolf"

    // A random string
    vectors[594] = 6'b1_1_11__0_0; // reset
    vectors[595] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[596] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[597] = 6'b0_1_00__0_0; // in "FWC", take "alone"
    vectors[598] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[599] = 6'b0_1_01__0_0; // in "FWC", take "wolf"
    vectors[600] = 6'b0_1_10__0_0; // in "C", take "goat"
    vectors[601] = 6'b0_1_11__0_0; // in "FGC", take "cabbage"
    vectors[602] = 6'b0_0_00__0_0; // in "G", take nothing
    vectors[603] = 6'b0_1_01__0_0; // in "G", take "wolf"
    vectors[604] = 6'b0_1_01__0_0; // in "FWG", take "wolf"
    vectors[605] = 6'b0_1_11__0_0; // in "G", take "cabbage"
    vectors[606] = 6'b0_1_01__0_0; // in "FGC", take "wolf"
    vectors[607] = 6'b0_1_00__0_1; // in "trap", take "alone"
    vectors[608] = 6'b0_1_10__0_1; // in "trap", take "goat"
    vectors[609] = 6'b0_1_00__0_1; // in "trap", take "alone"
    vectors[610] = 6'b0_0_11__0_1; // in "trap", take nothing

    // A random string, with a reset in the middle of it
    vectors[611] = 6'b1_1_00__0_1; // reset
    vectors[612] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[613] = 6'b0_0_01__0_0; // in "WC", take nothing
    vectors[614] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[615] = 6'b0_1_00__0_0; // in "FWC", take "alone"
    vectors[616] = 6'b0_0_01__0_0; // in "WC", take nothing
    vectors[617] = 6'b0_1_10__0_0; // in "WC", take "goat"
    vectors[618] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[619] = 6'b0_1_10__0_0; // in "WC", take "goat"
    vectors[620] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[621] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[622] = 6'b0_1_01__0_0; // in "FWC", take "wolf"
    vectors[623] = 6'b0_0_11__0_0; // in "C", take nothing
    vectors[624] = 6'b0_0_01__0_0; // in "C", take nothing
    vectors[625] = 6'b0_1_10__0_0; // in "C", take "goat"
    vectors[626] = 6'b0_1_10__0_0; // in "FGC", take "goat"
    vectors[627] = 6'b0_1_01__0_0; // in "C", take "wolf"
    vectors[628] = 6'b0_1_01__0_0; // in "FWC", take "wolf"
    vectors[629] = 6'b0_1_10__0_0; // in "C", take "goat"
    vectors[630] = 6'b0_1_10__0_0; // in "FGC", take "goat"
    vectors[631] = 6'b0_1_01__0_0; // in "C", take "wolf"
    vectors[632] = 6'b0_1_01__0_0; // in "FWC", take "wolf"
    vectors[633] = 6'b0_1_01__0_0; // in "C", take "wolf"
    vectors[634] = 6'b0_1_01__0_0; // in "FWC", take "wolf"
    vectors[635] = 6'b0_0_10__0_0; // in "C", take nothing
    vectors[636] = 6'b0_0_01__0_0; // in "C", take nothing
    vectors[637] = 6'b0_1_01__0_0; // in "C", take "wolf"
    vectors[638] = 6'b0_1_00__0_0; // in "FWC", take "alone"
    vectors[639] = 6'b0_1_10__0_0; // in "WC", take "goat"

    // A random string
    vectors[640] = 6'b1_1_10__0_0; // reset
    vectors[641] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[642] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[643] = 6'b0_1_11__0_0; // in "FWC", take "cabbage"
    vectors[644] = 6'b0_1_10__0_0; // in "W", take "goat"
    vectors[645] = 6'b0_1_10__0_0; // in "FWG", take "goat"
    vectors[646] = 6'b0_1_10__0_0; // in "W", take "goat"
    vectors[647] = 6'b0_1_01__0_0; // in "FWG", take "wolf"
    vectors[648] = 6'b0_1_00__0_0; // in "G", take "alone"
    vectors[649] = 6'b0_1_00__0_0; // in "FG", take "alone"
    vectors[650] = 6'b0_1_00__0_0; // in "G", take "alone"
    vectors[651] = 6'b0_1_10__0_0; // in "FG", take "goat"
    vectors[652] = 6'b0_1_10__1_0; // in "nobody", take "goat"
    vectors[653] = 6'b0_1_00__0_0; // in "FG", take "alone"
    vectors[654] = 6'b0_1_11__0_0; // in "G", take "cabbage"
    vectors[655] = 6'b0_1_11__0_0; // in "FGC", take "cabbage"
    vectors[656] = 6'b0_1_01__0_0; // in "G", take "wolf"
    vectors[657] = 6'b0_1_01__0_0; // in "FWG", take "wolf"
    vectors[658] = 6'b0_1_11__0_0; // in "G", take "cabbage"
    vectors[659] = 6'b0_1_10__0_0; // in "FGC", take "goat"
    vectors[660] = 6'b0_0_11__0_0; // in "C", take nothing
    vectors[661] = 6'b0_1_10__0_0; // in "C", take "goat"
    vectors[662] = 6'b0_1_11__0_0; // in "FGC", take "cabbage"
    vectors[663] = 6'b0_0_00__0_0; // in "G", take nothing
    vectors[664] = 6'b0_1_11__0_0; // in "G", take "cabbage"
    vectors[665] = 6'b0_1_10__0_0; // in "FGC", take "goat"
    vectors[666] = 6'b0_1_01__0_0; // in "C", take "wolf"
    vectors[667] = 6'b0_1_01__0_0; // in "FWC", take "wolf"
    vectors[668] = 6'b0_1_01__0_0; // in "C", take "wolf"
    vectors[669] = 6'b0_1_11__0_0; // in "FWC", take "cabbage"
    vectors[670] = 6'b0_0_10__0_0; // in "W", take nothing
    vectors[671] = 6'b0_0_01__0_0; // in "W", take nothing
    vectors[672] = 6'b0_1_11__0_0; // in "W", take "cabbage"
    vectors[673] = 6'b0_1_01__0_0; // in "FWC", take "wolf"
    vectors[674] = 6'b0_1_10__0_0; // in "C", take "goat"
    vectors[675] = 6'b0_0_11__0_0; // in "FGC", take nothing
    vectors[676] = 6'b0_0_01__0_0; // in "FGC", take nothing
    vectors[677] = 6'b0_0_10__0_0; // in "FGC", take nothing
    vectors[678] = 6'b0_1_11__0_0; // in "FGC", take "cabbage"
    vectors[679] = 6'b0_1_01__0_0; // in "G", take "wolf"
    vectors[680] = 6'b0_1_10__0_0; // in "FWG", take "goat"
    vectors[681] = 6'b0_0_01__0_0; // in "W", take nothing
    vectors[682] = 6'b0_1_11__0_0; // in "W", take "cabbage"
    vectors[683] = 6'b0_0_11__0_0; // in "FWC", take nothing

    // A random string, with a reset in the middle of it
    vectors[684] = 6'b1_1_11__0_0; // reset
    vectors[685] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[686] = 6'b0_0_11__0_0; // in "WC", take nothing
    vectors[687] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[688] = 6'b0_1_11__0_0; // in "FWC", take "cabbage"
    vectors[689] = 6'b0_0_01__0_0; // in "W", take nothing
    vectors[690] = 6'b0_1_10__0_0; // in "W", take "goat"
    vectors[691] = 6'b0_1_10__0_0; // in "FWG", take "goat"
    vectors[692] = 6'b0_1_10__0_0; // in "W", take "goat"
    vectors[693] = 6'b0_0_01__0_0; // in "FWG", take nothing
    vectors[694] = 6'b0_1_10__0_0; // in "FWG", take "goat"
    vectors[695] = 6'b0_1_10__0_0; // in "W", take "goat"
    vectors[696] = 6'b0_1_10__0_0; // in "FWG", take "goat"
    vectors[697] = 6'b0_0_11__0_0; // in "W", take nothing
    vectors[698] = 6'b0_1_10__0_0; // in "W", take "goat"
    vectors[699] = 6'b0_1_01__0_0; // in "FWG", take "wolf"
    vectors[700] = 6'b0_1_01__0_0; // in "G", take "wolf"
    vectors[701] = 6'b0_0_11__0_0; // in "FWG", take nothing
    vectors[702] = 6'b0_1_10__0_0; // in "FWG", take "goat"
    vectors[703] = 6'b0_0_10__0_0; // in "W", take nothing
    vectors[704] = 6'b0_1_10__0_0; // in "W", take "goat"
    vectors[705] = 6'b0_1_10__0_0; // in "FWG", take "goat"
    vectors[706] = 6'b0_1_11__0_0; // in "W", take "cabbage"
    vectors[707] = 6'b0_1_11__0_0; // in "FWC", take "cabbage"
    vectors[708] = 6'b0_1_10__0_0; // in "W", take "goat"
    vectors[709] = 6'b0_1_01__0_0; // in "FWG", take "wolf"
    vectors[710] = 6'b0_1_00__0_0; // in "G", take "alone"
    vectors[711] = 6'b0_1_10__0_0; // in "FG", take "goat"
    vectors[712] = 6'b0_1_10__1_0; // in "nobody", take "goat"
    vectors[713] = 6'b0_1_10__0_0; // in "FG", take "goat"
    vectors[714] = 6'b0_1_10__1_0; // in "nobody", take "goat"
    vectors[715] = 6'b0_0_11__0_0; // in "FG", take nothing
    vectors[716] = 6'b0_1_10__0_0; // in "FG", take "goat"
    vectors[717] = 6'b0_1_10__1_0; // in "nobody", take "goat"
    vectors[718] = 6'b0_1_00__0_0; // in "FG", take "alone"

    // A random string
    vectors[719] = 6'b1_1_00__0_0; // reset
    vectors[720] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[721] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[722] = 6'b0_1_00__0_0; // in "FWC", take "alone"
    vectors[723] = 6'b0_1_10__0_0; // in "WC", take "goat"
    vectors[724] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[725] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[726] = 6'b0_1_01__0_0; // in "FWC", take "wolf"
    vectors[727] = 6'b0_1_10__0_0; // in "C", take "goat"
    vectors[728] = 6'b0_0_01__0_0; // in "FGC", take nothing
    vectors[729] = 6'b0_1_10__0_0; // in "FGC", take "goat"
    vectors[730] = 6'b0_0_11__0_0; // in "C", take nothing
    vectors[731] = 6'b0_1_01__0_0; // in "C", take "wolf"
    vectors[732] = 6'b0_1_11__0_0; // in "FWC", take "cabbage"
    vectors[733] = 6'b0_1_10__0_0; // in "W", take "goat"
    vectors[734] = 6'b0_1_10__0_0; // in "FWG", take "goat"
    vectors[735] = 6'b0_1_10__0_0; // in "W", take "goat"
    vectors[736] = 6'b0_0_10__0_0; // in "FWG", take nothing
    vectors[737] = 6'b0_0_00__0_0; // in "FWG", take nothing
    vectors[738] = 6'b0_0_01__0_0; // in "FWG", take nothing
    vectors[739] = 6'b0_1_10__0_0; // in "FWG", take "goat"
    vectors[740] = 6'b0_1_10__0_0; // in "W", take "goat"
    vectors[741] = 6'b0_1_01__0_0; // in "FWG", take "wolf"
    vectors[742] = 6'b0_0_10__0_0; // in "G", take nothing
    vectors[743] = 6'b0_1_01__0_0; // in "G", take "wolf"
    vectors[744] = 6'b0_1_10__0_0; // in "FWG", take "goat"
    vectors[745] = 6'b0_1_11__0_0; // in "W", take "cabbage"
    vectors[746] = 6'b0_1_00__0_0; // in "FWC", take "alone"
    vectors[747] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[748] = 6'b0_1_11__0_0; // in "FWC", take "cabbage"
    vectors[749] = 6'b0_1_11__0_0; // in "W", take "cabbage"
    vectors[750] = 6'b0_0_11__0_0; // in "FWC", take nothing
    vectors[751] = 6'b0_1_00__0_0; // in "FWC", take "alone"
    vectors[752] = 6'b0_1_10__0_0; // in "WC", take "goat"
    vectors[753] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[754] = 6'b0_1_10__0_0; // in "WC", take "goat"
    vectors[755] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[756] = 6'b0_1_10__0_0; // in "WC", take "goat"
    vectors[757] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[758] = 6'b0_0_01__0_0; // in "WC", take nothing
    vectors[759] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[760] = 6'b0_1_00__0_0; // in "FWC", take "alone"
    vectors[761] = 6'b0_1_10__0_0; // in "WC", take "goat"
    vectors[762] = 6'b0_0_00__0_0; // in "FWGC", take nothing

    // A random string, with a reset in the middle of it
    vectors[763] = 6'b1_1_11__0_0; // reset
    vectors[764] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[765] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[766] = 6'b0_1_01__0_0; // in "FWC", take "wolf"
    vectors[767] = 6'b0_1_01__0_0; // in "C", take "wolf"
    vectors[768] = 6'b0_0_00__0_0; // in "FWC", take nothing
    vectors[769] = 6'b0_0_01__0_0; // in "FWC", take nothing
    vectors[770] = 6'b0_1_00__0_0; // in "FWC", take "alone"
    vectors[771] = 6'b0_0_11__0_0; // in "WC", take nothing
    vectors[772] = 6'b0_0_11__0_0; // in "WC", take nothing
    vectors[773] = 6'b0_1_10__0_0; // in "WC", take "goat"
    vectors[774] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[775] = 6'b0_0_01__0_0; // in "WC", take nothing
    vectors[776] = 6'b0_1_00__0_0; // in "WC", take "alone"
    vectors[777] = 6'b0_0_10__0_0; // in "FWC", take nothing
    vectors[778] = 6'b0_1_11__0_0; // in "FWC", take "cabbage"
    vectors[779] = 6'b0_1_10__0_0; // in "W", take "goat"
    vectors[780] = 6'b0_1_01__0_0; // in "FWG", take "wolf"
    vectors[781] = 6'b0_0_11__0_0; // in "G", take nothing
    vectors[782] = 6'b0_1_00__0_0; // in "G", take "alone"
    vectors[783] = 6'b0_1_00__0_0; // in "FG", take "alone"
    vectors[784] = 6'b0_1_00__0_0; // in "G", take "alone"
    vectors[785] = 6'b0_1_10__0_0; // in "FG", take "goat"
    vectors[786] = 6'b0_1_10__1_0; // in "nobody", take "goat"
    vectors[787] = 6'b0_0_00__0_0; // in "FG", take nothing
    vectors[788] = 6'b0_1_10__0_0; // in "FG", take "goat"
    vectors[789] = 6'b0_1_10__1_0; // in "nobody", take "goat"
    vectors[790] = 6'b0_1_00__0_0; // in "FG", take "alone"
    vectors[791] = 6'b0_1_00__0_0; // in "G", take "alone"
    vectors[792] = 6'b0_1_10__0_0; // in "FG", take "goat"
    vectors[793] = 6'b0_1_10__1_0; // in "nobody", take "goat"
    vectors[794] = 6'b0_1_10__0_0; // in "FG", take "goat"
    vectors[795] = 6'b0_1_10__1_0; // in "nobody", take "goat"
    vectors[796] = 6'b0_0_01__0_0; // in "FG", take nothing
    vectors[797] = 6'b0_1_00__0_0; // in "FG", take "alone"

    // A random string
    vectors[798] = 6'b1_1_00__0_0; // reset
    vectors[799] = 6'b0_0_10__0_0; // in "FWGC", take nothing
    vectors[800] = 6'b0_0_00__0_0; // in "FWGC", take nothing
    vectors[801] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[802] = 6'b0_1_10__0_0; // in "WC", take "goat"
    vectors[803] = 6'b0_1_10__0_0; // in "FWGC", take "goat"
    vectors[804] = 6'b0_1_10__0_0; // in "WC", take "goat"
    vectors[805] = 6'b0_1_11__0_0; // in "FWGC", take "cabbage"
    vectors[806] = 6'b0_1_11__0_1; // in "trap", take "cabbage"
    vectors[807] = 6'b0_1_00__0_1; // in "trap", take "alone"
    vectors[808] = 6'b0_0_10__0_1; // in "trap", take nothing
  end

endmodule
