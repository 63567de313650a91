//! The options that make a tree look as a text prints it.

use super::{Item, Layout};
use crate::record::Spot;
use crate::syntax::Spelling;
use crate::view::wording::SEARCH_BUDGET;
use crate::view::{Answer, Line, Role, Wording};

/// Even a whole mgu or answer ends in `…` past so many columns.
const WHOLE: usize = 600;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Style {
    /// A node's children appear all at once, and not as Prolog gets to them.
    pub all_children: bool,
    /// Mgus are wrapped and not shortened, and each answer stands under its `□`.
    pub whole_mgus: bool,
}

impl Item {
    /// For [`Style::whole_mgus`].
    pub(super) fn spell_out(&mut self, wording: &Wording, layout: Layout, columns: usize) {
        let (reading, columns, Some(spot)) = (&wording.reading, columns.max(20), self.spot) else { return };
        let resolvent = reading.resolvent(spot);
        let (scope, mut added) = (&resolvent.after, Vec::new());
        if let Spot::Node(node) = spot
            && reading.record[node].goals.is_none()
        {
            let mark = self.rows[0].to_string().chars().take_while(|c| *c != '□').count() + 1;
            let spelling = Spelling { max_bytes: WHOLE, ..wording.spelling };
            let answer =
                Answer::new(scope, reading.program, reading.query_names()).line(&scope.constraints(), spelling);
            self.rows = vec![self.rows[0].columns(0, mark)];
            added = answer.clipped(WHOLE).wrapped(columns);
        }
        let role = self.mgu.first().and_then(|line| line.runs().first()).map_or(Role::Substitution, |run| run.role);
        let bindings = resolvent.mgu(SEARCH_BUDGET).into_iter().take(WHOLE / 4);
        let bindings: Vec<String> = bindings.map(|var| wording.binding(scope, var, WHOLE)).collect();
        let mgu = Line::new(role, wording.substitution(&bindings, WHOLE));
        self.mgu = if bindings.is_empty() { Vec::new() } else { mgu.wrapped(columns - 4) };
        if layout == Layout::Outline {
            self.rows.append(&mut self.mgu);
        }
        self.notes.splice(0..0, added);
    }
}
