pub mod client;
pub mod formats;
pub mod machines;
pub mod model;
pub mod workload;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

#[derive(Debug)]
pub struct Ran {
    pub status: i32,
    pub out: String,
    pub err: String,
}

pub fn run(command: &mut Command, input: impl AsRef<[u8]>) -> Ran {
    let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = piped.spawn().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref().to_vec());
    std::thread::spawn(move || stdin.write_all(&input));
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
    Ran { status: output.status.code().unwrap_or(-1), out: text(&output.stdout), err: text(&output.stderr) }
}

/// Runs `dfa` with `input` as the file `-`.
pub fn dfa(args: &[&str], input: impl AsRef<[u8]>) -> Ran {
    run(client::program().args(args).current_dir(root()), input)
}

/// The output of a command that must succeed.
pub fn ok(args: &[&str], input: impl AsRef<[u8]>) -> String {
    let ran = dfa(args, &input);
    assert_eq!(ran.status, 0, "{args:?}: {}{}\non {:.2000}", ran.out, ran.err, String::from_utf8_lossy(input.as_ref()));
    ran.out.trim_end_matches('\n').to_owned()
}

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

pub fn files_in(folder: &str) -> Vec<PathBuf> {
    let mut paths: Vec<_> =
        std::fs::read_dir(root().join(folder)).unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(!paths.is_empty());
    paths.sort();
    paths
}

pub fn example(name: &str) -> String {
    std::fs::read_to_string(root().join("examples").join(name)).unwrap()
}

/// A folder that is removed afterwards.
pub struct Scratch(tempfile::TempDir);

impl Scratch {
    pub fn new() -> Scratch {
        Scratch(tempfile::tempdir().unwrap())
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> String {
        std::fs::create_dir_all(self.path().join(name).parent().unwrap()).unwrap();
        std::fs::write(self.path().join(name), contents).unwrap();
        self.path().join(name).to_str().unwrap().to_owned()
    }
}

/// A true claim that uses up the whole budget: its subsets explode from both ends, and few include another.
pub const HARD_CLAIM: &str = "kind: gnfa\nstart: s\naccept: f\ns -> f: (0+1)*(0(0+1){40}0+1(0+1){40}1)(0+1)*\n\
                              regex: (0+1)*(1(1+0){40}1+0(1+0){40}0)(0*1*)*\n";

/// Names that would be markup somewhere.
pub const AWKWARD: &str = r#"
kind: nfa
start: "<b>&amp; \"q\"</b>"
accept: "50% _#$^~{}\\N"
"<b>&amp; \"q\"</b>" -> "50% _#$^~{}\\N": "<", "&", "\"", "_", "%", "\\", "[", é, "😀", " ", "\n", ε
"50% _#$^~{}\\N" -> q_1: [0-9], "="
q_1 -> "50% _#$^~{}\\N": "="
"#;
