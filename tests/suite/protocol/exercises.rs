//! The gate. Every request is made at every place, and nothing that comes back may have an answer in it.

use std::collections::BTreeSet;

use regex::Regex;
use serde_json::{Value, json};

use super::{action, codes, plain, range};
use crate::support::client::{Client, URI, at, position};
use crate::support::{ok, root};

const DFA: &str = "start: p\naccept: q\np -> p: a\np -> q: b\nq -> q: c\n";
const NFA: &str = "kind: nfa\nstart: p\naccept: r\np -> q: ε\nq -> r: ε\nr -> p: a\n";
const REDUNDANT: &str = "start: p\naccept: q, r\np -> q: a\nq -> r: a\nr -> r: a\n";

/// The names of the server's own requests about a file. A new one fails the walk until it has parameters there.
fn own_requests() -> Vec<String> {
    let protocol = std::fs::read_to_string(root().join("editors/protocol/protocol.ts")).unwrap();
    let list = protocol.split("interface FileRequests {\n").nth(1).unwrap().split("\n}").next().unwrap();
    list.lines().map(|line| line.split(':').next().unwrap().trim().to_owned()).collect()
}

fn parameters(request: &str, places: &[Value]) -> Vec<Value> {
    let methods = ["eliminate", "kleene", "arden", "deterministic", "minimal", "thompson"];
    let workings = || {
        methods.iter().flat_map(|method| (0..4).map(move |step| json!({"method": method, "order": [], "step": step})))
    };
    match request {
        "diagram" | "exercise" | "hint" | "warnings" => vec![json!({})],
        "answer" | "regex" => vec![json!({"syntax": "textbook"})],
        "table" => (0..3).map(|k| json!({"k": k, "row": 0, "column": 0, "size": 8})).collect(),
        "explain" => (0..3).map(|k| json!({"i": 0, "j": 1, "k": k})).collect(),
        "trace" => vec![json!({"text": "ab"})],
        "working" => workings().collect(),
        "workingDocument" => workings().map(|working| json!({"working": working, "isLatex": false})).collect(),
        "stateAt" | "stepAt" => places.iter().map(|place| json!({"position": place["position"]})).collect(),
        "gesture" => (0..4)
            .map(|revision| json!({"revision": revision, "gesture": {"addState": {"place": [9, 9]}}, "shown": []}))
            .collect(),
        "locate" => vec![json!({"state": 0})],
        "export" => ["dfa", "dot", "jflap", "svg"].map(|format| json!({"format": format})).into(),
        "makeExercise" => vec![json!({"task": "table", "rules": {"complete": false, "minimal": false}})],
        other => panic!("the walk does not know the request {other}"),
    }
}

struct Walk {
    client: Client,
    /// Each request, and all that came of it.
    said: Vec<(String, String)>,
}

impl Walk {
    fn ask(&mut self, method: &str, params: Value) -> Value {
        let id = self.client.ask(method, params);
        let mut said = String::new();
        loop {
            let message = self.client.wait_for(|_| true);
            said += &message.to_string();
            assert!(
                ![-32601, -32602, -32603].contains(&message["error"]["code"].as_i64().unwrap_or(0)),
                "{method}: {message}"
            );
            match (message.get("method"), message.get("id")) {
                (Some(_), Some(id)) => self.client.send(json!({"id": id, "result": {"applied": true, "title": "?"}})),
                (None, Some(answered)) if *answered == id => {
                    self.said.push((method.to_owned(), said));
                    return message["result"].clone();
                }
                _ => {}
            }
        }
    }

    fn run(&mut self, command: &str, argument: Value) {
        self.ask("workspace/executeCommand", json!({"command": command, "arguments": [argument]}));
    }

    /// As a click on an action or a lens would.
    fn follow(&mut self, command: &Value) {
        let argument = &command["arguments"][0];
        match command["command"].as_str() {
            Some("dfa.showMenu") => argument["items"]
                .as_array()
                .unwrap()
                .iter()
                .for_each(|item| self.run("dfa.apply", item["edit"].clone())),
            Some(name @ ("dfa.apply" | "dfa.hint")) => self.run(name, argument.clone()),
            _ => {}
        }
    }
}

