//! A node's bindings with some values left open, so that they stand for a whole family of states.
//!
//! Every question has three answers: yes for all the family, no for all of it, or `None`.

use rustc_hash::{FxHashMap, FxHashSet};

use super::range::Range;
use crate::engine::value_of;
use crate::record::{BindingsAt, RecordView};
use crate::term::packed::{Binder, Bindings, Cells, Frame, OccursCheck, Unifier, Value, Var};
use crate::term::{Shape, TermView, compare};

/// Larger goals are not compared.
const MAX_SYMBOLS: usize = 600;
const MAX_EXPRESSION_DEPTH: usize = 12;

/// What a variable stands for whose value is left open.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Open {
    Term,
    Integer(Range),
}

pub(super) type Openings = FxHashMap<Var, Open>;

/// Leaves open each variable through which the terms, as of `now`, differ from what they were.
pub(super) fn differences(before: &BindingsAt, now: &BindingsAt, pairs: impl Iterator<Item = [Value; 2]>) -> Openings {
    let mut pending = Vec::from_iter(pairs.map(|pair| (pair, None)));
    let mut open = Openings::default();
    for _ in 0..MAX_SYMBOLS {
        let Some(([old, mut new], mut holder)) = pending.pop() else { break };
        let mut is_held_directly = false;
        while let Some((var, value)) = new.as_var().and_then(|var| Some((var, now.lookup(var)?))) {
            holder = Some(var);
            new = value;
            is_held_directly = true;
        }
        let old = before.view(old);
        let cells = now.cells();
        if old.shape() == now.view(new).shape() {
            let args = (0..old.args().len()).map(|index| [cells.arg(old.value(), index), cells.arg(new, index)]);
            pending.extend(args.map(|pair| (pair, holder)));
        } else if let Some(holder) = holder.filter(|_| !new.is_var()) {
            let range = |value| Range::of(&cells.as_number(value).filter(|_| is_held_directly)?);
            let counter = range(new).zip(range(old.value())).map(|(new, old)| Open::Integer(new.onwards_from(old)));
            open.insert(holder, counter.unwrap_or(Open::Term));
        }
    }
    open
}

/// The symbols of some terms in preorder, as they were when it was made.
pub(super) struct Outline {
    symbols: Vec<Shape>,
    /// Of the first term.
    arguments: Vec<Insides>,
}

/// What is inside a term, without the term itself.
#[derive(Default)]
struct Insides {
    compounds: FxHashSet<Value>,
    /// Those that are not left open. While they are unbound, each of the compounds is smaller than the term.
    variables: Vec<Var>,
}

pub(super) struct Family<'a> {
    scope: &'a BindingsAt<'a>,
    occurs_check: OccursCheck,
    open: Openings,
    values: FxHashMap<Var, Value>,
    trail: Vec<Var>,
    unused: Var,
    /// Of the unification under way.
    verdict: Option<bool>,
    /// The integers that a later value did not fit in.
    pub outgrown: FxHashSet<Var>,
}

