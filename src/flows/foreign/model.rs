//! A module's gates as a machine with no states: a register for each stored word, and a wire for
//! each gate.
//!
//! A machine can do only two things with a register during a reset: give it a constant, or leave
//! it alone. A module that does anything else there has no model in a system with a reset.

use indexmap::IndexMap;

use crate::base::prose::quote;
use crate::base::{Error, Result};
use crate::flows::hdl::netlist::{FreeKind, Leaf, Netlist};
use crate::logic::{Aig, Bits, Gates, Literal, Sat, from_bits};
use crate::machine::{Connective, Interface, MAX_HEIGHT, Machine, Register, Term, Variable, Wire};
use crate::options::Reset;

/// The model works out every gate in every cycle.
const MAX_GATES: usize = 100_000;

/// The solver's decisions for a question about the reset.
const DECISIONS: u64 = 100_000;

/// Refuses gates that are not always 0 or 1, or that are too many.
pub(super) fn validate(netlist: &Netlist) -> Result<()> {
    if netlist.aig.len() > MAX_GATES {
        return Err(Error::limit(format!("the module has more than {MAX_GATES} gates")));
    }
    let roots = netlist.roots(true);
    let free = netlist.aig.support(&roots, |_| None).into_iter().find_map(|leaf| match leaf {
        Leaf::Free(index) => Some(&netlist.frees[index as usize].kind),
        _ => None,
    });
    Err(Error::new(match free {
        None => return Ok(()),
        Some(FreeKind::Latch(name)) => format!("a latch holds {}", quote(name)),
        Some(FreeKind::Undriven(name)) => format!("nothing drives {}", quote(name)),
        Some(FreeKind::Unknown) => "a signal may be `x` or `z`".to_owned(),
        Some(FreeKind::Overlap) => "several arms of a parallel `case` may match".to_owned(),
    }))
}

/// The machine, and why it is not the module in a system with a reset and in one without. With no
/// netlist, it has only the ports.
pub(super) fn of(
    netlist: Result<Netlist>,
    interface: Interface,
    reset: Reset,
) -> (Machine, [Option<Error>; 2]) {
    let modelled = netlist.and_then(|netlist| {
        let (words, obstacles) = words(&netlist, reset);
        Ok((machine(&netlist, &words, interface.clone())?, obstacles))
    });
    modelled.unwrap_or_else(|error| {
        (
            Machine::stateless(interface, Vec::new(), [(); 2].map(|()| Vec::new())),
            [Some(error.clone()), Some(error)],
        )
    })
}

/// A register of the model, with the netlist's index for each of its bits.
struct Word {
    register: Register,
    bits: Vec<usize>,
}

/// What a reset does to one flip-flop.
#[derive(Clone, Copy, PartialEq)]
enum OnReset {
    Sets(bool),
    Keeps,
    Other,
}

fn words(netlist: &Netlist, reset: Reset) -> (Vec<Word>, [Option<Error>; 2]) {
    let effects = effects_of_reset(netlist);
    let mut by_name = IndexMap::<(&str, bool), Vec<usize>>::new();
    for (index, own) in netlist.registers.iter().enumerate() {
        by_name.entry((&own.name, effects[index] == OnReset::Keeps)).or_default().push(index);
    }
    let word = |((name, is_kept), mut bits): ((&str, bool), Vec<usize>)| {
        bits.sort_by_key(|&index| netlist.registers[index].bit);
        let number = |value: Bits| Term::number(value, bits.len() as u32);
        let initial =
            number(from_bits(bits.iter().map(|&at| netlist.registers[at].power_up == Some(true))));
        let set = number(from_bits(bits.iter().map(|&at| effects[at] == OnReset::Sets(true))));
        let reset = if is_kept { initial.clone() } else { set };
        let plain = Register::new(name, bits.len() as u32);
        Word { register: Register { reset, initial: Some(initial), is_kept, ..plain }, bits }
    };
    let all = netlist.registers.iter().zip(&effects);
    let with_reset = all.clone().find_map(|(own, &effect)| {
        let fault = match effect {
            OnReset::Other => "takes no constant during a reset, and does not keep its value either",
            OnReset::Keeps if own.power_up.is_none() => "has no reset and no initial value",
            OnReset::Sets(_) if reset.is_async() == (own.is_loading == Literal::FALSE) => {
                "has another kind of reset than the other registers"
            }
            _ => return None,
        };
        let help = "set each register while the reset is active; or give each an initial value, and the system `--reset none`";
        Some(Error::new(format!("the register {} {fault}", quote(&own.name))).help(help))
    });
    let without_reset = netlist.registers.iter().find(|own| own.power_up.is_none()).map(|own| {
        Error::new(format!(
            "the register {} has no initial value, and the system no reset",
            quote(&own.name)
        ))
        .help("declare it with a value, or give the system a reset")
    });
    let shows_reset = (!outputs_ignore_reset(netlist, &effects, reset)).then(|| {
        Error::new("an output depends on the reset itself").help("let the reset set only registers")
    });
    (by_name.into_iter().map(word).collect(), [with_reset.or(shows_reset), without_reset])
}

