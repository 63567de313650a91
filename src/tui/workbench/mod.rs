//! The unification workbench: two terms, any algorithm, step by step.

mod editing;
mod form;
mod keys;
mod substitutions;

use std::time::Duration;

use ratatui::layout::{Constraint, Layout};

use super::canvas::Canvas;
use super::chrome::Chrome;
use super::export::Exportable;
use super::keys::{KeyHint, hinted, hints};
use super::player::{self, Move};
use super::prompt::Reply;
use super::widgets::turned;
use super::{Appearance, Flow, Input, Screen, StepsScreen};
use crate::doc::{Line, Role, Steps};
use crate::syntax::{Dialect, Notation, WriteOptions};
use crate::term::Term;
use crate::term::packed::OccursCheck;
use crate::trace::Unification;
use crate::unify::martelli_montanari::{applied_at, set_after};
use crate::unify::view::{Aids, MguWording, Working, bad_choice, how_read_if_in_doubt};
use crate::unify::{Algorithm, MguPlan, MguProblem, ProblemForm};
use editing::Draft;
use form::TwoPrompts;
use keys::Action;
use substitutions::{Substitutions, Typed};

pub(super) use keys::{FORM_KEYS, KEYS, SUBSTITUTION_KEYS};

pub struct Workbench {
    plan: MguPlan,
    screen: StepsScreen<Working>,
    /// What a step of a derivation unified, if the terms come from there. The first is shown.
    origins: Vec<Unification>,
    draft: Option<Draft>,
    substitutions: Typed,
    /// The rows that the picture last had.
    height: usize,
}

impl Workbench {
    /// Choices of equation that cannot be followed are dropped.
    pub fn new(plan: MguPlan, dialect: Dialect, appearance: Appearance) -> Workbench {
        let working = Working::new(&plan, dialect.clone()).unwrap_or_else(|_| Working::without_choices(&plan, dialect));
        let screen = StepsScreen::new(Line::default(), Box::new(working), appearance.display);
        Workbench { plan, screen, origins: Vec::new(), draft: None, substitutions: Typed::default(), height: 0 }
    }

    /// Two terms to start from, on which every algorithm has something to do.
    pub fn example(dialect: &Dialect) -> MguProblem {
        let lower = dialect.variables.is_lower();
        let names = ["x", "y", "z"].map(String::from).into_iter().chain(('a'..='z').map(|letter| format!("{letter}1")));
        let names = names.chain((2..=3).flat_map(|index| ('a'..='z').map(move |letter| format!("{letter}{index}"))));
        let mut names = names.filter(|name| dialect.variables.is_variable(name));
        let [x, y, z] = ["X", "Y", "Z"].map(|upper| Term::var(names.next().as_deref().unwrap_or(upper)));
        let [p, f, a] = if lower { ["P", "F", "A"] } else { ["p", "f", "a"] };
        let left = Term::apply(p, [x.clone(), Term::apply(f, [Term::atom(a), x])]);
        MguProblem::new(
            left,
            Term::apply(p, [Term::apply(f, [y.clone(), y.clone()]), Term::apply(f, [y, z])]),
            OccursCheck::On,
        )
    }

    /// Opens at a step.
    pub fn at(self, step: usize) -> Workbench {
        Workbench { screen: self.screen.at(step), ..self }
    }

    /// With a word on which names are variables, if that may surprise.
    pub(crate) fn telling_reading(mut self) -> Workbench {
        let case = self.screen.steps.dialect.variables;
        if let Some(reading) = how_read_if_in_doubt(self.plan.problem.members(), case) {
            self.screen.notice.tell(reading);
        }
        self
    }

    /// With the cursor in the first term.
    pub(crate) fn editing(mut self) -> Workbench {
        self.edit();
        self
    }

    /// On what a step of a derivation unified, if that is anything.
    pub(super) fn on_step(origins: Vec<Unification>, dialect: Dialect, appearance: Appearance) -> Option<Workbench> {
        let plan = MguPlan::new(origins.first()?.problem.clone());
        let mut workbench = Workbench { origins, ..Workbench::new(plan, dialect, appearance) };
        workbench.restart(0);
        Some(workbench)
    }

    fn edit(&mut self) {
        self.draft = Some(Draft::new(Some(&self.plan.problem), &self.screen.steps.dialect, self.screen.options.style));
    }

