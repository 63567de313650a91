//! Numbered lines of clauses, each given or inferred from earlier ones.

mod by_hand;
mod check;
mod moves;
mod rules;
mod strategy;

use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::{Dfs, Reversed, Walker};

use super::clausal::{ClausalForm, Origin};
use super::names::Names;
use super::{Claim, Clause, Problem, Quantifier};
use crate::term::packed::OccursCheck;
use crate::term::{Atom, Term};
use crate::unify::{Algorithm, Binding, MguOutcome, MguProblem, Pair, Substitution, symbol_count, variables};

pub use by_hand::{Rejection, check_refutation};
pub use check::{ProofFault, check};
pub use moves::{BadMove, Move, Pick};
pub use strategy::{Departure, ResolutionStrategy};

/// The most symbols that an inferred clause may have beyond what its parents account for.
pub const MAX_GROWTH: u64 = 100_000;
/// An answer with more alternatives than this says nothing useful, and is dropped.
const MAX_ALTERNATIVES: usize = 16;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Inference {
    pub step: Move,
    /// Applied to the second parent before anything else, so that the two share no variable.
    pub renaming: Substitution,
    pub unified: Option<Pair>,
    /// The mgu of `unified`, followed by whatever a student particularised with.
    pub substitution: Substitution,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Reason {
    Given(Origin),
    Inferred(Inference),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ProofLine {
    pub clause: Clause,
    pub reason: Reason,
    /// The values of the unknowns in each use of the negated conclusion that led here. `None` if they grew too large.
    answers: Option<Vec<Vec<Term>>>,
}

impl ProofLine {
    pub fn inference(&self) -> Option<&Inference> {
        if let Reason::Inferred(inference) = &self.reason { Some(inference) } else { None }
    }

    /// Whether it is given, as a clause of the negated conclusion.
    pub(crate) fn is_from_conclusion(&self, problem: &Problem) -> bool {
        matches!(self.reason, Reason::Given(Origin::Statement(index)) if problem.statements()[index].claim == Claim::Conclusion)
    }

    pub(crate) fn parents(&self) -> impl Iterator<Item = usize> {
        self.inference().into_iter().flat_map(|inference| inference.step.parents())
    }

    fn terms(&self) -> impl Iterator<Item = &Term> {
        self.clause.literals().iter().map(|literal| &literal.atom).chain(self.answers.iter().flatten().flatten())
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Default)]
pub struct Derivation {
    lines: Vec<ProofLine>,
    /// The variables whose existence the conclusion claims.
    unknowns: Vec<Atom>,
    /// What a person's moves are held to.
    strategy: ResolutionStrategy,
}

impl Derivation {
    /// One line for each clause, and nothing inferred yet.
    pub fn new(problem: &Problem, form: &ClausalForm) -> Derivation {
        let unknowns = unknowns(problem);
        let asks = |origin| !unknowns.is_empty() && origin == Origin::Statement(problem.statements().len() - 1);
        let line = |(clause, origin): &(Clause, Origin)| {
            let answers = asks(*origin).then(|| unknowns.iter().copied().map(Term::Var).collect());
            ProofLine { clause: clause.clone(), reason: Reason::Given(*origin), answers: Some(Vec::from_iter(answers)) }
        };
        Derivation { lines: form.clauses.iter().map(line).collect(), unknowns, strategy: ResolutionStrategy::General }
    }

    pub fn lines(&self) -> &[ProofLine] {
        &self.lines
    }

    pub fn clauses(&self) -> impl Iterator<Item = &Clause> + Clone {
        self.lines.iter().map(|line| &line.clause)
    }

    pub fn atoms(&self) -> impl Iterator<Item = &Term> {
        self.clauses().flat_map(Clause::literals).map(|literal| &literal.atom)
    }

    /// How many lines, all at the start, are given.
    pub fn given(&self) -> usize {
        self.lines.partition_point(|line| line.inference().is_none())
    }

    pub(crate) fn is_refutation(&self) -> bool {
        self.clauses().any(Clause::is_empty)
    }

    /// The line that a move gives. It is not added.
    pub(crate) fn infer(&self, step: Move) -> Result<ProofLine, BadMove> {
        self.infer_with(step, &Substitution::default())
    }

    /// The line that a move gives when `extra` is applied after its mgu.
    fn infer_with(&self, step: Move, extra: &Substitution) -> Result<ProofLine, BadMove> {
        let (first, second) = step.lines();
        let first = self.line(first)?;
        let second = second.map(|second| self.line(second)).transpose()?;
        let renaming = second.map(|second| rename_apart(second, first)).unwrap_or_default();
        let renamed = second.map(|second| second.clause.under(&renaming)).unwrap_or_default();
        let outline = rules::outline(step, &first.clause, &renamed)?;
        let substitution = outline.unified.as_ref().map(mgu).transpose()?.unwrap_or_default().then(extra);

        let literals: Vec<_> = outline.literals.iter().map(|literal| literal.under(&substitution)).collect();
        let inherited = symbol_count(first.terms().chain(second.into_iter().flat_map(ProofLine::terms)));
        if symbol_count(literals.iter().map(|literal| &literal.atom).chain(substitution.terms()))
            > 2 * inherited + MAX_GROWTH
        {
            return Err(BadMove::TooLarge);
        }
        let answers = inherit_answers(first, second, &renaming, &substitution);
        let reason = Reason::Inferred(Inference { step, renaming, unified: outline.unified, substitution });
        Ok(ProofLine { clause: literals.into_iter().collect(), reason, answers })
    }

    pub fn push(&mut self, line: ProofLine) {
        self.lines.push(line);
    }

    /// Takes back the last inference.
    pub fn undo(&mut self) -> Option<ProofLine> {
        self.lines.pop_if(|line| line.inference().is_some())
    }

    fn line(&self, index: usize) -> Result<&ProofLine, BadMove> {
        self.lines.get(index).ok_or(BadMove::NoSuchLine(index))
    }

    /// A node for each line, with the line's index, and an edge from each parent.
    pub fn graph(&self) -> DiGraph<usize, ()> {
        let mut graph = DiGraph::new();
        for (index, line) in self.lines.iter().enumerate() {
            let node = graph.add_node(index);
            graph.extend_with_edges(line.parents().map(|parent| (NodeIndex::new(parent), node)));
        }
        graph
    }

    /// Only the lines that the first empty clause rests on, numbered afresh.
    pub fn used(&self) -> Derivation {
        let Some(empty) = self.clauses().position(Clause::is_empty) else { return self.clone() };
        let graph = self.graph();
        let ancestors = Dfs::new(Reversed(&graph), NodeIndex::new(empty)).iter(Reversed(&graph));
        let mut kept: Vec<usize> = ancestors.map(|node| graph[node]).collect();
        kept.sort_unstable();
        let mut lines: Vec<ProofLine> = kept.iter().map(|index| self.lines[*index].clone()).collect();
        for line in &mut lines {
            if let Reason::Inferred(inference) = &mut line.reason {
                inference.step = inference.step.renumbered(|old| kept.partition_point(|index| *index < old));
            }
        }
        Derivation { lines, unknowns: self.unknowns.clone(), strategy: self.strategy }
    }

    /// Values for the conclusion's existential variables: the conclusion holds for at least one of these sets.
    /// A variable that stays in a value may be anything.
    pub fn answers(&self) -> Vec<Vec<Binding>> {
        let empty = self.lines.iter().find(|line| line.clause.is_empty());
        let bind = |values: &Vec<Term>| {
            self.unknowns.iter().zip(values).map(|(name, value)| Binding::new(*name, value)).collect()
        };
        empty.into_iter().flat_map(|line| line.answers.iter().flatten()).map(bind).collect()
    }
}

/// The existential variables at the front of the conclusion, after any universal ones.
fn unknowns(problem: &Problem) -> Vec<Atom> {
    let Some(closed) = problem.conclusion().map(|conclusion| conclusion.formula.closure()) else { return Vec::new() };
    let mut seen = rustc_hash::FxHashSet::default();
    let prefix = closed.prefix().take_while(|(_, variable)| seen.insert(*variable));
    let prefix = prefix.skip_while(|(quantifier, _)| *quantifier == Quantifier::ForAll);
    prefix.take_while(|(quantifier, _)| *quantifier == Quantifier::Exists).map(|(_, variable)| variable).collect()
}

fn rename_apart(line: &ProofLine, from: &ProofLine) -> Substitution {
    let mut names = Names::default();
    let taken = variables(from.terms());
    let shared: Vec<Atom> = variables(line.terms()).into_iter().filter(|variable| taken.contains(variable)).collect();
    if !shared.is_empty() {
        for term in line.terms().chain(from.terms()) {
            names.reserve_all(term);
        }
    }
    shared.into_iter().map(|variable| Binding::new(variable, &Term::Var(names.numbered(variable)))).collect()
}

/// By the algorithm that the workbench opens with, so that it arrives at the very same mgu.
fn mgu(pair: &Pair) -> Result<Substitution, BadMove> {
    let problem = MguProblem::of(pair.clone(), OccursCheck::On);
    match Algorithm::default().trace(&problem).outcome {
        MguOutcome::Unified(mgu) | MguOutcome::Cyclic(mgu) => Ok(mgu),
        MguOutcome::Failed(failure) => {
            Err(BadMove::NotUnifiable { left: pair.left.clone(), right: pair.right.clone(), failure: failure.into() })
        }
    }
}

fn inherit_answers(
    first: &ProofLine,
    second: Option<&ProofLine>,
    renaming: &Substitution,
    mgu: &Substitution,
) -> Option<Vec<Vec<Term>>> {
    let renamed = second
        .map_or(Some(&[][..]), |second| second.answers.as_deref())?
        .iter()
        .map(|values| renaming.apply_all(values));
    let mut answers = Vec::new();
    for values in first.answers.clone()?.into_iter().chain(renamed).map(|values| mgu.apply_all(&values)) {
        if !answers.contains(&values) {
            answers.push(values);
        }
    }
    (answers.len() <= MAX_ALTERNATIVES && symbol_count(answers.iter().flatten()) <= MAX_GROWTH).then_some(answers)
}
