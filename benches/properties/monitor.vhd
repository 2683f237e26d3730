-- benches/properties.sh puts a property in here, and has GHDL synthesize it.
library ieee;
use ieee.std_logic_1164.all;

entity monitor is
  port (
    clk, rst, a, b, c : in std_logic;
    data : in std_logic_vector(3 downto 0)
  );
end entity;

architecture psl of monitor is
  signal was_a : std_logic;
  signal was_data : std_logic_vector(3 downto 0);
begin
  process (clk) begin
    if rising_edge(clk) then
      was_a <= '0' when rst else a;
      was_data <= "0000" when rst else data;
    end if;
  end process;

  default clock is rising_edge(clk);
  assert PROPERTY;
end architecture;
