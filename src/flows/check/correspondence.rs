//! Guesses at which registers of a design hold the machine's timer and registers.
//!
//! They serve predicate abstraction. Neither of two corresponding words is stored any more: the
//! machine's word may be anything in each cycle, and one flip-flop remembers whether the design's
//! agrees with it. An array has such a flip-flop for each entry. That leaves only the control states
//! to explore, however wide the words. A wrong guess costs time, and can prove nothing that is false.

use std::cell::LazyCell;
use std::collections::BTreeMap;
use std::hash::Hash;

use indexmap::IndexMap;

use super::free_timer::FreeTimer;
use super::miter::Claim;
use super::resemblance::Sample;
use crate::flows::hdl::netlist::Netlist;
use crate::logic::{Aig, Gates, Literal};
use crate::machine::{Machine, Register, Role, Signals, Transition};

/// A narrower word is as cheap to explore value by value.
const MIN_WIDTH: usize = 4;

/// A word of this width is unlikely to count the entries of a small array.
const MIN_PAYLOAD_WIDTH: u32 = 8;

/// So many of a design's words are tried as its timer.
const MAX_TIMERS: usize = 4;

/// How a design's word follows from the machine's.
#[derive(Clone, PartialEq)]
enum Counting {
    /// It is so much more.
    Up(u64),
    /// It goes down, and is so much in the last cycle of the state's longest duration.
    Down(u64),
    /// It is a timer such as `--optimize` makes.
    Free(FreeTimer),
}

/// That some registers of the design hold one of the machine's words.
#[derive(Clone, PartialEq)]
pub(super) struct Correspondence {
    /// Its index in [`Signals::data`].
    pub word: usize,
    /// The design's register for each bit, unless no output depends on that bit.
    pub registers: Vec<Option<u32>>,
    counting: Counting,
}

/// Some of the design's registers, each with what it holds if a guess is right.
pub(super) type Values = Vec<(u32, Literal)>;

impl Correspondence {
    pub(super) fn is_timer(&self, machine: &Machine) -> bool {
        self.word == 0 || machine.last_count(self.word).is_some()
    }

    /// The values of each entry if the word is an array, and otherwise of the one word. A register of
    /// which the guess says nothing at this point gets what `otherwise` gives for it.
    pub(super) fn values<Leaf: Copy + Eq + Hash>(
        &self,
        logic: &mut Transition<'_, Leaf>,
        at: &Signals,
        otherwise: &dyn Fn(u32) -> Literal,
    ) -> Vec<Values> {
        let (machine, width) = (logic.machine, self.registers.len());
        let number = |value: u64| Aig::<Leaf>::number(&value.into(), width as u32);
        let mut word = at.data[self.word].clone();
        word.resize(width, Literal::FALSE);
        let values = match self.counting {
            Counting::Free(ref timer) => {
                return vec![timer.values(logic, at, self, otherwise)];
            }
            Counting::Up(0) => Ok(word),
            Counting::Up(first) => logic.aig.add(&word, &number(first), false),
            Counting::Down(last) => {
                let first = self.first_count(logic, at, last);
                logic.aig.add(&first, &word, true)
            }
        };
        let values = values.expect("a graph has no limit");
        let step = self.array(machine).map_or(width, |array| array.entry_width() as usize);
        let entry = |(registers, values): (&[Option<u32>], &[Literal])| {
            let pairs = registers.iter().zip(values);
            pairs.filter_map(|(&register, &value)| Some((register?, value))).collect()
        };
        self.registers.chunks(step).zip(values.chunks(step)).map(entry).collect()
    }

    /// What a counter that goes down to `last` starts from in the present state.
    fn first_count<Leaf: Copy + Eq + Hash>(
        &self,
        logic: &mut Transition<'_, Leaf>,
        at: &Signals,
        last: u64,
    ) -> Vec<Literal> {
        let (machine, width) = (logic.machine, self.registers.len());
        let number = |value: u64| Aig::<Leaf>::number(&value.into(), width as u32);
        if let Some(most) = machine.last_count(self.word) {
            let mut most = logic.term(most, at, &[]);
            most.resize(width, Literal::FALSE);
            return logic.aig.add(&most, &number(last), false).expect("a graph has no limit");
        }
        let datapath = &machine.interface.datapath;
        let longest = |durations: Vec<usize>| {
            durations.into_iter().map(|index| datapath.parameters[index].cycles()).max()
        };
        // A design may keep its counter loaded while it waits for nothing.
        let mut first = number(longest(datapath.durations()).unwrap_or(1) - 1 + last);
        for (state, &is_in) in machine.ids().zip(&at.states) {
            if let Some(cycles) = longest(machine.waits(state)) {
                logic.overwrite(&mut first, is_in, &number(cycles - 1 + last));
            }
        }
        first
    }

    pub(super) fn array<'m>(&self, machine: &'m Machine) -> Option<&'m Register> {
        let register = &machine.interface.datapath.registers[self.word.checked_sub(1)?];
        register.depth.map(|_| register)
    }
}

