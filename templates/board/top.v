{#- The top level in Verilog or SystemVerilog. A tab marks a column that is lined up. -#}
{% for line in header -%}
// {{ line }}
{% endfor %}
module top #(
{%- for own in parameters %}
  parameter	{% if let Some(high) = own.high %}[{{ high }}:0]{% endif %}	{{ own.name }}	= {{ own.value }}{% if !loop.last %},{% endif %}	{% if !own.comment.is_empty() %}// {{ own.comment }}{% endif %}
{%- endfor %}
) (
{%- for net in netlist.ports() %}
  {% if net.is_input() %}input{% else if net.is_open_drain %}inout{% else %}output{% endif %}	{{ netlist.kind(net) }}	{{ net.name }}{% if !loop.last %},{% endif %}
{%- endfor %}
);
{% for net in netlist.inner_nets() %}
  {{ netlist.kind(net) }}	{{ net.name }};
{%- endfor %}
{%- include "board/items.v" %}
{%- if !netlist.unread().is_empty() %}

  // Nothing depends on these; the name tells lint tools that this is meant.
  wire {{ netlist.sink }} = &{1'b0, {{ netlist.unread().join(", ") }}};
{%- endif %}

endmodule
