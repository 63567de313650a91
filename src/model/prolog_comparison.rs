//! What Prolog finds for a query, set beside what the model makes true.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Base, Truths};
use crate::engine::{HeadlessHost, Limits, Options, Query, Run, Stop, shown_variables};
use crate::term::packed::{Bindings, Interned, Stored, Value, Var};
use crate::term::{Atom, Term, TermView};

/// Prolog may give so many answers that are repeated or that the model lacks.
const SPARE_ANSWERS: usize = 1000;

/// An answer of Prolog's that the model does not have.
#[derive(Debug, Clone)]
pub struct Stray {
    pub values: Vec<Term>,
    /// Counts from 1.
    pub number: usize,
    /// If so, its values are cut short.
    pub is_cyclic: bool,
}

pub struct PrologComparison {
    pub truths: Truths,
    /// For each of those, the number of Prolog's first answer that covers it.
    pub found: Vec<Option<usize>>,
    pub strays: Vec<Stray>,
    pub run: Run,
    missing: usize,
    places: FxHashMap<Interned, usize>,
    seen: FxHashSet<Interned>,
}

impl PrologComparison {
    /// Prolog gets `steps` steps.
    pub fn new(base: &Base, query: &Term, truths: Truths, options: Options, steps: u64) -> PrologComparison {
        // The first variable gives each answer as a whole.
        let whole = Term::var("_ ");
        let tuple = Term::apply("yes", shown_variables(query).into_iter().map(Term::Var));
        let goal = Term::apply(Atom::COMMA, [Term::apply(Atom::EQUALS, [whole, tuple]), query.clone()]);
        PrologComparison {
            run: Query::new(base.theory.program.clone(), goal, options, Limits { answers: None, steps }).start(),
            found: vec![None; truths.answers.len()],
            places: truths.answers.iter().enumerate().map(|(place, truth)| (truth.tuple, place)).collect(),
            missing: truths.answers.len(),
            truths,
            strays: Vec::new(),

            seen: FxHashSet::default(),
        }
    }

    pub async fn finish(&mut self, base: &mut Base) {
        while self.run.next_answer(&mut HeadlessHost::default()).await.is_ok() {
            self.take_answer(base);
        }
    }

    pub fn answers(&self) -> usize {
        self.run.answers.count as usize
    }

    fn take_answer(&mut self, base: &mut Base) {
        let number = self.answers();
        let answer = Stored::of(self.run.machine.view(Value::var(Var(0))));
        match base.import(&answer) {
            Some(tuple) if self.seen.insert(tuple) => self.compare(base, tuple),
            Some(_) => {}
            None => {
                self.strays.push(Stray { values: answer.to_term().args().cloned().collect(), number, is_cyclic: true })
            }
        }
        // Past the atoms that have been found, there is nothing to compare with.
        let is_ahead = !self.truths.complete && self.missing == 0 && !self.strays.is_empty();
        if is_ahead || self.answers() >= SPARE_ANSWERS + 10 * self.found.len() {
            self.run.stop = Some(Stop::AnswerLimit);
        }
    }

    fn compare(&mut self, base: &mut Base, tuple: Interned) {
        let truths = &self.truths.answers;
        let same = self.places.get(&tuple).copied();
        let covered: Vec<usize> = if tuple.is_ground() {
            same.into_iter().collect()
        } else {
            (0..truths.len()).filter(|place| base.slots.covers(tuple, truths[*place].tuple)).collect()
        };
        for place in covered {
            self.missing -= usize::from(self.found[place].is_none());
            self.found[place].get_or_insert(self.run.answers.count as usize);
        }
        let mut general = truths.iter().map(|truth| truth.tuple).filter(|truth| !truth.is_ground());
        if same.is_none() && !general.any(|truth| base.slots.covers(truth, tuple)) {
            self.strays.push(Stray { values: base.values(tuple), number: self.answers(), is_cyclic: false });
        }
    }
}
