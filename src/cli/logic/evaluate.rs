//! `hornbook evaluate`: formulas in an interpretation that is given, or in one that a search finds.

use std::io;
use std::path::PathBuf;

use clap::Args;
use serde_json::{Value, json};

use super::{Input, TimeLimit, interpretation_json, open, print_paragraph, read_file, read_subject};
use crate::cli::{Console, Exit, Failure};
use crate::doc::render::json::Object;
use crate::doc::{Block, Line, Text};
use crate::logic::clausal::ClausalForm;
use crate::logic::prover::Search;
use crate::logic::read::read_interpretation;
use crate::logic::view::{Evaluations, Obstacle, Setback, Show, Style};
use crate::tui::Task;

#[derive(Args)]
#[command(
    after_help = "Without --in, small universes are searched for a countermodel, or for a model if there is no conclusion.\n\n\
    Examples:\n  hornbook evaluate -f \"forall X exists Y next(Y) = X\" --in clock.interpretation\n  \
    hornbook evaluate -f \"forall X exists Y r(X,Y) |- exists Y forall X r(X,Y)\""
)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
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
    let (input, source) = (&arguments.input, arguments.input.source()?);
    let (mut subject, is_late) = (read_subject(&source, console)?, arguments.limit.start());
    if let Some(path) = &arguments.interpretation {
        subject.interpretation = Some(read_file(path, console, read_interpretation)?.1);
    }
    if input.outlet.wants_screen() {
        return open(
            arguments.limit.given_to(subject),
            if arguments.skolemised { Task::Skolemise } else { Task::Evaluate },
            console,
        );
    }
    let problem = &subject.problem;
    let outcome = match subject.interpretation {
        Some(interpretation) => Evaluations::given(problem, interpretation),
        None if arguments.skolemised => Evaluations::of_skolemisation(problem, is_late),
        None => {
            let mut search = Search::new(problem, &ClausalForm::compact(problem)).insisting_on_a_model();
            let verdict = search.run(is_late);
            Evaluations::after_search(problem, &search, verdict)
        }
    };
    let evaluations = match outcome {
        Ok(evaluations) => evaluations,
        Err(Setback { obstacle: Obstacle::Mistake, says }) => return Err(Failure::Message(says.to_string())),
        Err(Setback { obstacle: Obstacle::Limit, says }) => return report(Exit::Limit, &says, input, console),
        Err(Setback { obstacle: Obstacle::NoSuchInterpretation, says }) => {
            return report(Exit::No, &says, input, console);
        }
    };
    if input.outlet.json {
        write_json(Some(&evaluations), &evaluations.says(evaluations.steps() - 1, Style::default()), console)?;
    } else {
        input.present("Evaluation", &evaluations, console)?;
    }
    let are_true = evaluations.subjects.iter().all(|subject| subject.evaluation.value());
    Ok(if are_true || arguments.interpretation.is_none() { Exit::Yes } else { Exit::No })
}

fn report(exit: Exit, says: &Line, input: &Input, console: &mut Console) -> Result<Exit, Failure> {
    if input.outlet.json {
        write_json(None, says, console)?;
    } else if input.outlet.destination.is_wanted() {
        input.export("Evaluation", vec![Block::Paragraph(Text::plain(says))], console)?;
    } else {
        print_paragraph(says, console)?;
    }
    Ok(exit)
}

fn write_json(evaluations: Option<&Evaluations>, says: &Line, console: &mut Console) -> io::Result<()> {
    let mut object = Object::start(&mut console.out)?;
    object.field("says", says.to_string())?;
    object.field("model", evaluations.map_or(Value::Null, |all| interpretation_json(&all.interpretation)))?;
    object.list("formulas")?;
    for subject in evaluations.iter().flat_map(|all| &all.subjects) {
        let formula = subject.evaluation.nodes[0].formula.to_string();
        object.item(json!({"name": subject.title, "formula": formula, "value": subject.evaluation.value()}))?;
    }
    object.list("steps")?;
    for (all, step) in evaluations.iter().flat_map(|all| (0..all.steps()).map(move |step| (all, step))) {
        let Some((subject, node, is_settled)) = all.at(step) else { continue };
        let (node, says) = (&subject.evaluation.nodes[node], all.says(step, Style::default()).to_string());
        let (rule, state) = (if is_settled { "settle" } else { "open" }, all.instance(node).to_string());
        object.item(json!({"rule": rule, "state": state, "depth": node.depth, "value": is_settled.then_some(node.value), "says": says}))?;
    }
    object.end()
}
