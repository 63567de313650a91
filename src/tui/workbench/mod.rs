//! The unification workbench: two terms, any algorithm, step by step.

mod editing;
mod form;
mod keys;
mod substitutions;

use std::time::Duration;

use ratatui::layout::{Constraint, Layout, Rect};

use super::canvas::{Canvas, inset};
use super::chrome::Chrome;
use super::export::Exhibit;
use super::keys::{Hint, hints};
use super::player::{self, Move, Player};
use super::{Flow, Input, Looks, Screen};
use crate::doc::{Line, Role};
use crate::syntax::{Dialect, Notation, Spelling, VariableCase};
use crate::term::Term;
use crate::term::packed::OccursCheck;
use crate::trace::Unification;
use crate::unify::martelli_montanari::{applied_at, set_after};
use crate::unify::view::substitutions::renamed_apart;
use crate::unify::view::{Aids, Scene, Style, bad_choice, paper};
use crate::unify::{Algorithm, Plan, Problem, Trace};
use editing::Draft;
use form::Form;
use keys::Action;
use substitutions::{Substitutions, Typed};

pub(super) use keys::{FORM_KEYS, KEYS, SUBSTITUTION_KEYS};

pub struct Workbench {
    plan: Plan,
    trace: Trace,
    dialect: Dialect,
    looks: Looks,
    aids: Aids,
    player: Player,
    /// What a step of a derivation unified, if the terms come from there. The first is shown.
    origins: Vec<Unification>,
    draft: Option<Draft>,
    substitutions: Typed,
    /// Stands in for the step's sentence until the next key.
    notice: Option<Line>,
    /// Where the screen and its picture were last drawn.
    areas: (Rect, Rect),
}

impl Workbench {
    /// Choices of equation that cannot be followed are dropped.
    pub fn new(plan: Plan, dialect: Dialect, looks: Looks) -> Workbench {
        let trace = plan.trace().unwrap_or_else(|_| plan.algorithm.trace(&plan.posed().0));
        let (player, aids, substitutions) = (Player::new(trace.steps.len()), Aids::default(), Typed::default());
        let (origins, areas) = (Vec::new(), (Rect::ZERO, Rect::ZERO));
        Workbench {
            plan,
            trace,
            dialect,
            looks,
            aids,
            player,
            origins,
            draft: None,
            substitutions,
            notice: None,
            areas,
        }
    }

    /// Two terms to start from, on which every algorithm has something to do.
    pub fn example(dialect: &Dialect) -> Problem {
        let lower = dialect.variables == VariableCase::Lower;
        let [x, y, z] = if lower { ["x", "y", "z"] } else { ["X", "Y", "Z"] }.map(Term::var);
        let [p, f, a] = if lower { ["P", "F", "A"] } else { ["p", "f", "a"] };
        let left = Term::apply(p, [x.clone(), Term::apply(f, [Term::atom(a), x])]);
        Problem::new(
            left,
            Term::apply(p, [Term::apply(f, [y.clone(), y.clone()]), Term::apply(f, [y, z])]),
            OccursCheck::On,
        )
    }

    /// Opens at a step.
    pub fn at(mut self, step: usize) -> Workbench {
        self.player.step = step.min(self.trace.steps.len() - 1);
        self
    }

    /// With the cursor in the first term.
    pub fn editing(mut self) -> Workbench {
        self.edit();
        self
    }

    /// On what a step of a derivation unified, if that is anything.
    pub(super) fn on_step(origins: Vec<Unification>, dialect: Dialect, looks: Looks) -> Option<Workbench> {
        let plan = Plan::new(origins.first()?.problem.clone());
        Some(Workbench { origins, ..Workbench::new(plan, dialect, looks) })
    }

