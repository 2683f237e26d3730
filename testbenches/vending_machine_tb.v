// Testbench for vending_machine: 16 strings in 121 cycles, made by fa2hdl.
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

module vending_machine_tb;

  localparam CYCLES = 121;

  reg        clk;
  reg        rst;
  reg        in_valid;
  reg        in_data;
  wire [1:0] out_data;
  wire       trap;

  vending_machine dut (
    .clk      (clk),
    .rst      (rst),
    .in_valid (in_valid),
    .in_data  (in_data),
    .out_data (out_data),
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
    vcd_file = "vending_machine_tb.vcd";
    if ($value$plusargs("vcd=%s", vcd_file) || $test$plusargs("vcd")) begin
      $dumpfile(vcd_file);
      $dumpvars(0, vending_machine_tb);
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
      rst      = row[5];
      in_valid = row[4];
      in_data  = row[3];
      #3 clk = 1'b0;
      #4 compare;
      #1 clk = 1'b1;
      if (row[5]) first = cycle;
    end

    #5;
    if (failed) $display("FAIL: vending_machine differs from the software model in cycle %0d", cycle - 1);
    else        $display("PASS: 16 strings in 121 cycles");
    stop_with(failed);
  end

  // Checks every output against this cycle's row.
  task compare;
    begin
      if (out_data !== row[2:1]) begin
        show_string;
        $display("  out_data: expected %b, actual %b", row[2:1], out_data);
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
        if (vectors[scan][4]) show_input(vectors[scan][3]);
      end
      $write("\", with %0d of its inputs taken", taken_inputs);
      if (row[5]) $write(", during the reset after it");
      else if (in_valid == 0) $write(", in an idle cycle");
      $display(":");
    end
  endtask

  task show_input(input [0:0] shown);
    begin
      if (shown_inputs > 0) $write(" ");
      case (shown)
        1'b0:    $write("nickel");
        1'b1:    $write("dime");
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
  // the two underscores, the expected out_data and trap.
  initial begin
    // The empty string: ""
    vectors[0] = 6'b1_1_0__00_0; // reset
    vectors[1] = 6'b0_0_1__00_0; // in "has0", take nothing

    // An idle cycle leaves "has0" as it is
    vectors[2] = 6'b1_1_0__00_0; // reset
    vectors[3] = 6'b0_0_1__00_0; // in "has0", take nothing
    vectors[4] = 6'b0_1_1__00_0; // in "has0", take "dime"
    vectors[5] = 6'b0_0_1__00_0; // in "has10", take nothing

    // An idle cycle leaves "has5" as it is
    vectors[6]  = 6'b1_1_0__01_0; // reset
    vectors[7]  = 6'b0_1_0__00_0; // in "has0", take "nickel"
    vectors[8]  = 6'b0_0_1__00_0; // in "has5", take nothing
    vectors[9]  = 6'b0_1_1__01_0; // in "has5", take "dime"
    vectors[10] = 6'b0_0_0__00_0; // in "has0", take nothing

    // From "has5", "nickel" leads to "has10"
    vectors[11] = 6'b1_1_0__00_0; // reset
    vectors[12] = 6'b0_1_0__00_0; // in "has0", take "nickel"
    vectors[13] = 6'b0_1_0__00_0; // in "has5", take "nickel"
    vectors[14] = 6'b0_1_1__10_0; // in "has10", take "dime"
    vectors[15] = 6'b0_0_0__00_0; // in "has0", take nothing

    // From "has5", "dime" leads to "has0"
    vectors[16] = 6'b1_1_0__00_0; // reset
    vectors[17] = 6'b0_1_0__00_0; // in "has0", take "nickel"
    vectors[18] = 6'b0_1_1__01_0; // in "has5", take "dime"
    vectors[19] = 6'b0_1_1__00_0; // in "has0", take "dime"
    vectors[20] = 6'b0_0_1__00_0; // in "has10", take nothing

    // An idle cycle leaves "has10" as it is
    vectors[21] = 6'b1_1_0__01_0; // reset
    vectors[22] = 6'b0_1_1__00_0; // in "has0", take "dime"
    vectors[23] = 6'b0_0_1__00_0; // in "has10", take nothing
    vectors[24] = 6'b0_1_1__10_0; // in "has10", take "dime"
    vectors[25] = 6'b0_0_1__00_0; // in "has0", take nothing

    // From "has10", "nickel" leads to "has0"
    vectors[26] = 6'b1_1_0__00_0; // reset
    vectors[27] = 6'b0_1_1__00_0; // in "has0", take "dime"
    vectors[28] = 6'b0_1_0__01_0; // in "has10", take "nickel"
    vectors[29] = 6'b0_1_1__00_0; // in "has0", take "dime"
    vectors[30] = 6'b0_0_1__00_0; // in "has10", take nothing

    // From "has10", "dime" leads to "has0"
    vectors[31] = 6'b1_1_1__10_0; // reset
    vectors[32] = 6'b0_1_1__00_0; // in "has0", take "dime"
    vectors[33] = 6'b0_1_1__10_0; // in "has10", take "dime"
    vectors[34] = 6'b0_1_1__00_0; // in "has0", take "dime"
    vectors[35] = 6'b0_0_1__00_0; // in "has10", take nothing

    // A random string, with a reset in the middle of it
    vectors[36] = 6'b1_1_1__10_0; // reset
    vectors[37] = 6'b0_1_1__00_0; // in "has0", take "dime"
    vectors[38] = 6'b0_1_0__01_0; // in "has10", take "nickel"
    vectors[39] = 6'b0_1_1__00_0; // in "has0", take "dime"
    vectors[40] = 6'b0_0_0__00_0; // in "has10", take nothing
    vectors[41] = 6'b0_1_0__01_0; // in "has10", take "nickel"
    vectors[42] = 6'b0_0_1__00_0; // in "has0", take nothing

    // A random string
    vectors[43] = 6'b1_1_1__00_0; // reset
    vectors[44] = 6'b0_1_1__00_0; // in "has0", take "dime"
    vectors[45] = 6'b0_1_0__01_0; // in "has10", take "nickel"
    vectors[46] = 6'b0_1_1__00_0; // in "has0", take "dime"
    vectors[47] = 6'b0_1_1__10_0; // in "has10", take "dime"
    vectors[48] = 6'b0_1_1__00_0; // in "has0", take "dime"
    vectors[49] = 6'b0_1_0__01_0; // in "has10", take "nickel"
    vectors[50] = 6'b0_0_0__00_0; // in "has0", take nothing
    vectors[51] = 6'b0_1_0__00_0; // in "has0", take "nickel"
    vectors[52] = 6'b0_0_1__00_0; // in "has5", take nothing

    // A random string, with a reset in the middle of it
    vectors[53] = 6'b1_1_0__00_0; // reset
    vectors[54] = 6'b0_1_1__00_0; // in "has0", take "dime"
    vectors[55] = 6'b0_1_1__10_0; // in "has10", take "dime"
    vectors[56] = 6'b0_1_1__00_0; // in "has0", take "dime"
    vectors[57] = 6'b0_1_1__10_0; // in "has10", take "dime"
    vectors[58] = 6'b0_1_1__00_0; // in "has0", take "dime"
    vectors[59] = 6'b0_1_0__01_0; // in "has10", take "nickel"
    vectors[60] = 6'b0_1_0__00_0; // in "has0", take "nickel"
    vectors[61] = 6'b0_1_0__00_0; // in "has5", take "nickel"
    vectors[62] = 6'b0_0_0__00_0; // in "has10", take nothing

    // A random string
    vectors[63] = 6'b1_1_0__01_0; // reset
    vectors[64] = 6'b0_1_0__00_0; // in "has0", take "nickel"
    vectors[65] = 6'b0_0_0__00_0; // in "has5", take nothing
    vectors[66] = 6'b0_0_0__00_0; // in "has5", take nothing
    vectors[67] = 6'b0_1_1__01_0; // in "has5", take "dime"
    vectors[68] = 6'b0_1_1__00_0; // in "has0", take "dime"
    vectors[69] = 6'b0_1_1__10_0; // in "has10", take "dime"
    vectors[70] = 6'b0_1_0__00_0; // in "has0", take "nickel"
    vectors[71] = 6'b0_0_1__00_0; // in "has5", take nothing

    // A random string, with a reset in the middle of it
    vectors[72] = 6'b1_1_0__00_0; // reset
    vectors[73] = 6'b0_1_1__00_0; // in "has0", take "dime"
    vectors[74] = 6'b0_1_1__10_0; // in "has10", take "dime"
    vectors[75] = 6'b0_1_0__00_0; // in "has0", take "nickel"
    vectors[76] = 6'b0_0_0__00_0; // in "has5", take nothing
    vectors[77] = 6'b0_1_1__01_0; // in "has5", take "dime"
    vectors[78] = 6'b0_1_0__00_0; // in "has0", take "nickel"
    vectors[79] = 6'b0_1_1__01_0; // in "has5", take "dime"
    vectors[80] = 6'b0_1_1__00_0; // in "has0", take "dime"
    vectors[81] = 6'b0_1_1__10_0; // in "has10", take "dime"
    vectors[82] = 6'b0_1_0__00_0; // in "has0", take "nickel"
    vectors[83] = 6'b0_1_1__01_0; // in "has5", take "dime"
    vectors[84] = 6'b0_0_1__00_0; // in "has0", take nothing

    // A random string
    vectors[85] = 6'b1_1_0__00_0; // reset
    vectors[86] = 6'b0_1_0__00_0; // in "has0", take "nickel"
    vectors[87] = 6'b0_0_1__00_0; // in "has5", take nothing
    vectors[88] = 6'b0_1_1__01_0; // in "has5", take "dime"
    vectors[89] = 6'b0_1_1__00_0; // in "has0", take "dime"
    vectors[90] = 6'b0_1_0__01_0; // in "has10", take "nickel"
    vectors[91] = 6'b0_1_0__00_0; // in "has0", take "nickel"
    vectors[92] = 6'b0_1_0__00_0; // in "has5", take "nickel"
    vectors[93] = 6'b0_1_0__01_0; // in "has10", take "nickel"
    vectors[94] = 6'b0_0_1__00_0; // in "has0", take nothing
    vectors[95] = 6'b0_1_1__00_0; // in "has0", take "dime"
    vectors[96] = 6'b0_1_1__10_0; // in "has10", take "dime"
    vectors[97] = 6'b0_1_1__00_0; // in "has0", take "dime"
    vectors[98] = 6'b0_0_0__00_0; // in "has10", take nothing

    // A random string, with a reset in the middle of it
    vectors[99]  = 6'b1_1_0__01_0; // reset
    vectors[100] = 6'b0_0_1__00_0; // in "has0", take nothing
    vectors[101] = 6'b0_1_1__00_0; // in "has0", take "dime"
    vectors[102] = 6'b0_0_0__00_0; // in "has10", take nothing
    vectors[103] = 6'b0_1_0__01_0; // in "has10", take "nickel"
    vectors[104] = 6'b0_1_1__00_0; // in "has0", take "dime"
    vectors[105] = 6'b0_1_0__01_0; // in "has10", take "nickel"
    vectors[106] = 6'b0_0_0__00_0; // in "has0", take nothing
    vectors[107] = 6'b0_1_0__00_0; // in "has0", take "nickel"
    vectors[108] = 6'b0_0_0__00_0; // in "has5", take nothing

    // A random string
    vectors[109] = 6'b1_1_0__00_0; // reset
    vectors[110] = 6'b0_1_1__00_0; // in "has0", take "dime"
    vectors[111] = 6'b0_1_0__01_0; // in "has10", take "nickel"
    vectors[112] = 6'b0_0_1__00_0; // in "has0", take nothing
    vectors[113] = 6'b0_1_0__00_0; // in "has0", take "nickel"
    vectors[114] = 6'b0_1_0__00_0; // in "has5", take "nickel"
    vectors[115] = 6'b0_1_0__01_0; // in "has10", take "nickel"
    vectors[116] = 6'b0_1_1__00_0; // in "has0", take "dime"
    vectors[117] = 6'b0_0_0__00_0; // in "has10", take nothing
    vectors[118] = 6'b0_0_1__00_0; // in "has10", take nothing
    vectors[119] = 6'b0_1_0__01_0; // in "has10", take "nickel"
    vectors[120] = 6'b0_0_1__00_0; // in "has0", take nothing
  end

endmodule
