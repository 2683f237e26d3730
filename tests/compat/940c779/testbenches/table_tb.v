// Testbench for fsm: 13 strings in 103 cycles, made by fa2hdl.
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

module fsm_tb;

  localparam CYCLES = 103;

  reg        clk;
  reg        rst_n;
  reg  [1:0] in_data;
  wire [1:0] out_data;

  fsm dut (
    .clk      (clk),
    .rst_n    (rst_n),
    .in_data  (in_data),
    .out_data (out_data)
  );

  reg     [4:0]    vectors [0:CYCLES-1]; // the table at the end of this file
  reg     [4:0]    row;                  // the row of this cycle
  reg     [1:0]    care [0:CYCLES-1];    // the output bits that count
  reg     [1:0]    mask;                 // those of this cycle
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
    clk     = 1'b0;
    rst_n   = 1'b0;
    in_data = 2'd0;
    #5 clk = 1'b1;

    for (cycle = 0; cycle < CYCLES && !failed; cycle = cycle + 1) begin
      #2;
      row     = vectors[cycle];
      mask    = care[cycle];
      rst_n   = !row[4];
      in_data = row[3:2];
      #3 clk = 1'b0;
      #4 compare;
      #1 clk = 1'b1;
      if (row[4]) first = cycle;
    end

    #5;
    if (failed) $display("FAIL: fsm differs from the software model in cycle %0d", cycle - 1);
    else        $display("PASS: 13 strings in 103 cycles");
    stop_with(failed);
  end

  // Checks every output against this cycle's row.
  task compare;
    begin
      if ((out_data & mask[1:0]) !== row[1:0]) begin
        show_string;
        $display("  out_data: expected %b, actual %b (the bits that count: %b)", row[1:0], out_data, mask[1:0]);
      end
    end
  endtask

  // At the first mismatch, says which string is being fed and how far it is.
  task show_string;
    if (!failed) begin
      failed = 1'b1;
      $write("Mismatch in cycle %0d, on the string \"", cycle);
      for (scan = first + 1; scan < CYCLES && !vectors[scan][4]; scan = scan + 1) begin
        // The last cycle before a restart is there to show the outputs; its input is no part of the string.
        if (scan <= cycle || (scan + 1 < CYCLES && !vectors[scan + 1][4])) show_input(vectors[scan][3:2]);
      end
      $write("\", with %0d of its inputs taken", taken_inputs);
      if (row[4]) $write(", during the reset after it");
      $display(":");
    end
  endtask

  task show_input(input [1:0] shown);
    begin
      if (shown_inputs > 0) $write(" ");
      $write("%b", shown[1:0]);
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

  // A row for each clock cycle: a 1 to reset, in_data; then, after the two
  // underscores, the expected out_data. Where `care` is given, a 0 in it marks
  // an output bit that may have any value.
  integer place;
  initial begin
    for (place = 0; place < CYCLES; place = place + 1)
      care[place] = {2{1'b1}};

    // The empty string: ""
    vectors[0] = 5'b1_10__00; care[0] = 2'b10; // reset
    vectors[1] = 5'b0_01__00; care[1] = 2'b00; // in "s0", take "01"

    // The outputs of "s0" on "00"
    vectors[2] = 5'b1_01__00; care[2] = 2'b00; // reset
    vectors[3] = 5'b0_00__11;                  // in "s0", take "00"
    vectors[4] = 5'b0_01__00; care[4] = 2'b00; // after a don't-care

    // From "s0", "11" leads to "s1"
    vectors[5] = 5'b1_00__00; care[5] = 2'b00; // reset
    vectors[6] = 5'b0_11__00; care[6] = 2'b10; // in "s0", take "11"
    vectors[7] = 5'b0_11__10;                  // in "s1", take "11"
    vectors[8] = 5'b0_00__11;                  // in "s0", take "00"

    // From "s1", "01" leads to "s0"
    vectors[9]  = 5'b1_10__00; care[9] = 2'b00;  // reset
    vectors[10] = 5'b0_10__00; care[10] = 2'b10; // in "s0", take "10"
    vectors[11] = 5'b0_01__10;                   // in "s1", take "01"
    vectors[12] = 5'b0_11__00; care[12] = 2'b10; // in "s0", take "11"
    vectors[13] = 5'b0_10__00; care[13] = 2'b00; // in "s1", take "10"

    // From "s1", "11" leads to "s0"
    vectors[14] = 5'b1_01__00; care[14] = 2'b00; // reset
    vectors[15] = 5'b0_10__00; care[15] = 2'b10; // in "s0", take "10"
    vectors[16] = 5'b0_11__10;                   // in "s1", take "11"
    vectors[17] = 5'b0_11__00; care[17] = 2'b10; // in "s0", take "11"
    vectors[18] = 5'b0_00__00; care[18] = 2'b00; // in "s1", take "00"

    // A random string, with a reset in the middle of it
    vectors[19] = 5'b1_11__00; care[19] = 2'b00; // reset
    vectors[20] = 5'b0_10__00; care[20] = 2'b10; // in "s0", take "10"
    vectors[21] = 5'b0_11__10;                   // in "s1", take "11"
    vectors[22] = 5'b0_11__00; care[22] = 2'b10; // in "s0", take "11"
    vectors[23] = 5'b0_11__10;                   // in "s1", take "11"
    vectors[24] = 5'b0_10__00; care[24] = 2'b10; // in "s0", take "10"
    vectors[25] = 5'b0_01__10;                   // in "s1", take "01"

    // A random string
    vectors[26] = 5'b1_10__00; care[26] = 2'b10; // reset
    vectors[27] = 5'b0_11__00; care[27] = 2'b10; // in "s0", take "11"
    vectors[28] = 5'b0_11__10;                   // in "s1", take "11"
    vectors[29] = 5'b0_11__00; care[29] = 2'b10; // in "s0", take "11"
    vectors[30] = 5'b0_11__10;                   // in "s1", take "11"
    vectors[31] = 5'b0_11__00; care[31] = 2'b10; // in "s0", take "11"
    vectors[32] = 5'b0_11__10;                   // in "s1", take "11"
    vectors[33] = 5'b0_10__00; care[33] = 2'b10; // in "s0", take "10"
    vectors[34] = 5'b0_01__10;                   // in "s1", take "01"
    vectors[35] = 5'b0_10__00; care[35] = 2'b10; // in "s0", take "10"
    vectors[36] = 5'b0_00__00; care[36] = 2'b00; // in "s1", take "00"

    // A random string, with a reset in the middle of it
    vectors[37] = 5'b1_10__00; care[37] = 2'b00; // reset
    vectors[38] = 5'b0_11__00; care[38] = 2'b10; // in "s0", take "11"
    vectors[39] = 5'b0_01__10;                   // in "s1", take "01"
    vectors[40] = 5'b0_10__00; care[40] = 2'b10; // in "s0", take "10"
    vectors[41] = 5'b0_01__10;                   // in "s1", take "01"
    vectors[42] = 5'b0_10__00; care[42] = 2'b10; // in "s0", take "10"
    vectors[43] = 5'b0_01__10;                   // in "s1", take "01"
    vectors[44] = 5'b0_10__00; care[44] = 2'b10; // in "s0", take "10"
    vectors[45] = 5'b0_11__10;                   // in "s1", take "11"

    // A random string
    vectors[46] = 5'b1_11__00; care[46] = 2'b10; // reset
    vectors[47] = 5'b0_11__00; care[47] = 2'b10; // in "s0", take "11"
    vectors[48] = 5'b0_11__10;                   // in "s1", take "11"
    vectors[49] = 5'b0_10__00; care[49] = 2'b10; // in "s0", take "10"
    vectors[50] = 5'b0_01__10;                   // in "s1", take "01"
    vectors[51] = 5'b0_10__00; care[51] = 2'b10; // in "s0", take "10"
    vectors[52] = 5'b0_01__10;                   // in "s1", take "01"
    vectors[53] = 5'b0_11__00; care[53] = 2'b10; // in "s0", take "11"
    vectors[54] = 5'b0_11__10;                   // in "s1", take "11"
    vectors[55] = 5'b0_11__00; care[55] = 2'b10; // in "s0", take "11"
    vectors[56] = 5'b0_01__10;                   // in "s1", take "01"
    vectors[57] = 5'b0_11__00; care[57] = 2'b10; // in "s0", take "11"
    vectors[58] = 5'b0_11__10;                   // in "s1", take "11"
    vectors[59] = 5'b0_00__11;                   // in "s0", take "00"

    // A random string, with a reset in the middle of it
    vectors[60] = 5'b1_10__00; care[60] = 2'b00; // reset
    vectors[61] = 5'b0_10__00; care[61] = 2'b10; // in "s0", take "10"
    vectors[62] = 5'b0_11__10;                   // in "s1", take "11"
    vectors[63] = 5'b0_10__00; care[63] = 2'b10; // in "s0", take "10"
    vectors[64] = 5'b0_01__10;                   // in "s1", take "01"
    vectors[65] = 5'b0_10__00; care[65] = 2'b10; // in "s0", take "10"
    vectors[66] = 5'b0_11__10;                   // in "s1", take "11"
    vectors[67] = 5'b0_11__00; care[67] = 2'b10; // in "s0", take "11"

    // A random string
    vectors[68] = 5'b1_11__10;                   // reset
    vectors[69] = 5'b0_11__00; care[69] = 2'b10; // in "s0", take "11"
    vectors[70] = 5'b0_11__10;                   // in "s1", take "11"
    vectors[71] = 5'b0_11__00; care[71] = 2'b10; // in "s0", take "11"
    vectors[72] = 5'b0_01__10;                   // in "s1", take "01"
    vectors[73] = 5'b0_10__00; care[73] = 2'b10; // in "s0", take "10"
    vectors[74] = 5'b0_01__10;                   // in "s1", take "01"
    vectors[75] = 5'b0_11__00; care[75] = 2'b10; // in "s0", take "11"
    vectors[76] = 5'b0_11__10;                   // in "s1", take "11"
    vectors[77] = 5'b0_11__00; care[77] = 2'b10; // in "s0", take "11"
    vectors[78] = 5'b0_01__10;                   // in "s1", take "01"
    vectors[79] = 5'b0_10__00; care[79] = 2'b10; // in "s0", take "10"
    vectors[80] = 5'b0_00__00; care[80] = 2'b00; // in "s1", take "00"

    // A random string, with a reset in the middle of it
    vectors[81] = 5'b1_01__00; care[81] = 2'b00; // reset
    vectors[82] = 5'b0_11__00; care[82] = 2'b10; // in "s0", take "11"
    vectors[83] = 5'b0_01__10;                   // in "s1", take "01"
    vectors[84] = 5'b0_10__00; care[84] = 2'b10; // in "s0", take "10"
    vectors[85] = 5'b0_11__10;                   // in "s1", take "11"
    vectors[86] = 5'b0_11__00; care[86] = 2'b10; // in "s0", take "11"
    vectors[87] = 5'b0_11__10;                   // in "s1", take "11"
    vectors[88] = 5'b0_10__00; care[88] = 2'b10; // in "s0", take "10"
    vectors[89] = 5'b0_11__10;                   // in "s1", take "11"
    vectors[90] = 5'b0_11__00; care[90] = 2'b10; // in "s0", take "11"
    vectors[91] = 5'b0_11__10;                   // in "s1", take "11"

    // A random string
    vectors[92]  = 5'b1_10__00; care[92] = 2'b10;  // reset
    vectors[93]  = 5'b0_11__00; care[93] = 2'b10;  // in "s0", take "11"
    vectors[94]  = 5'b0_11__10;                    // in "s1", take "11"
    vectors[95]  = 5'b0_11__00; care[95] = 2'b10;  // in "s0", take "11"
    vectors[96]  = 5'b0_11__10;                    // in "s1", take "11"
    vectors[97]  = 5'b0_11__00; care[97] = 2'b10;  // in "s0", take "11"
    vectors[98]  = 5'b0_11__10;                    // in "s1", take "11"
    vectors[99]  = 5'b0_11__00; care[99] = 2'b10;  // in "s0", take "11"
    vectors[100] = 5'b0_01__10;                    // in "s1", take "01"
    vectors[101] = 5'b0_11__00; care[101] = 2'b10; // in "s0", take "11"
    vectors[102] = 5'b0_11__10;                    // in "s1", take "11"
  end

endmodule
