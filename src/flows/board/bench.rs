//! `top_tb`: a script of presses and checks that works `top` by its pins alone.

use askama::Template;
use rustc_hash::FxHashMap;

use super::Mode;
use super::netlist::{Bit, Bus, Item, Netlist};
use super::plan::{Plan, Purpose};
use super::ports::BoardPort;
use super::rig::{
    CLOCK_HZ, INPUT_SHIFT, RESET_BIT, STEP_BIT, control_bit, short_durations, tick_cycles,
};
use super::script::Writer;
use super::top::{SEGMENTS, slices};
use super::wiring::{Place, Wiring};
use crate::design::Reference;
use crate::emit::render;
use crate::formats::{PinId, Role};
use crate::logic::Bits;
use crate::options::Lang;
use crate::ports::Direction;

pub(super) enum Line {
    Comment(String),
    /// A task, and its arguments.
    Call(&'static str, String),
}

pub(super) struct Bench<'a> {
    pub plan: &'a Plan<'a>,
    pub netlist: Netlist,
    /// The number of controls, and those that bounce.
    pub width: u32,
    pub bouncing: Bits,
    /// `seen` is these pins, the segments of every digit, and the last two bytes heard.
    pub lights: Vec<PinId>,
    pub seen_width: u32,
    /// The digits that share their segments.
    pub scanned: usize,
    pub hears: bool,
    pub script: Vec<Line>,
}

macro_rules! template {
    ($name:ident, $path:literal) => {
        #[derive(Template)]
        #[template(path = $path, escape = "none")]
        struct $name<'a>(&'a Bench<'a>);

        impl<'a> std::ops::Deref for $name<'a> {
            type Target = Bench<'a>;

            fn deref(&self) -> &Bench<'a> {
                self.0
            }
        }
    };
}
template!(Verilog, "board/top_tb.v");
template!(Vhdl, "board/top_tb.vhd");

pub(super) fn text(plan: &Plan<'_>, wiring: &Wiring, ports: &[BoardPort]) -> String {
    let mut bench = Bench::new(plan, wiring, ports);
    match &plan.design.reference {
        Reference::Machine(machine) => {
            let mut machine = machine.clone();
            for ((index, _), cycles) in plan.durations.iter().zip(short_durations(plan)) {
                machine.interface.datapath.parameters[*index].value = cycles;
            }
            Writer::write(&mut bench, wiring, &*machine);
        }
        Reference::Nfa(nfa) => Writer::write(&mut bench, wiring, &nfa.0),
    }
    if plan.design.lang() == Lang::Vhdl { render(&Vhdl(&bench)) } else { render(&Verilog(&bench)) }
}

