//! Random gestures on random files, through the real server, beside a model that does each by its definition.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use serde_json::{Value, json};

use crate::protocol::gestures::Canvas;
use crate::support::model::{Model, words};

const NAMES: [&str; 9] = ["q0", "q2", "q10", "p", "even", "start", "7", "{a,b}", "layout"];
const ITEMS: [&str; 3] = ["a", "b", "ε"];

/// A machine, and all else that its file has.
#[derive(Debug, Default)]
struct Drawing {
    kind: &'static str,
    /// In the order of their numbers.
    states: Vec<String>,
    starts: BTreeSet<String>,
    accepting: BTreeSet<String>,
    arrows: BTreeMap<(String, String), BTreeSet<&'static str>>,
    /// Empty while the file has no layout.
    places: BTreeMap<String, (f64, f64)>,
    /// Each entry's two states, and the states that it may stop at.
    entries: Vec<(String, String, BTreeSet<String>)>,
    comments: Vec<String>,
}

fn spelled(name: &str) -> String {
    if name.chars().all(char::is_alphanumeric) { name.to_owned() } else { format!("\"{name}\"") }
}

impl Drawing {
    fn random(rng: &mut Rng) -> Drawing {
        let mut states = Vec::from(NAMES.map(str::to_owned));
        rng.shuffle(&mut states);
        states.truncate(rng.usize(..6));
        let mut drawing = Drawing { kind: rng.choice(["dfa", "nfa", "gnfa"]).unwrap(), states, ..Drawing::default() };
        drawing.starts.extend(drawing.states.first().cloned());
        for state in drawing.states.clone() {
            drawing.accepting.extend(rng.bool().then(|| state.clone()));
            for symbol in ["a", "b"] {
                let ends = (state.clone(), drawing.some_state(rng));
                drawing.arrows.entry(ends).or_default().insert(symbol);
            }
        }
        drawing
    }

    fn some_state(&self, rng: &mut Rng) -> String {
        rng.choice(&self.states).unwrap().clone()
    }

    fn label(&self, items: impl IntoIterator<Item = &'static str>) -> String {
        Vec::from_iter(items).join(if self.kind == "gnfa" { " + " } else { ", " })
    }

    /// In some spelling and some order, with comments everywhere.
    fn text(&mut self, rng: &mut Rng) -> String {
        let mut lines = vec![format!("kind: {}", self.kind)];
        let list = |names: Vec<&String>, rng: &mut Rng| {
            let separator = rng.choice([", ", " ", " , ", ", \\ #\n  "]).unwrap();
            let list = Vec::from_iter(names.into_iter().map(|name| spelled(name))).join(separator);
            if rng.u8(..4) == 0 { format!("{{{list}}}") } else { list }
        };
        if !self.states.is_empty() {
            if rng.bool() {
                lines.push(format!("states: {}", list(self.states.iter().collect(), rng)));
            }
            lines.push(format!("{} {}", rng.choice(["start:", "INITIAL ="]).unwrap(), spelled(&self.states[0])));
            lines.push(format!("final: {}", list(self.accepting.iter().collect(), rng)));
        }
        for ((from, to), items) in &self.arrows {
            let head = format!("{} {} {}:", spelled(from), rng.choice(["->", "→", "-->"]).unwrap(), spelled(to));
            match rng.u8(..3) {
                0 => lines.extend(items.iter().map(|item| format!("{head} {item}"))),
                1 => lines.push(format!("{head} {}", self.label(items.clone()).replace(' ', " \\ #\n "))),
                _ => lines.push(format!("{head}{};", self.label(items.clone()))),
            }
        }
        lines.extend(rng.bool().then(|| "alphabet: a, b".to_owned()));
        rng.shuffle(&mut lines);
        let mut text = String::from_iter(lines.iter().map(|line| match rng.u8(..6) {
            0 => format!("#\n{line}\n"),
            1 => format!("{line}  #\n\n"),
            _ => format!("{line}\n"),
        }));
        self.comments = (0..text.matches('#').count()).map(|at| format!("# note {at}.")).collect();
        text = text
            .split('#')
            .zip(self.comments.iter().map(String::as_str).chain([""]))
            .flat_map(<[&str; 2]>::from)
            .collect();
        text
    }

    fn number(&self, state: &str) -> usize {
        self.states.iter().position(|other| other == state).unwrap() + 1
    }

