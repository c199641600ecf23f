//! The set-ups in `editors/`, in the real editors.

use std::ffi::OsString;
use std::path::Path;
use std::process::Command;

use crate::support::{Scratch, example, root, run};

/// An example with a false claim.
fn file_in(scratch: &Scratch) -> String {
    scratch.write("a.dfa", format!("# 😀\n{}regex: 0*\n", example("multiples-of-three.dfa")))
}

fn path_with_dfa() -> OsString {
    let binaries = Path::new(env!("CARGO_BIN_EXE_dfa")).parent().unwrap().to_owned();
    std::env::join_paths([binaries].into_iter().chain(std::env::split_paths(&std::env::var_os("PATH").unwrap())))
        .unwrap()
}

const UPDATED: &str = "no: 1, 100\nregex: (0+1(01*0)*1)*\n";

/// Runs an editor whose script reports what it sees, updates the claim and saves.
fn session(program: &str, args: &[&str]) {
    let scratch = Scratch::new();
    let file = file_in(&scratch);
    let ran = run(
        Command::new(program)
            .args(args)
            .current_dir(root())
            .env("PATH", path_with_dfa())
            .env("HOME", scratch.path())
            .env("DFA_FILE", &file),
        "",
    );
    assert_eq!(ran.status, 0, "{ran:?}");
    assert!(
        ran.out.contains("\"11\" is missing") && ran.out.contains("state 1 of 3") && ran.out.contains("R[1,1,3]: "),
        "{ran:?}"
    );
    assert!(std::fs::read_to_string(file).unwrap().ends_with(UPDATED));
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

/// Helix has no scripts, so keys are typed at it through tmux.
#[test]
fn helix() {
    let scratch = Scratch::new();
    let file = file_in(&scratch);
    std::fs::create_dir(scratch.path().join("helix")).unwrap();
    std::fs::copy(root().join("editors/helix/languages.toml"), scratch.path().join("helix/languages.toml")).unwrap();
    let tmux = |args: &[&str]| {
        let mut command = Command::new("tmux");
        command.args(["-u", "-S"]).arg(scratch.path().join("socket")).args(args).current_dir(scratch.path());
        run(command.env("PATH", path_with_dfa()).env("HOME", scratch.path()).env("XDG_CONFIG_HOME", scratch.path()), "")
            .out
    };
    let press = |keys: &[&str], awaited: &str| {
        tmux(&[&["send-keys"], keys].concat());
        let appears = (0..600).any(|_| {
            std::thread::sleep(std::time::Duration::from_millis(100));
            tmux(&["capture-pane", "-p"]).contains(awaited)
        });
        assert!(appears, "no {awaited} in\n{}{}", tmux(&["capture-pane", "-p"]), tmux(&["kill-server"]));
    };
    tmux(&["new-session", "-d", "-x", "140", "-y", "45", "hx", &file]);
    press(&[], "● 1");
    press(&["]d"], "\"11\" is missing");
    press(&["Space", "a"], "Update regex");
    press(&["Enter"], "regex: (0+1(01*0)*1)*");
    press(&["/r0", "Enter", "Space", "k"], "state 1 of 3");
    press(&[":w", "Enter"], "written");
    tmux(&["kill-server"]);
    assert!(std::fs::read_to_string(file).unwrap().ends_with(UPDATED));
}
