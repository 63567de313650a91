//! The panes together: which of them a key or a click is for, and what is chosen in them.

use std::cell::OnceCell;
use std::path::Path;

use ratatui::layout::{Position, Rect};

use super::calls_pane::CallsPane;
use super::keys::Look;
use super::moment::Moment;
use super::page_pane::{self, PagePane};
use super::panes::{StepperPane, StepperPanes};
use super::session::Session;
use super::subjects::{self, Subjects};
use super::tree_pane::TreePane;
use crate::engine::Report;

use crate::doc::{Line, Role, Step, describe_diagnostic};
use crate::record::{NodeId, TreeNode};
use crate::trace::calls::CallRow;
use crate::trace::page::{VIEWS, View};
use crate::trace::tree::WaitingBranches;
use crate::tui::canvas::Canvas;
use crate::tui::export::Exportable;
use crate::tui::keymap;
use crate::tui::widgets::{Notice, Scroll, turned};

#[derive(Default)]
pub(super) struct Body {
    pub panes: StepperPanes,
    pub tree: TreePane,
    calls: CallsPane,
    pub page: PagePane,
    /// Whether what gives the next step away is hidden.
    pub is_predicting: bool,
    /// How many times the user has asked for a warning.
    warnings_shown: usize,
    /// What is said of one of them before the first step.
    opening_warning: OnceCell<Option<Line>>,
}

impl Body {
    /// Stepping undoes looking around.
    pub fn look_back(&mut self) {
        self.tree.look_back();
        self.calls.look_back();
        self.panes.look_back();
        self.page.scroll = Scroll::default();
    }

    pub fn forget_record(&mut self) {
        self.tree.forget_record();
        self.calls.close_all();
        self.page.forget_record();
        self.warnings_shown = 0;
        self.opening_warning.take();
    }

    /// Leaves what is chosen, and the active pane. False if there was nothing to leave.
    pub fn escape(&mut self, session: &Session) -> bool {
        let has_chosen = self.moment(session).focus.is_some();
        let was_elsewhere = std::mem::take(&mut self.panes.active) != StepperPane::Tree;
        self.look_back();
        has_chosen || was_elsewhere
    }

    /// The view in the main pane, unless that has only a remark to show.
    fn view(&self, session: &Session) -> Option<View> {
        match self.page.view {
            _ if session.run().is_none() => Some(View::Tree),
            view => self.page.refusal(session).is_none().then_some(view),
        }
    }

    pub fn chosen_row(&self, session: &Session) -> Option<CallRow> {
        self.calls.chosen(session).filter(|_| self.view(session) == Some(View::Calls))
    }

