//! A module made of instances and wires, spelt as it is built. `top` and its testbench are both one.

use crate::logic::{Bits, binary, ones};
use crate::machine::INTEGER_WIDTH;
use crate::options::Lang;
use crate::ports::{Direction, Namer};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Bit {
    Constant(bool),
    /// `offset` counts from the net's lowest bit.
    Of {
        net: usize,
        offset: u32,
        is_inverted: bool,
    },
}

/// Bits side by side, the lowest first.
pub(super) type Bus = Vec<Bit>;

pub(super) struct Net {
    pub name: String,
    /// The index of its lowest bit. `None` for a single bit without a range.
    pub low: Option<u32>,
    pub direction: Option<Direction>,
    pub is_open_drain: bool,
    is_register: bool,
    /// For each bit, whether anything reads it.
    is_read: Vec<bool>,
}

pub(super) enum Item {
    Assign {
        target: String,
        value: String,
    },
    Instance {
        module: String,
        name: String,
        parameters: Vec<(String, String)>,
        ports: Vec<(String, String)>,
    },
    Register {
        clock: String,
        reset: String,
        enable: Option<String>,
        target: String,
        value: String,
        zero: String,
    },
    /// Each row is a value of the key, the target's value for it, and a comment.
    Lookup {
        target: String,
        key: String,
        rows: Vec<(String, String, String)>,
        zero: String,
    },
}

pub(super) struct Netlist {
    lang: Lang,
    namer: Namer,
    nets: Vec<Net>,
    sections: Vec<(String, Vec<Item>)>,
    /// The name of a wire that gathers the bits that nothing reads.
    pub sink: String,
}

impl Bit {
    pub(super) fn inverted_if(self, inverts: bool) -> Self {
        match self {
            Self::Constant(level) => Self::Constant(level != inverts),
            Self::Of { net, offset, is_inverted } => {
                Self::Of { net, offset, is_inverted: is_inverted != inverts }
            }
        }
    }

    /// Whether `next` can stand above it in one slice or one number.
    fn leads_to(self, next: Self) -> bool {
        match self {
            Self::Constant(_) => self == next,
            Self::Of { net, offset, is_inverted } => {
                next == Self::Of { net, offset: offset + 1, is_inverted }
            }
        }
    }
}

impl Net {
    pub(super) fn is_input(&self) -> bool {
        self.direction == Some(Direction::Input)
    }
}

