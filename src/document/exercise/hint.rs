//! A hint says where the fault lies, and leaves the mending to the student.

use super::rules::{is_deterministic, spare_state};
use super::steps::{Step, Topic};
use super::{Standing, Status};
use crate::alphabet::{Alphabet, Symbol, spelling};
use crate::automaton::compare::{difference, shortest_rejected, shortest_words};
use crate::automaton::grade::Compared;
use crate::automaton::lockstep::{self, Pair, first_word};
use crate::automaton::minimize::minimal_dfa;
use crate::automaton::{Machine, Nfa, State};
use crate::document::verdicts::{Arrival, Witness};
use crate::document::{Claim, Document, SetSubject, Subject, Verdicts};
use crate::limits::{Budget, Limited};
use crate::steps::arden::Convention;
use crate::wording::{and_list, clipped, excerpt, sentence};

const EXAMPLES: usize = 4;

impl Document {
    /// In whole sentences.
    pub fn hint(&self, verdicts: &Verdicts, budget: &Budget) -> Limited<String> {
        let goal = self.brief().and_then(|brief| brief.goal.as_ref());
        Ok(match (&verdicts.standing, goal) {
            (Some(standing), _) if standing.is_solved() => {
                "This is solved, so there is nothing left to find.".to_owned()
            }
            (Some(Standing::NotBegun | Standing::Undecided(_)), Some(goal)) => examples(goal, budget)?,
            (Some(Standing::Answered { faults: Some(_), .. }), Some(goal)) => match self.fault(goal, budget)? {
                Some(fault) => fault,
                None => examples(goal, budget)?,
            },
            (Some(Standing::Answered { broken_rule: Some(rule), .. }), _) => self.on_rule(rule, budget)?,
            (Some(Standing::Working(progress)), _) if let Some(next) = progress.next() => self.on_step(next, verdicts),
            _ => "Mend the errors and the warnings first.".to_owned(),
        })
    }

    fn fault(&self, goal: &Machine, budget: &Budget) -> Limited<Option<String>> {
        let Compared { alphabet, model, answer, .. } = Compared::of(goal, &self.machine, budget)?;
        // Only a DFA's own states can be named. Anything else is looked at as its minimal DFA.
        let is_dfa = self.origin.regex().is_none() && answer.len() == self.machine.len() && is_deterministic(&answer);
        let answer = if is_dfa { answer } else { minimal_dfa(&answer, budget)? };
        let model = minimal_dfa(&model, budget)?;
        let pairs = lockstep::pairs(&answer, &model, &alphabet.all(), budget)?;
        let search = Search { document: self, alphabet, answer, model, pairs };
        if !is_dfa {
            return search.wrong_beginning().map_or_else(|| search.confusion(false, budget), |found| Ok(Some(found)));
        }
        Ok(search.confusion(true, budget)?.or_else(|| search.missing_arrow()).or_else(|| search.wrong_acceptance()))
    }

    fn on_rule(&self, rule: &str, budget: &Budget) -> Limited<String> {
        let (machine, rules) = (&self.machine, self.brief().map(|brief| brief.rules).unwrap_or_default());
        let is_too_large = rules.max_states.is_some_and(|most| machine.len() > most);
        let spare = if rules.minimal || is_too_large { spare_state(machine, budget)? } else { None };
        let dead = machine.language().live().iter().position(|&is_live| !is_live);
        let advice = match (spare, dead) {
            (Some(state), _) if !machine.language().reachable()[state] => {
                format!(" No word leads to `{}`.", self.state_name(state))
            }
            (Some(state), _) => {
                format!(" The same words are accepted from `{}` as from another state.", self.state_name(state))
            }
            (None, Some(state)) if is_too_large && !rules.complete => {
                format!(" Nothing is accepted from `{}`, and a missing arrow rejects too.", self.state_name(state))
            }
            _ if rules.complete && !machine.is_complete() => {
                " A word that can no longer be accepted still needs a state to be in.".to_owned()
            }
            _ => String::new(),
        };
        Ok(format!("The language is right, but {rule}.{advice}"))
    }

