//! Which statement gives each part of the machine. Books order the tuple differently, so its shape decides.

use super::statements::{Assignment, Part, Statements, is_delta, key};
use super::tokens::{Kind, Tokens, Value};
use crate::formats::import::draft::Draft;
use crate::formats::import::{Read, broken, not_finite, unsupported};
use crate::signs::is_blank;
use crate::wording::excerpt;

#[derive(Default)]
pub struct Parts<'a> {
    pub states: Option<Value<'a>>,
    pub alphabet: Option<Value<'a>>,
    /// What may be the start, with the likeliest first. In `(…, q0, F)`, `q0` may be a state or only stand for one.
    pub starts: Vec<Given<'a>>,
    pub accepting: Option<Value<'a>>,
    /// The names of the transition function, and that of the output function.
    pub delta: Vec<String>,
    pub lambda: Option<String>,
    /// δ as a set of triples.
    pub relation: Option<Value<'a>>,
    /// The statements that have been used.
    pub used: Vec<&'a str>,
}

/// A value, and the statement that it stands in.
pub type Given<'a> = (Value<'a>, &'a str);

struct Finder<'a, 's> {
    draft: &'s Draft<'a>,
    tokens: &'s Tokens<'a>,
    statements: &'s Statements<'a>,
    used: Vec<&'a str>,
}

/// The names that the parts have when no tuple names them.
fn usual_keys(part: Part) -> &'static [&'static str] {
    match part {
        Part::States => &["Q", "K"],
        Part::Alphabet => &["Σ"],
        Part::Start => &["q0", "s0", "z0", "s"],
        Part::Accepting => &["F"],
    }
}

/// Whether it gives a part by one of the usual letters.
pub fn has_usual_key(assignment: &Assignment<'_>, part: Part) -> bool {
    usual_keys(part).contains(&&*assignment.key)
}

impl<'a> Parts<'a> {
    pub fn of(draft: &Draft<'a>, tokens: &Tokens<'a>, statements: &Statements<'a>) -> Read<Parts<'a>> {
        let mut finder =
            Finder { draft, tokens, statements, used: statements.tuples.iter().map(|tuple| tuple.whole).collect() };
        let mut parts = Parts { delta: ["δ", "Δ", ""].map(str::to_owned).into(), ..Parts::default() };
        let mut slots = finder.tuple()?;
        if let Some(&first) = slots.first() {
            let is_applied = |slot: &Value<'_>| {
                statements.equations.iter().take(1_000).any(|equation| equation.function == key(slot.text))
            };
            let is_relation = |slot: &Value<'_>| {
                slot.text.starts_with("{(") && slot.start != first.start && slot.text.matches(',').count() > 1
            };
            let position = |slots: &[Value<'_>], test: &dyn Fn(&Value<'_>) -> bool| {
                slots.iter().skip(2).position(test).map(|at| at + 2)
            };
            let delta = position(&slots, &|slot| key(slot.text).starts_with('δ'))
                .or(position(&slots, &|slot| is_applied(slot) || is_delta(slot.text)));
            let delta = slots.remove(delta.or(position(&slots[..4], &is_relation)).unwrap_or(2));
            parts.delta = vec![key(delta.text), String::new()];
            parts.relation = Some(delta).filter(|delta| delta.is_set());
            if slots.len() > 4 {
                let Some(lambda) = position(&slots, &|slot| is_applied(slot) || key(slot.text) == "λ") else {
                    return Err(finder.stronger_machine(first));
                };
                parts.lambda = Some(key(slots.remove(lambda).text));
                // The outputs are those that are emitted.
                let outputs = slots.remove(2);
                finder.set(Some(outputs), None)?;
            }
            if key(slots[0].text).starts_with('Σ') {
                slots.swap(0, 1);
            }
            if slots.len() == 4
                && slots[3].text != "F"
                && (slots[2].text == "F"
                    || slots[2].text.starts_with('{') && !slots[3].is_set() && !finder.is_defined(slots[3]))
            {
                slots.swap(2, 3);
            }
        }
        parts.states = finder.set(slots.first().copied(), Some(Part::States))?;
        parts.alphabet = finder.set(slots.get(1).copied(), Some(Part::Alphabet))?;
        parts.accepting = finder.set(slots.get(3).copied(), Some(Part::Accepting))?;
        parts.starts = finder.starts(&slots);
        if parts.relation.is_none() {
            parts.relation = finder
                .only(|given| !given.key.is_empty() && parts.delta.contains(&given.key) && given.value.is_set())?;
        }
        Ok(Parts { used: finder.used, ..parts })
    }
}

