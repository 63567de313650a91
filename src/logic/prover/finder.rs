//! Looking for a model of the clauses in a universe of 1 element, then 2, and so on, with a SAT solver.

use std::cell::Cell as Counter;
use std::rc::Rc;

use batsat::{Callbacks, Lit, Solver, SolverInterface, SolverOpts, lbool};
use rustc_hash::FxHashMap;

use super::flat::{Cell, EQUALS, Head, Literal, Symbols, args, cells};
use crate::logic::semantics::{Element, Interpretation, SymbolKind, tuples};
use crate::stack::deep;
use crate::term::{Functor, Term};

const MAX_UNIVERSE: usize = 16;
/// The most propositional clauses that one size of universe may need.
const MAX_CLAUSES: usize = 1_000_000;

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Found {
    Model(Interpretation),
    /// The next universe is too large to search.
    Nothing,
}

type Assignments = Box<dyn Iterator<Item = Vec<Element>>>;

pub struct Finder {
    symbols: Rc<Symbols>,
    clauses: Vec<Vec<Literal>>,
    encoding: Encoding,
    /// The clause that is being instantiated, and the values of its variables that are still to come.
    progress: (usize, Option<Assignments>),
}

impl Finder {
    pub fn new(symbols: Rc<Symbols>, clauses: Vec<Vec<Literal>>) -> Finder {
        Finder { symbols, clauses, encoding: Encoding::new(1), progress: (0, None) }
    }

    /// No universe of up to this many elements has a model.
    pub fn ruled_out(&self) -> usize {
        self.encoding.size - 1
    }

    pub fn advance(&mut self, work: u64) -> Option<Found> {
        let size = self.encoding.size;
        let until = self.encoding.spent + work as usize / 20;
        while let Some(clause) = self.clauses.get(self.progress.0) {
            let variables = || cells(clause).filter_map(Cell::variable).max().map_or(0, |last| last + 1);
            match self.progress.1.get_or_insert_with(|| Box::new(tuples(size, variables()))).next() {
                Some(values) if self.encoding.instantiate(clause, &values).is_none() => return Some(Found::Nothing),
                Some(_) if self.encoding.spent > until => return None,
                Some(_) => {}
                None => self.progress = (self.progress.0 + 1, None),
            }
        }
        self.encoding.solve(work).and_then(|satisfiable| {
            if satisfiable {
                return Some(self.model().map_or(Found::Nothing, Found::Model));
            }
            self.encoding = Encoding::new(size + 1);
            self.progress = (0, None);
            (size == MAX_UNIVERSE).then_some(Found::Nothing)
        })
    }

    /// What no clause speaks of is false, or the first element.
    fn model(&self) -> Option<Interpretation> {
        let Encoding { size, solver, applications, .. } = &self.encoding;
        let is_numeral =
            |(_, symbol): &(SymbolKind, Functor)| symbol.name.name().starts_with(|c: char| c.is_ascii_digit());
        let has_numerals = self.symbols.all.iter().any(is_numeral);
        let name = |index: usize| if has_numerals { Term::atom(&format!("e{index}")) } else { Term::int(index as i64) };
        let mut model = Interpretation::new((0..*size).map(name).collect())?;
        for (head, (kind, symbol)) in self.symbols.all.iter().enumerate().skip(1) {
            size.checked_pow(symbol.arity).filter(|rows| *rows <= MAX_CLAUSES / 10)?;
            if *kind == SymbolKind::Predicate {
                model.declare_predicate(symbol.name, Some(symbol.arity()));
            }
            for tuple in tuples(*size, symbol.arity()) {
                let key = (head as Head, tuple.iter().copied().map(Value::Known).collect());
                let cases = applications.get(&key).map_or(&[][..], |cases| cases);
                let value = cases.iter().position(|case| solver.value_lit(*case) == lbool::TRUE);
                if *kind == SymbolKind::Function {
                    model.map(symbol.name, tuple, Element(value.unwrap_or(0)));
                } else if value.is_some() {
                    model.assert(symbol.name, tuple);
                }
            }
        }
        Some(model)
    }
}

/// Stops the solver after so many learnt clauses. It keeps them, and so gets further on its next turn.
struct Allowance(Counter<u64>);

impl Callbacks for Allowance {
    fn on_new_clause(&mut self, _: &[Lit], _: batsat::ClauseKind) {
        self.0.update(|left| left.saturating_sub(1));
    }

    fn stop(&self) -> bool {
        self.0.get() == 0
    }
}

/// For a term, a proposition for each element that it may be. For an atom, the one that says that it is true.
type Cases = Rc<[Lit]>;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Value {
    Known(Element),
    Open(Cases),
}

