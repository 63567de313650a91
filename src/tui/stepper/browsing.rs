//! What the keys and the mouse do while nothing is being typed.

use ratatui::layout::Position;

use super::Stepper;
use super::keys::{Action, KEYS};
use super::panes::Pane;
use super::questions::Question;
use super::run::Target;
use crate::lesson::quiz;
use crate::record::{Reading, Spot, Step};
use crate::tui::Drill;
use crate::tui::chrome::Chrome;

use crate::syntax::Spelling;
use crate::tui::{Flow, Input, Workbench, player};
use crate::view::listing::{clause_text, marks};
use crate::view::tree::{Direction, Layout};
use crate::view::{Line, Role, unifications};

impl Stepper {
    pub(super) fn browse(&mut self, input: &Input) -> Flow {
        self.pursuit = None;
        if let Some(order) = input.action(player::KEYS) {
            self.obey(order);
            return Flow::Done;
        }
        self.autoplay.pause();
        if let Some(action) = input.action(super::VIEW_KEYS) {
            return self.use_view_key(action);
        }
        match (input, input.action(KEYS)) {
            _ if self.use_page_key(input) => {}
            (_, Some(action)) => return self.act(action),
            (Input::Click(at), _) => self.click(*at),
            (Input::Scroll(at, by), _) => {
                self.scroll(self.drawn.pane_at(*at).map_or(Pane::Tree, |(pane, _)| pane), *by)
            }
            (Input::Paste(text), _) => self.ask(Question::Query, text),
            (Input::Key(_), None) => return Flow::Ignored,
        }
        Flow::Done
    }

    fn act(&mut self, action: Action) -> Flow {
        match action {
            Action::Unification => return self.open_unification(),
            Action::NextAnswer => self.pursue(Target::Answer),
            Action::PreviousAnswer => self.previous_answer(),
            Action::StepOver => self.step_over(),
            Action::StepSize => self.change_step_size(),
            Action::NewQuery => self.ask(Question::Query, ""),
            Action::Edit => self.edit(),
            Action::NextPane => self.turn_pane(1),
            Action::PreviousPane => self.turn_pane(-1),
            Action::GoToStep => match self.gaze.focus {
                Some(Spot::Node(node)) => self.pursue(Target::Node(node)),
                Some(Spot::Pruned { prune, .. }) => {
                    self.go(self.wording().map(|wording| wording.reading.step_of(prune)).unwrap_or_default().into())
                }
                None => self.ask(Question::Step, ""),
            },
            Action::RunToClause => match self.gaze.line {
                Some(line) => self.run_to_line(line),
                None => self.ask(Question::Line, ""),
            },
            Action::Search => self.ask(Question::Search, ""),
            Action::SearchAgain => match self.last_search.clone() {
                Some(target) => self.pursue(target),
                None => self.ask(Question::Search, ""),
            },
            Action::Move(direction) => self.move_focus(direction),
            Action::Pan(direction) => self.scroll(self.pane, offset(direction, 12, 4)),
            Action::LogicalReading => return self.open_logical_reading(),
            Action::Fold => self.fold(),
            Action::ResetFolds => self.folds.clear(),
            Action::Layout => {
                let top_down = self.drawn.picture.as_ref().is_none_or(|picture| picture.layout == Layout::TopDown);
                (self.layout, self.gaze.pan) = (Some(if top_down { Layout::Outline } else { Layout::TopDown }), (0, 0));
            }
            Action::TreeAlone => (self.tree_alone, self.pane) = (!self.tree_alone, Pane::Tree),
            Action::OpenLibrary if self.open_pruned() => {}
            Action::OpenLibrary => self.toggle_library(),
            Action::Why => self.ask_why(),
            Action::Translation => self.show_translation(),
            Action::CycleQuery => self.cycle_query(),
            Action::Quiz => return self.open_quiz(),
            Action::Hide => self.predicting = !self.predicting,
        }
        Flow::Done
    }

    fn open_quiz(&mut self) -> Flow {
        let sources: Vec<_> = self.workspace.files.iter().map(|file| file.source().clone()).collect();
        match quiz::on_query(self.setup.program.clone(), &sources, &self.query, false, self.setup.looks.notation) {
            Ok(task) => return Flow::Open(Box::new(Drill::quiz(self.setup.clone(), &self.query, task))),
            Err(reason) => self.tell(format!("There is no quiz: {reason}.")),
        }
        Flow::Done
    }

