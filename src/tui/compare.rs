//! Two trees side by side, stepping together.

use std::time::Duration;

use ratatui::layout::{Constraint, Layout, Rect};

use super::canvas::{Canvas, inset};
use super::chrome::Chrome;
use super::export::{Content, Exportable, Part, Tree};
use super::keys::{Input, KeyBinding, KeyHint, bind, hints};
use super::player::{self, Player};
use super::{Appearance, Flow, Screen, keymap};
use crate::doc::render::MAX_NODES;
use crate::doc::{Line, Role, Step, counted};
use crate::engine::Query;
use crate::job::Job;
use crate::trace::narration::narrate;
use crate::trace::tree::{self, TreeExtent, TreeView};
use crate::why::view::{self, AnalysisWording};
use crate::why::{Comparison, Difference};

#[derive(Clone, Copy)]
pub(super) enum Action {
    Difference,
    NextAnswer,
    PreviousAnswer,
    Layout,
}

pub(super) const KEYS: &[KeyBinding<Action>] = &[
    bind(keymap::GO_TO, Action::Difference, "Go to the first difference").footer("difference"),
    bind(keymap::NEXT_RESULT, Action::NextAnswer, "Run to the next answer of either").footer("answer"),
    bind(keymap::PREVIOUS_RESULT, Action::PreviousAnswer, "Back to the previous answer"),
    bind(keymap::TREE, Action::Layout, "Top-down trees or outlines"),
];

pub struct Compare {
    names: [String; 2],
    appearance: Appearance,
    job: Job<'static, Comparison>,
    /// With what there is to say of the trees and of the answers.
    done: Option<(Comparison, [Line; 2])>,
    player: Player,
    layout: Option<tree::TreeLayout>,
    area: Rect,
}

impl Compare {
    pub fn new(queries: [Query; 2], names: [String; 2], appearance: Appearance) -> Compare {
        let job = Job::new(Comparison::of(queries));
        Compare { names, appearance, job, done: None, player: Player::default(), layout: None, area: Rect::default() }
    }

    fn first_difference(&self) -> Option<usize> {
        if let Difference::At(step) = self.done.as_ref()?.0.difference { Some(step.0) } else { None }
    }

    /// The steps at which either side gives an answer.
    fn answers(&self) -> impl Iterator<Item = usize> {
        let readings = self.done.iter().flat_map(|(comparison, _)| &comparison.sides).filter_map(|side| side.reading());
        readings.flat_map(|reading| reading.answers(reading.last_step())).map(|step| step.0)
    }

    fn draw_side(&self, canvas: &mut Canvas, area: Rect, words: AnalysisWording, name: &str) {
        let (inside, Some(wording)) = (inset(canvas.pane(area, name, false)), words.wording()) else { return };
        let reading = wording.reading;
        let columns = usize::from(inside.width);
        let step = Step(self.player.step).min(reading.last_step());
        let tally = Line::new(Role::Clause, view::tally(words.analysis)).wrapped(columns);
        let sentence = match words.analysis.has_ended() {
            _ if step.0 == self.player.step => narrate(wording, step.into()),
            true => Line::new(Role::Muted, format!("This search ended in step {}.", step.0)),
            false => {
                Line::new(Role::Muted, format!("This search goes on, but was recorded only up to step {}.", step.0))
            }
        };
        let told = if inside.height > 14 { 5 } else { 3 * u16::from(inside.height > 11) };
        let heights = [Constraint::Length(tally.len().min(2) as u16), Constraint::Fill(1), Constraint::Length(told)];
        let [top, middle, bottom] = Layout::vertical(heights).areas(inside);
        let mut view = TreeView::default();
        view.layout = self.layout;
        canvas.lines(top, &tally);
        canvas.lines(middle, &view.picture(wording, step.into(), columns, middle.height.into()).lines);
        canvas.paragraph(bottom, &sentence);
        let answers = Line::new(Role::Muted, format!(" {} so far ", counted(reading.answers(step).len(), "answer")));
        canvas.right_aligned(Rect { y: area.bottom() - 1, ..inside }, &answers);
    }
}

impl Screen for Compare {
    fn draw(&mut self, canvas: &mut Canvas) {
        self.area = canvas.buffer.area;
        let chrome = Chrome::new(self.area);
        let Some((comparison, [trees, answers])) = &self.done else {
            chrome.sentence(canvas, &Line::new(Role::Notice, "Running both."));
            return chrome.footer(canvas, &[], false);
        };
        let tellers = comparison.sides.each_ref().map(|side| AnalysisWording::new(side, self.appearance.display));
        let areas: [Rect; 2] = Layout::horizontal([Constraint::Fill(1); 2]).areas(chrome.body);
        for side in 0..2 {
            self.draw_side(canvas, areas[side], tellers[side], &self.names[side]);
        }
        let sentence = match self.first_difference() {
            Some(step) if step == self.player.step => trees.clone(),
            Some(step) if step > self.player.step => {
                Line::plain(format!("They are the same until step {step}. ")).then(answers)
            }
            Some(step) => Line::plain(format!("They have differed since step {step}. ")).then(answers),
            None => trees.clone().and(" ").then(answers),
        };
        let title = Line::new(Role::Strong, format!("?- {}.", tellers[0].query(&comparison.sides[0].query)));
        self.player.draw(canvas, &chrome, &title, "Compare", &sentence, &self.keys());
    }

    fn keys(&self) -> Vec<KeyHint> {
        [hints(player::KEYS), hints(KEYS)].concat()
    }

    fn handle(&mut self, input: &Input) -> Flow {
        let now = self.player.step;
        self.player.step = match input.action(KEYS) {
            Some(Action::Difference) => self.first_difference().unwrap_or(now),
            Some(Action::NextAnswer) => self.answers().filter(|step| *step > now).min().unwrap_or(now),
            Some(Action::PreviousAnswer) => self.answers().filter(|step| *step < now).max().unwrap_or(0),
            Some(Action::Layout) => {
                self.layout = self.layout.is_none().then_some(tree::TreeLayout::Outline);
                now
            }
            None if self.player.handle(input, &Chrome::new(self.area)) => return Flow::Done,
            None => return Flow::Ignored,
        };
        Flow::Done
    }

    fn wake(&self) -> Option<Duration> {
        if self.done.is_some() { self.player.wake() } else { Some(Duration::ZERO) }
    }

    fn tick(&mut self) -> bool {
        let Some(comparison) = self.job.advance() else { return self.player.tick() };
        let lengths =
            comparison.sides.iter().filter_map(|side| side.reading()).map(|reading| reading.last_step().0 + 1);
        self.player = Player::new(lengths.max().unwrap_or(0));
        let differences = view::differences(&comparison, &self.names, self.appearance.display);
        self.done = Some((comparison, differences));
        true
    }

    fn exportable(&mut self) -> Option<Exportable<'_>> {
        let sides = &self.done.as_ref()?.0.sides;
        let display = self.appearance.display;
        let now = Step(self.player.step);
        let part = |(side, name)| {
            let wording = AnalysisWording::new(side, display).wording()?;
            let step = now.min(wording.reading.last_step());
            let entries = tree::sketch(&wording.reading, &TreeExtent::at(step), MAX_NODES);
            let tree = Tree {
                wording,
                step,
                entries,
                has_frames: true,
                is_stopped: false,
                advice: "Go back to an earlier step.",
            };
            Some(Part { name, about: "That tree, up to this step.", content: Content::Tree(tree.into()) })
        };
        let parts = sides.iter().zip(["the left tree", "the right tree"]).map(part).collect::<Option<_>>()?;
        Some(Exportable { name: "compared".into(), parts })
    }
}
