//! The flags of each command with their values and help, the boards and the standard parts.
//! The page makes its controls from them.

use clap::{Arg, Command};
use fa2hdl::{Board, StandardPart, frontend};
use serde_json::{Map, Value, json};

pub fn menu() -> Value {
    let cli = &frontend::commands();
    let flags = |command: &Command| {
        (command.get_name().to_owned(), command.get_arguments().filter_map(flag).collect())
    };
    let commands = Map::from_iter([cli].into_iter().chain(cli.get_subcommands()).map(flags));
    let board = |board: &Board| json!({ "name": board.name(), "text": board.title() });
    let boards = Vec::from_iter(Board::all().iter().map(board));
    let part = |part: StandardPart| json!({ "name": part.name(), "text": part.text() });
    let parts = Vec::from_iter(StandardPart::all().map(part));
    json!({ "commands": commands, "boards": boards, "parts": parts })
}

fn flag(arg: &Arg) -> Option<Value> {
    let text = |help: Option<&_>| help.map(ToString::to_string).unwrap_or_default();
    let values = arg.get_possible_values().into_iter().filter(|value| !value.is_hide_set());
    let values =
        values.map(|value| json!({ "name": value.get_name(), "help": text(value.get_help()) }));
    Some(json!({
        "name": arg.get_long()?,
        "heading": arg.get_help_heading().unwrap_or_default(),
        "help": text(arg.get_help()),
        "isSwitch": !arg.get_action().takes_values(),
        "isList": arg.get_value_delimiter().is_some(),
        "needsEquals": arg.is_require_equals_set(),
        "values": Vec::from_iter(values),
    }))
}
