// Testbench for multiples_of_3: 25 strings in 187 cycles, made by fa2hdl.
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

module multiples_of_3_tb;

  localparam CYCLES = 187;

  reg  clk;
  reg  rst;
  reg  in_valid;
  reg  in_data;
  wire accept;
  wire trap;

  multiples_of_3 dut (
    .clk      (clk),
    .rst      (rst),
    .in_valid (in_valid),
    .in_data  (in_data),
    .accept   (accept),
    .trap     (trap)
  );

  reg     [4:0]    vectors [0:CYCLES-1]; // the table at the end of this file
  reg     [4:0]    row;                  // the row of this cycle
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
    vcd_file = "multiples_of_3_tb.vcd";
    if ($value$plusargs("vcd=%s", vcd_file) || $test$plusargs("vcd")) begin
      $dumpfile(vcd_file);
      $dumpvars(0, multiples_of_3_tb);
    end

    // Nothing is known at power-up, so one reset goes unchecked.
    clk      = 1'b0;
    rst      = 1'b1;
    in_valid = 1'd0;
    in_data  = 1'd0;
    #5 clk = 1'b1;

    for (cycle = 0; cycle < CYCLES && !failed; cycle = cycle + 1) begin
      #2;
      row      = vectors[cycle];
      rst      = row[4];
      in_valid = row[3];
      in_data  = row[2];
      #3 clk = 1'b0;
      #4 compare;
      #1 clk = 1'b1;
      if (row[4]) first = cycle;
    end

    #5;
    if (failed) $display("FAIL: multiples_of_3 differs from the software model in cycle %0d", cycle - 1);
    else        $display("PASS: 25 strings in 187 cycles");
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
      for (scan = first + 1; scan < CYCLES && !vectors[scan][4]; scan = scan + 1) begin
        if (vectors[scan][3]) show_input(vectors[scan][2]);
      end
      $write("\", with %0d of its inputs taken", taken_inputs);
      if (row[4]) $write(", during the reset after it");
      else if (in_valid == 0) $write(", in an idle cycle");
      $display(":");
    end
  endtask

  task show_input(input [0:0] shown);
    begin
      case (shown)
        1'b0:    $write("0");
        1'b1:    $write("1");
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
    vectors[0] = 5'b1_1_1__0_0; // reset
    vectors[1] = 5'b0_0_1__0_0; // in "empty", take nothing

    // A shortest accepted string: "0"
    vectors[2] = 5'b1_1_1__0_0; // reset
    vectors[3] = 5'b0_1_0__0_0; // in "empty", take "0"
    vectors[4] = 5'b0_0_1__1_0; // in "rem0", take nothing

    // A shortest rejected string: "1"
    vectors[5] = 5'b1_1_0__1_0; // reset
    vectors[6] = 5'b0_1_1__0_0; // in "empty", take "1"
    vectors[7] = 5'b0_0_0__0_0; // in "rem1", take nothing

    // An idle cycle leaves "empty" as it is
    vectors[8]  = 5'b1_1_1__0_0; // reset
    vectors[9]  = 5'b0_0_1__0_0; // in "empty", take nothing
    vectors[10] = 5'b0_1_0__0_0; // in "empty", take "0"
    vectors[11] = 5'b0_0_0__1_0; // in "rem0", take nothing

    // An idle cycle leaves "rem0" as it is
    vectors[12] = 5'b1_1_0__1_0; // reset
    vectors[13] = 5'b0_1_0__0_0; // in "empty", take "0"
    vectors[14] = 5'b0_0_1__1_0; // in "rem0", take nothing
    vectors[15] = 5'b0_0_1__1_0; // in "rem0", take nothing

    // From "rem0", "0" leads to "rem0"
    vectors[16] = 5'b1_1_0__1_0; // reset
    vectors[17] = 5'b0_1_0__0_0; // in "empty", take "0"
    vectors[18] = 5'b0_1_0__1_0; // in "rem0", take "0"
    vectors[19] = 5'b0_0_1__1_0; // in "rem0", take nothing

    // From "empty", "1" leads to "rem1"
    vectors[20] = 5'b1_1_0__1_0; // reset
    vectors[21] = 5'b0_1_1__0_0; // in "empty", take "1"
    vectors[22] = 5'b0_1_1__0_0; // in "rem1", take "1"
    vectors[23] = 5'b0_0_1__1_0; // in "rem0", take nothing

    // From "rem0", "1" leads to "rem1"
    vectors[24] = 5'b1_1_0__1_0; // reset
    vectors[25] = 5'b0_1_0__0_0; // in "empty", take "0"
    vectors[26] = 5'b0_1_1__1_0; // in "rem0", take "1"
    vectors[27] = 5'b0_1_0__0_0; // in "rem1", take "0"
    vectors[28] = 5'b0_0_0__0_0; // in "rem2", take nothing

    // From "rem0", "1" leads to "rem1"
    vectors[29] = 5'b1_1_1__0_0; // reset
    vectors[30] = 5'b0_1_0__0_0; // in "empty", take "0"
    vectors[31] = 5'b0_1_1__1_0; // in "rem0", take "1"
    vectors[32] = 5'b0_1_1__0_0; // in "rem1", take "1"
    vectors[33] = 5'b0_0_1__1_0; // in "rem0", take nothing

    // An idle cycle leaves "rem1" as it is
    vectors[34] = 5'b1_1_0__1_0; // reset
    vectors[35] = 5'b0_1_1__0_0; // in "empty", take "1"
    vectors[36] = 5'b0_0_1__0_0; // in "rem1", take nothing
    vectors[37] = 5'b0_1_0__0_0; // in "rem1", take "0"
    vectors[38] = 5'b0_0_1__0_0; // in "rem2", take nothing

    // An idle cycle leaves "rem1" as it is
    vectors[39] = 5'b1_1_0__0_0; // reset
    vectors[40] = 5'b0_1_1__0_0; // in "empty", take "1"
    vectors[41] = 5'b0_0_1__0_0; // in "rem1", take nothing
    vectors[42] = 5'b0_1_1__0_0; // in "rem1", take "1"
    vectors[43] = 5'b0_0_1__1_0; // in "rem0", take nothing

    // An idle cycle leaves "rem2" as it is
    vectors[44] = 5'b1_1_1__1_0; // reset
    vectors[45] = 5'b0_1_1__0_0; // in "empty", take "1"
    vectors[46] = 5'b0_1_0__0_0; // in "rem1", take "0"
    vectors[47] = 5'b0_0_0__0_0; // in "rem2", take nothing
    vectors[48] = 5'b0_1_0__0_0; // in "rem2", take "0"
    vectors[49] = 5'b0_0_1__0_0; // in "rem1", take nothing

    // An idle cycle leaves "rem2" as it is
    vectors[50] = 5'b1_1_0__0_0; // reset
    vectors[51] = 5'b0_1_1__0_0; // in "empty", take "1"
    vectors[52] = 5'b0_1_0__0_0; // in "rem1", take "0"
    vectors[53] = 5'b0_0_0__0_0; // in "rem2", take nothing
    vectors[54] = 5'b0_1_1__0_0; // in "rem2", take "1"
    vectors[55] = 5'b0_0_1__0_0; // in "rem2", take nothing

    // From "rem2", "0" leads to "rem1"
    vectors[56] = 5'b1_1_0__0_0; // reset
    vectors[57] = 5'b0_1_1__0_0; // in "empty", take "1"
    vectors[58] = 5'b0_1_0__0_0; // in "rem1", take "0"
    vectors[59] = 5'b0_1_0__0_0; // in "rem2", take "0"
    vectors[60] = 5'b0_1_0__0_0; // in "rem1", take "0"
    vectors[61] = 5'b0_0_0__0_0; // in "rem2", take nothing

    // From "rem2", "0" leads to "rem1"
    vectors[62] = 5'b1_1_1__0_0; // reset
    vectors[63] = 5'b0_1_1__0_0; // in "empty", take "1"
    vectors[64] = 5'b0_1_0__0_0; // in "rem1", take "0"
    vectors[65] = 5'b0_1_0__0_0; // in "rem2", take "0"
    vectors[66] = 5'b0_1_1__0_0; // in "rem1", take "1"
    vectors[67] = 5'b0_0_0__1_0; // in "rem0", take nothing

    // From "rem2", "1" leads to "rem2"
    vectors[68] = 5'b1_1_0__1_0; // reset
    vectors[69] = 5'b0_1_1__0_0; // in "empty", take "1"
    vectors[70] = 5'b0_1_0__0_0; // in "rem1", take "0"
    vectors[71] = 5'b0_1_1__0_0; // in "rem2", take "1"
    vectors[72] = 5'b0_1_0__0_0; // in "rem2", take "0"
    vectors[73] = 5'b0_0_1__0_0; // in "rem1", take nothing

    // From "rem2", "1" leads to "rem2"
    vectors[74] = 5'b1_1_1__0_0; // reset
    vectors[75] = 5'b0_1_1__0_0; // in "empty", take "1"
    vectors[76] = 5'b0_1_0__0_0; // in "rem1", take "0"
    vectors[77] = 5'b0_1_1__0_0; // in "rem2", take "1"
    vectors[78] = 5'b0_1_1__0_0; // in "rem2", take "1"
    vectors[79] = 5'b0_0_0__0_0; // in "rem2", take nothing

    // A random string, with a reset in the middle of it
    vectors[80] = 5'b1_1_1__0_0; // reset
    vectors[81] = 5'b0_1_0__0_0; // in "empty", take "0"
    vectors[82] = 5'b0_0_1__1_0; // in "rem0", take nothing
    vectors[83] = 5'b0_0_1__1_0; // in "rem0", take nothing
    vectors[84] = 5'b0_0_0__1_0; // in "rem0", take nothing
    vectors[85] = 5'b0_1_0__1_0; // in "rem0", take "0"
    vectors[86] = 5'b0_1_0__1_0; // in "rem0", take "0"
    vectors[87] = 5'b0_0_1__1_0; // in "rem0", take nothing
    vectors[88] = 5'b0_1_1__1_0; // in "rem0", take "1"
    vectors[89] = 5'b0_1_0__0_0; // in "rem1", take "0"
    vectors[90] = 5'b0_1_1__0_0; // in "rem2", take "1"

    // A random string
    vectors[91]  = 5'b1_1_1__0_0; // reset
    vectors[92]  = 5'b0_1_1__0_0; // in "empty", take "1"
    vectors[93]  = 5'b0_1_0__0_0; // in "rem1", take "0"
    vectors[94]  = 5'b0_1_0__0_0; // in "rem2", take "0"
    vectors[95]  = 5'b0_1_0__0_0; // in "rem1", take "0"
    vectors[96]  = 5'b0_0_1__0_0; // in "rem2", take nothing
    vectors[97]  = 5'b0_1_1__0_0; // in "rem2", take "1"
    vectors[98]  = 5'b0_1_1__0_0; // in "rem2", take "1"
    vectors[99]  = 5'b0_1_1__0_0; // in "rem2", take "1"
    vectors[100] = 5'b0_1_1__0_0; // in "rem2", take "1"
    vectors[101] = 5'b0_1_1__0_0; // in "rem2", take "1"
    vectors[102] = 5'b0_1_0__0_0; // in "rem2", take "0"
    vectors[103] = 5'b0_1_0__0_0; // in "rem1", take "0"
    vectors[104] = 5'b0_1_0__0_0; // in "rem2", take "0"
    vectors[105] = 5'b0_0_0__0_0; // in "rem1", take nothing

    // A random string, with a reset in the middle of it
    vectors[106] = 5'b1_1_0__0_0; // reset
    vectors[107] = 5'b0_1_1__0_0; // in "empty", take "1"
    vectors[108] = 5'b0_0_1__0_0; // in "rem1", take nothing
    vectors[109] = 5'b0_0_0__0_0; // in "rem1", take nothing
    vectors[110] = 5'b0_0_0__0_0; // in "rem1", take nothing
    vectors[111] = 5'b0_1_1__0_0; // in "rem1", take "1"
    vectors[112] = 5'b0_1_1__1_0; // in "rem0", take "1"
    vectors[113] = 5'b0_1_1__0_0; // in "rem1", take "1"
    vectors[114] = 5'b0_1_0__1_0; // in "rem0", take "0"
    vectors[115] = 5'b0_1_1__1_0; // in "rem0", take "1"
    vectors[116] = 5'b0_1_0__0_0; // in "rem1", take "0"
    vectors[117] = 5'b0_1_0__0_0; // in "rem2", take "0"
    vectors[118] = 5'b0_1_0__0_0; // in "rem1", take "0"
    vectors[119] = 5'b0_1_1__0_0; // in "rem2", take "1"
    vectors[120] = 5'b0_1_1__0_0; // in "rem2", take "1"
    vectors[121] = 5'b0_1_1__0_0; // in "rem2", take "1"

    // A random string
    vectors[122] = 5'b1_1_1__0_0; // reset
    vectors[123] = 5'b0_0_0__0_0; // in "empty", take nothing
    vectors[124] = 5'b0_1_1__0_0; // in "empty", take "1"
    vectors[125] = 5'b0_1_0__0_0; // in "rem1", take "0"
    vectors[126] = 5'b0_1_1__0_0; // in "rem2", take "1"
    vectors[127] = 5'b0_0_1__0_0; // in "rem2", take nothing
    vectors[128] = 5'b0_1_1__0_0; // in "rem2", take "1"
    vectors[129] = 5'b0_1_1__0_0; // in "rem2", take "1"
    vectors[130] = 5'b0_1_1__0_0; // in "rem2", take "1"
    vectors[131] = 5'b0_0_1__0_0; // in "rem2", take nothing
    vectors[132] = 5'b0_1_1__0_0; // in "rem2", take "1"
    vectors[133] = 5'b0_1_1__0_0; // in "rem2", take "1"
    vectors[134] = 5'b0_1_0__0_0; // in "rem2", take "0"
    vectors[135] = 5'b0_1_0__0_0; // in "rem1", take "0"
    vectors[136] = 5'b0_1_0__0_0; // in "rem2", take "0"
    vectors[137] = 5'b0_1_1__0_0; // in "rem1", take "1"
    vectors[138] = 5'b0_1_0__1_0; // in "rem0", take "0"
    vectors[139] = 5'b0_0_1__1_0; // in "rem0", take nothing

    // A random string, with a reset in the middle of it
    vectors[140] = 5'b1_1_0__1_0; // reset
    vectors[141] = 5'b0_1_1__0_0; // in "empty", take "1"
    vectors[142] = 5'b0_1_0__0_0; // in "rem1", take "0"
    vectors[143] = 5'b0_0_1__0_0; // in "rem2", take nothing
    vectors[144] = 5'b0_1_1__0_0; // in "rem2", take "1"
    vectors[145] = 5'b0_0_1__0_0; // in "rem2", take nothing
    vectors[146] = 5'b0_0_1__0_0; // in "rem2", take nothing
    vectors[147] = 5'b0_1_1__0_0; // in "rem2", take "1"
    vectors[148] = 5'b0_1_0__0_0; // in "rem2", take "0"
    vectors[149] = 5'b0_1_0__0_0; // in "rem1", take "0"
    vectors[150] = 5'b0_1_1__0_0; // in "rem2", take "1"
    vectors[151] = 5'b0_1_1__0_0; // in "rem2", take "1"

    // A random string
    vectors[152] = 5'b1_1_0__0_0; // reset
    vectors[153] = 5'b0_1_1__0_0; // in "empty", take "1"
    vectors[154] = 5'b0_1_1__0_0; // in "rem1", take "1"
    vectors[155] = 5'b0_1_0__1_0; // in "rem0", take "0"
    vectors[156] = 5'b0_1_0__1_0; // in "rem0", take "0"
    vectors[157] = 5'b0_1_1__1_0; // in "rem0", take "1"
    vectors[158] = 5'b0_1_1__0_0; // in "rem1", take "1"
    vectors[159] = 5'b0_0_1__1_0; // in "rem0", take nothing
    vectors[160] = 5'b0_1_1__1_0; // in "rem0", take "1"
    vectors[161] = 5'b0_1_1__0_0; // in "rem1", take "1"
    vectors[162] = 5'b0_1_1__1_0; // in "rem0", take "1"
    vectors[163] = 5'b0_1_1__0_0; // in "rem1", take "1"
    vectors[164] = 5'b0_0_1__1_0; // in "rem0", take nothing
    vectors[165] = 5'b0_1_1__1_0; // in "rem0", take "1"
    vectors[166] = 5'b0_0_1__0_0; // in "rem1", take nothing

    // A random string, with a reset in the middle of it
    vectors[167] = 5'b1_1_1__0_0; // reset
    vectors[168] = 5'b0_1_1__0_0; // in "empty", take "1"
    vectors[169] = 5'b0_1_1__0_0; // in "rem1", take "1"
    vectors[170] = 5'b0_1_1__1_0; // in "rem0", take "1"
    vectors[171] = 5'b0_0_0__0_0; // in "rem1", take nothing
    vectors[172] = 5'b0_1_0__0_0; // in "rem1", take "0"
    vectors[173] = 5'b0_1_0__0_0; // in "rem2", take "0"
    vectors[174] = 5'b0_0_0__0_0; // in "rem1", take nothing
    vectors[175] = 5'b0_1_1__0_0; // in "rem1", take "1"
    vectors[176] = 5'b0_1_0__1_0; // in "rem0", take "0"

    // A random string
    vectors[177] = 5'b1_1_1__1_0; // reset
    vectors[178] = 5'b0_1_1__0_0; // in "empty", take "1"
    vectors[179] = 5'b0_1_0__0_0; // in "rem1", take "0"
    vectors[180] = 5'b0_0_0__0_0; // in "rem2", take nothing
    vectors[181] = 5'b0_1_1__0_0; // in "rem2", take "1"
    vectors[182] = 5'b0_1_1__0_0; // in "rem2", take "1"
    vectors[183] = 5'b0_1_0__0_0; // in "rem2", take "0"
    vectors[184] = 5'b0_1_1__0_0; // in "rem1", take "1"
    vectors[185] = 5'b0_1_0__1_0; // in "rem0", take "0"
    vectors[186] = 5'b0_0_1__1_0; // in "rem0", take nothing
  end

endmodule
