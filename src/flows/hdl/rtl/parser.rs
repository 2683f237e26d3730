//! What the readers of Verilog and VHDL share: a position among words, and the module being filled.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::words::{Template, Word, bracketed_list, nesting, text_of};
use super::{Assignment, Block, Constant, Expr, Kind, Module, Operator, Unread};
use crate::flows::hdl::sources::Place;

/// Brackets, operators and statements may nest so deeply. Whatever walks them can then recurse.
const MAX_DEPTH: usize = 200;

/// So many words may come from calls of tasks and procedures. One that calls itself ends here.
const MAX_CALLED_WORDS: usize = 500_000;

/// The text is not what was expected. The caller skips it, and lists it as unread.
pub(super) struct Unexpected;

pub(super) type Parsed<T = ()> = Result<T, Unexpected>;

#[derive(Default)]
pub(super) struct Parser {
    pub is_vhdl: bool,
    pub words: Vec<Word>,
    pub at: usize,
    pub module: Module,
    /// The process being read. Between processes, it has only the branches of `generate`.
    pub block: Block,
    pub tasks: FxHashMap<String, Template>,
    pub is_in_loop: bool,
    pub is_in_function: bool,
    depth: usize,
    called_words: usize,
}

impl Parser {
    pub(super) fn new(is_vhdl: bool) -> Self {
        Self { is_vhdl, ..Self::default() }
    }

    pub(super) fn start(&mut self, words: Vec<Word>) {
        (self.words, self.at) = (words, 0);
    }

    /// A word from here on, or nothing beyond the end.
    pub(super) fn ahead(&self, distance: usize) -> &str {
        self.words.get(self.at + distance).map_or("", |word| &word.key)
    }

    pub(super) fn peek(&self) -> &str {
        self.ahead(0)
    }

    pub(super) fn is_name(&self, distance: usize) -> bool {
        self.words.get(self.at + distance).is_some_and(Word::is_name)
    }

    pub(super) fn is_at(&self, words: &[&str]) -> bool {
        words.contains(&self.peek())
    }

    pub(super) fn is_over(&self) -> bool {
        self.at >= self.words.len()
    }

    pub(super) fn place(&self) -> Place {
        let word = self.words.get(self.at).or(self.words.last());
        word.map_or(Place { file: 0, line: 1 }, |word| word.place)
    }

    pub(super) fn next(&mut self) -> Parsed<Word> {
        let word = self.words.get(self.at).cloned().ok_or(Unexpected)?;
        self.at += 1;
        Ok(word)
    }

    pub(super) fn eat(&mut self, word: &str) -> bool {
        self.eat_any(&[word])
    }

    pub(super) fn eat_any(&mut self, words: &[&str]) -> bool {
        let is_there = self.is_at(words);
        self.at += usize::from(is_there);
        is_there
    }

    pub(super) fn expect(&mut self, word: &str) -> Parsed {
        self.eat(word).then_some(()).ok_or(Unexpected)
    }

    pub(super) fn name(&mut self) -> Parsed<Word> {
        if self.is_name(0) { self.next() } else { Err(Unexpected) }
    }

    /// How many words there are from `distance` on, up to the partner of a bracket there.
    pub(super) fn group_length(&self, distance: usize) -> usize {
        let (rest, mut depth) = (self.words.get(self.at + distance..).unwrap_or_default(), 0);
        let closes = |word: &Word| {
            depth += nesting(word);
            depth <= 0
        };
        rest.iter().position(closes).map_or(rest.len(), |last| last + 1)
    }

    /// Skips one word, or a bracket with all up to its partner.
    pub(super) fn skip_group(&mut self) {
        self.at += self.group_length(0);
    }

    /// Skips to the first of `ends` that is in no further brackets.
    pub(super) fn skip_to(&mut self, ends: &[&str]) {
        while !self.is_over() && !self.is_at(ends) {
            self.skip_group();
        }
    }

    pub(super) fn skip_past(&mut self, end: &str) {
        self.skip_to(&[end]);
        self.eat(end);
    }

    pub(super) fn text_from(&self, first: usize) -> String {
        text_of(&self.words[first..self.at])
    }

