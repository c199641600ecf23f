//! What is found about one claim.

use crate::alphabet::Symbol;
use crate::automaton::State;
use crate::automaton::run::Run;
use crate::limits::Limit;
use crate::syntax::Fix;
use crate::to_regex::kleene::Cell;

#[derive(Debug)]
pub enum Outcome {
    Holds,
    /// With the usual slip behind it, if the claim holds once that is undone.
    False(Box<Witness>, Option<Box<Slip>>),
    /// False, but worked out correctly from the person's own false claims.
    FollowsFromSlip(Box<Witness>, Box<Causes>),
    /// A hole.
    Open,
    Undecided(Obstacle),
}

/// What shows that a claim is false. The words are over the claims' alphabet, and are the first of the shortest.
#[derive(Debug)]
pub enum Witness {
    /// The subject has this word, and the expression lacks it.
    Missing(Vec<Symbol>),
    Extra(Vec<Symbol>),
    /// What the machine does with the claim's own word.
    Run(Run),
    /// A word of the expression in `yes:`, or of that in `no:`.
    Rejected(Vec<Symbol>),
    Accepted(Vec<Symbol>),
    States(Box<WrongStates>),
    /// Two states that are wrongly in one class, or in two, and the word that tells them apart.
    Pair {
        pair: [State; 2],
        is_together: bool,
        word: Option<Vec<Symbol>>,
    },
    InNoClass(State),
    InTwoClasses(State),
}

#[derive(Debug)]
pub struct WrongStates {
    /// The symbol of the move that they are wrong for.
    pub symbol: Option<Symbol>,
    pub missing: Vec<State>,
    /// How the first few of those are reached.
    pub arrivals: Vec<Arrival>,
    pub extra: Vec<State>,
    /// Whether its error must not name them, since that would be the answer.
    pub is_withheld: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum Arrival {
    Itself,
    OnSymbol(State),
    Silently(State),
}

#[derive(Debug)]
pub struct Slip {
    /// A sentence, without its full stop.
    pub remark: String,
    /// The end of that sentence, if it spells out a right answer.
    pub mend: Option<String>,
    pub fix: Option<Fix>,
}

impl Slip {
    pub fn new(remark: String, fix: Option<Fix>) -> Slip {
        Slip { remark, mend: None, fix }
    }
}

/// False claims, by their positions. Each is the last side of its chain.
#[derive(Debug)]
pub struct Causes {
    /// Those that the claim was worked out from.
    pub direct: Vec<usize>,
    /// Those that they go back to, where the mistake began.
    pub first: Vec<usize>,
}

#[derive(Debug)]
pub enum Obstacle {
    /// The claim has an error of its own.
    Unreadable,
    MachineHasErrors,
    /// It holds as it is read, but a warning says that it may be meant otherwise.
    Doubt,
    Limit(Box<Limit>),
}

/// The word that a false claim gets wrong, for running on the diagram.
#[derive(Clone, Debug, PartialEq)]
pub struct Counterexample {
    /// As plain text.
    pub word: String,
    /// The entry that the claim is about, if it is about one.
    pub entry: Option<Cell>,
}

impl Outcome {
    pub fn holds(&self) -> bool {
        matches!(self, Outcome::Holds)
    }

    pub fn is_false(&self) -> bool {
        self.witness().is_some()
    }

    pub fn witness(&self) -> Option<&Witness> {
        match self {
            Outcome::False(witness, _) | Outcome::FollowsFromSlip(witness, _) => Some(witness),
            _ => None,
        }
    }

    /// The limit that kept it from being decided.
    pub fn limit(&self) -> Option<&Limit> {
        if let Outcome::Undecided(Obstacle::Limit(limit)) = self { Some(limit) } else { None }
    }

    /// Fails if the limit is that the work was cancelled.
    pub(super) fn past(limit: Limit) -> Result<Outcome, Limit> {
        if limit == Limit::Cancelled { Err(limit) } else { Ok(Outcome::Undecided(Obstacle::Limit(Box::new(limit)))) }
    }
}
