//! Gestures on the diagram, and the text that each leaves.

use serde_json::{Value, json};

use crate::cli::pictures::{centres, texts};
use crate::support::client::{Client, URI};
use crate::support::{example, machines, ok, root};

/// A preview and its editor.
pub struct Canvas {
    client: Client,
    pub text: String,
    picture: Value,
}

impl Canvas {
    pub fn of(text: &str) -> Canvas {
        let mut canvas = Canvas { client: Client::start(json!({})), text: String::new(), picture: Value::Null };
        canvas.client.open(URI, "");
        canvas.open(text);
        canvas
    }

    pub fn open(&mut self, text: &str) {
        self.picture = Value::Null;
        self.edit(text);
    }

    fn edit(&mut self, text: &str) {
        self.text = text.to_owned();
        self.client.change(json!([{"text": text}]));
        let params = json!({"uri": URI, "arrangement": self.picture["drawn"]["arrangement"]});
        self.picture = self.client.request("dfa/diagram", params);
        self.client.unread.clear();
    }

    pub fn picture(&self) -> &Value {
        &self.picture
    }

    fn svg(&self) -> &str {
        self.picture["drawn"]["svg"].as_str().unwrap_or_default()
    }

    /// In the units of `layout:`.
    pub fn places(&self) -> Vec<(String, f64, f64)> {
        let names: Vec<String> = serde_json::from_value(self.picture["editing"]["states"].clone()).unwrap_or_default();
        let unit = |axis: usize| self.picture["drawn"]["unit"][axis].as_f64().unwrap();
        names.into_iter().zip(centres(self.svg())).map(|(name, [x, y])| (name, x / unit(0), y / unit(1))).collect()
    }

    fn send(&mut self, gesture: &Value) -> Value {
        let revision = &self.picture["revision"];
        let params = json!({"uri": URI, "revision": revision, "gesture": gesture, "shown": self.places()});
        let id = self.client.ask("dfa/gesture", params);
        self.client.response(id)
    }

    /// Makes the gesture's edits, and gives the server's answer.
    pub fn make(&mut self, gesture: Value) -> Value {
        let answer = self.send(&gesture);
        assert_eq!(answer["result"]["version"], self.client.version, "{gesture}: {answer}\n{}", self.text);
        let offset = |position: &Value| {
            let [line, column] = ["line", "character"].map(|key| position[key].as_u64().unwrap() as usize);
            let start: usize = self.text.split_inclusive('\n').take(line).map(str::len).sum();
            start + self.text[start..].chars().take(column).map(char::len_utf8).sum::<usize>()
        };
        let mut text = self.text.clone();
        for edit in answer["result"]["edits"].as_array().unwrap().iter().rev() {
            let range = offset(&edit["range"]["start"])..offset(&edit["range"]["end"]);
            text.replace_range(range, edit["newText"].as_str().unwrap());
        }
        self.edit(&text);
        answer["result"].clone()
    }

    fn refusal(&mut self, gesture: Value) -> String {
        let answer = self.send(&gesture);
        answer["error"]["message"].as_str().unwrap_or_else(|| panic!("{gesture}: {answer}")).to_owned()
    }
}

fn after(text: &str, gesture: Value) -> String {
    let mut canvas = Canvas::of(text);
    canvas.make(gesture);
    canvas.text
}

fn arrow(from: &str, to: &str, label: &str) -> Value {
    json!({"addArrow": {"from": from, "to": to, "label": label}})
}

fn relabel(label: &str) -> Value {
    json!({"relabel": {"from": "p", "to": "q", "label": label}})
}

fn on(kind: &str, state: &str) -> Value {
    json!({kind: {"state": state}})
}

const TWO: &str = "start: p\naccept: q\np -> q: a\n";

