//! What the commands that export share: choosing a format, and writing the result.

use std::ffi::OsStr;
use std::io::Write;
use std::path::Path;

use super::{Console, Failure};
use crate::store::{write_frames, write_text};
use crate::view::counted;

/// What people ask for that no format here is, and how to get it.
const INDIRECT: &[(&str, &str)] = &[
    ("pdf", "write a .tex file and run pdflatex on it"),
    ("png", "write a .svg file and convert that"),
    ("jpg", "write a .svg file and convert that"),
];

/// The extension of `-o`, in lower case. One that would mislabel the file is refused.
pub fn extension(output: Option<&Path>) -> Result<String, Failure> {
    let extension = output.and_then(Path::extension).and_then(OsStr::to_str).unwrap_or_default().to_lowercase();
    match INDIRECT.iter().find(|(name, _)| *name == extension) {
        Some((name, advice)) => Err(Failure::Message(format!("Hornbook does not write .{name} files: {advice}"))),
        None => Ok(extension),
    }
}

pub fn deliver(text: &str, output: Option<&Path>, console: &mut Console) -> Result<(), Failure> {
    match output {
        Some(path) => write_text(path, text).map_err(Failure::Message),
        None => Ok(console.out.write_all(text.as_bytes())?),
    }
}

/// Each frame goes to a numbered file beside `output`.
pub fn deliver_frames(frames: &[String], output: &Path, console: &mut Console) -> Result<(), Failure> {
    let ([first, last], stale) = write_frames(output, frames).map_err(Failure::Message)?;
    console.note(&format!("Wrote {}: {} to {}.", counted(frames.len(), "frame"), first.display(), last.display()));
    if let Some(stale) = stale {
        console.note(&format!("{} and any after it are left from before, and are not among them.", stale.display()));
    }
    Ok(())
}
