//! One page on the screen: prose, and a figure or an exercise.

use std::rc::Rc;
use std::time::Duration;

use crossterm::event::KeyCode;
use ratatui::layout::Rect;

use super::attempt::{Attempt, Entry, Help};
use super::keys::{Action, KEYS};
use super::layout::SheetPane;
use crate::doc::{Line, Role, marked};
use crate::engine::{Options, Strategy};
use crate::job::Job;
use crate::lesson::{Activity, Evidence, LessonPage, LiveFigure, Mistake, Work};
use crate::program::Program;
use crate::store::TextFile;
use crate::style::Style;
use crate::syntax::Dialect;
use crate::syntax::Source;
use crate::tui::chrome::Chrome;
use crate::tui::keys::{Input, Key, KeyHint, hinted, hints};
use crate::tui::player::{self, Player};
use crate::tui::widgets::{Notice, Scroll};
use crate::tui::{Flow, Screen, Setup, Stepper, Workbench, app};
use crate::unify::MguPlan;
use crate::unify::martelli_montanari::applied_at;

pub enum Body {
    Prose,
    /// It ends in the body, or in why there is none.
    Making(Job<'static, Result<Body, Line>>),
    Figure(LiveFigure, Player),
    Exercise(Box<Attempt>),
}

impl Body {
    async fn of(activity: Option<Activity>, style: Style, withheld: bool, work: Work) -> Result<Body, Mistake> {
        let figure = match activity {
            None => return Ok(Body::Prose),
            Some(Activity::Exercise(exercise)) => {
                let task = exercise.kind.build(&exercise.spec, style).await?;
                return Ok(Body::Exercise(Box::new(Attempt::new(task, Help::of(&exercise, withheld), work).await)));
            }
            Some(Activity::LiveTree(spec)) => LiveFigure::tree(&spec, style).await?,
            Some(Activity::LiveUnification(spec)) => LiveFigure::unification(&spec)?,
        };
        let player = Player::new(figure.steps());
        Ok(Body::Figure(figure, player))
    }
}

/// What an input asks of whoever shows the sheet.
pub enum Request {
    Flow(Flow),
    Turn(isize),
    Topic,
    Difficulty,
    Leave,
}

pub struct Sheet {
    pub setup: Rc<Setup>,
    pub prose: String,
    pub body: Body,
    /// The verdict on the last entry.
    pub verdict: Option<Line>,
    /// Takes the verdict's place until the next key.
    pub notice: Notice,
    pub enlarged: Option<SheetPane>,
    pub scroll: [Scroll; SheetPane::ALL.len()],
    /// Where each pane was last drawn.
    pub areas: Vec<(SheetPane, Rect)>,
    /// The keys that mean nothing where the sheet is shown.
    pub lacks: &'static [Action],
}

impl Sheet {
    pub fn new(setup: Rc<Setup>, prose: String, body: Body) -> Sheet {
        let scroll = Default::default();
        let areas = Vec::new();
        Sheet {
            setup,
            prose,
            body,
            verdict: None,
            notice: Notice::default(),
            enlarged: None,
            scroll,
            areas,
            lacks: &[Action::Topic, Action::Difficulty],
        }
    }

    pub fn making(setup: Rc<Setup>, prose: String, mut job: Job<'static, Result<Body, Line>>) -> Sheet {
        let made = job.start();
        let mut sheet = Sheet::new(setup, prose, Body::Making(job));
        if let Some(made) = made {
            sheet.take(made);
        }
        sheet
    }

    /// A mistake in the lesson is shown on its page, and spoils no other.
    pub fn of(setup: Rc<Setup>, page: &LessonPage, withheld: bool, work: Work) -> Sheet {
        let reader = setup.style();
        let body = Body::of(page.activity.clone(), reader, withheld, work);
        let mut setup = setup;
        let style = page.activity.as_ref().map(Activity::style).unwrap_or_default().read_by(reader);
        if style != reader {
            let setup = Rc::make_mut(&mut setup);
            setup.appearance.display.style = style;
            setup.options.heads.binds = style.bind();
        }
        let said = |Mistake { line, message }| {
            Line::new(Role::Failure, format!("⚠ The lesson has a mistake on line {line}: ")).then(&marked(&message))
        };
        Sheet::making(setup, page.prose.clone(), Job::new(async move { body.await.map_err(said) }))
    }

    fn take(&mut self, made: Result<Body, Line>) {
        (self.body, self.verdict) = match made {
            Ok(body) => (body, None),
            Err(reason) => (Body::Prose, Some(reason)),
        };
    }

