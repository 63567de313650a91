//! What there is to inspect at a step: a title, and terms with their labels.

use crate::doc::{Line, Role};
use crate::record::{NodeId, RecordView};
use crate::term::packed::{Value, Var};
use crate::trace::inspection::Subterm;
use crate::trace::naming::query_variables;
use crate::trace::stack::OpenCall;

/// How many goals, or variables, are listed.
const MOST: usize = 40;

pub(super) type Subjects = (String, Vec<(Line, Subterm)>);

fn labelled(reading: &RecordView, label: &str, goal: Option<Value>, node: NodeId) -> Option<(Line, Subterm)> {
    Some((Line::new(Role::Muted, format!("{label:<9}")), Subterm::new(reading, goal?, node)))
}

fn values(reading: &RecordView, variables: impl IntoIterator<Item = Var>, node: NodeId) -> Vec<(Line, Subterm)> {
    let scope = reading.scope(node);
    let value = |var| {
        (Line::new(Role::Variable, scope.source_name(var)).and(" = "), Subterm::new(reading, Value::var(var), node))
    };
    variables.into_iter().take(MOST).map(value).collect()
}

/// A query without variables has only its goals to show.
pub(super) fn answer(reading: &RecordView, node: NodeId) -> Subjects {
    let mut terms = values(reading, query_variables(reading), node);
    if terms.is_empty() {
        let goals = reading.goal_list(NodeId::ROOT).take(MOST);
        terms.extend(goals.filter_map(|goal| labelled(reading, "true:", Some(goal.term), node)));
    }
    ("The answer".into(), terms)
}

/// The selected goal, the variables of the clause that it is in, and the goals that wait.
pub(super) fn goals(reading: &RecordView, node: NodeId, open: Option<OpenCall>) -> Subjects {
    let variables = open.map_or_else(|| query_variables(reading).collect(), |open| open.variables(reading));
    let mut goals = reading.goal_list(node).take(MOST / 4).map(|goal| goal.term);
    let mut terms = Vec::from_iter(labelled(reading, "goal", goals.next(), node));
    terms.extend(values(reading, variables, node));
    terms.extend(goals.filter_map(|goal| labelled(reading, "then", Some(goal), node)));
    ("The goal, and the variables of its clause".into(), terms)
}

/// A call of the stack, as of a node inside it.
pub(super) fn open_call(reading: &RecordView, open: OpenCall, node: NodeId) -> Subjects {
    let mut terms = Vec::from_iter(labelled(reading, "call", reading.selected(open.call), node));
    terms.extend(values(reading, open.variables(reading), node));
    ("The call, and the variables of its clause".into(), terms)
}

/// What went in, and what came out if anything did.
pub(super) fn call(reading: &RecordView, call: NodeId, exit: Option<NodeId>) -> Subjects {
    let goal = reading.selected(call);
    let returned = exit.and_then(|exit| labelled(reading, "returned", goal, exit));
    ("The call".into(), labelled(reading, "called", goal, call).into_iter().chain(returned).collect())
}
