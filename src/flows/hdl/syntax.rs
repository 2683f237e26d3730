//! Yosys's syntax tree of a design, from `read_verilog -dump_ast1`. It still shows what the gates
//! do not: sensitivity lists, `=` and `<=`, initial blocks and declared widths.

use super::sources::Place;

/// The nodes in the order of the text, each before those below it. A list needs no recursion,
/// and a chain of `else if` can be very deep.
#[derive(Default)]
pub(crate) struct Syntax(Vec<Entry>);

struct Entry {
    /// The node's line in the dump, as in `AST_WIRE <a.v:4.13-4.14> str='\s' reg`.
    text: String,
    /// The number of nodes that it makes with those below it.
    size: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct Node<'a> {
    /// Its position in the order of the text.
    pub index: usize,
    all: &'a [Entry],
}

impl Syntax {
    pub(super) fn parse(dump: &str) -> Self {
        let (mut entries, mut open) = (Vec::<Entry>::new(), Vec::<(usize, usize)>::new());
        let is_node =
            |line: &&str| ["AST_", "ATTR "].iter().any(|is| line.trim_start().starts_with(is));
        for line in dump.lines().filter(is_node).chain([""]) {
            let indent = line.len() - line.trim_start().len();
            while let Some((_, index)) = open.pop_if(|(outer, _)| *outer >= indent) {
                entries[index].size = entries.len() - index;
            }
            open.push((indent, entries.len()));
            entries.push(Entry { text: line.trim_start().to_owned(), size: 1 });
        }
        Self(entries)
    }

    /// The module `top`, and those that it is made of.
    pub(crate) fn modules(&self, top: &str) -> Vec<Node<'_>> {
        let nodes = (0..self.0.len()).map(|index| Node { index, all: &self.0 });
        let (mut used, mut unused): (Vec<_>, Vec<_>) =
            nodes.filter(|node| node.kind() == "MODULE").partition(|module| module.name() == top);
        let mut done = 0;
        while let Some(&module) = used.get(done) {
            for part in module.find("CELLTYPE") {
                used.extend(unused.extract_if(.., |other| other.name() == part.name()));
            }
            done += 1;
        }
        used
    }
}

impl<'a> Node<'a> {
    fn text(self) -> &'a str {
        &self.all[self.index].text
    }

    /// Yosys's name for it, without `AST_`.
    pub(crate) fn kind(self) -> &'a str {
        self.text().split(' ').next().unwrap_or_default().trim_start_matches("AST_")
    }

    fn field(self, opening: &str) -> Option<&'a str> {
        self.text().split_once(opening)?.1.split('\'').next()
    }

    pub(crate) fn name(self) -> &'a str {
        self.field(" str='").unwrap_or_default().trim_start_matches('\\')
    }

    /// The value of a constant without `x` or `z`.
    pub(crate) fn number(self) -> Option<u64> {
        u64::from_str_radix(self.field(" bits='")?, 2).ok()
    }

    /// Whether it has a mark such as `input`.
    pub(crate) fn is(self, mark: &str) -> bool {
        self.text().split(' ').any(|word| word == mark)
    }

    pub(crate) fn has_attribute(self, name: &str) -> bool {
        let is_it = |node: Self| {
            node.text().strip_prefix("ATTR \\").and_then(|rest| rest.strip_suffix(':'))
                == Some(name)
        };
        self.branches().any(is_it)
    }

    /// Its line, or that of the first node below it which has one.
    pub(crate) fn place(self) -> Option<Place> {
        self.nodes().find_map(|node| Place::parse(node.text().split_once('<')?.1))
    }

    /// The index after the last node below it.
    pub(crate) fn end(self) -> usize {
        self.index + self.all[self.index].size
    }

    /// Itself, and all below it.
    pub(crate) fn nodes(self) -> impl Iterator<Item = Self> {
        (self.index..self.end()).map(move |index| Self { index, ..self })
    }

    pub(crate) fn find(self, kind: &str) -> impl Iterator<Item = Self> {
        self.nodes().filter(move |node| node.kind() == kind)
    }

    fn branches(self) -> impl Iterator<Item = Self> {
        let at = move |index| (index < self.end()).then_some(Self { index, ..self });
        std::iter::successors(at(self.index + 1), move |child| at(child.end()))
    }

    pub(crate) fn children(self) -> impl Iterator<Item = Self> {
        self.branches().filter(|child| child.kind() != "ATTR")
    }

    /// The assignments in it, of every kind.
    pub(crate) fn assignments(self) -> impl Iterator<Item = Self> {
        self.nodes().filter(|node| node.kind().starts_with("ASSIGN"))
    }

    /// The signals on the left of an assignment.
    pub(crate) fn targets(self) -> Vec<Self> {
        let (mut targets, mut pending) = (Vec::new(), Vec::from_iter(self.children().next()));
        while let Some(node) = pending.pop() {
            match node.kind() {
                "IDENTIFIER" => targets.push(node),
                _ => pending.extend(node.children()),
            }
        }
        targets
    }
}
