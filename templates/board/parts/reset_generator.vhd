-- Resets for the first 256 cycles after power-up, and while the button is pressed.

library ieee;
use ieee.std_logic_1164.all;

entity reset_generator is
  port (
    clk	: in	std_logic;
    button	: in	std_logic;
    reset	: out	std_logic
  );
end entity reset_generator;

architecture rtl of reset_generator is
  signal age	: natural range 0 to 255 := 0;
  signal active	: std_logic := '1';
begin

  process (clk)
  begin
    if rising_edge(clk) then
      if age /= 255 then
        age <= age + 1;
      else
        active <= button;
      end if;
    end if;
  end process;

  reset <= active;

end architecture rtl;
