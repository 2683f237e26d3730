// Module sine_rom: registers and wires, with no states.
//
// A ROM with one period of a sine wave, in 256 samples of 16 bits around
// 32,768.
//
// Timing
// - The registers take their next values at each rising edge of clk.
// - sample depends on the registers alone.
//
// Made by: fa2hdl sine_rom.mmd -o sine_rom.v

module sine_rom (
  input  wire        clk,
  input  wire        rst,   // synchronous reset, active high
  input  wire [7:0]  phase,
  output wire [15:0] sample
);

  reg  [15:0] sample_q;
  wire [15:0] sample_d;

  // The ROM "sine": 256 words of 16 bits.
  reg [15:0] sine [0:255];

  // The registers.
  always @(posedge clk) begin
    if (rst) sample_q <= 16'd0;
    else     sample_q <= sample_d;
  end

  // Outputs that a register drives.
  assign sample = sample_q;

  // The next value of "sample".
  assign sample_d = sine[phase];

  // The contents of sine.
  initial sine[0]   = 16'h8000;
  initial sine[1]   = 16'h8324;
  initial sine[2]   = 16'h8648;
  initial sine[3]   = 16'h896a;
  initial sine[4]   = 16'h8c8c;
  initial sine[5]   = 16'h8fab;
  initial sine[6]   = 16'h92c8;
  initial sine[7]   = 16'h95e2;
  initial sine[8]   = 16'h98f9;
  initial sine[9]   = 16'h9c0b;
  initial sine[10]  = 16'h9f1a;
  initial sine[11]  = 16'ha223;
  initial sine[12]  = 16'ha528;
  initial sine[13]  = 16'ha826;
  initial sine[14]  = 16'hab1f;
  initial sine[15]  = 16'hae11;
  initial sine[16]  = 16'hb0fb;
  initial sine[17]  = 16'hb3df;
  initial sine[18]  = 16'hb6ba;
  initial sine[19]  = 16'hb98c;
  initial sine[20]  = 16'hbc56;
  initial sine[21]  = 16'hbf17;
  initial sine[22]  = 16'hc1ce;
  initial sine[23]  = 16'hc47a;
  initial sine[24]  = 16'hc71c;
  initial sine[25]  = 16'hc9b4;
  initial sine[26]  = 16'hcc3f;
  initial sine[27]  = 16'hcebf;
  initial sine[28]  = 16'hd133;
  initial sine[29]  = 16'hd39b;
  initial sine[30]  = 16'hd5f5;
  initial sine[31]  = 16'hd842;
  initial sine[32]  = 16'hda82;
  initial sine[33]  = 16'hdcb3;
  initial sine[34]  = 16'hded7;
  initial sine[35]  = 16'he0eb;
  initial sine[36]  = 16'he2f1;
  initial sine[37]  = 16'he4e8;
  initial sine[38]  = 16'he6cf;
  initial sine[39]  = 16'he8a6;
  initial sine[40]  = 16'hea6d;
  initial sine[41]  = 16'hec23;
  initial sine[42]  = 16'hedc9;
  initial sine[43]  = 16'hef5e;
  initial sine[44]  = 16'hf0e2;
  initial sine[45]  = 16'hf254;
  initial sine[46]  = 16'hf3b5;
  initial sine[47]  = 16'hf504;
  initial sine[48]  = 16'hf641;
  initial sine[49]  = 16'hf76b;
  initial sine[50]  = 16'hf884;
  initial sine[51]  = 16'hf989;
  initial sine[52]  = 16'hfa7c;
  initial sine[53]  = 16'hfb5c;
  initial sine[54]  = 16'hfc29;
  initial sine[55]  = 16'hfce3;
  initial sine[56]  = 16'hfd89;
  initial sine[57]  = 16'hfe1d;
  initial sine[58]  = 16'hfe9c;
  initial sine[59]  = 16'hff09;
  initial sine[60]  = 16'hff61;
  initial sine[61]  = 16'hffa6;
  initial sine[62]  = 16'hffd8;
  initial sine[63]  = 16'hfff5;
  initial sine[64]  = 16'hffff;
  initial sine[65]  = 16'hfff5;
  initial sine[66]  = 16'hffd8;
  initial sine[67]  = 16'hffa6;
  initial sine[68]  = 16'hff61;
  initial sine[69]  = 16'hff09;
  initial sine[70]  = 16'hfe9c;
  initial sine[71]  = 16'hfe1d;
  initial sine[72]  = 16'hfd89;
  initial sine[73]  = 16'hfce3;
  initial sine[74]  = 16'hfc29;
  initial sine[75]  = 16'hfb5c;
  initial sine[76]  = 16'hfa7c;
  initial sine[77]  = 16'hf989;
  initial sine[78]  = 16'hf884;
  initial sine[79]  = 16'hf76b;
  initial sine[80]  = 16'hf641;
  initial sine[81]  = 16'hf504;
  initial sine[82]  = 16'hf3b5;
  initial sine[83]  = 16'hf254;
  initial sine[84]  = 16'hf0e2;
  initial sine[85]  = 16'hef5e;
  initial sine[86]  = 16'hedc9;
  initial sine[87]  = 16'hec23;
  initial sine[88]  = 16'hea6d;
  initial sine[89]  = 16'he8a6;
  initial sine[90]  = 16'he6cf;
  initial sine[91]  = 16'he4e8;
  initial sine[92]  = 16'he2f1;
  initial sine[93]  = 16'he0eb;
  initial sine[94]  = 16'hded7;
  initial sine[95]  = 16'hdcb3;
  initial sine[96]  = 16'hda82;
  initial sine[97]  = 16'hd842;
  initial sine[98]  = 16'hd5f5;
  initial sine[99]  = 16'hd39b;
  initial sine[100] = 16'hd133;
  initial sine[101] = 16'hcebf;
  initial sine[102] = 16'hcc3f;
  initial sine[103] = 16'hc9b4;
  initial sine[104] = 16'hc71c;
  initial sine[105] = 16'hc47a;
  initial sine[106] = 16'hc1ce;
  initial sine[107] = 16'hbf17;
  initial sine[108] = 16'hbc56;
  initial sine[109] = 16'hb98c;
  initial sine[110] = 16'hb6ba;
  initial sine[111] = 16'hb3df;
  initial sine[112] = 16'hb0fb;
  initial sine[113] = 16'hae11;
  initial sine[114] = 16'hab1f;
  initial sine[115] = 16'ha826;
  initial sine[116] = 16'ha528;
  initial sine[117] = 16'ha223;
  initial sine[118] = 16'h9f1a;
  initial sine[119] = 16'h9c0b;
  initial sine[120] = 16'h98f9;
  initial sine[121] = 16'h95e2;
  initial sine[122] = 16'h92c8;
  initial sine[123] = 16'h8fab;
  initial sine[124] = 16'h8c8c;
  initial sine[125] = 16'h896a;
  initial sine[126] = 16'h8648;
  initial sine[127] = 16'h8324;
  initial sine[128] = 16'h8000;
  initial sine[129] = 16'h7cdc;
  initial sine[130] = 16'h79b8;
  initial sine[131] = 16'h7696;
  initial sine[132] = 16'h7374;
  initial sine[133] = 16'h7055;
  initial sine[134] = 16'h6d38;
  initial sine[135] = 16'h6a1e;
  initial sine[136] = 16'h6707;
  initial sine[137] = 16'h63f5;
  initial sine[138] = 16'h60e6;
  initial sine[139] = 16'h5ddd;
  initial sine[140] = 16'h5ad8;
  initial sine[141] = 16'h57da;
  initial sine[142] = 16'h54e1;
  initial sine[143] = 16'h51ef;
  initial sine[144] = 16'h4f05;
  initial sine[145] = 16'h4c21;
  initial sine[146] = 16'h4946;
  initial sine[147] = 16'h4674;
  initial sine[148] = 16'h43aa;
  initial sine[149] = 16'h40e9;
  initial sine[150] = 16'h3e32;
  initial sine[151] = 16'h3b86;
  initial sine[152] = 16'h38e4;
  initial sine[153] = 16'h364c;
  initial sine[154] = 16'h33c1;
  initial sine[155] = 16'h3141;
  initial sine[156] = 16'h2ecd;
  initial sine[157] = 16'h2c65;
  initial sine[158] = 16'h2a0b;
  initial sine[159] = 16'h27be;
  initial sine[160] = 16'h257e;
  initial sine[161] = 16'h234d;
  initial sine[162] = 16'h2129;
  initial sine[163] = 16'h1f15;
  initial sine[164] = 16'h1d0f;
  initial sine[165] = 16'h1b18;
  initial sine[166] = 16'h1931;
  initial sine[167] = 16'h175a;
  initial sine[168] = 16'h1593;
  initial sine[169] = 16'h13dd;
  initial sine[170] = 16'h1237;
  initial sine[171] = 16'h10a2;
  initial sine[172] = 16'h0f1e;
  initial sine[173] = 16'h0dac;
  initial sine[174] = 16'h0c4b;
  initial sine[175] = 16'h0afc;
  initial sine[176] = 16'h09bf;
  initial sine[177] = 16'h0895;
  initial sine[178] = 16'h077c;
  initial sine[179] = 16'h0677;
  initial sine[180] = 16'h0584;
  initial sine[181] = 16'h04a4;
  initial sine[182] = 16'h03d7;
  initial sine[183] = 16'h031d;
  initial sine[184] = 16'h0277;
  initial sine[185] = 16'h01e3;
  initial sine[186] = 16'h0164;
  initial sine[187] = 16'h00f7;
  initial sine[188] = 16'h009f;
  initial sine[189] = 16'h005a;
  initial sine[190] = 16'h0028;
  initial sine[191] = 16'h000b;
  initial sine[192] = 16'h0001;
  initial sine[193] = 16'h000b;
  initial sine[194] = 16'h0028;
  initial sine[195] = 16'h005a;
  initial sine[196] = 16'h009f;
  initial sine[197] = 16'h00f7;
  initial sine[198] = 16'h0164;
  initial sine[199] = 16'h01e3;
  initial sine[200] = 16'h0277;
  initial sine[201] = 16'h031d;
  initial sine[202] = 16'h03d7;
  initial sine[203] = 16'h04a4;
  initial sine[204] = 16'h0584;
  initial sine[205] = 16'h0677;
  initial sine[206] = 16'h077c;
  initial sine[207] = 16'h0895;
  initial sine[208] = 16'h09bf;
  initial sine[209] = 16'h0afc;
  initial sine[210] = 16'h0c4b;
  initial sine[211] = 16'h0dac;
  initial sine[212] = 16'h0f1e;
  initial sine[213] = 16'h10a2;
  initial sine[214] = 16'h1237;
  initial sine[215] = 16'h13dd;
  initial sine[216] = 16'h1593;
  initial sine[217] = 16'h175a;
  initial sine[218] = 16'h1931;
  initial sine[219] = 16'h1b18;
  initial sine[220] = 16'h1d0f;
  initial sine[221] = 16'h1f15;
  initial sine[222] = 16'h2129;
  initial sine[223] = 16'h234d;
  initial sine[224] = 16'h257e;
  initial sine[225] = 16'h27be;
  initial sine[226] = 16'h2a0b;
  initial sine[227] = 16'h2c65;
  initial sine[228] = 16'h2ecd;
  initial sine[229] = 16'h3141;
  initial sine[230] = 16'h33c1;
  initial sine[231] = 16'h364c;
  initial sine[232] = 16'h38e4;
  initial sine[233] = 16'h3b86;
  initial sine[234] = 16'h3e32;
  initial sine[235] = 16'h40e9;
  initial sine[236] = 16'h43aa;
  initial sine[237] = 16'h4674;
  initial sine[238] = 16'h4946;
  initial sine[239] = 16'h4c21;
  initial sine[240] = 16'h4f05;
  initial sine[241] = 16'h51ef;
  initial sine[242] = 16'h54e1;
  initial sine[243] = 16'h57da;
  initial sine[244] = 16'h5ad8;
  initial sine[245] = 16'h5ddd;
  initial sine[246] = 16'h60e6;
  initial sine[247] = 16'h63f5;
  initial sine[248] = 16'h6707;
  initial sine[249] = 16'h6a1e;
  initial sine[250] = 16'h6d38;
  initial sine[251] = 16'h7055;
  initial sine[252] = 16'h7374;
  initial sine[253] = 16'h7696;
  initial sine[254] = 16'h79b8;
  initial sine[255] = 16'h7cdc;

endmodule
