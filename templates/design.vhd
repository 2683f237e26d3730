{#- A design in VHDL. A tab marks a column that is lined up with its neighbours. -#}

{%- macro attributes(pairs, of, class, declares) -%}
{%- for (name, value) in pairs.iter() %}
{%- if declares %}
  attribute {{ name }} : {% if value.is_empty() %}boolean{% else %}string{% endif %};
{%- endif %}
  attribute {{ name }} of {{ of }} : {{ class }} is {% if value.is_empty() %}true{% else %}"{{ value }}"{% endif %};
{%- endfor %}
{%- endmacro -%}

{% for line in circuit.header -%}
{% if line.is_empty() %}--{% else %}{{ self::comment(line) }}{% endif %}
{% endfor %}
{%- if let Some(flip_flops) = circuit.flip_flops %}
{% include "flip_flop.vhd" %}
{% endif %}
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity {{ circuit.module }} is
{%- let settable = circuit.module_parameters() %}
{%- if !settable.is_empty() %}
  generic (
{%- for parameter in settable %}
    {{ generic(parameter) }}{% if !loop.last %};{% endif %}	{{ self::comment(parameter.comment) }}
{%- endfor %}
  );
{%- endif %}
  port (
{%- for (_, net) in circuit.ports() %}
    {{ net.name }}	: {% if net.direction == Some(Direction::Input) %}in {% else if net.is_open_drain %}inout{% else %}out{% endif %}	{{ self::port_kind(net) }}{% if !loop.last %};{% endif %}	{{ self::comment(net.comment) }}
{%- endfor %}
  );
end entity {{ circuit.module }};

architecture {{ architecture }} of {{ circuit.module }} is
{%- if needs_log2() %}
{%- let [_, _, bits, _, a, _] = functions %}

  -- The bits that it takes to count so many things.
  function {{ v.log2 }}({{ a }} : natural) return natural is
  begin
    for {{ bits }} in 0 to 30 loop
      if {{ a }} <= 2 ** {{ bits }} then
        return {{ bits }};
      end if;
    end loop;
    return 31;
  end function;
{%- endif %}
{%- for parameter in circuit.local_parameters() %}
{%- if loop.first %}

  -- {{ words::LOCAL_PARAMETERS }}
{%- endif %}
  constant {{ generic(parameter) }};	{{ self::comment(parameter.comment) }}
{%- endfor %}
{%- for group in circuit.constant_groups() %}
{%- let first = group[0] %}

  -- {{ words::title(*first.kind) }}
{%- if let Some((name, enumeration)) = states && first.kind == ConstantKind::StateCode %}
{%- if is_enumerated %}
  type {{ name }} is (
{%- for state in enumeration.states %}
    {{ state.name }}{% if !loop.last %},{% endif %}	{{ self::comment(state.comment) }}
{%- endfor %}
  );
{%- else %}
  subtype {{ name }} is {{ self::kind(*first.width) }};
{%- for state in enumeration.states %}
  constant {{ state.name }}	: {{ name }} := {{ self::number(state.value, *state.width, *state.radix) }};	{{ self::comment(state.comment) }}
{%- endfor %}
{%- endif %}
{%- else %}
{%- for constant in group %}
{%- if constant.kind == ConstantKind::StateBit %}
  constant {{ constant.name }}	: natural := {{ constant.value }};	{{ self::comment(constant.comment) }}
{%- else %}
  constant {{ constant.name }}	: {{ self::kind(*constant.width) }} := {{ self::number(constant.value, *constant.width, *constant.radix) }};	{{ self::comment(constant.comment) }}
{%- endif %}
{%- endfor %}
{%- endif %}
{%- endfor %}
{%- if let Some(timer) = circuit.timer %}
{%- let [bits_for, cycles, bits, max, a, b] = functions %}
{%- let is_integer = *circuit.durations()[0].width == INTEGER_WIDTH %}

  -- {{ words::timer_width(timer) }}
  function {{ bits_for }}({{ cycles }} : {% if is_integer %}positive{% else %}unsigned{% endif %}) return positive is
  begin
    for {{ bits }} in 1 to {% if is_integer %}30{% else %}62{% endif %} loop
      if {% if is_integer %}{{ cycles }} <= 2 ** {{ bits }}{% else %}shift_right({{ cycles }} - 1, {{ bits }}) = 0{% endif %} then
        return {{ bits }};
      end if;
    end loop;
    return {% if is_integer %}31{% else %}63{% endif %};
  end function;
{%- if circuit.durations().len() > 1 %}

  function {{ max }}({{ a }}, {{ b }} : {% if is_integer %}positive) return positive{% else %}unsigned) return unsigned{% endif %} is
  begin
    if {{ a }} > {{ b }} then
      return {{ a }};
    end if;
    return {{ b }};
  end function;
{%- endif %}

  constant {{ timer.width_name }} : positive := {{ bits_for }}({{ longest_duration() }}){% if timer.extra_bits() > 0 %} + 1{% endif %};
{%- endif %}
{%- if v.needs_to_logic.get() %}

  function {{ v.to_logic }}(holds : boolean) return std_logic is
  begin
    if holds then
      return '1';
    end if;
    return '0';
  end function;
{%- endif %}
{% for (id, net) in circuit.internal_nets() %}
  signal {{ signal(id) }};	{{ self::comment(net.comment) }}
{%- endfor %}
{%- for id in v.stand_ins.keys() %}
  signal {{ signal(id) }};	-- drives the port {{ circuit.net(**id).name }}
{%- endfor %}
{%- for (_, net) in circuit.internal_nets() %}
{%- if !net.attributes.is_empty() %}
{%- let is_first = circuit.introduces_attributes(net) %}
{%- if is_first %}

  -- {% if net.driver == Driver::Register %}Keep this encoding in synthesis.{% else %}Keep these signals in synthesis.{% endif %}
{%- endif %}
  {%- call attributes(&net.attributes, &net.name, "signal", is_first) %}{% endcall %}
{%- endif %}
{%- endfor %}
{%- for (table, table_type) in circuit.tables.iter().zip(table_types.iter()) %}
{%- let class = table_class(table) %}

  -- {{ table.comment }}
  type {{ table_type }} is {{ array_kind(table) }};
{%- if table.words.is_empty() %}
  {{ class }} {{ table.name }} : {{ table_type }};
{%- else if let Some(word) = Table::uniform(table.words) %}
  {{ class }} {{ table.name }} : {{ table_type }} := (others => {{ self::number(word, *table.width, Radix::Hex) }});
{%- else %}
  {{ class }} {{ table.name }} : {{ table_type }} := (
{%- for word in table.words %}
    {{ loop.index0 }}	=> {{ self::number(word, *table.width, Radix::Hex) }}{% if !loop.last %},{% endif %}
{%- endfor %}
  );
{%- endif %}
  {%- call attributes(&table.attributes, &table.name, class, true) %}{% endcall %}
{%- endfor %}

begin
{{- logic }}

end architecture {{ architecture }};
