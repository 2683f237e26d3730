-- Testbench for detector: 22 strings in 158 cycles, made by fa2hdl.
--
-- The expected values come from the software model of the machine. Every output
-- is checked in every cycle, and X or Z fails. The last line of the output says
-- PASS or FAIL.
-- The tests take every transition, on each of its symbols, and check that it
-- leads to the right state.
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
    repeats  : positive;
  end record;
  type table_t is array (natural range <>) of row_t;

  -- Each row has a 1 to reset, in_valid, in_data; then the expected accept and
  -- trap. Last comes the number of clock cycles that it lasts.
  constant vectors : table_t(0 to 146) := (
    -- The empty string: ""
    0 => ('1', '1', '0',  '0', '0',  1), -- reset
    1 => ('0', '0', '1',  '0', '0',  1), -- in "idle", take nothing

    -- A shortest accepted string: "101"
    2 => ('1', '1', '0',  '0', '0',  1), -- reset
    3 => ('0', '1', '1',  '0', '0',  1), -- in "idle", take "1"
    4 => ('0', '1', '0',  '0', '0',  1), -- in "got1", take "0"
    5 => ('0', '1', '1',  '1', '0',  1), -- in "got10", take "1"
    6 => ('0', '0', '1',  '0', '0',  1), -- in "got1", take nothing

    -- A shortest rejected string: "0"
    7 => ('1', '1', '0',  '0', '0',  1), -- reset
    8 => ('0', '1', '0',  '0', '0',  1), -- in "idle", take "0"
    9 => ('0', '0', '0',  '0', '0',  1), -- in "idle", take nothing

    -- An idle cycle leaves "idle" as it is
    10 => ('1', '1', '0',  '0', '0',  1), -- reset
    11 => ('0', '0', '1',  '0', '0',  1), -- in "idle", take nothing
    12 => ('0', '1', '1',  '0', '0',  1), -- in "idle", take "1"
    13 => ('0', '0', '0',  '0', '0',  1), -- in "got1", take nothing

    -- From "idle", "0" leads to "idle"
    14 => ('1', '1', '0',  '0', '0',  1), -- reset
    15 => ('0', '1', '0',  '0', '0',  1), -- in "idle", take "0"
    16 => ('0', '1', '1',  '0', '0',  1), -- in "idle", take "1"
    17 => ('0', '0', '1',  '0', '0',  1), -- in "got1", take nothing

    -- An idle cycle leaves "idle" as it is
    18 => ('1', '1', '0',  '0', '0',  1), -- reset
    19 => ('0', '0', '1',  '0', '0',  1), -- in "idle", take nothing
    20 => ('0', '1', '0',  '0', '0',  1), -- in "idle", take "0"
    21 => ('0', '1', '1',  '0', '0',  1), -- in "idle", take "1"
    22 => ('0', '0', '1',  '0', '0',  1), -- in "got1", take nothing

    -- From "idle", "0" leads to "idle"
    23 => ('1', '1', '0',  '0', '0',  1), -- reset
    24 => ('0', '1', '0',  '0', '0',  2), -- in "idle", take "0"
    25 => ('0', '1', '1',  '0', '0',  1), -- in "idle", take "1"
    26 => ('0', '0', '1',  '0', '0',  1), -- in "got1", take nothing

    -- An idle cycle leaves "got1" as it is
    27 => ('1', '1', '1',  '0', '0',  1), -- reset
    28 => ('0', '1', '1',  '0', '0',  1), -- in "idle", take "1"
    29 => ('0', '0', '0',  '0', '0',  1), -- in "got1", take nothing
    30 => ('0', '1', '0',  '0', '0',  1), -- in "got1", take "0"
    31 => ('0', '1', '1',  '1', '0',  1), -- in "got10", take "1"
    32 => ('0', '0', '1',  '0', '0',  1), -- in "got1", take nothing

    -- An idle cycle leaves "got10" as it is
    33 => ('1', '1', '1',  '0', '0',  1), -- reset
    34 => ('0', '1', '1',  '0', '0',  1), -- in "idle", take "1"
    35 => ('0', '1', '0',  '0', '0',  1), -- in "got1", take "0"
    36 => ('0', '0', '1',  '0', '0',  1), -- in "got10", take nothing
    37 => ('0', '1', '1',  '1', '0',  1), -- in "got10", take "1"
    38 => ('0', '0', '1',  '0', '0',  1), -- in "got1", take nothing

    -- From "got10", "0" leads to "idle"
    39 => ('1', '1', '1',  '0', '0',  1), -- reset
    40 => ('0', '1', '1',  '0', '0',  1), -- in "idle", take "1"
    41 => ('0', '1', '0',  '0', '0',  1), -- in "got1", take "0"
    42 => ('0', '1', '0',  '0', '0',  1), -- in "got10", take "0"
    43 => ('0', '1', '1',  '0', '0',  1), -- in "idle", take "1"
    44 => ('0', '0', '0',  '0', '0',  1), -- in "got1", take nothing

    -- From "got1", "1" leads to "got1"
    45 => ('1', '1', '0',  '0', '0',  1), -- reset
    46 => ('0', '1', '1',  '0', '0',  1), -- in "idle", take "1"
    47 => ('0', '1', '1',  '0', '0',  1), -- in "got1", take "1"
    48 => ('0', '1', '0',  '0', '0',  1), -- in "got1", take "0"
    49 => ('0', '1', '1',  '1', '0',  1), -- in "got10", take "1"
    50 => ('0', '0', '1',  '0', '0',  1), -- in "got1", take nothing

    -- An idle cycle leaves "got10" as it is
    51 => ('1', '1', '0',  '0', '0',  1), -- reset
    52 => ('0', '1', '1',  '0', '0',  1), -- in "idle", take "1"
    53 => ('0', '1', '0',  '0', '0',  1), -- in "got1", take "0"
    54 => ('0', '0', '1',  '0', '0',  1), -- in "got10", take nothing
    55 => ('0', '1', '0',  '0', '0',  1), -- in "got10", take "0"
    56 => ('0', '1', '1',  '0', '0',  1), -- in "idle", take "1"
    57 => ('0', '0', '0',  '0', '0',  1), -- in "got1", take nothing

    -- From "got10", "0" leads to "idle"
    58 => ('1', '1', '0',  '0', '0',  1), -- reset
    59 => ('0', '1', '1',  '0', '0',  1), -- in "idle", take "1"
    60 => ('0', '1', '0',  '0', '0',  1), -- in "got1", take "0"
    61 => ('0', '1', '0',  '0', '0',  1), -- in "got10", take "0"
    62 => ('0', '1', '0',  '0', '0',  1), -- in "idle", take "0"
    63 => ('0', '1', '1',  '0', '0',  1), -- in "idle", take "1"
    64 => ('0', '0', '0',  '0', '0',  1), -- in "got1", take nothing

    -- From "got10", "1" leads to "got1"
    65 => ('1', '1', '0',  '0', '0',  1), -- reset
    66 => ('0', '1', '1',  '0', '0',  1), -- in "idle", take "1"
    67 => ('0', '1', '0',  '0', '0',  1), -- in "got1", take "0"
    68 => ('0', '1', '1',  '1', '0',  1), -- in "got10", take "1"
    69 => ('0', '1', '0',  '0', '0',  1), -- in "got1", take "0"
    70 => ('0', '1', '1',  '1', '0',  1), -- in "got10", take "1"
    71 => ('0', '0', '1',  '0', '0',  1), -- in "got1", take nothing

    -- A random string, with a reset in the middle of it
    72 => ('1', '1', '0',  '0', '0',  1), -- reset
    73 => ('0', '1', '1',  '0', '0',  1), -- in "idle", take "1"
    74 => ('0', '1', '0',  '0', '0',  1), -- in "got1", take "0"
    75 => ('0', '1', '1',  '1', '0',  1), -- in "got10", take "1"
    76 => ('0', '0', '0',  '0', '0',  1), -- in "got1", take nothing
    77 => ('0', '1', '0',  '0', '0',  1), -- in "got1", take "0"
    78 => ('0', '0', '1',  '0', '0',  1), -- in "got10", take nothing

    -- A random string
    79 => ('1', '1', '0',  '0', '0',  1), -- reset
    80 => ('0', '1', '1',  '0', '0',  1), -- in "idle", take "1"
    81 => ('0', '1', '0',  '0', '0',  1), -- in "got1", take "0"
    82 => ('0', '1', '1',  '1', '0',  1), -- in "got10", take "1"
    83 => ('0', '1', '1',  '0', '0',  2), -- in "got1", take "1"
    84 => ('0', '1', '0',  '0', '0',  1), -- in "got1", take "0"
    85 => ('0', '0', '0',  '0', '0',  1), -- in "got10", take nothing
    86 => ('0', '1', '0',  '0', '0',  1), -- in "got10", take "0"
    87 => ('0', '0', '0',  '0', '0',  1), -- in "idle", take nothing

    -- A random string, with a reset in the middle of it
    88 => ('1', '1', '0',  '0', '0',  1), -- reset
    89 => ('0', '1', '1',  '0', '0',  1), -- in "idle", take "1"
    90 => ('0', '1', '1',  '0', '0',  4), -- in "got1", take "1"
    91 => ('0', '1', '0',  '0', '0',  1), -- in "got1", take "0"
    92 => ('0', '1', '0',  '0', '0',  1), -- in "got10", take "0"
    93 => ('0', '1', '0',  '0', '0',  1), -- in "idle", take "0"
    94 => ('0', '0', '0',  '0', '0',  1), -- in "idle", take nothing

    -- A random string
    95  => ('1', '1', '1',  '0', '0',  1), -- reset
    96  => ('0', '1', '0',  '0', '0',  1), -- in "idle", take "0"
    97  => ('0', '0', '0',  '0', '0',  2), -- in "idle", take nothing
    98  => ('0', '1', '1',  '0', '0',  1), -- in "idle", take "1"
    99  => ('0', '1', '1',  '0', '0',  2), -- in "got1", take "1"
    100 => ('0', '1', '0',  '0', '0',  1), -- in "got1", take "0"
    101 => ('0', '0', '0',  '0', '0',  1), -- in "got10", take nothing

    -- A random string, with a reset in the middle of it
    102 => ('1', '1', '0',  '0', '0',  1), -- reset
    103 => ('0', '1', '1',  '0', '0',  1), -- in "idle", take "1"
    104 => ('0', '1', '1',  '0', '0',  1), -- in "got1", take "1"
    105 => ('0', '1', '0',  '0', '0',  1), -- in "got1", take "0"
    106 => ('0', '0', '0',  '0', '0',  1), -- in "got10", take nothing
    107 => ('0', '1', '1',  '1', '0',  1), -- in "got10", take "1"
    108 => ('0', '1', '0',  '0', '0',  1), -- in "got1", take "0"
    109 => ('0', '1', '1',  '1', '0',  1), -- in "got10", take "1"
    110 => ('0', '1', '1',  '0', '0',  2), -- in "got1", take "1"
    111 => ('0', '1', '0',  '0', '0',  1), -- in "got1", take "0"
    112 => ('0', '1', '1',  '1', '0',  1), -- in "got10", take "1"
    113 => ('0', '0', '1',  '0', '0',  1), -- in "got1", take nothing

    -- A random string
    114 => ('1', '1', '1',  '0', '0',  1), -- reset
    115 => ('0', '1', '0',  '0', '0',  1), -- in "idle", take "0"
    116 => ('0', '0', '1',  '0', '0',  1), -- in "idle", take nothing
    117 => ('0', '1', '1',  '0', '0',  1), -- in "idle", take "1"
    118 => ('0', '1', '1',  '0', '0',  1), -- in "got1", take "1"
    119 => ('0', '1', '0',  '0', '0',  1), -- in "got1", take "0"
    120 => ('0', '1', '0',  '0', '0',  1), -- in "got10", take "0"
    121 => ('0', '1', '0',  '0', '0',  2), -- in "idle", take "0"
    122 => ('0', '0', '1',  '0', '0',  1), -- in "idle", take nothing
    123 => ('0', '1', '1',  '0', '0',  1), -- in "idle", take "1"
    124 => ('0', '1', '1',  '0', '0',  2), -- in "got1", take "1"
    125 => ('0', '0', '0',  '0', '0',  1), -- in "got1", take nothing

    -- A random string, with a reset in the middle of it
    126 => ('1', '1', '1',  '0', '0',  1), -- reset
    127 => ('0', '0', '1',  '0', '0',  1), -- in "idle", take nothing
    128 => ('0', '1', '1',  '0', '0',  1), -- in "idle", take "1"
    129 => ('0', '0', '0',  '0', '0',  1), -- in "got1", take nothing
    130 => ('0', '1', '0',  '0', '0',  1), -- in "got1", take "0"
    131 => ('0', '1', '1',  '1', '0',  1), -- in "got10", take "1"
    132 => ('0', '1', '0',  '0', '0',  1), -- in "got1", take "0"
    133 => ('0', '0', '0',  '0', '0',  1), -- in "got10", take nothing
    134 => ('0', '1', '0',  '0', '0',  1), -- in "got10", take "0"
    135 => ('0', '0', '0',  '0', '0',  1), -- in "idle", take nothing

    -- A random string
    136 => ('1', '1', '1',  '0', '0',  1), -- reset
    137 => ('0', '1', '1',  '0', '0',  1), -- in "idle", take "1"
    138 => ('0', '1', '0',  '0', '0',  1), -- in "got1", take "0"
    139 => ('0', '0', '1',  '0', '0',  1), -- in "got10", take nothing
    140 => ('0', '1', '0',  '0', '0',  1), -- in "got10", take "0"
    141 => ('0', '1', '0',  '0', '0',  2), -- in "idle", take "0"
    142 => ('0', '1', '1',  '0', '0',  1), -- in "idle", take "1"
    143 => ('0', '0', '0',  '0', '0',  1), -- in "got1", take nothing
    144 => ('0', '0', '1',  '0', '0',  1), -- in "got1", take nothing
    145 => ('0', '1', '0',  '0', '0',  1), -- in "got1", take "0"
    146 => ('0', '0', '0',  '0', '0',  1)  -- in "got10", take nothing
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
    variable row_number   : natural := 0;
    variable row_cycles   : natural := 0;  -- the cycles of this row that are over
    variable first        : integer := -1; -- the row before this string
    variable first_cycle  : integer := -1; -- the cycle of that row
    variable scan_cycle   : natural;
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

    procedure add_input(shown : std_logic_vector(0 downto 0)) is
    begin
      case shown is
        when "0"    => put("0");
        when "1"    => put("1");
        when others => put("<" & integer'image(to_integer(unsigned(shown))) & ">");
      end case;
      shown_inputs := shown_inputs + 1;
      if scan_cycle < cycle then
        taken_inputs := shown_inputs;
      end if;
    end procedure;

    -- Says which string is being fed, and how far it is.
    procedure show_string is
    begin
      put("Mismatch in cycle " & integer'image(cycle) & ", on the string """);
      scan_cycle := first_cycle + 1;
      for scan in first + 1 to vectors'high loop
        exit when vectors(scan).restart = '1';
        for remaining in vectors(scan).repeats downto 1 loop
          if vectors(scan).in_valid = '1' then
            add_input((0 => vectors(scan).in_data));
          end if;
          scan_cycle := scan_cycle + 1;
        end loop;
      end loop;
      put(""", with " & integer'image(taken_inputs) & " of its inputs taken");
      if vectors(row_number).restart = '1' then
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

    while row_number <= vectors'high and not failed loop
      wait for 2 ns;
      rst      <= vectors(row_number).restart;
      in_valid <= vectors(row_number).in_valid;
      in_data  <= vectors(row_number).in_data;
      wait for 3 ns;
      clk <= '0';
      wait for 4 ns;
      check("accept", (0 => vectors(row_number).accept), (0 => accept));
      check("trap", (0 => vectors(row_number).trap), (0 => trap));
      wait for 1 ns;
      clk <= '1';
      if vectors(row_number).restart = '1' then
        first       := row_number;
        first_cycle := cycle;
      end if;
      row_cycles := row_cycles + 1;
      if row_cycles = vectors(row_number).repeats then
        row_number := row_number + 1;
        row_cycles := 0;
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
