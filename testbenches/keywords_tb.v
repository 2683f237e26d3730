// Testbench for keywords: 23 strings in 204 cycles, made by fa2hdl.
//
// The expected values come from the software model of the machine. Every output
// is checked in every cycle, and X or Z fails. The last line of the output says
// PASS or FAIL.
// The tests take every move of the NFA on the way to a match, and try near
// misses. They do not identify states.
//
//   iverilog -o sim TESTBENCH DESIGN && vvp sim
//   Or: verilator --binary --trace TESTBENCH DESIGN, and run what it builds.
//
// Add +vcd or +vcd=FILE to the run for a waveform.

module keywords_tb;

  localparam CYCLES = 204;

  reg        clk;
  reg        rst;
  reg        in_valid;
  reg  [7:0] in_data;
  wire [1:0] accept;
  wire       trap;

  keywords dut (
    .clk      (clk),
    .rst      (rst),
    .in_valid (in_valid),
    .in_data  (in_data),
    .accept   (accept),
    .trap     (trap)
  );

  reg     [12:0]   vectors [0:CYCLES-1]; // the table at the end of this file
  reg     [12:0]   row;                  // the row of this cycle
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
    vcd_file = "keywords_tb.vcd";
    if ($value$plusargs("vcd=%s", vcd_file) || $test$plusargs("vcd")) begin
      $dumpfile(vcd_file);
      $dumpvars(0, keywords_tb);
    end

    // Nothing is known at power-up, so one reset goes unchecked.
    clk      = 1'b0;
    rst      = 1'b1;
    in_valid = 1'd0;
    in_data  = 8'd0;
    #5 clk = 1'b1;

    for (cycle = 0; cycle < CYCLES && !failed; cycle = cycle + 1) begin
      #2;
      row      = vectors[cycle];
      rst      = row[12];
      in_valid = row[11];
      in_data  = row[10:3];
      #3 clk = 1'b0;
      #4 compare;
      #1 clk = 1'b1;
      if (row[12]) first = cycle;
    end

    #5;
    if (failed) $display("FAIL: keywords differs from the software model in cycle %0d", cycle - 1);
    else        $display("PASS: 23 strings in 204 cycles");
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
      for (scan = first + 1; scan < CYCLES && !vectors[scan][12]; scan = scan + 1) begin
        if (vectors[scan][11]) show_input(vectors[scan][10:3]);
      end
      $write("\", with %0d of its inputs taken", taken_inputs);
      if (row[12]) $write(", during the reset after it");
      else if (in_valid == 0) $write(", in an idle cycle");
      $display(":");
    end
  endtask

  task show_input(input [7:0] shown);
    begin
      if (shown >= " " && shown <= "~" && shown != "\\") $write("%c", shown);
      else $write("\\x%h", shown);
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
    vectors[0] = 13'b1_1_10011010__00_0; // reset
    vectors[1] = 13'b0_0_10000010__00_0; // in "{q0}", take nothing

    // A path to a match: "40"
    vectors[2] = 13'b1_1_11100110__00_0; // reset
    vectors[3] = 13'b0_1_00110100__00_0; // in "{q0}", take "4"
    vectors[4] = 13'b0_1_00110000__10_0; // in "{q0,q6}", take "0"
    vectors[5] = 13'b0_0_10010100__10_0; // in "{q0,q6}", take nothing

    // A path to a match: "\xf22"
    vectors[6] = 13'b1_1_00000111__10_0; // reset
    vectors[7] = 13'b0_1_11110010__00_0; // in "{q0}", take "\xf2"
    vectors[8] = 13'b0_1_00110010__00_0; // in "{q0}", take "2"
    vectors[9] = 13'b0_0_11001110__10_0; // in "{q0,q6}", take nothing

    // A path to a match: "cat"
    vectors[10] = 13'b1_1_01101010__10_0; // reset
    vectors[11] = 13'b0_1_01100011__00_0; // in "{q0}", take "c"
    vectors[12] = 13'b0_1_01100001__00_0; // in "{q0,q2}", take "a"
    vectors[13] = 13'b0_1_01110100__00_0; // in "{q0,q3}", take "t"
    vectors[14] = 13'b0_0_11111101__01_0; // in "{q0,q1}", take nothing

    // A path to a match: "dog"
    vectors[15] = 13'b1_1_01011010__01_0; // reset
    vectors[16] = 13'b0_1_01100100__00_0; // in "{q0}", take "d"
    vectors[17] = 13'b0_1_01101111__00_0; // in "{q0,q4}", take "o"
    vectors[18] = 13'b0_1_01100111__00_0; // in "{q0,q5}", take "g"
    vectors[19] = 13'b0_0_10011100__01_0; // in "{q0,q1}", take nothing

    // A near miss: "\xb40"
    vectors[20] = 13'b1_1_00101100__01_0; // reset
    vectors[21] = 13'b0_1_10110100__00_0; // in "{q0}", take "\xb4"
    vectors[22] = 13'b0_1_00110000__00_0; // in "{q0}", take "0"
    vectors[23] = 13'b0_0_00111100__10_0; // in "{q0,q6}", take nothing

    // A near miss: "4 "
    vectors[24] = 13'b1_1_10001000__10_0; // reset
    vectors[25] = 13'b0_1_00110100__00_0; // in "{q0}", take "4"
    vectors[26] = 13'b0_1_00100000__10_0; // in "{q0,q6}", take " "
    vectors[27] = 13'b0_0_10001111__00_0; // in "{q0}", take nothing

    // A near miss: "\xf32"
    vectors[28] = 13'b1_1_01001010__00_0; // reset
    vectors[29] = 13'b0_1_11110011__00_0; // in "{q0}", take "\xf3"
    vectors[30] = 13'b0_1_00110010__00_0; // in "{q0}", take "2"
    vectors[31] = 13'b0_0_01011110__10_0; // in "{q0,q6}", take nothing

    // A near miss: "\xf26"
    vectors[32] = 13'b1_1_00100001__10_0; // reset
    vectors[33] = 13'b0_1_11110010__00_0; // in "{q0}", take "\xf2"
    vectors[34] = 13'b0_1_00110110__00_0; // in "{q0}", take "6"
    vectors[35] = 13'b0_0_00110011__10_0; // in "{q0,q6}", take nothing

    // A near miss: "kat"
    vectors[36] = 13'b1_1_01101001__10_0; // reset
    vectors[37] = 13'b0_1_01101011__00_0; // in "{q0}", take "k"
    vectors[38] = 13'b0_1_01100001__00_0; // in "{q0}", take "a"
    vectors[39] = 13'b0_1_01110100__00_0; // in "{q0}", take "t"
    vectors[40] = 13'b0_0_11000111__00_0; // in "{q0}", take nothing

    // A near miss: "cet"
    vectors[41] = 13'b1_1_01010001__00_0; // reset
    vectors[42] = 13'b0_1_01100011__00_0; // in "{q0}", take "c"
    vectors[43] = 13'b0_1_01100101__00_0; // in "{q0,q2}", take "e"
    vectors[44] = 13'b0_1_01110100__00_0; // in "{q0}", take "t"
    vectors[45] = 13'b0_0_01010110__00_0; // in "{q0}", take nothing

    // A near miss: "caT"
    vectors[46] = 13'b1_1_10101010__00_0; // reset
    vectors[47] = 13'b0_1_01100011__00_0; // in "{q0}", take "c"
    vectors[48] = 13'b0_1_01100001__00_0; // in "{q0,q2}", take "a"
    vectors[49] = 13'b0_1_01010100__00_0; // in "{q0,q3}", take "T"
    vectors[50] = 13'b0_0_11011111__00_0; // in "{q0}", take nothing

    // A near miss: "\xe4og"
    vectors[51] = 13'b1_1_01011000__00_0; // reset
    vectors[52] = 13'b0_1_11100100__00_0; // in "{q0}", take "\xe4"
    vectors[53] = 13'b0_1_01101111__00_0; // in "{q0}", take "o"
    vectors[54] = 13'b0_1_01100111__00_0; // in "{q0}", take "g"
    vectors[55] = 13'b0_0_01110010__00_0; // in "{q0}", take nothing

    // A near miss: "dgg"
    vectors[56] = 13'b1_1_10110101__00_0; // reset
    vectors[57] = 13'b0_1_01100100__00_0; // in "{q0}", take "d"
    vectors[58] = 13'b0_1_01100111__00_0; // in "{q0,q4}", take "g"
    vectors[59] = 13'b0_1_01100111__00_0; // in "{q0}", take "g"
    vectors[60] = 13'b0_0_11101000__00_0; // in "{q0}", take nothing

    // A near miss: "doG"
    vectors[61] = 13'b1_1_01000101__00_0; // reset
    vectors[62] = 13'b0_1_01100100__00_0; // in "{q0}", take "d"
    vectors[63] = 13'b0_1_01101111__00_0; // in "{q0,q4}", take "o"
    vectors[64] = 13'b0_1_01000111__00_0; // in "{q0,q5}", take "G"
    vectors[65] = 13'b0_0_01100000__00_0; // in "{q0}", take nothing

    // A random string, with a reset in the middle of it
    vectors[66] = 13'b1_1_10001111__00_0; // reset
    vectors[67] = 13'b0_1_01100011__00_0; // in "{q0}", take "c"
    vectors[68] = 13'b0_1_11001000__00_0; // in "{q0,q2}", take "\xc8"
    vectors[69] = 13'b0_1_11110010__00_0; // in "{q0}", take "\xf2"
    vectors[70] = 13'b0_0_00011011__00_0; // in "{q0}", take nothing
    vectors[71] = 13'b0_1_00110010__00_0; // in "{q0}", take "2"
    vectors[72] = 13'b0_1_11001010__10_0; // in "{q0,q6}", take "\xca"
    vectors[73] = 13'b0_1_11110010__00_0; // in "{q0}", take "\xf2"
    vectors[74] = 13'b0_1_00110010__00_0; // in "{q0}", take "2"
    vectors[75] = 13'b0_1_11110010__10_0; // in "{q0,q6}", take "\xf2"
    vectors[76] = 13'b0_1_00101001__00_0; // in "{q0}", take ")"
    vectors[77] = 13'b0_1_00110100__00_0; // in "{q0}", take "4"
    vectors[78] = 13'b0_1_00110000__10_0; // in "{q0,q6}", take "0"
    vectors[79] = 13'b0_1_11110010__10_0; // in "{q0,q6}", take "\xf2"
    vectors[80] = 13'b0_1_00110010__00_0; // in "{q0}", take "2"

    // A random string
    vectors[81]  = 13'b1_1_00011110__10_0; // reset
    vectors[82]  = 13'b0_0_01111100__00_0; // in "{q0}", take nothing
    vectors[83]  = 13'b0_1_00110100__00_0; // in "{q0}", take "4"
    vectors[84]  = 13'b0_1_00110000__10_0; // in "{q0,q6}", take "0"
    vectors[85]  = 13'b0_1_10001101__10_0; // in "{q0,q6}", take "\x8d"
    vectors[86]  = 13'b0_1_01100100__00_0; // in "{q0}", take "d"
    vectors[87]  = 13'b0_1_01101111__00_0; // in "{q0,q4}", take "o"
    vectors[88]  = 13'b0_0_00011100__00_0; // in "{q0,q5}", take nothing
    vectors[89]  = 13'b0_1_01100111__00_0; // in "{q0,q5}", take "g"
    vectors[90]  = 13'b0_1_11000000__01_0; // in "{q0,q1}", take "\xc0"
    vectors[91]  = 13'b0_1_11110010__00_0; // in "{q0}", take "\xf2"
    vectors[92]  = 13'b0_0_10000011__00_0; // in "{q0}", take nothing
    vectors[93]  = 13'b0_1_00110010__00_0; // in "{q0}", take "2"
    vectors[94]  = 13'b0_1_00110100__10_0; // in "{q0,q6}", take "4"
    vectors[95]  = 13'b0_1_01111101__10_0; // in "{q0,q6}", take "}"
    vectors[96]  = 13'b0_1_01100011__00_0; // in "{q0}", take "c"
    vectors[97]  = 13'b0_1_01100001__00_0; // in "{q0,q2}", take "a"
    vectors[98]  = 13'b0_1_01110100__00_0; // in "{q0,q3}", take "t"
    vectors[99]  = 13'b0_1_01100011__01_0; // in "{q0,q1}", take "c"
    vectors[100] = 13'b0_1_01100001__00_0; // in "{q0,q2}", take "a"
    vectors[101] = 13'b0_1_01110100__00_0; // in "{q0,q3}", take "t"
    vectors[102] = 13'b0_0_10101000__01_0; // in "{q0,q1}", take nothing

    // A random string, with a reset in the middle of it
    vectors[103] = 13'b1_1_01001001__01_0; // reset
    vectors[104] = 13'b0_1_11110010__00_0; // in "{q0}", take "\xf2"
    vectors[105] = 13'b0_1_00110010__00_0; // in "{q0}", take "2"
    vectors[106] = 13'b0_1_01100100__10_0; // in "{q0,q6}", take "d"
    vectors[107] = 13'b0_1_01101111__00_0; // in "{q0,q4}", take "o"
    vectors[108] = 13'b0_1_01100111__00_0; // in "{q0,q5}", take "g"
    vectors[109] = 13'b0_1_01010001__01_0; // in "{q0,q1}", take "Q"
    vectors[110] = 13'b0_1_01100100__00_0; // in "{q0}", take "d"
    vectors[111] = 13'b0_1_01101111__00_0; // in "{q0,q4}", take "o"
    vectors[112] = 13'b0_0_11011101__00_0; // in "{q0,q5}", take nothing
    vectors[113] = 13'b0_1_01100111__00_0; // in "{q0,q5}", take "g"
    vectors[114] = 13'b0_1_01100011__01_0; // in "{q0,q1}", take "c"
    vectors[115] = 13'b0_1_01100001__00_0; // in "{q0,q2}", take "a"
    vectors[116] = 13'b0_1_01110100__00_0; // in "{q0,q3}", take "t"
    vectors[117] = 13'b0_1_00110010__01_0; // in "{q0,q1}", take "2"

    // A random string
    vectors[118] = 13'b1_1_00111001__10_0; // reset
    vectors[119] = 13'b0_1_00110100__00_0; // in "{q0}", take "4"
    vectors[120] = 13'b0_1_00110000__10_0; // in "{q0,q6}", take "0"
    vectors[121] = 13'b0_1_00110100__10_0; // in "{q0,q6}", take "4"
    vectors[122] = 13'b0_1_01100011__10_0; // in "{q0,q6}", take "c"
    vectors[123] = 13'b0_1_01100001__00_0; // in "{q0,q2}", take "a"
    vectors[124] = 13'b0_1_01100110__00_0; // in "{q0,q3}", take "f"
    vectors[125] = 13'b0_0_00100100__00_0; // in "{q0}", take nothing
    vectors[126] = 13'b0_1_01100100__00_0; // in "{q0}", take "d"
    vectors[127] = 13'b0_1_01101111__00_0; // in "{q0,q4}", take "o"
    vectors[128] = 13'b0_0_11001000__00_0; // in "{q0,q5}", take nothing
    vectors[129] = 13'b0_1_01100111__00_0; // in "{q0,q5}", take "g"
    vectors[130] = 13'b0_1_11110010__01_0; // in "{q0,q1}", take "\xf2"
    vectors[131] = 13'b0_1_00110010__00_0; // in "{q0}", take "2"
    vectors[132] = 13'b0_0_01001110__10_0; // in "{q0,q6}", take nothing

    // A random string, with a reset in the middle of it
    vectors[133] = 13'b1_1_00100101__10_0; // reset
    vectors[134] = 13'b0_1_00110100__00_0; // in "{q0}", take "4"
    vectors[135] = 13'b0_0_01000101__10_0; // in "{q0,q6}", take nothing
    vectors[136] = 13'b0_1_00110000__10_0; // in "{q0,q6}", take "0"
    vectors[137] = 13'b0_1_11110010__10_0; // in "{q0,q6}", take "\xf2"
    vectors[138] = 13'b0_1_00110010__00_0; // in "{q0}", take "2"
    vectors[139] = 13'b0_1_00110100__10_0; // in "{q0,q6}", take "4"
    vectors[140] = 13'b0_0_00100001__10_0; // in "{q0,q6}", take nothing
    vectors[141] = 13'b0_1_00110000__10_0; // in "{q0,q6}", take "0"
    vectors[142] = 13'b0_1_00010110__10_0; // in "{q0,q6}", take "\x16"
    vectors[143] = 13'b0_1_01100100__00_0; // in "{q0}", take "d"
    vectors[144] = 13'b0_0_11110111__00_0; // in "{q0,q4}", take nothing
    vectors[145] = 13'b0_1_01101111__00_0; // in "{q0,q4}", take "o"
    vectors[146] = 13'b0_1_01100111__00_0; // in "{q0,q5}", take "g"
    vectors[147] = 13'b0_1_01100011__01_0; // in "{q0,q1}", take "c"
    vectors[148] = 13'b0_1_11111101__00_0; // in "{q0,q2}", take "\xfd"
    vectors[149] = 13'b0_0_11100010__00_0; // in "{q0}", take nothing
    vectors[150] = 13'b0_1_01100011__00_0; // in "{q0}", take "c"
    vectors[151] = 13'b0_0_00010001__00_0; // in "{q0,q2}", take nothing
    vectors[152] = 13'b0_1_01100001__00_0; // in "{q0,q2}", take "a"

    // A random string
    vectors[153] = 13'b1_1_10010010__00_0; // reset
    vectors[154] = 13'b0_1_11110010__00_0; // in "{q0}", take "\xf2"
    vectors[155] = 13'b0_0_11100001__00_0; // in "{q0}", take nothing
    vectors[156] = 13'b0_1_00110010__00_0; // in "{q0}", take "2"
    vectors[157] = 13'b0_1_01100011__10_0; // in "{q0,q6}", take "c"
    vectors[158] = 13'b0_1_01100001__00_0; // in "{q0,q2}", take "a"
    vectors[159] = 13'b0_1_01110100__00_0; // in "{q0,q3}", take "t"
    vectors[160] = 13'b0_1_00110100__01_0; // in "{q0,q1}", take "4"
    vectors[161] = 13'b0_0_01010101__10_0; // in "{q0,q6}", take nothing

    // A random string, with a reset in the middle of it
    vectors[162] = 13'b1_1_00101111__10_0; // reset
    vectors[163] = 13'b0_0_00010111__00_0; // in "{q0}", take nothing
    vectors[164] = 13'b0_1_01100011__00_0; // in "{q0}", take "c"
    vectors[165] = 13'b0_1_01100001__00_0; // in "{q0,q2}", take "a"
    vectors[166] = 13'b0_0_00100001__00_0; // in "{q0,q3}", take nothing
    vectors[167] = 13'b0_1_01110100__00_0; // in "{q0,q3}", take "t"
    vectors[168] = 13'b0_1_00110100__01_0; // in "{q0,q1}", take "4"
    vectors[169] = 13'b0_1_00110000__10_0; // in "{q0,q6}", take "0"
    vectors[170] = 13'b0_1_01100011__10_0; // in "{q0,q6}", take "c"
    vectors[171] = 13'b0_0_10110010__00_0; // in "{q0,q2}", take nothing
    vectors[172] = 13'b0_1_01100001__00_0; // in "{q0,q2}", take "a"
    vectors[173] = 13'b0_1_01110100__00_0; // in "{q0,q3}", take "t"
    vectors[174] = 13'b0_1_01100100__01_0; // in "{q0,q1}", take "d"
    vectors[175] = 13'b0_1_01101111__00_0; // in "{q0,q4}", take "o"
    vectors[176] = 13'b0_1_01100111__00_0; // in "{q0,q5}", take "g"
    vectors[177] = 13'b0_1_00111011__01_0; // in "{q0,q1}", take ";"
    vectors[178] = 13'b0_1_00110100__00_0; // in "{q0}", take "4"
    vectors[179] = 13'b0_1_00110000__10_0; // in "{q0,q6}", take "0"
    vectors[180] = 13'b0_1_01100011__10_0; // in "{q0,q6}", take "c"
    vectors[181] = 13'b0_1_01100001__00_0; // in "{q0,q2}", take "a"
    vectors[182] = 13'b0_1_01110100__00_0; // in "{q0,q3}", take "t"

    // A random string
    vectors[183] = 13'b1_1_10111111__01_0; // reset
    vectors[184] = 13'b0_1_01100011__00_0; // in "{q0}", take "c"
    vectors[185] = 13'b0_1_01100001__00_0; // in "{q0,q2}", take "a"
    vectors[186] = 13'b0_1_01110100__00_0; // in "{q0,q3}", take "t"
    vectors[187] = 13'b0_1_01100100__01_0; // in "{q0,q1}", take "d"
    vectors[188] = 13'b0_1_01101111__00_0; // in "{q0,q4}", take "o"
    vectors[189] = 13'b0_1_01100111__00_0; // in "{q0,q5}", take "g"
    vectors[190] = 13'b0_0_01010000__01_0; // in "{q0,q1}", take nothing
    vectors[191] = 13'b0_1_01100011__01_0; // in "{q0,q1}", take "c"
    vectors[192] = 13'b0_0_11111100__00_0; // in "{q0,q2}", take nothing
    vectors[193] = 13'b0_1_01100001__00_0; // in "{q0,q2}", take "a"
    vectors[194] = 13'b0_1_01110100__00_0; // in "{q0,q3}", take "t"
    vectors[195] = 13'b0_1_10110111__01_0; // in "{q0,q1}", take "\xb7"
    vectors[196] = 13'b0_1_00110100__00_0; // in "{q0}", take "4"
    vectors[197] = 13'b0_1_01100011__10_0; // in "{q0,q6}", take "c"
    vectors[198] = 13'b0_1_01100001__00_0; // in "{q0,q2}", take "a"
    vectors[199] = 13'b0_1_10111111__00_0; // in "{q0,q3}", take "\xbf"
    vectors[200] = 13'b0_0_01100100__00_0; // in "{q0}", take nothing
    vectors[201] = 13'b0_1_00110100__00_0; // in "{q0}", take "4"
    vectors[202] = 13'b0_1_00110000__10_0; // in "{q0,q6}", take "0"
    vectors[203] = 13'b0_0_00111000__10_0; // in "{q0,q6}", take nothing
  end

endmodule
