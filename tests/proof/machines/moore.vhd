library ieee;
use ieee.std_logic_1164.all;

entity Detector is
  port (Clk, Reset, x : in std_logic; z : out std_logic);
end;

architecture rtl of Detector is
  type Phase is (Idle, One, OneZero, Found);
  signal Present : Phase;
begin
  process (Clk, Reset) begin
    if Reset = '1' then
      Present <= Idle;
    elsif rising_edge(Clk) then
      case Present is
        when Idle        => if x = '1' then Present <= One; end if;
        when One | Found => if x = '1' then Present <= One;   else Present <= OneZero; end if;
        when OneZero     => if x = '1' then Present <= Found; else Present <= Idle;    end if;
      end case;
    end if;
  end process;
  z <= '1' when Present = Found else '0';
end;
