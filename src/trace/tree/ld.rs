//! The LD-tree: every leaf expanded to a depth bound and no cut obeyed, set against what Prolog reaches.

use rustc_hash::FxHashSet;

use super::label::{self, Label, Look};
use super::sketch::{self, Below};
use super::walk::{made, walk};
use super::{Item, TreeStyle, fit};
use crate::doc::tree::{Drawing, outline};
use crate::doc::{Line, Role, Step, counted};
use crate::engine::{Machine, Query};
use crate::job;
use crate::record::{NodeId, RecordView, Status, TreeNode};
use crate::style::PrunedBranches;
use crate::trace::Wording;
use crate::trace::page::{RecordPage, Row};

/// Unless the user sets the bound, a tree of so many nodes and levels is shown whole, and of any other only a start.
const SMALL: (usize, usize) = (150, 60);
const START: (usize, usize) = (24, 6);
const MAX_NODES: usize = 500;
/// For one side tree or library call, and for the whole tree.
const STEPS: (u64, u64) = (20_000, 200_000);

pub struct LdTree {
    machine: Machine,
    /// How many levels were expanded in full.
    depth: usize,
    /// The nodes that may have more children than were made.
    unfinished: FxHashSet<NodeId>,
    /// Whether the bound left no leaf unexpanded.
    is_whole: bool,
    changes_clauses: bool,
    /// Whether it is Prolog's own tree, side trees and all, with only the pruned branches added.
    is_prologs: bool,
}

/// What Prolog makes of a node of the LD-tree.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Fate {
    Reached(NodeId),
    Pruned,
    Unreached,
}

#[derive(Clone, Copy)]
struct Entry {
    node: NodeId,
    depth: usize,
    /// How many of its ancestors branch.
    forks: usize,
    fate: Fate,
    /// Whether its parent is reached and it is not.
    frontier: bool,
}

impl LdTree {
    /// `bound` is the number of levels, if the user has chosen it.
    pub async fn new(query: Query, bound: Option<usize>) -> LdTree {
        LdTree::bounded(query, None, bound).await
    }

    /// Whether the style asks for [`Self::with_pruned`], and a record has anything for that to add.
    pub fn is_wanted(prolog: &Wording) -> bool {
        let reading = prolog.reading;
        // A side tree stops at its first success in the LD-tree too.
        let is_of_a_cut = |spot| matches!(spot, TreeNode::Pruned { parent, .. } if !reading.record.is_aside(parent));
        prolog.style().pruned() == PrunedBranches::Full
            && LdTree::can_be_set_against(&reading)
            && walk(reading, reading.horizon()).any(|visit| is_of_a_cut(visit.spot))
    }

    /// Whether a record is of Prolog's own search.
    pub fn can_be_set_against(prolog: &RecordView) -> bool {
        prolog.record.is_one_descent() && !prolog.record.has_tables()
    }

    /// Only what a run of the query has reached, and the subtrees that its cuts have pruned.
    pub async fn with_pruned(query: Query, prolog: &RecordView<'_>, bound: Option<usize>) -> LdTree {
        LdTree::bounded(query, Some(prolog), bound).await
    }

    async fn bounded(query: Query, prolog: Option<&RecordView<'_>>, bound: Option<usize>) -> LdTree {
        let enough = bound.map_or(SMALL, |levels| (usize::MAX, levels));
        let tree = LdTree::grow(Machine::random_access(query.clone()), prolog, enough, bound).await;
        if bound.is_some() || tree.is_whole {
            return tree;
        }
        LdTree::grow(Machine::random_access(query), prolog, START, None).await
    }