impl<'a> Bench<'a> {
    fn new(plan: &'a Plan<'a>, wiring: &Wiring, ports: &[BoardPort]) -> Self {
        let board = plan.board;
        let mut netlist = Netlist::new(plan.design.lang(), []);
        let width = INPUT_SHIFT + plan.interface.input_width();
        let (clock, controls) = (netlist.variable("clk", 1), netlist.variable("controls", width));
        let rx = if plan.mode == Mode::Serial { netlist.variable("rx", 1) } else { Vec::new() };
        let (mut pins, mut inputs, mut outputs) = (FxHashMap::default(), Vec::new(), Vec::new());
        netlist.section(
            "The controls on their pins: the reset button, the step button, and the inputs.",
        );
        for port in ports.iter().filter(|port| port.pins != [0]) {
            let name = netlist.free_name(&format!("pin_{}", port.name));
            // VHDL would take a vector of one bit for that bit.
            let low = port.low.filter(|_| port.pins.len() > 1);
            let bus = netlist.declare(name, low, port.pins.len() as u32, None);
            let level = |pin: PinId| bus[port.pins.iter().position(|&own| own == pin).unwrap_or(0)];
            pins.extend(
                port.pins
                    .iter()
                    .map(|&pin| (pin, level(pin).inverted_if(board.pins[pin].active_low))),
            );
            let formal =
                match port.low.filter(|_| low.is_none() && plan.design.lang() == Lang::Vhdl) {
                    Some(index) => format!("{}({index})", port.name),
                    None => port.name.clone(),
                };
            if port.direction == Direction::Output {
                outputs.push((formal, bus));
                continue;
            }
            let control = |pin: PinId| match wiring.at(Place::Pin(pin)) {
                Some(wire) => {
                    control_bit(plan, wire).map_or_else(|| rx[0], |bit| controls[bit as usize])
                }
                None => Bit::Constant(false),
            };
            netlist.assign(
                port.pins
                    .iter()
                    .map(|&pin| (level(pin), control(pin).inverted_if(board.pins[pin].active_low))),
            );
            inputs.push((formal, bus));
        }
        inputs.insert(0, (board.clock().port.clone(), clock));
        let ticks = tick_cycles(plan).map(|cycles| cycles.to_string());
        let durations =
            plan.durations.iter().zip(short_durations(plan)).map(|((index, name), cycles)| {
                (
                    name.as_str(),
                    netlist.parameter(&cycles, plan.design.circuit.parameters[*index].width),
                )
            });
        let durations = Vec::from_iter(durations);
        let mut parameters = vec![("CLOCK_HZ", "CLOCK_HZ")];
        parameters.extend(durations.iter().map(|(name, cycles)| (*name, cycles.as_str())));
        parameters.extend(ticks.as_deref().map(|cycles| ("TICK_CYCLES", cycles)));
        parameters.extend((plan.mode == Mode::Serial).then_some(("BAUD", "BAUD")));
        netlist.section("The board.");
        netlist.instance(("top", "dut"), &parameters, &slices(&inputs), &slices(&outputs));

        netlist.section("All that can be seen, with 1 for lit.");
        let purpose = |pin| wiring.at(Place::Pin(pin)).map(|wire| &plan.signals[wire.signal]);
        let line = (0..board.pins.len())
            .find(|&pin| purpose(pin).is_some_and(|own| own.purpose == Purpose::Transmit));
        let is_light = |&pin: &PinId| {
            board.pins[pin].role == Role::Led
                || purpose(pin)
                    .is_some_and(|own| !own.is_input() && own.purpose != Purpose::Transmit)
        };
        let lights = Vec::from_iter((0..board.pins.len()).filter(is_light));
        let levels = |of: &[PinId]| Bus::from_iter(of.iter().map(|pin| pins[pin]));
        let mut copy = |name, bits: Bus| {
            let net = netlist.wire(name, bits.len() as u32);
            netlist.assign(net.into_iter().zip(bits));
        };
        line.into_iter().for_each(|line| copy("tx", levels(&[line])));
        let select = board.with_role(Role::DigitSelect);
        let scanned = if wiring.digits(board).is_empty() { 0 } else { select.len() };
        let mut digits = levels(&board.segments.concat());
        if scanned > 0 {
            copy("segments", digits);
            copy("lit", levels(&select));
            digits = netlist.variable("digits", (SEGMENTS * scanned) as u32);
        }
        let heard = if line.is_some() { netlist.variable("heard", 16) } else { Vec::new() };
        let mut all = [levels(&lights), digits, heard].concat();
        // Whole hexadecimal digits read best, and a vector needs two bits.
        all.resize(all.len().max(1).next_multiple_of(4), Bit::Constant(false));
        let seen = netlist.wire("seen", all.len() as u32);
        let (seen_width, hears) = (all.len() as u32, line.is_some());
        netlist.assign(seen.into_iter().zip(all));
        Self {
            plan,
            netlist,
            width,
            bouncing: Bits::ZERO,
            lights,
            seen_width,
            scanned,
            hears,
            script: Vec::new(),
        }
    }

    fn introduction(&self) -> Vec<&'static str> {
        let clock = match self.plan.mode {
            Mode::Run => {
                "It shortens long durations too, and expects each change in its exact cycle."
            }
            _ => "Set CLOCK_HZ to the board's rate for a run with the real numbers of cycles.",
        };
        vec![
            "Works top by its pins, with bouncing buttons, and compares what it shows with",
            "the software model. To be quick, it tells top that the clock is a slow one.",
            clock,
        ]
    }
}