    fn wording(&self) -> MguWording<'_> {
        MguWording::of(self.screen.options, &self.screen.steps.dialect)
    }

    fn aids(&mut self) -> &mut Aids {
        self.screen.steps.aids.get_mut()
    }

    fn show(&mut self, mut working: Working, step: usize) {
        self.aids().settle();
        working.aids.set(*self.aids());
        working.origin = self.origins.first().map(|origin| origin.title.clone());
        self.screen = StepsScreen::new(Line::default(), Box::new(working), self.screen.options).at(step);
    }

    /// With no equation chosen.
    fn restart(&mut self, step: usize) {
        self.plan.choices.clear();
        self.show(Working::without_choices(&self.plan, self.screen.steps.dialect.clone()), step);
    }

    fn act(&mut self, action: Action) -> Flow {
        match action {
            Action::NextAlgorithm => self.switch_algorithm(1),
            Action::PreviousAlgorithm => self.switch_algorithm(-1),
            Action::Edit => self.edit(),
            Action::New => self.draft = Some(Draft::new(None, &self.screen.steps.dialect, self.screen.options.style)),
            Action::Choose(by) => self.point(by),
            Action::ScrollBack(lines) => self.aids().scroll = self.aids().scroll.saturating_add_signed(lines),
            Action::Rules => self.aids().rules = Some(!self.screen.steps.aids.get().shows_rules(self.height)),
            Action::Trees => self.aids().trees ^= true,
            Action::Notation => self.switch_notation(),
            Action::Numerals => self.screen.options.spelling.short_numerals ^= true,
            Action::Sugar => {
                let sweet = WriteOptions {
                    short_numerals: self.screen.options.spelling.short_numerals,
                    ..WriteOptions::WRITEQ
                };
                self.screen.options.spelling =
                    if self.screen.options.spelling == sweet { sweet.without_sugar() } else { sweet };
            }
            Action::OccursCheck => {
                let check = &mut self.plan.problem.occurs_check;
                *check = if *check == OccursCheck::On { OccursCheck::Off } else { OccursCheck::On };
                self.restart(0);
            }
            Action::RenameApart if self.plan.problem.form != ProblemForm::Two => {
                self.screen.notice.tell("Only two terms can be renamed apart.")
            }
            Action::RenameApart => {
                self.plan.rename_apart = !self.plan.rename_apart;
                self.restart(0);
            }
            Action::NextClause if self.origins.len() > 1 => {
                self.origins.rotate_left(1);
                self.plan.problem.terms = self.origins[0].problem.terms.clone();
                self.restart(0);
            }
            Action::NextClause => {}
            Action::Substitutions => {
                let Working { trace, dialect, .. } = &*self.screen.steps;
                let screen = Substitutions::new(
                    trace.problem.terms.clone(),
                    dialect.clone(),
                    self.screen.options,
                    self.substitutions.clone(),
                );
                return Flow::Open(Box::new(screen));
            }
        }
        Flow::Done
    }

    /// From the last step it goes to the last step, so that the results can be compared.
    fn switch_algorithm(&mut self, by: isize) {
        let is_at_end = self.screen.step() + 1 == self.screen.steps.steps();
        self.plan.algorithm = Algorithm::ALL[turned(self.plan.algorithm as usize, by, Algorithm::ALL.len())];
        self.restart(if is_at_end { usize::MAX } else { 0 });
    }

    fn switch_notation(&mut self) {
        let next =
            Notation::ALL.get(self.screen.options.style.notation.map_or(0, |notation| notation as usize + 1)).copied();
        self.screen.options.style.notation = next;
        let shown = next.map_or("in each algorithm's own notation".into(), |notation| {
            format!("as {}", notation.write([("X", "t")]))
        });
        self.screen.notice.tell(format!("Substitutions are written {shown}."));
    }

    /// The first press points at the equation that would be taken anyway.
    fn point(&mut self, by: isize) {
        let step = self.screen.step();
        let Some(set) = set_after(&self.screen.steps.trace, step).filter(|set| !set.is_empty()) else {
            let why = match self.plan.algorithm {
                Algorithm::MartelliMontanari => "There is no equation to choose at this step.",
                _ => "Only Martelli–Montanari leaves a choice of what to do next.",
            };
            return self.screen.notice.tell(why);
        };
        let planned = applied_at(&self.screen.steps.trace, step + 1).map_or(0, |applied| applied.equation);
        let last = set.len() - 1;
        self.aids().cursor =
            Some(self.aids().cursor.map_or(planned, |cursor| cursor.saturating_add_signed(by).min(last)));
        self.screen.notice.tell("Up and Down choose an equation, and Space applies the rule that fits it.");
    }

    /// Makes the next step take this equation. False, with the reason shown, if it cannot.
    fn choose(&mut self, equation: usize) -> bool {
        let Working { trace, dialect, .. } = &*self.screen.steps;
        let taken = (1..=self.screen.step()).filter_map(|step| applied_at(trace, step)).map(|applied| applied.equation);
        let plan = MguPlan { choices: taken.chain([equation]).collect(), ..self.plan.clone() };
        match Working::new(&plan, dialect.clone()) {
            Ok(working) => {
                self.plan = plan;
                self.show(working, self.screen.step());
                true
            }
            Err(choice) => {
                let reason = bad_choice(&choice, self.wording());
                self.screen.notice.show(Line::new(Role::Failure, "Not that one: ").and(reason).and("."));
                false
            }
        }
    }
}

