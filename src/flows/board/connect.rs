//! Reading one `PORT=PART` of `--connect`.

use super::Mode;
use super::plan::{Plan, Purpose, Signal};
use super::wiring::{DIGIT_BITS, Form, Place, Wire};
use crate::base::prose::{choices, count, quote};
use crate::base::{Error, Result};
use crate::formats::{Board, PinId, Role};

/// The forms that are written around a part, as in `press(btnU)`.
const WRITTEN_FORMS: [Form; 3] = [Form::Press, Form::Raw, Form::OpenDrain];

/// A name, and the indices that its brackets select, from the right-hand one to the left-hand one.
struct Selection<'a> {
    name: &'a str,
    indices: Option<Vec<u32>>,
}

impl<'a> Selection<'a> {
    fn parse(text: &'a str) -> Result<Self> {
        let Some((name, inside)) = text.strip_suffix(']').and_then(|rest| rest.split_once('['))
        else {
            return Ok(Self { name: text, indices: None });
        };
        let (left, right) = inside.split_once(':').unwrap_or((inside, inside));
        let indices = match [left, right].map(|index| index.trim().parse::<u16>().map(u32::from)) {
            [Ok(left), Ok(right)] if right <= left => (right..=left).collect(),
            [Ok(left), Ok(right)] => (left..=right).rev().collect(),
            _ => {
                return Err(Error::new(format!(
                    "`--connect`: cannot read the bit numbers in {}",
                    quote(text)
                ))
                .help("write one bit as in sw[0], and several as in sw[3:0]"));
            }
        };
        Ok(Self { name, indices: Some(indices) })
    }
}

/// The form that is written around a part, if any is, and the part.
fn split_form(text: &str) -> Result<(Option<Form>, &str)> {
    let Some((word, rest)) = text.split_once('(') else { return Ok((None, text)) };
    let word = word.trim();
    let Some(form) = WRITTEN_FORMS.into_iter().find(|form| form.keyword() == Some(word)) else {
        let known = Vec::from_iter(WRITTEN_FORMS.into_iter().filter_map(Form::keyword));
        let message = format!("`--connect`: unknown word {} in {}", quote(word), quote(text));
        return Err(Error::new(message).help(choices(word, "known words", &known)));
    };
    match rest.strip_suffix(')').filter(|part| !part.contains(['(', ')'])) {
        Some(part) => Ok((Some(form), part.trim())),
        None => Err(Error::new(format!(
            "`--connect`: {} must have one pair of round brackets",
            quote(text)
        ))
        .help(format!("put one part between them, as in {word}(PART)"))),
    }
}

pub(super) fn wires(plan: &Plan<'_>, port: &str, written: &str) -> Result<Vec<Wire>> {
    let (signal, bits) = bits(plan, port)?;
    let (own, board, width) = (&plan.signals[signal], plan.board, bits.len());
    let (form, part) = split_form(written)?;
    let selection = Selection::parse(part)?;
    let places = match part {
        "none" if own.is_input() => vec![Place::Level(false); width],
        "none" => vec![Place::Nowhere; width],
        "0" | "1" => vec![Place::Level(part == "1"); width],
        _ => places(board, &selection).ok_or_else(|| {
            with_parts(board, Error::new(format!("`--connect`: the board has no {}", quote(part))))
        })?,
    };
    let form = form.unwrap_or_else(|| match role(board, places[0]) {
        Some(Role::Led) => Form::Shown,
        _ if own.is_input() => Form::Level,
        _ => Form::Shown,
    });
    let misfit = |&place: &Place| {
        misfit_of_form(board, own, form, place).or_else(|| misfit(board, own, form, place))
    };
    if let Some(why) = places.iter().find_map(misfit) {
        let message =
            format!("`--connect`: cannot connect {} to {}: {why}", quote(port), quote(written));
        return Err(with_parts(board, Error::new(message)));
    }
    // A bare name gives as many bits as are needed, and a number may have zeros before it.
    let may_have_more = selection.indices.is_none() || matches!(places[0], Place::Digit(..));
    if places.len() < width || (places.len() > width && !may_have_more) {
        let (needed, given) = (count(width, "bit"), places.len());
        let message =
            format!("`--connect`: {} has {needed}, and {} has {given}", quote(port), quote(part));
        let help = match width {
            1 => "name a single part, with one index in square brackets".to_owned(),
            _ => format!(
                "name {width} parts as a range, or connect each bit by itself, as in {}[0]=PART",
                own.name
            ),
        };
        return Err(with_parts(board, Error::new(message).help(help)));
    }
    let wire = |(bit, place)| Wire { signal, bit, place, form };
    let mut wires = Vec::from_iter(bits.into_iter().zip(places).map(wire));
    wires.sort_by_key(|wire| wire.bit);
    Ok(wires)
}

/// The error, with all that the board has.
pub(super) fn with_parts(board: &Board, error: Error) -> Error {
    error.help(format!("the {} has\n{}", board.title, board.parts().join("\n")))
}

