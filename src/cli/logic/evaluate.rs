//! `hornbook evaluate`: formulas in an interpretation that is given, or in one that a search finds.

use std::io;
use std::path::PathBuf;

use clap::Args;
use serde_json::{Value, json};

use super::{Input, TimeLimit, interpretation_json, print_paragraph, print_show, read_file, read_problem};
use crate::cli::json::Object;
use crate::cli::{Console, Exit, Failure};
use crate::logic::clausal::{ClausalForm, skolemised};
use crate::logic::prover::{Search, Verdict};
use crate::logic::read::read_interpretation;
use crate::logic::semantics::Unevaluable;
use crate::logic::{Claim, Problem, Statement};
use crate::view::logic::{self, Evaluations, Show, Style};
use crate::view::{Line, Role, counted};

#[derive(Args)]
#[command(
    after_help = "Without --in, small universes are searched for a countermodel, or for a model if there is no conclusion.\n\n\
    Examples:\n  hornbook evaluate -f \"forall X exists Y X < Y\" --in three.txt\n  \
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

/// The evaluations, or why there are none.
type Outcome = Result<Result<Evaluations, Unevaluable>, (Exit, Line)>;

pub fn run(arguments: Arguments, console: &mut Console) -> Result<Exit, Failure> {
    let (input, source) = (&arguments.input, arguments.input.source()?);
    let (problem, is_late) = (read_problem(&source, console)?, arguments.limit.start());
    let outcome = match &arguments.interpretation {
        Some(path) => Ok(Evaluations::given(&problem, read_file(path, console, read_interpretation)?.1)),
        None if arguments.skolemised => compare_with_skolemised(&problem, is_late),
        None => search(&problem, is_late, |model| Evaluations::found(&problem, model), logic::verdict_says),
    };
    let evaluations = match outcome {
        Ok(Ok(evaluations)) => evaluations,
        Ok(Err(reason @ Unevaluable::Undefined(..))) => return Err(Failure::Message(logic::unevaluable(reason))),
        Ok(Err(reason)) => {
            return report(
                Exit::Limit,
                &Line::plain(format!("Gave up: {}.", logic::unevaluable(reason))),
                input,
                console,
            );
        }
        Err((exit, says)) => return report(exit, &says, input, console),
    };
    if input.json {
        write_json(Some(&evaluations), &evaluations.says(evaluations.steps() - 1, Style::default()), console)?;
    } else {
        print_show(&evaluations, console)?;
    }
    let are_true = evaluations.subjects.iter().all(|subject| subject.evaluation.value());
    Ok(if are_true || arguments.interpretation.is_none() { Exit::Yes } else { Exit::No })
}

fn search(
    problem: &Problem,
    is_late: impl Fn() -> bool,
    found: impl FnOnce(crate::logic::semantics::Interpretation) -> Result<Evaluations, Unevaluable>,
    refuted: impl FnOnce(&Problem, &Verdict) -> Line,
) -> Outcome {
    let mut search = Search::new(problem, &ClausalForm::compact(problem)).insisting_on_a_model();
    match search.run(is_late) {
        Verdict::Model(model) => Ok(found(model)),
        verdict @ Verdict::Refuted(_) => {
            Err((Exit::No, Line::plain("There is no such interpretation. ").then(&refuted(problem, &verdict))))
        }
        verdict => {
            let tried = format!(" No universe of up to {} will do.", counted(search.ruled_out(), "element"));
            Err((
                Exit::Limit,
                logic::verdict_says(problem, &verdict).and(if search.ruled_out() > 0 { &tried } else { "" }),
            ))
        }
    }
}

fn compare_with_skolemised(problem: &Problem, is_late: impl Fn() -> bool + Copy) -> Outcome {
    let (original, skolem_form, skolems) =
        skolemised(problem).map_err(|size| (Exit::Limit, Line::plain(logic::too_large(problem, size))))?;
    let pair = [Statement::new(Claim::Premise, original.clone()), Statement::new(Claim::Conclusion, skolem_form)]
        .into_iter()
        .collect();
    let found = |model| {
        let claim = [Statement::new(Claim::Conclusion, original)].into_iter().collect();
        let is_valid = matches!(Search::new(&claim, &ClausalForm::compact(&claim)).run(is_late), Verdict::Refuted(_));
        Evaluations::of_skolemisation(&pair, &skolems, is_valid, model)
    };
    search(&pair, is_late, found, |_, _| Line::new(Role::Strong, "This formula is equivalent to its Skolemised form."))
}

fn report(exit: Exit, says: &Line, input: &Input, console: &mut Console) -> Result<Exit, Failure> {
    if input.json {
        write_json(None, says, console)?;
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