    /// Expands the nodes that Prolog has expanded, in its order. It gives the roots of the pruned subtrees, each
    /// with its depth.
    async fn follow(
        machine: &mut Machine,
        prolog: &RecordView<'_>,
        bound: usize,
        unfinished: &mut FxHashSet<NodeId>,
    ) -> Vec<(NodeId, usize)> {
        let mut pending = vec![(NodeId::ROOT, NodeId::ROOT, 0)];
        let mut pruned = Vec::new();
        for _ in 0..2 * MAX_NODES {
            let Some((node, twin, depth)) = pending.pop().filter(|_| machine.steps() < STEPS.1) else { break };
            if depth >= bound || prolog.status(twin, prolog.horizon()) == Status::Open {
                continue;
            }
            job::pause().await;
            let expansion = machine.expand(node, STEPS.0);
            if !expansion.complete {
                unfinished.insert(node);
            }
            let twins = made(prolog, twin, prolog.horizon()).take(MAX_NODES + 1);
            let mut twins = twins.filter(|child| !prolog.is_side_root(*child));
            let first = pending.len();
            for child in expansion.children {
                match twins.next() {
                    Some(twin) => pending.insert(first, (child, twin, depth + 1)),
                    None if prolog.record.prune_of(twin).is_some() => pruned.push((child, depth + 1)),
                    None => {}
                }
            }
        }
        pruned
    }

    /// Adds levels until there are enough nodes, or enough levels. No node is deeper than `bound`.
    async fn grow(
        mut machine: Machine,
        prolog: Option<&RecordView<'_>>,
        enough: (usize, usize),
        bound: Option<usize>,
    ) -> LdTree {
        let generation = machine.program().database.generation();
        let bound = bound.unwrap_or(usize::MAX);
        let mut unfinished = FxHashSet::default();
        let mut level = match prolog {
            Some(prolog) => LdTree::follow(&mut machine, prolog, bound, &mut unfinished).await,
            None => vec![(NodeId::ROOT, 0)],
        };
        let mut depth = 0;
        let mut nodes = 1;
        while !level.is_empty() && nodes < enough.0 && depth < enough.1 {
            for (node, own_depth) in std::mem::take(&mut level).into_iter().filter(|(_, depth)| *depth < bound) {
                if nodes >= MAX_NODES || machine.steps() >= STEPS.1 {
                    unfinished.extend([node]);
                    continue;
                }
                job::pause().await;
                let expansion = machine.expand(node, STEPS.0);
                if !expansion.complete {
                    unfinished.insert(node);
                }
                nodes += expansion.children.len();
                level.extend(expansion.children.into_iter().map(|child| (child, own_depth + 1)));
            }
            depth += usize::from(!level.is_empty() && nodes < MAX_NODES);
        }
        LdTree {
            is_whole: level.is_empty(),
            is_prologs: prolog.is_some(),
            changes_clauses: machine.program().database.generation() != generation,
            machine,
            depth,
            unfinished,
        }
    }

    pub fn depth(&self) -> usize {
        self.depth
    }

    /// Whether it has more nodes than are ever listed.
    pub fn is_clipped(&self) -> bool {
        let Some(reading) = self.machine.reading() else { return false };
        let mut pending = vec![NodeId::ROOT];
        for _ in 0..2 * MAX_NODES {
            let Some(node) = pending.pop() else { return false };
            let children = self.children(&reading, node);
            if children.len() > MAX_NODES {
                return true;
            }
            pending.extend(children);
        }
        !pending.is_empty()
    }

    /// Left to right, and no more than can be shown.
    fn children(&self, reading: &RecordView, node: NodeId) -> Vec<NodeId> {
        let all = made(reading, node, reading.last_step()).take(MAX_NODES + 1);
        all.filter(|child| self.is_prologs || !reading.is_side_root(*child)).collect()
    }

    /// As `tree` prints it.
    pub fn text(&self, prolog: Wording, columns: usize) -> Vec<Line> {
        let page = self.page(prolog, None, TreeStyle { whole_mgus: true, ..TreeStyle::default() }, columns);
        let margin = |row: &Row| row.line.margin();
        let margin = page.rows.iter().filter(|row| !row.line.trimmed().is_empty()).map(margin).min().unwrap_or(0);
        page.rows.iter().map(|row| row.line.columns(margin, usize::MAX).trimmed()).collect()
    }

