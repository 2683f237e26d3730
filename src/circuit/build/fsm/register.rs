//! The circuit of a state machine: its register, its state names, and its recovery.

use super::data::{Data, Reading};
use super::flags;
use super::storage::{self, Clocking};
use crate::automata::StateId;
use crate::base::Result;
use crate::base::prose::in_quotes;
use crate::circuit::build::builder::CircuitBuilder;
use crate::circuit::build::conditions::Values;
use crate::circuit::build::header::{self, Summary};
use crate::circuit::{
    Assignment, Codes, Constant, ConstantId, ConstantKind, EncodedState, Expr, Logic, NetId, Radix,
    Register, StateEncoding, Stored, recovery_state,
};
use crate::logic::binary;
use crate::machine::{CodeSet, Comparison, Connective, EdgeConditions, Machine, Signal};
use crate::options::{Options, Recovery, Target};
use crate::ports::Ports;
use crate::source::Source;

/// A state's comment gives a word that leads to it only if the word is this short, and only for
/// this many states.
const MAX_WORD_LENGTH: usize = 24;
const MAX_WORDS: usize = 4096;

/// A machine's circuit under construction.
pub(super) struct Fsm<'a> {
    pub machine: &'a Machine,
    pub conditions: EdgeConditions,
    pub builder: CircuitBuilder,
    pub is_one_hot: bool,
    /// The present state and the next.
    pub state_q: NetId,
    pub state_d: NetId,
    /// For each state, its code or the index of its flip-flop.
    pub states: Vec<ConstantId>,
    /// How input symbols are written, if the machine reads symbols.
    pub symbols: Option<Values>,
    /// In a safe design, the net that is 1 while the register holds no state, and where to go then.
    pub recovery: Option<(NetId, StateId)>,
    pub data: Data,
}

/// What stops each synthesis tool from choosing codes of its own, and from dropping the recovery.
fn attributes(options: &Options) -> Vec<(&'static str, &'static str)> {
    let mut attributes = vec![("fsm_encoding", "none")];
    match (options.target, options.safe) {
        (Target::Intel, None) => attributes.push(("syn_encoding", "user")),
        (Target::Intel, Some(_)) => attributes.extend([("syn_encoding", "user"), ("preserve", "")]),
        (Target::Xilinx, Some(_)) => {
            attributes.extend([("fsm_safe_state", "default_state"), ("dont_touch", "true")])
        }
        _ => {}
    }
    attributes
}

impl<'a> Fsm<'a> {
    /// A circuit with its ports, its state names, its state register and its recovery, and no logic yet.
    pub(super) fn new(
        source: &Source,
        machine: &'a Machine,
        codes: &Codes,
        is_optimized: bool,
        ports: &Ports,
        options: &Options,
    ) -> Result<Self> {
        let mut builder = CircuitBuilder::new(ports, &machine.interface, options);
        let (is_one_hot, width) =
            (matches!(codes, Codes::OneHot), codes.width(machine.states.len()));
        let [state_q, state_d] = [("state_q", "the present state"), ("state_d", "the next state")]
            .map(|(name, comment)| {
                let net = builder.add_net(name, width, comment);
                builder.net_mut(net).is_vector |= is_one_hot;
                net
            });
        let mut conditions = EdgeConditions::new(machine)?;
        let mut summary =
            Summary::of_machine(machine, &mut conditions, &format!("in {} code", codes.name()))?;
        summary.has_spare_values = codes.has_spare_values();
        builder.circuit.header = header::lines(source, &summary, ports, options);
        // Equations give the state after an input; a `case` holds the state itself.
        let enable = builder.valid.filter(|_| (is_one_hot || is_optimized) && ports.lanes == 1);
        let mut fsm = Fsm {
            machine,
            conditions,
            builder,
            is_one_hot,
            state_q,
            state_d,
            states: Vec::new(),
            symbols: None,
            recovery: None,
            data: Data::default(),
        };
        fsm.builder.net_mut(fsm.state_q).attributes = attributes(options);
        fsm.name_states(codes)?;
        fsm.add_data(options, is_optimized)?;
        if is_optimized {
            fsm.list_states_in_header();
        }
        let coded = machine.interface.inputs.iter().find(|signal| signal.symbols.is_some());
        fsm.symbols =
            coded.map(|signal| Values::new(&mut fsm.builder, signal, ConstantKind::InputSymbol));
        if let Some(recovery) = options.safe.filter(|_| codes.has_spare_values()) {
            fsm.add_recovery(codes, recovery);
        }
        let recovery = fsm.recovery.map(|(net, state)| (Expr::Net(net), machine.state(state).trap));
        let clocking = Clocking { enable: enable.map(Expr::Net), recovery };
        let stored = vec![fsm.stored(state_q, state_d, Fsm::code)];
        fsm.builder.circuit.registers.push(Register {
            comment: "The state register.".to_owned(),
            conditions: clocking.conditions(&Expr::truth(true)),
            stored,
        });
        storage::add(&mut fsm.builder, machine, &fsm.data, &clocking);
        Ok(fsm)
    }

