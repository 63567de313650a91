//! A tree that is too large for its room, as numbered parts that each fit. A node where one part ends is the root of another.

use std::collections::BTreeSet;
use std::iter::successors;

use super::layout::Layout;
use super::picture::{Page, Size, tree};
use crate::doc::figure::{Figure, FigureNode, Frame, Growth, Link, Part, Row};
use crate::doc::{FigureKey, Line, clip, listed_few};

/// The columns and the rows that each part of a node may take, so that a node and one child always fit on a slide.
const MOST: [(Part, usize, usize); 4] =
    [(Part::Goals, 56, 5), (Part::Clause, 44, 4), (Part::Mgu, 44, 4), (Part::Answer, 56, 3)];

struct Tree<'a> {
    figure: &'a Figure,
    nodes: Vec<FigureNode>,
    children: Vec<Vec<usize>>,
}

/// In the order in which the steps reach them.
pub fn pages(figure: &Figure, room: Size) -> Vec<Page> {
    let tree = Tree { figure, nodes: figure.nodes.iter().map(abridged).collect(), children: figure.children() };
    let mut parts: Vec<_> = tree.split(room).into_iter().map(|members| (tree.changes(&members), members)).collect();
    parts.sort_by_key(|(changes, _)| changes.first().copied());
    let page = |(index, (changes, members)): (usize, &(BTreeSet<usize>, Vec<usize>))| {
        let others = |node: usize| {
            let rooted = parts.iter().enumerate().filter(|(other, (_, members))| *other != index && members[0] == node);
            rooted.map(|(other, _)| other + 1).collect()
        };
        let current = |frame: &Frame| frame.current.and_then(|node| members.binary_search(&node).ok());
        let bare = |frame: &Frame| Frame { step: frame.step, current: current(frame), ..Frame::default() };
        let part = Figure { frames: figure.frames.iter().map(bare).collect(), ..tree.part(members, others) };
        let entries = part.nodes.iter().filter_map(|node| node.entry).collect();
        Page { picture: tree::draw(&part), changes: changes.clone(), entries }
    };
    parts.iter().enumerate().map(page).collect()
}

impl Tree<'_> {
    /// The nodes of each part, in preorder. A part takes what it can, from the top and from the left.
    fn split(&self, room: Size) -> Vec<Vec<usize>> {
        let fits = |members: &[usize]| {
            let Layout { width, height, .. } = Layout::of(&self.part(members, |_| vec![99]));
            room.holds(Size { width, height })
        };
        let with = |members: &[usize], more: &[usize]| {
            let mut all = [members, more].concat();
            all.sort_unstable();
            all
        };
        let all: Vec<usize> = (0..self.nodes.len()).collect();
        if fits(&all) {
            return vec![all];
        }
        let mut parts = Vec::new();
        let mut pending = vec![(0, &self.children[0][..])];
        while let Some((root, children)) = pending.pop() {
            let fitting = (2..=children.len()).take_while(|count| fits(&with(&[root], &children[..*count]))).last();
            let (taken, left) = children.split_at(fitting.unwrap_or(children.len().min(1)));
            pending.extend((!left.is_empty()).then_some((root, left)));
            let mut members = with(&[root], taken);
            let mut leaves: Vec<usize> = taken.iter().rev().copied().collect();
            while let Some(leaf) = leaves.pop() {
                let children = &self.children[leaf];
                if children.is_empty() {
                    continue;
                }
                let grown = with(&members, children);
                if fits(&grown) {
                    members = grown;
                    leaves.extend(children.iter().rev());
                } else {
                    pending.push((leaf, children));
                }
            }
            parts.push(members);
        }
        parts
    }

    /// `others` gives the numbers of the parts that have the rest of a node's children.
    fn part(&self, members: &[usize], others: impl Fn(usize) -> Vec<usize>) -> Figure {
        let place = |index: usize| members.binary_search(&index).ok();
        let member = |index: &usize| {
            let mut node = self.nodes[*index].clone();
            node.parent = node.parent.and_then(place);
            if self.children[*index].iter().any(|child| place(*child).is_none()) {
                let numbers = others(*index);
                let word = if numbers.len() > 1 { "parts" } else { "part" };
                let numbers = listed_few(numbers.iter().map(usize::to_string), numbers.len(), 3);
                let verb = match self.figure.growth {
                    Growth::Up => "from",
                    Growth::Down if *index == members[0] => "also in",
                    Growth::Down => "goes on in",
                };
                node.rows.push(Row::new(Part::Remark, format!("{verb} {word} {numbers}"), node.since));
            }
            node
        };
        let mut nodes: Vec<FigureNode> = members.iter().map(member).collect();
        nodes[0].entry = None;
        // A success in a side tree must not look like an answer.
        let mut upwards = successors(Some(members[0]), |index| self.nodes[*index].parent);
        if upwards.any(|index| self.nodes[index].link == Link::Side) {
            nodes[0].link = Link::Side;
        }
        Figure {
            title: String::new(),
            nodes,
            key: FigureKey::default(),
            frames: Vec::new(),
            growth: self.figure.growth,
        }
    }

    /// The frames in which a part is to be seen. A node that two parts have counts for the one with its step's edges.
    fn changes(&self, members: &[usize]) -> BTreeSet<usize> {
        let growth = self.figure.growth;
        let own = members.iter().filter(|index| {
            **index != members[0] || (growth == Growth::Down && members.get(1).is_none_or(|next| *next == 1))
        });
        let mut steps = Vec::new();
        for node in own.map(|index| &self.nodes[*index]) {
            match growth {
                Growth::Down => steps.extend(node.all_rows().map(|row| row.since.max(node.since))),
                Growth::Up => steps.extend(node.parent.map(|parent| self.nodes[parent].since)),
            }
        }
        steps.into_iter().map(|step| self.figure.frame_of(step)).collect()
    }
}

fn abridged(node: &FigureNode) -> FigureNode {
    let shortened = |rows: &[Row]| {
        let (columns, most) = MOST.iter().find(|(part, ..)| *part == rows[0].part).map_or((56, 4), |it| (it.1, it.2));
        let pieces = |row: &Row| {
            let texts = Line::plain(&row.text).wrapped(columns);
            let count = if row.is_blank { 1 } else { texts.len() };
            texts.iter().take(count).map(|text| Row { text: text.to_string(), ..row.clone() }).collect::<Vec<_>>()
        };
        let mut rows: Vec<Row> = rows.iter().flat_map(pieces).collect();
        if rows.len() > most {
            rows.truncate(most);
            rows[most - 1].text = clip(&format!("{} …", rows[most - 1].text), columns);
        }
        rows
    };
    let all = |rows: &[Row]| rows.chunk_by(|one, next| one.part == next.part).flat_map(shortened).collect();
    FigureNode { rows: all(&node.rows), label: all(&node.label), ..node.clone() }
}
