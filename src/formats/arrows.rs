//! The transitions of a draft, stored tightly: a file may have millions.
//!
//! Most names are spelt in the file just as they are, and then their place says it all.

use crate::base::{ErrorKind, Name, Result, Text};

/// The most transitions beyond those that a file spells out.
const MAX_IMPLIED_ARROWS: usize = 1 << 21;

/// A transition counts once more for each so many bytes in its names.
const LONG_NAMES: usize = 256;

#[derive(Clone, Debug)]
pub(super) struct Arrow<'a> {
    pub from: Name<'a>,
    /// Empty for ε.
    pub on: Name<'a>,
    pub to: Name<'a>,
    pub output: Option<Name<'a>>,
}

/// Transitions, of which lists and ranges in a small file cannot make too many.
#[derive(Default)]
pub(super) struct Arrows<'a> {
    content: &'a str,
    /// The parts of each, in the order of [`Arrow`].
    all: Vec<[Stored; 4]>,
    /// The names that are not spelt so in the file.
    others: Vec<Name<'a>>,
    cost: usize,
}

#[derive(Clone, Copy)]
enum Stored {
    Absent,
    /// The text at this place, without its first and last character if it `is_quoted`.
    Spelt {
        start: u32,
        length: u16,
        is_quoted: bool,
    },
    Other(u32),
}

impl<'a> Arrows<'a> {
    pub(super) fn add(&mut self, text: &'a Text, arrow: Arrow<'a>) -> Result<()> {
        let names = [&arrow.from, &arrow.on, &arrow.to].into_iter().chain(&arrow.output);
        self.cost += 1 + names.map(|name| name.text.len()).sum::<usize>() / LONG_NAMES;
        if self.cost > MAX_IMPLIED_ARROWS + text.content.len() / 3 {
            let message =
                format!("lists and ranges stand for more than {MAX_IMPLIED_ARROWS} transitions");
            return Err(text
                .error(arrow.on.span, message)
                .of_kind(ErrorKind::Limit)
                .help("use one symbol for those that are treated alike"));
        }
        self.content = &text.content;
        self.push(arrow);
        Ok(())
    }

    /// Adds one that counts against no limit.
    pub(super) fn push(&mut self, Arrow { from, on, to, output }: Arrow<'a>) {
        let stored = [Some(from), Some(on), Some(to), output];
        let stored = stored.map(|name| name.map_or(Stored::Absent, |name| self.store(name)));
        self.all.push(stored);
    }

    fn store(&mut self, name: Name<'a>) -> Stored {
        let place = u32::try_from(name.span.start).ok().zip(u16::try_from(name.span.len()).ok());
        let spelt = place.zip(self.content.get(name.span.clone())).and_then(|(place, spelling)| {
            let is_quoted = spelling.len() == name.text.len() + 2;
            let bare = if is_quoted { spelling.get(1..spelling.len() - 1)? } else { spelling };
            (bare == name.text).then_some(Stored::Spelt {
                start: place.0,
                length: place.1,
                is_quoted,
            })
        });
        spelt.unwrap_or_else(|| {
            self.others.push(name);
            Stored::Other(self.others.len() as u32 - 1)
        })
    }

    fn name<'s>(&self, stored: Stored, other: impl Fn(usize) -> Name<'s>) -> Option<Name<'s>>
    where
        'a: 's,
    {
        match stored {
            Stored::Absent => None,
            Stored::Spelt { start, length, is_quoted } => {
                let span = start as usize..start as usize + usize::from(length);
                let quote = usize::from(is_quoted);
                Some(Name::new(&self.content[span.start + quote..span.end - quote], span))
            }
            Stored::Other(index) => Some(other(index as usize)),
        }
    }

    fn arrow<'s>(&self, stored: [Stored; 4], other: impl Fn(usize) -> Name<'s>) -> Arrow<'s>
    where
        'a: 's,
    {
        let [from, on, to, output] = stored.map(|stored| self.name(stored, &other));
        let whole = |name: Option<Name<'s>>| name.expect("only an output may be absent");
        Arrow { from: whole(from), on: whole(on), to: whole(to), output }
    }

    pub(super) fn len(&self) -> usize {
        self.all.len()
    }

    pub(super) fn iter(&self) -> impl DoubleEndedIterator<Item = Arrow<'_>> + Clone {
        self.all.iter().map(|&stored| self.arrow(stored, |index| self.others[index].borrowed()))
    }

    fn parts(&self, part: usize) -> impl Iterator<Item = Name<'_>> + Clone {
        let other = |index: usize| self.others[index].borrowed();
        self.all.iter().filter_map(move |stored| self.name(stored[part], other))
    }

    pub(super) fn sources(&self) -> impl Iterator<Item = Name<'_>> + Clone {
        self.parts(0)
    }

    pub(super) fn labels(&self) -> impl Iterator<Item = Name<'_>> + Clone {
        self.parts(1)
    }

    pub(super) fn targets(&self) -> impl Iterator<Item = Name<'_>> + Clone {
        self.parts(2)
    }

    pub(super) fn outputs(&self) -> impl Iterator<Item = Name<'_>> + Clone {
        self.parts(3)
    }

    /// Takes them all out.
    pub(super) fn take(&mut self) -> impl Iterator<Item = Arrow<'a>> + use<'a> {
        let old = std::mem::replace(self, Self { content: self.content, ..Self::default() });
        (0..old.len()).map(move |at| old.arrow(old.all[at], |index| old.others[index].clone()))
    }

    /// Lets `change` have each, with its index.
    pub(super) fn edit(&mut self, mut change: impl FnMut(usize, &mut Arrow<'a>)) {
        for (index, mut arrow) in self.take().enumerate() {
            change(index, &mut arrow);
            self.push(arrow);
        }
    }
}
