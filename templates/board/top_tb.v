{#- The testbench of the top level in Verilog. A tab marks a column that is lined up. -#}
{% for line in introduction() -%}
// {{ line }}
{% endfor %}
module top_tb;

  {% if plan.mode == Mode::Run %}localparam{% else %}parameter{% endif %} CLOCK_HZ = {{ CLOCK_HZ }};
  localparam MILLISECOND = CLOCK_HZ / 1000; // the cycles in a millisecond
{%- if plan.mode == Mode::Serial %}
  localparam BAUD = CLOCK_HZ >= {{ plan.slowest_clock() }} ? {{ plan.baud }} : CLOCK_HZ / 16;
  localparam BIT_CYCLES = CLOCK_HZ / BAUD;
{%- endif %}
{% for net in netlist.inner_nets() %}
  {{ netlist.kind(net) }}	{{ net.name }};
{%- endfor %}
{%- include "board/items.v" %}

  initial begin
    clk = 1'b0;
    forever #5 clk = !clk;
  end
{%- if scanned > 0 %}

  // As the eye does, keep what each digit showed when it was last lit.
  integer k;
  always @(posedge clk)
    for (k = 0; k < {{ scanned }}; k = k + 1)
      if (lit[k]) digits[7*k +: 7] <= segments;
{%- endif %}
{%- if hears %}

  // Keep the last two bytes that the board sent.
  initial begin
    heard = 0;
    forever begin
      @(posedge clk);
      if (!tx) begin
        heard = {heard[7:0], 8'd0};
        repeat (BIT_CYCLES / 2) @(posedge clk);
        repeat (8) begin
          repeat (BIT_CYCLES) @(posedge clk);
          heard[7:0] = {tx, heard[7:1]};
        end
        repeat (BIT_CYCLES) @(posedge clk);
      end
    end
  end
{%- endif %}

  task pause(input integer cycles);
    repeat (cycles) @(negedge clk);
  endtask

  // Moves the buttons and switches, which bounce for 2 ms.
  task move(input [{{ width - 1 }}:0] wanted);
    reg [{{ width - 1 }}:0] bouncing;
    begin
      bouncing = (controls ^ wanted) & {{ netlist.number(bouncing, *width) }};
      repeat (4) begin
        controls = controls ^ bouncing;
        pause(MILLISECOND / 2);
      end
      controls = wanted;
    end
  endtask

  // Presses a button for 20 ms, lets go, and waits as long.
  task press(input integer button);
    repeat (2) begin
      move(controls ^ ({{ width }}'d1 << button));
      pause(18 * MILLISECOND);
    end
  endtask

  // Touches a button for too short a time to count.
  task graze(input integer button);
    begin
      controls[button] = 1'b1;
      pause(19 * MILLISECOND / 10);
      controls[button] = 1'b0;
      pause(20 * MILLISECOND);
    end
  endtask
{%- if plan.mode == Mode::Serial %}

  // Types a byte, and waits for the answer.
  task send(input [7:0] data);
    reg [9:0] frame;
    begin
      frame = {1'b1, data, 1'b0};
      repeat (10) begin
        {frame, rx} = {1'b1, frame};
        pause(BIT_CYCLES);
      end
      pause(25 * BIT_CYCLES + 10 * MILLISECOND);
    end
  endtask
{%- endif %}

  integer checks;

  // Compares the bits of `seen` that are 1 in `care`.
  task check(input [{{ seen_width - 1 }}:0] expected, input [{{ seen_width - 1 }}:0] care);
    begin
      checks = checks + 1;
      if ((seen & care) !== expected) begin
        $display("FAIL: check %0d expected %h, and saw %h", checks, expected, seen & care);
        stop_with(1'b1);
      end
      pause(1);
    end
  endtask
{% include "stop_with.v" %}

  localparam RESET_BUTTON = {{ RESET_BIT }}, STEP_BUTTON = {{ STEP_BIT }};

  initial begin
    checks = 0;
    controls = 0;
{%- if plan.mode == Mode::Serial %}
    rx = 1'b1;
{%- endif %}
    @(posedge clk);
{%- for line in script %}
{%- match line %}
{%- when Line::Comment(text) %}

    // {{ text }}
{%- when Line::Call(task, arguments) %}
    {{ task }}({{ arguments }});
{%- endmatch %}
{%- endfor %}

    $display("PASS: %0d checks at the pins", checks);
    stop_with(1'b0);
  end

endmodule
