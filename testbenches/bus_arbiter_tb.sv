// Testbench for bus_arbiter: 31 strings in 201 cycles, made by fa2hdl.
//
// The expected values come from the software model of the machine. Every output
// is checked in every cycle, and X or Z fails. The last line of the output says
// PASS or FAIL.
// The tests take every transition, with each of its inputs, and then tell the
// state reached from all others.
//
//   iverilog -g2012 -o sim TESTBENCH DESIGN && vvp sim
//   Or: verilator --binary --trace TESTBENCH DESIGN, and run what it builds.
//
// Add +vcd or +vcd=FILE to the run for a waveform.

module bus_arbiter_tb;

  localparam CYCLES = 201;

  reg        clk;
  reg        rst;
  reg  [1:0] req;
  reg        done;
  wire [1:0] grant;
  wire       ack;
  wire       trap;

  bus_arbiter dut (
    .clk   (clk),
    .rst   (rst),
    .req   (req),
    .done  (done),
    .grant (grant),
    .ack   (ack),
    .trap  (trap)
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
    vcd_file = "bus_arbiter_tb.vcd";
    if ($value$plusargs("vcd=%s", vcd_file) || $test$plusargs("vcd")) begin
      $dumpfile(vcd_file);
      $dumpvars(0, bus_arbiter_tb);
    end

    // Nothing is known at power-up, so one reset goes unchecked.
    clk  = 1'b0;
    rst  = 1'b1;
    req  = 2'd0;
    done = 1'd0;
    #5 clk = 1'b1;

    for (cycle = 0; cycle < CYCLES && !failed; cycle = cycle + 1) begin
      #2;
      row  = vectors[cycle];
      rst  = row[7];
      req  = row[6:5];
      done = row[4];
      #3 clk = 1'b0;
      #4 compare;
      #1 clk = 1'b1;
      if (row[7]) first = cycle;
    end

    #5;
    if (failed) $display("FAIL: bus_arbiter differs from the software model in cycle %0d", cycle - 1);
    else        $display("PASS: 31 strings in 201 cycles");
    stop_with(failed);
  end

  // Checks every output against this cycle's row.
  task compare;
    begin
      if (grant !== row[3:2]) begin
        show_string;
        $display("  grant: expected %b, actual %b", row[3:2], grant);
      end
      if (ack !== row[1]) begin
        show_string;
        $display("  ack: expected %b, actual %b", row[1], ack);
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
        // The last cycle before a restart is there to show the outputs; its input is no part of the string.
        if (scan <= cycle || (scan + 1 < CYCLES && !vectors[scan + 1][7])) show_input(vectors[scan][6:4]);
      end
      $write("\", with %0d of its inputs taken", taken_inputs);
      if (row[7]) $write(", during the reset after it");
      $display(":");
    end
  endtask

  task show_input(input [2:0] shown);
    begin
      if (shown_inputs > 0) $write(" ");
      $write("req=%0d,done=%0d", shown[2:1], shown[0]);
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

  // A row for each clock cycle: a 1 to reset, req, done; then, after the two
  // underscores, the expected grant, ack and trap.
  initial begin
    // The empty string: ""
    vectors[0] = 8'b1_10_0__00_0_0; // reset
    vectors[1] = 8'b0_01_1__00_0_0; // in "Idle", take "req=1,done=1"

    // From "Idle", "req=0,done=0" leads to "Idle"
    vectors[2] = 8'b1_00_0__01_0_0; // reset
    vectors[3] = 8'b0_00_0__00_0_0; // in "Idle", take "req=0,done=0"
    vectors[4] = 8'b0_01_1__00_0_0; // in "Idle", take "req=1,done=1"

    // From "Idle", "req=0,done=1" leads to "Idle"
    vectors[5] = 8'b1_11_1__01_1_0; // reset
    vectors[6] = 8'b0_00_1__00_0_0; // in "Idle", take "req=0,done=1"
    vectors[7] = 8'b0_01_0__00_0_0; // in "Idle", take "req=1,done=0"

    // From "Idle", "req=1,done=1" leads to "First"
    vectors[8]  = 8'b1_00_0__01_0_0; // reset
    vectors[9]  = 8'b0_01_1__00_0_0; // in "Idle", take "req=1,done=1"
    vectors[10] = 8'b0_11_0__01_0_0; // in "First", take "req=3,done=0"

    // From "Idle", "req=2,done=1" leads to "Second"
    vectors[11] = 8'b1_10_0__01_0_0; // reset
    vectors[12] = 8'b0_10_1__00_0_0; // in "Idle", take "req=2,done=1"
    vectors[13] = 8'b0_10_0__10_0_0; // in "Second", take "req=2,done=0"

    // From "Idle", "req=3,done=0" leads to "First"
    vectors[14] = 8'b1_11_0__10_0_0; // reset
    vectors[15] = 8'b0_11_0__00_0_0; // in "Idle", take "req=3,done=0"
    vectors[16] = 8'b0_01_0__01_0_0; // in "First", take "req=1,done=0"

    // From "Idle", "req=3,done=1" leads to "First"
    vectors[17] = 8'b1_01_0__01_0_0; // reset
    vectors[18] = 8'b0_11_1__00_0_0; // in "Idle", take "req=3,done=1"
    vectors[19] = 8'b0_11_0__01_0_0; // in "First", take "req=3,done=0"

    // From "First", "req=0,done=0" leads to "First"
    vectors[20] = 8'b1_10_0__01_0_0; // reset
    vectors[21] = 8'b0_01_0__00_0_0; // in "Idle", take "req=1,done=0"
    vectors[22] = 8'b0_00_0__01_0_0; // in "First", take "req=0,done=0"
    vectors[23] = 8'b0_11_1__01_1_0; // in "First", take "req=3,done=1"

    // From "First", "req=0,done=1" leads to "Idle"
    vectors[24] = 8'b1_11_0__00_0_0; // reset
    vectors[25] = 8'b0_01_0__00_0_0; // in "Idle", take "req=1,done=0"
    vectors[26] = 8'b0_00_1__01_1_0; // in "First", take "req=0,done=1"
    vectors[27] = 8'b0_01_0__00_0_0; // in "Idle", take "req=1,done=0"

    // From "First", "req=1,done=0" leads to "First"
    vectors[28] = 8'b1_10_1__01_1_0; // reset
    vectors[29] = 8'b0_01_0__00_0_0; // in "Idle", take "req=1,done=0"
    vectors[30] = 8'b0_01_0__01_0_0; // in "First", take "req=1,done=0"
    vectors[31] = 8'b0_01_0__01_0_0; // in "First", take "req=1,done=0"

    // From "First", "req=1,done=1" leads to "Idle"
    vectors[32] = 8'b1_10_0__01_0_0; // reset
    vectors[33] = 8'b0_01_0__00_0_0; // in "Idle", take "req=1,done=0"
    vectors[34] = 8'b0_01_1__01_1_0; // in "First", take "req=1,done=1"
    vectors[35] = 8'b0_10_0__00_0_0; // in "Idle", take "req=2,done=0"

    // From "First", "req=2,done=0" leads to "First"
    vectors[36] = 8'b1_10_0__10_0_0; // reset
    vectors[37] = 8'b0_01_0__00_0_0; // in "Idle", take "req=1,done=0"
    vectors[38] = 8'b0_10_0__01_0_0; // in "First", take "req=2,done=0"
    vectors[39] = 8'b0_00_0__01_0_0; // in "First", take "req=0,done=0"

    // From "First", "req=2,done=1" leads to "Idle"
    vectors[40] = 8'b1_11_1__01_1_0; // reset
    vectors[41] = 8'b0_01_0__00_0_0; // in "Idle", take "req=1,done=0"
    vectors[42] = 8'b0_10_1__01_1_0; // in "First", take "req=2,done=1"
    vectors[43] = 8'b0_01_0__00_0_0; // in "Idle", take "req=1,done=0"

    // From "First", "req=3,done=0" leads to "First"
    vectors[44] = 8'b1_11_0__01_0_0; // reset
    vectors[45] = 8'b0_01_0__00_0_0; // in "Idle", take "req=1,done=0"
    vectors[46] = 8'b0_11_0__01_0_0; // in "First", take "req=3,done=0"
    vectors[47] = 8'b0_00_1__01_1_0; // in "First", take "req=0,done=1"

    // From "First", "req=3,done=1" leads to "Idle"
    vectors[48] = 8'b1_01_1__00_0_0; // reset
    vectors[49] = 8'b0_01_0__00_0_0; // in "Idle", take "req=1,done=0"
    vectors[50] = 8'b0_11_1__01_1_0; // in "First", take "req=3,done=1"
    vectors[51] = 8'b0_00_1__00_0_0; // in "Idle", take "req=0,done=1"

    // From "Second", "req=0,done=0" leads to "Second"
    vectors[52] = 8'b1_11_1__00_0_0; // reset
    vectors[53] = 8'b0_10_0__00_0_0; // in "Idle", take "req=2,done=0"
    vectors[54] = 8'b0_00_0__10_0_0; // in "Second", take "req=0,done=0"
    vectors[55] = 8'b0_00_1__10_1_0; // in "Second", take "req=0,done=1"

    // From "Second", "req=0,done=1" leads to "Idle"
    vectors[56] = 8'b1_11_0__00_0_0; // reset
    vectors[57] = 8'b0_10_0__00_0_0; // in "Idle", take "req=2,done=0"
    vectors[58] = 8'b0_00_1__10_1_0; // in "Second", take "req=0,done=1"
    vectors[59] = 8'b0_01_0__00_0_0; // in "Idle", take "req=1,done=0"

    // From "Second", "req=1,done=0" leads to "Second"
    vectors[60] = 8'b1_11_1__01_1_0; // reset
    vectors[61] = 8'b0_10_0__00_0_0; // in "Idle", take "req=2,done=0"
    vectors[62] = 8'b0_01_0__10_0_0; // in "Second", take "req=1,done=0"
    vectors[63] = 8'b0_00_0__10_0_0; // in "Second", take "req=0,done=0"

    // From "Second", "req=1,done=1" leads to "Idle"
    vectors[64] = 8'b1_01_0__10_0_0; // reset
    vectors[65] = 8'b0_10_0__00_0_0; // in "Idle", take "req=2,done=0"
    vectors[66] = 8'b0_01_1__10_1_0; // in "Second", take "req=1,done=1"
    vectors[67] = 8'b0_10_1__00_0_0; // in "Idle", take "req=2,done=1"

    // From "Second", "req=2,done=0" leads to "Second"
    vectors[68] = 8'b1_00_0__10_0_0; // reset
    vectors[69] = 8'b0_10_0__00_0_0; // in "Idle", take "req=2,done=0"
    vectors[70] = 8'b0_10_0__10_0_0; // in "Second", take "req=2,done=0"
    vectors[71] = 8'b0_10_1__10_1_0; // in "Second", take "req=2,done=1"

    // From "Second", "req=2,done=1" leads to "Idle"
    vectors[72] = 8'b1_00_0__00_0_0; // reset
    vectors[73] = 8'b0_10_0__00_0_0; // in "Idle", take "req=2,done=0"
    vectors[74] = 8'b0_10_1__10_1_0; // in "Second", take "req=2,done=1"
    vectors[75] = 8'b0_11_1__00_0_0; // in "Idle", take "req=3,done=1"

    // From "Second", "req=3,done=0" leads to "Second"
    vectors[76] = 8'b1_11_0__01_0_0; // reset
    vectors[77] = 8'b0_10_0__00_0_0; // in "Idle", take "req=2,done=0"
    vectors[78] = 8'b0_11_0__10_0_0; // in "Second", take "req=3,done=0"
    vectors[79] = 8'b0_00_0__10_0_0; // in "Second", take "req=0,done=0"

    // From "Second", "req=3,done=1" leads to "Idle"
    vectors[80] = 8'b1_00_1__10_1_0; // reset
    vectors[81] = 8'b0_10_0__00_0_0; // in "Idle", take "req=2,done=0"
    vectors[82] = 8'b0_11_1__10_1_0; // in "Second", take "req=3,done=1"
    vectors[83] = 8'b0_00_1__00_0_0; // in "Idle", take "req=0,done=1"

    // A random string, with a reset in the middle of it
    vectors[84] = 8'b1_11_0__00_0_0; // reset
    vectors[85] = 8'b0_01_1__00_0_0; // in "Idle", take "req=1,done=1"
    vectors[86] = 8'b0_11_0__01_0_0; // in "First", take "req=3,done=0"
    vectors[87] = 8'b0_00_0__01_0_0; // in "First", take "req=0,done=0"
    vectors[88] = 8'b0_11_0__01_0_0; // in "First", take "req=3,done=0"
    vectors[89] = 8'b0_10_1__01_1_0; // in "First", take "req=2,done=1"
    vectors[90] = 8'b0_10_1__00_0_0; // in "Idle", take "req=2,done=1"
    vectors[91] = 8'b0_00_1__10_1_0; // in "Second", take "req=0,done=1"
    vectors[92] = 8'b0_00_0__00_0_0; // in "Idle", take "req=0,done=0"

    // A random string
    vectors[93]  = 8'b1_10_1__00_0_0; // reset
    vectors[94]  = 8'b0_00_0__00_0_0; // in "Idle", take "req=0,done=0"
    vectors[95]  = 8'b0_00_1__00_0_0; // in "Idle", take "req=0,done=1"
    vectors[96]  = 8'b0_10_0__00_0_0; // in "Idle", take "req=2,done=0"
    vectors[97]  = 8'b0_00_0__10_0_0; // in "Second", take "req=0,done=0"
    vectors[98]  = 8'b0_10_0__10_0_0; // in "Second", take "req=2,done=0"
    vectors[99]  = 8'b0_10_0__10_0_0; // in "Second", take "req=2,done=0"
    vectors[100] = 8'b0_10_1__10_1_0; // in "Second", take "req=2,done=1"
    vectors[101] = 8'b0_10_1__00_0_0; // in "Idle", take "req=2,done=1"
    vectors[102] = 8'b0_00_1__10_1_0; // in "Second", take "req=0,done=1"
    vectors[103] = 8'b0_00_0__00_0_0; // in "Idle", take "req=0,done=0"
    vectors[104] = 8'b0_10_1__00_0_0; // in "Idle", take "req=2,done=1"
    vectors[105] = 8'b0_10_1__10_1_0; // in "Second", take "req=2,done=1"
    vectors[106] = 8'b0_10_1__00_0_0; // in "Idle", take "req=2,done=1"
    vectors[107] = 8'b0_01_1__10_1_0; // in "Second", take "req=1,done=1"
    vectors[108] = 8'b0_01_0__00_0_0; // in "Idle", take "req=1,done=0"

    // A random string, with a reset in the middle of it
    vectors[109] = 8'b1_10_1__01_1_0; // reset
    vectors[110] = 8'b0_00_0__00_0_0; // in "Idle", take "req=0,done=0"
    vectors[111] = 8'b0_00_1__00_0_0; // in "Idle", take "req=0,done=1"
    vectors[112] = 8'b0_10_1__00_0_0; // in "Idle", take "req=2,done=1"
    vectors[113] = 8'b0_10_1__10_1_0; // in "Second", take "req=2,done=1"
    vectors[114] = 8'b0_11_1__00_0_0; // in "Idle", take "req=3,done=1"
    vectors[115] = 8'b0_10_1__01_1_0; // in "First", take "req=2,done=1"
    vectors[116] = 8'b0_00_0__00_0_0; // in "Idle", take "req=0,done=0"
    vectors[117] = 8'b0_00_1__00_0_0; // in "Idle", take "req=0,done=1"
    vectors[118] = 8'b0_01_0__00_0_0; // in "Idle", take "req=1,done=0"
    vectors[119] = 8'b0_11_1__01_1_0; // in "First", take "req=3,done=1"
    vectors[120] = 8'b0_00_0__00_0_0; // in "Idle", take "req=0,done=0"
    vectors[121] = 8'b0_10_1__00_0_0; // in "Idle", take "req=2,done=1"
    vectors[122] = 8'b0_01_0__10_0_0; // in "Second", take "req=1,done=0"
    vectors[123] = 8'b0_11_0__10_0_0; // in "Second", take "req=3,done=0"
    vectors[124] = 8'b0_00_1__10_1_0; // in "Second", take "req=0,done=1"

    // A random string
    vectors[125] = 8'b1_11_1__00_0_0; // reset
    vectors[126] = 8'b0_11_0__00_0_0; // in "Idle", take "req=3,done=0"
    vectors[127] = 8'b0_00_0__01_0_0; // in "First", take "req=0,done=0"
    vectors[128] = 8'b0_01_1__01_1_0; // in "First", take "req=1,done=1"
    vectors[129] = 8'b0_01_1__00_0_0; // in "Idle", take "req=1,done=1"
    vectors[130] = 8'b0_01_1__01_1_0; // in "First", take "req=1,done=1"
    vectors[131] = 8'b0_11_0__00_0_0; // in "Idle", take "req=3,done=0"
    vectors[132] = 8'b0_00_0__01_0_0; // in "First", take "req=0,done=0"
    vectors[133] = 8'b0_10_0__01_0_0; // in "First", take "req=2,done=0"
    vectors[134] = 8'b0_11_1__01_1_0; // in "First", take "req=3,done=1"
    vectors[135] = 8'b0_00_1__00_0_0; // in "Idle", take "req=0,done=1"
    vectors[136] = 8'b0_10_0__00_0_0; // in "Idle", take "req=2,done=0"
    vectors[137] = 8'b0_10_1__10_1_0; // in "Second", take "req=2,done=1"
    vectors[138] = 8'b0_00_1__00_0_0; // in "Idle", take "req=0,done=1"
    vectors[139] = 8'b0_01_1__00_0_0; // in "Idle", take "req=1,done=1"
    vectors[140] = 8'b0_11_1__01_1_0; // in "First", take "req=3,done=1"

    // A random string, with a reset in the middle of it
    vectors[141] = 8'b1_00_0__00_0_0; // reset
    vectors[142] = 8'b0_00_0__00_0_0; // in "Idle", take "req=0,done=0"
    vectors[143] = 8'b0_00_0__00_0_0; // in "Idle", take "req=0,done=0"
    vectors[144] = 8'b0_00_0__00_0_0; // in "Idle", take "req=0,done=0"
    vectors[145] = 8'b0_10_1__00_0_0; // in "Idle", take "req=2,done=1"
    vectors[146] = 8'b0_11_0__10_0_0; // in "Second", take "req=3,done=0"
    vectors[147] = 8'b0_11_1__10_1_0; // in "Second", take "req=3,done=1"
    vectors[148] = 8'b0_00_1__00_0_0; // in "Idle", take "req=0,done=1"
    vectors[149] = 8'b0_10_1__00_0_0; // in "Idle", take "req=2,done=1"
    vectors[150] = 8'b0_00_1__10_1_0; // in "Second", take "req=0,done=1"
    vectors[151] = 8'b0_11_1__00_0_0; // in "Idle", take "req=3,done=1"
    vectors[152] = 8'b0_00_1__01_1_0; // in "First", take "req=0,done=1"
    vectors[153] = 8'b0_00_1__00_0_0; // in "Idle", take "req=0,done=1"
    vectors[154] = 8'b0_00_0__00_0_0; // in "Idle", take "req=0,done=0"
    vectors[155] = 8'b0_10_0__00_0_0; // in "Idle", take "req=2,done=0"
    vectors[156] = 8'b0_10_1__10_1_0; // in "Second", take "req=2,done=1"
    vectors[157] = 8'b0_10_1__00_0_0; // in "Idle", take "req=2,done=1"

    // A random string
    vectors[158] = 8'b1_00_1__10_1_0; // reset
    vectors[159] = 8'b0_11_0__00_0_0; // in "Idle", take "req=3,done=0"
    vectors[160] = 8'b0_11_0__01_0_0; // in "First", take "req=3,done=0"
    vectors[161] = 8'b0_00_1__01_1_0; // in "First", take "req=0,done=1"
    vectors[162] = 8'b0_10_1__00_0_0; // in "Idle", take "req=2,done=1"
    vectors[163] = 8'b0_11_0__10_0_0; // in "Second", take "req=3,done=0"
    vectors[164] = 8'b0_01_0__10_0_0; // in "Second", take "req=1,done=0"
    vectors[165] = 8'b0_00_1__10_1_0; // in "Second", take "req=0,done=1"
    vectors[166] = 8'b0_10_0__00_0_0; // in "Idle", take "req=2,done=0"
    vectors[167] = 8'b0_00_0__10_0_0; // in "Second", take "req=0,done=0"
    vectors[168] = 8'b0_11_1__10_1_0; // in "Second", take "req=3,done=1"
    vectors[169] = 8'b0_11_1__00_0_0; // in "Idle", take "req=3,done=1"
    vectors[170] = 8'b0_01_0__01_0_0; // in "First", take "req=1,done=0"
    vectors[171] = 8'b0_01_1__01_1_0; // in "First", take "req=1,done=1"
    vectors[172] = 8'b0_01_0__00_0_0; // in "Idle", take "req=1,done=0"
    vectors[173] = 8'b0_01_0__01_0_0; // in "First", take "req=1,done=0"
    vectors[174] = 8'b0_10_0__01_0_0; // in "First", take "req=2,done=0"

    // A random string, with a reset in the middle of it
    vectors[175] = 8'b1_11_0__01_0_0; // reset
    vectors[176] = 8'b0_01_1__00_0_0; // in "Idle", take "req=1,done=1"
    vectors[177] = 8'b0_00_0__01_0_0; // in "First", take "req=0,done=0"
    vectors[178] = 8'b0_11_0__01_0_0; // in "First", take "req=3,done=0"
    vectors[179] = 8'b0_00_1__01_1_0; // in "First", take "req=0,done=1"
    vectors[180] = 8'b0_00_1__00_0_0; // in "Idle", take "req=0,done=1"
    vectors[181] = 8'b0_10_0__00_0_0; // in "Idle", take "req=2,done=0"
    vectors[182] = 8'b0_01_0__10_0_0; // in "Second", take "req=1,done=0"
    vectors[183] = 8'b0_01_0__10_0_0; // in "Second", take "req=1,done=0"

    // A random string
    vectors[184] = 8'b1_01_1__10_1_0; // reset
    vectors[185] = 8'b0_00_0__00_0_0; // in "Idle", take "req=0,done=0"
    vectors[186] = 8'b0_10_1__00_0_0; // in "Idle", take "req=2,done=1"
    vectors[187] = 8'b0_10_0__10_0_0; // in "Second", take "req=2,done=0"
    vectors[188] = 8'b0_11_0__10_0_0; // in "Second", take "req=3,done=0"
    vectors[189] = 8'b0_11_1__10_1_0; // in "Second", take "req=3,done=1"
    vectors[190] = 8'b0_10_1__00_0_0; // in "Idle", take "req=2,done=1"
    vectors[191] = 8'b0_00_1__10_1_0; // in "Second", take "req=0,done=1"
    vectors[192] = 8'b0_00_0__00_0_0; // in "Idle", take "req=0,done=0"
    vectors[193] = 8'b0_01_0__00_0_0; // in "Idle", take "req=1,done=0"
    vectors[194] = 8'b0_01_0__01_0_0; // in "First", take "req=1,done=0"
    vectors[195] = 8'b0_00_1__01_1_0; // in "First", take "req=0,done=1"
    vectors[196] = 8'b0_10_1__00_0_0; // in "Idle", take "req=2,done=1"
    vectors[197] = 8'b0_00_1__10_1_0; // in "Second", take "req=0,done=1"
    vectors[198] = 8'b0_11_1__00_0_0; // in "Idle", take "req=3,done=1"
    vectors[199] = 8'b0_10_1__01_1_0; // in "First", take "req=2,done=1"
    vectors[200] = 8'b0_10_0__00_0_0; // in "Idle", take "req=2,done=0"
  end

endmodule
