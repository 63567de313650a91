//! What a search or a spy point looks for in the steps of a record.

use crate::doc::Step;
use crate::program::{ClauseId, Program};
use crate::record::RecordView;
use crate::syntax::{Diagnostic, Source, WriteOptions, read_query};
use crate::term::packed::Bindings;
use crate::term::{Atom, Fuel, Functor, Number, Pattern, Shape, TermView};

/// How much of a goal is searched for a text.
const SEARCHED_BYTES: usize = 2000;

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Probe {
    /// The head of one of these unifies with a goal.
    Clauses(Vec<ClauseId>),
    /// A call of a predicate with this name, and this arity if one is given.
    Predicate(Atom, Option<usize>),
    /// A call that is an instance of a goal.
    Goal(Functor, Pattern),
    /// A call that has this text, spaces aside.
    Text(String),
}

impl Probe {
    /// `None` if it is a term, but names none of the program's predicates.
    pub fn read(program: &Program, text: &str) -> Result<Option<Probe>, Diagnostic> {
        let ast = read_query(&Source::new("pattern", text), &program.dialect)?;
        let term = ast.root();
        let Some(functor) = term.functor() else { return Ok(None) };
        let database = &program.database;
        if functor.name.name() == "/"
            && functor.arity == 2
            && let (Some(name), Shape::Number(Number::Int(arity))) = (term.arg(0).as_atom(), term.arg(1).shape())
            && let Ok(arity) = u16::try_from(arity)
        {
            return Ok(database
                .find(name.with_arity(arity.into()))
                .map(|_| Probe::Predicate(name, Some(arity.into()))));
        }
        if functor.arity == 0 {
            let is_known = database.predicates().any(|predicate| database[predicate].functor.name == functor.name);
            return Ok(is_known.then_some(Probe::Predicate(functor.name, None)));
        }
        let pattern = database.find(functor).and_then(|_| Pattern::of([term], &Fuel::new(usize::MAX)));
        Ok(pattern.map(|pattern| Probe::Goal(functor, pattern)))
    }

    pub fn text(text: &str) -> Probe {
        Probe::Text(text.replace(' ', ""))
    }

    /// Whether a step makes a node that it looks for.
    pub fn holds(&self, reading: &RecordView, step: Step) -> bool {
        let node = reading.node_of(step);
        if reading.record.event_of(node) != reading.moment(step) {
            return false;
        }
        let called = || reading.program.cells.functor(reading.selected(node)?);
        match self {
            Probe::Clauses(clauses) => reading.clause(node).is_some_and(|clause| clauses.contains(&clause)),
            Probe::Predicate(name, arity) => {
                called().is_some_and(|called| called.name == *name && arity.is_none_or(|arity| arity == called.arity()))
            }
            Probe::Goal(functor, pattern) => {
                let is_instance = |goal| pattern.subsumes([reading.scope(node).view(goal)]);
                called() == Some(*functor) && reading.selected(node).is_some_and(is_instance)
            }
            Probe::Text(text) => reading.selected(node).is_some_and(|goal| {
                let writer = reading.program.writer(WriteOptions { max_bytes: SEARCHED_BYTES, ..WriteOptions::WRITEQ });
                writer.write(reading.scope(node).view(goal)).replace(' ', "").contains(text)
            }),
        }
    }
}