    pub fn is_making(&self) -> bool {
        matches!(self.body, Body::Making(_))
    }

    pub fn attempt(&self) -> Option<&Attempt> {
        if let Body::Exercise(attempt) = &self.body { Some(attempt) } else { None }
    }

    /// Where the keys go, while there is a question.
    pub fn entry(&self) -> Option<&Entry> {
        self.attempt().filter(|attempt| attempt.question.is_some()).map(|attempt| &attempt.entry)
    }

    fn offers(&self, action: Action) -> bool {
        match action {
            _ if self.lacks.contains(&action) => false,
            Action::Continue | Action::Enlarge if self.is_making() => false,
            Action::Check => matches!(self.entry(), Some(Entry::Line(_))),
            Action::Run => matches!(self.entry(), Some(Entry::Program(_))),
            Action::Continue => self.entry().is_none(),
            Action::Hint | Action::Again => self.attempt().is_some(),
            Action::Show => matches!(self.body, Body::Figure(..)) || self.attempt().is_some_and(Attempt::has_evidence),
            Action::Try => matches!(self.entry(), Some(Entry::Program(_))) && !self.offers(Action::Show),
            Action::Enlarge => !matches!(self.body, Body::Prose),
            Action::Turn(_) | Action::Scroll(_) | Action::Topic | Action::Difficulty | Action::Leave => true,
        }
    }

    pub fn keys(&self) -> Vec<KeyHint> {
        // Once there is nothing to answer, the footer keeps its room for other keys.
        let is_idle = |action| self.entry().is_none() && matches!(action, Action::Hint | Action::Turn(1));
        let own = hinted(KEYS).filter(|(action, _)| self.offers(*action));
        let own = own.map(|(action, hint)| KeyHint { footer: hint.footer.filter(|_| !is_idle(action)), ..hint });
        match (&self.body, self.entry()) {
            (Body::Figure(..), _) => hints(player::KEYS).into_iter().chain(own).collect(),
            (_, Some(Entry::Program(editor))) => editor.keys(own.collect()),
            _ => own.collect(),
        }
    }

    pub fn handle(&mut self, input: &Input) -> Request {
        self.notice.clear();
        // A verdict must be on the text that is in the editor, and Esc should not also leave the page.
        if let Body::Exercise(attempt) = &mut self.body
            && attempt.is_marking()
            && !matches!(input, Input::Scroll(..))
            && input.action(app::KEYS).is_none_or(|action| action != app::Action::Help)
        {
            self.verdict = Some(Line::new(Role::Notice, attempt.stop_marking()));
            if input.is_escape() {
                return Request::Flow(Flow::Done);
            }
        }
        let is_claimed = matches!(self.entry(), Some(Entry::Program(editor)) if editor.claims(input));
        if let Some(action) = input.actions(KEYS).find(|action| !is_claimed && self.offers(*action)) {
            return self.act(action);
        }
        if let Input::Scroll(at, (_, rows)) = input
            && let Some((pane, _)) =
                self.areas.iter().find(|(pane, area)| *pane != SheetPane::Editor && area.contains(*at))
        {
            self.scroll[*pane as usize].by(*rows);
            return Request::Flow(Flow::Done);
        }
        let is_reserved = !is_claimed && input.action(KEYS).is_some_and(|action| !matches!(action, Action::Check));
        let taken = match &mut self.body {
            Body::Figure(_, player) => {
                self.scroll[SheetPane::Board as usize] = Scroll::default();
                player.handle(input, &Chrome::new(Rect::ZERO))
            }
            Body::Exercise(attempt) if attempt.question.is_some() && !is_reserved => {
                // What is typed must be in view.
                let is_hidden = matches!(attempt.entry, Entry::Program(_)) && self.enlarged != Some(SheetPane::Editor);
                self.enlarged.take_if(|_| is_hidden);
                attempt.type_in(input)
            }
            // An answer that is typed too early must not be taken for commands.
            Body::Making(_) => {
                matches!(input, Input::Key(Key { code: KeyCode::Char(_), modifiers }) if modifiers.is_empty())
            }
            _ => false,
        };
        Request::Flow(if taken { Flow::Done } else { Flow::Ignored })
    }

