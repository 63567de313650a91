//! Finite domains: sets of integers, and the propagators that narrow them. It knows nothing of the search.

mod distinct;
mod domain;
mod function;
mod global;
mod limit;
mod linear;

use dashu_int::IBig;

use crate::term::packed::Value;

pub use domain::Domain;
pub use function::Function;
pub use limit::Limit;
pub use linear::{Linear, Relation};

/// Why propagation cannot go on.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Halt {
    /// The constraints cannot all hold.
    Inconsistent,
    /// An integer is larger than any may be.
    TooLarge,
}

/// The variables that propagators work on. Each operand is an integer, or a variable that has a domain.
pub trait Space {
    fn resolve(&self, operand: Value) -> Value;

    fn value(&self, operand: Value) -> Option<IBig>;

    fn domain(&self, operand: Value) -> Domain;

    /// Keeps only the values that are `within`.
    fn narrow(&mut self, operand: Value, within: &Domain) -> Result<(), Halt>;

    fn equate(&mut self, one: Value, other: Value) -> Result<(), Halt>;

    /// Narrows, when the operand's domain and a proper subset of it are at hand.
    fn restrict(&mut self, operand: Value, before: &Domain, after: Domain) -> Result<(), Halt>;

    fn remove(&mut self, operand: Value, value: &IBig) -> Result<(), Halt> {
        let domain = self.domain(operand);
        if domain.contains(value) { self.restrict(operand, &domain, domain.without(value)) } else { Ok(()) }
    }
}

/// What is left of a constraint once its propagator has run.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Standing {
    /// It holds whatever values its variables take.
    Entailed,
    Waiting,
}

impl Standing {
    pub fn is_waiting(self) -> bool {
        self == Standing::Waiting
    }

    fn entailed_if(is_entailed: bool) -> Standing {
        if is_entailed { Standing::Entailed } else { Standing::Waiting }
    }
}

type Propagated = Result<Standing, Halt>;

/// What a variable must undergo for a constraint to be looked at again.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Trigger {
    /// To a value, or to another variable.
    Binding,
    /// Any loss of values.
    Change,
}

/// Each decides its constraint at the latest when all its operands have values.
#[derive(Debug)]
pub enum Propagator {
    Linear(Linear),
    /// The operand is 1 if it holds, and 0 if not.
    Reified(Linear, Value),
    /// Likewise, for the first operand's being in the domain.
    Membership(Value, Domain, Value),
    /// The third operand is the function of the first two.
    Function(Function, [Value; 3]),
    AllDifferent(Vec<Value>),
    AllDistinct(Vec<Value>),
    Element {
        index: Value,
        items: Vec<Value>,
        value: Value,
    },
    Tuple(Vec<Value>, std::rc::Rc<[Vec<IBig>]>),
    /// How many of the operands are this value.
    Count(Vec<Value>, IBig, Value),
    /// Following the successors from any node comes back only after all the others.
    NoSubtour(Vec<Value>),
    LexOrder(Vec<[Value; 2]>),
}

impl Propagator {
    pub fn run(&self, space: &mut impl Space) -> Propagated {
        match self {
            Propagator::Linear(linear) => linear.propagate(space),
            Propagator::Reified(linear, truth) => linear.reify(*truth, space),
            Propagator::Membership(operand, domain, truth) => global::membership(*operand, domain, *truth, space),
            Propagator::Function(function, operands) => function.propagate(*operands, space),
            Propagator::AllDifferent(operands) => distinct::by_values(operands, space),
            Propagator::AllDistinct(operands) => distinct::by_matching(operands, space),
            Propagator::Element { index, items, value } => global::element(*index, items, *value, space),
            Propagator::Tuple(operands, rows) => global::tuple(operands, rows, space),
            Propagator::Count(operands, key, count) => global::count(operands, key, *count, space),
            Propagator::NoSubtour(successors) => global::no_subtour(successors, space),
            Propagator::LexOrder(pairs) => global::lex_order(pairs, space),
        }
    }

    pub fn operands(&self) -> Vec<Value> {
        match self {
            Propagator::Linear(linear) => linear.operands().collect(),
            Propagator::Reified(linear, truth) => linear.operands().chain([*truth]).collect(),
            Propagator::Membership(operand, _, truth) => vec![*operand, *truth],
            Propagator::Function(_, operands) => operands.to_vec(),
            Propagator::AllDifferent(operands)
            | Propagator::AllDistinct(operands)
            | Propagator::Tuple(operands, _)
            | Propagator::NoSubtour(operands) => operands.clone(),
            Propagator::Element { index, items, value } => [&[*index, *value], &items[..]].concat(),
            Propagator::Count(operands, _, count) => [&operands[..], &[*count]].concat(),
            Propagator::LexOrder(pairs) => pairs.concat(),
        }
    }

    /// Roughly.
    pub fn bytes(&self) -> usize {
        size_of::<Propagator>() + self.operands().len() * size_of::<(IBig, Value)>()
    }

    pub fn trigger(&self) -> Trigger {
        match self {
            Propagator::Linear(Linear { relation: Relation::NotZero, .. })
            | Propagator::AllDifferent(_)
            | Propagator::NoSubtour(_) => Trigger::Binding,
            _ => Trigger::Change,
        }
    }

    /// Whether it is best run when the others have done all that they can.
    pub fn is_costly(&self) -> bool {
        matches!(self, Propagator::AllDistinct(_) | Propagator::Tuple(..))
    }
}
