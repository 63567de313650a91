//! Where an explanation's text, its tree and its clauses go.

use ratatui::layout::{Constraint, Layout, Rect};
use rustc_hash::FxHashMap;

use super::pages::Page;
use super::{KEYS, Why};
use crate::doc::{Line, Role};
use crate::record::Spot;
use crate::trace::Wording;
use crate::trace::listing::Listing;
use crate::trace::tree::{Sight, Style, picture};
use crate::tui::canvas::{Canvas, inset};
use crate::tui::chrome::Chrome;
use crate::tui::keys::hints;
use crate::why::view::{Teller, Topic};

/// A narrower screen shows the tree or the program, and not both.
const SIDE_BY_SIDE: u16 = 100;
/// How many offers are in sight at once.
const OFFERS: usize = 4;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Below {
    Tree,
    Program,
    Both,
    Nothing,
}

impl Why {
    pub fn draw(&mut self, canvas: &mut Canvas) {
        let chrome = Chrome::new(canvas.buffer.area);
        let all = Rect { height: chrome.footer.y - chrome.body.y, ..chrome.body };
        let [tabs, body] = Layout::vertical([Constraint::Length(1), Constraint::Fill(1)]).areas(all);
        let status =
            self.pages.first().map(|_| Line::new(Role::Strong, format!("{}/{}", self.page + 1, self.pages.len())));
        let title = Line::new(Role::Muted, "Why  ").with(Role::Strong, format!("?- {}.", self.query));
        chrome.title(canvas, &title, status.as_slice());
        chrome.footer(canvas, &hints(KEYS), false);
        if self.wake().is_some() {
            let working =
                Line::new(Role::Cut, "Working it out. ").and("Press ").with(Role::Key, "Esc").and(" to stop.");
            return canvas.line(inset(body), &working);
        }
        canvas.line(inset(tabs), &self.tabs(usize::from(tabs.width) - 2));
        self.scroll = self.draw_page(canvas, body).unwrap_or(0);
    }

    /// A word for each run of pages on one topic.
    fn tabs(&self, columns: usize) -> Line {
        let (mut tabs, mut first, mut chosen) = (Vec::new(), 0, 0);
        for run in self.pages.chunk_by(|one, next| one.finding.topic.word() == next.finding.topic.word()) {
            let (word, nth) =
                (run[0].finding.topic.word(), self.page.checked_sub(first).filter(|nth| *nth < run.len()));
            chosen = if nth.is_some() { tabs.len() } else { chosen };
            tabs.push(match nth {
                Some(nth) if run.len() > 1 => Line::new(Role::Selected, format!("▸{word} {}/{}◂", nth + 1, run.len())),
                Some(_) => Line::new(Role::Selected, format!("▸{word}◂")),
                None => Line::plain(format!(" {word} ")),
            });
            first += run.len();
        }
        let width = |from: usize| tabs[from..=chosen].iter().map(|tab| tab.width() + 1).sum::<usize>();
        let skipped = (0..chosen).take_while(|from| width(*from) + 2 > columns).count();
        tabs[skipped..]
            .iter()
            .fold(Line::plain(if skipped > 0 { "…" } else { "" }), |line, tab| line.then(tab).and(" "))
    }

    fn below(&self, page: &Page, area: Rect) -> Below {
        let panes: &[Below] = match page.finding.topic {
            _ if area.height < 12 => &[Below::Nothing, Below::Tree, Below::Program],
            _ if area.width >= SIDE_BY_SIDE => &[Below::Both, Below::Nothing],
            Topic::Slice | Topic::Order | Topic::Mode | Topic::MissedCut | Topic::Proof => {
                &[Below::Program, Below::Tree, Below::Nothing]
            }
            _ => &[Below::Tree, Below::Program, Below::Nothing],
        };
        panes[self.turns % panes.len()]
    }

