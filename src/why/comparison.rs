//! One query, run in two ways.

use super::Analysis;
use crate::doc::Step;
use crate::engine::{Answer, Query, Strategy};
use crate::job::pause;
use crate::record::{Event, RecordView, Selection, TreeNode};
use crate::term::packed::{Bindings, Value};
use crate::term::{Fuel, Pattern};

/// An endless search is recorded at least this far, for stepping.
const SHOWN: u64 = 500;
/// The symbols of all the nodes that are compared.
const FUEL: usize = 3_000_000;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Difference {
    /// The first step at which the two are not the same up to the names of variables.
    At(Step),
    /// Both searches ended without one.
    None,
    /// There is none before this step, and no more was compared.
    NotBefore(Step),
}

/// Another search of the same program.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Variation {
    Search(Strategy),
    Rightmost,
    NoCuts,
}

impl Variation {
    pub const ALL: [Variation; 6] = [
        Variation::Search(Strategy::Depth),
        Variation::Search(Strategy::Breadth),
        Variation::Search(Strategy::Deepening),
        Variation::Rightmost,
        Variation::NoCuts,
        Variation::Search(Strategy::Tabled),
    ];

    pub fn of(self, query: &Query) -> Query {
        let mut query = query.clone();
        match self {
            Variation::Search(strategy) => query.options.strategy = strategy,
            Variation::Rightmost => query.options.selection = Selection::Right,
            Variation::NoCuts => query.options.ignore_cuts = true,
        }
        query
    }
}

pub struct Comparison {
    pub sides: [Analysis; 2],
    pub difference: Difference,
}

impl Comparison {
    pub async fn of([left, right]: [Query; 2]) -> Comparison {
        let [left, right] = [left, right].map(|mut query| {
            query.options.memory /= 2;
            query
        });
        let mut sides = [Analysis::recorded(left).await, Analysis::recorded(right).await];
        for side in sides.iter_mut().filter(|side| side.endless.as_ref().is_some_and(|found| !found.may_raise)) {
            side.run.advance(SHOWN).await;
        }
        let difference = first_difference(&sides).await;
        Comparison { sides, difference }
    }

    /// The answers of one side that the other has not given.
    pub fn only(&self, side: usize) -> Vec<Answer> {
        self.sides[side].run.answers.beyond(&self.sides[1 - side].run.answers)
    }
}

async fn first_difference(sides: &[Analysis; 2]) -> Difference {
    let [Some(left), Some(right)] = sides.each_ref().map(Analysis::reading) else {
        return Difference::NotBefore(Step(0));
    };
    let last = left.last_step().min(right.last_step());
    let fuel = Fuel::new(FUEL);
    for step in (0..=last.0).map(Step) {
        match [&left, &right].map(|reading| state(reading, step, &fuel)) {
            [Some(one), Some(other)] if one != other => return Difference::At(step),
            [Some(_), Some(_)] if step.0 % 64 == 0 => pause().await,
            [Some(_), Some(_)] => {}
            _ => return Difference::NotBefore(step),
        }
    }
    if sides.iter().all(Analysis::has_ended) { Difference::None } else { Difference::NotBefore(Step(last.0 + 1)) }
}

/// The kind of step, and its node's depth, goals and bindings.
fn state(reading: &RecordView, step: Step, fuel: &Fuel) -> Option<(std::mem::Discriminant<Event>, usize, Pattern)> {
    let node = reading.node_of(step);
    let scope = reading.scope(node);
    let kind = std::mem::discriminant(&reading.event_at(step));
    let variables = reading.query_vars().map(Value::var);
    let goals = reading.resolvent(TreeNode::Node(node)).goals(usize::MAX);
    Some((kind, reading.record.distance(node), Pattern::of(variables.chain(goals).map(|term| scope.view(term)), fuel)?))
}