    /// Runs `read` one level deeper.
    pub(super) fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let depth = self.depth;
        let result = self.deepen().and_then(|()| read(self));
        self.depth = depth;
        result
    }

    /// Counts a level, until the enclosing [`Self::nested`] ends.
    pub(super) fn deepen(&mut self) -> Parsed {
        self.depth += 1;
        (self.depth <= MAX_DEPTH).then_some(()).ok_or(Unexpected)
    }

    /// Runs `read`. If that fails, all that it assigned is dropped, and the text up to the next `;`,
    /// or up to one of `ends`, is listed as unread.
    pub(super) fn recovering(&mut self, ends: &[&str], read: impl FnOnce(&mut Self) -> Parsed) {
        let (first, open, assignments) = (self.at, self.block.open, self.block.assignments.len());
        if self.nested(read).is_err() {
            let place = self.place();
            self.at = self.at.max(first + 1).min(self.words.len());
            while !self.is_over() && !self.is_at(ends) && !self.eat(";") {
                self.at += 1;
            }
            self.block.assignments.truncate(assignments);
            self.leave_unread(first, place);
        }
        self.block.open = open;
    }

    /// Skips a statement that leaves a block or a task early.
    pub(super) fn ignore_jump(&mut self) -> Parsed {
        let jump = (self.peek().to_owned(), self.place());
        self.block.ignored.get_or_insert(jump);
        self.skip_past(";");
        Ok(())
    }

    /// Lists the words from `first` on as unread.
    pub(super) fn leave_unread(&mut self, first: usize, place: Place) {
        let names = self.words[first..self.at].iter().filter(|word| word.is_name());
        self.module
            .unread
            .push(Unread { place, targets: names.map(|it| it.key.clone()).collect() });
    }

    /// The block that `read` fills.
    pub(super) fn block_of(&mut self, read: impl FnOnce(&mut Self) -> Parsed) -> Parsed<Block> {
        let inner = self.block.inner();
        let outer = std::mem::replace(&mut self.block, inner);
        let result = read(self);
        let block = std::mem::replace(&mut self.block, outer);
        result.map(|()| block)
    }

    /// Adds the block that `read` fills to the module.
    pub(super) fn process(&mut self, read: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        let block = self.block_of(read)?;
        self.module.blocks.push(block);
        Ok(())
    }

    /// The body of a function, which `read` reads.
    pub(super) fn function_body(
        &mut self,
        read: impl FnOnce(&mut Self) -> Parsed,
    ) -> Parsed<Block> {
        let around = self.block.open.take();
        let was_in_function = std::mem::replace(&mut self.is_in_function, true);
        let body = self.block_of(read);
        (self.block.open, self.is_in_function) = (around, was_in_function);
        body
    }

    pub(super) fn looping(&mut self, read: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        let was_in_loop = std::mem::replace(&mut self.is_in_loop, true);
        let result = read(self);
        self.is_in_loop = was_in_loop;
        result
    }

    pub(super) fn assign(&mut self, target: Rc<Expr>, sign: &'static str, value: Rc<Expr>) {
        let place = self.words[self.at - 1].place;
        let (is_immediate, is_looped, branch) = (sign != "<=", self.is_in_loop, self.block.open);
        let assignment = Assignment { target, value, sign, is_immediate, is_looped, branch, place };
        self.block.assignments.push(assignment);
    }

    /// Reads with `body` where `test` holds, and stays where it fails.
    pub(super) fn arm(
        &mut self,
        test: Rc<Expr>,
        position: usize,
        body: impl FnOnce(&mut Self) -> Parsed,
    ) -> Parsed {
        let branch = self.block.enter(test, position);
        body(self)?;
        self.block.otherwise(branch);
        Ok(())
    }

    /// Whether `selector` is one of the values, or in one of the ranges, between `separator`s.
    pub(super) fn choices(&mut self, selector: &Rc<Expr>, separator: &str) -> Parsed<Rc<Expr>> {
        let mut tests = Vec::new();
        loop {
            let is_range = !self.is_vhdl && self.eat("[");
            let first = self.expression()?;
            let is_descending = self.peek() == "downto";
            tests.push(if self.eat_any(&["to", "downto"]) || is_range && self.eat(":") {
                let last = self.expression()?;
                let (low, high) = if is_descending { (last, first) } else { (first, last) };
                let above = Expr::binary(selector, Operator::AtLeast, ">=", &low);
                let below = Expr::binary(selector, Operator::AtMost, "<=", &high);
                Expr::binary(&above, Operator::And, "&&", &below)
            } else {
                let sign = if self.is_vhdl { "=" } else { "==" };
                Expr::binary(selector, Operator::Matches, sign, &first)
            });
            self.at += usize::from(is_range && self.peek() == "]");
            if !self.eat(separator) {
                let text = Vec::from_iter(tests.iter().map(|test| &*test.text)).join(" || ");
                return Ok(Expr::new(Kind::Binary(Operator::Or), tests, text));
            }
        }
    }

    /// Reads the call of a task or a procedure, whose body `read` then reads in its place.
    pub(super) fn call(&mut self, read: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        let name = self.name()?;
        let (mut actuals, length) = match self.peek() {
            "(" => bracketed_list(self.words[self.at..].iter()),
            _ => (Vec::new(), 0),
        };
        self.at += length;
        let task = self.tasks.get(&name.key).ok_or(Unexpected)?;
        let longest = actuals.iter().map(Vec::len).max().unwrap_or(0);
        let uses = task.body.iter().filter(|word| task.formals.contains(&word.key)).count();
        self.called_words =
            self.called_words.saturating_add(task.body.len() + uses.saturating_mul(longest));
        if self.called_words > MAX_CALLED_WORDS {
            self.tasks.clear();
            return Err(Unexpected);
        }
        actuals.resize(task.formals.len().max(actuals.len()), Vec::new());
        for named in actuals.clone().iter().filter(|it| it.len() > 2 && it[1].key == "=>") {
            let formal = task.formals.iter().position(|formal| *formal == named[0].key);
            actuals[formal.ok_or(Unexpected)?] = named[2..].to_vec();
        }
        let body = task.filled(&actuals);
        let caller = (std::mem::take(&mut self.words), self.at);
        self.start(body);
        let result = read(self);
        (self.words, self.at) = caller;
        result.and_then(|()| self.expect(";"))
    }

    pub(super) fn add_constant(&mut self, name: &Word, constant: Constant) {
        self.module
            .constants
            .insert(name.key.clone(), Constant { name: name.text.clone(), ..constant });
    }

    /// A constant without a name or a value, in a declaration that begins here.
    pub(super) fn new_constant(&self, is_parameter: bool) -> Constant {
        let declaration = self.place();
        Constant { name: String::new(), value: None, offset: 0, is_parameter, declaration }
    }
}