    /// `prolog` is a depth-first run of the same query, in which the user is at `current`.
    pub fn page(&self, prolog: Wording, current: Option<NodeId>, style: TreeStyle, columns: usize) -> RecordPage {
        let Some(reading) = self.machine.reading() else { return RecordPage::default() };
        let wording = Wording::new(reading, prolog.printer.options);
        let entries = self.entries(&prolog.reading);
        let on_branch = |entry: &Entry| matches!(entry.fate, Fate::Reached(node) if current.is_some_and(|current| prolog.reading.record.descends_from(current, node)));
        let nearest = entries.iter().rposition(on_branch).unwrap_or(0);
        let anonymous = style.anonymous();
        let look = |index: usize| Look {
            is_current: current.is_some() && index == nearest,
            is_dim: !matches!(entries[index].fate, Fate::Reached(_)),
            ..Look::default()
        };
        let marked = |entry: &Entry, mut item: Item| {
            let (marks, notes) = label::marks(&reading, TreeNode::Node(entry.node), reading.last_step());
            item.notes.extend(notes.into_iter().chain(self.note(&reading, entry)));
            Item { depth: entry.depth, marks, ..item }
        };
        let few = if entries.len() <= SMALL.0 { &entries[..] } else { &[] };
        let labels: Vec<Label> =
            few.iter().map(|entry| Label::new(&wording, TreeNode::Node(entry.node), 2 * columns, anonymous)).collect();
        let items = |wrap| {
            let item = |(index, label): (usize, &Label)| {
                marked(&entries[index], label.styled(style, look(index), wrap, fit::widest(columns)))
            };
            labels.iter().enumerate().map(item).collect::<Vec<_>>()
        };
        let top_down = if labels.is_empty() { None } else { fit::top_down(columns, &items) };
        let Drawing { lines, areas, width, .. } = match top_down {
            Some(drawing) => drawing,
            None => {
                let row = |(index, entry): (usize, &Entry)| {
                    let room = columns.saturating_sub((2 * entry.forks).min(columns / 3) + 8);
                    marked(
                        entry,
                        Label::in_a_row(&wording, TreeNode::Node(entry.node), room, anonymous).row(look(index)),
                    )
                };
                outline::draw(&entries.iter().enumerate().map(row).collect::<Vec<_>>(), columns)
            }
        };
        let indent = (columns - width) / 2;
        let rows = lines.iter().map(|line| Row::from(Line::default().padded(indent).then(line))).collect();
        RecordPage { rows, anchor: areas[nearest].top }
    }

