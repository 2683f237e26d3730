{%- for (title, items) in netlist.sections() %}

  // {{ title }}
{%- for item in items %}
{%- match item %}
{%- when Item::Assign { target, value } %}
  assign {{ target }}	= {{ value }};
{%- when Item::Instance { module, name, parameters, ports } %}
  {{ module }} {% if !parameters.is_empty() %}#({% for (name, value) in parameters %}.{{ name }}({{ value }}){% if !loop.last %}, {% endif %}{% endfor %}) {% endif %}{{ name }}
{%- if ports.len() > 4 %} (
{%- for (port, value) in ports %}
    .{{ port }}	({{ value }}){% if !loop.last %},{% endif %}
{%- endfor %}
  );
{%- else %}
    ({% for (port, value) in ports %}.{{ port }}({{ value }}){% if !loop.last %}, {% endif %}{% endfor %});
{%- endif %}
{%- when Item::Register { clock, reset, enable, target, value, zero } %}
  always @(posedge {{ clock }}) begin
    if ({{ reset }})	{{ target }} <= {{ zero }};
    else{% if let Some(enable) = enable %} if ({{ enable }}){% endif %}	{{ target }} <= {{ value }};
  end
{%- when Item::Lookup { target, key, rows, zero } %}
  assign {{ target }} =
{%- for (label, value, comment) in rows %}
    {{ key }} == {{ label }} ? {{ value }} :	// {{ comment }}
{%- endfor %}
    {{ zero }};
{%- endmatch %}
{%- endfor %}
{%- endfor %}
