//! The facts about a controller's clock, parameters, timer, registers, ROMs and wires.

use serde::Serialize;
use serde_json::Value;

use crate::base::prose::{count, visible};
use crate::logic::Bits;
use crate::machine::Storage;
use crate::source::{Source, WrittenWire};

#[derive(Clone, Debug, Serialize)]
pub(super) struct DataInfo {
    clock: Option<String>,
    parameters: Vec<ParameterInfo>,
    timer_bits: u32,
    registers: Vec<StorageInfo>,
    roms: Vec<StorageInfo>,
    wires: Vec<WrittenWire>,
}

#[derive(Clone, Debug, Serialize)]
struct ParameterInfo {
    name: String,
    value: Value,
    time: Option<String>,
    is_duration: bool,
    /// How it follows from other parameters.
    formula: Option<String>,
    /// Whether an instance of the design may give it another value.
    is_settable: bool,
}

#[derive(Clone, Debug, Serialize)]
struct StorageInfo {
    name: String,
    /// The bits of one entry.
    width: u32,
    depth: Option<u32>,
    /// One number for all entries, a list of them, or null.
    reset: Value,
    initial: Value,
    #[serde(skip)]
    text: String,
}

/// A JSON number, or beyond 64 bits a string of decimal digits.
fn number(value: &Bits) -> Value {
    u64::try_from(value).map_or_else(|_| value.to_string().into(), Into::into)
}

fn bits(width: u32) -> String {
    count(width as usize, "bit")
}

impl StorageInfo {
    fn new(storage: &Storage<'_>) -> Self {
        let contents = |entries: &[Bits]| match entries {
            [] => Value::Null,
            [first, others @ ..] if others.iter().all(|other| other == first) => number(first),
            _ => entries.iter().map(number).collect(),
        };
        let size = match storage.depth {
            Some(depth) => format!("{} of {}", count(depth as usize, "word"), bits(storage.width)),
            None => bits(storage.width),
        };
        let when = if storage.register.is_some() { " at power-up" } else { "" };
        let initial = storage.text(&storage.initial).map(|text| text + when);
        let reset = storage.text(&storage.reset).map(|text| text + " after reset");
        let kept = storage.register.map(|_| "unchanged by a reset".to_owned());
        let parts =
            [storage.name.to_owned(), size].into_iter().chain(initial).chain(reset.or(kept));
        Self {
            name: storage.name.to_owned(),
            width: storage.width,
            depth: storage.depth,
            reset: contents(&storage.reset),
            initial: contents(&storage.initial),
            text: Vec::from_iter(parts).join(", "),
        }
    }
}

impl ParameterInfo {
    fn text(&self) -> String {
        let Self { name, value, time, is_duration, formula, is_settable } = self;
        let digits = value.to_string().replace('"', "");
        let unit = if *is_duration || time.is_some() { " cycles" } else { "" };
        let time: String = time.iter().map(|time| format!(" ({time})")).collect();
        match formula {
            Some(formula) => format!("{name} = {formula} = {digits}{unit}{time}"),
            None if *is_settable => format!("{name} = {digits}{unit}{time}"),
            None => format!("{name} = {digits}{unit}{time}, fixed when the design is written"),
        }
    }
}

impl DataInfo {
    pub(super) fn new(source: &Source) -> Option<Self> {
        let interface = source.interface();
        let datapath = Some(&interface.datapath).filter(|datapath| !datapath.is_empty())?;
        let durations = datapath.durations();
        let parameters =
            datapath.parameters.iter().enumerate().map(|(index, parameter)| ParameterInfo {
                name: parameter.name.clone(),
                value: number(&parameter.value),
                time: parameter.time.as_ref().map(|time| time.text.clone()),
                is_duration: durations.contains(&index),
                formula: parameter.formula.as_ref().map(|formula| datapath.formula_text(formula)),
                is_settable: parameter.is_settable(),
            });
        let storage = interface.storage();
        let (registers, roms) = storage.split_at(datapath.registers.len());
        Some(Self {
            clock: datapath.clock.as_ref().map(|clock| clock.text.clone()),
            parameters: parameters.collect(),
            timer_bits: datapath.timer_width(),
            registers: registers.iter().map(StorageInfo::new).collect(),
            roms: roms.iter().map(StorageInfo::new).collect(),
            wires: source.written_wires(),
        })
    }

    pub(super) fn rows(&self) -> Vec<Vec<String>> {
        let row = |label: &str, text: &str| vec![label.to_owned(), visible(text)];
        let mut rows = Vec::from_iter(self.clock.iter().map(|clock| row("clock", clock)));
        rows.extend(self.parameters.iter().map(|parameter| row("parameter", &parameter.text())));
        rows.extend((self.timer_bits > 0).then(|| row("timer", &bits(self.timer_bits))));
        rows.extend(self.registers.iter().map(|register| row("register", &register.text)));
        rows.extend(self.roms.iter().map(|rom| row("ROM", &rom.text)));
        for WrittenWire { name, width, value } in &self.wires {
            rows.push(row("wire", &format!("{name}, {}: {value}", bits(*width))));
        }
        rows
    }
}
