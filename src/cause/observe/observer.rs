//! A recorded run with what was wanted of it, and the ways of reading it that the questions share.

use std::cell::RefCell;
use std::iter::successors;

use crate::cause::expectation::is_same;
use crate::cause::{Cause, Expectation, Kind};
use crate::doc::{DisplayOptions, styled, term};
use crate::engine::{Answer, AnswerView, Stop};
use crate::job::pause;
use crate::program::{ClauseId, Owner, Place, PredicateId, Program};
use crate::record::{BindingsAt, NodeId, RecordView, Site, Status};
use crate::syntax::{Operator, Span};
use crate::term::packed::{Bindings, Value, Var};
use crate::term::{Atom, Term, TermView};
use crate::trace::marks::place_of_goal;
use crate::trace::naming::{SourceNames, is_anonymous};
use crate::trace::ports::Boxes;
use crate::trace::{Wording, kept_answer};
use crate::why::Analysis;
use crate::why::view::excerpt;

/// The columns that a term may take in a sentence.
pub(in crate::cause) const COLUMNS: usize = 64;
/// How many subterms of a value are looked at.
pub(super) const GLANCE: usize = 400;
/// How many of the first nodes a search of the record looks at, and how many answers.
const MAX_NODES: usize = 4000;
const MAX_ANSWERS: usize = 60;
const NODES_PER_SLICE: usize = 20_000;

pub(in crate::cause) struct Observer<'a> {
    pub analysis: &'a Analysis,
    pub wording: Wording<'a>,
    pub reading: RecordView<'a>,
    pub boxes: Boxes,
    pub wanted: Option<&'a Expectation>,
    /// The first answers, each with its success. They have only the variables that are asked about.
    pub answers: Vec<(NodeId, Answer)>,
    names: RefCell<SourceNames>,
}

