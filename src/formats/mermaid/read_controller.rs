//! A state diagram with declarations, to the JSON of its controller.
//!
//! Each part of that JSON keeps its place in the diagram, so the reader of JSON gives the meaning of
//! every key and points at the right characters. Only what JSON cannot get wrong is checked here.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::label::{self, Decoded};
use super::read::ADVICE;
use super::statements::{self, Mention, Statement};
use super::{Block, front_matter};
use crate::base::prose::quote;
use crate::base::{Error, Name, Note, Result, Span, Text};
use crate::formats::ReadOptions;
use crate::formats::controller::WILDCARD;
use crate::formats::json::{self, Content, ControllerLabels, Json, Member, STATE_KEYS, span_of};
use crate::formats::quoting::{trim, unquote};
use crate::formats::syntax::{Action, Effect, Kind, Label, Notation, Token, actions, written};
use crate::source::Source;

/// What each state is given under one of `STATE_KEYS`, by its name.
type ByState = IndexMap<String, (Span, Vec<Member>), FxBuildHasher>;

struct Reader<'a> {
    text: &'a Text,
    declarations: Json,
    labels: ControllerLabels,
    /// The states whose name is not their id, by that id.
    names: FxHashMap<&'a str, String>,
    starts: Vec<Json>,
    transitions: Vec<Json>,
    settings: [ByState; 2],
    notes: Vec<Note>,
}

pub(super) fn read(text: &Text, block: &Block<'_>, options: &ReadOptions) -> Result<Source> {
    let declarations = front_matter::declarations(text, block)?;
    let (statements, notes) = statements::parse(text, &block.lines)?;
    let mut reader = Reader {
        text,
        labels: ControllerLabels::new(&declarations),
        declarations,
        names: FxHashMap::default(),
        starts: Vec::new(),
        transitions: Vec::new(),
        settings: Default::default(),
        notes,
    };
    reader.take_names(&statements)?;
    statements.iter().try_for_each(|statement| reader.statement(statement))?;
    reader.validate_connected(&statements)?;
    let notes = std::mem::take(&mut reader.notes);
    let json = reader.into_json(text.span(block.lines[0]))?;
    let mut source = json::read_controller(text, json, ADVICE, options)?;
    source.notes.extend(notes);
    Ok(source)
}

fn mentions<'a>(statement: &Statement<'a>) -> impl Iterator<Item = Mention<'a>> + use<'a> {
    let mentions = match *statement {
        Statement::Arrow { ends, .. } => ends,
        Statement::State { state, .. } => [Some(state), None],
        Statement::NotedOutput(_) => [None, None],
    };
    mentions.into_iter().flatten()
}

/// Whether an id is such as `_3`, which stands for a name that Mermaid takes only as a title.
fn is_placeholder(id: &str) -> bool {
    id.strip_prefix('_').is_some_and(|index| index.parse::<usize>().is_ok())
}

impl<'a> Reader<'a> {
    fn error(&self, part: &str, message: impl Into<String>) -> Error {
        self.text.error(self.text.span(part), message)
    }

    fn name<'s>(&'s self, id: &'s str) -> &'s str {
        self.names.get(id).map_or(id, String::as_str)
    }

    fn state(&self, state: Mention<'_>) -> Json {
        Json::string(self.name(state.id)).at(self.text.span(state.id))
    }

