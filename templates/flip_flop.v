{#- The flip-flop of `--arch gates`, in Verilog-2001 or SystemVerilog. -#}
{%- let is_low = circuit.reset_kind.is_active_low() -%}
// {{ words::flip_flop(*flip_flops.kind) }}
// verilator lint_off DECLFILENAME
module {{ flip_flops.module }} #(
  parameter {% if is_system %}logic{% else %}[0:0]{% endif %} INIT = 1'b0 // the value {% if circuit.reset.is_some() %}after a reset{% else %}at power-up{% endif %}
) (
{%- for (port, _) in circuit.instances[0].inputs %}
  input	{% if is_system %}logic{% else %}wire{% endif %}	{{ port }},{% if port == "en" %} // 0: hold, whatever the other inputs say{% endif %}
{%- endfor %}
  output	{% if is_system %}logic{% else %}reg{% endif %}	q
);
// verilator lint_on DECLFILENAME
{% if circuit.reset.is_none() %}
  initial q = INIT;
{%- endif %}
  always{% if is_system && circuit.reset.is_some() %}_ff{% endif %} @(posedge clk{% if circuit.reset_kind.is_async() %} or {% if is_low %}negedge rst_n{% else %}posedge rst{% endif %}{% endif %}) begin
{%- if circuit.reset.is_some() %}
    if ({% if is_low %}!rst_n{% else %}rst{% endif %})	q <= INIT;
    else{% if flip_flops.enable.is_some() %} if (en){% endif %}	{# -#}
{%- else %}
    {% if flip_flops.enable.is_some() %}if (en) {% endif %}
{%- endif -%}
q <= {% match flip_flops.kind %}
{%- when FlipFlop::D %}d
{%- when FlipFlop::T %}t ^ q
{%- when FlipFlop::Jk %}(j && !q) || (!k && q)
{%- when FlipFlop::Sr %}s || (!r && q)
{%- endmatch %};
  end

endmodule
