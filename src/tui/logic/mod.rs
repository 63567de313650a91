//! The screens of first-order logic: one problem, converted, refuted or evaluated.

mod by_hand;
mod examples;
mod keys;
mod readings;
mod slides;
mod tasks;

use std::rc::Rc;
use std::time::Duration;

use crossterm::event::KeyCode;
use ratatui::layout::Rect;

use self::examples::EXAMPLES;
use self::keys::{Action, KEYS, PROOF_KEYS};
use self::tasks::Mode;
use super::canvas::Canvas;
use super::export::Exhibit;
use super::keys::{Hint, hints};
use super::prompt::{self, Prompt, Reply};
use super::{Flow, Input, Key, Looks, Screen, Setup, Stepper, Workbench, player};
use crate::doc::{Block, Line, Paper, Role, Text};
use crate::logic::Problem;
use crate::logic::clausal::ClausalForm;
use crate::logic::prolog::horn_program;
use crate::logic::read::{Reading, read, read_interpretation};
use crate::logic::semantics::Interpretation;
use crate::logic::view::{Style, not_a_program, one_line};
use crate::store::Document;
use crate::syntax::{Diagnostic, Dialect, Source, VariableCase};
use crate::term::packed::OccursCheck;
use crate::term::{Term, TermView};
use crate::unify::{self, Pair, Plan};

pub use by_hand::ByHand;
pub(super) use keys::HAND_KEYS;
pub use readings::ReadingsScreen;
pub use tasks::Task;

pub(super) use self::slides::Slides;

/// A problem, and what goes with it.
#[derive(Clone)]
pub struct Subject {
    pub name: String,
    pub problem: Rc<Problem>,
    pub interpretation: Option<Interpretation>,
    /// How long a search may take.
    pub patience: Duration,
    /// What reading it pointed out.
    pub remark: Option<Line>,
}

impl Subject {
    pub const PATIENCE: Duration = Duration::from_secs(10);

    pub fn new(name: &str, reading: Reading) -> Subject {
        let remark = reading.diagnostics.first().map(|(_, first)| advice(first, Role::Strong));
        Subject {
            name: name.to_owned(),
            problem: Rc::new(reading.problem),
            interpretation: None,
            patience: Subject::PATIENCE,
            remark,
        }
    }
}

pub struct LogicScreen {
    setup: Rc<Setup>,
    subject: Subject,
    task: Task,
    mode: Mode,
    slides: Slides,
    shows_graph: bool,
    prompt: Option<Prompt>,
    /// What has been typed, oldest first.
    history: Vec<String>,
    /// Takes the sentence's place until the next key.
    notice: Option<Line>,
    /// The example that is shown, if one is.
    example: Option<usize>,
}

/// The keys for the manual.
pub(super) fn all_keys() -> Vec<Hint> {
    [hints(PROOF_KEYS), hints(KEYS), hints(slides::KEYS)].concat()
}

impl LogicScreen {
    pub fn new(setup: Rc<Setup>, mut subject: Subject, task: Task) -> LogicScreen {
        let mode = Mode::start(task, &subject);
        let (slides, notice) = (Slides::new(mode.show()), subject.remark.take());
        LogicScreen {
            setup,
            subject,
            task,
            mode,
            slides,
            shows_graph: false,
            prompt: None,
            history: Vec::new(),
            notice,
            example: None,
        }
    }

    /// The examples come round again after the last.
    pub fn example(setup: Rc<Setup>, index: usize) -> LogicScreen {
        let example = &EXAMPLES[index % EXAMPLES.len()];
        let subject = Subject {
            interpretation: example.interpretation.and_then(|text| read_interpretation(&Source::new("", text)).ok()),
            remark: Some(Line::plain(example.remark())),
            ..Subject::new(example.name, read(&Source::new(example.name, example.text)))
        };
        LogicScreen { example: Some(index), ..LogicScreen::new(setup, subject, example.task) }
    }

    fn enter(&mut self, mode: Mode) {
        (self.slides, self.mode) = (Slides::new(mode.show()), mode);
    }

