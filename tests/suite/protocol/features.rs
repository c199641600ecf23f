use serde_json::{Value, json};

use super::{MACHINE, action, answer, capable, codes, plain, range};
use crate::support::client::{Client, URI, at};
use crate::support::{machines, ok};

fn file() -> Value {
    json!({"textDocument": {"uri": URI}})
}

fn with(mut params: Value, more: Value) -> Value {
    params.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    params
}

#[test]
fn insert_the_regex_break_a_transition_and_update_it() {
    let mut client = plain(&MACHINE.replace('\n', "\r\n"));
    assert!(client.diagnostics().is_empty());
    let edit = action(&mut client, (0, 0), "Insert regex")["edit"]["changes"][URI][0].clone();
    assert_eq!(edit["newText"], "\r\nregex: (1+01*0)*\r\n");
    client.change(
        json!([{"range": edit["range"], "text": edit["newText"]}, {"range": range((4, 7), (4, 10)), "text": "even"}]),
    );
    let diagnostics = client.diagnostics();
    let error = diagnostics.iter().find(|diagnostic| diagnostic["code"] == "false-claim").unwrap();
    assert!(error["message"].as_str().unwrap().contains("\"01\" is missing"));
    assert_eq!(error["range"], range((7, 7), (7, 16)));
    let update = action(&mut client, (7, 8), "Update regex");
    assert_eq!(
        (&update["kind"], &update["edit"]["changes"][URI][0]["newText"]),
        (&json!("quickfix"), &json!("regex: (1+0(0+1))*"))
    );
}

#[test]
fn diagnostics_count_utf16_and_point_at_both_places() {
    let diagnostics = plain("start: \"😀\"\naccept: q\n\"😀\" -> q: a\r\"😀\" -> r: a\n").diagnostics();
    assert_eq!(diagnostics[0]["range"], range((3, 11), (3, 12)));
    assert_eq!(
        diagnostics[0]["relatedInformation"][0]["location"],
        json!({"uri": URI, "range": range((2, 11), (2, 12))})
    );
    assert_eq!(plain(&format!("{MACHINE}lost -> even: 0")).diagnostics()[0]["tags"], json!([1]));
}

#[test]
fn hovers_are_plain_or_markdown_and_agree_with_the_command_line() {
    let text = machines::random(8, "ab", 5);
    let claim = format!("regex: {}\n", ok(&["regex", "-"], &text));
    for (mut client, kind) in [(plain(&text), "plaintext"), (capable(&text), "markdown")] {
        let contents = client.request("textDocument/hover", at(1, 2))["contents"].take();
        let value = contents["value"].as_str().unwrap();
        assert_eq!((contents["kind"].as_str().unwrap(), value.contains("```dfa")), (kind, kind == "markdown"));
        assert!(value.contains(&claim) && !value.contains("command:"), "{value}");
    }
}

#[test]
fn a_hover_finds_the_keywords_of_a_machine_too_large_to_eliminate() {
    let text = machines::holding_any(&machines::keywords(30, "abcdefgh", 2), "abcdefgh");
    let claim = format!(": {}\n", ok(&["regex", "-"], &text));
    let contents = plain(&text).request("textDocument/hover", at(0, 8))["contents"].take();
    assert!(claim.len() < 500 && contents["value"].as_str().unwrap().contains(&claim), "{claim}{contents}");
}

#[test]
fn settings_apply_without_a_restart() {
    let mut client = Client::start(json!({"workspace": {"configuration": true, "codeLens": {"refreshSupport": true}}}));
    client.open(URI, MACHINE);
    answer(&mut client, "workspace/configuration", json!([{"syntax": "sipser"}]));
    answer(&mut client, "workspace/codeLens/refresh", Value::Null);
    assert_eq!(client.request("textDocument/codeLens", file())[0]["command"]["title"], "regex: (1∪01*0)*");
    client.notify(
        "workspace/didChangeConfiguration",
        json!({"settings": {"dfa": {"codeLens": false, "inlayHints": false, "effort": 7}}}),
    );
    assert_eq!(client.request("textDocument/codeLens", file()), json!([]));
    assert_eq!(
        client.request("textDocument/inlayHint", with(file(), json!({"range": range((0, 0), (9, 0))}))),
        json!([])
    );
}

#[test]
fn the_lens_inserts_the_regex() {
    let mut client = plain(MACHINE);
    let command = client.request("textDocument/codeLens", file())[0]["command"].take();
    let id = client.ask("workspace/executeCommand", command);
    assert_eq!(
        answer(&mut client, "workspace/applyEdit", json!({"applied": true}))["edit"]["changes"][URI][0]["newText"],
        "\nregex: (1+01*0)*\n"
    );
    assert!(client.response(id).get("error").is_none());
}

