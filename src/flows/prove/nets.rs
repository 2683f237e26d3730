//! What the names in a property stand for in a design's flat netlist: nets, and constants.

use indexmap::IndexSet;

use super::instrument::{self, HISTORY, PREFIX, SAMPLED};
use crate::base::prose::quote;
use crate::base::{Error, Result};
use crate::flows::hdl::netlist::pin;
use crate::flows::hdl::rtl::{Kind, Module, Rtl, Type};
use crate::flows::hdl::sources::Sources;
use crate::flows::hdl::tokens::Tokens;
use crate::flows::hdl::yosys::{Bit, Gates, Wire};
use crate::logic::{Bits, from_bits};
use crate::machine::Parameter;
use crate::options::Lang;
use crate::source::Statement;

/// A type that is declared as itself ends here.
const MAX_SUBTYPES: usize = 16;

pub(super) struct Nets<'a> {
    gates: &'a Gates,
    ignores_case: bool,
}

/// A parameter, a constant or a member of an enum that a property names.
pub(super) enum Constant {
    /// Its name, and that of the wire which was added for it.
    OnWire(String, String),
    Known(String, Bits),
}

/// The names in a text, each with the instances before it, as in `fifo.count`.
pub(super) fn identifiers(text: &str) -> impl Iterator<Item = &str> {
    let words = text.split(|c: char| !c.is_ascii_alphanumeric() && !"_.$'".contains(c));
    words.filter(|word| word.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_'))
}

/// The constants of the top module among `names`. Verilog gets a wire for each, so that Yosys works
/// it out. Of VHDL, only plain numbers and the members of enums are known.
pub(super) fn with_constants(
    sources: &Sources,
    top: &str,
    names: &IndexSet<&str>,
) -> (Sources, Vec<Constant>) {
    let rtl = if names.is_empty() { Rtl::default() } else { Rtl::read(sources) };
    let module = rtl.modules.iter().find(|module| rtl.key(&module.name) == top);
    let scopes = module.map(|module| rtl.scopes(module)).unwrap_or_default();
    if rtl.is_vhdl {
        let known = |name: &&str| {
            Some(Constant::Known((*name).to_owned(), vhdl_value(&rtl, &scopes, name)?))
        };
        return (sources.clone(), names.iter().filter_map(known).collect());
    }
    let is_constant =
        |name: &&&str| scopes.iter().any(|scope| scope.constants.contains_key(**name));
    let (mut text, mut constants) = (String::new(), Vec::new());
    for &name in names.iter().filter(is_constant) {
        let (declaration, wire) = instrument::constant(name);
        text += &declaration;
        constants.push(Constant::OnWire(name.to_owned(), wire));
    }
    let edited = sources.edit(|_, own| {
        let tokens = Tokens::of_verilog(own);
        let heads = (0..tokens.all.len())
            .filter(|&at| tokens.text(at) == "module" && tokens.text(at + 1) == top);
        let ends = heads.filter_map(|head| Some(tokens.all[tokens.find(head, "endmodule")?].start));
        ends.map(|end| (end..end, text.clone())).collect()
    });
    (edited, constants)
}

/// GHDL gives the members of an enum the codes 0, 1, 2 and so on.
fn vhdl_value(rtl: &Rtl, scopes: &[&Module], name: &str) -> Option<Bits> {
    let key = rtl.key(name);
    let types = scopes.iter().flat_map(|scope| scope.types.values());
    let codes =
        types.filter_map(|kind| kind.members.iter().position(|member| rtl.key(member) == key));
    match Vec::from_iter(IndexSet::<_>::from_iter(codes))[..] {
        [code] => Some(code.into()),
        [] => {
            match &scopes.iter().find_map(|scope| scope.constants.get(&key))?.value.as_ref()?.kind {
                Kind::Number(number) if number.bits.free == Bits::ZERO => {
                    Some(number.bits.value.clone())
                }
                _ => None,
            }
        }
        _ => None,
    }
}

/// Whether each VHDL signal with the last name in `path` is a vector whose right index is 0. GHDL's
/// netlist does not show that: it numbers the bits of every signal down to 0.
fn ends_at_zero(rtl: &Rtl, path: &str) -> bool {
    let key = rtl.key(path.rsplit('.').next().unwrap_or(path));
    let scopes = rtl.modules.iter().map(|module| (module.signals.get(&key), rtl.scopes(module)));
    let verdicts = scopes.filter_map(|(signal, scopes)| {
        let named = |kind: &&Type| scopes.iter().find_map(|own| own.types.get(kind.name.as_ref()?));
        let kinds = std::iter::successors(Some(&signal?.kind), named).take(MAX_SUBTYPES);
        let range = kinds.take_while(|kind| !kind.is_array).find_map(|kind| kind.range.as_ref());
        Some(range.is_some_and(|[_, right]| {
            matches!(&right.kind, Kind::Number(number) if number.bits.value == Bits::ZERO)
        }))
    });
    verdicts.reduce(|all, own| all && own).unwrap_or(false)
}

impl Constant {
    pub(super) fn parameter(self, nets: &Nets<'_>) -> Option<Parameter> {
        let (name, value) = match self {
            Self::OnWire(name, wire) => (name, nets.value(&wire)?),
            Self::Known(name, value) => (name, value),
        };
        nets.bits(&name).is_none().then(|| Parameter::new(&name, value))
    }
}

impl<'a> Nets<'a> {
    pub(super) fn new(gates: &'a Gates, lang: Lang) -> Self {
        Self { gates, ignores_case: lang == Lang::Vhdl }
    }

    fn wire(&self, name: &str) -> Option<&'a Wire> {
        let name = if self.ignores_case { &name.to_ascii_lowercase() } else { name };
        self.gates.netnames.get(name).filter(|wire| wire.hide_name == 0 && !wire.bits.is_empty())
    }

    pub(super) fn bits(&self, name: &str) -> Option<&'a [Bit]> {
        self.wire(name).map(|wire| &wire.bits[..])
    }

    /// `None` unless the wire is constant.
    pub(super) fn value(&self, name: &str) -> Option<Bits> {
        let level = |bit: &Bit| match bit {
            Bit::Constant(digit @ ('0' | '1')) => Some(*digit == '1'),
            _ => None,
        };
        self.bits(name)?.iter().map(level).collect::<Option<Vec<_>>>().map(from_bits)
    }

    /// What stands before `name` in each path that ends in it, such as `fifo.`.
    pub(super) fn ending_in(&self, name: &str) -> Vec<&'a str> {
        let paths = self.gates.netnames.keys().filter_map(|path| path.strip_suffix(name));
        paths.filter(|path| path.is_empty() || path.ends_with('.')).collect()
    }

    /// The path of the signal that is called `name` inside `block`. A `generate` block sees the
    /// signals around it, and an instance does not.
    pub(super) fn seen_from(&self, block: &str, name: &str) -> Option<String> {
        let mut scope = block;
        loop {
            let path = format!("{scope}{name}");
            if self.wire(&path).is_some() {
                return Some(path);
            } else if scope.is_empty() || self.is_instance(scope) {
                return None;
            }
            scope = scope[..scope.len() - 1].rfind('.').map_or("", |dot| &scope[..=dot]);
        }
    }

    /// Flattening records for each wire the instances that it was in, with spaces between them.
    fn is_instance(&self, scope: &str) -> bool {
        let inside = self
            .gates
            .netnames
            .range(scope.to_owned()..)
            .take_while(|(name, _)| name.starts_with(scope));
        let mut paths =
            inside.filter_map(|(_, wire)| wire.attributes.hdlname.as_ref()?.rsplit_once(' '));
        paths.any(|(instances, _)| instances.replace(' ', ".") == scope[..scope.len() - 1])
    }

    /// The net of the reset port, and those that inverters make of it.
    pub(super) fn copies_of(&self, port: &str) -> Vec<Bit> {
        let mut copies = self.bits(port).unwrap_or_default().to_vec();
        let inverters = self.gates.cells.values().filter(|cell| cell.kind == "$_NOT_");
        let inverters = Vec::from_iter(inverters.map(|cell| (pin(cell, "A"), pin(cell, "Y"))));
        while let Some(&(_, output)) = inverters
            .iter()
            .find(|(input, output)| copies.contains(input) && !copies.contains(output))
        {
            copies.push(output);
        }
        copies
    }

    fn added(&self, is_meant: impl Fn(&str) -> bool) -> Vec<Bit> {
        let wires =
            self.gates.netnames.iter().filter(|(name, _)| name.contains(PREFIX) && is_meant(name));
        wires.flat_map(|(_, wire)| wire.bits.iter().copied()).collect()
    }

    /// The registers that show the clock of each assertion.
    pub(super) fn added_registers(&self) -> Vec<Bit> {
        self.added(|name| name.contains(SAMPLED))
    }

    /// The registers of `$past` in the block of an assertion.
    pub(super) fn history_of(&self, block: &str) -> Vec<Bit> {
        self.added(|name| name.strip_prefix(block).is_some_and(|own| own.starts_with(HISTORY)))
    }

    /// Our expressions count the bits of a signal from 0 at the right, whatever the design does.
    pub(super) fn validate_selects(
        &self,
        name: &str,
        statements: &[Statement],
        sources: &Sources,
    ) -> Result<()> {
        // This reads all of the VHDL, so it waits until a bit is selected.
        let is_usual = || match sources.lang {
            Lang::Vhdl => ends_at_zero(&Rtl::read(sources), name),
            _ => self.wire(name).is_some_and(|wire| wire.offset == 0 && wire.upto == 0),
        };
        for statement in statements {
            let is_selected = |&(at, _): &(usize, &str)| {
                let after = statement.text[at + name.len()..].trim_start().strip_prefix('[');
                let is_whole = !statement.text[..at]
                    .ends_with(|c: char| c.is_alphanumeric() || "_.".contains(c));
                is_whole
                    && after
                        .is_some_and(|index| !index.trim_start().starts_with(['*', '=', '-', '+']))
            };
            if let Some((at, _)) = statement.text.match_indices(name).find(is_selected)
                && !is_usual()
            {
                let message =
                    format!("the design does not number the bits of {} down to 0", quote(name));
                let help = "test the whole signal, or mask it, as in `(flags & 4'b0100) != 0`";
                return Err(statement.point(at..at + name.len(), Error::new(message).help(help)));
            }
        }
        Ok(())
    }
}
