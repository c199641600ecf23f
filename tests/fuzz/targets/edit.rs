#![no_main]

// The place and the new name come from the text itself, so that any .dfa file is a good seed.
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    let place = bytes.iter().fold(0usize, |hash, &byte| hash.wrapping_mul(31).wrapping_add(byte.into()));
    dfa_lsp::fuzzing::edit(&text, place, text.split_whitespace().last().unwrap_or(""));
});
