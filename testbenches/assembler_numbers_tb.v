// Testbench for assembler_numbers: 265 strings in 1259 cycles, made by fa2hdl.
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

module assembler_numbers_tb;

  localparam CYCLES = 1259;

  reg        clk;
  reg        rst;
  reg        in_valid;
  reg  [4:0] in_data;
  wire       accept;
  wire       trap;

  assembler_numbers dut (
    .clk      (clk),
    .rst      (rst),
    .in_valid (in_valid),
    .in_data  (in_data),
    .accept   (accept),
    .trap     (trap)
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
    vcd_file = "assembler_numbers_tb.vcd";
    if ($value$plusargs("vcd=%s", vcd_file) || $test$plusargs("vcd")) begin
      $dumpfile(vcd_file);
      $dumpvars(0, assembler_numbers_tb);
    end

    // Nothing is known at power-up, so one reset goes unchecked.
    clk      = 1'b0;
    rst      = 1'b1;
    in_valid = 1'd0;
    in_data  = 5'd0;
    #5 clk = 1'b1;

    for (cycle = 0; cycle < CYCLES && !failed; cycle = cycle + 1) begin
      #2;
      row      = vectors[cycle];
      rst      = row[8];
      in_valid = row[7];
      in_data  = row[6:2];
      #3 clk = 1'b0;
      #4 compare;
      #1 clk = 1'b1;
      if (row[8]) first = cycle;
    end

    #5;
    if (failed) $display("FAIL: assembler_numbers differs from the software model in cycle %0d", cycle - 1);
    else        $display("PASS: 265 strings in 1259 cycles");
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
      for (scan = first + 1; scan < CYCLES && !vectors[scan][8]; scan = scan + 1) begin
        if (vectors[scan][7]) show_input(vectors[scan][6:2]);
      end
      $write("\", with %0d of its inputs taken", taken_inputs);
      if (row[8]) $write(", during the reset after it");
      else if (in_valid == 0) $write(", in an idle cycle");
      $display(":");
    end
  endtask

  task show_input(input [4:0] shown);
    begin
      case (shown)
        5'b00000: $write("0");
        5'b00001: $write("1");
        5'b00010: $write("2");
        5'b00011: $write("3");
        5'b00100: $write("4");
        5'b00101: $write("5");
        5'b00110: $write("6");
        5'b00111: $write("7");
        5'b01000: $write("8");
        5'b01001: $write("9");
        5'b01010: $write("a");
        5'b01011: $write("b");
        5'b01100: $write("c");
        5'b01101: $write("d");
        5'b01110: $write("e");
        5'b01111: $write("f");
        5'b10000: $write("h");
        default:  $write("<%0d>", shown);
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
    vectors[0] = 9'b1_1_10111__0_0; // reset
    vectors[1] = 9'b0_0_10111__0_0; // in "{s,d0,b0,h0}", take nothing

    // A shortest accepted string: "0"
    vectors[2] = 9'b1_1_01101__0_0; // reset
    vectors[3] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[4] = 9'b0_0_11000__1_0; // in "{d1,b1,h1}", take nothing

    // A shortest rejected string: "a"
    vectors[5] = 9'b1_1_01111__1_0; // reset
    vectors[6] = 9'b0_1_01010__0_0; // in "{s,d0,b0,h0}", take "a"
    vectors[7] = 9'b0_0_10111__0_1; // in "trap", take nothing

    // From "{s,d0,b0,h0}", "b" leads to "trap"
    vectors[8]  = 9'b1_1_10001__0_1; // reset
    vectors[9]  = 9'b0_1_01011__0_0; // in "{s,d0,b0,h0}", take "b"
    vectors[10] = 9'b0_0_10100__0_1; // in "trap", take nothing

    // From "{s,d0,b0,h0}", "c" leads to "trap"
    vectors[11] = 9'b1_1_11101__0_1; // reset
    vectors[12] = 9'b0_1_01100__0_0; // in "{s,d0,b0,h0}", take "c"
    vectors[13] = 9'b0_0_00111__0_1; // in "trap", take nothing

    // From "{s,d0,b0,h0}", "d" leads to "trap"
    vectors[14] = 9'b1_1_11111__0_1; // reset
    vectors[15] = 9'b0_1_01101__0_0; // in "{s,d0,b0,h0}", take "d"
    vectors[16] = 9'b0_0_01100__0_1; // in "trap", take nothing

    // From "{s,d0,b0,h0}", "e" leads to "trap"
    vectors[17] = 9'b1_1_00010__0_1; // reset
    vectors[18] = 9'b0_1_01110__0_0; // in "{s,d0,b0,h0}", take "e"
    vectors[19] = 9'b0_0_00010__0_1; // in "trap", take nothing

    // From "{s,d0,b0,h0}", "f" leads to "trap"
    vectors[20] = 9'b1_1_11101__0_1; // reset
    vectors[21] = 9'b0_1_01111__0_0; // in "{s,d0,b0,h0}", take "f"
    vectors[22] = 9'b0_0_10001__0_1; // in "trap", take nothing

    // From "{s,d0,b0,h0}", "h" leads to "trap"
    vectors[23] = 9'b1_1_10101__0_1; // reset
    vectors[24] = 9'b0_1_10000__0_0; // in "{s,d0,b0,h0}", take "h"
    vectors[25] = 9'b0_0_11100__0_1; // in "trap", take nothing

    // From "{s,d0,b0,h0}", "<17>" leads to "trap"
    vectors[26] = 9'b1_1_01100__0_1; // reset
    vectors[27] = 9'b0_1_10001__0_0; // in "{s,d0,b0,h0}", take "<17>"
    vectors[28] = 9'b0_0_01110__0_1; // in "trap", take nothing

    // From "{s,d0,b0,h0}", "<18>" leads to "trap"
    vectors[29] = 9'b1_1_11010__0_1; // reset
    vectors[30] = 9'b0_1_10010__0_0; // in "{s,d0,b0,h0}", take "<18>"
    vectors[31] = 9'b0_0_00001__0_1; // in "trap", take nothing

    // From "{s,d0,b0,h0}", "<19>" leads to "trap"
    vectors[32] = 9'b1_1_10000__0_1; // reset
    vectors[33] = 9'b0_1_10011__0_0; // in "{s,d0,b0,h0}", take "<19>"
    vectors[34] = 9'b0_0_11011__0_1; // in "trap", take nothing

    // From "{s,d0,b0,h0}", "<20>" leads to "trap"
    vectors[35] = 9'b1_1_10110__0_1; // reset
    vectors[36] = 9'b0_1_10100__0_0; // in "{s,d0,b0,h0}", take "<20>"
    vectors[37] = 9'b0_0_00000__0_1; // in "trap", take nothing

    // From "{s,d0,b0,h0}", "<21>" leads to "trap"
    vectors[38] = 9'b1_1_11010__0_1; // reset
    vectors[39] = 9'b0_1_10101__0_0; // in "{s,d0,b0,h0}", take "<21>"
    vectors[40] = 9'b0_0_01111__0_1; // in "trap", take nothing

    // From "{s,d0,b0,h0}", "<22>" leads to "trap"
    vectors[41] = 9'b1_1_00100__0_1; // reset
    vectors[42] = 9'b0_1_10110__0_0; // in "{s,d0,b0,h0}", take "<22>"
    vectors[43] = 9'b0_0_10110__0_1; // in "trap", take nothing

    // From "{s,d0,b0,h0}", "<23>" leads to "trap"
    vectors[44] = 9'b1_1_00011__0_1; // reset
    vectors[45] = 9'b0_1_10111__0_0; // in "{s,d0,b0,h0}", take "<23>"
    vectors[46] = 9'b0_0_01000__0_1; // in "trap", take nothing

    // From "{s,d0,b0,h0}", "<24>" leads to "trap"
    vectors[47] = 9'b1_1_01101__0_1; // reset
    vectors[48] = 9'b0_1_11000__0_0; // in "{s,d0,b0,h0}", take "<24>"
    vectors[49] = 9'b0_0_11010__0_1; // in "trap", take nothing

    // From "{s,d0,b0,h0}", "<25>" leads to "trap"
    vectors[50] = 9'b1_1_11011__0_1; // reset
    vectors[51] = 9'b0_1_11001__0_0; // in "{s,d0,b0,h0}", take "<25>"
    vectors[52] = 9'b0_0_11101__0_1; // in "trap", take nothing

    // From "{s,d0,b0,h0}", "<26>" leads to "trap"
    vectors[53] = 9'b1_1_00010__0_1; // reset
    vectors[54] = 9'b0_1_11010__0_0; // in "{s,d0,b0,h0}", take "<26>"
    vectors[55] = 9'b0_0_00101__0_1; // in "trap", take nothing

    // From "{s,d0,b0,h0}", "<27>" leads to "trap"
    vectors[56] = 9'b1_1_00011__0_1; // reset
    vectors[57] = 9'b0_1_11011__0_0; // in "{s,d0,b0,h0}", take "<27>"
    vectors[58] = 9'b0_0_00010__0_1; // in "trap", take nothing

    // From "{s,d0,b0,h0}", "<28>" leads to "trap"
    vectors[59] = 9'b1_1_01110__0_1; // reset
    vectors[60] = 9'b0_1_11100__0_0; // in "{s,d0,b0,h0}", take "<28>"
    vectors[61] = 9'b0_0_01100__0_1; // in "trap", take nothing

    // From "{s,d0,b0,h0}", "<29>" leads to "trap"
    vectors[62] = 9'b1_1_00010__0_1; // reset
    vectors[63] = 9'b0_1_11101__0_0; // in "{s,d0,b0,h0}", take "<29>"
    vectors[64] = 9'b0_0_00011__0_1; // in "trap", take nothing

    // From "{s,d0,b0,h0}", "<30>" leads to "trap"
    vectors[65] = 9'b1_1_00001__0_1; // reset
    vectors[66] = 9'b0_1_11110__0_0; // in "{s,d0,b0,h0}", take "<30>"
    vectors[67] = 9'b0_0_01011__0_1; // in "trap", take nothing

    // From "{s,d0,b0,h0}", "<31>" leads to "trap"
    vectors[68] = 9'b1_1_00000__0_1; // reset
    vectors[69] = 9'b0_1_11111__0_0; // in "{s,d0,b0,h0}", take "<31>"
    vectors[70] = 9'b0_0_10010__0_1; // in "trap", take nothing

    // An idle cycle leaves "{s,d0,b0,h0}" as it is
    vectors[71] = 9'b1_1_11010__0_1; // reset
    vectors[72] = 9'b0_0_10001__0_0; // in "{s,d0,b0,h0}", take nothing
    vectors[73] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[74] = 9'b0_0_10111__1_0; // in "{d1,b1,h1}", take nothing

    // From "{d1,b1,h1}", "<17>" leads to "trap"
    vectors[75] = 9'b1_1_11001__1_0; // reset
    vectors[76] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[77] = 9'b0_1_10001__1_0; // in "{d1,b1,h1}", take "<17>"
    vectors[78] = 9'b0_0_11110__0_1; // in "trap", take nothing

    // From "{d1,b1,h1}", "<18>" leads to "trap"
    vectors[79] = 9'b1_1_00001__0_1; // reset
    vectors[80] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[81] = 9'b0_1_10010__1_0; // in "{d1,b1,h1}", take "<18>"
    vectors[82] = 9'b0_0_11011__0_1; // in "trap", take nothing

    // From "{d1,b1,h1}", "<19>" leads to "trap"
    vectors[83] = 9'b1_1_01001__0_1; // reset
    vectors[84] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[85] = 9'b0_1_10011__1_0; // in "{d1,b1,h1}", take "<19>"
    vectors[86] = 9'b0_0_10011__0_1; // in "trap", take nothing

    // From "{d1,b1,h1}", "<20>" leads to "trap"
    vectors[87] = 9'b1_1_00010__0_1; // reset
    vectors[88] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[89] = 9'b0_1_10100__1_0; // in "{d1,b1,h1}", take "<20>"
    vectors[90] = 9'b0_0_11011__0_1; // in "trap", take nothing

    // From "{d1,b1,h1}", "<21>" leads to "trap"
    vectors[91] = 9'b1_1_00000__0_1; // reset
    vectors[92] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[93] = 9'b0_1_10101__1_0; // in "{d1,b1,h1}", take "<21>"
    vectors[94] = 9'b0_0_11111__0_1; // in "trap", take nothing

    // From "{d1,b1,h1}", "<22>" leads to "trap"
    vectors[95] = 9'b1_1_01000__0_1; // reset
    vectors[96] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[97] = 9'b0_1_10110__1_0; // in "{d1,b1,h1}", take "<22>"
    vectors[98] = 9'b0_0_01010__0_1; // in "trap", take nothing

    // From "{d1,b1,h1}", "<23>" leads to "trap"
    vectors[99]  = 9'b1_1_00000__0_1; // reset
    vectors[100] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[101] = 9'b0_1_10111__1_0; // in "{d1,b1,h1}", take "<23>"
    vectors[102] = 9'b0_0_01100__0_1; // in "trap", take nothing

    // From "{d1,b1,h1}", "<24>" leads to "trap"
    vectors[103] = 9'b1_1_10010__0_1; // reset
    vectors[104] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[105] = 9'b0_1_11000__1_0; // in "{d1,b1,h1}", take "<24>"
    vectors[106] = 9'b0_0_00101__0_1; // in "trap", take nothing

    // From "{d1,b1,h1}", "<25>" leads to "trap"
    vectors[107] = 9'b1_1_11000__0_1; // reset
    vectors[108] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[109] = 9'b0_1_11001__1_0; // in "{d1,b1,h1}", take "<25>"
    vectors[110] = 9'b0_0_10111__0_1; // in "trap", take nothing

    // From "{d1,b1,h1}", "<26>" leads to "trap"
    vectors[111] = 9'b1_1_10100__0_1; // reset
    vectors[112] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[113] = 9'b0_1_11010__1_0; // in "{d1,b1,h1}", take "<26>"
    vectors[114] = 9'b0_0_01101__0_1; // in "trap", take nothing

    // From "{d1,b1,h1}", "<27>" leads to "trap"
    vectors[115] = 9'b1_1_11101__0_1; // reset
    vectors[116] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[117] = 9'b0_1_11011__1_0; // in "{d1,b1,h1}", take "<27>"
    vectors[118] = 9'b0_0_10101__0_1; // in "trap", take nothing

    // From "{d1,b1,h1}", "<28>" leads to "trap"
    vectors[119] = 9'b1_1_01101__0_1; // reset
    vectors[120] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[121] = 9'b0_1_11100__1_0; // in "{d1,b1,h1}", take "<28>"
    vectors[122] = 9'b0_0_11011__0_1; // in "trap", take nothing

    // From "{d1,b1,h1}", "<29>" leads to "trap"
    vectors[123] = 9'b1_1_11101__0_1; // reset
    vectors[124] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[125] = 9'b0_1_11101__1_0; // in "{d1,b1,h1}", take "<29>"
    vectors[126] = 9'b0_0_11100__0_1; // in "trap", take nothing

    // From "{d1,b1,h1}", "<30>" leads to "trap"
    vectors[127] = 9'b1_1_11000__0_1; // reset
    vectors[128] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[129] = 9'b0_1_11110__1_0; // in "{d1,b1,h1}", take "<30>"
    vectors[130] = 9'b0_0_10111__0_1; // in "trap", take nothing

    // From "{d1,b1,h1}", "<31>" leads to "trap"
    vectors[131] = 9'b1_1_10110__0_1; // reset
    vectors[132] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[133] = 9'b0_1_11111__1_0; // in "{d1,b1,h1}", take "<31>"
    vectors[134] = 9'b0_0_01010__0_1; // in "trap", take nothing

    // From "{s,d0,b0,h0}", "1" leads to "{d1,b1,h1}"
    vectors[135] = 9'b1_1_11110__0_1; // reset
    vectors[136] = 9'b0_1_00001__0_0; // in "{s,d0,b0,h0}", take "1"
    vectors[137] = 9'b0_1_01011__1_0; // in "{d1,b1,h1}", take "b"
    vectors[138] = 9'b0_0_01000__1_0; // in "{h1,end}", take nothing

    // From "{d1,h1}", "<17>" leads to "trap"
    vectors[139] = 9'b1_1_01010__1_0; // reset
    vectors[140] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[141] = 9'b0_1_10001__1_0; // in "{d1,h1}", take "<17>"
    vectors[142] = 9'b0_0_01111__0_1; // in "trap", take nothing

    // From "{d1,h1}", "<18>" leads to "trap"
    vectors[143] = 9'b1_1_10100__0_1; // reset
    vectors[144] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[145] = 9'b0_1_10010__1_0; // in "{d1,h1}", take "<18>"
    vectors[146] = 9'b0_0_01100__0_1; // in "trap", take nothing

    // From "{d1,h1}", "<19>" leads to "trap"
    vectors[147] = 9'b1_1_11000__0_1; // reset
    vectors[148] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[149] = 9'b0_1_10011__1_0; // in "{d1,h1}", take "<19>"
    vectors[150] = 9'b0_0_01010__0_1; // in "trap", take nothing

    // From "{d1,h1}", "<20>" leads to "trap"
    vectors[151] = 9'b1_1_00011__0_1; // reset
    vectors[152] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[153] = 9'b0_1_10100__1_0; // in "{d1,h1}", take "<20>"
    vectors[154] = 9'b0_0_01000__0_1; // in "trap", take nothing

    // From "{d1,h1}", "<21>" leads to "trap"
    vectors[155] = 9'b1_1_10110__0_1; // reset
    vectors[156] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[157] = 9'b0_1_10101__1_0; // in "{d1,h1}", take "<21>"
    vectors[158] = 9'b0_0_01011__0_1; // in "trap", take nothing

    // From "{d1,h1}", "<22>" leads to "trap"
    vectors[159] = 9'b1_1_00000__0_1; // reset
    vectors[160] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[161] = 9'b0_1_10110__1_0; // in "{d1,h1}", take "<22>"
    vectors[162] = 9'b0_0_00111__0_1; // in "trap", take nothing

    // From "{d1,h1}", "<23>" leads to "trap"
    vectors[163] = 9'b1_1_01001__0_1; // reset
    vectors[164] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[165] = 9'b0_1_10111__1_0; // in "{d1,h1}", take "<23>"
    vectors[166] = 9'b0_0_00010__0_1; // in "trap", take nothing

    // From "{d1,h1}", "<24>" leads to "trap"
    vectors[167] = 9'b1_1_10101__0_1; // reset
    vectors[168] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[169] = 9'b0_1_11000__1_0; // in "{d1,h1}", take "<24>"
    vectors[170] = 9'b0_0_01111__0_1; // in "trap", take nothing

    // From "{d1,h1}", "<25>" leads to "trap"
    vectors[171] = 9'b1_1_01000__0_1; // reset
    vectors[172] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[173] = 9'b0_1_11001__1_0; // in "{d1,h1}", take "<25>"
    vectors[174] = 9'b0_0_11011__0_1; // in "trap", take nothing

    // From "{d1,h1}", "<26>" leads to "trap"
    vectors[175] = 9'b1_1_10000__0_1; // reset
    vectors[176] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[177] = 9'b0_1_11010__1_0; // in "{d1,h1}", take "<26>"
    vectors[178] = 9'b0_0_01001__0_1; // in "trap", take nothing

    // From "{d1,h1}", "<27>" leads to "trap"
    vectors[179] = 9'b1_1_11100__0_1; // reset
    vectors[180] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[181] = 9'b0_1_11011__1_0; // in "{d1,h1}", take "<27>"
    vectors[182] = 9'b0_0_01010__0_1; // in "trap", take nothing

    // From "{d1,h1}", "<28>" leads to "trap"
    vectors[183] = 9'b1_1_11000__0_1; // reset
    vectors[184] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[185] = 9'b0_1_11100__1_0; // in "{d1,h1}", take "<28>"
    vectors[186] = 9'b0_0_10111__0_1; // in "trap", take nothing

    // From "{d1,h1}", "<29>" leads to "trap"
    vectors[187] = 9'b1_1_00010__0_1; // reset
    vectors[188] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[189] = 9'b0_1_11101__1_0; // in "{d1,h1}", take "<29>"
    vectors[190] = 9'b0_0_00101__0_1; // in "trap", take nothing

    // From "{d1,h1}", "<30>" leads to "trap"
    vectors[191] = 9'b1_1_00001__0_1; // reset
    vectors[192] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[193] = 9'b0_1_11110__1_0; // in "{d1,h1}", take "<30>"
    vectors[194] = 9'b0_0_01001__0_1; // in "trap", take nothing

    // From "{d1,h1}", "<31>" leads to "trap"
    vectors[195] = 9'b1_1_10100__0_1; // reset
    vectors[196] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[197] = 9'b0_1_11111__1_0; // in "{d1,h1}", take "<31>"
    vectors[198] = 9'b0_0_00010__0_1; // in "trap", take nothing

    // From "{s,d0,b0,h0}", "3" leads to "{d1,h1}"
    vectors[199] = 9'b1_1_11011__0_1; // reset
    vectors[200] = 9'b0_1_00011__0_0; // in "{s,d0,b0,h0}", take "3"
    vectors[201] = 9'b0_1_00000__1_0; // in "{d1,h1}", take "0"
    vectors[202] = 9'b0_0_10100__1_0; // in "{d1,h1}", take nothing

    // From "{s,d0,b0,h0}", "3" leads to "{d1,h1}"
    vectors[203] = 9'b1_1_11011__1_0; // reset
    vectors[204] = 9'b0_1_00011__0_0; // in "{s,d0,b0,h0}", take "3"
    vectors[205] = 9'b0_1_01011__1_0; // in "{d1,h1}", take "b"
    vectors[206] = 9'b0_0_00000__0_0; // in "{h1}", take nothing

    // From "{s,d0,b0,h0}", "4" leads to "{d1,h1}"
    vectors[207] = 9'b1_1_11011__0_0; // reset
    vectors[208] = 9'b0_1_00100__0_0; // in "{s,d0,b0,h0}", take "4"
    vectors[209] = 9'b0_1_00000__1_0; // in "{d1,h1}", take "0"
    vectors[210] = 9'b0_0_11111__1_0; // in "{d1,h1}", take nothing

    // From "{s,d0,b0,h0}", "4" leads to "{d1,h1}"
    vectors[211] = 9'b1_1_00010__1_0; // reset
    vectors[212] = 9'b0_1_00100__0_0; // in "{s,d0,b0,h0}", take "4"
    vectors[213] = 9'b0_1_01011__1_0; // in "{d1,h1}", take "b"
    vectors[214] = 9'b0_0_01000__0_0; // in "{h1}", take nothing

    // From "{s,d0,b0,h0}", "5" leads to "{d1,h1}"
    vectors[215] = 9'b1_1_11110__0_0; // reset
    vectors[216] = 9'b0_1_00101__0_0; // in "{s,d0,b0,h0}", take "5"
    vectors[217] = 9'b0_1_00000__1_0; // in "{d1,h1}", take "0"
    vectors[218] = 9'b0_0_00100__1_0; // in "{d1,h1}", take nothing

    // From "{s,d0,b0,h0}", "5" leads to "{d1,h1}"
    vectors[219] = 9'b1_1_10100__1_0; // reset
    vectors[220] = 9'b0_1_00101__0_0; // in "{s,d0,b0,h0}", take "5"
    vectors[221] = 9'b0_1_01011__1_0; // in "{d1,h1}", take "b"
    vectors[222] = 9'b0_0_11110__0_0; // in "{h1}", take nothing

    // From "{s,d0,b0,h0}", "6" leads to "{d1,h1}"
    vectors[223] = 9'b1_1_11010__0_0; // reset
    vectors[224] = 9'b0_1_00110__0_0; // in "{s,d0,b0,h0}", take "6"
    vectors[225] = 9'b0_1_00000__1_0; // in "{d1,h1}", take "0"
    vectors[226] = 9'b0_0_00010__1_0; // in "{d1,h1}", take nothing

    // From "{s,d0,b0,h0}", "6" leads to "{d1,h1}"
    vectors[227] = 9'b1_1_00110__1_0; // reset
    vectors[228] = 9'b0_1_00110__0_0; // in "{s,d0,b0,h0}", take "6"
    vectors[229] = 9'b0_1_01011__1_0; // in "{d1,h1}", take "b"
    vectors[230] = 9'b0_0_10100__0_0; // in "{h1}", take nothing

    // From "{s,d0,b0,h0}", "7" leads to "{d1,h1}"
    vectors[231] = 9'b1_1_00111__0_0; // reset
    vectors[232] = 9'b0_1_00111__0_0; // in "{s,d0,b0,h0}", take "7"
    vectors[233] = 9'b0_1_00000__1_0; // in "{d1,h1}", take "0"
    vectors[234] = 9'b0_0_01110__1_0; // in "{d1,h1}", take nothing

    // From "{s,d0,b0,h0}", "7" leads to "{d1,h1}"
    vectors[235] = 9'b1_1_01010__1_0; // reset
    vectors[236] = 9'b0_1_00111__0_0; // in "{s,d0,b0,h0}", take "7"
    vectors[237] = 9'b0_1_01011__1_0; // in "{d1,h1}", take "b"
    vectors[238] = 9'b0_0_11101__0_0; // in "{h1}", take nothing

    // From "{s,d0,b0,h0}", "8" leads to "{d1,h1}"
    vectors[239] = 9'b1_1_11010__0_0; // reset
    vectors[240] = 9'b0_1_01000__0_0; // in "{s,d0,b0,h0}", take "8"
    vectors[241] = 9'b0_1_00000__1_0; // in "{d1,h1}", take "0"
    vectors[242] = 9'b0_0_11100__1_0; // in "{d1,h1}", take nothing

    // From "{s,d0,b0,h0}", "8" leads to "{d1,h1}"
    vectors[243] = 9'b1_1_01100__1_0; // reset
    vectors[244] = 9'b0_1_01000__0_0; // in "{s,d0,b0,h0}", take "8"
    vectors[245] = 9'b0_1_01011__1_0; // in "{d1,h1}", take "b"
    vectors[246] = 9'b0_0_11100__0_0; // in "{h1}", take nothing

    // From "{s,d0,b0,h0}", "9" leads to "{d1,h1}"
    vectors[247] = 9'b1_1_01000__0_0; // reset
    vectors[248] = 9'b0_1_01001__0_0; // in "{s,d0,b0,h0}", take "9"
    vectors[249] = 9'b0_1_00000__1_0; // in "{d1,h1}", take "0"
    vectors[250] = 9'b0_0_01111__1_0; // in "{d1,h1}", take nothing

    // From "{s,d0,b0,h0}", "9" leads to "{d1,h1}"
    vectors[251] = 9'b1_1_01010__1_0; // reset
    vectors[252] = 9'b0_1_01001__0_0; // in "{s,d0,b0,h0}", take "9"
    vectors[253] = 9'b0_1_01011__1_0; // in "{d1,h1}", take "b"
    vectors[254] = 9'b0_0_11110__0_0; // in "{h1}", take nothing

    // An idle cycle leaves "trap" as it is
    vectors[255] = 9'b1_1_00001__0_0; // reset
    vectors[256] = 9'b0_1_01010__0_0; // in "{s,d0,b0,h0}", take "a"
    vectors[257] = 9'b0_0_10001__0_1; // in "trap", take nothing
    vectors[258] = 9'b0_0_10011__0_1; // in "trap", take nothing

    // From "trap", "0" leads to "trap"
    vectors[259] = 9'b1_1_01001__0_1; // reset
    vectors[260] = 9'b0_1_01010__0_0; // in "{s,d0,b0,h0}", take "a"
    vectors[261] = 9'b0_1_00000__0_1; // in "trap", take "0"
    vectors[262] = 9'b0_0_00111__0_1; // in "trap", take nothing

    // From "trap", "1" leads to "trap"
    vectors[263] = 9'b1_1_10001__0_1; // reset
    vectors[264] = 9'b0_1_01010__0_0; // in "{s,d0,b0,h0}", take "a"
    vectors[265] = 9'b0_1_00001__0_1; // in "trap", take "1"
    vectors[266] = 9'b0_0_10110__0_1; // in "trap", take nothing

    // From "trap", "2" leads to "trap"
    vectors[267] = 9'b1_1_01010__0_1; // reset
    vectors[268] = 9'b0_1_01010__0_0; // in "{s,d0,b0,h0}", take "a"
    vectors[269] = 9'b0_1_00010__0_1; // in "trap", take "2"
    vectors[270] = 9'b0_0_11111__0_1; // in "trap", take nothing

    // From "trap", "3" leads to "trap"
    vectors[271] = 9'b1_1_11000__0_1; // reset
    vectors[272] = 9'b0_1_01010__0_0; // in "{s,d0,b0,h0}", take "a"
    vectors[273] = 9'b0_1_00011__0_1; // in "trap", take "3"
    vectors[274] = 9'b0_0_10010__0_1; // in "trap", take nothing

    // From "trap", "4" leads to "trap"
    vectors[275] = 9'b1_1_10101__0_1; // reset
    vectors[276] = 9'b0_1_01010__0_0; // in "{s,d0,b0,h0}", take "a"
    vectors[277] = 9'b0_1_00100__0_1; // in "trap", take "4"
    vectors[278] = 9'b0_0_01000__0_1; // in "trap", take nothing

    // From "trap", "5" leads to "trap"
    vectors[279] = 9'b1_1_00101__0_1; // reset
    vectors[280] = 9'b0_1_01010__0_0; // in "{s,d0,b0,h0}", take "a"
    vectors[281] = 9'b0_1_00101__0_1; // in "trap", take "5"
    vectors[282] = 9'b0_0_00000__0_1; // in "trap", take nothing

    // From "trap", "6" leads to "trap"
    vectors[283] = 9'b1_1_01111__0_1; // reset
    vectors[284] = 9'b0_1_01010__0_0; // in "{s,d0,b0,h0}", take "a"
    vectors[285] = 9'b0_1_00110__0_1; // in "trap", take "6"
    vectors[286] = 9'b0_0_11110__0_1; // in "trap", take nothing

    // From "trap", "7" leads to "trap"
    vectors[287] = 9'b1_1_01000__0_1; // reset
    vectors[288] = 9'b0_1_01010__0_0; // in "{s,d0,b0,h0}", take "a"
    vectors[289] = 9'b0_1_00111__0_1; // in "trap", take "7"
    vectors[290] = 9'b0_0_01001__0_1; // in "trap", take nothing

    // From "trap", "8" leads to "trap"
    vectors[291] = 9'b1_1_11001__0_1; // reset
    vectors[292] = 9'b0_1_01010__0_0; // in "{s,d0,b0,h0}", take "a"
    vectors[293] = 9'b0_1_01000__0_1; // in "trap", take "8"
    vectors[294] = 9'b0_0_01110__0_1; // in "trap", take nothing

    // From "trap", "9" leads to "trap"
    vectors[295] = 9'b1_1_00101__0_1; // reset
    vectors[296] = 9'b0_1_01010__0_0; // in "{s,d0,b0,h0}", take "a"
    vectors[297] = 9'b0_1_01001__0_1; // in "trap", take "9"
    vectors[298] = 9'b0_0_10010__0_1; // in "trap", take nothing

    // From "trap", "a" leads to "trap"
    vectors[299] = 9'b1_1_10101__0_1; // reset
    vectors[300] = 9'b0_1_01010__0_0; // in "{s,d0,b0,h0}", take "a"
    vectors[301] = 9'b0_1_01010__0_1; // in "trap", take "a"
    vectors[302] = 9'b0_0_01111__0_1; // in "trap", take nothing

    // From "trap", "b" leads to "trap"
    vectors[303] = 9'b1_1_11111__0_1; // reset
    vectors[304] = 9'b0_1_01010__0_0; // in "{s,d0,b0,h0}", take "a"
    vectors[305] = 9'b0_1_01011__0_1; // in "trap", take "b"
    vectors[306] = 9'b0_0_11000__0_1; // in "trap", take nothing

    // From "trap", "c" leads to "trap"
    vectors[307] = 9'b1_1_11001__0_1; // reset
    vectors[308] = 9'b0_1_01010__0_0; // in "{s,d0,b0,h0}", take "a"
    vectors[309] = 9'b0_1_01100__0_1; // in "trap", take "c"
    vectors[310] = 9'b0_0_00100__0_1; // in "trap", take nothing

    // From "trap", "d" leads to "trap"
    vectors[311] = 9'b1_1_00110__0_1; // reset
    vectors[312] = 9'b0_1_01010__0_0; // in "{s,d0,b0,h0}", take "a"
    vectors[313] = 9'b0_1_01101__0_1; // in "trap", take "d"
    vectors[314] = 9'b0_0_11011__0_1; // in "trap", take nothing

    // From "trap", "e" leads to "trap"
    vectors[315] = 9'b1_1_11100__0_1; // reset
    vectors[316] = 9'b0_1_01010__0_0; // in "{s,d0,b0,h0}", take "a"
    vectors[317] = 9'b0_1_01110__0_1; // in "trap", take "e"
    vectors[318] = 9'b0_0_00010__0_1; // in "trap", take nothing

    // From "trap", "f" leads to "trap"
    vectors[319] = 9'b1_1_10011__0_1; // reset
    vectors[320] = 9'b0_1_01010__0_0; // in "{s,d0,b0,h0}", take "a"
    vectors[321] = 9'b0_1_01111__0_1; // in "trap", take "f"
    vectors[322] = 9'b0_0_00101__0_1; // in "trap", take nothing

    // From "trap", "h" leads to "trap"
    vectors[323] = 9'b1_1_01110__0_1; // reset
    vectors[324] = 9'b0_1_01010__0_0; // in "{s,d0,b0,h0}", take "a"
    vectors[325] = 9'b0_1_10000__0_1; // in "trap", take "h"
    vectors[326] = 9'b0_0_11101__0_1; // in "trap", take nothing

    // From "trap", "<17>" leads to "trap"
    vectors[327] = 9'b1_1_10001__0_1; // reset
    vectors[328] = 9'b0_1_01010__0_0; // in "{s,d0,b0,h0}", take "a"
    vectors[329] = 9'b0_1_10001__0_1; // in "trap", take "<17>"
    vectors[330] = 9'b0_0_10010__0_1; // in "trap", take nothing

    // From "trap", "<18>" leads to "trap"
    vectors[331] = 9'b1_1_01100__0_1; // reset
    vectors[332] = 9'b0_1_01010__0_0; // in "{s,d0,b0,h0}", take "a"
    vectors[333] = 9'b0_1_10010__0_1; // in "trap", take "<18>"
    vectors[334] = 9'b0_0_10001__0_1; // in "trap", take nothing

    // From "trap", "<19>" leads to "trap"
    vectors[335] = 9'b1_1_10001__0_1; // reset
    vectors[336] = 9'b0_1_01010__0_0; // in "{s,d0,b0,h0}", take "a"
    vectors[337] = 9'b0_1_10011__0_1; // in "trap", take "<19>"
    vectors[338] = 9'b0_0_11100__0_1; // in "trap", take nothing

    // From "trap", "<20>" leads to "trap"
    vectors[339] = 9'b1_1_11000__0_1; // reset
    vectors[340] = 9'b0_1_01010__0_0; // in "{s,d0,b0,h0}", take "a"
    vectors[341] = 9'b0_1_10100__0_1; // in "trap", take "<20>"
    vectors[342] = 9'b0_0_00101__0_1; // in "trap", take nothing

    // From "trap", "<21>" leads to "trap"
    vectors[343] = 9'b1_1_10111__0_1; // reset
    vectors[344] = 9'b0_1_01010__0_0; // in "{s,d0,b0,h0}", take "a"
    vectors[345] = 9'b0_1_10101__0_1; // in "trap", take "<21>"
    vectors[346] = 9'b0_0_01101__0_1; // in "trap", take nothing

    // From "trap", "<22>" leads to "trap"
    vectors[347] = 9'b1_1_00111__0_1; // reset
    vectors[348] = 9'b0_1_01010__0_0; // in "{s,d0,b0,h0}", take "a"
    vectors[349] = 9'b0_1_10110__0_1; // in "trap", take "<22>"
    vectors[350] = 9'b0_0_10100__0_1; // in "trap", take nothing

    // From "trap", "<23>" leads to "trap"
    vectors[351] = 9'b1_1_11010__0_1; // reset
    vectors[352] = 9'b0_1_01010__0_0; // in "{s,d0,b0,h0}", take "a"
    vectors[353] = 9'b0_1_10111__0_1; // in "trap", take "<23>"
    vectors[354] = 9'b0_0_11110__0_1; // in "trap", take nothing

    // From "trap", "<24>" leads to "trap"
    vectors[355] = 9'b1_1_00000__0_1; // reset
    vectors[356] = 9'b0_1_01010__0_0; // in "{s,d0,b0,h0}", take "a"
    vectors[357] = 9'b0_1_11000__0_1; // in "trap", take "<24>"
    vectors[358] = 9'b0_0_00110__0_1; // in "trap", take nothing

    // From "trap", "<25>" leads to "trap"
    vectors[359] = 9'b1_1_00111__0_1; // reset
    vectors[360] = 9'b0_1_01010__0_0; // in "{s,d0,b0,h0}", take "a"
    vectors[361] = 9'b0_1_11001__0_1; // in "trap", take "<25>"
    vectors[362] = 9'b0_0_11011__0_1; // in "trap", take nothing

    // From "trap", "<26>" leads to "trap"
    vectors[363] = 9'b1_1_00011__0_1; // reset
    vectors[364] = 9'b0_1_01010__0_0; // in "{s,d0,b0,h0}", take "a"
    vectors[365] = 9'b0_1_11010__0_1; // in "trap", take "<26>"
    vectors[366] = 9'b0_0_01101__0_1; // in "trap", take nothing

    // From "trap", "<27>" leads to "trap"
    vectors[367] = 9'b1_1_11001__0_1; // reset
    vectors[368] = 9'b0_1_01010__0_0; // in "{s,d0,b0,h0}", take "a"
    vectors[369] = 9'b0_1_11011__0_1; // in "trap", take "<27>"
    vectors[370] = 9'b0_0_10110__0_1; // in "trap", take nothing

    // From "trap", "<28>" leads to "trap"
    vectors[371] = 9'b1_1_01101__0_1; // reset
    vectors[372] = 9'b0_1_01010__0_0; // in "{s,d0,b0,h0}", take "a"
    vectors[373] = 9'b0_1_11100__0_1; // in "trap", take "<28>"
    vectors[374] = 9'b0_0_00001__0_1; // in "trap", take nothing

    // From "trap", "<29>" leads to "trap"
    vectors[375] = 9'b1_1_10111__0_1; // reset
    vectors[376] = 9'b0_1_01010__0_0; // in "{s,d0,b0,h0}", take "a"
    vectors[377] = 9'b0_1_11101__0_1; // in "trap", take "<29>"
    vectors[378] = 9'b0_0_01101__0_1; // in "trap", take nothing

    // From "trap", "<30>" leads to "trap"
    vectors[379] = 9'b1_1_10101__0_1; // reset
    vectors[380] = 9'b0_1_01010__0_0; // in "{s,d0,b0,h0}", take "a"
    vectors[381] = 9'b0_1_11110__0_1; // in "trap", take "<30>"
    vectors[382] = 9'b0_0_11010__0_1; // in "trap", take nothing

    // From "trap", "<31>" leads to "trap"
    vectors[383] = 9'b1_1_00010__0_1; // reset
    vectors[384] = 9'b0_1_01010__0_0; // in "{s,d0,b0,h0}", take "a"
    vectors[385] = 9'b0_1_11111__0_1; // in "trap", take "<31>"
    vectors[386] = 9'b0_0_00011__0_1; // in "trap", take nothing

    // An idle cycle leaves "{d1,b1,h1}" as it is
    vectors[387] = 9'b1_1_00111__0_1; // reset
    vectors[388] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[389] = 9'b0_0_10001__1_0; // in "{d1,b1,h1}", take nothing
    vectors[390] = 9'b0_1_01011__1_0; // in "{d1,b1,h1}", take "b"
    vectors[391] = 9'b0_0_00000__1_0; // in "{h1,end}", take nothing

    // From "{d1,b1,h1}", "0" leads to "{d1,b1,h1}"
    vectors[392] = 9'b1_1_11010__1_0; // reset
    vectors[393] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[394] = 9'b0_1_00000__1_0; // in "{d1,b1,h1}", take "0"
    vectors[395] = 9'b0_1_01011__1_0; // in "{d1,b1,h1}", take "b"
    vectors[396] = 9'b0_0_01110__1_0; // in "{h1,end}", take nothing

    // From "{d1,b1,h1}", "1" leads to "{d1,b1,h1}"
    vectors[397] = 9'b1_1_10110__1_0; // reset
    vectors[398] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[399] = 9'b0_1_00001__1_0; // in "{d1,b1,h1}", take "1"
    vectors[400] = 9'b0_1_01011__1_0; // in "{d1,b1,h1}", take "b"
    vectors[401] = 9'b0_0_11001__1_0; // in "{h1,end}", take nothing

    // From "{d1,b1,h1}", "2" leads to "{d1,h1}"
    vectors[402] = 9'b1_1_01110__1_0; // reset
    vectors[403] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[404] = 9'b0_1_00010__1_0; // in "{d1,b1,h1}", take "2"
    vectors[405] = 9'b0_1_00000__1_0; // in "{d1,h1}", take "0"
    vectors[406] = 9'b0_0_01000__1_0; // in "{d1,h1}", take nothing

    // From "{d1,b1,h1}", "2" leads to "{d1,h1}"
    vectors[407] = 9'b1_1_00000__1_0; // reset
    vectors[408] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[409] = 9'b0_1_00010__1_0; // in "{d1,b1,h1}", take "2"
    vectors[410] = 9'b0_1_01011__1_0; // in "{d1,h1}", take "b"
    vectors[411] = 9'b0_0_01111__0_0; // in "{h1}", take nothing

    // From "{d1,b1,h1}", "3" leads to "{d1,h1}"
    vectors[412] = 9'b1_1_11101__0_0; // reset
    vectors[413] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[414] = 9'b0_1_00011__1_0; // in "{d1,b1,h1}", take "3"
    vectors[415] = 9'b0_1_00000__1_0; // in "{d1,h1}", take "0"
    vectors[416] = 9'b0_0_10110__1_0; // in "{d1,h1}", take nothing

    // From "{d1,b1,h1}", "3" leads to "{d1,h1}"
    vectors[417] = 9'b1_1_10011__1_0; // reset
    vectors[418] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[419] = 9'b0_1_00011__1_0; // in "{d1,b1,h1}", take "3"
    vectors[420] = 9'b0_1_01011__1_0; // in "{d1,h1}", take "b"
    vectors[421] = 9'b0_0_00111__0_0; // in "{h1}", take nothing

    // From "{d1,b1,h1}", "4" leads to "{d1,h1}"
    vectors[422] = 9'b1_1_01010__0_0; // reset
    vectors[423] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[424] = 9'b0_1_00100__1_0; // in "{d1,b1,h1}", take "4"
    vectors[425] = 9'b0_1_00000__1_0; // in "{d1,h1}", take "0"
    vectors[426] = 9'b0_0_01100__1_0; // in "{d1,h1}", take nothing

    // From "{d1,b1,h1}", "4" leads to "{d1,h1}"
    vectors[427] = 9'b1_1_01111__1_0; // reset
    vectors[428] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[429] = 9'b0_1_00100__1_0; // in "{d1,b1,h1}", take "4"
    vectors[430] = 9'b0_1_01011__1_0; // in "{d1,h1}", take "b"
    vectors[431] = 9'b0_0_00100__0_0; // in "{h1}", take nothing

    // From "{d1,b1,h1}", "5" leads to "{d1,h1}"
    vectors[432] = 9'b1_1_00001__0_0; // reset
    vectors[433] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[434] = 9'b0_1_00101__1_0; // in "{d1,b1,h1}", take "5"
    vectors[435] = 9'b0_1_00000__1_0; // in "{d1,h1}", take "0"
    vectors[436] = 9'b0_0_01011__1_0; // in "{d1,h1}", take nothing

    // From "{d1,b1,h1}", "5" leads to "{d1,h1}"
    vectors[437] = 9'b1_1_01110__1_0; // reset
    vectors[438] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[439] = 9'b0_1_00101__1_0; // in "{d1,b1,h1}", take "5"
    vectors[440] = 9'b0_1_01011__1_0; // in "{d1,h1}", take "b"
    vectors[441] = 9'b0_0_11110__0_0; // in "{h1}", take nothing

    // From "{d1,b1,h1}", "6" leads to "{d1,h1}"
    vectors[442] = 9'b1_1_01101__0_0; // reset
    vectors[443] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[444] = 9'b0_1_00110__1_0; // in "{d1,b1,h1}", take "6"
    vectors[445] = 9'b0_1_00000__1_0; // in "{d1,h1}", take "0"
    vectors[446] = 9'b0_0_00000__1_0; // in "{d1,h1}", take nothing

    // From "{d1,b1,h1}", "6" leads to "{d1,h1}"
    vectors[447] = 9'b1_1_11011__1_0; // reset
    vectors[448] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[449] = 9'b0_1_00110__1_0; // in "{d1,b1,h1}", take "6"
    vectors[450] = 9'b0_1_01011__1_0; // in "{d1,h1}", take "b"
    vectors[451] = 9'b0_0_10100__0_0; // in "{h1}", take nothing

    // From "{d1,b1,h1}", "7" leads to "{d1,h1}"
    vectors[452] = 9'b1_1_00001__0_0; // reset
    vectors[453] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[454] = 9'b0_1_00111__1_0; // in "{d1,b1,h1}", take "7"
    vectors[455] = 9'b0_1_00000__1_0; // in "{d1,h1}", take "0"
    vectors[456] = 9'b0_0_01111__1_0; // in "{d1,h1}", take nothing

    // From "{d1,b1,h1}", "7" leads to "{d1,h1}"
    vectors[457] = 9'b1_1_01011__1_0; // reset
    vectors[458] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[459] = 9'b0_1_00111__1_0; // in "{d1,b1,h1}", take "7"
    vectors[460] = 9'b0_1_01011__1_0; // in "{d1,h1}", take "b"
    vectors[461] = 9'b0_0_00111__0_0; // in "{h1}", take nothing

    // From "{d1,b1,h1}", "8" leads to "{d1,h1}"
    vectors[462] = 9'b1_1_00000__0_0; // reset
    vectors[463] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[464] = 9'b0_1_01000__1_0; // in "{d1,b1,h1}", take "8"
    vectors[465] = 9'b0_1_00000__1_0; // in "{d1,h1}", take "0"
    vectors[466] = 9'b0_0_00101__1_0; // in "{d1,h1}", take nothing

    // From "{d1,b1,h1}", "8" leads to "{d1,h1}"
    vectors[467] = 9'b1_1_11110__1_0; // reset
    vectors[468] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[469] = 9'b0_1_01000__1_0; // in "{d1,b1,h1}", take "8"
    vectors[470] = 9'b0_1_01011__1_0; // in "{d1,h1}", take "b"
    vectors[471] = 9'b0_0_11110__0_0; // in "{h1}", take nothing

    // From "{d1,b1,h1}", "9" leads to "{d1,h1}"
    vectors[472] = 9'b1_1_00011__0_0; // reset
    vectors[473] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[474] = 9'b0_1_01001__1_0; // in "{d1,b1,h1}", take "9"
    vectors[475] = 9'b0_1_00000__1_0; // in "{d1,h1}", take "0"
    vectors[476] = 9'b0_0_10110__1_0; // in "{d1,h1}", take nothing

    // From "{d1,b1,h1}", "9" leads to "{d1,h1}"
    vectors[477] = 9'b1_1_01011__1_0; // reset
    vectors[478] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[479] = 9'b0_1_01001__1_0; // in "{d1,b1,h1}", take "9"
    vectors[480] = 9'b0_1_01011__1_0; // in "{d1,h1}", take "b"
    vectors[481] = 9'b0_0_11010__0_0; // in "{h1}", take nothing

    // From "{h1}", "<17>" leads to "trap"
    vectors[482] = 9'b1_1_11100__0_0; // reset
    vectors[483] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[484] = 9'b0_1_01010__1_0; // in "{d1,b1,h1}", take "a"
    vectors[485] = 9'b0_1_10001__0_0; // in "{h1}", take "<17>"
    vectors[486] = 9'b0_0_11011__0_1; // in "trap", take nothing

    // From "{h1}", "<18>" leads to "trap"
    vectors[487] = 9'b1_1_00101__0_1; // reset
    vectors[488] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[489] = 9'b0_1_01010__1_0; // in "{d1,b1,h1}", take "a"
    vectors[490] = 9'b0_1_10010__0_0; // in "{h1}", take "<18>"
    vectors[491] = 9'b0_0_01101__0_1; // in "trap", take nothing

    // From "{h1}", "<19>" leads to "trap"
    vectors[492] = 9'b1_1_10100__0_1; // reset
    vectors[493] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[494] = 9'b0_1_01010__1_0; // in "{d1,b1,h1}", take "a"
    vectors[495] = 9'b0_1_10011__0_0; // in "{h1}", take "<19>"
    vectors[496] = 9'b0_0_00001__0_1; // in "trap", take nothing

    // From "{h1}", "<20>" leads to "trap"
    vectors[497] = 9'b1_1_01111__0_1; // reset
    vectors[498] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[499] = 9'b0_1_01010__1_0; // in "{d1,b1,h1}", take "a"
    vectors[500] = 9'b0_1_10100__0_0; // in "{h1}", take "<20>"
    vectors[501] = 9'b0_0_10011__0_1; // in "trap", take nothing

    // From "{h1}", "<21>" leads to "trap"
    vectors[502] = 9'b1_1_01100__0_1; // reset
    vectors[503] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[504] = 9'b0_1_01010__1_0; // in "{d1,b1,h1}", take "a"
    vectors[505] = 9'b0_1_10101__0_0; // in "{h1}", take "<21>"
    vectors[506] = 9'b0_0_01010__0_1; // in "trap", take nothing

    // From "{h1}", "<22>" leads to "trap"
    vectors[507] = 9'b1_1_01000__0_1; // reset
    vectors[508] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[509] = 9'b0_1_01010__1_0; // in "{d1,b1,h1}", take "a"
    vectors[510] = 9'b0_1_10110__0_0; // in "{h1}", take "<22>"
    vectors[511] = 9'b0_0_01001__0_1; // in "trap", take nothing

    // From "{h1}", "<23>" leads to "trap"
    vectors[512] = 9'b1_1_10101__0_1; // reset
    vectors[513] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[514] = 9'b0_1_01010__1_0; // in "{d1,b1,h1}", take "a"
    vectors[515] = 9'b0_1_10111__0_0; // in "{h1}", take "<23>"
    vectors[516] = 9'b0_0_10101__0_1; // in "trap", take nothing

    // From "{h1}", "<24>" leads to "trap"
    vectors[517] = 9'b1_1_11011__0_1; // reset
    vectors[518] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[519] = 9'b0_1_01010__1_0; // in "{d1,b1,h1}", take "a"
    vectors[520] = 9'b0_1_11000__0_0; // in "{h1}", take "<24>"
    vectors[521] = 9'b0_0_11001__0_1; // in "trap", take nothing

    // From "{h1}", "<25>" leads to "trap"
    vectors[522] = 9'b1_1_10111__0_1; // reset
    vectors[523] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[524] = 9'b0_1_01010__1_0; // in "{d1,b1,h1}", take "a"
    vectors[525] = 9'b0_1_11001__0_0; // in "{h1}", take "<25>"
    vectors[526] = 9'b0_0_01010__0_1; // in "trap", take nothing

    // From "{h1}", "<26>" leads to "trap"
    vectors[527] = 9'b1_1_01110__0_1; // reset
    vectors[528] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[529] = 9'b0_1_01010__1_0; // in "{d1,b1,h1}", take "a"
    vectors[530] = 9'b0_1_11010__0_0; // in "{h1}", take "<26>"
    vectors[531] = 9'b0_0_10010__0_1; // in "trap", take nothing

    // From "{h1}", "<27>" leads to "trap"
    vectors[532] = 9'b1_1_10000__0_1; // reset
    vectors[533] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[534] = 9'b0_1_01010__1_0; // in "{d1,b1,h1}", take "a"
    vectors[535] = 9'b0_1_11011__0_0; // in "{h1}", take "<27>"
    vectors[536] = 9'b0_0_11110__0_1; // in "trap", take nothing

    // From "{h1}", "<28>" leads to "trap"
    vectors[537] = 9'b1_1_00000__0_1; // reset
    vectors[538] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[539] = 9'b0_1_01010__1_0; // in "{d1,b1,h1}", take "a"
    vectors[540] = 9'b0_1_11100__0_0; // in "{h1}", take "<28>"
    vectors[541] = 9'b0_0_10010__0_1; // in "trap", take nothing

    // From "{h1}", "<29>" leads to "trap"
    vectors[542] = 9'b1_1_11010__0_1; // reset
    vectors[543] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[544] = 9'b0_1_01010__1_0; // in "{d1,b1,h1}", take "a"
    vectors[545] = 9'b0_1_11101__0_0; // in "{h1}", take "<29>"
    vectors[546] = 9'b0_0_01000__0_1; // in "trap", take nothing

    // From "{h1}", "<30>" leads to "trap"
    vectors[547] = 9'b1_1_00010__0_1; // reset
    vectors[548] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[549] = 9'b0_1_01010__1_0; // in "{d1,b1,h1}", take "a"
    vectors[550] = 9'b0_1_11110__0_0; // in "{h1}", take "<30>"
    vectors[551] = 9'b0_0_11110__0_1; // in "trap", take nothing

    // From "{h1}", "<31>" leads to "trap"
    vectors[552] = 9'b1_1_01100__0_1; // reset
    vectors[553] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[554] = 9'b0_1_01010__1_0; // in "{d1,b1,h1}", take "a"
    vectors[555] = 9'b0_1_11111__0_0; // in "{h1}", take "<31>"
    vectors[556] = 9'b0_0_11000__0_1; // in "trap", take nothing

    // From "{h1,end}", "<17>" leads to "trap"
    vectors[557] = 9'b1_1_11111__0_1; // reset
    vectors[558] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[559] = 9'b0_1_01011__1_0; // in "{d1,b1,h1}", take "b"
    vectors[560] = 9'b0_1_10001__1_0; // in "{h1,end}", take "<17>"
    vectors[561] = 9'b0_0_10010__0_1; // in "trap", take nothing

    // From "{h1,end}", "<18>" leads to "trap"
    vectors[562] = 9'b1_1_10101__0_1; // reset
    vectors[563] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[564] = 9'b0_1_01011__1_0; // in "{d1,b1,h1}", take "b"
    vectors[565] = 9'b0_1_10010__1_0; // in "{h1,end}", take "<18>"
    vectors[566] = 9'b0_0_11100__0_1; // in "trap", take nothing

    // From "{h1,end}", "<19>" leads to "trap"
    vectors[567] = 9'b1_1_10001__0_1; // reset
    vectors[568] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[569] = 9'b0_1_01011__1_0; // in "{d1,b1,h1}", take "b"
    vectors[570] = 9'b0_1_10011__1_0; // in "{h1,end}", take "<19>"
    vectors[571] = 9'b0_0_10111__0_1; // in "trap", take nothing

    // From "{h1,end}", "<20>" leads to "trap"
    vectors[572] = 9'b1_1_10110__0_1; // reset
    vectors[573] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[574] = 9'b0_1_01011__1_0; // in "{d1,b1,h1}", take "b"
    vectors[575] = 9'b0_1_10100__1_0; // in "{h1,end}", take "<20>"
    vectors[576] = 9'b0_0_10011__0_1; // in "trap", take nothing

    // From "{h1,end}", "<21>" leads to "trap"
    vectors[577] = 9'b1_1_11111__0_1; // reset
    vectors[578] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[579] = 9'b0_1_01011__1_0; // in "{d1,b1,h1}", take "b"
    vectors[580] = 9'b0_1_10101__1_0; // in "{h1,end}", take "<21>"
    vectors[581] = 9'b0_0_11000__0_1; // in "trap", take nothing

    // From "{h1,end}", "<22>" leads to "trap"
    vectors[582] = 9'b1_1_00010__0_1; // reset
    vectors[583] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[584] = 9'b0_1_01011__1_0; // in "{d1,b1,h1}", take "b"
    vectors[585] = 9'b0_1_10110__1_0; // in "{h1,end}", take "<22>"
    vectors[586] = 9'b0_0_11101__0_1; // in "trap", take nothing

    // From "{h1,end}", "<23>" leads to "trap"
    vectors[587] = 9'b1_1_01001__0_1; // reset
    vectors[588] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[589] = 9'b0_1_01011__1_0; // in "{d1,b1,h1}", take "b"
    vectors[590] = 9'b0_1_10111__1_0; // in "{h1,end}", take "<23>"
    vectors[591] = 9'b0_0_00000__0_1; // in "trap", take nothing

    // From "{h1,end}", "<24>" leads to "trap"
    vectors[592] = 9'b1_1_00001__0_1; // reset
    vectors[593] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[594] = 9'b0_1_01011__1_0; // in "{d1,b1,h1}", take "b"
    vectors[595] = 9'b0_1_11000__1_0; // in "{h1,end}", take "<24>"
    vectors[596] = 9'b0_0_00101__0_1; // in "trap", take nothing

    // From "{h1,end}", "<25>" leads to "trap"
    vectors[597] = 9'b1_1_00010__0_1; // reset
    vectors[598] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[599] = 9'b0_1_01011__1_0; // in "{d1,b1,h1}", take "b"
    vectors[600] = 9'b0_1_11001__1_0; // in "{h1,end}", take "<25>"
    vectors[601] = 9'b0_0_11111__0_1; // in "trap", take nothing

    // From "{h1,end}", "<26>" leads to "trap"
    vectors[602] = 9'b1_1_01110__0_1; // reset
    vectors[603] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[604] = 9'b0_1_01011__1_0; // in "{d1,b1,h1}", take "b"
    vectors[605] = 9'b0_1_11010__1_0; // in "{h1,end}", take "<26>"
    vectors[606] = 9'b0_0_01101__0_1; // in "trap", take nothing

    // From "{h1,end}", "<27>" leads to "trap"
    vectors[607] = 9'b1_1_01000__0_1; // reset
    vectors[608] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[609] = 9'b0_1_01011__1_0; // in "{d1,b1,h1}", take "b"
    vectors[610] = 9'b0_1_11011__1_0; // in "{h1,end}", take "<27>"
    vectors[611] = 9'b0_0_11010__0_1; // in "trap", take nothing

    // From "{h1,end}", "<28>" leads to "trap"
    vectors[612] = 9'b1_1_10010__0_1; // reset
    vectors[613] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[614] = 9'b0_1_01011__1_0; // in "{d1,b1,h1}", take "b"
    vectors[615] = 9'b0_1_11100__1_0; // in "{h1,end}", take "<28>"
    vectors[616] = 9'b0_0_01110__0_1; // in "trap", take nothing

    // From "{h1,end}", "<29>" leads to "trap"
    vectors[617] = 9'b1_1_00101__0_1; // reset
    vectors[618] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[619] = 9'b0_1_01011__1_0; // in "{d1,b1,h1}", take "b"
    vectors[620] = 9'b0_1_11101__1_0; // in "{h1,end}", take "<29>"
    vectors[621] = 9'b0_0_11101__0_1; // in "trap", take nothing

    // From "{h1,end}", "<30>" leads to "trap"
    vectors[622] = 9'b1_1_00010__0_1; // reset
    vectors[623] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[624] = 9'b0_1_01011__1_0; // in "{d1,b1,h1}", take "b"
    vectors[625] = 9'b0_1_11110__1_0; // in "{h1,end}", take "<30>"
    vectors[626] = 9'b0_0_00000__0_1; // in "trap", take nothing

    // From "{h1,end}", "<31>" leads to "trap"
    vectors[627] = 9'b1_1_01011__0_1; // reset
    vectors[628] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[629] = 9'b0_1_01011__1_0; // in "{d1,b1,h1}", take "b"
    vectors[630] = 9'b0_1_11111__1_0; // in "{h1,end}", take "<31>"
    vectors[631] = 9'b0_0_11111__0_1; // in "trap", take nothing

    // From "{d1,b1,h1}", "c" leads to "{h1}"
    vectors[632] = 9'b1_1_01100__0_1; // reset
    vectors[633] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[634] = 9'b0_1_01100__1_0; // in "{d1,b1,h1}", take "c"
    vectors[635] = 9'b0_1_00000__0_0; // in "{h1}", take "0"
    vectors[636] = 9'b0_0_11100__0_0; // in "{h1}", take nothing

    // From "{d1,b1,h1}", "d" leads to "{h1,end}"
    vectors[637] = 9'b1_1_01100__0_0; // reset
    vectors[638] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[639] = 9'b0_1_01101__1_0; // in "{d1,b1,h1}", take "d"
    vectors[640] = 9'b0_1_00000__1_0; // in "{h1,end}", take "0"
    vectors[641] = 9'b0_0_01000__0_0; // in "{h1}", take nothing

    // From "{d1,b1,h1}", "d" leads to "{h1,end}"
    vectors[642] = 9'b1_1_01011__0_0; // reset
    vectors[643] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[644] = 9'b0_1_01101__1_0; // in "{d1,b1,h1}", take "d"
    vectors[645] = 9'b0_1_01011__1_0; // in "{h1,end}", take "b"
    vectors[646] = 9'b0_0_00010__0_0; // in "{h1}", take nothing

    // From "{d1,b1,h1}", "e" leads to "{h1}"
    vectors[647] = 9'b1_1_01110__0_0; // reset
    vectors[648] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[649] = 9'b0_1_01110__1_0; // in "{d1,b1,h1}", take "e"
    vectors[650] = 9'b0_1_00000__0_0; // in "{h1}", take "0"
    vectors[651] = 9'b0_0_00001__0_0; // in "{h1}", take nothing

    // From "{d1,b1,h1}", "f" leads to "{h1}"
    vectors[652] = 9'b1_1_00011__0_0; // reset
    vectors[653] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[654] = 9'b0_1_01111__1_0; // in "{d1,b1,h1}", take "f"
    vectors[655] = 9'b0_1_00000__0_0; // in "{h1}", take "0"
    vectors[656] = 9'b0_0_01111__0_0; // in "{h1}", take nothing

    // From "{end}", "0" leads to "trap"
    vectors[657] = 9'b1_1_11010__0_0; // reset
    vectors[658] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[659] = 9'b0_1_10000__1_0; // in "{d1,b1,h1}", take "h"
    vectors[660] = 9'b0_1_00000__1_0; // in "{end}", take "0"
    vectors[661] = 9'b0_0_01010__0_1; // in "trap", take nothing

    // From "{end}", "1" leads to "trap"
    vectors[662] = 9'b1_1_11010__0_1; // reset
    vectors[663] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[664] = 9'b0_1_10000__1_0; // in "{d1,b1,h1}", take "h"
    vectors[665] = 9'b0_1_00001__1_0; // in "{end}", take "1"
    vectors[666] = 9'b0_0_01011__0_1; // in "trap", take nothing

    // From "{end}", "2" leads to "trap"
    vectors[667] = 9'b1_1_10100__0_1; // reset
    vectors[668] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[669] = 9'b0_1_10000__1_0; // in "{d1,b1,h1}", take "h"
    vectors[670] = 9'b0_1_00010__1_0; // in "{end}", take "2"
    vectors[671] = 9'b0_0_11101__0_1; // in "trap", take nothing

    // From "{end}", "3" leads to "trap"
    vectors[672] = 9'b1_1_01110__0_1; // reset
    vectors[673] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[674] = 9'b0_1_10000__1_0; // in "{d1,b1,h1}", take "h"
    vectors[675] = 9'b0_1_00011__1_0; // in "{end}", take "3"
    vectors[676] = 9'b0_0_11001__0_1; // in "trap", take nothing

    // From "{end}", "4" leads to "trap"
    vectors[677] = 9'b1_1_00011__0_1; // reset
    vectors[678] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[679] = 9'b0_1_10000__1_0; // in "{d1,b1,h1}", take "h"
    vectors[680] = 9'b0_1_00100__1_0; // in "{end}", take "4"
    vectors[681] = 9'b0_0_00101__0_1; // in "trap", take nothing

    // From "{end}", "5" leads to "trap"
    vectors[682] = 9'b1_1_00010__0_1; // reset
    vectors[683] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[684] = 9'b0_1_10000__1_0; // in "{d1,b1,h1}", take "h"
    vectors[685] = 9'b0_1_00101__1_0; // in "{end}", take "5"
    vectors[686] = 9'b0_0_11010__0_1; // in "trap", take nothing

    // From "{end}", "6" leads to "trap"
    vectors[687] = 9'b1_1_00111__0_1; // reset
    vectors[688] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[689] = 9'b0_1_10000__1_0; // in "{d1,b1,h1}", take "h"
    vectors[690] = 9'b0_1_00110__1_0; // in "{end}", take "6"
    vectors[691] = 9'b0_0_01110__0_1; // in "trap", take nothing

    // From "{end}", "7" leads to "trap"
    vectors[692] = 9'b1_1_00101__0_1; // reset
    vectors[693] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[694] = 9'b0_1_10000__1_0; // in "{d1,b1,h1}", take "h"
    vectors[695] = 9'b0_1_00111__1_0; // in "{end}", take "7"
    vectors[696] = 9'b0_0_00000__0_1; // in "trap", take nothing

    // From "{end}", "8" leads to "trap"
    vectors[697] = 9'b1_1_11001__0_1; // reset
    vectors[698] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[699] = 9'b0_1_10000__1_0; // in "{d1,b1,h1}", take "h"
    vectors[700] = 9'b0_1_01000__1_0; // in "{end}", take "8"
    vectors[701] = 9'b0_0_10000__0_1; // in "trap", take nothing

    // From "{end}", "9" leads to "trap"
    vectors[702] = 9'b1_1_01000__0_1; // reset
    vectors[703] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[704] = 9'b0_1_10000__1_0; // in "{d1,b1,h1}", take "h"
    vectors[705] = 9'b0_1_01001__1_0; // in "{end}", take "9"
    vectors[706] = 9'b0_0_00001__0_1; // in "trap", take nothing

    // From "{end}", "a" leads to "trap"
    vectors[707] = 9'b1_1_01000__0_1; // reset
    vectors[708] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[709] = 9'b0_1_10000__1_0; // in "{d1,b1,h1}", take "h"
    vectors[710] = 9'b0_1_01010__1_0; // in "{end}", take "a"
    vectors[711] = 9'b0_0_01100__0_1; // in "trap", take nothing

    // From "{d1,b1,h1}", "h" leads to "{end}"
    vectors[712] = 9'b1_1_00011__0_1; // reset
    vectors[713] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[714] = 9'b0_1_10000__1_0; // in "{d1,b1,h1}", take "h"
    vectors[715] = 9'b0_1_01011__1_0; // in "{end}", take "b"
    vectors[716] = 9'b0_0_01110__0_1; // in "trap", take nothing

    // From "{end}", "c" leads to "trap"
    vectors[717] = 9'b1_1_00110__0_1; // reset
    vectors[718] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[719] = 9'b0_1_10000__1_0; // in "{d1,b1,h1}", take "h"
    vectors[720] = 9'b0_1_01100__1_0; // in "{end}", take "c"
    vectors[721] = 9'b0_0_11001__0_1; // in "trap", take nothing

    // From "{end}", "d" leads to "trap"
    vectors[722] = 9'b1_1_10101__0_1; // reset
    vectors[723] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[724] = 9'b0_1_10000__1_0; // in "{d1,b1,h1}", take "h"
    vectors[725] = 9'b0_1_01101__1_0; // in "{end}", take "d"
    vectors[726] = 9'b0_0_00111__0_1; // in "trap", take nothing

    // From "{end}", "e" leads to "trap"
    vectors[727] = 9'b1_1_10001__0_1; // reset
    vectors[728] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[729] = 9'b0_1_10000__1_0; // in "{d1,b1,h1}", take "h"
    vectors[730] = 9'b0_1_01110__1_0; // in "{end}", take "e"
    vectors[731] = 9'b0_0_00111__0_1; // in "trap", take nothing

    // From "{end}", "f" leads to "trap"
    vectors[732] = 9'b1_1_10111__0_1; // reset
    vectors[733] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[734] = 9'b0_1_10000__1_0; // in "{d1,b1,h1}", take "h"
    vectors[735] = 9'b0_1_01111__1_0; // in "{end}", take "f"
    vectors[736] = 9'b0_0_01010__0_1; // in "trap", take nothing

    // From "{end}", "h" leads to "trap"
    vectors[737] = 9'b1_1_10110__0_1; // reset
    vectors[738] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[739] = 9'b0_1_10000__1_0; // in "{d1,b1,h1}", take "h"
    vectors[740] = 9'b0_1_10000__1_0; // in "{end}", take "h"
    vectors[741] = 9'b0_0_10100__0_1; // in "trap", take nothing

    // From "{end}", "<17>" leads to "trap"
    vectors[742] = 9'b1_1_10011__0_1; // reset
    vectors[743] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[744] = 9'b0_1_10000__1_0; // in "{d1,b1,h1}", take "h"
    vectors[745] = 9'b0_1_10001__1_0; // in "{end}", take "<17>"
    vectors[746] = 9'b0_0_11011__0_1; // in "trap", take nothing

    // From "{end}", "<18>" leads to "trap"
    vectors[747] = 9'b1_1_10110__0_1; // reset
    vectors[748] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[749] = 9'b0_1_10000__1_0; // in "{d1,b1,h1}", take "h"
    vectors[750] = 9'b0_1_10010__1_0; // in "{end}", take "<18>"
    vectors[751] = 9'b0_0_01000__0_1; // in "trap", take nothing

    // From "{end}", "<19>" leads to "trap"
    vectors[752] = 9'b1_1_00000__0_1; // reset
    vectors[753] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[754] = 9'b0_1_10000__1_0; // in "{d1,b1,h1}", take "h"
    vectors[755] = 9'b0_1_10011__1_0; // in "{end}", take "<19>"
    vectors[756] = 9'b0_0_01100__0_1; // in "trap", take nothing

    // From "{end}", "<20>" leads to "trap"
    vectors[757] = 9'b1_1_11001__0_1; // reset
    vectors[758] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[759] = 9'b0_1_10000__1_0; // in "{d1,b1,h1}", take "h"
    vectors[760] = 9'b0_1_10100__1_0; // in "{end}", take "<20>"
    vectors[761] = 9'b0_0_10001__0_1; // in "trap", take nothing

    // From "{end}", "<21>" leads to "trap"
    vectors[762] = 9'b1_1_11011__0_1; // reset
    vectors[763] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[764] = 9'b0_1_10000__1_0; // in "{d1,b1,h1}", take "h"
    vectors[765] = 9'b0_1_10101__1_0; // in "{end}", take "<21>"
    vectors[766] = 9'b0_0_10001__0_1; // in "trap", take nothing

    // From "{end}", "<22>" leads to "trap"
    vectors[767] = 9'b1_1_01100__0_1; // reset
    vectors[768] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[769] = 9'b0_1_10000__1_0; // in "{d1,b1,h1}", take "h"
    vectors[770] = 9'b0_1_10110__1_0; // in "{end}", take "<22>"
    vectors[771] = 9'b0_0_00110__0_1; // in "trap", take nothing

    // From "{end}", "<23>" leads to "trap"
    vectors[772] = 9'b1_1_10111__0_1; // reset
    vectors[773] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[774] = 9'b0_1_10000__1_0; // in "{d1,b1,h1}", take "h"
    vectors[775] = 9'b0_1_10111__1_0; // in "{end}", take "<23>"
    vectors[776] = 9'b0_0_00111__0_1; // in "trap", take nothing

    // From "{end}", "<24>" leads to "trap"
    vectors[777] = 9'b1_1_00011__0_1; // reset
    vectors[778] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[779] = 9'b0_1_10000__1_0; // in "{d1,b1,h1}", take "h"
    vectors[780] = 9'b0_1_11000__1_0; // in "{end}", take "<24>"
    vectors[781] = 9'b0_0_01010__0_1; // in "trap", take nothing

    // From "{end}", "<25>" leads to "trap"
    vectors[782] = 9'b1_1_10101__0_1; // reset
    vectors[783] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[784] = 9'b0_1_10000__1_0; // in "{d1,b1,h1}", take "h"
    vectors[785] = 9'b0_1_11001__1_0; // in "{end}", take "<25>"
    vectors[786] = 9'b0_0_10011__0_1; // in "trap", take nothing

    // From "{end}", "<26>" leads to "trap"
    vectors[787] = 9'b1_1_10110__0_1; // reset
    vectors[788] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[789] = 9'b0_1_10000__1_0; // in "{d1,b1,h1}", take "h"
    vectors[790] = 9'b0_1_11010__1_0; // in "{end}", take "<26>"
    vectors[791] = 9'b0_0_11001__0_1; // in "trap", take nothing

    // From "{end}", "<27>" leads to "trap"
    vectors[792] = 9'b1_1_00011__0_1; // reset
    vectors[793] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[794] = 9'b0_1_10000__1_0; // in "{d1,b1,h1}", take "h"
    vectors[795] = 9'b0_1_11011__1_0; // in "{end}", take "<27>"
    vectors[796] = 9'b0_0_00000__0_1; // in "trap", take nothing

    // From "{end}", "<28>" leads to "trap"
    vectors[797] = 9'b1_1_01010__0_1; // reset
    vectors[798] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[799] = 9'b0_1_10000__1_0; // in "{d1,b1,h1}", take "h"
    vectors[800] = 9'b0_1_11100__1_0; // in "{end}", take "<28>"
    vectors[801] = 9'b0_0_11000__0_1; // in "trap", take nothing

    // From "{end}", "<29>" leads to "trap"
    vectors[802] = 9'b1_1_00001__0_1; // reset
    vectors[803] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[804] = 9'b0_1_10000__1_0; // in "{d1,b1,h1}", take "h"
    vectors[805] = 9'b0_1_11101__1_0; // in "{end}", take "<29>"
    vectors[806] = 9'b0_0_10101__0_1; // in "trap", take nothing

    // From "{end}", "<30>" leads to "trap"
    vectors[807] = 9'b1_1_11110__0_1; // reset
    vectors[808] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[809] = 9'b0_1_10000__1_0; // in "{d1,b1,h1}", take "h"
    vectors[810] = 9'b0_1_11110__1_0; // in "{end}", take "<30>"
    vectors[811] = 9'b0_0_11000__0_1; // in "trap", take nothing

    // From "{end}", "<31>" leads to "trap"
    vectors[812] = 9'b1_1_01011__0_1; // reset
    vectors[813] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[814] = 9'b0_1_10000__1_0; // in "{d1,b1,h1}", take "h"
    vectors[815] = 9'b0_1_11111__1_0; // in "{end}", take "<31>"
    vectors[816] = 9'b0_0_01000__0_1; // in "trap", take nothing

    // An idle cycle leaves "{d1,h1}" as it is
    vectors[817] = 9'b1_1_00001__0_1; // reset
    vectors[818] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[819] = 9'b0_0_10001__1_0; // in "{d1,h1}", take nothing
    vectors[820] = 9'b0_1_00000__1_0; // in "{d1,h1}", take "0"
    vectors[821] = 9'b0_0_00011__1_0; // in "{d1,h1}", take nothing

    // An idle cycle leaves "{d1,h1}" as it is
    vectors[822] = 9'b1_1_10000__1_0; // reset
    vectors[823] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[824] = 9'b0_0_10001__1_0; // in "{d1,h1}", take nothing
    vectors[825] = 9'b0_1_01011__1_0; // in "{d1,h1}", take "b"
    vectors[826] = 9'b0_0_10001__0_0; // in "{h1}", take nothing

    // From "{d1,h1}", "0" leads to "{d1,h1}"
    vectors[827] = 9'b1_1_10000__0_0; // reset
    vectors[828] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[829] = 9'b0_1_00000__1_0; // in "{d1,h1}", take "0"
    vectors[830] = 9'b0_1_00000__1_0; // in "{d1,h1}", take "0"
    vectors[831] = 9'b0_0_10101__1_0; // in "{d1,h1}", take nothing

    // From "{d1,h1}", "0" leads to "{d1,h1}"
    vectors[832] = 9'b1_1_11111__1_0; // reset
    vectors[833] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[834] = 9'b0_1_00000__1_0; // in "{d1,h1}", take "0"
    vectors[835] = 9'b0_1_01011__1_0; // in "{d1,h1}", take "b"
    vectors[836] = 9'b0_0_11111__0_0; // in "{h1}", take nothing

    // From "{d1,h1}", "1" leads to "{d1,h1}"
    vectors[837] = 9'b1_1_10001__0_0; // reset
    vectors[838] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[839] = 9'b0_1_00001__1_0; // in "{d1,h1}", take "1"
    vectors[840] = 9'b0_1_00000__1_0; // in "{d1,h1}", take "0"
    vectors[841] = 9'b0_0_00100__1_0; // in "{d1,h1}", take nothing

    // From "{d1,h1}", "1" leads to "{d1,h1}"
    vectors[842] = 9'b1_1_01110__1_0; // reset
    vectors[843] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[844] = 9'b0_1_00001__1_0; // in "{d1,h1}", take "1"
    vectors[845] = 9'b0_1_01011__1_0; // in "{d1,h1}", take "b"
    vectors[846] = 9'b0_0_10100__0_0; // in "{h1}", take nothing

    // From "{d1,h1}", "2" leads to "{d1,h1}"
    vectors[847] = 9'b1_1_00011__0_0; // reset
    vectors[848] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[849] = 9'b0_1_00010__1_0; // in "{d1,h1}", take "2"
    vectors[850] = 9'b0_1_00000__1_0; // in "{d1,h1}", take "0"
    vectors[851] = 9'b0_0_11000__1_0; // in "{d1,h1}", take nothing

    // From "{d1,h1}", "2" leads to "{d1,h1}"
    vectors[852] = 9'b1_1_11000__1_0; // reset
    vectors[853] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[854] = 9'b0_1_00010__1_0; // in "{d1,h1}", take "2"
    vectors[855] = 9'b0_1_01011__1_0; // in "{d1,h1}", take "b"
    vectors[856] = 9'b0_0_11001__0_0; // in "{h1}", take nothing

    // From "{d1,h1}", "3" leads to "{d1,h1}"
    vectors[857] = 9'b1_1_11100__0_0; // reset
    vectors[858] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[859] = 9'b0_1_00011__1_0; // in "{d1,h1}", take "3"
    vectors[860] = 9'b0_1_00000__1_0; // in "{d1,h1}", take "0"
    vectors[861] = 9'b0_0_11001__1_0; // in "{d1,h1}", take nothing

    // From "{d1,h1}", "3" leads to "{d1,h1}"
    vectors[862] = 9'b1_1_11111__1_0; // reset
    vectors[863] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[864] = 9'b0_1_00011__1_0; // in "{d1,h1}", take "3"
    vectors[865] = 9'b0_1_01011__1_0; // in "{d1,h1}", take "b"
    vectors[866] = 9'b0_0_11100__0_0; // in "{h1}", take nothing

    // From "{d1,h1}", "4" leads to "{d1,h1}"
    vectors[867] = 9'b1_1_01111__0_0; // reset
    vectors[868] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[869] = 9'b0_1_00100__1_0; // in "{d1,h1}", take "4"
    vectors[870] = 9'b0_1_00000__1_0; // in "{d1,h1}", take "0"
    vectors[871] = 9'b0_0_01101__1_0; // in "{d1,h1}", take nothing

    // From "{d1,h1}", "4" leads to "{d1,h1}"
    vectors[872] = 9'b1_1_10101__1_0; // reset
    vectors[873] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[874] = 9'b0_1_00100__1_0; // in "{d1,h1}", take "4"
    vectors[875] = 9'b0_1_01011__1_0; // in "{d1,h1}", take "b"
    vectors[876] = 9'b0_0_00110__0_0; // in "{h1}", take nothing

    // From "{d1,h1}", "5" leads to "{d1,h1}"
    vectors[877] = 9'b1_1_00000__0_0; // reset
    vectors[878] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[879] = 9'b0_1_00101__1_0; // in "{d1,h1}", take "5"
    vectors[880] = 9'b0_1_00000__1_0; // in "{d1,h1}", take "0"
    vectors[881] = 9'b0_0_10100__1_0; // in "{d1,h1}", take nothing

    // From "{d1,h1}", "5" leads to "{d1,h1}"
    vectors[882] = 9'b1_1_10100__1_0; // reset
    vectors[883] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[884] = 9'b0_1_00101__1_0; // in "{d1,h1}", take "5"
    vectors[885] = 9'b0_1_01011__1_0; // in "{d1,h1}", take "b"
    vectors[886] = 9'b0_0_11101__0_0; // in "{h1}", take nothing

    // From "{d1,h1}", "6" leads to "{d1,h1}"
    vectors[887] = 9'b1_1_11110__0_0; // reset
    vectors[888] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[889] = 9'b0_1_00110__1_0; // in "{d1,h1}", take "6"
    vectors[890] = 9'b0_1_00000__1_0; // in "{d1,h1}", take "0"
    vectors[891] = 9'b0_0_11001__1_0; // in "{d1,h1}", take nothing

    // From "{d1,h1}", "6" leads to "{d1,h1}"
    vectors[892] = 9'b1_1_10011__1_0; // reset
    vectors[893] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[894] = 9'b0_1_00110__1_0; // in "{d1,h1}", take "6"
    vectors[895] = 9'b0_1_01011__1_0; // in "{d1,h1}", take "b"
    vectors[896] = 9'b0_0_11010__0_0; // in "{h1}", take nothing

    // From "{d1,h1}", "7" leads to "{d1,h1}"
    vectors[897] = 9'b1_1_01101__0_0; // reset
    vectors[898] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[899] = 9'b0_1_00111__1_0; // in "{d1,h1}", take "7"
    vectors[900] = 9'b0_1_00000__1_0; // in "{d1,h1}", take "0"
    vectors[901] = 9'b0_0_11000__1_0; // in "{d1,h1}", take nothing

    // From "{d1,h1}", "7" leads to "{d1,h1}"
    vectors[902] = 9'b1_1_00111__1_0; // reset
    vectors[903] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[904] = 9'b0_1_00111__1_0; // in "{d1,h1}", take "7"
    vectors[905] = 9'b0_1_01011__1_0; // in "{d1,h1}", take "b"
    vectors[906] = 9'b0_0_10011__0_0; // in "{h1}", take nothing

    // From "{d1,h1}", "8" leads to "{d1,h1}"
    vectors[907] = 9'b1_1_00100__0_0; // reset
    vectors[908] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[909] = 9'b0_1_01000__1_0; // in "{d1,h1}", take "8"
    vectors[910] = 9'b0_1_00000__1_0; // in "{d1,h1}", take "0"
    vectors[911] = 9'b0_0_01100__1_0; // in "{d1,h1}", take nothing

    // From "{d1,h1}", "8" leads to "{d1,h1}"
    vectors[912] = 9'b1_1_10011__1_0; // reset
    vectors[913] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[914] = 9'b0_1_01000__1_0; // in "{d1,h1}", take "8"
    vectors[915] = 9'b0_1_01011__1_0; // in "{d1,h1}", take "b"
    vectors[916] = 9'b0_0_11110__0_0; // in "{h1}", take nothing

    // From "{d1,h1}", "9" leads to "{d1,h1}"
    vectors[917] = 9'b1_1_00001__0_0; // reset
    vectors[918] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[919] = 9'b0_1_01001__1_0; // in "{d1,h1}", take "9"
    vectors[920] = 9'b0_1_00000__1_0; // in "{d1,h1}", take "0"
    vectors[921] = 9'b0_0_11110__1_0; // in "{d1,h1}", take nothing

    // From "{d1,h1}", "9" leads to "{d1,h1}"
    vectors[922] = 9'b1_1_11100__1_0; // reset
    vectors[923] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[924] = 9'b0_1_01001__1_0; // in "{d1,h1}", take "9"
    vectors[925] = 9'b0_1_01011__1_0; // in "{d1,h1}", take "b"
    vectors[926] = 9'b0_0_01110__0_0; // in "{h1}", take nothing

    // From "{d1,h1}", "a" leads to "{h1}"
    vectors[927] = 9'b1_1_00011__0_0; // reset
    vectors[928] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[929] = 9'b0_1_01010__1_0; // in "{d1,h1}", take "a"
    vectors[930] = 9'b0_1_00000__0_0; // in "{h1}", take "0"
    vectors[931] = 9'b0_0_11011__0_0; // in "{h1}", take nothing

    // From "{d1,h1}", "b" leads to "{h1}"
    vectors[932] = 9'b1_1_00011__0_0; // reset
    vectors[933] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[934] = 9'b0_1_01011__1_0; // in "{d1,h1}", take "b"
    vectors[935] = 9'b0_1_00000__0_0; // in "{h1}", take "0"
    vectors[936] = 9'b0_0_11111__0_0; // in "{h1}", take nothing

    // From "{d1,h1}", "c" leads to "{h1}"
    vectors[937] = 9'b1_1_10110__0_0; // reset
    vectors[938] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[939] = 9'b0_1_01100__1_0; // in "{d1,h1}", take "c"
    vectors[940] = 9'b0_1_00000__0_0; // in "{h1}", take "0"
    vectors[941] = 9'b0_0_11010__0_0; // in "{h1}", take nothing

    // From "{d1,h1}", "d" leads to "{h1,end}"
    vectors[942] = 9'b1_1_01101__0_0; // reset
    vectors[943] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[944] = 9'b0_1_01101__1_0; // in "{d1,h1}", take "d"
    vectors[945] = 9'b0_1_00000__1_0; // in "{h1,end}", take "0"
    vectors[946] = 9'b0_0_11011__0_0; // in "{h1}", take nothing

    // From "{d1,h1}", "d" leads to "{h1,end}"
    vectors[947] = 9'b1_1_11110__0_0; // reset
    vectors[948] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[949] = 9'b0_1_01101__1_0; // in "{d1,h1}", take "d"
    vectors[950] = 9'b0_1_01011__1_0; // in "{h1,end}", take "b"
    vectors[951] = 9'b0_0_01000__0_0; // in "{h1}", take nothing

    // From "{d1,h1}", "e" leads to "{h1}"
    vectors[952] = 9'b1_1_10111__0_0; // reset
    vectors[953] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[954] = 9'b0_1_01110__1_0; // in "{d1,h1}", take "e"
    vectors[955] = 9'b0_1_00000__0_0; // in "{h1}", take "0"
    vectors[956] = 9'b0_0_00111__0_0; // in "{h1}", take nothing

    // From "{d1,h1}", "f" leads to "{h1}"
    vectors[957] = 9'b1_1_10100__0_0; // reset
    vectors[958] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[959] = 9'b0_1_01111__1_0; // in "{d1,h1}", take "f"
    vectors[960] = 9'b0_1_00000__0_0; // in "{h1}", take "0"
    vectors[961] = 9'b0_0_11101__0_0; // in "{h1}", take nothing

    // From "{d1,h1}", "h" leads to "{end}"
    vectors[962] = 9'b1_1_00110__0_0; // reset
    vectors[963] = 9'b0_1_00010__0_0; // in "{s,d0,b0,h0}", take "2"
    vectors[964] = 9'b0_1_10000__1_0; // in "{d1,h1}", take "h"
    vectors[965] = 9'b0_1_01011__1_0; // in "{end}", take "b"
    vectors[966] = 9'b0_0_10011__0_1; // in "trap", take nothing

    // An idle cycle leaves "{h1}" as it is
    vectors[967] = 9'b1_1_10111__0_1; // reset
    vectors[968] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[969] = 9'b0_1_01010__1_0; // in "{d1,b1,h1}", take "a"
    vectors[970] = 9'b0_0_10001__0_0; // in "{h1}", take nothing
    vectors[971] = 9'b0_1_00000__0_0; // in "{h1}", take "0"
    vectors[972] = 9'b0_0_01100__0_0; // in "{h1}", take nothing

    // From "{h1}", "0" leads to "{h1}"
    vectors[973] = 9'b1_1_00011__0_0; // reset
    vectors[974] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[975] = 9'b0_1_01010__1_0; // in "{d1,b1,h1}", take "a"
    vectors[976] = 9'b0_1_00000__0_0; // in "{h1}", take "0"
    vectors[977] = 9'b0_1_00000__0_0; // in "{h1}", take "0"
    vectors[978] = 9'b0_0_11010__0_0; // in "{h1}", take nothing

    // From "{h1}", "1" leads to "{h1}"
    vectors[979] = 9'b1_1_01100__0_0; // reset
    vectors[980] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[981] = 9'b0_1_01010__1_0; // in "{d1,b1,h1}", take "a"
    vectors[982] = 9'b0_1_00001__0_0; // in "{h1}", take "1"
    vectors[983] = 9'b0_1_00000__0_0; // in "{h1}", take "0"
    vectors[984] = 9'b0_0_10101__0_0; // in "{h1}", take nothing

    // From "{h1}", "2" leads to "{h1}"
    vectors[985] = 9'b1_1_11010__0_0; // reset
    vectors[986] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[987] = 9'b0_1_01010__1_0; // in "{d1,b1,h1}", take "a"
    vectors[988] = 9'b0_1_00010__0_0; // in "{h1}", take "2"
    vectors[989] = 9'b0_1_00000__0_0; // in "{h1}", take "0"
    vectors[990] = 9'b0_0_00100__0_0; // in "{h1}", take nothing

    // From "{h1}", "3" leads to "{h1}"
    vectors[991] = 9'b1_1_11000__0_0; // reset
    vectors[992] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[993] = 9'b0_1_01010__1_0; // in "{d1,b1,h1}", take "a"
    vectors[994] = 9'b0_1_00011__0_0; // in "{h1}", take "3"
    vectors[995] = 9'b0_1_00000__0_0; // in "{h1}", take "0"
    vectors[996] = 9'b0_0_00100__0_0; // in "{h1}", take nothing

    // From "{h1}", "4" leads to "{h1}"
    vectors[997]  = 9'b1_1_11010__0_0; // reset
    vectors[998]  = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[999]  = 9'b0_1_01010__1_0; // in "{d1,b1,h1}", take "a"
    vectors[1000] = 9'b0_1_00100__0_0; // in "{h1}", take "4"
    vectors[1001] = 9'b0_1_00000__0_0; // in "{h1}", take "0"
    vectors[1002] = 9'b0_0_10111__0_0; // in "{h1}", take nothing

    // From "{h1}", "5" leads to "{h1}"
    vectors[1003] = 9'b1_1_01101__0_0; // reset
    vectors[1004] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[1005] = 9'b0_1_01010__1_0; // in "{d1,b1,h1}", take "a"
    vectors[1006] = 9'b0_1_00101__0_0; // in "{h1}", take "5"
    vectors[1007] = 9'b0_1_00000__0_0; // in "{h1}", take "0"
    vectors[1008] = 9'b0_0_01111__0_0; // in "{h1}", take nothing

    // From "{h1}", "6" leads to "{h1}"
    vectors[1009] = 9'b1_1_10010__0_0; // reset
    vectors[1010] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[1011] = 9'b0_1_01010__1_0; // in "{d1,b1,h1}", take "a"
    vectors[1012] = 9'b0_1_00110__0_0; // in "{h1}", take "6"
    vectors[1013] = 9'b0_1_00000__0_0; // in "{h1}", take "0"
    vectors[1014] = 9'b0_0_11011__0_0; // in "{h1}", take nothing

    // From "{h1}", "7" leads to "{h1}"
    vectors[1015] = 9'b1_1_11010__0_0; // reset
    vectors[1016] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[1017] = 9'b0_1_01010__1_0; // in "{d1,b1,h1}", take "a"
    vectors[1018] = 9'b0_1_00111__0_0; // in "{h1}", take "7"
    vectors[1019] = 9'b0_1_00000__0_0; // in "{h1}", take "0"
    vectors[1020] = 9'b0_0_00111__0_0; // in "{h1}", take nothing

    // From "{h1}", "8" leads to "{h1}"
    vectors[1021] = 9'b1_1_10110__0_0; // reset
    vectors[1022] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[1023] = 9'b0_1_01010__1_0; // in "{d1,b1,h1}", take "a"
    vectors[1024] = 9'b0_1_01000__0_0; // in "{h1}", take "8"
    vectors[1025] = 9'b0_1_00000__0_0; // in "{h1}", take "0"
    vectors[1026] = 9'b0_0_10110__0_0; // in "{h1}", take nothing

    // From "{h1}", "9" leads to "{h1}"
    vectors[1027] = 9'b1_1_01010__0_0; // reset
    vectors[1028] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[1029] = 9'b0_1_01010__1_0; // in "{d1,b1,h1}", take "a"
    vectors[1030] = 9'b0_1_01001__0_0; // in "{h1}", take "9"
    vectors[1031] = 9'b0_1_00000__0_0; // in "{h1}", take "0"
    vectors[1032] = 9'b0_0_00111__0_0; // in "{h1}", take nothing

    // From "{h1}", "a" leads to "{h1}"
    vectors[1033] = 9'b1_1_11101__0_0; // reset
    vectors[1034] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[1035] = 9'b0_1_01010__1_0; // in "{d1,b1,h1}", take "a"
    vectors[1036] = 9'b0_1_01010__0_0; // in "{h1}", take "a"
    vectors[1037] = 9'b0_1_00000__0_0; // in "{h1}", take "0"
    vectors[1038] = 9'b0_0_11001__0_0; // in "{h1}", take nothing

    // From "{h1}", "b" leads to "{h1}"
    vectors[1039] = 9'b1_1_00111__0_0; // reset
    vectors[1040] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[1041] = 9'b0_1_01010__1_0; // in "{d1,b1,h1}", take "a"
    vectors[1042] = 9'b0_1_01011__0_0; // in "{h1}", take "b"
    vectors[1043] = 9'b0_1_00000__0_0; // in "{h1}", take "0"
    vectors[1044] = 9'b0_0_01011__0_0; // in "{h1}", take nothing

    // From "{h1}", "c" leads to "{h1}"
    vectors[1045] = 9'b1_1_00100__0_0; // reset
    vectors[1046] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[1047] = 9'b0_1_01010__1_0; // in "{d1,b1,h1}", take "a"
    vectors[1048] = 9'b0_1_01100__0_0; // in "{h1}", take "c"
    vectors[1049] = 9'b0_1_00000__0_0; // in "{h1}", take "0"
    vectors[1050] = 9'b0_0_00001__0_0; // in "{h1}", take nothing

    // From "{h1}", "d" leads to "{h1}"
    vectors[1051] = 9'b1_1_01100__0_0; // reset
    vectors[1052] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[1053] = 9'b0_1_01010__1_0; // in "{d1,b1,h1}", take "a"
    vectors[1054] = 9'b0_1_01101__0_0; // in "{h1}", take "d"
    vectors[1055] = 9'b0_1_00000__0_0; // in "{h1}", take "0"
    vectors[1056] = 9'b0_0_01110__0_0; // in "{h1}", take nothing

    // From "{h1}", "e" leads to "{h1}"
    vectors[1057] = 9'b1_1_10010__0_0; // reset
    vectors[1058] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[1059] = 9'b0_1_01010__1_0; // in "{d1,b1,h1}", take "a"
    vectors[1060] = 9'b0_1_01110__0_0; // in "{h1}", take "e"
    vectors[1061] = 9'b0_1_00000__0_0; // in "{h1}", take "0"
    vectors[1062] = 9'b0_0_10001__0_0; // in "{h1}", take nothing

    // From "{h1}", "f" leads to "{h1}"
    vectors[1063] = 9'b1_1_11110__0_0; // reset
    vectors[1064] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[1065] = 9'b0_1_01010__1_0; // in "{d1,b1,h1}", take "a"
    vectors[1066] = 9'b0_1_01111__0_0; // in "{h1}", take "f"
    vectors[1067] = 9'b0_1_00000__0_0; // in "{h1}", take "0"
    vectors[1068] = 9'b0_0_01100__0_0; // in "{h1}", take nothing

    // From "{h1}", "h" leads to "{end}"
    vectors[1069] = 9'b1_1_10110__0_0; // reset
    vectors[1070] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[1071] = 9'b0_1_01010__1_0; // in "{d1,b1,h1}", take "a"
    vectors[1072] = 9'b0_1_10000__0_0; // in "{h1}", take "h"
    vectors[1073] = 9'b0_1_01011__1_0; // in "{end}", take "b"
    vectors[1074] = 9'b0_0_00100__0_1; // in "trap", take nothing

    // An idle cycle leaves "{h1,end}" as it is
    vectors[1075] = 9'b1_1_10010__0_1; // reset
    vectors[1076] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[1077] = 9'b0_1_01011__1_0; // in "{d1,b1,h1}", take "b"
    vectors[1078] = 9'b0_0_10001__1_0; // in "{h1,end}", take nothing
    vectors[1079] = 9'b0_1_00000__1_0; // in "{h1,end}", take "0"
    vectors[1080] = 9'b0_0_10111__0_0; // in "{h1}", take nothing

    // An idle cycle leaves "{h1,end}" as it is
    vectors[1081] = 9'b1_1_01111__0_0; // reset
    vectors[1082] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[1083] = 9'b0_1_01011__1_0; // in "{d1,b1,h1}", take "b"
    vectors[1084] = 9'b0_0_10001__1_0; // in "{h1,end}", take nothing
    vectors[1085] = 9'b0_1_01011__1_0; // in "{h1,end}", take "b"
    vectors[1086] = 9'b0_0_00110__0_0; // in "{h1}", take nothing

    // From "{h1,end}", "0" leads to "{h1}"
    vectors[1087] = 9'b1_1_01100__0_0; // reset
    vectors[1088] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[1089] = 9'b0_1_01011__1_0; // in "{d1,b1,h1}", take "b"
    vectors[1090] = 9'b0_1_00000__1_0; // in "{h1,end}", take "0"
    vectors[1091] = 9'b0_1_00000__0_0; // in "{h1}", take "0"
    vectors[1092] = 9'b0_0_10001__0_0; // in "{h1}", take nothing

    // From "{h1,end}", "1" leads to "{h1}"
    vectors[1093] = 9'b1_1_10111__0_0; // reset
    vectors[1094] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[1095] = 9'b0_1_01011__1_0; // in "{d1,b1,h1}", take "b"
    vectors[1096] = 9'b0_1_00001__1_0; // in "{h1,end}", take "1"
    vectors[1097] = 9'b0_1_00000__0_0; // in "{h1}", take "0"
    vectors[1098] = 9'b0_0_10110__0_0; // in "{h1}", take nothing

    // From "{h1,end}", "2" leads to "{h1}"
    vectors[1099] = 9'b1_1_10011__0_0; // reset
    vectors[1100] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[1101] = 9'b0_1_01011__1_0; // in "{d1,b1,h1}", take "b"
    vectors[1102] = 9'b0_1_00010__1_0; // in "{h1,end}", take "2"
    vectors[1103] = 9'b0_1_00000__0_0; // in "{h1}", take "0"
    vectors[1104] = 9'b0_0_10110__0_0; // in "{h1}", take nothing

    // From "{h1,end}", "3" leads to "{h1}"
    vectors[1105] = 9'b1_1_11110__0_0; // reset
    vectors[1106] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[1107] = 9'b0_1_01011__1_0; // in "{d1,b1,h1}", take "b"
    vectors[1108] = 9'b0_1_00011__1_0; // in "{h1,end}", take "3"
    vectors[1109] = 9'b0_1_00000__0_0; // in "{h1}", take "0"
    vectors[1110] = 9'b0_0_10111__0_0; // in "{h1}", take nothing

    // From "{h1,end}", "4" leads to "{h1}"
    vectors[1111] = 9'b1_1_00101__0_0; // reset
    vectors[1112] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[1113] = 9'b0_1_01011__1_0; // in "{d1,b1,h1}", take "b"
    vectors[1114] = 9'b0_1_00100__1_0; // in "{h1,end}", take "4"
    vectors[1115] = 9'b0_1_00000__0_0; // in "{h1}", take "0"
    vectors[1116] = 9'b0_0_01001__0_0; // in "{h1}", take nothing

    // From "{h1,end}", "5" leads to "{h1}"
    vectors[1117] = 9'b1_1_11100__0_0; // reset
    vectors[1118] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[1119] = 9'b0_1_01011__1_0; // in "{d1,b1,h1}", take "b"
    vectors[1120] = 9'b0_1_00101__1_0; // in "{h1,end}", take "5"
    vectors[1121] = 9'b0_1_00000__0_0; // in "{h1}", take "0"
    vectors[1122] = 9'b0_0_01010__0_0; // in "{h1}", take nothing

    // From "{h1,end}", "6" leads to "{h1}"
    vectors[1123] = 9'b1_1_10100__0_0; // reset
    vectors[1124] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[1125] = 9'b0_1_01011__1_0; // in "{d1,b1,h1}", take "b"
    vectors[1126] = 9'b0_1_00110__1_0; // in "{h1,end}", take "6"
    vectors[1127] = 9'b0_1_00000__0_0; // in "{h1}", take "0"
    vectors[1128] = 9'b0_0_10101__0_0; // in "{h1}", take nothing

    // From "{h1,end}", "7" leads to "{h1}"
    vectors[1129] = 9'b1_1_10110__0_0; // reset
    vectors[1130] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[1131] = 9'b0_1_01011__1_0; // in "{d1,b1,h1}", take "b"
    vectors[1132] = 9'b0_1_00111__1_0; // in "{h1,end}", take "7"
    vectors[1133] = 9'b0_1_00000__0_0; // in "{h1}", take "0"
    vectors[1134] = 9'b0_0_10111__0_0; // in "{h1}", take nothing

    // From "{h1,end}", "8" leads to "{h1}"
    vectors[1135] = 9'b1_1_11110__0_0; // reset
    vectors[1136] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[1137] = 9'b0_1_01011__1_0; // in "{d1,b1,h1}", take "b"
    vectors[1138] = 9'b0_1_01000__1_0; // in "{h1,end}", take "8"
    vectors[1139] = 9'b0_1_00000__0_0; // in "{h1}", take "0"
    vectors[1140] = 9'b0_0_00010__0_0; // in "{h1}", take nothing

    // From "{h1,end}", "9" leads to "{h1}"
    vectors[1141] = 9'b1_1_00110__0_0; // reset
    vectors[1142] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[1143] = 9'b0_1_01011__1_0; // in "{d1,b1,h1}", take "b"
    vectors[1144] = 9'b0_1_01001__1_0; // in "{h1,end}", take "9"
    vectors[1145] = 9'b0_1_00000__0_0; // in "{h1}", take "0"
    vectors[1146] = 9'b0_0_11111__0_0; // in "{h1}", take nothing

    // From "{h1,end}", "a" leads to "{h1}"
    vectors[1147] = 9'b1_1_01100__0_0; // reset
    vectors[1148] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[1149] = 9'b0_1_01011__1_0; // in "{d1,b1,h1}", take "b"
    vectors[1150] = 9'b0_1_01010__1_0; // in "{h1,end}", take "a"
    vectors[1151] = 9'b0_1_00000__0_0; // in "{h1}", take "0"
    vectors[1152] = 9'b0_0_01001__0_0; // in "{h1}", take nothing

    // From "{h1,end}", "b" leads to "{h1}"
    vectors[1153] = 9'b1_1_00100__0_0; // reset
    vectors[1154] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[1155] = 9'b0_1_01011__1_0; // in "{d1,b1,h1}", take "b"
    vectors[1156] = 9'b0_1_01011__1_0; // in "{h1,end}", take "b"
    vectors[1157] = 9'b0_1_00000__0_0; // in "{h1}", take "0"
    vectors[1158] = 9'b0_0_11111__0_0; // in "{h1}", take nothing

    // From "{h1,end}", "c" leads to "{h1}"
    vectors[1159] = 9'b1_1_00010__0_0; // reset
    vectors[1160] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[1161] = 9'b0_1_01011__1_0; // in "{d1,b1,h1}", take "b"
    vectors[1162] = 9'b0_1_01100__1_0; // in "{h1,end}", take "c"
    vectors[1163] = 9'b0_1_00000__0_0; // in "{h1}", take "0"
    vectors[1164] = 9'b0_0_01011__0_0; // in "{h1}", take nothing

    // From "{h1,end}", "d" leads to "{h1}"
    vectors[1165] = 9'b1_1_00010__0_0; // reset
    vectors[1166] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[1167] = 9'b0_1_01011__1_0; // in "{d1,b1,h1}", take "b"
    vectors[1168] = 9'b0_1_01101__1_0; // in "{h1,end}", take "d"
    vectors[1169] = 9'b0_1_00000__0_0; // in "{h1}", take "0"
    vectors[1170] = 9'b0_0_11001__0_0; // in "{h1}", take nothing

    // From "{h1,end}", "e" leads to "{h1}"
    vectors[1171] = 9'b1_1_01110__0_0; // reset
    vectors[1172] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[1173] = 9'b0_1_01011__1_0; // in "{d1,b1,h1}", take "b"
    vectors[1174] = 9'b0_1_01110__1_0; // in "{h1,end}", take "e"
    vectors[1175] = 9'b0_1_00000__0_0; // in "{h1}", take "0"
    vectors[1176] = 9'b0_0_01111__0_0; // in "{h1}", take nothing

    // From "{h1,end}", "f" leads to "{h1}"
    vectors[1177] = 9'b1_1_10110__0_0; // reset
    vectors[1178] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[1179] = 9'b0_1_01011__1_0; // in "{d1,b1,h1}", take "b"
    vectors[1180] = 9'b0_1_01111__1_0; // in "{h1,end}", take "f"
    vectors[1181] = 9'b0_1_00000__0_0; // in "{h1}", take "0"
    vectors[1182] = 9'b0_0_11100__0_0; // in "{h1}", take nothing

    // From "{h1,end}", "h" leads to "{end}"
    vectors[1183] = 9'b1_1_01100__0_0; // reset
    vectors[1184] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[1185] = 9'b0_1_01011__1_0; // in "{d1,b1,h1}", take "b"
    vectors[1186] = 9'b0_1_10000__1_0; // in "{h1,end}", take "h"
    vectors[1187] = 9'b0_1_01011__1_0; // in "{end}", take "b"
    vectors[1188] = 9'b0_0_11110__0_1; // in "trap", take nothing

    // An idle cycle leaves "{end}" as it is
    vectors[1189] = 9'b1_1_11101__0_1; // reset
    vectors[1190] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[1191] = 9'b0_1_10000__1_0; // in "{d1,b1,h1}", take "h"
    vectors[1192] = 9'b0_0_10001__1_0; // in "{end}", take nothing
    vectors[1193] = 9'b0_1_01011__1_0; // in "{end}", take "b"
    vectors[1194] = 9'b0_0_01011__0_1; // in "trap", take nothing

    // A random string, with a reset in the middle of it
    vectors[1195] = 9'b1_1_11110__0_1; // reset
    vectors[1196] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[1197] = 9'b0_1_10000__1_0; // in "{d1,b1,h1}", take "h"
    vectors[1198] = 9'b0_0_01100__1_0; // in "{end}", take nothing
    vectors[1199] = 9'b0_1_01101__1_0; // in "{end}", take "d"
    vectors[1200] = 9'b0_0_00001__0_1; // in "trap", take nothing
    vectors[1201] = 9'b0_1_10101__0_1; // in "trap", take "<21>"
    vectors[1202] = 9'b0_1_01000__0_1; // in "trap", take "8"

    // A random string
    vectors[1203] = 9'b1_1_11001__0_1; // reset
    vectors[1204] = 9'b0_1_00100__0_0; // in "{s,d0,b0,h0}", take "4"
    vectors[1205] = 9'b0_1_01101__1_0; // in "{d1,h1}", take "d"
    vectors[1206] = 9'b0_1_10000__1_0; // in "{h1,end}", take "h"
    vectors[1207] = 9'b0_1_10101__1_0; // in "{end}", take "<21>"
    vectors[1208] = 9'b0_1_00110__0_1; // in "trap", take "6"
    vectors[1209] = 9'b0_1_11010__0_1; // in "trap", take "<26>"
    vectors[1210] = 9'b0_0_10111__0_1; // in "trap", take nothing

    // A random string, with a reset in the middle of it
    vectors[1211] = 9'b1_1_10110__0_1; // reset
    vectors[1212] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[1213] = 9'b0_1_01010__1_0; // in "{d1,b1,h1}", take "a"
    vectors[1214] = 9'b0_1_01111__0_0; // in "{h1}", take "f"
    vectors[1215] = 9'b0_1_10000__0_0; // in "{h1}", take "h"
    vectors[1216] = 9'b0_0_10111__1_0; // in "{end}", take nothing
    vectors[1217] = 9'b0_1_10000__1_0; // in "{end}", take "h"
    vectors[1218] = 9'b0_1_01101__0_1; // in "trap", take "d"

    // A random string
    vectors[1219] = 9'b1_1_10111__0_1; // reset
    vectors[1220] = 9'b0_0_11100__0_0; // in "{s,d0,b0,h0}", take nothing
    vectors[1221] = 9'b0_0_00000__0_0; // in "{s,d0,b0,h0}", take nothing
    vectors[1222] = 9'b0_1_00001__0_0; // in "{s,d0,b0,h0}", take "1"
    vectors[1223] = 9'b0_1_00001__1_0; // in "{d1,b1,h1}", take "1"
    vectors[1224] = 9'b0_1_01100__1_0; // in "{d1,b1,h1}", take "c"
    vectors[1225] = 9'b0_1_01011__0_0; // in "{h1}", take "b"
    vectors[1226] = 9'b0_1_10000__0_0; // in "{h1}", take "h"
    vectors[1227] = 9'b0_1_11000__1_0; // in "{end}", take "<24>"
    vectors[1228] = 9'b0_0_10110__0_1; // in "trap", take nothing
    vectors[1229] = 9'b0_1_11000__0_1; // in "trap", take "<24>"
    vectors[1230] = 9'b0_0_11101__0_1; // in "trap", take nothing

    // A random string, with a reset in the middle of it
    vectors[1231] = 9'b1_1_01111__0_1; // reset
    vectors[1232] = 9'b0_1_00000__0_0; // in "{s,d0,b0,h0}", take "0"
    vectors[1233] = 9'b0_1_10000__1_0; // in "{d1,b1,h1}", take "h"
    vectors[1234] = 9'b0_1_10000__1_0; // in "{end}", take "h"
    vectors[1235] = 9'b0_1_10101__0_1; // in "trap", take "<21>"

    // A random string
    vectors[1236] = 9'b1_1_10110__0_1; // reset
    vectors[1237] = 9'b0_0_01010__0_0; // in "{s,d0,b0,h0}", take nothing
    vectors[1238] = 9'b0_1_01000__0_0; // in "{s,d0,b0,h0}", take "8"
    vectors[1239] = 9'b0_1_01100__1_0; // in "{d1,h1}", take "c"
    vectors[1240] = 9'b0_1_11001__0_0; // in "{h1}", take "<25>"
    vectors[1241] = 9'b0_0_00111__0_1; // in "trap", take nothing
    vectors[1242] = 9'b0_1_10100__0_1; // in "trap", take "<20>"
    vectors[1243] = 9'b0_0_10110__0_1; // in "trap", take nothing

    // A random string, with a reset in the middle of it
    vectors[1244] = 9'b1_1_01100__0_1; // reset
    vectors[1245] = 9'b0_1_01000__0_0; // in "{s,d0,b0,h0}", take "8"
    vectors[1246] = 9'b0_1_01111__1_0; // in "{d1,h1}", take "f"
    vectors[1247] = 9'b0_1_10000__0_0; // in "{h1}", take "h"
    vectors[1248] = 9'b0_1_11101__1_0; // in "{end}", take "<29>"
    vectors[1249] = 9'b0_1_10000__0_1; // in "trap", take "h"

    // A random string
    vectors[1250] = 9'b1_1_11011__0_1; // reset
    vectors[1251] = 9'b0_1_01001__0_0; // in "{s,d0,b0,h0}", take "9"
    vectors[1252] = 9'b0_1_01011__1_0; // in "{d1,h1}", take "b"
    vectors[1253] = 9'b0_1_10000__0_0; // in "{h1}", take "h"
    vectors[1254] = 9'b0_1_11110__1_0; // in "{end}", take "<30>"
    vectors[1255] = 9'b0_0_11100__0_1; // in "trap", take nothing
    vectors[1256] = 9'b0_0_00001__0_1; // in "trap", take nothing
    vectors[1257] = 9'b0_1_10110__0_1; // in "trap", take "<22>"
    vectors[1258] = 9'b0_0_00101__0_1; // in "trap", take nothing
  end

endmodule
