# An SVG of each machine's LUTs over plain Verilog's, from the rows that summary.awk describes.
function y(ratio) { return 270 - ratio * 150 }
function text(x, at, anchor, words, more) {
  printf "<text x=\"%s\" y=\"%s\" text-anchor=\"%s\"%s>%s</text>\n", x, at, anchor, more, words
}
{ name[NR] = $2; readable[NR] = $4 / $3; optimized[NR] = $5 / $3 }
END {
  right = 60 + 16 * NR
  printf "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %d 340\" font-family=\"sans-serif\" font-size=\"11\">\n", right + 10
  print "<rect width=\"100%\" height=\"100%\" fill=\"white\"/>"
  text(50, 18, "start", "LUT4s over plain Verilog, from the smallest machine to the largest", " font-size=\"13\"")
  for (tick = 0; tick <= 1.5; tick += 0.25) {
    printf "<path d=\"M50 %s H%d\" stroke=\"%s\"/>\n", y(tick), right, tick == 1 ? "black" : "#ddd"
    text(44, y(tick) + 4, "end", sprintf("%.2f", tick), "")
  }
  for (i = 1; i <= NR; i++) {
    x = 46 + 16 * i
    gsub(/[^A-Za-z0-9_.-]/, "_", name[i])
    printf "<path d=\"M%d %s V%.1f\" stroke=\"#1b6ca8\" stroke-width=\"10\"/>\n", x, y(0), y(optimized[i])
    printf "<circle cx=\"%d\" cy=\"%.1f\" r=\"3.5\" fill=\"#d9730d\"/>\n", x, y(readable[i] < 1.6 ? readable[i] : 1.6)
    text(x + 4, 278, "end", name[i], " transform=\"rotate(-65 " x + 4 " 278)\"")
  }
  printf "<path d=\"M%d 14 h12\" stroke=\"#1b6ca8\" stroke-width=\"10\"/>\n", right - 350
  text(right - 333, 18, "start", "--optimize", "")
  printf "<circle cx=\"%d\" cy=\"14\" r=\"3.5\" fill=\"#d9730d\"/>\n", right - 255
  text(right - 246, 18, "start", "readable, the better of binary and one-hot", "")
  print "</svg>"
}
