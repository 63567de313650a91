//! Finding a refutation by hand: the student chooses the moves, and Hornbook makes or refuses them.

use std::rc::Rc;
use std::time::Duration;

use super::keys::{HAND_KEYS, HandAction};
use super::{LogicInput, advice, workbench};
use crate::doc::{DisplayOptions, Document, Line, Pane, Role, Viewport, counted};
use crate::job::Job;
use crate::logic::clausal::ClausalForm;
use crate::logic::deduction::{self, BadMove, Derivation, Pick, ResolutionStrategy, check};
use crate::logic::prover::{ProverLimit, ProverVerdict, hint};
use crate::logic::read::{Vocabulary, read_bindings, read_proof};
use crate::logic::{Problem, view};
use crate::syntax::{Diagnostic, Source};
use crate::tui::canvas::Canvas;
use crate::tui::chrome::Chrome;
use crate::tui::export::Exportable;
use crate::tui::keys::{KeyHint, hints};
use crate::tui::prompt::{self, Prompt, Reply};
use crate::tui::widgets::Panes;
use crate::tui::{Appearance, Flow, Input, Screen};
use crate::unify::Pair;

/// How many lines on each side of the cursor a screen may need.
const NEARBY: usize = 100;
/// For the prover's hint.
const TURNS: usize = 1000;
const OPENING: &str = "Move with the arrow keys, and choose two literals: in two clauses to resolve them, \
    or in one to factor it. The aim is {}.";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Question {
    Substitution,
    NextLine,
}

pub struct RefutationScreen {
    name: String,
    problem: Rc<Problem>,
    form: ClausalForm,
    appearance: Appearance,
    proof: Derivation,
    cursor: Pick,
    chosen: Option<Pick>,
    /// The other lines that the last move could have given.
    alternatives: Vec<deduction::ProofLine>,
    /// What the last move unified, or failed to.
    attempt: Option<Pair>,
    question: Option<(Question, Prompt)>,
    hinting: Option<Job<'static, String>>,
    says: Line,
}

impl RefutationScreen {
    pub fn new(subject: &LogicInput, appearance: Appearance) -> RefutationScreen {
        let name = subject.name.clone();
        let problem = subject.problem.clone();
        let form = ClausalForm::for_a_person(&problem);
        let cursor = Pick { line: 0, literal: 0 };
        let proof = Derivation::new(&problem, &form).held_to(subject.strategy);
        let says = Line::plain(
            view::strategy_rule(subject.strategy).map_or(OPENING.into(), |rule| format!("{rule} Choose two literals.")),
        );
        let mut screen = RefutationScreen {
            name,
            problem,
            form,
            appearance,
            proof,
            cursor,
            chosen: None,
            alternatives: Vec::new(),
            attempt: None,
            question: None,
            hinting: None,
            says,
        };
        screen.announce_end();
        screen
    }

    fn act(&mut self, action: HandAction) -> Flow {
        let Pick { line, literal } = self.cursor;
        match action {
            HandAction::Line(by) => self.go(line.saturating_add_signed(by), literal),
            HandAction::Literal(by) => self.go(line, literal.saturating_add_signed(by)),
            HandAction::Choose => self.choose(),
            HandAction::Particularise => {
                self.ask(
                    Question::Substitution,
                    &format!("In line {}, put", line + 1),
                    "Give variables terms, as in X = a, Y = f(b).",
                );
            }
            HandAction::Write => {
                self.ask(
                    Question::NextLine,
                    &format!("{}.", self.proof.lines().len() + 1),
                    "Write a clause and its parents, as in {~p(a), q} from 1 and 2.",
                );
            }
            HandAction::Hint => {
                let problem = self.problem.clone();
                let proof = self.proof.clone();
                let mut job = Job::new(async move { view::hinted(&hint(&problem, &proof, TURNS).await, &proof) });
                let hint = job.start();
                self.hinting = hint.is_none().then_some(job);
                self.says =
                    hint.map_or(Line::new(Role::Notice, "Looking for a hint. Any key stops that."), Line::plain);
                self.chosen = None;
            }
            HandAction::Undo => {
                self.says =
                    Line::plain(if self.proof.undo().is_some() { "The last move is taken back." } else { OPENING });
                self.chosen = None;
                self.attempt = None;
                self.alternatives = Vec::new();
                self.go(line, literal);
            }
            HandAction::Unification => match &self.attempt {
                Some(pair) => return workbench(pair, self.appearance),
                None => self.says = Line::plain("The last move unified nothing."),
            },
            HandAction::Alternative if self.alternatives.is_empty() => {}
            HandAction::Alternative => {
                let lines = std::mem::take(&mut self.alternatives).into_iter().chain(self.proof.undo()).collect();
                self.add(Ok(lines));
            }
        }
        Flow::Done
    }

