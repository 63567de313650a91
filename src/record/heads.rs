//! How a clause's head meets a goal, where the texts differ or a lesson departs from Prolog.

use super::{NodeId, RecordView};
use crate::program::ClauseId;
use crate::style::Binds;
use crate::term::packed::{Bindings, Value, Var};
use crate::term::{Atom, TermView};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Heads {
    pub binds: Binds,
    pub renaming: Renaming,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Renaming {
    #[default]
    Apart,
    /// A clause's variable is the query's variable of the same name. This loses answers.
    Off,
}

impl RecordView<'_> {
    /// Whether a clause is used with the very names that it was written with.
    pub(super) fn keeps_names(&self, clause: ClauseId) -> bool {
        let database = &self.program.database;
        self.heads.renaming == Renaming::Off && database.is_own_clause(clause)
    }

    /// Each variable of a clause that is not renamed, by its offset, with its namesake in a node's yes-clause.
    pub(crate) fn captures(&self, node: NodeId, clause: ClauseId) -> Vec<(usize, Var)> {
        if !self.keeps_names(clause) {
            return Vec::new();
        }
        let scope = self.scope(node);
        let names = self.program.database.names(clause);
        let answer = self.query_vars().map(Value::var);
        let terms = answer.chain(self.store.list(self.record[node].goals).map(|goal| goal.term));
        let mut found: Vec<_> = terms
            .flat_map(|term| scope.view(term).variables())
            .filter_map(|part| {
                let var = part.value().as_var()?;
                let name = part.var_name();
                Some((names.iter().position(|own| *own != Atom::UNDERSCORE && own.name() == name)?, var))
            })
            .collect();
        found.sort_unstable();
        found.dedup_by_key(|(offset, _)| *offset);
        found
    }
}
