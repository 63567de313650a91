//! Standard output, standard error and the exit status.

use std::io::{self, BufWriter, IsTerminal, Stdout, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use ratatui::backend::IntoCrossterm;
use serde::Serialize;

use super::options::{LookOptions, When};
use crate::doc::render::json::write_object;
use crate::doc::{DisplayOptions, Line, render_diagnostic, to_ascii};
use crate::engine::{self, Report};
use crate::program::Program;
use crate::store::{Config, FileError};
use crate::style::Style;
use crate::syntax::{Diagnostic, Source, printable};
use crate::tui::{Appearance, Theme};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Exit {
    Yes = 0,
    No = 1,
    Error = 2,
    /// A limit stopped the search before any answer or verdict.
    Limit = 3,
}

/// Why a command could not give its result.
#[derive(Debug)]
pub enum Failure {
    Message(String),
    /// The cause has been printed.
    Reported,
    Output(io::Error),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        Failure::Output(error)
    }
}

impl From<FileError> for Failure {
    fn from(error: FileError) -> Failure {
        let name = error.path.to_string_lossy();
        let is_goal = error.is_missing() && name.contains('(') && name.trim_end_matches('.').ends_with(')');
        Failure::Message(format!("{error}{}", if is_goal { ". To ask that as a query, put -q before it" } else { "" }))
    }
}

pub struct Console {
    /// For standard output, and for the screens.
    pub appearance: Appearance,
    /// The files' settings, overridden by flags.
    pub config: Config,
    pub config_files: Vec<PathBuf>,
    pub out: BufWriter<Stdout>,
    colour_errors: bool,
}

/// Of the terminal, or else `usual`.
pub fn columns(usual: usize) -> usize {
    terminal_columns().map_or(usual, |columns| columns.max(40).into())
}

/// `None` unless standard output is a terminal.
pub fn terminal_columns() -> Option<u16> {
    crossterm::terminal::size().ok().filter(|_| io::stdout().is_terminal()).map(|(columns, _)| columns)
}

/// The text of an argument, under the name that a message about it uses.
pub fn argument(name: &str, text: &str) -> Source {
    Source::new(name, text.replace("\r\n", "\n"))
}

impl Console {
    pub fn new(options: &LookOptions, stored: Config, config_files: Vec<PathBuf>) -> Console {
        let config = options.settings().or(stored);
        let unwanted = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
        let colour =
            |terminal: bool| options.color == When::Always || (options.color == When::Auto && terminal && !unwanted);
        // Otherwise crossterm would obey NO_COLOR over --color always.
        crossterm::style::force_color_output(true);
        // Asking is what makes an older Windows console obey escape sequences.
        #[cfg(windows)]
        crossterm::ansi_support::supports_ansi();

        let display =
            DisplayOptions { style: config.style, spelling: options.spelling(), ascii: config.ascii.unwrap_or(false) };
        let appearance = Appearance {
            colour: colour(io::stdout().is_terminal()),
            display,
            algorithm: config.algorithm.unwrap_or_default(),
        };
        Console {
            appearance,
            config,
            config_files,
            out: BufWriter::new(io::stdout()),
            colour_errors: colour(io::stderr().is_terminal()),
        }
    }

    pub fn style(&self) -> Style {
        self.config.style
    }

    /// A program with no clauses of the user's, in the dialect that they chose.
    pub fn library(&self) -> Program {
        let mut program = engine::library();
        program.flags.unknown = self.style().unknown();
        if let Some(name) = self.config.dialect {
            program.dialect.choose(name);
        }
        program
    }

    pub fn line(&mut self, line: &Line) -> io::Result<()> {
        write_line(&mut self.out, self.appearance.theme(), line)
    }

    pub fn lines<'a>(&mut self, lines: impl IntoIterator<Item = &'a Line>) -> io::Result<()> {
        lines.into_iter().try_for_each(|line| self.line(line))
    }

    /// Prints the command's one object.
    pub fn json(&mut self, fields: impl Serialize) -> io::Result<()> {
        write_object(&mut self.out, fields)
    }

    /// Says what is wrong with a text, if anything is.
    pub fn read<T>(&mut self, source: &Source, read: Result<T, Diagnostic>) -> Result<T, Failure> {
        read.map_err(|mistake| {
            self.diagnostic(source, &mistake);
            Failure::Reported
        })
    }

    /// The same for several texts, where a mistake comes with the index of its own.
    pub fn read_one_of<T>(&mut self, sources: &[Source], read: Result<T, (usize, Diagnostic)>) -> Result<T, Failure> {
        read.or_else(|(index, mistake)| self.read(&sources[index], Err(mistake)))
    }

    /// The same for an argument.
    pub fn read_argument<T>(
        &mut self,
        name: &str,
        text: &str,
        read: impl Fn(&Source) -> Result<T, Diagnostic>,
    ) -> Result<T, Failure> {
        let source = argument(name, text);
        self.read(&source, read(&source))
    }

    /// A remark on standard error, after all that has been printed so far.
    pub fn note(&mut self, text: &str) {
        self.tell(&format!("{}\n", printable(text)));
    }

    pub fn error(&mut self, message: &str) {
        self.note(&format!("error: {message}"));
    }

    pub fn reports(&mut self, reports: &[Report]) {
        for Report { source, diagnostic } in reports {
            self.diagnostic(source, diagnostic);
        }
    }

    pub fn diagnostic(&mut self, source: &Source, diagnostic: &Diagnostic) {
        self.tell(&render_diagnostic(source, diagnostic, self.colour_errors, self.appearance.display.ascii));
    }

    /// Nothing can be done about a failure to write to standard error.
    pub(super) fn tell(&mut self, text: &str) {
        _ = self.out.flush();
        _ = io::stderr().write_all(text.as_bytes());
    }

    pub fn finish(mut self, outcome: Result<Exit, Failure>) -> ExitCode {
        let exit = match outcome.and_then(|exit| Ok(self.out.flush().map(|()| exit)?)) {
            Ok(exit) => exit,
            // The reader, such as `head`, has all that it wants.
            Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => Exit::Yes,
            Err(failure) => {
                match failure {
                    Failure::Message(message) => self.error(&message),
                    Failure::Output(error) => self.error(&format!("cannot write the output: {error}")),
                    Failure::Reported => {}
                }
                Exit::Error
            }
        };
        ExitCode::from(exit as u8)
    }
}

pub fn write_line(out: &mut dyn Write, theme: Theme, line: &Line) -> io::Result<()> {
    for run in line.runs() {
        let text: String = run.text.chars().map(|c| if theme.ascii { to_ascii(c) } else { c }).collect();
        if theme.colour {
            write!(out, "{}", theme.style(run.role).into_crossterm().apply(text))?
        } else {
            write!(out, "{text}")?
        }
    }
    writeln!(out)
}
