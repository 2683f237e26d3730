//! A circuit's names in the cases that Rust expects.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::circuit::{Circuit, Constant, ConstantKind, Driver, NetId};
use crate::ports::Namer;

/// The types and traits that the templates and the macros of rust-hdl mention.
const TYPES_IN_USE: &str = "
    Bit Bits Block Box Clock Clone Constant Copy Debug Default From In Into Local Logic Out
    PartialEq Register Self Signal State String Synth ToBits Vec Verilog VerilogLiteral
    TypeDescriptor TypeKind";

pub(super) struct Names {
    pub component: String,
    /// The field of each net. For a port that is stored, that of its flip-flop.
    fields: FxHashMap<NetId, String>,
    /// For the name of each constant, its variant or its `const`.
    items: FxHashMap<String, String>,
}

impl Names {
    /// `namer` begins empty, and has all these names afterwards.
    pub(super) fn new(circuit: &Circuit, has_enum: bool, namer: &mut Namer) -> Self {
        // Constants get new names, so their old ones are free.
        let tables = circuit.tables.iter().map(|table| &table.name);
        let tables = tables.chain(circuit.parameters.iter().map(|parameter| &parameter.name));
        let tables = tables.chain(circuit.instances.iter().map(|instance| &instance.name));
        for name in circuit.nets.iter().map(|net| &net.name).chain(tables).chain([&circuit.sink]) {
            namer.take(name);
        }
        let mut fields = FxHashMap::default();
        for (id, net) in circuit.all_nets() {
            let field = match (net.driver, net.direction, net.name.strip_suffix("_q")) {
                (Driver::Register, Some(_), _) => namer.make(&format!("{}_reg", net.name), "net"),
                // A flip-flop has a `q` of its own.
                (Driver::Register, None, Some(stem)) if namer.take(stem) => stem.to_owned(),
                _ => net.name.clone(),
            };
            fields.insert(id, field);
        }
        let mut variants = FxHashSet::from_iter(["Self".to_owned()]);
        let mut items = FxHashMap::default();
        for Constant { name, kind, .. } in &circuit.constants {
            let item = if has_enum && *kind == ConstantKind::StateCode {
                let base = camel_case(name);
                let numbered = (2..).map(|number| format!("{base}V{number}"));
                let mut candidates = [base.clone()].into_iter().chain(numbered);
                candidates.find(|name| variants.insert(name.clone())).expect("numbers never end")
            } else {
                namer.make(&name.to_uppercase(), "C")
            };
            items.insert(name.clone(), item);
        }
        Self { component: component(&circuit.module), fields, items }
    }

    pub(super) fn of(&self, net: NetId) -> &str {
        &self.fields[&net]
    }

    pub(super) fn item(&self, name: &str) -> &str {
        &self.items[name]
    }

    /// Whether every net's field is in the case that the compiler asks for.
    pub(super) fn are_snake_case(&self) -> bool {
        self.fields.values().all(|name| is_snake_case(name))
    }
}

pub(super) fn is_snake_case(name: &str) -> bool {
    name == name.to_lowercase() && !name.contains("__")
}

/// The name of the struct for a module.
pub(super) fn component(module: &str) -> String {
    let name = camel_case(module);
    if TYPES_IN_USE.split_whitespace().any(|taken| taken == name) { name + "Fsm" } else { name }
}

/// `got_10` as `Got10`, `TRAP` as `Trap` and `waitAck` as `WaitAck`.
fn camel_case(name: &str) -> String {
    let word = |word: &str| {
        let (first, rest) = word.split_at(word.len().min(1));
        let is_shouted = !rest.contains(|c: char| c.is_ascii_lowercase());
        first.to_uppercase() + &if is_shouted { rest.to_lowercase() } else { rest.to_owned() }
    };
    name.split('_').map(word).collect()
}
