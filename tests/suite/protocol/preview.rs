//! What the preview is told.

use serde_json::{Value, json};

use super::{MACHINE, echo, plain, range};
use crate::support::client::{Client, URI};
use crate::support::machines;
use crate::support::model::Model;

fn overview(client: &mut Client) -> Value {
    client.request("dfa/answer", json!({"uri": URI, "syntax": "textbook"}))
}

#[test]
fn the_preview_keeps_the_last_whole_machine() {
    let mut client = plain(MACHINE);
    let before = client.request("dfa/diagram", json!({"uri": URI}));
    client.change(json!([{"text": format!("even ->\n{MACHINE}")}]));
    let after = client.request("dfa/diagram", json!({"uri": URI}));
    assert_eq!(
        (&after["drawn"], &before["hasErrors"], &after["hasErrors"]),
        (&before["drawn"], &json!(false), &json!(true))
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
fn an_older_machine_has_no_marks_for_claims() {
    let mark = |client: &mut Client| {
        client.request("dfa/table", json!({"uri": URI, "k": 0, "row": 0, "column": 1, "size": 1}))["cells"][0][0]["claim"].take()
    };
    let is_older = |client: &mut Client| client.request("dfa/diagram", json!({"uri": URI}))["isOlder"].take();
    let mut client = plain(&format!("{MACHINE}R[1,2,0]: 0\nyes: 0\n"));
    assert_eq!((mark(&mut client), is_older(&mut client)), (json!("right"), json!(false)));
    assert_eq!(overview(&mut client)["counterexamples"][0]["line"], 8);
    client.change(json!([{"text": format!("even ->\n{MACHINE}R[1,2,0]: 1\nyes: 0\n")}]));
    assert_eq!((mark(&mut client), is_older(&mut client)), (Value::Null, json!(true)));
    assert_eq!(overview(&mut client)["counterexamples"], json!([]));
}

#[test]
fn an_emptied_file_has_no_older_machine() {
    let mut client = plain(MACHINE);
    let mut states_after = |text: &str| {
        client.change(json!([{"text": text}]));
        client.request("dfa/diagram", json!({"uri": URI}))["states"].take()
    };
    assert_eq!([MACHINE, "star", "# nothing yet", "star"].map(&mut states_after), [2, 2, 0, 0]);
}

#[test]
fn what_is_left_out_is_counted() {
    let counts = |text: &str, list: &str, more: &str| {
        let overview = overview(&mut plain(text));
        (overview[list].as_array().unwrap().len(), overview[more].as_u64().unwrap())
    };
    assert_eq!(counts(&echo(4), "regexes", "moreRegexes"), (4, 0));
    assert_eq!(counts(&echo(11), "regexes", "moreRegexes"), (8, 3));
    for (claims, expected) in [(5, (5, 0)), (300, (6, 294))] {
        let text = format!("{MACHINE}{}", "yes: 0\n".repeat(claims));
        assert_eq!(counts(&text, "counterexamples", "moreCounterexamples"), expected);
    }
    let all = plain(&echo(11)).request("dfa/regex", json!({"uri": URI, "syntax": "textbook"}));
    assert_eq!(all.as_array().unwrap().len(), 11);
}

#[test]
fn a_word_that_an_entry_lacks_is_told_why() {
    let mut client = plain("start: q1\naccept: q3\nq1 -> q2: a\nq2 -> q3: b\nR[1,3,1]: ab\n");
    let mut word = overview(&mut client)["counterexamples"][0]["word"].take();
    word["uri"] = URI.into();
    let trace = client.request("dfa/trace", word.clone());
    assert_eq!(trace["verdict"], "Not in R[1,3,1]: it stops at q2, which k = 1 forbids");
    assert_eq!((&trace["isFine"], &trace["forbidden"]), (&json!(false), &json!(1)));
    word["text"] = "a".into();
    assert_eq!(client.request("dfa/trace", word)["verdict"], "Not in R[1,3,1]: it leads from q1 to q2, not to q3");
}

#[test]
fn a_word_is_in_an_entry_exactly_when_the_model_has_such_a_path() {
    let (mut client, mut forbidden) = (plain(""), 0);
    for seed in 0..60 {
        let (model, mut rng) = (Model::random(seed, 4), fastrand::Rng::with_seed(seed));
        client.change(json!([{"text": model.text()}]));
        for word in ["", "a", "b", "ab", "ba", "aab", "bba", "abab"] {
            let (i, j, k) = (rng.usize(..model.len), rng.usize(..model.len), rng.usize(..=model.len));
            let trace =
                client.request("dfa/trace", json!({"uri": URI, "text": word, "entry": {"i": i, "j": j, "k": k}}));
            assert_eq!(trace["isFine"], model.leads(i, j, k, word), "{word} in {i},{j},{k} of\n{}", model.text());
            let needed =
                (k..model.len).find(|&stop| !model.leads(i, j, stop, word) && model.leads(i, j, stop + 1, word));
            assert_eq!(trace["forbidden"], json!(needed));
            forbidden += usize::from(needed.is_some());
        }
    }
    assert!(forbidden > 10);
}

#[test]
fn each_step_removes_one_state_in_an_order_that_is_kept_by_name() {
    let machine = "start: q1\naccept: q3\nq1 -> q2: a\nq2 -> q3: b\nq3 -> q1: a\n";
    for (states, left) in [("q1, q2, q3", json!(["q3"])), ("q0, q1, q2, q3", json!(["q0", "q3"]))] {
        let mut client = plain(&format!("states: {states}\n{machine}"));
        let which = json!({"uri": URI, "method": "eliminate", "order": ["q2", "gone", "q1", "q2"], "step": 2});
        let working = client.request("dfa/working", which.clone());
        let removable = working["figure"]["removable"].as_array().unwrap().iter().filter(|name| !name.is_null());
        assert_eq!(json!(Vec::from_iter(removable)), left);
        let saved = client.request("dfa/workingDocument", json!({"uri": URI, "working": which, "isLatex": false}));
        assert!(
            ["Step 1: remove `q2`", "Step 2: remove `q1`"].iter().all(|step| saved.as_str().unwrap().contains(step))
        );
    }
}