    fn entry_lines(&self) -> Vec<String> {
        let line = |(i, j, stops): &(String, String, BTreeSet<String>)| {
            assert!(stops.iter().all(|stop| self.number(stop) <= stops.len()));
            format!("R[{},{},{}]: ?", self.number(i), self.number(j), stops.len())
        };
        self.entries.iter().map(line).collect()
    }

    /// Somewhere that no state is.
    fn free_place(rng: &mut Rng, canvas: &mut Canvas) -> (f64, f64) {
        let taken = canvas.places();
        let is_free = |place: &(f64, f64)| taken.iter().all(|(_, x, y)| (x - place.0).hypot(y - place.1) >= 2.0);
        std::iter::repeat_with(|| (f64::from(rng.i8(-12..24)) / 2.0, f64::from(rng.i8(-8..8)))).find(is_free).unwrap()
    }

    fn place(&mut self, shown: Vec<(String, f64, f64)>, state: String, place: (f64, f64)) {
        self.places = shown.into_iter().map(|(name, x, y)| (name, (x, y))).chain([(state, place)]).collect();
    }

    fn add_state(&mut self, answer: &Value) -> String {
        let name = answer["state"].as_str().unwrap().to_owned();
        assert!(!self.states.contains(&name));
        self.starts.extend(self.states.is_empty().then(|| name.clone()));
        self.states.push(name.clone());
        name
    }

    fn rename(&mut self, old: &str, new: &str) {
        let renamed = |name: &String| if name == old { new.to_owned() } else { name.clone() };
        self.states = self.states.iter().map(renamed).collect();
        self.starts = self.starts.iter().map(renamed).collect();
        self.accepting = self.accepting.iter().map(renamed).collect();
        self.arrows = self.arrows.iter().map(|((p, q), items)| ((renamed(p), renamed(q)), items.clone())).collect();
        self.places = self.places.iter().map(|(name, place)| (renamed(name), *place)).collect();
        for (i, j, stops) in &mut self.entries {
            (*i, *j, *stops) = (renamed(i), renamed(j), stops.iter().map(renamed).collect());
        }
    }

    fn delete(&mut self, state: &String) {
        self.states.retain(|other| other != state);
        self.starts.remove(state);
        self.accepting.remove(state);
        self.places.remove(state);
        self.arrows.retain(|(from, to), _| from != state && to != state);
        self.entries.retain(|(i, j, _)| i != state && j != state);
        for (_, _, stops) in &mut self.entries {
            stops.remove(state);
        }
    }

    /// Makes one gesture on both, and gives its kind.
    fn step(&mut self, rng: &mut Rng, canvas: &mut Canvas) -> u8 {
        let (shown, place) = (canvas.places(), Drawing::free_place(rng, canvas));
        let kind = if self.states.is_empty() { 0 } else { rng.u8(..if self.arrows.is_empty() { 9 } else { 11 }) };
        if kind == 0 {
            let name = self.add_state(&canvas.make(json!({"addState": {"place": place}})));
            self.place(shown, name, place);
            return kind;
        }
        let (state, other) = (self.some_state(rng), self.some_state(rng));
        let items = BTreeSet::from_iter((0..2).map(|_| rng.choice(ITEMS).unwrap()));
        let (label, arrow) = (self.label(items.clone()), rng.choice(self.arrows.keys()).cloned().unwrap_or_default());
        match kind {
            1 => {
                canvas.make(json!({"moveState": {"state": state, "place": place}}));
                self.place(shown, state, place);
            }
            2 => {
                canvas.make(json!({"toggleAccepting": {"state": state}}));
                self.accepting = &self.accepting ^ &BTreeSet::from([state]);
            }
            3 => {
                canvas.make(json!({"makeStart": {"state": state}}));
                self.starts = [state].into();
            }
            4 => {
                let free = Vec::from_iter(NAMES.into_iter().filter(|name| self.states.iter().all(|used| used != name)));
                let name = rng.choice(free).unwrap_or(&state);
                canvas.make(json!({"renameState": {"state": state, "name": name}}));
                self.rename(&state, name);
            }
            5 => {
                canvas.make(json!({"deleteState": {"state": state}}));
                self.delete(&state);
            }
            6 => {
                canvas.make(json!({"addArrow": {"from": state, "to": other, "label": label}}));
                self.arrows.entry((state, other)).or_default().extend(items);
            }
            7 => {
                let gesture = json!({"addArrowToNewState": {"from": state, "place": place, "label": label}});
                let name = self.add_state(&canvas.make(gesture));
                self.arrows.insert((state, name.clone()), items);
                self.place(shown, name, place);
            }
            8 => {
                canvas.make(json!("tidy"));
                self.places.clear();
            }
            9 => {
                canvas.make(json!({"relabel": {"from": arrow.0, "to": arrow.1, "label": label}}));
                self.arrows.insert(arrow, items);
            }
            _ => {
                canvas.make(json!({"deleteArrow": {"from": arrow.0, "to": arrow.1}}));
                self.arrows.remove(&arrow);
            }
        }
        kind
    }

