//! What the preview is told.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::{MACHINE, echo, plain, range};
use crate::cli::pictures::{centres, texts};
use crate::support::client::{Client, URI};
use crate::support::model::Model;
use crate::support::{example, machines};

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

fn places(drawn: &Value) -> BTreeMap<String, [f64; 2]> {
    let svg = drawn["svg"].as_str().unwrap();
    texts(svg, "state").into_iter().zip(centres(svg)).collect()
}

#[test]
fn states_keep_their_places_through_an_edit_an_export_and_the_working() {
    let text = machines::multiples(2, 5);
    let mut client = plain(&text);
    let first = client.request("dfa/diagram", json!({"uri": URI}))["drawn"].take();
    client
        .change(json!([{"text": format!("kind: nfa\nq4 -> new: 0\nnew -> q1: 1\n{}", text.replace("states:", "#"))}]));
    let second =
        client.request("dfa/diagram", json!({"uri": URI, "arrangement": first["arrangement"]}))["drawn"].take();
    let mut kept = places(&second);
    assert!(kept.remove("new").is_some() && kept == places(&first));
    assert_ne!(places(&client.request("dfa/diagram", json!({"uri": URI}))["drawn"]), places(&second));
    let exported =
        client.request("dfa/export", json!({"uri": URI, "format": "svg", "arrangement": second["arrangement"]}));
    assert_eq!(places(&json!({"svg": exported["text"]})), places(&second));

    for (method, least) in [("eliminate", 8), ("deterministic", 6)] {
        let mut seen = BTreeMap::new();
        for step in 0..least {
            let showing = json!({"arrangement": second["arrangement"]});
            let which = json!({"uri": URI, "method": method, "order": [], "step": step, "showing": showing});
            for (name, place) in places(&client.request("dfa/working", which)["figure"]["drawn"]) {
                assert_eq!(*seen.entry(name.clone()).or_insert(place), place, "{name} at step {step} of {method}");
            }
        }
        assert!(seen.len() >= 8);
    }
}

#[test]
fn the_working_and_the_table_can_be_in_sipsers_notation() {
    let mut client = plain("start: p\naccept: q\np -> p: a, b\np -> q: \"+\"\n");
    let which = json!({"uri": URI, "method": "eliminate", "order": [], "step": 0, "showing": {"isSipser": true}});
    let working = client.request("dfa/working", which.clone());
    assert!(texts(working["figure"]["drawn"]["svg"].as_str().unwrap(), "arrow").contains(&"a∪b".to_owned()));
    let latex = client.request("dfa/workingDocument", json!({"uri": URI, "working": which, "isLatex": true}));
    for shown in [working["blocks"].to_string(), latex.to_string()] {
        assert!(shown.contains("a\\\\cup b") && shown.contains("texttt{+}") && !shown.contains("a+b"), "{shown}");
    }
    let explained = client.request("dfa/explain", json!({"uri": URI, "i": 0, "j": 0, "k": 1, "isSipser": true}));
    assert_eq!(explained["filledIn"], "(ε∪a∪b) ∪ (ε∪a∪b) · (ε∪a∪b)* · (ε∪a∪b)");
}

#[test]
fn the_values_of_an_entry_that_is_left_open_are_not_put_in() {
    let filled_in = |claim: &str| {
        plain(&format!("{MACHINE}{claim}")).request("dfa/explain", json!({"uri": URI, "i": 1, "j": 1, "k": 1}))["filledIn"].take()
    };
    assert_eq!(["", "R[2,2,1]: ?", "R[1,1,0]: ?"].map(|claim| filled_in(claim).is_string()), [true, false, false]);
}

#[test]
fn working_says_which_output_it_is_for_and_opens_on_its_own_machine() {
    let mut client = plain(&example("turnstile.dfa"));
    let working =
        client.request("dfa/working", json!({"uri": URI, "method": "arden", "order": [], "step": 0, "subject": 1}));
    assert_eq!(working["subjects"], json!(["regex[alarm]", "regex[unlock]", "regex[refund]", "regex[lock]"]));
    let opening = working["blocks"][1].to_string();
    assert!(["{unlock}", "an extra state", "{emitted}"].iter().all(|words| opening.contains(words)), "{opening}");

    let working = plain("regex: a*b").request("dfa/working", json!({"uri": URI, "order": [], "step": 0}));
    assert_eq!((&working["method"], places(&working["figure"]["drawn"]).len()), (&json!("thompson"), 6));
}

#[test]
fn a_steps_states_have_the_files_numbers_or_none() {
    let numbers = |text: &str, method: &str, step: usize| {
        let which = json!({"uri": URI, "method": method, "order": ["p"], "step": step});
        let working = plain(text).request("dfa/working", which);
        let svg = roxmltree::Document::parse(working["figure"]["drawn"]["svg"].as_str().unwrap()).unwrap();
        let numbers = svg.descendants().filter(|node| node.attribute("class") == Some("number"));
        String::from_iter(numbers.filter_map(|node| node.text()))
    };
    let text = "states: p, q, r\nstart: p\naccept: r\np -> q: a\nq -> r: b";
    assert_eq!([0, 1].map(|step| numbers(text, "eliminate", step)), ["123", "23"]);
    assert_eq!(numbers(text, "kleene", 2), "123");
    assert_eq!(numbers("regex: a*b", "thompson", 0), "");
}

#[test]
fn a_word_may_be_quoted_as_messages_quote_it() {
    let verdict =
        |text: &str, word: &str| plain(text).request("dfa/trace", json!({"uri": URI, "text": word}))["verdict"].take();
    assert_eq!(verdict(MACHINE, "\"00\""), "Accepted");
    assert_eq!(verdict("start: p\naccept: r\np -> q: \"\\\"\"\nq -> r: \"\\\"\"", "\"\""), "Accepted");
    assert_eq!(
        verdict("start: p\naccept: q\np -> q: a\nq -> q: \"\\\"\"", "\"a\""),
        "Rejected: symbol 1, \"\\\"\", has no transition"
    );
}

#[test]
fn a_file_with_no_machine_is_told_how_to_begin() {
    let instead = plain("# nothing yet").request("dfa/diagram", json!({"uri": URI}))["instead"].take();
    assert!(instead.as_str().unwrap().starts_with("Double-click or double-tap here to add a state"), "{instead}");
}

#[test]
fn a_long_regex_comes_in_parts_too_and_any_subject_can_be_asked_for() {
    assert_eq!(overview(&mut plain(MACHINE))["regexes"][0]["parts"], Value::Null);
    for (len, has_whole) in [(14, true), (100, false)] {
        let machine = machines::random(len, "ab", 1);
        let mut client = plain(&machine);
        let shown = overview(&mut client)["regexes"][0].take();
        assert_eq!(shown["parts"]["text"], crate::support::ok(&["regex", "-", "--parts"], &machine));
        assert_eq!(shown["text"].is_string(), has_whole);
        assert!(has_whole || shown["instead"].as_str().unwrap().contains("--parts"));
        let mut other = |state: usize| {
            let params = json!({"uri": URI, "syntax": "textbook", "other": {"state": ["to", state]}});
            client.request("dfa/answer", params)["other"].take()
        };
        assert_eq!(other(3)["parts"]["text"], crate::support::ok(&["regex", "-", "--parts", "--end", "q3"], &machine));
        assert_eq!(other(len), Value::Null);
        let pasted = format!("{machine}\n{}", shown["parts"]["text"].as_str().unwrap());
        assert_eq!(overview(&mut plain(&pasted))["regexes"][0]["parts"], shown["parts"]);
    }
}
