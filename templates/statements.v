{#- Statements in Verilog, each on a new line. A tab marks a column that is lined up. -#}

{%- macro short(branch) -%}
{% if let Some(Statement::Assign(assignment)) = branch.body.first() %}{{ v.assignment(assignment, " ", operator, "") }}{% endif %};	{{ self::comment(branch.comment) }}
{%- endmacro -%}

{%- for statement in statements %}
{%- match statement %}
{%- when Statement::Assign(assignment) %}
{{ v.assignment(assignment, "\t", operator, "\n    ") }};
{%- when Statement::If(branches) %}
{%- if v.are_short(branches) %}
{%- for branch in branches %}
{{ v.opening(*loop.first, branch) }}	{% call short(branch) %}{% endcall %}
{%- endfor %}
{%- else %}
{%- for branch in branches %}
{% if !loop.first %}end {% endif %}{{ v.opening(*loop.first, branch) }} begin {{ self::comment(branch.comment) }}
{{- v.statements(branch.body, operator, 2) }}
{%- endfor %}
end
{%- endif %}
{%- when Statement::Case(selector, branches) %}
case ({{ v.expr(selector) }})
{%- for branch in branches %}
{%- if branch.is_short() %}
  {{ v.labels(branch)|indent(2) }}:	{% call short(branch) %}{% endcall %}
{%- else if let Some(choice) = Choice::of_arm(branch, branches.len()) %}
  {{ v.labels(branch)|indent(2) }}: {{ v.expr(choice.target) }} {{ operator }} {{ self::comment(branch.comment) }}
  {%- for (own, value) in choice.values %}
    {% if let Some(test) = own.tests.first() %}({{ v.filled(test, "\n     ") }})	? {{ v.expr(value) }}	:{% else %}	  {{ v.expr(value) }};	{% endif %}	{{ self::comment(own.comment) }}
  {%- endfor %}
{%- else %}
  {{ v.labels(branch)|indent(2) }}: begin {{ self::comment(branch.comment) }}
  {{- v.statements(branch.body, operator, 4) }}
  end
{%- endif %}
{%- endfor %}
endcase
{%- endmatch %}
{%- endfor -%}