fn effects_of_reset(netlist: &Netlist) -> Vec<OnReset> {
    let mut aig = Aig::new();
    let nexts = Vec::from_iter(netlist.registers.iter().map(|own| own.next));
    let nexts = aig.import(&netlist.aig, &nexts, |aig, leaf| match leaf {
        Leaf::Reset => Literal::TRUE,
        _ => aig.leaf(leaf),
    });
    let mut sat = Sat::new(DECISIONS);
    let effect = |(index, next): (u32, Literal)| {
        let present = aig.leaf(Leaf::Register(index));
        let changes = aig.xor(next, present);
        let tests =
            [(next, OnReset::Sets(false)), (!next, OnReset::Sets(true)), (changes, OnReset::Keeps)];
        let plain = tests.iter().find(|(test, _)| *test == Literal::FALSE);
        let proved = || tests.iter().find(|(test, _)| sat.solve(&aig, *test) == Some(false));
        plain.or_else(proved).map_or(OnReset::Other, |&(_, effect)| effect)
    };
    (0..).zip(nexts).map(effect).collect()
}

/// Whether the outputs during a reset are those that the registers then give.
fn outputs_ignore_reset(netlist: &Netlist, effects: &[OnReset], reset: Reset) -> bool {
    let mut aig = Aig::new();
    let [during, otherwise] = [true, false].map(|is_active| {
        aig.import(&netlist.aig, &netlist.outputs, |aig, leaf| match leaf {
            Leaf::Reset => Literal::FALSE.inverted_if(is_active),
            Leaf::Register(index) => match effects[index as usize] {
                OnReset::Sets(value) if reset.is_async() && !is_active => {
                    Literal::FALSE.inverted_if(value)
                }
                _ => aig.leaf(leaf),
            },
            _ => aig.leaf(leaf),
        })
    });
    let differences = Vec::from_iter(during.into_iter().zip(otherwise).map(|(a, b)| aig.xor(a, b)));
    let differs = aig.any(differences);
    Sat::new(DECISIONS).solve(&aig, differs) == Some(false)
}

fn machine(netlist: &Netlist, words: &[Word], mut interface: Interface) -> Result<Machine> {
    let mut gates = TermGates(vec![Term::truth(false), Term::truth(true)]);
    let mut stored = vec![0; netlist.registers.len()];
    for (register, word) in words.iter().enumerate() {
        for (low, &index) in (0..).zip(&word.bits) {
            stored[index] =
                gates.push(Term::Read { of: Variable::Register(register), low, width: 1 });
        }
    }
    let mut inputs = Vec::new();
    for (index, signal) in interface.inputs.iter().enumerate().rev() {
        inputs.extend((0..signal.width).map(|low| gates.push(Term::input(index, low, 1))));
    }
    let nexts = netlist.registers.iter().map(|own| own.next);
    let roots = Vec::from_iter(netlist.outputs.iter().copied().chain(nexts));
    let made = netlist.aig.rebuild(&mut gates, &roots, |leaf| match leaf {
        Leaf::Data(bit) => inputs[bit as usize],
        Leaf::Register(index) => stored[index as usize],
        Leaf::Reset | Leaf::Valid(_) | Leaf::Free(_) => TermGates::constant(false),
    })?;
    let (shown, nexts) = made.split_at(netlist.outputs.len());
    let loads = words.iter().map(|word| gates.word(word.bits.iter().map(|&index| nexts[index])));
    let outputs =
        interface.outputs.iter().map(|own| &shown[own.low as usize..][..own.width as usize]);
    let values = Vec::from_iter(outputs.map(|bits| gates.word(bits.iter().copied())));
    for (signal, value) in interface.outputs.iter_mut().zip(&values) {
        signal.mealy = value.reads_input();
    }
    interface.datapath.registers = words.iter().map(|word| word.register.clone()).collect();
    Ok(Machine::stateless(interface, loads.enumerate().collect(), [values.clone(), values]))
}

/// One-bit terms, by their indices. The first two are 0 and 1.
struct TermGates(Vec<Term>);

impl TermGates {
    fn push(&mut self, term: Term) -> usize {
        self.0.push(term);
        self.0.len() - 1
    }

    fn wire(&mut self, value: Term) -> Result<usize> {
        let wire = Wire::new(&format!("gate {}", self.0.len()), value, None);
        if wire.tree_height > MAX_HEIGHT / 2 {
            return Err(Error::limit(
                "a signal in the module passes through too many gates in one cycle",
            ));
        }
        Ok(self.push(Term::Wire(wire)))
    }

    fn join(&mut self, how: Connective, operands: [usize; 2]) -> Result<usize> {
        self.wire(Term::Join(how, operands.map(|index| self.0[index].clone()).into()))
    }

    /// The bits side by side. They come with the lowest first.
    fn word(&self, bits: impl DoubleEndedIterator<Item = usize>) -> Term {
        let mut parts = Vec::from_iter(bits.rev().map(|index| self.0[index].clone()));
        if parts.len() == 1 { parts.remove(0) } else { Term::Concat(parts) }
    }
}

impl Gates for TermGates {
    type Bit = usize;

    fn constant(value: bool) -> usize {
        usize::from(value)
    }

    fn not(&mut self, a: usize) -> Result<usize> {
        Ok(self.push(self.0[a].clone().negated()))
    }

    fn and(&mut self, a: usize, b: usize) -> Result<usize> {
        match (a.min(b), a.max(b)) {
            (0, _) => Ok(0),
            (1, other) => Ok(other),
            _ => self.join(Connective::And, [a, b]),
        }
    }

    fn or(&mut self, a: usize, b: usize) -> Result<usize> {
        self.join(Connective::Or, [a, b])
    }

    fn xor(&mut self, a: usize, b: usize) -> Result<usize> {
        self.join(Connective::Xor, [a, b])
    }

    fn mux(&mut self, select: usize, then: usize, otherwise: usize) -> Result<usize> {
        self.wire(Term::Select(Box::new(
            [select, then, otherwise].map(|index| self.0[index].clone()),
        )))
    }
}
