{#- The testbench of the top level in Verilog. A tab marks a column that is lined up. -#}
{%- import "board/script.txt" as script -%}
{% for line in introduction() -%}
// {{ line }}
{% endfor %}
module top_tb;

  parameter WIRES_ONLY = 0;
  {% if plan.mode == Mode::Run %}localparam{% else %}parameter{% endif %} CLOCK_HZ = {{ CLOCK_HZ }};
  localparam MILLISECOND = CLOCK_HZ / 1000; // the cycles in a millisecond
{%- if plan.mode == Mode::Serial %}
  localparam BAUD = CLOCK_HZ >= {{ plan.slowest_clock() }} ? {{ plan.baud }} : CLOCK_HZ / 16;
  localparam BIT_CYCLES = CLOCK_HZ / BAUD;
{%- endif %}
{% for net in excerpt.internal_nets.iter().chain(excerpt.ports.iter()) %}
  {{ net }};
{%- endfor %}
{{- excerpt.statements }}

  initial begin
    clk = 1'b0;
    forever #5 clk = !clk;
  end

  localparam RESET_BUTTON = {{ RESET_BIT }}, STEP_BUTTON = {{ STEP_BIT }};
  localparam TEXT = 8 * {{ text_length() }}; // the bits of a message
{% include "stop_with.v" %}

  task fail(input [TEXT-1:0] what);
    begin
      $display("FAIL: %0s", what);
      stop_with(1'b1);
    end
  endtask
{%- if spare_width > 0 %}

  // The switches and buttons that are not used never rest, so it shows if top reads one.
  initial spare = 0;
  always @(negedge clk) spare <= ~spare;
{%- endif %}
{%- if !open_drains.is_empty() %}

  // Each open-drain pin has a pull-up.
{%- for pin in open_drains %}
  pullup ({{ pin }});
{%- endfor %}
{%- endif %}
{%- if scanned > 0 %}

  // As the eye does, keep what each digit showed when it was last lit.
  integer k;
  always @(posedge clk)
    for (k = 0; k < {{ scanned }}; k = k + 1)
      if (lit[k]) digits[7*k +: 7] <= segments;

  reg [{{ scanned - 1 }}:0] last_lit = 1;
  always @(posedge clk) begin
    if (lit !== last_lit && lit !== {last_lit[{{ scanned - 2 }}:0], last_lit[{{ scanned - 1 }}]})
      fail("the digits are not lit in turn");
    last_lit <= lit;
  end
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

  // The ports of the machine inside top.
{%- for tap in probes.input_taps %}
  assign {{ tap.probe }}	= dut.{{ probes.instance }}.{{ tap.port }};
{%- endfor %}

  // The stand-in for the machine. It counts its steps, and drives the outputs that are wanted.
  reg		standing_in	= 1'b0;
  reg	[{{ probes.output_width - 1 }}:0]	wanted_outputs	= 0;
  reg	[{{ probes.output_width - 1 }}:0]	outputs_q	= 0;
  integer		steps	= 0;
{%- if probes.held != Bits::ZERO && plan.design.options.registered %}
  reg		stepped	= 1'b0;
{%- endif %}
{%- if plan.mode == Mode::Serial %}

  initial last_symbol = 0;
{%- endif %}

  always @(posedge machine_clk) begin
    outputs_q <= wanted_outputs;
    {% if probes.enable.is_some() %}if (machine_enable) {% endif %}steps <= steps + 1;
{%- if plan.mode == Mode::Serial %}
    if (machine_enable) last_symbol <= machine_inputs;
{%- endif %}
{%- if probes.held != Bits::ZERO && plan.design.options.registered %}
    stepped <= machine_enable;
{%- endif %}
  end
{%- if pressed != Bits::ZERO %}

  // A press lasts one step. So the stand-in flips a bit at each step in which an input is 1.
  initial toggled = 0;
  always @(posedge machine_clk)
    if (standing_in{% if probes.enable.is_some() %} && machine_enable{% endif %}) toggled <= toggled ^ machine_inputs;
{%- endif %}
{% if probes.held != Bits::ZERO %}
  // A Mealy output is right for one cycle of each step. In all others, the stand-in inverts it.
  assign outputs = {% if plan.design.options.registered %}stepped{% else %}machine_enable{% endif %} ? outputs_q : outputs_q ^ {{ number(probes.held, *probes.output_width) }};
{%- else %}
  assign outputs = outputs_q;
{%- endif %}
{%- if !probes.output_taps.is_empty() %}
{% for tap in probes.output_taps %}
  wire	{% if tap.width > 1 %}[{{ tap.width - 1 }}:0]{% endif %}	forced_{{ tap.port }}	= {{ tap.probe }};
{%- endfor %}

  // In Verilator, give -fno-dfg, or it may optimize one of these ports away.
  always @(standing_in {%- for tap in probes.output_taps %} or forced_{{ tap.port }}{% endfor %})
    if (standing_in) begin
{%- for tap in probes.output_taps %}
      force dut.{{ probes.instance }}.{{ tap.port }}	= forced_{{ tap.port }};
{%- endfor %}
    end
{%- endif %}

  // The pins change while the clock is low. Nothing may follow them before it rises.
  always @(seen or at_machine or steps{% if probes.enable.is_some() %} or machine_enable{% endif %}{% if scanned > 0 %} or lit or segments{% endif %}{% if hears %} or tx{% endif %})
    if (!clk && $time > 0) fail("a change between clock edges");

  always @(clk) #1 if (machine_clk !== clk) fail("the machine has a wrong clock");

  reg must_be_quiet = 1'b0;
  always @(quiet) if (must_be_quiet) fail("a change that no output made");

  task pause(input integer cycles);
    repeat (cycles) @(negedge clk);
  endtask

  // Moves the buttons and switches, which bounce for 2 ms.
  task move(input [{{ width - 1 }}:0] wanted);
    reg [{{ width - 1 }}:0] bouncing;
    begin
      bouncing = (controls ^ wanted) & {{ number(bouncing, *width) }};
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

  // Holds a button down, but not yet for long enough to count.
  task touch(input integer button);
    begin
      controls[button] = 1'b1;
      pause(19 * MILLISECOND / 10);
    end
  endtask

  // Touches a button, and lets go.
  task graze(input integer button);
    begin
      touch(button);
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

  integer checks = 0;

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

  // From now on, the stand-in drives the machine's outputs.
  task stand_in;
    begin
      @(posedge clk) standing_in = 1'b1;
      pause(1);
    end
  endtask

  task keep_quiet(input must);
    must_be_quiet = must;
  endtask

  // Moves the buttons and switches, and waits for the effect.
  task give(input [{{ width - 1 }}:0] wanted);
    begin
      move(wanted);
      pause({{ settling + wire_test::LONGEST_DEBOUNCE_MILLISECONDS }} * MILLISECOND);
    end
  endtask

{%- if has_reset_button() || pressed != Bits::ZERO %}

  // Presses a button only while the clock rises. With any other clock, top would miss it.
  task press_at_edges(input integer button);
    repeat ({{ wire_test::LONGEST_DEBOUNCE_MILLISECONDS }} * MILLISECOND) begin
      #2 controls[button] = 1'b1;
      @(posedge clk) #2 controls[button] = 1'b0;
      pause(1);
    end
  endtask
{%- endif %}

  // Sets the machine's outputs, and waits for the effect.
  task show(input [{{ probes.output_width - 1 }}:0] wanted);
    begin
      wanted_outputs = wanted;
      pause({{ settling }} * MILLISECOND);
    end
  endtask

  task check_machine(input [TEXT-1:0] what, input [{{ machine_width - 1 }}:0] expected);
    if (at_machine !== expected) begin
      $display("FAIL: %0s: the machine should get %h, and gets %h", what, expected, at_machine);
      stop_with(1'b1);
    end
  endtask

  // Compares both ends: what the machine gets, and what the board shows.
  task check_wires(input [TEXT-1:0] what, input [{{ machine_width - 1 }}:0] gets, input [{{ seen_width - 1 }}:0] shows);
    begin
      checks = checks + 1;
      check_machine(what, gets);
      if ({% if let Some(mask) = steady() %}(seen & {{ mask }}){% else %}seen{% endif %} !== shows) begin
        $display("FAIL: %0s: the board should show %h, and shows %h", what, shows, seen);
        stop_with(1'b1);
      end
    end
  endtask

  integer old_steps = 0;

  task forget_steps;
    old_steps = steps;
  endtask

  // Compares the number of steps since they were last checked or forgotten.
  task check_steps(input [TEXT-1:0] what, input integer expected);
    begin
      if (steps - old_steps != expected) begin
        $display("FAIL: %0s: there should be %0d steps, and are %0d", what, expected, steps - old_steps);
        stop_with(1'b1);
      end
      forget_steps;
    end
  endtask

  task walk_states;
    begin
{{- script::lines(walk, "//", "      ") }}
    end
  endtask

  task test_wires;
    begin
{{- script::lines(wire_test, "//", "      ") }}
    end
  endtask

  initial begin
    controls = 0;
{%- if plan.mode == Mode::Serial %}
    rx = 1'b1;
{%- endif %}
    @(posedge clk);
{%- for duration in probes.durations %}
    if (dut.{{ probes.instance }}.{{ duration.name }} != {{ cycles(duration) }}) fail("the machine has a wrong duration");
{%- endfor %}
{{- script::lines(power_up, "//", "    ") }}
    if (WIRES_ONLY == 0) walk_states;
    test_wires;
    $display("PASS: %0d checks of {% if !walk.is_empty() %}the states and {% endif %}the wires", checks);
    stop_with(1'b0);
  end

endmodule
