-- Drives digits that share their segment lines: it lights one at a time, too fast to see.

library ieee;
use ieee.std_logic_1164.all;

entity display_scanner is
  generic (
    DIGITS	: positive	:= 4;
    CYCLES	: positive	:= 100000	-- how long each digit is lit
  );
  port (
    clk	: in	std_logic;
    patterns	: in	std_logic_vector(7 * DIGITS - 1 downto 0);	-- seven segments for each digit
    segments	: out	std_logic_vector(6 downto 0);
    lit	: out	std_logic_vector(DIGITS - 1 downto 0)	-- a 1 for the digit that is lit now
  );
end entity display_scanner;

architecture rtl of display_scanner is
  signal tick	: std_logic;
  signal digit	: natural range 0 to DIGITS - 1 := 0;
begin

  pace : entity work.ticker
    generic map (CYCLES => CYCLES)
    port map (clk => clk, reset => '0', tick => tick);

  process (clk)
  begin
    if rising_edge(clk) then
      if tick = '1' and digit = DIGITS - 1 then
        digit <= 0;
      elsif tick = '1' then
        digit <= digit + 1;
      end if;
    end if;
  end process;

  process (digit, patterns)
  begin
    segments	<= (others => '0');
    lit	<= (others => '0');
    for k in 0 to DIGITS - 1 loop
      if digit = k then
        segments	<= patterns(7 * k + 6 downto 7 * k);
        lit(k)	<= '1';
      end if;
    end loop;
  end process;

end architecture rtl;