#[test]
fn a_capable_editor_gets_versioned_edits_on_demand() {
    let mut client = capable(MACHINE);
    let offered = action(&mut client, (3, 9), "Insert R[1,2,2]");
    assert!(offered.get("edit").is_none());
    let change = client.request("codeAction/resolve", offered)["edit"]["documentChanges"][0].take();
    assert_eq!(change["textDocument"], json!({"uri": URI, "version": 1}));
    ok(&["check", "-"], format!("{MACHINE}{}", change["edits"][0]["newText"].as_str().unwrap()));
}

#[test]
fn navigation_rename_and_the_rest() {
    let mut client = capable(MACHINE);
    assert_eq!(client.request("textDocument/definition", at(3, 9))["range"], range((4, 0), (4, 3)));
    let count = |result: Value| result.as_array().unwrap().len();
    assert_eq!(
        count(
            client
                .request("textDocument/references", with(at(3, 9), json!({"context": {"includeDeclaration": false}})))
        ),
        3
    );
    assert_eq!(count(client.request("textDocument/documentHighlight", at(3, 9))), 4);
    assert_eq!(client.request("textDocument/prepareRename", at(3, 9))["placeholder"], "odd");
    assert_eq!(count(client.request("textDocument/rename", with(at(3, 9), json!({"newName": "x y"})))["documentChanges"][0]["edits"].take()), 4);
    let clash = client.ask("textDocument/rename", with(at(3, 9), json!({"newName": "even"})));
    assert_eq!(client.response(clash)["error"]["message"], "There is already a state `even`.");
    assert_eq!(client.request("textDocument/completion", at(3, 8))["items"][1]["label"], "odd");
    assert_eq!(client.request("textDocument/documentSymbol", file())[0]["detail"], "state 1, start, accepting");
    assert_eq!(
        plain(MACHINE).request("textDocument/documentSymbol", file())[1]["location"]["range"],
        range((4, 0), (4, 3))
    );
    let hints = client.request("textDocument/inlayHint", with(file(), json!({"range": range((3, 0), (9, 0))})));
    assert_eq!((count(hints.clone()), &hints[0]["label"]), (1, &json!("(2)")));
    assert_eq!(
        client.request("textDocument/semanticTokens/full", file())["data"].as_array().unwrap()[..10],
        [0, 0, 5, 0, 0, 0, 7, 4, 1, 0]
    );
}

#[test]
fn formatting_touches_only_sound_native_files() {
    let format = |text: &str| {
        plain(text)
            .request("textDocument/formatting", with(file(), json!({"options": {"tabSize": 4, "insertSpaces": true}})))
    };
    assert_eq!(format("START=p\r\n")[0]["newText"], "start: p\r\n");
    assert_eq!(
        [format(MACHINE), format("START=p\np ->"), format("   a\n->  p  p\n")],
        [json!([]), Value::Null, Value::Null]
    );
}

#[test]
fn a_foreign_file_is_named_and_never_written_into() {
    let mut client = plain("     a\n-> * p p\n");
    let diagnostics = client.diagnostics();
    assert_eq!((codes(&diagnostics), &diagnostics[0]["severity"]), (vec!["foreign-format"], &json!(3)));
    assert!(
        action(&mut client, (0, 5), "Convert to native syntax")["edit"]["changes"][URI][0]["newText"]
            .as_str()
            .unwrap()
            .contains("p -> p: a")
    );
    let id = client
        .ask("workspace/executeCommand", json!({"command": "dfa.apply", "arguments": [{"uri": URI, "job": "regex"}]}));
    assert!(client.response(id)["error"]["message"].as_str().unwrap().contains("another tool's format"));
    assert_eq!(client.request("dfa/diagram", json!({"uri": URI}))["isForeign"], true);
}

#[test]
fn shown_working_is_a_markdown_file() {
    let mut client = Client::start(json!({"window": {"showDocument": {"support": true}}}));
    client.open(URI, MACHINE);
    let command = action(&mut client, (0, 0), "Show state elimination");
    let id = client.ask("workspace/executeCommand", command);
    let shown = answer(&mut client, "window/showDocument", json!({"success": true}));
    let path = tower_lsp::lsp_types::Url::parse(shown["uri"].as_str().unwrap()).unwrap().to_file_path().unwrap();
    let path = super::local(path.to_str().unwrap());
    let markdown = std::fs::read_to_string(&path).unwrap();
    std::fs::remove_file(path).unwrap();
    assert!(markdown.starts_with("# State elimination") && markdown.contains("## Step 1: remove `odd`"), "{markdown}");
    assert_eq!(client.response(id)["result"], markdown);
}

