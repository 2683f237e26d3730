//! A word of Boolean functions as an expression, by enumerative synthesis: the usual operations on
//! the words that it depends on are tried, and `?:` joins those that match somewhere.
//!
//! What no operation matches, such as a CRC, is written bit by bit.

use std::cmp::Ordering;

use super::conditions::{Describer, MAX_BUSES};
use super::phrase::{Binding, Phrase, Word, literal};
use crate::base::Result;
use crate::logic::{BddId, BddStore, Bits, Gates, from_bits, ones};

/// The most arms of a `?:`: enough for a table over four bits.
const MAX_ARMS: usize = 16;

/// A longer expression for a word is no use to anybody.
const MAX_LENGTH: usize = 2000;

/// The diagram of a sum or a shift has a few nodes for each variable. That of a product has far
/// more, and is not worth a search.
const NODES_PER_VARIABLE: usize = 32;

/// A wider word is no distance of a shift.
const MAX_DISTANCE_BITS: usize = 6;

type Candidate = (Phrase, Vec<BddId>);

impl Describer<'_> {
    /// An expression that equals `bits` within `care`. `own` is the register that they are for, and
    /// its name is the answer if it holds. `None` if there is no short one.
    pub(super) fn value(
        &mut self,
        bits: &[BddId],
        care: BddId,
        own: Option<&Word>,
    ) -> Result<Option<Phrase>> {
        let is_intricate = |&bit: &BddId| {
            self.bdds.size(bit) > NODES_PER_VARIABLE * (self.bdds.support(bit).len() + 1)
        };
        if bits.iter().any(is_intricate) {
            return Ok(None);
        }
        let arms = self.arms(bits, care, own)?;
        let is_plain = |arms: &Vec<_>| arms.len() <= if bits.len() == 1 { 1 } else { 2 };
        let by_bits = if arms.as_ref().is_some_and(is_plain) {
            None
        } else {
            self.concatenation(bits, care)?
        };
        let selected = arms.map(|arms| self.selection(arms, care)).transpose()?.flatten();
        Ok(Phrase::shortest(selected.into_iter().chain(by_bits))
            .filter(|it| it.text.len() <= MAX_LENGTH))
    }

    /// Expressions, each with where it is right, that together cover `care`. The commonest is last.
    fn arms(
        &mut self,
        bits: &[BddId],
        care: BddId,
        own: Option<&Word>,
    ) -> Result<Option<Vec<(Phrase, BddId)>>> {
        let mut words = self.support(bits);
        words.sort_by_key(|word| own.is_none_or(|own| own.name != word.name));
        let (mut arms, mut left) = (Vec::<(Phrase, BddId)>::new(), care);
        let (mut random, mut operations) = (crate::base::Rng::with_seed(0), None);
        while !left.is_empty() {
            if arms.len() == MAX_ARMS {
                return Ok(None);
            }
            // At a random point, few expressions are right by accident.
            let wish = from_bits((0..self.bdds.bits().len()).map(|_| random.bool()));
            let point = self.bdds.pick(left, &wish);
            let simple = self.at_point(bits, &words, own, &point)?;
            let mut best = self.best(bits, &simple, left, &point, None)?;
            if best
                .as_ref()
                .is_none_or(|best| self.bdds.minus(left, best.1).is_ok_and(|rest| !rest.is_empty()))
            {
                let operations = operations
                    .get_or_insert_with(|| self.operations(&words, bits.len()).unwrap_or_default());
                best = self.best(bits, operations, left, &point, best)?;
            }
            let Some((phrase, set, _)) = best else { return Ok(None) };
            left = self.bdds.minus(left, set)?;
            arms.push((phrase, self.bdds.and(set, care)?));
        }
        let holds = |phrase: &Phrase| own.is_some_and(|own| own.name == phrase.text);
        let rank = |(phrase, set): &(Phrase, BddId)| (holds(phrase), self.bdds.density(*set));
        arms.sort_by(|a, b| rank(a).partial_cmp(&rank(b)).unwrap_or(Ordering::Equal));
        Ok(Some(arms))
    }

    /// Of `best` and the candidates that are right at `point`, the first that is right in most of `left`.
    fn best(
        &mut self,
        bits: &[BddId],
        candidates: &[Candidate],
        left: BddId,
        point: &Bits,
        mut best: Option<(Phrase, BddId, f64)>,
    ) -> Result<Option<(Phrase, BddId, f64)>> {
        for (phrase, own) in candidates {
            if self.number_at(own, point) != self.number_at(bits, point) {
                continue;
            }
            let Ok(set) = self.bdds.compare(bits, own, Ordering::is_eq) else { continue };
            let covered = self.bdds.and(set, left)?;
            let share = if covered == left { f64::INFINITY } else { self.bdds.density(covered) };
            if best.as_ref().is_none_or(|best| share > best.2) {
                best = Some((phrase.clone(), set, share));
            }
        }
        Ok(best)
    }

    fn number_at(&self, bits: &[BddId], point: &Bits) -> Bits {
        from_bits(bits.iter().map(|&bit| self.bdds.contains(bit, point)))
    }

    /// The register itself, the number at `point`, and each word with its distance from that.
    fn at_point(
        &mut self,
        bits: &[BddId],
        words: &[&Word],
        own: Option<&Word>,
        point: &Bits,
    ) -> Result<Vec<Candidate>> {
        let (width, value) = (bits.len(), self.number_at(bits, point));
        let number = |value: &Bits| BddStore::number(value, width as u32);
        let whole = |word: &Word| (Phrase::atom(&word.name), word.bits(self.bdds, width));
        let mut candidates = Vec::from_iter(own.map(whole));
        candidates.push((Phrase::atom(literal(&value, width)), number(&value)));
        candidates
            .extend(words.iter().filter(|word| word.width() <= width).map(|word| whole(word)));
        let modulus = ones(width as u32) + 1u8;
        for word in words.iter().filter(|word| word.width() > 1 && width > 1).take(MAX_BUSES) {
            let own = word.bits(self.bdds, width);
            let up = (&value + &modulus - self.number_at(&own, point)) % &modulus;
            let down = &modulus - &up;
            let (sign, distance) = if down < up { ("-", down) } else { ("+", up) };
            if distance != Bits::ZERO {
                let sum = self.bdds.add(&own, &number(&distance), sign == "-")?;
                candidates
                    .push((Phrase::operation(&word.name, sign, &literal(&distance, width)), sum));
            }
        }
        Ok(candidates)
    }

    /// Slices, shifts, and the operators on two words.
    fn operations(&mut self, words: &[&Word], width: usize) -> Result<Vec<Candidate>> {
        let (bdds, mut found) = (&mut *self.bdds, Vec::new());
        let buses = Vec::from_iter(words.iter().filter(|word| word.width() > 1).take(MAX_BUSES));
        let mut singles = vec![("1'b0".to_owned(), BddId::FALSE), ("1'b1".to_owned(), BddId::TRUE)];
        for word in words {
            let (bits, top) = (word.bits(bdds, word.width()), word.width() - 1);
            singles.extend([0, top].map(|bit| (word.slice(bit, bit), bits[bit])));
        }
        for a in &buses {
            let (all, left) = (a.bits(bdds, a.width()), a.bits(bdds, width));
            for (low, part) in (0..).step_by(width).zip(all.chunks_exact(width)) {
                found.push((Phrase::atom(a.slice(low + width - 1, low)), part.to_vec()));
            }
            if a.width() == width {
                let inverse = all.iter().map(|&bit| bdds.not(bit)).collect::<Result<_>>()?;
                found.push((Phrase::atom(format!("~{}", a.name)), inverse));
                for (text, bit) in &singles {
                    let (lower, upper) = (a.slice(width - 2, 0), a.slice(width - 1, 1));
                    found.push((
                        Phrase::atom(format!("{{{lower}, {text}}}")),
                        [&[*bit], &all[..width - 1]].concat(),
                    ));
                    found.push((
                        Phrase::atom(format!("{{{text}, {upper}}}")),
                        [&all[1..], &[*bit]].concat(),
                    ));
                }
            }
            for b in buses.iter().filter(|b| b.name != a.name) {
                let right = b.bits(bdds, width);
                let mut add =
                    |sign, bits| found.push((Phrase::operation(&a.name, sign, &b.name), bits));
                if width > 1 {
                    add("+", bdds.add(&left, &right, false)?);
                    add("-", bdds.add(&left, &right, true)?);
                    let gates = [
                        ("&", BddStore::and as fn(&mut BddStore, _, _) -> _),
                        ("|", BddStore::or),
                        ("^", BddStore::xor),
                    ];
                    for (sign, gate) in gates {
                        add(
                            sign,
                            left.iter()
                                .zip(&right)
                                .map(|(&a, &b)| gate(bdds, a, b))
                                .collect::<Result<_>>()?,
                        );
                    }
                }
                if b.width() <= MAX_DISTANCE_BITS && b.width() < a.width() && width <= a.width() {
                    let distance = b.bits(bdds, b.width());
                    add(">>", bdds.shift(&all, &distance, false)?[..width].to_vec());
                    add("<<", bdds.shift(&left, &distance, true)?);
                }
            }
        }
        Ok(found)
    }

    /// `a ? b : c ? d : e`.
    fn selection(&mut self, arms: Vec<(Phrase, BddId)>, mut left: BddId) -> Result<Option<Phrase>> {
        let mut text = String::new();
        for (index, (phrase, set)) in arms.iter().enumerate() {
            let off = self.bdds.minus(left, *set)?;
            if off.is_empty() {
                let binding = if text.is_empty() { phrase.binding } else { Binding::Loose };
                return Ok(Some(Phrase { text: text + &phrase.text, binding }));
            }
            // Where a later arm is right too, either will do.
            let on = arms[index + 1..]
                .iter()
                .try_fold(left, |on, later| self.bdds.minus(on, later.1))?;
            if !on.is_empty() {
                let Some(condition) = self.condition(on, off)? else { break };
                text += &format!("{} ? {} : ", condition.within(Binding::Or), phrase.text);
                left = self.bdds.minus(left, on)?;
            }
        }
        Ok(None)
    }

    /// `{a[6:0], b ^ c}`.
    fn concatenation(&mut self, bits: &[BddId], care: BddId) -> Result<Option<Phrase>> {
        let (mut parts, mut length) = (Vec::<Phrase>::new(), 0);
        // The slice that the last part is: its word, its highest bit and its lowest.
        let mut run = None::<(&Word, usize, usize)>;
        for &bit in bits.iter().rev() {
            let (on, off) = (self.bdds.and(care, bit)?, self.bdds.minus(care, bit)?);
            let Some(mut phrase) = self.condition(on, off)?.filter(|_| length <= MAX_LENGTH) else {
                return Ok(None);
            };
            length += phrase.text.len();
            run = match run {
                Some((word, high, low @ 1..)) if phrase.text == word.slice(low - 1, low - 1) => {
                    parts.pop();
                    phrase = Phrase::atom(word.slice(high, low - 1));
                    Some((word, high, low - 1))
                }
                _ => self.support(&[bit]).into_iter().find_map(|word| {
                    (0..word.width())
                        .find(|&at| word.slice(at, at) == phrase.text)
                        .map(|at| (word, at, at))
                }),
            };
            parts.push(phrase);
        }
        let texts = Vec::from_iter(parts.iter().map(|part| part.text.as_str()));
        Ok(if parts.len() > 1 {
            Some(Phrase::atom(format!("{{{}}}", texts.join(", "))))
        } else {
            parts.pop()
        })
    }
}
