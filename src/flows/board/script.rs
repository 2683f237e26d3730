//! The part of `top_tb` that runs the real machine: a walk through its states, played on the rig as
//! it is written.

use rustc_hash::FxHashMap;

use super::Mode;
use super::bench::{Bench, Line};
use super::plan::Purpose;
use super::rig::{INPUT_SHIFT, MILLISECOND, RESET_BIT, Rig, STEP_BIT, control_bit};
use super::wire_test::POWER_UP_CHECK_CYCLE;
use super::wiring::{Place, Wiring};
use crate::base::Rng;
use crate::base::prose::in_quotes;
use crate::logic::Bits;
use crate::machine::{Behaviour, Stimulus};
use crate::testgen::random_bits;

/// The inputs that the script gives. The machine's own testbench is the thorough one.
const ROUNDS: usize = 16;

/// Of this many inputs, the one that leads to the least visited state is taken.
const CANDIDATES: usize = 256;

/// Each method does what the task of its name does.
pub(super) struct Writer<'a, 'b, B: Behaviour> {
    bench: &'b mut Bench<'a>,
    wiring: &'b Wiring,
    rig: Rig<'b, B>,
    random: Rng,
    visits: FxHashMap<String, usize>,
    /// The bytes that the board has sent. `None` is one that is not known.
    heard: Vec<Option<u8>>,
}

impl<'a, 'b, B: Behaviour> Writer<'a, 'b, B> {
    pub(super) fn write(bench: &'b mut Bench<'a>, wiring: &'b Wiring, machine: &'b B) {
        let plan = bench.plan;
        let rig = Rig::new(plan, wiring, machine);
        let can_reset = bench.has_reset_button();
        let (random, visits, heard) = (Rng::with_seed(0), FxHashMap::default(), vec![Some(0); 2]);
        let mut writer = Self { bench, wiring, rig, random, visits, heard };
        // The checks at power-up come first, and the last of them takes a cycle.
        writer.rig.pause(POWER_UP_CHECK_CYCLE + 1);
        writer.comment("The start, with no button pressed.".to_owned());
        writer.pause(40);
        writer.check();
        for round in 1..=ROUNDS {
            writer.round();
            if round == 1 && plan.mode == Mode::Step {
                writer.graze(STEP_BIT);
            }
            let is_stuck =
                writer.rig.model.now.state.as_ref().is_none_or(|state| machine.is_trap(state));
            if can_reset && (is_stuck || round == ROUNDS - 2) {
                writer.graze(RESET_BIT);
                writer.comment("Reset.".to_owned());
                writer.press(RESET_BIT);
                writer.check();
            }
        }
    }

    fn comment(&mut self, text: String) {
        self.bench.walk.push(Line::Comment(text));
    }

    fn call(&mut self, task: &'static str, arguments: String) {
        self.bench.walk.push(Line::Call(task, arguments));
    }

    fn round(&mut self) {
        let plan = self.bench.plan;
        let Some((input, byte)) = self.choose() else { return };
        let state = self.rig.model.now.state.as_ref().map(|state| self.rig.machine.name(state));
        let state = state.map_or("any state".to_owned(), |name| in_quotes(&name));
        let given = in_quotes(&plan.interface.format_input(&input));
        self.comment(match plan.interface.datapath.is_stateless {
            true => format!("Give {given}."),
            false => format!("In {state}, give {given}."),
        });
        let controls = input << INPUT_SHIFT;
        if plan.mode == Mode::Serial {
            self.send(byte, controls);
        } else {
            self.call("move", self.bench.number(&controls, self.bench.width));
            self.settle(controls);
            self.pause(20);
        }
        match plan.mode {
            Mode::Step => self.press(STEP_BIT),
            Mode::Run => {
                self.check();
                self.pause(120);
            }
            Mode::Serial => {}
        }
        self.check();
    }

