//! `remove:` lines, and the two ends of each arrow below them.

use rustc_hash::FxHashMap;

use super::variables::Variables;
use super::{Attempt, Resolver, Stop};
use crate::automaton::State;
use crate::document::removals::{Fresh, Label, RemovalStep, Removals, Removed};
use crate::document::{Code, Diagnostic, Site, Target};
use crate::syntax::{Edit, Fix, Item, Lexeme, Span};
use crate::wording::excerpt;

const ROLES: [&str; 2] = ["start", "end"];

#[derive(Default)]
pub struct Elimination {
    pub removals: Removals,
    /// Each state that has gone in this elimination, and where it went.
    gone: FxHashMap<State, Span>,
    /// After a `remove:` with an error, it is not known what an arrow is about.
    pub is_lost: bool,
}

impl Elimination {
    fn removed(&self) -> Removed {
        let end = self.removals.order.len();
        Removed { start: end - self.gone.len(), end }
    }

    /// `len` is how many states the machine has.
    pub fn remove(
        &mut self,
        resolver: &mut Resolver<'_>,
        variables: &Variables<'_>,
        statement: usize,
        items: &[Item],
        len: usize,
    ) -> Attempt<()> {
        if self.gone.len() == len && !items.is_empty() {
            self.gone.clear();
        }
        let before = self.removed();
        for item in items {
            let state = variables.state(resolver, item.value, Site::List)?;
            self.check_is_left(resolver, state, item.value.span, "")?;
            self.gone.insert(state, item.value.span);
            self.removals.order.push(state);
        }
        if !self.is_lost {
            self.removals.steps.push(RemovalStep { statement, before, after: self.removed() });
        }
        Ok(())
    }

    fn check_is_left(&self, resolver: &mut Resolver<'_>, state: State, span: Span, effect: &str) -> Attempt<()> {
        let Some(&removal) = self.gone.get(&state) else { return Ok(()) };
        let message = format!("`{}` is already removed{effect}", excerpt(span.of(resolver.text)));
        Err(resolver.fail(|| Diagnostic::new(Code::RemovedState, span, message).see_also(removal, "removed here")))
    }

    pub fn label(
        &mut self,
        resolver: &mut Resolver<'_>,
        variables: &Variables<'_>,
        ends: [Lexeme; 2],
    ) -> Attempt<Label> {
        // Both ends are looked at, so that both can be renamed.
        let states = ends.map(|end| variables.find(&resolver.name(end)));
        for (end, state) in ends.into_iter().zip(states) {
            let target = state.map_or(Target::FreshState, |state| Target::State(state as u32));
            resolver.mention(end.span, target, Site::List);
        }
        if self.is_lost {
            return Err(Stop::Reported);
        }
        for (role, (end, state)) in ends.into_iter().zip(states).enumerate() {
            match state {
                Some(state) => self.check_is_left(resolver, state, end.span, ", so no arrow has it any more")?,
                None => self.name_fresh(resolver, end, role)?,
            }
        }
        Ok(Label { from: states[0], to: states[1], removed: self.removed() })
    }

    /// `role` is 0 on the left of an arrow, and 1 on the right.
    fn name_fresh(&mut self, resolver: &mut Resolver<'_>, end: Lexeme, role: usize) -> Attempt<()> {
        let (name, fresh) = (resolver.name(end), &mut self.removals.fresh);
        let (shown, other) = (excerpt(&name), 1 - role);
        let error = |message: String, known: &Fresh, role: usize| {
            let remark = format!("taken for the fresh {} here", ROLES[role]);
            Diagnostic::new(Code::UnknownState, end.span, message).see_also(known.span, remark)
        };
        if let Some(known) = fresh[other].as_ref().filter(|known| known.name == name) {
            let verb = ["leaves", "enters"][role];
            let message = format!("`{shown}` is no state, so it is the fresh {}, which no arrow {verb}", ROLES[other]);
            return Err(resolver.fail(|| error(message, known, other)));
        }
        let known = fresh[role].get_or_insert_with(|| Fresh { name: name.to_string(), span: end.span });
        if known.name == name {
            return Ok(());
        }
        let written = known.span.of(resolver.text);
        let message =
            format!("unknown state `{shown}`; the fresh {} is already called `{}`", ROLES[role], excerpt(written));
        let fix = Fix::new(format!("Change to `{}`", excerpt(written)), [Edit::replace(end.span, written)]);
        Err(resolver.fail(|| error(message, known, role).with_fixes([fix])))
    }
}
