#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    dfa_lsp::fuzzing::format(&text);
    dfa_lsp::fuzzing::respell(&text, bytes.iter().map(|&byte| u64::from(byte)).sum());
});
