//! Promises that hold for any input whatever. The targets in `tests/fuzz` and a seeded test both call these.

mod gestures;
mod spelling;
#[cfg(test)]
mod tests;

use crate::automaton::equivalence::machine_difference;
use crate::automaton::transform::Target;
use crate::document::edits::meaning::Comparison;
use crate::document::{Code, Document, Expression, Soundness, read_expression, read_pattern};
use crate::formats::encoding::decode;
use crate::formats::export::{Format, definition, export, native};
use crate::formats::import::{Labels, Options};
use crate::ide::actions::{self, Effect, Job};
use crate::ide::preview::{self, views};
use crate::ide::{
    Analysis, Settings, annotations, completion, exercise, highlight, hover, navigation, rename, working,
};
use crate::limits::{Budget, Cancel};
use crate::present::{Markup, laws};
use crate::regex::print::{Printer, Syntax};
use crate::syntax::{Span, apply};
use crate::to_regex::kleene::Cell;
use crate::to_regex::parts::in_parts;
use crate::to_regex::shortest::{Effort, Goal, as_literal, shortest};
pub use spelling::{format, respell};

fn budget() -> Budget {
    Budget::new(300_000, &Cancel::default())
}

/// Any bytes give a document, whose diagnostics lie in the text and whose machine can be written and read back.
pub fn read(bytes: &[u8]) {
    let Ok(decoded) = decode(bytes) else { return };
    let document = Document::of(&decoded.text);
    if document.origin.is_foreign() {
        check_document(&as_meant(&decoded.text));
    }
    check_document(&document);
}

fn as_meant(text: &str) -> Document {
    Document::within(text.to_owned(), Options::new(Labels::Meant), &Budget::default()).unwrap()
}

fn check_document(document: &Document) {
    let text = &document.text;
    for diagnostic in document.diagnostics.shown(Some(&document.verdicts(&budget()).unwrap().diagnostics)) {
        assert!(text.get(diagnostic.span.range()).is_some(), "{diagnostic:?}");
        diagnostic.fixes.iter().for_each(|fix| drop(apply(text, &fix.edits)));
    }
    let machine = &document.machine;
    if document.soundness != Soundness::Whole
        || machine.transitions.iter().any(|t| machine.labels.leaves(t.label) > 2_000)
    {
        return;
    }
    let written = native::write(machine, document.origin.remarks()).unwrap();
    let again = Document::of(&written);
    let mut shared = Comparison::default();
    assert!(!again.diagnostics.has_errors(), "{written}\n{:?}", again.diagnostics);
    assert_eq!(
        (&machine.states, shared.outline(machine, None)),
        (&again.machine.states, shared.outline(&again.machine, None)),
        "{written}"
    );
    if let Ok(jflap) = export(machine, Format::Jflap, &Default::default()) {
        let back = Document::of(&jflap);
        assert_eq!(back.soundness, Soundness::Whole, "{jflap}");
        assert!(!matches!(machine_difference(machine, &back.machine, &budget()), Ok(Some(_))), "{jflap}");
    }
    if let Ok(svg) = export(machine, Format::Svg, &Default::default()) {
        assert!(roxmltree::Document::parse(&svg).is_ok() && !svg.contains("\"NaN"), "{svg}");
    }
    let drawings =
        [Format::Dot, Format::Mermaid, Format::Tikz].map(|format| export(machine, format, &Default::default()).ok());
    let definitions = [Markup::Plain, Markup::Markdown, Markup::Latex]
        .map(|markup| definition::write(machine, markup, &budget()).ok());
    for exported in drawings.into_iter().chain(definitions).flatten() {
        let back = Document::of(&exported);
        if !back.diagnostics.has(Code::Limit) {
            let said = &back.diagnostics;
            assert!(!said.has(Code::ImportWarning) && back.soundness == Soundness::Whole, "{exported}\n{said:?}");
            assert_eq!((machine.kind, &machine.states), (back.machine.kind, &back.machine.states), "{exported}");
            assert!(!matches!(machine_difference(machine, &back.machine, &budget()), Ok(Some(_))), "{exported}");
        }
    }
}

/// An expression's shortest form and its working can be found, and read back.
pub fn expression(text: &str) {
    let Ok(Expression { expr, alphabet, .. }) = read_expression(text, None, &Default::default()) else { return };
    if expr.pool.leaves(expr.root) > 200 {
        return;
    }
    // A debug build panics if the search ever changes the language.
    let effort = if expr.pool.leaves(expr.root) <= 40 { Effort::Normal } else { Effort::Quick };
    for syntax in [Syntax::Textbook, Syntax::Pcre] {
        let printer = Printer { alphabet: &alphabet, syntax };
        let graph = crate::automaton::Graph::of_expr(&expr.pool, expr.root);
        let Ok(found) = shortest(&graph, None, Goal { printer, allowance: effort.into() }, &budget()) else {
            return;
        };
        let printed = printer.print(&found).unwrap();
        drop(laws::working(&expr, &found, printer, &budget()));
        if syntax == Syntax::Textbook {
            let parts = in_parts(&graph, Ok(&found), &budget()).unwrap();
            let (label, parts) =
                (printer.print(&expr).unwrap(), printer.in_parts(&parts, &["s", "f"]).unwrap().lines("regex: "));
            let claims = format!("kind: gnfa\nstart: s\naccept: f\ns -> f: {label}\nregex: {printed}\n{parts}");
            let is_epsilon_word = claims.contains("eps");
            assert!(is_epsilon_word || !has_false_claims(&Document::of(&claims)), "{claims}");
        }
    }
}

