//! The facts about a controller's clock, parameters, timer and registers.

use serde::Serialize;

use crate::base::prose::{count, visible};
use crate::logic::Bits;
use crate::machine::{Behaviour, Machine};

#[derive(Clone, Debug, Serialize)]
pub(super) struct DataInfo {
    clock: Option<String>,
    parameters: Vec<ParameterInfo>,
    timer_bits: u32,
    registers: Vec<RegisterInfo>,
}

#[derive(Clone, Debug, Serialize)]
struct ParameterInfo {
    name: String,
    value: serde_json::Value,
    time: Option<String>,
    is_duration: bool,
}

#[derive(Clone, Debug, Serialize)]
struct RegisterInfo {
    name: String,
    width: u32,
    reset: serde_json::Value,
}

/// A JSON number, or beyond 64 bits a string of decimal digits.
fn number(value: &Bits) -> serde_json::Value {
    u64::try_from(value).map_or_else(|_| value.to_string().into(), Into::into)
}

impl DataInfo {
    pub(super) fn new(machine: &Machine) -> Option<Self> {
        let datapath = Some(&machine.interface.datapath).filter(|datapath| !datapath.is_empty())?;
        let durations = datapath.durations();
        let parameters =
            datapath.parameters.iter().enumerate().map(|(index, parameter)| ParameterInfo {
                name: parameter.name.clone(),
                value: number(&parameter.value),
                time: parameter.time.as_ref().map(|time| time.text.clone()),
                is_duration: durations.contains(&index),
            });
        let registers = datapath.registers.iter().zip(machine.start().registers);
        let registers = registers.map(|(register, reset)| RegisterInfo {
            name: register.name.clone(),
            width: register.width,
            reset: number(&reset),
        });
        Some(Self {
            clock: datapath.clock.as_ref().map(|clock| clock.text.clone()),
            parameters: parameters.collect(),
            timer_bits: datapath.timer_width(),
            registers: registers.collect(),
        })
    }

    pub(super) fn rows(&self) -> Vec<Vec<String>> {
        let row = |label: &str, text: String| vec![label.to_owned(), visible(&text)];
        let bits = |width: u32| count(width as usize, "bit");
        let digits = |value: &serde_json::Value| value.to_string().replace('"', "");
        let mut rows = Vec::from_iter(self.clock.iter().map(|clock| row("clock", clock.clone())));
        for ParameterInfo { name, value, time, is_duration } in &self.parameters {
            let unit = if *is_duration || time.is_some() { " cycles" } else { "" };
            let time: String = time.iter().map(|time| format!(" ({time})")).collect();
            rows.push(row("parameter", format!("{name} = {}{unit}{time}", digits(value))));
        }
        rows.extend((self.timer_bits > 0).then(|| row("timer", bits(self.timer_bits))));
        for RegisterInfo { name, width, reset } in &self.registers {
            rows.push(row(
                "register",
                format!("{name}, {}, {} after reset", bits(*width), digits(reset)),
            ));
        }
        rows
    }
}
