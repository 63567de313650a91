//! A fact's subsumption lattice, with the node that a query hits and the highest common descendant of two.

use std::io;

use super::diagram::{Level, draw};
use super::{ModelWording, json, labelled};
use crate::doc::{DisplayOptions, Line, Object, Pane, Role, Steps, Viewport, counted, grouped};
use crate::model::{Lattice, LatticeNode, MAX_NODES};
use crate::term::Term;
use crate::unify::{Binding, Pair, Substitution};

/// Each step adds a level.
pub struct Subsumption {
    pub lattice: Lattice,
    pub fact: Term,
    pub query: Option<Term>,
    /// Level by level.
    pub nodes: Vec<LatticeNode>,
    chosen: Option<LatticeNode>,
    marked: Option<LatticeNode>,
    wording: ModelWording,
}

impl Subsumption {
    /// Or why it is not drawn.
    pub fn new(fact: &Term, query: Option<Term>, wording: ModelWording) -> Result<Subsumption, Line> {
        let lattice = Lattice::of(fact).ok_or_else(|| {
            Line::plain("The lattice of ").then(&wording.brief(fact)).and(format!(
                " is too large to draw: the limits are {} nodes and 200 symbols. The number of keys grows exponentially.",
                grouped(MAX_NODES)
            ))
        })?;
        let nodes = lattice.nodes().collect();
        Ok(Subsumption { lattice, fact: fact.clone(), query, nodes, chosen: None, marked: None, wording })
    }

    /// Chooses two nodes, or gives back the atom that is none.
    pub fn pair<'a>(&mut self, atoms: [&'a Term; 2]) -> Result<(), &'a Term> {
        let [one, other] = atoms.map(|atom| self.lattice.find(atom).ok_or(atom));
        self.marked = Some(one?);
        self.chosen = Some(other?);
        Ok(())
    }

    pub fn hit(&self) -> Option<LatticeNode> {
        self.lattice.find(self.query.as_ref()?)
    }

    /// Of the marked node and the chosen one.
    pub fn meet(&self) -> Option<(LatticeNode, Pair, Substitution)> {
        self.lattice.meet(self.marked?, self.chosen?)
    }

    fn text(&self, node: LatticeNode) -> String {
        self.wording.term(self.lattice.atom(node))
    }

    /// Colour never carries the meaning alone.
    fn label(&self, node: LatticeNode, meet: Option<LatticeNode>) -> Line {
        let is = |other: Option<LatticeNode>| other == Some(node);
        let (mark, role) = match () {
            _ if is(meet) && self.chosen != self.marked => ("▼", Role::Success),
            _ if is(self.marked) => ("●", Role::Notice),
            _ if is(self.chosen) && self.marked.is_some() => ("●", Role::Notice),
            _ if is(self.chosen) => ("▸", Role::Plain),
            _ => (" ", Role::Plain),
        };
        let text = if is(self.chosen) {
            Role::Selected
        } else if is(self.hit()) {
            Role::Lit
        } else {
            role
        };
        Line::new(role, mark).with(text, self.text(node)).with(Role::Clause, if is(self.hit()) { "◂" } else { " " })
    }

    /// `None` if it is too wide, or an edge passes a level.
    fn diagram(&self, step: usize, width: usize) -> Option<(Vec<Line>, Vec<usize>)> {
        let levels = &self.lattice.levels;
        let meet = self.meet().map(|(node, ..)| node);
        let level = |(index, nodes): (usize, &Vec<LatticeNode>)| {
            let place = |(child, _): (LatticeNode, _)| levels.get(index + 1)?.iter().position(|other| *other == child);
            let children = nodes.iter().map(|node| self.lattice.children(*node).into_iter().map(place).collect());
            let labels = nodes.iter().map(|node| self.label(*node, meet)).collect();
            Some(Level { labels, children: children.collect::<Option<_>>()? })
        };
        let all = levels
            .iter()
            .enumerate()
            .map(|it| level(it).filter(|_| it.1.len() <= width / 6))
            .collect::<Option<Vec<_>>>()?;
        let (mut lines, rows) = draw(&all, width)?;
        lines.truncate(rows[step] + 1);
        Some((lines, rows))
    }

    /// The nodes numbered, each with the numbers of its children.
    fn list(&self, step: usize, width: usize) -> Pane {
        let mut pane = Pane::default();
        let meet = self.meet().map(|(node, ..)| node);
        let mut numbers = vec![0; self.nodes.len()];
        for (node, number) in self.nodes.iter().zip(1..) {
            numbers[node.index()] = number;
        }
        for (level, nodes) in self.lattice.levels.iter().enumerate().take(step + 1) {
            pane.lines.push(Line::new(Role::Muted, format!("Level {level}")));
            for &node in nodes {
                let children =
                    self.lattice.children(node).into_iter().map(|(child, _)| numbers[child.index()].to_string());
                let children = children.collect::<Vec<_>>().join(", ");
                let line =
                    Line::new(Role::Muted, format!("{:>4} ", numbers[node.index()])).then(&self.label(node, meet));
                pane.focus = if self.chosen == Some(node) { pane.lines.len() + 2 } else { pane.focus };
                let above = if children.is_empty() { children } else { format!(" above {children}") };
                pane.lines.push(line.padded(width.min(64) / 2).with(Role::Muted, above));
            }
        }
        pane
    }

    fn query_says(&self) -> Option<Line> {
        let query = self.query.as_ref()?;
        let mut terms = Pair::new(query, &self.fact);
        terms.rename_apart();
        let unifies = terms.unify().mgu().is_some();
        let line = Line::plain("The query ").then(&self.wording.brief(query));
        Some(match self.hit() {
            Some(node) => line
                .and(" hits ")
                .then(&self.wording.brief(self.lattice.atom(node)))
                .and(", marked ◂: that key finds the fact."),
            None if unifies => {
                line.and(" is no node. It unifies with the fact only by binding the fact's own variables.")
            }
            None => line.and(" is no node, so the fact does not answer it."),
        })
    }

    fn meet_says(&self, options: DisplayOptions) -> Option<Line> {
        let (node, pair, mgu) = self.meet().filter(|_| self.chosen != self.marked)?;
        let brief = |term| self.wording.brief(term);
        let line = brief(&pair.left).and(" and ").then(&brief(&pair.right)).and(", marked ●, have the mgu ");
        let line =
            line.then(&self.wording.substitution(&mgu, options)).and(". It gives their highest common descendant ▼, ");
        Some(line.then(&brief(self.lattice.atom(node))).and("."))
    }

    fn size(&self) -> Line {
        let keys = counted(self.nodes.len(), "key");
        self.wording.brief(&self.fact).and(format!(" is stored under {keys}: the atoms that it is an instance of."))
    }
}

