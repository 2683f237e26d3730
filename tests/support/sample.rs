//! How much the random tests try. `FA2HDL_FUZZ` multiplies it for a long run.

use fastrand::Rng;

use super::oracle::{Choices, Kind, Spec};

/// How often a random test repeats: `usual` times, multiplied by `FA2HDL_FUZZ`.
pub fn rounds(usual: usize) -> usize {
    usual * std::env::var("FA2HDL_FUZZ").map_or(1, |factor| factor.parse().unwrap())
}

/// Options for 15 designs in each round, which have every pair of a style, an encoding and a reset.
/// Two rounds in a row have every triple.
pub fn pairwise_choices(usual_rounds: usize, random: &mut Rng) -> Vec<Choices> {
    // The numbers of encodings and of resets are odd, so every second triple makes a chessboard.
    let first = random.usize(..2);
    let half = |round| Choices::all(random).into_iter().skip((first + round) % 2).step_by(2);
    (0..rounds(usual_rounds)).flat_map(half).collect()
}

/// A random machine for the design at `place` in a list. A large one keeps the tools busy ten times
/// as long as a small one, so only every seventh may be large.
pub fn machine(place: usize, kind: Kind, choices: &Choices, random: &mut Rng) -> Spec {
    let max_states = match place % 7 {
        // Every tool has a copy of the logic to work through for each symbol of a stride.
        _ if choices.stride > 1 => 6,
        // An NFA's DFA is larger still.
        0 if kind == Kind::Nfa => 9,
        _ if kind == Kind::Nfa => 6,
        // Yosys is slow to turn a table into gates.
        1.. if choices.extra == "--arch rom" => 4,
        0 => 36,
        1 | 3 | 5 => 4,
        _ => 10,
    };
    Spec::random_up_to(max_states, kind, random)
}
