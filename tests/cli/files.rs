//! Files are written whole or not at all, and never over an input.

use std::process::Stdio;

use crate::support::{Sandbox, assert_has};

#[test]
fn an_input_is_never_overwritten() {
    let sandbox = Sandbox::with_examples();
    let original = sandbox.read("dfa.json");
    sandbox.write("words.txt", "101\n");
    std::fs::hard_link(sandbox.path("dfa.json"), sandbox.path("link.v")).unwrap();
    for arguments in [
        "dfa.json -o ./dfa.json",
        "dfa.json -o link.v",
        "dfa.json --tests words.txt --testbench words.txt",
    ] {
        assert_has(&sandbox.fa2hdl(arguments).refused(), "is an input");
    }
    assert_eq!((sandbox.read("dfa.json"), sandbox.read("words.txt").as_str()), (original, "101\n"));
}

#[test]
fn if_one_file_cannot_be_written_none_is() {
    let sandbox = Sandbox::with_examples();
    sandbox.write("fsm.v", "precious");
    let count = || std::fs::read_dir(sandbox.path("")).unwrap().count();
    let before = count();
    for (testbench, cause) in
        [("absent/tb.v", "cannot write"), (".", "cannot write"), ("./fsm.v", "two outputs")]
    {
        assert_has(
            &sandbox.fa2hdl(&format!("dfa.json -o fsm.v --testbench {testbench}")).refused(),
            cause,
        );
        assert_eq!((sandbox.read("fsm.v").as_str(), count()), ("precious", before));
    }
}

#[cfg(unix)]
#[test]
fn a_link_and_a_device_are_written_through() {
    let sandbox = Sandbox::with_examples();
    sandbox.write("real.v", "old");
    std::os::unix::fs::symlink("real.v", sandbox.path("fsm.v")).unwrap();
    sandbox.fa2hdl("dfa.json -o fsm.v").silent();
    assert!(sandbox.path("fsm.v").is_symlink());
    assert_has(&sandbox.read("real.v"), "module fsm (");
    assert_has(&sandbox.fa2hdl("dfa.json -o /dev/stdout").ok(), "module fsm (");
}

#[test]
fn standard_input_is_a_source() {
    let sandbox = Sandbox::with_examples();
    assert_eq!(sandbox.pipe(&sandbox.read("dfa.json"), &["run", "-", "101"]).ok(), "101: accept\n");
}

#[test]
fn a_closed_pipe_is_no_error() {
    let sandbox = Sandbox::with_examples();
    for arguments in
        [&["dfa.json"][..], &["info", "dfa.json"], &["run", "dfa.json", "1"], &["--help"]]
    {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let run = sandbox
            .command("fa2hdl")
            .args(arguments)
            .stdout(writer)
            .stderr(Stdio::piped())
            .output()
            .unwrap();
        assert!(run.status.success() && run.stderr.is_empty(), "{run:?}");
    }
}

mod slow {
    use super::*;

    #[test]
    fn a_waveform_never_overwrites_an_input() {
        let sandbox = Sandbox::with_examples();
        let original = sandbox.read("dfa.json");
        assert_has(&sandbox.fa2hdl("sim dfa.json --vcd dfa.json").refused(), "is an input");
        assert_eq!(sandbox.read("dfa.json"), original);
    }
}

#[test]
fn a_folder_gets_a_picture() {
    let sandbox = Sandbox::with_examples();
    assert_eq!(sandbox.fa2hdl("convert dfa.json -o new/pictures/").ok(), "new/pictures/dfa.svg\n");
    assert!(sandbox.read("new/pictures/dfa.svg").starts_with("<svg"));
    assert_has(&sandbox.fa2hdl("convert dfa.json --format dot -o new/").refused(), "cannot write");
}
