//! Switching between the views of the record, and showing those that are a list of rows.

use super::Stepper;
use super::panes::Pane;
use crate::engine::{self, Options, Strategy};
use crate::program::Program;
use crate::record::{Selection, Step};
use crate::syntax::{Ast, Source, read_query};
use crate::term::packed::Var;
use crate::tui::by_hand::ByHandScreen;
use crate::tui::keymap;
use crate::tui::keys::{Binding, bind};
use crate::tui::{Flow, Input, Meaning};
use crate::view::narration::narrate;
use crate::view::page::View;
use crate::view::ports::Boxes;
use crate::view::tree::{LdTree, Style};
use crate::view::{Cursor, Line, Role, Wording, history, strategy};

#[derive(Debug, Clone, Copy)]
pub enum Action {
    View(isize),
    Menu,
    ByHand,
    Variable,
    Depth(isize),
    Meaning,
}

pub const KEYS: &[Binding<Action>] = &[
    bind(keymap::NEXT_VIEW, Action::View(1), "Next view: LD-tree, derivation, ports, proof…").footer("view"),
    bind(keymap::MENU, Action::Menu, "Options: the search, and how views are drawn"),
    bind(keymap::BY_HAND, Action::ByHand, "Search by hand: you pick each goal and clause"),
    bind(keymap::VARIABLE, Action::Variable, "A variable's history, and then the next one's"),
    bind(keymap::PREVIOUS_VIEW, Action::View(-1), "Previous view"),
    bind(keymap::DEEPER, Action::Depth(1), "The LD-tree one level deeper"),
    bind(keymap::SHALLOWER, Action::Depth(-1), "The LD-tree one level shallower"),
    bind(keymap::BOTTOM_UP, Action::Meaning, "Bottom up: the program's model, and its indexes"),
];

#[derive(Default)]
pub(super) struct Views {
    pub view: View,
    pub style: Style,
    /// Whether the derivation has the failed attempts too.
    pub failures: bool,
    /// The chosen row of the menu, while it is open.
    pub menu: Option<usize>,
    pub ld_bound: Option<usize>,
    pub of_run: OfRun,
}

/// What belongs to one record.
#[derive(Default)]
pub(super) struct OfRun {
    pub boxes: Boxes,
    pub ld_tree: Option<LdTree>,
    variable: Option<Var>,
    /// Why the search is Prolog's own, though another was asked for.
    pub objection: Option<String>,
    /// The step that the chosen row tells of.
    pub chosen: Option<Step>,
}

impl Views {
    /// Forgets the last run, and gives the options for the next.
    pub fn begin(&mut self, program: &Program, query: &Ast, options: &Options) -> Options {
        let obstacle = engine::obstacle(program, query, options);
        let objection = obstacle.map(|obstacle| strategy::objection(program, obstacle, options));
        self.of_run = OfRun { objection, ..OfRun::default() };
        match obstacle {
            Some(_) => Options { strategy: Strategy::Depth, selection: Selection::Left, ..options.clone() },
            None => options.clone(),
        }
    }
}

impl Stepper {
    pub(super) fn use_view_key(&mut self, action: Action) -> Flow {
        let views = &mut self.views;
        match action {
            Action::View(places) => views.view = views.view.after(places),
            Action::Menu => views.menu = Some(0),
            Action::ByHand => return self.open_by_hand(),
            Action::Meaning if self.workspace.loaded.has_errors() => {}
            Action::Meaning => {
                let (name, program) = (self.workspace.files[0].source().short_name(), &self.workspace.loaded.program);
                return Flow::Open(Box::new(Meaning::of(name, program.clone(), &self.query, &self.setup)));
            }
            Action::Variable if views.view == View::History => self.turn_variable(1),
            Action::Variable => views.view = View::History,
            Action::Depth(more) => {
                let shown = views.of_run.ld_tree.take().map(|tree| tree.depth().saturating_add_signed(more).max(1));
                (views.view, views.ld_bound) = (View::LdTree, shown.or(views.ld_bound));
            }
        }
        self.pane = Pane::Tree;
        self.go(self.cursor);
        Flow::Done
    }

