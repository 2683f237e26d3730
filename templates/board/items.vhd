{%- for (title, items) in netlist.sections() %}

  -- {{ title }}
{%- for item in items %}
{%- match item %}
{%- when Item::Assign { target, value } %}
  {{ target }}	<= {{ value }};
{%- when Item::Instance { module, name, parameters, ports } %}
  {{ name }} : entity work.{{ module }}
{%- if !parameters.is_empty() %}
    generic map ({% for (name, value) in parameters %}{{ name }} => {{ value }}{% if !loop.last %}, {% endif %}{% endfor %})
{%- endif %}
{%- if ports.len() > 4 %}
    port map (
{%- for (port, value) in ports %}
      {{ port }}	=> {{ value }}{% if !loop.last %},{% endif %}
{%- endfor %}
    );
{%- else %}
    port map ({% for (port, value) in ports %}{{ port }} => {{ value }}{% if !loop.last %}, {% endif %}{% endfor %});
{%- endif %}
{%- when Item::Register { clock, reset, enable, target, value, zero } %}
  process ({{ clock }})
  begin
    if rising_edge({{ clock }}) then
      if {{ reset }} = '1' then
        {{ target }} <= {{ zero }};
      {% if let Some(enable) = enable %}elsif {{ enable }} = '1' then{% else %}else{% endif %}
        {{ target }} <= {{ value }};
      end if;
    end if;
  end process;
{%- when Item::Lookup { target, key, rows, zero } %}
  with {{ key }} select {{ target }} <=
{%- for (label, value, comment) in rows %}
    {{ value }} when {{ label }},	-- {{ comment }}
{%- endfor %}
    {{ zero }} when others;
{%- endmatch %}
{%- endfor %}
{%- endfor %}
