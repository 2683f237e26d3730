-- Brings a signal from outside into the clock's domain. The first flip-flop may
-- be caught in mid-change (metastable), and has a cycle to settle.

library ieee;
use ieee.std_logic_1164.all;

entity synchronizer is
  generic (
    ACTIVE_LOW	: std_logic	:= '0'	-- 1: a low pin gives a 1
  );
  port (
    clk	: in	std_logic;
    pin	: in	std_logic;
    synced	: out	std_logic
  );
end entity synchronizer;

architecture rtl of synchronizer is
  signal first, second : std_logic := '0';
begin

  process (clk)
  begin
    if rising_edge(clk) then
      first	<= pin xor ACTIVE_LOW;
      second	<= first;
    end if;
  end process;

  synced <= second;

end architecture rtl;