    fn act(&mut self, action: Action) -> Request {
        match (action, &mut self.body) {
            (Action::Continue, _) => return Request::Turn(1),
            (Action::Turn(by), _) => return Request::Turn(by),
            (Action::Topic, _) => return Request::Topic,
            (Action::Difficulty, _) => return Request::Difficulty,
            (Action::Leave, _) if self.enlarged.is_none() => return Request::Leave,
            (Action::Leave, _) => self.enlarged = None,
            (Action::Show | Action::Try, _) => return Request::Flow(self.show().map_or(Flow::Done, Flow::Open)),
            (Action::Enlarge, _) => {
                self.enlarged = self.panes().into_iter().find(|pane| Some(*pane) > self.enlarged);
                self.scroll = Default::default();
            }
            (Action::Scroll(by), _) => {
                let pane = self.enlarged.unwrap_or(SheetPane::Text);
                let rows = self.areas.iter().find(|(drawn, _)| *drawn == pane).map_or(0, |(_, area)| area.height);
                self.scroll[pane as usize]
                    .by(by * (rows as isize - if pane == SheetPane::Text { 1 } else { 3 }).max(1));
            }
            (Action::Check | Action::Run, Body::Exercise(attempt)) => {
                self.verdict = Some(attempt.submit());
                self.scroll[SheetPane::Board as usize] = Scroll::default();
                if attempt.question.is_none() {
                    self.scroll[SheetPane::Text as usize] = Scroll::default();
                }
            }
            (Action::Hint, Body::Exercise(attempt)) => {
                if let Some(says) = attempt.ask_for_help() {
                    self.notice.show(Line::new(Role::Notice, "▸ ").then(&marked(&says)));
                } else if attempt.is_marking() {
                    self.verdict = Some(Line::new(Role::Notice, "Looking for the cause. ").and("Esc stops that."));
                }
                self.scroll[SheetPane::Text as usize] = Scroll::default();
                self.enlarged.take_if(|pane| *pane != SheetPane::Text);
            }
            (Action::Again, Body::Exercise(attempt)) => {
                attempt.restart();
                self.verdict = None;
            }
            _ => {}
        }
        Request::Flow(Flow::Done)
    }

    fn show(&mut self) -> Option<Box<dyn Screen>> {
        let evidence = match &self.body {
            Body::Figure(figure, player) => Some(Rc::new(figure.evidence(player.step))),
            _ => self.attempt()?.evidence(),
        };
        if evidence.is_none() {
            self.notice.tell("This exercise has no steps to show.");
        }
        Some(match &*evidence? {
            Evidence::Query { subject, query, moment } => {
                let step = subject.step_of(query, *moment).unwrap_or_default();
                Box::new(
                    self.stepper(&subject.base, &subject.sources, subject.strategy, Some(query.clone())).at(step.0),
                )
            }
            Evidence::Program { base, sources } => Box::new(self.stepper(base, sources, Strategy::Depth, None)),
            Evidence::Unification(trace, step) => {
                let choices = (1..).map_while(|step| Some(applied_at(trace, step)?.equation)).collect();
                let plan = MguPlan { algorithm: trace.algorithm, choices, ..MguPlan::new(trace.problem.clone()) };
                Box::new(
                    Workbench::new(plan, Dialect::of(self.setup.style().variables()), self.setup.appearance).at(*step),
                )
            }
        })
    }

    fn stepper(&self, base: &Program, sources: &[Rc<Source>], strategy: Strategy, query: Option<String>) -> Stepper {
        let options = Options { strategy, ..self.setup.options.clone() };
        let setup = Rc::new(Setup { program: base.clone(), options, ..Setup::clone(&self.setup) });
        let sources = sources.iter().filter(|source| !source.text().is_empty());
        Stepper::new(setup, sources.map(|source| TextFile::untitled(source.name(), source.text())).collect(), query)
    }

    pub fn wake(&self) -> Option<Duration> {
        match &self.body {
            Body::Prose => None,
            Body::Making(_) => Some(Duration::ZERO),
            Body::Figure(_, player) => player.wake(),
            Body::Exercise(attempt) => attempt.is_marking().then_some(Duration::ZERO),
        }
    }

    /// True if the screen changed.
    pub fn tick(&mut self) -> bool {
        match &mut self.body {
            Body::Prose => false,
            Body::Making(job) => {
                let Some(made) = job.advance() else { return false };
                self.take(made);
                true
            }
            Body::Figure(_, player) => player.tick(),
            Body::Exercise(attempt) => {
                let Some(verdict) = attempt.go_on_marking() else { return false };
                self.verdict = Some(verdict);
                if attempt.question.is_none() {
                    self.scroll[SheetPane::Text as usize] = Scroll::default();
                }
                true
            }
        }
    }
}
