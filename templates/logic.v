{#- The instances, the equations and the processes of a module. A tab marks a column that is lined up. -#}
{%- for instance in circuit.instances %}
{%- if !instance.comment.is_empty() %}

  {{ self::comment(instance.comment) }}
{%- endif %}
  {{ instance.module }} {% if !instance.parameters.is_empty() %}#(
  {%- for own in instance.parameters %}.{{ own.name }}({{ argument(own) }}){% if !loop.last %}, {% endif %}{% endfor %}) {% endif %}{{ instance.name }}
{%- if breaks_before_ports(instance) %}
   {% endif %} (
{%- if instance.is_brief %}
  {%- for (port, value) in instance.ports() %}.{{ port }}({{ v.connection(value) }}){% if !loop.last %}, {% endif %}{% endfor %});
{%- else %}
{%- for (port, value) in instance.ports() %}
    .{{ port }}	({{ v.connection(value) }}){% if !loop.last %},{% endif %}
{%- endfor %}
  );
{%- endif %}
{%- endfor %}
{%- for logic in circuit.logic %}
{%- match logic %}
{%- when Logic::Equations(title, equations) %}

  // {{ title }}
{%- for equation in equations %}
  assign {{ v.expr(equation.target) }}	= {{ v.right_side(equation) }};
{%- endfor %}
{%- when Logic::Process(title, statements) %}
{%- if chain.is_empty() %}

  // {{ title }}
  {% if is_system %}always_comb{% else %}always @(*){% endif %} begin
  {{- v.statements(statements, "=", 4) }}
  end
{%- else if begins_chain(logic) %}

  always_comb begin
{%- for (process, statements) in chain %}
{%- if !loop.first %}
{% endif %}
    // {{ process.title() }}
  {{- v.statements(statements, "=", 4) }}
{%- endfor %}
  end
{%- endif %}
{%- endmatch %}
{%- endfor %}
