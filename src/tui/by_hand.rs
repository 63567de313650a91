//! The screen on which the user makes a derivation, one goal and one clause at a time.

use std::time::Duration;

use crossterm::event::KeyCode::{Enter, Left, Right};
use ratatui::layout::{Constraint, Layout};

use super::canvas::{Canvas, inset, without_first_row};
use super::chrome::Chrome;
use super::export::Exportable;
use super::keys::{Input, Key, KeyBinding, KeyHint, bind, hints};
use super::widgets::{List, turned};
use super::{Appearance, Flow, Screen, keymap};
use crate::doc::{Line, Role, counted};
use crate::engine::{ByHand, Offer, Stop};
use crate::job::Job;
use crate::trace::{Wording, by_hand, derivation_export};

/// What Prolog may take when it takes over.
const STEPS: u64 = 200_000;

#[derive(Clone, Copy)]
pub(super) enum Action {
    Pick,
    Goal(isize),
    Candidate(isize),
    Undo,
    Prolog,
}

pub(super) const KEYS: &[KeyBinding<Action>] = &[
    bind(&[Key::of(Enter), Key::char(' ')], Action::Pick, "Resolve the goal with the clause").footer("resolve"),
    bind(const { &[Key::of(Right), keymap::RIGHT[0]] }, Action::Goal(1), "Next goal").footer("goal"),
    bind(const { &[Key::of(Left), keymap::LEFT[0]] }, Action::Goal(-1), "Previous goal"),
    bind(keymap::DOWN, Action::Candidate(1), "Next clause").footer("clause"),
    bind(keymap::UP, Action::Candidate(-1), "Previous clause"),
    bind(keymap::TAKE_BACK, Action::Undo, "Undo").footer("undo"),
    bind(keymap::PLAY, Action::Prolog, "Let Prolog take over from here").footer("Prolog"),
];

pub(super) struct ByHandScreen {
    hand: ByHand,
    query: String,
    appearance: Appearance,
    goal: usize,
    candidates: List,
    /// `None` for a built-in until the user runs it, since it may have an effect.
    offer: Option<Offer>,
    sentence: Line,
    /// While Prolog searches: the count of steps at which it gives up.
    prolog_until: Option<u64>,
}

impl ByHandScreen {
    pub fn new(hand: ByHand, query: &str, appearance: Appearance) -> ByHandScreen {
        let sentence = Line::plain(
            "Pick any goal with Left and Right and any clause with Up and Down, and Enter resolves the two. \
             You make every choice, so a cut prunes nothing here. Esc goes back.",
        );
        let mut screen = ByHandScreen {
            hand,
            query: query.to_owned(),
            appearance,
            goal: 0,
            candidates: List::default(),
            offer: None,
            sentence,
            prolog_until: None,
        };
        screen.choose(0);
        screen
    }

    fn wording(&self) -> Option<Wording<'_>> {
        Some(self.appearance.wording(self.hand.reading()?))
    }

    fn choose(&mut self, goal: usize) {
        self.goal = goal;
        self.candidates.chosen = 0;
        self.offer = if self.hand.has_clauses(goal) { self.hand.offer(goal) } else { None };
    }

    fn pick(&mut self) -> Line {
        if self.hand.goal_count() == 0 {
            return Line::plain("No goal is left. Press Backspace to undo, and look for another answer.");
        }
        if self.offer.is_none() {
            self.offer = self.hand.offer(self.goal);
            if self.offer.as_ref().is_some_and(|offer| offer.candidates.len() > 1) {
                return Line::plain("That goal has several solutions. Pick one.");
            }
        }
        match self.hand.pick(self.goal, self.candidates.chosen) {
            Ok(()) => self.moved("That is a resolution step."),
            Err(refusal) => self.wording().map(|wording| by_hand::refusal(&wording, refusal)).unwrap_or_default(),
        }
    }

    /// Gives Prolog's search one slice of time.
    fn follow_prolog(&mut self, until: u64) -> Line {
        let before = self.hand.moves().len();
        let Some(ending) = Job::new(self.hand.follow_prolog(until)).advance() else {
            self.prolog_until = Some(until);
            return Line::new(Role::Notice, "Prolog is searching. ").and("Esc stops it.");
        };
        Line::plain(match ending {
            Ok(()) => {
                let steps = counted(self.hand.moves().len() - before, "step");
                return self.moved(&format!("Prolog's first answer from here takes {steps} more."));
            }
            Err(Stop::Exhausted) => "Prolog finds that every branch from here fails. Press Backspace to undo.".into(),
            Err(Stop::Error) => "Prolog raises an error before it finds an answer from here.".into(),
            Err(Stop::Halted(_)) => "The program calls halt before Prolog finds an answer from here.".into(),
            Err(Stop::MemoryLimit) => "Prolog reached the memory limit. There may still be an answer.".into(),
            Err(_) => format!("Prolog found no answer in {}. There may still be one.", counted(STEPS, "inference")),
        })
    }

    fn moved(&mut self, what: &str) -> Line {
        self.choose(0);
        Line::plain(what).and(match self.hand.goal_count() {
            0 => " No goal is left, so the derivation has succeeded.".into(),
            1 => " One goal is left.".into(),
            count => format!(" {} are left.", counted(count, "goal")),
        })
    }

    fn choices(&self, wording: &Wording, columns: usize) -> Vec<(Line, Option<usize>)> {
        let remark = |text| (Line::new(Role::Muted, text), None);
        let Some(Offer { candidates, complete, .. }) = &self.offer else {
            return vec![remark("  It has no clauses of yours. Enter runs it.")];
        };
        let rows = (0..).zip(candidates).map(|(index, it)| {
            let line = by_hand::candidate(wording, *it, columns);
            (if index == self.candidates.chosen { line.recast(Role::Plain) } else { line }, Some(index))
        });
        rows.chain((!complete).then(|| remark("  … there may be more"))).collect()
    }
}

