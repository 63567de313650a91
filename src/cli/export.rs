//! What the commands that export share: choosing a format, and writing the result.

use std::ffi::OsStr;
use std::io::{IsTerminal, Write as _};
use std::path::{Path, PathBuf};

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::console::columns;
use super::{Console, Failure, step};
use crate::doc::render::{FORMATS, Format, Wrapping, Write};
use crate::doc::{DisplayOptions, Document, Line, Object, Role, Steps, counted};
use crate::store::{write_frames, write_text};
use crate::syntax::WriteOptions;
use crate::tui::StepsScreen;

/// Text that goes to a file or a pipe is wrapped at this width.
pub const WIDTH: usize = 100;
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

/// Whether a working is stepped through, printed or exported.
#[derive(Args)]
pub struct Outlet {
    /// Print the steps even on a terminal
    #[arg(long)]
    print: bool,
    /// Print one JSON object
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub destination: Destination,
}

impl Outlet {
    pub fn wants_screen(&self) -> bool {
        !self.print && !self.json && !self.destination.is_wanted() && std::io::stdout().is_terminal()
    }

    /// On a screen that has `name` for its title, or else as [`Self::print`] gives them.
    pub fn output(&self, name: &str, steps: impl Steps, console: &mut Console) -> Result<(), Failure> {
        if !self.wants_screen() {
            return self.print(&steps, console);
        }
        step::show(
            StepsScreen::new(Line::new(Role::Strong, name), Box::new(steps), console.appearance.display),
            console,
        )
        .map(drop)
    }

    /// As JSON, as a document or as text.
    pub fn print(&self, steps: &dyn Steps, console: &mut Console) -> Result<(), Failure> {
        let options = console.appearance.display;
        if self.json {
            let mut object = Object::start(&mut console.out)?;
            steps.json(&mut object, DisplayOptions { ascii: false, spelling: WriteOptions::WRITEQ, ..options })?;
            return Ok(object.end()?);
        }
        if !self.destination.is_wanted() {
            return Ok(steps.lines(options, columns(WIDTH)).try_for_each(|line| console.line(&line))?);
        }
        let Destination { format, output, fragment } = &self.destination;
        let write = (document_writer(*format, output.as_deref())?, Wrapping::of(*fragment));
        deliver_document(steps.document(options), write, steps.advice(), output.as_deref(), console)
    }
}

/// Where a working is to go, if it is to be exported.
#[derive(Args)]
#[command(next_help_heading = "Export")]
pub struct Destination {
    /// Give the working as a document [default: what the extension of -o says]
    #[arg(long, value_parser = document_formats(), conflicts_with = "json")]
    format: Option<&'static Format>,
    /// Write that document to this file
    #[arg(short, long, value_name = "FILE", conflicts_with = "json")]
    output: Option<PathBuf>,
    /// Give a piece to include, not a whole document
    #[arg(long, conflicts_with = "json")]
    fragment: bool,
}

pub fn document_formats() -> impl TypedValueParser<Value = &'static Format> {
    let names = FORMATS.iter().filter(|format| format.documents.is_some()).map(|format| format.name);
    PossibleValuesParser::new(names).try_map(|name| Format::named(&name).ok_or("unknown format"))
}

/// How documents are written in the format that is named, or else in that of the file's extension.
pub fn document_writer(format: Option<&Format>, output: Option<&Path>) -> Result<Write, Failure> {
    let format = if format.is_some() { format } else { Format::of_extension(&extension(output)?) };
    let advice = "this can be LaTeX or Markdown: add --format latex or markdown, or -o with a .tex or .md file";
    format.and_then(|format| format.documents).ok_or_else(|| Failure::Message(advice.into()))
}

impl Destination {
    pub fn is_wanted(&self) -> bool {
        self.format.is_some() || self.output.is_some() || self.fragment
    }

    /// Finds what is wrong with it before any work is done.
    pub fn check(&self) -> Result<(), Failure> {
        if self.is_wanted() { document_writer(self.format, self.output.as_deref()).map(drop) } else { Ok(()) }
    }
}

pub fn deliver_document(
    document: Document,
    (write, wrapping): (Write, Wrapping),
    advice: &str,
    output: Option<&Path>,
    console: &mut Console,
) -> Result<(), Failure> {
    match document.excess() {
        Some(excess) => Err(Failure::Message(format!("the working {excess}, which is too much to export: {advice}"))),
        None => deliver(&write(&[document], wrapping), output, console),
    }
}
