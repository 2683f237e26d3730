//! The other assignments of a module, as they are written, each where it belongs in the diagram.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxHashMap, FxHashSet};

use super::arrows::Arrow;
use super::drivers::Writer;
use super::flow::{Case, Point, Term};
use super::guard::Guard;
use super::known::Known;
use super::machine::Machine;
use crate::base::Result;
use crate::logic::BddId;
use crate::source::Diagram;

/// So many lines of what happens in every state are listed.
const MAX_SHARED_LINES: usize = 16;

/// An assignment in one state.
struct Action {
    when: Guard,
    text: String,
}

/// Each condition with the assignments that are made under it.
type Lines = IndexMap<Option<String>, Vec<String>>;

/// The assignments without a condition come first. `separator` stands after a condition, and
/// between its assignments.
fn lines(mut lines: Lines, separator: &str) -> Vec<String> {
    let plain = lines.shift_remove(&None).unwrap_or_default();
    let conditional = lines.into_iter().map(|(guard, texts)| {
        format!(
            "if {}:{separator}{}",
            guard.unwrap_or_default(),
            texts.join(&format!(",{separator}"))
        )
    });
    plain
        .into_iter()
        .chain(conditional)
        .flat_map(|text| Vec::from_iter(text.lines().map(str::to_owned)))
        .collect()
}