    fn act(&mut self, action: Action) -> Flow {
        match (action, &self.mode) {
            (Action::Start(task), _) => {
                self.task = task;
                self.enter(Mode::start(task, &self.subject));
            }
            (Action::ByHand, _) => return Flow::Open(Box::new(ByHand::new(&self.subject, self.setup.looks))),
            (Action::Unification, Mode::Refutation(refutation)) => {
                match refutation.inference(self.slides.player.step).and_then(|inference| inference.unified.as_ref()) {
                    Some(pair) => return workbench(pair, self.setup.looks),
                    None => self.notice = Some(Line::plain("Nothing has been unified yet. Step forward first.")),
                }
            }
            (Action::Graph, Mode::Refutation(_)) => self.shows_graph ^= true,
            (Action::Unification | Action::Graph, _) => return Flow::Ignored,
            (Action::Program, _) => return self.open_program(),
            (Action::New, _) => self.ask(""),
            (Action::Edit, _) => self.ask(&one_line(&self.subject.problem)),
            (Action::Example, _) => {
                *self = LogicScreen::example(self.setup.clone(), self.example.map_or(0, |shown| shown + 1))
            }
        }
        Flow::Done
    }

    /// Logic needs the occurs check, which Prolog leaves out.
    fn open_program(&mut self) -> Flow {
        match horn_program(ClausalForm::for_a_person(&self.subject.problem).iter()) {
            Ok(text) => {
                let mut setup = (*self.setup).clone();
                setup.program.flags.occurs_check = OccursCheck::On;
                return Flow::Open(Box::new(Stepper::new(
                    Rc::new(setup),
                    vec![Document::untitled("horn.pl", &text)],
                    None,
                )));
            }
            Err(reason) => {
                self.notice = Some(Line::new(Role::Failure, "Not a Prolog program. ").and(not_a_program(&reason)))
            }
        }
        Flow::Done
    }

    fn ask(&mut self, text: &str) {
        self.prompt = Some(Prompt::new("Formulas:", text, &self.history));
    }

    fn take_formulas(&mut self, text: String) {
        let source = Source::new("formulas", &text);
        let reading = read(&source);
        if let Some((_, error)) = reading.diagnostics.iter().find(|(_, diagnostic)| diagnostic.is_error()) {
            self.notice = Some(advice(error, Role::Failure));
            self.prompt.iter_mut().for_each(|prompt| prompt.set_column(source.position(error.span.start()).column - 1));
            return;
        }
        let (interpretation, patience) = (self.subject.interpretation.take(), self.subject.patience);
        let subject = Subject { interpretation, patience, ..Subject::new("typed formulas", reading) };
        let history = [std::mem::take(&mut self.history), vec![text]].concat();
        *self =
            LogicScreen { history, example: self.example, ..LogicScreen::new(self.setup.clone(), subject, self.task) };
    }
}

impl Screen for LogicScreen {
    fn draw(&mut self, canvas: &mut Canvas) {
        let (chrome, step, style) =
            (self.slides.chrome(canvas), self.slides.player.step, self.setup.looks.logic_style());
        let show = self.mode.show();
        match &self.mode {
            Mode::Refutation(proof) if self.shows_graph => self.slides.panes.draw(
                canvas,
                chrome.body,
                |width| proof.graph(step, style, width).centred(width),
                |_| None,
            ),
            _ => self.slides.panes.draw(
                canvas,
                chrome.body,
                |width| show.main(step, style, width),
                |width| show.aside(step, style, width),
            ),
        }
        let title = Line::new(Role::Strong, &self.subject.name);
        let Some(prompt) = &self.prompt else {
            let says = style.spelt(&self.notice.clone().unwrap_or_else(|| show.says(step, style)));
            return self.slides.player.draw(canvas, &chrome, &title, self.mode.name(), &says, &self.keys());
        };
        let help = || Line::new(Role::Muted, "For example:  forall X (p(X) -> q(X)); p(a) |- exists Y q(Y)");
        chrome.title(canvas, &title, &[]);
        chrome.sentence(canvas, &style.spelt(&self.notice.clone().unwrap_or_else(help)));
        prompt.draw(canvas, Rect { height: 1, ..chrome.timeline });
        chrome.footer(canvas, &self.keys(), true);
    }

