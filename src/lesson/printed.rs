//! An exercise on paper, made from its dialogue. A kind whose questions depend on earlier answers words its own.

use super::terms::TermSyntax;
use super::{Board, Reference, Task, solve};
use crate::doc::{Block, Line, Step, marked};
use crate::trace::Wording;
use crate::trace::figure::tree_block;
use crate::trace::tree::TreeExtent;
use crate::unify::Pair;
use crate::unify::view::Scene;

/// What is given, and the first question.
pub(super) fn problem(task: &dyn Task) -> Vec<Block> {
    let mut blocks: Vec<Block> = reference(task).into_iter().chain(board(&task.board(&[]))).collect();
    let Some(question) = task.question(&[]) else { return blocks };
    let goes_on = if solve(task, &[]).len() > 1 { " Go on in that way to the end." } else { "" };
    blocks.push(Block::Paragraph(marked(&question.asks).and(goes_on)));
    let options = question.options.iter().map(|(key, option)| (format!("({key})"), Line::plain(option)));
    if !question.options.is_empty() {
        blocks.push(Block::list(options));
    }
    blocks
}

/// Each right entry, with what there is to say of it.
pub(super) fn solution(task: &dyn Task) -> Vec<Block> {
    let entries = solve(task, &[]);
    let row = |(count, entry): (usize, &String)| {
        let question = task.question(&entries[..count]);
        let says = task.mark(&entries[..count], entry);
        let chosen = question.iter().flat_map(|question| &question.options).find(|(key, _)| key == entry);
        let answer = chosen.map_or(Line::code(entry), |(key, option)| Line::plain(format!("({key}) {option}")));
        [Line::plain((count + 1).to_string()), answer, marked(&says.unwrap_or_default())]
    };
    let rows: Vec<[Line; 3]> = entries.iter().enumerate().map(row).collect();
    let known = match &rows[..] {
        [] => Vec::new(),
        [[_, answer, says]] => {
            vec![Block::Paragraph(Line::plain("Answer: ").then(answer)), Block::Paragraph(says.clone())]
        }
        _ => vec![Block::table(["", "Answer", "Why"], rows)],
    };
    known.into_iter().chain(unfinished(task, &entries)).collect()
}

/// A remark, if the entries do not finish the exercise.
pub(super) fn unfinished(task: &dyn Task, entries: &[String]) -> Option<Block> {
    task.question(entries).map(|_| Block::paragraph("Hornbook knows no whole solution to this."))
}

pub(super) fn reference(task: &dyn Task) -> Option<Block> {
    Some(match task.reference()? {
        Reference::Program(source) => Block::Program(source.text().to_owned()),
        Reference::Notes(_, lines) => Block::listing(&lines),
    })
}

/// What is given, and then what is asked.
pub(super) fn posed(task: &dyn Task, asks: Line) -> Vec<Block> {
    reference(task).into_iter().chain([Block::Paragraph(asks)]).collect()
}

/// `lead`, and then the query as code.
pub(super) fn about(lead: &str, query: &str) -> Line {
    Line::plain(lead).and_code(format!("?- {query}."))
}

pub(super) fn unify(syntax: &TermSyntax, terms: &Pair) -> Line {
    Line::plain("Unify ").and_code(syntax.term(&terms.left)).and(" and ").and_code(syntax.term(&terms.right))
}

/// For a problem: it does not show what Prolog has yet to try.
pub(super) fn tree_so_far(wording: Wording, step: Step) -> Option<Block> {
    tree_block(wording, &TreeExtent::at(step))
}

/// For a solution: if the search goes on, the tree shows where.
pub(super) fn tree(wording: Wording, step: Step) -> Option<Block> {
    tree_block(wording, &TreeExtent { untried: true, ..TreeExtent::at(step) })
}

pub(super) fn board(board: &Board) -> Option<Block> {
    match board {
        Board::Notes(_, lines) => (!lines.is_empty()).then(|| Block::listing(lines)),
        Board::Tree(machine, step, _) => tree_so_far(Wording::new(machine.reading()?, Default::default()), *step),
        Board::Unification(trace, step) => {
            let syntax = TermSyntax::default();
            Some(Block::Listing(vec![Line::plain(Scene::new(trace, *step, syntax.style()).state())]))
        }
    }
}
