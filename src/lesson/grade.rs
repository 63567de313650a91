//! Marking what one student handed in. Nothing that their file claims is trusted: every entry is marked again.

use serde::{Deserialize, Serialize};

use super::kinds::{defines_any, mark_leniently};
use super::{Exercise, Lesson, Mistake, Submission, Task, Work, replay, solve};
use crate::job;
use crate::style::Style;
use crate::syntax::Source;

#[derive(Default)]
pub struct Handed {
    pub submissions: Vec<Submission>,
    pub programs: Vec<Source>,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Grade {
    pub lesson: String,
    pub id: String,
    pub marks: f64,
    pub out_of: f64,
    pub feedback: Vec<String>,
    /// As the student's own file reports them.
    pub mistakes: u32,
    pub saw_solution: bool,
}

/// The share of the marks, and why.
type Verdict = (f64, Vec<String>);

/// Where there are several attempts at an exercise, the best counts.
pub fn grade(lesson: &Lesson, exercise: &Exercise, handed: &Handed) -> Result<Grade, Mistake> {
    let works = handed.submissions.iter().filter_map(|file| file.lessons.get(&lesson.id)?.get(&exercise.id));
    let (works, task): (Vec<&Work>, _) = (works.collect(), exercise.task(Style::default())?);
    let verdicts = match task.starter() {
        Some(_) => mark_leniently(&exercise.spec, &programs(exercise, &works, handed))?,
        None => works.iter().map(|work| mark_entries(&*task, work)).collect(),
    };
    let best = verdicts.into_iter().rev().max_by(|one, other| one.0.total_cmp(&other.0));
    let (share, feedback) = best.unwrap_or((0.0, vec!["Not attempted.".into()]));
    Ok(Grade {
        lesson: lesson.id.clone(),
        id: exercise.id.clone(),
        marks: (share * exercise.marks * 100.0).round() / 100.0,
        out_of: exercise.marks,
        feedback,
        mistakes: works.iter().map(|work| work.mistakes).max().unwrap_or(0),
        saw_solution: works.iter().any(|work| work.saw_solution),
    })
}

/// Each file that is about this exercise, and all the files together, since one may hold another's helpers.
fn programs(exercise: &Exercise, works: &[&Work], handed: &Handed) -> Vec<String> {
    let typed = works.iter().flat_map(|work| work.finished.iter().flatten().take(1).chain(&work.draft));
    let files = handed.programs.iter().map(Source::text).filter(|text| defines_any(&exercise.spec, text));
    let (mut programs, files): (Vec<String>, Vec<&str>) = (typed.cloned().collect(), files.collect());
    programs.extend(files.iter().map(|text| text.to_string()));
    if !files.is_empty() && handed.programs.len() > 1 {
        programs.push(handed.programs.iter().flat_map(|file| [file.text(), "\n"]).collect());
    }
    programs.dedup();
    programs
}

fn mark_entries(task: &dyn Task, work: &Work) -> Verdict {
    let unfinished = || work.entries.iter().chain(&work.draft).cloned().collect();
    let entries: Vec<String> = work.finished.clone().unwrap_or_else(unfinished);
    let right = job::complete(replay(task, &entries));
    if task.question(&right).is_none() {
        return (1.0, vec!["Right.".into()]);
    }
    // Steps that are legal but lead nowhere earn nothing.
    let steps = solve(task, &[]).len().max(1);
    let left = solve(task, &right).len().max(1);
    let done = steps.saturating_sub(left).min(right.len());
    let objection = entries.get(right.len()).and_then(|entry| Some((entry, task.mark(&right, entry).err()?)));
    let objection = objection.map(|(entry, objection)| format!("Your next was `{entry}`. {}", objection.says));
    let tally = format!("Steps right: {done} of {steps}.");
    (done as f64 / steps as f64, [tally].into_iter().chain(objection).collect())
}
