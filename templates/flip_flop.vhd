{#- The flip-flop of `--arch gates`, in VHDL. -#}

{%- macro load(indent) %}
{{ indent }}stored <= {% match flip_flops.kind %}
{%- when FlipFlop::D %}d
{%- when FlipFlop::T %}t xor stored
{%- when FlipFlop::Jk %}(j and not stored) or (not k and stored)
{%- when FlipFlop::Sr %}s or (not r and stored)
{%- endmatch %};
{%- endmacro -%}

{%- macro is_reset() %}{% if circuit.reset_kind.is_active_low() %}rst_n = '0'{% else %}rst = '1'{% endif %}{% endmacro -%}

library ieee;
use ieee.std_logic_1164.all;

-- {{ words::flip_flop(*flip_flops.kind) }}
entity {{ flip_flops.module }} is
  generic (
    INIT : std_logic := '0' -- the value {% if circuit.reset.is_some() %}after a reset{% else %}at power-up{% endif %}
  );
  port (
{%- for (port, _) in circuit.instances[0].inputs %}
    {{ port }}	: in  std_logic;{% if port == "en" %} -- 0: hold, whatever the other inputs say{% endif %}
{%- endfor %}
    q	: out std_logic
  );
end entity {{ flip_flops.module }};

architecture rtl of {{ flip_flops.module }} is
  signal stored : std_logic{% if circuit.reset.is_none() %} := INIT{% endif %};
begin
{%- if circuit.reset_kind.is_async() %}
  process (clk, rst{% if circuit.reset_kind.is_active_low() %}_n{% endif %})
  begin
    if {% call is_reset() %}{% endcall %} then
      stored <= INIT;
    elsif rising_edge(clk) then
{%- else %}
  process (clk)
  begin
    if rising_edge(clk) then
{%- endif %}
{%- if circuit.reset.is_some() && !circuit.reset_kind.is_async() %}
      if {% call is_reset() %}{% endcall %} then
        stored <= INIT;
      {% if flip_flops.enable.is_some() %}elsif en = '1' then{% else %}else{% endif %}
      {%- call load("        ") %}{% endcall %}
      end if;
{%- else if flip_flops.enable.is_some() %}
      if en = '1' then
      {%- call load("        ") %}{% endcall %}
      end if;
{%- else %}
      {%- call load("      ") %}{% endcall %}
{%- endif %}
    end if;
  end process;

  q <= stored;
end architecture rtl;
