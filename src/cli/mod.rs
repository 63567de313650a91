//! Arguments and printing.

mod check;
mod compare;
mod console;
mod derivation;
mod dialogue;
mod export;
mod figure;
mod grade;
mod help;
mod install;
mod junit;
mod learn;
mod lesson;
mod lesson_files;
mod logic;
mod memory;
mod model;
mod options;
mod parse;
mod repl;
mod run;
mod session;
mod step;
mod style;
mod subst;
mod terminal;
mod terms;
mod test;
mod trace;
mod tree;
mod unify;
mod warnings;
mod why;
mod worksheet;

use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use crate::store::{Config, ConfigError, use_encoding};
use console::{Console, Exit, Failure};
use help::Task;
use options::LookOptions;

/// Shows how logic programs run.
#[derive(Parser)]
#[command(
    name = "hornbook",
    bin_name = "hornbook",
    version,
    args_conflicts_with_subcommands = true,
    max_term_width = 100
)]
#[command(
    after_help = "Without a command, Hornbook opens its home screen, or steps through a query. ? lists the keys.\n\
    hornbook help COMMAND gives a command's options and examples.\n\n\
    Exit status: 0 yes, 1 no, 2 an error, 3 a limit came before any answer.\n\n\
    Examples:\n  hornbook\n  hornbook family.pl -q \"ancestor(X,ann)\"\n  hornbook learn"
)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    step: step::Arguments,
    #[command(flatten)]
    appearance: LookOptions,
}

/// Under each task, a row is a command's help, its name, its arguments and what runs it.
macro_rules! commands {
    ($($task:literal { $($(#[$help:meta])* $name:ident($arguments:ty) => $run:path,)* })*) => {
        #[derive(Subcommand)]
        enum Command { $($($(#[$help])* $name($arguments),)*)* }

        const TASKS: &[Task] = &[$(Task { title: $task, commands: &[$(stringify!($name)),*] },)*];

        impl Command {
            fn run(self, console: &mut Console) -> Result<Exit, Failure> {
                match self { $($(Command::$name(arguments) => $run(arguments, console),)*)* }
            }
        }
    };
}

commands! {
    "Watch a query run" {
        /// Print a query's answers
        Run(run::Arguments) => run::run,
        /// Record a query's search and print its tree
        Tree(tree::Arguments) => tree::run,
        /// Print the Call, Exit, Redo and Fail ports of a search
        Trace(trace::Arguments) => trace::run,
        /// Step through one query on two programs, or in two searches, side by side
        Compare(compare::Arguments) => compare::run,
        /// Ask queries at a plain ?- prompt
        Repl(repl::Arguments) => repl::run,
    }
    "Find a bug" {
        /// Say why a query loops, fails or gives an answer, and what its cuts did
        Why(why::Arguments) => why::run,
        /// Find the mistakes in a program, and repair those that are certain
        Check(check::Arguments) => check::run,
        /// Run plunit tests, as SWI-Prolog does
        Test(test::Arguments) => test::run,
    }
    "Learn and teach" {
        /// Take the course, or a lecturer's own lessons
        Learn(learn::Arguments) => learn::run,
        /// Predict each step of a query or a unification before it is shown
        Quiz(learn::QuizArguments) => learn::quiz,
        /// Draw endless exercises, sit a mock exam, or review your mistakes
        Practice(learn::PracticeArguments) => learn::practise,
        /// List, check, pack, print and grade lessons
        Lesson(lesson::Arguments) => lesson::run,
    }
    "Work through unification" {
        /// Step through the computation of a most general unifier
        Unify(unify::Arguments) => unify::run,
        /// Apply, compose and compare substitutions
        Subst(subst::Arguments) => subst::run,
        /// Show which clauses each index would try for a goal, and the unifiers
        Fetch(model::fetch::Arguments) => model::fetch::run,
        /// Draw a fact's subsumption lattice
        Lattice(model::lattice::Arguments) => model::lattice::run,
    }
    "Work through models and proofs" {
        /// Step through T_P, bottom up, to a program's least Herbrand model
        Model(model::iterate::Arguments) => model::iterate::run,
        /// List a program's Herbrand universe and base
        Herbrand(model::herbrand::Arguments) => model::herbrand::run,
        /// Step through forward chaining by generalised modus ponens
        Forward(model::forward::Arguments) => model::forward::run,
        /// Step from formulas to their clausal form
        Clausify(logic::clausify::Arguments) => logic::clausify::run,
        /// Find a refutation by resolution, or a countermodel
        Prove(logic::prove::Arguments) => logic::prove::run,
        /// Step through the truth of formulas in a finite interpretation
        Evaluate(logic::evaluate::Arguments) => logic::evaluate::run,
    }
    "Set up" {
        /// Print the settings in use, as a file to keep or to hand out
        Config(install::ConfigArguments) => install::config,
        /// Print a script that completes commands and flags in a shell
        Completions(install::CompletionsArguments) => install::completions,
        /// Print the man page
        Man(install::ManArguments) => install::man,
    }
}

pub fn main() -> ExitCode {
    // clap reports a request for help as an error. Only then is the list of commands needed.
    let cli = Cli::try_parse().unwrap_or_else(|_| {
        let matches = help::by_task(Cli::command(), TASKS).get_matches();
        Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit())
    });
    let files = Config::files(cli.appearance.config.as_deref());
    let config = Config::open(&files);
    let mut console = Console::new(&cli.appearance, config.as_ref().copied().unwrap_or_default(), files);
    match config {
        Ok(_) => {}
        Err(ConfigError::File(error)) => return console.finish(Err(error.into())),
        Err(ConfigError::Text(source, mistake)) => {
            console.diagnostic(&source, &mistake);
            return console.finish(Err(Failure::Reported));
        }
    }
    if let Some(encoding) = console.config.encoding {
        use_encoding(encoding);
    }
    let outcome = match cli.command {
        Some(command) => command.run(&mut console),
        None => step::run(cli.step, &mut console),
    };
    console.finish(outcome)
}
