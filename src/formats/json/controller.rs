//! The JSON of a controller.

use super::ADVICE;
use super::tree::{Form, Node, Object};
use crate::base::{Name, Result};
use crate::formats::controller::{
    Contents, Controller, InstanceEntry, RegisterEntry, Rule, Setting, Size, Use, Value, When,
    WireEntry,
};
use crate::logic::parse_binary;
use crate::machine::MAX_BITS;
use crate::source::PropertyKind;

const TRANSITION: &str = r#"{ "from": "Idle", "when": "start && !busy", "to": "Run" }"#;

pub(super) const FORM: Form = Form {
    noun: "a controller",
    keys: &[
        "inputs",
        "outputs",
        "priority",
        "clock",
        "parameters",
        "registers",
        "wires",
        "instances",
        "state_sets",
        "version",
        "$schema",
        "name",
        "description",
        "type",
        "states",
        "start",
        "transitions",
        "state_outputs",
        "state_codes",
        "assert",
        "assume",
        "cover",
        "trap",
    ],
    needed: &["start", "transitions"],
    example: r#"{ "inputs": { "go": 1 }, "outputs": { "busy": 1 }, "start": "Idle", "transitions": [] }"#,
    is_drawn: false,
};

pub(super) const RULE: Form = Form {
    noun: "a controller's transition",
    keys: &["from", "when", "after", "to", "output", "set", "restart"],
    needed: &["from", "to"],
    example: TRANSITION,
    is_drawn: false,
};

const REGISTER: Form = Form {
    noun: "a register",
    keys: &["width", "reset", "initial", "next", "depth"],
    needed: &["width"],
    example: r#"{ "width": 8, "reset": 255 }"#,
    is_drawn: false,
};

const WIRE: Form = Form {
    noun: "a wire",
    keys: &["width", "value"],
    needed: &["value"],
    example: r#"{ "width": 4, "value": "a + b" }"#,
    is_drawn: false,
};

const INSTANCE: Form = Form {
    noun: "an instance",
    keys: &["use", "parameters", "connect", "enable", "reset", "unused", "options"],
    needed: &["use"],
    example: r#"{ "use": "std:counter", "connect": { "up": "go" } }"#,
    is_drawn: false,
};

/// A controller is known by its signals. Other files list symbols under the same keys.
pub(super) fn is_controller(root: &Object<'_>) -> bool {
    let get = |ours: &str| {
        root.entries
            .iter()
            .find(|(key, _)| key.text.eq_ignore_ascii_case(ours))
            .map(|&(_, node)| node)
    };
    let first = get("transitions").filter(|list| list.is_list()).map(|list| list.items().next());
    let reads_no_symbol = |item: Node<'_>| item.object().is_ok_and(|item| !item.has("on"));
    ["inputs", "registers", "wires", "instances"].into_iter().filter_map(get).any(Node::is_object)
        || get("inputs").or(get("outputs")).is_some()
            && first.is_some_and(|item| item.is_none_or(reads_no_symbol))
}

pub(super) fn read<'a>(root: &Object<'a>) -> Result<Controller<'a>> {
    let mut controller = Controller {
        span: root.span(),
        advice: ADVICE,
        inputs: root.read("inputs", signals)?.unwrap_or_default(),
        outputs: root.read("outputs", signals)?.unwrap_or_default(),
        states: root.read("states", Node::names)?,
        starts: root.read("start", Node::names)?.unwrap_or_default(),
        priority: root.read("priority", Node::boolean)?.unwrap_or_default(),
        state_codes: root.read("state_codes", Node::codes)?.unwrap_or_default(),
        clock: root.read("clock", Node::name)?,
        parameters: root.read("parameters", settings)?.unwrap_or_default(),
        registers: root.read("registers", registers)?.unwrap_or_default(),
        state_outputs: root.read("state_outputs", settings_by_state)?.unwrap_or_default(),
        state_sets: root.read("state_sets", settings_by_state)?.unwrap_or_default(),
        wires: root.read("wires", wires)?.unwrap_or_default(),
        instances: root.read("instances", instances)?.unwrap_or_default(),
        trap: root.read("trap", Node::name)?,
        properties: properties(root)?,
        is_stateless: false,
        may_have_wildcard: true,
        rules: Vec::new(),
    };
    let by_state = controller.state_outputs.iter().chain(&controller.state_sets);
    let names_states =
        ["start", "transitions", "states", "trap"].iter().any(|key| root.get(key).is_some())
            || by_state.clone().any(|(state, _)| state.text != "*");
    let has_logic = by_state.count() + controller.registers.len() + controller.wires.len() > 0
        || !controller.instances.is_empty();
    if has_logic && !names_states {
        return Ok(Controller { is_stateless: true, ..controller });
    }
    for item in root.require("transitions", &format!("\"transitions\": [ {TRANSITION} ]"))?.items()
    {
        if !item.is_object() {
            return Err(item.expected("a transition", TRANSITION));
        }
        let item = item.object()?.conform(&RULE)?;
        for from in item.require("from", TRANSITION)?.names()? {
            controller.rules.push(Rule {
                from,
                when: item.read("when", Node::name)?.map(When::new),
                to: item.require("to", TRANSITION)?.name()?,
                outputs: item.read("output", settings)?.unwrap_or_default(),
                after: item.read("after", duration)?,
                sets: item.read("set", settings)?.unwrap_or_default(),
                restart: item.read("restart", Node::boolean)?.unwrap_or_default(),
            });
        }
    }
    Ok(controller)
}

