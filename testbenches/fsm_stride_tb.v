// Testbench for fsm_stride: 39 strings in 200 cycles, made by fa2hdl.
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

module fsm_stride_tb;

  localparam CYCLES = 200;

  reg        clk;
  reg        rst;
  reg  [1:0] in_valid;
  reg  [1:0] in_data;
  wire [1:0] accept;
  wire       trap;

  fsm_stride dut (
    .clk      (clk),
    .rst      (rst),
    .in_valid (in_valid),
    .in_data  (in_data),
    .accept   (accept),
    .trap     (trap)
  );

  reg     [7:0]    vectors [0:CYCLES-1]; // the table at the end of this file
  reg     [7:0]    row;                  // the row of this cycle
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
    vcd_file = "fsm_stride_tb.vcd";
    if ($value$plusargs("vcd=%s", vcd_file) || $test$plusargs("vcd")) begin
      $dumpfile(vcd_file);
      $dumpvars(0, fsm_stride_tb);
    end

    // Nothing is known at power-up, so one reset goes unchecked.
    clk      = 1'b0;
    rst      = 1'b1;
    in_valid = 2'd0;
    in_data  = 2'd0;
    #5 clk = 1'b1;

    for (cycle = 0; cycle < CYCLES && !failed; cycle = cycle + 1) begin
      #2;
      row      = vectors[cycle];
      rst      = row[7];
      in_valid = row[6:5];
      in_data  = row[4:3];
      #3 clk = 1'b0;
      #4 compare;
      #1 clk = 1'b1;
      if (row[7]) first = cycle;
    end

    #5;
    if (failed) $display("FAIL: fsm_stride differs from the software model in cycle %0d", cycle - 1);
    else        $display("PASS: 39 strings in 200 cycles");
    stop_with(failed);
  end

  // Checks every output against this cycle's row.
  task compare;
    begin
      if (accept !== row[2:1]) begin
        show_string;
        $display("  accept: expected %b, actual %b", row[2:1], accept);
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
      for (scan = first + 1; scan < CYCLES && !vectors[scan][7]; scan = scan + 1) begin
        if (vectors[scan][5]) show_input(vectors[scan][3]);
        if (vectors[scan][6]) show_input(vectors[scan][4]);
      end
      $write("\", with %0d of its inputs taken", taken_inputs);
      if (row[7]) $write(", during the reset after it");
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
    vectors[0] = 8'b1_11_11__00_0; // reset
    vectors[1] = 8'b0_00_11__00_0; // in "idle", take nothing

    // A shortest accepted string: "101"
    vectors[2] = 8'b1_11_01__00_0; // reset
    vectors[3] = 8'b0_11_01__00_0; // in "idle", take "10"
    vectors[4] = 8'b0_01_01__00_0; // in "got10", take "1"
    vectors[5] = 8'b0_00_10__11_0; // in "got101", take nothing

    // A shortest rejected string: "0"
    vectors[6] = 8'b1_11_00__11_0; // reset
    vectors[7] = 8'b0_01_00__00_0; // in "idle", take "0"
    vectors[8] = 8'b0_00_01__00_0; // in "idle", take nothing

    // An idle cycle leaves "idle" as it is
    vectors[9]  = 8'b1_11_01__00_0; // reset
    vectors[10] = 8'b0_10_11__00_0; // in "idle", take "1"
    vectors[11] = 8'b0_00_10__00_0; // in "got1", take nothing

    // An idle cycle leaves "idle" as it is
    vectors[12] = 8'b1_11_10__00_0; // reset
    vectors[13] = 8'b0_00_10__00_0; // in "idle", take nothing
    vectors[14] = 8'b0_01_11__00_0; // in "idle", take "1"
    vectors[15] = 8'b0_00_01__00_0; // in "got1", take nothing

    // From "idle", "0" leads to "idle"
    vectors[16] = 8'b1_11_01__00_0; // reset
    vectors[17] = 8'b0_11_10__00_0; // in "idle", take "01"
    vectors[18] = 8'b0_00_10__00_0; // in "got1", take nothing

    // From "idle", "0" leads to "idle"
    vectors[19] = 8'b1_11_11__00_0; // reset
    vectors[20] = 8'b0_10_01__00_0; // in "idle", take "0"
    vectors[21] = 8'b0_01_01__00_0; // in "idle", take "1"
    vectors[22] = 8'b0_00_01__00_0; // in "got1", take nothing

    // An idle cycle leaves "idle" as it is
    vectors[23] = 8'b1_11_10__00_0; // reset
    vectors[24] = 8'b0_10_01__00_0; // in "idle", take "0"
    vectors[25] = 8'b0_01_11__00_0; // in "idle", take "1"
    vectors[26] = 8'b0_00_00__00_0; // in "got1", take nothing

    // An idle cycle leaves "idle" as it is
    vectors[27] = 8'b1_11_11__00_0; // reset
    vectors[28] = 8'b0_00_11__00_0; // in "idle", take nothing
    vectors[29] = 8'b0_11_10__00_0; // in "idle", take "01"
    vectors[30] = 8'b0_00_10__00_0; // in "got1", take nothing

    // From "idle", "0" leads to "idle"
    vectors[31] = 8'b1_11_01__00_0; // reset
    vectors[32] = 8'b0_11_00__00_0; // in "idle", take "00"
    vectors[33] = 8'b0_01_01__00_0; // in "idle", take "1"
    vectors[34] = 8'b0_00_10__00_0; // in "got1", take nothing

    // From "idle", "0" leads to "idle"
    vectors[35] = 8'b1_11_01__00_0; // reset
    vectors[36] = 8'b0_10_00__00_0; // in "idle", take "0"
    vectors[37] = 8'b0_11_10__00_0; // in "idle", take "01"
    vectors[38] = 8'b0_00_10__00_0; // in "got1", take nothing

    // An idle cycle leaves "got1" as it is
    vectors[39] = 8'b1_11_11__00_0; // reset
    vectors[40] = 8'b0_01_01__00_0; // in "idle", take "1"
    vectors[41] = 8'b0_11_10__00_0; // in "got1", take "01"
    vectors[42] = 8'b0_00_11__10_0; // in "got101", take nothing

    // An idle cycle leaves "got1" as it is
    vectors[43] = 8'b1_11_00__11_0; // reset
    vectors[44] = 8'b0_10_10__00_0; // in "idle", take "1"
    vectors[45] = 8'b0_10_00__00_0; // in "got1", take "0"
    vectors[46] = 8'b0_01_01__00_0; // in "got10", take "1"
    vectors[47] = 8'b0_00_00__11_0; // in "got101", take nothing

    // An idle cycle leaves "got10" as it is
    vectors[48] = 8'b1_11_11__11_0; // reset
    vectors[49] = 8'b0_11_01__00_0; // in "idle", take "10"
    vectors[50] = 8'b0_10_11__00_0; // in "got10", take "1"
    vectors[51] = 8'b0_00_11__10_0; // in "got101", take nothing

    // An idle cycle leaves "got10" as it is
    vectors[52] = 8'b1_11_01__11_0; // reset
    vectors[53] = 8'b0_10_11__00_0; // in "idle", take "1"
    vectors[54] = 8'b0_01_10__00_0; // in "got1", take "0"
    vectors[55] = 8'b0_01_01__00_0; // in "got10", take "1"
    vectors[56] = 8'b0_00_11__11_0; // in "got101", take nothing

    // From "got1", "0" leads to "got10"
    vectors[57] = 8'b1_11_11__11_0; // reset
    vectors[58] = 8'b0_11_01__00_0; // in "idle", take "10"
    vectors[59] = 8'b0_11_10__00_0; // in "got10", take "01"
    vectors[60] = 8'b0_00_11__00_0; // in "got1", take nothing

    // From "got1", "0" leads to "got10"
    vectors[61] = 8'b1_11_10__00_0; // reset
    vectors[62] = 8'b0_10_10__00_0; // in "idle", take "1"
    vectors[63] = 8'b0_11_00__00_0; // in "got1", take "00"
    vectors[64] = 8'b0_01_11__00_0; // in "idle", take "1"
    vectors[65] = 8'b0_00_01__00_0; // in "got1", take nothing

    // From "got1", "1" leads to "got1"
    vectors[66] = 8'b1_11_10__00_0; // reset
    vectors[67] = 8'b0_11_11__00_0; // in "idle", take "11"
    vectors[68] = 8'b0_11_10__00_0; // in "got1", take "01"
    vectors[69] = 8'b0_00_00__10_0; // in "got101", take nothing

    // From "got1", "1" leads to "got1"
    vectors[70] = 8'b1_11_01__11_0; // reset
    vectors[71] = 8'b0_10_10__00_0; // in "idle", take "1"
    vectors[72] = 8'b0_11_01__00_0; // in "got1", take "10"
    vectors[73] = 8'b0_01_01__00_0; // in "got10", take "1"
    vectors[74] = 8'b0_00_10__11_0; // in "got101", take nothing

    // An idle cycle leaves "got10" as it is
    vectors[75] = 8'b1_11_01__11_0; // reset
    vectors[76] = 8'b0_11_01__00_0; // in "idle", take "10"
    vectors[77] = 8'b0_10_01__00_0; // in "got10", take "0"
    vectors[78] = 8'b0_01_01__00_0; // in "idle", take "1"
    vectors[79] = 8'b0_00_11__00_0; // in "got1", take nothing

    // An idle cycle leaves "got10" as it is
    vectors[80] = 8'b1_11_10__00_0; // reset
    vectors[81] = 8'b0_10_10__00_0; // in "idle", take "1"
    vectors[82] = 8'b0_01_10__00_0; // in "got1", take "0"
    vectors[83] = 8'b0_11_10__00_0; // in "got10", take "01"
    vectors[84] = 8'b0_00_01__00_0; // in "got1", take nothing

    // From "got10", "0" leads to "idle"
    vectors[85] = 8'b1_11_01__00_0; // reset
    vectors[86] = 8'b0_11_01__00_0; // in "idle", take "10"
    vectors[87] = 8'b0_11_00__00_0; // in "got10", take "00"
    vectors[88] = 8'b0_01_11__00_0; // in "idle", take "1"
    vectors[89] = 8'b0_00_00__00_0; // in "got1", take nothing

    // From "got10", "0" leads to "idle"
    vectors[90] = 8'b1_11_01__00_0; // reset
    vectors[91] = 8'b0_10_10__00_0; // in "idle", take "1"
    vectors[92] = 8'b0_11_00__00_0; // in "got1", take "00"
    vectors[93] = 8'b0_11_10__00_0; // in "idle", take "01"
    vectors[94] = 8'b0_00_01__00_0; // in "got1", take nothing

    // From "got101", "0" leads to "got10"
    vectors[95] = 8'b1_11_01__00_0; // reset
    vectors[96] = 8'b0_11_01__00_0; // in "idle", take "10"
    vectors[97] = 8'b0_11_01__00_0; // in "got10", take "10"
    vectors[98] = 8'b0_01_11__01_0; // in "got10", take "1"
    vectors[99] = 8'b0_00_11__11_0; // in "got101", take nothing

    // From "got101", "0" leads to "got10"
    vectors[100] = 8'b1_11_00__11_0; // reset
    vectors[101] = 8'b0_10_11__00_0; // in "idle", take "1"
    vectors[102] = 8'b0_11_10__00_0; // in "got1", take "01"
    vectors[103] = 8'b0_11_10__10_0; // in "got101", take "01"
    vectors[104] = 8'b0_00_00__10_0; // in "got101", take nothing

    // An idle cycle leaves "got101" as it is
    vectors[105] = 8'b1_11_11__11_0; // reset
    vectors[106] = 8'b0_11_01__00_0; // in "idle", take "10"
    vectors[107] = 8'b0_01_11__00_0; // in "got10", take "1"
    vectors[108] = 8'b0_11_10__11_0; // in "got101", take "01"
    vectors[109] = 8'b0_00_10__10_0; // in "got101", take nothing

    // An idle cycle leaves "got101" as it is
    vectors[110] = 8'b1_11_10__11_0; // reset
    vectors[111] = 8'b0_10_10__00_0; // in "idle", take "1"
    vectors[112] = 8'b0_11_10__00_0; // in "got1", take "01"
    vectors[113] = 8'b0_10_01__10_0; // in "got101", take "0"
    vectors[114] = 8'b0_01_11__01_0; // in "got10", take "1"
    vectors[115] = 8'b0_00_11__11_0; // in "got101", take nothing

    // From "got101", "0" leads to "got10"
    vectors[116] = 8'b1_11_00__11_0; // reset
    vectors[117] = 8'b0_11_01__00_0; // in "idle", take "10"
    vectors[118] = 8'b0_11_01__00_0; // in "got10", take "10"
    vectors[119] = 8'b0_11_10__01_0; // in "got10", take "01"
    vectors[120] = 8'b0_00_11__00_0; // in "got1", take nothing

    // From "got101", "0" leads to "got10"
    vectors[121] = 8'b1_11_11__00_0; // reset
    vectors[122] = 8'b0_10_10__00_0; // in "idle", take "1"
    vectors[123] = 8'b0_11_10__00_0; // in "got1", take "01"
    vectors[124] = 8'b0_11_00__10_0; // in "got101", take "00"
    vectors[125] = 8'b0_01_01__00_0; // in "idle", take "1"
    vectors[126] = 8'b0_00_10__00_0; // in "got1", take nothing

    // From "got101", "1" leads to "got1"
    vectors[127] = 8'b1_11_01__00_0; // reset
    vectors[128] = 8'b0_11_01__00_0; // in "idle", take "10"
    vectors[129] = 8'b0_11_11__00_0; // in "got10", take "11"
    vectors[130] = 8'b0_11_10__01_0; // in "got1", take "01"
    vectors[131] = 8'b0_00_11__10_0; // in "got101", take nothing

    // From "got101", "1" leads to "got1"
    vectors[132] = 8'b1_11_01__11_0; // reset
    vectors[133] = 8'b0_10_11__00_0; // in "idle", take "1"
    vectors[134] = 8'b0_11_10__00_0; // in "got1", take "01"
    vectors[135] = 8'b0_11_01__10_0; // in "got101", take "10"
    vectors[136] = 8'b0_01_01__00_0; // in "got10", take "1"
    vectors[137] = 8'b0_00_00__11_0; // in "got101", take nothing

    // A random string, with a reset in the middle of it
    vectors[138] = 8'b1_11_00__11_0; // reset
    vectors[139] = 8'b0_01_10__00_0; // in "idle", take "0"
    vectors[140] = 8'b0_00_01__00_0; // in "idle", take nothing
    vectors[141] = 8'b0_11_00__00_0; // in "idle", take "00"
    vectors[142] = 8'b0_10_11__00_0; // in "idle", take "1"
    vectors[143] = 8'b0_11_10__00_0; // in "got1", take "01"

    // A random string
    vectors[144] = 8'b1_11_10__10_0; // reset
    vectors[145] = 8'b0_11_01__00_0; // in "idle", take "10"
    vectors[146] = 8'b0_11_00__00_0; // in "got10", take "00"
    vectors[147] = 8'b0_10_11__00_0; // in "idle", take "1"
    vectors[148] = 8'b0_11_11__00_0; // in "got1", take "11"
    vectors[149] = 8'b0_11_11__00_0; // in "got1", take "11"
    vectors[150] = 8'b0_11_00__00_0; // in "got1", take "00"
    vectors[151] = 8'b0_01_00__00_0; // in "idle", take "0"
    vectors[152] = 8'b0_00_00__00_0; // in "idle", take nothing

    // A random string, with a reset in the middle of it
    vectors[153] = 8'b1_11_00__00_0; // reset
    vectors[154] = 8'b0_01_11__00_0; // in "idle", take "1"
    vectors[155] = 8'b0_00_00__00_0; // in "got1", take nothing
    vectors[156] = 8'b0_11_11__00_0; // in "got1", take "11"
    vectors[157] = 8'b0_11_01__00_0; // in "got1", take "10"
    vectors[158] = 8'b0_11_01__00_0; // in "got10", take "10"
    vectors[159] = 8'b0_11_00__01_0; // in "got10", take "00"
    vectors[160] = 8'b0_11_11__00_0; // in "idle", take "11"
    vectors[161] = 8'b0_01_01__00_0; // in "got1", take "1"

    // A random string
    vectors[162] = 8'b1_11_10__00_0; // reset
    vectors[163] = 8'b0_10_10__00_0; // in "idle", take "1"
    vectors[164] = 8'b0_11_10__00_0; // in "got1", take "01"
    vectors[165] = 8'b0_10_11__10_0; // in "got101", take "1"
    vectors[166] = 8'b0_11_11__01_0; // in "got1", take "11"
    vectors[167] = 8'b0_10_11__00_0; // in "got1", take "1"
    vectors[168] = 8'b0_11_01__00_0; // in "got1", take "10"
    vectors[169] = 8'b0_11_00__00_0; // in "got10", take "00"
    vectors[170] = 8'b0_11_01__00_0; // in "idle", take "10"
    vectors[171] = 8'b0_00_00__00_0; // in "got10", take nothing

    // A random string, with a reset in the middle of it
    vectors[172] = 8'b1_11_11__00_0; // reset
    vectors[173] = 8'b0_11_01__00_0; // in "idle", take "10"
    vectors[174] = 8'b0_10_11__00_0; // in "got10", take "1"
    vectors[175] = 8'b0_00_11__10_0; // in "got101", take nothing
    vectors[176] = 8'b0_11_01__11_0; // in "got101", take "10"
    vectors[177] = 8'b0_11_10__00_0; // in "got10", take "01"
    vectors[178] = 8'b0_01_01__00_0; // in "got1", take "1"

    // A random string
    vectors[179] = 8'b1_11_01__00_0; // reset
    vectors[180] = 8'b0_11_11__00_0; // in "idle", take "11"
    vectors[181] = 8'b0_11_00__00_0; // in "got1", take "00"
    vectors[182] = 8'b0_11_11__00_0; // in "idle", take "11"
    vectors[183] = 8'b0_10_11__00_0; // in "got1", take "1"
    vectors[184] = 8'b0_11_11__00_0; // in "got1", take "11"
    vectors[185] = 8'b0_01_11__00_0; // in "got1", take "1"
    vectors[186] = 8'b0_01_01__00_0; // in "got1", take "1"
    vectors[187] = 8'b0_00_11__00_0; // in "got1", take nothing

    // A random string, with a reset in the middle of it
    vectors[188] = 8'b1_11_10__00_0; // reset
    vectors[189] = 8'b0_11_11__00_0; // in "idle", take "11"
    vectors[190] = 8'b0_01_01__00_0; // in "got1", take "1"
    vectors[191] = 8'b0_11_00__00_0; // in "got1", take "00"
    vectors[192] = 8'b0_10_10__00_0; // in "idle", take "1"
    vectors[193] = 8'b0_01_10__00_0; // in "got1", take "0"

    // A random string
    vectors[194] = 8'b1_11_11__00_0; // reset
    vectors[195] = 8'b0_11_01__00_0; // in "idle", take "10"
    vectors[196] = 8'b0_10_10__00_0; // in "got10", take "1"
    vectors[197] = 8'b0_11_01__10_0; // in "got101", take "10"
    vectors[198] = 8'b0_11_01__00_0; // in "got10", take "10"
    vectors[199] = 8'b0_00_00__01_0; // in "got10", take nothing
  end

endmodule
