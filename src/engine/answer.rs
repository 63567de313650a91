//! What the query's variables stand for: as they are read in a machine or a record, and as kept after it.

use std::cell::{Cell, RefCell};

use rustc_hash::{FxHashMap, FxHashSet};

use super::Machine;
use crate::doc::Condition;
use crate::record::Waiting;
use crate::term::packed::{Bindings, Bound, Cells, Value, Var};
use crate::term::{Atom, Fuel, Pattern, Term, TermView, letters};

/// The symbols of all the answers that a run keeps.
const KEPT_SYMBOLS: usize = 400_000;

/// Names each unbound variable after the query, or else `_A`, `_B`…, the same way throughout an answer.
pub struct AnswerView<'a, B> {
    bindings: &'a B,
    shown: Vec<(Atom, Var)>,
    names: RefCell<FxHashMap<Var, String>>,
    /// How many have been given a letter.
    unnamed: Cell<usize>,
}

impl<'a, B: Bindings> AnswerView<'a, B> {
    /// It shows the query's variables whose names do not start with `_`.
    pub fn new(bindings: &'a B, query_names: &[Atom]) -> Self {
        let named = query_names.iter().copied().zip((0..).map(Var));
        AnswerView::showing(bindings, named.filter(|(name, _)| !name.name().starts_with('_')).collect())
    }

    fn showing(bindings: &'a B, shown: Vec<(Atom, Var)>) -> Self {
        let mut names = FxHashMap::default();
        for &(name, var) in &shown {
            if let Some(unbound) = bindings.resolve(Value::var(var)).as_var()
                && (unbound == var || !names.contains_key(&unbound))
            {
                names.insert(unbound, name.name().to_owned());
            }
        }
        AnswerView { bindings, shown, names: RefCell::new(names), unnamed: Cell::new(0) }
    }

    /// Every shown variable with its value. An unbound one has a variable.
    pub fn values(&self) -> impl Iterator<Item = (Atom, Bound<'_, Self>)> + Clone {
        self.shown.iter().map(|(name, var)| (*name, self.view(Value::var(*var))))
    }

    /// For a printer.
    pub fn conditions<'b>(&'b self, waiting: &'b [Waiting]) -> impl Iterator<Item = Condition<Bound<'b, Self>>> {
        waiting.iter().map(|waiting| waiting.condition(self))
    }

    pub fn to_owned(&self, waiting: &[Waiting]) -> Answer {
        let is_cyclic = Cell::new(false);
        let copy = |term: Bound<'_, Self>| {
            Term::copy_cyclic(
                term,
                |var| Term::var(&var.var_name()),
                |cycle| {
                    is_cyclic.set(true);
                    let owner = self.values().find(|(_, value)| value.value() == cycle.value());
                    owner.map_or(Term::atom("..."), |(name, _)| Term::Var(name))
                },
            )
        };
        let values = self.values().map(|(name, value)| (name, copy(value))).collect();
        let goal = |waiting: &Waiting| match waiting {
            Waiting::Goal(goal) => copy(self.view(*goal)),
            Waiting::Domain(var, domain) => Term::apply("in", [copy(self.view(Value::var(*var))), domain.to_term()]),
        };
        let constraints = waiting.iter().map(goal).collect();
        Answer { values, constraints, is_cyclic: is_cyclic.get() }
    }
}

impl<B: Bindings> Bindings for AnswerView<'_, B> {
    fn cells(&self) -> &Cells {
        self.bindings.cells()
    }

    fn lookup(&self, var: Var) -> Option<Value> {
        self.bindings.lookup(var)
    }

    fn name(&self, var: Var) -> String {
        let next = || loop {
            let name = format!("_{}", letters(self.unnamed.replace(self.unnamed.get() + 1)));
            if self.shown.iter().all(|(own, _)| own.name() != name) {
                break name;
            }
        };
        self.names.borrow_mut().entry(var).or_insert_with(next).clone()
    }
}