    fn open_unification(&mut self) -> Flow {
        let Some(wording) = self.wording() else { return Flow::Done };
        match unifications(wording, self.cursor, self.gaze.focus) {
            Ok(found) => Workbench::on_step(found, wording.reading.program.dialect.clone(), self.setup.looks)
                .map_or(Flow::Done, |workbench| Flow::Open(Box::new(workbench))),
            Err(why) => {
                self.tell(why);
                Flow::Done
            }
        }
    }

    /// Of the clause on the chosen line, or else of the one in use.
    fn show_translation(&mut self) {
        let Some(wording) = self.wording() else { return };
        let in_use = || Some(marks(&wording.reading, self.cursor, self.gaze.focus).first()?.0);
        let Some(clause) = self.gaze.line.map_or_else(in_use, |line| self.clauses_on(line).first().copied()) else {
            return self.tell("No clause is in use. Take a step, or choose a line in the program pane.");
        };
        let text = clause_text(wording.reading.program, clause, Spelling { max_bytes: 400, ..wording.spelling });
        self.notice = Some(
            Line::plain(format!("As a clause, {} is  ", wording.clause_name(clause))).with(Role::Strong, text + "."),
        );
    }

    fn cycle_query(&mut self) {
        let queries = &self.workspace.loaded.program.example_queries;
        let next =
            queries.iter().rposition(|query| *query == self.query).map_or(0, |current| (current + 1) % queries.len());
        let Some(query) = queries.get(next).cloned() else {
            return self.tell("The program has no queries. Write them in it as lines like  ?- member(X,[a,b]).");
        };
        self.query = query;
        self.rerun();
    }

    /// The node that the user has chosen, or else the current one.
    fn chosen(&self) -> Option<Spot> {
        self.gaze.focus.or_else(|| Some(Spot::Node(self.cursor.node(&self.wording()?.reading))))
    }

    fn move_focus(&mut self, direction: Direction) {
        let by = offset(direction, 0, 1);
        match self.pane {
            Pane::Tree => {
                let Some(((wording, picture), from)) =
                    self.wording().zip(self.drawn.picture.as_ref()).zip(self.chosen())
                else {
                    return;
                };
                self.gaze.focus = picture.neighbour(&wording.reading, self.cursor.step, from, direction).or(Some(from));
                self.gaze.pan = (0, 0);
            }
            Pane::Program => {
                let first = self.drawn.lines.first().copied().unwrap_or(1);
                self.gaze.line = Some(self.gaze.line.map_or(first, |line| line.saturating_add_signed(by.1).max(1)));
                self.gaze.scroll.remove(&Pane::Program);
            }
            pane => self.scroll(pane, by),
        }
    }

    fn scroll(&mut self, pane: Pane, (columns, rows): (isize, isize)) {
        if pane == Pane::Tree {
            self.gaze.pan = (self.gaze.pan.0 + columns, self.gaze.pan.1 + rows);
        } else {
            *self.gaze.scroll.entry(pane).or_default() += rows;
        }
    }

    fn fold(&mut self) {
        let exists = |reading: Reading, node| {
            reading.first_child(node).is_some_and(|child| reading.exists(child, self.cursor.step))
        };
        let has_children = |node| self.wording().is_some_and(|wording| exists(wording.reading, node));
        match (self.gaze.focus, &self.drawn.picture) {
            (Some(Spot::Node(node)), Some(picture)) if has_children(node) => {
                _ = self.folds.insert(node, picture.is_open(node))
            }
            _ => self.tell("Choose a node that has children, with h j k l or the mouse; f then folds or unfolds it."),
        }
    }

    /// A click chooses what it is on. A second one folds a node.
    fn click(&mut self, at: Position) {
        let last = self.wording().map(|wording| wording.reading.last_step()).unwrap_or_default();
        if let Some(step) = Chrome::new(self.drawn.area).step_at(at, last.0).filter(|_| !self.predicting) {
            return self.go(Step(step).into());
        }
        let Some((pane, inside)) = self.drawn.pane_at(at) else { return };
        let (column, row) = (usize::from(at.x - inside.x), usize::from(at.y - inside.y));
        self.pane = pane;
        match pane {
            Pane::Tree => match self.drawn.picture.as_ref().and_then(|picture| picture.spot_at(column, row)) {
                Some(spot) if self.gaze.focus == Some(spot) => self.fold(),
                spot => (self.gaze.focus, self.gaze.pan) = (spot, (0, 0)),
            },
            Pane::Program => self.gaze.line = self.drawn.lines.get(row).copied(),
            _ => {}
        }
    }
}

fn offset(direction: Direction, columns: isize, rows: isize) -> (isize, isize) {
    match direction {
        Direction::Up => (0, -rows),
        Direction::Down => (0, rows),
        Direction::Left => (-columns, 0),
        Direction::Right => (columns, 0),
    }
}