impl Steps for Subsumption {
    fn title(&self) -> String {
        "Subsumption lattice".into()
    }

    fn steps(&self) -> usize {
        self.lattice.levels.len()
    }

    fn says(&self, step: usize, options: DisplayOptions) -> Line {
        let said = match step {
            _ if self.marked.is_some() => {
                Line::plain("Choose a second node, to see the highest common descendant of the two.")
            }
            _ if step + 1 == self.steps() => self.size().and(" ").then(&self.query_says().unwrap_or_default()),
            0 => Line::plain(
                "On top is the most general query that the fact answers, with a variable for each argument.",
            ),
            _ => Line::plain(
                "A child is its parent after one substitution: a variable gets a symbol, or two variables become one.",
            ),
        };
        self.meet_says(options).unwrap_or(said)
    }

    fn main(&self, step: usize, Viewport { width, .. }: Viewport) -> Pane {
        let level =
            self.lattice.levels.iter().position(|nodes| self.chosen.is_some_and(|chosen| nodes.contains(&chosen)));
        let pane = match self.diagram(step, width) {
            Some((lines, rows)) => Pane { lines, focus: rows[level.unwrap_or(0)], ..Pane::default() }.centred(width),
            None => self.list(step, width),
        };
        Pane { title: format!("Subsumption lattice of {}", self.wording.term(&self.fact)), ..pane }
    }

    fn aside(&self, _: usize, Viewport { options, width, .. }: Viewport) -> Option<Pane> {
        let chosen = self.chosen?;
        let child = |(child, binding): (LatticeNode, &Binding)| {
            self.wording.substitution(&binding.clone().into(), options).and(format!(" {}", self.text(child)))
        };
        let children =
            self.lattice.children(chosen).into_iter().map(child).reduce(|line, next| line.and(";  ").then(&next));
        let children = children.unwrap_or(Line::new(Role::Muted, "none: it is the fact"));
        Some(Pane::from_top(self.text(chosen), labelled("children", &children, options, width)))
    }

    fn transcript(&self, options: DisplayOptions, width: usize) -> Vec<Line> {
        let last = self.start();
        let lines = self.diagram(last, width).map_or_else(|| self.list(last, width).lines, |(lines, _)| lines);
        let said = [Some(Line::default()), Some(self.size()), self.query_says(), self.meet_says(options)];
        lines.into_iter().chain(said.iter().flatten().flat_map(|line| options.indent(0, line, width))).collect()
    }

    fn choices(&self, step: usize) -> usize {
        self.lattice.levels[..=step].iter().map(Vec::len).sum()
    }

    fn choose(&mut self, row: usize) {
        self.chosen = self.nodes.get(row).copied();
    }

    fn chosen(&self) -> usize {
        self.nodes.iter().position(|node| Some(*node) == self.chosen).unwrap_or(0)
    }

    fn opens(&self) -> Option<&'static str> {
        Some("mark")
    }

    fn open(&mut self, _: usize) -> Option<Box<dyn Steps>> {
        self.marked = self.chosen.filter(|_| self.marked != self.chosen);
        None
    }

    fn start(&self) -> usize {
        self.steps() - 1
    }

    fn json(&self, object: &mut Object, _: DisplayOptions) -> io::Result<()> {
        json::Fields::new(object, &self.wording).lattice(self)
    }
}
