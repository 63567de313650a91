//! Endless fresh exercises from a seed.

mod dice;
pub mod exam;
mod formulas;
mod programs;
mod recursions;
mod review;
mod slot;
mod terms;

use std::ops::RangeInclusive;

use fastrand::Rng;
use serde::{Deserialize, Serialize};

use super::{Exercise, ExerciseKind, Spec, Task, solve};
use crate::style::Style;
use crate::why::Outcome;
use dice::Dice;
pub(super) use dice::shuffled;
pub use review::{Performance, Review};
pub(super) use slot::Slot;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Topic {
    Unification,
    Tree,
    Cut,
    Answers,
    Outcome,
    ClausalForm,
    Refutation,
    Tp,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Difficulty {
    Easy = 1,
    Medium = 2,
    Hard = 3,
}

#[derive(Debug, Clone, Copy)]
pub struct Practice {
    pub topic: Topic,
    pub difficulty: Difficulty,
    pub seed: u64,
}

/// Draws that are too large, or whose cut prunes nothing, are thrown back, but only so often.
const DRAWS: usize = 200;
const PATIENCE: usize = 20;

struct Row {
    name: &'static str,
    title: &'static str,
    /// Of its exercises.
    kind: &'static str,
    /// In a mock exam.
    marks: u32,
    hint: &'static str,
}

const fn row(name: &'static str, title: &'static str, kind: &'static str, marks: u32, hint: &'static str) -> Row {
    Row { name, title, kind, marks, hint }
}

/// In the order of [`Topic`].
const TOPICS: [Row; Topic::ALL.len()] = [
    row(
        "unification",
        "Unification",
        "mgu",
        4,
        "Go from left to right, and apply each binding to both terms before you go on.",
    ),
    row(
        "tree",
        "A Prolog tree",
        "tree",
        10,
        "Put the clause's body in place of the first goal, then apply the mgu to every goal.",
    ),
    row(
        "cut",
        "The cut",
        "cut",
        6,
        "A cut prunes what waits at its origin and below. What waits above the origin stays.",
    ),
    row(
        "answers",
        "All the answers",
        "answers",
        5,
        "Sketch the tree, and read its successes from left to right. A repeat counts.",
    ),
    row(
        "outcome",
        "The outcome",
        "outcome",
        3,
        "Look for a call that comes back. Is there a success to the left of it, or on the way?",
    ),
    row(
        "clausal-form",
        "Clausal form",
        "clausal-form",
        4,
        "Remove the arrows, push each negation down to an atom, Skolemise, and only then distribute.",
    ),
    row(
        "refutation",
        "A refutation",
        "refutation",
        4,
        "Start with a clause of one literal: its resolvent is shorter than the other parent.",
    ),
    row(
        "tp",
        "Iterating T_P",
        "next-iteration",
        4,
        "A body may use only the atoms that were there before this iteration.",
    ),
];

impl Topic {
    pub const ALL: [Topic; 8] = [
        Topic::Unification,
        Topic::Tree,
        Topic::Cut,
        Topic::Answers,
        Topic::Outcome,
        Topic::ClausalForm,
        Topic::Refutation,
        Topic::Tp,
    ];

    /// Those that a worksheet has unless others are named, and that stand in for a lesson's own exercises. Sheets that
    /// were handed out can be made again from their seed, so these stay as they are.
    pub const ON_WORKSHEETS: [Topic; 3] = [Topic::Unification, Topic::Tree, Topic::Cut];

    pub fn name(self) -> &'static str {
        TOPICS[self as usize].name
    }

    pub fn title(self) -> &'static str {
        TOPICS[self as usize].title
    }

    pub fn marks(self) -> u32 {
        TOPICS[self as usize].marks
    }

    /// The kind of its exercises.
    fn kind(self) -> &'static str {
        TOPICS[self as usize].kind
    }

    /// The one that practises what a lesson's exercise asks.
    pub fn of(exercise: &Exercise) -> Option<Topic> {
        match exercise.kind.name {
            "algorithm" => Some(Topic::Unification),
            "next-step" | "resolvent" => Some(Topic::Tree),
            name => Topic::ALL.into_iter().find(|topic| topic.kind() == name),
        }
    }
}

