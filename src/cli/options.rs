//! The options that several commands share.

use std::path::PathBuf;
use std::rc::Rc;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use encoding_rs::Encoding;

use super::Console;
use super::memory::memory;
use super::style::StyleFlags;
use crate::cause::kept;
use crate::engine::{self, DataFiles, Limits, Strategy, Tester};
use crate::plunit;
use crate::program::Program;
use crate::record::{Heads, Renaming, Selection};
use crate::store::{Config, DataFolder, Disk, encoding_named};
use crate::style::Style;
use crate::syntax::{DialectName, DoubleQuotes, WriteOptions};
use crate::term::packed::OccursCheck;

#[derive(Args)]
#[command(next_help_heading = "Appearance")]
pub struct LookOptions {
    #[command(flatten)]
    style: StyleFlags,
    /// Show terms without operators and list brackets: +(1,*(3,4)), .(1,[])
    #[arg(long, global = true)]
    pub no_sugar: bool,
    /// Show s(s(s(0))) as s³(0)
    #[arg(long, global = true)]
    pub short_numerals: bool,
    /// Draw lines and marks with ASCII characters only
    #[arg(long, global = true, overrides_with = "no_ascii")]
    ascii: bool,
    /// Draw with Unicode, whatever the settings say
    #[arg(long, global = true, hide_short_help = true)]
    no_ascii: bool,
    /// Leave the mouse to the terminal, for selecting text
    #[arg(long, global = true, overrides_with = "mouse")]
    no_mouse: bool,
    /// Take the mouse, whatever the settings say
    #[arg(long, global = true, hide_short_help = true)]
    mouse: bool,
    /// When to use colour; auto honours NO_COLOR
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    pub color: When,
    /// Read files that are not UTF-8 in this encoding, such as windows-1251 [default: detected]
    #[arg(long, global = true, value_name = "NAME", value_parser = encoding_named)]
    encoding: Option<&'static Encoding>,
    /// Whose Prolog to read: swi takes "text" as a string, and reads => rules and name() [default: iso; test, swi]
    #[arg(long, global = true, value_parser = one_of(&DialectName::ALL, DialectName::name))]
    dialect: Option<DialectName>,
    /// Read the settings from this file only
    #[arg(long, global = true, value_name = "FILE")]
    pub config: Option<PathBuf>,
}

impl LookOptions {
    /// The settings that flags gave.
    pub fn settings(&self) -> Config {
        let either = |on: bool, off: bool| (on || off).then_some(on);
        let ascii = either(self.ascii, self.no_ascii);
        let mouse = either(self.mouse, self.no_mouse);
        Config { style: self.style.0, algorithm: None, dialect: self.dialect, ascii, mouse, encoding: self.encoding }
    }

    pub fn spelling(&self) -> WriteOptions {
        let spelling = WriteOptions { short_numerals: self.short_numerals, ..WriteOptions::WRITEQ };
        if self.no_sugar { spelling.without_sugar() } else { spelling }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum When {
    Auto,
    Always,
    Never,
}

/// A program and a query, for the commands that need both.
#[derive(Args)]
pub struct QueryArguments {
    /// Prolog files, loaded in order; - reads standard input
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// The query, with or without ?- and the full stop [default: the files' first ?- line]
    #[arg(short, long, allow_hyphen_values = true)]
    pub query: Option<String>,
    #[command(flatten)]
    pub search: SearchOptions,
}

impl QueryArguments {
    /// The one that was given, or else the files' own.
    pub fn query_text<'a>(&'a self, program: &'a Program) -> Option<&'a str> {
        let written = self.query.as_ref().or(program.example_queries.first());
        written.map(String::as_str).or_else(|| kept::first_query(&program.named_sources))
    }
}

#[derive(Args, Default)]
#[command(next_help_heading = "Search")]
pub struct SearchOptions {
    /// Stop right after the Nth answer [default: 100; on the screen, all]
    #[arg(long, value_name = "N|all", value_parser = answers)]
    answers: Option<Answers>,
    /// Stop after N inferences: resolvents, and solutions of built-ins [default: run 200,000,000; tree and trace 10,000; one key press 1,000,000]
    #[arg(long, value_name = "N", value_parser = count)]
    steps: Option<u64>,
    /// Stay within about this many megabytes [default: 1024, or less under ulimit -v]
    #[arg(long, value_name = "MB", value_parser = count)]
    memory: Option<u64>,
    /// The order in which the tree is searched
    #[arg(long, value_name = "STRATEGY", default_value = "depth", value_parser = named(STRATEGIES))]
    search: Strategy,
    /// Which goal of a query is resolved next
    #[arg(long, value_name = "GOAL", default_value = "left", value_parser = named(SELECTIONS))]
    select: Selection,
    /// Take cuts as true, and let another search go on in spite of side effects
    #[arg(long)]
    ignore_cuts: bool,
    /// Do not rename clauses apart, to show the answers that are then lost; implies --occurs-check
    #[arg(long)]
    no_renaming: bool,
    /// Never bind a variable to a term that contains it
    #[arg(long)]
    occurs_check: bool,
    /// What "text" is read as [default: codes; under --dialect swi, string]
    #[arg(long, value_name = "AS", value_parser = named(QUOTES))]
    double_quotes: Option<DoubleQuotes>,
    /// Let the program read the files in and below its own folder
    #[arg(long)]
    read_files: bool,
    /// Draw the same random numbers on every run with this N
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
}

#[derive(Clone, Copy)]
struct Answers(Option<u64>);

type Names<T> = &'static [(&'static str, T)];

