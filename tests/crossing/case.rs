//! One run of fa2hdl, and the judgement of its result.

use crate::refusals::REFUSALS;
use crate::support::{Outcome, Sandbox, project};
use crate::table::{Command, OptionRow, Source};

/// A run that works says none of these.
const SIGNS_OF_TROUBLE: [&str; 3] = ["panicked", "a fault in fa2hdl", "and not the VHDL"];

#[derive(Clone)]
pub struct Case {
    pub command: &'static Command,
    pub source: &'static Source,
    pub options: Vec<OptionRow>,
    /// The flags that it must not have.
    pub omitted: Vec<&'static str>,
}

/// `--lang` of `--lang=vhdl`.
pub fn flag_of(word: &str) -> &str {
    word.split_once('=').map_or(word, |(flag, _)| flag)
}

impl Case {
    /// The command line, with its placeholders. Two rows may bring the same flag.
    fn words(&self) -> Vec<&'static str> {
        let mut words = Vec::from_iter(self.command.line.split_whitespace());
        let rows = self.options.iter().map(|option| option.flags).chain([self.source.flags]);
        for word in rows.flat_map(str::split_whitespace) {
            if !words.contains(&word) {
                words.push(word);
            }
        }
        words
    }

    /// Whether it gives no flag two values, and none that is to be omitted. Whether `prove` takes
    /// don't-cares depends on each state of the lowered machine, so `tests/properties/` tries that.
    pub fn is_consistent(&self) -> bool {
        let flags = Vec::from_iter(self.words().into_iter().filter(|word| word.starts_with("--")));
        let is_first =
            |at: usize| flags[..at].iter().all(|other| flag_of(other) != flag_of(flags[at]));
        (0..flags.len()).all(is_first)
            && !(self.command.name() == "prove" && flags.contains(&"--undefined=dont-care"))
            && flags.iter().all(|word| !self.omitted.contains(&flag_of(word)))
    }

    /// The indices of the lines of [`REFUSALS`] that apply.
    pub fn refusals(&self) -> Vec<usize> {
        let words = self.words();
        let mut facts = Vec::from_iter(words.iter().flat_map(|&word| [word, flag_of(word)]));
        facts.extend(self.source.traits.split(' '));
        facts.extend(self.options.iter().map(|option| option.group));
        facts.push(self.source.operand);
        facts.sort_unstable();
        let holds = |clause: &str| match clause.strip_prefix('!') {
            Some(names) => names.split('|').all(|name| facts.binary_search(&name).is_err()),
            None => clause.split('|').any(|name| facts.binary_search(&name).is_ok()),
        };
        (0..REFUSALS.len()).filter(|&index| REFUSALS[index].0.split(' ').all(holds)).collect()
    }

    /// Safe one-hot gates have a product for each pair of states, and can keep a tool busy for a
    /// minute. That takes three options, so no wanted combination needs it.
    pub fn is_slow(&self) -> bool {
        let has = |start: &str| self.options.iter().any(|option| option.flags.starts_with(start));
        self.command.needs_tools
            && has("--encoding=one-hot")
            && has("--safe")
            && (has("--arch=gates") || has("--flip-flop"))
    }

    pub fn is_refused(&self) -> bool {
        !self.refusals().is_empty()
    }

    /// Runs it, and says what went wrong, if anything did.
    pub fn fault(&self) -> Option<String> {
        let Source { operand, word, .. } = *self.source;
        let sandbox = Sandbox::with("words.txt", word);
        let file = operand.rsplit('=').next().unwrap();
        if let Ok(text) = std::fs::read(project("tests/crossing/sources").join(file)) {
            sandbox.write(file, text);
        }
        let files = || std::fs::read_dir(sandbox.path("")).unwrap().count();
        let files_before = files();
        let fill = |argument: &str| argument.replace("{source}", operand).replace("{word}", word);
        let arguments = Vec::from_iter(self.words().into_iter().map(fill));
        let run = sandbox.run("fa2hdl", &Vec::from_iter(arguments.iter().map(String::as_str)));
        let reasons = Vec::from_iter(self.refusals().into_iter().map(|index| REFUSALS[index].1));
        let fault = if reasons.is_empty() {
            self.fault_of_work(&sandbox, &run)?
        } else if run.status != 2 || !reasons.iter().any(|reason| run.err.contains(reason)) {
            format!("must be refused with one of {reasons:?}")
        } else if files() != files_before {
            "is refused, and leaves a file".to_owned()
        } else {
            return None;
        };
        let line = arguments.join(" ");
        let last_line = run.out.lines().last().unwrap_or_default();
        Some(format!("fa2hdl {line}\n{fault}. Status {}: {last_line}\n{}", run.status, run.err))
    }

    fn fault_of_work(&self, sandbox: &Sandbox, run: &Outcome) -> Option<String> {
        let Command { prints, writes, .. } = self.command;
        let is_written = |file: &str| sandbox.path(file).metadata().is_ok_and(|it| it.len() > 0);
        if run.status != 0 || SIGNS_OF_TROUBLE.iter().any(|sign| run.err.contains(sign)) {
            Some("must work".to_owned())
        } else if !run.out.contains(prints) {
            Some(format!("must print {prints:?}"))
        } else {
            Some(format!("must write {}", writes.iter().find(|file| !is_written(file))?))
        }
    }
}
