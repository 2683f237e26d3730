//! Clock rates and times as people write them, with exact arithmetic.

use crate::logic::Bits;

/// Longer numbers are slips.
const MAX_DIGITS: usize = 30;

/// Each unit, with the fraction of a second or of a hertz that it is.
const TIME_UNITS: [(&str, u64, u64); 9] = [
    ("h", 3600, 1),
    ("min", 60, 1),
    ("s", 1, 1),
    ("ms", 1, 1_000),
    ("us", 1, 1_000_000),
    ("µs", 1, 1_000_000),
    ("μs", 1, 1_000_000),
    ("ns", 1, 1_000_000_000),
    ("ps", 1, 1_000_000_000_000),
];
const RATE_UNITS: [(&str, u64, u64); 5] =
    [("", 1, 1), ("hz", 1, 1), ("khz", 1_000, 1), ("mhz", 1_000_000, 1), ("ghz", 1_000_000_000, 1)];

/// A time in seconds or a rate in hertz, with the text that gave it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Quantity {
    pub text: String,
    numerator: Bits,
    denominator: Bits,
}

impl Quantity {
    /// `20 ms`, `1.5s`.
    pub(crate) fn time(text: &str) -> Option<Self> {
        Self::parse(text, &TIME_UNITS)
    }

    /// `12 MHz`, or a number of hertz. It is above 0.
    pub(crate) fn rate(text: &str) -> Option<Self> {
        // Millihertz is no likelier than a slip of the shift key.
        Self::parse(text, &RATE_UNITS)
            .filter(|rate| rate.numerator != Bits::ZERO && !text.contains("mHz"))
    }

    fn parse(text: &str, units: &[(&str, u64, u64)]) -> Option<Self> {
        let text = text.trim();
        let end =
            text.find(|c: char| !c.is_ascii_digit() && !"._".contains(c)).unwrap_or(text.len());
        let (number, unit) =
            (text[..end].replace('_', ""), text[end..].trim_start().to_lowercase());
        let &(_, times, parts) =
            units.iter().find(|entry| entry.0 == unit).filter(|_| end <= MAX_DIGITS)?;
        let (whole, fraction) = number.split_once('.').unwrap_or((&number, ""));
        Some(Self {
            text: text.to_owned(),
            numerator: Bits::parse_bytes([whole, fraction].concat().as_bytes(), 10)? * times,
            denominator: Bits::from(10u8).pow(fraction.len() as u32) * parts,
        })
    }

    /// The nearest number of cycles of `clock`, and whether that is more than 1% off.
    pub(crate) fn cycles(&self, clock: &Self) -> (Bits, bool) {
        let (exact, unit) =
            (&self.numerator * &clock.numerator, &self.denominator * &clock.denominator);
        let cycles = (&exact * 2u8 + &unit) / (&unit * 2u8);
        let rounded = &cycles * unit;
        let error = if rounded > exact { &rounded - &exact } else { &exact - rounded };
        (cycles, error * 100u8 > exact)
    }

    /// Each unit of time, with its cycles of this clock as a numerator and a denominator.
    pub(crate) fn cycles_in_each_unit(&self) -> [(&'static str, [Bits; 2]); TIME_UNITS.len()] {
        TIME_UNITS.map(|(unit, times, parts)| {
            (unit, [&self.numerator * times, &self.denominator * parts])
        })
    }

    pub(crate) fn to_f64(&self) -> f64 {
        let float = |number: &Bits| number.to_string().parse::<f64>().unwrap_or(f64::NAN);
        float(&self.numerator) / float(&self.denominator)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_round_to_the_nearest_cycle() {
        for (time, clock, cycles, is_rough) in [
            ("3 s", "12 MHz", 36_000_000u64, false),
            ("8.68us", "12MHz", 104, false),
            ("2 h", "1_000.5 kHz", 7_203_600_000, false),
            ("0.25 s", "10", 3, true),
            ("0.24 s", "10 Hz", 2, true),
            ("101 ms", "100 Hz", 10, false),
        ] {
            let found = Quantity::time(time).unwrap().cycles(&Quantity::rate(clock).unwrap());
            assert_eq!(found, (cycles.into(), is_rough), "{time}");
        }
        assert!(
            ["3", "s", "1.2.3 s", "-1 s", "3 sek"]
                .iter()
                .all(|text| Quantity::time(text).is_none())
        );
        assert!(["0 Hz", "12 mHz", "MHz", ""].iter().all(|text| Quantity::rate(text).is_none()));
    }
}