impl<'a> Observer<'a> {
    /// `None` unless the run was recorded in Prolog's order.
    pub async fn new(analysis: &'a Analysis, wanted: Option<&'a Expectation>) -> Option<Observer<'a>> {
        let reading = analysis.reading().filter(|it| it.record.is_one_descent())?;
        let mut boxes = Boxes::default();
        let last = reading.record.node_count() - 1;
        for node in (0..last).step_by(NODES_PER_SLICE).chain([last]) {
            boxes.reach(&reading, NodeId::new(node));
            pause().await;
        }
        let answer = |step: &_| {
            let leaf = reading.node_of(*step);
            let scope = reading.scope(leaf);
            let mut answer = AnswerView::new(&scope, reading.query_names()).to_owned(&scope.constraints());
            answer.values.retain(|(name, _)| wanted.is_none_or(|wanted| wanted.variables.contains(name)));
            (leaf, answer)
        };
        let answers = reading.answers(reading.last_step()).iter().take(MAX_ANSWERS).map(answer).collect();
        let wording = Wording::new(reading, DisplayOptions::default());
        Some(Observer { analysis, wording, reading, boxes, wanted, answers, names: RefCell::default() })
    }

    pub fn nodes(&self) -> impl DoubleEndedIterator<Item = NodeId> + use<> {
        (0..self.reading.record.node_count().min(MAX_NODES)).map(NodeId::new)
    }

    /// The last steps on the way to a node, in order.
    pub fn branch(&self, leaf: NodeId) -> Vec<NodeId> {
        let mut nodes: Vec<NodeId> = self.reading.record.predecessors(leaf).take(MAX_NODES).collect();
        nodes.reverse();
        nodes
    }

    /// The user's clauses that a success rests on, each with its call and the node that it gave.
    pub fn uses(&self, leaf: NodeId) -> Vec<(NodeId, ClauseId, NodeId)> {
        let database = &self.reading.program.database;
        let own = |node: NodeId| self.reading.clause_used(node).filter(|id| database.is_own_clause(*id));
        self.branch(leaf).windows(2).filter_map(|step| Some((step[0], own(step[1])?, step[1]))).collect()
    }

    /// The user's predicate that a node's goal calls.
    pub fn callee(&self, node: NodeId) -> Option<PredicateId> {
        let program = self.reading.program;
        program.callee(self.reading.selected(node)?).filter(|id| program.database[*id].owner == Owner::User)
    }

    /// A node's goal, if the user wrote it.
    pub fn own_goal(&self, node: NodeId) -> Option<Value> {
        self.reading.selected(node).filter(|goal| !self.reading.program.is_library_goal(*goal))
    }

    /// The node whose goal raised the error that ended the run.
    pub fn raiser(&self) -> Option<NodeId> {
        self.analysis.run.machine.uncaught()?;
        let last = self.reading.last_step();
        let newest = self.reading.record.shown(self.reading.record.newest());
        let at_end = self.reading.record.shown(self.reading.node_of(last));
        [at_end, newest].into_iter().find(|node| self.reading.status(*node, last) == Status::Error)
    }

    pub fn has_failed(&self) -> bool {
        self.analysis.run.is_exhausted() && self.answers.is_empty()
    }

    /// The first wanted answer that the run has not given.
    pub fn lacked(&self) -> Option<&'a Answer> {
        self.wanted?.answers.iter().find(|wanted| !self.answers.iter().any(|(_, found)| is_same(found, wanted)))
    }

    /// The first answer that is not wanted; or, if nothing says which are, the first.
    pub fn doubted(&self) -> Option<&(NodeId, Answer)> {
        self.answers.iter().find(|(_, answer)| self.wanted.is_none_or(|wanted| !wanted.wants(answer)))
    }

    /// Whether there is more to go on than an answer that may well be right.
    pub fn is_amiss(&self) -> bool {
        self.wanted.is_some() || self.answers.is_empty() || self.analysis.run.stop == Some(Stop::Error)
    }

    /// Starts a sentence, in which each variable goes by its name in the source unless another has that.
    fn start_sentence(&self) {
        self.names.take();
    }

    pub fn show_in(&self, scope: &BindingsAt, value: Value) -> String {
        let scope = self.names.borrow_mut().showing(scope, value);
        term(self.wording.term(&scope, value, Operator::ARGUMENT, COLUMNS))
    }

    /// A term as it stood at a node.
    pub fn show(&self, node: NodeId, value: Value) -> String {
        self.show_in(&self.reading.scope(node), value)
    }

    /// A node's goal as it was called.
    pub fn call(&self, node: NodeId) -> String {
        self.reading.selected(node).map_or_else(|| term("true"), |goal| self.show(node, goal))
    }

    pub fn show_term(&self, value: &Term) -> String {
        term(self.wording.printer.term(value, Operator::ARGUMENT, COLUMNS))
    }

    pub fn show_answer(&self, answer: &Answer) -> String {
        term(kept_answer(self.wording.printer, answer, COLUMNS))
    }

    /// A node's goal as it is written.
    pub fn written(&self, node: NodeId) -> String {
        match place_of_goal(&self.reading, node) {
            Some(place) => excerpt(self.reading.program.source(place.source), place.span),
            None => self.call(node),
        }
    }

    /// `on line 5`, `in the query`.
    pub fn place(&self, node: NodeId) -> String {
        self.wording.place_of_goal(node)
    }

    pub fn clause_place(&self, clause: ClauseId) -> String {
        self.wording.place(Site::Clause(clause))
    }

    /// The first few unbound variables of a term, as of a node.
    pub fn unbound(&self, node: NodeId, value: Value) -> Vec<Var> {
        let scope = self.reading.scope(node);
        scope.view(value).subterms().take(GLANCE).filter_map(|part| part.value().as_var()).collect()
    }

    /// The variables of a clause, in the use of it that gave `node`: each with its name and how often it is written.
    pub fn variables_of(&self, clause: ClauseId, node: NodeId) -> Vec<(Value, &'static str, usize)> {
        let program = self.reading.program;
        let counts = occurrences(program, clause);
        let frame = self.reading.frame(node);
        let variable = |(index, name): (usize, &Atom)| {
            let is_blank = is_anonymous(&self.reading.scope(node), frame.var(index));
            (Value::var(frame.var(index)), if is_blank { "_" } else { name.name() }, counts[index])
        };
        program.database.names(clause).iter().enumerate().take(GLANCE).map(variable).collect()
    }

    /// Where a clause is at work, from a call on: at the goal that `part` is in if that is reached, and else where
    /// the clause is entered.
    pub fn use_of(&self, clause: ClauseId, part: Span, call: Option<NodeId>) -> Option<NodeId> {
        let reading = &self.reading;
        let is_entry = |node: &NodeId| reading.clause(*node) == Some(clause) && !reading.record.is_hidden(*node);
        let own = call.and_then(|call| reading.children(call).take(MAX_NODES).find(is_entry));
        let entry = own.or_else(|| (0..reading.record.node_count()).map(NodeId::new).find(is_entry))?;
        let is_there = |goal: &NodeId| {
            let holds = |place: Place| place.span.encloses(part);
            Site::of(reading, *goal).clause() == Some(clause) && place_of_goal(reading, *goal).is_some_and(holds)
        };
        let goals = successors(self.boxes.last_child(reading.parent(entry)), |goal| self.boxes.previous(*goal));
        Some(goals.take(MAX_NODES).filter(is_there).last().unwrap_or(entry))
    }

    /// A cause at the place where a node's goal is written.
    pub fn at_goal(&self, kind: Kind, node: NodeId, says: &str) -> Cause {
        let clause = Site::of(&self.reading, node).clause();
        let place = place_of_goal(&self.reading, node).or_else(|| self.reading.program.database[clause?].place);
        self.cause(kind, clause, place, node, says)
    }

    /// A cause in a clause as a whole, which is seen at a node.
    pub fn at_clause(&self, kind: Kind, clause: ClauseId, node: NodeId, says: &str) -> Cause {
        self.cause(kind, Some(clause), self.reading.program.database[clause].place, node, says)
    }

    fn cause(&self, kind: Kind, clause: Option<ClauseId>, place: Option<Place>, node: NodeId, says: &str) -> Cause {
        self.start_sentence();
        Cause { kind, clause, place, node: Some(self.reading.record.shown(node)), says: styled(says), repair: None }
    }
}

/// [`Program::occurrences`] in as much of a clause as is looked at.
pub(in crate::cause) fn occurrences(program: &Program, id: ClauseId) -> Vec<usize> {
    program.occurrences(id, 4 * GLANCE)
}
