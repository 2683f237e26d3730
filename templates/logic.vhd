{#- The processes and equations of an architecture. A tab marks a column that is lined up. -#}

{%- macro clocked(resets, at_edge, with_reset) -%}
{%- let clock = v.name(*circuit.clock) %}
{%- if let Some(reset) = circuit.reset && let Some(test) = circuit.reset_test() && circuit.reset_kind.is_async() && !resets.is_empty() %}
  process ({{ clock }}, {{ v.name(**reset) }})
  begin
    if {{ v.condition(test, "") }} then
    {{- v.statements(resets)|indent(6) }}
    elsif rising_edge({{ clock }}) then
    {{- v.statements(at_edge)|indent(6) }}
{%- else %}
  process ({{ clock }})
  begin
    if rising_edge({{ clock }}) then
    {{- v.statements(with_reset)|indent(6) }}
{%- endif %}
    end if;
  end process;
{%- endmacro -%}

{%- for register in circuit.registers %}

  -- {{ register.comment }}
{%- call clocked(&register.resets(), &register.statements(None), &register.statements(circuit.reset_test())) %}{% endcall %}
{%- endfor %}
{%- for (id, array) in circuit.arrays() %}

  -- The writing of {{ array.name }}.
{%- call clocked(&circuit.array_resets(*id), &circuit.array_statements(*id, None), &circuit.array_statements(*id, circuit.reset_test())) %}{% endcall %}
{%- endfor %}
{%- if let Some(flip_flops) = circuit.flip_flops %}

  {{ self::comment(flip_flops.comment) }}
{%- for instance in flip_flops.instances %}
  {{ instance.name }} : entity work.{{ flip_flops.module }}
    generic map (INIT => '{{ u8::from(*instance.initial) }}')
    port map (
  {%- for (port, value) in flip_flops.inputs(circuit, instance) %}{{ port }} => {{ v.value(&value, "") }}, {% endfor %}q => {{ v.value(instance.output, "") }});
{%- endfor %}
{%- endif %}
{%- for logic in circuit.logic %}

  -- {{ logic.title() }}
{%- match logic %}
{%- when Logic::Equations(_, equations) %}
{%- for equation in equations %}
  {{ v.value(equation.target, "") }}	<= {{ v.equation(equation.value) }};
{%- endfor %}
{%- when Logic::Process(_, statements) %}
  process ({{ v.sensitivity(statements) }})
  begin
  {{- v.statements(statements)|indent(4) }}
  end process;
{%- endmatch %}
{%- endfor %}
{%- if !v.stand_ins.is_empty() %}
{% for (id, name) in v.stand_ins.iter() %}
  {{ circuit.net(**id).name }}	<= {{ name }};
{%- endfor %}
{%- endif -%}
