//! The transitions of a draft, stored tightly: a file may have millions.
//!
//! Most names are spelt in the file just as they are, and then their place says it all.

use crate::base::{ErrorKind, Name, NameMap, Result, Text};

/// The most transitions beyond those that a file spells out.
const MAX_IMPLIED_ARROWS: usize = 1 << 21;

/// A transition counts once more for each so many bytes in its names.
const LONG_NAMES: usize = 256;

/// The parts of an arrow.
const FROM: usize = 0;
const ON: usize = 1;
const TO: usize = 2;
const OUTPUT: usize = 3;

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
    /// A list for each part, in the order of [`Arrow`]. That of the outputs ends with the last
    /// arrow that has one.
    parts: [Vec<Stored>; 4],
    /// The first use of each label, its index among those, and that index for each arrow.
    distinct_labels: Vec<Name<'a>>,
    label_indices: NameMap,
    label_of: Vec<u32>,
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
        let Arrow { from, on, to, output } = &arrow;
        let output = output.as_ref().map_or(0, |output| output.text.len());
        self.cost += 1 + (from.text.len() + on.text.len() + to.text.len() + output) / LONG_NAMES;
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
        let label = self.label_index(&on);
        self.store(FROM, from);
        self.store(ON, on);
        self.store(TO, to);
        if let Some(output) = output {
            self.parts[OUTPUT].resize(self.label_of.len(), Stored::Absent);
            self.store(OUTPUT, output);
        }
        self.label_of.push(label as u32);
    }

    /// The index of `on` among the distinct labels, to which it is added if it is new.
    fn label_index(&mut self, on: &Name<'a>) -> usize {
        let count = self.distinct_labels.len();
        // Most files go through their labels in the same order for each state.
        let next = self.label_of.last().map(|&last| last as usize + 1);
        let likely = next.filter(|&next| next < count).unwrap_or(0);
        if self.distinct_labels.get(likely).is_some_and(|label| label.text == on.text) {
            return likely;
        }
        let index = self.label_indices.get_or_insert(&on.text, count);
        if index == count {
            self.distinct_labels.push(on.clone());
        }
        index
    }

    #[inline]
    fn store(&mut self, part: usize, name: Name<'a>) {
        let stored = self.as_spelt(&name).unwrap_or_else(|| {
            self.others.push(name);
            Stored::Other(self.others.len() as u32 - 1)
        });
        self.parts[part].push(stored);
    }

    #[inline]
    fn as_spelt(&self, name: &Name<'_>) -> Option<Stored> {
        let start = u32::try_from(name.span.start).ok()?;
        let length = u16::try_from(name.span.len()).ok()?;
        let is_quoted = name.span.len() == name.text.len() + 2;
        let quote = usize::from(is_quoted);
        let bare = self.content.get(name.span.start + quote..name.span.end - quote)?;
        // A name that borrows from this very place needs no comparison.
        let is_same = std::ptr::eq(bare, &*name.text) || bare == name.text;
        is_same.then_some(Stored::Spelt { start, length, is_quoted })
    }

    #[inline]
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

    fn arrow<'s>(&self, index: usize, other: impl Fn(usize) -> Name<'s>) -> Arrow<'s>
    where
        'a: 's,
    {
        let [from, on, to, output] =
            self.parts.each_ref().map(|part| self.name(*part.get(index)?, &other));
        let whole = |name: Option<Name<'s>>| name.expect("only an output may be absent");
        Arrow { from: whole(from), on: whole(on), to: whole(to), output }
    }

    pub(super) fn len(&self) -> usize {
        self.label_of.len()
    }

    pub(super) fn iter(&self) -> impl DoubleEndedIterator<Item = Arrow<'_>> + Clone {
        (0..self.len()).map(|at| self.arrow(at, |index| self.others[index].borrowed()))
    }

    fn parts(&self, part: usize) -> impl Iterator<Item = Name<'_>> + Clone {
        let other = |index: usize| self.others[index].borrowed();
        self.parts[part].iter().filter_map(move |&stored| self.name(stored, other))
    }

    pub(super) fn sources(&self) -> impl Iterator<Item = Name<'_>> + Clone {
        self.parts(FROM)
    }

    pub(super) fn labels(&self) -> impl Iterator<Item = Name<'_>> + Clone {
        self.parts(ON)
    }

    /// The first use of each label.
    pub(super) fn distinct_labels(&self) -> impl Iterator<Item = Name<'_>> + Clone {
        self.distinct_labels.iter().map(Name::borrowed)
    }

    /// For each arrow, the index of its label among [`Self::distinct_labels`].
    pub(super) fn into_label_indices(self) -> impl Iterator<Item = usize> + use<> {
        self.label_of.into_iter().map(|index| index as usize)
    }

    pub(super) fn targets(&self) -> impl Iterator<Item = Name<'_>> + Clone {
        self.parts(TO)
    }

    pub(super) fn outputs(&self) -> impl Iterator<Item = Name<'_>> + Clone {
        self.parts(OUTPUT)
    }

    /// Takes them all out.
    pub(super) fn take(&mut self) -> impl Iterator<Item = Arrow<'a>> + use<'a> {
        let old = std::mem::replace(self, Self { content: self.content, ..Self::default() });
        (0..old.len()).map(move |at| old.arrow(at, |index| old.others[index].clone()))
    }

    /// Lets `change` have each, with its index.
    pub(super) fn edit(&mut self, mut change: impl FnMut(usize, &mut Arrow<'a>)) {
        for (index, mut arrow) in self.take().enumerate() {
            change(index, &mut arrow);
            self.push(arrow);
        }
    }
}