#[test]
fn a_machine_is_drawn_from_nothing_and_taken_away_again() {
    let mut canvas = Canvas::of("");
    assert!(canvas.picture["instead"].as_str().unwrap().starts_with("Double-click"));
    canvas.make(json!({"addState": {"place": [0, 0]}}));
    assert_eq!(canvas.text, "start: q0\nlayout: q0 (0,0)\n");
    canvas.make(json!({"addArrowToNewState": {"from": "q0", "place": [2.04, -0.01], "label": " a "}}));
    assert_eq!(canvas.text, "start: q0\nq0 -> q1: a\nlayout: q0 (0,0), q1 (2,0)\n");
    canvas.make(json!({"addState": {"place": [-1.5, 2]}}));
    for gesture in [on("toggleAccepting", "q2"), arrow("q1", "q2", "b"), arrow("q0", "q0", "b"), arrow("q1", "q2", "a")]
    {
        canvas.make(gesture);
    }
    assert_eq!(
        canvas.text,
        "states: q0, q1, q2\nstart: q0\naccept: q2\nq0 -> q1: a\nq0 -> q0: b\nq1 -> q2: b, a\n\
         layout: q0 (0,0), q1 (2,0), q2 (-1.5,2)\n"
    );
    for state in ["q0", "q2", "q1"] {
        canvas.make(on("deleteState", state));
    }
    assert_eq!(canvas.text, "");
}

#[test]
fn an_edit_is_only_the_words_that_change() {
    let mut canvas = Canvas::of("START = p\nfinal: {q};\np → q: a  # first\nLayout: p ( 0 , 0 ) q (2.25,0)\n");
    let new_texts =
        |answer: Value| Vec::from_iter(answer["edits"].as_array().unwrap().iter().map(|e| e["newText"].clone()));
    assert_eq!(new_texts(canvas.make(json!({"moveState": {"state": "p", "place": [2.25, 2]}}))), ["(2.25,2)"]);
    assert_eq!(new_texts(canvas.make(on("toggleAccepting", "p"))), [", p"]);
    assert_eq!(new_texts(canvas.make(relabel("b"))), ["b"]);
    assert_eq!(new_texts(canvas.make(arrow("p", "q", "b"))), [""; 0]);
    assert_eq!(new_texts(canvas.make(on("makeStart", "p"))), [""; 0]);
    assert_eq!(canvas.text, "START = p\nfinal: {q, p};\np → q: b  # first\nLayout: p (2.25,2) q (2.25,0)\n");
}

#[test]
fn an_arrow_of_several_lines_keeps_those_that_still_hold() {
    let text = "start: p\np -> q: a  # one\np -> q: b, \\ # two\n  c  # three\n";
    assert_eq!(Canvas::of(text).picture["editing"]["arrows"][0]["label"], "a, b, c");
    assert_eq!(after(text, relabel("a, d")), "start: p\np -> q: a  # one\n# two\np -> q: d  # three\n");
    assert_eq!(after(text, relabel("c, b")), "start: p\n# one\np -> q: b, \\ # two\n  c  # three\n");
    assert_eq!(after(text, relabel("a, b, c, d")), text.replace("c  #", "c, d  #"));
    assert_eq!(
        after(text, json!({"deleteArrow": {"from": "p", "to": "q"}})),
        "states: p, q\nstart: p\n# one\n# two\n# three\n"
    );
}

#[test]
fn claims_keep_their_states_when_numbers_would_move() {
    let text = "start: p\naccept: r\np -> q: a\np -> r: b\nR[1,3,0]: b\n";
    assert_eq!(after(text, on("makeStart", "r")), format!("states: p, q, r\n{}", text.replace("start: p", "start: r")));

    let mut canvas = Canvas::of(&format!(
        "{text}R₁₃² = b + r331\nR[p,r,1]: b\nclasses[2]: {{p}}\nR[1,2,0]: ?\n  = a\nfrom(q) = ∅\nno: a\nremove: q\nremove: r\np -> f: b\n"
    ));
    let answer = canvas.make(on("deleteState", "q"));
    assert_eq!(
        canvas.text.replace("# Dropped, since it was about q: ", "#"),
        "start: p\naccept: r\np -> r: b\nR[1,2,0]: b\nR₁₂¹ = b + r221\nR[p,r,1]: b\nclasses[2]: {p}\n#R[1,2,0]: ?\n#  = a\n\
         #from(q) = ∅\nno: a\n#remove: q\n#remove: r\n#p -> f: b\n"
    );
    assert!(
        answer["notice"]
            .as_str()
            .unwrap()
            .starts_with("Dropped 5 claims about `q`, now in comments: R[1,2,0], from(q)")
    );
    // With `r` as a symbol, `r120` would be four of them.
    let refusal = Canvas::of(&format!("{TWO}regex: r120\n")).refusal(arrow("q", "q", "r"));
    assert!(refusal.contains("would change its meaning"), "{refusal}");
}

