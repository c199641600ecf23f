//! Generates `protocol.ts`. `UPDATE_EXPECT=1 cargo test --lib typescript` rewrites it.

use super::protocol::declarations;

/// Each request's name, parameters and result.
const REQUESTS: [[&str; 3]; 14] = [
    ["diagram", "Nothing", "Picture"],
    ["answer", "InSyntax", "Overview"],
    ["table", "Window", "Table"],
    ["explain", "Cell", "Explanation"],
    ["trace", "Word", "Trace"],
    ["working", "WhichWorking", "Working"],
    ["workingDocument", "WhichDocument", "string"],
    ["stateAt", "At", "number"],
    ["locate", "Part", "Range"],
    ["regex", "InSyntax", "Array<Regex>"],
    ["export", "InFormat", "string"],
    ["import", "Foreign", "Imported"],
    ["recognise", "Text", "boolean"],
    ["decode", "Bytes", "string"],
];

#[test]
fn protocol_ts_is_up_to_date() {
    let types: String =
        declarations(&ts_rs::Config::default()).iter().map(|declaration| format!("export {declaration}\n\n")).collect();
    let requests =
        REQUESTS.map(|[name, params, result]| format!("  {name}: {{ params: {params}; result: {result} }};\n"));
    let text = format!(
        "// Generated from src/lsp/protocol.rs. Do not edit.\n\n{types}\
         /** Each also takes a `uri`. One about an open file gives null if that file is not open. */\n\
         export interface Requests {{\n{}}}\n",
        requests.concat()
    );
    expect_test::expect_file!["../../editors/protocol/protocol.ts"].assert_eq(&text);
}
