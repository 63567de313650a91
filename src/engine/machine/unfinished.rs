//! What a search that was stopped had still to try.

use super::Machine;
use super::choice::Alternative;
use crate::record::{NodeId, NodeRole};

impl Machine {
    /// The recorded calls of built-ins and library predicates that may have more solutions than they have given.
    pub(crate) fn unfinished_calls(&self) -> Vec<NodeId> {
        let Some(record) = &self.state.record else { return Vec::new() };
        let choices = self
            .choices
            .iter()
            .filter(|choice| !matches!(choice.alternative, Alternative::Nothing))
            .map(|choice| (choice.barrier.node(), matches!(choice.alternative, Alternative::Builtin { .. })));
        let places = choices.chain([(self.state.at, false)]);
        let calls = places.filter(|(node, is_builtin)| *is_builtin || record.role(*node) == NodeRole::Hidden);
        calls.map(|(node, _)| record.shown(node)).collect()
    }
}
