-- Makes a short pulse long enough to see. A longer one passes as it is.

library ieee;
use ieee.std_logic_1164.all;

entity stretcher is
  generic (
    CYCLES	: positive	:= 1200000	-- the least that a pulse lasts
  );
  port (
    clk	: in	std_logic;
    reset	: in	std_logic;
    pulse	: in	std_logic;
    seen	: out	std_logic
  );
end entity stretcher;

architecture rtl of stretcher is
  signal last	: std_logic;
  signal remaining	: natural range 0 to CYCLES;
begin

  process (clk)
  begin
    if rising_edge(clk) then
      last <= pulse and not reset;
      if reset = '1' then
        remaining <= 0;
      elsif pulse = '1' and last = '0' then
        remaining <= CYCLES;
      elsif remaining /= 0 then
        remaining <= remaining - 1;
      end if;
    end if;
  end process;

  seen <= '1' when remaining /= 0 else pulse;

end architecture rtl;