    fn is_declared(&self, name: &str, keys: &[&'static str]) -> bool {
        let mut members = keys.iter().flat_map(|key| self.declarations.members_of(key));
        members.any(|(own, _)| own.text == name)
    }

    /// A title may come after the arrows of its state.
    fn take_names(&mut self, statements: &[Statement<'a>]) -> Result<()> {
        for statement in statements {
            let Statement::State { state, title: Some(title), .. } = *statement else { continue };
            let title = Decoded::new(self.text, title, '\n').text;
            let first_line = trim(title.lines().next().unwrap_or_default());
            if is_placeholder(state.id) {
                self.names.insert(state.id, unquote(&title).into_owned());
            } else if label::is_word(first_line) && state.id != WILDCARD {
                self.names.insert(state.id, first_line.to_owned());
            }
        }
        let mut ids = FxHashMap::default();
        for Mention { id, is_accepting } in statements.iter().flat_map(mentions) {
            let other = *ids.entry(self.name(id)).or_insert(id);
            if other != id {
                let message = format!("{} and {} have the same name", quote(other), quote(id));
                return Err(self.error(id, message).help("give each state a name of its own"));
            } else if is_accepting {
                return Err(self.accepting(id));
            }
        }
        Ok(())
    }

    fn accepting(&self, part: &str) -> Error {
        let error = self.error(part, "a controller has no final or accepting states");
        error.help(
            "a state with no arrow out of it stays; give it an output, as in `Done : done = 1`",
        )
    }

    fn statement(&mut self, statement: &Statement<'a>) -> Result<()> {
        match *statement {
            Statement::Arrow { ends: [Some(from), Some(to)], label, line } => {
                self.arrow([from, to], label.unwrap_or(&line[line.len()..]))?;
            }
            Statement::Arrow { ends: [None, Some(to)], label, .. } => {
                if let Some(label) = label.filter(|label| label.contains(['/', '=', '←'])) {
                    let error = self.error(label, "the arrow to the start state can set nothing");
                    return Err(error.help("give a register its first value with `reset`"));
                } else if to.id == WILDCARD && self.declarations.get("states").is_none() {
                    return Err(self.to_every_state(to));
                }
                self.starts.push(self.state(to));
            }
            Statement::Arrow { line, .. } => return Err(self.accepting(line)),
            Statement::State { state, title, text } => {
                let has_actions = |title: &&str| title.contains(['=', '←']);
                let title = title.filter(has_actions).filter(|_| !is_placeholder(state.id));
                title.into_iter().chain(text).try_for_each(|text| self.describe(state, text))?;
            }
            Statement::NotedOutput(line) => self.notes.push(statements::unread(self.text, line)),
        }
        Ok(())
    }

    /// In JSON this would make `*` a plain name, for the sake of stored files. No diagram needs that.
    fn to_every_state(&self, to: Mention<'_>) -> Error {
        let error = self.error(to.id, "`*` is every state, and an arrow leads to one");
        error.help("name the state; to stay in each state and do something, write `* : x <= x + 1`")
    }

    fn arrow(&mut self, [from, to]: [Mention<'a>; 2], label: &'a str) -> Result<()> {
        if to.id == WILDCARD && self.declarations.get("states").is_none() {
            return Err(self.to_every_state(to));
        }
        let label = self.decode(label, ' ')?;
        let tokens = self.labels.tokens(&label.text);
        self.validate_no_markup(&label, &tokens)?;
        let mut rules = Vec::new();
        for parts in Label::list(&tokens) {
            self.validate_no_division(&label, &parts)?;
            self.validate_actions(&label, &parts.actions)?;
            rules.push(Json::from_iter(self.labels.read_rule(&label.text, &parts)));
        }
        if rules.is_empty() {
            rules.push(Content::Object(Vec::new()).into());
        }
        for mut rule in rules {
            rule.visit_spans(&mut |span| *span = label.place(span));
            rule.set("from", self.state(from));
            rule.set("to", self.state(to));
            self.transitions.push(rule.at(self.text.span(from.id)));
        }
        Ok(())
    }

    /// Takes a state's text. Mermaid shows it in place of the name, so it may begin with the name.
    fn describe(&mut self, state: Mention<'a>, text: &'a str) -> Result<()> {
        let text = self.decode(text, ',')?;
        let tokens = self.labels.tokens(&text.text);
        let name = self.name(state.id).to_owned();
        let is_signal = self.is_declared(&name, &["outputs", "registers"]);
        let tokens = match &tokens[..] {
            [first, slash, rest @ ..] if first.text == name && slash.sign() == "/" => rest,
            [first, rest @ ..]
                if first.text == name && rest.first().is_none_or(|next| next.sign() == ",") =>
            {
                if is_signal {
                    let message = format!("{} is both this state and a signal", quote(&name));
                    let error = self.text.error(text.place(&first.span), message);
                    return Err(error.help(format!("write `{name} = 1` to set the signal")));
                }
                rest
            }
            all => all,
        };
        self.validate_no_markup(&text, tokens)?;
        let actions = actions(tokens, Notation::Verilog);
        self.validate_actions(&text, &actions)?;
        let mut groups =
            Json::from_iter(self.labels.read_settings(&text.text, &actions, STATE_KEYS));
        groups.visit_spans(&mut |span| *span = text.place(span));
        for (key, by_state) in STATE_KEYS.into_iter().zip(&mut self.settings) {
            let Some(group) = groups.remove(key) else { continue };
            let entry = by_state.entry(name.clone());
            entry
                .or_insert((self.text.span(state.id), Vec::new()))
                .1
                .extend_from_slice(group.members());
        }
        Ok(())
    }

    fn decode(&mut self, label: &str, for_break: char) -> Result<Decoded> {
        let decoded = Decoded::new(self.text, label, for_break);
        let names = ["inputs", "outputs", "registers", "wires", "parameters"];
        if let Some(span) = decoded.line_break.clone()
            && self.is_declared(&self.text.content[span.start + 1..span.end - 1], &names)
        {
            let error = self.text.error(span, "this could be a line break, or compare a signal");
            return Err(error.help("put spaces around `<` and `>`, or rename the signal"));
        }
        self.notes.extend(decoded.semicolon.clone().map(|span| {
            let message =
                "Mermaid ends the label at this `;`, so it draws another diagram than was read";
            self.text.warning(
                span,
                message,
                "write `#59;` for it, or give each transition its own arrow",
            )
        }));
        Ok(decoded)
    }

    fn validate_no_markup(&self, label: &Decoded, tokens: &[Token<'_>]) -> Result<()> {
        let is_markup = |at: &usize| {
            let rest = &label.text[tokens[*at].span.start..];
            let is_quoted = rest.starts_with('"') && tokens.len() == 1;
            tokens[*at].kind == Kind::Sign
                && (is_quoted || ["**", "`", "</", "\\n"].iter().any(|mark| rest.starts_with(mark)))
        };
        let Some(at) = (0..tokens.len()).find(is_markup) else { return Ok(()) };
        let message = "a controller's label has no markup, and no quotes around it";
        let error = self.text.error(label.place(&tokens[at].span), message);
        Err(error.help("remove them; `<br>` breaks a long line"))
    }

    /// Refuses `after BIT / 2`, where the `/` is followed by what no action can begin with.
    fn validate_no_division(&self, label: &Decoded, parts: &Label<'_, '_>) -> Result<()> {
        let Some(dividend) = parts.guard.last().or(parts.after.last()) else { return Ok(()) };
        let Some(divisor) = parts.actions.first().map(|action| &action.tokens[0]) else {
            return Ok(());
        };
        let is_constant = divisor.kind == Kind::Literal
            || divisor.text.starts_with(['(', '$'])
            || self.is_declared(divisor.text, &["parameters"]);
        if !is_constant || self.is_declared(divisor.text, &["outputs", "registers"]) {
            return Ok(());
        }
        let span = label.place(&(dividend.span.start..divisor.span.end));
        let error = self.text.error(span, "a division in a label needs brackets");
        Err(error.help("a bare `/` comes before the actions; write it as in `after (BIT / 2)`"))
    }

    fn validate_actions(&self, label: &Decoded, actions: &[Action<'_, '_>]) -> Result<()> {
        let is_prose = |action: &&Action<'_, '_>| {
            let is_target = action.target.get(1).is_none_or(|open| open.sign() == "[");
            !is_target && matches!(action.effect, Effect::Bare | Effect::Negated)
        };
        let Some(action) = actions.iter().find(is_prose) else { return Ok(()) };
        let message = format!(
            "{} sets nothing",
            quote(written(&label.text, action.tokens).unwrap_or_default())
        );
        let error = self.text.error(label.place(&span_of(action.tokens)), message);
        Err(error
            .help("write an output as in `busy = 1`, and a register as in `count <= count + 1`")
            .help("a remark goes into a note, as in `note right of Idle : waits`"))
    }

    /// A state with no arrow is more likely a slip, such as the rest of a label on the next line.
    fn validate_connected(&self, statements: &[Statement<'a>]) -> Result<()> {
        let (arrows, others): (Vec<_>, Vec<_>) =
            statements.iter().partition(|statement| matches!(statement, Statement::Arrow { .. }));
        let listed = ["states", "start"].into_iter().filter_map(|key| self.declarations.get(key));
        let mut known = FxHashSet::from_iter(listed.flat_map(Json::items).map(Json::text));
        known.extend(arrows.into_iter().flat_map(mentions).map(|state| self.name(state.id)));
        known.insert(WILDCARD);
        let mut others = others.into_iter().flat_map(mentions);
        let Some(state) = others.find(|state| !known.contains(self.name(state.id))) else {
            return Ok(());
        };
        let error = self.error(state.id, format!("no arrow leads to or from {}", quote(state.id)));
        Err(error.help("correct its spelling, draw an arrow, or list it under `states`"))
    }

    /// `keyword` is where the diagram begins.
    fn into_json(self, keyword: Span) -> Result<Json> {
        let declares = |key| self.declarations.get(key).is_some();
        let has_logic =
            ["registers", "wires", "instances"].into_iter().chain(STATE_KEYS).any(declares)
                || self.settings.iter().any(|by_state| !by_state.is_empty());
        let has_arrows = !self.starts.is_empty() || !self.transitions.is_empty();
        let needs_states = !has_logic || declares("start") || declares("states");
        let has_states = has_arrows || needs_states && !declares("transitions");
        let mut drawn = Vec::new();
        if !self.starts.is_empty() {
            drawn.push(("start", Json::from_iter(self.starts)));
        }
        if has_states {
            drawn.push(("transitions", Json::from_iter(self.transitions)));
        }
        let mut members = self.declarations.members().to_vec();
        for (key, value) in drawn {
            if let Some(declared) = self.declarations.get(key) {
                let message = format!("both the front matter and the diagram give `{key}`");
                return Err(self
                    .text
                    .error(declared.span.clone(), message)
                    .help("keep the arrows"));
            }
            members.push(value.at(keyword.clone()).under(key));
        }
        for (key, by_state) in STATE_KEYS.into_iter().zip(self.settings) {
            let entries = by_state.into_iter().map(|(state, (span, settings))| {
                (Name::new(state, span.clone()), Json::from_iter(settings).at(span))
            });
            match members.iter_mut().find(|(own, _)| own.text == key) {
                Some((_, Json { content: Content::Object(declared), .. })) => {
                    declared.extend(entries)
                }
                _ if entries.len() == 0 => {}
                _ => members.push(Json::from_iter(entries).at(keyword.clone()).under(key)),
            }
        }
        Ok(Json::from_iter(members).at(keyword))
    }
}
