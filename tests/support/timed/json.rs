//! A random controller as a source file.

use serde_json::{Value, json};

use super::{Actions, Contents, Register, Rule, Setting, Size, Timed, Wire};

fn without_nulls(mut object: Value) -> Value {
    object.as_object_mut().unwrap().retain(|_, value| !value.is_null() && *value != json!({}));
    object
}

fn settings(settings: &[Setting]) -> Value {
    settings.iter().map(|setting| (setting.target(), setting.value.source.clone())).collect()
}

impl Setting {
    pub(super) fn target(&self) -> String {
        format!("{}{}", self.name, self.part.as_ref().map_or("", |part| &part.selection))
    }
}

impl Size {
    fn json(self) -> Value {
        self.1.map_or(json!(self.0), Value::from)
    }
}

impl Register {
    /// Each of its keys for contents that it has, with the name that a file of them would have.
    fn contents(&self) -> impl Iterator<Item = (&str, &Contents, String)> {
        [("reset", &self.reset), ("initial", &self.initial)]
            .into_iter()
            .filter_map(|(key, own)| Some((key, own.as_ref()?, format!("{}_{key}.hex", self.name))))
    }

    fn json(&self) -> Value {
        let mut entry = json!({
            "width": self.width.json(), "depth": self.depth.map(Size::json),
            "next": self.next.as_ref().map(|next| &next.source),
        });
        for (key, contents, file) in self.contents() {
            entry[key] = match contents {
                Contents::All(number) => json!(number),
                Contents::Expression(text) => json!(text),
                Contents::List(numbers) => json!(numbers),
                Contents::Hex(_) => json!(file),
            };
        }
        without_nulls(entry)
    }
}

impl Rule {
    fn json(&self) -> Value {
        without_nulls(json!({
            "from": self.from.map_or("*".to_owned(), |from| format!("s{from}")),
            "when": self.when.as_ref().map(|when| &when.source), "after": self.after,
            "to": format!("s{}", self.to), "restart": self.restart.then_some(true),
            "set": settings(&self.actions.sets), "output": settings(&self.actions.outputs),
        }))
    }
}

impl Timed {
    pub fn json(&self) -> Value {
        let numbers = self.parameters.iter().map(|&(name, value)| {
            (name, json!(if self.set.contains(&name) { value + 3 } else { value }))
        });
        let derived = self.derived.iter().map(|&(name, text)| (name, json!(text)));
        let wire = |Wire { name, width, value }: &Wire| match width {
            Some(width) if self.outputs.iter().all(|output| output.name != *name) => {
                (*name, json!({ "width": width.json(), "value": value.source }))
            }
            _ => (*name, json!(value.source)),
        };
        let by_state = |part: fn(&Actions) -> &[Setting]| {
            let own = self.states.iter().enumerate().map(|(index, own)| (format!("s{index}"), own));
            let all = own.chain([("*".to_owned(), &self.everywhere)]);
            without_nulls(all.map(|(name, actions)| (name, settings(part(actions)))).collect())
        };
        let has_states = !self.states.is_empty();
        without_nulls(json!({
            "parameters": Value::from_iter(derived.rev().chain(numbers)),
            "inputs": Value::from_iter(self.inputs.iter().map(|(name, width)| (*name, width.json()))),
            "outputs": Value::from_iter(self.outputs.iter().map(|own| (own.name, own.width.json()))),
            "registers": Value::from_iter(self.registers.iter().map(|own| (own.name, own.json()))),
            "wires": Value::from_iter(self.wires.iter().map(wire)),
            "start": has_states.then_some("s0"), "priority": has_states.then_some(true),
            "transitions": has_states.then(|| Value::from_iter(self.rules.iter().map(Rule::json))),
            "state_outputs": by_state(|actions| &actions.outputs),
            "state_sets": by_state(|actions| &actions.sets),
        }))
    }

    /// The name and the text of each.
    pub(super) fn hex_files(&self) -> impl Iterator<Item = (String, String)> {
        self.registers.iter().flat_map(Register::contents).filter_map(|(_, contents, file)| {
            let Contents::Hex(numbers) = contents else { return None };
            Some((file, numbers.iter().map(|number| format!("{number:x}\n")).collect()))
        })
    }
}
