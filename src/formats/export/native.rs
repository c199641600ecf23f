//! A machine as `.dfa` text that reads back as the same machine.

use kurbo::Point;

use super::{Notation, arrows};
use crate::alphabet::spelling;
use crate::automaton::{Kind, Machine, State};
use crate::limits::{Limit, Limited, MAX_FILE_BYTES};
use crate::picture::Layout;
use crate::regex::print::Syntax;
use crate::signs::{self, Blanks};
use crate::syntax::Splitter;
use crate::syntax::format::{CONTINUATION, WIDTH, point, wrap};
use crate::syntax::{Edit, Keyword, Token, apply, line_start};

/// What a statement is about, so that a comment can follow it into a rewritten file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Topic {
    Declaration(Keyword),
    Arrow(State, State),
}

pub(super) const NOTATION: Notation = Notation {
    syntax: Syntax::Textbook,
    epsilon: "ε",
    separator: ", ",
    symbols: |names| spelling::symbol_list(names.iter().copied()),
    class: spelling::Class::spell,
    output,
};

pub fn output(name: &str) -> String {
    if signs::is_epsilon_word(name) { spelling::quoted(name) } else { spelling::symbol(name).into_owned() }
}

pub fn comments(remarks: &[String]) -> impl Iterator<Item = String> {
    let lines = remarks.iter().flat_map(|text| text.split(['\n', '\r'])).filter(|line| !line.trim_blanks().is_empty());
    lines.map(|line| format!("# {}", line.trim_end()))
}

pub fn write(machine: &Machine, remarks: &[String]) -> Limited<String> {
    let mut out: String = comments(remarks).map(|line| line + "\n").collect();
    let mut in_header = true;
    for (topic, statement) in statements(machine)? {
        if matches!(topic, Topic::Arrow(..)) && std::mem::take(&mut in_header) {
            out.push('\n');
        }
        out.extend([&statement, "\n"]);
    }
    Ok(out)
}

pub fn declaration(keyword: Keyword, items: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.as_ref().to_owned()).collect();
    wrap(keyword.name(), &items.join(", "), false)
}

/// A state's name and its place.
pub fn placed(name: &str, place: Point) -> String {
    format!("{} {}", spelling::state(name), point(place.x, place.y))
}

/// The statement, broken only between places. An empty layout has none.
pub fn layout(layout: &Layout) -> Option<String> {
    let mut places = layout.places.iter().map(|(name, place)| placed(name, *place));
    let mut out = format!("{}: {}", Keyword::Layout.name(), places.next()?);
    for next in places {
        add_to_list(&mut out, &next);
    }
    Some(out)
}

/// Adds an item to the list that ends a text: on its last line if it fits, and otherwise on the next.
pub fn add_to_list(text: &mut String, item: &str) {
    let last_line = &text[line_start(text, text.len())..];
    let fits = format!("{last_line}, {item}, \\").chars().count() <= WIDTH;
    text.extend([",", if fits { " " } else { CONTINUATION }, item]);
}

pub(super) fn needs_alphabet(machine: &Machine) -> bool {
    machine.declares_alphabet || machine.alphabet.has_long_names() || machine.alphabet.is_unicode()
}

/// The label of an arrow, as it reads back.
pub(super) fn label(machine: &Machine, arrow: &super::Arrow) -> Limited<String> {
    let label = NOTATION.label(machine, arrow)?;
    Ok(if machine.kind == Kind::Gnfa && !machine.alphabet.has_long_names() {
        without_epsilon_words(&label)
    } else {
        label
    })
}

/// The declarations, and then the transitions.
pub fn statements(machine: &Machine) -> Limited<Vec<(Topic, String)>> {
    let name = |state: State| spelling::state(&machine.states[state]).into_owned();
    let names = |states: &[State]| states.iter().map(|&state| name(state)).collect::<Vec<_>>();
    let with_output = |state| format!("{}/{}", name(state), NOTATION.emitted(machine, machine.state_outputs[state]));
    let all: Vec<State> = (0..machine.len()).collect();
    let declarations = [
        (Keyword::Kind, machine.kind != Kind::Dfa, vec![machine.kind.name().to_owned()]),
        (Keyword::Alphabet, needs_alphabet(machine), machine.alphabet.list(&machine.alphabet.all())),
        (Keyword::States, !all.is_empty(), names(&all)),
        (Keyword::Start, !machine.starts.is_empty(), names(&machine.starts)),
        (Keyword::Accept, machine.has_language(), names(&machine.accepting_states())),
        (
            Keyword::Outputs,
            machine.kind == Kind::Moore,
            all.iter().copied().filter(|_| machine.kind == Kind::Moore).map(with_output).collect(),
        ),
    ];
    let wanted = declarations.into_iter().filter(|entry| entry.1);
    let mut statements: Vec<_> =
        wanted.map(|(keyword, _, items)| (Topic::Declaration(keyword), declaration(keyword, items))).collect();
    let mut bytes: usize = statements.iter().map(|statement| statement.1.len()).sum();
    for arrow in arrows(machine) {
        let label = label(machine, &arrow)?;
        let statement = wrap(&format!("{} -> {}", name(arrow.from), name(arrow.to)), &label, false);
        bytes += statement.len() + 1;
        statements.push((Topic::Arrow(arrow.from, arrow.to), statement));
        if bytes > MAX_FILE_BYTES {
            break;
        }
    }
    if bytes > MAX_FILE_BYTES { Err(Limit::FILE_SIZE) } else { Ok(statements) }
}

/// The three symbols e, p and s side by side would be read as ε.
fn without_epsilon_words(label: &str) -> String {
    let mut reader = Splitter::after_colon(label);
    let lexemes = reader.next_statement().map_or(&[][..], |line| &line.lexemes);
    let words =
        lexemes.iter().filter(|lexeme| lexeme.token == Token::Word && signs::is_epsilon_word(lexeme.span.of(label)));
    apply(label, &words.map(|word| Edit::insert(word.span.start() + 1, " ")).collect::<Vec<_>>())
}
