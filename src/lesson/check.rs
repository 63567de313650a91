//! Proving that a lesson works: its figures run, its solutions pass, its starters fail and it has hints.

use super::spec::Part;
use super::{Activity, Exercise, Lesson, LiveFigure, Mistake, Takes, kinds, solve};
use crate::doc::marked;
use crate::job;
use crate::style::Style;

pub fn check(lesson: &Lesson) -> Vec<Mistake> {
    let mut mistakes = lesson.near_misses.clone();
    for activity in lesson.pages.iter().filter_map(|page| page.activity.as_ref()) {
        match activity {
            Activity::LiveTree(spec) => mistakes.extend(job::complete(LiveFigure::tree(spec, Style::default())).err()),
            Activity::LiveUnification(spec) => mistakes.extend(LiveFigure::unification(spec).err()),
            Activity::Exercise(exercise) => {
                let needs_hint = matches!(exercise.kind.takes, Takes::Working | Takes::Program);
                if (needs_hint && exercise.hints.is_empty()) || exercise.hints.iter().any(|hint| hint.trim().is_empty())
                {
                    mistakes.push(exercise.spec.fields.mistake("this exercise needs a `### Hint` with some text"));
                }
                mistakes.extend(try_out(exercise, lesson.is_students_copy).err());
            }
        }
    }
    // A faulty program is met again in each exercise that uses it.
    mistakes.sort_by(|one, other| (one.line, &one.message).cmp(&(other.line, &other.message)));
    mistakes.dedup();
    mistakes
}

/// The wrong programs that its tests let through. An exercise with a mistake is left to [`check`].
pub fn weaknesses(lesson: &Lesson) -> Vec<Mistake> {
    let written = lesson.exercises().filter(|exercise| exercise.spec.part(Part::Solution).is_some());
    written.filter_map(|exercise| job::complete(kinds::weaknesses(&exercise.spec)).ok()).flatten().collect()
}

fn try_out(exercise: &Exercise, is_students_copy: bool) -> Result<(), Mistake> {
    let task = exercise.task(Style::default())?;
    let spec = &exercise.spec;
    let at =
        |part, message: String| Mistake::new(spec.part(part).map_or(spec.fields.line, |block| block.line), message);
    if task.starter().is_some_and(|starter| task.mark(&[], starter).is_ok()) {
        return Err(at(Part::Starter, "the starter passes every test, so there is nothing to do".into()));
    }
    let entries = solve(&*task, &[]);
    for (count, entry) in entries.iter().enumerate() {
        task.mark(&entries[..count], entry).map_err(|objection| {
            let breach = job::complete(kinds::breach_in_solution(spec));
            at(
                Part::Solution,
                breach.unwrap_or_else(|| format!("the solution is not accepted. {}", marked(&objection.says))),
            )
        })?;
    }
    match task.question(&entries) {
        Some(_) if !is_students_copy && exercise.kind.takes != Takes::Prose => {
            Err(spec.fields.mistake("no solution is given, and Hornbook found none"))
        }
        _ => Ok(()),
    }
}
