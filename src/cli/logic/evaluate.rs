//! `hornbook evaluate`: formulas in an interpretation that is given, or in one that a search finds.

use std::path::PathBuf;

use clap::Args;

use super::{Formulas, TimeLimit, open, read_file, read_subject};
use crate::cli::{Console, Exit, Failure};
use crate::job;
use crate::logic::clausal::ClausalForm;
use crate::logic::prover::ProofSearch;
use crate::logic::read::read_interpretation;
use crate::logic::view::{Evaluations, Setback, SetbackKind, Unproved};
use crate::tui::LogicTask;

#[derive(Args)]
#[command(
    after_help = "Without --in, small universes are searched for a countermodel, or for a model if there is no conclusion.\n\n\
    Examples:\n  hornbook evaluate -f \"forall X exists Y next(Y) = X\" --in clock.interpretation\n  \
    hornbook evaluate -f \"forall X exists Y r(X,Y) |- exists Y forall X r(X,Y)\""
)]
pub struct Arguments {
    #[command(flatten)]
    input: Formulas,
    /// A file with a universe, functions and predicates
    #[arg(long = "in", value_name = "INTERPRETATION")]
    interpretation: Option<PathBuf>,
    /// Find an interpretation in which the last formula is true but false once it is Skolemised
    #[arg(long, conflicts_with = "interpretation")]
    skolemised: bool,
    #[command(flatten)]
    limit: TimeLimit,
}

pub fn run(arguments: Arguments, console: &mut Console) -> Result<Exit, Failure> {
    let input = &arguments.input;
    let source = arguments.input.source()?;
    let mut subject = read_subject(&source, console)?;
    let is_late = arguments.limit.start();
    if let Some(path) = &arguments.interpretation {
        subject.interpretation = Some(read_file(path, console, read_interpretation)?.1);
    }
    if input.outlet.wants_screen() {
        return open(
            arguments.limit.given_to(subject),
            if arguments.skolemised { LogicTask::Skolemise } else { LogicTask::Evaluate },
            console,
        );
    }
    let problem = &subject.problem;
    let outcome = match subject.interpretation {
        Some(interpretation) => Evaluations::given(problem, interpretation),
        None if arguments.skolemised => job::complete(Evaluations::of_skolemisation(problem, is_late)),
        None => {
            let mut search = ProofSearch::new(problem, &ClausalForm::compact(problem)).insisting_on_a_model();
            let verdict = job::complete(search.run(is_late));
            Evaluations::after_search(problem, &search, verdict)
        }
    };
    let evaluations = match outcome {
        Ok(evaluations) => evaluations,
        Err(Setback { obstacle: SetbackKind::Mistake, says }) => return Err(Failure::Message(says.to_string())),
        Err(Setback { obstacle, says }) => {
            input.outlet.print(&Unproved::saying(problem.clone(), says), console)?;
            return Ok(if obstacle == SetbackKind::Limit { Exit::Limit } else { Exit::No });
        }
    };
    input.outlet.print(&evaluations, console)?;
    let are_true = evaluations.subjects.iter().all(|subject| subject.evaluation.value());
    Ok(if are_true || arguments.interpretation.is_none() { Exit::Yes } else { Exit::No })
}