    /// An input that the wiring can give, and the byte that stands for it.
    fn choose(&mut self) -> Option<(Bits, u8)> {
        let (plan, width) = (self.bench.plan, self.bench.plan.interface.input_width());
        let mut inputs: Vec<(Bits, u8)> = match (&plan.characters, plan.interface.symbols()) {
            (Some(characters), _) => {
                characters.iter().map(|&(byte, code)| (code.into(), byte)).collect()
            }
            _ if plan.mode == Mode::Serial => {
                (0..=u8::MAX).map(|byte| (byte.into(), byte)).collect()
            }
            (_, Some(coding)) => {
                coding.used().codes().take(CANDIDATES).map(|code| (code.into(), 0)).collect()
            }
            _ => (0..CANDIDATES).map(|_| (random_bits(&mut self.random, width), 0)).collect(),
        };
        for wire in &self.wiring.wires {
            if let (Place::Level(level), Some(bit @ INPUT_SHIFT..)) =
                (wire.place, control_bit(plan, *wire))
            {
                inputs
                    .iter_mut()
                    .for_each(|input| input.0.set_bit((bit - INPUT_SHIFT).into(), level));
            }
        }
        self.random.shuffle(&mut inputs);
        let (now, rig) = (self.rig.model.now.clone(), &mut self.rig);
        let mut outcome = |input: &Bits| {
            rig.model.cycle(&Stimulus::take(input.clone()));
            let next = std::mem::replace(&mut rig.model.now, now.clone()).state;
            (
                next.as_ref().is_none_or(|state| rig.machine.is_trap(state)),
                next.map(|state| rig.machine.name(&state)),
            )
        };
        // A trap is worth a visit, but only once the other states have had a few.
        let cost = |(is_stuck, name): (bool, Option<String>)| {
            name.map_or(usize::MAX, |name| {
                self.visits.get(&name).unwrap_or(&0) * if is_stuck { ROUNDS } else { 1 }
                    + 2 * usize::from(is_stuck)
            })
        };
        let best = inputs
            .into_iter()
            .min_by_key(|(input, byte)| (cost(outcome(input)), !byte.is_ascii_graphic()))?;
        *self.visits.entry(outcome(&best.0).1.unwrap_or_default()).or_default() += 1;
        Some(best)
    }

    fn pause(&mut self, milliseconds: u32) {
        self.call("pause", format!("{milliseconds} * MILLISECOND"));
        self.rig.pause(milliseconds * MILLISECOND);
    }

    /// What `move` does.
    fn settle(&mut self, controls: Bits) {
        self.rig.pause(2 * MILLISECOND);
        self.rig.set(controls);
    }

    fn press(&mut self, button: u32) {
        self.call("press", button_name(button));
        for _ in 0..2 {
            self.settle(&self.rig.set ^ (Bits::from(1u8) << button));
            self.rig.pause(18 * MILLISECOND);
        }
    }

    fn graze(&mut self, button: u32) {
        self.comment("This must not count.".to_owned());
        self.call("graze", button_name(button));
        self.rig.pause(19 * MILLISECOND / 10 + 20 * MILLISECOND);
        self.check();
    }

    /// The machine waits meanwhile, so the exact time does not matter.
    fn send(&mut self, byte: u8, controls: Bits) {
        self.call("send", self.bench.number(&byte.into(), 8));
        self.rig.set(controls);
        self.rig.pause(10 * MILLISECOND);
        self.rig.takes = true;
        self.rig.pause(10 * MILLISECOND);
        self.heard.push(Some(byte));
        match self.bench.plan.find(Purpose::Output(0)).map(|first| self.rig.value(first)) {
            Some(answer) if answer.value != Bits::ZERO => self.heard.push(Some(b'*')),
            Some(answer) if answer.free != Bits::ZERO => self.heard.extend([None; 2]),
            _ => {}
        }
    }

    fn check(&mut self) {
        self.rig.pause(1);
        let (bench, rig) = (&*self.bench, &self.rig);
        let is_scanning =
            rig.time - rig.display_changed <= (bench.scanned as u32 + 1) * MILLISECOND;
        let seen = bench.seen(self.wiring, |wire| rig.level(wire), &self.heard, is_scanning);
        let arguments = bench.value_and_care(&seen);
        self.call("check", arguments);
    }
}

fn button_name(button: u32) -> String {
    if button == RESET_BIT { "RESET_BUTTON" } else { "STEP_BUTTON" }.to_owned()
}