    fn on_step(&self, step: &Step, verdicts: &Verdicts) -> String {
        let witness = step.claim.and_then(|at| verdicts.outcomes[at].witness());
        let advice = match (&step.topic, witness) {
            (_, Some(Witness::States(wrong))) => match (wrong.arrivals.first(), wrong.extra.first()) {
                (Some(Arrival::OnSymbol(from)), _) => {
                    format!("Look again at the arrows that leave `{}`", self.state_name(*from))
                }
                (Some(Arrival::Silently(from)), _) => {
                    format!("Look again at the ε-moves that leave `{}`", self.state_name(*from))
                }
                (None, Some(&extra)) => format!("Look for the path that leads to `{}`", self.state_name(extra)),
                _ => self.method(&step.topic),
            },
            (Topic::Expression(Subject::State(..)), _) if step.status == Status::NotWorkedOut => {
                "Its terms must be like `a q` after `from(…)`, or like `q a` after `to(…)`, and never the state alone"
                    .to_owned()
            }
            (Topic::Expression(_), _) if step.status == Status::NotWorkedOut => {
                "Add `=` and the same in the machine's symbols alone".to_owned()
            }
            _ if step.status == Status::NotWorkedOut => "Add `=` and the states themselves, in braces".to_owned(),
            (Topic::Expression(Subject::Label(_)), _) if step.is_ahead => {
                "One with few arrows in and out changes few labels".to_owned()
            }
            // A further equation for a state is a step towards the regex.
            (Topic::Expression(subject @ Subject::State(..)), _) if self.follows_another(step, *subject) => {
                self.method(&Topic::Expression(Subject::Language))
            }
            (topic, _) => self.method(topic),
        };
        format!("{} {advice}.", sentence(&step.describe(self)))
    }

    fn follows_another(&self, step: &Step, subject: Subject) -> bool {
        let above = &self.claims.list[..step.claim.unwrap_or(0)];
        above.iter().filter_map(Claim::as_side).any(|side| side.subject() == subject)
    }

    /// The textbook's rule for a step.
    fn method(&self, topic: &Topic) -> String {
        let rule = match topic {
            Topic::Expression(Subject::Entry(cell)) => match cell.parts() {
                Some(parts) => return format!("It is `{}`", self.notation().recurrence(parts)),
                None => "At k = 0, take the labels of the arrows from i straight to j, and ε if i = j",
            },
            Topic::Expression(Subject::Label(_)) => {
                "The new label is old + in · loop* · out, where the last three are at the removed state"
            }
            Topic::Expression(Subject::State(Convention::From, _)) => {
                "Take a term such as `a q` for each arrow that leaves the state, and ε if it accepts"
            }
            Topic::Expression(Subject::State(Convention::To, _)) => {
                "Take a term such as `q a` for each arrow that enters the state, and ε if it is a start"
            }
            Topic::Expression(_) if !self.claims.removals.order.is_empty() => {
                "The regex is the label from the fresh start to the fresh end, once every state has gone"
            }
            Topic::Expression(_) if self.claims.usual_convention() == Convention::To => {
                "X = XA + B gives X = BA*. Solve for each accepting state, and take their union"
            }
            Topic::Expression(_) => {
                "X = AX + B gives X = A*B. Solve for one state, put that into the others, and end with the start"
            }
            Topic::Sets(SetSubject::Closure(_)) => "Take the state itself, and follow ε-moves for as long as you can",
            Topic::Sets(SetSubject::Move { .. }) => {
                "Read the symbol from each state of the set, and then follow any ε-moves"
            }
            Topic::Sets(SetSubject::Classes(Some(0))) => {
                "Before any symbol is read, states differ only in what they accept or emit"
            }
            Topic::Sets(SetSubject::Classes(Some(_))) => {
                "Two states stay in one class just when every symbol leads them into one class of the round before"
            }
            Topic::Sets(SetSubject::Classes(None)) => "These are the classes once a round splits nothing",
        };
        rule.to_owned()
    }
}

fn quote(alphabet: &Alphabet, word: &[Symbol]) -> String {
    clipped(&alphabet.quote(word), 200)
}

