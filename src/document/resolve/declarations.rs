//! `kind`, `alphabet`, `states`, `start`, `accept` and `outputs`.

use std::borrow::Cow;

use super::states::{StateTable, numbering};
use super::symbols::{self, SymbolTable};
use super::{Resolver, Wanted, recover};
use crate::alphabet::{Alphabet, spelling};
use crate::automaton::{Kind, Machine, State};
use crate::document::{Code, Diagnostic, Severity, Site, Soundness, Target, edits};
use crate::limits::{Limit, Limited, MAX_STATES};
use crate::syntax::exercise::Task;
use crate::syntax::{Fix, Form, Item, Keyword, Span, Statement};
use crate::wording::{excerpt, short_list};

struct Declaration<'a> {
    statement: &'a Statement,
    key: Span,
    items: &'a [Item],
}

/// Every statement with one keyword. Repeats are errors, but their lists still count, so that nothing follows from them.
type Group<'a> = [Declaration<'a>];

/// Each item, as its list and its position there.
fn members<'a>(group: &Group<'a>) -> impl Iterator<Item = (&'a [Item], usize)> {
    group.iter().flat_map(|declaration| (0..declaration.items.len()).map(|at| (declaration.items, at)))
}

/// The machine without its alphabet and transitions, and what its names mean.
pub fn resolve<'a>(resolver: &mut Resolver<'a>) -> Limited<(Machine, StateTable, SymbolTable<'a>)> {
    let mut groups: [Vec<Declaration<'a>>; 6] = Default::default();
    for statement in resolver.statements {
        if let Form::Declaration { keyword, key, items, .. } = &statement.form
            && !keyword.is_claim()
        {
            groups[*keyword as usize].push(Declaration { statement, key: *key, items });
        }
    }
    let [kinds, alphabet, listed, start, accept, outputs] = &groups;
    let mut machine = Machine::new(kind(resolver, kinds), Alphabet::default());
    for group in &groups {
        check_repeats(resolver, group, machine.kind);
    }
    let mut symbols = SymbolTable::new(Alphabet::default(), false);
    for (items, at) in members(alphabet) {
        if recover(symbols.declare(resolver, items[at].value))? == Some(false) {
            repeated_name(resolver, items, at);
        }
    }
    machine.declares_alphabet = !alphabet.is_empty() && !resolver.is_unread(Keyword::Alphabet);
    let states = number_states(resolver, &mut machine, listed, start, [accept, outputs])?;
    machine.starts = state_list(resolver, &machine, &states, start)?;
    for state in state_list(resolver, &machine, &states, accept)? {
        machine.accepting[state] = true;
    }
    check_start(resolver, &machine, start);
    state_outputs(resolver, &mut machine, &states, outputs)?;
    let symbols = SymbolTable::new(symbols.alphabet, machine.declares_alphabet);
    Ok((machine, states, symbols))
}

fn kind(resolver: &mut Resolver<'_>, group: &Group<'_>) -> Kind {
    let Some(first) = group.first() else {
        let asks_for_nfa = |line: &Statement| matches!(line.form, Form::Exercise { task: Task::Nfa, .. });
        return if resolver.statements.iter().any(asks_for_nfa) { Kind::Nfa } else { Kind::Dfa };
    };
    let span = first.items[0].value.span;
    Kind::named(span.of(resolver.text)).unwrap_or_else(|| {
        resolver.give_up_on(Keyword::Kind);
        resolver.unresolved(span, span.of(resolver.text), Wanted::Kind);
        Kind::Dfa
    })
}

fn check_repeats(resolver: &mut Resolver<'_>, group: &Group<'_>, kind: Kind) {
    let Some((first, repeats)) = group.split_first() else { return };
    let Some(keyword) = first.statement.keyword() else { return };
    let is_single = keyword == Keyword::Kind || keyword == Keyword::Start && kind.is_deterministic();
    let (text, name) = (resolver.text, keyword.name());
    for repeat in repeats {
        if is_single {
            resolver.distrust(Soundness::Unsound);
        }
        resolver.report(Severity::Error, || {
            let mut error = already_given(keyword, repeat.key, first.key);
            let remove = edits::remove_statement(text, repeat.statement.span);
            let listed: Vec<&str> = repeat.items.iter().map(|item| item.span().of(text)).collect();
            if !is_single
                && !listed.is_empty()
                && let Some(merge) = edits::extend_list(first.statement, &listed.join(", "))
            {
                error.fixes.push(Fix::new(format!("Merge into the first `{name}:`"), [merge, remove.clone()]));
            }
            error.with_fixes([Fix::new("Remove this line", [remove])])
        });
    }
}

/// The error for a declaration that is repeated.
pub(super) fn already_given(keyword: Keyword, repeat: Span, first: Span) -> Diagnostic {
    let code = if keyword == Keyword::Start { Code::RepeatedStart } else { Code::RepeatedDeclaration };
    Diagnostic::new(code, repeat, format!("`{}:` is already given; a file has only one", keyword.name()))
        .see_also(first, "first given here")
}

fn repeated_name(resolver: &mut Resolver<'_>, items: &[Item], at: usize) {
    let (span, text) = (items[at].span(), resolver.text);
    resolver.report(Severity::Warning, || {
        Diagnostic::new(Code::RepeatedName, span, format!("`{}` is already in this list", excerpt(span.of(text))))
            .with_fixes([Fix::new("Remove the repeat", [edits::remove_item(items, at)])])
    });
}

/// The states in the order in which they are met.
#[derive(Default)]
struct Met<'a> {
    names: Vec<Cow<'a, str>>,
    table: StateTable,
}

