//! Premises, and perhaps a conclusion that is claimed to follow from them.

use super::{Formula, Junctor};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Claim {
    Premise,
    Conclusion,
    /// TPTP's `negated_conjecture`: a premise that came from a conclusion.
    NegatedConclusion,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Statement {
    pub name: Option<String>,
    pub claim: Claim,
    /// As it was written. Free variables are read as universally quantified.
    pub formula: Formula,
    /// It was written as a set of literals, or with TPTP's `cnf`.
    pub is_clause: bool,
}

impl Statement {
    pub fn new(claim: Claim, formula: Formula) -> Statement {
        Statement { name: None, claim, formula, is_clause: false }
    }

    /// The closed formula that a refutation takes to be true: a premise, or the negation of the conclusion.
    pub fn assumption(&self) -> Formula {
        let closed = self.formula.closure();
        if self.claim == Claim::Conclusion { closed.negated() } else { closed }
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Default)]
pub struct Problem {
    statements: Vec<Statement>,
}

/// Several conclusions become one, their conjunction. It goes last.
impl FromIterator<Statement> for Problem {
    fn from_iter<I: IntoIterator<Item = Statement>>(all: I) -> Problem {
        let (mut conclusions, mut statements): (Vec<_>, Vec<_>) =
            all.into_iter().partition(|statement| statement.claim == Claim::Conclusion);
        if conclusions.len() > 1 {
            let all = Formula::junction(Junctor::And, conclusions.iter().map(|each| each.formula.closure()));
            conclusions = vec![Statement::new(Claim::Conclusion, all)];
        }
        statements.append(&mut conclusions);
        Problem { statements }
    }
}

impl Problem {
    pub fn statements(&self) -> &[Statement] {
        &self.statements
    }

    pub fn conclusion(&self) -> Option<&Statement> {
        self.statements.last().filter(|statement| statement.claim == Claim::Conclusion)
    }

    pub(crate) fn has_premises(&self) -> bool {
        self.statements.iter().any(|statement| statement.claim != Claim::Conclusion)
    }

    pub fn formulas(&self) -> impl Iterator<Item = &Formula> {
        self.statements.iter().map(|statement| &statement.formula)
    }
}
