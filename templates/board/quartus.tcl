# Makes top.sof, and {{ loaded }} for openFPGALoader. Run it as: {{ command }}
cd [file dirname [file normalize [info script]]]

load_package flow
project_open top
execute_flow -compile

set summary [open top.sta.summary]
set timing [read $summary]
close $summary
if {[regexp {Slack\s*:\s*(-[0-9.]+)} $timing -> slack]} {
  file delete top.sof
  error "timing is not met, by $slack ns; see top.sta.rpt"
}

execute_module -tool cpf -args {% raw %}{{% endraw %}
{%- if loaded.ends_with("svf") %}-c -q 12.0MHz -g 3.3 -n p{% else %}--option=bitstream_compression=off -c{% endif %} top.sof {{ loaded }}}
project_close
