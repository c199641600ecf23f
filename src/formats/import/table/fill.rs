//! From a table to a machine.

use rustc_hash::FxHashSet;

use super::cells::{Row, filled_cells, is_gap};
use super::columns::{self, Role};
use super::moves::says;
use super::{Table, is_rule, is_setting, is_title};
use crate::alphabet::spelling::is_name_char;
use crate::alphabet::{Alphabet, SymbolSet};
use crate::automaton::State;
use crate::formats::import::draft::{Draft, Name};
use crate::formats::import::label::{self, Item};
use crate::formats::import::marks::Marks;
use crate::formats::import::{ImportError, Read, WarningKind, broken, lines};
use crate::syntax::literal::Class;
use crate::wording::{count, excerpt};

impl<'a> Table<'a> {
    /// The table must be a part of the draft's text. The draft may have its states and its alphabet already.
    pub fn fill(&self, draft: &mut Draft<'a>) -> Read<()> {
        draft.how_to_start = "mark the start row with `->`";
        draft.how_to_accept = Some("an accepting row is marked with `*`");
        self.account_for_frame(draft);
        let listed = draft.declared_alphabet().cloned().unwrap_or_default();
        let symbols = self.symbols(draft, &listed)?;
        let are_listed = draft.machine.len() > 0;
        let lists_moves = self.roles.contains(&Role::Input);
        let (mut filled, mut marked_targets, mut seen) = (Vec::new(), Vec::new(), FxHashSet::default());
        for row in &self.rows {
            if row.state.is_empty() {
                return Err(broken(draft.span(row.line), "expected the name of a state"));
            }
            let name = Name { text: self.names.find(row.state).unwrap_or(row.state), span: draft.span(row.state) };
            let is_known = are_listed || lists_moves && draft.has_state(name.text);
            let state = if is_known { draft.state(name)? } else { draft.declare_state(name)? };
            if !seen.insert(state) && are_listed && !lists_moves {
                draft.warn_of(
                    WarningKind::RepeatedName,
                    row.state,
                    format!("`{}` already has a row", excerpt(row.state)),
                );
            }
            filled.push(state);
        }
        for (row, state) in self.rows.iter().zip(filled) {
            let cells = row.cells(self.header.line, self.roles.len()).ok_or_else(|| self.misfit(draft, row))?;
            draft.understood(row.head);
            if let Some(aside) = row.aside {
                draft.warn(
                    aside,
                    format!("`{}` is not a mark of a start or an accepting state, so it is not read", excerpt(aside)),
                );
                draft.remark(aside, format!("{} {aside}", row.state));
            }
            row.comment.into_iter().for_each(|comment| draft.comment(comment));
            let (mut marks, mut input) = (row.marks, Vec::new());
            if let Some((_, &cell)) = self.roles.iter().zip(&cells).find(|(role, _)| **role == Role::Input) {
                let items = label::items(cell, &listed);
                input = items.iter().map(|item| draft.symbols_of(item, draft.span(cell))).collect::<Read<_>>()?;
            }
            for ((role, symbols), cell) in self.roles.iter().zip(&symbols).zip(cells) {
                match role {
                    Role::Symbols { .. } => marked_targets.extend(self.add_moves(draft, state, symbols, cell)?),
                    Role::Input => {}
                    Role::Targets { .. } => marked_targets.extend(self.add_moves(draft, state, &input, cell)?),
                    Role::Notes => draft.remark(cell, format!("{}: {cell}", excerpt(row.state))),
                    _ => marks = marks.with(said_in(draft, role, cell)),
                }
            }
            draft.machine.accepting[state] |= marks.accepts;
            draft.machine.starts.extend(marks.starts.then_some(state));
        }
        for (state, marks, cell) in marked_targets {
            draft.spend_on(draft.machine.starts.len())?;
            if marks.accepts && !draft.machine.accepting[state]
                || marks.starts && !draft.machine.starts.contains(&state)
            {
                draft.warn(cell, "this target has a mark that its own row lacks; only the rows' marks are read");
            }
        }
        Ok(())
    }

    /// The comments, the rules, the titles and the corner.
    fn account_for_frame(&self, draft: &mut Draft<'a>) {
        for line in lines(self.text) {
            if line.starts_with('#') {
                draft.comment(line);
            } else if is_rule(line) || is_setting(line) {
                draft.decoration(line);
            }
        }
        for &title in &self.titles {
            draft.remark(title, title.trim_matches(|c| is_gap(c) || c == '"'));
        }
        // Where the alphabet is listed, a header has its symbols.
        let listed = draft.declared_alphabet();
        let may_be_header = |line: &str| {
            listed.is_none_or(|listed| filled_cells(line).last().is_some_and(|cell| listed.find(cell).is_some()))
        };
        if let Some(&title) =
            self.titles.last().filter(|title| may_be_header(title) && !is_title(self.text, title, self.header.line))
        {
            draft.warn(title, "this line is taken for a title");
        }
        self.header.corner.iter().for_each(|&cell| draft.decoration(cell));
        if let Some(&to) = self.header.corner.iter().find(|cell| says(cell, &["to"]))
            && self.header.headings.iter().all(|heading| self.names.find(heading).is_some())
        {
            draft.warn(to, "the columns are read as symbols and the cells as targets, and not the other way round");
        }
        if let Some(corner) = self.header.doubtful_corner() {
            let message = format!(
                "`{}` is taken for the corner and not for a symbol, since the rows have no cell for it",
                excerpt(corner)
            );
            draft.warn(corner, message);
        }
    }

