//! The working, the two trees and the table of rules, fitted to a screen or put on paper.

use super::trees::tree;
use super::{Room, Scene, textbook_of};
use crate::doc::{Line, Role};
use crate::unify::{Action, MguOutcome, ProblemForm, Substitution, symbol_count};

/// What is shown besides the working.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Aids {
    pub trees: bool,
    /// `None` shows the rules if there is room to spare.
    pub rules: Option<bool>,
    /// The equation of the newest set that the user points at.
    pub cursor: Option<usize>,
    /// How many lines the working is scrolled back from its end.
    pub scroll: usize,
}

impl Default for Aids {
    fn default() -> Aids {
        Aids { trees: true, rules: None, cursor: None, scroll: 0 }
    }
}

impl Aids {
    /// For another step.
    pub fn settle(&mut self) {
        self.cursor = None;
        self.scroll = 0;
    }

    pub(crate) fn shows_rules(self, height: usize) -> bool {
        self.rules.unwrap_or(height >= 26)
    }
}

/// The columns between two things that stand side by side.
const GAP: usize = 3;

impl Scene<'_> {
    /// At most `height` lines, none wider than `width`. The scroll is cut to what the working allows.
    pub fn picture(self, aids: &mut Aids, width: usize, height: usize) -> Vec<Line> {
        let rules = if aids.shows_rules(height) { self.rules() } else { Vec::new() };
        let room = height.saturating_sub(rules.len());
        let page = |width| Room { width, now: Some(self.step), cursor: aids.cursor };
        // There is room for the trees of two terms, and no more.
        let has_trees = aids.trees && self.trace.problem.form == ProblemForm::Two;
        let needs = if has_trees { self.needs(width, room) } else { None };
        let mut lines = match needs {
            Some(Needs { working, tree_width, .. }) if working + 2 * (GAP + tree_width) <= width => {
                let left = working.max((width / 2).min(width - 2 * (GAP + tree_width)));
                beside(&self.working(page(left), room, &mut aids.scroll), left + GAP, &self.trees(tree_width, room))
            }
            _ if has_trees && room >= 12 => {
                let half = width.saturating_sub(GAP) / 2;
                let (tree_width, rows) = needs.map_or((half, room), |needs| (needs.tree_width, needs.tree_height));
                let rows = rows.min((room / 2 - 1) | 1);
                let margin = Line::default().padded(width.saturating_sub(2 * tree_width + GAP) / 2);
                let mut lines: Vec<Line> =
                    self.trees(tree_width, rows).iter().map(|row| margin.clone().then(row)).collect();
                lines.resize(rows + 1, Line::default());
                [lines, self.working(page(width), room - rows - 1, &mut aids.scroll)].concat()
            }
            _ => self.working(page(width), room, &mut aids.scroll),
        };
        if !rules.is_empty() {
            lines.resize(room, Line::default());
        }
        lines.iter().chain(&rules).take(height).map(|line| line.clipped(width)).collect()
    }

    /// The end of the working so far.
    fn working(self, page: Room, height: usize, scroll: &mut usize) -> Vec<Line> {
        let mut lines: Vec<Line> = Vec::new();
        for scene in (0..=self.step).rev().map(|step| self.at(step)) {
            let mut more = scene.lines(page);
            while lines.is_empty() && more.pop_if(|line| line.trimmed().is_empty()).is_some() {}
            lines.splice(0..0, more);
            if lines.len() > height + *scroll {
                break;
            }
        }
        *scroll = lines.len().saturating_sub(height.max(1)).min(*scroll);
        if *scroll > 0 {
            lines.splice(lines.len() - *scroll - 1.., [Line::new(Role::Muted, "…")]);
        }
        if lines.len() > height.max(1) {
            lines.splice(..=lines.len() - height.max(1), [Line::new(Role::Muted, "…")]);
        }
        lines.iter().map(|line| line.clipped(page.width)).collect()
    }

    /// The two terms with the bindings made before this step, and the pair that it compares lit.
    fn each_tree(self, width: usize, height: usize) -> [Vec<Line>; 2] {
        let Scene { trace, step, style } = self;
        let (bound, lit) = match (self.action(), &trace.outcome) {
            (Action::End, MguOutcome::Unified(result) | MguOutcome::Cyclic(result)) => (result.clone(), None),
            (Action::End, MguOutcome::Failed(_)) if step > 0 => {
                return self.at(self.failing_step()).each_tree(width, height);
            }
            _ => (Substitution::resolving(trace.bindings_before(step)), trace.steps[step].place.as_deref()),
        };
        trace.problem.terms.under(&bound).terms().map(|term| tree(term, lit, style, width, height))
    }

    /// Of the steps before this last one, the one that found the failure and did not only hand it on.
    fn failing_step(self) -> usize {
        (0..self.step).rev().find(|step| !self.trace.steps[*step].action.hands_on_failure()).unwrap_or(0)
    }

    fn trees(self, width: usize, height: usize) -> Vec<Line> {
        let [left, right] = self.each_tree(width, height);
        beside(&left, width + GAP, &right)
    }

    fn rules(self) -> Vec<Line> {
        let text = textbook_of(self.trace.algorithm);
        let current = self.rule();
        let row = |(number, gist): &(&str, &str)| {
            if *number == current {
                Line::new(Role::Strong, format!("▶ {number:3}{gist}"))
            } else {
                Line::new(Role::Muted, format!("  {number:3}{gist}"))
            }
        };
        std::iter::once(Line::default()).chain(text.rules.iter().map(|rule| self.style.spelt_out(&row(rule)))).collect()
    }

    /// The room that the largest step takes, so that the layout holds still. `None` for a large problem.
    fn needs(self, width: usize, height: usize) -> Option<Needs> {
        let terms =
            self.trace.problem.terms.terms().into_iter().chain(self.trace.bindings.iter().map(|made| &made.term));
        if self.trace.steps.len() > 100 || symbol_count(terms) > 300 {
            return None;
        }
        let mut needs = Needs { working: 0, tree_width: 0, tree_height: 0 };
        for scene in (0..self.trace.steps.len()).map(|step| self.at(step)) {
            let working = scene.lines(Room { width, now: Some(usize::MAX), cursor: None });
            needs.working = working.iter().map(Line::width).fold(needs.working, usize::max);
            for tree in scene.each_tree(width.saturating_sub(GAP) / 2, height) {
                needs.tree_width = tree.iter().map(Line::width).fold(needs.tree_width, usize::max);
                needs.tree_height = needs.tree_height.max(tree.len());
            }
        }
        // A cursor's note, and the margin that wrapping keeps.
        Some(Needs { working: needs.working + 2, ..needs })
    }
}

#[derive(Clone, Copy)]
struct Needs {
    working: usize,
    tree_width: usize,
    tree_height: usize,
}

fn beside(left: &[Line], column: usize, right: &[Line]) -> Vec<Line> {
    let row = |index: usize| {
        let start = left.get(index).cloned().unwrap_or_default();
        right.get(index).map_or(start.clone(), |part| start.padded(column).then(part))
    };
    (0..left.len().max(right.len())).map(row).collect()
}
