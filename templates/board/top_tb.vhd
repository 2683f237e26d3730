{#- The testbench of the top level in VHDL. A tab marks a column that is lined up. -#}
{%- import "board/script.txt" as script -%}
{% for line in introduction() -%}
-- {{ line }}
{% endfor %}
{%- let (label, real_architecture, architecture) = vhdl_names() %}
library ieee;
use ieee.std_logic_1164.all;

-- The ports of the machine inside top.
package top_probes is
{%- for net in excerpt.ports %}
  signal {{ net }};
{%- endfor %}
  signal real_outputs	: std_logic_vector(outputs'range);
  signal standing_in	: boolean := false;
  signal is_probed	: boolean := false;
{%- if !probes.durations.is_empty() %}
  signal has_right_durations	: boolean;
{%- endif %}
end package top_probes;

-- This architecture wraps the real one. A simulator takes the one that it analysed last, so
-- analyse this file after the others. Synthesis must not see it.
-- synthesis translate_off
architecture {{ architecture }} of {{ plan.design.module() }} is
begin
  {{ label }} : entity work.{{ plan.design.module() }}({{ real_architecture }})
{%- if !plan.design.circuit.module_parameters().is_empty() %}
    generic map ({% for own in plan.design.circuit.module_parameters() %}{{ own.name }} => {{ own.name }}{% if !loop.last %}, {% endif %}{% endfor %})
{%- endif %}
    port map (
{%- for tap in probes.input_taps %}
      {{ tap.port }}	=> {{ tap.port }}{% if !loop.last || !probes.output_taps.is_empty() %},{% endif %}
{%- endfor %}
{%- for tap in probes.output_taps %}
      {{ tap.port }}	=> work.top_probes.real_{{ tap.probe }}{% if !loop.last %},{% endif %}
{%- endfor %}
    );

  work.top_probes.is_probed	<= true;
{%- for tap in probes.input_taps %}
  work.top_probes.{{ tap.probe }}	<= {{ tap.port }};
{%- endfor %}
{%- if !probes.durations.is_empty() %}
  work.top_probes.has_right_durations	<= {% for duration in probes.durations %}{{ duration.name }} = {{ cycles(duration) }}{% if !loop.last %} and {% endif %}{% endfor %};
{%- endif %}
{% for tap in probes.output_taps %}
  {{ tap.port }} <= work.top_probes.{{ tap.probe }} when work.top_probes.standing_in
    else work.top_probes.real_{{ tap.probe }};
{%- endfor %}
end architecture {{ architecture }};
-- synthesis translate_on

library ieee;
use ieee.std_logic_1164.all;
use std.textio.all;
use work.top_probes.all;

entity top_tb is
  generic (WIRES_ONLY : boolean := false{% if plan.mode != Mode::Run %}; CLOCK_HZ : natural := {{ CLOCK_HZ }}{% endif %});
end entity top_tb;

architecture test of top_tb is
{%- if plan.mode == Mode::Run %}
  constant CLOCK_HZ : natural := {{ CLOCK_HZ }};
{%- endif %}
  constant MILLISECOND : natural := CLOCK_HZ / 1000; -- the cycles in a millisecond
{%- if plan.mode == Mode::Serial %}

  function choose_baud return natural is
  begin
    if CLOCK_HZ >= {{ plan.slowest_clock() }} then
      return {{ plan.baud }};
    end if;
    return CLOCK_HZ / 16;
  end function;

  constant BAUD : natural := choose_baud;
  constant BIT_CYCLES : natural := CLOCK_HZ / BAUD;
{%- endif %}
{% for net in excerpt.internal_nets %}
  signal {{ net }};
{%- endfor %}
  signal done	: boolean := false;
  signal must_be_quiet	: boolean := false;
  signal wanted_outputs	: std_logic_vector(outputs'range) := (others => '0');
  signal outputs_q	: std_logic_vector(outputs'range) := (others => '0');
  signal steps	: natural := 0;
{%- if probes.held != Bits::ZERO && plan.design.options.registered %}
  signal stepped	: std_logic := '0';
{%- endif %}

  function image(bits : std_logic_vector) return string is
    variable result : string(1 to bits'length);
  begin
    for k in bits'range loop
      result(bits'high - k + 1) := std_logic'image(bits(k))(2);
    end loop;
    return result;
  end function;
begin
{{- excerpt.statements }}

  process
  begin
    while not done loop
      clk <= '0', '1' after 5 ns;
      wait for 10 ns;
    end loop;
    wait;
  end process;
{%- if spare_width > 0 %}

  -- The switches and buttons that are not used never rest, so it shows if top reads one.
  process
  begin
    spare <= {{ zero(*spare_width) }};
    loop
      wait until falling_edge(clk);
      spare <= not spare;
    end loop;
  end process;
{%- endif %}
{%- if !open_drains.is_empty() %}

  -- Each open-drain pin has a pull-up.
{%- for pin in open_drains %}
  {{ pin }} <= 'H';
{%- endfor %}
{%- endif %}
{%- if scanned > 0 %}

  -- As the eye does, keep what each digit showed when it was last lit.
  process
    variable last_lit : std_logic_vector(lit'range) := (0 => '1', others => '0');
  begin
    wait until rising_edge(clk);
    assert lit = last_lit or lit = last_lit({{ scanned - 2 }} downto 0) & last_lit({{ scanned - 1 }})
      report "FAIL: the digits are not lit in turn" severity failure;
    last_lit := lit;
    for k in 0 to {{ scanned - 1 }} loop
      if lit(k) = '1' then
        digits(7 * k + 6 downto 7 * k) <= segments;
      end if;
    end loop;
  end process;
{%- endif %}
{%- if hears %}

  -- Keep the last two bytes that the board sent.
  process
  begin
    heard <= x"0000";
    loop
      wait until rising_edge(clk) and tx = '0';
      heard <= heard(7 downto 0) & x"00";
      wait for (BIT_CYCLES / 2) * 10 ns;
      for k in 0 to 7 loop
        wait for BIT_CYCLES * 10 ns;
        heard(k) <= tx;
      end loop;
      wait for BIT_CYCLES * 10 ns;
    end loop;
  end process;
{%- endif %}

  -- The stand-in for the machine. It counts its steps, and drives the outputs that are wanted.
  process
  begin
{%- if plan.mode == Mode::Serial %}
    last_symbol <= {{ zero(plan.interface.input_width()) }};
{%- endif %}
    loop
      wait until rising_edge(machine_clk);
      outputs_q <= wanted_outputs;
{%- if probes.enable.is_some() %}
      if machine_enable = '1' then
        steps <= steps + 1;
{%- if plan.mode == Mode::Serial %}
        last_symbol <= machine_inputs;
{%- endif %}
      end if;
{%- else %}
      steps <= steps + 1;
{%- endif %}
{%- if probes.held != Bits::ZERO && plan.design.options.registered %}
      stepped <= machine_enable;
{%- endif %}
    end loop;
  end process;
{%- if pressed != Bits::ZERO %}

  -- A press lasts one step. So the stand-in flips a bit at each step in which an input is 1.
  process
  begin
    toggled <= {{ zero(plan.interface.input_width()) }};
    loop
      wait until rising_edge(machine_clk) and standing_in{% if probes.enable.is_some() %} and machine_enable = '1'{% endif %};
      toggled <= toggled xor machine_inputs;
    end loop;
  end process;
{%- endif %}
{% if probes.held != Bits::ZERO %}
  -- A Mealy output is right for one cycle of each step. In all others, the stand-in inverts it.
  outputs <= outputs_q when {% if plan.design.options.registered %}stepped{% else %}machine_enable{% endif %} = '1' else outputs_q xor {{ number(probes.held, *probes.output_width) }};
{%- else %}
  outputs <= outputs_q;
{%- endif %}

  -- The pins change while the clock is low. Nothing may follow them before it rises.
  process (seen, at_machine, steps{% if probes.enable.is_some() %}, machine_enable{% endif %}{% if scanned > 0 %}, lit, segments{% endif %}{% if hears %}, tx{% endif %})
  begin
    assert clk = '1' or now = 0 ns report "FAIL: a change between clock edges" severity failure;
  end process;

  process
  begin
    wait on clk;
    wait for 1 ns;
    assert machine_clk = clk or not is_probed
      report "FAIL: the machine has a wrong clock" severity failure;
  end process;

  process (quiet)
  begin
    assert not must_be_quiet report "FAIL: a change that no output made" severity failure;
  end process;

  process
    constant RESET_BUTTON	: natural := {{ RESET_BIT }};
    constant STEP_BUTTON	: natural := {{ STEP_BIT }};
    variable checks	: natural := 0;
    variable old_steps	: natural := 0;
    variable verdict	: line;

    procedure pause(cycles : natural) is
    begin
      for k in 1 to cycles loop
        wait until falling_edge(clk);
      end loop;
    end procedure;

    -- Moves the buttons and switches, which bounce for 2 ms.
    procedure move(wanted : std_logic_vector(controls'range)) is
      constant bouncing : std_logic_vector(controls'range) := (controls xor wanted) and {{ number(bouncing, *width) }};
    begin
      for k in 1 to 4 loop
        controls <= controls xor bouncing;
        pause(MILLISECOND / 2);
      end loop;
      controls <= wanted;
    end procedure;

    -- Presses a button for 20 ms, lets go, and waits as long.
    procedure press(button : natural) is
      variable wanted : std_logic_vector(controls'range) := controls;
    begin
      for k in 1 to 2 loop
        wanted(button) := not wanted(button);
        move(wanted);
        pause(18 * MILLISECOND);
      end loop;
    end procedure;

    -- Holds a button down, but not yet for long enough to count.
    procedure touch(button : natural) is
    begin
      controls(button) <= '1';
      pause(19 * MILLISECOND / 10);
    end procedure;

    -- Touches a button, and lets go.
    procedure graze(button : natural) is
    begin
      touch(button);
      controls(button) <= '0';
      pause(20 * MILLISECOND);
    end procedure;
{%- if plan.mode == Mode::Serial %}

    -- Types a byte, and waits for the answer.
    procedure send(data : std_logic_vector(7 downto 0)) is
      constant frame : std_logic_vector(9 downto 0) := '1' & data & '0';
    begin
      for k in 0 to 9 loop
        rx <= frame(k);
        pause(BIT_CYCLES);
      end loop;
      pause(25 * BIT_CYCLES + 10 * MILLISECOND);
    end procedure;
{%- endif %}

    -- Compares the bits of `seen` that are 1 in `care`.
    procedure check(expected, care : std_logic_vector(seen'range)) is
    begin
      checks := checks + 1;
      for k in seen'range loop
        assert care(k) = '0' or seen(k) = expected(k)
          report "FAIL: check " & natural'image(checks) & " saw " & std_logic'image(seen(k))
            & " in bit " & natural'image(k)
          severity failure;
      end loop;
      pause(1);
    end procedure;

    -- From now on, the stand-in drives the machine's outputs.
    procedure stand_in is
    begin
      wait until rising_edge(clk);
      standing_in <= true;
      pause(1);
    end procedure;

    procedure keep_quiet(must : std_logic) is
    begin
      must_be_quiet <= must = '1';
    end procedure;

    -- Moves the buttons and switches, and waits for the effect.
    procedure give(wanted : std_logic_vector(controls'range)) is
    begin
      move(wanted);
      pause({{ settling + wire_test::LONGEST_DEBOUNCE_MILLISECONDS }} * MILLISECOND);
    end procedure;

{%- if has_reset_button() || pressed != Bits::ZERO %}

    -- Presses a button only while the clock rises. With any other clock, top would miss it.
    procedure press_at_edges(button : natural) is
    begin
      for k in 1 to {{ wire_test::LONGEST_DEBOUNCE_MILLISECONDS }} * MILLISECOND loop
        controls(button) <= '1' after 2 ns, '0' after 7 ns;
        pause(1);
      end loop;
    end procedure;
{%- endif %}

    -- Sets the machine's outputs, and waits for the effect.
    procedure show(wanted : std_logic_vector(outputs'range)) is
    begin
      wanted_outputs <= wanted;
      pause({{ settling }} * MILLISECOND);
    end procedure;

    procedure check_machine(what : string; expected : std_logic_vector(at_machine'range)) is
    begin
      assert at_machine = expected
        report "FAIL: " & what & ": the machine should get " & image(expected)
          & ", and gets " & image(at_machine)
        severity failure;
    end procedure;

    -- Compares both ends: what the machine gets, and what the board shows.
    procedure check_wires(
      what	: string;
      gets	: std_logic_vector(at_machine'range);
      shows	: std_logic_vector(seen'range)) is
    begin
      checks := checks + 1;
      check_machine(what, gets);
      assert {% if let Some(mask) = steady() %}(seen and {{ mask }}){% else %}seen{% endif %} = shows
        report "FAIL: " & what & ": the board should show " & image(shows)
          & ", and shows " & image(seen)
        severity failure;
    end procedure;

    procedure forget_steps is
    begin
      old_steps := steps;
    end procedure;

    -- Compares the number of steps since they were last checked or forgotten.
    procedure check_steps(what : string; expected : natural) is
    begin
      assert steps - old_steps = expected
        report "FAIL: " & what & ": there should be " & natural'image(expected)
          & " steps, and are " & natural'image(steps - old_steps)
        severity failure;
      forget_steps;
    end procedure;

    procedure walk_states is
    begin
{{- script::lines(walk, "--", "      ") }}
    end procedure;

    procedure test_wires is
    begin
{{- script::lines(wire_test, "--", "      ") }}
    end procedure;
  begin
    controls <= (others => '0');
{%- if plan.mode == Mode::Serial %}
    rx <= '1';
{%- endif %}
    wait until rising_edge(clk);
    assert is_probed report "FAIL: analyse top_tb.vhd after the other files" severity failure;
{%- if !probes.durations.is_empty() %}
    assert has_right_durations report "FAIL: the machine has a wrong duration" severity failure;
{%- endif %}
{{- script::lines(power_up, "--", "    ") }}
    if not WIRES_ONLY then
      walk_states;
    end if;
    test_wires;
    write(verdict, "PASS: " & natural'image(checks) & " checks of {% if !walk.is_empty() %}the states and {% endif %}the wires");
    writeline(output, verdict);
    done <= true;
    wait;
  end process;

end architecture test;
