//! Working out whether a formula is true in an interpretation, part by part.

use super::{Element, Interpretation, SymbolKind, signature};
use crate::logic::formula::symbol;
use crate::logic::{Construct, Formula, Quantifier};
use crate::stack::deep;
use crate::term::{Atom, Functor, Term, TermView};

/// How many subformulas and terms one evaluation may look at.
pub const MAX_VISITS: usize = 50_000_000;
/// How many subformulas are kept to step through.
const MAX_NODES: usize = 5000;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Unevaluable {
    /// The interpretation gives this symbol no meaning.
    Undefined(SymbolKind, Functor),
    /// More than [`MAX_VISITS`] would be needed.
    TooLarge,
}

/// Why a formula has its value.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Ground {
    /// An atom, whose arguments have these values.
    Arguments(Vec<Element>),
    /// The part with this index settled it, so the later ones were not looked at.
    Part(usize),
    /// The witness of a true `∃`, or the counterexample to a false `∀`.
    Element(Element),
    /// Every part, or every element, had to be looked at.
    All,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Node {
    pub formula: Formula,
    /// The values of the variables in scope, outermost first.
    pub assignment: Vec<(Atom, Element)>,
    pub parent: Option<usize>,
    pub depth: usize,
    pub value: bool,
    pub ground: Ground,
}

/// With an index into the nodes. An atom is settled without being opened.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Moment {
    Open(usize),
    Settle(usize),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Evaluation {
    /// In preorder. The first is the whole formula.
    pub nodes: Vec<Node>,
    pub moments: Vec<Moment>,
    /// Some parts were evaluated but not kept.
    pub is_abridged: bool,
}

impl Evaluation {
    pub fn value(&self) -> bool {
        self.nodes.first().is_some_and(|root| root.value)
    }
}

/// Free variables are read as universally quantified.
pub fn evaluate(formula: &Formula, interpretation: &Interpretation) -> Result<Evaluation, Unevaluable> {
    run(formula, interpretation, MAX_NODES)
}

/// Only the value.
pub fn holds(formula: &Formula, interpretation: &Interpretation) -> Result<bool, Unevaluable> {
    run(formula, interpretation, 1).map(|evaluation| evaluation.value())
}

fn run(formula: &Formula, interpretation: &Interpretation, max_nodes: usize) -> Result<Evaluation, Unevaluable> {
    if let Some((kind, symbol)) =
        signature(formula.atoms()).find(|(kind, symbol)| !interpretation.defines(*kind, *symbol))
    {
        return Err(Unevaluable::Undefined(kind, symbol));
    }
    let kept = Evaluation { nodes: Vec::new(), moments: Vec::new(), is_abridged: false };
    let mut evaluator = Evaluator { interpretation, assignment: Vec::new(), visits: 0, max_nodes, kept };
    evaluator.formula(&formula.closure(), None)?;
    Ok(evaluator.kept)
}

struct Evaluator<'a> {
    interpretation: &'a Interpretation,
    assignment: Vec<(Atom, Element)>,
    visits: usize,
    max_nodes: usize,
    kept: Evaluation,
}

impl Evaluator<'_> {
    fn visit(&mut self) -> Result<(), Unevaluable> {
        self.visits += 1;
        if self.visits > MAX_VISITS { Err(Unevaluable::TooLarge) } else { Ok(()) }
    }

    fn formula(&mut self, formula: &Formula, parent: Option<usize>) -> Result<bool, Unevaluable> {
        self.visit()?;
        let index = self.kept.nodes.len();
        if index >= self.max_nodes {
            self.kept.is_abridged = true;
            return Ok(deep(|| self.settle(formula, index))?.0);
        }
        let depth = parent.map_or(0, |parent| self.kept.nodes[parent].depth + 1);
        let assignment = self.assignment.clone();
        if !formula.parts().is_empty() {
            self.kept.moments.push(Moment::Open(index));
        }
        self.kept.nodes.push(Node {
            formula: formula.clone(),
            assignment,
            parent,
            depth,
            value: false,
            ground: Ground::All,
        });
        let (value, ground) = deep(|| self.settle(formula, index))?;
        self.kept.nodes[index].value = value;
        self.kept.nodes[index].ground = ground;
        self.kept.moments.push(Moment::Settle(index));
        Ok(value)
    }

    fn settle(&mut self, formula: &Formula, index: usize) -> Result<(bool, Ground), Unevaluable> {
        let node = Some(index);
        Ok(match formula.form() {
            Construct::Truth(value) => (*value, Ground::All),
            Construct::Atom(atom) => {
                let arguments = self.arguments(atom)?;
                let value =
                    atom.functor().is_some_and(|predicate| self.interpretation.is_true_of(predicate, &arguments));
                (value, Ground::Arguments(arguments))
            }
            Construct::Not(part) => (!self.formula(part, node)?, Ground::All),
            Construct::Junction(junctor, parts) => {
                for (position, part) in parts.iter().enumerate() {
                    if self.formula(part, node)? != junctor.unit() {
                        return Ok((!junctor.unit(), Ground::Part(position)));
                    }
                }
                (junctor.unit(), Ground::All)
            }
            Construct::Implies([condition, _]) if !self.formula(condition, node)? => (true, Ground::Part(0)),
            Construct::Implies([_, consequent]) => (self.formula(consequent, node)?, Ground::All),
            Construct::Iff([left, right]) => (self.formula(left, node)? == self.formula(right, node)?, Ground::All),
            Construct::Quantified(quantifier, variable, body) => {
                let decisive = *quantifier == Quantifier::Exists;
                for element in (0..self.interpretation.size()).map(Element) {
                    self.assignment.push((*variable, element));
                    let value = self.formula(body, node)?;
                    self.assignment.pop();
                    if value == decisive {
                        return Ok((decisive, Ground::Element(element)));
                    }
                }
                (!decisive, Ground::All)
            }
        })
    }

    fn arguments(&mut self, application: &Term) -> Result<Vec<Element>, Unevaluable> {
        application.args().map(|argument| self.term(argument)).collect()
    }

    fn term(&mut self, term: &Term) -> Result<Element, Unevaluable> {
        self.visit()?;
        if let Some((_, element)) = self.assignment.iter().rfind(|(variable, _)| term.as_var() == Some(*variable)) {
            return Ok(*element);
        }
        let function = symbol(term).unwrap_or(Atom::UNDERSCORE.with_arity(0));
        let arguments = deep(|| self.arguments(term))?;
        self.interpretation.value(function, &arguments).ok_or(Unevaluable::Undefined(SymbolKind::Function, function))
    }
}
