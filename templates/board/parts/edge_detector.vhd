-- Gives a pulse of one cycle each time that a level rises.

library ieee;
use ieee.std_logic_1164.all;

entity edge_detector is
  port (
    clk	: in	std_logic;
    level	: in	std_logic;
    pulse	: out	std_logic
  );
end entity edge_detector;

architecture rtl of edge_detector is
  signal last : std_logic := '0';
begin

  process (clk)
  begin
    if rising_edge(clk) then
      last <= level;
    end if;
  end process;

  pulse <= level and not last;

end architecture rtl;