/// A signal of the design, or all entries of one of its memories.
struct Stored {
    /// The instances that it is in, in lower case.
    path: String,
    stem: String,
    /// By their indices. A signal that is no memory has one.
    entries: BTreeMap<i64, Vec<Option<u32>>>,
}

impl Stored {
    /// All that the design stores. The entries of a memory are called `mem[3]`, and stay words of
    /// their own unless the machine `has_arrays`.
    fn all(netlist: &Netlist, has_arrays: bool) -> Vec<Self> {
        let mut by_name = IndexMap::<&str, BTreeMap<_, Vec<_>>>::new();
        for (index, register) in (0..).zip(&netlist.registers) {
            let entry = || {
                let (name, place) = register.name.strip_suffix(']')?.rsplit_once('[')?;
                Some((name, place.parse().ok()?))
            };
            let (name, place) = entry().filter(|_| has_arrays).unwrap_or((&register.name, 0));
            let word = by_name.entry(name).or_default().entry(place).or_default();
            word.resize(word.len().max(register.bit + 1), None);
            word[register.bit] = Some(index);
        }
        by_name
            .into_iter()
            .map(|(name, entries)| Self { path: path(name), stem: stem(name), entries })
            .collect()
    }

    fn width(&self) -> usize {
        self.entries.values().map(Vec::len).sum()
    }

    /// Its bits, with each entry of a memory as wide as those of `array`.
    fn bits(&self, array: Option<&Register>) -> Vec<Option<u32>> {
        let width = array.filter(|_| self.entries.len() > 1).map(Register::entry_width);
        let entry = |entry: &Vec<Option<u32>>| {
            let mut entry = entry.clone();
            entry.resize(width.map_or(entry.len(), |width| width as usize), None);
            entry
        };
        self.entries.values().flat_map(entry).collect()
    }

    /// The ways in which it may hold `register`. GHDL numbers an array from either end.
    fn layouts(&self, register: &Register) -> Vec<Vec<Option<u32>>> {
        if register.depth.is_none() {
            return vec![self.bits(None)];
        }
        let bits = self.bits(Some(register));
        let reversed = bits.rchunks(register.entry_width() as usize).flatten().copied().collect();
        vec![bits, reversed]
    }
}

/// A name without its path, its case, and the endings that only say that it is a register.
fn stem(name: &str) -> String {
    let name = name.rsplit('.').next().unwrap_or(name).to_ascii_lowercase();
    let parts = name.split('_').filter(|part| !["q", "r", "reg", "ff"].contains(part));
    Vec::from_iter(parts).join("_")
}

/// `left.door` for `left.door.timer`.
pub(super) fn path(name: &str) -> String {
    name.rsplit_once('.').map_or(String::new(), |(path, _)| path.to_ascii_lowercase())
}

/// Takes from `spare` the likeliest word for the timer of each instance: one in an instance of the
/// same name, that is called as timers are, and that is as wide.
fn inner_timers(machine: &Machine, spare: &mut Vec<Stored>) -> Vec<Correspondence> {
    let registers = &machine.interface.datapath.registers;
    let mut words = Vec::from_iter(machine.timer_words().filter(|&word| word > 0));
    words.retain(|word| registers[word - 1].width as usize >= MIN_WIDTH);
    words.sort_by_key(|word| std::cmp::Reverse(registers[word - 1].width));
    let take = |word: usize| {
        let (own, width) = (path(&registers[word - 1].name), registers[word - 1].width as usize);
        let is_data = |stored: &Stored| {
            let mut data = registers.iter().filter(|it| matches!(it.role, Role::Data));
            data.any(|it| stem(&it.name) == stored.stem && it.width as usize == stored.width())
        };
        let candidates = spare.iter().enumerate().filter(|(_, stored)| stored.width() >= width);
        let (place, _) = candidates.min_by_key(|(_, stored)| {
            (is_data(stored), stored.path != own, !is_timer_like(&stored.stem), stored.width())
        })?;
        Some(Correspondence {
            word,
            registers: spare.remove(place).bits(None),
            counting: Counting::Up(0),
        })
    };
    words.into_iter().filter_map(take).collect()
}

/// The sets of timers of which some look like those of `--optimize`. Each has either all the timers of
/// the instances, or one of the `candidates` for the machine's own.
fn free_timers(
    claim: Claim<'_>,
    inner_timers: &[Correspondence],
    candidates: &[Stored],
) -> Vec<Vec<Correspondence>> {
    let own = candidates.iter().map(|stored| {
        vec![Correspondence { word: 0, registers: stored.bits(None), counting: Counting::Up(0) }]
    });
    let mut sets = Vec::from_iter([inner_timers.to_vec()].into_iter().chain(own));
    for timer in sets.iter_mut().flatten() {
        if let Some(found) = FreeTimer::recognize(claim, timer) {
            timer.counting = Counting::Free(found);
        }
    }
    let narrow = narrow_free_timers(claim);
    if !narrow.is_empty() {
        sets.insert(0, [&sets[0][..], &narrow].concat());
    }
    sets.retain(|set| set.iter().any(|timer| matches!(timer.counting, Counting::Free(_))));
    sets
}