impl Netlist {
    /// No net gets one of the `taken` names.
    pub(super) fn new<'a>(lang: Lang, taken: impl IntoIterator<Item = &'a str>) -> Self {
        let mut namer = Namer::new(lang);
        taken.into_iter().for_each(|name| _ = namer.take(name));
        let sink = namer.make("unused", "net");
        Self { lang, namer, nets: Vec::new(), sections: Vec::new(), sink }
    }

    /// A net with just this name.
    pub(super) fn declare(
        &mut self,
        name: String,
        low: Option<u32>,
        width: u32,
        direction: Option<Direction>,
    ) -> Bus {
        let is_read = vec![direction == Some(Direction::Output); width as usize];
        self.nets.push(Net {
            name,
            low,
            direction,
            is_open_drain: false,
            is_register: false,
            is_read,
        });
        (0..width)
            .map(|offset| Bit::Of { net: self.nets.len() - 1, offset, is_inverted: false })
            .collect()
    }

    pub(super) fn free_name(&mut self, name: &str) -> String {
        self.namer.make(name, "net")
    }

    pub(super) fn wire(&mut self, name: &str, width: u32) -> Bus {
        let name = self.free_name(name);
        self.declare(name, (width > 1).then_some(0), width, None)
    }

    /// A net that a process drives.
    pub(super) fn variable(&mut self, name: &str, width: u32) -> Bus {
        let bus = self.wire(name, width);
        self.nets.last_mut().expect("it was just added").is_register = true;
        bus
    }

    /// Makes the last port one that goes both ways.
    pub(super) fn make_open_drain(&mut self) {
        self.nets.last_mut().expect("it was just added").is_open_drain = true;
    }

    pub(super) fn pull_low(&mut self, pin: Bit, condition: Bit) {
        let condition = self.read(&[condition]);
        let value = match self.is_vhdl() {
            true => format!("'0' when {condition} = '1' else 'Z'"),
            false => format!("{condition} ? 1'b0 : 1'bz"),
        };
        self.add(Item::Assign { target: self.spell(&[pin]), value });
    }

    /// The level of a pin that floats. In VHDL, a pull-up gives 'H', which is not '1'.
    pub(super) fn level_of(&mut self, name: &str, pin: Bit) -> Bit {
        if !self.is_vhdl() {
            return pin;
        }
        let level = self.wire(name, 1);
        let value = format!("to_x01({})", self.read(&[pin]));
        self.add(Item::Assign { target: self.spell(&level), value });
        level[0]
    }

    pub(super) fn section(&mut self, title: &str) {
        self.sections.push((title.to_owned(), Vec::new()));
    }

    fn add(&mut self, item: Item) {
        self.sections.last_mut().expect("a section comes first").1.push(item);
    }

    /// Pairs of targets and their values, in as few assignments as they allow.
    pub(super) fn assign(&mut self, pairs: impl IntoIterator<Item = (Bit, Bit)>) {
        let pairs = Vec::from_iter(pairs);
        for run in pairs.chunk_by(|a, b| a.0.leads_to(b.0) && a.1.leads_to(b.1)) {
            let (targets, values): (Bus, Bus) = run.iter().copied().unzip();
            let item = Item::Assign { target: self.spell(&targets), value: self.read(&values) };
            self.add(item);
        }
    }

    /// A new net that is the AND, or else the OR, of the operands.
    pub(super) fn gate(&mut self, name: &str, is_and: bool, operands: &[Bit]) -> Bit {
        if let [only] = operands {
            return *only;
        }
        let operator =
            [[" || ", " && "], [" or ", " and "]][usize::from(self.is_vhdl())][usize::from(is_and)];
        let value = Vec::from_iter(operands.iter().map(|&bit| self.read(&[bit]))).join(operator);
        let target = self.wire(name, 1);
        self.add(Item::Assign { target: self.spell(&target), value });
        target[0]
    }

    /// Each port is on one slice of a net, or on a constant. Returns the name that the instance got.
    pub(super) fn instance(
        &mut self,
        (module, name): (&str, &str),
        parameters: &[(&str, &str)],
        inputs: &[(&str, &[Bit])],
        outputs: &[(&str, &[Bit])],
    ) -> String {
        let mut ports =
            Vec::from_iter(inputs.iter().map(|(port, bits)| (port.to_string(), self.read(bits))));
        ports.extend(outputs.iter().map(|(port, bits)| (port.to_string(), self.spell(bits))));
        let parameters =
            parameters.iter().map(|(name, value)| (name.to_string(), value.to_string())).collect();
        let name = self.namer.make(name, "the");
        self.add(Item::Instance {
            module: module.to_owned(),
            name: name.clone(),
            parameters,
            ports,
        });
        name
    }

    /// A new register, which resets to 0.
    pub(super) fn register(
        &mut self,
        name: &str,
        [clock, reset]: [Bit; 2],
        enable: Option<Bit>,
        value: &[Bit],
    ) -> Bus {
        let target = self.variable(name, value.len() as u32);
        let item = Item::Register {
            clock: self.read(&[clock]),
            reset: self.read(&[reset]),
            enable: enable.map(|enable| self.read(&[enable])),
            target: self.spell(&target),
            value: self.read(value),
            zero: self.number(&Bits::ZERO, value.len() as u32),
        };
        self.add(item);
        target
    }

    /// For each character in `key`, a value of `target`, which is otherwise 0.
    pub(super) fn lookup(
        &mut self,
        target: &[Bit],
        key: &[Bit],
        rows: impl Iterator<Item = (u8, u64)>,
    ) {
        let width = target.len() as u32;
        let row = |(byte, value): (u8, u64)| {
            (
                self.number(&byte.into(), 8),
                self.number(&value.into(), width),
                format!("\"{}\"", byte.escape_ascii()),
            )
        };
        let (rows, zero) = (rows.map(row).collect(), self.number(&Bits::ZERO, width));
        let item = Item::Lookup { target: self.spell(target), key: self.read(key), rows, zero };
        self.add(item);
    }

    fn is_vhdl(&self) -> bool {
        self.lang == Lang::Vhdl
    }

    pub(super) fn number(&self, value: &Bits, width: u32) -> String {
        match (self.is_vhdl(), binary(value, width)) {
            (true, digits) if width == 1 => format!("'{digits}'"),
            (true, _) if width.is_multiple_of(4) => {
                format!("x\"{value:0>0$x}\"", width as usize / 4)
            }
            (true, digits) => format!("\"{digits}\""),
            (false, digits) if width < 8 => format!("{width}'b{digits}"),
            (false, _) => format!("{width}'h{value:x}"),
        }
    }

    /// A parameter's value. One too large for an integer is a vector.
    pub(super) fn parameter(&self, value: &Bits, width: u32) -> String {
        match width {
            INTEGER_WIDTH if self.lang == Lang::Vhdl => crate::emit::vhdl::natural(value),
            INTEGER_WIDTH => value.to_string(),
            _ => self.number(value, width),
        }
    }

    fn read(&mut self, run: &[Bit]) -> String {
        for bit in run {
            if let Bit::Of { net, offset, .. } = *bit {
                self.nets[net].is_read[offset as usize] = true;
            }
        }
        self.spell(run)
    }

    pub(super) fn spell(&self, run: &[Bit]) -> String {
        let width = run.len() as u32;
        let (net, offset, is_inverted) = match run[0] {
            Bit::Constant(level) => return self.number(&(ones(width) * u8::from(level)), width),
            Bit::Of { net, offset, is_inverted } => (&self.nets[net], offset, is_inverted),
        };
        let slice = match (net.low.map(|low| low + offset), self.is_vhdl()) {
            (Some(low), true) if width == 1 => format!("({low})"),
            (Some(low), false) if width == 1 => format!("[{low}]"),
            (Some(low), true) if run.len() < net.is_read.len() => {
                format!("({} downto {low})", low + width - 1)
            }
            (Some(low), false) if run.len() < net.is_read.len() => {
                format!("[{}:{low}]", low + width - 1)
            }
            _ => String::new(),
        };
        let not = if self.is_vhdl() { "not " } else { "~" };
        format!("{}{}{slice}", if is_inverted { not } else { "" }, net.name)
    }

    /// The type in its declaration.
    pub(super) fn kind(&self, net: &Net) -> String {
        let range = net.low.map(|low| (low + net.is_read.len() as u32 - 1, low));
        let keyword = match self.lang {
            Lang::Vhdl => {
                let vector = |(high, low)| format!("std_logic_vector({high} downto {low})");
                return range.map_or("std_logic".to_owned(), vector);
            }
            _ if net.is_open_drain => "wire",
            Lang::SystemVerilog => "logic",
            _ if net.is_register => "reg",
            _ => "wire",
        };
        format!(
            "{keyword}\t{}",
            range.map_or(String::new(), |(high, low)| format!("[{high}:{low}]"))
        )
    }

    pub(super) fn ports(&self) -> impl Iterator<Item = &Net> {
        self.nets.iter().filter(|net| net.direction.is_some())
    }

    pub(super) fn inner_nets(&self) -> impl Iterator<Item = &Net> {
        self.nets.iter().filter(|net| net.direction.is_none())
    }

    pub(super) fn sections(&self) -> impl Iterator<Item = &(String, Vec<Item>)> {
        self.sections.iter().filter(|(_, items)| !items.is_empty())
    }

    /// Gives each module the name that `rename` makes of its own.
    pub(super) fn rename_modules(&mut self, rename: impl Fn(&str, &str) -> String) {
        for item in self.sections.iter_mut().flat_map(|(_, items)| items) {
            if let Item::Instance { module, name, .. } = item {
                *module = rename(module, name);
            }
        }
    }

    pub(super) fn uses(&self, wanted: &str) -> bool {
        let mut items = self.sections.iter().flat_map(|(_, items)| items);
        items.any(|item| matches!(item, Item::Instance { module, .. } if module == wanted))
    }

    pub(super) fn unread(&self) -> Vec<String> {
        let bits = self.nets.iter().enumerate().flat_map(|(net, own)| {
            let unread = (0..).zip(&own.is_read).filter(|(_, is_read)| !**is_read);
            unread.map(move |(offset, _)| Bit::Of { net, offset, is_inverted: false })
        });
        Vec::from_iter(bits).chunk_by(|a, b| a.leads_to(*b)).map(|run| self.spell(run)).collect()
    }
}
