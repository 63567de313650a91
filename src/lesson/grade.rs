//! Marking what one student handed in. Nothing that their file claims is trusted: every entry is marked again.

use serde::{Deserialize, Serialize};

use super::kinds::{defines_any, is_closing, mark_leniently};
use super::task::steps_done;
use super::{Exercise, Lesson, MarkedBy, Mistake, Submission, Takes, Task, Work, replay};
use crate::job;
use crate::style::Style;
use crate::syntax::Source;

#[derive(Default)]
pub struct Handed {
    pub submissions: Vec<Submission>,
    pub programs: Vec<Source>,
    /// Whether some other file could not be read.
    pub is_incomplete: bool,
}

/// What feedback says of a hidden test that failed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum HiddenTests {
    Quote,
    /// It is only counted.
    Conceal,
}

impl HiddenTests {
    pub const ALL: [HiddenTests; 2] = [HiddenTests::Quote, HiddenTests::Conceal];

    pub fn name(self) -> &'static str {
        ["quote", "conceal"][self as usize]
    }
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Grade {
    pub lesson: String,
    pub id: String,
    /// `None` if it is for the lecturer to mark, or may be in a file that could not be read.
    pub marks: Option<f64>,
    pub for_lecturer: bool,
    pub out_of: f64,
    pub feedback: Vec<String>,
    /// Why a program lost marks, if not only by failing tests.
    pub note: Option<String>,
    /// As the student's own file reports them.
    pub mistakes: u32,
    pub saw_solution: bool,
}

/// By one attempt.
pub(super) struct Earned {
    /// Of the marks.
    pub share: f64,
    pub feedback: Vec<String>,
    pub note: Option<String>,
}

/// Where there are several attempts at an exercise, the best counts.
pub fn grade(lesson: &Lesson, exercise: &Exercise, handed: &Handed, hidden: HiddenTests) -> Result<Grade, Mistake> {
    let works = handed.submissions.iter().filter_map(|file| file.lessons.get(&lesson.id)?.get(&exercise.id));
    let works: Vec<&Work> = works.collect();
    let mut grade = Grade {
        lesson: lesson.id.clone(),
        id: exercise.id.clone(),
        marks: (!handed.is_incomplete).then_some(0.0),
        for_lecturer: exercise.kind.takes == Takes::Prose,
        out_of: exercise.marks,
        feedback: vec![if handed.is_incomplete { "Not in what could be read." } else { "Not attempted." }.into()],
        note: None,
        mistakes: works.iter().map(|work| work.mistakes).max().unwrap_or(0),
        saw_solution: works.iter().any(|work| work.saw_solution),
    };
    let attempts = match exercise.kind.takes {
        Takes::Program => mark_leniently(&exercise.spec, &programs(exercise, &works, handed), hidden)?,
        _ if works.is_empty() => Vec::new(),
        _ => {
            let task = exercise.task(Style::default())?;
            if task.marker() == MarkedBy::Lecturer {
                let typed = works.iter().flat_map(|work| entries(work)).filter(|entry| !is_closing(entry));
                let feedback: Vec<String> = typed.map(|entry| format!("> {entry}")).collect();
                let is_blank = feedback.is_empty();
                return Ok(if is_blank { grade } else { Grade { marks: None, for_lecturer: true, feedback, ..grade } });
            }
            works.iter().map(|work| mark_entries(&*task, work)).collect()
        }
    };
    let best = attempts.into_iter().rev().max_by(|one, other| one.share.total_cmp(&other.share));
    if let Some(Earned { mut share, feedback, note }) = best {
        grade.feedback = feedback;
        grade.note = note;
        match lesson.penalty_on(exercise) {
            Some(_) if grade.saw_solution => share = 0.0,
            Some(penalty) if grade.mistakes > 0 => {
                share *= (1.0 - penalty / 100.0 * f64::from(grade.mistakes)).max(0.0);
                grade.feedback.push(format!("Wrong answers: {}, at {penalty}% each.", grade.mistakes));
            }
            _ => {}
        }
        // Rounding must not turn a fault into full marks.
        let marks = (share * exercise.marks * 100.0).round() / 100.0;
        grade.marks = Some(if share < 1.0 { marks.min(exercise.marks - 0.01).max(0.0) } else { exercise.marks });
    }
    Ok(grade)
}

impl Handed {
    /// A note on each program if none is about any exercise. Otherwise one may hold another's helpers.
    pub fn unmarked(&self, lessons: &[Lesson]) -> Vec<String> {
        let is_attempted = |exercise: &Exercise| self.programs.iter().any(|it| defines_any(&exercise.spec, it.text()));
        if lessons.iter().flat_map(Lesson::exercises).any(is_attempted) {
            return Vec::new();
        }
        let note =
            |it: &Source| format!("{} was not marked: it names no predicate that an exercise asks for.", it.name());
        self.programs.iter().map(note).collect()
    }
}

fn entries(work: &Work) -> Vec<String> {
    work.finished.clone().unwrap_or_else(|| work.entries.iter().chain(&work.draft).cloned().collect())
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

fn mark_entries(task: &dyn Task, work: &Work) -> Earned {
    let entries = entries(work);
    let right = job::complete(replay(task, &entries));
    if task.question(&right).is_none() {
        return Earned { share: 1.0, feedback: vec!["Right.".into()], note: None };
    }
    let (done, steps) = steps_done(task, &right);
    let objection = entries.get(right.len()).and_then(|entry| Some((entry, task.mark(&right, entry).err()?)));
    let objection = objection.map(|(entry, objection)| format!("Your next was `{entry}`. {}", objection.says));
    let tally = format!("Steps right: {done} of {steps}.");
    Earned { share: done as f64 / steps as f64, feedback: [tally].into_iter().chain(objection).collect(), note: None }
}
