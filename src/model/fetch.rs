//! STORE and FETCH: the clauses that each way of indexing them would try for a goal.

use super::{clause_terms, own_clauses};
use crate::program::{ClauseId, Program};
use crate::term::{Functor, Term, TermView, instance_of};
use crate::unify::{MguOutcome, Pair, Substitution};

/// Later arguments get no scheme of their own.
const MAX_ARGUMENTS: usize = 12;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Scheme {
    /// One list, all tried.
    List,
    /// A bucket for each predicate.
    Predicate,
    /// The key is the predicate and the outermost symbol of one argument, counted from 0.
    Argument(usize),
    /// A ground fact is stored under every query that it answers.
    Lattice,
}

/// A stored clause.
pub struct Sentence {
    pub clause: ClauseId,
    /// Renamed apart from the goal.
    pub head: Term,
    pub outcome: MguOutcome,
}

pub struct Fetch {
    pub goal: Term,
    /// In the order of the text.
    pub sentences: Vec<Sentence>,
}

impl Scheme {
    pub fn name(self) -> String {
        match self {
            Scheme::List => "list".into(),
            Scheme::Predicate => "predicate".into(),
            Scheme::Argument(index) => format!("argument-{}", index + 1),
            Scheme::Lattice => "lattice".into(),
        }
    }
}

impl Fetch {
    pub fn new(program: &Program, goal: &Term) -> Fetch {
        let sentence = |clause| {
            let mut terms = Pair { left: goal.clone(), right: clause_terms(program, clause).0 };
            terms.rename_apart();
            Sentence { clause, outcome: terms.unify(), head: terms.right }
        };
        Fetch { goal: goal.clone(), sentences: own_clauses(program).into_iter().map(sentence).collect() }
    }

    pub fn schemes(&self) -> Vec<Scheme> {
        let arguments = (0..self.goal.functor().map_or(0, Functor::arity).min(MAX_ARGUMENTS)).map(Scheme::Argument);
        [Scheme::List, Scheme::Predicate].into_iter().chain(arguments).chain([Scheme::Lattice]).collect()
    }

    /// No scheme passes over a clause that unifies.
    pub fn tries(&self, scheme: Scheme, sentence: &Sentence) -> bool {
        let goal = &self.goal;
        let head = &sentence.head;
        let agree = |(one, other): (&Term, &Term)| one.is_var() || other.is_var() || one.shape() == other.shape();
        match scheme {
            Scheme::List => true,
            _ if goal.functor() != head.functor() => false,
            Scheme::Predicate => true,
            Scheme::Argument(index) => agree((goal.arg(index), head.arg(index))),
            Scheme::Lattice if head.is_ground() => instance_of(goal, head).is_some(),
            // It answers queries without end, so it has no finite set of keys.
            Scheme::Lattice => goal.args().zip(head.args()).all(agree),
        }
    }

    pub fn tried(&self, scheme: Scheme) -> impl Iterator<Item = &Sentence> {
        self.sentences.iter().filter(move |sentence| self.tries(scheme, sentence))
    }

    /// What FETCH returns, under any scheme.
    pub fn unifiers(&self) -> impl Iterator<Item = (&Sentence, &Substitution)> {
        self.sentences.iter().filter_map(|sentence| Some((sentence, sentence.outcome.mgu()?)))
    }
}
