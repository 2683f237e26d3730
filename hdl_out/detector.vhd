-- Entity detector: a Mealy machine with 3 states, in binary code.
--
-- Detects the sequence 101 in a stream of bits, overlaps included.
-- Among the shortest strings that it accepts: "101", "0101" and "1101".
--
-- Timing
-- - A symbol is taken at each rising edge of clk while in_valid is 1.
-- - accept is 1 in the cycle that presents the last symbol of an accepted
--   string, before the edge. It cannot answer for the empty string.
--
-- Symbols on in_data, each its own code: 0 and 1.
--
-- Made by: fa2hdl dfa.json --mealy -o detector.vhd

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity detector is
  port (
    clk      : in  std_logic;
    rst      : in  std_logic; -- synchronous reset, active high
    in_valid : in  std_logic; -- 1: take the input at this clock edge
    in_data  : in  std_logic; -- the input symbol
    accept   : out std_logic; -- 1: the string is accepted
    trap     : out std_logic  -- 1: no further input can lead to acceptance
  );
end entity detector;

architecture rtl of detector is

  -- The states.
  type state_t is (
    idle, -- start
    got1, -- first reached by "1"
    got10 -- first reached by "10"
  );

  signal state_q : state_t; -- the present state
  signal state_d : state_t; -- the next state

  -- Keep this encoding in synthesis.
  attribute fsm_encoding : string;
  attribute fsm_encoding of state_q : signal is "none";

begin

  -- The state register.
  process (clk)
  begin
    if rising_edge(clk) then
      if rst = '1' then
        state_q <= idle;
      else
        state_q <= state_d;
      end if;
    end if;
  end process;

  -- The next state, and the outputs of each transition.
  process (state_q, in_valid, in_data)
  begin
    state_d <= state_q;
    accept  <= '0';
    if in_valid = '1' then
      case state_q is
        when idle =>
          if in_data = '1' then
            state_d <= got1;
          else
            state_d <= idle;
          end if;
        when got1 =>
          if in_data = '1' then
            state_d <= got1;
          else
            state_d <= got10;
          end if;
        when got10 =>
          if in_data = '1' then
            state_d <= got1;
            accept  <= '1';
          else
            state_d <= idle;
          end if;
        when others => null;
      end case;
    end if;
  end process;

  -- Outputs that depend on the state alone.
  trap <= '0';

end architecture rtl;
