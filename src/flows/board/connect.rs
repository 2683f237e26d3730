//! Reading one `PORT=PART` of `--connect`.

use super::plan::{Plan, Purpose, Signal};
use super::wiring::{DIGIT_BITS, Place, Wire};
use crate::base::prose::{choices, count, quote};
use crate::base::{Error, Result};
use crate::formats::{Board, PinId, Role};

/// A name, and the lowest and the highest index in its brackets.
struct Selection<'a> {
    name: &'a str,
    range: Option<(u32, u32)>,
}

impl<'a> Selection<'a> {
    fn parse(text: &'a str) -> Result<Self> {
        let Some((name, inside)) = text.strip_suffix(']').and_then(|rest| rest.split_once('['))
        else {
            return Ok(Self { name: text, range: None });
        };
        let (high, low) = inside.split_once(':').unwrap_or((inside, inside));
        match [low, high].map(|index| index.trim().parse::<u16>()) {
            [Ok(low), Ok(high)] if low <= high => {
                Ok(Self { name, range: Some((low.into(), high.into())) })
            }
            _ => Err(Error::new(format!("`--connect`: {} selects no bits", quote(text))).help(
                "write one bit as in sw[0], and several with the highest first, as in sw[3:0]",
            )),
        }
    }
}

pub(super) fn wires(plan: &Plan<'_>, port: &str, part: &str) -> Result<Vec<Wire>> {
    let (signal, bits) = bits(plan, port)?;
    let (own, board, width) = (&plan.signals[signal], plan.board, bits.len());
    let selection = Selection::parse(part)?;
    let places = match part {
        "none" if own.is_input() => vec![Place::Level(false); width],
        "none" => vec![Place::Nowhere; width],
        "0" | "1" => vec![Place::Level(part == "1"); width],
        _ => places(board, &selection).ok_or_else(|| {
            with_parts(board, Error::new(format!("`--connect`: the board has no {}", quote(part))))
        })?,
    };
    if let Some(why) = places.iter().find_map(|&place| misfit(board, own, place)) {
        let message = format!("`--connect`: {} cannot be on {}: {why}", quote(port), quote(part));
        return Err(with_parts(board, Error::new(message)));
    }
    // A bare name gives as many bits as are needed, and a number may have zeros before it.
    let may_have_more = selection.range.is_none() || matches!(places[0], Place::Digit(..));
    if places.len() < width || (places.len() > width && !may_have_more) {
        let (needed, given) = (count(width, "bit"), places.len());
        let message =
            format!("`--connect`: {} has {needed}, and {} has {given}", quote(port), quote(part));
        let error = Error::new(message)
            .help(format!("connect a range, or single bits as in {}[0]=PART", own.name));
        return Err(with_parts(board, error));
    }
    Ok(bits.zip(places).map(|(bit, place)| Wire { signal, bit, place }).collect())
}

/// The error, with all that the board has.
pub(super) fn with_parts(board: &Board, error: Error) -> Error {
    error.help(format!("the {} has\n{}", board.title, board.parts().join("\n")))
}

fn bits(plan: &Plan<'_>, port: &str) -> Result<(usize, std::ops::Range<u32>)> {
    let mut signals = plan.signals.iter();
    let Selection { name, range } = Selection::parse(port)?;
    let found = (signals.clone().position(|signal| signal.name == name)).or_else(|| {
        signals.position(|signal| signal.other_names.iter().any(|other| other == name))
    });
    let Some(signal) = found else {
        let known = Vec::from_iter(plan.signals.iter().map(|signal| &signal.name));
        return Err(Error::new(format!(
            "`--connect`: there is no port {} to connect",
            quote(name)
        ))
        .help(choices(name, "ports in this mode", &known)));
    };
    let width = plan.signals[signal].width;
    match range {
        Some((_, high)) if high >= width => {
            Err(Error::new(format!("`--connect`: {} has no bit {high}", quote(name)))
                .help(format!("its bits are {} down to 0", width - 1)))
        }
        Some((low, high)) => Ok((signal, low..high + 1)),
        None => Ok((signal, 0..width)),
    }
}

/// From the lowest bit up. There is at least one.
fn places(board: &Board, &Selection { name, range }: &Selection<'_>) -> Option<Vec<Place>> {
    let last = board.digits().checked_sub(1).map(|last| last as u32);
    let digits = |(low, high): (u32, u32)| {
        let bits = |digit| (0..DIGIT_BITS).map(move |bit| Place::Digit(digit as usize, bit));
        (high <= last?).then(|| (low..=high).flat_map(bits).collect())
    };
    if name == "display" {
        return digits(range.unwrap_or((0, last?)));
    }
    let pins = board.of_port(name);
    let first = *pins.first()?;
    // A digit's own name stands for the display from there on.
    if let Some(digit) = board.segments.iter().position(|segments| segments.contains(&first))
        && range.is_none()
    {
        return digits((digit as u32, last?));
    }
    let at = |index| pins.iter().copied().find(|&id| board.pins[id].index == Some(index));
    let pins: Vec<PinId> = match range {
        Some((low, high)) => (low..=high).map(at).collect::<Option<_>>()?,
        None => pins,
    };
    Some(pins.into_iter().map(Place::Pin).collect())
}

/// Why the signal cannot be there.
fn misfit(board: &Board, signal: &Signal, place: Place) -> Option<&'static str> {
    let role = match place {
        Place::Pin(pin) => board.pins[pin].role,
        Place::Digit(..) => Role::Led,
        Place::Nowhere => return None,
        Place::Level(_) if !signal.is_input() => return Some("only an input can be a constant"),
        Place::Level(level) => {
            let can_be =
                matches!((signal.purpose, level), (Purpose::Input(_), _) | (Purpose::Reset, false));
            return (!can_be).then_some("the machine would never take a step");
        }
    };
    match (role, signal.is_input(), signal.purpose) {
        (Role::Segment | Role::DigitSelect, ..) => Some("`display` shows a value on the digits"),
        (Role::Clock | Role::HeldHigh, ..) => Some("that pin has a job of its own"),
        (Role::Led | Role::Transmit, true, _) => {
            Some("the port is an input, and the part is an output")
        }
        (Role::Switch | Role::Button | Role::Receive, false, _) => {
            Some("the port is an output, and the part is an input")
        }
        (Role::Switch | Role::Button | Role::Led, _, Purpose::Receive | Purpose::Transmit) => {
            Some("a serial line needs the UART's pin or a header's")
        }
        _ => None,
    }
}
