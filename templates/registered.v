{#- A design between flip-flops, for timing alone. It has two pins, however many ports the design has. -#}
module \{{ name }} (input wire clk, input wire serial);
  reg [{{ input_bits }}:0] inputs;
  wire [{{ output_bits }}:0] results;
  (* keep *) reg [{{ output_bits }}:0] outputs;

  always @(posedge clk) begin
    inputs <= {inputs, serial};
    outputs <= results;
  end

  \{{ module }} inner (
{%- for (port, bus, low) in ports %}
    .\{{ port.name }} ({{ bus }}[{{ low }} +: {{ port.width }}]),
{%- endfor %}
    .\{{ clock }} (clk)
  );
endmodule
