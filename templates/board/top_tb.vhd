{#- The testbench of the top level in VHDL. A tab marks a column that is lined up. -#}
{% for line in introduction() -%}
-- {{ line }}
{% endfor %}
library ieee;
use ieee.std_logic_1164.all;
use std.textio.all;

entity top_tb is
{%- if plan.mode != Mode::Run %}
  generic (CLOCK_HZ : natural := {{ CLOCK_HZ }});
{%- endif %}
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
{% for net in netlist.inner_nets() %}
  signal {{ net.name }}	: {{ netlist.kind(net) }};
{%- endfor %}
  signal done	: boolean := false;
begin
{%- include "board/items.vhd" %}

  process
  begin
    while not done loop
      clk <= '0', '1' after 5 ns;
      wait for 10 ns;
    end loop;
    wait;
  end process;
{%- if scanned > 0 %}

  -- As the eye does, keep what each digit showed when it was last lit.
  process
  begin
    wait until rising_edge(clk);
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

  process
    constant RESET_BUTTON	: natural := {{ RESET_BIT }};
    constant STEP_BUTTON	: natural := {{ STEP_BIT }};
    variable checks	: natural := 0;
    variable verdict	: line;

    procedure pause(cycles : natural) is
    begin
      for k in 1 to cycles loop
        wait until falling_edge(clk);
      end loop;
    end procedure;

    -- Moves the buttons and switches, which bounce for 2 ms.
    procedure move(wanted : std_logic_vector(controls'range)) is
      constant bouncing : std_logic_vector(controls'range) := (controls xor wanted) and {{ netlist.number(bouncing, *width) }};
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

    -- Touches a button for too short a time to count.
    procedure graze(button : natural) is
    begin
      controls(button) <= '1';
      pause(19 * MILLISECOND / 10);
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
  begin
    controls <= (others => '0');
{%- if plan.mode == Mode::Serial %}
    rx <= '1';
{%- endif %}
    wait until rising_edge(clk);
{%- for line in script %}
{%- match line %}
{%- when Line::Comment(text) %}

    -- {{ text }}
{%- when Line::Call(task, arguments) %}
    {{ task }}({{ arguments }});
{%- endmatch %}
{%- endfor %}

    write(verdict, "PASS: " & natural'image(checks) & " checks at the pins");
    writeline(output, verdict);
    done <= true;
    wait;
  end process;

end architecture test;
