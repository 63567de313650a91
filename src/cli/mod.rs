//! Arguments and printing.

mod check;
mod compare;
mod console;
mod derivation;
mod export;
mod figure;
mod grade;
mod install;
mod warnings;

mod learn;
mod lesson;
mod logic;
mod model;
mod options;
mod repl;
mod run;
mod session;
mod step;
mod subst;
mod terminal;
mod terms;
mod trace;
mod tree;
mod unify;
mod why;
mod worksheet;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::store::{Config, ConfigError};
use console::{Console, Exit, Failure};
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
    after_help = "Without a command, Hornbook opens its home screen, or steps through a query. ? lists the keys.\n\n\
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

#[derive(Subcommand)]
enum Command {
    /// Print a query's answers
    Run(run::Arguments),
    /// Record a query's search and print its tree
    Tree(tree::Arguments),
    /// Print the Call, Exit, Redo and Fail ports of a search
    Trace(trace::Arguments),
    /// Say why a query loops, fails or gives an answer, and what its cuts did
    Why(why::Arguments),
    /// Step through one query on two programs, or in two searches, side by side
    Compare(compare::Arguments),
    /// Ask queries at a plain ?- prompt
    Repl(repl::Arguments),
    /// Find the mistakes in a program, and repair those that are certain
    Check(check::Arguments),
    /// Step through the computation of a most general unifier
    Unify(unify::Arguments),
    /// Apply, compose and compare substitutions
    Subst(subst::Arguments),
    /// Step through T_P, bottom up, to a program's least Herbrand model
    Model(model::iterate::Arguments),
    /// List a program's Herbrand universe and base
    Herbrand(model::herbrand::Arguments),
    /// Step through forward chaining by generalised modus ponens
    Forward(model::forward::Arguments),
    /// Show which clauses each index would try for a goal, and the unifiers
    Fetch(model::fetch::Arguments),
    /// Draw a fact's subsumption lattice
    Lattice(model::lattice::Arguments),
    /// Step from formulas to their clausal form
    Clausify(logic::clausify::Arguments),
    /// Find a refutation by resolution, or a countermodel
    Prove(logic::prove::Arguments),
    /// Step through the truth of formulas in a finite interpretation
    Evaluate(logic::evaluate::Arguments),
    /// Take the course, or a lecturer's own lessons
    Learn(learn::Arguments),
    /// Predict each step of a query or a unification before it is shown
    Quiz(learn::QuizArguments),
    /// Draw endless unification, tree or cut exercises
    Practice(learn::PracticeArguments),
    /// List, check, pack, print and grade lessons
    Lesson(lesson::Arguments),
    /// Print the settings in use, as a file to keep or to hand out
    Config(install::ConfigArguments),
    /// Print a script that completes commands and flags in a shell
    Completions(install::CompletionsArguments),
    /// Print the man page
    Man(install::ManArguments),
}

pub fn main() -> ExitCode {
    let cli = Cli::parse();
    let files = Config::files(cli.appearance.config.as_deref());
    let config = Config::open(&files);
    let mut console = Console::new(&cli.appearance, config.as_ref().copied().unwrap_or_default());
    match config {
        Ok(_) => {}
        Err(ConfigError::File(error)) => return console.finish(Err(error.into())),
        Err(ConfigError::Text(source, mistake)) => {
            console.diagnostic(&source, &mistake);
            return console.finish(Err(Failure::Reported));
        }
    }
    let outcome = match cli.command {
        Some(Command::Check(arguments)) => check::run(arguments, &mut console),
        Some(Command::Repl(arguments)) => repl::run(arguments, &mut console),
        Some(Command::Run(arguments)) => run::run(arguments, &mut console),
        Some(Command::Unify(arguments)) => unify::run(arguments, &mut console),
        Some(Command::Subst(arguments)) => subst::run(arguments, &mut console),
        Some(Command::Model(arguments)) => model::iterate::run(arguments, &mut console),
        Some(Command::Herbrand(arguments)) => model::herbrand::run(arguments, &mut console),
        Some(Command::Forward(arguments)) => model::forward::run(arguments, &mut console),
        Some(Command::Fetch(arguments)) => model::fetch::run(arguments, &mut console),
        Some(Command::Lattice(arguments)) => model::lattice::run(arguments, &mut console),
        Some(Command::Clausify(arguments)) => logic::clausify::run(arguments, &mut console),
        Some(Command::Prove(arguments)) => logic::prove::run(arguments, &mut console),
        Some(Command::Evaluate(arguments)) => logic::evaluate::run(arguments, &mut console),
        Some(Command::Tree(arguments)) => tree::run(arguments, &mut console),
        Some(Command::Trace(arguments)) => trace::run(arguments, &mut console),
        Some(Command::Why(arguments)) => why::run(arguments, &mut console),
        Some(Command::Compare(arguments)) => compare::run(arguments, &mut console),
        Some(Command::Learn(arguments)) => learn::run(arguments, &mut console),
        Some(Command::Quiz(arguments)) => learn::quiz(arguments, &mut console),
        Some(Command::Practice(arguments)) => learn::practise(arguments, &mut console),
        Some(Command::Lesson(arguments)) => lesson::run(arguments, &mut console),
        Some(Command::Config(arguments)) => install::config(arguments, &files, &mut console),
        Some(Command::Completions(arguments)) => install::completions(arguments, &mut console),
        Some(Command::Man(arguments)) => install::man(arguments, &mut console),
        None => step::run(cli.step, &mut console),
    };
    console.finish(outcome)
}