    /// Each column's symbols, with `None` for ε. A heading may be a list or a range.
    fn symbols(&self, draft: &mut Draft<'a>, listed: &Alphabet) -> Read<Vec<Vec<Option<SymbolSet>>>> {
        let (mut columns, mut taken) = (Vec::new(), FxHashSet::default());
        for (at, (&heading, role)) in self.header.headings.iter().zip(&self.roles).enumerate() {
            let ((written, is_guess), span) = (self.header.symbols_in(heading), draft.span(heading));
            let reading = match role {
                Role::Symbols { .. } if is_guess => Some(format!("is taken to be for `{}`", excerpt(written))),
                Role::Symbols { is_doubtful: true } => {
                    Some("is read as a symbol, though it may only describe the states".to_owned())
                }
                Role::Flags { is_guess: true, .. } => Some("is taken to say which states accept".to_owned()),
                Role::Targets { is_guess: true } => {
                    Some("is taken for the next state, and the other for the symbol".to_owned())
                }
                Role::Notes => Some("names no states, so it is not read".to_owned()),
                _ => None,
            };
            draft.understood(heading);
            reading
                .into_iter()
                .for_each(|reading| draft.warn(span, format!("the column `{}` {reading}", excerpt(heading))));
            let mut symbols = Vec::new();
            for item in label::items(written, listed).iter().filter(|_| matches!(role, Role::Symbols { .. })) {
                if matches!(item, Item::Any | Item::Class(Class { is_negated: true, .. })) {
                    return Err(broken(span, "list this column's symbols, as in `a, b` or `0-9`"));
                }
                symbols.push(draft.symbols_of(item, span)?);
            }
            let all = SymbolSet::union_of(symbols.iter().flatten());
            if !all.iter().all(|symbol| taken.insert(symbol)) {
                return Err(broken(span, format!("column {} repeats the symbol of an earlier one", at + 1)));
            }
            let has_epsilon = symbols.contains(&None);
            columns
                .push(has_epsilon.then_some(None).into_iter().chain((!all.is_empty()).then_some(Some(all))).collect());
        }
        draft.machine.declares_alphabet |= !self.roles.contains(&Role::Input);
        Ok(columns)
    }

    /// Gives the targets that have marks of their own.
    fn add_moves(
        &self,
        draft: &mut Draft<'a>,
        from: State,
        symbols: &[Option<SymbolSet>],
        cell: &'a str,
    ) -> Read<Vec<(State, Marks, &'a str)>> {
        let targets = self.names.targets_or_stranger(cell).map_err(|stranger| self.unknown_state(draft, stranger))?;
        let (span, mut marked) = (draft.span(cell), Vec::new());
        draft.understood(span);
        for target in targets {
            let to = draft.state(Name { text: target.name, span: draft.span(target.written) })?;
            symbols.iter().try_for_each(|reads| draft.add([from, to], reads.iter().cloned().collect(), None, span))?;
            marked.extend(target.marks.any().then_some((to, target.marks, cell)));
        }
        Ok(marked)
    }

    fn unknown_state(&self, draft: &Draft<'a>, name: &str) -> ImportError {
        let has_name = |row: &&Row<'_>| row.state.split(|c| !is_name_char(c)).any(|word| word == name);
        let advice = match self.rows.iter().find(has_name) {
            Some(row) => {
                format!("; in `{}` there may be a mark that is not known, so use `->` and `*`", excerpt(row.state))
            }
            None if name.split_once('/').is_some_and(|(state, _)| self.names.find(state).is_some()) => {
                "; outputs are not read from a table".to_owned()
            }
            None => String::new(),
        };
        broken(draft.span(name), format!("`{}` is not one of the listed states{advice}", excerpt(name)))
    }

    fn misfit(&self, draft: &Draft<'a>, row: &Row<'a>) -> ImportError {
        let (wanted, found) = (self.roles.len(), filled_cells(row.rest).len());
        let found = if found == wanted { "a list in one cell".to_owned() } else { found.to_string() };
        let message =
            format!("expected {}, one for each symbol, found {found}; `-` means no target", count(wanted, "cell"));
        broken(draft.span(row.line), message)
    }
}

/// The marks that a cell gives its row. One that is not understood is left to be reported.
fn said_in(draft: &mut Draft<'_>, role: &Role, cell: &str) -> Marks {
    let marks = match *role {
        Role::Flags { marks, letter_is_yes, .. } => {
            columns::flag(cell, letter_is_yes).map(|is_yes| if is_yes { marks } else { Marks::default() })
        }
        _ => columns::marks(cell),
    };
    marks.inspect(|_| draft.understood(cell)).unwrap_or_default()
}