    pub fn moment<'a>(&self, session: &'a Session) -> Moment<'a> {
        let row = self.chosen_row(session);
        let focus = row.map(|row| TreeNode::Node(row.key.node())).or(self.tree.view.focus);
        let moment = Moment { session, focus, frame: None, is_predicting: self.is_predicting };
        let count = |frame: usize| moment.open_calls().take(frame + 1).count();
        // A chosen call is lit where it is written, which is in the innermost call that is open there.
        let frame = self.panes.frame.or(row.map(|_| 0)).and_then(|frame| count(frame).checked_sub(1));
        Moment { frame, ..moment }
    }

    /// The call that the user has chosen, in the stack, among the calls or in the tree.
    pub fn chosen_call(&self, session: &Session) -> Option<NodeId> {
        let moment = self.moment(session);
        let in_stack = self.panes.frame.and_then(|_| moment.open_call()).map(|open| open.call);
        in_stack.or(moment.focus.and_then(TreeNode::node))
    }

    /// The step that a chosen row tells of, if it is another.
    pub fn chosen_step(&self, session: &Session) -> Option<Step> {
        let reading = session.reading()?;
        let step = match (self.panes.active, self.page.view) {
            (StepperPane::Stack, _) | (StepperPane::Tree, View::Calls) => {
                self.chosen_call(session).map(|call| reading.made_in(call))
            }
            (StepperPane::Answers, _) => session.answers().get(self.panes.answer?).copied(),
            (StepperPane::Tree, View::Tree) => None,
            (StepperPane::Tree, _) => self.page.chosen(),
            _ => None,
        };
        step.filter(|step| *step != session.cursor.step)
    }

    pub fn subjects(&self, session: &Session) -> Option<Subjects> {
        let reading = session.reading()?;
        let moment = self.moment(session);
        let node = moment.node()?;
        let answers = session.answers();
        let is_over =
            moment.focus.is_none() && session.cursor.step == reading.last_step() && session.run()?.is_exhausted();
        let answer = self.panes.answer.and_then(|answer| answers.get(answer)).or(answers.last());
        Some(match (moment.open_call(), self.chosen_row(session), answer) {
            (_, _, Some(step)) if self.panes.active == StepperPane::Answers || is_over => {
                subjects::answer(&reading, reading.node_of(*step))
            }
            (Some(open), ..) if self.panes.frame.is_some() => subjects::open_call(&reading, open, node),
            (_, Some(row), _) => subjects::call(&reading, node, row.exit()),
            _ if reading.is_answer(node) => subjects::answer(&reading, node),
            (open, ..) => subjects::goals(&reading, node, open),
        })
    }

    pub fn look(&mut self, look: Look, session: &Session, notice: &mut Notice) {
        let main = self.view(session).filter(|_| self.panes.active == StepperPane::Tree);
        match (look, main) {
            (Look::View(places), _) => self.show(VIEWS[turned(self.page.view as usize, places, VIEWS.len())].0),
            (Look::Variable, _) if self.page.view == View::History => {
                self.page.turn_variable(session, 1);
                self.show(View::History);
            }
            (Look::Variable, _) => self.show(View::History),
            (Look::Depth(levels), _) => {
                self.page.deepen(levels);
                self.show(View::LdTree);
            }
            (Look::Pane(places), _) => self.panes.turn(session, places),
            (Look::Move(direction), Some(View::Tree)) => self.tree.move_focus(session, direction),
            (Look::Move(direction), Some(View::Calls)) => self.calls.go(session, direction),
            (Look::Move(direction), Some(_)) => match direction.offset(1, 1) {
                (0, rows) => self.page.scroll.by(rows),
                (places, _) => self.page.turn_variable(session, places),
            },
            (Look::Move(direction), None) if self.panes.active == StepperPane::Program => {
                self.panes.move_line(direction.offset(0, 1).1)
            }
            (Look::Move(direction), None) => self.scroll(session, self.panes.active, direction.offset(0, 1)),
            (Look::Pan(direction), _) => self.scroll(session, self.panes.active, direction.offset(12, 4)),
            (Look::Fold, Some(View::Calls)) => self.calls.toggle(session),
            (Look::Fold, Some(View::Tree) | None) => self.tree.fold(session, notice),
            (Look::Fold, Some(_)) => self.page.toggle(),
            (Look::ResetFolds, _) => {
                self.tree.view.reset_folds();
                self.calls.close_all();
            }
            (Look::Layout, _) => self.tree.change_layout(),
            (Look::TreeAlone, _) => {
                self.panes.tree_alone = !self.panes.tree_alone;
                self.panes.active = StepperPane::Tree;
            }
            (Look::Hide, _) => {
                self.is_predicting = !self.is_predicting;
                self.tree.view.waiting =
                    if self.is_predicting { WaitingBranches::Hidden } else { WaitingBranches::Shown };
            }
            (Look::Warning, _) => notice.show(self.next_warning(session)),
        }
    }

    fn show(&mut self, view: View) {
        self.page.view = view;
        self.panes.active = StepperPane::Tree;
        self.look_back();
    }

    pub fn opening_warning(&self, session: &Session) -> Option<&Line> {
        let describe = |report: &Report| describe_diagnostic(&report.source, &report.diagnostic);
        self.opening_warning
            .get_or_init(|| session.workspace.chief_warning(&session.query()?.goal).map(describe))
            .as_ref()
    }

    /// The hints come after the warnings.
    fn next_warning(&mut self, session: &Session) -> Line {
        let workspace = &session.workspace;
        let warnings = workspace.warnings().count();
        let all: Vec<_> = workspace.warnings().chain(workspace.hints()).collect();
        let index = self.warnings_shown % all.len().max(1);
        let Some(report) = all.get(index) else {
            return Line::new(Role::Notice, "There are no warnings about the program.");
        };
        self.warnings_shown += 1;
        let is_shown = self.moment(session).listing().0 == report.source.short_name();
        if is_shown {
            self.panes.choose_line(report.source.line_of(report.diagnostic.span.start()));
        }
        let file = if is_shown { String::new() } else { format!("{}: ", report.source.short_name()) };
        // Each is counted among its own kind, so that the count is the title's.
        let (nth, count) = index.checked_sub(warnings).map_or((index, warnings), |hint| (hint, all.len() - warnings));
        let count = if count > 1 { format!("{} of {count}. ", nth + 1) } else { String::new() };
        Line::new(Role::Muted, count + &file).then(&describe_diagnostic(&report.source, &report.diagnostic))
    }

    pub fn wheel(&mut self, session: &Session, at: Position, by: (isize, isize)) {
        self.scroll(session, self.panes.pane_at(at).map_or(StepperPane::Tree, |(pane, _)| pane), by);
    }

    fn scroll(&mut self, session: &Session, pane: StepperPane, by: (isize, isize)) {
        match (pane, self.view(session)) {
            (StepperPane::Tree, Some(View::Tree)) => self.tree.pan(by),
            (StepperPane::Tree, Some(View::Calls)) => self.calls.move_by(session, by.1),
            (StepperPane::Tree, _) => self.page.scroll.by(by.1),
            _ => self.panes.scroll(session, pane, by.1),
        }
        if self.panes.frame.is_some() {
            self.panes.frame = self.moment(session).frame;
        }
    }

    pub fn click(&mut self, session: &Session, at: Position, notice: &mut Notice) {
        let Some((pane, inside)) = self.panes.pane_at(at) else { return };
        let column = usize::from(at.x - inside.x);
        let row = usize::from(at.y - inside.y);
        self.panes.active = pane;
        self.panes.frame = None;
        match (pane, self.view(session)) {
            (StepperPane::Tree, Some(View::Calls)) => self.calls.click(session, row),
            (StepperPane::Tree, _) => self.tree.click(session, column, row, notice),
            _ => self.panes.click(pane, row),
        }
    }

    /// `legend` explains the tree to someone who is new to it.
    pub fn draw(&mut self, session: &Session, legend: Option<Line>, canvas: &mut Canvas, body: Rect) {
        let view = self.view(session);
        let title = match view {
            _ if session.run().is_none() && !session.workspace.reports.is_empty() => "Mistakes",
            Some(View::Tree) => StepperPane::Tree.title(),
            _ => self.page.view.name(),
        };
        let main = self.panes.draw(self.moment(session), title, canvas, body);
        self.tree.hide();
        let Some((area, inside)) = main.zip(self.panes.inside(StepperPane::Tree)) else { return };
        if session.run().is_some() {
            draw_view_keys(canvas, area);
        }
        match view {
            Some(View::Tree) => self.tree.draw(session, legend, canvas, inside),
            Some(View::Calls) => self.calls.draw(session, self.is_predicting, canvas, inside),
            _ => {
                let horizon = if self.is_predicting { session.cursor.step } else { session.last_step() };
                self.page.draw(session, self.tree.view.style, horizon, canvas, inside);
            }
        }
    }

    /// `screen` stands in for the main pane if that is not in sight.
    pub fn exportable<'a>(&'a mut self, session: &'a Session, screen: Rect) -> Option<Exportable<'a>> {
        let wording = session.wording()?;
        let file = Path::new(session.workspace.name()).file_stem()?.to_string_lossy().into_owned();
        let name = format!("{file}-{}", self.page.view.name().to_lowercase());
        match self.view(session)? {
            View::Tree => {
                let window = self.panes.inside(StepperPane::Tree).unwrap_or(screen);
                Some(Exportable { name: file, parts: self.tree.parts(session, wording, window) })
            }
            View::Calls => {
                let calls = &self.calls;
                Some(page_pane::listing(session, View::Calls, &name, move |columns| calls.lines(session, columns)))
            }
            _ => self.page.exportable(session, name),
        }
    }
}

/// On the top border of the main pane, between its title and its arrows.
fn draw_view_keys(canvas: &mut Canvas, area: Rect) {
    const TITLE: u16 = 21;
    const ARROWS: u16 = 10;
    let keys = [
        (keymap::NEXT_VIEW, "view"),
        (keymap::MENU, "options"),
        (keymap::EXPORT, "export"),
        (keymap::BY_HAND, "by hand"),
    ];
    let mut line = Line::default();
    for (keys, what) in keys {
        let longer = line.clone().with(Role::Key, format!(" {}", keys[0])).with(Role::Muted, format!(" {what} "));
        if longer.width() <= area.width.saturating_sub(TITLE + ARROWS).into() {
            line = longer;
        }
    }
    if area.width >= 70 {
        let x = area.x + TITLE.max((area.width - line.width() as u16) / 2);
        canvas.line(Rect { x, width: area.right() - x, ..area }, &line);
    }
}