/// `"assert": { "answers": "req |-> ##[1:4] ack" }`, and the same for `assume` and `cover`.
fn properties<'a>(root: &Object<'a>) -> Result<Vec<(PropertyKind, Name<'a>, Name<'a>)>> {
    let example = r#"{ "answers": "req |-> ##[1:4] ack" }"#;
    let mut all = Vec::new();
    for kind in PropertyKind::ALL {
        let Some(node) = root.get(kind.keyword()) else { continue };
        if !node.is_object() {
            return Err(node.expected("properties with their names", example));
        }
        for (name, text) in node.object()?.entries {
            all.push((
                kind,
                name,
                condition(text).map_err(|_| text.expected("a property", example))?,
            ));
        }
    }
    Ok(all)
}

/// `{ "req": 2, "done": 1 }`.
fn signals(node: Node<'_>) -> Result<Vec<(Name<'_>, Size<'_>)>> {
    let example = r#"{ "req": 2, "done": 1 }"#;
    if !node.is_object() {
        return Err(node.expected("signals with their widths", example));
    }
    node.object()?
        .entries
        .into_iter()
        .map(|(name, bits)| Ok((name, width(bits, example)?)))
        .collect()
}

/// A number, or a constant expression.
fn width<'a>(node: Node<'a>, example: &str) -> Result<Size<'a>> {
    let is_number = |text: &str| text.chars().all(|c| c.is_ascii_digit() || "+-. ".contains(c));
    if node.string().is_some_and(|text| !is_number(text)) {
        return node.name().map(Size::Written);
    }
    let bits = node.name().ok().and_then(|width| width.text.parse().ok());
    let bits = bits.filter(|bits| (1..=MAX_BITS).contains(bits)).map(Size::Known);
    bits.ok_or_else(|| node.expected(&format!("a width from 1 to {MAX_BITS}"), example))
}

