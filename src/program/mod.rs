//! Clauses, their indexes and their generations.

mod bitset_index;
mod body;
mod call_graph;
mod callees;
mod calls;
mod chains;
mod clause;
mod database;
mod id;
mod key;
mod lasting;
mod open_files;
mod predicate;
mod properties;
mod sweep;
mod units;

use std::ops::Range;
use std::rc::Rc;

pub(crate) use body::{BadBody, Body};
pub(crate) use call_graph::CallGraph;
pub(crate) use callees::Callee;
pub use calls::{Call, Setting};
pub(crate) use chains::Candidates;
pub use clause::{BadClause, Clause, ClauseId, Draft, End, Generation, Place, SourceId};
pub(crate) use database::Database;
pub(crate) use id::id;
pub(crate) use key::{INDEXED, Keys};
pub(crate) use lasting::Globals;
pub use open_files::{FileId, OpenFile, OpenFiles};
pub use predicate::{BuiltinId, Owner, Predicate, PredicateId};
pub use properties::{Argument, Behaviour, Class, Effect, Mode, Modes, Properties};
pub use sweep::{Needed, Swept};
pub use units::{TestClause, Unit, Units};

pub use crate::style::Unknown;
use crate::syntax::{Dialect, Source, WriteOptions, Writer};
use crate::term::TermView;
use crate::term::packed::{Arena, Bindings, Cells, OccursCheck, Value};

#[derive(Debug, Clone, Copy, Default)]
pub struct Flags {
    pub unknown: Unknown,
    pub occurs_check: OccursCheck,
    /// Raise ISO's errors where SWI-Prolog is lenient.
    pub iso: bool,
}

/// All that outlives a query.
#[derive(Debug, Clone, Default)]
pub struct Program {
    pub cells: Cells,
    pub database: Database,
    pub dialect: Dialect,
    pub flags: Flags,
    pub globals: Globals,
    /// The text of each `?- Goal.` in the sources.
    pub example_queries: Vec<String>,
    pub units: Units,
    /// Those that were loaded by name, and not by a directive. Loading them again makes the program again.
    pub named_sources: Vec<Rc<Source>>,
    sources: Vec<Rc<Source>>,
    /// The cells of the library's clauses, and the address at which the last of them end.
    library_cells: Vec<Range<usize>>,
    library_end: usize,
    library_sources: usize,
}

impl Program {
    pub(crate) fn add_source(&mut self, source: Rc<Source>) -> SourceId {
        self.sources.push(source);
        SourceId::new(self.sources.len() - 1)
    }

    pub fn source(&self, id: SourceId) -> &Rc<Source> {
        &self.sources[id.index()]
    }

    pub fn sources(&self) -> impl Iterator<Item = (SourceId, &Rc<Source>)> {
        self.sources.iter().enumerate().map(|(index, source)| (SourceId::new(index), source))
    }

    pub(crate) fn own_sources(&self) -> &[Rc<Source>] {
        &self.sources[self.library_sources..]
    }

    /// The first source that is not the library's.
    pub(crate) fn main_source(&self) -> Option<SourceId> {
        (self.library_sources < self.sources.len()).then(|| SourceId::new(self.library_sources))
    }

    pub(crate) fn has_tests(&self) -> bool {
        self.units.iter().any(|unit| !unit.tests.is_empty())
    }

    /// How often each variable of a clause is written among its first `parts` subterms, in the order of its frame.
    pub(crate) fn occurrences(&self, id: ClauseId, parts: usize) -> Vec<usize> {
        let clause = &self.database[id];
        let mut counts = vec![0; clause.var_count()];
        let all = [clause.head, clause.body].into_iter().flat_map(|part| self.cells.view(part).subterms());
        for var in all.take(parts).filter_map(|part| part.value().as_var()) {
            counts[var.index()] += 1;
        }
        counts
    }

    /// The file and line where a clause starts, unless it was asserted.
    pub fn line_of(&self, clause: ClauseId) -> Option<(&Source, usize)> {
        let place = self.database[clause].place?;
        let source = self.source(place.source);
        Some((source, source.line_of(place.span.start())))
    }

    /// The sources so far are the library's.
    pub(crate) fn close_library(&mut self) {
        self.library_sources = self.sources.len();
    }

    /// The cells from `start` on are the library's.
    pub(crate) fn note_library_cells(&mut self, start: usize) {
        self.library_end = self.cells.len(Arena::Code);
        let start = self.library_cells.pop_if(|last| last.end == start).map_or(start, |last| last.start);
        self.library_cells.push(start..self.library_end);
    }

    /// Those that are written, wholly or partly, on a line.
    pub(crate) fn clauses_on(&self, source: SourceId, line: usize) -> Vec<ClauseId> {
        if !(1..=self.source(source).line_count()).contains(&line) {
            return Vec::new();
        }
        let span = self.source(source).line_span(line);
        let covers =
            |place: Place| place.source == source && place.span.start() < span.end() && span.start() < place.span.end();
        self.database.all_clauses().filter(|(_, clause)| clause.place.is_some_and(covers)).map(|(id, _)| id).collect()
    }

    /// Whether a goal was written in the library, whose calls the user's definitions do not catch.
    #[inline]
    pub(crate) fn is_library_goal(&self, goal: Value) -> bool {
        goal.address() < self.library_end
            && goal.is_compound()
            && goal.arena() == Arena::Code
            && self.library_cells.iter().any(|cells| cells.contains(&goal.address()))
    }

    /// The predicate that a goal calls.
    pub(crate) fn callee(&self, goal: Value) -> Option<PredicateId> {
        let functor = self.cells.functor(goal)?;
        if self.is_library_goal(goal) { self.database.supplied(functor) } else { self.database.find(functor) }
    }

    /// The same for a goal that is about to run. It is looked up only once for each goal of a clause.
    #[inline(always)]
    pub(crate) fn callee_remembered(&mut self, goal: Value) -> Option<Callee> {
        match self.database.callees.get(goal) {
            None if goal.is_callable() => self.remember_callee(goal),
            known => known,
        }
    }

    #[inline(never)]
    fn remember_callee(&mut self, goal: Value) -> Option<Callee> {
        let predicate = self.callee(goal)?;
        let callee = self.database[predicate].builtin.map_or(Callee::Clauses(predicate), Callee::Builtin);
        self.database.callees.insert(goal, callee);
        Some(callee)
    }

    /// Of the predicate that a goal calls, unless that is the user's own or undefined.
    pub(crate) fn properties(&self, goal: Value) -> Option<Properties> {
        self.database.properties_of(self.callee(goal)?)
    }

    pub(crate) fn class(&self, goal: Value) -> Option<Class> {
        self.properties(goal).map(|properties| properties.class)
    }

    pub fn writer(&self, spelling: WriteOptions) -> Writer<'_> {
        Writer::new(&self.dialect.operators, spelling)
    }

    pub fn bytes(&self) -> usize {
        self.cells.bytes() + self.database.bytes() + self.globals.bytes()
    }
}
