//! A search, its tree and its ports as JSON.

use serde::Serialize;

use super::ports::Passage;
use super::tree::walk;
use super::{Wording, tables};
use crate::doc::{DisplayOptions, Members, WHOLE, json_types};
use crate::engine::{AnswerView, Machine, Stop};
use crate::program::{ClauseId, Program};
use crate::record::Waiting;
use crate::record::{NodeId, RecordView, Status, TableId, TableStep, TreeNode};
use crate::syntax::{Operator, writeq};
use crate::term::Atom;
use crate::term::packed::{Bindings, Value};

json_types! {
    pub AnswerJson {
        bindings: Members<String>,
        #[serde(skip_serializing_if = "Vec::is_empty")] constraints: Vec<String>,
    }
    pub PortJson { invocation: usize, depth: usize, port: &'static str, goal: String }
    pub ClauseJson { #[serde(flatten)] place: PlaceJson, head: String, body: Vec<String> }
    /// Its numbers are indexes into `tables` and into that table's answers.
    TableUse {
        table: usize,
        #[serde(skip_serializing_if = "Option::is_none")] answer: Option<usize>,
        #[serde(skip_serializing_if = "Option::is_none")] new: Option<bool>,
    }
    pub TableJson { call: String, state: &'static str, answers: Vec<String> }
}

impl AnswerJson {
    pub fn new(program: &Program, bindings: &impl Bindings, names: &[Atom], waiting: &[Waiting]) -> AnswerJson {
        let printer = DisplayOptions::default().printer(&program.dialect.operators);
        let answer = AnswerView::new(bindings, names);
        let values: Vec<_> = answer.values().collect();
        let binding =
            |&(name, value): &(Atom, _)| (name.name().into(), printer.value(&values, value, Operator::CLAUSE, WHOLE));
        AnswerJson {
            bindings: values.iter().map(binding).collect(),
            constraints: answer
                .conditions(waiting)
                .map(|waiting| printer.constraint(&values, &waiting, WHOLE))
                .collect(),
        }
    }

    pub fn all(reading: RecordView<'_>) -> impl Iterator<Item = AnswerJson> {
        reading.answers(reading.last_step()).iter().map(move |step| {
            let scope = reading.scope(reading.node_of(*step));
            AnswerJson::new(reading.program, &scope, reading.query_names(), &scope.constraints())
        })
    }
}

/// The fields that follow the answers.
#[derive(Serialize)]
pub struct EndingJson<'a> {
    end: &'static str,
    error: Option<String>,
    output: &'a str,
    steps: u64,
}

impl<'a> EndingJson<'a> {
    pub fn new(machine: &Machine, stop: Stop, output: &'a str) -> EndingJson<'a> {
        let error = machine.uncaught().map(|error| writeq(error.formal(), &machine.program().dialect.operators));
        EndingJson { end: stop.name(), error, output, steps: machine.steps() }
    }
}

impl PortJson {
    pub fn new(reading: &RecordView, passage: Passage) -> PortJson {
        let Passage { invocation, depth, port, .. } = passage;
        PortJson { invocation, depth, port: port.name(), goal: passage.goal(reading) }
    }
}

/// Where a clause is written, unless it was asserted.
#[derive(Debug, Clone, Serialize, Default)]
pub struct PlaceJson {
    file: Option<String>,
    line: Option<usize>,
}

impl PlaceJson {
    pub fn new(program: &Program, clause: Option<ClauseId>) -> PlaceJson {
        let place = clause.and_then(|clause| program.line_of(clause));
        let (file, line) = place.map(|(source, line)| (source.name().to_owned(), line)).unzip();
        PlaceJson { file, line }
    }
}

#[derive(Serialize, Default)]
pub struct NodeJson {
    id: usize,
    parent: Option<usize>,
    goals: Vec<String>,
    status: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    clause: Option<ClauseJson>,
    #[serde(skip_serializing_if = "Option::is_none")]
    mgu: Option<Members<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    origin: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    repeats: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    side: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    more: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    opens: Option<TableUse>,
    #[serde(skip_serializing_if = "Option::is_none")]
    resumes: Option<TableUse>,
    #[serde(skip_serializing_if = "Option::is_none")]
    takes: Option<TableUse>,
    #[serde(skip_serializing_if = "Option::is_none")]
    calls: Option<TableUse>,
    #[serde(skip_serializing_if = "Option::is_none")]
    gives: Option<TableUse>,
    #[serde(skip_serializing_if = "Option::is_none")]
    ball: Option<String>,
}

impl TableUse {
    fn of(table: TableId) -> TableUse {
        TableUse { table: table.index(), answer: None, new: None }
    }
}

impl NodeJson {
    /// In preorder.
    pub fn all(reading: RecordView<'_>) -> impl Iterator<Item = NodeJson> {
        // The nodes from the root down, with their numbers.
        let mut path: Vec<(NodeId, usize)> = Vec::new();
        walk(reading, reading.last_step()).enumerate().map(move |(id, visit)| {
            path.truncate(visit.depth);
            let parent = path.last().map(|(_, id)| *id);
            path.extend(visit.spot.node().map(|node| (node, id)));
            let number = |node| path.binary_search_by_key(&node, |(node, _)| *node).ok().map(|at| path[at].1);
            let mut json = NodeJson {
                id,
                parent,
                status: visit.status.name(),
                side: visit.side_root.then_some(true),
                ..NodeJson::default()
            };
            json.add_resolvent(&reading, visit.spot, number);
            if let Some(node) = visit.spot.node() {
                json.add_tables(&reading, node);
                json.repeats =
                    reading.repeat(reading.last_step()).filter(|it| it.node == node).and_then(|it| number(it.ancestor));
                let ball = (visit.status == Status::Error).then(|| reading.ball(node)).flatten();
                json.ball = ball.map(|ball| writeq(ball, &reading.program.dialect.operators));
            }
            json
        })
    }

    fn add_resolvent(&mut self, reading: &RecordView, spot: TreeNode, number: impl Fn(NodeId) -> Option<usize>) {
        let resolvent = reading.resolvent(spot);
        let before = |term| writeq(resolvent.before.view(term), &reading.program.dialect.operators);
        let after = |term| writeq(resolvent.after.view(term), &reading.program.dialect.operators);
        self.goals = resolvent.goals(usize::MAX).into_iter().map(after).collect();
        self.clause = resolvent.clause.zip(resolvent.head()).map(|((clause, _), head)| ClauseJson {
            place: PlaceJson::new(reading.program, Some(clause)),
            head: before(head),
            body: resolvent.body().into_iter().map(before).collect(),
        });
        let binding = |var| (resolvent.after.name(var), after(Value::var(var)));
        self.mgu = self.parent.map(|_| resolvent.mgu(usize::MAX).into_iter().map(binding).collect());
        self.origin = resolvent.origin().and_then(number);
        self.more = resolvent.is_more().then_some(true);
    }

    fn add_tables(&mut self, reading: &RecordView, node: NodeId) {
        match reading.record.table_step(node) {
            Some(TableStep::Opens(table)) => self.opens = Some(TableUse::of(table)),
            Some(TableStep::Resumes(table, _)) => self.resumes = Some(TableUse::of(table)),
            Some(TableStep::Takes(table, answer)) => {
                self.takes = Some(TableUse { answer: Some(answer), ..TableUse::of(table) })
            }
            None => {}
        }
        self.calls = reading.record.table_called(node).map(TableUse::of);
        let given = reading.record.table_yield(node);
        self.gives =
            given.map(|it| TableUse { answer: Some(it.answer), new: Some(it.is_new), ..TableUse::of(it.table) });
    }
}

impl TableJson {
    pub fn all(reading: RecordView<'_>) -> impl Iterator<Item = TableJson> {
        let step = reading.last_step();
        let text = move |entry| tables::entry_text(&Wording::new(reading, DisplayOptions::default()), entry, WHOLE);
        (0..reading.table_count(step)).map(TableId::new).map(move |table| TableJson {
            call: text(reading.record.table(table).call),
            state: reading.table_state(table, step).name(),
            answers: reading.table_answers(table, step).iter().map(|(answer, _)| text(*answer)).collect(),
        })
    }
}
