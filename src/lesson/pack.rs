//! The students' copy of a lesson. It is built from what is known to be public, so all else is left out.

use std::ops::Range;

use super::fields::Fields;
use super::kinds::students_parts;
use super::outline::Piece;
use super::read::{FILE_FIELDS, FORMAT_VERSION, VERSION_FIELD};
use super::{Lesson, Mistake};
use crate::style::SETTINGS;
use crate::syntax::{Source, Token, tokens};

/// A block that students get.
pub(super) struct Public {
    /// In the lesson's source.
    start: usize,
    text: String,
}

impl Public {
    /// Without what no page shows.
    pub fn shown(source: &Source, piece: &Piece) -> Public {
        let start = source.line_span(source.line_of(piece.range.start)).start();
        Public {
            start: piece.range.start,
            text: without(source.text(), start..piece.range.end, &piece.unseen) + &piece.addresses,
        }
    }

    /// A block of `field: value` lines, without its comments, the right choice or the names of files.
    pub fn fields(source: &Source, piece: &Piece) -> Public {
        let first = source.line_of(piece.range.start);
        // A block that cannot be read is a mistake, and is never packed.
        let fields = Fields::read(&piece.text, first).map(|fields| fields.all).unwrap_or_default();
        let whole = Public::shown(source, piece).text;
        let last = first + piece.text.lines().count();
        let mut text = String::new();
        for (number, line) in (first..).zip(whole.lines()).filter(|(_, line)| !line.trim_start().starts_with('%')) {
            let field = fields.iter().rfind(|field| (field.line..=last).contains(&number)).map(|it| it.name.as_str());
            let comment = comments(line).into_iter().find(|comment| line[comment.clone()].starts_with('%'));
            match field {
                Some("correct") => {}
                Some(name) if FILE_FIELDS.iter().any(|(own, _)| *own == name) => {}
                // It is prose, and the page shows all of it.
                Some("option") => text.extend([line, "\n"]),
                _ => text.extend([comment.map_or(line, |comment| line[..comment.start].trim_end()), "\n"]),
            }
        }
        Public { start: piece.range.start, text }
    }
}

fn comments(prolog: &str) -> Vec<Range<usize>> {
    tokens(prolog, 0).filter(|next| next.token == Token::Comment).map(|next| next.span.range()).collect()
}

pub(super) fn without_comments(prolog: &str) -> String {
    without(prolog, 0..prolog.len(), &comments(prolog))
}

fn without(text: &str, whole: Range<usize>, holes: &[Range<usize>]) -> String {
    let mut kept = String::new();
    let mut done = whole.start;
    for hole in holes {
        // A space or a line end keeps its neighbours apart.
        kept.extend([&text[done..hole.start], if text[hole.clone()].ends_with('\n') { "\n" } else { " " }]);
        done = hole.end;
    }
    kept + &text[done..whole.end]
}

/// Without solutions, hidden tests or comments. The other tests get the answers that the solution gave.
pub fn pack(lesson: &Lesson) -> Result<String, Mistake> {
    if let Some(miss) = lesson.near_misses.first() {
        return Err(miss.clone());
    }
    let mut parts = Vec::new();
    for exercise in lesson.exercises().filter(|exercise| !exercise.spec.parts.is_empty()) {
        parts.extend(students_parts(&exercise.spec)?);
    }
    let mut blocks: Vec<(usize, &str)> = lesson.public.iter().map(|block| (block.start, &block.text[..])).collect();
    blocks.extend(parts.iter().map(|(start, text)| (*start, &text[..])));
    blocks.sort();
    let mut packed = format!("---\n{VERSION_FIELD}: {FORMAT_VERSION}\nid: {}\n", lesson.id);
    packed.extend(lesson.part.as_ref().map(|part| format!("part: {part}\n")));
    packed += if lesson.is_optional { "optional: yes\n" } else { "" };
    packed.extend((lesson.penalty > 0.0).then(|| format!("penalty: {}%\n", lesson.penalty)));
    packed.extend(SETTINGS.iter().filter_map(|it| Some(format!("{}: {}\n", it.name, it.word(lesson.style)?))));
    packed += "copy: student\n---\n";
    for (_, text) in blocks.into_iter().filter(|(_, text)| !text.trim().is_empty()) {
        packed.extend(["\n", text.trim_end(), "\n"]);
    }
    Ok(packed)
}