/// With `asks_outright`, it also does what a person does in order to be told an answer.
fn walk(text: &str, asks_outright: bool) -> Vec<(String, String)> {
    let mut client = Client::spawn();
    let capabilities = json!({"textDocument": {"hover": {"contentFormat": ["markdown"]}, "codeAction": {"codeActionLiteralSupport": {}}}});
    let started = client
        .request("initialize", json!({"capabilities": capabilities, "initializationOptions": {"dfaExtension": true}}));
    client.notify("initialized", json!({}));
    client.open(URI, text);
    let said = vec![("diagnostics".to_owned(), json!(client.diagnostics()).to_string())];
    let (mut walk, file) = (Walk { client, said }, json!({"textDocument": {"uri": URI}}));
    let with = |mut params: Value, name: &str, value: Value| {
        params[name] = value;
        params
    };
    let columns = |(line, text): (usize, &str)| (0..=text.chars().count().min(22)).map(move |column| at(line, column));
    let places = Vec::from_iter(text.lines().enumerate().flat_map(columns));

    for name in own_requests() {
        let is_outright = ["regex", "working", "workingDocument"].contains(&&*name);
        for params in parameters(&name, &places).into_iter().filter(|_| asks_outright || !is_outright) {
            walk.ask(&format!("dfa/{name}"), with(params, "uri", URI.into()));
        }
    }
    let whole = range((0, 0), (text.lines().count(), 0));
    for (provider, _) in
        started["capabilities"].as_object().unwrap().iter().filter(|(name, _)| name.ends_with("Provider"))
    {
        let name = provider.trim_end_matches("Provider");
        let (method, all) = match name {
            "hover" | "completion" | "definition" | "documentHighlight" => (name, places.clone()),
            "references" => (
                name,
                places
                    .iter()
                    .map(|place| with(place.clone(), "context", json!({"includeDeclaration": true})))
                    .collect(),
            ),
            "rename" => (name, places.iter().map(|place| with(place.clone(), "newName", "z".into())).collect()),
            "documentSymbol" | "codeLens" => (name, vec![file.clone()]),
            "semanticTokens" => ("semanticTokens/full", vec![file.clone()]),
            "inlayHint" => (name, vec![with(file.clone(), "range", whole.clone())]),
            "documentFormatting" => {
                ("formatting", vec![with(file.clone(), "options", json!({"tabSize": 4, "insertSpaces": true}))])
            }
            "codeAction" | "executeCommand" if !asks_outright => continue,
            "codeAction" => {
                let lines = (0..text.lines().count())
                    .map(|line| json!({"start": position(line, 0), "end": position(line, 99)}));
                (name, lines.map(|range| with(file.clone(), "range", range)).collect())
            }
            "executeCommand" => {
                let jobs = [
                    json!("regex"),
                    json!("table"),
                    json!({"sets": {"claim": 0}}),
                    json!({"transform": "Minimal"}),
                    json!({"build": "Minimal"}),
                ];
                for command in started["capabilities"][provider]["commands"].as_array().unwrap() {
                    for job in &jobs {
                        let argument =
                            json!({"uri": URI, "job": job, "method": "eliminate", "menu": {"title": "", "items": []}});
                        walk.run(command.as_str().unwrap(), argument);
                    }
                }
                continue;
            }
            other => panic!("the walk does not know the capability {other}"),
        };
        for params in all {
            let result = walk.ask(&format!("textDocument/{method}"), params);
            for item in result.as_array().into_iter().flatten().filter(|_| asks_outright) {
                walk.follow(&item["command"]);
            }
        }
    }
    walk.said
}

/// The requests whose replies match.
fn leaks(text: &str, asks_outright: bool, answer: &str) -> BTreeSet<String> {
    let answer = Regex::new(answer).unwrap();
    walk(text, asks_outright).into_iter().filter(|(_, said)| answer.is_match(said)).map(|(method, _)| method).collect()
}

