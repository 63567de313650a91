//! Built-ins and library predicates that succeed.

use super::{Narrator, PART, SEARCH_BUDGET};
use crate::doc::{clip, term};
use crate::engine::value_of;
use crate::program::Class;
use crate::record::{Event, NodeId};
use crate::syntax::{indicator, printable};

impl Narrator<'_> {
    pub(super) fn by_builtin(&self, parent: NodeId, node: NodeId) -> String {
        let goal = self.goal(parent);
        let binding = self.binding_clause(parent, node);
        if let Some(back) = self.backtrack(parent, node) {
            return format!("{back} It has another solution{binding}.{}", self.effects());
        }
        let side = |index| self.part(parent, self.arg(parent, index));
        let what = match self.builtin(parent) {
            Some(("=", 2)) if binding.is_empty() => format!("The two sides of {goal} are already the same."),
            Some(("=", 2)) => format!("{} and {} unify{binding}.", side(0), side(1)),
            Some(("\\=", 2)) if !self.reading.record.has_solved(node, parent) => {
                format!(
                    "Unifying {} and {} would wake a goal, so {goal} is tried as {}.",
                    side(0),
                    side(1),
                    self.goal(node)
                )
            }
            Some(("\\=", 2)) => format!("{} and {} do not unify, so {goal} succeeds.", side(0), side(1)),
            Some(("is", 2)) => format!("{} evaluates to {}{binding}.", side(1), self.part(node, self.arg(parent, 0))),
            Some((sign, 2)) if self.is(parent, Class::Comparison) => {
                format!("{goal} holds{}.", self.values(parent, sign))
            }
            Some(("dif", 2)) if self.reading.record.pending(node) != self.reading.record.pending(parent) => {
                format!(
                    "{goal} cannot be decided yet. It waits, and any step that makes its sides identical will fail."
                )
            }
            Some(_) => format!("{goal} is built in, and succeeds{binding}."),
            None => {
                let name = self.functor(parent).map(indicator).unwrap_or_default();
                format!("{goal} succeeds{binding}. {name} is from the library, and runs as one step.")
            }
        };
        what + &self.effects()
    }

    /// `: 7 > 3`, unless both sides of the comparison are numbers already.
    pub(super) fn values(&self, node: NodeId, sign: &str) -> String {
        let scope = self.reading.scope(node);
        let sides = [0, 1].map(|index| self.arg(node, index));
        match sides.map(|side| value_of(&scope, side).map(|value| value.abridged(PART))) {
            [Some(left), Some(right)] if !sides.iter().all(|side| side.is_number()) => {
                format!(": it comes to {}", term(format!("{left} {sign} {right}")))
            }
            _ => String::new(),
        }
    }

    /// What the step wrote, and how it changed the program.
    fn effects(&self) -> String {
        let output = self.wording.output(self.step);
        let mut effects = match output {
            "" => String::new(),
            "\n" => " It starts a new line of output.".into(),
            _ => format!(
                " It writes {}.",
                term(clip(printable(&output[..output.floor_char_boundary(200)]).trim_end(), PART + 8))
            ),
        };
        let change = self.reading.events_of(self.step).take(SEARCH_BUDGET).find_map(|(_, event)| match event {
            Event::Assert(clause) => Some(("gains", clause)),
            Event::Retract(clause) => Some(("loses", clause)),
            _ => None,
        });
        if let Some((verb, clause)) = change {
            let text = self.wording.clause(clause, PART + 8);
            effects += &format!(
                " The program {verb} {}, and backtracking will not undo that.",
                term(text.trim_end_matches('.'))
            );
        }
        effects
    }
}
