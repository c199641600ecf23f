//! `kind`, `alphabet`, `states`, `start`, `accept` and `outputs`, and the numbering of the states.

use super::reader::{Reader, recover};
use super::{Code, Diagnostic, Severity, Site, Soundness, Target, edits};
use crate::alphabet::{natural_order, spelling};
use crate::automaton::Kind;
use crate::limits::{Limit, Limited, MAX_STATES};
use crate::syntax::{Edit, Fix, Form, Item, Keyword, Span, Statement};
use crate::wording::{closest, excerpt};

struct Declaration<'a> {
    line: &'a Statement,
    key: Span,
    items: &'a [Item],
}

/// Every line with one keyword. Repeats are errors, but their lists still count, so that nothing follows from them.
type Group<'a> = Vec<Declaration<'a>>;

fn members<'a, 'b>(group: &'b Group<'a>) -> impl Iterator<Item = (&'a [Item], usize)> + 'b {
    group.iter().flat_map(|declaration| (0..declaration.items.len()).map(|at| (declaration.items, at)))
}

impl<'a> Reader<'a> {
    pub fn read_declarations(&mut self) -> Limited<()> {
        let mut groups: [Group<'a>; 6] = Default::default();
        for line in self.lines {
            if let Form::Declaration { keyword, key, items, .. } = &line.form {
                groups[*keyword as usize].push(Declaration { line, key: *key, items });
            }
        }
        let [kind, alphabet, states, start, accept, outputs] = &groups;
        kind.iter().take(1).for_each(|declaration| self.read_kind(declaration.items[0].value.span));
        groups.iter().for_each(|group| self.check_repeats(group));
        for (items, at) in members(alphabet) {
            if recover(self.declare_symbols(items[at].value))? == Some(false) {
                self.repeated_name(items, at);
            }
        }
        self.machine.declares_alphabet = !alphabet.is_empty() && !self.broken.contains(&Keyword::Alphabet);
        self.number_states(states, start, [accept, outputs])?;
        self.machine.starts = self.read_states(start)?;
        for state in self.read_states(accept)? {
            self.machine.accepting[state] = true;
        }
        self.check_start(start);
        self.read_outputs(outputs)
    }

    fn read_kind(&mut self, span: Span) {
        let word = span.of(self.text);
        if let Some(kind) = Kind::named(word) {
            self.machine.kind = kind;
            return;
        }
        self.give_up_on(Keyword::Kind);
        let near = if ["nfa", "ndfa"].iter().any(|name| word.to_lowercase().ends_with(name)) {
            Some("nfa")
        } else {
            closest(word, Kind::ALL.map(Kind::name).into_iter())
        };
        let message = format!("unknown kind `{}`; expected dfa, nfa, gnfa, moore or mealy", excerpt(word));
        let fix = near.map(|near| Fix::new(format!("Change to `{near}`"), [Edit::replace(span, near)]));
        self.diagnostics.add(Diagnostic::new(Code::UnknownKind, span, message).with_fixes(fix));
    }

    fn check_repeats(&mut self, group: &Group<'a>) {
        let Some((first, repeats)) = group.split_first() else { return };
        let Some(keyword) = first.line.keyword() else { return };
        let is_single = keyword == Keyword::Kind || keyword == Keyword::Start && self.machine.kind.is_deterministic();
        for repeat in repeats {
            self.doubt(if is_single { Soundness::Unsound } else { Soundness::Whole });
            self.report(Severity::Error, |reader| {
                let (name, remove) = (keyword.name(), edits::remove_statement(reader.text, repeat.line.span));
                let listed: Vec<&str> = repeat.items.iter().map(|item| item.span().of(reader.text)).collect();
                let merge =
                    edits::extend_list(first.line, &listed.join(", ")).filter(|_| !is_single && !listed.is_empty());
                let merge =
                    merge.map(|edit| Fix::new(format!("Merge into the first `{name}:`"), [edit, remove.clone()]));
                let code = if keyword == Keyword::Start { Code::RepeatedStart } else { Code::RepeatedDeclaration };
                Diagnostic::new(code, repeat.key, format!("`{name}:` is already given; a file has only one"))
                    .see_also(first.key, "first given here")
                    .with_fixes(merge.into_iter().chain([Fix::new("Remove this line", [remove])]))
            });
        }
    }

    fn repeated_name(&mut self, items: &[Item], at: usize) {
        self.report(Severity::Warning, |reader| {
            let span = items[at].span();
            Diagnostic::new(
                Code::RepeatedName,
                span,
                format!("`{}` is already in this list", excerpt(span.of(reader.text))),
            )
            .with_fixes([Fix::new("Remove the repeat", [edits::remove_item(items, at)])])
        });
    }

    fn number_states(&mut self, declared: &Group<'a>, start: &Group<'a>, others: [&Group<'a>; 2]) -> Limited<()> {
        let mut names = Vec::new();
        let mut add = |reader: &mut Reader<'a>, lexeme| {
            let name = reader.name(lexeme);
            if let Some(known) = reader.states.get(&name) {
                return Ok((known, false));
            }
            reader.states.insert(&name, names.len());
            names.push(name);
            if names.len() > MAX_STATES { Err(Limit::STATES) } else { Ok((names.len() - 1, true)) }
        };
        let mut in_order = 0;
        for (items, at) in members(declared) {
            let (state, is_new) = add(self, items[at].value)?;
            in_order += usize::from(is_new);
            self.mention(items[at].value.span, Target::State(state as u32), Site::Declaration);
            if !is_new {
                self.repeated_name(items, at);
            }
        }
        if declared.is_empty() || self.broken.contains(&Keyword::States) {
            for (items, at) in members(start) {
                in_order += usize::from(add(self, items[at].value)?.1);
            }
            let listed = others.into_iter().flat_map(members).map(|(items, at)| items[at].value);
            listed
                .chain(self.lines.iter().filter_map(Statement::arrow).flatten())
                .try_for_each(|lexeme| add(self, lexeme).map(drop))?;
        }
        let mut numbers = vec![0; names.len()];
        for old in (0..in_order).chain(natural_order(&names[in_order..]).map(|at| in_order + at)) {
            numbers[old] = self.machine.add_state(names[old].to_string(), false) as u32;
        }
        self.states.renumber(&numbers);
        Ok(())
    }

    fn read_states(&mut self, group: &Group<'a>) -> Limited<Vec<usize>> {
        let (mut states, mut seen) = (Vec::new(), vec![false; self.machine.len()]);
        for (items, at) in members(group) {
            match recover(self.state(items[at].value, Site::List))? {
                Some(state) if !std::mem::replace(&mut seen[state], true) => states.push(state),
                // A repeat on a later line is already reported with that line.
                Some(_) if std::ptr::eq(items, group[0].items) => self.repeated_name(items, at),
                Some(_) => {}
                None => self.doubt(Soundness::Unsound),
            }
        }
        Ok(states)
    }

    fn check_start(&mut self, group: &Group<'a>) {
        if self.broken.contains(&Keyword::Start) {
            return;
        }
        // A line that could not be read may well be the start, as `start -> q0` is.
        let may_be_start = |line: &Statement| {
            line.broken().is_some()
                && (self.machine.states.is_empty()
                    || line
                        .arrow()
                        .is_some_and(|[from, _]| Keyword::named(from.span.of(self.text)) == Some(Keyword::Start)))
        };
        if group.is_empty() && self.lines.iter().any(may_be_start) {
            return self.doubt(Soundness::Unsound);
        }
        if members(group).next().is_none() {
            self.doubt(Soundness::Unsound);
            self.report(Severity::Error, |reader| {
                reader.missing_start(group.first().map(|declaration| declaration.line))
            });
        }
        let is_strict = self.machine.kind.is_deterministic() && !self.broken.contains(&Keyword::Kind);
        if let Some([first, second, ..]) = group.first().map(|declaration| declaration.items)
            && is_strict
            && self.machine.starts.len() > 1
        {
            self.doubt(Soundness::Unsound);
            let message = format!(
                "a `{}` has one start state; only an `nfa` or a `gnfa` may have several",
                self.machine.kind.name()
            );
            let fix = (self.machine.kind == Kind::Dfa).then(|| self.change_kind(Kind::Nfa));
            let error = Diagnostic::new(Code::RepeatedStart, second.span(), message)
                .see_also(first.span(), "the first start state");
            self.diagnostics.add(error.with_fixes(fix));
        }
    }

    fn missing_start(&self, empty_line: Option<&Statement>) -> Diagnostic {
        let span = empty_line.or(self.lines.first()).map_or(Span::default(), |line| line.span);
        let declared = edits::declaration(self.lines, Keyword::States).and(self.machine.states.first());
        let first_source = self.lines.iter().find_map(Statement::arrow).map(|[from, _]| self.name(from));
        let Some(name) = declared.map(String::as_str).or(first_source.as_deref()).map(spelling::state) else {
            let message =
                "there is no machine here yet; it needs `start:`, `accept:` and transitions such as `p -> q: a`";
            return Diagnostic::new(Code::MissingStart, span, message);
        };
        let edit = empty_line.and_then(|line| edits::extend_list(line, &name));
        let edit =
            edit.unwrap_or_else(|| edits::declare(self.text, self.lines, Keyword::Start, &format!("start: {name}")));
        let shown = excerpt(&name);
        Diagnostic::new(Code::MissingStart, span, format!("there is no start state; name one, as in `start: {shown}`"))
            .with_fixes([Fix::new(format!("Start at `{shown}`"), [edit])])
    }

    fn read_outputs(&mut self, group: &Group<'a>) -> Limited<()> {
        let is_checked = !self.broken.contains(&Keyword::Kind);
        if let Some(first) = group.first().filter(|_| self.machine.kind != Kind::Moore && is_checked) {
            let error = Diagnostic::new(Code::WrongKind, first.key, "only a `moore` machine has outputs on its states");
            self.diagnostics.add(error.with_fixes([self.change_kind(Kind::Moore)]));
            self.give_up_on(Keyword::Kind);
        }
        let mut given = vec![false; self.machine.len()];
        for (items, at) in members(group) {
            let Some(state) = recover(self.state(items[at].value, Site::List))? else {
                self.give_up_on(Keyword::Outputs);
                continue;
            };
            let output = items[at].output.and_then(|output| self.output(output));
            if !std::mem::replace(&mut given[state], true) {
                self.machine.state_outputs[state] = output;
            } else if self.machine.state_outputs[state] == output {
                self.repeated_name(items, at);
            } else {
                let message = "this state already has a different output";
                self.diagnostics.add(Diagnostic::new(Code::RepeatedDeclaration, items[at].span(), message));
            }
        }
        let missing: Vec<_> = (0..given.len())
            .filter(|&state| !given[state])
            .map(|state| spelling::state(&self.machine.states[state]))
            .collect();
        if self.machine.kind == Kind::Moore && !missing.is_empty() && !self.broken.contains(&Keyword::Outputs) {
            let line = group.first().map(|first| first.line);
            let span = line.or(edits::declaration(self.lines, Keyword::Kind)).map_or(Span::default(), |line| line.span);
            let added = missing.iter().map(|name| format!("{name}/ε")).collect::<Vec<_>>().join(", ");
            let edit = line.and_then(|line| edits::extend_list(line, &added));
            let edit = edit.unwrap_or_else(|| {
                edits::declare(self.text, self.lines, Keyword::Outputs, &format!("outputs: {added}"))
            });
            let message = format!(
                "every state of a Moore machine needs an output, as in `outputs: p/0`; none is given for {}",
                crate::wording::short_list(&missing)
            );
            self.diagnostics.add(
                Diagnostic::new(Code::MissingOutput, span, message)
                    .with_fixes([Fix::new("Add the missing outputs", [edit])]),
            );
            self.doubt(Soundness::Unsound);
        }
        Ok(())
    }
}
