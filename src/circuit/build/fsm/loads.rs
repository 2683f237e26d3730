//! What a load does to the nets in front of a register, or to the write ports of an array.

use crate::circuit::build::builder::CircuitBuilder;
use crate::circuit::build::indexes::{address, may_be, range_check, slice_index};
use crate::circuit::build::terms::Terms;
use crate::circuit::{Branch, Expr, NetId, Statement, WritePort};
use crate::machine::{Comparison, Term, Variable};
use crate::options::Lang;
use crate::ports::letters;

#[derive(Clone, Default)]
pub(super) struct Load {
    /// A value for each net that belongs to the register or to the array.
    pub values: Vec<(NetId, Expr)>,
    /// The assignments to parts of those, which come afterwards.
    pub parts: Vec<Statement>,
}

impl Load {
    /// The statements, where the nets have the values of `before` unless that is `None`.
    pub(super) fn statements(&self, before: Option<&Self>) -> Vec<Statement> {
        let changes =
            self.values.iter().filter(|own| before.is_none_or(|b| !b.values.contains(own)));
        let changes = changes.map(|(net, value)| Statement::assign(Expr::Net(*net), value.clone()));
        changes.chain(self.parts.iter().cloned()).collect()
    }
}

/// The term at the bottom of a chain of `Insert`s, and each index and part, the first first.
fn insertions(term: &Term) -> (&Term, Vec<[&Term; 2]>) {
    let (mut base, mut found) = (term, Vec::new());
    while let Term::Insert { operands, .. } = base {
        found.push([&operands[1], &operands[2]]);
        base = &operands[0];
    }
    found.reverse();
    (base, found)
}

/// The load of `term` into the register whose next value is `net`.
pub(super) fn of_register(
    builder: &mut CircuitBuilder,
    terms: &mut Terms,
    (net, name): (NetId, &str),
    term: &Term,
    is_only_load: bool,
) -> Load {
    let (base, insertions) = insertions(term);
    let value = match is_only_load && insertions.is_empty() {
        true => terms.add_right_side(builder, base, name),
        false => terms.add(builder, base, name),
    };
    let parts = insertions.into_iter().map(|part| set_part(builder, terms, (net, name), part));
    Load { values: vec![(net, value)], parts: parts.collect() }
}

fn set_part(
    builder: &mut CircuitBuilder,
    terms: &mut Terms,
    (net, name): (NetId, &str),
    [index, part]: [&Term; 2],
) -> Statement {
    let whole = builder.circuit.net(net).width;
    // The bits from `low` up, as far as the register goes.
    let set_from = |builder: &mut CircuitBuilder, terms: &mut Terms, low: u32| {
        let width = part.width().min(whole - low);
        let value = terms.add(builder, &part.clone().resized(width), name);
        Statement::assign(builder.circuit.bits(net, low, width), value)
    };
    if let Term::Number { value, .. } = index {
        return set_from(
            builder,
            terms,
            u32::try_from(value).expect("the reader checks its range"),
        );
    }
    let index_name = format!("{name}_index");
    let places = whole - part.width() + 1;
    let index = &match builder.circuit.lang {
        Lang::Vhdl if part.width() > 1 && places > 1 => slice_index(index, places, &index_name),
        _ => index.clone(),
    };
    let inside = if places == 1 {
        set_from(builder, terms, 0)
    } else {
        let address = terms.add(builder, &address(index, whole), &index_name);
        let target = Expr::Indexed(Box::new([Expr::Net(net), address]), part.width());
        Statement::assign(target, terms.add(builder, part, name))
    };
    let Some(check) = range_check(index, places) else { return inside };
    let mut branches = vec![Branch::new([terms.add(builder, &check, &index_name)], vec![inside])];
    for low in (places..whole).filter(|&low| may_be(index, low)) {
        let test =
            Term::compare(Comparison::Equal, index.clone(), Term::number(low, index.width()));
        let test = terms.add(builder, &test, &index_name);
        branches.push(Branch::new([test], vec![set_from(builder, terms, low)]));
    }
    Statement::If(branches)
}

/// The writes that `term` makes to an array of `depth` entries.
pub(super) fn writes(
    builder: &mut CircuitBuilder,
    terms: &mut Terms,
    (array, name, depth): (Variable, &str, u32),
    term: &Term,
) -> Vec<WritePort> {
    let insertions = insertions(term).1;
    let is_alone = insertions.len() == 1;
    let port = |[index, value]: [&Term; 2]| {
        let is_old = |term: &Term| {
            matches!(term, Term::Extract { operands, .. }
                if matches!(operands[0], Term::Read { of, .. } if of == array) && operands[1] == *index)
        };
        // `write ? data : notes[i]` is how a module with no states says when it writes.
        let (condition, value) = match value {
            Term::Select(parts) if is_alone && is_old(&parts[2]) => {
                (Some(parts[0].clone()), &parts[1])
            }
            _ => (None, value),
        };
        let address = terms.add(builder, &address(index, depth), &format!("{name}_index"));
        let enable = Term::all(condition.into_iter().chain(range_check(index, depth)));
        let enable = terms.add(builder, &enable, name);
        WritePort { enable, address, value: terms.add(builder, value, name) }
    };
    insertions.into_iter().map(port).collect()
}

/// An array's write ports, which several loads share.
pub(super) struct SharedPorts {
    pub ports: Vec<WritePort>,
    /// What their nets are while nothing is written.
    pub idle: Load,
    pub loads: Vec<Load>,
}

/// `loads` has the writes of each. An address or a value needs a net only where they differ in it.
pub(super) fn share_ports(
    builder: &mut CircuitBuilder,
    name: &str,
    loads: &[Vec<WritePort>],
) -> SharedPorts {
    let mut shared = SharedPorts {
        ports: Vec::new(),
        idle: Load::default(),
        loads: vec![Load::default(); loads.len()],
    };
    for number in 0..loads.iter().map(Vec::len).max().unwrap_or(0) {
        let mut wire = |suffix: &str, get: fn(&WritePort) -> &Expr, idle: Option<Expr>| {
            let own = Vec::from_iter(loads.iter().map(|writes| writes.get(number).map(get)));
            let first = own.iter().flatten().copied().next().expect("some load has this port");
            if idle.is_none() && own.iter().flatten().all(|value| *value == first) {
                return first.clone();
            }
            let idle = idle.unwrap_or_else(|| first.clone());
            let net = builder.add_net(
                &format!("{}_{suffix}", letters(name)),
                builder.circuit.width(first),
                "",
            );
            for (load, own) in shared.loads.iter_mut().zip(own) {
                load.values.push((net, own.unwrap_or(&idle).clone()));
            }
            shared.idle.values.push((net, idle));
            Expr::Net(net)
        };
        let enable = wire("write", |port| &port.enable, Some(Expr::truth(false)));
        let address = wire("address", |port| &port.address, None);
        let value = wire("data", |port| &port.value, None);
        shared.ports.push(WritePort { enable, address, value });
    }
    shared
}