/// The clauses' instances in one universe, as propositional clauses.
struct Encoding {
    size: usize,
    solver: Solver<Allowance>,
    /// Those whose arguments are all known are the rows of the symbols' tables.
    applications: FxHashMap<(Head, Vec<Value>), Cases>,
    constants: usize,
    spent: usize,
    /// The work that the solver has been offered.
    offered: u64,
}

impl Encoding {
    fn new(size: usize) -> Encoding {
        let solver = Solver::new(SolverOpts::default(), Allowance(Counter::new(0)));
        Encoding { size, solver, applications: FxHashMap::default(), constants: 0, spent: 0, offered: 0 }
    }

    /// Whether the clauses are satisfiable, once that is known. After a long turn the solver sits some out.
    fn solve(&mut self, work: u64) -> Option<bool> {
        self.offered += work;
        if self.solver.num_propagations() * (4 + self.size as u64) > self.offered {
            return None;
        }
        self.solver.cb_mut().0.set(100);
        let answer = self.solver.solve_limited(&[]);
        (answer != lbool::UNDEF).then_some(answer == lbool::TRUE)
    }

    /// `None` here and below means that the limit is reached.
    fn add(&mut self, mut clause: Vec<Lit>) -> Option<()> {
        self.spent += 1;
        self.solver.add_clause_reuse(&mut clause);
        (self.spent < MAX_CLAUSES).then_some(())
    }

    fn instantiate(&mut self, clause: &[Literal], values: &[Element]) -> Option<()> {
        self.spent += clause.iter().map(|literal| literal.atom.len()).sum::<usize>() / 4;
        let mut propositions = Vec::new();
        for literal in clause {
            let arguments = args(&literal.atom).map(|arg| self.value(arg, values)).collect::<Option<_>>()?;
            propositions.push(self.application(literal.predicate(), arguments, None)?[0] ^ !literal.positive);
        }
        self.add(propositions)
    }

    fn value(&mut self, term: &[Cell], values: &[Element]) -> Option<Value> {
        if let Some(variable) = term[0].variable() {
            return Some(Value::Known(values[variable]));
        }
        let arguments = deep(|| args(term).map(|arg| self.value(arg, values)).collect::<Option<_>>())?;
        self.application(term[0].head, arguments, Some(self.size)).map(Value::Open)
    }

    /// `range` is the size of the universe for a function, and `None` for a predicate.
    fn application(&mut self, head: Head, arguments: Vec<Value>, range: Option<usize>) -> Option<Cases> {
        let key = (head, arguments);
        if let Some(cases) = self.applications.get(&key) {
            return Some(cases.clone());
        }
        let cases: Cases = (0..range.unwrap_or(1)).map(|_| Lit::new(self.solver.new_var_default(), true)).collect();
        if range.is_some() {
            // The elements are interchangeable, so the nth constant may as well be among the first n.
            self.constants += usize::from(key.1.is_empty());
            self.add(cases.iter().copied().take(if key.1.is_empty() { self.constants } else { self.size }).collect())?;
            let mut pairs = (0..self.size).flat_map(|one| (0..one).map(move |other| (one, other)));
            pairs.try_for_each(|(one, other)| self.add(vec![!cases[one], !cases[other]]))?;
        }
        match &key.1[..] {
            [Value::Known(left), Value::Known(right)] if head == EQUALS => {
                self.add(vec![cases[0] ^ (left != right)])?
            }
            arguments => self.tie_to_table(head, arguments, range, &cases)?,
        }
        self.applications.insert(key, cases.clone());
        Some(cases)
    }

    /// Whichever elements the open arguments turn out to be, the application agrees with that row of the table.
    fn tie_to_table(&mut self, head: Head, arguments: &[Value], range: Option<usize>, cases: &Cases) -> Option<()> {
        let open = arguments.iter().filter(|value| matches!(value, Value::Open(_))).count();
        self.size.checked_pow(open as u32).filter(|rows| *rows < MAX_CLAUSES / 10)?;
        for choice in tuples(self.size, open).take_while(|_| open > 0) {
            let mut choice = choice.into_iter();
            let mut unless = Vec::new();
            let mut row = arguments.to_vec();
            for value in &mut row {
                if let Value::Open(cases) = value {
                    let element = choice.next()?;
                    unless.push(!cases[element.0]);
                    *value = Value::Known(element);
                }
            }
            for (entry, case) in self.application(head, row, range)?.iter().zip(cases.iter()) {
                self.add([&unless[..], &[!*entry, *case]].concat())?;
                self.add([&unless[..], &[*entry, !*case]].concat())?;
            }
        }
        Some(())
    }
}
