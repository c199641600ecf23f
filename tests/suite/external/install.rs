//! Each way of installing gives a `dfa` that works outside the checkout.

use std::process::Command;

use crate::support::{Scratch, example, root, run};

fn succeed(command: &mut Command) {
    let ran = run(command, "");
    assert_eq!(ran.status, 0, "{command:?}: {}", ran.err);
}

#[test]
fn from_a_path_from_git_and_from_the_packaged_crate() {
    let (scratch, build) = (Scratch::new(), root().join(".cache/install"));
    let cargo = || {
        let mut command = Command::new(env!("CARGO"));
        command.current_dir(root()).env("CARGO_TARGET_DIR", &build);
        command
    };
    succeed(cargo().args(["package", "--allow-dirty", "--no-verify", "--locked"]));
    let name = concat!(env!("CARGO_PKG_NAME"), "-", env!("CARGO_PKG_VERSION"));
    succeed(
        Command::new("tar").arg("-xf").arg(build.join(format!("package/{name}.crate"))).current_dir(scratch.path()),
    );

    // A repository of the files as they stand, since the checkout's own may be shallow or behind them.
    let repository = scratch.path().join("repository.git");
    succeed(Command::new("git").args(["init", "--bare"]).arg(&repository));
    for args in [
        &["add", "--all"][..],
        &["-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "--no-gpg-sign", "-m", "test"],
    ] {
        succeed(
            Command::new("git").current_dir(root()).env("GIT_DIR", &repository).env("GIT_WORK_TREE", root()).args(args),
        );
    }

    let (unpacked, url) = (scratch.path().join(name), format!("file://{}", repository.display()));
    for (at, source) in [&["--path", "."][..], &["--git", &url, "dfa-lsp"], &["--path", unpacked.to_str().unwrap()]]
        .into_iter()
        .enumerate()
    {
        let prefix = scratch.path().join(at.to_string());
        succeed(cargo().args(["install", "--debug", "--locked", "--root"]).arg(&prefix).args(source));
        let ran = run(
            Command::new(prefix.join("bin/dfa")).args(["regex", "-"]).current_dir(&prefix),
            example("multiples-of-three.dfa"),
        );
        assert_eq!(ran.out, "(0+1(01*0)*1)*\n");
    }
}