    fn go(&mut self, line: usize, literal: usize) {
        let line = line.min(self.proof.lines().len().saturating_sub(1));
        let length = self.proof.lines().get(line).map_or(0, |line| line.clause.literals().len());
        self.cursor = Pick { line, literal: literal.min(length.saturating_sub(1)) };
    }

    fn choose(&mut self) {
        let Ok(literal) = self.proof.literal(self.cursor) else { return };
        match self.chosen.take() {
            Some(first) => self.add(self.proof.combine(first, self.cursor)),
            None => {
                self.says = Line::plain(format!(
                    "{literal} in {} is chosen. Now choose its partner; Esc lets it go.",
                    self.cursor.line + 1
                ));
                self.chosen = Some(self.cursor);
            }
        }
    }

    /// Adds the first of the lines that is new.
    fn add(&mut self, outcome: Result<Vec<deduction::ProofLine>, BadMove>) {
        self.chosen = None;
        self.alternatives = Vec::new();
        let lines = match outcome {
            Ok(lines) => lines,
            Err(objection) => {
                self.attempt = if let BadMove::NotUnifiable { left, right, .. } = &objection {
                    Some(Pair::new(left, right))
                } else {
                    None
                };
                self.says = Line::new(Role::Failure, "✗ ").and(view::objection(&objection));
                return;
            }
        };
        let known = lines.iter().find_map(|line| self.proof.find(&line.clause)).unwrap_or_default();
        // In a linear derivation a clause that comes again has other ancestors to use.
        let is_linear = self.proof.strategy() == ResolutionStrategy::Linear;
        let is_new = |line: &deduction::ProofLine| match self.proof.find(&line.clause) {
            Some(_) if is_linear => self.proof.lines().iter().all(|known| known.reason != line.reason),
            known => known.is_none(),
        };
        let mut new = lines.into_iter().filter(is_new).collect::<Vec<_>>().into_iter();
        let Some(line) = new.next() else {
            self.says = Line::plain(format!("That is a valid move, but it gives line {} again.", known + 1));
            return;
        };
        self.alternatives = new.collect();
        self.attempt = line.inference().and_then(|inference| inference.unified.clone());
        self.says = view::inference_says(&self.proof, &line, self.appearance.display);
        if !self.alternatives.is_empty() {
            self.says.push(Role::Strong, " Tab gives another result.");
        } else if line.clause.is_tautology() {
            self.says.push(Role::Strong, " It is always true, so it will not help.");
        }
        self.proof.push(line);
        self.go(usize::MAX, 0);
        self.announce_end();
    }

    fn announce_end(&mut self) {
        if self.proof.is_refutation() {
            let is_sound = check(self.form.iter(), &self.proof).is_ok();
            let verdict = if is_sound {
                ProverVerdict::Refuted(self.proof.used())
            } else {
                ProverVerdict::GaveUp(ProverLimit::Rejected)
            };
            self.says = view::verdict_says(&self.problem, &verdict).then(&view::answer_says(&self.proof, &self.form));
        }
    }

    fn ask(&mut self, question: Question, label: &str, help: &str) {
        self.question = Some((question, Prompt::new(label, "", &[])));
        self.says = Line::new(Role::Muted, help);
    }

    fn answer(&mut self, question: Question, text: &str) -> Result<(), Diagnostic> {
        let source = Source::new("", text);
        let vocabulary = Vocabulary::of(self.proof.atoms()).under(self.appearance.display.style.variables);
        let line = match question {
            Question::Substitution => {
                Some(self.proof.particularise(self.cursor.line, &read_bindings(&source, &vocabulary)?))
            }
            Question::NextLine => read_proof(&source, &vocabulary)?.first().map(|step| match step.parents[..] {
                [first, ref rest @ ..] => self.proof.justify(&step.clause, first, rest.first().copied()),
                [] => Err(BadMove::NotGiven),
            }),
        };
        // A line that is refused stays, to be corrected.
        if line.as_ref().is_none_or(Result::is_ok) {
            self.question = None;
        }
        if let Some(line) = line {
            self.add(line.map(|line| vec![line]));
        }
        Ok(())
    }

