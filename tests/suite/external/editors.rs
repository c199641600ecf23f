//! The set-ups in `editors/`, in the real editors.

use std::path::Path;
use std::process::Command;

use crate::support::{Scratch, example, root, run};

/// Runs an editor on an example with a false claim. Its script reports what it sees, updates the claim and saves.
fn session(program: &str, args: &[&str]) {
    let scratch = Scratch::new();
    let file = scratch.write("a.dfa", format!("# 😀\n{}regex: 0*\n", example("multiples-of-three.dfa")));
    let binaries = Path::new(env!("CARGO_BIN_EXE_dfa")).parent().unwrap().to_owned();
    let path =
        std::env::join_paths([binaries].into_iter().chain(std::env::split_paths(&std::env::var_os("PATH").unwrap())))
            .unwrap();
    let ran = run(
        Command::new(program)
            .args(args)
            .current_dir(root())
            .env("PATH", path)
            .env("HOME", scratch.path())
            .env("DFA_FILE", &file),
        "",
    );
    assert_eq!(ran.status, 0, "{ran:?}");
    assert!(
        ran.out.contains("\"11\" is missing") && ran.out.contains("state 1 of 3") && ran.out.contains("R[1,1,3]: "),
        "{ran:?}"
    );
    assert!(std::fs::read_to_string(file).unwrap().ends_with("no: 1, 100\nregex: (0+1(01*0)*1)*\n"));
}

#[test]
fn neovim() {
    session(
        "nvim",
        &["--headless", "-n", "-i", "NONE", "-u", "editors/neovim/dfa.lua", "-l", "tests/editors/neovim.lua"],
    );
}

#[test]
fn emacs() {
    session(
        "emacs",
        &["--batch", "-f", "package-initialize", "-l", "editors/emacs/dfa-mode.el", "-l", "tests/editors/emacs.el"],
    );
}
