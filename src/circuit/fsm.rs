//! The circuit of a state machine: its register, its state names, and its recovery.

use super::conditions::Values;
use super::draft::Draft;
use super::header::{self, Summary};
use super::outputs::Outputs;
use super::{
    Assignment, Circuit, Codes, Constant, ConstantId, Expr, Logic, Meaning, NetId, Netlist, Ports,
    Radix, Register, Stored, encoded, lanes, netlist, one_hot,
};
use crate::automata::StateId;
use crate::machine::{CodeSet, Comparison, Connective, Machine, Regions, Signal, State, binary};
use crate::prose::in_quotes;
use crate::{Options, Recovery, Result, Source, Target};

/// A state's comment gives a word that leads to it only if the word is this short.
const LONGEST_WORD: usize = 24;

/// A machine's circuit under construction.
pub(super) struct Fsm<'a> {
    pub machine: &'a Machine,
    pub regions: Regions,
    pub draft: Draft,
    pub is_one_hot: bool,
    /// What the state register waits for, unless the logic itself holds the state.
    enable: Option<NetId>,
    /// The present state and the next.
    pub state_q: NetId,
    pub state_d: NetId,
    /// For each state, its code or the place of its flip-flop.
    pub states: Vec<ConstantId>,
    /// How input symbols are written, if the machine reads symbols.
    pub symbols: Option<Values>,
    /// In a safe design, the net that is 1 while the register holds no state, and where to go then.
    pub recovery: Option<(NetId, StateId)>,
}

