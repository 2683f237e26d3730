//! The shapes that transitions have in JSON: nested maps, objects, triples and strings.

use rustc_hash::FxHashSet;

use super::tree::{Form, Node, Object};
use super::two_way::direction;
use crate::automata::Direction;
use crate::base::{Name, Result, Text};
use crate::formats::arrows::Arrow;
use crate::formats::draft::Draft;
use crate::formats::quoting::{inside, split, trim, unquote, words};

const EXAMPLE: &str = r#"{ "from": "q0", "on": "0", "to": "q1" }"#;

pub(super) const ITEM: Form = Form {
    noun: "a transition",
    keys: &["from", "on", "to", "output", "move"],
    needed: &["from", "on", "to"],
    example: EXAMPLE,
    is_drawn: true,
};
const STEP: Form = Form {
    keys: &["on", "to", "output", "move"],
    needed: &["on", "to"],
    example: r#"{ "on": "0", "to": "q1" }"#,
    ..ITEM
};
const TARGET: Form = Form {
    noun: "a target",
    keys: &["to", "output", "move"],
    needed: &["to"],
    example: r#"{ "to": "q1", "output": "x" }"#,
    is_drawn: false,
};

pub(super) struct Reader<'a> {
    pub text: &'a Text,
    pub draft: Draft<'a>,
    /// Whether a list of names is one state, as after the subset construction.
    pub has_sets: bool,
    /// Whether `["q1", "x"]` is a target and an output.
    pub has_pairs: bool,
    /// In a two-way DFA, the indices of the arrows and where the head goes.
    pub moves: Vec<(usize, Direction)>,
}

