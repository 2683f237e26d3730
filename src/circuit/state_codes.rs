//! Choosing the value that the state register has in each state.

use rustc_hash::FxHashSet;

use crate::machine::{Bits, Machine, width_for};
use crate::prose::list;
use crate::source::StateCodes;
use crate::{Encoding, Error, Note, Options, Recovery, Result};

/// Verilog tools need not take a wider register than this.
const MOST_ONE_HOT_STATES: usize = 1 << 16;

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
    /// The codes for `machine`, which gains a trap state if a safe design needs one to go to.
    pub(crate) fn choose(
        machine: &mut Machine,
        given: Option<&StateCodes>,
        options: &Options,
        notes: &mut Vec<Note>,
    ) -> Result<Self> {
        if options.safe == Some(Recovery::Trap)
            && Self::assign(machine, given, options, &mut Vec::new())?.has_spare_values()
        {
            machine.trap_state();
        }
        Self::assign(machine, given, options, notes)
    }

    fn assign(
        machine: &Machine,
        given: Option<&StateCodes>,
        options: &Options,
        notes: &mut Vec<Note>,
    ) -> Result<Self> {
        let states = machine.states.len();
        let counted = |name, code: fn(u64) -> u64| Self::Encoded {
            name,
            width: width_for(states as u64 - 1),
            codes: (0..states as u64).map(|k| code(k).into()).collect(),
        };
        if given.is_some() && options.encoding.is_some() {
            notes.push(
                Note::remark("`--encoding` overrides the `state_codes` of the source")
                    .help("leave it out to use them"),
            );
        }
        Ok(match (options.encoding, given) {
            (None, Some(given)) => Self::given(machine, given, notes),
            (None | Some(Encoding::Binary | Encoding::Auto), _) => counted("binary", |k| k),
            (Some(Encoding::Gray), _) => counted("Gray", |k| k ^ (k >> 1)),
            (Some(Encoding::OneHot), _) if states > MOST_ONE_HOT_STATES => {
                let message = format!(
                    "one-hot takes at most {MOST_ONE_HOT_STATES} states, and there are {states}"
                );
                return Err(Error::new(message).help("use `--encoding binary`"));
            }
            (Some(Encoding::OneHot), _) => Self::OneHot,
        })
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

    /// Whether the register can hold a value that is no state.
    pub(crate) fn has_spare_values(&self) -> bool {
        match self {
            Self::OneHot => true,
            Self::Encoded { width, codes, .. } => 1usize.checked_shl(*width) != Some(codes.len()),
        }
    }
}
