{#- A component for rust-hdl. A tab marks a column that is lined up with its neighbours. -#}

{%- let consts = r.consts() -%}
{%- let clock = r.names.of(*circuit.clock) -%}
{% for line in circuit.header -%}
{% if line.is_empty() %}//{% else %}{{ self::comment(line) }}{% endif %}
{% endfor %}
use rust_hdl::prelude::*;
{%- for group in circuit.constant_groups() %}
{%- let first = group[0] %}
{%- if r.is_variant(first) %}

// {{ words::title(*first.kind) }}
#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
enum State {
{%- for state in group %}
    {{ r.names.item(state.name) }},	{{ self::comment(state.comment) }}
{%- endfor %}
}
{%- else if r.is_const(first) %}

// {{ words::title(*first.kind) }}
{%- for constant in group %}
const {{ r.path(constant) }}: {% if constant.width == 1 %}bool{% else %}usize{% endif %} = {{ self::digits(constant.value, *constant.width, *constant.radix) }};	{{ self::comment(constant.comment) }}
{%- endfor %}
{%- endif %}
{%- endfor %}

/// Simulate it, use it as a field of another block, or give it to `generate_verilog`.
{%- if r.has_other_case() %}
#[allow(non_snake_case)]
{%- endif %}
{%- let is_plain = consts.is_empty() && circuit.parameters.is_empty() && circuit.tables.is_empty() && circuit.instances.is_empty() && !r.has_own_register() %}
#[derive({% if is_plain %}Default, {% endif %}LogicBlock)]
pub struct {{ r.names.component }} {
{%- for (id, net) in circuit.ports() %}
    pub {{ net.name }}: Signal<{% if net.direction == Some(Direction::Input) %}In{% else %}Out{% endif %}, {% if id == circuit.clock %}Clock{% else %}{{ r.kind(*id) }}{% endif %}>,	{{ self::comment(net.comment) }}
{%- endfor %}
{% for stored in r.stored() %}
    {{ r.names.of(*stored.net) }}: {% if r.own_initial(stored).is_some() %}Register{% else %}DFF{% endif %}<{{ r.kind(*stored.net) }}>,	{{ self::comment(circuit.net(*stored.net).comment) }}
{%- endfor %}
{%- for (id, net) in circuit.internal_nets() %}
{%- if net.driver != Driver::Register %}
    {{ net.name }}: Signal<Local, {{ r.kind(*id) }}>,	{{ self::comment(net.comment) }}
{%- endif %}
{%- endfor %}
{%- for memory in r.memories %}
{%- for field in memory.fields %}
    {{ field }}: {% if memory.is_rom() %}ROM<{{ memory.word_kind() }}, {{ memory.address_width() }}>{% else %}{{ memory.block }}{% endif %},
{%- endfor %}
{%- endfor %}
{%- for instance in circuit.instances %}
    {{ instance.name }}: {{ component(instance) }},
{%- endfor %}
{%- if r.is_combinational() %}
    {{ circuit.sink }}: Signal<Local, Clock>,
{%- endif %}
{%- for parameter in circuit.parameters %}
{%- if loop.first %}
{% endif %}
    {{ parameter.name }}: Constant<Bits<{{ parameter.width }}>>,	{{ self::comment(parameter.comment) }}
{%- endfor %}
{%- if !consts.is_empty() %}

    // The Verilog that rust-hdl makes knows a constant only by a field of its name.
{%- for constant in &consts %}
    {{ r.path(constant) }}: Constant<{{ self::kind(*constant.width) }}>,
{%- endfor %}
{%- endif %}
}
{%- if !is_plain %}

impl Default for {{ r.names.component }} {
{%- let settable = circuit.module_parameters() %}
{%- if settable.is_empty() && !circuit.parameters.is_empty() %}
    #[allow(non_snake_case)]
{%- endif %}
    fn default() -> Self {
{%- if !settable.is_empty() %}
        Self::new({{ r.default_arguments() }})
    }
}

impl {{ r.names.component }} {
    /// The component with other values of its parameters.
    #[allow(non_snake_case)]
    pub fn new({% for parameter in settable %}{{ parameter.name }}: {{ self::integer(parameter) }}{% if !loop.last %}, {% endif %}{% endfor %}) -> Self {
{%- endif %}
{%- for parameter in circuit.local_parameters() %}
        let {{ parameter.name }}: {{ self::integer(parameter) }} = {{ r.local_value(parameter) }};
{%- endfor %}
{%- if !circuit.module_parameters().is_empty() %}
{%- if let Some(timer) = circuit.timer %}
{%- for duration in circuit.durations() %}
        assert!((1..=1 << {{ circuit.net(**timer.nets[0]).width - timer.extra_bits() }}).contains(&{{ duration.name }}), "{{ duration.name }} does not fit the timer");
{%- endfor %}
{%- endif %}
{%- endif %}
        Self {
{%- for (_, net) in circuit.all_nets() %}
{%- if net.direction.is_some() || net.driver != Driver::Register %}
            {{ net.name }}: Signal::default(),
{%- endif %}
{%- endfor %}
{%- for stored in r.stored() %}
            {{ r.names.of(*stored.net) }}: {{ r.flip_flop(stored)|indent(12) }},
{%- endfor %}
{%- for memory in r.memories %}
{%- for field in memory.fields %}
            {{ field }}: {% if memory.is_rom() %}{{ memory.words(memory.contents[0]) }}.into(){% else %}{{ memory.block }}::default(){% endif %},
{%- endfor %}
{%- endfor %}
{%- for instance in circuit.instances %}
            {{ instance.name }}: {{ constructor(instance) }},
{%- endfor %}
{%- if r.is_combinational() %}
            {{ circuit.sink }}: Signal::default(),
{%- endif %}
{%- for parameter in circuit.parameters %}
            {{ parameter.name }}: Constant::new({{ parameter.name }}.to_bits()),
{%- endfor %}
{%- for constant in &consts %}
            {{ r.path(constant) }}: Constant::new({{ r.path(constant) }}{% if constant.width > 1 %}.to_bits(){% endif %}),
{%- endfor %}
        }
    }
}
{%- endif %}

impl Logic for {{ r.names.component }} {
    #[hdl_gen]
    fn update(&mut self) {
{%- if r.is_combinational() %}
        // A block of Verilog runs only when something that it reads changes.
        self.{{ circuit.sink }}.next = self.{{ clock }}.val();
{%- else if !circuit.registers.is_empty() %}
        // Each flip-flop gets the clock, and keeps its value unless it is given another.
        dff_setup!(self, {{ clock }}, {{ r.flip_flops() }});
{%- endif %}
{%- for stored in r.stored() %}
{%- if let Some(reset) = circuit.reset_test() && circuit.reset_kind.is_async() && r.own_initial(stored).is_some() %}
        self.{{ r.names.of(*stored.net) }}.reset.next = {% if stored.initial.is_some() %}{{ r.value(reset, "") }}{% else %}false{% endif %};
{%- endif %}
{%- if circuit.net(*stored.net).direction.is_some() %}
        self.{{ circuit.net(*stored.net).name }}.next = self.{{ r.names.of(*stored.net) }}.q.val();
{%- endif %}
{%- endfor %}
{%- for instance in circuit.instances %}
{%- for (port, net) in instance.outputs %}
        self.{{ r.names.of(net.net().unwrap()) }}.next = self.{{ instance.name }}.{{ port }}.val();
{%- endfor %}
{%- endfor %}
{%- for (title, statements) in r.logic() %}

        // {{ title }}
        {{- r.statements(statements)|indent(8) }}
{%- endfor %}
{%- for instance in circuit.instances %}

        {{ self::comment(instance.comment) }}
{%- for (port, value) in instance.inputs %}
        self.{{ instance.name }}.{{ port }}.next = {{ r.assigned(value)|indent(8) }};
{%- endfor %}
{%- endfor %}
{%- for memory in r.memories %}
{% for (input, value) in r.memory_inputs(memory) %}
        {{ input }}.next = {{ value|indent(8) }};
{%- endfor %}
{%- endfor %}
{%- for register in circuit.registers %}

        // {{ register.comment }}
        {{- r.statements(&register.statements(r.synchronous_reset()))|indent(8) }}
{%- endfor %}
    }
}
{%- if r.has_own_register() %}

{% include "register.rs" %}
{%- endif %}
{%- for memory in r.memories %}
{%- if !memory.is_rom() %}

{% include "array.rs" %}
{%- endif %}
{%- if !memory.table.words.is_empty() %}
{% if memory.is_rom() %}
// {{ memory.table.comment }}
{%- endif %}
static {{ memory.contents[0] }}: {{ memory.definition(memory.table.words) }};
{%- endif %}
{%- endfor %}
{%- if let Place::Top(test) = place %}

// A short test. `fa2hdl --testbench FILE` writes the full one.
#[cfg(test)]
mod tests {
    {{ test|indent(4) }}
}
{%- endif %}
