//! Each module imports only from the layers above it, and from the module that owns a name.

use std::path::{Path, PathBuf};

use crate::support::project;

/// A folder, and its modules a line for each layer. docs/architecture.md shows the first.
const LAYERS: [(&str, &[&str]); 5] = [
    (
        "",
        &[
            "base",
            "automata logic",
            "tools options property",
            "machine",
            "source",
            "ports",
            "regex grammar circuit testgen",
            "formats analysis emit",
            "design picture",
            "flows",
        ],
    ),
    ("circuit", &["encode", "two_level", "rtl", "build simulate", "optimize"]),
    (
        "circuit/build",
        &[
            "assembly builder indexes shifts",
            "terms lanes size",
            "conditions",
            "header",
            "fsm gates nfa rom",
        ],
    ),
    (
        "circuit/build/fsm",
        &[
            "flags instances loads timer",
            "data optimized_timer",
            "storage",
            "register",
            "outputs",
            "inline transfers matrices",
            "encoded one_hot netlist lookahead stateless",
            "chain",
            "stride",
        ],
    ),
    ("circuit/build/nfa", &["positions", "repeats", "parts", "counters", "chain"]),
];

/// These only gather what the layers export.
const ROOTS: [&str; 3] = ["frontend", "lib", "main"];

fn rust_files(path: &Path) -> Vec<PathBuf> {
    match std::fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| rust_files(&entry.unwrap().path())).collect(),
        Err(_) => Vec::from_iter(path.extension().filter(|e| *e == "rs").map(|_| path.to_owned())),
    }
}

/// The path of a file's module, such as `["circuit", "rtl"]`.
fn module_of(file: &Path) -> Vec<String> {
    let relative = file.strip_prefix(project("src")).unwrap().with_extension("");
    let parts = relative.iter().map(|part| part.to_str().unwrap().to_owned());
    parts.filter(|part| part != "mod").collect()
}

/// Every path in `code` that begins with `crate` or `super`, from the root, with one level of braces
/// spread out.
fn paths(code: &str, module: &[String]) -> Vec<Vec<String>> {
    let is_name = |c: char| c.is_alphanumeric() || c == '_';
    let code = code.split("#[cfg(test)]").next().unwrap();
    let code: String = code.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    let mut found = Vec::new();
    for (at, _) in code.match_indices("crate::").chain(code.match_indices("super::")) {
        if code[..at].ends_with(':') || code[..at].ends_with("(in ") {
            continue;
        }
        let rest = &code[at..];
        let (stem, rest) = rest.split_at(rest.find(|c| !is_name(c) && c != ':').unwrap());
        let ends = rest.strip_prefix('{').map_or("", |list| list.split('}').next().unwrap());
        for end in ends.split(',').map(str::trim).filter(|end| !end.is_empty() || ends.is_empty()) {
            let mut path = module.to_vec();
            for part in format!("{stem}{end}").split("::") {
                match part {
                    "crate" => path.clear(),
                    "super" => _ = path.pop(),
                    name => path.push(name.to_owned()),
                }
            }
            found.push(path);
        }
    }
    found
}

/// A command takes the library's names from the crate's root, as any other program does.
fn faults_of_command(code: &str, module: &[String]) -> Vec<String> {
    let is_layer = |name: &str| LAYERS[0].1.iter().any(|line| line.split(' ').any(|n| n == name));
    let private = paths(code, module).into_iter().filter(|path| is_layer(&path[0]));
    private
        .map(|path| format!("{} uses the private {}", module.join("::"), path.join("::")))
        .collect()
}

/// What is wrong with the imports of `code`, which is in `module`.
fn faults(code: &str, module: &[String]) -> Vec<String> {
    if module[0] == "cli" {
        return faults_of_command(code, module);
    }
    let mut faults = Vec::new();
    for (folder, layers) in LAYERS {
        let folder = Vec::from_iter(folder.split_terminator('/').map(String::from));
        let layer = |name: &str| layers.iter().position(|line| line.split(' ').any(|n| n == name));
        let Some(own) = module.strip_prefix(&folder[..]).and_then(<[_]>::first) else { continue };
        let Some(own_layer) = layer(own) else {
            return vec![format!("`{own}` is in no layer")];
        };
        for path in paths(code, module) {
            let Some(other) = path.strip_prefix(&folder[..]).and_then(<[_]>::first) else {
                continue;
            };
            let fault = match layer(other) {
                None if folder.is_empty() => "through the crate's root",
                Some(layer) if layer >= own_layer && other != own => "against the layers",
                _ => continue,
            };
            faults.push(format!("{} uses {} {fault}", module.join("::"), path.join("::")));
        }
    }
    faults
}

#[test]
fn every_import_follows_the_layers() {
    let mut all = Vec::new();
    for file in rust_files(&project("src")) {
        let (code, module) = (std::fs::read_to_string(&file).unwrap(), module_of(&file));
        if !ROOTS.contains(&module[0].as_str()) {
            all.extend(faults(&code, &module));
        }
        if code.contains("Command::new") && module[0] != "tools" {
            all.push(format!("{} starts a process", module.join("::")));
        }
    }
    assert!(all.is_empty(), "{}", all.join("\n"));
}

#[test]
fn a_wrong_import_is_found() {
    let faults = |module: &str, code| {
        faults(code, &Vec::from_iter(module.split('/').map(String::from))).join("; ")
    };
    assert_eq!(faults("machine/guard", "use crate::logic::{Bits, ones};\nuse super::Edge;"), "");
    for (module, code, fault) in [
        ("machine/guard", "use crate::{Error, Result};", "Error through the crate's root"),
        ("source", "fn f() { crate::formats::read(); }", "formats::read against"),
        ("testgen/suite", "use super::super::circuit::Circuit;", "circuit::Circuit against"),
        ("circuit/build/fsm/one_hot", "use super::{\n    encoded,\n};", "encoded against"),
        ("cli/info", "use crate::base::Text;", "the private base::Text"),
        ("extra", "", "is in no layer"),
    ] {
        crate::support::assert_has(&faults(module, code), fault);
    }
}

#[test]
fn the_manual_shows_these_layers() {
    let page = std::fs::read_to_string(project("docs/architecture.md")).unwrap();
    let figure = page.split("```").nth(1).unwrap().lines().skip(1);
    let modules = |line: &str| {
        Vec::from_iter(
            line.split_whitespace()
                .map_while(|word| word.strip_suffix('/').or(word.strip_suffix(".rs"))),
        )
        .join(" ")
    };
    assert_eq!(Vec::from_iter(figure.map(modules).take(LAYERS[0].1.len())), LAYERS[0].1);
}
