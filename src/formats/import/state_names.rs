//! The states that a cell or an equation names. After the subset construction, states are themselves called `{p,q}`.

use rustc_hash::FxHashMap;

use super::label;
use super::marks::Marks;
use super::table::cells::{is_gap, marked_name, pieces};
use crate::alphabet::spelling;
use crate::signs::{Blanks, is_blank};

/// The known names, as they were first written.
#[derive(Default)]
pub struct StateNames {
    exact: FxHashMap<String, String>,
    compound: FxHashMap<String, String>,
}

pub struct Target<'a, 'n> {
    pub written: &'a str,
    pub name: &'n str,
    pub marks: Marks,
}

pub fn is_no_target(cell: &str) -> bool {
    matches!(cell, "" | "-" | "--" | "---" | "–" | "—" | "N/A" | "n/a" | "undefined" | "none")
        || label::names_empty_set(cell)
}

/// One spelling for a set or a pair, whatever its blanks and the order of a set's members.
fn canonical(name: &str) -> Option<String> {
    let compact = name.starts_with(['{', '[', '(']).then(|| name.replace(is_blank, ""))?;
    let Some(inside) = compact.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')) else { return Some(compact) };
    let mut members: Vec<&str> = pieces(inside, |c| c == ',').collect();
    members.sort_unstable();
    Some(format!("{{{}}}", members.join(",")))
}

impl StateNames {
    pub fn add(&mut self, name: &str) {
        if self.find(name).is_none() {
            self.compound.extend(canonical(name).map(|key| (key, name.to_owned())));
            self.add_exact(name);
        }
    }

    /// Adds a name even if another is only a different spelling of it.
    pub fn add_exact(&mut self, name: &str) {
        self.exact.insert(name.to_owned(), name.to_owned());
    }

    pub fn find(&self, written: &str) -> Option<&str> {
        let found = self.exact.get(written).or_else(|| self.exact.get(&*spelling::composed(written)));
        found.or_else(|| self.compound.get(&canonical(written)?)).map(String::as_str)
    }

    fn target<'a>(&self, written: &'a str) -> Option<Target<'a, '_>> {
        if let Some(name) = self.find(written) {
            return Some(Target { written, name, marks: Marks::default() });
        }
        let (marks, written, _) = marked_name(written);
        Some(Target { written, name: self.find(written)?, marks })
    }

    /// The states in a cell, if all of them are known.
    pub fn targets<'a>(&self, cell: &'a str) -> Option<Vec<Target<'a, '_>>> {
        self.targets_or_stranger(cell).ok()
    }

    pub fn targets_or_stranger<'a>(&self, cell: &'a str) -> Result<Vec<Target<'a, '_>>, &'a str> {
        if let Some(only) = self.target(cell) {
            return Ok(vec![only]);
        }
        let list = cell.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(cell).trim_blanks();
        if is_no_target(list) && self.find(list).is_none() {
            return Ok(Vec::new());
        }
        let mut targets = Vec::new();
        for member in pieces(list, |c| c == ',').map(str::trim_blanks).filter(|member| !member.is_empty()) {
            match self.target(member) {
                Some(target) => targets.push(target),
                None => {
                    for name in pieces(member, is_gap).filter(|name| !name.is_empty()) {
                        targets.push(self.target(name).ok_or(name)?);
                    }
                }
            }
        }
        Ok(targets)
    }
}