impl Screen for Workbench {
    fn draw(&mut self, canvas: &mut Canvas) {
        let chrome = Chrome::new(canvas.buffer.area);
        let keys = self.keys();
        self.height = chrome.body.height.saturating_sub(2).into();
        let Some(draft) = &self.draft else {
            let columns = usize::from(chrome.title.width).saturating_sub(10);
            self.screen.title = self.wording().heading(&self.screen.steps.trace.problem, columns);
            return self.screen.draw_with(canvas, &keys, None);
        };
        let [typing, body] =
            Layout::vertical([Constraint::Length(TwoPrompts::HEIGHT), Constraint::Fill(1)]).areas(chrome.body);
        self.screen.draw_panes(canvas, body);
        chrome.title(canvas, &Line::new(Role::Strong, "Unification"), &[]);
        draft.form.draw(canvas, typing, draft.title());
        chrome.sentence(canvas, &draft.sentence());
        chrome.footer(canvas, &keys, true);
    }

    fn keys(&self) -> Vec<KeyHint> {
        if self.draft.is_some() {
            return hints(FORM_KEYS);
        }
        let works = |action: &Action| match action {
            Action::NextClause => self.origins.len() > 1,
            Action::Choose(_) => self.plan.algorithm == Algorithm::MartelliMontanari,
            _ => true,
        };
        let own = hinted(KEYS).filter(|(action, _)| works(action)).map(|(_, hint)| hint);
        hints(player::KEYS).into_iter().chain(own).collect()
    }

    fn handle(&mut self, input: &Input) -> Flow {
        self.screen.notice.clear();
        if let Some(draft) = &mut self.draft {
            match draft.handle(input, &self.screen.steps.dialect, self.plan.problem.occurs_check) {
                Reply::Typing => {}
                Reply::Ignored => return Flow::Ignored,
                Reply::Cancelled => self.draft = None,
                Reply::Submitted((problem, variables)) => {
                    self.draft = None;
                    self.screen.steps.dialect.variables = variables;
                    self.plan.problem = problem;
                    self.origins.clear();
                    self.restart(0);
                }
            }
            return Flow::Done;
        }
        if let Some(action) = input.action(KEYS) {
            return self.act(action);
        }
        if let Input::Scroll(_, (_, rows)) = input {
            return self.act(Action::ScrollBack(-rows));
        }
        let chosen = self.aids().cursor.filter(|_| input.action(player::KEYS) == Some(Move::Forward));
        if chosen.is_some_and(|equation| !self.choose(equation)) {
            return Flow::Done;
        }
        let flow = self.screen.handle(input);
        if matches!(flow, Flow::Done) {
            self.aids().settle();
        }
        flow
    }

    fn wake(&self) -> Option<Duration> {
        self.screen.wake()
    }

    fn tick(&mut self) -> bool {
        let moved = self.screen.tick();
        if moved {
            self.aids().settle();
        }
        moved
    }

    fn exportable(&mut self) -> Option<Exportable<'_>> {
        self.screen.exportable()
    }
}