    /// Says whether the file has no errors, so that its language was compared too.
    fn compare(&self, canvas: &mut Canvas) -> bool {
        let (editing, text) = (canvas.picture()["editing"].clone(), canvas.text.replace("\r\n", "\n"));
        let name = |number: &Value| self.states[number.as_u64().unwrap() as usize].clone();
        let names = |list: &Value| BTreeSet::from_iter(list.as_array().unwrap().iter().map(name));
        assert_eq!(editing["states"], json!(self.states), "{text}");
        assert_eq!(
            [names(&editing["starts"]), names(&editing["accepting"])],
            [self.starts.clone(), self.accepting.clone()],
            "{text}"
        );
        let arrows = editing["arrows"].as_array().unwrap().iter().map(|arrow| {
            let items = ITEMS.into_iter().filter(|item| arrow["label"].as_str().unwrap().contains(item));
            ((name(&arrow["from"]), name(&arrow["to"])), BTreeSet::from_iter(items))
        });
        assert_eq!(BTreeMap::from_iter(arrows), self.arrows, "{text}");

        assert_eq!(text.contains("\nlayout: "), !self.places.is_empty(), "{text}");
        for (state, x, y) in canvas.places().into_iter().filter(|_| !self.places.is_empty()) {
            let wanted = self.places[&state];
            assert!((x - wanted.0).hypot(y - wanted.1) < 0.08, "{state} is at {x},{y} and not {wanted:?}\n{text}");
        }
        assert!(self.comments.iter().all(|comment| text.matches(comment).count() == 1), "{text}");
        assert_eq!(Vec::from_iter(text.lines().filter(|line| line.starts_with("R["))), self.entry_lines(), "{text}");

        let Ok(machine) = dfa_lsp::Machine::parse(&text) else { return false };
        let numbers = |states: &BTreeSet<String>| states.iter().map(|state| self.number(state) - 1).collect();
        let edges = self.arrows.iter().flat_map(|((from, to), items)| {
            items.iter().map(|item| (self.number(from) - 1, self.number(to) - 1, item.trim_matches('ε')))
        });
        let (kind, len) = (self.kind, self.states.len());
        let model = Model {
            kind,
            len,
            starts: numbers(&self.starts),
            accepting: numbers(&self.accepting),
            edges: edges.collect(),
        };
        assert!(words(4).iter().all(|word| machine.accepts(word).unwrap() == model.accepts(word)), "{text}");
        true
    }
}

#[test]
fn gestures_do_to_a_file_what_they_do_to_a_model() {
    let (mut canvas, mut kinds, mut compared) = (Canvas::of(""), [0; 11], 0);
    for seed in 0..200 {
        let mut rng = Rng::with_seed(seed);
        let mut drawing = Drawing::random(&mut rng);
        let mut text = drawing.text(&mut rng);
        canvas.open(&text);
        // Without `states:`, the numbers are whatever the file first gives.
        drawing.states = serde_json::from_value(canvas.picture()["editing"]["states"].clone()).unwrap();
        for _ in 0..drawing.states.len() {
            let stops = drawing.states[..rng.usize(..=drawing.states.len())].iter().cloned().collect();
            drawing.entries.push((drawing.some_state(&mut rng), drawing.some_state(&mut rng), stops));
        }
        text += &drawing.entry_lines().join("\n");
        canvas.open(&text.replace('\n', if seed % 4 == 0 { "\r\n" } else { "\n" }));
        for _ in 0..12 {
            kinds[usize::from(drawing.step(&mut rng, &mut canvas))] += 1;
            compared += usize::from(drawing.compare(&mut canvas));
        }
    }
    assert!(kinds.iter().all(|&count| count > 100) && compared > 1_200, "{kinds:?} {compared}");
}
