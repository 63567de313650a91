//! The students' copy of a lesson.

use super::kinds::students_parts;
use super::{Lesson, Mistake};

/// Without solutions or hidden tests. The other tests get the answers that the solution gave.
pub fn pack(lesson: &Lesson) -> Result<String, Mistake> {
    let text = lesson.source.text();
    if lesson.is_students_copy {
        return Ok(text.into());
    }
    let mut edits = vec![(lesson.header_end..lesson.header_end, "\ncopy: student".to_owned())];
    for exercise in lesson.exercises().filter(|exercise| !exercise.spec.parts.is_empty()) {
        edits.extend(students_parts(&exercise.spec)?);
    }
    edits.extend(lesson.secrets.iter().map(|range| (range.clone(), String::new())));
    // The sort is stable, so a test block that stands under `### Solution` is rewritten and not dropped.
    edits.sort_by_key(|(range, _)| range.start);
    let mut packed = String::new();
    let mut done = 0;
    for (range, replacement) in edits {
        if range.start >= done {
            packed.extend([&text[done..range.start], &replacement]);
            let rest = &text[range.end..];
            done = if replacement.is_empty() { text.len() - rest.trim_start_matches('\n').len() } else { range.end };
        }
    }
    Ok(format!("{}\n", (packed + &text[done..]).trim_end()))
}
