-- Testbench for lights: 22 strings in 171 cycles, made by fa2hdl.
--
-- The expected values come from the software model of the machine. Every output
-- is checked in every cycle, and X or Z fails. The last line of the output says
-- PASS or FAIL.
-- The tests take every transition, with each of its inputs, and then tell the
-- state reached from all others.
--
--   ghdl -a DESIGN TESTBENCH && ghdl --elab-run lights_tb
--
-- Add --vcd=FILE or --wave=FILE.ghw to the run for a waveform. After FAIL, an
-- assertion gives the run its exit status.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use std.textio.all;

entity lights_tb is
end entity lights_tb;

architecture sim of lights_tb is

  type row_t is record
    restart  : std_logic;
    car      : std_logic;
    timer    : std_logic;
    main_ryg : std_logic_vector(2 downto 0);
    side_ryg : std_logic_vector(2 downto 0);
  end record;
  type table_t is array (natural range <>) of row_t;

  -- A row for each clock cycle: a 1 to reset, car, timer; then the expected
  -- main_ryg and side_ryg.
  constant vectors : table_t(0 to 170) := (
    -- The empty string: ""
    0 => ('1', '1', '0',  "001", "100"), -- reset
    1 => ('0', '1', '1',  "001", "100"), -- in "MainGreen", take "car=1,timer=1"

    -- From "MainGreen", "car=0,timer=0" leads to "MainGreen"
    2 => ('1', '0', '0',  "001", "100"), -- reset
    3 => ('0', '0', '0',  "001", "100"), -- in "MainGreen", take "car=0,timer=0"
    4 => ('0', '1', '1',  "001", "100"), -- in "MainGreen", take "car=1,timer=1"

    -- From "MainGreen", "car=0,timer=1" leads to "MainGreen"
    5 => ('1', '0', '1',  "001", "100"), -- reset
    6 => ('0', '0', '1',  "001", "100"), -- in "MainGreen", take "car=0,timer=1"
    7 => ('0', '1', '0',  "001", "100"), -- in "MainGreen", take "car=1,timer=0"

    -- From "MainGreen", "car=1,timer=0" leads to "MainGreen"
    8  => ('1', '0', '1',  "001", "100"), -- reset
    9  => ('0', '1', '0',  "001", "100"), -- in "MainGreen", take "car=1,timer=0"
    10 => ('0', '1', '1',  "001", "100"), -- in "MainGreen", take "car=1,timer=1"

    -- From "MainYellow", "car=0,timer=0" leads to "MainYellow"
    11 => ('1', '0', '0',  "001", "100"), -- reset
    12 => ('0', '1', '1',  "001", "100"), -- in "MainGreen", take "car=1,timer=1"
    13 => ('0', '0', '0',  "010", "100"), -- in "MainYellow", take "car=0,timer=0"
    14 => ('0', '1', '1',  "010", "100"), -- in "MainYellow", take "car=1,timer=1"

    -- From "MainYellow", "car=1,timer=0" leads to "MainYellow"
    15 => ('1', '0', '0',  "001", "100"), -- reset
    16 => ('0', '1', '1',  "001", "100"), -- in "MainGreen", take "car=1,timer=1"
    17 => ('0', '1', '0',  "010", "100"), -- in "MainYellow", take "car=1,timer=0"
    18 => ('0', '0', '1',  "010", "100"), -- in "MainYellow", take "car=0,timer=1"

    -- From "MainYellow", "car=1,timer=1" leads to "SideGreen"
    19 => ('1', '0', '0',  "001", "100"), -- reset
    20 => ('0', '1', '1',  "001", "100"), -- in "MainGreen", take "car=1,timer=1"
    21 => ('0', '1', '1',  "010", "100"), -- in "MainYellow", take "car=1,timer=1"
    22 => ('0', '1', '0',  "100", "001"), -- in "SideGreen", take "car=1,timer=0"

    -- From "SideGreen", "car=0,timer=1" leads to "SideYellow"
    23 => ('1', '0', '0',  "001", "100"), -- reset
    24 => ('0', '1', '1',  "001", "100"), -- in "MainGreen", take "car=1,timer=1"
    25 => ('0', '0', '1',  "010", "100"), -- in "MainYellow", take "car=0,timer=1"
    26 => ('0', '0', '1',  "100", "001"), -- in "SideGreen", take "car=0,timer=1"
    27 => ('0', '1', '1',  "100", "010"), -- in "SideYellow", take "car=1,timer=1"

    -- From "SideGreen", "car=1,timer=0" leads to "SideGreen"
    28 => ('1', '1', '0',  "001", "100"), -- reset
    29 => ('0', '1', '1',  "001", "100"), -- in "MainGreen", take "car=1,timer=1"
    30 => ('0', '0', '1',  "010", "100"), -- in "MainYellow", take "car=0,timer=1"
    31 => ('0', '1', '0',  "100", "001"), -- in "SideGreen", take "car=1,timer=0"
    32 => ('0', '0', '1',  "100", "001"), -- in "SideGreen", take "car=0,timer=1"

    -- From "SideGreen", "car=1,timer=1" leads to "SideYellow"
    33 => ('1', '0', '1',  "001", "100"), -- reset
    34 => ('0', '1', '1',  "001", "100"), -- in "MainGreen", take "car=1,timer=1"
    35 => ('0', '0', '1',  "010", "100"), -- in "MainYellow", take "car=0,timer=1"
    36 => ('0', '1', '1',  "100", "001"), -- in "SideGreen", take "car=1,timer=1"
    37 => ('0', '0', '1',  "100", "010"), -- in "SideYellow", take "car=0,timer=1"

    -- From "SideYellow", "car=0,timer=0" leads to "SideYellow"
    38 => ('1', '0', '0',  "001", "100"), -- reset
    39 => ('0', '1', '1',  "001", "100"), -- in "MainGreen", take "car=1,timer=1"
    40 => ('0', '0', '1',  "010", "100"), -- in "MainYellow", take "car=0,timer=1"
    41 => ('0', '0', '0',  "100", "001"), -- in "SideGreen", take "car=0,timer=0"
    42 => ('0', '0', '0',  "100", "010"), -- in "SideYellow", take "car=0,timer=0"
    43 => ('0', '1', '0',  "100", "010"), -- in "SideYellow", take "car=1,timer=0"

    -- From "SideYellow", "car=0,timer=1" leads to "MainGreen"
    44 => ('1', '1', '1',  "001", "100"), -- reset
    45 => ('0', '1', '1',  "001", "100"), -- in "MainGreen", take "car=1,timer=1"
    46 => ('0', '0', '1',  "010", "100"), -- in "MainYellow", take "car=0,timer=1"
    47 => ('0', '0', '0',  "100", "001"), -- in "SideGreen", take "car=0,timer=0"
    48 => ('0', '0', '1',  "100", "010"), -- in "SideYellow", take "car=0,timer=1"
    49 => ('0', '0', '0',  "001", "100"), -- in "MainGreen", take "car=0,timer=0"

    -- From "SideYellow", "car=1,timer=0" leads to "SideYellow"
    50 => ('1', '1', '1',  "001", "100"), -- reset
    51 => ('0', '1', '1',  "001", "100"), -- in "MainGreen", take "car=1,timer=1"
    52 => ('0', '0', '1',  "010", "100"), -- in "MainYellow", take "car=0,timer=1"
    53 => ('0', '0', '0',  "100", "001"), -- in "SideGreen", take "car=0,timer=0"
    54 => ('0', '1', '0',  "100", "010"), -- in "SideYellow", take "car=1,timer=0"
    55 => ('0', '0', '0',  "100", "010"), -- in "SideYellow", take "car=0,timer=0"

    -- From "SideYellow", "car=1,timer=1" leads to "MainGreen"
    56 => ('1', '1', '1',  "001", "100"), -- reset
    57 => ('0', '1', '1',  "001", "100"), -- in "MainGreen", take "car=1,timer=1"
    58 => ('0', '0', '1',  "010", "100"), -- in "MainYellow", take "car=0,timer=1"
    59 => ('0', '0', '0',  "100", "001"), -- in "SideGreen", take "car=0,timer=0"
    60 => ('0', '1', '1',  "100", "010"), -- in "SideYellow", take "car=1,timer=1"
    61 => ('0', '1', '1',  "001", "100"), -- in "MainGreen", take "car=1,timer=1"

    -- A random string, with a reset in the middle of it
    62 => ('1', '1', '0',  "001", "100"), -- reset
    63 => ('0', '0', '0',  "001", "100"), -- in "MainGreen", take "car=0,timer=0"
    64 => ('0', '1', '0',  "001", "100"), -- in "MainGreen", take "car=1,timer=0"
    65 => ('0', '0', '1',  "001", "100"), -- in "MainGreen", take "car=0,timer=1"
    66 => ('0', '0', '1',  "001", "100"), -- in "MainGreen", take "car=0,timer=1"
    67 => ('0', '0', '0',  "001", "100"), -- in "MainGreen", take "car=0,timer=0"
    68 => ('0', '1', '1',  "001", "100"), -- in "MainGreen", take "car=1,timer=1"
    69 => ('0', '1', '0',  "010", "100"), -- in "MainYellow", take "car=1,timer=0"
    70 => ('0', '1', '0',  "010", "100"), -- in "MainYellow", take "car=1,timer=0"
    71 => ('0', '0', '0',  "010", "100"), -- in "MainYellow", take "car=0,timer=0"
    72 => ('0', '0', '0',  "010", "100"), -- in "MainYellow", take "car=0,timer=0"

    -- A random string
    73 => ('1', '0', '0',  "001", "100"), -- reset
    74 => ('0', '0', '1',  "001", "100"), -- in "MainGreen", take "car=0,timer=1"
    75 => ('0', '0', '1',  "001", "100"), -- in "MainGreen", take "car=0,timer=1"
    76 => ('0', '0', '1',  "001", "100"), -- in "MainGreen", take "car=0,timer=1"
    77 => ('0', '0', '0',  "001", "100"), -- in "MainGreen", take "car=0,timer=0"
    78 => ('0', '0', '0',  "001", "100"), -- in "MainGreen", take "car=0,timer=0"
    79 => ('0', '1', '1',  "001", "100"), -- in "MainGreen", take "car=1,timer=1"
    80 => ('0', '1', '0',  "010", "100"), -- in "MainYellow", take "car=1,timer=0"
    81 => ('0', '1', '0',  "010", "100"), -- in "MainYellow", take "car=1,timer=0"
    82 => ('0', '1', '1',  "010", "100"), -- in "MainYellow", take "car=1,timer=1"
    83 => ('0', '1', '0',  "100", "001"), -- in "SideGreen", take "car=1,timer=0"

    -- A random string, with a reset in the middle of it
    84  => ('1', '0', '0',  "001", "100"), -- reset
    85  => ('0', '1', '1',  "001", "100"), -- in "MainGreen", take "car=1,timer=1"
    86  => ('0', '0', '0',  "010", "100"), -- in "MainYellow", take "car=0,timer=0"
    87  => ('0', '1', '1',  "010", "100"), -- in "MainYellow", take "car=1,timer=1"
    88  => ('0', '1', '0',  "100", "001"), -- in "SideGreen", take "car=1,timer=0"
    89  => ('0', '1', '1',  "100", "001"), -- in "SideGreen", take "car=1,timer=1"
    90  => ('0', '1', '0',  "100", "010"), -- in "SideYellow", take "car=1,timer=0"
    91  => ('0', '0', '1',  "100", "010"), -- in "SideYellow", take "car=0,timer=1"
    92  => ('0', '1', '1',  "001", "100"), -- in "MainGreen", take "car=1,timer=1"
    93  => ('0', '0', '1',  "010", "100"), -- in "MainYellow", take "car=0,timer=1"
    94  => ('0', '1', '1',  "100", "001"), -- in "SideGreen", take "car=1,timer=1"
    95  => ('0', '0', '1',  "100", "010"), -- in "SideYellow", take "car=0,timer=1"
    96  => ('0', '1', '0',  "001", "100"), -- in "MainGreen", take "car=1,timer=0"
    97  => ('0', '0', '0',  "001", "100"), -- in "MainGreen", take "car=0,timer=0"
    98  => ('0', '0', '0',  "001", "100"), -- in "MainGreen", take "car=0,timer=0"
    99  => ('0', '1', '0',  "001", "100"), -- in "MainGreen", take "car=1,timer=0"
    100 => ('0', '1', '1',  "001", "100"), -- in "MainGreen", take "car=1,timer=1"

    -- A random string
    101 => ('1', '0', '0',  "001", "100"), -- reset
    102 => ('0', '1', '0',  "001", "100"), -- in "MainGreen", take "car=1,timer=0"
    103 => ('0', '1', '0',  "001", "100"), -- in "MainGreen", take "car=1,timer=0"
    104 => ('0', '1', '1',  "001", "100"), -- in "MainGreen", take "car=1,timer=1"
    105 => ('0', '0', '0',  "010", "100"), -- in "MainYellow", take "car=0,timer=0"
    106 => ('0', '1', '1',  "010", "100"), -- in "MainYellow", take "car=1,timer=1"
    107 => ('0', '0', '0',  "100", "001"), -- in "SideGreen", take "car=0,timer=0"
    108 => ('0', '1', '0',  "100", "010"), -- in "SideYellow", take "car=1,timer=0"
    109 => ('0', '0', '0',  "100", "010"), -- in "SideYellow", take "car=0,timer=0"
    110 => ('0', '1', '0',  "100", "010"), -- in "SideYellow", take "car=1,timer=0"
    111 => ('0', '0', '0',  "100", "010"), -- in "SideYellow", take "car=0,timer=0"
    112 => ('0', '0', '0',  "100", "010"), -- in "SideYellow", take "car=0,timer=0"
    113 => ('0', '1', '1',  "100", "010"), -- in "SideYellow", take "car=1,timer=1"
    114 => ('0', '1', '1',  "001", "100"), -- in "MainGreen", take "car=1,timer=1"
    115 => ('0', '1', '1',  "010", "100"), -- in "MainYellow", take "car=1,timer=1"
    116 => ('0', '1', '0',  "100", "001"), -- in "SideGreen", take "car=1,timer=0"

    -- A random string, with a reset in the middle of it
    117 => ('1', '1', '0',  "001", "100"), -- reset
    118 => ('0', '0', '1',  "001", "100"), -- in "MainGreen", take "car=0,timer=1"
    119 => ('0', '1', '0',  "001", "100"), -- in "MainGreen", take "car=1,timer=0"
    120 => ('0', '1', '1',  "001", "100"), -- in "MainGreen", take "car=1,timer=1"
    121 => ('0', '0', '0',  "010", "100"), -- in "MainYellow", take "car=0,timer=0"
    122 => ('0', '1', '0',  "010", "100"), -- in "MainYellow", take "car=1,timer=0"
    123 => ('0', '0', '1',  "010", "100"), -- in "MainYellow", take "car=0,timer=1"
    124 => ('0', '0', '0',  "100", "001"), -- in "SideGreen", take "car=0,timer=0"
    125 => ('0', '1', '0',  "100", "010"), -- in "SideYellow", take "car=1,timer=0"
    126 => ('0', '1', '1',  "100", "010"), -- in "SideYellow", take "car=1,timer=1"
    127 => ('0', '1', '1',  "001", "100"), -- in "MainGreen", take "car=1,timer=1"
    128 => ('0', '0', '1',  "010", "100"), -- in "MainYellow", take "car=0,timer=1"
    129 => ('0', '1', '0',  "100", "001"), -- in "SideGreen", take "car=1,timer=0"
    130 => ('0', '0', '1',  "100", "001"), -- in "SideGreen", take "car=0,timer=1"
    131 => ('0', '1', '0',  "100", "010"), -- in "SideYellow", take "car=1,timer=0"
    132 => ('0', '1', '0',  "100", "010"), -- in "SideYellow", take "car=1,timer=0"
    133 => ('0', '1', '0',  "100", "010"), -- in "SideYellow", take "car=1,timer=0"

    -- A random string
    134 => ('1', '1', '0',  "001", "100"), -- reset
    135 => ('0', '1', '1',  "001", "100"), -- in "MainGreen", take "car=1,timer=1"
    136 => ('0', '1', '1',  "010", "100"), -- in "MainYellow", take "car=1,timer=1"
    137 => ('0', '0', '1',  "100", "001"), -- in "SideGreen", take "car=0,timer=1"
    138 => ('0', '1', '0',  "100", "010"), -- in "SideYellow", take "car=1,timer=0"
    139 => ('0', '1', '1',  "100", "010"), -- in "SideYellow", take "car=1,timer=1"
    140 => ('0', '0', '0',  "001", "100"), -- in "MainGreen", take "car=0,timer=0"
    141 => ('0', '1', '1',  "001", "100"), -- in "MainGreen", take "car=1,timer=1"
    142 => ('0', '1', '1',  "010", "100"), -- in "MainYellow", take "car=1,timer=1"
    143 => ('0', '0', '1',  "100", "001"), -- in "SideGreen", take "car=0,timer=1"
    144 => ('0', '1', '0',  "100", "010"), -- in "SideYellow", take "car=1,timer=0"
    145 => ('0', '0', '1',  "100", "010"), -- in "SideYellow", take "car=0,timer=1"
    146 => ('0', '0', '0',  "001", "100"), -- in "MainGreen", take "car=0,timer=0"
    147 => ('0', '0', '0',  "001", "100"), -- in "MainGreen", take "car=0,timer=0"
    148 => ('0', '1', '0',  "001", "100"), -- in "MainGreen", take "car=1,timer=0"

    -- A random string, with a reset in the middle of it
    149 => ('1', '0', '0',  "001", "100"), -- reset
    150 => ('0', '1', '1',  "001", "100"), -- in "MainGreen", take "car=1,timer=1"
    151 => ('0', '0', '1',  "010", "100"), -- in "MainYellow", take "car=0,timer=1"
    152 => ('0', '1', '1',  "100", "001"), -- in "SideGreen", take "car=1,timer=1"
    153 => ('0', '0', '1',  "100", "010"), -- in "SideYellow", take "car=0,timer=1"
    154 => ('0', '0', '1',  "001", "100"), -- in "MainGreen", take "car=0,timer=1"
    155 => ('0', '1', '0',  "001", "100"), -- in "MainGreen", take "car=1,timer=0"
    156 => ('0', '0', '1',  "001", "100"), -- in "MainGreen", take "car=0,timer=1"
    157 => ('0', '1', '1',  "001", "100"), -- in "MainGreen", take "car=1,timer=1"
    158 => ('0', '1', '0',  "010", "100"), -- in "MainYellow", take "car=1,timer=0"

    -- A random string
    159 => ('1', '1', '1',  "001", "100"), -- reset
    160 => ('0', '0', '0',  "001", "100"), -- in "MainGreen", take "car=0,timer=0"
    161 => ('0', '1', '1',  "001", "100"), -- in "MainGreen", take "car=1,timer=1"
    162 => ('0', '0', '0',  "010", "100"), -- in "MainYellow", take "car=0,timer=0"
    163 => ('0', '0', '0',  "010", "100"), -- in "MainYellow", take "car=0,timer=0"
    164 => ('0', '0', '1',  "010", "100"), -- in "MainYellow", take "car=0,timer=1"
    165 => ('0', '0', '0',  "100", "001"), -- in "SideGreen", take "car=0,timer=0"
    166 => ('0', '1', '1',  "100", "010"), -- in "SideYellow", take "car=1,timer=1"
    167 => ('0', '0', '0',  "001", "100"), -- in "MainGreen", take "car=0,timer=0"
    168 => ('0', '0', '0',  "001", "100"), -- in "MainGreen", take "car=0,timer=0"
    169 => ('0', '1', '0',  "001", "100"), -- in "MainGreen", take "car=1,timer=0"
    170 => ('0', '1', '0',  "001", "100")  -- in "MainGreen", take "car=1,timer=0"
  );

  signal clk      : std_logic := '0';
  signal rst_n    : std_logic := '0';
  signal car      : std_logic := '0';
  signal timer    : std_logic := '0';
  signal main_ryg : std_logic_vector(2 downto 0);
  signal side_ryg : std_logic_vector(2 downto 0);