fn depth(node: Node<'_>) -> Result<Size<'_>> {
    node.name().map(Size::Written).map_err(|_| node.expected("a depth", r#""depth": 16"#))
}

/// `{ "count": 4, "data": { "width": 8, "reset": 255 } }`.
fn registers<'a>(node: Node<'a>) -> Result<Vec<RegisterEntry<'a>>> {
    let register = |(name, node): (Name<'a>, Node<'a>)| {
        if !node.is_object() {
            let width = width(node, r#""count": 4"#)?;
            return Ok(RegisterEntry {
                name,
                width,
                depth: None,
                reset: None,
                initial: None,
                next: None,
            });
        }
        let object = node.object()?.conform(&REGISTER)?;
        Ok(RegisterEntry {
            name,
            width: width(object.require("width", REGISTER.example)?, REGISTER.example)?,
            depth: object.read("depth", depth)?,
            reset: object.read("reset", contents)?,
            initial: object.read("initial", contents)?,
            next: object.read("next", value)?,
        })
    };
    node.object()?.entries.into_iter().map(register).collect()
}

pub(super) fn is_file_name(text: &str) -> bool {
    text.to_ascii_lowercase().ends_with(".hex")
}

/// One value, a list of them, or the name of a `.hex` file.
fn contents(node: Node<'_>) -> Result<Contents<'_>> {
    if node.is_list() {
        let items = node.items().map(|item| Ok((value(item)?, item.span())));
        Ok(Contents::List(items.collect::<Result<_>>()?, node.span()))
    } else if node.string().is_some_and(is_file_name) {
        node.name().map(Contents::File)
    } else {
        value(node).map(Contents::Value)
    }
}

/// `{ "last": "at == 7", "sum": { "width": 4, "value": "a + b" } }`.
fn wires<'a>(node: Node<'a>) -> Result<Vec<WireEntry<'a>>> {
    let wire = |(name, node): (Name<'a>, Node<'a>)| {
        if !node.is_object() {
            return Ok(WireEntry { name, width: None, value: value(node)? });
        }
        let object = node.object()?.conform(&WIRE)?;
        Ok(WireEntry {
            name,
            width: object.read("width", |node| width(node, WIRE.example))?,
            value: value(object.require("value", WIRE.example)?)?,
        })
    };
    node.object()?.entries.into_iter().map(wire).collect()
}

/// `{ "pace": { "use": "std:ticker", "parameters": { "PERIOD": "1 s" } } }`.
fn instances<'a>(node: Node<'a>) -> Result<Vec<InstanceEntry<'a>>> {
    let instance = |(name, node): (Name<'a>, Node<'a>)| {
        if !node.is_object() {
            return Err(node.expected("an instance", INSTANCE.example));
        }
        let object = node.object()?.conform(&INSTANCE)?;
        let options = object.read("options", Node::object)?.into_iter().flat_map(|own| own.entries);
        Ok(InstanceEntry {
            name,
            used: used(object.require("use", INSTANCE.example)?)?,
            parameters: object.read("parameters", settings)?.unwrap_or_default(),
            connect: object.read("connect", settings)?.unwrap_or_default(),
            enable: object.read("enable", condition)?,
            reset: object.read("reset", condition)?,
            unused: object.read("unused", Node::names)?.unwrap_or_default(),
            options: options.map(|(flag, value)| (flag, value.plain())).collect(),
        })
    };
    node.object()?.entries.into_iter().map(instance).collect()
}

fn used(node: Node<'_>) -> Result<Use<'_>> {
    if node.is_object() {
        let read = Box::new(move |options: &_| super::read_value(node, options));
        Ok(Use::InPlace { json: node.to_json().to_string(), read })
    } else if node.string().is_some() {
        node.name().map(Use::Named)
    } else {
        Err(node.expected("a file, a standard part or a machine", r#""use": "std:ticker""#))
    }
}

fn condition(node: Node<'_>) -> Result<Name<'_>> {
    match node.is_boolean() {
        true => Ok(Name::new(node.spelling(), node.span())),
        false => node.name().map_err(|_| node.expected("a condition", r#""enable": "pace.tick""#)),
    }
}

/// A number or a code, or else any string.
fn value(node: Node<'_>) -> Result<Value<'_>> {
    match node.code() {
        Err(_) if node.string().is_some() => node.name().map(Value::Text),
        Ok((bits, _)) if node.string().is_some_and(|text| parse_binary(text).is_some()) => {
            Ok(Value::BitString(node.name()?, bits))
        }
        code => code.map(|(value, _)| Value::Number(value)),
    }
}

fn settings(node: Node<'_>) -> Result<Vec<Setting<'_>>> {
    node.object()?
        .entries
        .into_iter()
        .map(|(name, node)| Ok(Setting { name, value: value(node)? }))
        .collect()
}

fn settings_by_state(node: Node<'_>) -> Result<Vec<(Name<'_>, Vec<Setting<'_>>)>> {
    node.object()?.entries.into_iter().map(|(state, node)| Ok((state, settings(node)?))).collect()
}

fn duration(node: Node<'_>) -> Result<Name<'_>> {
    let example = r#""after": 10, "after": "20 ms" or "after": "DELAY""#;
    // Elsewhere `"10"` is two.
    let is_code = node.string().is_some_and(|text| text.len() > 1 && parse_binary(text).is_some());
    node.name()
        .ok()
        .filter(|_| !is_code)
        .ok_or_else(|| node.expected("a number, a time or a parameter", example))
}
