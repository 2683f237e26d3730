// Testbench for counter: 16 strings in 216 cycles, made by fa2hdl.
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

module counter_tb;

  localparam CYCLES = 216;

  reg  clk;
  reg  rst;
  reg  count;
  wire last;

  counter dut (
    .clk   (clk),
    .rst   (rst),
    .count (count),
    .last  (last)
  );

  reg     [2:0]    vectors [0:CYCLES-1]; // the table at the end of this file
  reg     [2:0]    row;                  // the row of this cycle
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
    vcd_file = "counter_tb.vcd";
    if ($value$plusargs("vcd=%s", vcd_file) || $test$plusargs("vcd")) begin
      $dumpfile(vcd_file);
      $dumpvars(0, counter_tb);
    end

    // Nothing is known at power-up, so one reset goes unchecked.
    clk   = 1'b0;
    rst   = 1'b1;
    count = 1'd0;
    #5 clk = 1'b1;

    for (cycle = 0; cycle < CYCLES && !failed; cycle = cycle + 1) begin
      #2;
      row   = vectors[cycle];
      rst   = row[2];
      count = row[1];
      #3 clk = 1'b0;
      #4 compare;
      #1 clk = 1'b1;
      if (row[2]) first = cycle;
    end

    #5;
    if (failed) $display("FAIL: counter differs from the software model in cycle %0d", cycle - 1);
    else        $display("PASS: 16 strings in 216 cycles");
    stop_with(failed);
  end

  // Checks every output against this cycle's row.
  task compare;
    begin
      if (last !== row[0]) begin
        show_string;
        $display("  last: expected %b, actual %b", row[0], last);
      end
    end
  endtask

  // At the first mismatch, says which string is being fed and how far it is.
  task show_string;
    if (!failed) begin
      failed = 1'b1;
      $write("Mismatch in cycle %0d, on the string \"", cycle);
      for (scan = first + 1; scan < CYCLES && !vectors[scan][2]; scan = scan + 1) begin
        // The last cycle before a restart is there to show the outputs; its input is no part of the string.
        if (scan < cycle || (scan + 1 < CYCLES && !vectors[scan + 1][2])) show_input(vectors[scan][1]);
      end
      $write("\", with %0d of its inputs taken", taken_inputs);
      if (row[2]) $write(", during the reset after it");
      $display(":");
    end
  endtask

  task show_input(input [0:0] shown);
    begin
      $write("%b", shown[0]);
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

  // A row for each clock cycle: a 1 to reset, count; then, after the two
  // underscores, the expected last.
  initial begin
    // The empty string: ""
    vectors[0] = 3'b1_1__0; // reset
    vectors[1] = 3'b0_1__0; // in "S0", take "1"

    // From "S0", "0" leads to "S0"
    vectors[2] = 3'b1_1__0; // reset
    vectors[3] = 3'b0_0__0; // in "S0", take "0"
    vectors[4] = 3'b0_1__0; // in "S0", take "1"
    vectors[5] = 3'b0_1__0; // in "S1", take "1"
    vectors[6] = 3'b0_1__0; // in "S2", take "1"
    vectors[7] = 3'b0_1__0; // in "S3", take "1"
    vectors[8] = 3'b0_0__0; // in "S4", take "0"

    // From "S1", "0" leads to "S1"
    vectors[9]  = 3'b1_0__0; // reset
    vectors[10] = 3'b0_1__0; // in "S0", take "1"
    vectors[11] = 3'b0_0__0; // in "S1", take "0"
    vectors[12] = 3'b0_1__0; // in "S1", take "1"
    vectors[13] = 3'b0_1__0; // in "S2", take "1"
    vectors[14] = 3'b0_1__0; // in "S3", take "1"
    vectors[15] = 3'b0_1__0; // in "S4", take "1"
    vectors[16] = 3'b0_1__1; // in "S5", take "1"

    // From "S2", "0" leads to "S2"
    vectors[17] = 3'b1_1__0; // reset
    vectors[18] = 3'b0_1__0; // in "S0", take "1"
    vectors[19] = 3'b0_1__0; // in "S1", take "1"
    vectors[20] = 3'b0_0__0; // in "S2", take "0"
    vectors[21] = 3'b0_1__0; // in "S2", take "1"
    vectors[22] = 3'b0_1__0; // in "S3", take "1"
    vectors[23] = 3'b0_1__0; // in "S4", take "1"
    vectors[24] = 3'b0_1__1; // in "S5", take "1"
    vectors[25] = 3'b0_0__0; // in "S0", take "0"

    // From "S3", "0" leads to "S3"
    vectors[26] = 3'b1_0__0; // reset
    vectors[27] = 3'b0_1__0; // in "S0", take "1"
    vectors[28] = 3'b0_1__0; // in "S1", take "1"
    vectors[29] = 3'b0_1__0; // in "S2", take "1"
    vectors[30] = 3'b0_0__0; // in "S3", take "0"
    vectors[31] = 3'b0_1__0; // in "S3", take "1"
    vectors[32] = 3'b0_1__0; // in "S4", take "1"
    vectors[33] = 3'b0_1__1; // in "S5", take "1"
    vectors[34] = 3'b0_1__0; // in "S0", take "1"
    vectors[35] = 3'b0_0__0; // in "S1", take "0"

    // From "S4", "0" leads to "S4"
    vectors[36] = 3'b1_0__0; // reset
    vectors[37] = 3'b0_1__0; // in "S0", take "1"
    vectors[38] = 3'b0_1__0; // in "S1", take "1"
    vectors[39] = 3'b0_1__0; // in "S2", take "1"
    vectors[40] = 3'b0_1__0; // in "S3", take "1"
    vectors[41] = 3'b0_0__0; // in "S4", take "0"
    vectors[42] = 3'b0_1__0; // in "S4", take "1"
    vectors[43] = 3'b0_1__1; // in "S5", take "1"
    vectors[44] = 3'b0_1__0; // in "S0", take "1"
    vectors[45] = 3'b0_1__0; // in "S1", take "1"
    vectors[46] = 3'b0_1__0; // in "S2", take "1"

    // From "S5", "0" leads to "S5"
    vectors[47] = 3'b1_0__0; // reset
    vectors[48] = 3'b0_1__0; // in "S0", take "1"
    vectors[49] = 3'b0_1__0; // in "S1", take "1"
    vectors[50] = 3'b0_1__0; // in "S2", take "1"
    vectors[51] = 3'b0_1__0; // in "S3", take "1"
    vectors[52] = 3'b0_1__0; // in "S4", take "1"
    vectors[53] = 3'b0_0__1; // in "S5", take "0"
    vectors[54] = 3'b0_1__1; // in "S5", take "1"
    vectors[55] = 3'b0_1__0; // in "S0", take "1"
    vectors[56] = 3'b0_1__0; // in "S1", take "1"
    vectors[57] = 3'b0_1__0; // in "S2", take "1"
    vectors[58] = 3'b0_0__0; // in "S3", take "0"

    // From "S5", "1" leads to "S0"
    vectors[59] = 3'b1_0__0; // reset
    vectors[60] = 3'b0_1__0; // in "S0", take "1"
    vectors[61] = 3'b0_1__0; // in "S1", take "1"
    vectors[62] = 3'b0_1__0; // in "S2", take "1"
    vectors[63] = 3'b0_1__0; // in "S3", take "1"
    vectors[64] = 3'b0_1__0; // in "S4", take "1"
    vectors[65] = 3'b0_1__1; // in "S5", take "1"
    vectors[66] = 3'b0_1__0; // in "S0", take "1"
    vectors[67] = 3'b0_1__0; // in "S1", take "1"
    vectors[68] = 3'b0_1__0; // in "S2", take "1"
    vectors[69] = 3'b0_1__0; // in "S3", take "1"
    vectors[70] = 3'b0_1__0; // in "S4", take "1"

    // A random string, with a reset in the middle of it
    vectors[71] = 3'b1_1__1; // reset
    vectors[72] = 3'b0_0__0; // in "S0", take "0"
    vectors[73] = 3'b0_0__0; // in "S0", take "0"
    vectors[74] = 3'b0_0__0; // in "S0", take "0"
    vectors[75] = 3'b0_1__0; // in "S0", take "1"
    vectors[76] = 3'b0_1__0; // in "S1", take "1"
    vectors[77] = 3'b0_1__0; // in "S2", take "1"
    vectors[78] = 3'b0_0__0; // in "S3", take "0"
    vectors[79] = 3'b0_1__0; // in "S3", take "1"
    vectors[80] = 3'b0_0__0; // in "S4", take "0"
    vectors[81] = 3'b0_0__0; // in "S4", take "0"
    vectors[82] = 3'b0_1__0; // in "S4", take "1"
    vectors[83] = 3'b0_0__1; // in "S5", take "0"
    vectors[84] = 3'b0_1__1; // in "S5", take "1"
    vectors[85] = 3'b0_1__0; // in "S0", take "1"
    vectors[86] = 3'b0_0__0; // in "S1", take "0"

    // A random string
    vectors[87]  = 3'b1_0__0; // reset
    vectors[88]  = 3'b0_1__0; // in "S0", take "1"
    vectors[89]  = 3'b0_0__0; // in "S1", take "0"
    vectors[90]  = 3'b0_0__0; // in "S1", take "0"
    vectors[91]  = 3'b0_1__0; // in "S1", take "1"
    vectors[92]  = 3'b0_0__0; // in "S2", take "0"
    vectors[93]  = 3'b0_1__0; // in "S2", take "1"
    vectors[94]  = 3'b0_1__0; // in "S3", take "1"
    vectors[95]  = 3'b0_1__0; // in "S4", take "1"
    vectors[96]  = 3'b0_1__1; // in "S5", take "1"
    vectors[97]  = 3'b0_0__0; // in "S0", take "0"
    vectors[98]  = 3'b0_0__0; // in "S0", take "0"
    vectors[99]  = 3'b0_0__0; // in "S0", take "0"
    vectors[100] = 3'b0_1__0; // in "S0", take "1"
    vectors[101] = 3'b0_1__0; // in "S1", take "1"
    vectors[102] = 3'b0_1__0; // in "S2", take "1"
    vectors[103] = 3'b0_1__0; // in "S3", take "1"
    vectors[104] = 3'b0_0__0; // in "S4", take "0"
    vectors[105] = 3'b0_0__0; // in "S4", take "0"
    vectors[106] = 3'b0_1__0; // in "S4", take "1"

    // A random string, with a reset in the middle of it
    vectors[107] = 3'b1_1__1; // reset
    vectors[108] = 3'b0_0__0; // in "S0", take "0"
    vectors[109] = 3'b0_0__0; // in "S0", take "0"
    vectors[110] = 3'b0_1__0; // in "S0", take "1"
    vectors[111] = 3'b0_0__0; // in "S1", take "0"
    vectors[112] = 3'b0_1__0; // in "S1", take "1"
    vectors[113] = 3'b0_0__0; // in "S2", take "0"
    vectors[114] = 3'b0_0__0; // in "S2", take "0"
    vectors[115] = 3'b0_1__0; // in "S2", take "1"
    vectors[116] = 3'b0_0__0; // in "S3", take "0"
    vectors[117] = 3'b0_1__0; // in "S3", take "1"
    vectors[118] = 3'b0_1__0; // in "S4", take "1"
    vectors[119] = 3'b0_0__1; // in "S5", take "0"
    vectors[120] = 3'b0_0__1; // in "S5", take "0"
    vectors[121] = 3'b0_0__1; // in "S5", take "0"
    vectors[122] = 3'b0_1__1; // in "S5", take "1"
    vectors[123] = 3'b0_0__0; // in "S0", take "0"
    vectors[124] = 3'b0_0__0; // in "S0", take "0"

    // A random string
    vectors[125] = 3'b1_0__0; // reset
    vectors[126] = 3'b0_1__0; // in "S0", take "1"
    vectors[127] = 3'b0_1__0; // in "S1", take "1"
    vectors[128] = 3'b0_0__0; // in "S2", take "0"
    vectors[129] = 3'b0_0__0; // in "S2", take "0"
    vectors[130] = 3'b0_0__0; // in "S2", take "0"
    vectors[131] = 3'b0_0__0; // in "S2", take "0"
    vectors[132] = 3'b0_0__0; // in "S2", take "0"
    vectors[133] = 3'b0_1__0; // in "S2", take "1"
    vectors[134] = 3'b0_1__0; // in "S3", take "1"
    vectors[135] = 3'b0_1__0; // in "S4", take "1"
    vectors[136] = 3'b0_0__1; // in "S5", take "0"
    vectors[137] = 3'b0_1__1; // in "S5", take "1"
    vectors[138] = 3'b0_1__0; // in "S0", take "1"
    vectors[139] = 3'b0_1__0; // in "S1", take "1"
    vectors[140] = 3'b0_0__0; // in "S2", take "0"
    vectors[141] = 3'b0_0__0; // in "S2", take "0"

    // A random string, with a reset in the middle of it
    vectors[142] = 3'b1_1__0; // reset
    vectors[143] = 3'b0_0__0; // in "S0", take "0"
    vectors[144] = 3'b0_0__0; // in "S0", take "0"
    vectors[145] = 3'b0_0__0; // in "S0", take "0"
    vectors[146] = 3'b0_1__0; // in "S0", take "1"
    vectors[147] = 3'b0_1__0; // in "S1", take "1"
    vectors[148] = 3'b0_1__0; // in "S2", take "1"
    vectors[149] = 3'b0_1__0; // in "S3", take "1"
    vectors[150] = 3'b0_1__0; // in "S4", take "1"
    vectors[151] = 3'b0_1__1; // in "S5", take "1"
    vectors[152] = 3'b0_1__0; // in "S0", take "1"
    vectors[153] = 3'b0_0__0; // in "S1", take "0"
    vectors[154] = 3'b0_0__0; // in "S1", take "0"
    vectors[155] = 3'b0_1__0; // in "S1", take "1"
    vectors[156] = 3'b0_1__0; // in "S2", take "1"
    vectors[157] = 3'b0_1__0; // in "S3", take "1"
    vectors[158] = 3'b0_1__0; // in "S4", take "1"
    vectors[159] = 3'b0_1__1; // in "S5", take "1"
    vectors[160] = 3'b0_0__0; // in "S0", take "0"

    // A random string
    vectors[161] = 3'b1_0__0; // reset
    vectors[162] = 3'b0_0__0; // in "S0", take "0"
    vectors[163] = 3'b0_0__0; // in "S0", take "0"
    vectors[164] = 3'b0_0__0; // in "S0", take "0"
    vectors[165] = 3'b0_1__0; // in "S0", take "1"
    vectors[166] = 3'b0_0__0; // in "S1", take "0"
    vectors[167] = 3'b0_1__0; // in "S1", take "1"
    vectors[168] = 3'b0_0__0; // in "S2", take "0"
    vectors[169] = 3'b0_0__0; // in "S2", take "0"
    vectors[170] = 3'b0_1__0; // in "S2", take "1"
    vectors[171] = 3'b0_1__0; // in "S3", take "1"
    vectors[172] = 3'b0_1__0; // in "S4", take "1"
    vectors[173] = 3'b0_0__1; // in "S5", take "0"
    vectors[174] = 3'b0_0__1; // in "S5", take "0"
    vectors[175] = 3'b0_0__1; // in "S5", take "0"
    vectors[176] = 3'b0_1__1; // in "S5", take "1"
    vectors[177] = 3'b0_1__0; // in "S0", take "1"
    vectors[178] = 3'b0_1__0; // in "S1", take "1"
    vectors[179] = 3'b0_0__0; // in "S2", take "0"
    vectors[180] = 3'b0_1__0; // in "S2", take "1"

    // A random string, with a reset in the middle of it
    vectors[181] = 3'b1_1__0; // reset
    vectors[182] = 3'b0_0__0; // in "S0", take "0"
    vectors[183] = 3'b0_0__0; // in "S0", take "0"
    vectors[184] = 3'b0_0__0; // in "S0", take "0"
    vectors[185] = 3'b0_0__0; // in "S0", take "0"
    vectors[186] = 3'b0_0__0; // in "S0", take "0"
    vectors[187] = 3'b0_0__0; // in "S0", take "0"
    vectors[188] = 3'b0_1__0; // in "S0", take "1"
    vectors[189] = 3'b0_0__0; // in "S1", take "0"
    vectors[190] = 3'b0_1__0; // in "S1", take "1"
    vectors[191] = 3'b0_1__0; // in "S2", take "1"
    vectors[192] = 3'b0_0__0; // in "S3", take "0"
    vectors[193] = 3'b0_1__0; // in "S3", take "1"
    vectors[194] = 3'b0_1__0; // in "S4", take "1"
    vectors[195] = 3'b0_1__1; // in "S5", take "1"
    vectors[196] = 3'b0_1__0; // in "S0", take "1"
    vectors[197] = 3'b0_0__0; // in "S1", take "0"
    vectors[198] = 3'b0_1__0; // in "S1", take "1"
    vectors[199] = 3'b0_0__0; // in "S2", take "0"

    // A random string
    vectors[200] = 3'b1_0__0; // reset
    vectors[201] = 3'b0_1__0; // in "S0", take "1"
    vectors[202] = 3'b0_0__0; // in "S1", take "0"
    vectors[203] = 3'b0_0__0; // in "S1", take "0"
    vectors[204] = 3'b0_1__0; // in "S1", take "1"
    vectors[205] = 3'b0_1__0; // in "S2", take "1"
    vectors[206] = 3'b0_0__0; // in "S3", take "0"
    vectors[207] = 3'b0_0__0; // in "S3", take "0"
    vectors[208] = 3'b0_0__0; // in "S3", take "0"
    vectors[209] = 3'b0_0__0; // in "S3", take "0"
    vectors[210] = 3'b0_0__0; // in "S3", take "0"
    vectors[211] = 3'b0_0__0; // in "S3", take "0"
    vectors[212] = 3'b0_0__0; // in "S3", take "0"
    vectors[213] = 3'b0_0__0; // in "S3", take "0"
    vectors[214] = 3'b0_0__0; // in "S3", take "0"
    vectors[215] = 3'b0_0__0; // in "S3", take "0"
  end

endmodule
