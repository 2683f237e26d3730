//! Choosing the value that the state register has in each state.

use rustc_hash::FxHashSet;

use crate::base::prose::list;
use crate::base::{Error, Note, Result};
use crate::logic::{Bits, width_for};
use crate::machine::Machine;
use crate::options::Encoding;
use crate::source::StateCodes;

/// Verilog tools need not take a wider register than this.
const MAX_ONE_HOT_STATES: usize = 1 << 16;

#[derive(Clone, Debug)]
pub(crate) enum Codes {
    /// State k has flip-flop k.
    OneHot,
    Encoded {
        /// How the header names the encoding.
        name: &'static str,
        width: u32,
        /// A distinct code for each state.
        codes: Vec<Bits>,
    },
}

impl Codes {
    /// The codes of `encoding`, or else those that the user has `given`, or else binary ones.
    pub(crate) fn assign(
        machine: &Machine,
        given: Option<&StateCodes>,
        encoding: Option<Encoding>,
        notes: &mut Vec<Note>,
    ) -> Result<Self> {
        let states = machine.states.len();
        if given.is_some() && encoding.is_some() {
            notes.push(
                Note::remark("`--encoding` overrides the `state_codes` of the source")
                    .help("leave it out to use them"),
            );
        }
        Ok(match (encoding, given) {
            (None, Some(given)) => Self::given(machine, given, notes),
            (None | Some(Encoding::Binary | Encoding::Auto), _) => Self::binary(states),
            (Some(Encoding::Gray), _) => Self::counted(states, "Gray", |k| k ^ (k >> 1)),
            (Some(Encoding::OneHot), _) if states > MAX_ONE_HOT_STATES => {
                let message = format!(
                    "one-hot takes at most {MAX_ONE_HOT_STATES} states, and there are {states}"
                );
                return Err(Error::limit(message).help("use `--encoding binary`"));
            }
            (Some(Encoding::OneHot), _) => Self::OneHot,
        })
    }

    pub(super) fn binary(states: usize) -> Self {
        Self::counted(states, "binary", |k| k)
    }

    /// `code(k)` for state k, in the fewest bits.
    fn counted(states: usize, name: &'static str, code: fn(u64) -> u64) -> Self {
        let codes = (0..states as u64).map(|k| code(k).into()).collect();
        Self::Encoded { name, width: width_for(states as u64 - 1), codes }
    }

    /// The user's codes. A state that the user never named takes the lowest code that is free.
    fn given(machine: &Machine, given: &StateCodes, notes: &mut Vec<Note>) -> Self {
        let own = machine.states.iter().map(|state| given.by_name.get(&state.name));
        let taken: FxHashSet<&Bits> = own.clone().flatten().collect();
        let mut free = (0u64..).map(Bits::from).filter(|code| !taken.contains(code));
        let codes: Vec<Bits> =
            own.filter_map(|code| code.cloned().or_else(|| free.next())).collect();
        let width = codes.iter().map(|code| code.bits() as u32).fold(given.width, u32::max);
        let names = machine.states.iter().map(|state| &state.name);
        let added: Vec<&String> = names.filter(|name| !given.by_name.contains_key(*name)).collect();
        if !added.is_empty() {
            let wider = if width > given.width {
                format!(", which widens the register to {width} bits")
            } else {
                String::new()
            };
            notes.push(Note::remark(format!(
                "`state_codes` has no code for {}: the lowest that is free is used{wider}",
                list(added)
            )));
        }
        Self::Encoded { name: "user-defined", width, codes }
    }

    pub(crate) fn name(&self) -> &'static str {
        match self {
            Self::OneHot => "one-hot",
            Self::Encoded { name, .. } => name,
        }
    }

    /// The bits of the register, for so many states.
    pub(crate) fn width(&self, states: usize) -> u32 {
        match self {
            Self::OneHot => states as u32,
            Self::Encoded { width, .. } => *width,
        }
    }

    /// The register's value in a state.
    pub(crate) fn code(&self, state: usize) -> Bits {
        match self {
            Self::OneHot => Bits::from(1u8) << state,
            Self::Encoded { codes, .. } => codes[state].clone(),
        }
    }

    /// Whether the register can hold a value that is no state.
    pub(crate) fn has_spare_values(&self) -> bool {
        match self {
            Self::OneHot => true,
            Self::Encoded { width, codes, .. } => 1usize.checked_shl(*width) != Some(codes.len()),
        }
    }
}
