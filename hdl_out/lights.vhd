-- Entity lights: a Moore machine with 4 states, in Gray code.
--
-- A main road stays green until a car waits on the side road.
--
-- Timing
-- - The machine takes a step at each rising edge of clk.
-- - main_ryg and side_ryg depend on the state alone.
-- - Where no transition applies, the state stays as it is.
--
-- Made by: fa2hdl traffic_light.json --encoding gray --reset async-low -o lights.vhd

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity lights is
  port (
    clk      : in  std_logic;
    rst_n    : in  std_logic;                    -- asynchronous reset, active low
    car      : in  std_logic;
    timer    : in  std_logic;
    main_ryg : out std_logic_vector(2 downto 0);
    side_ryg : out std_logic_vector(2 downto 0)
  );
end entity lights;

architecture rtl of lights is

  -- The states.
  subtype state_t is std_logic_vector(1 downto 0);
  constant MainGreen  : state_t := "00"; -- start
  constant MainYellow : state_t := "01";
  constant SideGreen  : state_t := "11";
  constant SideYellow : state_t := "10";

  signal state_q : state_t; -- the present state
  signal state_d : state_t; -- the next state

  -- Keep this encoding in synthesis.
  attribute fsm_encoding : string;
  attribute fsm_encoding of state_q : signal is "none";

begin

  -- The state register.
  process (clk, rst_n)
  begin
    if rst_n = '0' then
      state_q <= MainGreen;
    elsif rising_edge(clk) then
      state_q <= state_d;
    end if;
  end process;

  -- The next state.
  process (state_q, car, timer)
  begin
    state_d <= state_q;
    case state_q is
      when MainGreen =>
        if car = '1' and timer = '1' then
          state_d <= MainYellow;
        end if;
      when MainYellow =>
        if timer = '1' then
          state_d <= SideGreen;
        end if;
      when SideGreen =>
        if car = '0' or timer = '1' then
          state_d <= SideYellow;
        end if;
      when SideYellow =>
        if timer = '1' then
          state_d <= MainGreen;
        end if;
      when others => null;
    end case;
  end process;

  -- Outputs that depend on the state alone.
  process (state_q)
  begin
    main_ryg <= "000";
    side_ryg <= "000";
    case state_q is
      when MainGreen =>
        main_ryg <= "001";
        side_ryg <= "100";
      when MainYellow =>
        main_ryg <= "010";
        side_ryg <= "100";
      when SideGreen =>
        main_ryg <= "100";
        side_ryg <= "001";
      when SideYellow =>
        main_ryg <= "100";
        side_ryg <= "010";
      when others => null;
    end case;
  end process;

end architecture rtl;