pub(crate) fn build(
    source: &Source,
    machine: &Machine,
    codes: &Codes,
    netlist: Option<&Netlist>,
    ports: &Ports,
    options: &Options,
) -> Result<Circuit> {
    let mut draft = Draft::new(ports, &machine.interface, options);
    let (is_one_hot, width) = match codes {
        Codes::OneHot => (true, machine.states.len() as u32),
        Codes::Encoded { width, .. } => (false, *width),
    };
    let [state_q, state_d] =
        [("state_q", "the present state"), ("state_d", "the next state")].map(|(name, comment)| {
            let net = draft.add_net(name, width, comment);
            draft.net_mut(net).is_vector |= is_one_hot;
            net
        });
    let mut regions = Regions::new(machine)?;
    let mut summary =
        Summary::of_machine(machine, &mut regions, &format!("in {} code", codes.name()))?;
    summary.has_spare_values = codes.has_spare_values();
    draft.circuit.header = header::lines(source, &summary, ports, options);
    // Equations give the state after an input; a `case` holds the state itself.
    let enable = draft.valid.filter(|_| (is_one_hot || netlist.is_some()) && ports.lanes == 1);
    let mut fsm = Fsm {
        machine,
        regions,
        draft,
        is_one_hot,
        enable,
        state_q,
        state_d,
        states: Vec::new(),
        symbols: None,
        recovery: None,
    };
    fsm.draft.net_mut(fsm.state_q).attributes = attributes(options);
    fsm.name_states(codes)?;
    if netlist.is_some() {
        fsm.list_states_in_header();
    }
    let coded = machine.interface.inputs.iter().find(|signal| signal.symbols.is_some());
    fsm.symbols = coded.map(|signal| Values::new(&mut fsm.draft, signal, Meaning::InputSymbol));
    if let Some(recovery) = options.safe.filter(|_| codes.has_spare_values()) {
        fsm.add_recovery(codes, recovery);
    }
    let conditions =
        fsm.illegal().map(Some).into_iter().chain([fsm.enable.map(Expr::Net)]).collect();
    let stored = vec![fsm.stored(state_q, state_d, Fsm::code)];
    fsm.draft.circuit.registers.push(Register {
        comment: "The state register.".to_owned(),
        conditions,
        stored,
    });
    if ports.lanes > 1 {
        lanes::add_logic(&mut fsm, ports.lanes, options.registered)?;
        return Ok(fsm.draft.finish());
    }
    let outputs = Outputs::new(&mut fsm, options.registered, netlist.is_none());
    if let Some(netlist) = netlist {
        netlist::add_logic(&mut fsm, &outputs, netlist);
    } else if fsm.is_one_hot {
        one_hot::add_logic(&mut fsm, &outputs)?;
    } else {
        encoded::add_logic(&mut fsm, &outputs);
    }
    outputs.add_gates(&mut fsm);
    Ok(fsm.draft.finish())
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

impl Fsm<'_> {
    fn name_states(&mut self, codes: &Codes) -> Result<()> {
        let machine = self.machine;
        let wanted = machine
            .states
            .iter()
            .map(|s| if s.trap && s.name == "trap" { "TRAP" } else { &s.name });
        let wanted: Vec<&str> = wanted.collect();
        let identifiers = self.draft.namer.make_all(&wanted, "S");
        let paths = machine.paths();
        for (id, identifier) in machine.ids().zip(identifiers) {
            let state = machine.state(id);
            let mut remarks =
                Vec::from_iter((identifier != wanted[id.index()]).then(|| in_quotes(&state.name)));
            let is_near = paths.length(id).is_some_and(|length| length <= LONGEST_WORD);
            if id == machine.start {
                remarks.push("start".to_owned());
            } else if is_near && !state.trap && machine.interface.symbols().is_some() {
                let word = machine.interface.spell_word(&self.regions.word(&paths, id)?);
                remarks.push(format!("first reached by {}", in_quotes(&word)));
            }
            remarks.extend(state.trap.then(|| "trap: only a reset leads out".to_owned()));
            let (meaning, number) = match codes {
                Codes::OneHot => (Meaning::StateBit, (id.index().into(), 32, Radix::Decimal)),
                Codes::Encoded { width, codes, .. } => {
                    (Meaning::StateCode, (codes[id.index()].clone(), *width, Radix::Binary))
                }
            };
            self.states.push(self.draft.add_constant(
                identifier,
                meaning,
                number,
                remarks.join(", "),
            ));
        }
        Ok(())
    }

    /// Optimized logic names few of the states, so the header lists them, ahead of its last line.
    fn list_states_in_header(&mut self) {
        let circuit = &mut self.draft.circuit;
        let row = |(state, &id): (&State, &ConstantId)| {
            let Constant { value, width, .. } = circuit.constant(id);
            let code = if self.is_one_hot { format!("bit {value}") } else { binary(value, *width) };
            format!("  {code} = {}", in_quotes(&state.name))
        };
        let rows: Vec<String> = self.machine.states.iter().zip(&self.states).map(row).collect();
        let last = circuit.header.len() - 1;
        circuit.header.splice(
            last..last,
            ["States".to_owned()].into_iter().chain(rows).chain([String::new()]),
        );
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
        let net = self.draft.add_net(name, self.draft.circuit.net(self.state_q).width, comment);
        self.draft.net_mut(net).is_vector |= self.is_one_hot;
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
        let width = self.draft.circuit.net(self.state_q).width;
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
                    Some(used) => {
                        Values::new(&mut self.draft, &Signal::new("", width), Meaning::StateCode)
                            .test(self.state_q, &used.complement(width))
                    }
                    None => Expr::all(
                        self.machine.ids().map(|id| self.is_in(self.state_q, id).negated()),
                    ),
                };
                ("The register holds a value that is no state.", value)
            }
        };
        let illegal = self.draft.add_net("illegal", 1, "1: the register holds no state");
        let equation = Assignment { target: Expr::Net(illegal), value };
        self.draft.circuit.logic.push(Logic::Equations(comment.to_owned(), vec![equation]));
        let mut traps = self.machine.ids().filter(|&id| self.machine.state(id).trap);
        let trap = traps.next_back().filter(|_| recovery == Recovery::Trap);
        self.recovery = Some((illegal, trap.unwrap_or(self.machine.start)));
    }
}