fn start_search(text: &str) -> (Client, i64, Value) {
    let mut client = capable(text);
    let command = action(&mut client, (0, 0), "Search for a shorter regex")["command"].take();
    let id = client.ask("workspace/executeCommand", command);
    let token = answer(&mut client, "window/workDoneProgress/create", Value::Null)["token"].take();
    client.wait_for(|message| message["params"]["value"]["kind"] == "begin");
    (client, id, token)
}

#[test]
fn the_deep_search_reports_progress_and_updates_the_claim() {
    let (mut client, _, _) = start_search(&format!("{MACHINE}regex: 1*(01*01*)*"));
    client.wait_for(|message| message["params"]["value"]["percentage"] == 100);
    assert_eq!(
        answer(&mut client, "workspace/applyEdit", json!({"applied": true}))["edit"]["documentChanges"][0]["edits"][0]
            ["newText"],
        "regex: (1+01*0)*"
    );
}

#[test]
fn the_deep_search_delays_nothing_and_stops_when_asked_or_on_an_edit() {
    for stops_by_edit in [false, true] {
        let (mut client, id, token) = start_search(&machines::random(24, "ab", 1));
        assert!(client.request("textDocument/definition", at(0, 8)).is_object());
        assert!(client.unread.iter().all(|message| message["id"] != id));
        match stops_by_edit {
            true => client.change(json!([{"text": MACHINE}])),
            false => client.notify("window/workDoneProgress/cancel", json!({"token": token})),
        }
        assert_eq!(client.response(id)["result"], Value::Null);
        assert!(client.unread.iter().all(
            |message| message["method"] != "workspace/applyEdit" && message["params"]["value"]["percentage"] != 100
        ));
    }
}

#[test]
fn the_preview_keeps_the_last_whole_machine() {
    let mut client = plain(MACHINE);
    let before = client.request("dfa/diagram", json!({"uri": URI}));
    client.change(json!([{"text": format!("even ->\n{MACHINE}")}]));
    let after = client.request("dfa/diagram", json!({"uri": URI}));
    assert_eq!(
        (&after["dot"], &before["hasErrors"], &after["hasErrors"]),
        (&before["dot"], &json!(false), &json!(true))
    );
    assert_eq!(client.request("dfa/locate", json!({"uri": URI, "state": 0, "to": 1})), range((4, 0), (4, 14)));
    let cells =
        client.request("dfa/table", json!({"uri": URI, "k": 1, "row": 1, "column": 1, "size": 8}))["cells"].take();
    assert_eq!(cells, json!([[{"text": "ε+1+01*0", "changed": true, "claim": null}]]));
    assert_eq!(
        client.request("dfa/explain", json!({"uri": URI, "i": 0, "j": 1, "k": 1}))["words"].as_array().unwrap()[..3],
        ["0", "10", "110"]
    );
    assert_eq!(
        client.request("dfa/trace", json!({"uri": URI, "text": "01"}))["steps"][2],
        json!({"states": [1], "arrows": [[1, 1]], "description": "in odd"})
    );
}

#[test]
fn a_large_machine_is_not_drawn_but_its_table_is_there() {
    let mut client = plain(&machines::multiples(2, 5_001));
    assert!(
        client.request("dfa/diagram", json!({"uri": URI}))["instead"].as_str().unwrap().contains("too large to draw")
    );
    let table = client.request("dfa/table", json!({"uri": URI, "k": 3, "row": 0, "column": 4, "size": 2}));
    assert_eq!((&table["columns"], &table["cells"][0][0]["text"]), (&json!(["q4", "q5"]), &json!("0*100")));
}

#[test]
fn claims_that_hold_are_ticked_and_an_inherited_error_links_to_its_cause() {
    let text = "start: p\naccept: q\np -> p: a\np -> q: b\nR[1,2,0]: b\nR[1,1,0]: ε\nR[1,2,1]: b\nyes: ab  # so\n";
    let mut client = plain(text);
    assert_eq!(client.diagnostics()[1]["relatedInformation"][0]["location"]["range"], range((5, 10), (5, 11)));
    let hints = client.request("textDocument/inlayHint", with(file(), json!({"range": range((4, 0), (8, 0))})));
    let ticks: Vec<_> = hints.as_array().unwrap().iter().map(|hint| json!([hint["label"], hint["position"]])).collect();
    assert_eq!(ticks, [json!(["✓", {"line": 4, "character": 11}]), json!(["✓", {"line": 7, "character": 7}])]);
}
