//! Files as they are really saved.

use crate::support::{Scratch, dfa, ok};

const TYPED: &str = "// Café\nSTART = p\naccept: q\np -> q: é, “+”\n";
const PLAIN: &str = "# Café\nstart: p\naccept: q\np -> q: é, \"+\"\n";

fn saved(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let utf16 = |unit: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(unit).collect();
    let legacy = encoding_rs::WINDOWS_1252.encode(text).0.into_owned();
    vec![
        text.into(),
        text.replace('\n', "\r").into(),
        marked.clone().into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
        legacy,
    ]
}

#[test]
fn every_encoding_and_line_ending_reads_alike() {
    let results: Vec<_> = saved(TYPED).iter().map(|bytes| dfa(&["regex", "-"], bytes)).collect();
    assert!(results.iter().all(|ran| ran.out == "\"+\"+é\n"), "{results:?}");
    assert_eq!(
        results.iter().map(|ran| ran.err.contains("Windows-1252")).collect::<Vec<_>>(),
        [false, false, false, false, false, true]
    );
}

#[test]
fn fmt_keeps_the_encoding_and_the_line_ending() {
    let scratch = Scratch::new();
    for (typed, plain) in saved(TYPED).into_iter().zip(saved(PLAIN)) {
        let path = scratch.write("a.dfa", typed);
        ok(&["fmt", &path], "");
        assert_eq!(std::fs::read(&path).unwrap(), plain);
    }
    let path = scratch.write("a.dfa", b"# \xe9\nyes: eps\n");
    assert!(dfa(&["fmt", &path], "").err.contains("now UTF-8"));
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "# é\nyes: ε\n");
}

#[test]
fn fmt_leaves_broken_and_foreign_files_alone() {
    let scratch = Scratch::new();
    for (text, status) in [("START = p\np -> \n", 1), ("   a\n->   p  p\n", 0)] {
        let path = scratch.write("a.dfa", text);
        assert_eq!(dfa(&["fmt", &path], "").status, status);
        assert_eq!(std::fs::read_to_string(&path).unwrap(), text);
    }
}

#[cfg(unix)]
#[test]
fn fmt_keeps_links_and_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let scratch = Scratch::new();
    let (path, link) = (scratch.write("a.dfa", TYPED), scratch.path().join("link.dfa"));
    std::fs::set_permissions(&path, PermissionsExt::from_mode(0o640)).unwrap();
    symlink(&path, &link).unwrap();
    ok(&["fmt", link.to_str().unwrap()], "");
    assert!(link.is_symlink());
    assert_eq!(std::fs::read_to_string(&path).unwrap(), PLAIN);
    assert_eq!(std::fs::metadata(&path).unwrap().permissions().mode() & 0o777, 0o640);
    assert_eq!(std::fs::read_dir(scratch.path()).unwrap().count(), 2);
}
