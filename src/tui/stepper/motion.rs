//! Moving the cursor through the record, which grows as it must.

use super::Stepper;
use super::questions::Question;
use super::run::{Progress, Target};
use crate::engine::Stop;
use crate::program::{Owner, PredicateId};
use crate::record::{Status, Step};
use crate::syntax::indicator;
use crate::tui::player::Move;
use crate::view::{Cursor, attempts, counted, limit_note};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum StepSize {
    /// Also stops at each head that does not unify.
    Clause,
    Resolution,
    Answer,
}

impl Stepper {
    pub(super) fn obey(&mut self, order: Move) {
        self.autoplay.obey(order);
        match order {
            Move::Forward => self.forward(),
            Move::Back => self.back(),
            Move::First => self.go(Cursor::default()),
            Move::Last => self.pursue(Target::End),
            Move::Play | Move::Faster | Move::Slower => {}
        }
    }

    pub(super) fn change_step_size(&mut self) {
        let (size, stops_at) = match self.step_size {
            StepSize::Resolution => (StepSize::Clause, "each clause that is tried, whether or not its head unifies"),
            StepSize::Clause => (StepSize::Answer, "each answer"),
            StepSize::Answer => (StepSize::Resolution, "each resolution and each failure"),
        };
        self.step_size = size;
        self.go(self.cursor.step.into());
        self.tell(format!("A step now goes to {stops_at}."));
    }

    pub(super) fn forward(&mut self) {
        self.pursue(if self.step_size == StepSize::Answer {
            Target::Answer
        } else {
            Target::Step(Step(self.cursor.step.0 + 1))
        });
    }

    fn back(&mut self) {
        let (Cursor { step, attempt }, Some(wording)) = (self.cursor, self.wording()) else { return };
        let cursor = match (self.step_size, attempt, step.0.checked_sub(1)) {
            (StepSize::Answer, ..) => return self.previous_answer(),
            (_, Some(attempt), _) => Cursor { step, attempt: attempt.checked_sub(1) },
            (StepSize::Clause, None, Some(before)) => {
                Cursor { step: Step(before), attempt: attempts(&wording.reading, step).count().checked_sub(1) }
            }
            (_, None, before) => Step(before.unwrap_or(0)).into(),
        };
        self.go(cursor);
    }

    pub(super) fn previous_answer(&mut self) {
        let before = self
            .wording()
            .and_then(|wording| wording.reading.answers(Step(self.cursor.step.0.checked_sub(1)?)).last().copied());
        self.go(before.unwrap_or_default().into());
    }

    pub(super) fn step_over(&mut self) {
        let Some(reading) = self.wording().map(|wording| wording.reading) else { return };
        let node = self.cursor.node(&reading);
        let is_leaf = matches!(
            reading.status(node, self.cursor.step),
            Status::Success | Status::Failure | Status::Error | Status::Waiting
        );
        self.pursue(if is_leaf { Target::Step(Step(self.cursor.step.0 + 1)) } else { Target::Over(node) });
    }

    pub(super) fn pursue(&mut self, target: Target) {
        self.pursuit =
            self.run.as_ref().map(|run| run.pursue(target, Step(self.cursor.step.0 + 1), self.setup.limits.steps));
        self.work();
    }

    /// For a step that the user has named. Esc and the memory limit still stop it.
    pub(super) fn pursue_without_limit(&mut self, target: Target) {
        self.pursuit = self.run.as_ref().map(|run| run.pursue(target, Step(0), u64::MAX));
        self.work();
    }

    /// Gives the pursuit one slice of time.
    pub(super) fn work(&mut self) {
        let Some((run, pursuit)) = self.run.as_mut().zip(self.pursuit.as_mut()) else { return };
        let (progress, target) = (run.advance(pursuit), pursuit.target.clone());
        match progress {
            Progress::Working => return,
            Progress::NeedsInput => {
                self.go_to_last();
                return self.ask(Question::Input, "");
            }
            Progress::Found(step) => self.arrive(step, &target),
            Progress::Endless => _ = self.stop_at_loop(&target),
            Progress::Stopped(Stop::StepLimit | Stop::MemoryLimit)
                if target == Target::End && self.stop_at_loop(&target) => {}
            Progress::Stopped(stop) => self.give_up(stop, &target),
        }
        self.pursuit = None;
    }

