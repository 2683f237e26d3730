//! Opening reports in headless Chromium, where `reader.js` uses them as a reader would.

use serde::Deserialize;
use serde_json::json;

use crate::support::{Sandbox, project};

/// What a reader does on the report of these arguments. An action is `type TEXT`, `click SELECTOR`
/// or `press KEY`.
pub struct Visit {
    pub arguments: String,
    pub actions: Vec<String>,
}

#[derive(Debug, Deserialize)]
pub struct Page {
    /// The text of each section, by its id.
    pub sections: std::collections::BTreeMap<String, String>,
    /// The rows of each waveform that is in the file itself.
    pub waveforms: Vec<Vec<Vec<String>>>,
    /// The cells of the rows of the transition table, the state codes and the equations.
    pub table: Vec<Vec<String>>,
    pub codes: Vec<Vec<String>>,
    pub equations: Vec<Vec<String>>,
    pub maps: Vec<Map>,
    /// What shows at first, and after each action.
    pub moments: Vec<Moment>,
    /// Whatever is wrong on any page: a script's error, text outside its state, sideways scrolling.
    faults: Vec<String>,
}

#[derive(Debug, Deserialize)]
pub struct Map {
    /// The letter and the text of each product.
    pub key: Vec<(String, String)>,
    pub cells: Vec<Cell>,
}

#[derive(Debug, Deserialize)]
pub struct Cell {
    /// Each variable's level, by the headings.
    pub levels: Vec<(String, char)>,
    pub value: String,
    /// The letters of the loops that are drawn around it.
    pub loops: String,
}

#[derive(Debug, Deserialize, PartialEq)]
pub struct Moment {
    pub status: String,
    /// What is marked: the diagram's state and arrow, the table's row and cell, and the cycle.
    pub state: Option<String>,
    pub arrow: Option<String>,
    pub row: Option<String>,
    pub cell: Option<String>,
    pub cycle: Option<String>,
    pub waveform: Vec<Vec<String>>,
    /// The marked row of the encoded table, the marked cells of the maps, and the names on the wires that are 1.
    pub logic: [String; 3],
}

impl Visit {
    pub fn new(arguments: &str, actions: &[&str]) -> Self {
        let actions = actions.iter().map(|action| action.to_string()).collect();
        Self { arguments: arguments.to_owned(), actions }
    }
}

/// Makes the visits in one browser, on a screen as narrow as a phone's. `_` in an argument's
/// `--test=` stands for a space.
pub fn visit(sandbox: &Sandbox, visits: &[Visit]) -> Vec<Page> {
    let plan = visits.iter().enumerate().map(|(number, visit)| {
        let file = format!("{number}.html");
        let mut arguments = vec!["report".to_owned(), "-o".to_owned(), file.clone()];
        arguments.extend(visit.arguments.split(' ').map(|argument| {
            match argument.starts_with("--test=") {
                true => argument.replace('_', " "),
                false => argument.to_owned(),
            }
        }));
        sandbox.run("fa2hdl", &Vec::from_iter(arguments.iter().map(String::as_str))).ok();
        json!({ "file": file, "actions": visit.actions })
    });
    let plan = serde_json::Value::from_iter(plan).to_string().replace('<', "\\u003c");
    std::fs::copy(project("tests/report/reader.js"), sandbox.path("reader.js")).unwrap();
    sandbox.write(
        "reader.html",
        format!(r#"<meta charset="utf-8"><body><script type="application/json" id="plan">{plan}</script><script src="reader.js"></script>"#),
    );
    let profile = format!("--user-data-dir={}", sandbox.path("profile").display());
    let page = format!("file://{}", sandbox.path("reader.html").display());
    let flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
        --disable-component-update --disable-sync --allow-file-access-from-files --dump-dom";
    let mut arguments: Vec<&str> = flags.split(' ').chain([profile.as_str(), &page]).collect();
    // Chromium cannot use its sandbox as root.
    arguments.extend((sandbox.run("id", &["-u"]).ok().trim() == "0").then_some("--no-sandbox"));
    let dump = sandbox.run("chromium", &arguments).ok();
    let seen = dump.split_once(r#"id="seen">"#).and_then(|(_, rest)| rest.split_once("</script>"));
    let pages: Vec<Page> =
        serde_json::from_str(seen.unwrap_or_else(|| panic!("{dump}")).0).unwrap();
    assert_eq!(pages.len(), visits.len());
    for (page, visit) in pages.iter().zip(visits) {
        assert!(page.faults.is_empty(), "{}: {:?}", visit.arguments, page.faults);
    }
    pages
}