const STRATEGIES: Names<Strategy> = &[
    ("depth", Strategy::Depth),
    ("breadth", Strategy::Breadth),
    ("deepening", Strategy::Deepening),
    ("tabled", Strategy::Tabled),
];
const SELECTIONS: Names<Selection> = &[("left", Selection::Left), ("right", Selection::Right)];
const QUOTES: Names<DoubleQuotes> = &[
    ("codes", DoubleQuotes::Codes),
    ("chars", DoubleQuotes::Chars),
    ("atom", DoubleQuotes::Atom),
    ("string", DoubleQuotes::String),
];

fn named<T: Copy + Send + Sync>(names: Names<T>) -> impl TypedValueParser<Value = T> {
    one_of(names, |(name, _)| name).map(|(_, value)| value)
}

/// A positive whole number, which may be grouped as `1,000` or `1_000`.
pub fn count(text: &str) -> Result<u64, &'static str> {
    text.replace([',', '_'], "").parse().ok().filter(|count| *count > 0).ok_or("expected a whole number above 0")
}

fn answers(text: &str) -> Result<Answers, &'static str> {
    if text == "all" {
        Ok(Answers(None))
    } else {
        count(text).map(Some).map(Answers).or(Err("expected all, or a whole number above 0"))
    }
}

impl SearchOptions {
    /// What was given, or else the command's own defaults.
    pub fn limits(&self, defaults: Limits) -> Limits {
        Limits {
            answers: self.answers.map_or(defaults.answers, |given| given.0),
            steps: self.steps.unwrap_or(defaults.steps),
        }
    }

    /// Whether the user has said how far to go.
    pub fn has_limit(&self) -> bool {
        self.answers.is_some() || self.steps.is_some()
    }

    /// In bytes.
    pub fn memory(&self) -> usize {
        memory(self.memory)
    }

    /// With nothing read yet.
    pub fn data(&self) -> Option<Rc<dyn DataFiles>> {
        self.read_files.then(|| Rc::new(DataFolder::default()) as _)
    }

    pub fn engine(&self, style: Style) -> engine::Options {
        let seed = self.seed.unwrap_or_else(|| fastrand::u64(..));
        let started = std::time::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs_f64();
        let heads =
            Heads { binds: style.bind(), renaming: if self.no_renaming { Renaming::Off } else { Renaming::Apart } };
        engine::Options {
            memory: self.memory(),
            seed,
            started,
            files: Some(&Disk),
            data: self.data(),
            tester: Some(Tester { run: plunit::run_tests, steps: self.steps.unwrap_or(plunit::STEPS) }),
            strategy: self.search,
            selection: self.select,
            ignore_cuts: self.ignore_cuts,
            heads,
            ..engine::Options::default()
        }
    }

    /// The library, with the flags that were given.
    pub fn empty_program(&self, console: &Console) -> Program {
        let mut program = console.library();
        program.flags.occurs_check = if self.occurs_check { OccursCheck::On } else { OccursCheck::Off };
        if let Some(quotes) = self.double_quotes {
            (program.dialect.double_quotes, program.dialect.is_chosen) = (quotes, true);
        }
        program
    }
}

/// A parser for one of some values, by its name.
pub fn one_of<T: Copy + Send + Sync>(
    all: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    let named = move |given: String| all.iter().copied().find(|each| name(*each) == given).ok_or("unknown value");
    PossibleValuesParser::new(all.iter().copied().map(name)).try_map(named)
}