    fn arrive(&mut self, step: Step, target: &Target) {
        let Cursor { step: from, attempt } = self.cursor;
        let next_attempt = Cursor { step: from, attempt: Some(attempt.map_or(0, |attempt| attempt + 1)) };
        let by_clause = self.step_size == StepSize::Clause && *target == Target::Step(Step(from.0 + 1));
        let tries_another =
            by_clause && self.wording().is_some_and(|wording| next_attempt.tried(&wording.reading).is_some());
        self.go(if tries_another { next_attempt } else { step.into() });
    }

    fn give_up(&mut self, stop: Stop, target: &Target) {
        self.autoplay.pause();
        let searched = match target {
            Target::Text(text) => Some(format!("No later goal contains {text}")),
            Target::Clause(_) => Some("That clause is not used again".into()),
            _ => None,
        };
        if searched.is_none() {
            self.go_to_last();
        }
        let Some((run, wording)) = self.run.as_ref().zip(self.wording()) else { return };
        let (steps, answers) = (run.machine.steps(), wording.reading.answers(wording.reading.last_step()).len() as u64);
        let note = match (searched, stop) {
            (Some(searched), Stop::Exhausted | Stop::Error | Stop::Halted(_)) => Some(format!("{searched}.")),
            (Some(searched), _) => {
                Some(format!("{searched} in the first {}. The search is not over.", counted(steps, "step")))
            }
            (None, Stop::StepLimit) => Some(format!(
                "Paused after {}, with the search still going: it may be long, or it may never end. The same key goes on; Left steps back.",
                counted(steps, "step")
            )),
            (None, Stop::Halted(_)) => Some("The program calls halt, which ends the run.".into()),
            (None, _) => limit_note(stop, answers, steps, self.options.memory),
        };
        note.into_iter().for_each(|note| self.tell(note));
    }

    /// True if there was one. The cursor goes to where the search had got.
    pub(super) fn stop_pursuit(&mut self) -> bool {
        let Some(pursuit) = self.pursuit.take() else { return false };
        self.give_up(Stop::Interrupted, &pursuit.target);
        true
    }

    fn go_to_last(&mut self) {
        self.go(self.wording().map(|wording| wording.reading.last_step()).unwrap_or_default().into());
    }

    /// Runs the query again with the selected library predicate's steps shown, or the one in use hidden.
    pub(super) fn toggle_library(&mut self) {
        let Some((run, wording)) = self.run.as_ref().zip(self.wording()) else { return };
        let (reading, database) = (wording.reading, &wording.reading.program.database);
        let node = self.cursor.node(&reading);
        let in_library = |predicate: PredicateId| {
            Some(&database[predicate]).filter(|found| found.owner == Owner::Library && found.builtin.is_none())
        };
        let called = |node| {
            in_library(reading.program.callee(reading.selected(node)?)?).map(|predicate| (predicate.functor, node))
        };
        let Some((functor, node)) = called(node).or_else(|| called(reading.parent(node)?)) else {
            return self
                .tell("The selected goal is not one of the library's, such as append/3, that is written in Prolog.");
        };
        let (typed, opened) = (run.typed.clone(), self.options.opened.iter().position(|opened| *opened == functor));
        match opened {
            Some(index) => _ = self.options.opened.remove(index),
            None => self.options.opened.push(functor),
        }
        // Opening changes which nodes are shown, not which are made.
        self.start_again(&self.query.clone(), typed).unwrap_or_default();
        self.pursue_without_limit(Target::Node(node));
        self.tell(format!(
            "{} is {}.",
            indicator(functor),
            if opened.is_some() { "one step again" } else { "open: its steps are shown" }
        ));
    }
}
