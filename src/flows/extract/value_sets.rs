//! A set of values of one word as a condition: comparisons with numbers, or tests of its bits,
//! whichever is shorter.

use std::cmp::Ordering;

use super::phrase::{Phrase, Word, literal};
use crate::base::Result;
use crate::logic::{BddId, BddStore, Bits, Gates, Ternary, from_bits, ones};

/// Enough for any set of bytes.
const MAX_TERMS: usize = 128;

/// A condition, and where it holds.
pub(super) type Described = (Phrase, BddId);

/// The least or the greatest value that `bits` take in a set that is not empty.
pub(super) fn extreme(
    bdds: &mut BddStore,
    bits: &[BddId],
    mut set: BddId,
    is_greatest: bool,
) -> Result<Bits> {
    let mut value = Bits::ZERO;
    for (index, &bit) in bits.iter().enumerate().rev() {
        let (high, low) = (bdds.and(set, bit)?, bdds.minus(set, bit)?);
        let is_high = low.is_empty() || is_greatest && !high.is_empty();
        value.set_bit(index as u64, is_high);
        set = if is_high { high } else { low };
    }
    Ok(value)
}

pub(super) fn compared(
    bdds: &mut BddStore,
    bits: &[BddId],
    holds: fn(Ordering) -> bool,
    value: &Bits,
) -> Result<BddId> {
    bdds.compare(bits, &BddStore::number(value, bits.len() as u32), holds)
}

/// A condition on `word` that holds in `wanted` and not in `forbidden`. Neither is empty, and
/// neither depends on anything else.
pub(super) fn describe(
    bdds: &mut BddStore,
    word: &Word,
    wanted: BddId,
    forbidden: BddId,
) -> Result<Option<Described>> {
    let mut best = if word.width() > 2 { by_parity(bdds, word, wanted, forbidden)? } else { None };
    let ways: &[Way] = if word.width() == 1 { &[by_bits] } else { &[by_ranges, by_bits] };
    for way in ways {
        for (inside, outside, is_negated) in [(wanted, forbidden, false), (forbidden, wanted, true)]
        {
            // Each term has a character or more for each sign around it.
            let limit =
                best.as_ref().map_or(MAX_TERMS, |best| best.0.text.len() / 5 + 1).min(MAX_TERMS);
            let Some(terms) = way(bdds, word, inside, outside, limit)? else { continue };
            let set = terms.iter().try_fold(BddId::FALSE, |all, term| bdds.or(all, term.set))?;
            let found = match is_negated {
                true => (
                    Phrase::all(terms.into_iter().map(|term| term.fails).collect()),
                    bdds.not(set)?,
                ),
                false => (Phrase::any(terms.into_iter().map(|term| term.holds).collect()), set),
            };
            if best.as_ref().is_none_or(|best| found.0.text.len() < best.0.text.len()) {
                best = Some(found);
            }
        }
    }
    Ok(best)
}

fn by_parity(
    bdds: &mut BddStore,
    word: &Word,
    wanted: BddId,
    forbidden: BddId,
) -> Result<Option<Described>> {
    let bits = word.bits(bdds, word.width());
    let odd = bits.into_iter().try_fold(BddId::FALSE, |odd, bit| bdds.xor(odd, bit))?;
    let phrase = Phrase::atom(format!("(^{})", word.name));
    let even = bdds.not(odd)?;
    for (phrase, set) in [(phrase.negated(), even), (phrase, odd)] {
        // With few values to tell apart, parity may do so by accident.
        if bdds.minus(wanted, set)?.is_empty() && bdds.not(set)? == forbidden {
            return Ok(Some((phrase, set)));
        }
    }
    Ok(None)
}

/// Terms that cover one set and avoid another, unless that takes more than so many.
type Way = fn(&mut BddStore, &Word, BddId, BddId, usize) -> Result<Option<Vec<Term>>>;

struct Term {
    set: BddId,
    holds: Phrase,
    fails: Phrase,
}

