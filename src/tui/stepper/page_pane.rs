//! The views of the record that are a list of rows, in the Prolog tree's place.

use ratatui::layout::Rect;

use super::session::Session;
use crate::doc::{Block, Design, Document, Line, MAX_ROWS, Role, Step};
use crate::engine::Strategy;
use crate::job::Job;
use crate::record::RecordView;
use crate::style::PrunedBranches;
use crate::syntax::{Token, tokens};
use crate::term::Atom;
use crate::term::packed::Var;
use crate::trace::narration::narrate;
use crate::trace::page::{PageContext, RecordPage, Row, View};
use crate::trace::proof::Rules;
use crate::trace::tree::{LdTree, TreeStyle};
use crate::trace::{Wording, derivation, derivation_export, history, parse, ports, proof};
use crate::tui::Setup;
use crate::tui::canvas::{Canvas, without_first_row};
use crate::tui::export::{Content, Exportable, Part, Tree};
use crate::tui::widgets::{Scroll, more, tabs, turned};

const UNTABLED_ONLY: &str = "This search uses tables, so it does not follow the LD-tree.";

const DEPTH_FIRST_ONLY: &str = "This view describes depth-first search. Press m to change the search back.";

/// The columns of a view that is exported as it stands.
const COLUMNS: usize = 88;

const EARLIER: &str = "Go back to an earlier step.";

#[derive(Default)]
pub(super) struct PagePane {
    pub view: View,
    /// Whether the derivation has the failed attempts too.
    pub failures: bool,
    rules: Rules,
    ld_bound: Option<usize>,
    /// From the page's anchor.
    pub scroll: Scroll,
    indexes: Indexes,
}

/// What belongs to one record.
#[derive(Default)]
struct Indexes {
    ld_tree: Option<LdTree>,
    ld_job: Option<Job<'static, LdTree>>,
    variable: Option<Var>,
    /// The step that the chosen row tells of.
    chosen: Option<Step>,
}

