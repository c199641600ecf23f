//! The equations that Arden's lemma is applied to, with one variable for each state.
//!
//! In `X = aY + ε` a variable is the words that leave its state: the first one starts, and ε marks acceptance.
//! In `Y = Xa + ε` it is the words that arrive: ε marks the start, and an `accept:` line names the accepting states.
//! A variable's first equation is the machine's, and any later one is a claim.

use rustc_hash::FxHashSet;

use super::draft::{Draft, Name};
use super::markup::{Dialect, plain};
use super::table::cells::pieces;
use super::{Format, Read, broken, label, lines, prose};
use crate::alphabet::spelling::{self, is_name_char};
use crate::automaton::{Names, State};
use crate::limits::{MAX_CANDIDATES, MAX_VARIABLE_BYTES};
use crate::signs::{self, Blanks, Certainty, Sign, is_blank};
use crate::steps::arden::Convention;
use crate::syntax::Keyword;
use crate::syntax::working_head::LANGUAGE;
use crate::wording::{closest, excerpt};

/// How many variables and equations are looked at, where only some need be.
const SAMPLED: usize = 50;

pub const FORMAT: Format = Format { name: "equations", recognises, read };

/// A line without its comment and its closing punctuation, and that comment.
fn statements(text: &str) -> impl Iterator<Item = (&str, &str)> {
    lines(text).map(|line| {
        let is_comment = |&(at, _): &(usize, &str)| at == 0 || line[..at].ends_with(is_blank) && !line.contains('"');
        let (statement, comment) =
            line.split_at(line.match_indices('#').find(is_comment).map_or(line.len(), |(at, _)| at));
        (statement.trim_end_matches(|c| is_blank(c) || ",;.".contains(c)), comment)
    })
}

/// The variable, and all that follows its `=`.
fn equation(line: &str) -> Option<(&str, &str)> {
    let (variable, sides) =
        line.split_once('=').map(|(variable, sides)| (variable.trim_blanks(), sides.trim_blanks()))?;
    let is_variable = variable.starts_with(char::is_alphabetic) && variable.chars().all(is_name_char);
    let is_free = variable == "R" || Keyword::named(variable).is_none_or(Keyword::is_step);
    (is_variable && is_free).then_some((variable, sides))
}

/// The lines of a text of equations, by what they are for.
#[derive(Default)]
struct Sorted<'a> {
    /// Each variable, and the first side of its first equation.
    equations: Vec<(&'a str, &'a str)>,
    /// A first equation that goes on with `=` is here too, as the head of its chain.
    claims: Vec<&'a str>,
}

/// Whether `L` stands in a term or a declaration, as it would if it were a variable and not the language.
fn uses_l(lines: &[&str]) -> bool {
    let variables = lines.iter().filter_map(|line| Some(equation(line)?.0));
    let longer =
        FxHashSet::from_iter(variables.filter(|name| name.contains(LANGUAGE) && *name != LANGUAGE).take(SAMPLED));
    let without_longer = |text: &str| longer.iter().fold(text.to_owned(), |text, name| text.replace(name, ""));
    let mut uses = lines.iter().map(|line| equation(line).map_or(*line, |(_, sides)| sides));
    uses.any(|text| text.contains(LANGUAGE) && without_longer(text).contains(LANGUAGE))
}

/// `None` if a line is none of an equation, a declaration and a comment.
fn sort(text: &str) -> Option<Sorted<'_>> {
    let lines = Vec::from_iter(statements(text).map(|(line, _)| line).filter(|line| !line.is_empty()));
    let is_l_language = !uses_l(&lines);
    let (mut sorted, mut known) = (Sorted::default(), FxHashSet::default());
    for (at, &line) in lines.iter().enumerate().filter(|(_, line)| declaration(line).is_none()) {
        let Some((variable, sides)) = equation(line) else {
            sorted.claims.push(Some(line).filter(|line| at > 0 && line.starts_with('='))?);
            continue;
        };
        if variable == LANGUAGE && is_l_language && !known.is_empty() || !known.insert(variable) {
            sorted.claims.push(line);
            continue;
        }
        let sum = sides.split('=').next().map(str::trim_blanks).filter(|sum| !sum.is_empty() && !sum.contains('"'))?;
        sorted.equations.push((variable, sum));
        if sum.len() < sides.len() || lines.get(at + 1).is_some_and(|next| next.starts_with('=')) {
            sorted.claims.push(line);
        }
    }
    Some(sorted)
}

fn declaration(line: &str) -> Option<(Keyword, impl Iterator<Item = &str>)> {
    let (key, names) = line.split_once([':', '='])?;
    let keyword =
        Keyword::named(key.trim_blanks()).filter(|keyword| matches!(keyword, Keyword::Accept | Keyword::Start))?;
    Some((keyword, names.split(|c| is_blank(c) || ",{}".contains(c)).filter(|name| !name.is_empty())))
}

