//! `hornbook compare`: one query on two programs, or in two searches.

use std::io::{self, IsTerminal};

use clap::{Args, ValueEnum};

use super::console::columns;
use super::options::QueryArguments;
use super::session::refuse_obstacle;
use super::terminal::Terminal;
use super::why::{WIDTH, finish, load_query};
use super::{Console, Exit, Failure, step};
use crate::doc::Line;
use crate::engine::{Limits, Query, Strategy};
use crate::trace::strategy;
use crate::tui::Compare;
use crate::why::{Comparison, Variation, view};

const LIMITS: Limits = Limits { answers: None, steps: 1_000_000 };
/// Of each tree.
const ROWS: usize = 60;

#[derive(Args)]
#[command(after_help = "Examples:\n  hornbook compare family.pl revised.pl -q \"ancestor(X,ann)\"\n  \
    hornbook compare family.pl --versus breadth -q \"ancestor(X,ann)\"")]
#[command(mut_arg("files", |files| files.required(true).help("The two programs; with --versus, the files of one")))]
#[command(mut_arg("answers", |answers| answers.help("Stop right after the Nth answer [default: all]")))]
#[command(mut_arg("steps", |steps| steps.help("Stop each side after N inferences [default: 1,000,000]")))]
pub struct Arguments {
    /// Compare with another search of the same program
    #[arg(long, value_name = "SEARCH")]
    versus: Option<Versus>,
    /// Print the trees and the differences, even on a terminal
    #[arg(long)]
    print: bool,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    task: QueryArguments,
}

#[derive(Clone, Copy, ValueEnum)]
enum Versus {
    Depth,
    Breadth,
    Deepening,
    /// Select the rightmost goal
    Right,
    /// Take cuts as true
    NoCuts,
    Tabled,
}

impl Versus {
    fn variation(self) -> Variation {
        match self {
            Versus::Depth => Variation::Search(Strategy::Depth),
            Versus::Breadth => Variation::Search(Strategy::Breadth),
            Versus::Deepening => Variation::Search(Strategy::Deepening),
            Versus::Tabled => Variation::Search(Strategy::Tabled),
            Versus::Right => Variation::Rightmost,
            Versus::NoCuts => Variation::NoCuts,
        }
    }
}

pub fn run(Arguments { versus, print, json, task }: Arguments, console: &mut Console) -> Result<Exit, Failure> {
    let mut terminal = Terminal::new(console, true, task.search.memory());
    let Some((queries, names)) = sides(task, versus, &mut terminal)? else { return Ok(Exit::Limit) };
    if !(print || json) && io::stdout().is_terminal() {
        let screen = Compare::new(queries, names, console.appearance);
        return step::show(screen, console);
    }
    let Some(comparison) = finish(Comparison::of(queries), terminal) else { return Ok(Exit::Limit) };
    if json {
        console.json(view::comparison_json(&comparison, &names))?;
        return Ok(Exit::Yes);
    }
    let columns = columns(WIDTH);
    console.lines(&view::side_by_side(&comparison, &names, console.appearance.display, columns, ROWS))?;
    console.line(&Line::default())?;
    for sentence in view::differences(&comparison, &names, console.appearance.display) {
        console.lines(&sentence.wrapped(columns))?;
    }
    Ok(Exit::Yes)
}

type Sides = ([Query; 2], [String; 2]);

/// `None` if loading ended the run.
fn sides(mut task: QueryArguments, versus: Option<Versus>, terminal: &mut Terminal) -> Result<Option<Sides>, Failure> {
    if let Some(versus) = versus {
        let Some(left) = load_query(&task, None, LIMITS, terminal)? else { return Ok(None) };
        let right = versus.variation().of(&left);
        refuse_obstacle(&right)?;
        let names = [&left, &right].map(|query| strategy::name(&query.options));
        return Ok(Some(([left, right], names)));
    }
    let advice = "compare takes two files, or --versus to compare two searches of one program";
    let files: [_; 2] = std::mem::take(&mut task.files).try_into().map_err(|_| Failure::Message(advice.into()))?;
    task.files = vec![files[0].clone()];
    let Some(left) = load_query(&task, None, LIMITS, terminal)? else { return Ok(None) };
    task.query = task.query_text(&left.program).map(String::from);
    task.files = vec![files[1].clone()];
    let Some(right) = load_query(&task, None, LIMITS, terminal)? else { return Ok(None) };
    // Both get the same input and the same random numbers.
    let right = Query { input: left.input.clone(), options: left.options.clone(), ..right };
    let short = files.each_ref().map(|file| file.file_name().unwrap_or_default().to_string_lossy().into_owned());
    let names = if short[0] == short[1] { files.map(|file| file.display().to_string()) } else { short };
    Ok(Some(([left, right], names)))
}
