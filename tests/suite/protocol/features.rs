use serde_json::{Value, json};

use super::{MACHINE, action, answer, capable, codes, plain, range};
use crate::support::client::{Client, URI, at, position};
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
fn the_deep_search_reports_progress_and_adds_a_claim() {
    let (mut client, _, _) = start_search(&format!("{MACHINE}regex: 1*(01*01*)*"));
    client.wait_for(|message| message["params"]["value"]["percentage"] == 100);
    assert_eq!(
        answer(&mut client, "workspace/applyEdit", json!({"applied": true}))["edit"]["documentChanges"][0]["edits"][0]
            ["newText"],
        "\nregex: (1+01*0)*\n"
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
fn claims_that_hold_are_ticked_and_an_inherited_error_links_to_its_cause() {
    let text = "start: p\naccept: q\np -> p: a\np -> q: b\nR[1,2,0]: b\nR[1,1,0]: ε\nR[1,2,1]: b\nyes: ab  # so\n";
    let mut client = plain(text);
    assert_eq!(client.diagnostics()[1]["relatedInformation"][0]["location"]["range"], range((5, 10), (5, 11)));
    let hints = client.request("textDocument/inlayHint", with(file(), json!({"range": range((4, 0), (8, 0))})));
    let ticks: Vec<_> = hints.as_array().unwrap().iter().map(|hint| json!([hint["label"], hint["position"]])).collect();
    assert_eq!(ticks, [json!(["✓", {"line": 4, "character": 11}]), json!(["✓", {"line": 7, "character": 7}])]);
}

#[test]
fn a_hovers_links_name_the_file_however_often_they_are_decoded() {
    let decode = |text: &str| {
        let escape = regex::bytes::Regex::new("%([0-9A-Fa-f]{2})").unwrap();
        let byte =
            |found: &regex::bytes::Captures<'_>| [u8::from_str_radix(str::from_utf8(&found[1]).unwrap(), 16).unwrap()];
        String::from_utf8(escape.replace_all(text.as_bytes(), byte).into_owned()).unwrap()
    };
    let mut client = Client::spawn();
    let capabilities = json!({"textDocument": {"hover": {"contentFormat": ["markdown"]}}});
    client
        .request("initialize", json!({"capabilities": capabilities, "initializationOptions": {"dfaExtension": true}}));
    let link = regex::Regex::new(r"command:[\w.]+\?([%0-9A-F]+)").unwrap();
    for uri in ["file:///c%3A/My%20Course%20%28%C3%BCbung%29%20%231/a%2Bb%25.dfa", "untitled:Untitled 1"] {
        client.open(uri, MACHINE);
        let hover = client.request("textDocument/hover", with(at(0, 8), json!({"textDocument": {"uri": uri}})));
        let links: Vec<_> = link.captures_iter(hover["contents"]["value"].as_str().unwrap()).collect();
        assert!(links.len() > 2);
        for arguments in links.iter().flat_map(|found| [decode(&found[1]), decode(&decode(&found[1]))]) {
            let argument = serde_json::from_str::<Value>(&arguments).unwrap()[0].take();
            assert_eq!(argument.get("uri").unwrap_or(&argument), uri);
        }
    }
}

fn lens_titles(client: &mut Client) -> Vec<String> {
    let lenses = client.request("textDocument/codeLens", file());
    lenses.as_array().unwrap().iter().map(|lens| lens["command"]["title"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn the_lens_shows_no_regex_of_half_a_machine_and_counts_those_it_leaves_out() {
    assert_eq!(
        lens_titles(&mut plain(&format!("{MACHINE}odd -> odd 2"))),
        ["regex: not known until the errors are mended"]
    );
    let titles = lens_titles(&mut plain(&super::echo(6)));
    assert_eq!((titles.len(), &*titles[4]), (5, "and 2 more"));
}

#[test]
fn a_pattern_has_one_length_in_the_lens_the_progress_and_the_notice() {
    let mut client = capable(&machines::random(9, "ab", 3));
    client.notify("workspace/didChangeConfiguration", json!({"settings": {"dfa": {"syntax": "pcre"}}}));
    let pattern = client.request("dfa/regex", json!({"uri": URI, "syntax": "pcre"}))[0]["text"].take();
    let length = pattern.as_str().unwrap().len();
    assert!(lens_titles(&mut client)[0].ends_with(&format!("({length} characters)")), "{pattern}");

    client.change(
        json!([{"text": format!("{}regex: /{}|{1}/\n", machines::random(9, "ab", 3), pattern.as_str().unwrap())}]),
    );
    client.ask("workspace/executeCommand", json!({"command": "dfa.searchDeeply", "arguments": [{"uri": URI}]}));
    answer(&mut client, "window/workDoneProgress/create", Value::Null);
    let report = client.wait_for(|message| message["params"]["value"]["kind"] == "report");
    assert_eq!(report["params"]["value"]["message"], format!("{length} characters so far"));
    let edit = answer(&mut client, "workspace/applyEdit", json!({"applied": true}));
    let line = edit["edit"]["documentChanges"][0]["edits"][0]["newText"].as_str().unwrap();
    let found = line.trim().len() - "regex: //".len();
    let notice = client.wait_for(|message| message["method"] == "window/showMessage")["params"]["message"].take();
    let expected = format!("Found a regex of {found} characters, down from {}.", 2 * length + 1);
    assert!(notice.as_str().unwrap().starts_with(&expected), "{notice} after {line}");
}

#[test]
fn any_editor_can_choose_a_method_to_work_by_hand() {
    let mut client = capable(MACHINE);
    let command = action(&mut client, (0, 0), "Work it by hand…")["command"].take();
    let params = json!({"command": command["command"], "arguments": command["arguments"]});
    let dismissed = client.ask("workspace/executeCommand", params.clone());
    answer(&mut client, "window/showMessageRequest", Value::Null);
    assert_eq!(client.response(dismissed).get("result"), Some(&Value::Null));

    let id = client.ask("workspace/executeCommand", params);
    answer(&mut client, "window/showMessageRequest", json!({"title": "Minimising: filled in"}));
    let edit = answer(&mut client, "workspace/applyEdit", json!({"applied": true}));
    let inserted = edit["edit"]["documentChanges"][0]["edits"][0]["newText"].as_str().unwrap().to_owned();
    assert!(inserted.ends_with("classes[0]: {even}, {odd}\nclasses: {even}, {odd}\n"), "{inserted}");
    assert_eq!(client.response(id).get("error"), None);

    client.change(json!([{"text": format!("{MACHINE}{inserted}")}]));
    let ticks = client
        .request("textDocument/inlayHint", json!({"textDocument": {"uri": URI}, "range": range((7, 0), (11, 0))}));
    assert_eq!(ticks.as_array().unwrap().len(), 2, "{ticks}");
    let mut caption =
        |line| client.request("dfa/stepAt", json!({"uri": URI, "position": position(line, 0)}))["caption"].take();
    assert_eq!([caption(2), caption(8)], [Value::Null, json!("The classes at k = 0")]);
}