#[test]
fn a_fix_on_the_diagram_keeps_the_numbers_too() {
    let mut canvas = Canvas::of("q -> p: a\nR[2,1,0]: a\n");
    canvas.make(canvas.picture["problems"][0]["remedies"][0]["gesture"].clone());
    assert_eq!(canvas.text, "states: p, q\nstart: q\nq -> p: a\nR[2,1,0]: a\n");
}

#[test]
fn new_lines_suit_the_file() {
    let add = json!({"addState": {"place": [0, 4]}});
    assert_eq!(
        after("kind: moore\r\nstart: s1\r\noutputs: s1/0\r\nlayout: gone (9,9), s1 (0,0)", add.clone()),
        "kind: moore\r\nstart: s1\r\noutputs: s1/0, s2/ε\r\nlayout: s1 (0,0), s2 (0,4)"
    );
    assert_eq!(after("# Ends in a.\nyes: a\n", add), "# Ends in a.\nstart: q0\nlayout: q0 (0,4)\nyes: a\n");
    assert_eq!(
        after("start: p\nremove: p\naccept: p\n", arrow("p", "p", "a")),
        "start: p\np -> p: a\nremove: p\naccept: p\n"
    );
    assert_eq!(
        after(&format!("kind: gnfa\n{TWO}"), arrow("p", "q", "/b+/")),
        format!("kind: gnfa\n{TWO}p -> q: /b+/\n")
    );

    assert_eq!(after("remove: p\nstart: p\n", arrow("p", "p", "a")), "p -> p: a\nremove: p\nstart: p\n");

    let mut canvas = Canvas::of(&machines::random(30, "ab", 1));
    canvas.make(json!({"moveState": {"state": "q0", "place": [-9, -9]}}));
    let layout = Vec::from_iter(canvas.text.lines().skip_while(|line| !line.starts_with("layout:")));
    assert!(
        layout.len() > 3
            && layout.iter().all(|line| line.len() <= 100 && line.trim_end_matches([',', ' ', '\\']).ends_with(')'))
    );
    assert_eq!(layout.concat().matches('(').count(), 30);
}

#[test]
fn a_mistake_is_drawn_and_marked_with_its_fix() {
    let mut canvas = Canvas::of(&format!("alphabet: a\n{TWO}"));
    canvas.make(arrow("p", "p", "a"));
    let problem = canvas.picture["problems"][0].clone();
    assert_eq!((&canvas.picture["isOlder"], texts(canvas.svg(), "arrow").len()), (&json!(false), 2));
    assert_eq!(problem["parts"], json!([{"state": 0, "to": 0}, {"state": 0, "to": 1}]));
    assert_eq!(problem["remedies"][0]["title"], "Change to `kind: nfa`");
    let regexes = canvas.client.request("dfa/answer", json!({"uri": URI, "syntax": "textbook"}))["regexes"].take();
    assert_eq!(regexes[0]["text"], Value::Null);
    canvas.make(problem["remedies"][0]["gesture"].clone());
    assert_eq!(canvas.picture["problems"], json!([]));

    canvas.make(arrow("q", "q", "a, z"));
    assert_eq!(texts(canvas.svg(), "arrow"), ["a", "a", "a, z"]);
    assert_eq!(canvas.picture["lacksLabel"], true);
    assert_eq!(canvas.picture["problems"][0]["parts"], json!([{"state": 1, "to": 1}]));
    canvas.make(json!({"deleteArrow": {"from": "q", "to": "q"}}));
    canvas.make(json!({"addState": {"place": [9, 9]}}));
    assert_eq!(canvas.picture["problems"][0]["message"], "`q0` cannot be reached from the start.");
    assert_eq!(canvas.picture["problems"][0]["parts"], json!([{"state": 2, "to": null}]));
    canvas.make(on("deleteState", "p"));
    assert_eq!(canvas.picture["problems"][0]["remedies"][0]["title"], "Start at `q`");
}

