//! What the commands that export share: choosing a format, and writing the result.

use std::ffi::OsStr;
use std::io::{IsTerminal, Write as _};
use std::path::{Path, PathBuf};

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::console::columns;
use super::{Console, Failure};
use crate::doc::render::{FORMATS, Format, Request, Wrapping};
use crate::doc::{DisplayOptions, Document, Exhibit, Object, Steps, counted};
use crate::store::{is_folder, write_frames, write_text};
use crate::syntax::WriteOptions;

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
fn deliver_frames(frames: &[String], output: &Path, console: &mut Console) -> Result<(), Failure> {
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
        let exhibit = || steps.exhibit(DisplayOptions { ascii: false, ..options });
        let output = self.destination.output.as_deref();
        deliver_working(
            self.destination.request()?,
            (steps.document(options), exhibit),
            steps.advice(),
            output,
            console,
        )
    }
}

/// Where a working is to go, if it is to be exported.
#[derive(Args)]
#[command(next_help_heading = "Export")]
pub struct Destination {
    /// Give the working as a document, a picture or a page [default: what the extension of -o says]
    #[arg(long, value_parser = formats(Format::takes_workings), conflicts_with = "json")]
    format: Option<&'static Format>,
    /// Write that to this file
    #[arg(short, long, value_name = "FILE", conflicts_with = "json")]
    output: Option<PathBuf>,
    /// Give a piece to include, not a whole document
    #[arg(long, conflicts_with = "json")]
    fragment: bool,
    /// Give it step by step, with each step's sentence: numbered SVG files, or Beamer overlays
    #[arg(long, conflicts_with = "json")]
    frames: bool,
    /// Give Beamer frames to \input, which fit and reveal it step by step
    #[arg(long, conflicts_with = "json")]
    slides: bool,
}

fn formats(fits: fn(&'static Format) -> bool) -> impl TypedValueParser<Value = &'static Format> {
    let names = FORMATS.iter().filter(|format| fits(format)).map(|format| format.name);
    PossibleValuesParser::new(names).try_map(|name| Format::named(&name).ok_or("unknown format"))
}

pub fn document_formats() -> impl TypedValueParser<Value = &'static Format> {
    formats(|format| format.documents.is_some())
}

/// The format that is named, or else that of the file's extension. Slides need neither.
pub fn chosen_format(
    format: Option<&'static Format>,
    output: Option<&Path>,
    slides: bool,
) -> Result<Option<&'static Format>, Failure> {
    if format.is_some() {
        return Ok(format);
    }
    Ok(Format::of_extension(&extension(output)?).or(slides.then_some(Format::LATEX)))
}

/// What `--fragment` and `--slides` ask for, if the format has it.
pub fn wrapping(format: &Format, fragment: bool, slides: bool) -> Result<Wrapping, Failure> {
    match slides {
        true if format.has_slides() => Ok(Wrapping::Slides),
        true => Err(Failure::Message(format!("--slides needs latex, not {}", format.name))),
        false if fragment && format.documents.is_none() => {
            Err(Failure::Message(format!("--fragment needs latex or markdown, not {}", format.name)))
        }
        false => Ok(Wrapping::of(fragment)),
    }
}

pub fn without_frames(format: &Format) -> Failure {
    Failure::Message(format!("--frames needs svg, latex or html, not {}", format.name))
}

pub fn unnamed_frames() -> Failure {
    Failure::Message("--frames writes a file for each frame: name them with -o, as in -o step.svg".into())
}

impl Destination {
    pub fn is_wanted(&self) -> bool {
        self.format.is_some() || self.output.is_some() || self.fragment || self.frames || self.slides
    }

    /// Finds what is wrong with it before any work is done.
    pub fn check(&self) -> Result<(), Failure> {
        if self.is_wanted() { self.request().map(drop) } else { Ok(()) }
    }

    fn request(&self) -> Result<Request, Failure> {
        let output = self.output.as_deref();
        let advice =
            "this can be LaTeX or Markdown, SVG or HTML: add --format, or -o with a .tex, .md, .svg or .html file";
        let format = chosen_format(self.format, output, self.slides)?;
        let format = format.or((self.frames && output.is_some_and(is_folder)).then_some(&FORMATS[0]));
        let format = format.filter(|format| format.takes_workings()).ok_or_else(|| Failure::Message(advice.into()))?;
        let wrapping = wrapping(format, self.fragment, self.slides)?;
        let request = Request::new(format, self.frames, wrapping).ok_or_else(|| without_frames(format))?;
        if request.is_series() && output.is_none() { Err(unnamed_frames()) } else { Ok(request) }
    }
}

pub fn deliver_working(
    request: Request,
    (document, exhibit): (Document, impl FnOnce() -> Option<Exhibit>),
    advice: &str,
    output: Option<&Path>,
    console: &mut Console,
) -> Result<(), Failure> {
    let refusal = |excess| Failure::Message(format!("the working {excess}, which is too much to export: {advice}"));
    let texts = request.working(document, exhibit).map_err(refusal)?;
    deliver_all(&texts, request.is_series(), output, console)
}

/// Each text to a file of its own if they are a series, and otherwise as one.
pub fn deliver_all(
    texts: &[String],
    is_series: bool,
    output: Option<&Path>,
    console: &mut Console,
) -> Result<(), Failure> {
    match output.filter(|_| is_series) {
        Some(output) => deliver_frames(texts, output, console),
        None => deliver(&texts.concat(), output, console),
    }
}
