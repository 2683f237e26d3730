-- Testbench for detector: 22 strings in 158 cycles, made by fa2hdl.
--
-- The expected values come from the software model of the machine. Every output
-- is checked in every cycle, and X or Z fails. The last line of the output says
-- PASS or FAIL.
-- The tests take every transition, on each of its symbols, and then tell the
-- state reached from all others.
--
--   ghdl -a DESIGN TESTBENCH && ghdl --elab-run detector_tb
--
-- Add --vcd=FILE or --wave=FILE.ghw to the run for a waveform. After FAIL, an
-- assertion gives the run its exit status.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use std.textio.all;

entity detector_tb is
end entity detector_tb;

architecture sim of detector_tb is

  type row_t is record
    restart  : std_logic;
    in_valid : std_logic;
    in_data  : std_logic;
    accept   : std_logic;
    trap     : std_logic;
  end record;
  type table_t is array (natural range <>) of row_t;

  -- A row for each clock cycle: a 1 to reset, in_valid, in_data; then the
  -- expected accept and trap.
  constant vectors : table_t(0 to 157) := (
    -- The empty string: ""
    0 => ('1', '1', '0',  '0', '0'), -- reset
    1 => ('0', '0', '1',  '0', '0'), -- in "idle", take nothing

    -- A shortest accepted string: "101"
    2 => ('1', '1', '0',  '0', '0'), -- reset
    3 => ('0', '1', '1',  '0', '0'), -- in "idle", take "1"
    4 => ('0', '1', '0',  '0', '0'), -- in "got1", take "0"
    5 => ('0', '1', '1',  '1', '0'), -- in "got10", take "1"
    6 => ('0', '0', '1',  '0', '0'), -- in "got1", take nothing

    -- A shortest rejected string: "0"
    7 => ('1', '1', '0',  '0', '0'), -- reset
    8 => ('0', '1', '0',  '0', '0'), -- in "idle", take "0"
    9 => ('0', '0', '0',  '0', '0'), -- in "idle", take nothing

    -- An idle cycle leaves "idle" as it is
    10 => ('1', '1', '0',  '0', '0'), -- reset
    11 => ('0', '0', '1',  '0', '0'), -- in "idle", take nothing
    12 => ('0', '1', '1',  '0', '0'), -- in "idle", take "1"
    13 => ('0', '0', '0',  '0', '0'), -- in "got1", take nothing

    -- From "idle", "0" leads to "idle"
    14 => ('1', '1', '0',  '0', '0'), -- reset
    15 => ('0', '1', '0',  '0', '0'), -- in "idle", take "0"
    16 => ('0', '1', '1',  '0', '0'), -- in "idle", take "1"
    17 => ('0', '0', '1',  '0', '0'), -- in "got1", take nothing

    -- An idle cycle leaves "idle" as it is
    18 => ('1', '1', '0',  '0', '0'), -- reset
    19 => ('0', '0', '1',  '0', '0'), -- in "idle", take nothing
    20 => ('0', '1', '0',  '0', '0'), -- in "idle", take "0"
    21 => ('0', '1', '1',  '0', '0'), -- in "idle", take "1"
    22 => ('0', '0', '1',  '0', '0'), -- in "got1", take nothing

    -- From "idle", "0" leads to "idle"
    23 => ('1', '1', '0',  '0', '0'), -- reset
    24 => ('0', '1', '0',  '0', '0'), -- in "idle", take "0"
    25 => ('0', '1', '0',  '0', '0'), -- in "idle", take "0"
    26 => ('0', '1', '1',  '0', '0'), -- in "idle", take "1"
    27 => ('0', '0', '1',  '0', '0'), -- in "got1", take nothing

    -- An idle cycle leaves "got1" as it is
    28 => ('1', '1', '1',  '0', '0'), -- reset
    29 => ('0', '1', '1',  '0', '0'), -- in "idle", take "1"
    30 => ('0', '0', '0',  '0', '0'), -- in "got1", take nothing
    31 => ('0', '1', '0',  '0', '0'), -- in "got1", take "0"
    32 => ('0', '1', '1',  '1', '0'), -- in "got10", take "1"
    33 => ('0', '0', '1',  '0', '0'), -- in "got1", take nothing

    -- An idle cycle leaves "got10" as it is
    34 => ('1', '1', '1',  '0', '0'), -- reset
    35 => ('0', '1', '1',  '0', '0'), -- in "idle", take "1"
    36 => ('0', '1', '0',  '0', '0'), -- in "got1", take "0"
    37 => ('0', '0', '1',  '0', '0'), -- in "got10", take nothing
    38 => ('0', '1', '1',  '1', '0'), -- in "got10", take "1"
    39 => ('0', '0', '1',  '0', '0'), -- in "got1", take nothing

    -- From "got10", "0" leads to "idle"
    40 => ('1', '1', '1',  '0', '0'), -- reset
    41 => ('0', '1', '1',  '0', '0'), -- in "idle", take "1"
    42 => ('0', '1', '0',  '0', '0'), -- in "got1", take "0"
    43 => ('0', '1', '0',  '0', '0'), -- in "got10", take "0"
    44 => ('0', '1', '1',  '0', '0'), -- in "idle", take "1"
    45 => ('0', '0', '0',  '0', '0'), -- in "got1", take nothing

    -- From "got1", "1" leads to "got1"
    46 => ('1', '1', '0',  '0', '0'), -- reset
    47 => ('0', '1', '1',  '0', '0'), -- in "idle", take "1"
    48 => ('0', '1', '1',  '0', '0'), -- in "got1", take "1"
    49 => ('0', '1', '0',  '0', '0'), -- in "got1", take "0"
    50 => ('0', '1', '1',  '1', '0'), -- in "got10", take "1"
    51 => ('0', '0', '1',  '0', '0'), -- in "got1", take nothing

    -- An idle cycle leaves "got10" as it is
    52 => ('1', '1', '0',  '0', '0'), -- reset
    53 => ('0', '1', '1',  '0', '0'), -- in "idle", take "1"
    54 => ('0', '1', '0',  '0', '0'), -- in "got1", take "0"
    55 => ('0', '0', '1',  '0', '0'), -- in "got10", take nothing
    56 => ('0', '1', '0',  '0', '0'), -- in "got10", take "0"
    57 => ('0', '1', '1',  '0', '0'), -- in "idle", take "1"
    58 => ('0', '0', '0',  '0', '0'), -- in "got1", take nothing

    -- From "got10", "0" leads to "idle"
    59 => ('1', '1', '0',  '0', '0'), -- reset
    60 => ('0', '1', '1',  '0', '0'), -- in "idle", take "1"
    61 => ('0', '1', '0',  '0', '0'), -- in "got1", take "0"
    62 => ('0', '1', '0',  '0', '0'), -- in "got10", take "0"
    63 => ('0', '1', '0',  '0', '0'), -- in "idle", take "0"
    64 => ('0', '1', '1',  '0', '0'), -- in "idle", take "1"
    65 => ('0', '0', '0',  '0', '0'), -- in "got1", take nothing

    -- From "got10", "1" leads to "got1"
    66 => ('1', '1', '0',  '0', '0'), -- reset
    67 => ('0', '1', '1',  '0', '0'), -- in "idle", take "1"
    68 => ('0', '1', '0',  '0', '0'), -- in "got1", take "0"
    69 => ('0', '1', '1',  '1', '0'), -- in "got10", take "1"
    70 => ('0', '1', '0',  '0', '0'), -- in "got1", take "0"
    71 => ('0', '1', '1',  '1', '0'), -- in "got10", take "1"
    72 => ('0', '0', '1',  '0', '0'), -- in "got1", take nothing

    -- A random string, with a reset in the middle of it
    73 => ('1', '1', '0',  '0', '0'), -- reset
    74 => ('0', '1', '1',  '0', '0'), -- in "idle", take "1"
    75 => ('0', '1', '0',  '0', '0'), -- in "got1", take "0"
    76 => ('0', '1', '1',  '1', '0'), -- in "got10", take "1"
    77 => ('0', '0', '0',  '0', '0'), -- in "got1", take nothing
    78 => ('0', '1', '0',  '0', '0'), -- in "got1", take "0"
    79 => ('0', '0', '1',  '0', '0'), -- in "got10", take nothing

    -- A random string
    80 => ('1', '1', '0',  '0', '0'), -- reset
    81 => ('0', '1', '1',  '0', '0'), -- in "idle", take "1"
    82 => ('0', '1', '0',  '0', '0'), -- in "got1", take "0"
    83 => ('0', '1', '1',  '1', '0'), -- in "got10", take "1"
    84 => ('0', '1', '1',  '0', '0'), -- in "got1", take "1"
    85 => ('0', '1', '1',  '0', '0'), -- in "got1", take "1"
    86 => ('0', '1', '0',  '0', '0'), -- in "got1", take "0"
    87 => ('0', '0', '0',  '0', '0'), -- in "got10", take nothing
    88 => ('0', '1', '0',  '0', '0'), -- in "got10", take "0"
    89 => ('0', '0', '0',  '0', '0'), -- in "idle", take nothing

    -- A random string, with a reset in the middle of it
    90 => ('1', '1', '0',  '0', '0'), -- reset
    91 => ('0', '1', '1',  '0', '0'), -- in "idle", take "1"
    92 => ('0', '1', '1',  '0', '0'), -- in "got1", take "1"
    93 => ('0', '1', '1',  '0', '0'), -- in "got1", take "1"
    94 => ('0', '1', '1',  '0', '0'), -- in "got1", take "1"
    95 => ('0', '1', '1',  '0', '0'), -- in "got1", take "1"
    96 => ('0', '1', '0',  '0', '0'), -- in "got1", take "0"
    97 => ('0', '1', '0',  '0', '0'), -- in "got10", take "0"
    98 => ('0', '1', '0',  '0', '0'), -- in "idle", take "0"
    99 => ('0', '0', '0',  '0', '0'), -- in "idle", take nothing

    -- A random string
    100 => ('1', '1', '1',  '0', '0'), -- reset
    101 => ('0', '1', '0',  '0', '0'), -- in "idle", take "0"
    102 => ('0', '0', '0',  '0', '0'), -- in "idle", take nothing
    103 => ('0', '0', '0',  '0', '0'), -- in "idle", take nothing
    104 => ('0', '1', '1',  '0', '0'), -- in "idle", take "1"
    105 => ('0', '1', '1',  '0', '0'), -- in "got1", take "1"
    106 => ('0', '1', '1',  '0', '0'), -- in "got1", take "1"
    107 => ('0', '1', '0',  '0', '0'), -- in "got1", take "0"
    108 => ('0', '0', '0',  '0', '0'), -- in "got10", take nothing

    -- A random string, with a reset in the middle of it
    109 => ('1', '1', '0',  '0', '0'), -- reset
    110 => ('0', '1', '1',  '0', '0'), -- in "idle", take "1"
    111 => ('0', '1', '1',  '0', '0'), -- in "got1", take "1"
    112 => ('0', '1', '0',  '0', '0'), -- in "got1", take "0"
    113 => ('0', '0', '0',  '0', '0'), -- in "got10", take nothing
    114 => ('0', '1', '1',  '1', '0'), -- in "got10", take "1"
    115 => ('0', '1', '0',  '0', '0'), -- in "got1", take "0"
    116 => ('0', '1', '1',  '1', '0'), -- in "got10", take "1"
    117 => ('0', '1', '1',  '0', '0'), -- in "got1", take "1"
    118 => ('0', '1', '1',  '0', '0'), -- in "got1", take "1"
    119 => ('0', '1', '0',  '0', '0'), -- in "got1", take "0"
    120 => ('0', '1', '1',  '1', '0'), -- in "got10", take "1"
    121 => ('0', '0', '1',  '0', '0'), -- in "got1", take nothing

    -- A random string
    122 => ('1', '1', '1',  '0', '0'), -- reset
    123 => ('0', '1', '0',  '0', '0'), -- in "idle", take "0"
    124 => ('0', '0', '1',  '0', '0'), -- in "idle", take nothing
    125 => ('0', '1', '1',  '0', '0'), -- in "idle", take "1"
    126 => ('0', '1', '1',  '0', '0'), -- in "got1", take "1"
    127 => ('0', '1', '0',  '0', '0'), -- in "got1", take "0"
    128 => ('0', '1', '0',  '0', '0'), -- in "got10", take "0"
    129 => ('0', '1', '0',  '0', '0'), -- in "idle", take "0"
    130 => ('0', '1', '0',  '0', '0'), -- in "idle", take "0"
    131 => ('0', '0', '1',  '0', '0'), -- in "idle", take nothing
    132 => ('0', '1', '1',  '0', '0'), -- in "idle", take "1"
    133 => ('0', '1', '1',  '0', '0'), -- in "got1", take "1"
    134 => ('0', '1', '1',  '0', '0'), -- in "got1", take "1"
    135 => ('0', '0', '0',  '0', '0'), -- in "got1", take nothing

    -- A random string, with a reset in the middle of it
    136 => ('1', '1', '1',  '0', '0'), -- reset
    137 => ('0', '0', '1',  '0', '0'), -- in "idle", take nothing
    138 => ('0', '1', '1',  '0', '0'), -- in "idle", take "1"
    139 => ('0', '0', '0',  '0', '0'), -- in "got1", take nothing
    140 => ('0', '1', '0',  '0', '0'), -- in "got1", take "0"
    141 => ('0', '1', '1',  '1', '0'), -- in "got10", take "1"
    142 => ('0', '1', '0',  '0', '0'), -- in "got1", take "0"
    143 => ('0', '0', '0',  '0', '0'), -- in "got10", take nothing
    144 => ('0', '1', '0',  '0', '0'), -- in "got10", take "0"
    145 => ('0', '0', '0',  '0', '0'), -- in "idle", take nothing

    -- A random string
    146 => ('1', '1', '1',  '0', '0'), -- reset
    147 => ('0', '1', '1',  '0', '0'), -- in "idle", take "1"
    148 => ('0', '1', '0',  '0', '0'), -- in "got1", take "0"
    149 => ('0', '0', '1',  '0', '0'), -- in "got10", take nothing
    150 => ('0', '1', '0',  '0', '0'), -- in "got10", take "0"
    151 => ('0', '1', '0',  '0', '0'), -- in "idle", take "0"
    152 => ('0', '1', '0',  '0', '0'), -- in "idle", take "0"
    153 => ('0', '1', '1',  '0', '0'), -- in "idle", take "1"
    154 => ('0', '0', '0',  '0', '0'), -- in "got1", take nothing
    155 => ('0', '0', '1',  '0', '0'), -- in "got1", take nothing
    156 => ('0', '1', '0',  '0', '0'), -- in "got1", take "0"
    157 => ('0', '0', '0',  '0', '0')  -- in "got10", take nothing
  );

  signal clk      : std_logic := '0';
  signal rst      : std_logic := '1';
  signal in_valid : std_logic := '0';
  signal in_data  : std_logic := '0';
  signal accept   : std_logic;
  signal trap     : std_logic;

