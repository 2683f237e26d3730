//! An acceptor as a grammar, with a variable for each state that is of use.

use super::read::{EPSILONS, MAX_NAME_LENGTH, is_name_character};
use super::{Grammar, Side};
use crate::automata::{Nfa, StateId, make_distinct};
use crate::base::prose::visible;
use crate::base::{Columns, Result};
use crate::options::Options;
use crate::source::Source;

impl Grammar {
    /// A left-linear grammar is the right-linear one of the reversed automaton, with each rule
    /// turned round.
    pub(crate) fn write(source: &Source, side: Side, options: &Options) -> Result<String> {
        let mut nfa = source.language("a grammar", options.max_states)?.into_owned();
        // Named first, so that a variable has the number that its state has in other formats.
        nfa.names = nfa.states().map(|state| nfa.name(state).into_owned()).collect();
        let nfa = nfa.trimmed();
        let nfa = if side == Side::Left { nfa.reverse() } else { nfa };
        if nfa.starts.is_empty() {
            return Ok("# The language is empty.\nS -> S\n".to_owned());
        }
        let variables = variables(&nfa);
        let variable = |state: StateId| variables[state.index()].clone();
        let terminals: Vec<String> = nfa.alphabet.names().map(terminal).collect();
        // A state that can only stop needs no variable: the rules that lead to it end there.
        let stops = |state| nfa.moves.of(state).is_empty() && nfa.epsilon.of(state).is_empty();
        let unit = |&state: &StateId| if stops(state) { "ε".to_owned() } else { variable(state) };
        let mut rules = Vec::new();
        let root = match nfa.starts[..] {
            [only] => Some(only),
            _ => {
                rules.push((variables[nfa.len()].clone(), nfa.starts.iter().map(unit).collect()));
                None
            }
        };
        let others = nfa.states().filter(|&state| Some(state) != root && !stops(state));
        for state in root.into_iter().chain(others) {
            let mut alternatives = Vec::new();
            for m in nfa.moves.of(state) {
                let symbols = &terminals[m.first as usize..=m.last as usize];
                alternatives.extend(symbols.iter().map(|symbol| match side {
                    _ if stops(m.to) => symbol.clone(),
                    Side::Right => format!("{symbol} {}", variable(m.to)),
                    Side::Left => format!("{} {symbol}", variable(m.to)),
                }));
            }
            alternatives.extend(nfa.epsilon.of(state).iter().map(unit));
            alternatives.extend(nfa.is_accepting(state).then(|| "ε".to_owned()));
            rules.push((variable(state), alternatives));
        }
        let row =
            |(left, right): (String, Vec<String>)| vec![left, format!("-> {}", right.join(" | "))];
        let rows = Vec::from_iter(rules.into_iter().map(row));
        let columns = Columns::of_table(&rows, 1);
        Ok(rows.iter().map(|row| columns.line(row) + "\n").collect())
    }
}

/// A variable for each state, and a last one for a new start.
fn variables(nfa: &Nfa) -> Vec<String> {
    let name = |state| match visible(nfa.name(state).trim()).replace(['<', '>', '|'], "_") {
        name if name.is_empty() => "_".to_owned(),
        name => name,
    };
    let mut names: Vec<String> = nfa.states().map(name).chain(["S".to_owned()]).collect();
    make_distinct(&mut names);
    // A terminal without quotes is never a capital, so these names cannot be taken for one.
    let is_plain = |name: &str| {
        name.starts_with(char::is_alphabetic)
            && (name.chars().count() > 1 || name.starts_with(char::is_uppercase))
            && name.len() <= MAX_NAME_LENGTH
            && name.chars().all(is_name_character)
            && !EPSILONS.contains(&name)
    };
    names.into_iter().map(|name| if is_plain(&name) { name } else { format!("<{name}>") }).collect()
}

fn terminal(name: &str) -> String {
    let is_plain = |c: char| {
        c.is_alphanumeric() && !c.is_uppercase() && !EPSILONS.contains(&name)
            || "+-*=.,;:!?()[]{}@$%&^~".contains(c)
    };
    match name.parse() {
        Ok(c) if is_plain(c) => name.to_owned(),
        _ => serde_json::Value::from(name).to_string(),
    }
}