#[test]
fn what_cannot_be_done_is_refused_with_a_reason() {
    let mut canvas = Canvas::of(TWO);
    let cases = [
        (relabel(" "), "needs a label"),
        (relabel("a+b"), "set apart by commas"),
        (relabel("a # b"), "start a comment"),
        (relabel("a\nstart: q"), "one line"),
        (json!({"renameState": {"state": "p", "name": "q"}}), "already a state `q`"),
        (on("deleteState", "z"), "no state `z`"),
        (json!({"deleteArrow": {"from": "q", "to": "p"}}), "no such arrow"),
        (json!({"addState": {"place": [1e9, 0]}}), "too far"),
    ];
    for (gesture, reason) in cases {
        let refusal = canvas.refusal(gesture);
        assert!(refusal.contains(reason), "{refusal}");
    }
    canvas.client.change(json!([{"text": TWO.replace('a', "b")}]));
    assert!(canvas.refusal(on("deleteState", "p")).contains("has changed since this picture"));

    let file = |path: &str| std::fs::read_to_string(root().join(path)).unwrap();
    let files = [
        (format!("{TWO}q ->"), "mend that first"),
        (file("tests/fixtures/foreign/seven.jff"), "another tool's format"),
        ("regex: a*".to_owned(), "Build the machine"),
        (file("editors/web/practice/07-a-first-elimination.dfa"), "the exercise's"),
        (file("editors/web/practice/07-a-first-elimination.dfa").replace("accept:", "accept: zz"), "exercise"),
        (file("editors/web/practice/03-a-regex-for-both-ends.dfa"), "asks for a regex"),
    ];
    for (text, reason) in files {
        canvas.open(&text);
        let refusal = canvas.refusal(json!({"addState": {"place": [9, 9]}}));
        assert!(refusal.contains(reason), "{refusal}");
        assert_eq!((&canvas.picture["readOnly"], &canvas.picture["editing"]), (&json!(refusal), &Value::Null));
    }
    canvas.open("kind: moore\nstart: p\noutputs: p/0");
    assert!(canvas.refusal(json!({"renameState": {"state": "p", "name": "p/1"}})).contains("after `outputs:`"));
    canvas.open(&machines::multiples(2, 100));
    assert!(canvas.refusal(json!({"addState": {"place": [-9, -9]}})).contains("at most 100 states"));
    canvas.open(&format!("{TWO}layout: p (0,"));
    assert!(canvas.refusal(json!({"addState": {"place": [9, 9]}})).contains("press Tidy"));
    canvas.make(json!("tidy"));
    assert_eq!(canvas.text, TWO);
}

#[test]
fn an_exercise_is_answered_by_drawing() {
    let question = std::fs::read_to_string(root().join("editors/web/practice/01-a-DFA-for-ending-in-a.dfa")).unwrap();
    let mut canvas = Canvas::of(&question);
    canvas.make(json!({"addState": {"place": [0, 0]}}));
    canvas.make(json!({"addArrowToNewState": {"from": "q0", "place": [2, 0], "label": "a"}}));
    for gesture in [arrow("q0", "q0", "b"), arrow("q1", "q1", "a"), arrow("q1", "q0", "b"), on("toggleAccepting", "q1")]
    {
        canvas.make(gesture);
    }
    assert_eq!(canvas.client.request("dfa/exercise", json!({"uri": URI}))["isSolved"], true);
    assert!(canvas.text.starts_with(&question));
}

#[test]
fn a_written_picture_is_the_same_tomorrow_and_an_undo_brings_back_the_old_one() {
    for name in ["multiples-of-three.dfa", "turnstile.dfa"] {
        let (text, mut canvas) = (example(name), Canvas::of(&example(name)));
        canvas.edit(&format!("{text}# typed\n"));
        let (before, moved) = (canvas.svg().to_owned(), canvas.places()[0].0.clone());
        canvas.make(json!({"moveState": {"state": moved, "place": [-1, 3]}}));
        let stayed = centres(&before).into_iter().zip(centres(canvas.svg())).skip(1);
        assert!(stayed.into_iter().all(|(old, new)| (old[0] - new[0]).hypot(old[1] - new[1]) < 4.0), "{name}");
        assert_eq!(canvas.svg(), Canvas::of(&canvas.text).svg());
        assert_eq!(centres(canvas.svg()), centres(&ok(&["convert", "-", "--format", "svg"], &canvas.text)));
        canvas.edit(&text);
        assert_eq!(centres(canvas.svg()), centres(&before));
    }
}

#[test]
fn a_renamed_state_keeps_its_place() {
    let text = format!("{TWO}layout: z (9,9), p (0,0), q (0,2)\n");
    assert_eq!(
        after(&text, json!({"renameState": {"state": "q", "name": "z"}})),
        "start: p\naccept: z\np -> z: a\nlayout: p (0,0), z (0,2)\n"
    );
}
