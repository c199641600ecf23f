//! The submissions that a folder stands for. Whatever cannot be opened is listed too, so that no student is passed over.

use std::path::{Path, PathBuf};

use crate::alphabet::natural_order;

pub enum Item {
    File(PathBuf),
    /// With the reason.
    Unopened(PathBuf, String),
}

impl Item {
    pub fn path(&self) -> &Path {
        let (Item::File(path) | Item::Unopened(path, _)) = self;
        path
    }
}

pub fn is_native(path: &Path) -> bool {
    path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("dfa"))
}

/// Adds a file, or the files under a folder in natural order, without hidden ones or the model.
pub fn collect(path: &Path, model: Option<&Path>, found: &mut Vec<Item>) {
    if !path.is_dir() {
        return found.push(Item::File(path.to_owned()));
    }
    let listing = std::fs::read_dir(path).and_then(|entries| entries.collect::<Result<Vec<_>, _>>());
    let entries = match listing {
        Ok(entries) => entries,
        Err(error) => return found.push(Item::Unopened(path.to_owned(), format!("cannot read this folder: {error}"))),
    };
    let names: Vec<_> = entries.iter().map(|entry| entry.file_name().to_string_lossy().into_owned()).collect();
    let before = found.len();
    for at in natural_order(&names) {
        let (entry, name) = (entries[at].path(), names[at].as_str());
        if name.starts_with('.') || matches!(name, "__MACOSX" | "Thumbs.db" | "desktop.ini") {
            continue;
        }
        // A link could lead round in a circle, or to the model answer, and a pipe would never end.
        if !entries[at].file_type().is_ok_and(|kind| kind.is_dir() || kind.is_file()) {
            found.push(Item::Unopened(entry, "this is a link or a pipe, and only real files are opened".to_owned()));
        } else if model.is_none() || entry.canonicalize().ok().as_deref() != model {
            collect(&entry, model, found);
        }
    }
    if found.len() == before {
        found.push(Item::Unopened(path.to_owned(), "this folder has no files".to_owned()));
    }
}