impl Difficulty {
    pub const ALL: [Difficulty; 3] = [Difficulty::Easy, Difficulty::Medium, Difficulty::Hard];

    pub fn name(self) -> &'static str {
        ["easy", "medium", "hard"][self as usize - 1]
    }

    /// After the hardest comes the easiest.
    pub fn next(self) -> Difficulty {
        Difficulty::ALL[self as usize % Difficulty::ALL.len()]
    }
}

/// One that is short enough to pass on.
pub fn fresh_seed() -> u64 {
    fastrand::u64(..100_000)
}

impl Practice {
    pub fn new(topic: Topic, difficulty: Difficulty) -> Practice {
        Practice { topic, difficulty, seed: fresh_seed() }
    }

    fn dice(self, number: usize) -> Dice {
        Dice { rng: Rng::with_seed(self.seed ^ (number as u64).rotate_left(32)), difficulty: self.difficulty }
    }

    /// Endless candidates for the problem with this number on a worksheet.
    fn draws(self, number: usize) -> impl Iterator<Item = Spec> {
        let mut dice = self.dice(number);
        std::iter::repeat_with(move || self.draw(&mut dice))
    }

    fn draw(self, dice: &mut Dice) -> Spec {
        match (self.topic, self.difficulty) {
            (Topic::Unification, _) => dice.terms(),
            (Topic::Tree | Topic::Cut, _) => dice.program(self.topic),
            (Topic::Answers, Difficulty::Easy) => dice.program(Topic::Tree),
            (Topic::Answers, Difficulty::Medium) => dice.program(Topic::Cut),
            (Topic::Answers, Difficulty::Hard) => dice.list_program(Topic::Answers),
            (Topic::Outcome, _) => dice.looping_program(),
            (Topic::ClausalForm, _) => dice.formula(),
            (Topic::Refutation, _) => dice.contradiction(),
            (Topic::Tp, _) => dice.definite_program(),
        }
    }

    /// The same for the screen, where `hard` is what an exam would ask.
    fn draw_for_screen(self, dice: &mut Dice) -> Spec {
        match (self.topic, self.difficulty) {
            (Topic::Unification, Difficulty::Hard) => dice.entangled_terms(),
            (Topic::Tree | Topic::Cut, Difficulty::Hard) => dice.list_program(self.topic),
            _ => self.draw(dice),
        }
    }

    /// Whether there is enough to do, and not too much.
    fn suits(self, task: &dyn Task) -> bool {
        let wanted: RangeInclusive<usize> = match (self.topic, self.difficulty) {
            (Topic::Tree, Difficulty::Hard) => 10..=22,
            (Topic::Cut, Difficulty::Hard) => 2..=8,
            (Topic::Answers, _) => 3..=6,
            (Topic::Refutation, _) => 1 + self.difficulty as usize..=8,
            (Topic::Tp, _) => 3..=6,
            (Topic::ClausalForm, _) => return task.suggest(&[]).is_some_and(|all| all.matches('{').count() > 1),
            _ => return true,
        };
        let entries = solve(task, &[]);
        wanted.contains(&entries.len()) && task.question(&entries).is_none()
    }

    /// The same seed and number always give the same exercise.
    pub async fn exercise(self, number: usize) -> Option<Exercise> {
        let Row { kind, marks, hint, .. } = TOPICS[self.topic as usize];
        let kind = ExerciseKind::named(kind).ok()?;
        let mut dice = self.dice(number);
        // Most programs that are thrown together fail or diverge, so for a while one outcome is waited for.
        let outcome = (self.topic == Topic::Outcome).then(|| (1 + dice.below(Outcome::ALL.len())).to_string());
        for draw in 0..DRAWS {
            let spec = self.draw_for_screen(&mut dice);
            let awaited = outcome.as_ref().filter(|_| draw < PATIENCE);
            let is_awaited = |task: &dyn Task| awaited.is_none_or(|entry| task.mark(&[], entry).is_ok());
            if kind.build(&spec, Style::default()).await.is_ok_and(|task| self.suits(&*task) && is_awaited(&*task)) {
                let (id, hints) = (number.to_string(), vec![hint.into()]);
                return Some(Exercise { id, kind, marks: marks.into(), hints, reasoning: String::new(), spec });
            }
        }
        None
    }
}
