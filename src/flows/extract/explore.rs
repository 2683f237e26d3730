//! Breadth-first search over the values of the control registers. The inputs and the data registers
//! stay symbolic, so a transition is a set of their values, and a state may be found that no value
//! which the data really takes leads to.
//!
//! A flip-flop may be unknown, as in ternary simulation: after an `x`, or if no reset sets it.

use std::collections::BTreeSet;

use indexmap::IndexSet;
use rustc_hash::{FxHashMap, FxHashSet};

use super::cycle::{Code, Cofactor, Cycle};
use super::front::Front;
use super::names::StateRegister;
use super::registers::distinct;
use crate::base::prose::list;
use crate::base::{Error, Result};
use crate::logic::{BddId, BddStore, Bits, Literal, binary, from_bits};
use crate::source::UnusedCode;

/// So many unused codes are followed: all those of a register of eight bits.
const MAX_UNUSED_CODES: usize = 256;

/// A wider code without a name is shown as a number.
const MAX_SHOWN_BITS: usize = 8;

/// The work on BDDs for one value, or for its expression: a second or two. What takes longer is a
/// product or the like, and would have no short expression in the end.
pub(super) const MAX_VALUE_WORK: u64 = 500_000_000;

pub(super) struct Graph {
    /// The registers whose values are the states, and the others.
    pub control: Vec<usize>,
    pub data: Vec<usize>,
    /// The flip-flops of the control registers. Those of the state register come first.
    bits: Vec<usize>,
    state_bits: usize,
    /// All flip-flops at the start.
    pub start: Code,
    /// The start, the other states that are reached, and then the named ones that are not.
    pub steps: Vec<Step>,
    pub reached: usize,
}

/// What the design does in one state.
pub(super) struct Step {
    pub code: Code,
    /// Each next state with what leads there. `None` is one that the design leaves open.
    pub moves: Vec<(Option<usize>, BddId)>,
    /// Each output, and the next value of each data register. `None` is too intricate for BDDs.
    pub outputs: Vec<Option<Value>>,
    pub loads: Vec<Option<Value>>,
    /// The netlist's free values that any of this depends on.
    pub frees: BTreeSet<usize>,
}

pub(super) struct Value {
    /// With 0 for all that is unknown.
    pub bits: Vec<BddId>,
    /// Where all bits are unknown, and where some are.
    pub open: BddId,
    pub partly_open: BddId,
}

/// The state that the design is in, as a question to its logic.
struct Probe<'a> {
    cofactor: Cofactor,
    bdds: &'a mut BddStore,
    first_free: u32,
    /// The variables of the control bits that are unknown.
    unknown: Vec<u32>,
    frees: BTreeSet<usize>,
}

impl Probe<'_> {
    /// Each bit with 0 for all that is unknown, and where it is unknown itself.
    fn bits(&mut self, roots: &[Literal]) -> Result<Vec<(BddId, BddId)>> {
        let (mut bits, bdds) = (Vec::new(), &mut *self.bdds);
        for function in self.cofactor.functions(bdds, roots)? {
            let mut loose = bdds.support(function);
            loose
                .retain(|variable| *variable >= self.first_free || self.unknown.contains(variable));
            let frees = loose.iter().filter_map(|variable| variable.checked_sub(self.first_free));
            self.frees.extend(frees.map(|free| free as usize));
            let (inverse, mut zeroed) = (bdds.not(function)?, function);
            for &variable in &loose {
                zeroed = bdds.minus(zeroed, bdds.bits()[variable as usize])?;
            }
            let [high, low, zeroed] =
                [function, inverse, zeroed].map(|set| bdds.exists(set, &loose));
            bits.push((zeroed, bdds.and(high, low)?));
        }
        Ok(bits)
    }

    fn value(&mut self, roots: &[Literal]) -> Result<Value> {
        self.bdds.limit_work(Some(MAX_VALUE_WORK));
        let bits = self.bits(roots);
        self.bdds.limit_work(None);
        let (bits, unknown): (_, Vec<_>) = bits?.into_iter().unzip();
        let (mut open, mut partly_open) = (BddId::TRUE, BddId::FALSE);
        for unknown in unknown {
            (open, partly_open) =
                (self.bdds.and(open, unknown)?, self.bdds.or(partly_open, unknown)?);
        }
        Ok(Value { bits, open, partly_open })
    }
}

/// Each value that the `bits` take within `care`, with where they do. `None` if there are more than `limit`.
pub(super) fn partition(
    bdds: &mut BddStore,
    bits: &[(BddId, BddId)],
    care: BddId,
    limit: usize,
) -> Result<Option<Vec<(Code, BddId)>>> {
    let mut parts = vec![(Code::new(), care)];
    for &(bit, unknown) in bits {
        let (high, either) = (bdds.minus(bit, unknown)?, bdds.or(bit, unknown)?);
        let levels = [(Some(false), bdds.not(either)?), (Some(true), high), (None, unknown)];
        for (code, set) in std::mem::take(&mut parts) {
            for (level, there) in levels {
                let part = bdds.and(set, there)?;
                parts.extend((!part.is_empty()).then(|| ([&code[..], &[level]].concat(), part)));
            }
        }
        if parts.len() > limit {
            return Ok(None);
        }
    }
    Ok(Some(parts))
}

