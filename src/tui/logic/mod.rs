//! The screens of first-order logic: one problem, converted, refuted or evaluated.

mod by_hand;
mod examples;
mod keys;

mod tasks;

use std::any::Any;
use std::rc::Rc;
use std::time::Duration;

use self::examples::EXAMPLES;
use self::keys::{Action, KEYS, PROOF_KEYS};
use self::tasks::Progress;
use super::canvas::Canvas;
use super::export::Exportable;
use super::keys::{KeyHint, hinted, hints};
use super::prompt::{Prompt, Reply};
use super::{Appearance, Flow, Input, Screen, Setup, Stepper, StepsScreen, Workbench};
use crate::doc::{Line, Role, Steps};
use crate::invariant::Invariant;
use crate::job::Job;
use crate::logic::Problem;
use crate::logic::clausal::ClausalForm;
use crate::logic::deduction::ResolutionStrategy;
use crate::logic::prolog::horn_program;
use crate::logic::read::{ParsedProblem, Rival, read, read_in, read_interpretation};
use crate::logic::semantics::Interpretation;
use crate::logic::view::{Refutation, Unproved, not_a_program, one_line};
use crate::store::TextFile;
use crate::syntax::{Diagnostic, Dialect, Source, VariableCase};
use crate::term::packed::OccursCheck;
use crate::term::{Term, TermView};
use crate::unify::{MguPlan, MguProblem, Pair};

pub use by_hand::RefutationScreen;
pub(super) use keys::HAND_KEYS;

pub use tasks::LogicTask;

/// A problem, and what goes with it.
#[derive(Clone)]
pub struct LogicInput {
    pub name: String,
    pub problem: Rc<Problem>,
    pub interpretation: Option<Interpretation>,
    /// How long a search may take.
    pub patience: Duration,
    /// What reading it pointed out.
    pub remark: Option<Line>,
    pub rival: Option<Rival>,
    /// What a refutation is held to.
    pub strategy: ResolutionStrategy,
}

impl LogicInput {
    pub(crate) const PATIENCE: Duration = Duration::from_secs(10);

    pub fn new(name: &str, reading: ParsedProblem) -> LogicInput {
        let remark = reading.diagnostics.first().map(|(_, first)| advice(first, Role::Strong));
        let remark = remark.or(reading.names.map(Line::plain));
        LogicInput {
            name: name.to_owned(),
            problem: Rc::new(reading.problem),
            interpretation: None,
            patience: LogicInput::PATIENCE,
            remark,
            rival: reading.rival,
            strategy: ResolutionStrategy::General,
        }
    }

    /// Without steps, it says that a search is going on.
    fn screen(&self, steps: Option<Box<dyn Steps>>, setup: &Setup) -> StepsScreen {
        let show = |steps| StepsScreen::new(Line::new(Role::Strong, &self.name), steps, setup.appearance.display);
        if let Some(steps) = steps {
            return show(steps);
        }
        let mut screen = show(Box::new(Unproved::saying(self.problem.clone(), Line::plain("Searching. Esc stops."))));
        screen.kind = "searching".into();
        screen
    }
}

type Work = Job<'static, Box<dyn Steps>>;

pub struct LogicScreen {
    setup: Rc<Setup>,
    subject: LogicInput,
    task: LogicTask,
    screen: StepsScreen,
    /// The task, until it is done.
    work: Option<(Work, Rc<Progress>)>,
    /// What has been typed, oldest first.
    history: Vec<String>,
    /// The example that is shown, if one is.
    example: Option<usize>,
}

/// The keys for the manual.
pub(super) fn all_keys() -> Vec<KeyHint> {
    [hints(PROOF_KEYS), hints(KEYS)].concat()
}

impl LogicScreen {
    pub fn new(setup: Rc<Setup>, mut subject: LogicInput, task: LogicTask) -> LogicScreen {
        let remark = subject.remark.take();
        let screen = subject.screen(None, &setup);
        let mut logic = LogicScreen { setup, subject, task, screen, work: None, history: Vec::new(), example: None };
        logic.start(task);
        if let Some(remark) = remark {
            logic.screen.notice.show(remark);
        }
        logic
    }

    /// The examples come round again after the last.
    pub fn example(setup: Rc<Setup>, index: usize) -> LogicScreen {
        let example = &EXAMPLES[index % EXAMPLES.len()];
        let subject = LogicInput {
            interpretation: example.interpretation.and_then(|text| read_interpretation(&Source::new("", text)).ok()),
            remark: Some(Line::plain(example.remark())),
            ..LogicInput::new(example.name, read(&Source::new(example.name, example.text)))
        };
        LogicScreen { example: Some(index), ..LogicScreen::new(setup, subject, example.task) }
    }

    /// The first example that is a theorem.
    pub(super) fn first_proof(setup: Rc<Setup>) -> LogicScreen {
        LogicScreen::example(
            setup,
            EXAMPLES.iter().position(|example| example.task == LogicTask::Prove).or_invariant(0),
        )
    }

    fn start(&mut self, task: LogicTask) {
        let progress = Rc::new(Progress::default());
        let mut job = Job::new(task.perform(self.subject.clone(), progress.clone()));
        let steps = job.start();
        self.task = task;
        self.work = steps.is_none().then_some((job, progress));
        self.screen = self.subject.screen(steps, &self.setup);
    }

