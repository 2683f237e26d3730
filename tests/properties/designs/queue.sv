// A queue whose assertions use most of what a design can declare for them.
module queue #(parameter DEPTH = 4, LATENCY = 1) (
  input  logic       clock, reset_n, push, pop,
  input  logic [7:0] data,
  output logic [7:0] oldest,
  output logic       full, empty
);
  typedef enum logic [1:0] {NONE, SOME, ALL} level_t;
  level_t level;
  logic [7:0] slots [0:DEPTH-1];
  logic [$clog2(DEPTH)-1:0] head, tail;
  logic [$clog2(DEPTH):0] count;
  wire writes = push && !full, reads = pop && !empty;

  assign full = count == DEPTH;
  assign empty = count == 0;
  assign oldest = slots[tail];
  always_comb if (empty) level = NONE; else if (full) level = ALL; else level = SOME;

  always_ff @(posedge clock) if (writes) slots[head] <= data;
  always_ff @(posedge clock or negedge reset_n)
    if (!reset_n) begin
      head <= 0; tail <= 0; count <= 0;
    end else begin
      head <= head + writes; tail <= tail + reads; count <= count + writes - reads;
    end

  default clocking steps @(posedge clock); endclocking
  default disable iff (!reset_n);

  sequence only(this_one, not_that);
    this_one && !not_that;
  endsequence

  property keeps(logic [7:0] value, when = 1);
    when |=> $stable(value);
  endproperty : keeps

  bounded: assert property (count <= DEPTH) else $error("overflow");
  fills:   assert property (empty ##0 only(push, pop)[*DEPTH] |=> level == ALL);
  shows:   assert property (empty && push |-> ##LATENCY oldest == $past(data, LATENCY)); // first in
  waits:   assert property (keeps(oldest, !empty && !pop));
  turns:   cover property (@(posedge clock) full ##[1:$] empty);

  for (genvar i = 0; i < 2; i++) begin : slot
    counts: assert property (count == i && writes && !reads |=> count == i + 1);
  end

`ifdef FORMAL
  gentle: assume property (!(push && full));
  calm:   assert property (push |-> writes);
`endif
endmodule
