//! One student's marks, and the forms in which marks are written.

use std::io::{self, Write};

use serde::{Deserialize, Serialize};

use crate::doc::json_types;
use crate::doc::render::json::Object;
use crate::lesson::{Grade, Lesson};
use crate::syntax::printable;

#[derive(Default, Clone, Serialize, Deserialize)]
pub(super) struct Sheet {
    pub student: String,
    /// Empty if nothing could be marked.
    pub exercises: Vec<Grade>,
    /// Files that could not be marked, and why.
    pub notes: Vec<String>,
    /// On programs that others handed in too. They name those, and so are not for the student.
    pub identical: Vec<String>,
}

#[derive(Serialize)]
struct StudentJson<'a> {
    student: &'a str,
    total: Option<f64>,
    exercises: &'a [Grade],
    notes: &'a [String],
    identical: &'a [String],
}

json_types! {
    GradescopeJson { score: f64, output: String, output_format: &'static str, tests: Vec<GradescopeTest> }
}

#[derive(Debug, Clone, Serialize)]
struct GradescopeTest {
    name: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    score: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    max_score: Option<f64>,
    output: String,
}

fn name(grade: &Grade) -> String {
    format!("{}/{}", grade.lesson, grade.id)
}

impl Sheet {
    /// Of the exercises that have marks.
    pub fn total(&self) -> Option<f64> {
        let sum = self.exercises.iter().filter_map(|grade| grade.marks).fold(0.0, |sum, marks| sum + marks);
        (!self.exercises.is_empty()).then(|| (sum * 100.0).round() / 100.0)
    }

    /// Apart from what is left to the lecturer.
    pub fn has_full_marks(&self) -> bool {
        self.exercises.iter().all(|grade| grade.for_lecturer || grade.marks.is_some_and(|marks| marks >= grade.out_of))
    }

    pub fn page(&self, out_of: f64) -> String {
        let marks =
            |marks: Option<f64>, out_of| marks.map_or("not marked".into(), |it| format!("{it} out of {out_of}"));
        let mut lines = vec![format!("{}: {}", self.student, marks(self.total(), out_of))];
        lines.extend(self.notes.iter().cloned());
        for grade in &self.exercises {
            lines.push(format!("\n{}: {}", name(grade), marks(grade.marks, grade.out_of)));
            lines.extend(grade.feedback.iter().map(|sentence| format!("  {sentence}")));
            if grade.saw_solution {
                lines.push("  The solution had been shown.".into());
            }
        }
        printable(&(lines.join("\n") + "\n")).into_owned()
    }

    /// Its `output` is taken for HTML unless it is said to be text. Its score cannot be empty.
    pub fn write_gradescope(&self, out: &mut dyn Write) -> io::Result<()> {
        let test = |grade: &Grade| GradescopeTest {
            name: name(grade),
            score: grade.marks,
            max_score: grade.marks.map(|_| grade.out_of),
            output: grade.feedback.join("\n"),
        };
        let tests = self.exercises.iter().map(test).collect();
        let score = self.total().unwrap_or(0.0);
        serde_json::to_writer_pretty(
            &mut *out,
            &GradescopeJson { score, output: self.notes.join("\n"), output_format: "text", tests },
        )?;
        writeln!(out)
    }
}

pub(super) fn write_json(sheets: &[Sheet], out_of: f64, out: &mut dyn Write) -> io::Result<()> {
    let mut object = Object::start(out)?;
    object.field("out_of", out_of)?;
    object.list("students")?;
    for sheet in sheets {
        let Sheet { student, exercises, notes, identical } = sheet;
        object.item(StudentJson { student, total: sheet.total(), exercises, notes, identical })?;
    }
    object.end()
}

/// Text that no spreadsheet takes for a formula, whichever character it splits cells at.
fn inert(text: &str) -> String {
    let text = printable(text).replace(['\n', '\t', ';'], " ");
    if text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']) {
        format!("'{text}")
    } else {
        text
    }
}

/// What could not be marked is empty, not 0.
pub(super) fn write_csv(sheets: &[Sheet], lessons: &[Lesson], out_of: f64, out: &mut dyn Write) -> io::Result<()> {
    let ids =
        lessons.iter().flat_map(|lesson| lesson.exercises().map(|each| inert(&format!("{}/{}", lesson.id, each.id))));
    let ids: Vec<String> = ids.collect();
    let mut table = csv::Writer::from_writer(out);
    table.write_record(
        ["student", "total", "out of"].into_iter().chain(ids.iter().map(String::as_str)).chain(["notes"]),
    )?;
    let cell = |marks: Option<f64>| marks.map_or(String::new(), |marks| marks.to_string());
    for sheet in sheets {
        let marks = (0..ids.len()).map(|nth| cell(sheet.exercises.get(nth).and_then(|grade| grade.marks)));
        let left = sheet.exercises.iter().filter(|grade| grade.for_lecturer && grade.marks.is_none());
        let left = left.map(|grade| format!("{} is for you to mark.", name(grade)));
        let lost =
            sheet.exercises.iter().filter_map(|grade| Some(format!("{}: {}", name(grade), grade.note.as_ref()?)));
        let notes: Vec<String> = sheet.notes.iter().chain(&sheet.identical).cloned().chain(lost).chain(left).collect();
        let first = [inert(&sheet.student), cell(sheet.total()), out_of.to_string()];
        table.write_record(first.into_iter().chain(marks).chain([inert(&notes.join(" "))]))?;
    }
    table.flush()
}