    fn refutation(&self) -> Option<&Refutation> {
        (&*self.screen.steps as &dyn Any).downcast_ref()
    }

    fn act(&mut self, action: Action) -> Flow {
        match action {
            Action::Start(task) => self.start(task),
            Action::ByHand => return Flow::Open(Box::new(RefutationScreen::new(&self.subject, self.setup.appearance))),
            Action::Unification if let Some(refutation) = self.refutation() => {
                match refutation.inference(self.screen.step()).and_then(|inference| inference.unified.as_ref()) {
                    Some(pair) => return workbench(pair, self.setup.appearance),
                    None => self.screen.notice.tell("Nothing has been unified yet. Step forward first."),
                }
            }
            Action::Graph
                if let Some(refutation) = (&mut *self.screen.steps as &mut dyn Any).downcast_mut::<Refutation>() =>
            {
                refutation.has_graph ^= true
            }
            Action::Unification | Action::Graph => return Flow::Ignored,
            Action::Program => return self.open_program(),
            Action::New => self.ask(""),
            Action::Edit => self.ask(&one_line(&self.subject.problem)),
            Action::Example => {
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
                    vec![TextFile::untitled("horn.pl", &text)],
                    None,
                )));
            }
            Err(reason) => {
                self.screen.notice.show(Line::new(Role::Failure, "Not a Prolog program. ").and(not_a_program(&reason)))
            }
        }
        Flow::Done
    }

    fn ask(&mut self, text: &str) {
        let help = "For example:  forall X (p(X) -> q(X)); p(a) |- exists Y q(Y)";
        self.screen.prompt = Some((Prompt::new("Formulas:", text, &self.history), help));
    }

    fn take_formulas(&mut self, text: String) {
        let source = Source::new("formulas", &text);
        let reading = read_in(&source, self.setup.style());
        if let Some((_, error)) = reading.diagnostics.iter().find(|(_, diagnostic)| diagnostic.is_error()) {
            return self.screen.refuse(error, advice(error, Role::Failure));
        }
        let interpretation = self.subject.interpretation.take();
        let LogicInput { patience, strategy, .. } = self.subject;
        let subject = LogicInput { interpretation, patience, strategy, ..LogicInput::new("typed formulas", reading) };
        let history = [std::mem::take(&mut self.history), vec![text]].concat();
        *self =
            LogicScreen { history, example: self.example, ..LogicScreen::new(self.setup.clone(), subject, self.task) };
    }
}

impl Screen for LogicScreen {
    fn draw(&mut self, canvas: &mut Canvas) {
        self.screen.draw_with(canvas, &self.keys(), None);
    }

    fn keys(&self) -> Vec<KeyHint> {
        let mut own = if self.refutation().is_some() { hints(PROOF_KEYS) } else { Vec::new() };
        for (action, hint) in hinted(KEYS) {
            // The footer has no room for what is already on the screen, or for examples that were not asked for.
            let is_idle = action == Action::Start(self.task) || (action == Action::Example && self.example.is_none());
            own.push(KeyHint { footer: hint.footer.filter(|_| !is_idle), ..hint });
        }
        self.screen.keys_with(own)
    }

    fn handle(&mut self, input: &Input) -> Flow {
        match (self.screen.type_in(input), &self.work) {
            (Some(Reply::Typing | Reply::Cancelled), _) => {}
            (Some(Reply::Submitted(text)), _) => self.take_formulas(text),
            (Some(Reply::Ignored), _) => return Flow::Ignored,
            (None, Some((_, progress))) if input.is_escape() => progress.is_stopped.set(true),
            _ if let Some(action) = input.action(KEYS).or(input.action(PROOF_KEYS)) => return self.act(action),
            _ => return self.screen.handle(input),
        }
        Flow::Done
    }

    fn wake(&self) -> Option<Duration> {
        if self.work.is_some() { Some(Duration::ZERO) } else { self.screen.wake() }
    }

    fn tick(&mut self) -> bool {
        let Some((job, progress)) = &mut self.work else { return self.screen.tick() };
        if let Some(steps) = job.advance() {
            self.screen.give_way_to(self.subject.screen(Some(steps), &self.setup));
            self.work = None;
        } else if self.screen.prompt.is_none() {
            self.screen.notice.show(progress.says.take().and(" Esc stops."));
        }
        true
    }

    fn exportable(&mut self) -> Option<Exportable<'_>> {
        self.screen.exportable().filter(|_| self.work.is_none())
    }
}

/// A diagnostic as a sentence.
fn advice(diagnostic: &Diagnostic, role: Role) -> Line {
    Line::new(role, diagnostic.advised() + ".")
}

fn workbench(pair: &Pair, appearance: Appearance) -> Flow {
    let mut variables = pair.terms().into_iter().flat_map(TermView::variables).filter_map(Term::as_var);
    let is_lower = variables.any(|name| name.name().starts_with(char::is_lowercase));
    let lower = appearance.display.style.lower_case();
    let dialect = Dialect { variables: if is_lower { lower } else { VariableCase::default() }, ..Dialect::default() };
    let plan = MguPlan::new(MguProblem::of(pair.clone(), OccursCheck::On));
    Flow::Open(Box::new(Workbench::new(plan, dialect, appearance)))
}
