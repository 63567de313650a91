//! Calls that open a table, wait for one, are resumed, or take an answer.

use super::{GOAL, Narrator};
use crate::doc::{Step, counted, ordinal, term};
use crate::record::{NodeId, Status, TableId, TableState, TableStep};
use crate::trace::tables::{entry_text, name};

impl Narrator<'_> {
    fn table_answer(&self, table: TableId, index: usize) -> String {
        term(entry_text(&self.wording, self.reading.record.table(table).answers[index].0, GOAL))
    }

    /// What is said once, in the step in which a table is first seen to be complete.
    fn completion(&self, table: TableId) -> Option<String> {
        let is_complete = |step| self.reading.table_state(table, step) == TableState::Complete;
        let answers = counted(self.reading.table_answers(table, self.step).len(), "answer");
        (is_complete(self.step) && !is_complete(Step(self.step.0 - 1))).then(|| {
            format!("No clause or waiting call can add to {}, so it is complete, with {answers}.", name(table))
        })
    }

    pub(super) fn by_table(&self, parent: NodeId, node: NodeId) -> Option<String> {
        let goal = self.goal(parent);
        Some(match self.reading.record.table_step(node).filter(|_| !self.reading.calls_closed(parent))? {
            TableStep::Opens(table) => format!(
                "{goal} is tabled, and has not been called before. It gets {}, which a side tree will fill.",
                name(table)
            ),
            TableStep::Resumes(table, waiter) => format!(
                "The call {} from step {} is resumed, since {} has an answer that it has not taken.",
                self.goal(node),
                self.reading.seen_in(waiter).0,
                name(table)
            ),
            TableStep::Takes(table, index) => {
                let is_reused = index == 0 && self.reading.table_state(table, self.step) == TableState::Complete;
                let reused = is_reused.then(|| format!("No clause is tried, since {} is complete.", name(table)));
                let lead = self.completion(table).or(reused).map(|lead| lead + " ").unwrap_or_default();
                let source = if lead.is_empty() { format!(" from {}", name(table)) } else { String::new() };
                format!(
                    "{lead}{goal} takes the {} answer{source}{}.",
                    ordinal(index + 1),
                    self.binding_clause(parent, node)
                )
            }
        })
    }

    /// For a success in a table's side tree.
    pub(super) fn table_success(&self, node: NodeId) -> Option<String> {
        let given = self.reading.record.table_yield(node)?;
        let answer = self.table_answer(given.table, given.answer);
        let table = name(given.table);
        Some(if given.is_new {
            format!(" No goal is left, so {table} gains the answer {answer}.")
        } else {
            format!(" That gives {answer} again, which {table} already has, so it is dropped.")
        })
    }

    /// For a call that gets no answer from its table, for now or for good.
    pub(super) fn table_failure(&self, node: NodeId) -> Option<String> {
        let record = self.reading.record;
        let goal = self.goal(node);
        let waits = self.reading.status(node, self.step) == Status::Waiting;
        let Some(table) = record.table_called(node) else {
            return waits
                .then(|| format!("{goal} has called a goal whose table is still filling, and waits for its answers."));
        };
        let own = name(table);
        let root = record.table(table).root;
        let is_ancestor = root < node && record.descends_from(node, root);
        let clause =
            record.first_after(root, node).filter(|_| is_ancestor).and_then(|child| self.reading.clause(child));
        Some(match (waits, clause) {
            (true, _) if root > node => {
                format!(
                    "The clauses for {goal} are done, but {own} depends on a table that is still filling. So this call waits too."
                )
            }
            (true, Some(clause)) => format!(
                "{goal} has come up before, and {own} records that it was resolved with {}. That is not repeated: \
                 the call waits for the table's answers, and the search goes on.",
                self.clause(clause)
            ),
            (true, None) => {
                format!("{goal} has been called before, and {own} is still filling. The call waits for its answers.")
            }
            _ if !self.reading.table_answers(table, self.step).is_empty() => {
                let kind = self.wording.waiting_kind(node);
                format!("Each answer that {own} has for {goal} breaks a waiting {kind}, so it fails.")
            }
            _ => match self.completion(table) {
                Some(completion) => format!("{completion} So {goal} fails."),
                None => format!("{goal} fails with no clause tried, since {own} is complete and has no answer."),
            },
        })
    }
}
