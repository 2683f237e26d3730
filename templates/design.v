{#- A design in Verilog-2001 or SystemVerilog. A tab marks a column that is lined up with its neighbours. -#}

{%- macro attributes(pairs) -%}
(* {% for (name, value) in pairs.iter() %}{{ name }}{% if !value.is_empty() %} = "{{ value }}"{% endif %}{% if !loop.last %}, {% endif %}{% endfor %} *)
{%- endmacro -%}

{%- macro clocked(has_initial, is_reset) -%}
always{% if is_system && !has_initial %}_ff{% endif %} @(posedge {{ circuit.net(*circuit.clock).name }}
{%- if let Some(reset) = circuit.reset && circuit.reset_kind.is_async() && is_reset %} or {% if circuit.reset_kind.is_active_low() %}negedge{% else %}posedge{% endif %} {{ circuit.net(**reset).name }}{% endif %}) begin
{%- endmacro -%}

{% for line in circuit.header -%}
{% if line.is_empty() %}//{% else %}{{ self::comment(line) }}{% endif %}
{% endfor %}
{% if is_misnamed -%}
// verilator lint_off DECLFILENAME
{% endif -%}
{% let is_narrow = orders_narrow_constant() -%}
{% if is_narrow || compares_with_zero() -%}
// With these values of the parameters, a comparison may always have the same result.
// verilator lint_off UNSIGNED
{% if is_narrow -%}
// verilator lint_off CMPCONST
{% endif -%}
{% endif -%}
{% if reads_async_reset() -%}
// What the reset leaves alone is not loaded during it, so a clocked block reads it too.
// verilator lint_off SYNCASYNCNET
{% endif -%}
{% if circuit.has_feedback -%}
// Some instances answer each other within a cycle, though no signal depends on itself.
// verilator lint_off UNOPTFLAT
{% endif -%}
{% let settable = circuit.module_parameters() -%}
module {{ circuit.module }} {% if !settable.is_empty() %}#(
{%- for own in settable %}
  parameter	{{ parameter(own) }}{% if !loop.last %},{% endif %}	{{ self::comment(own.comment) }}
{%- endfor %}
) {% endif %}(
{%- for (id, net) in circuit.ports() %}
{%- if self::is_cpp_word(net.name) %}
  // verilator lint_off SYMRSVDWORD
{%- endif %}
  {% if net.direction == Some(Direction::Input) %}input{% else if net.is_open_drain %}inout{% else %}output{% endif %}	{{ declaration(id) }}{% if !loop.last %},{% endif %}	{{ self::comment(net.comment) }}
{%- if self::is_cpp_word(net.name) %}
  // verilator lint_on SYMRSVDWORD
{%- endif %}
{%- endfor %}
);
{%- if is_misnamed %}
// verilator lint_on DECLFILENAME
{%- endif %}
{%- for own in circuit.local_parameters() %}
{%- if loop.first %}

  // {{ words::LOCAL_PARAMETERS }}
{%- endif %}
  localparam	{{ parameter(own) }};	{{ self::comment(own.comment) }}
{%- endfor %}
{%- for group in circuit.constant_groups() %}
{%- let first = group[0] %}

  // {{ words::title(*first.kind) }}
{%- if let Some((name, enumeration)) = states && first.kind == ConstantKind::StateCode %}
  typedef enum logic [{{ first.width - 1 }}:0] {
{%- for state in enumeration.states %}
    {{ state.name }}	= {{ self::number(state.value, *state.width, *state.radix) }}{% if !loop.last %},{% endif %}	{{ self::comment(state.comment) }}
{%- endfor %}
  } {{ name }};
{%- else %}
{%- for constant in group %}
{%- if constant.kind == ConstantKind::StateBit %}
  localparam {% if is_system %}int {% endif %}{{ constant.name }}	= {{ constant.value }};	{{ self::comment(constant.comment) }}
{%- else %}
  localparam {% if is_system %}logic {% endif %}[{{ constant.width - 1 }}:0] {{ constant.name }}	= {{ self::number(constant.value, *constant.width, *constant.radix) }};	{{ self::comment(constant.comment) }}
{%- endif %}
{%- endfor %}
{%- endif %}
{%- endfor %}
{%- if let Some(timer) = circuit.timer %}
{%- let durations = circuit.durations() %}

  // {{ words::timer_width(timer) }}
{%- if durations.len() == 1 && timer.extra_bits() > 0 %}
  localparam {% if is_system %}int {% endif %}{{ timer.width_name }} = {{ durations[0].name }} > 1 ? $clog2({{ durations[0].name }}) + 1 : 2;
{%- else if durations.len() == 1 %}
  localparam {% if is_system %}int {% endif %}{{ timer.width_name }} = {{ durations[0].name }} > 1 ? $clog2({{ durations[0].name }}) : 1;
{%- else %}
{%- let names = max_function() %}
{%- let range = self::range(**durations[0].width) %}
  function {% if is_system %}automatic {% endif %}{{ range }} {{ names[0] }}(input {{ range }} {{ names[1] }}, input {{ range }} {{ names[2] }});
    {{ names[0] }} = {{ names[1] }} > {{ names[2] }} ? {{ names[1] }} : {{ names[2] }};
  endfunction
  localparam {% if is_system %}int {% endif %}{{ timer.width_name }} = $clog2({{ longest_duration(names[0]) }}){% if timer.extra_bits() > 0 %} + 1{% endif %};
{%- endif %}
{%- endif %}
{% for (id, net) in circuit.internal_nets() %}
{%- if !net.attributes.is_empty() %}
  {% call attributes(&net.attributes) %}{% endcall %}{% if circuit.introduces_attributes(net) %} // asks synthesis to keep this as it is{% endif %}
{%- endif %}
  {{ declaration(id) }};	{{ self::comment(net.comment) }}
{%- endfor %}
{%- for table in circuit.tables %}

  // {{ table.comment }}
{%- if !table.attributes.is_empty() %}
  {% call attributes(&table.attributes) %}{% endcall %}
{%- endif %}
  {% if is_system %}logic{% else %}reg{% endif %} {{ table_declaration(table) }};
{%- if let Some(counter) = v.counter(table, false) %}
  integer {{ counter }};
{%- endif %}
{%- if let Some(counter) = v.counter(table, true) && (circuit.reset.is_some() || table.recovery.is_some()) %}
  integer {{ counter }};
{%- endif %}
{%- endfor %}
{%- for register in circuit.registers %}
{%- let resets = register.resets() %}

  // {{ register.comment }}
{#- No `initial` block may write what an `always_ff` does, and Verilator warns of a value in the declaration. #}
{%- let power_ups = circuit.power_ups(register) %}
{%- let has_initial = !power_ups.is_empty() %}
{%- if has_initial %}
  initial begin
  {{- v.statements(power_ups, "=", 4) }}
  end
{%- endif %}
  {% call clocked(has_initial, !resets.is_empty()) %}{% endcall %}
  {{- v.statements(&register.statements(circuit.reset_test()), "<=", 4) }}
  end
{%- endfor %}
{%- for (id, array) in circuit.arrays() %}

  // The writing of {{ array.name }}.
  {% call clocked(!array.words.is_empty(), !array.reset_words.is_empty()) %}{% endcall %}
  {{- v.statements(&circuit.array_statements(*id, circuit.reset_test()), "<=", 4) }}
  end
{%- endfor %}
{%- include "logic.v" %}
{%- if !circuit.unread.is_empty() %}

  // Nothing depends on these; the name tells lint tools that this is meant.
  wire {{ circuit.sink }} = &{1'b0, {{ v.unread() }}};
{%- endif %}
{%- for table in circuit.tables %}
{%- if !table.words.is_empty() %}

  // The contents of {{ table.name }}{% if !table.writes.is_empty() %} at power-up{% endif %}.
{%- if let Some(counter) = v.counter(table, false) %}
  initial {{ v.for_each_word(table, counter) }} {{ table.name }}[{{ counter }}] = {{ self::number(table.words[0], *table.width, Radix::Hex) }};
{%- else %}
{%- for word in table.words %}
  initial {{ table.name }}[{{ loop.index0 }}]	= {{ self::number(word, *table.width, Radix::Hex) }};
{%- endfor %}
{%- endif %}
{%- endif %}
{%- endfor %}

endmodule
{%- if let Some(flip_flops) = circuit.flip_flops %}

{% include "flip_flop.v" %}
{%- endif %}
