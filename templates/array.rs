{#- The block of one array. -#}

{%- let array = memory.table -%}
{%- let [reset, clear] = r.clears(array) -%}
{%- let [power_up, after_reset] = memory.contents -%}
{%- let word = memory.word_kind() -%}
{%- let address = memory.address_width() -%}
// {{ array.comment }}
#[derive(LogicBlock)]
struct {{ memory.block }} {
    clock: Signal<In, Clock>,
{%- if reset.is_some() %}
    reset: Signal<In, Bit>, // gives it its contents at once
{%- endif %}
{%- if clear.is_some() %}
    clear: Signal<In, Bit>, // gives it its contents at the clock edge
{%- endif %}
{%- for port in 0..memory.reads() %}
    read_address_{{ port }}: Signal<In, Bits<{{ address }}>>,
    read_data_{{ port }}: Signal<Out, {{ word }}>,
{%- endfor %}
{%- for port in 0..array.writes.len() %}
    write_{{ port }}: Signal<In, Bit>,
    write_address_{{ port }}: Signal<In, Bits<{{ address }}>>,
    write_data_{{ port }}: Signal<In, {{ word }}>,
{%- endfor %}
    _words: Vec<{{ word }}>,
}

impl Default for {{ memory.block }} {
    fn default() -> Self {
        Self {
            clock: Signal::default(),
{%- if reset.is_some() %}
            reset: Signal::default(),
{%- endif %}
{%- if clear.is_some() %}
            clear: Signal::default(),
{%- endif %}
{%- for port in 0..memory.reads() %}
            read_address_{{ port }}: Signal::default(),
            read_data_{{ port }}: Signal::default(),
{%- endfor %}
{%- for port in 0..array.writes.len() %}
            write_{{ port }}: Signal::default(),
            write_address_{{ port }}: Signal::default(),
            write_data_{{ port }}: Signal::default(),
{%- endfor %}
{%- if array.words.is_empty() %}
            _words: vec![Default::default(); {{ array.depth }}],
{%- else %}
            _words: {{ memory.words(power_up) }}.collect(),
{%- endif %}
        }
    }
}

impl Logic for {{ memory.block }} {
    fn update(&mut self) {
        {% if reset.is_some() || clear.is_some() -%}
        if {% if reset.is_some() %}self.reset.val(){% endif %}{% if reset.is_some() && clear.is_some() %} || {% endif %}{% if clear.is_some() %}self.clear.val() && self.clock.pos_edge(){% endif %} {
            self._words = {{ memory.words(after_reset) }}.collect();
        } else {% endif %}if self.clock.pos_edge() {
{%- for port in 0..array.writes.len() %}
            if self.write_{{ port }}.val() {
                self._words[self.write_address_{{ port }}.val().index()] = self.write_data_{{ port }}.val();
            }
{%- endfor %}
        }
{%- for port in 0..memory.reads() %}
        let word = self._words.get(self.read_address_{{ port }}.val().index());
        self.read_data_{{ port }}.next = word.copied().unwrap_or_default();
{%- endfor %}
    }

    fn connect(&mut self) {
{%- for port in 0..memory.reads() %}
        self.read_data_{{ port }}.connect();
{%- endfor %}
    }

    fn hdl(&self) -> Verilog {
        let mut lines = vec!["reg [{{ array.width - 1 }}:0] words [0:{{ array.depth - 1 }}];".to_owned()];
{%- if !array.words.is_empty() %}
        for (at, word) in {{ memory.words(power_up) }}.enumerate() {
            lines.push(format!("initial words[{at}] = {};", word.verilog()));
        }
{%- endif %}
{%- for port in 0..memory.reads() %}
        lines.push("wire [{{ array.width - 1 }}:0] word_{{ port }} = words[read_address_{{ port }}];".to_owned());
        lines.push("always @(*) read_data_{{ port }} = word_{{ port }};".to_owned());
{%- endfor %}
        lines.push("always @(posedge clock{% if reset.is_some() %} or posedge reset{% endif %})".to_owned());
{%- if reset.is_some() || clear.is_some() %}
        let entry = |(at, word): (usize, {{ word }})| format!("words[{at}] <= {};\n", word.verilog());
        let contents: String = {{ memory.words(after_reset) }}.enumerate().map(entry).collect();
{%- endif %}
{%- if reset.is_some() %}
        lines.push(format!("if (reset) begin\n{contents}end else"));
{%- endif %}
{%- if clear.is_some() %}
        lines.push(format!("if (clear) begin\n{contents}end else"));
{%- endif %}
        lines.push("begin".to_owned());
{%- for port in 0..array.writes.len() %}
        lines.push("if (write_{{ port }}) words[write_address_{{ port }}] <= write_data_{{ port }};".to_owned());
{%- endfor %}
        lines.push("end".to_owned());
        Verilog::Custom(lines.join("\n"))
    }
}
{%- if reset.is_some() || clear.is_some() %}

static {{ after_reset }}: {{ memory.definition(array.reset_words) }};
{%- endif %}
