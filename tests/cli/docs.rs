//! The commands in the manual run, and print what the manual says.
//!
//! In a fenced block, a line that begins with `$ ` is a command, and the lines after it are its
//! output, where `...` stands for any lines. A block after "Save this as `NAME`:" is that file.

use std::path::Path;

use crate::support::{Sandbox, files_in, finish, project};

fn pages() -> Vec<std::path::PathBuf> {
    [vec![project("README.md")], files_in(&project("docs"))]
        .concat()
        .into_iter()
        .filter(|page| page.extension().is_some_and(|e| e == "md"))
        .collect()
}

/// Whether `actual` is `expected`, where a line `...` stands for any lines.
fn matches(expected: &[&str], actual: &[&str]) -> bool {
    match expected.split_first() {
        None => actual.is_empty(),
        Some((&"...", rest)) => (0..=actual.len()).any(|skipped| matches(rest, &actual[skipped..])),
        Some((line, rest)) => actual.first() == Some(line) && matches(rest, &actual[1..]),
    }
}

/// Returns the number of commands.
fn run_page(page: &Path) -> usize {
    let text = std::fs::read_to_string(page).unwrap();
    let sandbox = Sandbox::new();
    sandbox
        .run(
            "cp",
            &[
                "-r",
                project("examples").to_str().unwrap(),
                project("hdl_out").to_str().unwrap(),
                project("scripts").to_str().unwrap(),
                ".",
            ],
        )
        .silent();
    let binaries = Path::new(env!("CARGO_BIN_EXE_fa2hdl")).parent().unwrap();
    let path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
    let (mut variables, mut count) = (String::new(), 0);
    for pair in text.split("```").collect::<Vec<_>>().chunks_exact(2) {
        let body = pair[1].split_once('\n').unwrap().1;
        if let Some((_, name)) = pair[0]
            .trim_end()
            .strip_suffix("`:")
            .and_then(|before| before.rsplit_once("Save this as `"))
        {
            sandbox.write(name, body);
        }
        for step in format!("\n{body}").split("\n$ ").skip(1) {
            let (command, shown) = step.split_once('\n').unwrap_or((step, ""));
            if command
                .split_once('=')
                .is_some_and(|(name, _)| name.chars().all(|c| c.is_ascii_uppercase()))
            {
                variables += &format!("{command}\n");
                continue;
            }
            let run = finish(
                sandbox.command("bash").env("PATH", &path).args([
                    "-o",
                    "pipefail",
                    "-c",
                    &format!("{variables}{command}"),
                ]),
                "",
            );
            let expected: Vec<&str> = shown.lines().collect();
            let is_right = match expected.is_empty() {
                true => run.status == 0,
                // Status 1 is a verdict, such as that two machines differ.
                false => {
                    matches!(run.status, 0 | 1)
                        && matches(&expected, &run.out.lines().collect::<Vec<_>>())
                }
            };
            assert!(is_right, "{}: {command}\n{}{}", page.display(), run.out, run.err);
            count += 1;
        }
    }
    count
}

/// The names that GitHub gives to the headings of a page.
fn anchors(page: &Path) -> Vec<String> {
    let text = std::fs::read_to_string(page).unwrap();
    let lines = text.split("```").step_by(2).flat_map(str::lines);
    let headings = lines.filter(|line| line.starts_with('#'));
    let anchor = |heading: &str| {
        let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        words.replace(|c: char| !c.is_alphanumeric() && !"-_".contains(c), "")
    };
    headings.map(anchor).collect()
}

#[test]
fn the_links_lead_somewhere() {
    for page in pages() {
        let text = std::fs::read_to_string(&page).unwrap();
        let prose: String =
            text.split("```").step_by(2).flat_map(|part| part.split('`').step_by(2)).collect();
        let targets = prose.split("](").skip(1).map(|rest| rest.split(')').next().unwrap());
        for target in targets.filter(|target| !target.starts_with("http")) {
            let (file, anchor) = target.split_once('#').unwrap_or((target, ""));
            let file = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let has_anchor = || anchor.is_empty() || anchors(&file).iter().any(|own| own == anchor);
            assert!(file.exists() && has_anchor(), "{}: {target}", page.display());
        }
    }
}

#[test]
fn the_index_lists_every_page() {
    let index = std::fs::read_to_string(project("docs/README.md")).unwrap();
    for page in pages() {
        let name = page.file_name().unwrap().to_str().unwrap();
        assert!(name == "README.md" || index.contains(&format!("]({name})")), "{name}");
    }
}

#[test]
fn the_first_command_of_the_readme_writes_the_verilog_that_it_shows() {
    let readme = std::fs::read_to_string(project("README.md")).unwrap();
    let command = readme.lines().find_map(|line| line.strip_prefix("cargo run --release -- "));
    let arguments = command.unwrap().split('#').next().unwrap().trim();
    let sandbox = Sandbox::with_examples();
    sandbox.fa2hdl(&arguments.replace("examples/", "")).silent();
    let design = sandbox.read("fsm.v");
    let excerpt = readme.split("```verilog\n").nth(1).unwrap().split("```").next().unwrap();
    assert!(excerpt.split("        ...\n").all(|part| design.contains(part)), "{excerpt}");
}

mod slow {
    use super::*;

    #[test]
    fn the_commands_do_what_the_pages_say() {
        // The pages run side by side, since this test would otherwise leave all cores but one idle.
        let commands: usize = std::thread::scope(|scope| {
            let start = |page: std::path::PathBuf| scope.spawn(move || run_page(&page));
            let runs = Vec::from_iter(pages().into_iter().map(start));
            runs.into_iter().map(|run| run.join().unwrap()).sum()
        });
        assert!(commands > 30);
    }
}
