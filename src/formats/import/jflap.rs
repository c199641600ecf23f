//! JFLAP 4 to 7.

use roxmltree::Node;

use super::draft::{Draft, Name};
use super::jflap_labels::{self, Arrow};
use super::xml::{self, Ids, child, field};
use super::{Format, Read, broken};
use crate::alphabet::spelling;
use crate::automaton::Kind;
use crate::signs::Blanks;
use crate::syntax::Span;

pub const FORMAT: Format = Format { name: "JFLAP", recognises: |text| xml::after_root(text).is_some(), read };

fn read(draft: &mut Draft<'_>) -> Read<()> {
    let document = xml::parse(draft.text)?;
    let root = document.root_element();
    xml::account_for(draft, &document, is_known);
    let kind = field(root, "type");
    draft.machine.kind = match kind.text.trim_blanks() {
        "fa" => Kind::Dfa,
        "moore" => Kind::Moore,
        "mealy" => Kind::Mealy,
        "re" => return read_expression(draft, field(root, "expression")),
        text => return Err(xml::refuse(Name { text, ..kind })),
    };
    let automaton = child(root, "automaton").unwrap_or(root);
    let elements = |tag| automaton.children().filter(move |node| node.has_tag_name(tag));

    let states: Vec<_> = elements("state").map(|node| (node.attribute("id").unwrap_or(""), name(node))).collect();
    let ids = Ids::declare(draft, &states)?;
    for (state, node) in elements("state").enumerate() {
        draft.machine.starts.extend(child(node, "initial").map(|_| state));
        draft.machine.accepting[state] = child(node, "final").is_some();
        if draft.machine.kind == Kind::Moore {
            draft.machine.state_outputs[state] = draft.output(field(node, "output").text);
        }
    }
    xml::place_states(draft, elements("state").enumerate());
    let mut arrows = Vec::new();
    for node in elements("transition") {
        let ends = [ids.state(draft, field(node, "from"))?, ids.state(draft, field(node, "to"))?];
        let output = (draft.machine.kind == Kind::Mealy).then(|| draft.output(field(node, "transout").text)).flatten();
        arrows.push(Arrow { ends, label: field(node, "read"), output, span: xml::span(node) });
    }
    if draft.options.labels == super::Labels::Jflap {
        jflap_labels::warn_of_lambda_after_range(draft, &arrows);
    }
    jflap_labels::add_all(draft, &arrows, jflap_labels::as_jflap_7)
}

fn is_known(node: Node<'_, '_>) -> bool {
    let name = node.tag_name().name();
    match node.parent_element().map_or("", |parent| parent.tag_name().name()) {
        "" | "note" => true,
        "structure" | "automaton" if matches!(name, "state" | "transition" | "note") => true,
        "structure" => matches!(name, "type" | "automaton" | "expression") && !xml::is_repeated(node),
        "state" => matches!(name, "x" | "y" | "label" | "initial" | "final" | "output"),
        "transition" => {
            matches!(name, "from" | "to" | "read" | "transout" | "controlx" | "controly") && !xml::is_repeated(node)
        }
        _ => false,
    }
}

fn name<'a>(state: Node<'a, '_>) -> Name<'a> {
    let attribute = state.attribute_node("name").or(state.attribute_node("id"));
    let span =
        attribute.map_or(xml::span(state), |attribute| Span::new(attribute.range().start, attribute.range().end));
    Name { text: state.attribute("name").unwrap_or(""), span }
}

/// A regular expression file, as a machine with one arrow. JFLAP has only `+`, `*`, brackets, and `!` or `λ` for ε.
fn read_expression(draft: &mut Draft<'_>, expression: Name<'_>) -> Read<()> {
    if expression.text.trim_blanks().is_empty() {
        return Err(broken(expression.span, "the expression is empty"));
    }
    let mut native = String::new();
    for letter in spelling::letters(expression.text.trim_blanks()) {
        draft.spend_on(4)?;
        match letter {
            "+" | "*" | "(" | ")" => native += letter,
            "!" | "λ" | "ε" => native += "ε",
            _ => native += &spelling::symbol(letter),
        }
        native.push(' ');
    }
    if let Some(sign) = expression.text.trim_blanks().chars().find(|c| " |[?^∅".contains(*c)) {
        draft.warn(expression.span, format!("`{sign}` is read as an ordinary symbol, as in JFLAP"));
    }
    let [start, end] = ["start", "end"].map(|text| Name { text, span: Span::at(expression.span.start()) });
    draft.start(start)?;
    draft.accept(end)?;
    draft.machine.kind = Kind::Gnfa;
    draft.is_expression = true;
    draft.add_expression([0, 1], &native, expression.span)
}
