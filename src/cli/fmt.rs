//! `dfa fmt`

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::input::{Input, is_stdin};
use super::{Outcome, Status, Stop, note, print};
use crate::document::Foreign;
use crate::formats::encoding::{Encoding, encode};

#[derive(Debug, clap::Args)]
pub struct Args {
    /// Each is rewritten in place; - is written to standard output
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// Change nothing, and name the files that are not formatted
    #[arg(long)]
    check: bool,
}

pub fn run(args: &Args) -> Outcome {
    Ok(args
        .files
        .iter()
        .map(|path| format(path, args.check).unwrap_or_else(Stop::report))
        .fold(Status::Fine, Status::max))
}

fn format(path: &Path, only_checks: bool) -> Outcome {
    let input = Input::open(path, &Default::default())?;
    let (name, text) = (&input.name, &input.document.text);
    let (formatted, status) = match (input.document.formatted(), input.document.origin.foreign()) {
        (Some(formatted), _) => {
            input.report_warnings();
            (formatted, Status::Fine)
        }
        (None, Some(Foreign { format, .. })) => {
            note(&format!(
                "note: {name} is in the {format} format, so it is left alone; `dfa convert` gives native syntax"
            ));
            (text.clone(), Status::Fine)
        }
        (None, None) => (text.clone(), input.report_problems()),
    };
    if only_checks && formatted != *text {
        print(format!("{name} is not formatted\n"))?;
        return Ok(Status::Finding);
    }
    if only_checks || formatted == *text && !is_stdin(path) {
        return Ok(status);
    }
    if input.encoding == Encoding::Windows1252 {
        note(&format!("note: {name} is not UTF-8, so it is read as Windows-1252"));
    }
    let bytes = encode(&formatted, input.encoding).unwrap_or_else(|| {
        note(&format!("note: {name} is now UTF-8, because its old encoding has no ε"));
        formatted.into_bytes()
    });
    match is_stdin(path) {
        true => print(bytes).map(|_| status),
        false => replace(path, &bytes)
            .map(|()| status)
            .map_err(|error| Stop::Because(format!("cannot write {name}: {error}"))),
    }
}

/// The file has either its old contents or its new ones, whatever happens. A link stays a link.
fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let target = path.canonicalize()?;
    let metadata = target.metadata()?;
    if metadata.permissions().readonly() || !metadata.is_file() {
        return Err(io::Error::other("it is read-only or not a plain file"));
    }
    let mut draft = tempfile::NamedTempFile::new_in(target.parent().unwrap_or(&target))?;
    draft.write_all(bytes)?;
    draft.as_file().set_permissions(metadata.permissions())?;
    draft.as_file().sync_all()?;
    draft.persist(&target)?;
    Ok(())
}