begin

  dut : entity work.detector
    port map (
      clk      => clk,
      rst      => rst,
      in_valid => in_valid,
      in_data  => in_data,
      accept   => accept,
      trap     => trap
    );

  process
    variable text         : line;
    variable cycle        : natural := 0;
    variable first        : integer := -1; -- the cycle before this string
    variable shown_inputs : natural := 0;
    variable taken_inputs : natural := 0;
    variable failed       : boolean := false;

    procedure put(words : string) is
    begin
      write(text, words);
    end procedure;

    procedure end_line(words : string) is
    begin
      put(words);
      writeline(output, text);
    end procedure;

    function image(value : std_logic_vector) return string is
      constant bits   : std_logic_vector(1 to value'length) := value;
      variable digits : string(1 to value'length);
    begin
      for place in digits'range loop
        digits(place) := std_ulogic'image(bits(place))(2);
      end loop;
      return digits;
    end function;

    procedure show_input(shown : std_logic_vector(0 downto 0); scan : natural) is
    begin
      case shown is
        when "0"    => put("0");
        when "1"    => put("1");
        when others => put("<" & integer'image(to_integer(unsigned(shown))) & ">");
      end case;
      shown_inputs := shown_inputs + 1;
      if scan < cycle then
        taken_inputs := shown_inputs;
      end if;
    end procedure;

    -- Says which string is being fed, and how far it is.
    procedure show_string is
    begin
      put("Mismatch in cycle " & integer'image(cycle) & ", on the string """);
      for scan in first + 1 to vectors'high loop
        exit when vectors(scan).restart = '1';
        if vectors(scan).in_valid = '1' then
          show_input((0 => vectors(scan).in_data), scan);
        end if;
      end loop;
      put(""", with " & integer'image(taken_inputs) & " of its inputs taken");
      if vectors(cycle).restart = '1' then
        put(", during the reset after it");
      elsif in_valid = '0' then
        put(", in an idle cycle");
      end if;
      end_line(":");
    end procedure;

    procedure check(name : string; expected, actual : std_logic_vector) is
    begin
      if not std_match(actual, expected) then
        if not failed then
          show_string;
        end if;
        failed := true;
        end_line("  " & name & ": expected " & image(expected) & ", actual " & image(actual));
      end if;
    end procedure;

  -- A cycle takes 10 ns. The inputs change 2 after the rising edge, and the
  -- outputs are checked 1 before the next, so nothing races with the clock.
  begin
    wait for 5 ns;
    clk <= '1'; -- nothing is known at power-up, so one reset goes unchecked

    while cycle <= vectors'high and not failed loop
      wait for 2 ns;
      rst      <= vectors(cycle).restart;
      in_valid <= vectors(cycle).in_valid;
      in_data  <= vectors(cycle).in_data;
      wait for 3 ns;
      clk <= '0';
      wait for 4 ns;
      check("accept", (0 => vectors(cycle).accept), (0 => accept));
      check("trap", (0 => vectors(cycle).trap), (0 => trap));
      wait for 1 ns;
      clk <= '1';
      if vectors(cycle).restart = '1' then
        first := cycle;
      end if;
      cycle := cycle + 1;
    end loop;

    wait for 5 ns;
    if failed then
      end_line("FAIL: detector differs from the software model in cycle " & integer'image(cycle - 1));
    else
      end_line("PASS: 22 strings in 158 cycles");
    end if;
    assert not failed report "the design is wrong" severity failure;
    wait;
  end process;

end architecture sim;