    /// It gives how far the text could be scrolled.
    fn draw_page(&self, canvas: &mut Canvas, area: Rect) -> Option<usize> {
        let (page, study) = (self.pages.get(self.page)?, &self.report.as_ref()?.study);
        let wording = Teller::new(study, self.looks.display()).wording();
        let (rows, offers) = (page.finding.rows(usize::from(area.width) - 4), page.offers.len().min(OFFERS));
        let (wanted, below) = ((rows.len() + offers + 2).min(1000) as u16, self.below(page, area));
        // A table is better seen whole than beside the program.
        let is_table = page.finding.topic == Topic::Mode && self.turns == 0 && wanted > area.height * 3 / 5;
        let height = match below {
            _ if wording.is_none() || (is_table && wanted + 5 > area.height) => area.height,
            _ if is_table => wanted,
            Below::Nothing => area.height,
            _ => wanted.min(area.height * 3 / 5),
        };
        let [text, rest] = Layout::vertical([Constraint::Length(height), Constraint::Fill(1)]).areas(area);
        let inside = inset(canvas.pane(text, &page.finding.heading, false));
        let offers = offers.min(usize::from(inside.height).saturating_sub(1));
        let room = usize::from(inside.height) - offers;
        let first = self.scroll.min(rows.len().saturating_sub(room));
        let offer = |(nth, (name, _)): (usize, &(String, _))| match nth == self.chosen {
            true => Line::new(Role::Key, "▸ ").with(Role::Focused, name),
            false => Line::plain("  ").with(Role::Clause, name),
        };
        let offered =
            page.offers.iter().enumerate().skip((self.chosen + 1).saturating_sub(offers)).take(offers).map(offer);
        canvas.lines(inside, &rows.iter().skip(first).take(room).cloned().chain(offered).collect::<Vec<_>>());
        if rows.len() > room {
            let more = Line::new(Role::Key, " J K")
                .with(Role::Muted, if first + room < rows.len() { " more ↓ " } else { " more ↑ " });
            canvas.right_aligned(Rect { y: text.y, ..inside }, &more);
        }
        if let Some(wording) = wording.filter(|_| rest.height > 2) {
            let program = match below {
                Below::Both => (rest.width * 7 / 16).min(80),
                Below::Program => rest.width,
                Below::Tree | Below::Nothing => 0,
            };
            let [tree, program] = Layout::horizontal([Constraint::Fill(1), Constraint::Length(program)]).areas(rest);
            draw_tree(canvas, tree, wording, page);
            draw_program(canvas, program, wording, page);
        }
        Some(first)
    }
}

fn draw_tree(canvas: &mut Canvas, area: Rect, wording: Wording, page: &Page) {
    if area.is_empty() {
        return;
    }
    let (inside, folds) =
        (inset(canvas.pane(area, &format!("Tree at step {}", page.step.0), false)), FxHashMap::default());
    let focus = page.finding.node.filter(|node| *node != wording.reading.node_of(page.step)).map(Spot::Node);
    let sight =
        Sight { cursor: page.step.into(), focus, folds: &folds, layout: None, style: Style::default(), pan: (0, 0) };
    canvas.lines(inside, &picture(wording, &sight, inside.width.into(), inside.height.into()).lines);
}

fn draw_program(canvas: &mut Canvas, area: Rect, wording: Wording, page: &Page) {
    let (program, marks) = (wording.reading.program, &page.finding.marks);
    let chief = marks.first().and_then(|(clause, _)| program.database[*clause].place).map(|place| place.source);
    let Some(source) = chief.or(program.main_source()).filter(|_| !area.is_empty()) else { return };
    let title = if Some(source) == program.main_source() { "Program" } else { program.source(source).short_name() };
    let (inside, listing) = (canvas.pane(area, title, false), Listing::new(&wording.reading, source, page.step, marks));
    let (columns, rows) = (usize::from(inside.width), usize::from(inside.height));
    let rows = listing.rows(listing.first_line(None, columns, rows), None, columns, rows);
    canvas.lines(inside, rows.iter().map(|(_, row)| row));
}