pub(super) fn number(code: &[Option<bool>]) -> Bits {
    from_bits(code.iter().map(|bit| *bit == Some(true)))
}

fn code_of(number: &Bits, width: usize) -> Code {
    (0..width as u64).map(|bit| Some(number.bit(bit))).collect()
}

/// A code in binary with `x` for an unknown bit, or a wide one as a number.
fn digits(code: &[Option<bool>]) -> String {
    match code.len() > MAX_SHOWN_BITS && !code.contains(&None) {
        true => number(code).to_string(),
        false => code
            .iter()
            .rev()
            .map(|bit| bit.map_or('x', |bit| if bit { '1' } else { '0' }))
            .collect(),
    }
}

/// What a state is called that has no name in the design.
pub(super) fn unnamed_state(code: &Bits, width: usize) -> String {
    format!("s{}", digits(&code_of(code, width)))
}

impl Graph {
    pub(super) fn explore(
        cycle: &mut Cycle<'_>,
        state: Option<&StateRegister<'_>>,
        control: &[usize],
        start: &Code,
        max_states: usize,
    ) -> Result<Self> {
        let registers = &cycle.front.registers;
        let mut control = control.to_vec();
        control.sort_by_key(|&index| state.is_none_or(|state| state.index != index));
        let mut graph = Self {
            data: (0..registers.len()).filter(|index| !control.contains(index)).collect(),
            bits: control.iter().flat_map(|&index| registers[index].bits.iter().copied()).collect(),
            state_bits: state.map_or(0, |state| registers[state.index].bits.len()),
            control,
            start: start.clone(),
            steps: Vec::new(),
            reached: 0,
        };
        let mut codes = IndexSet::from([Code::from_iter(graph.bits.iter().map(|&bit| start[bit]))]);
        while let Some(code) = codes.get_index(graph.steps.len()).cloned() {
            let step =
                graph.step(cycle, code, max_states, |next| Some(codes.insert_full(next).0))?;
            graph.steps.push(step);
            if codes.len() > max_states {
                return Err(graph.too_many(cycle.front, max_states));
            }
        }
        graph.reached = codes.len();
        let seen = FxHashSet::from_iter(codes.iter().map(|code| number(&code[..graph.state_bits])));
        for named in state.iter().flat_map(|state| &state.names) {
            if named.is_certain && !seen.contains(&named.code) {
                let mut code = code_of(&named.code, graph.state_bits);
                code.extend(graph.bits[graph.state_bits..].iter().map(|&bit| start[bit]));
                codes.insert(code);
            }
        }
        for code in codes.iter().skip(graph.reached) {
            let step = graph
                .step(cycle, code.clone(), MAX_UNUSED_CODES, |next| codes.get_index_of(&next))?;
            graph.steps.push(step);
        }
        Ok(graph)
    }

    fn too_many(&self, front: &Front, max_states: usize) -> Error {
        let mut widest = Vec::from_iter(self.control.iter().map(|&index| &front.registers[index]));
        widest.sort_by_key(|register| std::cmp::Reverse(register.bits.len()));
        let names = list(widest.iter().map(|register| &register.declared));
        let error = Error::limit(format!("the design has too many states: more than {max_states}, in {names}"))
            .help("`--state-register` names the register that holds the state, and the others are then data")
            .help("`--set` can make a counter shorter, and `--max-states` raises the limit");
        front.sources.point(error, widest.first().and_then(|register| register.place))
    }

    /// Whether a code is no state at all.
    fn is_lost(&self, code: &Code) -> bool {
        code[..self.state_bits].contains(&None)
            || !code.is_empty() && code.iter().all(Option::is_none)
    }

    fn probe<'a>(&self, cycle: &'a mut Cycle<'_>, code: &Code) -> Probe<'a> {
        let (mut fixed, mut unknown) = (vec![None; self.start.len()], Vec::new());
        for (&bit, &level) in self.bits.iter().zip(code) {
            fixed[bit] = level;
            unknown.extend(level.is_none().then_some(cycle.first_register + bit as u32));
        }
        let (cofactor, first_free) = (cycle.cofactor(&fixed, false), cycle.first_free);
        Probe { cofactor, bdds: &mut cycle.bdds, first_free, unknown, frees: BTreeSet::new() }
    }

    fn successors(
        &self,
        probe: &mut Probe<'_>,
        limit: usize,
    ) -> Result<Option<Vec<(Code, BddId)>>> {
        let nexts = Vec::from_iter(self.bits.iter().map(|&bit| probe.cofactor.nexts[bit]));
        let bits = probe.bits(&nexts)?;
        partition(probe.bdds, &bits, BddId::TRUE, limit.saturating_add(1))
    }

