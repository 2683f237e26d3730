-- Sends each byte back, and a * after one that completes a match. Pasted text comes
-- faster than that can be sent, so a queue holds 255 bytes. More are not sent back.

library ieee;
use ieee.std_logic_1164.all;

entity uart_echo is
  generic (
    CYCLES	: positive	:= 104	-- of one bit
  );
  port (
    clk	: in	std_logic;
    data	: in	std_logic_vector(7 downto 0);
    take	: in	std_logic;	-- 1: the machine takes data now
    found	: in	std_logic;	-- its answer, which is read three cycles later
    tx	: out	std_logic
  );
end entity uart_echo;

architecture rtl of uart_echo is
  type queue_t is array (0 to 255) of std_logic_vector(7 downto 0);
  signal queue	: queue_t;
  signal head, tail	: natural range 0 to 255 := 0;
  signal took	: std_logic_vector(2 downto 0) := "000"; -- take, in the last three cycles
  signal newest, oldest	: std_logic_vector(7 downto 0);
  signal ready	: std_logic;
  signal start	: std_logic := '0';
begin

  transmitter : entity work.uart_transmitter
    generic map (CYCLES => CYCLES)
    port map (clk => clk, data => oldest, start => start, ready => ready, tx => tx);

  newest <= data when took(0) = '1' else x"2A";

  process (clk)
  begin
    if rising_edge(clk) then
      took <= took(1 downto 0) & take;
      if (took(0) or (took(2) and found)) = '1' and (tail + 1) mod 256 /= head then
        queue(tail)	<= newest;
        tail	<= (tail + 1) mod 256;
      end if;
      oldest	<= queue(head);
      start	<= '0';
      if start = '1' then
        head <= (head + 1) mod 256;
      elsif head /= tail then
        start <= ready;
      end if;
    end if;
  end process;

end architecture rtl;