fn bits(plan: &Plan<'_>, port: &str) -> Result<(usize, Vec<u32>)> {
    let mut signals = plan.signals.iter();
    let Selection { name, indices } = Selection::parse(port)?;
    let found = (signals.clone().position(|signal| signal.name == name)).or_else(|| {
        signals.position(|signal| signal.other_names.iter().any(|other| other == name))
    });
    let Some(signal) = found else {
        let known = Vec::from_iter(plan.signals.iter().map(|signal| &signal.name));
        let error = Error::new(format!("`--connect`: there is no port {} to connect", quote(name)))
            .help(choices(name, "ports in this mode", &known));
        return Err(match name {
            "tick" => error.help("there is a tick only with `--tick`"),
            "step" => error.help("there is a step button only with `--mode step`"),
            "rx" | "tx" => error.help("there are serial lines only with `--mode serial`"),
            "in_data" if plan.mode == Mode::Serial => error.help(
                "in `serial` mode the symbols come from the UART; for switches, use `--mode step`",
            ),
            _ => error,
        });
    };
    let width = plan.signals[signal].width;
    let bits = indices.unwrap_or_else(|| (0..width).collect());
    match bits.iter().max().filter(|&&high| high >= width) {
        Some(high) => Err(Error::new(format!("`--connect`: {} has no bit {high}", quote(name)))
            .help(match width {
                1 => "it has only bit 0".to_owned(),
                _ => format!("its bits are {} down to 0", width - 1),
            })),
        None => Ok((signal, bits)),
    }
}

/// One for each bit of the port, from its lowest up. There is at least one.
fn places(board: &Board, Selection { name, indices }: &Selection<'_>) -> Option<Vec<Place>> {
    let digits = |chosen: Vec<usize>| {
        let bits = |digit| (0..DIGIT_BITS).map(move |bit| Place::Digit(digit, bit));
        (*chosen.iter().max()? < board.digits())
            .then(|| chosen.into_iter().flat_map(bits).collect())
    };
    if *name == "display" {
        return digits(match indices {
            Some(indices) => indices.iter().map(|&index| index as usize).collect(),
            None => (0..board.digits()).collect(),
        });
    }
    let pins = board.of_port(name);
    let first = *pins.first()?;
    // A digit's own name stands for the display from there on.
    if let Some(digit) = board.segments.iter().position(|segments| segments.contains(&first))
        && indices.is_none()
    {
        return digits((digit..board.digits()).collect());
    }
    let at = |&index: &u32| pins.iter().copied().find(|&id| board.pins[id].index == Some(index));
    let pins: Vec<PinId> = match indices {
        Some(indices) => indices.iter().map(at).collect::<Option<_>>()?,
        None => pins,
    };
    Some(pins.into_iter().map(Place::Pin).collect())
}

/// A digit takes what an LED takes.
fn role(board: &Board, place: Place) -> Option<Role> {
    match place {
        Place::Pin(pin) => Some(board.pins[pin].role),
        Place::Digit(..) => Some(Role::Led),
        Place::Level(_) | Place::Nowhere => None,
    }
}

/// Why the signal or the place cannot take a form that is written out.
fn misfit_of_form(
    board: &Board,
    signal: &Signal,
    form: Form,
    place: Place,
) -> Option<&'static str> {
    let pin = if let Place::Pin(pin) = place { Some(&board.pins[pin]) } else { None };
    match (form, signal.purpose) {
        (Form::Level | Form::Shown, _) => None,
        (Form::Press | Form::Raw, Purpose::Input(_)) => {
            pin.is_none().then_some("`press` and `raw` need a button, a switch or a header pin")
        }
        (Form::Press | Form::Raw, _) => {
            Some("`press` and `raw` are only for the machine's own inputs")
        }
        (Form::OpenDrain, Purpose::Output(_)) => {
            let is_plain_header =
                pin.is_some_and(|pin| pin.role == Role::Header && !pin.active_low);
            (!is_plain_header).then_some("`open_drain` needs a header pin that is not `active_low`")
        }
        (Form::OpenDrain, _) => Some("`open_drain` is only for the machine's own outputs"),
    }
}

/// Why the signal cannot be there.
fn misfit(board: &Board, signal: &Signal, form: Form, place: Place) -> Option<&'static str> {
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
        (Role::Segment | Role::DigitSelect, ..) => Some(
            "that pin belongs to the seven-segment display; write `display` to show a value there",
        ),
        (Role::Clock, ..) => Some("that pin is the board's clock"),
        (Role::HeldHigh, ..) => Some("the board needs that pin to stay at 1"),
        (Role::Led, true, purpose) if form == Form::Shown && purpose != Purpose::Receive => None,
        (Role::Led | Role::Transmit, true, _) => {
            Some("the port is an input, and the part is an output")
        }
        (Role::Switch | Role::Button | Role::Receive, false, _) => {
            Some("the port is an output, and the part is an input")
        }
        (Role::Switch | Role::Button | Role::Led, _, Purpose::Receive | Purpose::Transmit) => {
            Some("a serial line needs the UART's pin or a header pin")
        }
        _ => None,
    }
}