/// Whether it is five or more parts in round brackets.
fn is_tuple(text: &str) -> bool {
    let inside = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    inside.is_some_and(|inside| pieces(inside, |c| c == ',').nth(4).is_some())
}

fn recognises(text: &str) -> bool {
    if !text.contains('=') {
        return false;
    }
    let text = plain(prose::split_at_claims(text).0, Dialect::default()).text;
    let Some(Sorted { equations, claims }) = sort(&text) else { return false };
    // A formal definition has sets and a tuple on the right.
    let is_sum = |sum: &str| !sum.starts_with('{') && !is_tuple(sum);
    let sums = || equations.iter().copied().chain(claims.iter().filter_map(|line| equation(line))).take(SAMPLED);
    equations.iter().take(SAMPLED).any(|&(variable, _)| sums().any(|(_, sum)| sum.contains(variable) && is_sum(sum)))
}

fn is_sign(c: char, sign: Sign) -> bool {
    signs::sign_of(c, Certainty::Certain) == Some(sign)
}

fn terms(sum: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0;
    let pieces = sum.split(move |c| {
        depth += i32::from(matches!(c, '(' | '{' | '[')) - i32::from(matches!(c, ')' | '}' | ']'));
        depth == 0 && is_sign(c, Sign::Union)
    });
    pieces.map(str::trim_blanks)
}

/// A term's word, and its variable if it has one. Of two names that fit, the longer is taken.
fn divide<'a>(draft: &Draft<'_>, term: &'a str, convention: Convention) -> (&'a str, Option<&'a str>) {
    let cut = |len: usize| match convention {
        Convention::From => term.split_at_checked(term.len() - len),
        Convention::To => term.split_at_checked(len).map(|(variable, word)| (word, variable)),
    };
    let found = (1..=term.len().min(MAX_VARIABLE_BYTES)).rev().filter_map(cut).find(|pair| draft.has_state(pair.1));
    let is_joint = |c| is_blank(c) || c == '.' || is_sign(c, Sign::Concatenation);
    found.map_or((term, None), |(word, variable)| (word.trim_matches(is_joint), Some(variable)))
}

/// Something in a word that looks like a variable: a capital if they have capitals, or the start of a name such as `q1`.
fn stray_variable<'a>(word: &'a str, first: &str) -> Option<&'a str> {
    let initial = first.chars().next()?;
    let is_numbered = first.ends_with(char::is_numeric);
    let (at, c) = word.char_indices().find(|&(at, c)| match initial.is_uppercase() {
        true => c.is_uppercase() && !signs::is_sign_letter(c) && label::sign(word).is_none(),
        false => {
            c == initial
                && (!is_numbered || word[at + c.len_utf8()..].starts_with(|c: char| c.is_numeric() || c == '_'))
                && (is_numbered || word[at..].starts_with(first))
        }
    })?;
    let rest = &word[at + c.len_utf8()..];
    let suffix =
        if is_numbered { rest.len() - rest.trim_start_matches(|c: char| c.is_numeric() || c == '_').len() } else { 0 };
    Some(&word[at..at + c.len_utf8() + suffix])
}

fn read(draft: &mut Draft<'_>) -> Read<()> {
    let (equations, claims) = prose::split_at_claims(draft.text);
    draft.claims(claims);
    draft.read_view(equations, &plain(equations, Dialect::default()), read_plain)
}

fn read_plain(draft: &mut Draft<'_>) -> Read<()> {
    let Sorted { equations, claims } = sort(draft.text).ok_or_else(|| broken(draft.end(), "expected an equation"))?;
    for (line, comment) in statements(draft.text) {
        draft.understood(line);
        if !comment.is_empty() {
            draft.comment(comment);
        }
    }
    claims.into_iter().for_each(|line| draft.claims(line));
    for &(variable, _) in &equations {
        draft.declare_state(draft.name(variable))?;
    }
    let mut has_accept_line = false;
    for (keyword, mut names) in statements(draft.text).filter_map(|(line, _)| declaration(line)) {
        has_accept_line |= keyword == Keyword::Accept;
        names.try_for_each(|name| {
            if keyword == Keyword::Accept { draft.accept(draft.name(name)) } else { draft.start(draft.name(name)) }
        })?;
    }
    let all = || equations.iter().enumerate().flat_map(|(state, (_, sum))| terms(sum).map(move |term| (state, term)));
    let fit = |convention| all().filter(|(_, term)| divide(draft, term, convention).1.is_some()).count();
    let convention = match fit(Convention::From).cmp(&fit(Convention::To)) {
        std::cmp::Ordering::Less => Convention::To,
        std::cmp::Ordering::Equal if has_accept_line => Convention::To,
        _ => Convention::From,
    };
    if convention == Convention::From && draft.machine.starts.is_empty() && !equations.is_empty() {
        draft.machine.starts.push(0);
    }
    draft.convention = Some(convention);
    draft.how_to_start = "add `+ ε` to its equation";
    draft.how_to_accept = Some(match convention {
        Convention::From => "the equation of an accepting state has `+ ε`",
        Convention::To => "name the accepting states in a line such as `accept: q2`",
    });
    if let Some((_, one)) = all().find(|(_, term)| *term == "1")
        && !all().any(|(_, term)| label::names_epsilon(term))
    {
        draft.warn(draft.span(one), "`1` is read as an ordinary symbol; for the empty word write ε");
    }
    let symbols: FxHashSet<char> = all()
        .map(|(_, term)| divide(draft, term, convention))
        .filter(|term| term.1.is_some())
        .flat_map(|term| term.0.chars())
        .collect();
    all().try_for_each(|(_, term)| check_term(draft, term, convention, &symbols))?;
    let mut outside = None;
    all().try_for_each(|(state, term)| add_term(draft, state, term, convention, &mut outside))
}

