#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| dfa_lsp::fuzzing::pattern(&String::from_utf8_lossy(bytes)));