    /// To be exported, with the wording of its own record.
    pub fn sketch<'a>(&'a self, prolog: Wording<'a>) -> Option<(Wording<'a>, Vec<sketch::SketchNode>)> {
        let reading = self.machine.reading()?;
        let entry = |entry: &Entry| {
            let below = if self.is_open(&reading, entry.node) { Below::Unknown } else { Below::Shown };
            let missed = (!matches!(entry.fate, Fate::Reached(_))).then(|| fate(&reading, entry));
            sketch::SketchNode {
                spot: Some(TreeNode::Node(entry.node)),
                depth: entry.depth,
                below,
                missed,
                has_more: false,
            }
        };
        Some((Wording::new(reading, prolog.printer.options), self.entries(&prolog.reading).iter().map(entry).collect()))
    }

    /// For each node of the sketch of a tree that is Prolog's own: its twin in Prolog's record if it has one, and the
    /// step in which Prolog makes it or prunes it.
    pub fn timeline(&self, prolog: &RecordView) -> Option<Vec<(Option<NodeId>, Step)>> {
        let last = prolog.horizon();
        let mut path: Vec<(Option<NodeId>, Step)> = Vec::new();
        let timed = |entry: Entry| {
            path.truncate(entry.depth);
            let moment = match (entry.fate, path.last().copied()) {
                (Fate::Reached(twin), _) => (Some(twin), prolog.made_in(twin).min(last)),
                (_, Some((None, step))) => (None, step),
                (_, parent) => match parent.and_then(|(parent, _)| prolog.pruned(parent?, last).next()) {
                    Some(TreeNode::Pruned { prune, .. }) => (None, prolog.step_of(prune)),
                    _ => (None, last),
                },
            };
            path.push(moment);
            moment
        };
        self.is_prologs.then(|| self.entries(prolog).into_iter().map(timed).collect())
    }

    /// What the tree shows. `steps` is how far Prolog has been run, unless it has finished. Plain text dims
    /// nothing.
    pub fn summary(&self, prolog: &RecordView, steps: Option<usize>, is_dimmed: bool) -> Line {
        let (Some(reading), entries) = (self.machine.reading(), self.entries(prolog)) else { return Line::default() };
        let lost = |fate| {
            let answers = entries.iter().filter(|entry| entry.fate == fate && reading.is_answer(entry.node));
            Some(answers.count()).filter(|count| *count > 0).map(|count| counted(count, "answer"))
        };
        let is_whole = entries.len() < MAX_NODES && entries.iter().all(|entry| !self.is_open(&reading, entry.node));
        let within = steps.map_or(String::new(), |steps| format!(" in its first {}", counted(steps, "step")));
        let parts = [
            Some(if self.is_prologs {
                format!(
                    "Prolog's tree, with {} that cuts prune.",
                    if is_whole { "the subtrees" } else { "the start of the subtrees" }
                )
            } else if is_whole {
                "This is the whole LD-tree.".into()
            } else {
                format!("The LD-tree to depth {}.", self.depth)
            }),
            Some(if entries.iter().all(|entry| matches!(entry.fate, Fate::Reached(_))) {
                "Prolog reaches all of it.".into()
            } else if is_dimmed {
                format!("What is dimmed, Prolog does not reach{within}.")
            } else {
                format!("Prolog does not reach all of it{within}.")
            }),
            lost(Fate::Pruned)
                .map(|answers| format!("A cut loses {answers}{}.", if is_whole { "" } else { " shown here" })),
            lost(Fate::Unreached).map(|answers| format!("It misses {answers} shown here.")),
            self.changes_clauses.then(|| "The program changes its clauses, so the two trees may differ.".into()),
        ];
        Line::plain(parts.into_iter().flatten().collect::<Vec<String>>().join(" "))
    }

    fn is_open(&self, reading: &RecordView, node: NodeId) -> bool {
        let status = reading.status(node, reading.last_step());
        status == Status::Open || (self.unfinished.contains(&node) && status != Status::Success)
    }

    fn note(&self, reading: &RecordView, entry: &Entry) -> Option<Line> {
        let fate = fate(reading, entry);
        let open = match self.is_open(reading, entry.node) {
            true if self.unfinished.contains(&entry.node) => "⋮ more",
            true => "⋮",
            false => "",
        };
        let gap = if fate.is_empty() || open.is_empty() { "" } else { " " };
        Some(Line::new(Role::Cut, fate).with(Role::Muted, format!("{gap}{open}"))).filter(|note| !note.is_empty())
    }

    /// In preorder. Both trees have a node's children in the same order.
    fn entries(&self, prolog: &RecordView) -> Vec<Entry> {
        let root = Entry { node: NodeId::ROOT, depth: 0, forks: 0, fate: Fate::Reached(NodeId::ROOT), frontier: false };
        let (Some(reading), mut pending, mut entries) = (self.machine.reading(), vec![root], Vec::new()) else {
            return Vec::new();
        };
        while let Some(entry) = pending.pop().filter(|_| entries.len() < 2 * MAX_NODES) {
            entries.push(entry);
            let mut children = self.children(&reading, entry.node);
            children.truncate(MAX_NODES);
            let twin = if let Fate::Reached(twin) = entry.fate { Some(twin) } else { None };
            let mut twins = twin.into_iter().flat_map(|twin| self.children(prolog, twin));
            let otherwise = match twin {
                Some(twin) if prolog.record.prune_of(twin).is_some() => Fate::Pruned,
                Some(_) => Fate::Unreached,
                None => entry.fate,
            };
            let forks = entry.forks + usize::from(children.len() > 1);
            let child = |node| {
                let fate = twins.next().map_or(otherwise, Fate::Reached);
                Entry { node, depth: entry.depth + 1, forks, fate, frontier: twin.is_some() && fate == otherwise }
            };
            let children: Vec<Entry> = children.into_iter().map(child).collect();
            pending.extend(children.into_iter().rev());
        }
        entries
    }
}

/// What is said of a node that Prolog does not reach, where anything is.
fn fate(reading: &RecordView, entry: &Entry) -> &'static str {
    let is_answer = reading.is_answer(entry.node);
    match entry.fate {
        Fate::Pruned if is_answer => "✂ lost to a cut",
        Fate::Pruned if entry.frontier => "✂ pruned",
        Fate::Unreached if entry.frontier || is_answer => "not reached",
        _ => "",
    }
}
