//! A file or an argument that is only a regular expression, and stands for a machine of that language.

use super::Origin;
use crate::alphabet::Alphabet;
use crate::automaton::transform::{Construction, from_expression};
use crate::automaton::{Kind, Machine};
use crate::document::exercise::Task;
use crate::document::{Document, Soundness, Subject};
use crate::formats::export::native;
use crate::limits::{Budget, GLANCE_WORK, Limit, Limited, SIMPLIFYING_DFA_WORK};
use crate::regex::Expr;
use crate::syntax::{Keyword, Statement, working_head};

impl Document {
    pub fn of_expression(expr: Expr, alphabet: &Alphabet, is_declared: bool, budget: &Budget) -> Limited<Document> {
        let mut document = Document::blank(String::new());
        stand_for(&mut document, &expr, alphabet, is_declared, budget)?;
        document.origin = Origin::LoneRegex(expr);
        Ok(document)
    }

    /// Whether a native file has a `regex:` line, and nothing of a machine.
    pub fn is_meant_as_regex(&self) -> bool {
        let has_machine = self.origin.regex().is_none() && !self.machine.states.is_empty();
        let keywords = [Keyword::Start, Keyword::Accept, Keyword::States, Keyword::Outputs];
        // By its first word, since the line may have an error in its head.
        let is_regex_line = |statement: &Statement| {
            let mut words = statement.span.of(&self.text).split(|c: char| !c.is_alphabetic());
            let first = words.find(|word| !word.is_empty());
            first.and_then(Keyword::named) == Some(Keyword::Regex)
                || first == Some(working_head::LANGUAGE) && statement.keyword() == Some(Keyword::Equation)
        };
        !has_machine
            && keywords.into_iter().all(|keyword| self.declaration(keyword).is_none())
            && self.parsed.statements.iter().any(is_regex_line)
    }
}

/// An expression's minimal DFA, if it is soon found. It is read back from its text, since how a label is cut into
/// classes steers the search, and `simplify` must do as well as `from-regex` and then `regex`.
pub fn written_dfa(expr: &Expr, alphabet: &Alphabet, budget: &Budget) -> Option<Machine> {
    let budget = budget.aside(SIMPLIFYING_DFA_WORK);
    let dfa = from_expression(expr, alphabet, Construction::Minimal, &budget).ok()?;
    let text = native::write(&Machine { declares_alphabet: true, ..dfa }, &[]).ok()?;
    let read = Document::within(text, Default::default(), &budget.fresh()).ok()?;
    (read.soundness == Soundness::Whole && read.machine.alphabet == *alphabet).then_some(read.machine)
}

/// Gives such a file the machine of its first `regex:`, and says whether it is one.
pub fn adopt(document: &mut Document, budget: &Budget) -> Limited<bool> {
    // That machine would be the answer to an exercise that asks for one.
    if document.exercise.is_some() && document.brief().is_none_or(|brief| brief.task != Task::Regex) {
        return Ok(false);
    }
    let claims = &document.claims;
    let first = claims.sides_about(Subject::Language).find_map(|side| side.equation.root);
    let (Some(root), true) = (first, document.is_meant_as_regex()) else { return Ok(false) };
    let (expr, alphabet) = (Expr::copy_of(&claims.pool, root), claims.alphabet.clone());
    stand_for(document, &expr, &alphabet, document.machine.declares_alphabet, budget)?;
    document.origin = Origin::LoneRegex(expr);
    Ok(true)
}

/// The machine is the minimal DFA, unless that is hard to find. Then it is one arrow with the expression on it.
pub fn stand_for(
    document: &mut Document,
    expr: &Expr,
    alphabet: &Alphabet,
    is_declared: bool,
    budget: &Budget,
) -> Limited<()> {
    let mut machine = match from_expression(expr, alphabet, Construction::Minimal, &budget.aside(2 * GLANCE_WORK)) {
        Err(Limit::Cancelled) => return Err(Limit::Cancelled),
        Ok(minimal) => minimal,
        Err(_) => {
            let mut machine =
                Machine { labels: expr.pool.clone(), starts: vec![0], ..Machine::new(Kind::Gnfa, alphabet.clone()) };
            let [start, end] =
                [machine.add_state("start".to_owned(), false), machine.add_state("end".to_owned(), true)];
            machine.add_transition(start, end, expr.root);
            machine
        }
    };
    machine.declares_alphabet = is_declared || alphabet.is_unicode();
    document.source.detach(&machine);
    (document.machine, document.soundness) = (machine, Soundness::Whole);
    Ok(())
}
