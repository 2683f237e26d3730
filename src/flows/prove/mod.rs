//! Proving properties of a machine, a system or a design in HDL.
//!
//! A [`Subject`] is what they are about. For each question, `watch.rs` adds the monitors of one
//! property and of all assumptions to it, and the prover says whether the first can fail while the
//! others do not.

mod assertions;
mod definitions;
mod design;
mod gates;
mod instrument;
mod machine;
mod nets;
mod result;
mod scopes;
mod watch;
mod witness;

pub use result::{Proof, PropertyResult, PropertyVerdict};
pub use witness::Witness;

use std::path::Path;
use std::time::Duration;

use super::prover::{self, Answer, Hints, Limits, Reason};
use crate::base::prose::{count, quote};
use crate::base::{Error, ErrorKind, Meter, Note, Result};
use crate::design::conflicts;
use crate::formats::{Conditions, Meaning, ReadOptions};
use crate::options::Options;
use crate::property::{Boolean, Property, Range, Sequence};
use crate::source::{PropertyKind, Source, Statement};
use crate::tools::Deadline;
use watch::{Posed, Run, Watch};

/// A warning is not worth a long wait.
const TIME_FOR_A_WARNING: Duration = Duration::from_secs(5);

/// Assumptions that no run keeps for so many cycles more than they count contradict each other.
const MIN_RUN_CYCLES: u64 = 32;

const FIRST_PAST: &str = "in the first cycle, every earlier value counts as 0";
const LATER_BEGINNING: &str = "to begin a cycle later, write it as in `##1 $stable(mode)`";

/// What to prove. Start from `ProveOptions::default()` and set the fields that matter.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ProveOptions {
    /// Properties besides the source's own, as in `req |-> ##[1:4] ack`.
    pub properties: Vec<(PropertyKind, String)>,
    /// The macros that are defined for a design in Verilog, each as `NAME` or `NAME=VALUE`.
    pub defines: Vec<String>,
    /// Whether an input of a design in HDL may be taken for its reset.
    pub finds_reset: bool,
    /// Whether covers are looked for too.
    pub with_covers: bool,
    /// The limit for all properties together.
    pub timeout: Duration,
}

impl Default for ProveOptions {
    fn default() -> Self {
        let timeout = Duration::from_secs(120);
        Self {
            properties: Vec::new(),
            defines: Vec::new(),
            finds_reset: true,
            with_covers: true,
            timeout,
        }
    }
}

impl ProveOptions {
    fn statements(&self) -> Vec<Statement> {
        let given = |(kind, text): &(PropertyKind, String)| {
            Statement::given(*kind, &format!("--{kind}"), text)
        };
        self.properties.iter().map(given).collect()
    }
}

impl Source {
    /// Whether its file has a property of this kind.
    pub fn has_properties(&self, kind: PropertyKind) -> bool {
        self.statements.iter().any(|statement| statement.kind == kind)
    }

    /// Proves the source's own properties and those of `prove`, for the hardware that `options`
    /// describe. It needs no outside tool.
    ///
    /// ```
    /// use fa2hdl::{PropertyKind, PropertyVerdict, ProveOptions, ReadOptions, Source};
    ///
    /// let source = Source::from_file("examples/arbiter.json", &ReadOptions::default())?;
    /// let mut options = ProveOptions::default();
    /// options.properties.push((PropertyKind::Assert, "req[1] |=> grant[1]".into()));
    /// let proof = source.prove(&source.options(), &options)?;
    /// let last = proof.properties().last().unwrap();
    /// assert_eq!(last.verdict(), PropertyVerdict::Refuted);
    /// println!("{}", last.witness().unwrap());
    /// # Ok::<(), fa2hdl::Error>(())
    /// ```
    pub fn prove(&self, options: &Options, prove: &ProveOptions) -> Result<Proof> {
        let deadline = Deadline::after(prove.timeout);
        // A system with no states of its own has `--safe` for its parts alone.
        let safe = options.safe.filter(|_| self.has_states() || self.parts.is_empty());
        conflicts::validate(&Options { safe, ..options.clone() }, &self.interface())?;
        let statements = [self.statements.clone(), prove.statements()].concat();
        let (subject, claims, notes) = machine::open(self, options, statements)?;
        let limits = Limits { states: options.max_states, deadline };
        prove_all(&subject, &claims, prove, limits, notes)
            .map_err(|error| error.in_file(&self.origin))
    }
}