    /// The keys that mean something else on a page than on the tree. False for any other.
    pub(super) fn use_page_key(&mut self, input: &Input) -> bool {
        use super::keys::Action::{Fold, GoToStep, Move, Unification};
        use crate::view::tree::Direction::{Down, Left, Right, Up};
        if self.views.view == View::Tree || self.pane != Pane::Tree {
            return false;
        }
        match (input.action(super::KEYS), self.views.of_run.chosen) {
            (Some(Move(Up)), _) => self.gaze.pan.1 -= 1,
            (Some(Move(Down)), _) => self.gaze.pan.1 += 1,
            (Some(Move(Left)), _) => self.turn_variable(-1),
            (Some(Move(Right)), _) => self.turn_variable(1),
            (Some(Fold), _) => self.views.failures ^= self.views.view == View::Derivation,
            (Some(Unification | GoToStep), Some(step)) if step != self.cursor.step => self.go(step.into()),
            _ => return false,
        }
        true
    }

    fn open_by_hand(&mut self) -> Flow {
        let (program, Some(query)) = (&self.workspace.loaded.program, self.parsed_query()) else { return Flow::Done };
        let hand = engine::ByHand::new(program.clone(), &query, self.options.clone());
        Flow::Open(Box::new(ByHandScreen::new(hand, &self.query, self.setup.looks)))
    }

    pub(super) fn parsed_query(&self) -> Option<Ast> {
        let query = read_query(&Source::new("query", self.query.as_str()), &self.workspace.loaded.program.dialect);
        query.ok().filter(|_| self.run.is_some())
    }

    /// Those on offer, and the one whose history is shown.
    pub(super) fn variables(&self) -> (Vec<Var>, Option<Var>) {
        let reading = self.wording().map(|wording| wording.reading);
        let mut offered =
            reading.map(|reading| history::variables(&reading, self.cursor.node(&reading))).unwrap_or_default();
        offered.extend(self.views.of_run.variable.filter(|chosen| !offered.contains(chosen)));
        let chosen = self.views.of_run.variable.or(offered.first().copied());
        (offered, chosen)
    }

    fn turn_variable(&mut self, places: isize) {
        let (offered, chosen) = self.variables();
        let Some(index) = offered.iter().position(|var| Some(*var) == chosen) else { return };
        self.views.of_run.variable =
            Some(offered[(index as isize + places).rem_euclid(offered.len() as isize) as usize]);
        self.go(self.cursor);
    }

    /// `Ports · depth-first`.
    pub(super) fn view_and_search(&self) -> String {
        let view = self.views.view;
        let name = if view == View::Tree && !self.departures().is_empty() { "Tree" } else { view.name() };
        format!("{name} · {}", self.search_name())
    }

    /// What even a narrow title must say: that the search is not Prolog's own.
    pub(super) fn departures(&self) -> String {
        Some(self.search_name())
            .filter(|name| name != Strategy::Depth.name())
            .map(|name| name + " · ")
            .unwrap_or_default()
    }

    fn search_name(&self) -> String {
        let search = self.run.as_ref().map(|run| strategy::name(run.machine.options())).unwrap_or_default();
        let bound = self.wording().and_then(|wording| wording.reading.record.bound(self.cursor.node(&wording.reading)));
        let bound = bound.map(|bound| format!(", bound {bound}")).unwrap_or_default();
        let is_declared =
            self.has_tables() && self.run.as_ref().is_some_and(|run| run.machine.options().strategy == Strategy::Depth);
        search
            + &bound
            + if is_declared { ", with tables" } else { "" }
            + if self.explaining.detours.is_empty() { "" } else { ", what if" }
    }

    /// The sentence for the step, or for the view as a whole.
    pub(super) fn narration(&self, wording: Wording) -> Line {
        let (OfRun { ld_tree, objection, chosen, .. }, Some(run)) = (&self.views.of_run, &self.run) else {
            return Line::default();
        };
        match (self.views.view, ld_tree, objection, chosen) {
            (View::LdTree, Some(tree), ..) => {
                let summary = tree.summary(&wording.reading, run.stop.is_none().then(|| run.machine.steps()));
                summary.with(Role::Key, " < >").with(Role::Muted, " change the depth.")
            }
            (_, _, Some(objection), _) if self.cursor == Cursor::default() => {
                Line::new(Role::Cut, objection).and(" This is Prolog's search; m can ignore cuts.")
            }
            (view, _, _, Some(step)) if view != View::Tree && self.gaze.pan.1 != 0 && *step != self.cursor.step => {
                Line::new(Role::Key, "Enter")
                    .and(format!(" goes to step {}: ", step.0))
                    .then(&told(wording, (*step).into()))
            }
            _ => self.flounders(wording).unwrap_or_else(|| told(wording, self.cursor)),
        }
    }
}

fn told(wording: Wording, cursor: Cursor) -> Line {
    strategy::narrate(wording, cursor, || narrate(wording, cursor))
}
