//! Where each equation must be 1 and where it must be 0, as decision diagrams over the variables.

use super::{Equations, Role};
use crate::automata::StateId;
use crate::base::Result;
use crate::logic::{BddId, BddStore, Bits, Ternary, ones, set_bits};
use crate::machine::{EdgeConditions, Machine};
use crate::options::Recovery;

/// The points that are in neither set are don't-cares.
#[derive(Clone, Copy)]
pub(super) struct Function {
    pub on: BddId,
    pub off: BddId,
    /// False for an output of the state alone.
    pub reads_input: bool,
}

pub(super) struct Functions {
    pub bdds: BddStore,
    pub has_open_transitions: bool,
    /// The points that matter at all.
    care: BddId,
    next_state: Word,
    outputs: Word,
    mealy_bits: Bits,
    trap: Word,
}

/// For each bit of a word, sets of points at which it is 1, and sets at which it does not matter.
struct Word(Vec<[Vec<BddId>; 2]>);

impl Word {
    fn new(width: u32) -> Self {
        Self(vec![Default::default(); width as usize])
    }

    fn set(&mut self, points: BddId, value: &Ternary) {
        for (kind, bits) in [&value.value, &value.free].into_iter().enumerate() {
            set_bits(bits).for_each(|bit| self.0[bit as usize][kind].push(points));
        }
    }

    /// The points of `care` at which a bit must be 0, and those at which it must be 1.
    fn levels(&self, bit: u32, care: BddId, bdds: &mut BddStore) -> Result<[BddId; 2]> {
        let [high, open] = &self.0[bit as usize];
        let (high, open) = (bdds.union(high)?, bdds.union(open)?);
        let known = bdds.minus(care, open)?;
        Ok([bdds.minus(known, high)?, high])
    }
}

/// Where a safe design goes from a value that is no state.
pub(crate) fn recovery_state(machine: &Machine, recovery: Recovery) -> StateId {
    let mut traps = machine.ids().filter(|&id| machine.state(id).trap);
    traps.next_back().filter(|_| recovery == Recovery::Trap).unwrap_or(machine.start)
}

impl Functions {
    /// `machine` has no datapath. Of `frame`, all counts but the equations themselves.
    pub(super) fn new(
        machine: &Machine,
        frame: &Equations,
        has_valid: bool,
        recovery: Option<Recovery>,
    ) -> Result<Self> {
        let mut conditions = EdgeConditions::with_extra_bits(machine, 1 + frame.state_width)?;
        let valid = conditions.bdds.bits()[frame.valid() as usize];
        let valid = if has_valid { valid } else { BddId::TRUE };
        let code = |id: StateId| Ternary::known(frame.codes[id.index()].clone());
        let (width, mealy_bits) =
            (machine.interface.output_width(), machine.interface.output_mask(true));
        let [mut next_state, mut outputs, mut trap] = [frame.state_width, width, 1].map(Word::new);
        let (moore_bits, mut used) = (ones(width) ^ &mealy_bits, Vec::new());
        for (id, state) in machine.ids().zip(&machine.states) {
            let actions = conditions.by_action(machine, id)?;
            let (bdds, own) = (&mut conditions.bdds, &frame.codes[id.index()]);
            let bits =
                (0..frame.state_width).map(|bit| (frame.state_bit(bit), own.bit(bit.into())));
            let here = bdds.of_product(bits)?;
            let (taking, resting) = (bdds.and(here, valid)?, bdds.minus(here, valid)?);
            for ((target, output), inputs) in actions {
                let next = target.map_or(Ternary::unknown(frame.state_width), code);
                next_state
                    .set(bdds.and(if frame.has_enable { here } else { taking }, inputs)?, &next);
                outputs.set(bdds.and(taking, inputs)?, &machine.output(output).masked(&mealy_bits));
            }
            if !frame.has_enable {
                next_state.set(resting, &code(id));
            }
            outputs.set(resting, &machine.output(state.output).masked(&mealy_bits));
            outputs.set(here, &machine.output(state.output).masked(&moore_bits));
            trap.set(here, &Ternary::known(state.trap.into()));
            used.push(here);
        }
        let mut bdds = conditions.bdds;
        let mut care = bdds.union(&used)?;
        if let Some(recovery) = recovery {
            let unused = bdds.not(std::mem::replace(&mut care, BddId::TRUE))?;
            next_state.set(unused, &code(recovery_state(machine, recovery)));
            trap.set(unused, &Ternary::known(1u8.into()));
        }
        let has_open_transitions = next_state.0[0][1].iter().any(|open| !open.is_empty());
        Ok(Self { bdds, has_open_transitions, care, next_state, outputs, mealy_bits, trap })
    }

    pub(super) fn of(&mut self, role: Role, frame: &Equations) -> Result<Function> {
        let (bdds, care) = (&mut self.bdds, self.care);
        let ([off, on], reads_input) = match role {
            Role::Trap => (self.trap.levels(0, care, bdds)?, false),
            Role::Output(bit) => {
                (self.outputs.levels(bit, care, bdds)?, self.mealy_bits.bit(bit.into()))
            }
            Role::Excitation { bit, pin } => {
                let (mut sets, kind) = ([BddId::FALSE; 2], frame.flip_flop.unwrap_or_default());
                let levels = self.next_state.levels(bit, care, bdds)?;
                for (now, next) in [(false, false), (false, true), (true, false), (true, true)] {
                    let Some(level) = kind.excitation(pin, now, next) else { continue };
                    let present = bdds.of_product([(frame.state_bit(bit), now)])?;
                    let points = bdds.and(levels[usize::from(next)], present)?;
                    sets[usize::from(level)] = bdds.or(sets[usize::from(level)], points)?;
                }
                (sets, true)
            }
        };
        Ok(Function { on, off, reads_input })
    }
}
