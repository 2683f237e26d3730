# A KISS2 table as one would type it into Verilog: a case over the state, and an if for each row.
# recode=1 lets Yosys choose the state codes. unknown=1 writes x for what the table leaves open,
# where otherwise the outputs are 0 and the state holds.
function number(name) {
  if (!(name in code)) { code[name] = states; names[states++] = name }
}
function replaced(text, old, new) {
  gsub(old, new, text)
  return text
}
BEGIN { states = 0 }
{ sub(/#.*/, ""); sub(/\r/, "") }
$1 == ".i" { inputs = $2 }
$1 == ".o" { outputs = $2 }
$1 == ".r" { start = $2 }
NF == 4 && $1 !~ /^\./ {
  rows++
  cube[rows] = $1; from[rows] = $2; to[rows] = $3; out[rows] = $4
  if ($2 != "*") number($2)
}
END {
  for (row = 1; row <= rows; row++) if (to[row] != "*") number(to[row])
  for (width = 1; 2 ^ width < states; width++) continue
  fill = unknown ? "x" : "0"
  open = unknown ? width "'bx" : "now"
  print "module plain(input clk, input rst, input [" inputs - 1 ":0] in_data, output reg [" outputs - 1 ":0] out_data);"
  print (recode ? "" : "(* fsm_encoding = \"none\" *) ") "reg [" width - 1 ":0] now;"
  print "reg [" width - 1 ":0] soon;"
  print "always @(posedge clk) now <= rst ? " width "'d" (start == "" ? 0 : code[start]) " : soon;"
  print "always @* begin soon = " open "; out_data = " outputs "'b" fill "; case (now)"
  for (state = 0; state < states; state++) {
    print width "'d" state ": begin"
    for (row = 1; row <= rows; row++) {
      if (from[row] != names[state] && from[row] != "*") continue
      mask = replaced(replaced(cube[row], "0", "1"), "-", "0")
      printf "if ((in_data & %d'b%s) == %d'b%s) ", inputs, mask, inputs, replaced(cube[row], "-", "0")
      printf "begin soon = %s; ", to[row] == "*" ? open : width "'d" code[to[row]]
      printf "out_data = %d'b%s; end\n", outputs, replaced(out[row], "-", fill)
    }
    print "end"
  }
  print "default: ; endcase end endmodule"
}
