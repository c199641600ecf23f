//! Which statement gives each part of the machine. Books order the tuple differently, so its shape decides.

use super::statements::{Assignment, Part, Statements, is_delta, key};
use super::tokens::{Kind, Tokens, Value};
use crate::formats::import::draft::Draft;
use crate::formats::import::{ImportError, Read, broken, not_finite, unsupported};
use crate::signs::is_blank;
use crate::wording::excerpt;

#[derive(Default)]
pub struct Parts<'a> {
    pub states: Option<Value<'a>>,
    pub alphabet: Option<Value<'a>>,
    /// What may be the start, with the likeliest first. In `(…, q0, F)`, `q0` may be a state or only stand for one.
    pub starts: Vec<Given<'a>>,
    pub is_start_usual: bool,
    pub accepting: Option<Value<'a>>,
    /// Sentences such as `the accepting state is q`, which count if what they name is a state.
    pub said_to_accept: Vec<Given<'a>>,
    /// The names of the transition function, and that of the output function.
    pub delta: Vec<String>,
    pub lambda: Option<String>,
    /// δ as a set of triples.
    pub relation: Option<Value<'a>>,
    /// The statements that have been used.
    pub used: Vec<&'a str>,
}

/// A value, and the statement that it stands in.
pub struct Given<'a> {
    pub value: Value<'a>,
    pub whole: &'a str,
}

impl<'a> From<&Assignment<'a>> for Given<'a> {
    fn from(assignment: &Assignment<'a>) -> Given<'a> {
        Given { value: assignment.value, whole: assignment.whole }
    }
}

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
        if !slots.is_empty() {
            finder.take_functions(&mut slots, &mut parts)?;
            finder.put_in_order(&mut slots);
        }
        parts.states = finder.set(slots.first().copied(), Some(Part::States))?;
        parts.alphabet = finder.set(slots.get(1).copied(), Some(Part::Alphabet))?;
        parts.accepting = finder.set(slots.get(3).copied(), Some(Part::Accepting))?;
        // `F = Q`, unless a state has that name too.
        let name_of_states = slots.first().map_or("Q", |slot| slot.text);
        if let Some(states) = parts.states
            && parts.accepting.is_some_and(|accepting| accepting.text == name_of_states)
            && tokens.members(states.start).iter().all(|state| state.text != name_of_states)
        {
            parts.accepting = Some(states);
        }
        parts.is_start_usual = slots.get(2).is_none_or(|slot| usual_keys(Part::Start).contains(&&*key(slot.text)));
        parts.starts = finder.starts(&slots, parts.is_start_usual);
        let sentences =
            statements.assignments.iter().filter(|given| given.is_sentence && given.part == Some(Part::Accepting));
        parts.said_to_accept = sentences.map(Given::from).collect();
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

    /// Takes δ out of a tuple, and with it λ and the outputs if there are such.
    fn take_functions(&mut self, slots: &mut Vec<Value<'a>>, parts: &mut Parts<'a>) -> Read<()> {
        let equations = &self.statements.equations;
        let is_applied = |slot: &Value<'_>| {
            let name = key(slot.text);
            equations.iter().any(|equation| equation.function == name)
        };
        // The first two are the states and the alphabet.
        let find =
            |slots: &[Value<'_>], test: &dyn Fn(&Value<'_>) -> bool| (2..slots.len()).find(|&at| test(&slots[at]));
        let delta = find(slots, &|slot| key(slot.text).starts_with('δ'))
            .or_else(|| find(slots, &|slot| is_applied(slot) || is_delta(slot.text)))
            .or_else(|| find(&slots[..4], &|slot| slot.text.starts_with("{(")));
        let delta = slots.remove(delta.unwrap_or(2));
        parts.delta = vec![key(delta.text), String::new()];
        parts.relation = Some(delta).filter(|delta| delta.is_set());
        if slots.len() > 4 {
            let lambda = find(slots, &|slot| is_applied(slot) || key(slot.text) == "λ");
            parts.lambda = Some(key(slots.remove(lambda.ok_or_else(|| self.stronger_machine(slots[0]))?).text));
            // The outputs are those that are emitted.
            self.set(Some(slots.remove(2)), None)?;
        }
        Ok(())
    }

    /// The states, the alphabet, the start, and the accepting states if there are any.
    fn put_in_order(&self, slots: &mut [Value<'a>]) {
        if key(slots[0].text).starts_with('Σ') {
            slots.swap(0, 1);
        }
        if let [_, _, third, fourth] = *slots {
            let may_be_start = fourth.text != "F" && !fourth.is_set() && !self.is_defined(fourth);
            if may_be_start && (third.text == "F" || third.text.starts_with('{')) {
                slots.swap(2, 3);
            }
        }
    }

    fn stronger_machine(&self, tuple: Value<'a>) -> ImportError {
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
            given.value.is_set() || !given.is_sentence && tokens.kind(given.value.end) != Kind::Name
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

    fn starts(&self, slots: &[Value<'a>], is_usual: bool) -> Vec<Given<'a>> {
        let slot = slots.get(2).copied();
        // A start that is called `F` is not that set.
        let is_other_part = |name: &str| {
            slots.iter().filter(|slot| slot.text == name).count() > 1 || slot.is_some_and(|slot| slot.text == "Δ")
        };
        let has_key = |given: &&Assignment<'_>| match slot {
            Some(slot) => given.key == key(slot.text) && !is_other_part(slot.text),
            None => has_usual_key(given, Part::Start),
        };
        let by_key = self.statements.assignments.iter().filter(has_key).map(Given::from);
        let by_words =
            self.statements.assignments.iter().filter(|given| given.part == Some(Part::Start) && !has_key(given));
        let in_tuple = |is_wanted: bool| slot.filter(|_| is_wanted).map(|value| Given { value, whole: value.text });
        by_key.chain(in_tuple(!is_usual)).chain(by_words.map(Given::from)).chain(in_tuple(is_usual)).collect()
    }
}
