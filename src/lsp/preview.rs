//! The preview's requests. While the text is broken, they are about the last machine that could be read.

use std::sync::Arc;

use tower_lsp::lsp_types;

use super::protocol::*;
use super::state::Context;
use crate::automaton::State;
use crate::ide::gestures;
use crate::ide::preview::{self, Previewed, diagram, hand_step, overview, table, word, working};
use crate::ide::{self, Analysis, Answer, Refusal};

fn with_previewed<T>(context: &Context<'_>, work: impl FnOnce(Previewed<'_>) -> Answer<T>) -> Answer<T> {
    let older: Option<Arc<Analysis>> =
        if context.document.is_machine_read() { None } else { context.snapshot.last_read() };
    // The text from before it became an exercise may be the model answer, and is behind no gate.
    let older = older.filter(|older| older.document.may_answer() == context.document.may_answer());
    work(Previewed { analysis: older.as_deref().unwrap_or(context.analysis), is_older: older.is_some() })
}

/// States are matched by name, since the picture may be of older text.
fn counterpart(state: State, from: &Analysis, to: &Analysis) -> Option<State> {
    to.machine().find_state(from.machine().states.get(state)?)
}

pub fn diagram(context: &Context<'_>, showing: Showing) -> Answer<Picture> {
    with_previewed(context, |shown| Ok(diagram::picture(context.document, shown, &showing, context.snapshot.revision)))
}

pub fn gesture(context: &Context<'_>, WhichGesture { revision, gesture, shown }: WhichGesture) -> Answer<GestureEdit> {
    if revision != context.snapshot.revision {
        return Err(Refusal::Because(gestures::OLDER_PICTURE.to_owned()));
    }
    let gestures::Performed { edits, state, notice } =
        gestures::perform(context.document, &gesture, &shown, context.cancel)?;
    let edit = |edit: lsp_types::TextEdit| TextEdit { range: own_range(edit.range), new_text: edit.new_text };
    let edits = context.positions.edits(edits).into_iter().map(edit).collect();
    Ok(GestureEdit { version: context.snapshot.version, edits, state, notice })
}

pub fn answer(context: &Context<'_>, WhichRegexes { syntax, other }: WhichRegexes) -> Answer<Overview> {
    with_previewed(context, |shown| overview::overview(shown, syntax, other, context.settings, context.cancel))
}

pub fn exercise(context: &Context<'_>, _: Nothing) -> Answer<Option<Exercise>> {
    preview::exercise::view(context.analysis, context.settings, context.cancel)
}

pub fn hint(context: &Context<'_>, _: Nothing) -> Answer<String> {
    ide::exercise::hint(context.analysis, context.cancel)
}

pub fn table(context: &Context<'_>, window: Window) -> Answer<Table> {
    with_previewed(context, |shown| {
        table::window(shown, &window, context.settings.in_algebra(window.is_sipser), context.cancel)
    })
}

pub fn explain(context: &Context<'_>, WhichEntry { cell, is_sipser }: WhichEntry) -> Answer<Explanation> {
    with_previewed(context, |shown| {
        table::explain(shown.analysis, cell, context.settings.in_algebra(is_sipser), context.cancel)
    })
}

pub fn trace(context: &Context<'_>, word: Word) -> Answer<Trace> {
    context.document.may_trace()?;
    with_previewed(context, |shown| word::trace(shown.analysis.machine(), &word, context.cancel))
}

pub fn working(context: &Context<'_>, which: WhichWorking) -> Answer<Option<Working>> {
    with_previewed(context, |shown| working::step(shown.analysis, &which, context.cancel))
}

pub fn working_document(context: &Context<'_>, which: WhichDocument) -> Answer<String> {
    with_previewed(context, |shown| working::document(shown.analysis, &which, context.cancel))
}

pub fn state_at(context: &Context<'_>, At { position: Position { line, character } }: At) -> Answer<Option<State>> {
    with_previewed(context, |shown| {
        let mention =
            context.document.source.mention_at(context.positions.offset(lsp_types::Position { line, character }));
        Ok(mention.and_then(|mention| counterpart(mention.state()?, context.analysis, shown.analysis)))
    })
}

pub fn step_at(context: &Context<'_>, which: WhichStep) -> Answer<Option<HandStep>> {
    let Position { line, character } = which.position;
    let offset = context.positions.offset(lsp_types::Position { line, character });
    hand_step::at(context.analysis, offset, &which.showing, &which.last_step.unwrap_or_default(), context.cancel)
}

pub fn locate(context: &Context<'_>, part: Part) -> Answer<Option<Range>> {
    with_previewed(context, |shown| {
        let (document, current) = (context.document, |state| counterpart(state, shown.analysis, context.analysis));
        let span = current(part.state).and_then(|from| match part.to {
            Some(to) => current(to)
                .and_then(|to| document.source.arrows.iter().find(|arrow| (arrow.from, arrow.to) == (from, to)))
                .map(|arrow| arrow.span),
            None => document.source.states.get(from).copied(),
        });
        Ok(span.map(|span| own_range(context.positions.range(span))))
    })
}

fn own_range(lsp_types::Range { start, end }: lsp_types::Range) -> Range {
    let [start, end] = [start, end].map(|lsp_types::Position { line, character }| Position { line, character });
    Range { start, end }
}