impl<'a> Family<'a> {
    pub fn new(reading: &RecordView, scope: &'a BindingsAt<'a>, open: Openings) -> Option<Family<'a>> {
        let occurs_check = reading.program.flags.occurs_check;
        let unused = Var(reading.var_count() as u32);
        // The occurs check looks into every term.
        (occurs_check == OccursCheck::Off || open.values().all(|open| *open != Open::Term)).then(|| Family {
            scope,
            occurs_check,
            open,
            values: FxHashMap::default(),
            trail: Vec::new(),
            unused,
            verdict: None,
            outgrown: FxHashSet::default(),
        })
    }

    pub fn new_frame(&mut self, vars: usize) -> Frame {
        let frame = Frame(self.unused.0);
        self.unused = frame.var(vars);
        frame
    }

    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    pub fn undo(&mut self, mark: usize) {
        for var in self.trail.drain(mark..) {
            self.values.remove(&var);
        }
    }

    pub fn unify(&mut self, left: Value, right: Value) -> Option<bool> {
        self.verdict = Some(true);
        if Unifier::new(self.occurs_check).unify(self, left, right).is_ok() { self.verdict } else { Some(false) }
    }

    pub fn opening(&self, term: Value) -> Option<Open> {
        self.open.get(&self.resolve(term).as_var()?).copied()
    }

    /// Whether it is an open term whose value, in the call that Prolog is at, is ground.
    pub fn stands_for_ground(&self, var: Value) -> bool {
        let mut parts = self.scope.view(var).subterms().enumerate();
        self.opening(var) == Some(Open::Term) && parts.all(|(count, part)| count < MAX_SYMBOLS && !part.is_var())
    }

    /// Gives every open variable its actual value, until the openings are put back.
    pub fn close(&mut self) -> Openings {
        std::mem::take(&mut self.open)
    }

    pub fn reopen(&mut self, open: Openings) {
        self.open = open;
    }

    /// The values of a term that is an integer.
    fn range(&self, term: Value) -> Option<Range> {
        match self.opening(term) {
            Some(Open::Integer(range)) => Some(range),
            _ => Range::of(&self.cells().as_number(self.resolve(term))?),
        }
    }

    /// `None` unless it is an integer for the whole family, and cannot raise an error.
    pub fn evaluate(&self, expression: Value, depth: usize) -> Option<Range> {
        let term = self.view(expression);
        if let Some(range) = self.range(expression).or_else(|| Range::of(&value_of(self, expression)?)) {
            return Some(range);
        }
        let functor = term.functor().filter(|_| depth < MAX_EXPRESSION_DEPTH)?;
        let operand = |index| self.evaluate(term.arg(index).value(), depth + 1);
        match (functor.name.name(), functor.arity) {
            ("+", 2) => Some(operand(0)? + operand(1)?),
            ("-", 2) => Some(operand(0)? - operand(1)?),
            ("-", 1) => Some(-operand(0)?),
            // Squaring soon passes the largest integer that Hornbook has, which is an error.
            ("*", 2)
                if term.arg(0).variables().all(|var| term.arg(1).variables().all(|it| compare(it, var).is_ne())) =>
            {
                Some(operand(0)? * operand(1)?)
            }
            ("mod", 2) => operand(0).and(Range::remainders(operand(1)?)),
            _ => None,
        }
    }

    /// A term for any of these integers.
    pub fn integer(&mut self, range: Range) -> Value {
        range.single().and_then(Value::small_int).unwrap_or_else(|| {
            let var = self.new_frame(1).var(0);
            self.open.insert(var, Open::Integer(range));
            Value::var(var)
        })
    }

    pub fn outline(&self, terms: &[Value]) -> Option<Outline> {
        let mut pending = Vec::from_iter(terms.iter().map(|term| self.view(*term)));
        let mut symbols = Vec::new();
        while let Some(term) = pending.pop() {
            (symbols.len() + pending.len() + term.args().len() < MAX_SYMBOLS).then_some(())?;
            symbols.push(term.shape());
            pending.extend(term.args());
        }
        let arguments = self.view(*terms.first()?).args().map(|arg| self.insides(arg.value())).collect();
        Some(Outline { symbols, arguments })
    }

    fn insides(&self, term: Value) -> Insides {
        let mut insides = Insides::default();
        for part in self.view(term).subterms().skip(1).map(|part| part.value()) {
            if part.is_compound() {
                insides.compounds.insert(part);
            }
            insides.variables.extend(part.as_var().filter(|var| !self.open.contains_key(var)));
        }
        insides
    }

    /// Whether an argument is a part of what it was, and so too small to fit. A recursion down a list would otherwise
    /// have all the rest of the list compared at each call.
    fn has_shrunk(&self, outline: &Outline, term: Value) -> bool {
        self.view(term).args().zip(&outline.arguments).any(|(arg, was)| {
            was.compounds.contains(&arg.value()) && was.variables.iter().all(|var| !self.values.contains_key(var))
        })
    }

    /// Whether the terms, as they are now, are all in the family that the outline stood for.
    pub fn fits(&mut self, outline: &Outline, terms: &[Value]) -> bool {
        self.images(outline, terms).is_some()
    }

    /// If so, what stands in them for each of its open terms.
    pub fn images(&mut self, outline: &Outline, terms: &[Value]) -> Option<Vec<(Var, Value)>> {
        if self.has_shrunk(outline, *terms.first()?) {
            return None;
        }
        let mut pending = Vec::from_iter(terms.iter().map(|term| self.view(*term)));
        let mut outgrown = Vec::new();
        let mut images = FxHashMap::default();
        let mut taken = FxHashSet::default();
        let has_shape = outline.symbols.iter().all(|symbol| {
            let Some(term) = pending.pop() else { return false };
            let Shape::Var(key) = symbol else {
                pending.extend(term.args());
                return *symbol == term.shape();
            };
            match (images.insert(*key, term), self.open.get(&Var(key.0))) {
                (Some(earlier), _) => compare(earlier, term).is_eq(),
                (None, Some(Open::Term)) => true,
                (None, Some(Open::Integer(range))) => self.range(term.value()).is_some_and(|now| {
                    if !now.is_within(*range) {
                        outgrown.push(Var(key.0));
                    }
                    true
                }),
                (None, None) => term.is_var() && self.opening(term.value()).is_none() && taken.insert(term.value()),
            }
        });
        let fits = has_shape && outgrown.is_empty();
        let images = images.into_iter().map(|(key, image)| (Var(key.0), image.value()));
        let images = images.filter(|(var, _)| self.open.get(var) == Some(&Open::Term)).collect();
        self.outgrown.extend(outgrown.into_iter().filter(|_| has_shape));
        fits.then_some(images)
    }
}

impl Bindings for Family<'_> {
    fn cells(&self) -> &Cells {
        self.scope.cells()
    }

    fn lookup(&self, var: Var) -> Option<Value> {
        self.values.get(&var).copied().or_else(|| self.scope.lookup(var).filter(|_| !self.open.contains_key(&var)))
    }
}

impl Binder for Family<'_> {
    fn bind(&mut self, var: Var, value: Value) {
        let (value, other) = (self.resolve(value), self.opening(value));
        let (var, value) = match (self.open.get(&var).copied(), value.as_var()) {
            (None, _) => (var, value),
            (Some(_), Some(plain)) if other.is_none() => (plain, Value::var(var)),
            (Some(open), _) => {
                let may_hold = match open {
                    Open::Integer(range) if other != Some(Open::Term) => {
                        self.range(value).is_some_and(|it| it.meets(range))
                    }
                    _ => true,
                };
                self.verdict = if may_hold { self.verdict.filter(|holds| !holds) } else { Some(false) };
                (var, value)
            }
        };
        self.values.insert(var, value);
        self.trail.push(var);
    }
}
