-- Follows a button or a switch, once it has stopped bouncing.

library ieee;
use ieee.std_logic_1164.all;

entity debouncer is
  generic (
    CYCLES	: positive	:= 60000;	-- how long the pin must be steady
    ACTIVE_LOW	: std_logic	:= '0'	-- 1: a low pin gives a 1
  );
  port (
    clk	: in	std_logic;
    pin	: in	std_logic;
    clean	: out	std_logic
  );
end entity debouncer;

architecture rtl of debouncer is
  signal synced	: std_logic;
  signal level	: std_logic := '0';
  signal count	: natural range 0 to CYCLES := 0; -- for how long synced has differed from level
begin

  sync : entity work.synchronizer
    generic map (ACTIVE_LOW => ACTIVE_LOW)
    port map (clk => clk, pin => pin, synced => synced);

  process (clk)
  begin
    if rising_edge(clk) then
      if synced = level then
        count <= 0;
      elsif count /= CYCLES then
        count <= count + 1;
      else
        count <= 0;
        level <= synced;
      end if;
    end if;
  end process;

  clean <= level;

end architecture rtl;
