//! Where a goal is written.

use super::{NodeId, RecordView};
use crate::program::ClauseId;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Site {
    Query,
    Clause(ClauseId),
}

impl Site {
    /// Of a node's selected goal. It is the query for one that was built at run time.
    pub fn of(reading: &RecordView, node: NodeId) -> Site {
        let is_later = reading.record[node].goals > reading.record[NodeId::ROOT].goals;
        let clause = match reading.goal_list(node).next().filter(|_| is_later) {
            Some(goal) if goal.term.is_compound() => reading.program.database.clause_around(goal.term),
            // An atom has no address, but the barrier of its cuts tells which step brought it in.
            goal => goal.and_then(|goal| reading.clause_used(reading.record.first_after(goal.barrier.node(), node)?)),
        };
        clause.map_or(Site::Query, Site::Clause)
    }

    pub fn clause(self) -> Option<ClauseId> {
        if let Site::Clause(clause) = self { Some(clause) } else { None }
    }
}
