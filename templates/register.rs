{#- The flip-flop of a design with an asynchronous reset, or with a value at power-up. -#}

{%- let has_reset = circuit.reset_kind.is_async() -%}
{%- let has_two = r.has_two_values() -%}
// A flip-flop with {% if has_reset %}an asynchronous reset{% else %}a power-up value{% endif %}, which rust-hdl's DFF lacks.
#[derive(LogicBlock)]
struct Register<T: Synth> {
    clock: Signal<In, Clock>,
{%- if has_reset %}
    reset: Signal<In, Bit>,
{%- endif %}
    d: Signal<In, T>,
    q: Signal<Out, T>,
{%- if has_two %}
    power_up: Constant<T>,
{%- endif %}
    init: Constant<T>,
}

impl<T: Synth> Register<T> {
    fn new({% if has_two %}power_up: T, {% endif %}init: T) -> Self {
        Self {
            clock: Signal::default(),
{%- if has_reset %}
            reset: Signal::default(),
{%- endif %}
            d: Signal::default(),
{%- if has_two %}
            q: Signal::new_with_default(power_up),
            power_up: Constant::new(power_up),
{%- else %}
            q: Signal::new_with_default(init),
{%- endif %}
            init: Constant::new(init),
        }
    }
}

impl<T: Synth> Logic for Register<T> {
    fn update(&mut self) {
        {% if has_reset %}if self.reset.val() {
            self.q.next = self.init.val();
        } else {% endif %}if self.clock.pos_edge() {
            self.q.next = self.d.val();
        }
    }

    fn connect(&mut self) {
        self.q.connect();
    }

    fn hdl(&self) -> Verilog {
{%- if has_reset %}
        let clocked = "always @(posedge clock or posedge reset) if (reset) q <= init; else q <= d;";
{%- else %}
        let clocked = "always @(posedge clock) q <= d;";
{%- endif %}
        Verilog::Custom(format!("initial q = {% if has_two %}power_up{% else %}init{% endif %};\n{clocked}"))
    }
}
