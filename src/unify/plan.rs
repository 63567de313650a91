//! A problem, with all that a user can choose about how it is solved.

use super::martelli_montanari::{self, BadChoice};
use super::{Algorithm, MguProblem, ProblemForm, Substitution, Trace};

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct MguPlan {
    pub problem: MguProblem,
    pub algorithm: Algorithm,
    /// Only two terms can be.
    pub rename_apart: bool,
    /// The equation to take in S0, S1…, counted from 0. Only Martelli–Montanari leaves a choice.
    pub choices: Vec<usize>,
}

impl MguPlan {
    pub fn new(problem: MguProblem) -> MguPlan {
        MguPlan { problem, algorithm: Algorithm::default(), rename_apart: false, choices: Vec::new() }
    }

    /// The problem that is really solved, and the renaming if the terms were renamed apart.
    pub(crate) fn posed(&self) -> (MguProblem, Option<Substitution>) {
        let mut problem = self.problem.clone();
        let renaming = (self.rename_apart && problem.form == ProblemForm::Two).then(|| problem.terms.rename_apart());
        (problem, renaming)
    }

    /// Of the problem that is posed.
    pub(crate) fn trace(&self, posed: &MguProblem) -> Result<Trace, BadChoice> {
        match self.algorithm {
            Algorithm::MartelliMontanari => martelli_montanari::choosing(posed, &self.choices),
            algorithm => Ok(algorithm.trace(posed)),
        }
    }
}
