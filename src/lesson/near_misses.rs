//! What was probably meant to be secret, but is written so that students would see it.

use pulldown_cmark::HeadingLevel::{H2, H3};
use strsim::osa_distance;

use super::Mistake;
use super::outline::{Piece, PieceKind};
use crate::syntax::Source;

const SOLUTION: &str = "students would see this. If it starts a solution, write exactly `### Solution`";
const AMONG_HINTS: &str =
    "students would see this as part of a hint. Write `### Hint` or `### Solution`, or use `####`";
const BLOCK: &str = "students would see this block. If it is part of an exercise, start it at the left margin with \
    exactly `tests`, `tests hidden`, `prolog solution`, `prolog checker`, `prolog hidden NAME` or `survivors`, and \
    close the block before it";
const COMMENT: &str = "students would see this comment. Start it on a line of its own, or close it in this paragraph";

/// Where on its page a piece stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    BeforeExercise,
    AfterExercise,
    AmongHints,
    AfterSolution,
}

/// For a piece that is outside a solution, and is not a hint's heading.
pub(super) fn near_misses(source: &Source, piece: &Piece, place: Place) -> Vec<Mistake> {
    let is_due = matches!(place, Place::AfterExercise | Place::AmongHints);
    let message = match &piece.form {
        PieceKind::Heading(H2) => (is_due && is_only_solution(&piece.text)).then_some(SOLUTION),
        PieceKind::Heading(_) if is_due && words(&piece.text).any(|word| is_solution(&word) || is_answer(&word)) => {
            Some(SOLUTION)
        }
        PieceKind::Heading(H3) if place == Place::AmongHints => Some(AMONG_HINTS),
        PieceKind::Heading(_) => is_only_solution(&piece.text).then_some(SOLUTION),
        _ => None,
    };
    let first = source.line_of(piece.range.start);
    let mut found = Vec::from_iter(message.map(|message| Mistake::new(first, message)));
    if let Some(offset) = piece.open_comment {
        found.push(Mistake::new(source.line_of(offset), COMMENT));
    }
    if matches!(piece.form, PieceKind::Heading(_)) || source.text()[piece.range.clone()].starts_with("<!--") {
        return found;
    }
    for (number, line) in (first..).zip(source.text()[piece.range.clone()].lines()) {
        // A heading in bold, in HTML or in a quotation, or one that lacks its space.
        let label = line.split([':', '.']).next().filter(|label| label.contains('S'));
        if opens_secret_block(line) {
            found.push(Mistake::new(number, BLOCK));
        } else if is_due && !line.trim_start().starts_with('%') && label.is_some_and(is_only_solution) {
            found.push(Mistake::new(number, SOLUTION));
        }
    }
    found
}

fn words(text: &str) -> impl Iterator<Item = String> {
    text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).map(str::to_lowercase)
}

fn is_solution(word: &str) -> bool {
    word.starts_with('s') && osa_distance(word, "solution") <= 2
}

fn is_answer(word: &str) -> bool {
    osa_distance(word, "answer") <= 1
}

/// As in "Worked solution", but not in "All solutions".
fn is_only_solution(text: &str) -> bool {
    const FILLERS: [&str; 9] = ["a", "the", "worked", "model", "sample", "details", "summary", "h", "b"];
    let rest: Vec<String> = words(text).filter(|word| !FILLERS.contains(&word.as_str())).collect();
    matches!(&rest[..], [word] if is_solution(word))
}

fn opens_secret_block(line: &str) -> bool {
    let line = line.trim_start_matches([' ', '\t', '>', '-', '*']);
    let info = line.trim_start_matches(['`', '~', '\'']);
    let is_secret = |word: String| {
        let is_near = |known: &&str| osa_distance(&word, known) <= 1;
        is_solution(&word)
            || is_answer(&word)
            || ["tests", "hidden", "checker", "secret", "survivors"].iter().any(is_near)
    };
    line.len() - info.len() >= 2 && !info.contains(['`', '~', '\'']) && words(info).any(is_secret)
}