impl<'a> Finder<'a, '_> {
    /// The members of the tuple that says most. Notes often give the general form first.
    fn tuple(&self) -> Read<Vec<Value<'a>>> {
        let mut filled =
            self.statements.tuples.iter().filter(|tuple| tuple.members.iter().any(|member| member.is_set()));
        let chosen = filled.next().or(self.statements.tuples.last());
        if let Some(second) = filled.next() {
            return Err(broken(self.draft.span(second.whole), "a second machine is defined here; keep one in a file"));
        }
        Ok(chosen.map_or(Vec::new(), |tuple| tuple.members.clone()))
    }

    fn stronger_machine(&self, tuple: Value<'a>) -> crate::formats::import::ImportError {
        let span = self.draft.span(tuple.text);
        match self.statements.equations.first() {
            Some(first) if first.arguments.len() == 3 => not_finite(span, "a pushdown automaton"),
            Some(first) if self.tokens.members(first.value.start).len() == 3 => not_finite(span, "a Turing machine"),
            _ => unsupported(
                span,
                "this tuple has more parts than a finite automaton's (Q, Σ, δ, q0, F), and no output function is given for it",
            ),
        }
    }

    fn is_defined(&self, slot: Value<'_>) -> bool {
        self.statements.assignments.iter().any(|given| given.key == key(slot.text) && given.value.is_set())
    }

    /// A part that is a set: as the tuple has it, or by its letter, or else by words such as `Final states:`.
    fn set(&mut self, slot: Option<Value<'a>>, part: Option<Part>) -> Read<Option<Value<'a>>> {
        if slot.is_some_and(Value::is_set) {
            return Ok(slot);
        }
        let tokens = self.tokens;
        let is_value = |given: &Assignment<'_>| {
            given.value.is_set()
                || tokens.kind(given.value.end) != Kind::Name
                    && !given.whole.contains(" is ")
                    && !given.whole.contains(" are ")
        };
        let has_key = |given: &Assignment<'_>| match slot {
            Some(slot) => given.key == key(slot.text),
            None => part.is_some_and(|part| has_usual_key(given, part)),
        };
        match self.only(|given| has_key(given) && is_value(given))? {
            None => self.only(|given| part.is_some() && given.part == part && is_value(given)),
            found => Ok(found),
        }
    }

    /// The value of the assignments that pass, which must agree.
    fn only(&mut self, test: impl Fn(&Assignment<'a>) -> bool) -> Read<Option<Value<'a>>> {
        let mut found: Option<Value<'a>> = None;
        for given in self.statements.assignments.iter().filter(|given| test(given)) {
            let span = self.draft.span(given.whole);
            if found.is_some_and(|first| first.text.replace(is_blank, "") != given.value.text.replace(is_blank, "")) {
                return Err(broken(span, "this part is given twice; keep one machine in a file"));
            }
            let next = self.tokens.word(given.value.end);
            if ["∪", "∩", "\\", "∖", "-", "−", "×", "x", "+"].contains(&next)
                && self.tokens.after_value(given.value.end + 1).is_some()
            {
                return Err(broken(
                    span,
                    format!("`{}` is not worked out here; list the members of this set", excerpt(next)),
                ));
            }
            self.used.push(given.whole);
            found = Some(given.value);
        }
        Ok(found)
    }

    fn starts(&self, slots: &[Value<'a>]) -> Vec<Given<'a>> {
        let slot = slots.get(2).copied();
        // A start that is called `F` is not that set.
        let is_other_part = |name: &str| {
            slots.iter().filter(|slot| slot.text == name).count() > 1 || slot.is_some_and(|slot| slot.text == "Δ")
        };
        let has_key = |given: &&Assignment<'_>| match slot {
            Some(slot) => given.key == key(slot.text) && !is_other_part(slot.text),
            None => has_usual_key(given, Part::Start),
        };
        let is_usual = slot.is_none_or(|slot| usual_keys(Part::Start).contains(&&*key(slot.text)));
        let given = |given: &Assignment<'a>| (given.value, given.whole);
        let by_key = self.statements.assignments.iter().filter(has_key).map(given);
        let by_words = self.statements.assignments.iter().filter(|given| given.part == Some(Part::Start)).map(given);
        let in_tuple = slot.map(|slot| (slot, slot.text));
        by_key.chain(in_tuple.filter(|_| !is_usual)).chain(by_words).chain(in_tuple).collect()
    }
}
