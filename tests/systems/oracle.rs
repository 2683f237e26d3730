//! Random systems, and what docs/systems.md says that they do. It shares no code with fa2hdl.
//!
//! Every machine has the input `a` and the output `y`, of two bits each.

use fastrand::Rng;
use serde_json::{Map, Value, json};

pub enum Machine {
    Table(Table),
    System { instances: Vec<Instance>, output: Sum },
}

pub struct Table {
    is_mealy: bool,
    /// For each state and input, the next state and the output. A Moore machine shows the first output.
    rows: Vec<[(usize, u8); 4]>,
    /// The last state is left for the first after so many cycles, whatever the input is.
    patience: u64,
    state: usize,
    waited: u64,
}

pub struct Instance {
    machine: Machine,
    input: Sum,
    /// Each holds unless its sum is 0, and `reset` only if it is 3.
    enable: Option<Sum>,
    reset: Option<Sum>,
}

/// `a` if it has no index, and else an instance's `y`. They are added, in two bits.
pub struct Sum(Vec<Option<usize>>);

impl Sum {
    fn random(random: &mut Rng, readable: &[usize]) -> Self {
        let term = |()| random.choice(readable).copied().filter(|_| random.u8(..3) > 0);
        let mut terms = Vec::from([(); 2].map(term));
        // Twice the same would always be even.
        terms.dedup();
        Self(terms)
    }

    fn value(&self, a: u8, outputs: &[u8]) -> u8 {
        self.0.iter().map(|term| term.map_or(a, |index| outputs[index])).sum::<u8>() % 4
    }

    fn text(&self) -> String {
        let name =
            |term: &Option<usize>| term.map_or("a".to_owned(), |index| format!("part{index}.y"));
        Vec::from_iter(self.0.iter().map(name)).join(" + ")
    }
}

impl Machine {
    /// A system of up to so many levels. Any instance may read a Moore machine, so there is feedback.
    pub fn system(random: &mut Rng, levels: u32) -> Self {
        let machines = Vec::from_iter((0..random.usize(2..4)).map(|_| match random.u8(..3) {
            0 if levels > 1 => Self::system(random, levels - 1),
            _ => Self::Table(Table::random(random)),
        }));
        let is_moore = Vec::from_iter(machines.iter().map(Self::is_moore));
        let instances = Vec::from_iter(machines.into_iter().enumerate().map(|(index, machine)| {
            let can_read = |&other: &usize| other < index || is_moore[other] || is_moore[index];
            let readable = Vec::from_iter((0..is_moore.len()).filter(can_read));
            let input = Sum::random(random, &readable);
            let [enable, reset] =
                [(); 2].map(|()| random.bool().then(|| Sum::random(random, &readable)));
            Instance { machine, input, enable, reset }
        }));
        let last = instances.len() - 1;
        Self::System { instances, output: Sum(vec![Some(last), Some(random.usize(..last))]) }
    }

    fn is_moore(&self) -> bool {
        matches!(self, Self::Table(table) if !table.is_mealy)
    }

    pub fn output(&self, a: u8, steps: bool) -> u8 {
        match self {
            Self::Table(table) if !table.is_mealy => table.rows[table.state][0].1,
            Self::Table(table) if !steps || table.is_over() => 0,
            Self::Table(table) => table.rows[table.state][usize::from(a)].1,
            Self::System { instances, output } => output.value(a, &outputs(instances, a, steps)),
        }
    }

    pub fn step(&mut self, a: u8) {
        match self {
            Self::Table(table) => table.step(a),
            Self::System { instances, .. } => {
                let outputs = outputs(instances, a, true);
                for instance in instances {
                    if instance.reset.as_ref().is_some_and(|sum| sum.value(a, &outputs) == 3) {
                        instance.machine.reset();
                    } else if instance.is_enabled(a, &outputs) {
                        instance.machine.step(instance.input.value(a, &outputs));
                    }
                }
            }
        }
    }

    fn reset(&mut self) {
        match self {
            Self::Table(table) => (table.state, table.waited) = (0, 0),
            Self::System { instances, .. } => {
                instances.iter_mut().for_each(|instance| instance.machine.reset());
            }
        }
    }

    pub fn json(&self) -> Value {
        let mut keys = match self {
            Self::Table(table) => table.json(),
            Self::System { instances, output } => {
                let (mut entries, mut wires) = (Map::new(), json!({ "y": output.text() }));
                for (index, own) in instances.iter().enumerate() {
                    let mut entry =
                        json!({ "use": own.machine.json(), "connect": { "a": own.input.text() } });
                    for (key, sum, test) in
                        [("enable", &own.enable, "!= 0"), ("reset", &own.reset, "== 3")]
                    {
                        let Some(sum) = sum else { continue };
                        wires[format!("{key}{index}")] = json!({ "width": 2, "value": sum.text() });
                        entry[key] = json!(format!("{key}{index} {test}"));
                    }
                    entries.insert(format!("part{index}"), entry);
                }
                json!({ "instances": entries, "wires": wires })
            }
        };
        (keys["inputs"], keys["outputs"]) = (json!({ "a": 2 }), json!({ "y": 2 }));
        keys
    }
}

/// The Moore machines come first, since they read nothing in the cycle.
fn outputs(instances: &[Instance], a: u8, steps: bool) -> Vec<u8> {
    let mut outputs = vec![0; instances.len()];
    for is_moore in [true, false] {
        for (index, own) in instances.iter().enumerate() {
            if own.machine.is_moore() == is_moore {
                let steps = steps && own.is_enabled(a, &outputs);
                outputs[index] = own.machine.output(own.input.value(a, &outputs), steps);
            }
        }
    }
    outputs
}

impl Instance {
    fn is_enabled(&self, a: u8, outputs: &[u8]) -> bool {
        self.enable.as_ref().is_none_or(|sum| sum.value(a, outputs) != 0)
    }
}

impl Table {
    fn random(random: &mut Rng) -> Self {
        let states = random.usize(2..4);
        let rows = (0..states).map(|_| [(); 4].map(|()| (random.usize(..states), random.u8(..4))));
        let rows = rows.collect();
        Self { rows, is_mealy: random.bool(), patience: random.u64(2..5), state: 0, waited: 0 }
    }

    fn is_over(&self) -> bool {
        self.state == self.rows.len() - 1 && self.waited + 1 >= self.patience
    }

    fn step(&mut self, a: u8) {
        let next = if self.is_over() { 0 } else { self.rows[self.state][usize::from(a)].0 };
        self.waited = if next == self.state { self.waited + 1 } else { 0 };
        self.state = next;
    }

    fn json(&self) -> Value {
        let name = |state: usize| format!("S{state}");
        let last = name(self.rows.len() - 1);
        let mut transitions = vec![json!({ "from": last, "after": self.patience, "to": "S0" })];
        let mut shown = Map::new();
        for (state, row) in self.rows.iter().enumerate() {
            for (a, &(next, y)) in row.iter().enumerate() {
                let mut own =
                    json!({ "from": name(state), "when": format!("a == {a}"), "to": name(next) });
                match self.is_mealy {
                    true => own["output"] = json!({ "y": y }),
                    false => _ = shown.insert(name(state), json!({ "y": row[0].1 })),
                }
                transitions.push(own);
            }
        }
        json!({ "start": "S0", "priority": true, "state_outputs": shown, "transitions": transitions })
    }
}
