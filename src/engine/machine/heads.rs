//! Unifying a head with the general unifier, in any of the ways that [`Heads`](crate::record::Heads) offers.

use crate::engine::Machine;
use crate::program::ClauseId;
use crate::term::packed::{Binder, Frame, Value};

impl Machine {
    #[cold]
    pub(in crate::engine) fn unify_head_in_full(&mut self, clause: ClauseId, frame: Frame, goal: Value) -> bool {
        let captures = self.reading().map(|reading| reading.captures(self.state.at, clause));
        for (offset, namesake) in captures.unwrap_or_default() {
            self.state.bind(frame.var(offset), Value::var(namesake));
        }
        let head = self.state.program.database[clause].head.at(frame);
        let (left, right) = self.options.heads.binds.order(head, goal);
        self.unify(left, right)
    }
}