impl<'a> Machine<'a> {
    /// What is too intricate to follow is left out, and the picture says so.
    pub(super) fn add_actions(
        &mut self,
        diagram: &mut Diagram,
        arrows: &mut [Vec<Arrow>],
        carriers: &IndexSet<String>,
    ) {
        let mut is_whole = true;
        let (own, shared): (Vec<_>, Vec<_>) =
            self.writers(carriers).into_iter().partition(|&it| self.depends_on_state(it));
        for (index, arrows) in arrows.iter_mut().enumerate() {
            self.flow.enter(&self.states[index].known);
            match self.place_actions(&own, arrows, index) {
                Ok(caption) => diagram.nodes[index].caption = lines(caption, "\n"),
                Err(_) => is_whole = false,
            }
        }
        self.flow.enter(&Known::no_state());
        let mut everywhere = Lines::new();
        // What a state may override comes first, since the states cannot be read without it.
        let is_default = |writer: &Writer<'_>| {
            own.iter().any(|later| {
                let is_later =
                    std::ptr::eq(later.block, writer.block) && later.index > writer.index;
                is_later && later.assignment().target.text == writer.assignment().target.text
            })
        };
        let (defaults, others): (Vec<_>, Vec<_>) = shared.into_iter().partition(is_default);
        for (writers, remark) in [(defaults, " by default"), (others, "")] {
            let listed = self.actions(&writers).and_then(|mut actions| {
                actions.iter_mut().for_each(|action| action.text += remark);
                self.list(actions, &mut everywhere)
            });
            is_whole &= listed.is_ok();
        }
        diagram.in_every_state = lines(everywhere, " ");
        if diagram.in_every_state.len() > MAX_SHARED_LINES || !is_whole {
            diagram.in_every_state.truncate(MAX_SHARED_LINES);
            diagram.in_every_state.push("and more, which is left out".to_owned());
        }
    }

    /// All assignments but those that decide a next state, or only hand a whole record on.
    fn writers(&self, carriers: &IndexSet<String>) -> Vec<Writer<'a>> {
        let scope = &self.flow.scope;
        let is_shown = |writer: &Writer<'_>| {
            let assignment = writer.assignment();
            let path = assignment.target.path().unwrap_or_default();
            let is_record =
                scope.type_of(&assignment.target).is_some_and(|it| !it.fields.is_empty());
            let whole = assignment.target.operands.first().and_then(|whole| whole.path());
            let is_state = |path: &String| carriers.contains(path);
            !is_record && !is_state(&path) && !whole.is_some_and(|whole| is_state(&whole))
        };
        scope.module.blocks.iter().flat_map(Writer::all_in).filter(is_shown).collect()
    }

    fn depends_on_state(&mut self, writer: Writer<'a>) -> bool {
        let (assignment, point) = (writer.assignment(), Point::before(writer));
        let state_reads = self.flow.state_reads;
        let is_followed = self.flow.reaches(assignment.branch, &point).is_ok();
        let names_state =
            assignment.value.parts().any(|part| part.path() == self.flow.register.path());
        if is_followed && self.flow.state_reads > state_reads {
            return true;
        }
        // A value that the state alone does not settle would only be repeated in each.
        names_state
            && assignment.value.root().is_none()
            && (self.flow.is_logic(&assignment.value)
                || self.flow.value(&assignment.value, &point).is_ok_and(|value| value.len() == 1))
    }

    /// Puts each action on the arrows that it goes with, and returns the others.
    fn place_actions(
        &mut self,
        writers: &[Writer<'a>],
        arrows: &mut [Arrow],
        state: usize,
    ) -> Result<Lines> {
        let (mut caption, cases) = (Lines::new(), self.states[state].next.clone());
        let moving = self.care(&cases)?;
        for action in self.actions(writers)? {
            let guards = &mut self.flow.guards;
            let (mut rest, mut along) = (guards.bdds.and(moving, action.when.set)?, Vec::new());
            for arrow in arrows.iter_mut().filter(|arrow| arrow.is_drawn) {
                if guards.implies(moving, arrow.when.set, action.when.set)? {
                    rest = guards.bdds.minus(rest, arrow.when.set)?;
                    along.push(arrow);
                }
            }
            if rest.is_empty()
                && !along.is_empty()
                && !guards.implies(moving, BddId::TRUE, action.when.set)?
            {
                along.into_iter().for_each(|arrow| arrow.label.actions.push(action.text.clone()));
            } else {
                self.list(vec![action], &mut caption)?;
            }
        }
        Ok(caption)
    }

    fn list(&mut self, actions: Vec<Action>, lines: &mut Lines) -> Result<()> {
        for Action { when, text } in actions {
            let consistent = self.flow.guards.consistent([when.set])?;
            let care = self.flow.guards.bdds.and(consistent, self.assumed)?;
            if self.flow.guards.is_possible(care, when.set)? {
                lines.entry(self.guard_text(&when, care)?).or_default().push(text);
            }
        }
        Ok(())
    }

    /// What `writers` do in the present state, each where no later one of them overrides it.
    fn actions(&mut self, writers: &[Writer<'a>]) -> Result<Vec<Action>> {
        let (mut actions, mut overridden) = (Vec::new(), FxHashMap::<&str, Guard>::default());
        let mut read_again = FxHashSet::default();
        for &writer in writers.iter().rev() {
            let (assignment, point) = (writer.assignment(), Point::before(writer));
            let (target, sign) = (assignment.target.text.as_str(), assignment.sign);
            let reached = self.flow.reaches(assignment.branch, &point)?;
            if reached.set.is_empty() {
                continue;
            }
            let later = overridden.entry(target).or_insert(Guard::constant(false));
            let when = match read_again.contains(target) {
                true => reached.clone(),
                false => self.flow.guards.minus(&reached, later)?,
            };
            *later = self.flow.guards.or(later, &reached)?;
            if assignment.is_immediate {
                read_again.extend(assignment.value.parts().map(|part| part.text.as_str()));
            }
            let value = self.value_text(writer)?;
            actions.extend(
                (value != target)
                    .then(|| Action { when, text: format!("{target} {sign} {value}") }),
            );
        }
        actions.reverse();
        Ok(actions)
    }

    /// The right side as it is written, or what is left of it in this state if it names the state.
    fn value_text(&mut self, writer: Writer<'a>) -> Result<String> {
        let (value, point) = (&writer.assignment().value, Point::before(writer));
        if !value.parts().any(|part| part.path() == self.flow.register.path()) {
            return Ok(value.text.clone());
        } else if self.flow.is_logic(value) {
            let holds = self.flow.truth(value, &point)?;
            if holds.size > 0 {
                return Ok(self.guard_text(&holds, BddId::TRUE)?.unwrap_or_default());
            }
        }
        Ok(match &self.flow.value(value, &point)?[..] {
            [Case { term: Term::Known(known), .. }] => known.text.clone(),
            [Case { term: Term::Unknown(expr), .. }] => expr.text.clone(),
            _ => value.text.clone(),
        })
    }
}
