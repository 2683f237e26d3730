-- Sends bytes: a start bit (0), eight data bits from the lowest up, and a stop bit (1).

library ieee;
use ieee.std_logic_1164.all;

entity uart_transmitter is
  generic (
    CYCLES	: positive	:= 104	-- of one bit
  );
  port (
    clk	: in	std_logic;
    data	: in	std_logic_vector(7 downto 0);
    start	: in	std_logic;	-- 1 while ready is 1: send data
    ready	: out	std_logic;
    tx	: out	std_logic
  );
end entity uart_transmitter;

architecture rtl of uart_transmitter is
  signal bits_left	: natural range 0 to 10 := 0;
  signal count	: natural range 0 to CYCLES := 0;
  signal shift	: std_logic_vector(8 downto 0) := (others => '1');
begin

  process (clk)
  begin
    if rising_edge(clk) then
      if bits_left = 0 then
        count <= 1;
        if start = '1' then
          shift	<= data & '0';
          bits_left	<= 10;
        end if;
      elsif count /= CYCLES then
        count <= count + 1;
      else
        count	<= 1;
        shift	<= '1' & shift(8 downto 1);
        bits_left	<= bits_left - 1;
      end if;
    end if;
  end process;

  ready	<= '1' when bits_left = 0 else '0';
  tx	<= shift(0);

end architecture rtl;