/// A pattern that can be read is printed as one that reads back as the same language.
pub fn pattern(text: &str) {
    let Ok(Expression { expr, alphabet, .. }) = read_pattern(text, None, &budget()) else { return };
    if expr.pool.leaves(expr.root) > 200 {
        return;
    }
    let goal = Goal { printer: Printer { alphabet: &alphabet, syntax: Syntax::Pcre }, allowance: Effort::Quick.into() };
    let Ok(found) = shortest(&crate::automaton::Graph::of_expr(&expr.pool, expr.root), None, goal, &budget()) else {
        return;
    };
    let [written, short] = [&expr, &found].map(|expr| goal.printer.print(expr).unwrap());
    let literal = goal.printer.literal(&as_literal(found, goal, &budget()).unwrap(), false).unwrap();
    let claims =
        format!("kind: gnfa\nalphabet: Σ\nstart: s\naccept: f\ns -> f: /{written}/\nregex: /{short}/ = {literal}");
    assert!(!has_false_claims(&Document::of(&claims)), "{claims}");
}

fn has_false_claims(document: &Document) -> bool {
    document.diagnostics.has_errors() || document.verdicts(&budget()).unwrap().diagnostics.has(Code::FalseClaim)
}

/// Every editor feature answers at any place, what is inserted holds, and a refactoring keeps the behaviour.
pub fn edit(text: &str, place: usize, name: &str) {
    let (analysis, cancel) = (Analysis::new(Document::of(text)), Cancel::default());
    let (document, offset) = (&analysis.document, text.floor_char_boundary(place % (text.len() + 1)));
    let settings = Settings { effort: Effort::Quick, ..Settings::default() };
    let slice = |span: Span| assert!(text.get(span.range()).is_some());
    hover::hover(&analysis, offset, settings, Markup::Markdown, None, &cancel)
        .unwrap()
        .into_iter()
        .for_each(|hover| slice(hover.span));
    completion::completions(document, offset).iter().for_each(|item| slice(item.span));
    navigation::outline(document).iter().for_each(|item| slice(item.span));
    let colours = highlight::highlights(document);
    assert!(colours.windows(2).all(|pair| pair[0].0.end() <= pair[1].0.start()));
    annotations::lenses(&analysis, settings, &cancel).unwrap();
    let previewed = preview::Previewed { analysis: &analysis, is_older: false };
    drop(preview::diagram::picture(document, previewed, &Default::default(), 0));
    drop(preview::hand_step::at(&analysis, offset, &Default::default(), &Default::default(), &cancel));
    drop(preview::exercise::view(&analysis, settings, &cancel));
    drop(exercise::hint(&analysis, &cancel));
    let entry = place.checked_sub(1).map(|i| Cell { i: i % 5, j: place % 3, k: place % 4 });
    drop(preview::word::trace(&document.machine, &views::Word { text: name.to_owned(), entry }, &cancel));
    if let Some(&method) = working::methods(&analysis).iter().cycle().nth(place % 13) {
        let wanted = working::Wanted { method, first: &[name.to_owned()], subject: place % 3, syntax: Syntax::Latex };
        drop(working::work(&analysis, wanted, &budget()));
    }
    drop(preview::table::window(
        previewed,
        &views::Window { k: place % 3, row: 0, column: place % 2, size: 1, is_sipser: false },
        settings,
        &cancel,
    ));

    gestures::check(document, place, name);

    let was_right = !has_false_claims(document);
    if let Ok(edits) = rename::rename(document, offset, name, &cancel) {
        let after = Document::of(&apply(text, &edits));
        assert!(!was_right || !has_false_claims(&after), "{}", after.text);
    }
    let diagnostics = document.diagnostics.shown(Some(&document.verdicts(&budget()).unwrap().diagnostics));
    for action in actions::actions(&analysis, &diagnostics, Span::at(offset), settings, &cancel) {
        let job = match action.effect {
            Effect::Job(job) => job,
            Effect::Choose(mut choices) => choices.swap_remove(place % choices.len()).1,
            _ => continue,
        };
        let Ok(done) = actions::perform(&analysis, &job, settings, &budget()) else { continue };
        let after = Document::of(&apply(text, &done.edits));
        let changes_language =
            matches!(job, Job::Edits(_) | Job::BeginAnswer | Job::Transform(Target::Complement | Target::Reverse));
        if was_right && !changes_language {
            assert!(!has_false_claims(&after), "{job:?} gave\n{}", after.text);
            let meant = matches!(job, Job::ConvertAsMeant).then(|| as_meant(text));
            let before = meant.as_ref().unwrap_or(document);
            assert!(
                !matches!(machine_difference(&before.machine, &after.machine, &budget()), Ok(Some(_))),
                "{job:?} gave\n{}",
                after.text
            );
        }
    }
}