    /// The nets of the datapath, and the flags that its terms read.
    fn add_data(&mut self, options: &Options, is_optimized: bool) -> Result<()> {
        let machine = self.machine;
        let [resting, next] = [self.state_q, self.state_d]
            .map(|state| flags::in_states(machine, |id| self.is_in(state, id)));
        let present = flags::declare(&mut self.builder, machine, &resting);
        let reading = Reading::new(options, [present.clone(), next]);
        self.data = Data::new(&mut self.builder, machine, reading, is_optimized)?;
        let is_in = |id| self.is_in(self.state_q, id);
        let logic = flags::logic(&self.builder, machine, [&present, &resting], is_in);
        self.builder.add_logic(logic);
        Ok(())
    }

    fn name_states(&mut self, codes: &Codes) -> Result<()> {
        let machine = self.machine;
        let wanted = machine
            .states
            .iter()
            .map(|s| if s.trap && s.name == "trap" { "TRAP" } else { &s.name });
        let wanted: Vec<&str> = wanted.collect();
        let identifiers = self.builder.namer.make_all(&wanted, "S");
        let max_length = if machine.interface.symbols().is_some() { MAX_WORD_LENGTH } else { 0 };
        let words = self.conditions.short_words(machine, MAX_WORDS, max_length)?;
        let mut encoded = Vec::with_capacity(wanted.len());
        self.builder.circuit.constants.reserve(wanted.len());
        for (id, identifier) in machine.ids().zip(identifiers) {
            let state = machine.state(id);
            let mut remarks = Vec::new();
            if id == machine.start {
                remarks.push("start".to_owned());
            } else if let Some(word) = words.get(&id).filter(|_| !state.trap) {
                remarks.push(format!("first reached by {}", in_quotes(word)));
            }
            remarks.extend(state.trap.then(|| "trap: only a reset leads out".to_owned()));
            let (kind, number) = match codes {
                Codes::OneHot => (ConstantKind::StateBit, (id.index().into(), 32, Radix::Decimal)),
                Codes::Encoded { width, codes, .. } => {
                    (ConstantKind::StateCode, (codes[id.index()].clone(), *width, Radix::Binary))
                }
            };
            let remark = remarks.join(", ");
            remarks.splice(..0, (identifier != wanted[id.index()]).then(|| in_quotes(&state.name)));
            let constant = self.builder.add_constant(identifier, kind, number, remarks.join(", "));
            self.states.push(constant);
            encoded.push(EncodedState {
                name: state.name.clone(),
                constant: Some(constant),
                remark,
            });
        }
        self.builder.circuit.state_encoding = Some(StateEncoding {
            codes: codes.clone(),
            present: Expr::Net(self.state_q),
            states: encoded,
        });
        Ok(())
    }

