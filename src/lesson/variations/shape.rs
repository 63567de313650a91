//! What a variant must have in common with the exercise that it is made from.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::names::{is_exchanged, words};
use crate::doc::render::{Wrapping, markdown};
use crate::doc::{Block, Document, Line};
use crate::job;
use crate::lesson::{ExerciseKind, Spec, solve};
use crate::record::TreeNode;
use crate::style::Style;
use crate::trace::tree::{TreeExtent, sketch};

pub(super) enum Shape {
    /// The tree of its query, if it has one, and how much there is to answer.
    OfProgram { tree: Option<u64>, work: Work },
    /// The problem and its worked solution, word for word but for the names.
    OnPaper(Vec<String>),
}

#[derive(PartialEq, Eq)]
pub(super) struct Work {
    entries: usize,
    /// The rows or nodes of each table, list and tree of the worked solution.
    lengths: Vec<usize>,
}

impl Shape {
    /// `None` if the exercise cannot be set.
    pub fn of(kind: &ExerciseKind, spec: &Spec, style: Style) -> Option<Shape> {
        Some(if kind.has_program() {
            Shape::OfProgram { tree: tree(spec), work: work(kind, spec, style)? }
        } else {
            Shape::OnPaper(unnamed(kind, spec, style)?)
        })
    }

    /// The tree comes first, since setting an exercise on an endless search is slow.
    pub fn is_that_of(&self, kind: &ExerciseKind, spec: &Spec, style: Style) -> bool {
        match self {
            Shape::OfProgram { tree: own, work: wanted } => {
                *own == tree(spec) && work(kind, spec, style).as_ref() == Some(wanted)
            }
            Shape::OnPaper(wanted) => unnamed(kind, spec, style).as_ref() == Some(wanted),
        }
    }
}

fn work(kind: &ExerciseKind, spec: &Spec, style: Style) -> Option<Work> {
    let task = job::complete(kind.build(spec, style)).ok()?;
    // How many rows a listing takes depends on how long its names are.
    let lengths =
        task.solution().iter().filter(|block| !matches!(block, Block::Listing(_))).map(Block::length).collect();
    Some(Work { entries: solve(&*task, &[]).len(), lengths })
}

fn unnamed(kind: &ExerciseKind, spec: &Spec, style: Style) -> Option<Vec<String>> {
    let task = job::complete(kind.build(spec, style)).ok()?;
    let blocks = task.problem().into_iter().chain(task.solution()).collect();
    let text = markdown::written(&[Document { title: Line::default(), blocks }], Wrapping::Fragment);
    Some(words(&text).map(|(_, word)| if is_exchanged(word) { String::new() } else { word.to_owned() }).collect())
}

/// A hash of the tree with each node's outcome, its side trees and its pruned branches. If the search ends, siblings may
/// come in any order.
fn tree(spec: &Spec) -> Option<u64> {
    let query = spec.fields.get("query")?;
    let subject = job::complete(spec.subject()).ok()?;
    let (query, _) = subject.read(&query.source()).ok()?;
    let run = job::complete(subject.record(&query));
    let reading = run.machine.reading()?;
    let step = reading.last_step();
    // Each subtree whose parent is still to come, after its depth.
    let mut done = Vec::<(usize, u64)>::new();
    for entry in sketch(&reading, &TreeExtent::at(step), usize::MAX)?.iter().rev() {
        let first = done.iter().rposition(|(depth, _)| *depth <= entry.depth).map_or(0, |other| other + 1);
        let mut children: Vec<u64> = done.drain(first..).map(|(_, hash)| hash).collect();
        if run.has_ended() {
            children.sort_unstable();
        }
        let node = entry.spot.and_then(TreeNode::node);
        let outcome = node.map(|node| (reading.status(node, step).name(), reading.is_side_root(node)));
        let mut hasher = DefaultHasher::new();
        (outcome, children).hash(&mut hasher);
        done.push((entry.depth, hasher.finish()));
    }
    done.pop().map(|(_, hash)| hash)
}