fn examples(goal: &Machine, budget: &Budget) -> Limited<String> {
    let nfa = Nfa::of(&goal.language(), budget)?;
    let list = |verb: &str, words: Vec<Vec<Symbol>>| {
        let quoted = Vec::from_iter(words.iter().map(|word| quote(&goal.alphabet, word)));
        match quoted.len() {
            0 => format!("no word should be {verb}"),
            _ => format!("{} should be {verb}", and_list(&quoted)),
        }
    };
    let accepted = list("accepted", shortest_words(&nfa, EXAMPLES, budget)?);
    let rejected = list("rejected", shortest_rejected(&nfa, goal.alphabet.len(), EXAMPLES, budget)?);
    Ok(format!("Begin with the shortest words: {accepted}, and {rejected}."))
}

/// The model is minimal and has no dead state, so two words need different states just when it gives them those.
struct Search<'a> {
    document: &'a Document,
    alphabet: Alphabet,
    answer: Nfa,
    model: Nfa,
    pairs: Vec<Pair>,
}

impl Search<'_> {
    fn word(&self, place: usize) -> String {
        quote(&self.alphabet, &first_word(&self.pairs, place))
    }

    /// Two words that lead to one state, though some ending must tell them apart. This is Myhill and Nerode's test.
    fn confusion(&self, names_state: bool, budget: &Budget) -> Limited<Option<String>> {
        let mut first_visit = vec![None; self.answer.len()];
        for (second, pair) in self.pairs.iter().enumerate() {
            let Some(state) = pair.answer else { continue };
            let first = *first_visit[state].get_or_insert(second);
            let from = |place: usize| Nfa { starts: Vec::from_iter(self.pairs[place].model), ..self.model.clone() };
            if first == second {
                continue;
            }
            let Some(ending) = difference(&from(first), &from(second), budget)? else { continue };
            let both = format!("{} and {}", self.word(first), self.word(second));
            let alike = match names_state {
                true => format!("{both} both lead to `{}`", self.document.state_name(state)),
                false => format!("Your answer treats {both} alike, whatever follows them"),
            };
            let then = match ending.word[..] {
                [] => "with nothing after them".to_owned(),
                _ => format!("with the ending {}", quote(&self.alphabet, &ending.word)),
            };
            let accepted = [first_word(&self.pairs, if ending.in_left { first } else { second }), ending.word].concat();
            return Ok(Some(format!(
                "{alike}. But {then}, only {} should be accepted.",
                quote(&self.alphabet, &accepted)
            )));
        }
        Ok(None)
    }

    fn missing_arrow(&self) -> Option<String> {
        let is_lost = |&&(_, to): &&(_, usize)| self.pairs[to].answer.is_none() && self.pairs[to].model.is_some();
        self.pairs.iter().enumerate().find_map(|(place, pair)| {
            let (state, symbol) = (pair.answer?, pair.moves.iter().find(is_lost)?.0.least()?);
            let beginning = quote(&self.alphabet, &[first_word(&self.pairs, place), vec![symbol]].concat());
            let (name, symbol) =
                (self.document.state_name(state), excerpt(&spelling::symbol(self.alphabet.name(symbol))));
            Some(format!(
                "`{name}` has no arrow on `{symbol}`, but some word that begins with {beginning} should be accepted."
            ))
        })
    }

    fn wrong_acceptance(&self) -> Option<String> {
        self.pairs.iter().enumerate().find_map(|(place, pair)| {
            let (state, (accepts, should)): (State, _) = (pair.answer?, pair.accepts(&self.answer, &self.model));
            let fault = if accepts { "accepts, but should be rejected" } else { "rejects, but should be accepted" };
            (accepts != should)
                .then(|| format!("{} ends in `{}`, which {fault}.", self.word(place), self.document.state_name(state)))
        })
    }

    /// For an answer with no dead state: a word after which only one of the two can still accept.
    fn wrong_beginning(&self) -> Option<String> {
        let place = self.pairs.iter().position(|pair| pair.answer.is_some() != pair.model.is_some())?;
        Some(match self.pairs[place].answer {
            _ if place == 0 => return None,
            Some(_) => format!("Your answer has words that begin with {}, but should have none.", self.word(place)),
            None => format!("Your answer has no word that begins with {}, but should have some.", self.word(place)),
        })
    }
}
