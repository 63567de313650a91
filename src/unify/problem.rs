//! What is to be unified: two terms, more of them, or a set of equations.

use super::{Binding, MguOutcome, Pair, solver};
use crate::term::packed::OccursCheck;
use crate::term::{Term, TermView};

/// The symbol that gathers the left sides of equations into one term, and the right sides into another.
pub(super) const GATHERED: &str = "all";

/// How a problem was given. Each is solved as one pair, so every algorithm takes all three.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ProblemForm {
    Two,
    /// Each term is set equal to the next.
    Several,
    Equations,
}

/// Its terms share one set of variables.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct MguProblem {
    pub terms: Pair,
    pub form: ProblemForm,
    pub occurs_check: OccursCheck,
}

impl MguProblem {
    pub fn new(left: Term, right: Term, occurs_check: OccursCheck) -> MguProblem {
        MguProblem::of(Pair { left, right }, occurs_check)
    }

    pub fn of(terms: Pair, occurs_check: OccursCheck) -> MguProblem {
        MguProblem { terms, form: ProblemForm::Two, occurs_check }
    }

    /// `None` if there are fewer than two.
    pub fn of_terms(terms: &[Term], occurs_check: OccursCheck) -> Option<MguProblem> {
        let mut links: Vec<Pair> = terms.windows(2).map(|two| Pair::new(&two[0], &two[1])).collect();
        match links.len() {
            0 | 1 => Some(MguProblem::of(links.pop()?, occurs_check)),
            _ => Some(MguProblem { form: ProblemForm::Several, ..MguProblem::of_equations(&links, occurs_check) }),
        }
    }

    pub fn of_equations(equations: &[Pair], occurs_check: OccursCheck) -> MguProblem {
        let [left, right] =
            [0, 1].map(|side| Term::apply(GATHERED, equations.iter().map(|it| it.terms()[side].clone())));
        MguProblem { terms: Pair { left, right }, form: ProblemForm::Equations, occurs_check }
    }

    /// The terms that are to become one. For equations they are the gathered sides.
    pub fn members(&self) -> Vec<&Term> {
        match self.form {
            ProblemForm::Two | ProblemForm::Equations => self.terms.terms().into(),
            ProblemForm::Several => self.terms.left.args().chain(self.terms.right.args().next_back()).collect(),
        }
    }

    /// The first of the terms that were given, unless equations were.
    pub fn first(&self) -> Option<&Term> {
        self.members().first().copied().filter(|_| self.form != ProblemForm::Equations)
    }

    /// Its terms or its equations in braces, as they are read.
    pub fn as_set(&self, write: impl Fn(&Term) -> String) -> String {
        let members: Vec<String> = match self.form {
            ProblemForm::Equations => {
                self.terms.arguments().map(|equation| equation.terms().map(&write).join(" = ")).collect()
            }
            ProblemForm::Two | ProblemForm::Several => self.members().into_iter().map(write).collect(),
        };
        format!("{{{}}}", members.join(", "))
    }

    /// The outcome without the steps, and bindings that come to it when they are followed through each other.
    /// Their terms are all parts of the given ones, so they stay small however large the mgu is.
    pub fn solve(&self) -> (MguOutcome, Vec<Binding>) {
        let mut bindings = Vec::new();
        (solver::solve(self, &mut bindings), bindings)
    }
}
