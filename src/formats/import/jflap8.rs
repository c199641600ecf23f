//! JFLAP 8, whose schema nests one `structure` for each part of the formal definition.

use roxmltree::Node;
use rustc_hash::FxHashMap;

use super::draft::{Draft, Name, Sequence};
use super::jflap_labels::{self, Arrow};
use super::xml::{self, Ids, child, field};
use super::{Format, Labels, Read};
use crate::automaton::Kind;

pub const FORMAT: Format = Format { name: "JFLAP 8", recognises, read };

fn recognises(text: &str) -> bool {
    xml::after_root(text)
        .and_then(|rest| rest.split_once('>'))
        .is_some_and(|(attributes, _)| attributes.contains("type"))
}

fn read(draft: &mut Draft<'_>) -> Read<()> {
    let document = xml::parse(draft.text)?;
    let mut machine = document.root_element();
    while let Some("editor_panel" | "transition_graph") = machine.attribute("type")
        && let Some(inner) = child(machine, "structure")
    {
        machine = inner;
    }
    draft.machine.kind = match machine.attribute("type").unwrap_or("") {
        "fsa" => Kind::Dfa,
        "moore_machine" => Kind::Moore,
        "mealy_machine" => Kind::Mealy,
        text => return Err(xml::refuse(Name { text, span: crate::syntax::Span::at(machine.range().start) })),
    };
    xml::account_for(draft, &document, is_known);
    let part = |name| {
        let part = machine.descendants().find(|node| node.attribute("type") == Some(name));
        part.into_iter().flat_map(|part| part.children()).filter(Node::is_element)
    };

    // JFLAP puts each character of a label such as `0-9` into the alphabet, which is not what was meant.
    let labels = draft.options.labels;
    for node in part("input_alph").filter(|_| labels == Labels::Jflap) {
        draft.declare_symbol(Name { text: node.text().unwrap_or(""), span: xml::span(node) })?;
    }
    let states: Vec<_> = part("state_set").map(|node| (field(node, "id").text, field(node, "name"))).collect();
    let ids = Ids::declare(draft, &states)?;
    for node in part("start_state") {
        let start = ids.state(draft, field(node, "id"))?;
        draft.machine.starts.push(start);
    }
    for node in part("final_states") {
        let state = ids.state(draft, field(node, "id"))?;
        draft.machine.accepting[state] = true;
    }
    let points = document.descendants().filter(|node| node.has_tag_name("state_point"));
    xml::place_states(draft, points.filter_map(|node| ids.find(field(node, "state").text).zip(child(node, "point"))));
    let state_in = |draft: &mut Draft<'_>, node, tag| ids.state(draft, field(child(node, tag).unwrap_or(node), "id"));
    let mut outputs = FxHashMap::default();
    for node in part("output_set").filter(|node| node.has_tag_name("output_func")) {
        let (state, output) = (state_in(draft, node, "state")?, draft.output(field(node, "output").text));
        match draft.machine.kind {
            Kind::Moore => draft.machine.state_outputs[state] = output,
            _ => outputs.extend(output.map(|output| ((state, field(node, "input").text), output))),
        }
    }
    let mut arrows = Vec::new();
    for node in part("transition_set") {
        let (ends, input) = ([state_in(draft, node, "from")?, state_in(draft, node, "to")?], field(node, "input"));
        let output = outputs.get(&(ends[0], input.text)).copied();
        arrows.push(Arrow { ends, label: input, output, span: xml::span(node) });
    }
    jflap_labels::add_all(draft, &arrows, literal)
}

/// Most of the file is the editor's layout. Among the parts of the machine, nothing may be passed over.
fn is_known(node: Node<'_, '_>) -> bool {
    let is_transition =
        |parent: Node<'_, '_>| parent.parent().and_then(|set| set.attribute("type")) == Some("transition_set");
    !node.parent().is_some_and(is_transition)
        || matches!(node.tag_name().name(), "from" | "to" | "input") && !xml::is_repeated(node)
}

fn literal(draft: &mut Draft<'_>, label: Name<'_>) -> Read<(Sequence, Option<String>)> {
    let is_empty_word = matches!(label.text, "λ" | "ε") && draft.machine.alphabet.find(label.text).is_none();
    let symbols = if is_empty_word { Vec::new() } else { draft.machine.alphabet.split(label.text) };
    let reads = symbols.into_iter().map(|text| draft.symbol(Name { text, ..label })).collect::<Read<Sequence>>()?;
    let reading = (reads.len() > 1).then(|| jflap_labels::in_a_row(reads.len()));
    Ok((reads, reading))
}
