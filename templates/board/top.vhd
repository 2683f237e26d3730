{#- The top level in VHDL. A tab marks a column that is lined up. -#}
{% for line in header -%}
-- {{ line }}
{% endfor %}
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity top is
  generic (
{%- for own in parameters %}
    {{ own.name }}	: {% if let Some(high) = own.high %}unsigned({{ high }} downto 0){% else %}positive{% endif %}	:= {{ own.value }}{% if !loop.last %};{% endif %}	{% if !own.comment.is_empty() %}-- {{ own.comment }}{% endif %}
{%- endfor %}
  );
  port (
{%- for net in netlist.ports() %}
    {{ net.name }}	: {% if net.is_input() %}in{% else if net.is_open_drain %}inout{% else %}out{% endif %}	{{ netlist.kind(net) }}{% if !loop.last %};{% endif %}
{%- endfor %}
  );
end entity top;

architecture rtl of top is
{%- for net in netlist.inner_nets() %}
  signal {{ net.name }}	: {{ netlist.kind(net) }};
{%- endfor %}
begin
{%- include "board/items.vhd" %}

end architecture rtl;