impl Proof {
    /// Proves the assertions of a Verilog or VHDL file, or of a folder of them, and the properties
    /// of `prove`. This needs Yosys, and for VHDL also GHDL.
    pub fn of_design(
        path: impl AsRef<Path>,
        read: &ReadOptions,
        prove: &ProveOptions,
    ) -> Result<Self> {
        let deadline = Deadline::after(prove.timeout);
        let (subject, claims, notes) = design::open(path.as_ref(), read, prove, deadline)?;
        prove_all(&subject, &claims, prove, Limits { states: read.max_states, deadline }, notes)
    }
}

/// What properties are proved of.
trait Subject {
    /// The signals that properties read, and the registers of `$past`.
    fn conditions(&self) -> &Conditions;

    /// The subject and `watch` as one circuit.
    fn pose(&self, watch: &Watch) -> Posed;

    /// Replays a run on which the monitor of `claim` fails. An error says why it cannot be shown.
    fn replay(
        &self,
        claim: &Claim,
        watch: &Watch,
        posed: &Posed,
        run: &Run,
    ) -> Result<(Witness, Vec<Note>)>;
}

/// A property with its meaning.
struct Claim {
    statement: Statement,
    meaning: Meaning,
    /// The signals that it names, for its table.
    signals: Vec<String>,
}

struct Prover<'a> {
    subject: &'a dyn Subject,
    assumptions: Vec<&'a Claim>,
}

fn prove_all(
    subject: &dyn Subject,
    claims: &[Claim],
    options: &ProveOptions,
    limits: Limits,
    mut notes: Vec<Note>,
) -> Result<Proof> {
    let is_kind = |claim: &Claim, kind| claim.statement.kind == kind;
    let (assumptions, mut goals): (Vec<_>, Vec<_>) =
        claims.iter().partition(|claim| is_kind(claim, PropertyKind::Assume));
    goals.retain(|claim| options.with_covers || !is_kind(claim, PropertyKind::Cover));
    if goals.is_empty() {
        let error = Error::new("there is nothing to prove");
        let error = notes.iter().fold(error, |error, note| error.help(note.message()));
        return Err(error.help("give an assertion, as in `--assert 'req |-> ##[1:4] ack'`"));
    }
    notes.extend(assumptions.iter().filter_map(|claim| comparison_with_zero(&claim.statement)));
    let prover = Prover { subject, assumptions };
    let _meter = Meter::announce("proving the properties");
    // A hard property must leave the others a turn. It gets what they have not used.
    let share = |left: usize| Limits {
        deadline: limits.deadline.at_most(limits.deadline.time_left() / left as u32),
        ..limits
    };
    let first_tries = (0..goals.len()).map(|at| prover.prove(goals[at], share(goals.len() - at)));
    let mut results = first_tries.collect::<Result<Vec<_>>>()?;
    let is_late = |result: &PropertyResult| {
        result.error().is_some_and(|own| own.kind() == ErrorKind::Timeout)
    };
    let late = Vec::from_iter((0..goals.len() - 1).filter(|&at| is_late(&results[at])));
    for (done, &at) in late.iter().enumerate().filter(|_| !limits.deadline.has_passed()) {
        results[at] = prover.prove(goals[at], share(late.len() - done))?;
    }

    let for_a_warning =
        || Limits { deadline: limits.deadline.at_most(TIME_FOR_A_WARNING), ..limits };
    notes.extend(prover.contradiction(for_a_warning()));
    for (claim, result) in goals.iter().zip(&mut results) {
        if result.verdict() == PropertyVerdict::Proved {
            result.notes.extend(prover.vacuity(claim, for_a_warning()));
        }
    }
    let assumptions = prover.assumptions.iter().map(|claim| claim.statement.name.clone()).collect();
    Ok(Proof { properties: results, assumptions, notes })
}

