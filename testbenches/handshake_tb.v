// Testbench for handshake: 31 strings in 193 cycles, made by fa2hdl.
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

module handshake_tb;

  localparam CYCLES = 193;

  reg        clk;
  reg        rst;
  reg  [2:0] in_data;
  wire [1:0] out_data;

  handshake dut (
    .clk      (clk),
    .rst      (rst),
    .in_data  (in_data),
    .out_data (out_data)
  );

  reg     [5:0]    vectors [0:CYCLES-1]; // the table at the end of this file
  reg     [5:0]    row;                  // the row of this cycle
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
    vcd_file = "handshake_tb.vcd";
    if ($value$plusargs("vcd=%s", vcd_file) || $test$plusargs("vcd")) begin
      $dumpfile(vcd_file);
      $dumpvars(0, handshake_tb);
    end

    // Nothing is known at power-up, so one reset goes unchecked.
    clk     = 1'b0;
    rst     = 1'b1;
    in_data = 3'd0;
    #5 clk = 1'b1;

    for (cycle = 0; cycle < CYCLES && !failed; cycle = cycle + 1) begin
      #2;
      row     = vectors[cycle];
      mask    = care[cycle];
      rst     = row[5];
      in_data = row[4:2];
      #3 clk = 1'b0;
      #4 compare;
      #1 clk = 1'b1;
      if (row[5]) first = cycle;
    end

    #5;
    if (failed) $display("FAIL: handshake differs from the software model in cycle %0d", cycle - 1);
    else        $display("PASS: 31 strings in 193 cycles");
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
      for (scan = first + 1; scan < CYCLES && !vectors[scan][5]; scan = scan + 1) begin
        // The last cycle before a restart is there to show the outputs; its input is no part of the string.
        if (scan <= cycle || (scan + 1 < CYCLES && !vectors[scan + 1][5])) show_input(vectors[scan][4:2]);
      end
      $write("\", with %0d of its inputs taken", taken_inputs);
      if (row[5]) $write(", during the reset after it");
      $display(":");
    end
  endtask

  task show_input(input [2:0] shown);
    begin
      if (shown_inputs > 0) $write(" ");
      $write("%b", shown[2:0]);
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
    vectors[0] = 6'b1_101__00; care[0] = 2'b10; // reset
    vectors[1] = 6'b0_000__00;                  // in "idle", take "000"

    // From "idle", "000" leads to "idle"
    vectors[2] = 6'b1_111__00; care[2] = 2'b10; // reset
    vectors[3] = 6'b0_000__00;                  // in "idle", take "000"
    vectors[4] = 6'b0_000__00;                  // in "idle", take "000"
    vectors[5] = 6'b0_111__00; care[5] = 2'b10; // in "idle", take "111"

    // From "idle", "001" leads to "idle"
    vectors[6] = 6'b1_001__00;                  // reset
    vectors[7] = 6'b0_001__00;                  // in "idle", take "001"
    vectors[8] = 6'b0_000__00;                  // in "idle", take "000"
    vectors[9] = 6'b0_100__00; care[9] = 2'b10; // in "idle", take "100"

    // From "idle", "011" leads to "request"
    vectors[10] = 6'b1_101__00; care[10] = 2'b10; // reset
    vectors[11] = 6'b0_011__00;                   // in "idle", take "011"
    vectors[12] = 6'b0_000__10;                   // in "request", take "000"
    vectors[13] = 6'b0_111__00; care[13] = 2'b10; // in "request", take "111"

    // From "idle", "100" leads to "idle"
    vectors[14] = 6'b1_111__00; care[14] = 2'b10; // reset
    vectors[15] = 6'b0_100__00; care[15] = 2'b10; // in "idle", take "100"
    vectors[16] = 6'b0_000__00;                   // in "idle", take "000"
    vectors[17] = 6'b0_100__00; care[17] = 2'b10; // in "idle", take "100"

    // From "idle", "101" leads to "idle"
    vectors[18] = 6'b1_010__00;                   // reset
    vectors[19] = 6'b0_101__00; care[19] = 2'b10; // in "idle", take "101"
    vectors[20] = 6'b0_000__00;                   // in "idle", take "000"
    vectors[21] = 6'b0_010__00;                   // in "idle", take "010"

    // From "idle", "110" leads to "idle"
    vectors[22] = 6'b1_101__00; care[22] = 2'b10; // reset
    vectors[23] = 6'b0_110__00; care[23] = 2'b10; // in "idle", take "110"
    vectors[24] = 6'b0_000__00;                   // in "idle", take "000"
    vectors[25] = 6'b0_001__00;                   // in "idle", take "001"

    // From "idle", "111" leads to "idle"
    vectors[26] = 6'b1_101__00; care[26] = 2'b10; // reset
    vectors[27] = 6'b0_111__00; care[27] = 2'b10; // in "idle", take "111"
    vectors[28] = 6'b0_000__00;                   // in "idle", take "000"
    vectors[29] = 6'b0_100__00; care[29] = 2'b10; // in "idle", take "100"

    // From "request", "000" leads to "request"
    vectors[30] = 6'b1_100__00; care[30] = 2'b10; // reset
    vectors[31] = 6'b0_010__00;                   // in "idle", take "010"
    vectors[32] = 6'b0_000__10;                   // in "request", take "000"
    vectors[33] = 6'b0_000__10;                   // in "request", take "000"
    vectors[34] = 6'b0_110__00; care[34] = 2'b10; // in "request", take "110"

    // From "request", "010" leads to "request"
    vectors[35] = 6'b1_010__00; // reset
    vectors[36] = 6'b0_010__00; // in "idle", take "010"
    vectors[37] = 6'b0_010__10; // in "request", take "010"
    vectors[38] = 6'b0_000__10; // in "request", take "000"
    vectors[39] = 6'b0_001__10; // in "request", take "001"

    // From "request", "011" leads to "release"
    vectors[40] = 6'b1_000__01; // reset
    vectors[41] = 6'b0_010__00; // in "idle", take "010"
    vectors[42] = 6'b0_011__10; // in "request", take "011"
    vectors[43] = 6'b0_000__01; // in "release", take "000"
    vectors[44] = 6'b0_011__00; // in "idle", take "011"

    // From "request", "100" leads to "idle"
    vectors[45] = 6'b1_110__00; care[45] = 2'b10; // reset
    vectors[46] = 6'b0_010__00;                   // in "idle", take "010"
    vectors[47] = 6'b0_100__00; care[47] = 2'b10; // in "request", take "100"
    vectors[48] = 6'b0_000__00;                   // in "idle", take "000"
    vectors[49] = 6'b0_000__00;                   // in "idle", take "000"

    // From "request", "101" leads to "idle"
    vectors[50] = 6'b1_010__00;                   // reset
    vectors[51] = 6'b0_010__00;                   // in "idle", take "010"
    vectors[52] = 6'b0_101__00; care[52] = 2'b10; // in "request", take "101"
    vectors[53] = 6'b0_000__00;                   // in "idle", take "000"
    vectors[54] = 6'b0_111__00; care[54] = 2'b10; // in "idle", take "111"

    // From "request", "110" leads to "idle"
    vectors[55] = 6'b1_100__00; care[55] = 2'b10; // reset
    vectors[56] = 6'b0_010__00;                   // in "idle", take "010"
    vectors[57] = 6'b0_110__00; care[57] = 2'b10; // in "request", take "110"
    vectors[58] = 6'b0_000__00;                   // in "idle", take "000"
    vectors[59] = 6'b0_110__00; care[59] = 2'b10; // in "idle", take "110"

    // From "request", "111" leads to "idle"
    vectors[60] = 6'b1_011__00;                   // reset
    vectors[61] = 6'b0_010__00;                   // in "idle", take "010"
    vectors[62] = 6'b0_111__00; care[62] = 2'b10; // in "request", take "111"
    vectors[63] = 6'b0_000__00;                   // in "idle", take "000"
    vectors[64] = 6'b0_000__00;                   // in "idle", take "000"

    // From "release", "000" leads to "idle"
    vectors[65] = 6'b1_101__00; care[65] = 2'b10; // reset
    vectors[66] = 6'b0_010__00;                   // in "idle", take "010"
    vectors[67] = 6'b0_001__10;                   // in "request", take "001"
    vectors[68] = 6'b0_000__01;                   // in "release", take "000"
    vectors[69] = 6'b0_000__00;                   // in "idle", take "000"
    vectors[70] = 6'b0_010__00;                   // in "idle", take "010"

    // From "release", "001" leads to "release"
    vectors[71] = 6'b1_011__10;                   // reset
    vectors[72] = 6'b0_010__00;                   // in "idle", take "010"
    vectors[73] = 6'b0_001__10;                   // in "request", take "001"
    vectors[74] = 6'b0_001__00;                   // in "release", take "001"
    vectors[75] = 6'b0_000__01;                   // in "release", take "000"
    vectors[76] = 6'b0_101__00; care[76] = 2'b10; // in "idle", take "101"

    // From "release", "010" leads to "idle"
    vectors[77] = 6'b1_010__00;                   // reset
    vectors[78] = 6'b0_010__00;                   // in "idle", take "010"
    vectors[79] = 6'b0_001__10;                   // in "request", take "001"
    vectors[80] = 6'b0_010__01;                   // in "release", take "010"
    vectors[81] = 6'b0_000__00;                   // in "idle", take "000"
    vectors[82] = 6'b0_101__00; care[82] = 2'b10; // in "idle", take "101"

    // From "release", "011" leads to "release"
    vectors[83] = 6'b1_011__00; // reset
    vectors[84] = 6'b0_010__00; // in "idle", take "010"
    vectors[85] = 6'b0_001__10; // in "request", take "001"
    vectors[86] = 6'b0_011__00; // in "release", take "011"
    vectors[87] = 6'b0_000__01; // in "release", take "000"
    vectors[88] = 6'b0_010__00; // in "idle", take "010"

    // From "release", "100" leads to "idle"
    vectors[89] = 6'b1_110__00; care[89] = 2'b10; // reset
    vectors[90] = 6'b0_010__00;                   // in "idle", take "010"
    vectors[91] = 6'b0_001__10;                   // in "request", take "001"
    vectors[92] = 6'b0_100__00; care[92] = 2'b10; // in "release", take "100"
    vectors[93] = 6'b0_000__00;                   // in "idle", take "000"
    vectors[94] = 6'b0_100__00; care[94] = 2'b10; // in "idle", take "100"

    // From "release", "101" leads to "idle"
    vectors[95]  = 6'b1_010__00;                   // reset
    vectors[96]  = 6'b0_010__00;                   // in "idle", take "010"
    vectors[97]  = 6'b0_001__10;                   // in "request", take "001"
    vectors[98]  = 6'b0_101__00; care[98] = 2'b10; // in "release", take "101"
    vectors[99]  = 6'b0_000__00;                   // in "idle", take "000"
    vectors[100] = 6'b0_011__00;                   // in "idle", take "011"

    // From "release", "110" leads to "idle"
    vectors[101] = 6'b1_001__10;                    // reset
    vectors[102] = 6'b0_010__00;                    // in "idle", take "010"
    vectors[103] = 6'b0_001__10;                    // in "request", take "001"
    vectors[104] = 6'b0_110__00; care[104] = 2'b10; // in "release", take "110"
    vectors[105] = 6'b0_000__00;                    // in "idle", take "000"
    vectors[106] = 6'b0_011__00;                    // in "idle", take "011"

    // From "release", "111" leads to "idle"
    vectors[107] = 6'b1_000__10;                    // reset
    vectors[108] = 6'b0_010__00;                    // in "idle", take "010"
    vectors[109] = 6'b0_001__10;                    // in "request", take "001"
    vectors[110] = 6'b0_111__00; care[110] = 2'b10; // in "release", take "111"
    vectors[111] = 6'b0_000__00;                    // in "idle", take "000"
    vectors[112] = 6'b0_010__00;                    // in "idle", take "010"

    // A random string, with a reset in the middle of it
    vectors[113] = 6'b1_010__10;                    // reset
    vectors[114] = 6'b0_101__00; care[114] = 2'b10; // in "idle", take "101"
    vectors[115] = 6'b0_010__00;                    // in "idle", take "010"
    vectors[116] = 6'b0_001__10;                    // in "request", take "001"
    vectors[117] = 6'b0_010__01;                    // in "release", take "010"
    vectors[118] = 6'b0_100__00; care[118] = 2'b10; // in "idle", take "100"
    vectors[119] = 6'b0_001__00;                    // in "idle", take "001"

    // A random string
    vectors[120] = 6'b1_111__00; care[120] = 2'b10; // reset
    vectors[121] = 6'b0_011__00;                    // in "idle", take "011"
    vectors[122] = 6'b0_011__10;                    // in "request", take "011"
    vectors[123] = 6'b0_000__01;                    // in "release", take "000"
    vectors[124] = 6'b0_011__00;                    // in "idle", take "011"
    vectors[125] = 6'b0_000__10;                    // in "request", take "000"
    vectors[126] = 6'b0_000__10;                    // in "request", take "000"
    vectors[127] = 6'b0_000__10;                    // in "request", take "000"
    vectors[128] = 6'b0_000__10;                    // in "request", take "000"
    vectors[129] = 6'b0_001__10;                    // in "request", take "001"

    // A random string, with a reset in the middle of it
    vectors[130] = 6'b1_110__00; care[130] = 2'b10; // reset
    vectors[131] = 6'b0_000__00;                    // in "idle", take "000"
    vectors[132] = 6'b0_110__00; care[132] = 2'b10; // in "idle", take "110"
    vectors[133] = 6'b0_011__00;                    // in "idle", take "011"
    vectors[134] = 6'b0_011__10;                    // in "request", take "011"
    vectors[135] = 6'b0_011__00;                    // in "release", take "011"
    vectors[136] = 6'b0_101__00; care[136] = 2'b10; // in "release", take "101"
    vectors[137] = 6'b0_110__00; care[137] = 2'b10; // in "idle", take "110"
    vectors[138] = 6'b0_010__00;                    // in "idle", take "010"
    vectors[139] = 6'b0_011__10;                    // in "request", take "011"
    vectors[140] = 6'b0_010__01;                    // in "release", take "010"

    // A random string
    vectors[141] = 6'b1_001__00;                    // reset
    vectors[142] = 6'b0_010__00;                    // in "idle", take "010"
    vectors[143] = 6'b0_100__00; care[143] = 2'b10; // in "request", take "100"
    vectors[144] = 6'b0_001__00;                    // in "idle", take "001"
    vectors[145] = 6'b0_100__00; care[145] = 2'b10; // in "idle", take "100"
    vectors[146] = 6'b0_000__00;                    // in "idle", take "000"
    vectors[147] = 6'b0_001__00;                    // in "idle", take "001"
    vectors[148] = 6'b0_011__00;                    // in "idle", take "011"

    // A random string, with a reset in the middle of it
    vectors[149] = 6'b1_001__10;                    // reset
    vectors[150] = 6'b0_111__00; care[150] = 2'b10; // in "idle", take "111"
    vectors[151] = 6'b0_011__00;                    // in "idle", take "011"
    vectors[152] = 6'b0_010__10;                    // in "request", take "010"
    vectors[153] = 6'b0_100__00; care[153] = 2'b10; // in "request", take "100"
    vectors[154] = 6'b0_011__00;                    // in "idle", take "011"
    vectors[155] = 6'b0_011__10;                    // in "request", take "011"
    vectors[156] = 6'b0_010__01;                    // in "release", take "010"

    // A random string
    vectors[157] = 6'b1_011__00;                    // reset
    vectors[158] = 6'b0_000__00;                    // in "idle", take "000"
    vectors[159] = 6'b0_011__00;                    // in "idle", take "011"
    vectors[160] = 6'b0_001__10;                    // in "request", take "001"
    vectors[161] = 6'b0_100__00; care[161] = 2'b10; // in "release", take "100"
    vectors[162] = 6'b0_000__00;                    // in "idle", take "000"
    vectors[163] = 6'b0_100__00; care[163] = 2'b10; // in "idle", take "100"
    vectors[164] = 6'b0_001__00;                    // in "idle", take "001"
    vectors[165] = 6'b0_010__00;                    // in "idle", take "010"
    vectors[166] = 6'b0_011__10;                    // in "request", take "011"
    vectors[167] = 6'b0_011__00;                    // in "release", take "011"
    vectors[168] = 6'b0_001__00;                    // in "release", take "001"
    vectors[169] = 6'b0_010__01;                    // in "release", take "010"
    vectors[170] = 6'b0_010__00;                    // in "idle", take "010"

    // A random string, with a reset in the middle of it
    vectors[171] = 6'b1_011__10;                    // reset
    vectors[172] = 6'b0_111__00; care[172] = 2'b10; // in "idle", take "111"
    vectors[173] = 6'b0_100__00; care[173] = 2'b10; // in "idle", take "100"
    vectors[174] = 6'b0_001__00;                    // in "idle", take "001"
    vectors[175] = 6'b0_010__00;                    // in "idle", take "010"
    vectors[176] = 6'b0_011__10;                    // in "request", take "011"
    vectors[177] = 6'b0_011__00;                    // in "release", take "011"
    vectors[178] = 6'b0_011__00;                    // in "release", take "011"
    vectors[179] = 6'b0_000__01;                    // in "release", take "000"
    vectors[180] = 6'b0_101__00; care[180] = 2'b10; // in "idle", take "101"
    vectors[181] = 6'b0_110__00; care[181] = 2'b10; // in "idle", take "110"
    vectors[182] = 6'b0_101__00; care[182] = 2'b10; // in "idle", take "101"

    // A random string
    vectors[183] = 6'b1_000__00;                    // reset
    vectors[184] = 6'b0_101__00; care[184] = 2'b10; // in "idle", take "101"
    vectors[185] = 6'b0_011__00;                    // in "idle", take "011"
    vectors[186] = 6'b0_001__10;                    // in "request", take "001"
    vectors[187] = 6'b0_011__00;                    // in "release", take "011"
    vectors[188] = 6'b0_001__00;                    // in "release", take "001"
    vectors[189] = 6'b0_001__00;                    // in "release", take "001"
    vectors[190] = 6'b0_010__01;                    // in "release", take "010"
    vectors[191] = 6'b0_010__00;                    // in "idle", take "010"
    vectors[192] = 6'b0_111__00; care[192] = 2'b10; // in "request", take "111"
  end

endmodule
