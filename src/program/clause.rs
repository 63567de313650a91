//! Clauses, and how a term becomes one.

use std::ops::Range;

use super::chains::Links;
use super::key::{INDEXED, Keys};
use super::{BadBody, Body, PredicateId, id};
use crate::syntax::Span;
use crate::term::packed::{Arena, Bindings, Cells, Stored, Value};
use crate::term::{Functor, TermView};

id!(ClauseId);
id!(SourceId);

/// How many times the database had changed. A call sees the clauses of the generation it began in.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Default)]
pub struct Generation(pub u32);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Place {
    pub source: SourceId,
    pub span: Span,
}

/// Where among its predicate's clauses a new one goes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum End {
    Front,
    Back,
}

/// Its terms are skeletons: they need a frame of [`Clause::var_count`] variables.
///
/// What a call reads comes first, so that a clause of a large table costs it fewer cache misses.
#[derive(Debug, Clone)]
#[repr(C)]
pub struct Clause {
    /// In the database's tables.
    pub(super) head_parts: Range<u32>,
    pub(super) goals: Range<u32>,
    pub(super) names: Range<u32>,
    pub birth: Generation,
    pub(super) links: [Links; 1 + INDEXED],
    pub predicate: PredicateId,
    pub head: Value,
    /// `true` for a fact.
    pub body: Value,
    pub(crate) keys: Keys,
    /// `None` if it was asserted.
    pub place: Option<Place>,
    /// How many of the user's clauses had been read with it. 0 if it was asserted, or is the library's.
    pub(super) number: u32,
    pub death: Option<Generation>,
    /// The first of its cells.
    pub(super) address: u32,
    pub(super) end: End,
}

impl Clause {
    /// Its place among the clauses that are written in the user's files, counted from 1.
    pub fn number(&self) -> Option<usize> {
        (self.number > 0).then_some(self.number as usize)
    }

    pub(crate) fn var_count(&self) -> usize {
        (self.names.end - self.names.start) as usize
    }

    pub(crate) fn is_fact(&self) -> bool {
        self.goals.is_empty()
    }

    pub(crate) fn exists_in(&self, generation: Generation) -> bool {
        self.birth <= generation && self.death.is_none_or(|death| generation < death)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum BadClause {
    UnboundHead,
    HeadNotCallable,
    Body(BadBody),
}

/// A clause that is in the code arena but not yet in the database.
pub struct Draft {
    pub functor: Functor,
    pub(super) head: Value,
    pub(super) body: Option<Value>,
    pub(super) address: usize,
}

impl Draft {
    /// `clause` is `Head :- Body` or a fact.
    pub fn new(clause: &Stored, cells: &mut Cells) -> Result<Draft, BadClause> {
        let address = cells.len(Arena::Code);
        let clause = clause.place(cells, Arena::Code);
        let is_rule = cells.view(clause).is(Functor::RULE);
        let head = if is_rule { cells.arg(clause, 0) } else { clause };
        let bad_head = if head.is_var() { BadClause::UnboundHead } else { BadClause::HeadNotCallable };
        let functor = cells.functor(head).ok_or(bad_head)?;
        let body = is_rule.then(|| Body::of(cells.arg(clause, 1), cells)).transpose().map_err(BadClause::Body)?;
        Ok(Draft { functor, head, body: body.map(|body| body.build(cells, Arena::Code)), address })
    }
}
