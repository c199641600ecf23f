//! `cargo bench --bench server`: delays and memory over the real protocol, as machines grow. Memory needs Linux.
//! With `-- wasm` it compares hovers in the WebAssembly build, which `npm --prefix editors/web run build` makes.

#[allow(dead_code)]
#[path = "../../tests/suite/support/client.rs"]
mod client;
#[allow(dead_code)]
#[path = "../../tests/suite/support/machines.rs"]
mod machines;

use std::io::Read;
use std::process::{Command, Stdio};
use std::time::Instant;

use client::{Client, URI, at, position};
use serde_json::json;

const SIZES: [usize; 5] = [10, 100, 1_000, 10_000, 100_000];
const MAX_GROWTH: f64 = 12.0;

fn milliseconds(work: impl FnOnce()) -> f64 {
    let began = Instant::now();
    work();
    began.elapsed().as_secs_f64() * 1e3
}

fn median(mut times: Vec<f64>) -> f64 {
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

fn mebibytes(kibibytes: Option<u64>) -> f64 {
    kibibytes.map_or(f64::NAN, |kibibytes| kibibytes as f64 / 1024.0)
}

/// A random DFA with two claims, one of which is false.
fn text(states: usize) -> String {
    format!("# x\n{}yes: abba\nno: abba\n", machines::random(states, "ab", 1))
}

/// Changes one character, and waits for the diagnostics.
fn edit(client: &mut Client) {
    client.change(json!([{"range": {"start": position(0, 2), "end": position(0, 3)}, "text": "y"}]));
    client.diagnostics();
}

fn editing_row(states: usize) {
    let mut client = Client::start(json!({"textDocument": {"hover": {"contentFormat": ["markdown"]}}}));
    client.open(URI, &text(states));
    client.diagnostics();
    let (mut edits, mut firsts, mut repeats) = (Vec::new(), Vec::new(), Vec::new());
    for round in 0..15 {
        edits.push(milliseconds(|| edit(&mut client)));
        let place = at(3 + 2 * (round * states / 15), 1);
        let mut hover = || assert!(client.request("textDocument/hover", place.clone()).is_object());
        firsts.push(milliseconds(&mut hover));
        repeats.push(milliseconds(&mut hover));
    }
    let (worst, peak) =
        (firsts.iter().copied().fold(0.0, f64::max), mebibytes(client::memory(client.child.id(), "VmHWM")));
    println!(
        "| {states} | {:.1} | {:.0} | {worst:.0} | {:.1} | {peak:.0} |",
        median(edits),
        median(firsts),
        median(repeats)
    );
}

/// The time until `dfa check` reports on the file, and its peak memory. It then waits on standard input.
fn check(path: &std::path::Path) -> (f64, f64) {
    let began = Instant::now();
    let mut command = Command::new(env!("CARGO_BIN_EXE_dfa"));
    let mut child =
        command.arg("check").arg(path).arg("-").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    let measured = (began.elapsed().as_secs_f64() * 1e3, mebibytes(client::memory(child.id(), "VmHWM")));
    child.kill().and_then(|()| child.wait()).unwrap();
    measured
}

/// First hovers in both builds, which take turns.
fn wasm_row(states: usize) {
    let capabilities = json!({"textDocument": {"hover": {"contentFormat": ["markdown"]}}});
    let mut clients = [Client::spawn(), Client::spawn_wasm()].map(|client| client.initialized(capabilities.clone()));
    let mut times = [Vec::new(), Vec::new()];
    for round in 0..30 {
        for (client, times) in clients.iter_mut().zip(&mut times) {
            client.open(URI, &text(states));
            client.diagnostics();
            let place = at(3 + 2 * (round * states / 30), 1);
            times.push(milliseconds(|| assert!(client.request("textDocument/hover", place).is_object())));
        }
    }
    let [native, wasm] = times.map(median);
    println!("| {states} | {native:.1} | {wasm:.1} | {:.1}× |", wasm / native);
}

fn main() {
    if std::env::args().any(|argument| argument == "wasm") {
        println!("| States | Native hover, ms | WebAssembly hover, ms | Ratio |\n|--:|--:|--:|--:|");
        return [3, 10, 100, 1_000, 10_000].into_iter().for_each(wasm_row);
    }
    let start_up = median((0..21).map(|_| milliseconds(|| drop(Client::start(json!({}))))).collect());
    println!("Start-up, until `initialize` is answered: {start_up:.1} ms\n");
    println!(
        "| States | Edit to diagnostics, ms | First hover, ms | Worst first hover, ms | Repeated hover, ms | Peak MiB |\n|--:|--:|--:|--:|--:|--:|"
    );
    SIZES.into_iter().for_each(editing_row);

    println!("\n| States | `dfa check`, ms | Growth | Peak MiB | Growth |\n|--:|--:|--:|--:|--:|");
    let (mut previous, mut worst) = (None::<(f64, f64)>, 0.0f64);
    let files = SIZES.map(|states| {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, text(states)).unwrap();
        file
    });
    // The sizes take turns, so that a slow spell of the computer falls on them all.
    let rounds: Vec<_> = (0..15).map(|_| files.each_ref().map(|file| check(file.path()))).collect();
    for (at, states) in SIZES.into_iter().enumerate() {
        let (times, peaks): (Vec<f64>, Vec<f64>) = rounds.iter().map(|round| round[at]).unzip();
        let (time, peak) = (median(times), median(peaks));
        let growth = previous.replace((time, peak)).map(|before| [time / before.0, peak / before.1]);
        worst = growth.into_iter().flatten().fold(worst, f64::max);
        let [slower, larger] = growth.map(|growth| growth.map(|factor| format!("{factor:.1}×"))).unwrap_or_default();
        println!("| {states} | {time:.1} | {slower} | {peak:.0} | {larger} |");
    }

    let mut client = Client::start(json!({}));
    client.open(URI, &text(100));
    let [early, late] = [1_000, 10_000].map(|edits| {
        (0..edits).for_each(|_| edit(&mut client));
        mebibytes(client::memory(client.child.id(), "VmRSS"))
    });
    println!("\nAt 100 states the server holds {early:.1} MiB after 1,000 edits, and {late:.1} MiB after 10,000 more.");
    assert!(worst <= MAX_GROWTH, "ten times the states costs more than {MAX_GROWTH} times as much");
}
