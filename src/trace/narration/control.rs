//! Cuts, branches, side trees and catching.

use super::{Narrator, PART, SEARCH_BUDGET};
use crate::doc::{counted, listed, term};
use crate::program::Class;
use crate::record::{NodeId, NodeRole, TreeNode};
use crate::term::packed::Bindings;
use crate::term::{Functor, TermView};

/// How many pruned branches a sentence names, and how many it counts.
const NAMED: usize = 2;
const COUNTED: usize = 200;

impl Narrator<'_> {
    pub(super) fn by_control(&self, parent: NodeId, node: NodeId) -> Option<String> {
        let (name, arity) = self.builtin(parent).filter(|_| !self.reading.calls_closed(parent))?;
        let role = self.reading.record.role(node);
        let again = self.reading.earlier_siblings(node).next().is_some();
        let inner = |index| self.part(parent, self.arg(parent, index));
        let arrow = || self.reading.scope(parent).view(self.arg(parent, 0)).functor().filter(|_| name == ";");
        let soft = name == "*->" || arrow() == Some(Functor::SOFT_IF);
        Some(match (name, arity, role) {
            ("!", 0, _) => self.cut(parent),
            (.., NodeRole::SideRoot) if self.is(parent, Class::Negation) => self.negation(parent),
            (.., NodeRole::Solution) if name == "forall" || self.is(parent, Class::Negation) => format!(
                "The side tree has a solution, so {} fails. Before it does, the cleanup of the goal that it cuts is run.",
                self.goal(parent)
            ),
            _ if self.is(parent, Class::Negation) => format!(
                "Every branch for {} has failed, so {} succeeds. It binds nothing.",
                inner(0),
                self.goal(parent)
            ),
            ("forall", 2, NodeRole::SideRoot) => {
                format!(
                    "A search of its own, the side tree, looks for a solution of {} for which {} fails.",
                    inner(0),
                    inner(1)
                )
            }
            ("forall", 2, _) => {
                "The side tree has found no counterexample, so forall/2 succeeds. It binds nothing.".into()
            }
            ("findall", 3, NodeRole::SideRoot) => format!(
                "findall/3 runs {} in a search of its own, the side tree, and keeps a copy of {} at each success.",
                inner(1),
                inner(0)
            ),
            ("findall", 3, _) => format!(
                "The side tree is finished, and findall/3 makes a list of the copies{}.",
                self.binding_clause(parent, node)
            ),
            ("once" | "ignore", 1, NodeRole::SideRoot) => {
                format!("A search of its own, the side tree, looks for the first solution of {}.", inner(0))
            }
            ("ignore", 1, NodeRole::Resolvent) => {
                format!("{} has no solution, but ignore/1 succeeds all the same.", inner(0))
            }
            (_, _, NodeRole::SideRoot) => {
                "The condition is tried in a search of its own, the side tree. Only its first solution will count."
                    .into()
            }
            (_, _, NodeRole::Solution) => {
                let then = if arity == 2 {
                    "Prolog takes the then-branch, and will not come back for another solution or an else-branch"
                } else {
                    "Prolog will not come back for another"
                };
                format!("The side tree has a solution{}. {then}.", self.binding_clause(parent, node))
            }
            (";" | "*->", 2, _) if soft && !again => {
                "The condition runs first. The else-branch is taken only if it has no solution.".into()
            }
            (";", 2, _) if soft || arrow() == Some(Functor::IF) => {
                "The condition has no solution, so Prolog takes the else-branch.".into()
            }
            (";", 2, _) => match self.backtrack(parent, node) {
                Some(back) => format!("{back} It takes the right branch."),
                None => {
                    "A disjunction is a choice. Prolog takes the left branch, and keeps the right one for later.".into()
                }
            },
            ("catch", 3, _) if again => format!(
                "The ball unifies with {}{}. All that was bound inside catch/3 is undone, and the recovery goal runs.",
                inner(1),
                self.binding_clause(parent, node)
            ),
            ("catch", 3, _) => format!(
                "catch/3 calls {}, and will take a ball thrown inside it that unifies with {}.",
                inner(0),
                inner(1)
            ),
            ("call", ..) => format!(
                "call/{arity} makes a term into the goal {}. A cut inside it would reach no further.",
                self.goal(node)
            ),
            _ => return None,
        })
    }

    fn negation(&self, node: NodeId) -> String {
        let inner = self.arg(node, 0);
        let scope = self.reading.scope(node);
        let scope = self.wording.placing(&scope, &[inner]);
        let unbound = scope.view(inner).subterms().take(SEARCH_BUDGET).find(|part| part.is_var());
        let note = unbound.map(|var| {
            format!(" {} is unbound, so this asks whether there is no such value at all.", term(var.var_name()))
        });
        format!(
            "A negation succeeds only if its goal fails, so a search of its own, the side tree, tries {}.{}",
            self.part(node, inner),
            note.unwrap_or_default()
        )
    }

    fn cut(&self, node: NodeId) -> String {
        let reach = match self.reading.origin(node) {
            Some(origin) if self.reading.is_side_root(origin) => "in this side tree".into(),
            Some(origin) if !self.reading.record.has_solved(origin, node) => "in the query so far".into(),
            origin => format!("since {} was called", self.goal(origin.unwrap_or(NodeId::ROOT))),
        };
        format!("The cut succeeds, and commits to every choice made {reach}. {}", self.pruning())
    }

    /// What this step pruned.
    pub(super) fn pruning(&self) -> String {
        let pruned: Vec<TreeNode> = self.reading.pruned_in(self.step).take(COUNTED).collect();
        let name = |spot: &TreeNode| match *spot {
            TreeNode::Pruned { parent, clause: Some(clause), .. } => {
                format!("{} for {}", self.clause(clause), term(self.wording.goal(parent, PART + 8)))
            }
            TreeNode::Pruned { parent, .. } if self.reading.resolvent(*spot).is_more() => {
                format!("any more solutions of {}", self.goal(parent))
            }
            _ => "the other branch of a disjunction".into(),
        };
        let names = listed(&pruned.iter().take(NAMED).map(name).collect::<Vec<_>>());
        match pruned.len() {
            0 => "No matching alternative was left to prune.".into(),
            1..=NAMED => format!("It prunes {names}."),
            COUNTED => format!("It prunes at least {COUNTED} branches, among them {names}."),
            count => format!("It prunes {}, among them {names}.", counted(count, "branch")),
        }
    }
}
