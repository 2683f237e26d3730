library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
entity shift_out is port (clk, rst, go, tick : in std_logic; d : in std_logic_vector(7 downto 0); line : out std_logic); end;
architecture a of shift_out is
  type phase is (Idle, Send);
  signal now : phase; signal at : unsigned(2 downto 0); signal word : std_logic_vector(7 downto 0);
begin
  process (clk) begin if rising_edge(clk) then
    if rst = '1' then now <= Idle; at <= (others => '0'); word <= (others => '1');
    elsif now = Idle then if go = '1' then now <= Send; word <= d; end if;
    elsif tick = '1' then at <= at + 1; if at = 7 then now <= Idle; end if;
    end if;
  end if; end process;
  line <= word(to_integer(at)) when now = Send else '1';
end;
