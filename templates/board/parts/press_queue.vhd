-- Keeps each press of a button until a slow machine has taken it. Up to 15 can wait.
library ieee;
use ieee.std_logic_1164.all;

entity press_queue is
  port (
    clk	: in	std_logic;
    reset	: in	std_logic;
    pressed	: in	std_logic;	-- 1 for one cycle at each press
    take	: in	std_logic;	-- 1: the machine takes a step now
    waiting	: out	std_logic
  );
end entity press_queue;

architecture rtl of press_queue is
  signal count : natural range 0 to 15 := 0;
begin
  waiting <= '1' when count /= 0 else '0';

  process (clk)
    variable comes, goes : boolean;
  begin
    if rising_edge(clk) then
      comes	:= pressed = '1' and count /= 15;
      goes	:= take = '1' and count /= 0;
      if reset = '1' then
        count <= 0;
      elsif comes and not goes then
        count <= count + 1;
      elsif goes and not comes then
        count <= count - 1;
      end if;
    end if;
  end process;
end architecture rtl;
