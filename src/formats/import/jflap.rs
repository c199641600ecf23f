//! JFLAP 4 to 7. Labels keep JFLAP's meaning, so that both tools agree, with a warning where that may surprise.

use roxmltree::Node;

use super::draft::{Draft, Name, Sequence};
use super::xml::{self, Ids, child, field};
use super::{Format, Read};
use crate::alphabet::spelling;
use crate::automaton::Kind;
use crate::syntax::Span;
use crate::wording::excerpt;

pub const FORMAT: Format = Format { name: "JFLAP", recognises: |text| xml::after_root(text).is_some(), read };

fn read(draft: &mut Draft<'_>) -> Read<()> {
    let document = xml::parse(draft.text)?;
    let root = document.root_element();
    let kind = field(root, "type");
    draft.machine.kind = match kind.text.trim() {
        "fa" => Kind::Dfa,
        "moore" => Kind::Moore,
        "mealy" => Kind::Mealy,
        text => return Err(xml::refuse(Name { text, ..kind })),
    };
    draft.remarks = xml::remarks(&document);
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
    for node in elements("transition") {
        let ends = [ids.state(draft, field(node, "from"))?, ids.state(draft, field(node, "to"))?];
        let reads = label(draft, field(node, "read"))?;
        let output = (draft.machine.kind == Kind::Mealy).then(|| draft.output(field(node, "transout").text)).flatten();
        draft.add(ends, reads, output, xml::span(node))?;
    }
    Ok(())
}

fn name<'a>(state: Node<'a, '_>) -> Name<'a> {
    let attribute = state.attribute_node("name").or(state.attribute_node("id"));
    let span =
        attribute.map_or(xml::span(state), |attribute| Span::new(attribute.range().start, attribute.range().end));
    Name { text: state.attribute("name").unwrap_or(""), span }
}

fn label(draft: &mut Draft<'_>, label: Name<'_>) -> Read<Sequence> {
    let shown = excerpt(label.text);
    // Wherever a finite automaton's label has `[`, JFLAP takes the next character and the third as one range.
    let bracketed: Vec<char> = label.text.chars().skip_while(|&c| c != '[').take(4).collect();
    if let [_, low, _, high] = bracketed[..]
        && !draft.machine.kind.has_outputs()
    {
        if label.text != format!("[{low}-{high}]") || low > high {
            let range = excerpt(&format!("[{low}-{high}]"));
            let advice =
                "for several ranges draw one transition for each, or write the whole class after converting to .dfa";
            draft.warn(
                label.span,
                format!("JFLAP reads `{shown}` as the one range {range}, and so does this; {advice}"),
            );
        }
        return Ok([draft.range(low, high, label.span)?].into());
    }
    if let Some((reading, advice)) = surprise(label.text) {
        draft.warn(label.span, format!("JFLAP reads `{shown}` as {reading}, and so does this; {advice}"));
    }
    spelling::letters(&spelling::composed(label.text)).map(|text| draft.symbol(Name { text, ..label })).collect()
}

/// How JFLAP reads a label that was probably meant otherwise, and how to get the other reading.
fn surprise(label: &str) -> Option<(String, String)> {
    let chars: Vec<char> = label.chars().collect();
    let shown = excerpt(label);
    let advice = match chars[..] {
        [only] if spelling::EPSILON_LETTERS.contains(&only) => {
            return Some(("an ordinary symbol".to_owned(), "for an ε-move leave the label empty".to_owned()));
        }
        [] | [_] => return None,
        [low, '-', high] if low < high => format!("for a range write `[{shown}]`"),
        _ if label.contains([',', '|', '+', ' ', ';']) => {
            "for a choice draw one transition for each symbol, or join them with `+` after converting to .dfa"
                .to_owned()
        }
        [_, _] if chars.iter().all(|c| c.is_alphanumeric()) => return None,
        _ if chars.iter().all(char::is_ascii_digit) => return None,
        _ => "for one symbol with this name, convert to .dfa and list it in `alphabet:`".to_owned(),
    };
    Some((format!("{} characters in a row", chars.len()), advice))
}
