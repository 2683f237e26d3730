{#- Statements in VHDL, each on a new line. A tab marks a column that is lined up. -#}

{%- macro body(branch, depth) -%}
{% if branch.body.is_empty() %}{{ "\nnull;"|indent(depth) }}{% else %}{{ v.statements(branch.body)|indent(depth) }}{% endif %}
{%- endmacro -%}

{%- for statement in statements %}
{%- match statement %}
{%- when Statement::Assign(assignment) %}
{{ v.assignment(assignment, "\t", "\n    ") }};
{%- when Statement::If(branches) %}
{%- for branch in branches %}
{% if let Some(test) = branch.tests.first() %}{% if !loop.first %}els{% endif %}if {{ v.condition(test, "\n    ") }} then{% else %}else{% endif %} {{ self::comment(branch.comment) }}
{%- call body(branch, 2) %}{% endcall %}
{%- endfor %}
end if;
{%- when Statement::Case(selector, branches) %}
case {{ v.value(selector, "") }} is
{%- for branch in branches %}
{%- if branch.is_short() %}
  when {{ v.choices(branch) }}	=> {% if let Some(Statement::Assign(assignment)) = branch.body.first() %}{{ v.assignment(assignment, " ", "") }}{% else %}null{% endif %};	{{ self::comment(branch.comment) }}
{%- else %}
  when {{ v.choices(branch) }} => {{ self::comment(branch.comment) }}
  {%- call body(branch, 4) %}{% endcall %}
{%- endif %}
{%- endfor %}
end case;
{%- endmatch %}
{%- endfor -%}
