//! A refutation drawn as a graph: parents above, the empty clause at the bottom.

use petgraph::Direction;
use petgraph::graph::{DiGraph, NodeIndex};

use super::{Pane, Style, style};
use crate::doc::{Line, Role};
use crate::logic::deduction::Derivation;

/// A longer proof is never narrow enough to draw, and becomes an outline.
const MAX_DRAWN: usize = 80;
const GAP: isize = 3;

/// The first `shown` lines are in full, and the last of them is lit. Later ones are muted.
pub(super) fn draw(proof: &Derivation, shown: usize, style: Style, width: usize) -> Pane {
    let (graph, root) = (proof.graph(), proof.lines().len().saturating_sub(1));
    let painter = |with_mgus| Painter { proof, graph: &graph, shown, style, with_mgus, drawn: vec![false; root + 1] };
    let mut pictures =
        [true, false].into_iter().filter(|_| root < MAX_DRAWN).map(|with_mgus| painter(with_mgus).tree(root).lines());
    let fitting = pictures.find(|lines| lines.iter().all(|line| line.width() <= width));
    let lines = fitting.unwrap_or_else(|| painter(true).outline(root, width));
    let focus = lines.iter().position(|line| line.runs().iter().any(|run| run.role == Role::Selected)).unwrap_or(0);
    Pane { title: "Graph".to_owned(), lines, focus }
}

/// Pieces and their columns, from left to right.
type Row = Vec<(isize, Line)>;

/// Rows from the bottom up. The root's middle is column 0.
#[derive(Default)]
struct Drawing(Vec<Row>);

impl Drawing {
    /// How far to the right `other` must move to clear this one on every row.
    fn clearance(&self, other: &Drawing) -> isize {
        let overlap = |(left, right): (&Row, &Row)| {
            Some(left.last().map(|(column, line)| column + line.width() as isize)? - right.first()?.0)
        };
        GAP + self.0.iter().zip(&other.0).filter_map(overlap).max().unwrap_or(0)
    }

    /// Puts `other` above the two bottom rows, to the right of what is there.
    fn add(&mut self, other: Drawing, column: isize) {
        self.0.resize(self.0.len().max(other.0.len() + 2), Vec::new());
        for (row, pieces) in self.0[2..].iter_mut().zip(other.0) {
            row.extend(pieces.into_iter().map(|(start, line)| (start + column, line)));
        }
    }

    fn lines(&self) -> Vec<Line> {
        let left = self.0.iter().flatten().map(|(column, _)| *column).min().unwrap_or(0);
        let place = |line: Line, (column, piece): &(isize, Line)| line.padded((column - left) as usize).then(piece);
        self.0.iter().rev().map(|row| row.iter().fold(Line::default(), place)).collect()
    }
}

struct Painter<'a> {
    proof: &'a Derivation,
    graph: &'a DiGraph<usize, ()>,
    shown: usize,
    style: Style,
    with_mgus: bool,
    drawn: Vec<bool>,
}

impl Painter<'_> {
    /// A line that is used again does not have its own parents drawn again.
    fn visit(&mut self, line: usize) -> (Line, Vec<usize>) {
        let parents = self.graph.neighbors_directed(NodeIndex::new(line), Direction::Incoming);
        let mut parents: Vec<usize> = parents.map(|node| self.graph[node]).collect();
        // The later parent has more above it. On the left, it lets a long proof run straight down.
        parents.sort_by_key(|parent| (self.proof.lines()[*parent].inference().is_none(), *parent));
        let is_repeat = std::mem::replace(&mut self.drawn[line], true) && !parents.is_empty();
        let number = Line::new(Role::Clause, format!("{}. ", line + 1));
        let label = self.style.spelt(&number.then(&style::clause(&self.proof.lines()[line].clause, |_| None)));
        let label = match (line + 1).cmp(&self.shown) {
            _ if is_repeat => return (Line::new(Role::Muted, format!("({} again)", line + 1)), Vec::new()),
            std::cmp::Ordering::Greater => label.recast(Role::Muted),
            std::cmp::Ordering::Equal if !parents.is_empty() => label.recast(Role::Selected),
            _ => label,
        };
        (label, parents)
    }

    fn mgu(&self, line: usize) -> Line {
        let mgu = self.proof.lines()[line].inference().map(|inference| &inference.substitution);
        let written =
            mgu.filter(|mgu| self.with_mgus && !mgu.is_empty()).map(|mgu| format!(" {}", self.style.substitution(mgu)));
        self.style.spelt(&Line::new(
            if line < self.shown { Role::Substitution } else { Role::Muted },
            written.unwrap_or_default(),
        ))
    }

    fn tree(&mut self, line: usize) -> Drawing {
        let (label, parents) = self.visit(line);
        let mut drawing = Drawing(vec![vec![(-(label.width() as isize) / 2, label)]]);
        let mut parents = parents.into_iter().map(|parent| self.tree(parent)).collect::<Vec<_>>().into_iter();
        let Some(first) = parents.next() else { return drawing };
        let second = parents.next();
        let span = second.as_ref().map_or(0, |second| first.clearance(second));
        // Leaning left keeps a chain of resolvents from drifting across the page.
        let left = (span / 2).min(6);
        let rule = |length: isize| "─".repeat((length - 1).max(0) as usize);
        let edges =
            if second.is_some() { format!("└{}┬{}┘", rule(left), rule(span - left)) } else { "│".to_owned() };
        drawing.0.push(vec![(-left, Line::new(Role::Muted, edges).then(&self.mgu(line)))]);
        drawing.add(first, -left);
        drawing.add(second.unwrap_or_default(), span - left);
        drawing
    }

    /// The empty clause first, and under each line those that it comes from.
    fn outline(&mut self, root: usize, width: usize) -> Vec<Line> {
        let (mut lines, mut pending) = (Vec::new(), vec![(root, String::new(), ["", ""])]);
        while let Some((line, above, [branch, below])) = pending.pop() {
            let (label, parents) = self.visit(line);
            let mgu = if parents.is_empty() { Line::default() } else { self.mgu(line) };
            lines.push(Line::new(Role::Muted, format!("{above}{branch}")).then(&label).then(&mgu).clipped(width));
            let indent = if above.chars().count() < width / 2 { above + below } else { above };
            let marks = |index| if index == 0 { ["└ ", " "] } else { ["├ ", "│"] };
            pending
                .extend(parents.into_iter().enumerate().map(|(index, parent)| (parent, indent.clone(), marks(index))));
        }
        lines
    }
}
