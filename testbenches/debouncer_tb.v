// Testbench for debouncer: 17 strings in 638 cycles, made by fa2hdl.
//
// The expected values come from the software model of the machine. Every output
// is checked in every cycle, and X or Z fails. The last line of the output says
// PASS or FAIL.
// The tests take every transition, and try all 22 corner cases: the ends of
// timers, both sides of comparisons, and wrap-around. They shorten SETTLE from
// 240000 to 5 cycles.
//
//   iverilog -o sim TESTBENCH DESIGN && vvp sim
//   Or: verilator --binary --trace TESTBENCH DESIGN, and run what it builds.
//
// Add +vcd or +vcd=FILE to the run for a waveform.

module debouncer_tb;

  localparam CYCLES = 638;

  reg  clk;
  reg  rst;
  reg  button;
  wire pressed;

  debouncer #(.SETTLE(5)) dut (
    .clk     (clk),
    .rst     (rst),
    .button  (button),
    .pressed (pressed)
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
    vcd_file = "debouncer_tb.vcd";
    if ($value$plusargs("vcd=%s", vcd_file) || $test$plusargs("vcd")) begin
      $dumpfile(vcd_file);
      $dumpvars(0, debouncer_tb);
    end

    // Nothing is known at power-up, so one reset goes unchecked.
    clk    = 1'b0;
    rst    = 1'b1;
    button = 1'd0;
    #5 clk = 1'b1;

    for (cycle = 0; cycle < CYCLES && !failed; cycle = cycle + 1) begin
      #2;
      row    = vectors[cycle];
      rst    = row[2];
      button = row[1];
      #3 clk = 1'b0;
      #4 compare;
      #1 clk = 1'b1;
      if (row[2]) first = cycle;
    end

    #5;
    if (failed) $display("FAIL: debouncer differs from the software model in cycle %0d", cycle - 1);
    else        $display("PASS: 17 strings in 638 cycles");
    stop_with(failed);
  end

  // Checks every output against this cycle's row.
  task compare;
    begin
      if (pressed !== row[0]) begin
        show_string;
        $display("  pressed: expected %b, actual %b", row[0], pressed);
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

  // A row for each clock cycle: a 1 to reset, button; then, after the two
  // underscores, the expected pressed.
  initial begin
    // The empty string: ""
    vectors[0] = 3'b1_0__0; // reset
    vectors[1] = 3'b0_1__0; // in "Up" with timer=0, take "1"

    // In "Up", !button leads to "Up"
    vectors[2] = 3'b1_1__0; // reset
    vectors[3] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[4] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[5] = 3'b0_1__0; // in "Up" with timer=1, take "1"
    vectors[6] = 3'b0_1__0; // in "Up" with timer=2, take "1"
    vectors[7] = 3'b0_1__0; // in "Up" with timer=3, take "1"
    vectors[8] = 3'b0_1__0; // in "Up" with timer=4, take "1"
    vectors[9] = 3'b0_1__1; // in "Down" with timer=0, take "1"

    // In "Up", !button comes while the timer runs
    vectors[10] = 3'b1_1__1; // reset
    vectors[11] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[12] = 3'b0_0__0; // in "Up" with timer=1, take "0"
    vectors[13] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[14] = 3'b0_1__0; // in "Up" with timer=1, take "1"
    vectors[15] = 3'b0_1__0; // in "Up" with timer=2, take "1"
    vectors[16] = 3'b0_1__0; // in "Up" with timer=3, take "1"
    vectors[17] = 3'b0_1__0; // in "Up" with timer=4, take "1"
    vectors[18] = 3'b0_1__1; // in "Down" with timer=0, take "1"

    // In "Up", button does not hold
    vectors[19] = 3'b1_0__1; // reset
    vectors[20] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[21] = 3'b0_1__0; // in "Up" with timer=1, take "1"
    vectors[22] = 3'b0_1__0; // in "Up" with timer=2, take "1"
    vectors[23] = 3'b0_1__0; // in "Up" with timer=3, take "1"
    vectors[24] = 3'b0_0__0; // in "Up" with timer=4, take "0"
    vectors[25] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[26] = 3'b0_1__0; // in "Up" with timer=1, take "1"
    vectors[27] = 3'b0_1__0; // in "Up" with timer=2, take "1"
    vectors[28] = 3'b0_1__0; // in "Up" with timer=3, take "1"
    vectors[29] = 3'b0_1__0; // in "Up" with timer=4, take "1"
    vectors[30] = 3'b0_1__1; // in "Down" with timer=0, take "1"

    // In "Down", no other guard leads to "Down"
    vectors[31] = 3'b1_1__1; // reset
    vectors[32] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[33] = 3'b0_1__0; // in "Up" with timer=1, take "1"
    vectors[34] = 3'b0_1__0; // in "Up" with timer=2, take "1"
    vectors[35] = 3'b0_1__0; // in "Up" with timer=3, take "1"
    vectors[36] = 3'b0_1__0; // in "Up" with timer=4, take "1"
    vectors[37] = 3'b0_0__1; // in "Down" with timer=0, take "0"
    vectors[38] = 3'b0_0__1; // in "Down" with timer=1, take "0"
    vectors[39] = 3'b0_0__1; // in "Down" with timer=2, take "0"
    vectors[40] = 3'b0_0__1; // in "Down" with timer=3, take "0"
    vectors[41] = 3'b0_0__1; // in "Down" with timer=4, take "0"
    vectors[42] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[43] = 3'b0_1__0; // in "Up" with timer=0, take "1"

    // In "Down", button leads to "Down"
    vectors[44] = 3'b1_0__0; // reset
    vectors[45] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[46] = 3'b0_1__0; // in "Up" with timer=1, take "1"
    vectors[47] = 3'b0_1__0; // in "Up" with timer=2, take "1"
    vectors[48] = 3'b0_1__0; // in "Up" with timer=3, take "1"
    vectors[49] = 3'b0_1__0; // in "Up" with timer=4, take "1"
    vectors[50] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[51] = 3'b0_0__1; // in "Down" with timer=0, take "0"
    vectors[52] = 3'b0_0__1; // in "Down" with timer=1, take "0"
    vectors[53] = 3'b0_0__1; // in "Down" with timer=2, take "0"
    vectors[54] = 3'b0_0__1; // in "Down" with timer=3, take "0"
    vectors[55] = 3'b0_0__1; // in "Down" with timer=4, take "0"
    vectors[56] = 3'b0_0__0; // in "Up" with timer=0, take "0"

    // In "Down", button comes while the timer runs
    vectors[57] = 3'b1_1__0; // reset
    vectors[58] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[59] = 3'b0_1__0; // in "Up" with timer=1, take "1"
    vectors[60] = 3'b0_1__0; // in "Up" with timer=2, take "1"
    vectors[61] = 3'b0_1__0; // in "Up" with timer=3, take "1"
    vectors[62] = 3'b0_1__0; // in "Up" with timer=4, take "1"
    vectors[63] = 3'b0_0__1; // in "Down" with timer=0, take "0"
    vectors[64] = 3'b0_1__1; // in "Down" with timer=1, take "1"
    vectors[65] = 3'b0_0__1; // in "Down" with timer=0, take "0"
    vectors[66] = 3'b0_0__1; // in "Down" with timer=1, take "0"
    vectors[67] = 3'b0_0__1; // in "Down" with timer=2, take "0"
    vectors[68] = 3'b0_0__1; // in "Down" with timer=3, take "0"
    vectors[69] = 3'b0_0__1; // in "Down" with timer=4, take "0"
    vectors[70] = 3'b0_0__0; // in "Up" with timer=0, take "0"

    // In "Down", after SETTLE, if !button leads to "Up"
    vectors[71] = 3'b1_1__0; // reset
    vectors[72] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[73] = 3'b0_1__0; // in "Up" with timer=1, take "1"
    vectors[74] = 3'b0_1__0; // in "Up" with timer=2, take "1"
    vectors[75] = 3'b0_1__0; // in "Up" with timer=3, take "1"
    vectors[76] = 3'b0_1__0; // in "Up" with timer=4, take "1"
    vectors[77] = 3'b0_0__1; // in "Down" with timer=0, take "0"
    vectors[78] = 3'b0_0__1; // in "Down" with timer=1, take "0"
    vectors[79] = 3'b0_0__1; // in "Down" with timer=2, take "0"
    vectors[80] = 3'b0_0__1; // in "Down" with timer=3, take "0"
    vectors[81] = 3'b0_0__1; // in "Down" with timer=4, take "0"
    vectors[82] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[83] = 3'b0_1__0; // in "Up" with timer=1, take "1"
    vectors[84] = 3'b0_1__0; // in "Up" with timer=2, take "1"
    vectors[85] = 3'b0_1__0; // in "Up" with timer=3, take "1"
    vectors[86] = 3'b0_1__0; // in "Up" with timer=4, take "1"
    vectors[87] = 3'b0_1__1; // in "Down" with timer=0, take "1"

    // In "Down", button holds
    vectors[88]  = 3'b1_1__1; // reset
    vectors[89]  = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[90]  = 3'b0_1__0; // in "Up" with timer=1, take "1"
    vectors[91]  = 3'b0_1__0; // in "Up" with timer=2, take "1"
    vectors[92]  = 3'b0_1__0; // in "Up" with timer=3, take "1"
    vectors[93]  = 3'b0_1__0; // in "Up" with timer=4, take "1"
    vectors[94]  = 3'b0_0__1; // in "Down" with timer=0, take "0"
    vectors[95]  = 3'b0_0__1; // in "Down" with timer=1, take "0"
    vectors[96]  = 3'b0_0__1; // in "Down" with timer=2, take "0"
    vectors[97]  = 3'b0_0__1; // in "Down" with timer=3, take "0"
    vectors[98]  = 3'b0_1__1; // in "Down" with timer=4, take "1"
    vectors[99]  = 3'b0_0__1; // in "Down" with timer=0, take "0"
    vectors[100] = 3'b0_0__1; // in "Down" with timer=1, take "0"
    vectors[101] = 3'b0_0__1; // in "Down" with timer=2, take "0"
    vectors[102] = 3'b0_0__1; // in "Down" with timer=3, take "0"
    vectors[103] = 3'b0_0__1; // in "Down" with timer=4, take "0"
    vectors[104] = 3'b0_0__0; // in "Up" with timer=0, take "0"

    // A random string, with a reset in the middle of it
    vectors[105] = 3'b1_1__0; // reset
    vectors[106] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[107] = 3'b0_1__0; // in "Up" with timer=1, take "1"
    vectors[108] = 3'b0_1__0; // in "Up" with timer=2, take "1"
    vectors[109] = 3'b0_1__0; // in "Up" with timer=3, take "1"
    vectors[110] = 3'b0_1__0; // in "Up" with timer=4, take "1"
    vectors[111] = 3'b0_0__1; // in "Down" with timer=0, take "0"
    vectors[112] = 3'b0_0__1; // in "Down" with timer=1, take "0"
    vectors[113] = 3'b0_1__1; // in "Down" with timer=2, take "1"
    vectors[114] = 3'b0_0__1; // in "Down" with timer=0, take "0"
    vectors[115] = 3'b0_0__1; // in "Down" with timer=1, take "0"
    vectors[116] = 3'b0_1__1; // in "Down" with timer=2, take "1"
    vectors[117] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[118] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[119] = 3'b0_0__1; // in "Down" with timer=0, take "0"
    vectors[120] = 3'b0_0__1; // in "Down" with timer=1, take "0"
    vectors[121] = 3'b0_0__1; // in "Down" with timer=2, take "0"
    vectors[122] = 3'b0_0__1; // in "Down" with timer=3, take "0"
    vectors[123] = 3'b0_0__1; // in "Down" with timer=4, take "0"
    vectors[124] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[125] = 3'b0_0__0; // in "Up" with timer=1, take "0"
    vectors[126] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[127] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[128] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[129] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[130] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[131] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[132] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[133] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[134] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[135] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[136] = 3'b0_1__0; // in "Up" with timer=1, take "1"
    vectors[137] = 3'b0_1__0; // in "Up" with timer=2, take "1"
    vectors[138] = 3'b0_1__0; // in "Up" with timer=3, take "1"
    vectors[139] = 3'b0_1__0; // in "Up" with timer=4, take "1"
    vectors[140] = 3'b0_0__1; // in "Down" with timer=0, take "0"
    vectors[141] = 3'b0_0__1; // in "Down" with timer=1, take "0"
    vectors[142] = 3'b0_0__1; // in "Down" with timer=2, take "0"
    vectors[143] = 3'b0_0__1; // in "Down" with timer=3, take "0"
    vectors[144] = 3'b0_0__1; // in "Down" with timer=4, take "0"
    vectors[145] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[146] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[147] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[148] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[149] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[150] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[151] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[152] = 3'b0_1__0; // in "Up" with timer=1, take "1"
    vectors[153] = 3'b0_1__0; // in "Up" with timer=2, take "1"
    vectors[154] = 3'b0_1__0; // in "Up" with timer=3, take "1"
    vectors[155] = 3'b0_1__0; // in "Up" with timer=4, take "1"
    vectors[156] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[157] = 3'b0_0__1; // in "Down" with timer=0, take "0"
    vectors[158] = 3'b0_1__1; // in "Down" with timer=1, take "1"
    vectors[159] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[160] = 3'b0_0__1; // in "Down" with timer=0, take "0"
    vectors[161] = 3'b0_0__1; // in "Down" with timer=1, take "0"
    vectors[162] = 3'b0_0__1; // in "Down" with timer=2, take "0"
    vectors[163] = 3'b0_0__1; // in "Down" with timer=3, take "0"
    vectors[164] = 3'b0_0__1; // in "Down" with timer=4, take "0"
    vectors[165] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[166] = 3'b0_1__0; // in "Up" with timer=1, take "1"
    vectors[167] = 3'b0_1__0; // in "Up" with timer=2, take "1"
    vectors[168] = 3'b0_1__0; // in "Up" with timer=3, take "1"
    vectors[169] = 3'b0_1__0; // in "Up" with timer=4, take "1"
    vectors[170] = 3'b0_0__1; // in "Down" with timer=0, take "0"

    // A random string
    vectors[171] = 3'b1_1__1; // reset
    vectors[172] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[173] = 3'b0_1__0; // in "Up" with timer=1, take "1"
    vectors[174] = 3'b0_1__0; // in "Up" with timer=2, take "1"
    vectors[175] = 3'b0_1__0; // in "Up" with timer=3, take "1"
    vectors[176] = 3'b0_1__0; // in "Up" with timer=4, take "1"
    vectors[177] = 3'b0_0__1; // in "Down" with timer=0, take "0"
    vectors[178] = 3'b0_1__1; // in "Down" with timer=1, take "1"
    vectors[179] = 3'b0_0__1; // in "Down" with timer=0, take "0"
    vectors[180] = 3'b0_0__1; // in "Down" with timer=1, take "0"
    vectors[181] = 3'b0_0__1; // in "Down" with timer=2, take "0"
    vectors[182] = 3'b0_0__1; // in "Down" with timer=3, take "0"
    vectors[183] = 3'b0_0__1; // in "Down" with timer=4, take "0"
    vectors[184] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[185] = 3'b0_0__0; // in "Up" with timer=1, take "0"
    vectors[186] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[187] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[188] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[189] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[190] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[191] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[192] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[193] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[194] = 3'b0_1__0; // in "Up" with timer=1, take "1"
    vectors[195] = 3'b0_1__0; // in "Up" with timer=2, take "1"
    vectors[196] = 3'b0_0__0; // in "Up" with timer=3, take "0"
    vectors[197] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[198] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[199] = 3'b0_1__0; // in "Up" with timer=1, take "1"
    vectors[200] = 3'b0_1__0; // in "Up" with timer=2, take "1"
    vectors[201] = 3'b0_0__0; // in "Up" with timer=3, take "0"
    vectors[202] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[203] = 3'b0_1__0; // in "Up" with timer=1, take "1"
    vectors[204] = 3'b0_0__0; // in "Up" with timer=2, take "0"
    vectors[205] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[206] = 3'b0_1__0; // in "Up" with timer=1, take "1"
    vectors[207] = 3'b0_1__0; // in "Up" with timer=2, take "1"
    vectors[208] = 3'b0_1__0; // in "Up" with timer=3, take "1"
    vectors[209] = 3'b0_0__0; // in "Up" with timer=4, take "0"
    vectors[210] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[211] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[212] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[213] = 3'b0_1__0; // in "Up" with timer=1, take "1"
    vectors[214] = 3'b0_1__0; // in "Up" with timer=2, take "1"
    vectors[215] = 3'b0_1__0; // in "Up" with timer=3, take "1"
    vectors[216] = 3'b0_1__0; // in "Up" with timer=4, take "1"
    vectors[217] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[218] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[219] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[220] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[221] = 3'b0_0__1; // in "Down" with timer=0, take "0"
    vectors[222] = 3'b0_0__1; // in "Down" with timer=1, take "0"
    vectors[223] = 3'b0_0__1; // in "Down" with timer=2, take "0"
    vectors[224] = 3'b0_0__1; // in "Down" with timer=3, take "0"
    vectors[225] = 3'b0_0__1; // in "Down" with timer=4, take "0"
    vectors[226] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[227] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[228] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[229] = 3'b0_1__0; // in "Up" with timer=1, take "1"
    vectors[230] = 3'b0_1__0; // in "Up" with timer=2, take "1"
    vectors[231] = 3'b0_1__0; // in "Up" with timer=3, take "1"
    vectors[232] = 3'b0_0__0; // in "Up" with timer=4, take "0"
    vectors[233] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[234] = 3'b0_1__0; // in "Up" with timer=1, take "1"
    vectors[235] = 3'b0_1__0; // in "Up" with timer=2, take "1"
    vectors[236] = 3'b0_1__0; // in "Up" with timer=3, take "1"
    vectors[237] = 3'b0_1__0; // in "Up" with timer=4, take "1"
    vectors[238] = 3'b0_1__1; // in "Down" with timer=0, take "1"

    // A random string, with a reset in the middle of it
    vectors[239] = 3'b1_0__1; // reset
    vectors[240] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[241] = 3'b0_0__0; // in "Up" with timer=1, take "0"
    vectors[242] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[243] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[244] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[245] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[246] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[247] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[248] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[249] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[250] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[251] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[252] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[253] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[254] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[255] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[256] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[257] = 3'b0_1__0; // in "Up" with timer=1, take "1"
    vectors[258] = 3'b0_1__0; // in "Up" with timer=2, take "1"
    vectors[259] = 3'b0_1__0; // in "Up" with timer=3, take "1"
    vectors[260] = 3'b0_1__0; // in "Up" with timer=4, take "1"
    vectors[261] = 3'b0_0__1; // in "Down" with timer=0, take "0"
    vectors[262] = 3'b0_0__1; // in "Down" with timer=1, take "0"
    vectors[263] = 3'b0_0__1; // in "Down" with timer=2, take "0"
    vectors[264] = 3'b0_0__1; // in "Down" with timer=3, take "0"
    vectors[265] = 3'b0_0__1; // in "Down" with timer=4, take "0"
    vectors[266] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[267] = 3'b0_1__0; // in "Up" with timer=1, take "1"
    vectors[268] = 3'b0_1__0; // in "Up" with timer=2, take "1"
    vectors[269] = 3'b0_1__0; // in "Up" with timer=3, take "1"
    vectors[270] = 3'b0_0__0; // in "Up" with timer=4, take "0"
    vectors[271] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[272] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[273] = 3'b0_1__0; // in "Up" with timer=1, take "1"
    vectors[274] = 3'b0_1__0; // in "Up" with timer=2, take "1"
    vectors[275] = 3'b0_0__0; // in "Up" with timer=3, take "0"
    vectors[276] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[277] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[278] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[279] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[280] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[281] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[282] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[283] = 3'b0_1__0; // in "Up" with timer=1, take "1"
    vectors[284] = 3'b0_1__0; // in "Up" with timer=2, take "1"
    vectors[285] = 3'b0_1__0; // in "Up" with timer=3, take "1"
    vectors[286] = 3'b0_1__0; // in "Up" with timer=4, take "1"
    vectors[287] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[288] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[289] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[290] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[291] = 3'b0_0__1; // in "Down" with timer=0, take "0"
    vectors[292] = 3'b0_1__1; // in "Down" with timer=1, take "1"
    vectors[293] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[294] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[295] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[296] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[297] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[298] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[299] = 3'b0_0__1; // in "Down" with timer=0, take "0"
    vectors[300] = 3'b0_0__1; // in "Down" with timer=1, take "0"

    // A random string
    vectors[301] = 3'b1_0__1; // reset
    vectors[302] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[303] = 3'b0_1__0; // in "Up" with timer=1, take "1"
    vectors[304] = 3'b0_1__0; // in "Up" with timer=2, take "1"
    vectors[305] = 3'b0_1__0; // in "Up" with timer=3, take "1"
    vectors[306] = 3'b0_1__0; // in "Up" with timer=4, take "1"
    vectors[307] = 3'b0_0__1; // in "Down" with timer=0, take "0"
    vectors[308] = 3'b0_0__1; // in "Down" with timer=1, take "0"
    vectors[309] = 3'b0_1__1; // in "Down" with timer=2, take "1"
    vectors[310] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[311] = 3'b0_0__1; // in "Down" with timer=0, take "0"
    vectors[312] = 3'b0_0__1; // in "Down" with timer=1, take "0"
    vectors[313] = 3'b0_0__1; // in "Down" with timer=2, take "0"
    vectors[314] = 3'b0_1__1; // in "Down" with timer=3, take "1"
    vectors[315] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[316] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[317] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[318] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[319] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[320] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[321] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[322] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[323] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[324] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[325] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[326] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[327] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[328] = 3'b0_0__1; // in "Down" with timer=0, take "0"
    vectors[329] = 3'b0_0__1; // in "Down" with timer=1, take "0"
    vectors[330] = 3'b0_0__1; // in "Down" with timer=2, take "0"
    vectors[331] = 3'b0_0__1; // in "Down" with timer=3, take "0"
    vectors[332] = 3'b0_0__1; // in "Down" with timer=4, take "0"
    vectors[333] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[334] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[335] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[336] = 3'b0_0__0; // in "Up" with timer=1, take "0"
    vectors[337] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[338] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[339] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[340] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[341] = 3'b0_1__0; // in "Up" with timer=1, take "1"
    vectors[342] = 3'b0_1__0; // in "Up" with timer=2, take "1"
    vectors[343] = 3'b0_1__0; // in "Up" with timer=3, take "1"
    vectors[344] = 3'b0_1__0; // in "Up" with timer=4, take "1"
    vectors[345] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[346] = 3'b0_0__1; // in "Down" with timer=0, take "0"
    vectors[347] = 3'b0_0__1; // in "Down" with timer=1, take "0"
    vectors[348] = 3'b0_0__1; // in "Down" with timer=2, take "0"
    vectors[349] = 3'b0_0__1; // in "Down" with timer=3, take "0"
    vectors[350] = 3'b0_0__1; // in "Down" with timer=4, take "0"
    vectors[351] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[352] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[353] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[354] = 3'b0_1__0; // in "Up" with timer=1, take "1"
    vectors[355] = 3'b0_1__0; // in "Up" with timer=2, take "1"
    vectors[356] = 3'b0_1__0; // in "Up" with timer=3, take "1"
    vectors[357] = 3'b0_1__0; // in "Up" with timer=4, take "1"
    vectors[358] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[359] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[360] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[361] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[362] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[363] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[364] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[365] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[366] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[367] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[368] = 3'b0_1__1; // in "Down" with timer=0, take "1"

    // A random string, with a reset in the middle of it
    vectors[369] = 3'b1_1__1; // reset
    vectors[370] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[371] = 3'b0_1__0; // in "Up" with timer=1, take "1"
    vectors[372] = 3'b0_1__0; // in "Up" with timer=2, take "1"
    vectors[373] = 3'b0_1__0; // in "Up" with timer=3, take "1"
    vectors[374] = 3'b0_1__0; // in "Up" with timer=4, take "1"
    vectors[375] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[376] = 3'b0_0__1; // in "Down" with timer=0, take "0"
    vectors[377] = 3'b0_1__1; // in "Down" with timer=1, take "1"
    vectors[378] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[379] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[380] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[381] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[382] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[383] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[384] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[385] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[386] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[387] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[388] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[389] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[390] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[391] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[392] = 3'b0_0__1; // in "Down" with timer=0, take "0"
    vectors[393] = 3'b0_1__1; // in "Down" with timer=1, take "1"
    vectors[394] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[395] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[396] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[397] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[398] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[399] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[400] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[401] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[402] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[403] = 3'b0_0__1; // in "Down" with timer=0, take "0"
    vectors[404] = 3'b0_0__1; // in "Down" with timer=1, take "0"
    vectors[405] = 3'b0_0__1; // in "Down" with timer=2, take "0"
    vectors[406] = 3'b0_0__1; // in "Down" with timer=3, take "0"
    vectors[407] = 3'b0_0__1; // in "Down" with timer=4, take "0"
    vectors[408] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[409] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[410] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[411] = 3'b0_1__0; // in "Up" with timer=1, take "1"
    vectors[412] = 3'b0_1__0; // in "Up" with timer=2, take "1"
    vectors[413] = 3'b0_0__0; // in "Up" with timer=3, take "0"
    vectors[414] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[415] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[416] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[417] = 3'b0_0__0; // in "Up" with timer=1, take "0"
    vectors[418] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[419] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[420] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[421] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[422] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[423] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[424] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[425] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[426] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[427] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[428] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[429] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[430] = 3'b0_1__0; // in "Up" with timer=1, take "1"
    vectors[431] = 3'b0_1__0; // in "Up" with timer=2, take "1"
    vectors[432] = 3'b0_1__0; // in "Up" with timer=3, take "1"
    vectors[433] = 3'b0_1__0; // in "Up" with timer=4, take "1"
    vectors[434] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[435] = 3'b0_1__1; // in "Down" with timer=0, take "1"

    // A random string
    vectors[436] = 3'b1_1__1; // reset
    vectors[437] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[438] = 3'b0_1__0; // in "Up" with timer=1, take "1"
    vectors[439] = 3'b0_1__0; // in "Up" with timer=2, take "1"
    vectors[440] = 3'b0_1__0; // in "Up" with timer=3, take "1"
    vectors[441] = 3'b0_1__0; // in "Up" with timer=4, take "1"
    vectors[442] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[443] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[444] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[445] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[446] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[447] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[448] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[449] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[450] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[451] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[452] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[453] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[454] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[455] = 3'b0_0__1; // in "Down" with timer=0, take "0"
    vectors[456] = 3'b0_0__1; // in "Down" with timer=1, take "0"
    vectors[457] = 3'b0_1__1; // in "Down" with timer=2, take "1"
    vectors[458] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[459] = 3'b0_0__1; // in "Down" with timer=0, take "0"
    vectors[460] = 3'b0_1__1; // in "Down" with timer=1, take "1"
    vectors[461] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[462] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[463] = 3'b0_0__1; // in "Down" with timer=0, take "0"
    vectors[464] = 3'b0_0__1; // in "Down" with timer=1, take "0"
    vectors[465] = 3'b0_1__1; // in "Down" with timer=2, take "1"
    vectors[466] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[467] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[468] = 3'b0_0__1; // in "Down" with timer=0, take "0"
    vectors[469] = 3'b0_1__1; // in "Down" with timer=1, take "1"
    vectors[470] = 3'b0_0__1; // in "Down" with timer=0, take "0"
    vectors[471] = 3'b0_0__1; // in "Down" with timer=1, take "0"
    vectors[472] = 3'b0_1__1; // in "Down" with timer=2, take "1"
    vectors[473] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[474] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[475] = 3'b0_0__1; // in "Down" with timer=0, take "0"
    vectors[476] = 3'b0_0__1; // in "Down" with timer=1, take "0"
    vectors[477] = 3'b0_0__1; // in "Down" with timer=2, take "0"
    vectors[478] = 3'b0_0__1; // in "Down" with timer=3, take "0"
    vectors[479] = 3'b0_0__1; // in "Down" with timer=4, take "0"
    vectors[480] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[481] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[482] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[483] = 3'b0_1__0; // in "Up" with timer=1, take "1"
    vectors[484] = 3'b0_1__0; // in "Up" with timer=2, take "1"
    vectors[485] = 3'b0_1__0; // in "Up" with timer=3, take "1"
    vectors[486] = 3'b0_1__0; // in "Up" with timer=4, take "1"
    vectors[487] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[488] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[489] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[490] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[491] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[492] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[493] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[494] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[495] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[496] = 3'b0_0__1; // in "Down" with timer=0, take "0"
    vectors[497] = 3'b0_1__1; // in "Down" with timer=1, take "1"
    vectors[498] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[499] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[500] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[501] = 3'b0_0__1; // in "Down" with timer=0, take "0"
    vectors[502] = 3'b0_0__1; // in "Down" with timer=1, take "0"
    vectors[503] = 3'b0_0__1; // in "Down" with timer=2, take "0"

    // A random string, with a reset in the middle of it
    vectors[504] = 3'b1_0__1; // reset
    vectors[505] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[506] = 3'b0_1__0; // in "Up" with timer=1, take "1"
    vectors[507] = 3'b0_1__0; // in "Up" with timer=2, take "1"
    vectors[508] = 3'b0_1__0; // in "Up" with timer=3, take "1"
    vectors[509] = 3'b0_0__0; // in "Up" with timer=4, take "0"
    vectors[510] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[511] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[512] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[513] = 3'b0_0__0; // in "Up" with timer=1, take "0"
    vectors[514] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[515] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[516] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[517] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[518] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[519] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[520] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[521] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[522] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[523] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[524] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[525] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[526] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[527] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[528] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[529] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[530] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[531] = 3'b0_1__0; // in "Up" with timer=1, take "1"
    vectors[532] = 3'b0_0__0; // in "Up" with timer=2, take "0"
    vectors[533] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[534] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[535] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[536] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[537] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[538] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[539] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[540] = 3'b0_0__0; // in "Up" with timer=1, take "0"
    vectors[541] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[542] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[543] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[544] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[545] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[546] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[547] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[548] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[549] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[550] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[551] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[552] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[553] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[554] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[555] = 3'b0_1__0; // in "Up" with timer=1, take "1"
    vectors[556] = 3'b0_1__0; // in "Up" with timer=2, take "1"
    vectors[557] = 3'b0_1__0; // in "Up" with timer=3, take "1"
    vectors[558] = 3'b0_1__0; // in "Up" with timer=4, take "1"
    vectors[559] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[560] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[561] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[562] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[563] = 3'b0_0__1; // in "Down" with timer=0, take "0"
    vectors[564] = 3'b0_0__1; // in "Down" with timer=1, take "0"
    vectors[565] = 3'b0_0__1; // in "Down" with timer=2, take "0"
    vectors[566] = 3'b0_1__1; // in "Down" with timer=3, take "1"
    vectors[567] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[568] = 3'b0_1__1; // in "Down" with timer=0, take "1"

    // A random string
    vectors[569] = 3'b1_1__1; // reset
    vectors[570] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[571] = 3'b0_1__0; // in "Up" with timer=1, take "1"
    vectors[572] = 3'b0_1__0; // in "Up" with timer=2, take "1"
    vectors[573] = 3'b0_1__0; // in "Up" with timer=3, take "1"
    vectors[574] = 3'b0_1__0; // in "Up" with timer=4, take "1"
    vectors[575] = 3'b0_0__1; // in "Down" with timer=0, take "0"
    vectors[576] = 3'b0_1__1; // in "Down" with timer=1, take "1"
    vectors[577] = 3'b0_0__1; // in "Down" with timer=0, take "0"
    vectors[578] = 3'b0_0__1; // in "Down" with timer=1, take "0"
    vectors[579] = 3'b0_0__1; // in "Down" with timer=2, take "0"
    vectors[580] = 3'b0_0__1; // in "Down" with timer=3, take "0"
    vectors[581] = 3'b0_0__1; // in "Down" with timer=4, take "0"
    vectors[582] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[583] = 3'b0_1__0; // in "Up" with timer=1, take "1"
    vectors[584] = 3'b0_1__0; // in "Up" with timer=2, take "1"
    vectors[585] = 3'b0_0__0; // in "Up" with timer=3, take "0"
    vectors[586] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[587] = 3'b0_0__0; // in "Up" with timer=1, take "0"
    vectors[588] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[589] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[590] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[591] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[592] = 3'b0_0__0; // in "Up" with timer=0, take "0"
    vectors[593] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[594] = 3'b0_1__0; // in "Up" with timer=1, take "1"
    vectors[595] = 3'b0_1__0; // in "Up" with timer=2, take "1"
    vectors[596] = 3'b0_1__0; // in "Up" with timer=3, take "1"
    vectors[597] = 3'b0_1__0; // in "Up" with timer=4, take "1"
    vectors[598] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[599] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[600] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[601] = 3'b0_0__1; // in "Down" with timer=0, take "0"
    vectors[602] = 3'b0_0__1; // in "Down" with timer=1, take "0"
    vectors[603] = 3'b0_0__1; // in "Down" with timer=2, take "0"
    vectors[604] = 3'b0_0__1; // in "Down" with timer=3, take "0"
    vectors[605] = 3'b0_0__1; // in "Down" with timer=4, take "0"
    vectors[606] = 3'b0_1__0; // in "Up" with timer=0, take "1"
    vectors[607] = 3'b0_1__0; // in "Up" with timer=1, take "1"
    vectors[608] = 3'b0_1__0; // in "Up" with timer=2, take "1"
    vectors[609] = 3'b0_1__0; // in "Up" with timer=3, take "1"
    vectors[610] = 3'b0_1__0; // in "Up" with timer=4, take "1"
    vectors[611] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[612] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[613] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[614] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[615] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[616] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[617] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[618] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[619] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[620] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[621] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[622] = 3'b0_0__1; // in "Down" with timer=0, take "0"
    vectors[623] = 3'b0_0__1; // in "Down" with timer=1, take "0"
    vectors[624] = 3'b0_0__1; // in "Down" with timer=2, take "0"
    vectors[625] = 3'b0_0__1; // in "Down" with timer=3, take "0"
    vectors[626] = 3'b0_1__1; // in "Down" with timer=4, take "1"
    vectors[627] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[628] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[629] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[630] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[631] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[632] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[633] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[634] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[635] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[636] = 3'b0_1__1; // in "Down" with timer=0, take "1"
    vectors[637] = 3'b0_0__1; // in "Down" with timer=0, take "0"
  end

endmodule