    fn style(&self) -> Style<'_> {
        self.looks.unification_style(&self.dialect)
    }

    /// Back to the first step, with no equation chosen.
    fn restart(&mut self) {
        self.plan.choices.clear();
        self.trace = self.plan.algorithm.trace(&self.plan.posed().0);
        (self.player, self.aids.cursor, self.aids.scroll) = (Player::new(self.trace.steps.len()), None, 0);
    }

    fn act(&mut self, action: Action) -> Flow {
        match action {
            Action::NextAlgorithm => self.switch_algorithm(1),
            Action::PreviousAlgorithm => self.switch_algorithm(Algorithm::ALL.len() - 1),
            Action::Edit => self.edit(),
            Action::New => self.type_terms(&Default::default()),
            Action::Choose(by) => self.point(by),
            Action::ScrollBack(lines) => self.aids.scroll = self.aids.scroll.saturating_add_signed(lines),
            Action::Rules => self.aids.rules = Some(!self.aids.shows_rules(self.areas.1.height.into())),
            Action::Trees => self.aids.trees = !self.aids.trees,
            Action::Notation => self.switch_notation(),
            Action::Numerals => self.looks.spelling.short_numerals = !self.looks.spelling.short_numerals,
            Action::Sugar => {
                let sweet = Spelling { short_numerals: self.looks.spelling.short_numerals, ..Spelling::WRITEQ };
                self.looks.spelling = if self.looks.spelling == sweet { sweet.without_sugar() } else { sweet };
            }
            Action::OccursCheck => {
                let check = &mut self.plan.problem.occurs_check;
                *check = if *check == OccursCheck::On { OccursCheck::Off } else { OccursCheck::On };
                self.restart();
            }
            Action::RenameApart => {
                self.plan.rename_apart = !self.plan.rename_apart;
                self.restart();
            }
            Action::NextClause if self.origins.len() > 1 => {
                self.origins.rotate_left(1);
                self.plan.problem.terms = self.origins[0].problem.terms.clone();
                self.restart();
            }
            Action::NextClause => {}
            Action::Substitutions => {
                let (terms, typed) = (self.trace.problem.terms.clone(), self.substitutions.clone());
                return Flow::Open(Box::new(Substitutions::new(terms, self.dialect.clone(), self.looks, typed)));
            }
        }
        Flow::Done
    }

    /// From the last step it goes to the last step, so that the results can be compared.
    fn switch_algorithm(&mut self, by: usize) {
        let at_end = self.player.step + 1 == self.trace.steps.len();
        self.plan.algorithm = Algorithm::ALL[(self.plan.algorithm as usize + by) % Algorithm::ALL.len()];
        self.restart();
        self.player.step = if at_end { self.trace.steps.len() - 1 } else { 0 };
    }

    fn switch_notation(&mut self) {
        let next = Notation::ALL.get(self.style().notation.map_or(0, |notation| notation as usize + 1)).copied();
        (self.looks.notation, self.looks.notation_chosen) = (next.unwrap_or_default(), next.is_some());
        let shown = next.map_or("in each algorithm's own notation".into(), |notation| {
            format!("as {}", notation.write([("X", "t")]))
        });
        self.notice = Some(Line::plain(format!("Substitutions are written {shown}.")));
    }

    /// The first press points at the equation that would be taken anyway.
    fn point(&mut self, by: isize) {
        let step = self.player.step;
        let Some(set) = set_after(&self.trace, step).filter(|set| !set.is_empty()) else {
            let why = match self.plan.algorithm {
                Algorithm::MartelliMontanari => "There is no equation to choose at this step.",
                _ => "Only Martelli–Montanari leaves a choice of what to do next.",
            };
            self.notice = Some(Line::plain(why));
            return;
        };
        let planned = applied_at(&self.trace, step + 1).map_or(0, |applied| applied.equation);
        self.aids.cursor =
            Some(self.aids.cursor.map_or(planned, |cursor| cursor.saturating_add_signed(by).min(set.len() - 1)));
        self.notice = Some(Line::plain("Up and Down choose an equation, and Space applies the rule that fits it."));
    }

    /// Makes the next step take this equation. False, with the reason shown, if it cannot.
    fn choose(&mut self, equation: usize) -> bool {
        let step = self.player.step;
        let taken = (1..=step).filter_map(|step| applied_at(&self.trace, step)).map(|applied| applied.equation);
        let plan = Plan { choices: taken.chain([equation]).collect(), ..self.plan.clone() };
        match plan.trace() {
            Ok(trace) => {
                (self.player, self.trace, self.plan) = (Player::new(trace.steps.len()), trace, plan);
                self.player.step = step;
            }
            Err(choice) => {
                self.notice =
                    Some(Line::new(Role::Failure, "Not that one: ").and(bad_choice(&choice, self.style())).and("."))
            }
        }
        self.notice.is_none()
    }

    fn sentence(&self, scene: Scene) -> Line {
        let renaming = (self.player.step == 0).then(|| self.plan.posed().1).flatten();
        let said = || {
            renaming
                .map_or(Line::default(), |renaming| renamed_apart(&renaming, self.style()).and(" "))
                .then(&scene.says())
        };
        self.notice.clone().unwrap_or_else(said)
    }

    fn pane_title(&self) -> String {
        let origin = self.origins.first().map(|origin| origin.title.as_str());
        let unchecked = (self.plan.problem.occurs_check == OccursCheck::Off).then_some("no occurs check");
        let parts =
            [Some(self.plan.algorithm.title()), origin, unchecked, self.plan.rename_apart.then_some("renamed apart")];
        parts.into_iter().flatten().collect::<Vec<_>>().join(" · ")
    }
}

