{#- Statements for `#[hdl_gen]`, each on a new line. -#}

{%- for statement in statements %}
{%- match statement %}
{%- when Statement::Assign(assignment) %}
{{ r.assignment(assignment) }};
{%- when Statement::If(branches) %}
{%- for branch in branches %}
{% if !loop.first %}} else {% endif %}{% if let Some(test) = branch.tests.first() %}if {{ r.value(test, "\n    ") }} {% endif %}{ {{ self::comment(branch.comment) }}
{{- r.statements(branch.body)|indent(4) }}
{%- endfor %}
}
{%- when Statement::Case(selector, branches) %}
{%- if let Some(scrutinee) = r.scrutinee(selector, branches) %}
match {{ scrutinee }} {
{%- for branch in branches %}
{%- if branch.body.is_empty() %}
    {{ r.pattern(branch) }} => {} {{ self::comment(branch.comment) }}
{%- else if let Some(Statement::Assign(assignment)) = branch.body.first() && branch.is_short() %}
    {{ r.pattern(branch) }} => {{ r.assignment(assignment)|indent(4) }}, {{ self::comment(branch.comment) }}
{%- else %}
    {{ r.pattern(branch) }} => { {{ self::comment(branch.comment) }}
    {{- r.statements(branch.body)|indent(8) }}
    }
{%- endif %}
{%- endfor %}
}
{%- else %}
{{- r.statements(&r.chain(selector, branches)) }}
{%- endif %}
{%- endmatch %}
{%- endfor -%}