begin

  dut : entity work.lights
    port map (
      clk      => clk,
      rst_n    => rst_n,
      car      => car,
      timer    => timer,
      main_ryg => main_ryg,
      side_ryg => side_ryg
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

    procedure show_input(shown : std_logic_vector(1 downto 0); scan : natural) is
    begin
      if shown_inputs > 0 then
        put(" ");
      end if;
      put("car" & "=" & integer'image(to_integer(unsigned(shown(1 downto 1)))));
      put("," & "timer" & "=" & integer'image(to_integer(unsigned(shown(0 downto 0)))));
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
        -- The last cycle before a restart is there to show the outputs; its input is no part of the string.
        if scan < cycle or (scan < vectors'high and vectors(scan + 1).restart = '0') then
          show_input(vectors(scan).car & vectors(scan).timer, scan);
        end if;
      end loop;
      put(""", with " & integer'image(taken_inputs) & " of its inputs taken");
      if vectors(cycle).restart = '1' then
        put(", during the reset after it");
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
      rst_n <= not vectors(cycle).restart;
      car   <= vectors(cycle).car;
      timer <= vectors(cycle).timer;
      wait for 3 ns;
      clk <= '0';
      wait for 4 ns;
      check("main_ryg", vectors(cycle).main_ryg, main_ryg);
      check("side_ryg", vectors(cycle).side_ryg, side_ryg);
      wait for 1 ns;
      clk <= '1';
      if vectors(cycle).restart = '1' then
        first := cycle;
      end if;
      cycle := cycle + 1;
    end loop;

    wait for 5 ns;
    if failed then
      end_line("FAIL: lights differs from the software model in cycle " & integer'image(cycle - 1));
    else
      end_line("PASS: 22 strings in 171 cycles");
    end if;
    assert not failed report "the design is wrong" severity failure;
    wait;
  end process;

end architecture sim;
