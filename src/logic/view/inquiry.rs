//! The reasons for evaluating formulas, and what the outcome shows.

use super::evaluation::unevaluable;
use super::notice::ruled_out;
use super::style::brief_term;
use super::{Evaluated, Evaluations, too_large, verdict_says};
use crate::doc::{Line, Role, counted, listed_few};
use crate::logic::clausal::{ClausalForm, skolemised};
use crate::logic::prover::{ProofSearch, ProverLimit, ProverVerdict};
use crate::logic::semantics::{Interpretation, Unevaluable, evaluate};
use crate::logic::{Claim, Problem, Statement};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SetbackKind {
    /// It is proved that no interpretation is as wanted.
    NoSuchInterpretation,
    /// The interpretation does not fit the formulas.
    Mistake,
    Limit,
}

/// Why there is no evaluation to show.
#[derive(Debug, Clone)]
pub struct Setback {
    pub obstacle: SetbackKind,
    pub says: Line,
}

impl From<Unevaluable> for Setback {
    fn from(reason: Unevaluable) -> Setback {
        let obstacle = if reason == Unevaluable::TooLarge { SetbackKind::Limit } else { SetbackKind::Mistake };
        Setback { obstacle, says: Line::plain(format!("Cannot evaluate: {}.", unevaluable(reason))) }
    }
}

/// `impossible` says what a refutation means here.
fn model_in(
    verdict: ProverVerdict,
    problem: &Problem,
    search: &ProofSearch,
    impossible: impl FnOnce(Line) -> Line,
) -> Result<Interpretation, Setback> {
    let says = verdict_says(problem, &verdict);
    match verdict {
        ProverVerdict::Model(model) => Ok(model),
        ProverVerdict::Refuted(_) => {
            Err(Setback { obstacle: SetbackKind::NoSuchInterpretation, says: impossible(says) })
        }
        ProverVerdict::Saturated | ProverVerdict::GaveUp(_) => {
            Err(Setback { obstacle: SetbackKind::Limit, says: says.and(ruled_out(search)) })
        }
    }
}

impl Evaluations {
    /// In an interpretation that the user wrote.
    pub fn given(problem: &Problem, interpretation: Interpretation) -> Result<Evaluations, Setback> {
        let subjects = Evaluated::all_of(problem, &interpretation)?;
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

    /// In the model or countermodel that a search ended with.
    pub fn after_search(
        problem: &Problem,
        search: &ProofSearch,
        verdict: ProverVerdict,
    ) -> Result<Evaluations, Setback> {
        let opening = verdict_says(problem, &verdict);
        let wanted = problem.conclusion().map_or("model", |_| "countermodel");
        let model =
            model_in(verdict, problem, search, |says| Line::plain(format!("There is no {wanted}. ")).then(&says))?;
        Ok(Evaluations::given(problem, model)?.opening_with(opening))
    }

    /// The last formula and its Skolem form, in an interpretation where only the first is true.
    pub async fn of_skolemisation(
        problem: &Problem,
        stop: impl Fn(&ProofSearch) -> bool,
    ) -> Result<Evaluations, Setback> {
        let refuse = |size| Setback { obstacle: SetbackKind::Limit, says: Line::plain(too_large(problem, size)) };
        let (original, skolem_form, skolems) = skolemised(problem).map_err(refuse)?;
        let claim: Problem = [Statement::new(Claim::Conclusion, original.clone())].into_iter().collect();
        let pair: Problem = [Statement::new(Claim::Premise, original), Statement::new(Claim::Conclusion, skolem_form)]
            .into_iter()
            .collect();
        let mut search = ProofSearch::new(&pair, &ClausalForm::compact(&pair)).insisting_on_a_model();
        let verdict = Some(search.run(&stop).await)
            .filter(|verdict| *verdict != ProverVerdict::Saturated)
            .unwrap_or(ProverVerdict::GaveUp(ProverLimit::Time));
        let model = model_in(verdict, &pair, &search, |_| {
            Line::plain("This formula is equivalent to its Skolem form, so nothing is lost.")
        })?;
        let is_valid = matches!(
            ProofSearch::new(&claim, &ClausalForm::compact(&claim)).run(stop).await,
            ProverVerdict::Refuted(_)
        );

        let subject = |(title, formula): (&str, _)| {
            Ok(Evaluated { title: title.to_owned(), evaluation: evaluate(formula, &model)? })
        };
        let subjects = ["Original", "Skolemised"]
            .into_iter()
            .zip(pair.formulas())
            .map(subject)
            .collect::<Result<_, Unevaluable>>()?;
        let symbols = listed_few(skolems.iter().map(|skolem| brief_term(&skolem.term)), skolems.len(), 4);
        let opening = format!(
            "Skolemising brings in {symbols}. An interpretation need not choose witnesses for Skolem symbols, and this one does not."
        );
        let (lost, how) = if is_valid {
            ("Validity is lost.", "The original is a theorem, but the Skolemised formula is false here.")
        } else {
            ("Not equivalent.", "The original is true here and the Skolemised formula false.")
        };
        let closing = Line::new(Role::Strong, lost)
            .and(format!(" {how} Satisfiability is kept: if {symbols} picked out witnesses, it would be true."));
        Ok(Evaluations::new(model, subjects, [Line::plain(opening), closing]))
    }
}
