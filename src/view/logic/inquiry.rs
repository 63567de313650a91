//! The reasons for evaluating formulas, and what the outcome shows.

use super::style::brief_term;
use super::{Evaluations, Subject, verdict_says};
use crate::logic::Problem;
use crate::logic::clausal::Skolem;
use crate::logic::prover::Verdict;
use crate::logic::semantics::{Interpretation, Unevaluable, evaluate};
use crate::view::{Line, Role, counted, listed};

impl Evaluations {
    /// In an interpretation that the user wrote.
    pub fn given(problem: &Problem, interpretation: Interpretation) -> Result<Evaluations, Unevaluable> {
        let subjects = Subject::all_of(problem, &interpretation)?;
        let values: Vec<bool> = subjects.iter().map(|subject| subject.evaluation.value()).collect();
        let premises = &values[..values.len() - usize::from(problem.conclusion().is_some())];
        let (role, word, rest) = match (premises.contains(&false), problem.conclusion().and(values.last())) {
            (false, Some(false)) if premises.is_empty() => {
                (Role::Failure, "False.", "This is a countermodel, so the formula is not valid.")
            }
            (false, Some(false)) => (
                Role::Failure,
                "A countermodel.",
                "The premises are true and the conclusion false, so it does not follow.",
            ),
            (false, Some(true)) => (
                Role::Success,
                "All true.",
                "That is one interpretation; a conclusion follows only if none is a countermodel.",
            ),
            (false, None) if values.len() == 1 => {
                (Role::Success, "True.", "This interpretation is a model of the formula.")
            }
            (false, None) => (Role::Success, "All true.", "This interpretation is a model of the formulas."),
            (true, None) if values.len() == 1 => {
                (Role::Failure, "False.", "This interpretation is not a model of the formula.")
            }
            (true, None) => (Role::Failure, "Not a model.", "At least one formula is false here."),
            (true, Some(_)) => {
                (Role::Failure, "Not a model.", "A premise is false here, so this says nothing about the conclusion.")
            }
        };
        let opening = format!(
            "Each variable ranges over a universe of {}, so every quantifier can be tried out.",
            counted(interpretation.size(), "element")
        );
        Ok(Evaluations::new(interpretation, subjects, [Line::plain(opening), Line::new(role, word).and(" ").and(rest)]))
    }

    /// In a model or countermodel that the search found.
    pub fn found(problem: &Problem, model: Interpretation) -> Result<Evaluations, Unevaluable> {
        let opening = verdict_says(problem, &Verdict::Model(model.clone()));
        Ok(Evaluations::given(problem, model)?.opening_with(opening))
    }

    /// `pair` has a formula as its premise and the Skolemised formula as its conclusion; `model` is a countermodel.
    pub fn of_skolemisation(
        pair: &Problem,
        skolems: &[Skolem],
        is_valid: bool,
        model: Interpretation,
    ) -> Result<Evaluations, Unevaluable> {
        let subject = |(title, formula): (&str, _)| {
            Ok(Subject { title: title.to_owned(), evaluation: evaluate(formula, &model)? })
        };
        let subjects =
            ["Original", "Skolemised"].into_iter().zip(pair.formulas()).map(subject).collect::<Result<_, _>>()?;
        let symbols = listed(&skolems.iter().take(4).map(|skolem| brief_term(&skolem.term)).collect::<Vec<_>>());
        let opening = format!(
            "Skolemising brings in {symbols}. An interpretation need not choose witnesses for Skolem symbols, and this one does not."
        );
        let (lost, how) = match is_valid {
            true => ("Validity is lost.", "The original is a theorem, but the Skolemised formula is false here."),
            false => ("Not equivalent.", "The original is true here and the Skolemised formula false."),
        };
        let closing = Line::new(Role::Strong, lost)
            .and(format!(" {how} Satisfiability is kept: if {symbols} picked out witnesses, it would be true."));
        Ok(Evaluations::new(model, subjects, [Line::plain(opening), closing]))
    }
}
