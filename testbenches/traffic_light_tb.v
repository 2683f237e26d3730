// Testbench for traffic_light: 22 strings in 171 cycles, made by fa2hdl.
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

module traffic_light_tb;

  localparam CYCLES = 171;

  reg        clk;
  reg        rst_n;
  reg        car;
  reg        timer;
  wire [2:0] main_ryg;
  wire [2:0] side_ryg;

  traffic_light dut (
    .clk      (clk),
    .rst_n    (rst_n),
    .car      (car),
    .timer    (timer),
    .main_ryg (main_ryg),
    .side_ryg (side_ryg)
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
    vcd_file = "traffic_light_tb.vcd";
    if ($value$plusargs("vcd=%s", vcd_file) || $test$plusargs("vcd")) begin
      $dumpfile(vcd_file);
      $dumpvars(0, traffic_light_tb);
    end

    // Nothing is known at power-up, so one reset goes unchecked.
    clk   = 1'b0;
    rst_n = 1'b0;
    car   = 1'd0;
    timer = 1'd0;
    #5 clk = 1'b1;

    for (cycle = 0; cycle < CYCLES && !failed; cycle = cycle + 1) begin
      #2;
      row   = vectors[cycle];
      rst_n = !row[8];
      car   = row[7];
      timer = row[6];
      #3 clk = 1'b0;
      #4 compare;
      #1 clk = 1'b1;
      if (row[8]) first = cycle;
    end

    #5;
    if (failed) $display("FAIL: traffic_light differs from the software model in cycle %0d", cycle - 1);
    else        $display("PASS: 22 strings in 171 cycles");
    stop_with(failed);
  end

  // Checks every output against this cycle's row.
  task compare;
    begin
      if (main_ryg !== row[5:3]) begin
        show_string;
        $display("  main_ryg: expected %b, actual %b", row[5:3], main_ryg);
      end
      if (side_ryg !== row[2:0]) begin
        show_string;
        $display("  side_ryg: expected %b, actual %b", row[2:0], side_ryg);
      end
    end
  endtask

  // At the first mismatch, says which string is being fed and how far it is.
  task show_string;
    if (!failed) begin
      failed = 1'b1;
      $write("Mismatch in cycle %0d, on the string \"", cycle);
      for (scan = first + 1; scan < CYCLES && !vectors[scan][8]; scan = scan + 1) begin
        // The last cycle before a restart is there to show the outputs; its input is no part of the string.
        if (scan < cycle || (scan + 1 < CYCLES && !vectors[scan + 1][8])) show_input(vectors[scan][7:6]);
      end
      $write("\", with %0d of its inputs taken", taken_inputs);
      if (row[8]) $write(", during the reset after it");
      $display(":");
    end
  endtask

  task show_input(input [1:0] shown);
    begin
      if (shown_inputs > 0) $write(" ");
      $write("car=%0d,timer=%0d", shown[1], shown[0]);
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

  // A row for each clock cycle: a 1 to reset, car, timer; then, after the two
  // underscores, the expected main_ryg and side_ryg.
  initial begin
    // The empty string: ""
    vectors[0] = 9'b1_1_0__001_100; // reset
    vectors[1] = 9'b0_1_1__001_100; // in "MainGreen", take "car=1,timer=1"

    // From "MainGreen", "car=0,timer=0" leads to "MainGreen"
    vectors[2] = 9'b1_0_0__001_100; // reset
    vectors[3] = 9'b0_0_0__001_100; // in "MainGreen", take "car=0,timer=0"
    vectors[4] = 9'b0_1_1__001_100; // in "MainGreen", take "car=1,timer=1"

    // From "MainGreen", "car=0,timer=1" leads to "MainGreen"
    vectors[5] = 9'b1_0_1__001_100; // reset
    vectors[6] = 9'b0_0_1__001_100; // in "MainGreen", take "car=0,timer=1"
    vectors[7] = 9'b0_1_0__001_100; // in "MainGreen", take "car=1,timer=0"

    // From "MainGreen", "car=1,timer=0" leads to "MainGreen"
    vectors[8]  = 9'b1_0_1__001_100; // reset
    vectors[9]  = 9'b0_1_0__001_100; // in "MainGreen", take "car=1,timer=0"
    vectors[10] = 9'b0_1_1__001_100; // in "MainGreen", take "car=1,timer=1"

    // From "MainYellow", "car=0,timer=0" leads to "MainYellow"
    vectors[11] = 9'b1_0_0__001_100; // reset
    vectors[12] = 9'b0_1_1__001_100; // in "MainGreen", take "car=1,timer=1"
    vectors[13] = 9'b0_0_0__010_100; // in "MainYellow", take "car=0,timer=0"
    vectors[14] = 9'b0_1_1__010_100; // in "MainYellow", take "car=1,timer=1"

    // From "MainYellow", "car=1,timer=0" leads to "MainYellow"
    vectors[15] = 9'b1_0_0__001_100; // reset
    vectors[16] = 9'b0_1_1__001_100; // in "MainGreen", take "car=1,timer=1"
    vectors[17] = 9'b0_1_0__010_100; // in "MainYellow", take "car=1,timer=0"
    vectors[18] = 9'b0_0_1__010_100; // in "MainYellow", take "car=0,timer=1"

    // From "MainYellow", "car=1,timer=1" leads to "SideGreen"
    vectors[19] = 9'b1_0_0__001_100; // reset
    vectors[20] = 9'b0_1_1__001_100; // in "MainGreen", take "car=1,timer=1"
    vectors[21] = 9'b0_1_1__010_100; // in "MainYellow", take "car=1,timer=1"
    vectors[22] = 9'b0_1_0__100_001; // in "SideGreen", take "car=1,timer=0"

    // From "SideGreen", "car=0,timer=1" leads to "SideYellow"
    vectors[23] = 9'b1_0_0__001_100; // reset
    vectors[24] = 9'b0_1_1__001_100; // in "MainGreen", take "car=1,timer=1"
    vectors[25] = 9'b0_0_1__010_100; // in "MainYellow", take "car=0,timer=1"
    vectors[26] = 9'b0_0_1__100_001; // in "SideGreen", take "car=0,timer=1"
    vectors[27] = 9'b0_1_1__100_010; // in "SideYellow", take "car=1,timer=1"

    // From "SideGreen", "car=1,timer=0" leads to "SideGreen"
    vectors[28] = 9'b1_1_0__001_100; // reset
    vectors[29] = 9'b0_1_1__001_100; // in "MainGreen", take "car=1,timer=1"
    vectors[30] = 9'b0_0_1__010_100; // in "MainYellow", take "car=0,timer=1"
    vectors[31] = 9'b0_1_0__100_001; // in "SideGreen", take "car=1,timer=0"
    vectors[32] = 9'b0_0_1__100_001; // in "SideGreen", take "car=0,timer=1"

    // From "SideGreen", "car=1,timer=1" leads to "SideYellow"
    vectors[33] = 9'b1_0_1__001_100; // reset
    vectors[34] = 9'b0_1_1__001_100; // in "MainGreen", take "car=1,timer=1"
    vectors[35] = 9'b0_0_1__010_100; // in "MainYellow", take "car=0,timer=1"
    vectors[36] = 9'b0_1_1__100_001; // in "SideGreen", take "car=1,timer=1"
    vectors[37] = 9'b0_0_1__100_010; // in "SideYellow", take "car=0,timer=1"

    // From "SideYellow", "car=0,timer=0" leads to "SideYellow"
    vectors[38] = 9'b1_0_0__001_100; // reset
    vectors[39] = 9'b0_1_1__001_100; // in "MainGreen", take "car=1,timer=1"
    vectors[40] = 9'b0_0_1__010_100; // in "MainYellow", take "car=0,timer=1"
    vectors[41] = 9'b0_0_0__100_001; // in "SideGreen", take "car=0,timer=0"
    vectors[42] = 9'b0_0_0__100_010; // in "SideYellow", take "car=0,timer=0"
    vectors[43] = 9'b0_1_0__100_010; // in "SideYellow", take "car=1,timer=0"

    // From "SideYellow", "car=0,timer=1" leads to "MainGreen"
    vectors[44] = 9'b1_1_1__001_100; // reset
    vectors[45] = 9'b0_1_1__001_100; // in "MainGreen", take "car=1,timer=1"
    vectors[46] = 9'b0_0_1__010_100; // in "MainYellow", take "car=0,timer=1"
    vectors[47] = 9'b0_0_0__100_001; // in "SideGreen", take "car=0,timer=0"
    vectors[48] = 9'b0_0_1__100_010; // in "SideYellow", take "car=0,timer=1"
    vectors[49] = 9'b0_0_0__001_100; // in "MainGreen", take "car=0,timer=0"

    // From "SideYellow", "car=1,timer=0" leads to "SideYellow"
    vectors[50] = 9'b1_1_1__001_100; // reset
    vectors[51] = 9'b0_1_1__001_100; // in "MainGreen", take "car=1,timer=1"
    vectors[52] = 9'b0_0_1__010_100; // in "MainYellow", take "car=0,timer=1"
    vectors[53] = 9'b0_0_0__100_001; // in "SideGreen", take "car=0,timer=0"
    vectors[54] = 9'b0_1_0__100_010; // in "SideYellow", take "car=1,timer=0"
    vectors[55] = 9'b0_0_0__100_010; // in "SideYellow", take "car=0,timer=0"

    // From "SideYellow", "car=1,timer=1" leads to "MainGreen"
    vectors[56] = 9'b1_1_1__001_100; // reset
    vectors[57] = 9'b0_1_1__001_100; // in "MainGreen", take "car=1,timer=1"
    vectors[58] = 9'b0_0_1__010_100; // in "MainYellow", take "car=0,timer=1"
    vectors[59] = 9'b0_0_0__100_001; // in "SideGreen", take "car=0,timer=0"
    vectors[60] = 9'b0_1_1__100_010; // in "SideYellow", take "car=1,timer=1"
    vectors[61] = 9'b0_1_1__001_100; // in "MainGreen", take "car=1,timer=1"

    // A random string, with a reset in the middle of it
    vectors[62] = 9'b1_1_0__001_100; // reset
    vectors[63] = 9'b0_0_0__001_100; // in "MainGreen", take "car=0,timer=0"
    vectors[64] = 9'b0_1_0__001_100; // in "MainGreen", take "car=1,timer=0"
    vectors[65] = 9'b0_0_1__001_100; // in "MainGreen", take "car=0,timer=1"
    vectors[66] = 9'b0_0_1__001_100; // in "MainGreen", take "car=0,timer=1"
    vectors[67] = 9'b0_0_0__001_100; // in "MainGreen", take "car=0,timer=0"
    vectors[68] = 9'b0_1_1__001_100; // in "MainGreen", take "car=1,timer=1"
    vectors[69] = 9'b0_1_0__010_100; // in "MainYellow", take "car=1,timer=0"
    vectors[70] = 9'b0_1_0__010_100; // in "MainYellow", take "car=1,timer=0"
    vectors[71] = 9'b0_0_0__010_100; // in "MainYellow", take "car=0,timer=0"
    vectors[72] = 9'b0_0_0__010_100; // in "MainYellow", take "car=0,timer=0"

    // A random string
    vectors[73] = 9'b1_0_0__001_100; // reset
    vectors[74] = 9'b0_0_1__001_100; // in "MainGreen", take "car=0,timer=1"
    vectors[75] = 9'b0_0_1__001_100; // in "MainGreen", take "car=0,timer=1"
    vectors[76] = 9'b0_0_1__001_100; // in "MainGreen", take "car=0,timer=1"
    vectors[77] = 9'b0_0_0__001_100; // in "MainGreen", take "car=0,timer=0"
    vectors[78] = 9'b0_0_0__001_100; // in "MainGreen", take "car=0,timer=0"
    vectors[79] = 9'b0_1_1__001_100; // in "MainGreen", take "car=1,timer=1"
    vectors[80] = 9'b0_1_0__010_100; // in "MainYellow", take "car=1,timer=0"
    vectors[81] = 9'b0_1_0__010_100; // in "MainYellow", take "car=1,timer=0"
    vectors[82] = 9'b0_1_1__010_100; // in "MainYellow", take "car=1,timer=1"
    vectors[83] = 9'b0_1_0__100_001; // in "SideGreen", take "car=1,timer=0"

    // A random string, with a reset in the middle of it
    vectors[84]  = 9'b1_0_0__001_100; // reset
    vectors[85]  = 9'b0_1_1__001_100; // in "MainGreen", take "car=1,timer=1"
    vectors[86]  = 9'b0_0_0__010_100; // in "MainYellow", take "car=0,timer=0"
    vectors[87]  = 9'b0_1_1__010_100; // in "MainYellow", take "car=1,timer=1"
    vectors[88]  = 9'b0_1_0__100_001; // in "SideGreen", take "car=1,timer=0"
    vectors[89]  = 9'b0_1_1__100_001; // in "SideGreen", take "car=1,timer=1"
    vectors[90]  = 9'b0_1_0__100_010; // in "SideYellow", take "car=1,timer=0"
    vectors[91]  = 9'b0_0_1__100_010; // in "SideYellow", take "car=0,timer=1"
    vectors[92]  = 9'b0_1_1__001_100; // in "MainGreen", take "car=1,timer=1"
    vectors[93]  = 9'b0_0_1__010_100; // in "MainYellow", take "car=0,timer=1"
    vectors[94]  = 9'b0_1_1__100_001; // in "SideGreen", take "car=1,timer=1"
    vectors[95]  = 9'b0_0_1__100_010; // in "SideYellow", take "car=0,timer=1"
    vectors[96]  = 9'b0_1_0__001_100; // in "MainGreen", take "car=1,timer=0"
    vectors[97]  = 9'b0_0_0__001_100; // in "MainGreen", take "car=0,timer=0"
    vectors[98]  = 9'b0_0_0__001_100; // in "MainGreen", take "car=0,timer=0"
    vectors[99]  = 9'b0_1_0__001_100; // in "MainGreen", take "car=1,timer=0"
    vectors[100] = 9'b0_1_1__001_100; // in "MainGreen", take "car=1,timer=1"

    // A random string
    vectors[101] = 9'b1_0_0__001_100; // reset
    vectors[102] = 9'b0_1_0__001_100; // in "MainGreen", take "car=1,timer=0"
    vectors[103] = 9'b0_1_0__001_100; // in "MainGreen", take "car=1,timer=0"
    vectors[104] = 9'b0_1_1__001_100; // in "MainGreen", take "car=1,timer=1"
    vectors[105] = 9'b0_0_0__010_100; // in "MainYellow", take "car=0,timer=0"
    vectors[106] = 9'b0_1_1__010_100; // in "MainYellow", take "car=1,timer=1"
    vectors[107] = 9'b0_0_0__100_001; // in "SideGreen", take "car=0,timer=0"
    vectors[108] = 9'b0_1_0__100_010; // in "SideYellow", take "car=1,timer=0"
    vectors[109] = 9'b0_0_0__100_010; // in "SideYellow", take "car=0,timer=0"
    vectors[110] = 9'b0_1_0__100_010; // in "SideYellow", take "car=1,timer=0"
    vectors[111] = 9'b0_0_0__100_010; // in "SideYellow", take "car=0,timer=0"
    vectors[112] = 9'b0_0_0__100_010; // in "SideYellow", take "car=0,timer=0"
    vectors[113] = 9'b0_1_1__100_010; // in "SideYellow", take "car=1,timer=1"
    vectors[114] = 9'b0_1_1__001_100; // in "MainGreen", take "car=1,timer=1"
    vectors[115] = 9'b0_1_1__010_100; // in "MainYellow", take "car=1,timer=1"
    vectors[116] = 9'b0_1_0__100_001; // in "SideGreen", take "car=1,timer=0"

    // A random string, with a reset in the middle of it
    vectors[117] = 9'b1_1_0__001_100; // reset
    vectors[118] = 9'b0_0_1__001_100; // in "MainGreen", take "car=0,timer=1"
    vectors[119] = 9'b0_1_0__001_100; // in "MainGreen", take "car=1,timer=0"
    vectors[120] = 9'b0_1_1__001_100; // in "MainGreen", take "car=1,timer=1"
    vectors[121] = 9'b0_0_0__010_100; // in "MainYellow", take "car=0,timer=0"
    vectors[122] = 9'b0_1_0__010_100; // in "MainYellow", take "car=1,timer=0"
    vectors[123] = 9'b0_0_1__010_100; // in "MainYellow", take "car=0,timer=1"
    vectors[124] = 9'b0_0_0__100_001; // in "SideGreen", take "car=0,timer=0"
    vectors[125] = 9'b0_1_0__100_010; // in "SideYellow", take "car=1,timer=0"
    vectors[126] = 9'b0_1_1__100_010; // in "SideYellow", take "car=1,timer=1"
    vectors[127] = 9'b0_1_1__001_100; // in "MainGreen", take "car=1,timer=1"
    vectors[128] = 9'b0_0_1__010_100; // in "MainYellow", take "car=0,timer=1"
    vectors[129] = 9'b0_1_0__100_001; // in "SideGreen", take "car=1,timer=0"
    vectors[130] = 9'b0_0_1__100_001; // in "SideGreen", take "car=0,timer=1"
    vectors[131] = 9'b0_1_0__100_010; // in "SideYellow", take "car=1,timer=0"
    vectors[132] = 9'b0_1_0__100_010; // in "SideYellow", take "car=1,timer=0"
    vectors[133] = 9'b0_1_0__100_010; // in "SideYellow", take "car=1,timer=0"

    // A random string
    vectors[134] = 9'b1_1_0__001_100; // reset
    vectors[135] = 9'b0_1_1__001_100; // in "MainGreen", take "car=1,timer=1"
    vectors[136] = 9'b0_1_1__010_100; // in "MainYellow", take "car=1,timer=1"
    vectors[137] = 9'b0_0_1__100_001; // in "SideGreen", take "car=0,timer=1"
    vectors[138] = 9'b0_1_0__100_010; // in "SideYellow", take "car=1,timer=0"
    vectors[139] = 9'b0_1_1__100_010; // in "SideYellow", take "car=1,timer=1"
    vectors[140] = 9'b0_0_0__001_100; // in "MainGreen", take "car=0,timer=0"
    vectors[141] = 9'b0_1_1__001_100; // in "MainGreen", take "car=1,timer=1"
    vectors[142] = 9'b0_1_1__010_100; // in "MainYellow", take "car=1,timer=1"
    vectors[143] = 9'b0_0_1__100_001; // in "SideGreen", take "car=0,timer=1"
    vectors[144] = 9'b0_1_0__100_010; // in "SideYellow", take "car=1,timer=0"
    vectors[145] = 9'b0_0_1__100_010; // in "SideYellow", take "car=0,timer=1"
    vectors[146] = 9'b0_0_0__001_100; // in "MainGreen", take "car=0,timer=0"
    vectors[147] = 9'b0_0_0__001_100; // in "MainGreen", take "car=0,timer=0"
    vectors[148] = 9'b0_1_0__001_100; // in "MainGreen", take "car=1,timer=0"

    // A random string, with a reset in the middle of it
    vectors[149] = 9'b1_0_0__001_100; // reset
    vectors[150] = 9'b0_1_1__001_100; // in "MainGreen", take "car=1,timer=1"
    vectors[151] = 9'b0_0_1__010_100; // in "MainYellow", take "car=0,timer=1"
    vectors[152] = 9'b0_1_1__100_001; // in "SideGreen", take "car=1,timer=1"
    vectors[153] = 9'b0_0_1__100_010; // in "SideYellow", take "car=0,timer=1"
    vectors[154] = 9'b0_0_1__001_100; // in "MainGreen", take "car=0,timer=1"
    vectors[155] = 9'b0_1_0__001_100; // in "MainGreen", take "car=1,timer=0"
    vectors[156] = 9'b0_0_1__001_100; // in "MainGreen", take "car=0,timer=1"
    vectors[157] = 9'b0_1_1__001_100; // in "MainGreen", take "car=1,timer=1"
    vectors[158] = 9'b0_1_0__010_100; // in "MainYellow", take "car=1,timer=0"

    // A random string
    vectors[159] = 9'b1_1_1__001_100; // reset
    vectors[160] = 9'b0_0_0__001_100; // in "MainGreen", take "car=0,timer=0"
    vectors[161] = 9'b0_1_1__001_100; // in "MainGreen", take "car=1,timer=1"
    vectors[162] = 9'b0_0_0__010_100; // in "MainYellow", take "car=0,timer=0"
    vectors[163] = 9'b0_0_0__010_100; // in "MainYellow", take "car=0,timer=0"
    vectors[164] = 9'b0_0_1__010_100; // in "MainYellow", take "car=0,timer=1"
    vectors[165] = 9'b0_0_0__100_001; // in "SideGreen", take "car=0,timer=0"
    vectors[166] = 9'b0_1_1__100_010; // in "SideYellow", take "car=1,timer=1"
    vectors[167] = 9'b0_0_0__001_100; // in "MainGreen", take "car=0,timer=0"
    vectors[168] = 9'b0_0_0__001_100; // in "MainGreen", take "car=0,timer=0"
    vectors[169] = 9'b0_1_0__001_100; // in "MainGreen", take "car=1,timer=0"
    vectors[170] = 9'b0_1_0__001_100; // in "MainGreen", take "car=1,timer=0"
  end

endmodule