    fn list_states_in_header(&mut self) {
        let circuit = &mut self.builder.circuit;
        let codes = Vec::from_iter(self.states.iter().map(|&id| {
            let Constant { value, width, .. } = circuit.constant(id);
            if self.is_one_hot { format!("bit {value}") } else { binary(value, *width) }
        }));
        header::list_states(&mut circuit.header, self.machine, codes.into_iter());
    }

    /// The register's value in `state`.
    pub(super) fn code(&self, state: StateId) -> Expr {
        let constant = self.states[state.index()];
        if self.is_one_hot {
            Expr::OneHot(constant, self.states.len() as u32)
        } else {
            Expr::Constant(constant)
        }
    }

    /// Whether `net`, the present state or the next, is `state`.
    pub(super) fn is_in(&self, net: NetId, state: StateId) -> Expr {
        if self.is_one_hot {
            Expr::Flag(net, self.states[state.index()])
        } else {
            Expr::equal(Expr::Net(net), self.code(state))
        }
    }

    /// Whether `net`, the present state or the next, is a trap.
    pub(super) fn is_trapped(&self, net: NetId) -> Expr {
        let traps = self.machine.ids().filter(|&id| self.machine.state(id).trap);
        Expr::any(traps.map(|id| self.is_in(net, id)))
    }

    /// A further net that holds a state.
    pub(super) fn add_state_net(&mut self, name: &str, comment: &str) -> NetId {
        let net = self.builder.add_net(name, self.builder.circuit.net(self.state_q).width, comment);
        self.builder.net_mut(net).is_vector |= self.is_one_hot;
        net
    }

    /// A net of the state register, which holds `value(state)` in each state.
    pub(super) fn stored(
        &self,
        net: NetId,
        next: NetId,
        value: impl Fn(&Self, StateId) -> Expr,
    ) -> Stored {
        let recovered = self.recovery.map(|(_, state)| value(self, state));
        let values = recovered.into_iter().chain([Expr::Net(next)]).collect();
        Stored { net, initial: Some(value(self, self.machine.start)), values }
    }

    pub(super) fn illegal(&self) -> Option<Expr> {
        self.recovery.map(|(illegal, _)| Expr::Net(illegal))
    }

    fn add_recovery(&mut self, codes: &Codes, recovery: Recovery) {
        let state = Expr::Net(self.state_q);
        let width = self.builder.circuit.net(self.state_q).width;
        let (comment, value) = match codes {
            Codes::OneHot => {
                let without_lowest = Expr::Join(
                    Connective::And,
                    vec![state.clone(), Expr::Decrement(Box::new(state.clone()))],
                );
                let several = (width > 1).then(|| {
                    Expr::compare(Comparison::NotEqual, without_lowest, Expr::zero(width))
                });
                let none = Expr::equal(state, Expr::zero(width));
                (
                    "No flip-flop is set, or several are: x & (x - 1) clears the lowest 1 of x.",
                    Expr::any([none].into_iter().chain(several)),
                )
            }
            Codes::Encoded { codes, .. } => {
                let narrow = codes.iter().map(|code| {
                    u64::try_from(code).ok().filter(|_| width <= u64::BITS).map(|code| (code, code))
                });
                let value = match narrow.collect::<Option<CodeSet>>() {
                    Some(used) => Values::new(
                        &mut self.builder,
                        &Signal::new("", width),
                        ConstantKind::StateCode,
                    )
                    .test(self.state_q, &used.complement(width)),
                    None => Expr::all(
                        self.machine.ids().map(|id| self.is_in(self.state_q, id).negated()),
                    ),
                };
                ("The register holds a value that is no state.", value)
            }
        };
        let illegal = self.builder.add_net("illegal", 1, "1: the register holds no state");
        let equation = Assignment { target: Expr::Net(illegal), value };
        self.builder.circuit.logic.push(Logic::Equations(comment.to_owned(), vec![equation]));
        self.recovery = Some((illegal, recovery_state(self.machine, recovery)));
    }
}