    fn keys(&self) -> Vec<Hint> {
        if self.prompt.is_some() {
            return hints(prompt::KEYS);
        }
        let proof = if matches!(self.mode, Mode::Refutation(_)) { hints(PROOF_KEYS) } else { Vec::new() };
        let mut own = hints(KEYS);
        for hint in &mut own {
            // The footer has no room for what is already on the screen, or for examples that were not asked for.
            match Input::Key(hint.keys[0]).action(KEYS) {
                Some(Action::Start(task)) if task == self.task => hint.footer = None,
                Some(Action::Example) if self.example.is_none() => hint.footer = None,
                _ => {}
            }
        }
        let moves = hints(player::KEYS);
        [&moves[..4], &proof, &own, &moves[4..], &hints(slides::KEYS)].concat()
    }

    fn handle(&mut self, input: &Input) -> Flow {
        self.notice = None;
        match self.prompt.as_mut().map(|prompt| prompt.handle(input)) {
            Some(Reply::Typing) => {}
            Some(Reply::Submitted(text)) => self.take_formulas(text),
            Some(Reply::Cancelled) => self.prompt = None,
            Some(Reply::Ignored) => return Flow::Ignored,
            None if *input == Input::Key(Key::of(KeyCode::Esc)) => match self.mode.interrupt(&self.subject) {
                Some(mode) => self.enter(mode),
                None => return Flow::Ignored,
            },
            None if self.slides.handle(input, self.mode.show()) => {}
            None => {
                return input
                    .action(KEYS)
                    .or(input.action(PROOF_KEYS))
                    .map_or(Flow::Ignored, |action| self.act(action));
            }
        }
        Flow::Done
    }

    fn wake(&self) -> Option<Duration> {
        if matches!(self.mode, Mode::Searching(_)) { Some(Duration::ZERO) } else { self.slides.player.wake() }
    }

    fn tick(&mut self) -> bool {
        let Mode::Searching(searching) = &mut self.mode else { return self.slides.tick() };
        if let Some(mode) = searching.work(&self.subject) {
            self.enter(mode);
        }
        true
    }

    fn exhibit(&mut self) -> Option<Exhibit<'_>> {
        let (name, show) = (self.mode.name(), self.mode.show());
        (!matches!(self.mode, Mode::Searching(_)))
            .then(|| exhibit(name, self.setup.looks.logic_style(), |style| show.working(style)))
    }
}

/// A diagnostic as a sentence, whose first part has this role.
fn advice(diagnostic: &Diagnostic, role: Role) -> Line {
    Line::new(role, &diagnostic.message)
        .and(diagnostic.fix.as_ref().map(|fix| format!(": {}", fix.advice)).unwrap_or_default())
        .and(".")
}

fn workbench(pair: &Pair, looks: Looks) -> Flow {
    let mut variables = pair.terms().into_iter().flat_map(TermView::variables).filter_map(Term::as_var);
    let is_lower = variables.any(|name| name.name().starts_with(char::is_lowercase));
    let dialect = Dialect {
        variables: if is_lower { VariableCase::Lower } else { VariableCase::default() },
        ..Dialect::default()
    };
    let plan = Plan::new(unify::Problem { terms: pair.clone(), occurs_check: OccursCheck::On });
    Flow::Open(Box::new(Workbench::new(plan, dialect, looks)))
}

/// A working under its name, which is in lower case.
fn exhibit<'a>(name: &'static str, style: Style, working: impl Fn(Style) -> Vec<Block> + 'a) -> Exhibit<'a> {
    let (style, title) = (Style { ascii: false, ..style }, name[..1].to_uppercase() + &name[1..]);
    Exhibit::working(name, "Try fewer formulas.", move || Paper { title: Text::plain(&title), blocks: working(style) })
}
