//! Choice points: making them, going back to them, and cutting them away.

use super::tabling::WaiterId;
use super::{Child, Machine, Resolution};
use crate::engine::builtins::{Attempt, Retry};
use crate::program::{Candidates, ClauseId};
use crate::record::{Barrier, Constraints, Goal, Pruned, TableId};
use crate::term::packed::{Arena, Value, Var};

/// The state before a step, to which backtracking returns.
#[derive(Debug, Clone, Copy)]
pub(in crate::engine) struct Mark {
    pub trail: u32,
    pub vars: u32,
    pub heap: u32,
    pub goals: u32,
    /// Of the log of constraints.
    pub entries: u32,
    pub pending: Constraints,
    /// The last goal on this branch by which the program called the library, for an error to name.
    pub library_call: Value,
}

#[derive(Clone, Copy)]
pub(in crate::engine) struct Choice {
    pub mark: Mark,
    pub goal: Goal,
    pub barrier: Barrier,
    pub alternative: Alternative,
}

#[derive(Clone, Copy)]
pub(in crate::engine) enum Alternative {
    Clauses {
        rest: Candidates,
        after: ClauseId,
    },
    Builtin {
        run: Retry,
        attempt: Attempt,
    },
    /// The right branch of `;`.
    Branch,
    /// The right branch of `;` after a condition that has failed.
    Else,
    /// The goals after a negation whose goal has failed.
    Continue,
    /// The list of a `findall/3` that has found all.
    Collect,
    /// What a call does once a side tree that fills its table is finished.
    Table,
    /// The rest of a complete table.
    Answers {
        table: TableId,
        next: usize,
    },
    /// The answers that a resumed call has not taken.
    Waiter(WaiterId),
    /// The cleanup that its goal holds, which is also run if the choice is cut away.
    Cleanup,
    /// Nothing to try. It keeps the state that a `catch/3` returns to, or a failure's place.
    Nothing,
}

impl Machine {
    /// Starts a step.
    #[inline(always)]
    pub(in crate::engine) fn set_mark(&mut self) {
        let state = &mut self.state;
        state.fresh = Var(state.store.var_count() as u32);
        self.mark = Mark {
            trail: state.trail.len() as u32,
            vars: state.fresh.0,
            heap: state.program.cells.len(Arena::Heap) as u32,
            goals: state.store.goal_count() as u32,
            entries: state.store.log.entry_count() as u32,
            pending: self.pending,
            library_call: self.mark.library_call,
        };
    }

    /// Undoes all since `mark`, of which a record must have seen nothing.
    #[inline(always)]
    pub(in crate::engine) fn discard_since(&mut self, mark: Mark) {
        let state = &mut self.state;
        state.undo_to(mark.trail as usize);
        state.store.truncate_vars(mark.vars as usize);
        state.store.truncate_goals(mark.goals as usize);
        state.program.cells.truncate(Arena::Heap, mark.heap as usize);
        self.pending = mark.pending;
        if state.store.log.entry_count() > mark.entries as usize {
            self.forget_constraints(mark.entries as usize);
        }
    }

    /// Returns to where a choice was made, and starts a step there.
    #[inline(always)]
    pub(in crate::engine) fn restore(&mut self, choice: &Choice) {
        if self.state.record.is_some() {
            self.state.undo_to(choice.mark.trail as usize);
            self.state.at = choice.barrier.node();
            self.pending = choice.mark.pending;
        } else {
            self.discard_since(choice.mark);
        }
        self.mark.library_call = choice.mark.library_call;
        self.set_mark();
    }

    /// What barriers made in this step count from.
    #[inline]
    pub(in crate::engine) fn level(&self) -> usize {
        if self.state.record.is_some() { self.state.at.index() } else { self.choices.len() }
    }

    #[inline(always)]
    pub(in crate::engine) fn push_choice(&mut self, goal: Goal, barrier: Barrier, alternative: Alternative) {
        // Field by field: a choice that is copied whole is built on the stack first, which costs a twentieth of a run.
        self.choices.push(Choice { mark: Mark { ..self.mark }, goal: Goal { ..goal }, barrier, alternative });
    }

    /// Removes the choices at and after a barrier. [`Machine::after_cleanups`] must follow.
    #[inline(always)]
    pub(in crate::engine) fn cut(&mut self, barrier: Barrier) {
        while let Some(choice) = self.choices.pop_if(|choice| choice.barrier >= barrier) {
            if matches!(choice.alternative, Alternative::Cleanup) {
                self.cleanups.push(choice.goal.term);
            }
            let Some(record) = &mut self.state.record else { continue };
            let what = match choice.alternative {
                Alternative::Clauses { .. } => Pruned::Clauses,
                Alternative::Branch => Pruned::Branch,
                Alternative::Builtin { .. } | Alternative::Answers { .. } => Pruned::More,
                // No cut reaches into a table that is filling.
                Alternative::Table | Alternative::Waiter(_) => continue,
                Alternative::Cleanup => continue,
                Alternative::Else | Alternative::Continue | Alternative::Collect | Alternative::Nothing => continue,
            };
            record.prune(choice.barrier.node(), what, self.state.at);
        }
    }

    /// Tries a choice's next alternative, once the state is restored.
    #[inline(always)]
    pub(in crate::engine) fn retry(&mut self, Choice { goal, alternative, .. }: Choice) -> Resolution {
        match alternative {
            Alternative::Clauses { rest, after } => Ok(self.resolve_with(goal, rest, Some(after))),
            Alternative::Builtin { run, attempt } => self.solve(goal, run, Some(attempt)),
            Alternative::Branch | Alternative::Else => Ok(Some(self.branch(goal, 1))),
            Alternative::Continue => Ok(Some(Child::of(goal.next))),
            Alternative::Collect => self.finish_findall(goal),
            Alternative::Table => self.continue_table(goal),
            Alternative::Answers { table, next } => Ok(self.take_answers(goal, table, next)),
            Alternative::Waiter(waiter) => Ok(self.take_as_waiter(goal, waiter)),
            Alternative::Cleanup => {
                self.cleanups.push(goal.term);
                Ok(Some(Child::of(self.fail_after_cleanups(goal))))
            }
            Alternative::Nothing => Ok(None),
        }
    }
}