/// An answer that outlives its run, with the names that [`AnswerView`] gives.
#[derive(Debug, Clone, PartialEq, Eq, Default)]
pub struct Answer {
    pub values: Vec<(Atom, Term)>,
    /// The goals that still wait.
    pub constraints: Vec<Term>,
    /// If so, a value has its own variable where it recurs, as in `X = f(X)`.
    pub is_cyclic: bool,
}

impl Answer {
    /// The one that the machine stands at.
    pub fn found(machine: &Machine) -> Answer {
        AnswerView::new(machine, machine.query_names()).to_owned(&machine.constraints())
    }

    /// The same for only these variables, whatever their names start with.
    pub(crate) fn found_for(machine: &Machine, wanted: &[Atom]) -> Answer {
        let named = machine.query_names().iter().copied().zip((0..).map(Var));
        AnswerView::showing(machine, named.filter(|(name, _)| wanted.contains(name)).collect())
            .to_owned(&machine.constraints())
    }

    /// A term with these values in it.
    pub(crate) fn applied_to(&self, term: &Term) -> Term {
        term.substitute(|var| self.values.iter().find(|(name, _)| *name == var).map(|(_, value)| value.clone()))
    }

    pub fn terms(&self) -> impl DoubleEndedIterator<Item = &Term> {
        self.values.iter().map(|(_, value)| value)
    }

    /// Equal for two answers if they are the same but for the names of variables.
    pub(crate) fn pattern(&self) -> Option<Pattern> {
        Pattern::of(self.terms().chain(&self.constraints), &Fuel::new(usize::MAX))
    }
}

/// The answers of a run so far. Unless they are kept, they are only counted.
#[derive(Default)]
pub struct Answers {
    pub count: u64,
    pub distinct: Vec<Answer>,
    /// False if some were not kept, or were too large or too many to keep.
    pub is_whole: bool,
    patterns: Vec<Pattern>,
    seen: FxHashSet<Pattern>,
    keeping: Option<(Vec<(Atom, Var)>, Fuel)>,
}

impl Answers {
    pub(super) fn kept_for(shown: &[Atom], query_names: &[Atom]) -> Answers {
        let numbers: FxHashMap<Atom, Var> = query_names.iter().copied().zip((0..).map(Var)).collect();
        let shown = shown.iter().filter_map(|name| Some((*name, *numbers.get(name)?))).collect();
        Answers { is_whole: true, keeping: Some((shown, Fuel::new(KEPT_SYMBOLS))), ..Answers::default() }
    }

    pub(super) fn note(&mut self, machine: &Machine) {
        self.count += 1;
        let Some((shown, fuel)) = &self.keeping else { return };
        let pattern = fuel.burn(1).and_then(|()| {
            let waiting = machine.constraints();
            let values = shown.iter().map(|(_, var)| Value::var(*var)).chain(waiting.iter().map(Waiting::term));
            let pattern = Pattern::of(values.map(|value| machine.view(value)), fuel)?;
            // A domain is no term of the machine's.
            if waiting.iter().any(|waiting| matches!(waiting, Waiting::Domain(..))) {
                return AnswerView::showing(machine, shown.clone()).to_owned(&waiting).pattern();
            }
            Some(pattern)
        });
        self.is_whole &= pattern.is_some();
        if let Some(pattern) = pattern.filter(|pattern| self.seen.insert(pattern.clone())) {
            self.patterns.push(pattern);
            self.distinct.push(AnswerView::showing(machine, shown.clone()).to_owned(&machine.constraints()));
        }
    }

    /// How many symbols were read in order to keep them.
    pub fn symbols(&self) -> usize {
        self.keeping.as_ref().map_or(0, |(_, fuel)| KEPT_SYMBOLS - fuel.left())
    }

    /// Whether both have the same distinct answers in the same order.
    pub(crate) fn is_same_sequence(&self, others: &Answers) -> bool {
        self.patterns == others.patterns
    }

    /// Those that the others lack. It is empty if the others were not all kept.
    pub(crate) fn beyond(&self, others: &Answers) -> Vec<Answer> {
        let lacked = self.patterns.iter().zip(&self.distinct).filter(|(pattern, _)| !others.seen.contains(pattern));
        lacked.filter(|_| others.is_whole).map(|(_, answer)| answer.clone()).collect()
    }
}