/// Those of the instances that would be too narrow to guess at, if they stopped. Since they run free,
/// each would multiply the states of the whole system.
fn narrow_free_timers(claim: Claim<'_>) -> Vec<Correspondence> {
    let machine = claim.subject.machine;
    let stored = LazyCell::new(|| Stored::all(claim.netlist, false));
    let recognize = |word: usize| {
        let own = &machine.interface.datapath.registers[word.checked_sub(1)?];
        if own.width as usize >= MIN_WIDTH {
            return None;
        }
        let found = stored.iter().find(|it| it.stem == "timer" && it.path == path(&own.name))?;
        let pair = Correspondence { word, registers: found.bits(None), counting: Counting::Up(0) };
        let counting = Counting::Free(FreeTimer::recognize(claim, &pair)?);
        Some(Correspondence { counting, ..pair })
    };
    machine.timer_words().filter_map(recognize).collect()
}

fn is_timer_like(name: &str) -> bool {
    ["time", "c", "wait", "tick"].iter().any(|word| name.starts_with(word))
}

/// The sets of correspondences that are worth a try, the likeliest first.
pub(super) fn guesses(claim: Claim<'_>) -> Vec<Vec<Correspondence>> {
    let datapath = &claim.subject.machine.interface.datapath;
    let mut spare = Stored::all(claim.netlist, datapath.array_bits() > 0);
    spare.retain(|stored| stored.width() >= MIN_WIDTH && !stored.stem.contains("state"));
    spare.sort_by_key(|stored| (!is_timer_like(&stored.stem), std::cmp::Reverse(stored.width())));

    let inner_timers = inner_timers(claim.subject.machine, &mut spare);

    // By name, and then by width. Among several, the one that behaves most alike is taken.
    let sample = LazyCell::new(|| Sample::new(claim));
    let mut data = Vec::<Correspondence>::new();
    for needs_name in [true, false] {
        for (word, register) in (1..).zip(&datapath.registers) {
            if data.iter().any(|known| known.word == word) || !matches!(register.role, Role::Data) {
                continue;
            }
            let matches = |(_, stored): &(usize, &Stored)| match needs_name {
                true => stored.stem == stem(&register.name),
                false => stored.width() == register.width as usize,
            };
            let found = spare.iter().enumerate().rev().filter(matches);
            let mut candidates = Vec::from_iter(found.flat_map(|(place, stored)| {
                stored.layouts(register).into_iter().map(move |bits| (place, bits))
            }));
            if candidates.len() > 1 {
                let is_elsewhere = |place: usize| spare[place].path != path(&register.name);
                let has_paths = datapath.flattened.is_some();
                candidates.sort_by_cached_key(|(place, bits)| {
                    (has_paths && is_elsewhere(*place), sample.distance(word, bits))
                });
            }
            if let Some((place, registers)) = candidates.into_iter().next() {
                spare.remove(place);
                data.push(Correspondence { word, registers, counting: Counting::Up(0) });
            }
        }
    }
    spare.truncate(if datapath.timer_width() > 0 { MAX_TIMERS } else { 0 });
    // One counter for all durations, or one for each.
    let timers = spare.chunks(1).chain((spare.len() > 1).then_some(&spare[..]));
    // Where the control depends on the values of counts and pointers, only the payload may be shared.
    let is_payload = |pair: &&Correspondence| {
        let own = datapath.registers[pair.word - 1].width;
        let mut arrays = datapath.registers.iter().filter(|register| register.depth.is_some());
        own >= MIN_PAYLOAD_WIDTH || arrays.any(|array| array.entry_width() == own)
    };
    let payload = Vec::from_iter(data.iter().filter(is_payload).cloned());
    let has_pointers = datapath.array_bits() > 0 && payload.len() < data.len();
    let free_timers = free_timers(claim, &inner_timers, &spare);
    let mut guesses = Vec::new();
    // Data that a design treats otherwise where it never gets to, as in `n >= 9`, is better listed.
    let only_timers = (!inner_timers.is_empty() && !data.is_empty()).then(Vec::new);
    for data in [Some(data), has_pointers.then_some(payload), only_timers].into_iter().flatten() {
        guesses.extend(free_timers.iter().map(|timers| [&data[..], timers].concat()));
        for counting in [Counting::Up(0), Counting::Down(0), Counting::Up(1), Counting::Down(1)] {
            if !inner_timers.is_empty() {
                let timers = inner_timers
                    .iter()
                    .map(|own| Correspondence { counting: counting.clone(), ..own.clone() });
                guesses.push(data.iter().cloned().chain(timers).collect());
            }
            let as_timer = |stored: &Stored| Correspondence {
                word: 0,
                registers: stored.bits(None),
                counting: counting.clone(),
            };
            let with_timers =
                |words: &[Stored]| data.iter().cloned().chain(words.iter().map(as_timer)).collect();
            guesses.extend(timers.clone().map(with_timers));
        }
        guesses.extend((!data.is_empty()).then_some(data));
    }
    guesses
}