impl Screen for Workbench {
    fn draw(&mut self, canvas: &mut Canvas) {
        let (screen, style, mut aids) = (canvas.buffer.area, self.style(), self.aids);
        let (chrome, scene) = (Chrome::new(screen), Scene::new(&self.trace, self.player.step, style));
        let typing = if self.draft.is_some() { Form::HEIGHT } else { 0 };
        let [typing, body] = Layout::vertical([Constraint::Length(typing), Constraint::Fill(1)]).areas(chrome.body);
        let inside = inset(canvas.pane(body, &self.pane_title(), false));
        canvas.lines(inside, &scene.picture(&mut aids, inside.width.into(), inside.height.into()));
        match &self.draft {
            Some(draft) => {
                chrome.title(canvas, &Line::new(Role::Strong, "Unification"), &[]);
                draft.form.draw(canvas, typing, draft.title());
                chrome.sentence(canvas, &draft.sentence());
                chrome.footer(canvas, &self.keys(), true);
            }
            None => {
                let title =
                    style.heading(&self.trace.problem.terms, usize::from(chrome.title.width).saturating_sub(10));
                self.player.draw(canvas, &chrome, &title, "Unification", &self.sentence(scene), &self.keys());
            }
        }
        (self.areas, self.aids) = ((screen, inside), aids);
    }

    fn keys(&self) -> Vec<Hint> {
        if self.draft.is_some() {
            return hints(FORM_KEYS);
        }
        let works = |action: &Action| match action {
            Action::NextClause => self.origins.len() > 1,
            Action::Choose(_) => self.plan.algorithm == Algorithm::MartelliMontanari,
            _ => true,
        };
        let own =
            hints(KEYS).into_iter().filter(|hint| Input::Key(hint.keys[0]).action(KEYS).as_ref().is_some_and(works));
        hints(player::KEYS).into_iter().chain(own).collect()
    }

    fn handle(&mut self, input: &Input) -> Flow {
        self.notice = None;
        if let Some(draft) = self.draft.take() {
            return self.type_in(draft, input);
        }
        if let Some(action) = input.action(KEYS) {
            return self.act(action);
        }
        if let Input::Scroll(_, (_, rows)) = input {
            return self.act(Action::ScrollBack(-rows));
        }
        let chosen = self.aids.cursor.filter(|_| input.action(player::KEYS) == Some(Move::Forward));
        if chosen.is_some_and(|equation| !self.choose(equation)) {
            return Flow::Done;
        }
        if !self.player.handle(input, &Chrome::new(self.areas.0)) {
            return Flow::Ignored;
        }
        (self.aids.cursor, self.aids.scroll) = (None, 0);
        Flow::Done
    }

    fn wake(&self) -> Option<Duration> {
        self.player.wake()
    }

    fn tick(&mut self) -> bool {
        let moved = self.player.tick();
        if moved {
            (self.aids.cursor, self.aids.scroll, self.notice) = (None, 0, None);
        }
        moved
    }

    fn exhibit(&mut self) -> Option<Exhibit<'_>> {
        let working = || paper(&self.trace, self.plan.posed().1.as_ref(), self.style());
        Some(Exhibit::working("unification", "Try smaller terms.", working))
    }
}
