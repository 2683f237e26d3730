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
{%- for instance in circuit.instances %}
{%- if !instance.comment.is_empty() %}

  {{ self::comment(instance.comment) }}
{%- endif %}
  {{ instance.name }} : entity work.{{ instance.module }}
{%- if !instance.parameters.is_empty() %}
    generic map (
  {%- for own in instance.parameters %}{{ own.name }} => {{ v.argument(own) }}{% if !loop.last %}, {% endif %}{% endfor %})
{%- endif %}
    port map (
{%- if instance.is_brief %}
  {%- for (port, value) in instance.ports() %}{{ port }} => {{ v.value(value, "") }}{% if !loop.last %}, {% endif %}{% endfor %});
{%- else %}
{%- for (port, value) in instance.ports() %}
      {{ v.association(instance, port, value) }}{% if !loop.last %},{% endif %}
{%- endfor %}
    );
{%- endif %}
{%- endfor %}
{%- for logic in circuit.logic %}

  -- {{ logic.title() }}
{%- match logic %}
{%- when Logic::Equations(_, equations) %}
{%- for equation in equations %}
  {{ v.value(equation.target, "") }}	<= {{ v.right_side(equation) }};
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
