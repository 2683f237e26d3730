// Testbench for coffee: 16 strings in 577 cycles, made by fa2hdl.
//
// The expected values come from the software model of the machine. Every output
// is checked in every cycle, and X or Z fails. The last line of the output says
// PASS or FAIL.
// The tests take every transition, and try 21 of 22 corner cases: the ends of
// timers, both sides of comparisons, and wrap-around. They shorten BREW_TIME
// from 36000000 to 5 cycles.
//
//   iverilog -o sim TESTBENCH DESIGN && vvp sim
//   Or: verilator --binary --trace TESTBENCH DESIGN, and run what it builds.
//
// Add +vcd or +vcd=FILE to the run for a waveform.

module coffee_tb;

  localparam CYCLES = 577;

  reg        clk;
  reg        rst;
  reg  [3:0] coin;
  reg        cancel;
  wire       valve;
  wire [4:0] credit;

  coffee #(.BREW_TIME(5)) dut (
    .clk    (clk),
    .rst    (rst),
    .coin   (coin),
    .cancel (cancel),
    .valve  (valve),
    .credit (credit)
  );

  reg     [11:0]   vectors [0:CYCLES-1]; // the table at the end of this file
  reg     [11:0]   row;                  // the row of this cycle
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
    vcd_file = "coffee_tb.vcd";
    if ($value$plusargs("vcd=%s", vcd_file) || $test$plusargs("vcd")) begin
      $dumpfile(vcd_file);
      $dumpvars(0, coffee_tb);
    end

    // Nothing is known at power-up, so one reset goes unchecked.
    clk    = 1'b0;
    rst    = 1'b1;
    coin   = 4'd0;
    cancel = 1'd0;
    #5 clk = 1'b1;

    for (cycle = 0; cycle < CYCLES && !failed; cycle = cycle + 1) begin
      #2;
      row    = vectors[cycle];
      rst    = row[11];
      coin   = row[10:7];
      cancel = row[6];
      #3 clk = 1'b0;
      #4 compare;
      #1 clk = 1'b1;
      if (row[11]) first = cycle;
    end

    #5;
    if (failed) $display("FAIL: coffee differs from the software model in cycle %0d", cycle - 1);
    else        $display("PASS: 16 strings in 577 cycles");
    stop_with(failed);
  end

  // Checks every output against this cycle's row.
  task compare;
    begin
      if (valve !== row[5]) begin
        show_string;
        $display("  valve: expected %b, actual %b", row[5], valve);
      end
      if (credit !== row[4:0]) begin
        show_string;
        $display("  credit: expected %b, actual %b", row[4:0], credit);
      end
    end
  endtask

  // At the first mismatch, says which string is being fed and how far it is.
  task show_string;
    if (!failed) begin
      failed = 1'b1;
      $write("Mismatch in cycle %0d, on the string \"", cycle);
      for (scan = first + 1; scan < CYCLES && !vectors[scan][11]; scan = scan + 1) begin
        // The last cycle before a restart is there to show the outputs; its input is no part of the string.
        if (scan < cycle || (scan + 1 < CYCLES && !vectors[scan + 1][11])) show_input(vectors[scan][10:6]);
      end
      $write("\", with %0d of its inputs taken", taken_inputs);
      if (row[11]) $write(", during the reset after it");
      $display(":");
    end
  endtask

  task show_input(input [4:0] shown);
    begin
      if (shown_inputs > 0) $write(" ");
      $write("coin=%0d,cancel=%0d", shown[4:1], shown[0]);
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

  // A row for each clock cycle: a 1 to reset, coin, cancel; then, after the two
  // underscores, the expected valve and credit.
  initial begin
    // The empty string: ""
    vectors[0] = 12'b1_1010_0__0_00000; // reset
    vectors[1] = 12'b0_1100_1__0_00000; // in "Pay" with credit=0, take "coin=12,cancel=1"

    // In "Pay", no other guard leads to "Pay"
    vectors[2] = 12'b1_0010_1__0_01100; // reset
    vectors[3] = 12'b0_0000_0__0_00000; // in "Pay" with credit=0, take "coin=0,cancel=0"
    vectors[4] = 12'b0_0000_0__0_00000; // in "Pay" with credit=0, take "coin=0,cancel=0"
    vectors[5] = 12'b0_1001_1__0_00000; // in "Pay" with credit=0, take "coin=9,cancel=1"

    // In "Pay", coin != 0 leads to "Pay"
    vectors[6] = 12'b1_1000_1__0_01001; // reset
    vectors[7] = 12'b0_0001_0__0_00000; // in "Pay" with credit=0, take "coin=1,cancel=0"
    vectors[8] = 12'b0_0000_0__0_00001; // in "Pay" with credit=1, take "coin=0,cancel=0"
    vectors[9] = 12'b0_0000_1__0_00001; // in "Pay" with credit=1, take "coin=0,cancel=1"

    // In "Brew", cancel leads to "Pay"
    vectors[10] = 12'b1_0101_0__0_00001; // reset
    vectors[11] = 12'b0_1111_0__0_00000; // in "Pay" with credit=0, take "coin=15,cancel=0"
    vectors[12] = 12'b0_0000_0__0_01111; // in "Pay" with credit=15, take "coin=0,cancel=0"
    vectors[13] = 12'b0_0000_1__1_00000; // in "Brew" with timer=0 credit=0, take "coin=0,cancel=1"
    vectors[14] = 12'b0_0000_0__0_00000; // in "Pay" with credit=0, take "coin=0,cancel=0"
    vectors[15] = 12'b0_0000_1__0_00000; // in "Pay" with credit=0, take "coin=0,cancel=1"

    // In "Pay", credit >= PRICE is one below its edge
    vectors[16] = 12'b1_0111_1__0_00000; // reset
    vectors[17] = 12'b0_0001_0__0_00000; // in "Pay" with credit=0, take "coin=1,cancel=0"
    vectors[18] = 12'b0_0001_0__0_00001; // in "Pay" with credit=1, take "coin=1,cancel=0"
    vectors[19] = 12'b0_1100_1__0_00010; // in "Pay" with credit=2, take "coin=12,cancel=1"
    vectors[20] = 12'b0_0000_0__0_01110; // in "Pay" with credit=14, take "coin=0,cancel=0"
    vectors[21] = 12'b0_0000_0__0_01110; // in "Pay" with credit=14, take "coin=0,cancel=0"
    vectors[22] = 12'b0_0011_1__0_01110; // in "Pay" with credit=14, take "coin=3,cancel=1"

    // In "Brew", cancel comes while the timer runs
    vectors[23] = 12'b1_0011_0__0_10001; // reset
    vectors[24] = 12'b0_1111_0__0_00000; // in "Pay" with credit=0, take "coin=15,cancel=0"
    vectors[25] = 12'b0_0000_0__0_01111; // in "Pay" with credit=15, take "coin=0,cancel=0"
    vectors[26] = 12'b0_0000_0__1_00000; // in "Brew" with timer=0 credit=0, take "coin=0,cancel=0"
    vectors[27] = 12'b0_0000_1__1_00000; // in "Brew" with timer=1 credit=0, take "coin=0,cancel=1"
    vectors[28] = 12'b0_0000_0__0_00000; // in "Pay" with credit=0, take "coin=0,cancel=0"
    vectors[29] = 12'b0_1001_0__0_00000; // in "Pay" with credit=0, take "coin=9,cancel=0"

    // In "Pay", credit >= PRICE is one above its edge
    vectors[30] = 12'b1_0011_1__0_01001; // reset
    vectors[31] = 12'b0_0001_0__0_00000; // in "Pay" with credit=0, take "coin=1,cancel=0"
    vectors[32] = 12'b0_1111_0__0_00001; // in "Pay" with credit=1, take "coin=15,cancel=0"
    vectors[33] = 12'b0_0000_0__0_10000; // in "Pay" with credit=16, take "coin=0,cancel=0"
    vectors[34] = 12'b0_0000_0__1_00001; // in "Brew" with timer=0 credit=1, take "coin=0,cancel=0"
    vectors[35] = 12'b0_0000_0__1_00001; // in "Brew" with timer=1 credit=1, take "coin=0,cancel=0"
    vectors[36] = 12'b0_0000_0__1_00001; // in "Brew" with timer=2 credit=1, take "coin=0,cancel=0"
    vectors[37] = 12'b0_0000_0__1_00001; // in "Brew" with timer=3 credit=1, take "coin=0,cancel=0"
    vectors[38] = 12'b0_0000_0__1_00001; // in "Brew" with timer=4 credit=1, take "coin=0,cancel=0"
    vectors[39] = 12'b0_0111_0__0_00001; // in "Pay" with credit=1, take "coin=7,cancel=0"

    // In "Brew", after BREW_TIME leads to "Pay"
    vectors[40] = 12'b1_1011_1__0_01000; // reset
    vectors[41] = 12'b0_1111_0__0_00000; // in "Pay" with credit=0, take "coin=15,cancel=0"
    vectors[42] = 12'b0_0000_0__0_01111; // in "Pay" with credit=15, take "coin=0,cancel=0"
    vectors[43] = 12'b0_0000_0__1_00000; // in "Brew" with timer=0 credit=0, take "coin=0,cancel=0"
    vectors[44] = 12'b0_0000_0__1_00000; // in "Brew" with timer=1 credit=0, take "coin=0,cancel=0"
    vectors[45] = 12'b0_0000_0__1_00000; // in "Brew" with timer=2 credit=0, take "coin=0,cancel=0"
    vectors[46] = 12'b0_0000_0__1_00000; // in "Brew" with timer=3 credit=0, take "coin=0,cancel=0"
    vectors[47] = 12'b0_0000_0__1_00000; // in "Brew" with timer=4 credit=0, take "coin=0,cancel=0"
    vectors[48] = 12'b0_0000_0__0_00000; // in "Pay" with credit=0, take "coin=0,cancel=0"
    vectors[49] = 12'b0_1101_1__0_00000; // in "Pay" with credit=0, take "coin=13,cancel=1"

    // A random string, with a reset in the middle of it
    vectors[50]  = 12'b1_1001_1__0_01101; // reset
    vectors[51]  = 12'b0_0001_0__0_00000; // in "Pay" with credit=0, take "coin=1,cancel=0"
    vectors[52]  = 12'b0_1111_0__0_00001; // in "Pay" with credit=1, take "coin=15,cancel=0"
    vectors[53]  = 12'b0_0111_0__0_10000; // in "Pay" with credit=16, take "coin=7,cancel=0"
    vectors[54]  = 12'b0_0111_0__1_00001; // in "Brew" with timer=0 credit=1, take "coin=7,cancel=0"
    vectors[55]  = 12'b0_1100_1__1_00001; // in "Brew" with timer=1 credit=1, take "coin=12,cancel=1"
    vectors[56]  = 12'b0_0011_1__0_00001; // in "Pay" with credit=1, take "coin=3,cancel=1"
    vectors[57]  = 12'b0_0000_1__0_00100; // in "Pay" with credit=4, take "coin=0,cancel=1"
    vectors[58]  = 12'b0_0011_0__0_00100; // in "Pay" with credit=4, take "coin=3,cancel=0"
    vectors[59]  = 12'b0_0011_0__0_00111; // in "Pay" with credit=7, take "coin=3,cancel=0"
    vectors[60]  = 12'b0_0100_0__0_01010; // in "Pay" with credit=10, take "coin=4,cancel=0"
    vectors[61]  = 12'b0_0100_0__0_01110; // in "Pay" with credit=14, take "coin=4,cancel=0"
    vectors[62]  = 12'b0_0100_0__0_10010; // in "Pay" with credit=18, take "coin=4,cancel=0"
    vectors[63]  = 12'b0_1100_1__1_00011; // in "Brew" with timer=0 credit=3, take "coin=12,cancel=1"
    vectors[64]  = 12'b0_0011_0__0_00011; // in "Pay" with credit=3, take "coin=3,cancel=0"
    vectors[65]  = 12'b0_0011_0__0_00110; // in "Pay" with credit=6, take "coin=3,cancel=0"
    vectors[66]  = 12'b0_0011_0__0_01001; // in "Pay" with credit=9, take "coin=3,cancel=0"
    vectors[67]  = 12'b0_0011_0__0_01100; // in "Pay" with credit=12, take "coin=3,cancel=0"
    vectors[68]  = 12'b0_0011_0__0_01111; // in "Pay" with credit=15, take "coin=3,cancel=0"
    vectors[69]  = 12'b0_0011_0__1_00000; // in "Brew" with timer=0 credit=0, take "coin=3,cancel=0"
    vectors[70]  = 12'b0_0010_0__1_00000; // in "Brew" with timer=1 credit=0, take "coin=2,cancel=0"
    vectors[71]  = 12'b0_0010_0__1_00000; // in "Brew" with timer=2 credit=0, take "coin=2,cancel=0"
    vectors[72]  = 12'b0_1111_0__1_00000; // in "Brew" with timer=3 credit=0, take "coin=15,cancel=0"
    vectors[73]  = 12'b0_0000_1__1_00000; // in "Brew" with timer=4 credit=0, take "coin=0,cancel=1"
    vectors[74]  = 12'b0_0011_1__0_00000; // in "Pay" with credit=0, take "coin=3,cancel=1"
    vectors[75]  = 12'b0_0011_1__0_00011; // in "Pay" with credit=3, take "coin=3,cancel=1"
    vectors[76]  = 12'b0_1010_1__0_00110; // in "Pay" with credit=6, take "coin=10,cancel=1"
    vectors[77]  = 12'b0_1010_1__0_10000; // in "Pay" with credit=16, take "coin=10,cancel=1"
    vectors[78]  = 12'b0_1010_1__1_00001; // in "Brew" with timer=0 credit=1, take "coin=10,cancel=1"
    vectors[79]  = 12'b0_0101_0__0_00001; // in "Pay" with credit=1, take "coin=5,cancel=0"
    vectors[80]  = 12'b0_0101_0__0_00110; // in "Pay" with credit=6, take "coin=5,cancel=0"
    vectors[81]  = 12'b0_1101_0__0_01011; // in "Pay" with credit=11, take "coin=13,cancel=0"
    vectors[82]  = 12'b0_1101_0__0_11000; // in "Pay" with credit=24, take "coin=13,cancel=0"
    vectors[83]  = 12'b0_1101_0__1_01001; // in "Brew" with timer=0 credit=9, take "coin=13,cancel=0"
    vectors[84]  = 12'b0_1101_0__1_01001; // in "Brew" with timer=1 credit=9, take "coin=13,cancel=0"
    vectors[85]  = 12'b0_1101_0__1_01001; // in "Brew" with timer=2 credit=9, take "coin=13,cancel=0"
    vectors[86]  = 12'b0_1101_0__1_01001; // in "Brew" with timer=3 credit=9, take "coin=13,cancel=0"
    vectors[87]  = 12'b0_1101_0__1_01001; // in "Brew" with timer=4 credit=9, take "coin=13,cancel=0"
    vectors[88]  = 12'b0_1101_0__0_01001; // in "Pay" with credit=9, take "coin=13,cancel=0"
    vectors[89]  = 12'b0_0000_0__0_10110; // in "Pay" with credit=22, take "coin=0,cancel=0"
    vectors[90]  = 12'b0_1010_1__1_00111; // in "Brew" with timer=0 credit=7, take "coin=10,cancel=1"
    vectors[91]  = 12'b0_1010_1__0_00111; // in "Pay" with credit=7, take "coin=10,cancel=1"
    vectors[92]  = 12'b0_1100_1__0_10001; // in "Pay" with credit=17, take "coin=12,cancel=1"
    vectors[93]  = 12'b0_1100_1__1_00010; // in "Brew" with timer=0 credit=2, take "coin=12,cancel=1"
    vectors[94]  = 12'b0_1100_1__0_00010; // in "Pay" with credit=2, take "coin=12,cancel=1"
    vectors[95]  = 12'b0_1100_1__0_01110; // in "Pay" with credit=14, take "coin=12,cancel=1"
    vectors[96]  = 12'b0_0001_0__0_11010; // in "Pay" with credit=26, take "coin=1,cancel=0"
    vectors[97]  = 12'b0_0110_1__1_01011; // in "Brew" with timer=0 credit=11, take "coin=6,cancel=1"
    vectors[98]  = 12'b0_0110_1__0_01011; // in "Pay" with credit=11, take "coin=6,cancel=1"
    vectors[99]  = 12'b0_0001_0__0_10001; // in "Pay" with credit=17, take "coin=1,cancel=0"
    vectors[100] = 12'b0_0001_0__1_00010; // in "Brew" with timer=0 credit=2, take "coin=1,cancel=0"
    vectors[101] = 12'b0_0001_0__1_00010; // in "Brew" with timer=1 credit=2, take "coin=1,cancel=0"
    vectors[102] = 12'b0_0001_0__1_00010; // in "Brew" with timer=2 credit=2, take "coin=1,cancel=0"
    vectors[103] = 12'b0_0001_0__1_00010; // in "Brew" with timer=3 credit=2, take "coin=1,cancel=0"
    vectors[104] = 12'b0_1110_1__1_00010; // in "Brew" with timer=4 credit=2, take "coin=14,cancel=1"
    vectors[105] = 12'b0_1011_0__0_00010; // in "Pay" with credit=2, take "coin=11,cancel=0"
    vectors[106] = 12'b0_1011_0__0_01101; // in "Pay" with credit=13, take "coin=11,cancel=0"
    vectors[107] = 12'b0_1011_0__0_11000; // in "Pay" with credit=24, take "coin=11,cancel=0"
    vectors[108] = 12'b0_1011_0__1_01001; // in "Brew" with timer=0 credit=9, take "coin=11,cancel=0"
    vectors[109] = 12'b0_0000_1__1_01001; // in "Brew" with timer=1 credit=9, take "coin=0,cancel=1"
    vectors[110] = 12'b0_0000_1__0_01001; // in "Pay" with credit=9, take "coin=0,cancel=1"
    vectors[111] = 12'b0_0000_1__0_01001; // in "Pay" with credit=9, take "coin=0,cancel=1"

    // A random string
    vectors[112] = 12'b1_0100_0__0_01001; // reset
    vectors[113] = 12'b0_1111_0__0_00000; // in "Pay" with credit=0, take "coin=15,cancel=0"
    vectors[114] = 12'b0_0000_0__0_01111; // in "Pay" with credit=15, take "coin=0,cancel=0"
    vectors[115] = 12'b0_0000_0__1_00000; // in "Brew" with timer=0 credit=0, take "coin=0,cancel=0"
    vectors[116] = 12'b0_0000_0__1_00000; // in "Brew" with timer=1 credit=0, take "coin=0,cancel=0"
    vectors[117] = 12'b0_0000_0__1_00000; // in "Brew" with timer=2 credit=0, take "coin=0,cancel=0"
    vectors[118] = 12'b0_0000_0__1_00000; // in "Brew" with timer=3 credit=0, take "coin=0,cancel=0"
    vectors[119] = 12'b0_0000_0__1_00000; // in "Brew" with timer=4 credit=0, take "coin=0,cancel=0"
    vectors[120] = 12'b0_1100_1__0_00000; // in "Pay" with credit=0, take "coin=12,cancel=1"
    vectors[121] = 12'b0_1100_1__0_01100; // in "Pay" with credit=12, take "coin=12,cancel=1"
    vectors[122] = 12'b0_0101_0__0_11000; // in "Pay" with credit=24, take "coin=5,cancel=0"
    vectors[123] = 12'b0_0101_0__1_01001; // in "Brew" with timer=0 credit=9, take "coin=5,cancel=0"
    vectors[124] = 12'b0_0100_0__1_01001; // in "Brew" with timer=1 credit=9, take "coin=4,cancel=0"
    vectors[125] = 12'b0_1011_0__1_01001; // in "Brew" with timer=2 credit=9, take "coin=11,cancel=0"
    vectors[126] = 12'b0_1111_1__1_01001; // in "Brew" with timer=3 credit=9, take "coin=15,cancel=1"
    vectors[127] = 12'b0_0011_0__0_01001; // in "Pay" with credit=9, take "coin=3,cancel=0"
    vectors[128] = 12'b0_0011_0__0_01100; // in "Pay" with credit=12, take "coin=3,cancel=0"
    vectors[129] = 12'b0_0011_0__0_01111; // in "Pay" with credit=15, take "coin=3,cancel=0"
    vectors[130] = 12'b0_0011_0__1_00000; // in "Brew" with timer=0 credit=0, take "coin=3,cancel=0"
    vectors[131] = 12'b0_0011_0__1_00000; // in "Brew" with timer=1 credit=0, take "coin=3,cancel=0"
    vectors[132] = 12'b0_0011_0__1_00000; // in "Brew" with timer=2 credit=0, take "coin=3,cancel=0"
    vectors[133] = 12'b0_0011_0__1_00000; // in "Brew" with timer=3 credit=0, take "coin=3,cancel=0"
    vectors[134] = 12'b0_1101_0__1_00000; // in "Brew" with timer=4 credit=0, take "coin=13,cancel=0"
    vectors[135] = 12'b0_1111_1__0_00000; // in "Pay" with credit=0, take "coin=15,cancel=1"
    vectors[136] = 12'b0_1111_1__0_01111; // in "Pay" with credit=15, take "coin=15,cancel=1"
    vectors[137] = 12'b0_1111_1__1_00000; // in "Brew" with timer=0 credit=0, take "coin=15,cancel=1"
    vectors[138] = 12'b0_0000_0__0_00000; // in "Pay" with credit=0, take "coin=0,cancel=0"
    vectors[139] = 12'b0_0000_0__0_00000; // in "Pay" with credit=0, take "coin=0,cancel=0"
    vectors[140] = 12'b0_0011_1__0_00000; // in "Pay" with credit=0, take "coin=3,cancel=1"
    vectors[141] = 12'b0_1011_0__0_00011; // in "Pay" with credit=3, take "coin=11,cancel=0"
    vectors[142] = 12'b0_1011_0__0_01110; // in "Pay" with credit=14, take "coin=11,cancel=0"
    vectors[143] = 12'b0_0000_1__0_11001; // in "Pay" with credit=25, take "coin=0,cancel=1"
    vectors[144] = 12'b0_1100_1__1_01010; // in "Brew" with timer=0 credit=10, take "coin=12,cancel=1"
    vectors[145] = 12'b0_1100_1__0_01010; // in "Pay" with credit=10, take "coin=12,cancel=1"
    vectors[146] = 12'b0_0000_1__0_10110; // in "Pay" with credit=22, take "coin=0,cancel=1"
    vectors[147] = 12'b0_1111_1__1_00111; // in "Brew" with timer=0 credit=7, take "coin=15,cancel=1"
    vectors[148] = 12'b0_1111_1__0_00111; // in "Pay" with credit=7, take "coin=15,cancel=1"
    vectors[149] = 12'b0_1111_1__0_10110; // in "Pay" with credit=22, take "coin=15,cancel=1"
    vectors[150] = 12'b0_1001_1__1_00111; // in "Brew" with timer=0 credit=7, take "coin=9,cancel=1"
    vectors[151] = 12'b0_0101_0__0_00111; // in "Pay" with credit=7, take "coin=5,cancel=0"
    vectors[152] = 12'b0_0101_0__0_01100; // in "Pay" with credit=12, take "coin=5,cancel=0"
    vectors[153] = 12'b0_0101_0__0_10001; // in "Pay" with credit=17, take "coin=5,cancel=0"
    vectors[154] = 12'b0_1110_1__1_00010; // in "Brew" with timer=0 credit=2, take "coin=14,cancel=1"
    vectors[155] = 12'b0_1011_0__0_00010; // in "Pay" with credit=2, take "coin=11,cancel=0"
    vectors[156] = 12'b0_1010_1__0_01101; // in "Pay" with credit=13, take "coin=10,cancel=1"
    vectors[157] = 12'b0_1010_1__0_10111; // in "Pay" with credit=23, take "coin=10,cancel=1"
    vectors[158] = 12'b0_1010_1__1_01000; // in "Brew" with timer=0 credit=8, take "coin=10,cancel=1"
    vectors[159] = 12'b0_1010_1__0_01000; // in "Pay" with credit=8, take "coin=10,cancel=1"
    vectors[160] = 12'b0_1010_1__0_10010; // in "Pay" with credit=18, take "coin=10,cancel=1"
    vectors[161] = 12'b0_1010_1__1_00011; // in "Brew" with timer=0 credit=3, take "coin=10,cancel=1"
    vectors[162] = 12'b0_1010_1__0_00011; // in "Pay" with credit=3, take "coin=10,cancel=1"
    vectors[163] = 12'b0_0010_0__0_01101; // in "Pay" with credit=13, take "coin=2,cancel=0"
    vectors[164] = 12'b0_0010_0__0_01111; // in "Pay" with credit=15, take "coin=2,cancel=0"
    vectors[165] = 12'b0_0101_0__1_00000; // in "Brew" with timer=0 credit=0, take "coin=5,cancel=0"
    vectors[166] = 12'b0_0101_0__1_00000; // in "Brew" with timer=1 credit=0, take "coin=5,cancel=0"
    vectors[167] = 12'b0_0101_0__1_00000; // in "Brew" with timer=2 credit=0, take "coin=5,cancel=0"
    vectors[168] = 12'b0_0101_0__1_00000; // in "Brew" with timer=3 credit=0, take "coin=5,cancel=0"
    vectors[169] = 12'b0_0101_0__1_00000; // in "Brew" with timer=4 credit=0, take "coin=5,cancel=0"
    vectors[170] = 12'b0_1011_1__0_00000; // in "Pay" with credit=0, take "coin=11,cancel=1"
    vectors[171] = 12'b0_1011_1__0_01011; // in "Pay" with credit=11, take "coin=11,cancel=1"
    vectors[172] = 12'b0_1011_1__0_10110; // in "Pay" with credit=22, take "coin=11,cancel=1"
    vectors[173] = 12'b0_1011_1__1_00111; // in "Brew" with timer=0 credit=7, take "coin=11,cancel=1"
    vectors[174] = 12'b0_1010_0__0_00111; // in "Pay" with credit=7, take "coin=10,cancel=0"
    vectors[175] = 12'b0_1111_1__0_10001; // in "Pay" with credit=17, take "coin=15,cancel=1"
    vectors[176] = 12'b0_1111_1__1_00010; // in "Brew" with timer=0 credit=2, take "coin=15,cancel=1"
    vectors[177] = 12'b0_1010_1__0_00010; // in "Pay" with credit=2, take "coin=10,cancel=1"
    vectors[178] = 12'b0_1010_1__0_01100; // in "Pay" with credit=12, take "coin=10,cancel=1"
    vectors[179] = 12'b0_1010_1__0_10110; // in "Pay" with credit=22, take "coin=10,cancel=1"
    vectors[180] = 12'b0_0110_1__1_00111; // in "Brew" with timer=0 credit=7, take "coin=6,cancel=1"

    // A random string, with a reset in the middle of it
    vectors[181] = 12'b1_1101_1__0_00111; // reset
    vectors[182] = 12'b0_0001_0__0_00000; // in "Pay" with credit=0, take "coin=1,cancel=0"
    vectors[183] = 12'b0_1000_0__0_00001; // in "Pay" with credit=1, take "coin=8,cancel=0"
    vectors[184] = 12'b0_1000_0__0_01001; // in "Pay" with credit=9, take "coin=8,cancel=0"
    vectors[185] = 12'b0_1000_0__0_10001; // in "Pay" with credit=17, take "coin=8,cancel=0"
    vectors[186] = 12'b0_1000_0__1_00010; // in "Brew" with timer=0 credit=2, take "coin=8,cancel=0"
    vectors[187] = 12'b0_1000_0__1_00010; // in "Brew" with timer=1 credit=2, take "coin=8,cancel=0"
    vectors[188] = 12'b0_1000_0__1_00010; // in "Brew" with timer=2 credit=2, take "coin=8,cancel=0"
    vectors[189] = 12'b0_1000_0__1_00010; // in "Brew" with timer=3 credit=2, take "coin=8,cancel=0"
    vectors[190] = 12'b0_1000_0__1_00010; // in "Brew" with timer=4 credit=2, take "coin=8,cancel=0"
    vectors[191] = 12'b0_1000_0__0_00010; // in "Pay" with credit=2, take "coin=8,cancel=0"
    vectors[192] = 12'b0_1101_0__0_01010; // in "Pay" with credit=10, take "coin=13,cancel=0"
    vectors[193] = 12'b0_1101_0__0_10111; // in "Pay" with credit=23, take "coin=13,cancel=0"
    vectors[194] = 12'b0_0001_0__1_01000; // in "Brew" with timer=0 credit=8, take "coin=1,cancel=0"
    vectors[195] = 12'b0_0001_0__1_01000; // in "Brew" with timer=1 credit=8, take "coin=1,cancel=0"
    vectors[196] = 12'b0_0001_0__1_01000; // in "Brew" with timer=2 credit=8, take "coin=1,cancel=0"
    vectors[197] = 12'b0_0000_0__1_01000; // in "Brew" with timer=3 credit=8, take "coin=0,cancel=0"
    vectors[198] = 12'b0_0101_1__1_01000; // in "Brew" with timer=4 credit=8, take "coin=5,cancel=1"
    vectors[199] = 12'b0_0101_1__0_01000; // in "Pay" with credit=8, take "coin=5,cancel=1"
    vectors[200] = 12'b0_1100_1__0_01101; // in "Pay" with credit=13, take "coin=12,cancel=1"
    vectors[201] = 12'b0_1100_1__0_11001; // in "Pay" with credit=25, take "coin=12,cancel=1"
    vectors[202] = 12'b0_1101_1__1_01010; // in "Brew" with timer=0 credit=10, take "coin=13,cancel=1"
    vectors[203] = 12'b0_0001_0__0_01010; // in "Pay" with credit=10, take "coin=1,cancel=0"
    vectors[204] = 12'b0_0001_0__0_01011; // in "Pay" with credit=11, take "coin=1,cancel=0"
    vectors[205] = 12'b0_0001_0__0_01100; // in "Pay" with credit=12, take "coin=1,cancel=0"
    vectors[206] = 12'b0_0001_0__0_01101; // in "Pay" with credit=13, take "coin=1,cancel=0"
    vectors[207] = 12'b0_0001_0__0_01110; // in "Pay" with credit=14, take "coin=1,cancel=0"
    vectors[208] = 12'b0_1100_1__0_01111; // in "Pay" with credit=15, take "coin=12,cancel=1"
    vectors[209] = 12'b0_1100_1__1_00000; // in "Brew" with timer=0 credit=0, take "coin=12,cancel=1"
    vectors[210] = 12'b0_1100_1__0_00000; // in "Pay" with credit=0, take "coin=12,cancel=1"
    vectors[211] = 12'b0_1100_1__0_01100; // in "Pay" with credit=12, take "coin=12,cancel=1"
    vectors[212] = 12'b0_0000_1__0_11000; // in "Pay" with credit=24, take "coin=0,cancel=1"
    vectors[213] = 12'b0_0000_1__1_01001; // in "Brew" with timer=0 credit=9, take "coin=0,cancel=1"
    vectors[214] = 12'b0_1101_1__0_01001; // in "Pay" with credit=9, take "coin=13,cancel=1"
    vectors[215] = 12'b0_1101_1__0_10110; // in "Pay" with credit=22, take "coin=13,cancel=1"
    vectors[216] = 12'b0_1101_1__1_00111; // in "Brew" with timer=0 credit=7, take "coin=13,cancel=1"
    vectors[217] = 12'b0_1011_0__0_00111; // in "Pay" with credit=7, take "coin=11,cancel=0"
    vectors[218] = 12'b0_1011_0__0_10010; // in "Pay" with credit=18, take "coin=11,cancel=0"
    vectors[219] = 12'b0_0001_0__1_00011; // in "Brew" with timer=0 credit=3, take "coin=1,cancel=0"
    vectors[220] = 12'b0_0001_0__1_00011; // in "Brew" with timer=1 credit=3, take "coin=1,cancel=0"
    vectors[221] = 12'b0_0001_0__1_00011; // in "Brew" with timer=2 credit=3, take "coin=1,cancel=0"
    vectors[222] = 12'b0_0001_0__1_00011; // in "Brew" with timer=3 credit=3, take "coin=1,cancel=0"
    vectors[223] = 12'b0_1111_0__1_00011; // in "Brew" with timer=4 credit=3, take "coin=15,cancel=0"
    vectors[224] = 12'b0_1010_1__0_00011; // in "Pay" with credit=3, take "coin=10,cancel=1"
    vectors[225] = 12'b0_1010_1__0_01101; // in "Pay" with credit=13, take "coin=10,cancel=1"
    vectors[226] = 12'b0_1010_1__0_10111; // in "Pay" with credit=23, take "coin=10,cancel=1"
    vectors[227] = 12'b0_1010_1__1_01000; // in "Brew" with timer=0 credit=8, take "coin=10,cancel=1"
    vectors[228] = 12'b0_0111_1__0_01000; // in "Pay" with credit=8, take "coin=7,cancel=1"
    vectors[229] = 12'b0_0111_1__0_01111; // in "Pay" with credit=15, take "coin=7,cancel=1"
    vectors[230] = 12'b0_1111_1__1_00000; // in "Brew" with timer=0 credit=0, take "coin=15,cancel=1"
    vectors[231] = 12'b0_1111_1__0_00000; // in "Pay" with credit=0, take "coin=15,cancel=1"
    vectors[232] = 12'b0_1111_1__0_01111; // in "Pay" with credit=15, take "coin=15,cancel=1"
    vectors[233] = 12'b0_0001_0__1_00000; // in "Brew" with timer=0 credit=0, take "coin=1,cancel=0"
    vectors[234] = 12'b0_0100_1__1_00000; // in "Brew" with timer=1 credit=0, take "coin=4,cancel=1"
    vectors[235] = 12'b0_0100_1__0_00000; // in "Pay" with credit=0, take "coin=4,cancel=1"
    vectors[236] = 12'b0_0100_1__0_00100; // in "Pay" with credit=4, take "coin=4,cancel=1"
    vectors[237] = 12'b0_0100_1__0_01000; // in "Pay" with credit=8, take "coin=4,cancel=1"
    vectors[238] = 12'b0_0100_1__0_01100; // in "Pay" with credit=12, take "coin=4,cancel=1"
    vectors[239] = 12'b0_0100_1__0_10000; // in "Pay" with credit=16, take "coin=4,cancel=1"
    vectors[240] = 12'b0_0100_1__1_00001; // in "Brew" with timer=0 credit=1, take "coin=4,cancel=1"
    vectors[241] = 12'b0_0001_0__0_00001; // in "Pay" with credit=1, take "coin=1,cancel=0"
    vectors[242] = 12'b0_0001_0__0_00010; // in "Pay" with credit=2, take "coin=1,cancel=0"

    // A random string
    vectors[243] = 12'b1_0100_1__0_00011; // reset
    vectors[244] = 12'b0_1111_0__0_00000; // in "Pay" with credit=0, take "coin=15,cancel=0"
    vectors[245] = 12'b0_0000_0__0_01111; // in "Pay" with credit=15, take "coin=0,cancel=0"
    vectors[246] = 12'b0_0000_0__1_00000; // in "Brew" with timer=0 credit=0, take "coin=0,cancel=0"
    vectors[247] = 12'b0_0001_0__1_00000; // in "Brew" with timer=1 credit=0, take "coin=1,cancel=0"
    vectors[248] = 12'b0_1011_0__1_00000; // in "Brew" with timer=2 credit=0, take "coin=11,cancel=0"
    vectors[249] = 12'b0_1011_0__1_00000; // in "Brew" with timer=3 credit=0, take "coin=11,cancel=0"
    vectors[250] = 12'b0_1111_0__1_00000; // in "Brew" with timer=4 credit=0, take "coin=15,cancel=0"
    vectors[251] = 12'b0_1111_0__0_00000; // in "Pay" with credit=0, take "coin=15,cancel=0"
    vectors[252] = 12'b0_1111_0__0_01111; // in "Pay" with credit=15, take "coin=15,cancel=0"
    vectors[253] = 12'b0_1100_1__1_00000; // in "Brew" with timer=0 credit=0, take "coin=12,cancel=1"
    vectors[254] = 12'b0_1100_1__0_00000; // in "Pay" with credit=0, take "coin=12,cancel=1"
    vectors[255] = 12'b0_1100_1__0_01100; // in "Pay" with credit=12, take "coin=12,cancel=1"
    vectors[256] = 12'b0_1100_1__0_11000; // in "Pay" with credit=24, take "coin=12,cancel=1"
    vectors[257] = 12'b0_1001_1__1_01001; // in "Brew" with timer=0 credit=9, take "coin=9,cancel=1"
    vectors[258] = 12'b0_1000_1__0_01001; // in "Pay" with credit=9, take "coin=8,cancel=1"
    vectors[259] = 12'b0_1000_1__0_10001; // in "Pay" with credit=17, take "coin=8,cancel=1"
    vectors[260] = 12'b0_1000_1__1_00010; // in "Brew" with timer=0 credit=2, take "coin=8,cancel=1"
    vectors[261] = 12'b0_1000_1__0_00010; // in "Pay" with credit=2, take "coin=8,cancel=1"
    vectors[262] = 12'b0_1000_1__0_01010; // in "Pay" with credit=10, take "coin=8,cancel=1"
    vectors[263] = 12'b0_1000_1__0_10010; // in "Pay" with credit=18, take "coin=8,cancel=1"
    vectors[264] = 12'b0_1000_1__1_00011; // in "Brew" with timer=0 credit=3, take "coin=8,cancel=1"
    vectors[265] = 12'b0_1000_1__0_00011; // in "Pay" with credit=3, take "coin=8,cancel=1"
    vectors[266] = 12'b0_1111_1__0_01011; // in "Pay" with credit=11, take "coin=15,cancel=1"
    vectors[267] = 12'b0_0001_0__0_11010; // in "Pay" with credit=26, take "coin=1,cancel=0"
    vectors[268] = 12'b0_0001_0__1_01011; // in "Brew" with timer=0 credit=11, take "coin=1,cancel=0"
    vectors[269] = 12'b0_0001_0__1_01011; // in "Brew" with timer=1 credit=11, take "coin=1,cancel=0"
    vectors[270] = 12'b0_0001_0__1_01011; // in "Brew" with timer=2 credit=11, take "coin=1,cancel=0"
    vectors[271] = 12'b0_0001_0__1_01011; // in "Brew" with timer=3 credit=11, take "coin=1,cancel=0"
    vectors[272] = 12'b0_0001_0__1_01011; // in "Brew" with timer=4 credit=11, take "coin=1,cancel=0"
    vectors[273] = 12'b0_0001_0__0_01011; // in "Pay" with credit=11, take "coin=1,cancel=0"
    vectors[274] = 12'b0_1011_0__0_01100; // in "Pay" with credit=12, take "coin=11,cancel=0"
    vectors[275] = 12'b0_0001_0__0_10111; // in "Pay" with credit=23, take "coin=1,cancel=0"
    vectors[276] = 12'b0_0001_0__1_01000; // in "Brew" with timer=0 credit=8, take "coin=1,cancel=0"
    vectors[277] = 12'b0_0001_0__1_01000; // in "Brew" with timer=1 credit=8, take "coin=1,cancel=0"
    vectors[278] = 12'b0_0001_0__1_01000; // in "Brew" with timer=2 credit=8, take "coin=1,cancel=0"
    vectors[279] = 12'b0_1011_0__1_01000; // in "Brew" with timer=3 credit=8, take "coin=11,cancel=0"
    vectors[280] = 12'b0_1011_0__1_01000; // in "Brew" with timer=4 credit=8, take "coin=11,cancel=0"
    vectors[281] = 12'b0_1011_0__0_01000; // in "Pay" with credit=8, take "coin=11,cancel=0"
    vectors[282] = 12'b0_1111_1__0_10011; // in "Pay" with credit=19, take "coin=15,cancel=1"
    vectors[283] = 12'b0_1111_1__1_00100; // in "Brew" with timer=0 credit=4, take "coin=15,cancel=1"
    vectors[284] = 12'b0_1111_1__0_00100; // in "Pay" with credit=4, take "coin=15,cancel=1"
    vectors[285] = 12'b0_1010_0__0_10011; // in "Pay" with credit=19, take "coin=10,cancel=0"
    vectors[286] = 12'b0_1010_0__1_00100; // in "Brew" with timer=0 credit=4, take "coin=10,cancel=0"
    vectors[287] = 12'b0_1010_0__1_00100; // in "Brew" with timer=1 credit=4, take "coin=10,cancel=0"
    vectors[288] = 12'b0_1010_0__1_00100; // in "Brew" with timer=2 credit=4, take "coin=10,cancel=0"
    vectors[289] = 12'b0_1010_0__1_00100; // in "Brew" with timer=3 credit=4, take "coin=10,cancel=0"
    vectors[290] = 12'b0_1010_0__1_00100; // in "Brew" with timer=4 credit=4, take "coin=10,cancel=0"
    vectors[291] = 12'b0_1010_0__0_00100; // in "Pay" with credit=4, take "coin=10,cancel=0"
    vectors[292] = 12'b0_1100_1__0_01110; // in "Pay" with credit=14, take "coin=12,cancel=1"
    vectors[293] = 12'b0_0000_1__0_11010; // in "Pay" with credit=26, take "coin=0,cancel=1"
    vectors[294] = 12'b0_0000_1__1_01011; // in "Brew" with timer=0 credit=11, take "coin=0,cancel=1"
    vectors[295] = 12'b0_0000_1__0_01011; // in "Pay" with credit=11, take "coin=0,cancel=1"
    vectors[296] = 12'b0_1111_1__0_01011; // in "Pay" with credit=11, take "coin=15,cancel=1"
    vectors[297] = 12'b0_1111_1__0_11010; // in "Pay" with credit=26, take "coin=15,cancel=1"
    vectors[298] = 12'b0_1111_1__1_01011; // in "Brew" with timer=0 credit=11, take "coin=15,cancel=1"
    vectors[299] = 12'b0_1010_1__0_01011; // in "Pay" with credit=11, take "coin=10,cancel=1"
    vectors[300] = 12'b0_1010_1__0_10101; // in "Pay" with credit=21, take "coin=10,cancel=1"
    vectors[301] = 12'b0_1010_1__1_00110; // in "Brew" with timer=0 credit=6, take "coin=10,cancel=1"
    vectors[302] = 12'b0_1111_1__0_00110; // in "Pay" with credit=6, take "coin=15,cancel=1"
    vectors[303] = 12'b0_1111_1__0_10101; // in "Pay" with credit=21, take "coin=15,cancel=1"
    vectors[304] = 12'b0_1111_1__1_00110; // in "Brew" with timer=0 credit=6, take "coin=15,cancel=1"
    vectors[305] = 12'b0_1111_1__0_00110; // in "Pay" with credit=6, take "coin=15,cancel=1"
    vectors[306] = 12'b0_1111_1__0_10101; // in "Pay" with credit=21, take "coin=15,cancel=1"
    vectors[307] = 12'b0_1111_0__1_00110; // in "Brew" with timer=0 credit=6, take "coin=15,cancel=0"

    // A random string, with a reset in the middle of it
    vectors[308] = 12'b1_0100_0__1_00110; // reset
    vectors[309] = 12'b0_1111_0__0_00000; // in "Pay" with credit=0, take "coin=15,cancel=0"
    vectors[310] = 12'b0_0000_0__0_01111; // in "Pay" with credit=15, take "coin=0,cancel=0"
    vectors[311] = 12'b0_0000_0__1_00000; // in "Brew" with timer=0 credit=0, take "coin=0,cancel=0"
    vectors[312] = 12'b0_0000_0__1_00000; // in "Brew" with timer=1 credit=0, take "coin=0,cancel=0"
    vectors[313] = 12'b0_0000_0__1_00000; // in "Brew" with timer=2 credit=0, take "coin=0,cancel=0"
    vectors[314] = 12'b0_0000_0__1_00000; // in "Brew" with timer=3 credit=0, take "coin=0,cancel=0"
    vectors[315] = 12'b0_0000_1__1_00000; // in "Brew" with timer=4 credit=0, take "coin=0,cancel=1"
    vectors[316] = 12'b0_0101_1__0_00000; // in "Pay" with credit=0, take "coin=5,cancel=1"
    vectors[317] = 12'b0_0101_1__0_00101; // in "Pay" with credit=5, take "coin=5,cancel=1"
    vectors[318] = 12'b0_0101_1__0_01010; // in "Pay" with credit=10, take "coin=5,cancel=1"
    vectors[319] = 12'b0_0101_1__0_01111; // in "Pay" with credit=15, take "coin=5,cancel=1"
    vectors[320] = 12'b0_0101_1__1_00000; // in "Brew" with timer=0 credit=0, take "coin=5,cancel=1"
    vectors[321] = 12'b0_0101_1__0_00000; // in "Pay" with credit=0, take "coin=5,cancel=1"
    vectors[322] = 12'b0_0111_1__0_00101; // in "Pay" with credit=5, take "coin=7,cancel=1"
    vectors[323] = 12'b0_0111_1__0_01100; // in "Pay" with credit=12, take "coin=7,cancel=1"
    vectors[324] = 12'b0_0111_1__0_10011; // in "Pay" with credit=19, take "coin=7,cancel=1"
    vectors[325] = 12'b0_0111_1__1_00100; // in "Brew" with timer=0 credit=4, take "coin=7,cancel=1"
    vectors[326] = 12'b0_0111_1__0_00100; // in "Pay" with credit=4, take "coin=7,cancel=1"
    vectors[327] = 12'b0_0111_1__0_01011; // in "Pay" with credit=11, take "coin=7,cancel=1"
    vectors[328] = 12'b0_0111_1__0_10010; // in "Pay" with credit=18, take "coin=7,cancel=1"
    vectors[329] = 12'b0_0111_1__1_00011; // in "Brew" with timer=0 credit=3, take "coin=7,cancel=1"
    vectors[330] = 12'b0_0111_1__0_00011; // in "Pay" with credit=3, take "coin=7,cancel=1"
    vectors[331] = 12'b0_1111_0__0_01010; // in "Pay" with credit=10, take "coin=15,cancel=0"
    vectors[332] = 12'b0_0110_1__0_11001; // in "Pay" with credit=25, take "coin=6,cancel=1"
    vectors[333] = 12'b0_0110_1__1_01010; // in "Brew" with timer=0 credit=10, take "coin=6,cancel=1"
    vectors[334] = 12'b0_0110_1__0_01010; // in "Pay" with credit=10, take "coin=6,cancel=1"
    vectors[335] = 12'b0_0110_1__0_10000; // in "Pay" with credit=16, take "coin=6,cancel=1"
    vectors[336] = 12'b0_0110_1__1_00001; // in "Brew" with timer=0 credit=1, take "coin=6,cancel=1"
    vectors[337] = 12'b0_0110_1__0_00001; // in "Pay" with credit=1, take "coin=6,cancel=1"
    vectors[338] = 12'b0_0110_1__0_00111; // in "Pay" with credit=7, take "coin=6,cancel=1"
    vectors[339] = 12'b0_1010_1__0_01101; // in "Pay" with credit=13, take "coin=10,cancel=1"
    vectors[340] = 12'b0_1100_1__0_10111; // in "Pay" with credit=23, take "coin=12,cancel=1"
    vectors[341] = 12'b0_1100_1__1_01000; // in "Brew" with timer=0 credit=8, take "coin=12,cancel=1"
    vectors[342] = 12'b0_0000_0__0_01000; // in "Pay" with credit=8, take "coin=0,cancel=0"
    vectors[343] = 12'b0_0000_0__0_01000; // in "Pay" with credit=8, take "coin=0,cancel=0"
    vectors[344] = 12'b0_0000_0__0_01000; // in "Pay" with credit=8, take "coin=0,cancel=0"
    vectors[345] = 12'b0_0000_0__0_01000; // in "Pay" with credit=8, take "coin=0,cancel=0"
    vectors[346] = 12'b0_0000_0__0_01000; // in "Pay" with credit=8, take "coin=0,cancel=0"
    vectors[347] = 12'b0_0000_0__0_01000; // in "Pay" with credit=8, take "coin=0,cancel=0"
    vectors[348] = 12'b0_0000_0__0_01000; // in "Pay" with credit=8, take "coin=0,cancel=0"
    vectors[349] = 12'b0_1100_1__0_01000; // in "Pay" with credit=8, take "coin=12,cancel=1"
    vectors[350] = 12'b0_1100_1__0_10100; // in "Pay" with credit=20, take "coin=12,cancel=1"
    vectors[351] = 12'b0_1100_1__1_00101; // in "Brew" with timer=0 credit=5, take "coin=12,cancel=1"
    vectors[352] = 12'b0_1110_0__0_00101; // in "Pay" with credit=5, take "coin=14,cancel=0"
    vectors[353] = 12'b0_1110_0__0_10011; // in "Pay" with credit=19, take "coin=14,cancel=0"
    vectors[354] = 12'b0_0000_0__1_00100; // in "Brew" with timer=0 credit=4, take "coin=0,cancel=0"
    vectors[355] = 12'b0_1100_1__1_00100; // in "Brew" with timer=1 credit=4, take "coin=12,cancel=1"
    vectors[356] = 12'b0_0000_0__0_00100; // in "Pay" with credit=4, take "coin=0,cancel=0"
    vectors[357] = 12'b0_0000_0__0_00100; // in "Pay" with credit=4, take "coin=0,cancel=0"
    vectors[358] = 12'b0_0000_0__0_00100; // in "Pay" with credit=4, take "coin=0,cancel=0"
    vectors[359] = 12'b0_0000_0__0_00100; // in "Pay" with credit=4, take "coin=0,cancel=0"
    vectors[360] = 12'b0_0000_0__0_00100; // in "Pay" with credit=4, take "coin=0,cancel=0"
    vectors[361] = 12'b0_0000_0__0_00100; // in "Pay" with credit=4, take "coin=0,cancel=0"
    vectors[362] = 12'b0_1111_0__0_00100; // in "Pay" with credit=4, take "coin=15,cancel=0"
    vectors[363] = 12'b0_1111_0__0_10011; // in "Pay" with credit=19, take "coin=15,cancel=0"
    vectors[364] = 12'b0_1111_0__1_00100; // in "Brew" with timer=0 credit=4, take "coin=15,cancel=0"
    vectors[365] = 12'b0_1111_0__1_00100; // in "Brew" with timer=1 credit=4, take "coin=15,cancel=0"
    vectors[366] = 12'b0_1111_0__1_00100; // in "Brew" with timer=2 credit=4, take "coin=15,cancel=0"
    vectors[367] = 12'b0_1111_0__1_00100; // in "Brew" with timer=3 credit=4, take "coin=15,cancel=0"
    vectors[368] = 12'b0_1111_1__1_00100; // in "Brew" with timer=4 credit=4, take "coin=15,cancel=1"
    vectors[369] = 12'b0_1111_1__0_00100; // in "Pay" with credit=4, take "coin=15,cancel=1"
    vectors[370] = 12'b0_1111_1__0_10011; // in "Pay" with credit=19, take "coin=15,cancel=1"
    vectors[371] = 12'b0_1111_1__1_00100; // in "Brew" with timer=0 credit=4, take "coin=15,cancel=1"
    vectors[372] = 12'b0_1111_1__0_00100; // in "Pay" with credit=4, take "coin=15,cancel=1"
    vectors[373] = 12'b0_1111_1__0_10011; // in "Pay" with credit=19, take "coin=15,cancel=1"
    vectors[374] = 12'b0_1111_1__1_00100; // in "Brew" with timer=0 credit=4, take "coin=15,cancel=1"

    // A random string
    vectors[375] = 12'b1_1110_1__0_00100; // reset
    vectors[376] = 12'b0_1111_0__0_00000; // in "Pay" with credit=0, take "coin=15,cancel=0"
    vectors[377] = 12'b0_0000_0__0_01111; // in "Pay" with credit=15, take "coin=0,cancel=0"
    vectors[378] = 12'b0_0000_0__1_00000; // in "Brew" with timer=0 credit=0, take "coin=0,cancel=0"
    vectors[379] = 12'b0_0000_0__1_00000; // in "Brew" with timer=1 credit=0, take "coin=0,cancel=0"
    vectors[380] = 12'b0_0000_0__1_00000; // in "Brew" with timer=2 credit=0, take "coin=0,cancel=0"
    vectors[381] = 12'b0_0000_0__1_00000; // in "Brew" with timer=3 credit=0, take "coin=0,cancel=0"
    vectors[382] = 12'b0_0000_0__1_00000; // in "Brew" with timer=4 credit=0, take "coin=0,cancel=0"
    vectors[383] = 12'b0_0001_1__0_00000; // in "Pay" with credit=0, take "coin=1,cancel=1"
    vectors[384] = 12'b0_0001_1__0_00001; // in "Pay" with credit=1, take "coin=1,cancel=1"
    vectors[385] = 12'b0_0001_1__0_00010; // in "Pay" with credit=2, take "coin=1,cancel=1"
    vectors[386] = 12'b0_0001_1__0_00011; // in "Pay" with credit=3, take "coin=1,cancel=1"
    vectors[387] = 12'b0_1100_1__0_00100; // in "Pay" with credit=4, take "coin=12,cancel=1"
    vectors[388] = 12'b0_1100_1__0_10000; // in "Pay" with credit=16, take "coin=12,cancel=1"
    vectors[389] = 12'b0_1100_1__1_00001; // in "Brew" with timer=0 credit=1, take "coin=12,cancel=1"
    vectors[390] = 12'b0_1100_1__0_00001; // in "Pay" with credit=1, take "coin=12,cancel=1"
    vectors[391] = 12'b0_1100_1__0_01101; // in "Pay" with credit=13, take "coin=12,cancel=1"
    vectors[392] = 12'b0_1100_1__0_11001; // in "Pay" with credit=25, take "coin=12,cancel=1"
    vectors[393] = 12'b0_1100_1__1_01010; // in "Brew" with timer=0 credit=10, take "coin=12,cancel=1"
    vectors[394] = 12'b0_1100_1__0_01010; // in "Pay" with credit=10, take "coin=12,cancel=1"
    vectors[395] = 12'b0_0000_0__0_10110; // in "Pay" with credit=22, take "coin=0,cancel=0"
    vectors[396] = 12'b0_0000_0__1_00111; // in "Brew" with timer=0 credit=7, take "coin=0,cancel=0"
    vectors[397] = 12'b0_1010_1__1_00111; // in "Brew" with timer=1 credit=7, take "coin=10,cancel=1"
    vectors[398] = 12'b0_1010_1__0_00111; // in "Pay" with credit=7, take "coin=10,cancel=1"
    vectors[399] = 12'b0_0111_0__0_10001; // in "Pay" with credit=17, take "coin=7,cancel=0"
    vectors[400] = 12'b0_1010_1__1_00010; // in "Brew" with timer=0 credit=2, take "coin=10,cancel=1"
    vectors[401] = 12'b0_0011_1__0_00010; // in "Pay" with credit=2, take "coin=3,cancel=1"
    vectors[402] = 12'b0_0011_1__0_00101; // in "Pay" with credit=5, take "coin=3,cancel=1"
    vectors[403] = 12'b0_0001_0__0_01000; // in "Pay" with credit=8, take "coin=1,cancel=0"
    vectors[404] = 12'b0_0001_0__0_01001; // in "Pay" with credit=9, take "coin=1,cancel=0"
    vectors[405] = 12'b0_1100_1__0_01010; // in "Pay" with credit=10, take "coin=12,cancel=1"
    vectors[406] = 12'b0_1100_1__0_10110; // in "Pay" with credit=22, take "coin=12,cancel=1"
    vectors[407] = 12'b0_1000_1__1_00111; // in "Brew" with timer=0 credit=7, take "coin=8,cancel=1"
    vectors[408] = 12'b0_0110_0__0_00111; // in "Pay" with credit=7, take "coin=6,cancel=0"
    vectors[409] = 12'b0_0011_1__0_01101; // in "Pay" with credit=13, take "coin=3,cancel=1"
    vectors[410] = 12'b0_0000_0__0_10000; // in "Pay" with credit=16, take "coin=0,cancel=0"
    vectors[411] = 12'b0_0000_1__1_00001; // in "Brew" with timer=0 credit=1, take "coin=0,cancel=1"
    vectors[412] = 12'b0_1100_1__0_00001; // in "Pay" with credit=1, take "coin=12,cancel=1"
    vectors[413] = 12'b0_1100_1__0_01101; // in "Pay" with credit=13, take "coin=12,cancel=1"
    vectors[414] = 12'b0_1100_1__0_11001; // in "Pay" with credit=25, take "coin=12,cancel=1"
    vectors[415] = 12'b0_1111_0__1_01010; // in "Brew" with timer=0 credit=10, take "coin=15,cancel=0"
    vectors[416] = 12'b0_1111_0__1_01010; // in "Brew" with timer=1 credit=10, take "coin=15,cancel=0"
    vectors[417] = 12'b0_1111_0__1_01010; // in "Brew" with timer=2 credit=10, take "coin=15,cancel=0"
    vectors[418] = 12'b0_1000_0__1_01010; // in "Brew" with timer=3 credit=10, take "coin=8,cancel=0"
    vectors[419] = 12'b0_1000_0__1_01010; // in "Brew" with timer=4 credit=10, take "coin=8,cancel=0"
    vectors[420] = 12'b0_1000_0__0_01010; // in "Pay" with credit=10, take "coin=8,cancel=0"
    vectors[421] = 12'b0_1000_0__0_10010; // in "Pay" with credit=18, take "coin=8,cancel=0"
    vectors[422] = 12'b0_1000_1__1_00011; // in "Brew" with timer=0 credit=3, take "coin=8,cancel=1"
    vectors[423] = 12'b0_1000_1__0_00011; // in "Pay" with credit=3, take "coin=8,cancel=1"
    vectors[424] = 12'b0_1000_1__0_01011; // in "Pay" with credit=11, take "coin=8,cancel=1"
    vectors[425] = 12'b0_1000_1__0_10011; // in "Pay" with credit=19, take "coin=8,cancel=1"
    vectors[426] = 12'b0_1000_1__1_00100; // in "Brew" with timer=0 credit=4, take "coin=8,cancel=1"
    vectors[427] = 12'b0_1000_1__0_00100; // in "Pay" with credit=4, take "coin=8,cancel=1"
    vectors[428] = 12'b0_1000_1__0_01100; // in "Pay" with credit=12, take "coin=8,cancel=1"
    vectors[429] = 12'b0_1000_1__0_10100; // in "Pay" with credit=20, take "coin=8,cancel=1"
    vectors[430] = 12'b0_1000_1__1_00101; // in "Brew" with timer=0 credit=5, take "coin=8,cancel=1"
    vectors[431] = 12'b0_1000_1__0_00101; // in "Pay" with credit=5, take "coin=8,cancel=1"
    vectors[432] = 12'b0_1000_1__0_01101; // in "Pay" with credit=13, take "coin=8,cancel=1"
    vectors[433] = 12'b0_1000_1__0_10101; // in "Pay" with credit=21, take "coin=8,cancel=1"
    vectors[434] = 12'b0_1010_1__1_00110; // in "Brew" with timer=0 credit=6, take "coin=10,cancel=1"
    vectors[435] = 12'b0_1010_1__0_00110; // in "Pay" with credit=6, take "coin=10,cancel=1"
    vectors[436] = 12'b0_0000_1__0_10000; // in "Pay" with credit=16, take "coin=0,cancel=1"
    vectors[437] = 12'b0_1010_1__1_00001; // in "Brew" with timer=0 credit=1, take "coin=10,cancel=1"
    vectors[438] = 12'b0_1011_0__0_00001; // in "Pay" with credit=1, take "coin=11,cancel=0"
    vectors[439] = 12'b0_1001_1__0_01100; // in "Pay" with credit=12, take "coin=9,cancel=1"
    vectors[440] = 12'b0_1001_1__0_10101; // in "Pay" with credit=21, take "coin=9,cancel=1"
    vectors[441] = 12'b0_1111_0__1_00110; // in "Brew" with timer=0 credit=6, take "coin=15,cancel=0"
    vectors[442] = 12'b0_1111_0__1_00110; // in "Brew" with timer=1 credit=6, take "coin=15,cancel=0"
    vectors[443] = 12'b0_1010_1__1_00110; // in "Brew" with timer=2 credit=6, take "coin=10,cancel=1"

    // A random string, with a reset in the middle of it
    vectors[444] = 12'b1_1101_1__0_00110; // reset
    vectors[445] = 12'b0_0001_0__0_00000; // in "Pay" with credit=0, take "coin=1,cancel=0"
    vectors[446] = 12'b0_1111_0__0_00001; // in "Pay" with credit=1, take "coin=15,cancel=0"
    vectors[447] = 12'b0_0000_0__0_10000; // in "Pay" with credit=16, take "coin=0,cancel=0"
    vectors[448] = 12'b0_0000_1__1_00001; // in "Brew" with timer=0 credit=1, take "coin=0,cancel=1"
    vectors[449] = 12'b0_0000_1__0_00001; // in "Pay" with credit=1, take "coin=0,cancel=1"
    vectors[450] = 12'b0_0000_1__0_00001; // in "Pay" with credit=1, take "coin=0,cancel=1"
    vectors[451] = 12'b0_1100_1__0_00001; // in "Pay" with credit=1, take "coin=12,cancel=1"
    vectors[452] = 12'b0_1111_0__0_01101; // in "Pay" with credit=13, take "coin=15,cancel=0"
    vectors[453] = 12'b0_1111_0__0_11100; // in "Pay" with credit=28, take "coin=15,cancel=0"
    vectors[454] = 12'b0_1111_0__1_01101; // in "Brew" with timer=0 credit=13, take "coin=15,cancel=0"
    vectors[455] = 12'b0_1111_0__1_01101; // in "Brew" with timer=1 credit=13, take "coin=15,cancel=0"
    vectors[456] = 12'b0_1111_0__1_01101; // in "Brew" with timer=2 credit=13, take "coin=15,cancel=0"
    vectors[457] = 12'b0_1111_0__1_01101; // in "Brew" with timer=3 credit=13, take "coin=15,cancel=0"
    vectors[458] = 12'b0_1111_0__1_01101; // in "Brew" with timer=4 credit=13, take "coin=15,cancel=0"
    vectors[459] = 12'b0_1111_0__0_01101; // in "Pay" with credit=13, take "coin=15,cancel=0"
    vectors[460] = 12'b0_1111_0__0_11100; // in "Pay" with credit=28, take "coin=15,cancel=0"
    vectors[461] = 12'b0_1101_0__1_01101; // in "Brew" with timer=0 credit=13, take "coin=13,cancel=0"
    vectors[462] = 12'b0_1101_0__1_01101; // in "Brew" with timer=1 credit=13, take "coin=13,cancel=0"
    vectors[463] = 12'b0_1101_0__1_01101; // in "Brew" with timer=2 credit=13, take "coin=13,cancel=0"
    vectors[464] = 12'b0_1101_0__1_01101; // in "Brew" with timer=3 credit=13, take "coin=13,cancel=0"
    vectors[465] = 12'b0_1101_0__1_01101; // in "Brew" with timer=4 credit=13, take "coin=13,cancel=0"
    vectors[466] = 12'b0_1101_0__0_01101; // in "Pay" with credit=13, take "coin=13,cancel=0"
    vectors[467] = 12'b0_0001_0__0_11010; // in "Pay" with credit=26, take "coin=1,cancel=0"
    vectors[468] = 12'b0_1001_0__1_01011; // in "Brew" with timer=0 credit=11, take "coin=9,cancel=0"
    vectors[469] = 12'b0_1100_1__1_01011; // in "Brew" with timer=1 credit=11, take "coin=12,cancel=1"
    vectors[470] = 12'b0_1100_1__0_01011; // in "Pay" with credit=11, take "coin=12,cancel=1"
    vectors[471] = 12'b0_0001_0__0_10111; // in "Pay" with credit=23, take "coin=1,cancel=0"
    vectors[472] = 12'b0_0001_0__1_01000; // in "Brew" with timer=0 credit=8, take "coin=1,cancel=0"
    vectors[473] = 12'b0_0001_0__1_01000; // in "Brew" with timer=1 credit=8, take "coin=1,cancel=0"
    vectors[474] = 12'b0_0010_0__1_01000; // in "Brew" with timer=2 credit=8, take "coin=2,cancel=0"
    vectors[475] = 12'b0_0010_0__1_01000; // in "Brew" with timer=3 credit=8, take "coin=2,cancel=0"
    vectors[476] = 12'b0_0010_0__1_01000; // in "Brew" with timer=4 credit=8, take "coin=2,cancel=0"
    vectors[477] = 12'b0_0001_0__0_01000; // in "Pay" with credit=8, take "coin=1,cancel=0"
    vectors[478] = 12'b0_1100_1__0_01001; // in "Pay" with credit=9, take "coin=12,cancel=1"
    vectors[479] = 12'b0_0000_0__0_10101; // in "Pay" with credit=21, take "coin=0,cancel=0"
    vectors[480] = 12'b0_0000_0__1_00110; // in "Brew" with timer=0 credit=6, take "coin=0,cancel=0"
    vectors[481] = 12'b0_0000_0__1_00110; // in "Brew" with timer=1 credit=6, take "coin=0,cancel=0"
    vectors[482] = 12'b0_0000_0__1_00110; // in "Brew" with timer=2 credit=6, take "coin=0,cancel=0"
    vectors[483] = 12'b0_1011_0__1_00110; // in "Brew" with timer=3 credit=6, take "coin=11,cancel=0"
    vectors[484] = 12'b0_1011_0__1_00110; // in "Brew" with timer=4 credit=6, take "coin=11,cancel=0"
    vectors[485] = 12'b0_1011_0__0_00110; // in "Pay" with credit=6, take "coin=11,cancel=0"
    vectors[486] = 12'b0_1011_0__0_10001; // in "Pay" with credit=17, take "coin=11,cancel=0"
    vectors[487] = 12'b0_1011_0__1_00010; // in "Brew" with timer=0 credit=2, take "coin=11,cancel=0"
    vectors[488] = 12'b0_1011_0__1_00010; // in "Brew" with timer=1 credit=2, take "coin=11,cancel=0"
    vectors[489] = 12'b0_1011_0__1_00010; // in "Brew" with timer=2 credit=2, take "coin=11,cancel=0"
    vectors[490] = 12'b0_1011_0__1_00010; // in "Brew" with timer=3 credit=2, take "coin=11,cancel=0"
    vectors[491] = 12'b0_1011_0__1_00010; // in "Brew" with timer=4 credit=2, take "coin=11,cancel=0"
    vectors[492] = 12'b0_1011_0__0_00010; // in "Pay" with credit=2, take "coin=11,cancel=0"
    vectors[493] = 12'b0_1111_1__0_01101; // in "Pay" with credit=13, take "coin=15,cancel=1"
    vectors[494] = 12'b0_1011_0__0_11100; // in "Pay" with credit=28, take "coin=11,cancel=0"
    vectors[495] = 12'b0_1011_0__1_01101; // in "Brew" with timer=0 credit=13, take "coin=11,cancel=0"
    vectors[496] = 12'b0_1011_0__1_01101; // in "Brew" with timer=1 credit=13, take "coin=11,cancel=0"
    vectors[497] = 12'b0_1011_0__1_01101; // in "Brew" with timer=2 credit=13, take "coin=11,cancel=0"
    vectors[498] = 12'b0_1011_0__1_01101; // in "Brew" with timer=3 credit=13, take "coin=11,cancel=0"
    vectors[499] = 12'b0_1011_0__1_01101; // in "Brew" with timer=4 credit=13, take "coin=11,cancel=0"
    vectors[500] = 12'b0_1011_0__0_01101; // in "Pay" with credit=13, take "coin=11,cancel=0"
    vectors[501] = 12'b0_1011_0__0_11000; // in "Pay" with credit=24, take "coin=11,cancel=0"
    vectors[502] = 12'b0_0111_0__1_01001; // in "Brew" with timer=0 credit=9, take "coin=7,cancel=0"
    vectors[503] = 12'b0_0111_0__1_01001; // in "Brew" with timer=1 credit=9, take "coin=7,cancel=0"
    vectors[504] = 12'b0_0001_0__1_01001; // in "Brew" with timer=2 credit=9, take "coin=1,cancel=0"
    vectors[505] = 12'b0_0101_1__1_01001; // in "Brew" with timer=3 credit=9, take "coin=5,cancel=1"
    vectors[506] = 12'b0_0101_1__0_01001; // in "Pay" with credit=9, take "coin=5,cancel=1"
    vectors[507] = 12'b0_0101_1__0_01110; // in "Pay" with credit=14, take "coin=5,cancel=1"

    // A random string
    vectors[508] = 12'b1_0011_0__0_10011; // reset
    vectors[509] = 12'b0_1111_0__0_00000; // in "Pay" with credit=0, take "coin=15,cancel=0"
    vectors[510] = 12'b0_0000_0__0_01111; // in "Pay" with credit=15, take "coin=0,cancel=0"
    vectors[511] = 12'b0_0000_0__1_00000; // in "Brew" with timer=0 credit=0, take "coin=0,cancel=0"
    vectors[512] = 12'b0_0000_0__1_00000; // in "Brew" with timer=1 credit=0, take "coin=0,cancel=0"
    vectors[513] = 12'b0_0000_0__1_00000; // in "Brew" with timer=2 credit=0, take "coin=0,cancel=0"
    vectors[514] = 12'b0_0000_0__1_00000; // in "Brew" with timer=3 credit=0, take "coin=0,cancel=0"
    vectors[515] = 12'b0_0000_0__1_00000; // in "Brew" with timer=4 credit=0, take "coin=0,cancel=0"
    vectors[516] = 12'b0_1011_0__0_00000; // in "Pay" with credit=0, take "coin=11,cancel=0"
    vectors[517] = 12'b0_1011_0__0_01011; // in "Pay" with credit=11, take "coin=11,cancel=0"
    vectors[518] = 12'b0_1011_0__0_10110; // in "Pay" with credit=22, take "coin=11,cancel=0"
    vectors[519] = 12'b0_1011_0__1_00111; // in "Brew" with timer=0 credit=7, take "coin=11,cancel=0"
    vectors[520] = 12'b0_1011_0__1_00111; // in "Brew" with timer=1 credit=7, take "coin=11,cancel=0"
    vectors[521] = 12'b0_1111_1__1_00111; // in "Brew" with timer=2 credit=7, take "coin=15,cancel=1"
    vectors[522] = 12'b0_1111_1__0_00111; // in "Pay" with credit=7, take "coin=15,cancel=1"
    vectors[523] = 12'b0_1111_1__0_10110; // in "Pay" with credit=22, take "coin=15,cancel=1"
    vectors[524] = 12'b0_0000_1__1_00111; // in "Brew" with timer=0 credit=7, take "coin=0,cancel=1"
    vectors[525] = 12'b0_1111_1__0_00111; // in "Pay" with credit=7, take "coin=15,cancel=1"
    vectors[526] = 12'b0_0101_0__0_10110; // in "Pay" with credit=22, take "coin=5,cancel=0"
    vectors[527] = 12'b0_0101_0__1_00111; // in "Brew" with timer=0 credit=7, take "coin=5,cancel=0"
    vectors[528] = 12'b0_0101_0__1_00111; // in "Brew" with timer=1 credit=7, take "coin=5,cancel=0"
    vectors[529] = 12'b0_0101_0__1_00111; // in "Brew" with timer=2 credit=7, take "coin=5,cancel=0"
    vectors[530] = 12'b0_0101_0__1_00111; // in "Brew" with timer=3 credit=7, take "coin=5,cancel=0"
    vectors[531] = 12'b0_0101_0__1_00111; // in "Brew" with timer=4 credit=7, take "coin=5,cancel=0"
    vectors[532] = 12'b0_0001_1__0_00111; // in "Pay" with credit=7, take "coin=1,cancel=1"
    vectors[533] = 12'b0_0001_1__0_01000; // in "Pay" with credit=8, take "coin=1,cancel=1"
    vectors[534] = 12'b0_0001_1__0_01001; // in "Pay" with credit=9, take "coin=1,cancel=1"
    vectors[535] = 12'b0_0001_1__0_01010; // in "Pay" with credit=10, take "coin=1,cancel=1"
    vectors[536] = 12'b0_1111_1__0_01011; // in "Pay" with credit=11, take "coin=15,cancel=1"
    vectors[537] = 12'b0_1111_1__0_11010; // in "Pay" with credit=26, take "coin=15,cancel=1"
    vectors[538] = 12'b0_1111_1__1_01011; // in "Brew" with timer=0 credit=11, take "coin=15,cancel=1"
    vectors[539] = 12'b0_1111_1__0_01011; // in "Pay" with credit=11, take "coin=15,cancel=1"
    vectors[540] = 12'b0_0000_0__0_11010; // in "Pay" with credit=26, take "coin=0,cancel=0"
    vectors[541] = 12'b0_0000_0__1_01011; // in "Brew" with timer=0 credit=11, take "coin=0,cancel=0"
    vectors[542] = 12'b0_0000_0__1_01011; // in "Brew" with timer=1 credit=11, take "coin=0,cancel=0"
    vectors[543] = 12'b0_0000_0__1_01011; // in "Brew" with timer=2 credit=11, take "coin=0,cancel=0"
    vectors[544] = 12'b0_1011_0__1_01011; // in "Brew" with timer=3 credit=11, take "coin=11,cancel=0"
    vectors[545] = 12'b0_1011_0__1_01011; // in "Brew" with timer=4 credit=11, take "coin=11,cancel=0"
    vectors[546] = 12'b0_1011_0__0_01011; // in "Pay" with credit=11, take "coin=11,cancel=0"
    vectors[547] = 12'b0_1011_0__0_10110; // in "Pay" with credit=22, take "coin=11,cancel=0"
    vectors[548] = 12'b0_1011_0__1_00111; // in "Brew" with timer=0 credit=7, take "coin=11,cancel=0"
    vectors[549] = 12'b0_1011_0__1_00111; // in "Brew" with timer=1 credit=7, take "coin=11,cancel=0"
    vectors[550] = 12'b0_1001_1__1_00111; // in "Brew" with timer=2 credit=7, take "coin=9,cancel=1"
    vectors[551] = 12'b0_1001_1__0_00111; // in "Pay" with credit=7, take "coin=9,cancel=1"
    vectors[552] = 12'b0_1001_1__0_10000; // in "Pay" with credit=16, take "coin=9,cancel=1"
    vectors[553] = 12'b0_1100_1__1_00001; // in "Brew" with timer=0 credit=1, take "coin=12,cancel=1"
    vectors[554] = 12'b0_1100_1__0_00001; // in "Pay" with credit=1, take "coin=12,cancel=1"
    vectors[555] = 12'b0_1100_1__0_01101; // in "Pay" with credit=13, take "coin=12,cancel=1"
    vectors[556] = 12'b0_1100_1__0_11001; // in "Pay" with credit=25, take "coin=12,cancel=1"
    vectors[557] = 12'b0_1100_1__1_01010; // in "Brew" with timer=0 credit=10, take "coin=12,cancel=1"
    vectors[558] = 12'b0_1100_1__0_01010; // in "Pay" with credit=10, take "coin=12,cancel=1"
    vectors[559] = 12'b0_1100_1__0_10110; // in "Pay" with credit=22, take "coin=12,cancel=1"
    vectors[560] = 12'b0_1100_1__1_00111; // in "Brew" with timer=0 credit=7, take "coin=12,cancel=1"
    vectors[561] = 12'b0_0010_0__0_00111; // in "Pay" with credit=7, take "coin=2,cancel=0"
    vectors[562] = 12'b0_0010_0__0_01001; // in "Pay" with credit=9, take "coin=2,cancel=0"
    vectors[563] = 12'b0_0010_0__0_01011; // in "Pay" with credit=11, take "coin=2,cancel=0"
    vectors[564] = 12'b0_0010_0__0_01101; // in "Pay" with credit=13, take "coin=2,cancel=0"
    vectors[565] = 12'b0_1111_1__0_01111; // in "Pay" with credit=15, take "coin=15,cancel=1"
    vectors[566] = 12'b0_1111_1__1_00000; // in "Brew" with timer=0 credit=0, take "coin=15,cancel=1"
    vectors[567] = 12'b0_1100_1__0_00000; // in "Pay" with credit=0, take "coin=12,cancel=1"
    vectors[568] = 12'b0_0011_1__0_01100; // in "Pay" with credit=12, take "coin=3,cancel=1"
    vectors[569] = 12'b0_1011_0__0_01111; // in "Pay" with credit=15, take "coin=11,cancel=0"
    vectors[570] = 12'b0_1010_1__1_00000; // in "Brew" with timer=0 credit=0, take "coin=10,cancel=1"
    vectors[571] = 12'b0_1100_1__0_00000; // in "Pay" with credit=0, take "coin=12,cancel=1"
    vectors[572] = 12'b0_0101_1__0_01100; // in "Pay" with credit=12, take "coin=5,cancel=1"
    vectors[573] = 12'b0_1011_0__0_10001; // in "Pay" with credit=17, take "coin=11,cancel=0"
    vectors[574] = 12'b0_1011_0__1_00010; // in "Brew" with timer=0 credit=2, take "coin=11,cancel=0"
    vectors[575] = 12'b0_1011_0__1_00010; // in "Brew" with timer=1 credit=2, take "coin=11,cancel=0"
    vectors[576] = 12'b0_0010_0__1_00010; // in "Brew" with timer=2 credit=2, take "coin=2,cancel=0"
  end

endmodule