#[test]
fn no_request_gives_an_answer_in_an_exercise() {
    let regex = r"a\^?\* ?b ?c\^?\*";
    let cases = [
        ("table", DFA, "R[1,2,2]: ?\nR[1,2,2]: a\nregex: ?", regex),
        ("eliminate", DFA, "remove: q\np -> f: b\nremove: p\ns -> f: a\nL = ?", r"b ?c\^?\*"),
        ("arden", DFA, "from(p) = bc* a*\nfrom(q) = ?", &format!(r"{regex}|c q \+ ε|c from\(q\)")),
        ("subsets", NFA, "closure(p) = {p}\n{p} -> ?: a\nyes: a, ab", r"\{p, ?q, ?r\}|`r` is missing"),
        ("classes", REDUNDANT, "classes: ?\nclasses: {p, q, r}", r"\{q, ?r\}|is equivalent to|merged"),
        ("dfa", DFA, "regex: a*bc*", r"q0 -> q1|state 2|2 states"),
        ("dfa", REDUNDANT, &REDUNDANT.replace("q, r", "r"), r"aaa\*|aa\*a|is equivalent to"),
    ];
    let own_lines = Regex::new(r"(?m)^(exercise|goal|given):.*$").unwrap();
    for (task, model, lines, answer) in cases {
        let exercise = ok(&["exercise", task, "-"], model);
        let heading =
            Vec::from_iter(exercise.lines().filter(|line| !line.ends_with('?') && !line.starts_with('#'))).join("\n");
        let text = format!("{heading}\n{lines}\n");
        let ungated = own_lines.replace_all(&text, "");
        assert!(leaks(&ungated, true, answer).len() >= 3, "the walk would not notice {answer} in\n{text}");
        assert_eq!(leaks(&text, true, answer), BTreeSet::new(), "{text}");
        // A slip of a key in that line opens nothing.
        assert_eq!(leaks(&text.replace("exercise: ", "exercise: ?"), true, answer), BTreeSet::new(), "{text}");
    }
}

#[test]
fn a_holes_answer_is_shown_only_when_it_is_asked_for() {
    let regex = r"a\*bc\*";
    let cases = [
        (DFA, "regex: ?", regex),
        (DFA, "R[1,2,2]: ?", regex),
        (DFA, "R[1,1,1]: ?", r#"(: |= |")a\*(\\n|"|`| )"#),
        (DFA, "from(q) = ?", r"= c\*|c from\(q\)"),
        (DFA, "remove: q\np -> f: ?\n\nremove: p\ns -> f: ?", r#"(: |")bc\*"#),
        (NFA, "closure(p) = ?\n{r} -> {r}: a", r"closure\(p\) = \{p, q, r\}|\{p,q,r\}"),
        (REDUNDANT, "classes[0]: ?\nclasses[1]: ?", r"\{q, ?r\}"),
    ];
    for (machine, lines, answer) in cases {
        let text = format!("{machine}{lines}\n");
        assert_eq!(leaks(&text, false, answer), BTreeSet::new(), "{text}");
        assert!(!leaks(&text, true, answer).is_empty(), "{answer} cannot be had in\n{text}");
    }
}

#[test]
fn the_model_is_not_drawn_once_its_file_is_the_exercise() {
    let exercise = ok(&["exercise", "dfa", "-"], DFA);
    for text in [exercise.clone(), format!("{exercise}\nstart: x\nx ->")] {
        let mut client = plain(DFA);
        assert_eq!(client.request("dfa/diagram", json!({"uri": URI}))["states"], 2);
        client.change(json!([{"text": text}]));
        assert_eq!(client.request("dfa/diagram", json!({"uri": URI}))["isOlder"], false);
    }
}

#[test]
fn an_editor_with_no_preview_can_begin_and_have_a_hint() {
    let mut client = plain(&ok(&["exercise", "dfa", "-"], DFA));
    assert_eq!(codes(&client.diagnostics()), ["open-exercise"]);
    assert!(action(&mut client, (0, 0), "Begin with one state")["edit"].to_string().contains("q0 -> q0: "));
    let hint = action(&mut client, (0, 0), "Give me a hint");
    client.request("workspace/executeCommand", json!({"command": hint["command"], "arguments": hint["arguments"]}));
    let shown = client.wait_for(|message| message["method"] == "window/showMessage");
    assert!(shown["params"]["message"].as_str().unwrap().starts_with("Begin with the shortest words: \"b\", \"ab\""));
}
