//! What a second run does to the files in the folder.

use crate::project;
use crate::support::{Sandbox, assert_has, files_in};

const AGAIN: &str = "board dfa.json --board icebreaker -o lab";

fn contents(sandbox: &Sandbox) -> Vec<Vec<u8>> {
    files_in(&sandbox.path("lab")).iter().map(|file| std::fs::read(file).unwrap()).collect()
}

#[test]
fn our_own_files_are_replaced_and_none_stays_behind() {
    let sandbox = project("dfa.json --board icebreaker --build");
    let first = contents(&sandbox);
    sandbox.fa2hdl(AGAIN).ok();
    assert!(contents(&sandbox) == first);
    sandbox.fa2hdl("board arbiter.json --board basys3 --lang vhdl -o lab").ok();
    assert!(contents(&sandbox) == contents(&project("arbiter.json --board basys3 --lang vhdl")));
}

#[test]
fn a_changed_file_is_kept_and_built_or_else_nothing_is_written() {
    let sandbox = project("dfa.json --board icebreaker");
    sandbox.write("lab/top.v", sandbox.read("lab/top.v").replace("endmodule", "oops oops oops"));
    let before = contents(&sandbox);
    assert_has(&sandbox.fa2hdl(AGAIN).err, "`top.v` has changes of yours");
    assert_has(&sandbox.fa2hdl(&format!("{AGAIN} --build")).refused(), "top.v:");
    assert_has(
        &sandbox.fa2hdl(&format!("{AGAIN} --mealy")).refused(),
        "`lab/top.v` would be overwritten",
    );
    assert!(contents(&sandbox) == before);
    sandbox.fa2hdl(&format!("{AGAIN} --lang vhdl")).ok();
    assert_has(&sandbox.read("lab/top.v"), "oops");
}

#[test]
fn a_file_that_we_did_not_write_is_never_touched() {
    for name in ["lab/README.md", "lab/top.bin", "lab/.fa2hdl-files.json"] {
        let sandbox = Sandbox::with_examples();
        std::fs::create_dir(sandbox.path("lab")).unwrap();
        sandbox.write(name, "mine");
        assert_has(&sandbox.fa2hdl(&format!("{AGAIN} --build")).refused(), name);
        assert_eq!(sandbox.read(name), "mine");
    }
    let error =
        Sandbox::with_examples().fa2hdl("board dfa.json --board basys3 -o dfa.json").refused();
    assert_has(&error, "is not a folder");
}