impl Prover<'_> {
    fn watch(&self, property: &Property) -> Result<Watch> {
        Watch::new(self.subject.conditions(), property, &self.assumptions)
    }

    fn decide(&self, watch: &Watch, limits: Limits) -> (Posed, Answer) {
        let posed = self.subject.pose(watch);
        let hints = Hints { words: Some(posed.words.clone()), ..Hints::default() };
        let answer = prover::decide(&posed.problem, &hints, limits);
        (posed, answer)
    }

    fn prove(&self, claim: &Claim, limits: Limits) -> Result<PropertyResult> {
        let statement = &claim.statement;
        let watch =
            self.watch(&claim.meaning.property).map_err(|error| match error.location() {
                Some(_) => error,
                None => statement.point(0..statement.text.len(), error),
            })?;
        let mut result = PropertyResult::new(statement);
        match self.decide(&watch, limits) {
            (_, Answer::Proved(_)) => result.settle(None),
            (posed, Answer::Refuted { run, waits, is_shortest }) => {
                match self.subject.replay(claim, &watch, &posed, &Run::new(run, waits)) {
                    Ok((witness, notes)) => {
                        result.notes = notes;
                        if statement.looks_back()
                            && witness.cycles() <= 2
                            && statement.kind == PropertyKind::Assert
                        {
                            result.notes.push(Note::remark(FIRST_PAST).help(LATER_BEGINNING));
                        }
                        result.settle(Some(Witness { is_shortest, ..witness }));
                    }
                    Err(error) => result.error = Some(error),
                }
            }
            (_, Answer::Undecided { safe_cycles, reason }) => {
                result.error = Some(undecided(statement.kind, safe_cycles, &reason));
            }
        }
        Ok(result)
    }

    /// Whether it is proved that no run which keeps the assumptions matches `sequence`.
    fn never_matches(&self, sequence: Sequence, disable: Boolean, limits: Limits) -> bool {
        let watch = self.watch(&Property::never(sequence, disable));
        watch.is_ok_and(|watch| matches!(self.decide(&watch, limits).1, Answer::Proved(_)))
    }

    /// A warning if a part of a proved assertion is never looked at.
    fn vacuity(&self, claim: &Claim, limits: Limits) -> Option<Note> {
        let Claim { statement, meaning, .. } = claim;
        let (_, place) = meaning.antecedents.iter().find(|(antecedent, _)| {
            self.never_matches(antecedent.clone(), meaning.property.disable.clone(), limits)
        })?;
        let cause = match meaning.disable.as_ref() == Some(place) {
            true => "is always disabled".to_owned(),
            false => format!(
                "demands nothing, since {} never matches",
                quote(&statement.text[place.clone()])
            ),
        };
        let names_reset = nets::identifiers(&statement.text[place.clone()])
            .any(|name| ["rst", "rst_n"].contains(&name));
        let help = match self.assumptions.is_empty() {
            _ if names_reset && self.subject.conditions().has_idle_reset() => {
                "the proof is vacuous: a machine's properties see only the cycles after its reset"
            }
            true => "the proof is vacuous: look for a slip in the property, or in the design",
            false => {
                "the proof is vacuous: look for a slip in the property, or an assumption that is too strong"
            }
        };
        let warning = Error::new(format!("{} {cause}", quote(&statement.name))).help(help);
        Some(statement.point(place.clone(), warning).into_warning())
    }

    /// A warning if every run breaks an assumption sooner or later.
    fn contradiction(&self, limits: Limits) -> Option<Note> {
        let first = self.assumptions.first()?;
        let rules = self.assumptions.iter().flat_map(|claim| &claim.meaning.property.rules);
        let sequences = rules.flat_map(|rule| rule.obligation.iter().chain([&rule.trigger]));
        let cycles =
            sequences.map(Sequence::counted_cycles).fold(MIN_RUN_CYCLES, u64::saturating_add);
        let run = Sequence::CYCLE.repeated(Range::exactly(cycles.min(1 << 61)));
        self.never_matches(run, first.meaning.cancel.clone(), limits).then(|| {
            let message = format!(
                "the assumptions contradict each other or the design: no run keeps them for {cycles} cycles"
            );
            Note::warning(message).help("the proofs are vacuous, since they cover only the runs that keep the assumptions")
        })
    }
}

/// A warning for an assumption such as `$stable(mode)`, which says that `mode` is always 0.
fn comparison_with_zero(statement: &Statement) -> Option<Note> {
    let text = &statement.text;
    let at = ["$stable", "$changed", "$past"].iter().filter_map(|name| text.find(name)).min()?;
    let is_delayed = ["|=>", "##"].iter().any(|sign| text[..at].contains(sign));
    let message = format!("{} may assume more than you mean: {FIRST_PAST}", quote(&statement.name));
    let warning = Error::new(message).help(LATER_BEGINNING);
    (!is_delayed).then(|| statement.point(0..text.len(), warning).into_warning())
}

fn undecided(kind: PropertyKind, safe_cycles: usize, reason: &Reason) -> Error {
    let verb = if kind == PropertyKind::Cover { "reaches" } else { "breaks" };
    let seen = format!("no run of up to {} {verb} it", count(safe_cycles, "cycle"));
    let error = match reason {
        Reason::OutOfTime(_) => Error::new(format!("the time ran out; {seen}"))
            .of_kind(ErrorKind::Timeout)
            .help("allow more with `--timeout`"),
        Reason::TooManyStates | Reason::TooHard(_) => {
            Error::limit(format!("the design has too many states; {seen}"))
        }
    };
    error.help("shorter waits and narrower words, given with `--set`, make a proof easier")
}
