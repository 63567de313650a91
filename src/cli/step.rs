//! `hornbook` and `hornbook FILE…`: the home screen and the stepping screen.

use std::io::{self, IsTerminal};
use std::rc::Rc;

use clap::Args;

use super::options::{QueryArguments, SearchOptions};
use super::{Console, Exit, Failure, TASKS};
use crate::engine::Limits;
use crate::fault::spelling::slips;
use crate::store::{TextFile, data_folder};
use crate::tui::{self, App, Home, Screen, Setup, Stepper};

/// The steps are for one key press.
const LIMITS: Limits = Limits { answers: None, steps: 1_000_000 };

#[derive(Args)]
pub struct Arguments {
    /// Open at this step, as numbered in the title bar
    #[arg(long, value_name = "STEP")]
    at: Option<usize>,
    #[command(flatten)]
    task: QueryArguments,
}

pub fn run(Arguments { at, task }: Arguments, console: &mut Console) -> Result<Exit, Failure> {
    let mut documents = TextFile::open_all(&task.files).map_err(|error| {
        match command_like(&error.path.to_string_lossy()).filter(|_| error.is_missing() && error.path == task.files[0])
        {
            Some(command) => Failure::Message(format!("{error}. If you mean the command, write `hornbook {command}`")),
            None => error.into(),
        }
    })?;
    require_terminal()?;
    let setup = setup(&task.search, console);
    if documents.is_empty() && task.query.is_none() {
        return show(Home::new(setup), console);
    }
    if let Some(only) = (documents.len() == 1 && task.query.is_none() && at.is_none()).then(|| documents.remove(0)) {
        return show_boxed(tui::screen_for(setup, only).map_err(Failure::Message)?, console);
    }
    let stepper = Stepper::new(setup, documents, task.query);
    show(at.into_iter().fold(stepper, Stepper::at), console)
}

/// The command whose name is nearly this word.
fn command_like(word: &str) -> Option<String> {
    let names = TASKS.iter().flat_map(|task| task.commands).map(|name| name.to_lowercase());
    names.filter_map(|name| Some((slips(word, &name)?, name))).min().map(|(_, name)| name)
}

pub fn require_terminal() -> Result<(), Failure> {
    let advice =
        "the screen needs a terminal. To print a query's answers use `hornbook run`; for its tree, `hornbook tree`";
    if io::stdout().is_terminal() { Ok(()) } else { Err(Failure::Message(advice.into())) }
}

pub fn setup(search: &SearchOptions, console: &Console) -> Rc<Setup> {
    let program = search.empty_program(console);
    let options = search.engine(console.style());
    let limits = search.limits(LIMITS);
    Rc::new(Setup { appearance: console.appearance, program, options, limits, data_folder: data_folder() })
}

/// For a command that has no search options.
pub fn default_setup(console: &Console) -> Rc<Setup> {
    setup(&SearchOptions::default(), console)
}

pub fn show(screen: impl Screen + 'static, console: &Console) -> Result<Exit, Failure> {
    show_boxed(Box::new(screen), console)
}

pub fn show_boxed(screen: Box<dyn Screen>, console: &Console) -> Result<Exit, Failure> {
    tui::show(App::new(screen, console.appearance.theme()).with_mouse(console.config.mouse.unwrap_or(true)))
        .map_err(|error| Failure::Message(format!("cannot use the terminal: {error}")))?;
    Ok(Exit::Yes)
}
