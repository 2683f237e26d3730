-- Gives a pulse of one cycle at a steady rate. Use it as an enable, and not as a clock.

library ieee;
use ieee.std_logic_1164.all;

entity ticker is
  generic (
    CYCLES	: positive	:= 12000000	-- from one tick to the next
  );
  port (
    clk	: in	std_logic;
    reset	: in	std_logic;
    tick	: out	std_logic
  );
end entity ticker;

architecture rtl of ticker is
  signal count	: positive range 1 to CYCLES := 1;
  signal pulse	: std_logic := '0';
begin

  process (clk)
  begin
    if rising_edge(clk) then
      if reset = '1' or count = CYCLES then
        count <= 1;
        pulse <= not reset;
      else
        count <= count + 1;
        pulse <= '0';
      end if;
    end if;
  end process;

  tick <= pulse;

end architecture rtl;