impl Screen for ByHandScreen {
    fn draw(&mut self, canvas: &mut Canvas) {
        let (chrome, Some(wording)) = (Chrome::new(canvas.buffer.area), self.wording()) else { return };
        let listed = self.offer.as_ref().map_or(1, |offer| offer.candidates.len() + usize::from(!offer.complete));
        let wanted =
            if self.hand.goal_count() == 0 { 0 } else { (listed + 3).min((chrome.body.height / 2).max(4).into()) };
        let [above, below] =
            Layout::vertical([Constraint::Fill(1), Constraint::Length(wanted as u16)]).areas(chrome.body);
        let inside = inset(canvas.pane(above, "Derivation", false));
        let page = by_hand::derivation(&self.hand, &wording, inside.width.into(), inside.height.into());
        canvas.lines(
            inside,
            page.rows.iter().skip(page.rows.len().saturating_sub(inside.height.into())).map(|row| &row.line),
        );
        if wanted > 0 {
            let inside = inset(canvas.pane(below, "Goal and clause", true));
            canvas.line(inside, &by_hand::goals(&self.hand, &wording, self.goal, inside.width.into()));
            let rest = without_first_row(inside);
            let mut list = self.candidates.clone();
            list.draw_grouped(canvas, rest, self.choices(&wording, inside.width.into()));
        }
        let status = Line::new(Role::Muted, "by hand · ").with(Role::Strong, counted(self.hand.moves().len(), "step"));
        chrome.title(canvas, &Line::new(Role::Strong, format!("?- {}.", self.query)), &[status]);
        chrome.sentence(canvas, &self.sentence);
        chrome.footer(canvas, &self.keys(), false);
    }

    fn keys(&self) -> Vec<KeyHint> {
        hints(KEYS)
    }

    fn handle(&mut self, input: &Input) -> Flow {
        let action = input.action(KEYS);

        if (action.is_some() || input.is_escape()) && self.prolog_until.take().is_some() {
            self.sentence = Line::plain("Prolog was stopped. There may still be an answer.");
            if input.is_escape() {
                return Flow::Done;
            }
        }
        match action {
            Some(Action::Pick) => self.sentence = self.pick(),
            Some(Action::Goal(by)) => self.choose(turned(self.goal, by, self.hand.goal_count())),
            Some(Action::Candidate(by)) => {
                let count = self.offer.as_ref().map_or(0, |offer| offer.candidates.len());
                self.candidates.step(by, count);
            }
            Some(Action::Undo) if self.hand.undo() => self.sentence = self.moved("Undone."),
            Some(Action::Undo) => self.sentence = Line::plain("There is nothing to undo."),
            Some(Action::Prolog) => {
                let until = self.hand.hand_over(STEPS);
                self.sentence = self.follow_prolog(until);
            }
            None => return Flow::Ignored,
        }
        Flow::Done
    }

    fn wake(&self) -> Option<Duration> {
        self.prolog_until.map(|_| Duration::ZERO)
    }

    fn tick(&mut self) -> bool {
        let Some(until) = self.prolog_until.take() else { return false };
        self.sentence = self.follow_prolog(until);
        true
    }

    fn exportable(&mut self) -> Option<Exportable<'_>> {
        let wording = self.wording()?;
        let steps = derivation_export::DerivationExport::by_hand(&self.hand);
        Some(Exportable::derivation("derivation", "Take some steps back.", wording, steps))
    }
}