/// Refuses a variable that is misspelt or misplaced. `symbols` are those that stand beside a variable somewhere.
fn check_term(draft: &mut Draft<'_>, term: &str, convention: Convention, symbols: &FxHashSet<char>) -> Read<()> {
    let (word, variable) = divide(draft, term, convention);
    if label::sign(word).is_some() {
        return Ok(());
    }
    let (side, opposite, outermost) = match convention {
        Convention::From => ("last", Convention::To, word.split_blanks().last()),
        Convention::To => ("first", Convention::From, word.split_blanks().next()),
    };
    let outermost = outermost.filter(|_| variable.is_none()).unwrap_or(&word[..0]);
    draft.spend_on(if outermost.len() > 1 { draft.machine.len().min(MAX_CANDIDATES) } else { 0 })?;
    let variables =
        draft.machine.states.iter().map(String::as_str).filter(|name| name.chars().all(char::is_alphabetic));
    if outermost.len() > 1
        && outermost.len() < word.len()
        && let Some(meant) = closest(outermost, variables)
    {
        let message = format!("`{}` has no equation; did you mean `{}`?", excerpt(outermost), excerpt(meant));
        return Err(broken(draft.span(outermost), message));
    }
    let misplaced = word.split_blanks().find(|part| draft.has_state(part)).or(divide(draft, word, opposite).1);
    if let Some(stray) = stray_variable(word, &draft.machine.states[0]).or(misplaced) {
        return Err(broken(
            draft.span(stray),
            match draft.has_state(stray) {
                true => format!("a term has one variable at most, and in these equations it comes {side}"),
                false => format!("`{}` has no equation", excerpt(stray)),
            },
        ));
    }
    // With small letters for variables, nothing tells one that has no equation from a symbol.
    let letter = if convention == Convention::From { outermost.chars().next_back() } else { outermost.chars().next() };
    if let Some(letter) = letter.filter(|letter| letter.is_lowercase() && !symbols.contains(letter))
        && word.len() > letter.len_utf8()
        && draft.machine.states[0].starts_with(char::is_lowercase)
    {
        draft.warn(term, format!("`{letter}` has no equation, so it is read as a symbol"));
    }
    Ok(())
}

/// A word with no variable leads to, or comes from, one more state: `outside`.
fn add_term(
    draft: &mut Draft<'_>,
    state: State,
    term: &str,
    convention: Convention,
    outside: &mut Option<State>,
) -> Read<()> {
    let (span, (word, variable)) = (draft.span(term), divide(draft, term, convention));
    let is_epsilon = label::names_epsilon(word) || word == "{ε}";
    let mark = |draft: &mut Draft<'_>, state: State| match convention {
        Convention::From => draft.machine.accepting[state] = true,
        Convention::To => draft.machine.starts.push(state),
    };
    let other = match (variable, *outside) {
        _ if term.is_empty() => return Err(broken(span, "expected a term such as `aX` or `ε`")),
        (Some(variable), _) => draft.state(Name { text: variable, span: draft.span(variable) })?,
        (None, _) if word == "{}" || label::names_empty_set(word) => return Ok(()),
        (None, _) if is_epsilon => {
            mark(draft, state);
            return Ok(());
        }
        (None, Some(known)) => known,
        (None, None) => {
            let name = Names::avoiding(&draft.machine.states).fresh(if convention == Convention::From {
                "end"
            } else {
                "begin"
            });
            let fresh = draft.declare_state(Name { text: &name, span })?;
            mark(draft, fresh);
            *outside.insert(fresh)
        }
    };
    if variable.is_none() && spelling::is_one_letter(word) {
        draft.took_for_symbol(Name { text: word, span });
    }
    let ends = if convention == Convention::From { [state, other] } else { [other, state] };
    draft.add_expression(ends, if is_epsilon { "" } else { word }, span)
}