    /// `index` gives each next state its number.
    fn step(
        &self,
        cycle: &mut Cycle<'_>,
        code: Code,
        limit: usize,
        mut index: impl FnMut(Code) -> Option<usize>,
    ) -> Result<Step> {
        let (front, has_values) = (cycle.front, cycle.has_values);
        let mut probe = self.probe(cycle, &code);
        let successors =
            self.successors(&mut probe, limit)?.ok_or_else(|| self.too_many(front, limit))?;
        let moves = successors.into_iter().map(|(next, set)| {
            (Some(next).filter(|next| !self.is_lost(next)).and_then(&mut index), set)
        });
        let moves = moves.collect();
        if !has_values {
            return Ok(Step {
                code,
                moves,
                outputs: Vec::new(),
                loads: Vec::new(),
                frees: probe.frees,
            });
        }
        let mut rest = probe.cofactor.outputs.clone();
        // What was too intricate in one state is not tried again in each.
        let last = self.steps.last();
        let outputs = Vec::from_iter(front.outputs.iter().enumerate().map(|(at, (_, width))| {
            let roots = rest.split_off(rest.len() - *width as usize);
            last.is_none_or(|last| last.outputs[at].is_some()).then(|| probe.value(&roots).ok())?
        }));
        let loads = Vec::from_iter(self.data.iter().enumerate().map(|(at, &register)| {
            let bits = front.registers[register].bits.iter();
            let roots = Vec::from_iter(bits.map(|&bit| probe.cofactor.nexts[bit]));
            let is_constant = roots.iter().all(|root| root.gate() == 0);
            (is_constant || last.is_none_or(|last| last.loads[at].is_some()))
                .then(|| probe.value(&roots).ok())?
        }));
        Ok(Step { code, moves, outputs, loads, frees: probe.frees })
    }

    /// The code that a state keeps: that of the state register, or without one that of all.
    pub(super) fn own_code<'a>(&self, code: &'a Code) -> &'a [Option<bool>] {
        if self.state_bits > 0 { &code[..self.state_bits] } else { code }
    }

    /// The design's name for each state, and the values of the registers that tell namesakes apart.
    pub(super) fn state_names(
        &self,
        front: &Front,
        state: Option<&StateRegister<'_>>,
    ) -> Vec<String> {
        let mut namesakes = FxHashMap::<_, Vec<&Code>>::default();
        for step in &self.steps {
            namesakes.entry(self.own_code(&step.code)).or_default().push(&step.code);
        }
        let mut taken = FxHashSet::default();
        let name = |step: &Step| {
            let own = self.own_code(&step.code);
            let named = state.and_then(|state| Some(&state.names[state.name_of(&number(own))?]));
            let mut name = match named {
                Some(named) => named.name.clone(),
                None if own.is_empty() => "only".to_owned(),
                None => format!("s{}", digits(own)),
            };
            let mut low = 0;
            for register in self.control.iter().map(|&index| &front.registers[index]) {
                let bits = low..low + register.bits.len();
                if namesakes[own].iter().any(|other| other[bits.clone()] != step.code[bits.clone()])
                {
                    name += &format!("_{}{}", register.name, digits(&step.code[bits.clone()]));
                }
                low = bits.end;
            }
            distinct(&name, &mut taken)
        };
        self.steps.iter().map(name).collect()
    }

    /// Where the lowest codes that are never reached lead, and whether there are more such.
    pub(super) fn unused_codes(
        &self,
        cycle: &mut Cycle<'_>,
        state: Option<&StateRegister<'_>>,
        names: &[String],
    ) -> Result<(Vec<UnusedCode>, bool)> {
        let width = self.bits.len();
        let index = FxHashMap::from_iter(self.steps.iter().map(|step| &step.code).zip(0usize..));
        let all = (0u64..).map(Bits::from).take_while(|code| code.bits() <= width as u64);
        let is_unused = |code: &Code| index.get(code).is_none_or(|&at| at >= self.reached);
        let mut codes = all.map(|code| code_of(&code, width)).filter(is_unused);
        if state.is_none() && self.steps.iter().any(|step| step.code.contains(&None)) {
            return Ok((Vec::new(), false));
        }
        let mut unused = Vec::new();
        for code in codes.by_ref().take(MAX_UNUSED_CODES) {
            let Some(successors) =
                self.successors(&mut self.probe(cycle, &code), MAX_UNUSED_CODES)?
            else {
                return Ok((unused, true));
            };
            let text = |code: &Code| binary(&number(code), width as u32);
            let name = |code: &Code| index.get(code).map(|&at| names[at].clone());
            let target = |(next, _): &(Code, _)| match self.is_lost(next) {
                true => "x".to_owned(),
                false => name(next).unwrap_or_else(|| text(next)),
            };
            let leads_to = IndexSet::<String>::from_iter(successors.iter().map(target));
            unused.push(UnusedCode {
                code: text(&code),
                name: name(&code),
                leads_to: leads_to.into_iter().collect(),
            });
        }
        Ok((unused, codes.next().is_some()))
    }
}