fn by_ranges(
    bdds: &mut BddStore,
    word: &Word,
    mut left: BddId,
    outside: BddId,
    limit: usize,
) -> Result<Option<Vec<Term>>> {
    let (bits, mut terms) = (word.bits(bdds, word.width()), Vec::new());
    let test = |operator, value: &Bits| {
        Phrase::operation(&word.name, operator, &literal(value, word.width()))
    };
    while !left.is_empty() {
        if terms.len() >= limit {
            return Ok(None);
        }
        let low = extreme(bdds, &bits, left, false)?;
        let from_low = compared(bdds, &bits, Ordering::is_ge, &low)?;
        let (above, below) = (bdds.and(outside, from_low)?, bdds.minus(outside, from_low)?);
        let mut run = left;
        if !above.is_empty() {
            let end = extreme(bdds, &bits, above, false)?;
            let before_end = compared(bdds, &bits, Ordering::is_lt, &end)?;
            run = bdds.and(left, before_end)?;
        }
        let high = extreme(bdds, &bits, run, true)?;
        let (to_high, next) = (compared(bdds, &bits, Ordering::is_le, &high)?, &high + 1u8);
        let between = bdds.and(from_low, to_high)?;
        let (set, holds, fails) = match (below.is_empty(), above.is_empty()) {
            _ if low == high => (between, test("==", &low), test("!=", &low)),
            (_, true) if low == Bits::from(1u8) => {
                (from_low, test("!=", &Bits::ZERO), test("==", &Bits::ZERO))
            }
            (_, true) => (from_low, test(">=", &low), test("<", &low)),
            (true, _) if next == ones(word.width() as u32) => {
                (to_high, test("!=", &next), test("==", &next))
            }
            (true, _) => (to_high, test("<", &next), test(">=", &next)),
            _ if high == &low + 1u8 => (
                between,
                Phrase::any(vec![test("==", &low), test("==", &high)]),
                Phrase::all(vec![test("!=", &low), test("!=", &high)]),
            ),
            _ => (
                between,
                Phrase::all(vec![test(">=", &low), test("<=", &high)]),
                Phrase::any(vec![test("<", &low), test(">", &high)]),
            ),
        };
        left = bdds.minus(left, set)?;
        terms.push(Term { set, holds, fails });
    }
    Ok(Some(terms))
}

fn by_bits(
    bdds: &mut BddStore,
    word: &Word,
    inside: BddId,
    outside: BddId,
    limit: usize,
) -> Result<Option<Vec<Term>>> {
    let (allowed, width) =
        (bdds.not(outside)?, word.variables.iter().max().map_or(0, |top| top + 1));
    let cubes = bdds.prime_cover(inside, allowed, width, limit)?;
    cubes.map(|cubes| cubes.iter().map(|cube| of_cube(bdds, word, cube)).collect()).transpose()
}

/// Neighbouring bits are tested together, as in `w[3:2] == 1 && !w[0]`.
fn of_cube(bdds: &mut BddStore, word: &Word, cube: &Ternary) -> Result<Term> {
    let level = |bit: usize| cube.value.bit(word.variables[bit].into());
    let fixed =
        Vec::from_iter((0..word.width()).filter(|&bit| !cube.free.bit(word.variables[bit].into())));
    let (mut set, mut holds, mut fails) = (BddId::TRUE, Vec::new(), Vec::new());
    let bits = word.bits(bdds, word.width());
    for run in fixed.chunk_by(|a, b| a + 1 == *b).rev() {
        let (low, high) = (run[0], run[run.len() - 1]);
        let (slice, value) = (word.slice(high, low), from_bits(run.iter().map(|&bit| level(bit))));
        let is_equal = compared(bdds, &bits[low..=high], Ordering::is_eq, &value)?;
        set = bdds.and(set, is_equal)?;
        let [equal, unequal] = match run {
            [bit] => {
                let (high, low) = (Phrase::atom(&slice), Phrase::atom(&slice).negated());
                if level(*bit) { [high, low] } else { [low, high] }
            }
            _ => ["==", "!="]
                .map(|sign| Phrase::operation(&slice, sign, &literal(&value, run.len()))),
        };
        holds.push(equal);
        fails.push(unequal);
    }
    Ok(Term { set, holds: Phrase::all(holds), fails: Phrase::any(fails) })
}
