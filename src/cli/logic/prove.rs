//! `hornbook prove`: a refutation, or the reason why there is none.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use clap::Args;

use super::{Formulas, TimeLimit, open, print_marking, read_file, read_subject};
use crate::cli::options::one_of;
use crate::cli::{Console, Exit, Failure, step};
use crate::doc::{Line, Role, json_types};
use crate::job;
use crate::logic::clausal::ClausalForm;
use crate::logic::deduction::{BadMove, Derivation, Rejection, ResolutionStrategy, check_refutation};
use crate::logic::prover::{ProofSearch, ProverVerdict};
use crate::logic::read::{Vocabulary, read_proof};
use crate::logic::view::{self, Refutation, Unproved};
use crate::tui::{LogicInput, LogicTask, RefutationScreen};

json_types! { MarkingJson { correct: bool, line: Option<usize>, says: Line } }

#[derive(Args)]
#[command(after_help = "Put |- or ⊢ before the conclusion. Without one, the formulas themselves are refuted.\n\n\
    Examples:\n  hornbook prove -f \"p -> q, q -> r |- p -> r\"\n  hornbook prove problem.p --seconds 60 --json")]
pub struct Arguments {
    #[command(flatten)]
    input: Formulas,
    #[command(flatten)]
    limit: TimeLimit,
    /// Hold the refutation, whether found, made by hand or marked, to one kind of resolution
    #[arg(long, default_value = "general", value_parser = one_of(&ResolutionStrategy::ALL, ResolutionStrategy::name))]
    strategy: ResolutionStrategy,
    /// Choose the moves yourself
    #[arg(long, conflicts_with_all = ["json", "print", "graph", "check", "format", "output", "fragment", "frames", "slides"])]
    by_hand: bool,
    /// Print the proof, and draw it as a graph too
    #[arg(long, conflicts_with_all = ["json", "check"])]
    graph: bool,
    /// Mark the refutation in this file, whose lines read "5. {~a, c} from 1 and 2"
    #[arg(long, value_name = "ANSWER", conflicts_with_all = ["format", "output", "fragment", "frames", "slides"])]
    check: Option<PathBuf>,
}

pub fn run(arguments: Arguments, console: &mut Console) -> Result<Exit, Failure> {
    let input = &arguments.input;
    let source = arguments.input.source()?;
    let is_late = arguments.limit.start();
    let subject = LogicInput { strategy: arguments.strategy, ..read_subject(&source, console)? };
    let problem = subject.problem.clone();
    if let Some(answer) = &arguments.check {
        return mark(&subject, answer, input, console);
    }
    if arguments.by_hand {
        let no_terminal =
            || Failure::Message("--by-hand needs a terminal. To mark a written refutation, use --check".into());
        let screen = input
            .outlet
            .wants_screen()
            .then(|| RefutationScreen::new(&subject, console.appearance))
            .ok_or_else(no_terminal)?;
        return step::show(screen, console);
    }
    if input.outlet.wants_screen() && !arguments.graph {
        return open(arguments.limit.given_to(subject), LogicTask::Prove, console);
    }
    let (mut search, form) = ProofSearch::held_to(&problem, subject.strategy);
    let form = Rc::new(form);
    let verdict = job::complete(search.run(&is_late));
    let otherwise = job::complete(view::under_rival(&verdict, subject.rival.as_ref(), is_late));
    // Freeing millions of clauses one by one would keep the user waiting past the limit.
    std::mem::forget(search);
    let exit = match verdict {
        ProverVerdict::Refuted(_) => Exit::Yes,
        ProverVerdict::Model(_) | ProverVerdict::Saturated => Exit::No,
        ProverVerdict::GaveUp(_) => Exit::Limit,
    };
    match verdict {
        ProverVerdict::Refuted(proof) => {
            input.outlet.print(&Refutation { problem, form, proof, has_graph: arguments.graph }, console)?
        }
        verdict => input.outlet.print(&Unproved::by(problem, form, verdict).adding(&otherwise), console)?,
    }
    Ok(exit)
}

fn mark(subject: &LogicInput, answer: &Path, input: &Formulas, console: &mut Console) -> Result<Exit, Failure> {
    let start =
        Derivation::new(&subject.problem, &ClausalForm::for_a_person(&subject.problem)).held_to(subject.strategy);
    let vocabulary = Vocabulary::of(start.atoms()).under(console.style().variables);
    let (source, steps) = read_file(answer, console, |source| read_proof(source, &vocabulary))?;
    let rejection = check_refutation(&start, &steps).err();
    let line = if let Some(Rejection::Step(index, _)) = rejection {
        Some(source.line_of(steps[index].span.start()))
    } else {
        None
    };
    let says = match &rejection {
        None => Line::new(Role::Success, "Correct.").and(" Every line follows, and the empty clause is reached."),
        Some(outside @ Rejection::Step(_, BadMove::Outside(..))) => {
            Line::new(Role::Failure, "Outside the strategy. ").and(view::rejection(outside, &steps))
        }
        Some(rejection) => Line::new(Role::Failure, "Not a refutation. ").and(view::rejection(rejection, &steps)),
    };
    let place = line.map(|line| format!("{}:{line}: ", source.name())).unwrap_or_default();
    let placed = Line::plain(place).then(&says);
    print_marking(MarkingJson { correct: rejection.is_none(), line, says }, &placed, input, console)?;
    Ok(if rejection.is_none() { Exit::Yes } else { Exit::No })
}
