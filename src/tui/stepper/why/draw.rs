//! Where an explanation's text, its tree and its clauses go.

use ratatui::layout::{Constraint, Layout, Position, Rect};

use super::pages::FindingPage;

use crate::doc::{Line, Role};
use crate::record::TreeNode;
use crate::trace::Wording;
use crate::trace::listing::Listing;
use crate::trace::tree::TreeView;
use crate::tui::canvas::{Canvas, inset};

use crate::tui::widgets::{List, Scroll, draw_listing, tabs};
use crate::why::view::FindingKind;

/// A narrower screen shows the tree or the program, and not both.
const SIDE_BY_SIDE: u16 = 100;
/// How many offers are in sight at once.
const OFFERS: usize = 5;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Below {
    Tree,
    Program,
    Both,
    Nothing,
}

/// What is chosen and scrolled on the open page.
#[derive(Default)]
pub(super) struct PageView {
    pub offers: List,
    pub scroll: Scroll,
    /// Whether the text went on above and below its pane, when it was last drawn.
    goes_on: [bool; 2],
    program_scroll: Scroll,
    /// Where the program was last drawn.
    program_pane: Rect,
    /// How many times Tab has been pressed.
    pub turns: usize,
}

impl PageView {
    /// A question starts with no reply chosen, so that Enter cannot give one by accident.
    pub fn start_at(&mut self, offer: usize, is_question: bool) {
        self.offers.choose((!is_question).then_some(offer));
        (self.scroll, self.program_scroll) = Default::default();
    }

    /// An arrow that has come to the end of the offers scrolls to any text that is out of sight that way.
    pub fn choose(&mut self, by: isize, offers: usize) {
        let [above, below] = self.goes_on;
        let is_at = |offer| self.offers.choice() == Some(offer);
        if offers <= 1 || if by < 0 { above && is_at(0) } else { below && is_at(offers - 1) } {
            self.scroll.by(by);
        } else {
            self.offers.step(by, offers);
        }
    }

    pub fn wheel(&mut self, at: Position, by: isize) {
        if self.program_pane.contains(at) { self.program_scroll.by(by) } else { self.scroll.by(by) }
    }

    fn below(&self, page: &FindingPage, area: Rect) -> Below {
        let panes: &[Below] = match page.finding.topic {
            _ if area.height < 12 => &[Below::Nothing, Below::Tree, Below::Program],
            _ if area.width >= SIDE_BY_SIDE => &[Below::Both, Below::Nothing],
            FindingKind::Cause
            | FindingKind::Missing
            | FindingKind::Slice
            | FindingKind::Order
            | FindingKind::Mode
            | FindingKind::MissedCut
            | FindingKind::Proof => &[Below::Program, Below::Tree, Below::Nothing],
            _ => &[Below::Tree, Below::Program, Below::Nothing],
        };
        panes[self.turns % panes.len()]
    }

    pub fn draw(&mut self, page: &FindingPage, wording: Option<Wording>, canvas: &mut Canvas, area: Rect) {
        let rows = page.finding.rows(usize::from(area.width) - 4);
        let offers = page.offers.len().min(OFFERS);
        let wanted = (rows.len() + offers + 2).min(1000) as u16;
        let below = self.below(page, area);
        // A table or a cause is better seen whole than beside the program.
        let is_long = matches!(page.finding.topic, FindingKind::Mode | FindingKind::Cause | FindingKind::Missing)
            && self.turns == 0
            && wanted > area.height * 3 / 5;
        let height = match below {
            _ if wording.is_none() || (is_long && wanted + 5 > area.height) => area.height,
            _ if is_long => wanted,
            Below::Nothing => area.height,
            _ => wanted.min(area.height * 3 / 5),
        };
        let [text, rest] = Layout::vertical([Constraint::Length(height), Constraint::Fill(1)]).areas(area);
        let inside = inset(canvas.pane(text, &page.finding.heading, false));
        let offers = offers.min(usize::from(inside.height).saturating_sub(1));
        let room = (usize::from(inside.height) - offers).min(rows.len());
        let [said, offered, _] =
            Layout::vertical([Constraint::Length(room as u16), Constraint::Length(offers as u16), Constraint::Fill(1)])
                .areas(inside);
        self.offers.draw(canvas, offered, page.offers.len(), &|nth| Line::new(Role::Clause, &page.offers[nth].0));
        let asked = self.scroll.offset();
        let first = self.scroll.draw(canvas, said, &rows, 0);
        self.goes_on = [first > 0, first + room < rows.len()];
        // What the text has no use for moves the program.
        self.program_scroll.by(asked - self.scroll.offset());
        self.program_pane = Rect::ZERO;
        if let Some(wording) = wording.filter(|_| rest.height > 2) {
            let program = match below {
                Below::Both => (rest.width * 7 / 16).min(80),
                Below::Program => rest.width,
                Below::Tree | Below::Nothing => 0,
            };
            let [tree, program] = Layout::horizontal([Constraint::Fill(1), Constraint::Length(program)]).areas(rest);
            draw_tree(canvas, tree, wording, page);
            draw_program(canvas, program, wording, page, &mut self.program_scroll);
            self.program_pane = program;
        }
    }
}

/// A word for each run of pages on one topic.
pub(super) fn topics(pages: &[FindingPage], page: usize, columns: usize) -> Line {
    let mut names = Vec::new();
    let mut first = 0;
    let mut open = 0;
    for run in pages.chunk_by(|one, next| one.tab == next.tab) {
        let mut name = run[0].tab.to_owned();
        if let Some(nth) = page.checked_sub(first).filter(|nth| *nth < run.len()) {
            open = names.len();
            if run.len() > 1 {
                name += &format!(" {}/{}", nth + 1, run.len());
            }
        }
        names.push(name);
        first += run.len();
    }
    if names.is_empty() { Line::default() } else { tabs(&names, open, columns) }
}

fn draw_tree(canvas: &mut Canvas, area: Rect, wording: Wording, page: &FindingPage) {
    if area.is_empty() {
        return;
    }
    let inside = inset(canvas.pane(area, &format!("Tree at step {}", page.step.0), false));

    let focus = page.finding.node.filter(|node| *node != wording.reading.node_of(page.step)).map(TreeNode::Node);
    let mut view = TreeView::default();
    view.focus = focus;
    canvas.lines(inside, &view.picture(wording, page.step.into(), inside.width.into(), inside.height.into()).lines);
}

fn draw_program(canvas: &mut Canvas, area: Rect, wording: Wording, page: &FindingPage, scroll: &mut Scroll) {
    let program = wording.reading.program;
    let marks = &page.finding.marks;
    let chief = marks.first().and_then(|(clause, _)| program.database[*clause].place).map(|place| place.source);
    let Some(source) = chief.or(program.main_source()).filter(|_| !area.is_empty()) else { return };
    let title = if Some(source) == program.main_source() { "Program" } else { program.source(source).short_name() };
    let inside = canvas.pane(area, title, false);
    let listing = Listing::new(&wording.reading, source, page.step, marks).labelled(program, wording.style());
    draw_listing(canvas, inside, &listing, None, None, scroll);
}
