//! What all the test programs share: a folder to work in, and ways to run commands there.

// Each test program uses its own part of this.
#![allow(dead_code)]

pub mod oracle;
pub mod sample;
pub mod stored;
pub mod timed;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use fa2hdl::{ReadOptions, Source};

/// A temporary folder in which commands run.
pub struct Sandbox(tempfile::TempDir);

/// How a command ended.
#[derive(Debug)]
pub struct Outcome {
    pub status: i32,
    pub out: String,
    pub err: String,
}

/// A file of the project.
pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The files in a folder of the public corpus, sorted. A test that calls this is marked as ignored.
pub fn corpus(folder: &str) -> Vec<PathBuf> {
    let root = std::env::var_os("FA2HDL_CORPUS").expect("FA2HDL_CORPUS names the corpus's folder");
    files_in(&Path::new(&root).join(folder))
}

/// The files in `folder`, sorted. There must be some.
pub fn files_in(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).unwrap_or_else(|e| panic!("{}: {e}", folder.display()));
    let mut files: Vec<PathBuf> =
        entries.map(|entry| entry.unwrap().path()).filter(|path| path.is_file()).collect();
    files.sort();
    assert!(!files.is_empty(), "{} is empty", folder.display());
    files
}

pub fn source(json: &str) -> Source {
    Source::from_reader("test.json", json.as_bytes(), &ReadOptions::default())
        .unwrap_or_else(|error| panic!("{error}"))
}

impl Sandbox {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// A sandbox that holds one file.
    pub fn with(name: &str, content: impl AsRef<[u8]>) -> Self {
        let sandbox = Self::new();
        sandbox.write(name, content);
        sandbox
    }

    /// A sandbox that holds copies of the files in `examples/`.
    pub fn with_examples() -> Self {
        let sandbox = Self::new();
        for file in files_in(&project("examples")) {
            std::fs::copy(&file, sandbox.0.path().join(file.file_name().unwrap())).unwrap();
        }
        sandbox
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap_or_else(|e| panic!("{name}: {e}"))
    }

    /// `program`, set up to run here.
    pub fn command(&self, program: &str) -> Command {
        // scripts/current-tools.sh names other builds of some tools.
        let other = std::env::var(format!("FA2HDL_TEST_{}", program.to_uppercase()));
        let mut command = Command::new(match other.as_deref().unwrap_or(program) {
            "fa2hdl" => env!("CARGO_BIN_EXE_fa2hdl"),
            // Its wrapper in Perl takes ten times as long as linting a design.
            "verilator" => "verilator_bin",
            program => program,
        });
        command.current_dir(self.0.path());
        command
    }

    /// Runs fa2hdl with arguments that have no spaces of their own.
    pub fn fa2hdl(&self, arguments: &str) -> Outcome {
        self.run("fa2hdl", &arguments.split_whitespace().collect::<Vec<_>>())
    }

    /// Runs a program. One that is not installed fails the test.
    pub fn run(&self, program: &str, arguments: &[&str]) -> Outcome {
        finish(self.command(program).args(arguments), "")
    }

    /// Runs fa2hdl with `input` on its standard input.
    pub fn pipe(&self, input: &str, arguments: &[&str]) -> Outcome {
        finish(self.command("fa2hdl").args(arguments), input)
    }
}

/// Runs a command to its end. No test expects a crash, so one fails the test whatever else it checks.
pub fn finish(command: &mut Command, input: &str) -> Outcome {
    let spawned =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn();
    let mut child =
        spawned.unwrap_or_else(|e| panic!("{command:?}: {e}; scripts/test.sh installs the tools"));
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // A command may end without reading its input.
        scope.spawn(move || stdin.write_all(input.as_bytes()).is_ok());
        child.wait_with_output().unwrap()
    });
    let out = String::from_utf8_lossy(&output.stdout).into_owned();
    let err = String::from_utf8_lossy(&output.stderr).into_owned();
    let is_fa2hdl = command.get_program() == env!("CARGO_BIN_EXE_fa2hdl");
    match output.status.code() {
        Some(status) if status <= 2 || !is_fa2hdl => Outcome { status, out, err },
        _ => panic!("{command:?} crashed, with {}\n{out}\n{err}", output.status),
    }
}

impl Outcome {
    /// The standard output of a command that must have ended with this status.
    #[track_caller]
    pub fn exits(self, status: i32) -> String {
        assert_eq!(self.status, status, "\n{}\n{}", self.out, self.err);
        self.out
    }

    /// The standard output of a command that must have succeeded.
    #[track_caller]
    pub fn ok(self) -> String {
        self.exits(0)
    }

    /// The error of a command that must have been refused.
    #[track_caller]
    pub fn refused(self) -> String {
        assert_eq!(self.status, 2, "\n{}\n{}", self.out, self.err);
        self.err
    }

    /// The command must have succeeded without a word.
    #[track_caller]
    pub fn silent(self) {
        assert!(
            self.status == 0 && self.out.is_empty() && self.err.is_empty(),
            "\n{}\n{}",
            self.out,
            self.err
        );
    }

    /// The command must have been a simulation whose last line says PASS.
    #[track_caller]
    pub fn passes(self) {
        let out = self.ok();
        assert!(out.lines().last().is_some_and(|line| line.starts_with("PASS")), "{out}");
    }
}

/// Asserts that `text` contains `part`, and shows it readably if not.
#[track_caller]
pub fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "expected {part:?} in:\n{text}");
}

/// The files of `examples/`, less the contents of memories.
pub fn example_sources() -> Vec<PathBuf> {
    let mut files = files_in(&project("examples"));
    files.retain(|file| file.extension().is_none_or(|extension| extension != "hex"));
    files
}
