// Testbench for fsm: 27 strings in 125 cycles, made by fa2hdl.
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

  localparam CYCLES = 125;

  reg        clk;
  reg        rst;
  reg  [1:0] in_valid;
  reg  [1:0] in_data;
  wire [3:0] out_data;

  fsm dut (
    .clk      (clk),
    .rst      (rst),
    .in_valid (in_valid),
    .in_data  (in_data),
    .out_data (out_data)
  );

  reg     [8:0]    vectors [0:CYCLES-1]; // the table at the end of this file
  reg     [8:0]    row;                  // the row of this cycle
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
    in_valid = 2'd0;
    in_data  = 2'd0;
    #5 clk = 1'b1;

    for (cycle = 0; cycle < CYCLES && !failed; cycle = cycle + 1) begin
      #2;
      row      = vectors[cycle];
      rst      = row[8];
      in_valid = row[7:6];
      in_data  = row[5:4];
      #3 clk = 1'b0;
      #4 compare;
      #1 clk = 1'b1;
      if (row[8]) first = cycle;
    end

    #5;
    if (failed) $display("FAIL: fsm differs from the software model in cycle %0d", cycle - 1);
    else        $display("PASS: 27 strings in 125 cycles");
    stop_with(failed);
  end

  // Checks every output against this cycle's row.
  task compare;
    begin
      if (out_data !== row[3:0]) begin
        show_string;
        $display("  out_data: expected %b, actual %b", row[3:0], out_data);
      end
    end
  endtask

  // At the first mismatch, says which string is being fed and how far it is.
  task show_string;
    if (!failed) begin
      failed = 1'b1;
      $write("Mismatch in cycle %0d, on the string \"", cycle);
      for (scan = first + 1; scan < CYCLES && !vectors[scan][8]; scan = scan + 1) begin
        if (vectors[scan][6]) show_input(vectors[scan][4]);
        if (vectors[scan][7]) show_input(vectors[scan][5]);
      end
      $write("\", with %0d of its inputs taken", taken_inputs);
      if (row[8]) $write(", during the reset after it");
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
  // the two underscores, the expected out_data.
  initial begin
    // The empty string: ""
    vectors[0] = 9'b1_11_01__0000; // reset
    vectors[1] = 9'b0_00_11__0000; // in "p", take nothing

    // An idle cycle leaves "p" as it is
    vectors[2] = 9'b1_11_00__0000; // reset
    vectors[3] = 9'b0_10_01__0000; // in "p", take "0"
    vectors[4] = 9'b0_00_10__0100; // in "q", take nothing

    // An idle cycle leaves "p" as it is
    vectors[5] = 9'b1_11_10__0101; // reset
    vectors[6] = 9'b0_00_10__0000; // in "p", take nothing
    vectors[7] = 9'b0_01_00__0000; // in "p", take "0"
    vectors[8] = 9'b0_00_00__0101; // in "q", take nothing

    // An idle cycle leaves "q" as it is
    vectors[9]  = 9'b1_11_11__0101; // reset
    vectors[10] = 9'b0_01_10__0000; // in "p", take "0"
    vectors[11] = 9'b0_00_00__0101; // in "q", take nothing

    // An idle cycle leaves "q" as it is
    vectors[12] = 9'b1_11_00__0101; // reset
    vectors[13] = 9'b0_10_00__0000; // in "p", take "0"
    vectors[14] = 9'b0_00_11__0100; // in "q", take nothing
    vectors[15] = 9'b0_00_00__0101; // in "q", take nothing

    // From "q", "0" leads to "r"
    vectors[16] = 9'b1_11_11__0101; // reset
    vectors[17] = 9'b0_11_00__0000; // in "p", take "00"
    vectors[18] = 9'b0_00_10__1001; // in "r", take nothing

    // From "q", "0" leads to "r"
    vectors[19] = 9'b1_11_01__1010; // reset
    vectors[20] = 9'b0_10_00__0000; // in "p", take "0"
    vectors[21] = 9'b0_01_10__0100; // in "q", take "0"
    vectors[22] = 9'b0_00_01__1010; // in "r", take nothing

    // An idle cycle leaves "r" as it is
    vectors[23] = 9'b1_11_11__1010; // reset
    vectors[24] = 9'b0_01_11__0000; // in "p", take "1"
    vectors[25] = 9'b0_00_10__1010; // in "r", take nothing

    // An idle cycle leaves "r" as it is
    vectors[26] = 9'b1_11_00__1010; // reset
    vectors[27] = 9'b0_10_10__0000; // in "p", take "1"
    vectors[28] = 9'b0_00_01__1000; // in "r", take nothing
    vectors[29] = 9'b0_00_01__1010; // in "r", take nothing

    // From "q", "1" leads to "p"
    vectors[30] = 9'b1_11_01__1010; // reset
    vectors[31] = 9'b0_11_10__0000; // in "p", take "01"
    vectors[32] = 9'b0_01_10__0001; // in "p", take "0"
    vectors[33] = 9'b0_00_01__0101; // in "q", take nothing

    // From "q", "1" leads to "p"
    vectors[34] = 9'b1_11_10__0101; // reset
    vectors[35] = 9'b0_10_01__0000; // in "p", take "0"
    vectors[36] = 9'b0_11_01__0100; // in "q", take "10"
    vectors[37] = 9'b0_00_10__0100; // in "q", take nothing

    // From "r", "0" leads to "p"
    vectors[38] = 9'b1_11_00__0101; // reset
    vectors[39] = 9'b0_11_01__0000; // in "p", take "10"
    vectors[40] = 9'b0_01_10__0010; // in "p", take "0"
    vectors[41] = 9'b0_00_01__0101; // in "q", take nothing

    // From "r", "0" leads to "p"
    vectors[42] = 9'b1_11_00__0101; // reset
    vectors[43] = 9'b0_10_10__0000; // in "p", take "1"
    vectors[44] = 9'b0_11_00__1000; // in "r", take "00"
    vectors[45] = 9'b0_00_00__0100; // in "q", take nothing

    // An idle cycle leaves "trap" as it is
    vectors[46] = 9'b1_11_10__0101; // reset
    vectors[47] = 9'b0_11_11__0000; // in "p", take "11"
    vectors[48] = 9'b0_10_00__0010; // in "trap", take "0"
    vectors[49] = 9'b0_00_00__0000; // in "trap", take nothing

    // An idle cycle leaves "trap" as it is
    vectors[50] = 9'b1_11_10__0000; // reset
    vectors[51] = 9'b0_10_10__0000; // in "p", take "1"
    vectors[52] = 9'b0_01_01__1000; // in "r", take "1"
    vectors[53] = 9'b0_01_10__0000; // in "trap", take "0"
    vectors[54] = 9'b0_00_00__0000; // in "trap", take nothing

    // From "trap", "0" leads to "trap"
    vectors[55] = 9'b1_11_01__0000; // reset
    vectors[56] = 9'b0_11_11__0000; // in "p", take "11"
    vectors[57] = 9'b0_11_00__0010; // in "trap", take "00"
    vectors[58] = 9'b0_00_00__0000; // in "trap", take nothing

    // From "trap", "0" leads to "trap"
    vectors[59] = 9'b1_11_00__0000; // reset
    vectors[60] = 9'b0_10_10__0000; // in "p", take "1"
    vectors[61] = 9'b0_11_01__1000; // in "r", take "10"
    vectors[62] = 9'b0_01_00__0000; // in "trap", take "0"
    vectors[63] = 9'b0_00_01__0000; // in "trap", take nothing

    // From "trap", "1" leads to "trap"
    vectors[64] = 9'b1_11_10__0000; // reset
    vectors[65] = 9'b0_11_11__0000; // in "p", take "11"
    vectors[66] = 9'b0_11_01__0010; // in "trap", take "10"
    vectors[67] = 9'b0_00_11__0000; // in "trap", take nothing

    // From "trap", "1" leads to "trap"
    vectors[68] = 9'b1_11_01__0000; // reset
    vectors[69] = 9'b0_10_11__0000; // in "p", take "1"
    vectors[70] = 9'b0_11_11__1000; // in "r", take "11"
    vectors[71] = 9'b0_01_10__0000; // in "trap", take "0"
    vectors[72] = 9'b0_00_00__0000; // in "trap", take nothing

    // A random string, with a reset in the middle of it
    vectors[73] = 9'b1_11_11__0000; // reset
    vectors[74] = 9'b0_01_10__0000; // in "p", take "0"
    vectors[75] = 9'b0_00_01__0101; // in "q", take nothing
    vectors[76] = 9'b0_11_00__0101; // in "q", take "00"
    vectors[77] = 9'b0_10_11__0010; // in "p", take "1"
    vectors[78] = 9'b0_11_10__1000; // in "r", take "01"

    // A random string
    vectors[79] = 9'b1_11_00__1000; // reset
    vectors[80] = 9'b0_11_01__0000; // in "p", take "10"
    vectors[81] = 9'b0_11_00__0010; // in "p", take "00"
    vectors[82] = 9'b0_10_01__1001; // in "r", take "0"
    vectors[83] = 9'b0_11_01__0010; // in "p", take "10"
    vectors[84] = 9'b0_11_01__0010; // in "p", take "10"
    vectors[85] = 9'b0_11_00__0010; // in "p", take "00"
    vectors[86] = 9'b0_01_00__1001; // in "r", take "0"
    vectors[87] = 9'b0_00_01__0000; // in "p", take nothing

    // A random string, with a reset in the middle of it
    vectors[88] = 9'b1_11_01__0000; // reset
    vectors[89] = 9'b0_01_11__0000; // in "p", take "1"
    vectors[90] = 9'b0_00_00__1010; // in "r", take nothing
    vectors[91] = 9'b0_11_10__1010; // in "r", take "01"
    vectors[92] = 9'b0_11_00__1000; // in "r", take "00"
    vectors[93] = 9'b0_11_01__0100; // in "q", take "10"
    vectors[94] = 9'b0_11_00__0100; // in "q", take "00"
    vectors[95] = 9'b0_11_01__0010; // in "p", take "10"
    vectors[96] = 9'b0_01_01__0010; // in "p", take "1"

    // A random string
    vectors[97]  = 9'b1_11_11__1010; // reset
    vectors[98]  = 9'b0_10_10__0000; // in "p", take "1"
    vectors[99]  = 9'b0_11_10__1000; // in "r", take "01"
    vectors[100] = 9'b0_10_01__1000; // in "r", take "0"
    vectors[101] = 9'b0_11_11__0010; // in "p", take "11"
    vectors[102] = 9'b0_10_01__0010; // in "trap", take "0"
    vectors[103] = 9'b0_01_01__0000; // in "trap", take "1"
    vectors[104] = 9'b0_00_10__0000; // in "trap", take nothing

    // A random string, with a reset in the middle of it
    vectors[105] = 9'b1_11_01__0000; // reset
    vectors[106] = 9'b0_10_00__0000; // in "p", take "0"
    vectors[107] = 9'b0_10_11__0100; // in "q", take "1"
    vectors[108] = 9'b0_11_11__0001; // in "p", take "11"
    vectors[109] = 9'b0_01_01__0010; // in "trap", take "1"

    // A random string
    vectors[110] = 9'b1_11_01__0000; // reset
    vectors[111] = 9'b0_10_11__0000; // in "p", take "1"
    vectors[112] = 9'b0_00_11__1000; // in "r", take nothing
    vectors[113] = 9'b0_11_00__1010; // in "r", take "00"
    vectors[114] = 9'b0_11_00__0100; // in "q", take "00"
    vectors[115] = 9'b0_00_10__0010; // in "p", take nothing

    // A random string, with a reset in the middle of it
    vectors[116] = 9'b1_11_11__0000; // reset
    vectors[117] = 9'b0_11_11__0000; // in "p", take "11"
    vectors[118] = 9'b0_11_10__0010; // in "trap", take "01"

    // A random string
    vectors[119] = 9'b1_11_11__0000; // reset
    vectors[120] = 9'b0_01_01__0000; // in "p", take "1"
    vectors[121] = 9'b0_10_01__1010; // in "r", take "0"
    vectors[122] = 9'b0_11_10__0010; // in "p", take "01"
    vectors[123] = 9'b0_11_01__0001; // in "p", take "10"
    vectors[124] = 9'b0_00_10__0010; // in "p", take nothing
  end

endmodule
