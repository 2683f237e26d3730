//! A controller's registers, its arrays and its ROMs.

use super::{Contents, Reader, RegisterEntry, Setting, Value, hex};
use crate::base::prose::{count, quote};
use crate::base::{ErrorKind, Name, Result};
use crate::formats::guard::Target;
use crate::logic::{Bits, set_bits};
use crate::machine::{Instance, MAX_BITS, Register, Term, Transfer, Variable, Wire};

/// The most entries of one array, and the most bits of all arrays and ROMs together.
const MAX_DEPTH: u32 = 1 << 16;
const MAX_ARRAY_BITS: u32 = 1 << 20;

/// An array of more bits is likely meant for a block RAM.
const MAX_FLIP_FLOP_BITS: u32 = 1024;

impl<'a> Reader<'a, '_> {
    pub(super) fn declare_registers(&mut self) -> Result<()> {
        let entries = &self.controller.registers;
        let sizes = self.register_sizes()?;
        let mut is_loaded = vec![false; entries.len()];
        for setting in self.controller.loads() {
            is_loaded[self.loaded_register(&setting.name)?] = true;
        }
        let mut declared = Vec::new();
        for ((entry, (width, depth)), is_loaded) in entries.iter().zip(sizes).zip(is_loaded) {
            let output = self.driven_output(entry, width, depth)?;
            let has_value =
                entry.reset.is_some() || entry.initial.is_some() || entry.next.is_some();
            if depth.is_none() && !is_loaded && !has_value {
                let message = format!("nothing sets the register {}", quote(&entry.name.text));
                let help = "set it in a state or a transition; in a label, a `/` comes before that, as in `/ n <= 1`";
                self.notes.push(self.text.warning(entry.name.span.clone(), message, help));
            }
            match depth {
                Some(depth) if !is_loaded => self.declare_rom(entry, width, depth)?,
                _ => {
                    let plain = Register::new(&entry.name.text, width * depth.unwrap_or(1));
                    let registers = &mut self.machine.interface.datapath.registers;
                    registers.push(Register { depth, output, ..plain });
                    declared.push(entry);
                }
            }
        }
        declared
            .into_iter()
            .enumerate()
            .try_for_each(|(index, entry)| self.add_values(index, entry))
    }

    /// The width of each register or of each of its entries, and the depth of each array.
    fn register_sizes(&mut self) -> Result<Vec<(u32, Option<u32>)>> {
        let (mut sizes, mut plain_bits, mut array_bits) = (Vec::new(), 0, 0);
        for RegisterEntry { name, width, depth, next, .. } in &self.controller.registers {
            let width = self.width(name, width)?;
            let Some(depth) = depth else {
                plain_bits += width;
                self.validate_total(name, plain_bits, "registers", MAX_BITS)?;
                sizes.push((width, None));
                continue;
            };
            let (depth, formula) = self.size(depth, "depth", MAX_DEPTH)?;
            if formula.is_some() {
                let spellings = &mut self.machine.interface.datapath.spellings;
                spellings.entry(name.text.to_string()).or_default().depth = formula;
            }
            array_bits += width * depth;
            self.validate_total(name, array_bits, "arrays", MAX_ARRAY_BITS)?;
            if next.is_some() {
                let message = format!("the array {} cannot have a `next`", quote(&name.text));
                let help = "set one entry in every cycle, as in \"state_sets\": { \"*\": { \"notes[i]\": \"note\" } }";
                return Err(self.text.error(name.span.clone(), message).help(help));
            }
            sizes.push((width, Some(depth)));
        }
        Ok(sizes)
    }

    /// The index, among all that are declared, of the register that `word` or `word[at]` names.
    pub(super) fn loaded_register(&self, target: &Name<'_>) -> Result<usize> {
        let whole = self.registers.index_of(&target.text).map(|_| target.text.as_ref());
        let name = whole.or_else(|| Some(target.text.split_once('[')?.0.trim()));
        self.registers.find(&target.with(name.unwrap_or(&target.text)))
    }

    fn driven_output(
        &self,
        RegisterEntry { name, .. }: &RegisterEntry<'_>,
        width: u32,
        depth: Option<u32>,
    ) -> Result<Option<usize>> {
        let Some(index) = self.outputs.index_of(&name.text) else { return Ok(None) };
        if depth.is_some() {
            let message = format!("the array {} has the name of an output", quote(&name.text));
            let help = "rename it, and drive the output with a wire that reads one of its entries";
            return Err(self.text.error(name.span.clone(), message).help(help));
        }
        self.validate_driver("register", name, width, index)?;
        Ok(Some(index))
    }

    /// Refuses a register or a wire that is not as wide as the output of its name.
    pub(super) fn validate_driver(
        &self,
        noun: &str,
        name: &Name<'_>,
        width: u32,
        output: usize,
    ) -> Result<()> {
        let own = self.machine.interface.outputs[output].width;
        if own == width {
            return Ok(());
        }
        let message = format!(
            "the {noun} {} has {}, and the output that it drives has {own}",
            quote(&name.text),
            count(width as usize, "bit")
        );
        Err(self.text.error(name.span.clone(), message).help("give both the same width"))
    }

    fn declare_rom(&mut self, entry: &RegisterEntry<'a>, width: u32, depth: u32) -> Result<()> {
        let name = &entry.name;
        let fault = |fault: &str, help: &str| {
            let message = format!("nothing sets the array {}, and {fault}", quote(&name.text));
            self.text.error(name.span.clone(), message).help(help)
        };
        let contents = match (&entry.initial, &entry.reset) {
            (Some(contents), None) | (None, Some(contents)) => {
                self.contents(name, contents, width, depth)?
            }
            (None, None) => {
                let help = "give its contents with `initial`, or set an entry as in `notes[i]`";
                self.notes.push(fault("all its entries are 0", help).into_warning());
                Term::number(0u8, width * depth)
            }
            (Some(_), Some(_)) => {
                return Err(fault("it has both `initial` and `reset`", "a ROM takes one of them"));
            }
        };
        let rom = Wire::new(&name.text, contents, Some(depth));
        self.machine.interface.datapath.wires.insert(name.text.to_string(), rom);
        Ok(())
    }

    /// Gives a register its values at power-up and after a reset.
    fn add_values(&mut self, index: usize, entry: &RegisterEntry<'a>) -> Result<()> {
        let register = self.machine.interface.datapath.registers[index].clone();
        let mut read = |contents: &Option<Contents<'a>>, key| {
            contents.as_ref().map(|given| self.start_value(&entry.name, &register, given, key))
        };
        let reset = read(&entry.reset, "reset").transpose()?;
        let initial = read(&entry.initial, "initial").transpose()?;
        let is_kept = reset.is_none() && initial.is_some();
        if register.depth.is_some() && register.width > MAX_FLIP_FLOP_BITS && !is_kept {
            let message = format!(
                "a reset sets all of the array {}, so it takes {} flip-flops",
                quote(&register.name),
                register.width
            );
            let help = "give it `initial` and no `reset`, and it can be a block RAM";
            self.notes.push(self.text.warning(entry.name.span.clone(), message, help));
        }
        let register = &mut self.machine.interface.datapath.registers[index];
        register.is_kept = is_kept;
        register.initial = initial.as_ref().map(|(term, _)| term.clone());
        if let Some(value) = reset.or(initial) {
            (register.reset, register.reset_text) = value;
        }
        Ok(())
    }

    /// What `reset` or `initial` gives a register, and its text.
    fn start_value(
        &mut self,
        name: &Name<'a>,
        register: &Register,
        contents: &Contents<'a>,
        key: &str,
    ) -> Result<(Term, String)> {
        let width = register.entry_width();
        match (register.depth, contents) {
            (None, Contents::Value(value)) => self.constant_value(name, width, value, key),
            (Some(depth), _) => {
                let text = match contents {
                    Contents::Value(value) => self.constant_value(name, width, value, key)?.1,
                    Contents::List(..) => "a list".to_owned(),
                    Contents::File(file) => file.text.to_string(),
                };
                Ok((self.contents(name, contents, width, depth)?, text))
            }
            (None, _) => {
                let message = format!("the register {} is no array", quote(&name.text));
                let help = "give it a `depth`, or one value";
                Err(self.text.error(name.span.clone(), message).help(help))
            }
        }
    }

    fn constant_value(
        &mut self,
        name: &Name<'a>,
        width: u32,
        value: &Value<'a>,
        key: &str,
    ) -> Result<(Term, String)> {
        let target = Target { noun: "register", name: &name.text, width };
        let setting = Setting { name: name.clone(), value: value.clone() };
        let (term, text) = self.value(target, &setting)?;
        if term.variables().all(|variable| matches!(variable, Variable::Parameter(_))) {
            return Ok((term, text));
        }
        let message = format!("the {key} value of {} is not a constant", quote(&name.text));
        let error = self.text.error(name.span.clone(), message);
        Err(error.help("give a number, or an expression of parameters"))
    }

    /// All entries of an array as one number.
    fn contents(
        &mut self,
        name: &Name<'a>,
        contents: &Contents<'a>,
        width: u32,
        depth: u32,
    ) -> Result<Term> {
        let mut entry = |name: &Name<'a>, value| {
            let (term, _) = self.constant_value(name, width, value, "first")?;
            Ok(self.scope().fixed_value(&term))
        };
        let entries = match contents {
            Contents::Value(value) => vec![entry(name, value)?; depth as usize],
            Contents::List(items, span) if items.len() != depth as usize => {
                let message = format!(
                    "this list has {}, and the depth of {} is {depth}",
                    count(items.len(), "value"),
                    quote(&name.text)
                );
                let error = self.text.error(span.clone(), message);
                return Err(error.help("give a value for each entry, or one value for all"));
            }
            Contents::List(items, _) => {
                let placed = |span: &crate::base::Span| Name::new(name.text.clone(), span.clone());
                items
                    .iter()
                    .map(|(value, span)| entry(&placed(span), value))
                    .collect::<Result<_>>()?
            }
            Contents::File(file) => hex::read(self.text, file, width, depth)?,
        };
        let mut all = Bits::ZERO;
        for (place, entry) in (0..depth).zip(&entries).rev() {
            set_bits(entry).for_each(|bit| all.set_bit((place * width + bit).into(), true));
        }
        Ok(Term::number(all, width * depth))
    }

    pub(super) fn validate_total(
        &self,
        last: &Name<'_>,
        bits: u32,
        plural: &str,
        limit: u32,
    ) -> Result<()> {
        if bits <= limit {
            return Ok(());
        }
        let message = format!("the {plural} have more than {limit} bits in all");
        let error = self.text.error(last.span.clone(), message).of_kind(ErrorKind::Limit);
        Err(error.help("use narrower signals"))
    }

    /// Warns of each register and each wire whose value reaches no guard and no output.
    pub(super) fn warn_of_idle_data(&mut self) {
        let datapath = &self.machine.interface.datapath;
        let loads = |register: usize| {
            datapath.transfers.keys().filter_map(move |transfer| match transfer {
                Transfer::Load(own, term) if *own == register => Some(term),
                _ => None,
            })
        };
        let mut is_read = rustc_hash::FxHashSet::default();
        let mut open = Vec::from_iter(datapath.tests());
        open.extend(datapath.instances.iter().flat_map(Instance::terms));
        let mut is_port_read = vec![false; datapath.ports.len()];
        for transfer in datapath.transfers.keys() {
            open.extend(transfer.term().filter(|_| matches!(transfer, Transfer::Drive(..))));
        }
        for (index, register) in datapath.registers.iter().enumerate() {
            if register.output.is_some() {
                is_read.insert(register.name.as_str());
                open.extend(loads(index));
            }
        }
        // A register that only a property reads keeps a record for the proof, and is no slip.
        let stated = self.controller.stated_names();
        let is_stated = |name: &str| stated.contains(name);
        for (index, register) in datapath.registers.iter().enumerate() {
            if is_stated(&register.name) && is_read.insert(&register.name) {
                open.extend(loads(index));
            }
        }
        for wire in datapath.wires.values().filter(|wire| is_stated(&wire.name)) {
            is_read.insert(&wire.name);
            open.push(&wire.value);
        }
        is_port_read
            .iter_mut()
            .zip(datapath.ports.keys())
            .for_each(|(is_read, name)| *is_read |= is_stated(name));
        while let Some(term) = open.pop() {
            for part in term.subterms() {
                match *part {
                    Term::Wire(ref wire) => _ = is_read.insert(wire.name.as_str()),
                    Term::Read { of: Variable::Port(index), .. } => is_port_read[index] = true,
                    Term::Read { of: Variable::Register(index), .. }
                        if is_read.insert(&datapath.registers[index].name) =>
                    {
                        open.extend(loads(index))
                    }
                    _ => {}
                }
            }
        }
        let registers = self.controller.registers.iter().map(|entry| ("register", &entry.name));
        let wires = self.controller.wires.iter().map(|entry| ("wire", &entry.name));
        for (noun, name) in
            registers.chain(wires).filter(|(_, name)| !is_read.contains(&*name.text))
        {
            let message = format!(
                "the {noun} {} is never read: no guard and no output depends on it",
                quote(&name.text)
            );
            let help = "use it, add an output of its name, or remove it";
            self.notes.push(self.text.warning(name.span.clone(), message, help));
        }
        self.warn_of_unread_ports(&is_port_read);
    }
}
