//! The examples in the manual. A `dfa` block must have no errors, unless its fence has `file=NAME` or `append=NAME`.
//! Then it goes into that file, for the `console` blocks below it.

use regex::Regex;

use crate::support::client::program;
use crate::support::{Scratch, files_in, ok, root, run};

/// Gives the number of commands that were run.
fn check_page(page: &str) -> usize {
    let block = Regex::new(r"(?s)```(console|dfa)(?: (file|append)=(\S+))?\n(.*?)```").unwrap();
    let (argument, folder, mut checked) = (Regex::new(r"'[^']*'|\S+").unwrap(), Scratch::new(), 0);
    for path in files_in("examples") {
        folder.write(&format!("examples/{}", path.file_name().unwrap().display()), std::fs::read(&path).unwrap());
    }
    for found in block.captures_iter(page) {
        let body = &found[4];
        match found.get(2).map(|mode| mode.as_str()) {
            Some("file") => drop(folder.write(&found[3], body)),
            Some(_) => {
                let before = std::fs::read_to_string(folder.path().join(&found[3])).unwrap();
                folder.write(&found[3], before + body);
            }
            None if &found[1] == "dfa" => drop(ok(&["check", "-"], body)),
            None => {}
        }
        for (command, printed) in body.split("$ dfa ").skip(1).map(|run| run.split_once('\n').unwrap()) {
            let out = command.split(" | dfa ").fold(String::new(), |input, stage| {
                let args = argument.find_iter(stage).map(|found| found.as_str().trim_matches('\''));
                run(program().args(args).current_dir(folder.path()), input).out
            });
            // Windows has its own slash in paths.
            assert_eq!(
                out.replace("class\\", "class/").replace("\\q1.dfa", "/q1.dfa").trim_end(),
                printed.trim_end(),
                "{command}"
            );
            checked += 1;
        }
    }
    checked
}

#[test]
fn the_manual_is_true() {
    let mut pages = files_in("docs");
    pages.retain(|path| path.is_file());
    pages.push(root().join("README.md"));
    assert!(pages.iter().map(|path| check_page(&std::fs::read_to_string(path).unwrap())).sum::<usize>() > 20);
}
