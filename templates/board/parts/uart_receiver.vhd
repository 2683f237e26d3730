-- Receives bytes: a start bit (0), eight data bits from the lowest up, and a stop bit (1).

library ieee;
use ieee.std_logic_1164.all;

entity uart_receiver is
  generic (
    CYCLES	: positive	:= 104	-- of one bit
  );
  port (
    clk	: in	std_logic;
    rx	: in	std_logic;
    data	: out	std_logic_vector(7 downto 0);	-- stays until the next byte begins to arrive
    valid	: out	std_logic	-- 1 for one cycle: data is new
  );
end entity uart_receiver;

architecture rtl of uart_receiver is
  signal is_low	: std_logic;
  signal bits_left	: natural range 0 to 10 := 0;
  signal count	: natural range 0 to CYCLES := 0;
  signal shift	: std_logic_vector(7 downto 0) := x"00";
  signal done	: std_logic := '0';
begin

  sync : entity work.synchronizer
    generic map (ACTIVE_LOW => '1')
    port map (clk => clk, pin => rx, synced => is_low);

  process (clk)
  begin
    if rising_edge(clk) then
      done <= '0';
      if bits_left = 0 then
        count <= CYCLES / 2 + 1; -- so that each bit is read in its middle
        if is_low = '1' then
          bits_left <= 10;
        end if;
      elsif count /= CYCLES then
        count <= count + 1;
      else
        count	<= 1;
        bits_left	<= bits_left - 1;
        if bits_left = 1 then
          done <= not is_low;
        elsif bits_left /= 10 then
          shift <= not is_low & shift(7 downto 1);
        elsif is_low = '0' then
          bits_left <= 0; -- a glitch, and no start bit
        end if;
      end if;
    end if;
  end process;

  data	<= shift;
  valid	<= done;

end architecture rtl;
