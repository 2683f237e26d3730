library ieee;
use ieee.std_logic_1164.all;

entity Blinker is
  port (Clk, Rst, Go : in std_logic; Lit : out std_logic);
end entity;

architecture rtl of Blinker is
  type phase_t is (Resting, Shining);
  signal Phase : phase_t;
  signal Count : integer range 0 to 999999;
begin
  Lit <= '1' when Phase = Shining else '0';
  process (Clk)
  begin
    if rising_edge(Clk) then
      if Rst = '1' then
        Phase <= Resting;
        Count <= 0;
      elsif Phase = Resting then
        if Go = '1' then Phase <= Shining; end if;
      elsif Count = 999999 then
        Phase <= Resting;
        Count <= 0;
      else
        Count <= Count + 1;
      end if;
    end if;
  end process;
end architecture;
