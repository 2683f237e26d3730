//! What each kind of flip-flop does, and what it takes to make it do so.

use crate::options::FlipFlop;

impl FlipFlop {
    /// The names of its inputs. Together they are its own name.
    pub(crate) fn pins(self) -> &'static [&'static str] {
        match self {
            Self::D => &["D"],
            Self::T => &["T"],
            Self::Jk => &["J", "K"],
            Self::Sr => &["S", "R"],
        }
    }

    /// Its excitation table: the level that a pin needs for a step from `now` to `next`, if it needs one.
    pub(crate) fn excitation(self, pin: usize, now: bool, next: bool) -> Option<bool> {
        match (self, pin) {
            (Self::D, _) => Some(next),
            (Self::T, _) => Some(next != now),
            (Self::Jk, 0) => (!now).then_some(next),
            (Self::Jk, _) => now.then_some(!next),
            (Self::Sr, 0) => (!now || !next).then_some(next),
            (Self::Sr, _) => (now || next).then_some(!next),
        }
    }

    /// Its characteristic equation. Where S and R are both 1, S wins, as in `templates/flip_flop.v`.
    pub(crate) fn next(self, now: bool, pins: &[bool]) -> bool {
        match self {
            Self::D => pins[0],
            Self::T => pins[0] != now,
            Self::Jk => pins[0] && !now || !pins[1] && now,
            Self::Sr => pins[0] || !pins[1] && now,
        }
    }
}