    fn clauses(&self, width: usize) -> Pane {
        let range = self.cursor.line.saturating_sub(NEARBY)..self.proof.lines().len().min(self.cursor.line + NEARBY);
        let role_of = |pick| {
            (self.chosen == Some(pick)).then_some(Role::Selected).or((self.cursor == pick).then_some(Role::Focused))
        };
        let rows = view::numbered_lines(
            &self.problem,
            &self.proof,
            range.clone(),
            &role_of,
            self.appearance.display,
            width.saturating_sub(2),
        );
        let mut pane = Pane::from_top("Clauses", Vec::new());
        for (index, rows) in range.zip(rows) {
            let is_chosen = self.chosen.is_some_and(|pick| pick.line == index);
            let mark = if index == self.cursor.line {
                "▶ "
            } else if is_chosen {
                "• "
            } else {
                "  "
            };
            let marks = std::iter::once(mark).chain(std::iter::repeat("  "));
            pane.lines.extend(rows.iter().zip(marks).map(|(row, mark)| Line::plain(mark).then(row)));
            if index == self.cursor.line {
                pane.focus = pane.lines.len() - 1;
            }
        }
        pane
    }
}

impl Screen for RefutationScreen {
    fn draw(&mut self, canvas: &mut Canvas) {
        let chrome = Chrome::new(canvas.buffer.area);
        let options = self.appearance.display;
        let last =
            |room: Viewport| view::working(&self.proof, self.proof.lines().len().checked_sub(1)?, options, room.width);
        Panes::default().draw(canvas, chrome.body, options, &|room| self.clauses(room.width), &last);
        let moves = counted(self.proof.lines().len() - self.proof.given(), "move");
        let held = match self.proof.strategy() {
            ResolutionStrategy::General => String::new(),
            strategy => format!("{} · ", strategy.adjective()),
        };
        chrome.title(
            canvas,
            &Line::new(Role::Strong, &self.name),
            &[Line::new(Role::Muted, format!("by hand · {held}")).with(Role::Strong, moves)],
        );
        chrome.sentence(canvas, &options.spelt(&self.says));
        if let Some((_, prompt)) = &self.question {
            prompt.draw(canvas, chrome.timeline);
        }
        chrome.footer(canvas, &self.keys(), self.question.is_some());
    }

    fn keys(&self) -> Vec<KeyHint> {
        if self.question.is_some() { hints(&prompt::KEYS[..2]) } else { hints(HAND_KEYS) }
    }

    fn wake(&self) -> Option<Duration> {
        self.hinting.as_ref().map(|_| Duration::ZERO)
    }

    fn tick(&mut self) -> bool {
        let Some(hint) = self.hinting.as_mut().and_then(Job::advance) else { return false };
        self.says = Line::plain(hint);
        self.hinting = None;
        true
    }

    fn handle(&mut self, input: &Input) -> Flow {
        if self.hinting.take().is_some() {
            self.says = Line::plain(OPENING);
            if input.is_escape() {
                return Flow::Done;
            }
        }
        match self.question.as_mut().map(|(question, prompt)| (*question, prompt.handle(input))) {
            Some((_, Reply::Typing)) => {}
            Some((question, Reply::Submitted(text))) => {
                if let Err(diagnostic) = self.answer(question, &text) {
                    self.says = advice(&diagnostic, Role::Failure);
                    if let Some((_, prompt)) = &mut self.question {
                        prompt.point_at(diagnostic.span.start());
                    }
                }
            }
            Some((_, Reply::Cancelled)) => (self.question, self.says) = (None, Line::plain(OPENING)),
            Some((_, Reply::Ignored)) => return Flow::Ignored,
            None if input.is_escape() && self.chosen.take().is_some() => self.says = Line::plain(OPENING),
            None if let Input::Scroll(_, (_, rows)) = input => return self.act(HandAction::Line(rows.signum())),
            None => return input.action(HAND_KEYS).map_or(Flow::Ignored, |action| self.act(action)),
        }
        Flow::Done
    }

    fn exportable(&mut self) -> Option<Exportable<'_>> {
        let table = || {
            view::proof_table(&self.problem, &self.proof, DisplayOptions { ascii: false, ..self.appearance.display })
        };
        let document = move || Document { title: Line::plain("Refutation"), blocks: vec![table()] };
        Some(Exportable::working("refutation", "take some moves back", document))
    }
}