impl<'a> Met<'a> {
    fn add(&mut self, name: Cow<'a, str>) -> Limited<State> {
        if let Some(known) = self.table.get(&name) {
            return Ok(known);
        }
        if self.names.len() == MAX_STATES {
            return Err(Limit::STATES);
        }
        self.table.insert(&name, self.names.len());
        self.names.push(name);
        Ok(self.names.len() - 1)
    }
}

fn number_states(
    resolver: &mut Resolver<'_>,
    machine: &mut Machine,
    declared: &Group<'_>,
    start: &Group<'_>,
    others: [&Group<'_>; 2],
) -> Limited<StateTable> {
    let mut met = Met::default();
    for (items, at) in members(declared) {
        let known = met.names.len();
        let state = met.add(resolver.name(items[at].value))?;
        resolver.mention(items[at].value.span, Target::State(state as u32), Site::Declaration);
        if state < known {
            repeated_name(resolver, items, at);
        }
    }
    let mut listed = met.names.len();
    if declared.is_empty() || resolver.is_unread(Keyword::States) {
        for (items, at) in members(start) {
            met.add(resolver.name(items[at].value))?;
        }
        listed = met.names.len();
        let named = others.into_iter().flat_map(members).map(|(items, at)| items[at].value);
        for lexeme in named.chain(resolver.statements.iter().filter_map(Statement::arrow).flatten()) {
            met.add(resolver.name(lexeme))?;
        }
    }
    let mut numbers = vec![0; met.names.len()];
    for old in numbering(&met.names, listed) {
        numbers[old] = machine.add_state(met.names[old].to_string(), false) as u32;
    }
    met.table.renumber(&numbers);
    Ok(met.table)
}

fn state_list(
    resolver: &mut Resolver<'_>,
    machine: &Machine,
    states: &StateTable,
    group: &Group<'_>,
) -> Limited<Vec<State>> {
    let (mut list, mut seen) = (Vec::new(), vec![false; machine.len()]);
    for (items, at) in members(group) {
        match recover(states.resolve(resolver, items[at].value, Site::List))? {
            Some(state) if !std::mem::replace(&mut seen[state], true) => list.push(state),
            // A repeat on a later line is already reported with that line.
            Some(_) if std::ptr::eq(items, group[0].items) => repeated_name(resolver, items, at),
            Some(_) => {}
            None => resolver.distrust(Soundness::Unsound),
        }
    }
    Ok(list)
}

/// A missing start is reported by `lints`, since a file that is only a regex needs none.
fn check_start(resolver: &mut Resolver<'_>, machine: &Machine, group: &Group<'_>) {
    if machine.starts.is_empty() {
        resolver.distrust(Soundness::Unsound);
    }
    let is_unchecked = resolver.is_unread(Keyword::Start) || resolver.is_unread(Keyword::Kind);
    if is_unchecked || !machine.kind.is_deterministic() || machine.starts.len() < 2 {
        return;
    }
    let [first, second, ..] = group[0].items else { return };
    let message =
        format!("a `{}` has one start state; only an `nfa` or a `gnfa` may have several", machine.kind.name());
    let error = Diagnostic::new(Code::RepeatedStart, second.span(), message)
        .see_also(first.span(), "the first start state")
        .with_fixes(edits::allow_choices(resolver.text, resolver.statements, machine.kind));
    resolver.distrust(Soundness::Unsound);
    resolver.problems.diagnostics.add(error);
}

fn state_outputs(
    resolver: &mut Resolver<'_>,
    machine: &mut Machine,
    states: &StateTable,
    group: &Group<'_>,
) -> Limited<()> {
    if let Some(first) = group.first()
        && machine.kind != Kind::Moore
        && !resolver.is_unread(Keyword::Kind)
    {
        let error = Diagnostic::new(Code::WrongKind, first.key, "only a `moore` machine has outputs on its states")
            .with_fixes([edits::change_kind(resolver.text, resolver.statements, Kind::Moore)]);
        resolver.problems.diagnostics.add(error);
        resolver.give_up_on(Keyword::Kind);
    }
    let mut given = vec![false; machine.len()];
    for (items, at) in members(group) {
        let Some(state) = recover(states.resolve(resolver, items[at].value, Site::List))? else {
            resolver.give_up_on(Keyword::Outputs);
            continue;
        };
        let output = items[at].output.and_then(|output| symbols::output(resolver, &mut machine.outputs, output));
        if !std::mem::replace(&mut given[state], true) {
            machine.state_outputs[state] = output;
        } else if machine.state_outputs[state] == output {
            repeated_name(resolver, items, at);
        } else {
            let message = "this state already has a different output";
            resolver.problems.diagnostics.add(Diagnostic::new(Code::RepeatedDeclaration, items[at].span(), message));
        }
    }
    if machine.kind == Kind::Moore && given.contains(&false) && !resolver.is_unread(Keyword::Outputs) {
        let missing = machine.states.iter().zip(given).filter(|(_, is_given)| !is_given);
        let error = missing_outputs(resolver, group, missing.map(|(name, _)| spelling::state(name)).collect());
        resolver.problems.diagnostics.add(error);
        resolver.distrust(Soundness::Unsound);
    }
    Ok(())
}

fn missing_outputs(resolver: &Resolver<'_>, group: &Group<'_>, missing: Vec<Cow<'_, str>>) -> Diagnostic {
    let (text, statements, outputs) = (resolver.text, resolver.statements, group.first().map(|first| first.statement));
    let place = outputs.or(edits::declaration(statements, Keyword::Kind));
    let added = missing.iter().map(|name| format!("{name}/ε")).collect::<Vec<_>>().join(", ");
    let edit = edits::add_to_list(text, statements, Keyword::Outputs, &added);
    let message = format!(
        "every state of a Moore machine needs an output, as in `outputs: p/0`; none is given for {}",
        short_list(&missing)
    );
    Diagnostic::new(Code::MissingOutput, place.map_or(Span::default(), |statement| statement.span), message)
        .with_fixes([Fix::new("Add the missing outputs", [edit])])
}
