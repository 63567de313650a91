//! What a search that was stopped had still to try.

use super::choice::Alternative;
use super::machine::Machine;
use crate::record::{NodeId, Role};

impl Machine {
    /// The recorded calls of built-ins and library predicates that may have more solutions than they have given.
    pub fn unfinished_calls(&self) -> Vec<NodeId> {
        let Some(record) = &self.state.record else { return Vec::new() };
        let choices = self
            .choices
            .iter()
            .filter(|choice| !matches!(choice.alternative, Alternative::Nothing))
            .map(|choice| (choice.barrier.node(), matches!(choice.alternative, Alternative::Builtin { .. })));
        let places = choices.chain([(self.state.at, false)]);
        let calls = places.filter(|(node, is_builtin)| *is_builtin || record[*node].role == Role::Hidden);
        calls.map(|(node, _)| record.shown(node)).collect()
    }
}
