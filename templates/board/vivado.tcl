# Makes top.bit. Run it as: {{ command }}
cd [file dirname [file normalize [info script]]]
{% for file in files %}
{% match own_hdl::lang_of(file) %}{% when Lang::Vhdl %}read_vhdl{% when Lang::SystemVerilog %}read_verilog -sv{% else %}read_verilog{% endmatch %} {{ file }}
{%- endfor %}
read_xdc top.xdc

synth_design -top top -part {{ board.chip.part }}
opt_design
place_design
route_design
report_utilization -file utilization.rpt
report_timing_summary -file timing.rpt

foreach kind {-setup -hold} {
  set slack [get_property SLACK [get_timing_paths $kind -max_paths 1]]
  if {$slack ne "" && $slack < 0} {
    error "timing is not met, by $slack ns; see timing.rpt"
  }
}

write_bitstream -force top.bit