impl<'a> Reader<'a> {
    pub(super) fn state(&self, node: Node<'a>) -> Result<Name<'a>> {
        if !(self.has_sets && node.is_list()) {
            return node.name();
        }
        let mut members = Vec::from_iter(node.names()?.into_iter().map(|name| name.text));
        members.sort();
        Ok(Name::new(format!("{{{}}}", members.join(",")), node.span()))
    }

    pub(super) fn states(&self, node: Node<'a>) -> Result<Vec<Name<'a>>> {
        if self.has_sets && !node.items().any(Node::is_list) {
            return Ok(vec![self.state(node)?]);
        }
        node.items().map(|item| self.state(item)).collect()
    }

    fn add(
        &mut self,
        from: &Name<'a>,
        on: &Name<'a>,
        to: Name<'a>,
        output: Option<Name<'a>>,
    ) -> Result<()> {
        self.draft.arrows.add(self.text, Arrow { from: from.clone(), on: on.clone(), to, output })
    }

    pub(super) fn transitions(&mut self, node: Node<'a>) -> Result<()> {
        if node.is_object() {
            return self.map(node);
        }
        let first = self.draft.arrows.len();
        for item in node.items() {
            if item.is_object() {
                let item = item.object()?.conform(&ITEM)?;
                for from in self.states(item.require("from", EXAMPLE)?)? {
                    self.step(&from, &item)?;
                }
            } else if let Some(string) = item.string() {
                let name = |field| Name::new(unquote(field), item.span());
                match fields(string)[..] {
                    [from, on, to] => self.add(&name(from), &name(on), name(to), None)?,
                    _ => return Err(item.expected("a transition", EXAMPLE)),
                }
            } else {
                match Vec::from_iter(item.items())[..] {
                    [from, on, to] => self.steps(&self.state(from)?, on, to, None)?,
                    [from, on, to, output] => {
                        self.steps(&self.state(from)?, on, to, Some(output))?
                    }
                    _ => return Err(item.expected("a transition", EXAMPLE)),
                }
            }
        }
        if node.items().all(|item| !item.is_object()) {
            self.settle_order(first);
        }
        Ok(())
    }

    /// Triples are state, symbol and target, unless only their middles are states.
    fn settle_order(&mut self, first: usize) {
        let Draft { states, starts, accept, arrows, .. } = &self.draft;
        let listed = states.iter().chain(accept).flatten().chain(starts).map(Name::borrowed);
        let known = FxHashSet::from_iter(listed.chain(arrows.sources()).map(|name| name.text));
        let is_state = |name: Name<'_>| known.contains(name.text.as_ref());
        if !arrows.targets().skip(first).any(is_state) && arrows.labels().skip(first).any(is_state)
        {
            self.draft.arrows.edit(|index, arrow| {
                if index >= first {
                    std::mem::swap(&mut arrow.on, &mut arrow.to);
                }
            });
        }
    }

    /// `{ "q0": { "0": "q1" } }`, `{ "0": { "q0": "q1" } }` or `{ "q0,0": "q1" }`.
    fn map(&mut self, map: Node<'a>) -> Result<()> {
        let lists = |names: &Option<Vec<Name<'a>>>, key: &Name<'_>| {
            names.iter().flatten().any(|name| name.text == key.text)
        };
        let Draft { states, alphabet, .. } = &self.draft;
        let members = map.members()?;
        let first = Vec::from_iter(members.clone().take(2));
        let is_by_symbol = first
            .iter()
            .any(|(key, _)| lists(alphabet, key) && states.is_some() && !lists(states, key))
            && first.iter().all(|(key, row)| !lists(states, key) && row.is_object());
        for (key, row) in members {
            let is_targets = |row: Node<'_>| {
                !row.is_object() && row.items().all(|item| !item.is_object() && !item.is_list())
            };
            let pair = is_targets(row).then(|| pair(&key)).flatten();
            if is_by_symbol {
                for (from, targets) in row.members()? {
                    self.targets(&from, &key, targets)?;
                }
            } else if let Some((from, on)) = pair {
                self.targets(&from, &on, row)?;
            } else {
                let first = self.draft.arrows.len();
                self.row(&key, row)?;
                if self.draft.states.is_none() || self.draft.arrows.len() == first {
                    self.draft.mentioned.push(key);
                }
            }
        }
        Ok(())
    }

    /// One state's transitions: `{ "0": "q1" }`, `[{ "on": "0", "to": "q1" }]` or `[["0", "q1"]]`.
    pub(super) fn row(&mut self, from: &Name<'a>, row: Node<'a>) -> Result<()> {
        if row.is_object() {
            return row.members()?.try_for_each(|(on, targets)| self.targets(from, &on, targets));
        }
        for item in row.items() {
            match Vec::from_iter(item.items())[..] {
                [_] if item.is_object() => self.step(from, &item.object()?.conform(&STEP)?)?,
                [on, to] => self.steps(from, on, to, None)?,
                _ => {
                    return Err(
                        row.expected("a map from symbols to states", r#""q0": { "0": "q1" }"#)
                    );
                }
            }
        }
        Ok(())
    }

    /// A state, a list of states, or `{ "to": "q1", "output": "x" }`.
    pub(super) fn targets(
        &mut self,
        from: &Name<'a>,
        on: &Name<'a>,
        targets: Node<'a>,
    ) -> Result<()> {
        if self.has_pairs
            && let [to, output] = Vec::from_iter(targets.items())[..]
            && !to.is_object()
        {
            return self.add(from, on, to.name()?, Some(output.name()?));
        }
        if self.has_sets && !targets.is_object() {
            return self
                .states(targets)?
                .into_iter()
                .try_for_each(|to| self.add(from, on, to, None));
        }
        // By far the commonest case.
        if let Some(to) = targets.string() {
            return self.add(from, on, Name::new(to, targets.span()), None);
        }
        for target in targets.items() {
            if target.is_object() {
                let target = target.object()?.conform(&TARGET)?;
                let output = target.read("output", Node::name)?;
                let first = self.draft.arrows.len();
                for to in self.states(target.require("to", TARGET.example)?)? {
                    self.add(from, on, to, output.clone())?;
                }
                self.add_moves(first, &target)?;
            } else {
                self.add(from, on, target.name()?, None)?;
            }
        }
        Ok(())
    }

    fn step(&mut self, from: &Name<'a>, item: &Object<'a>) -> Result<()> {
        let first = self.draft.arrows.len();
        self.steps(
            from,
            item.require("on", EXAMPLE)?,
            item.require("to", EXAMPLE)?,
            item.get("output"),
        )?;
        self.add_moves(first, item)
    }

    /// Notes the `move` of `item`, if it has one, for the arrows from `first` on.
    fn add_moves(&mut self, first: usize, item: &Object<'a>) -> Result<()> {
        if let Some(step) = item.read("move", direction)? {
            self.moves.extend((first..self.draft.arrows.len()).map(|index| (index, step)));
        }
        Ok(())
    }

    /// A symbol of `null` is ε.
    fn steps(
        &mut self,
        from: &Name<'a>,
        on: Node<'a>,
        to: Node<'a>,
        output: Option<Node<'a>>,
    ) -> Result<()> {
        let symbols = if on.is_null() { vec![Name::new("", on.span())] } else { on.names()? };
        let output = output.map(Node::name).transpose()?;
        for to in self.states(to)? {
            symbols.iter().try_for_each(|on| self.add(from, on, to.clone(), output.clone()))?;
        }
        Ok(())
    }
}

/// The state and the symbol in a key such as `q0,a` or `(q0, a)`.
fn pair<'a>(key: &Name<'_>) -> Option<(Name<'a>, Name<'a>)> {
    let (from, on) =
        crate::formats::quoting::split_once(inside(&key.text, "()").unwrap_or(&key.text), ",")?;
    Some((key.with(unquote(from).into_owned()), key.with(unquote(on).into_owned())))
}

/// The fields of `q0,a:q1`, `q0->a->q1`, `((q0, a), q1)` or `q0 a q1`.
fn fields(string: &str) -> Vec<&str> {
    const SEPARATORS: [&str; 6] = ["->", "→", "=>", ",", ":", "="];
    let string = trim(string);
    let outer = split(inside(string, "()").unwrap_or(string), &SEPARATORS);
    match outer[..] {
        [_] => words(string),
        [left, to] => {
            [inside(left, "()").map_or_else(|| words(left), |pair| split(pair, &[","])), vec![to]]
                .concat()
        }
        _ => outer,
    }
}