impl PagePane {
    /// Only the LD-tree has the subtrees that a cut prunes, so a style that wants them starts there.
    pub fn suit<'a>(&mut self, setup: &Setup, mut texts: impl Iterator<Item = &'a str>) {
        let has_cut = |text| tokens(text, 0).any(|next| next.token == Token::Name(Atom::CUT));
        if setup.style().pruned() == PrunedBranches::Full
            && setup.options.strategy == Strategy::Depth
            && texts.any(has_cut)
        {
            self.view = View::LdTree;
        }
    }

    pub fn forget_record(&mut self) {
        self.indexes = Indexes::default();
    }

    pub fn chosen(&self) -> Option<Step> {
        self.indexes.chosen
    }

    /// Changes to the other form of a view that has two.
    pub fn toggle(&mut self) {
        match (self.view, self.rules) {
            (View::Derivation, _) => self.failures = !self.failures,
            (View::Proof, Rules::AsWritten) => self.rules = Rules::AsClauses,
            (View::Proof, Rules::AsClauses) => self.rules = Rules::AsWritten,
            _ => {}
        }
    }

    /// Opens the LD-tree, so many levels deeper than it was.
    pub fn deepen(&mut self, levels: isize) {
        let shown = self.indexes.ld_tree.take().map(|tree| tree.depth().saturating_add_signed(levels).max(1));
        self.ld_bound = shown.or(self.ld_bound);
        self.indexes.ld_job = None;
        self.view = View::LdTree;
    }

    /// Why the open view has nothing to show of this search, if so.
    pub fn refusal(&self, session: &Session) -> Option<&'static str> {
        match self.view {
            View::Calls | View::LdTree | View::Ports if !session.is_depth_first() => Some(DEPTH_FIRST_ONLY),
            View::LdTree if session.has_tables() => Some(UNTABLED_ONLY),
            _ => None,
        }
    }

    /// Whether the LD-tree is open, and has yet to be expanded.
    pub fn has_work(&self, session: &Session) -> bool {
        self.view == View::LdTree
            && self.indexes.ld_tree.is_none()
            && session.run().is_some()
            && self.refusal(session).is_none()
    }

    /// Gives it one slice of time.
    pub fn work(&mut self, session: &Session) {
        if let Some(query) = self.has_work(session).then(|| session.query()).flatten() {
            let job = self.indexes.ld_job.get_or_insert_with(|| Job::new(LdTree::new(query, self.ld_bound)));
            self.indexes.ld_tree = job.advance();
        }
    }

    /// `horizon` is the last step that may be told of.
    fn page(&self, session: &Session, style: TreeStyle, horizon: Step, columns: usize, reach: usize) -> RecordPage {
        if let Some(refusal) = self.refusal(session) {
            return RecordPage::saying(refusal, columns);
        }

        let Some((wording, boxes)) = session.wording().zip(session.boxes()) else { return RecordPage::default() };
        let context = PageContext { wording, boxes, step: session.cursor.step, columns, reach };
        match self.view {
            View::Tree | View::Calls => RecordPage::default(),
            View::LdTree => match &self.indexes.ld_tree {
                Some(tree) => tree.page(wording, Some(session.cursor.node(&wording.reading)), style, columns),
                None => RecordPage::saying("Expanding the LD-tree.", columns),
            },
            View::Derivation => derivation::page(context, self.failures),
            View::Ports => ports::page(context),
            View::Proof => proof::page(context, self.rules),
            View::History => match self.variables(session).1 {
                Some(var) => history::page(context, var, horizon),
                None => RecordPage::saying("Neither the query nor this step's goals have a variable.", columns),
            },
        }
    }

    pub fn draw(&mut self, session: &Session, style: TreeStyle, horizon: Step, canvas: &mut Canvas, pane: Rect) {
        let mut inside = pane;
        if self.view == View::History {
            canvas.line(inside, &self.variable_tabs(session, inside.width.into()));
            inside = without_first_row(inside);
        }
        let rows = usize::from(inside.height);
        let page = self.page(session, style, horizon, inside.width.into(), rows + self.scroll.offset().unsigned_abs());
        let last = page.rows.len().saturating_sub(1);
        let top_for = |row: usize| (row + 1 + rows / 4).saturating_sub(rows).min(page.rows.len().saturating_sub(rows));
        // Where rows tell of steps, scrolling moves a chosen row. Elsewhere it moves the page.
        let row = page.rows.iter().any(|row| row.step.is_some()).then(|| self.scroll.first(page.anchor, last));
        let top = row.map_or_else(|| self.scroll.first(top_for(page.anchor), top_for(last)), top_for);
        let is_moved = self.scroll.offset() != 0;
        for ((index, Row { line, .. }), area) in page.rows.iter().enumerate().skip(top).zip(inside.rows()) {
            canvas.line(area, &if is_moved && row == Some(index) { line.recast(Role::Focused) } else { line.clone() });
        }
        more(canvas, pane, [top > 0, top + rows <= last, false, false]);
        let is_earlier = |step: &Step| self.view == View::History && *step < session.cursor.step;
        self.indexes.chosen = row.and_then(|row| page.rows[row].step).filter(|step| is_moved || is_earlier(step));
    }

    fn variable_tabs(&self, session: &Session, columns: usize) -> Line {
        let Some(wording) = session.wording() else { return Line::default() };
        let scope = wording.reading.scope(session.cursor.node(&wording.reading));
        let (offered, chosen) = self.variables(session);
        let lead = Line::new(Role::Key, "j k Enter")
            .with(Role::Muted, " jump  ")
            .with(Role::Key, "h l")
            .with(Role::Muted, " choose: ");
        let names: Vec<String> = offered.iter().map(|var| wording.name(&scope, *var)).collect();
        let open = offered.iter().position(|var| Some(*var) == chosen).unwrap_or(0);
        let room = columns.saturating_sub(lead.width());
        lead.then(&tabs(&names, open, room))
    }

    /// Those on offer, and the one whose history is shown.
    fn variables(&self, session: &Session) -> (Vec<Var>, Option<Var>) {
        let here = |reading: RecordView| history::variables(&reading, session.cursor.node(&reading));
        let mut offered = session.reading().map(here).unwrap_or_default();
        offered.extend(self.indexes.variable.filter(|chosen| !offered.contains(chosen)));
        let chosen = self.indexes.variable.or(offered.first().copied());
        (offered, chosen)
    }

    pub fn turn_variable(&mut self, session: &Session, places: isize) {
        let (offered, chosen) = self.variables(session);
        if let Some(index) = offered.iter().position(|var| Some(*var) == chosen) {
            self.indexes.variable = Some(offered[turned(index, places, offered.len())]);
            self.scroll = Scroll::default();
        }
    }

    /// What there is to say of the view as a whole or of its chosen row, in place of the step's own sentence.
    pub fn sentence(&self, session: &Session, wording: Wording) -> Option<Line> {
        let is_narrated = wording.style().pruned() == PrunedBranches::Full && session.cursor.step > Step(0);
        if let Some(tree) = self.indexes.ld_tree.as_ref().filter(|_| self.view == View::LdTree && !is_narrated) {
            let so_far = session.run()?.stop.is_none().then(|| session.last_step().0);
            let summary = tree.summary(&wording.reading, so_far, true);
            return Some(summary.with(Role::Key, " < >").with(Role::Muted, " change the depth."));
        }
        let is_moved = self.view != View::Tree && self.scroll.offset() != 0;
        let step = self.indexes.chosen.filter(|step| is_moved && *step != session.cursor.step)?;
        Some(
            Line::new(Role::Key, "Enter")
                .and(format!(" goes to step {}: ", step.0))
                .then(&narrate(wording, step.into())),
        )
    }

    pub fn exportable<'a>(&'a self, session: &'a Session, name: String) -> Option<Exportable<'a>> {
        let wording = session.wording().filter(|_| self.refusal(session).is_none())?;
        let step = session.cursor.step;
        let parse = || {
            let context = PageContext { wording, boxes: session.boxes()?, step, columns: COLUMNS, reach: 0 };
            parse::figure(context, &Design::default()).filter(|_| self.rules == Rules::AsWritten)
        };
        Some(match self.view {
            View::Proof if let Some(figure) = parse() => Exportable {
                name,
                parts: vec![Part { name: "parse tree", about: "", content: Content::Figure(figure) }],
            },
            View::LdTree => {
                let (wording, entries) = self.indexes.ld_tree.as_ref()?.sketch(wording)?;
                let step = wording.reading.last_step();
                let advice = "Make it shallower with <.";
                let tree = Tree { wording, step, entries: Some(entries), has_frames: false, is_stopped: false, advice };
                Exportable {
                    name,
                    parts: vec![Part { name: "LD-tree", about: "", content: Content::Tree(tree.into()) }],
                }
            }
            View::Derivation => {
                let nodes = if self.failures {
                    derivation_export::attempts(&wording.reading, step)
                } else {
                    derivation_export::branch(&wording.reading, wording.reading.node_of(step))
                };
                let steps = derivation_export::DerivationExport::through(&wording.reading, &nodes, step);
                Exportable::derivation(&name, EARLIER, wording, steps)
            }
            _ => listing(session, self.view, &name, move |columns| {
                let page = self.page(session, TreeStyle::default(), session.last_step(), columns, MAX_ROWS + 1);
                page.rows.into_iter().map(|row| row.line).collect()
            }),
        })
    }
}

/// A view that is exported as it stands. `lines` gives it within some columns.
pub(super) fn listing<'a>(
    session: &'a Session,
    view: View,
    name: &str,
    lines: impl Fn(usize) -> Vec<Line> + 'a,
) -> Exportable<'a> {
    Exportable::working(name, EARLIER, move || {
        let title = Line::plain(format!("{} for ", view.name())).and_code(format!("?- {}.", session.text));
        Document { title, blocks: vec![Block::listing(&lines(COLUMNS))] }
    })
}
