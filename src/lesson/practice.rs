//! Endless fresh exercises from a seed.

use fastrand::Rng;

use super::fields::Fields;
use super::spec::FencedBlock;
use super::{Activity, Exercise, Kind, Page, Spec};
use crate::syntax::Notation;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Topic {
    Unification,
    Tree,
    Cut,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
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

impl Topic {
    pub const ALL: [Topic; 3] = [Topic::Unification, Topic::Tree, Topic::Cut];

    pub fn name(self) -> &'static str {
        ["unification", "tree", "cut"][self as usize]
    }

    /// The kind of its exercises.
    pub(super) fn kind(self) -> &'static str {
        ["mgu", "tree", "cut"][self as usize]
    }
}

impl Difficulty {
    pub const ALL: [Difficulty; 3] = [Difficulty::Easy, Difficulty::Medium, Difficulty::Hard];

    pub fn name(self) -> &'static str {
        ["easy", "medium", "hard"][self as usize - 1]
    }
}

impl Practice {
    /// With a fresh seed that is short enough to pass on.
    pub fn new(topic: Topic, difficulty: Difficulty) -> Practice {
        Practice { topic, difficulty, seed: fastrand::u64(..100_000) }
    }

    /// Endless candidates for the exercise with this number.
    pub(super) fn draws(self, number: usize) -> impl Iterator<Item = Spec> {
        let mut dice =
            Dice { rng: Rng::with_seed(self.seed ^ (number as u64).rotate_left(32)), level: self.difficulty as u32 };
        std::iter::repeat_with(
            move || if self.topic == Topic::Unification { dice.terms() } else { dice.program(self.topic) },
        )
    }

    /// The same seed and number always give the same exercise.
    pub fn page(self, number: usize) -> Page {
        let hint = match self.topic {
            Topic::Unification => "Go from left to right, and apply each binding to both terms before you go on.",
            Topic::Tree => "Put the clause's body in place of the first goal, then apply the mgu to every goal.",
            Topic::Cut => "A cut prunes what waits at its origin and below. What waits above the origin stays.",
        };
        let mut draws = self.draws(number).take(DRAWS).filter_map(|spec| {
            let id = number.to_string();
            let kind = Kind::named(self.topic.kind()).ok()?;
            let hints = vec![hint.into()];
            let exercise = Exercise { id, kind, marks: 1.0, hints, reasoning: String::new(), spec };
            exercise.task(Notation::default()).is_ok().then_some(exercise)
        });
        Page {
            title: format!("Exercise {}", number + 1),
            prose: String::new(),
            activity: draws.next().map(Activity::Exercise),
        }
    }
}

struct Dice {
    rng: Rng,
    level: u32,
}

impl Dice {
    /// Draws 32 bits whatever the width of `usize`, so that a seed means the same on every machine.
    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.rng.u32(..choices.len() as u32) as usize]
    }

    fn variable(&mut self) -> String {
        self.pick(&["X", "Y", "Z", "U", "V"][..2 + self.level as usize]).into()
    }

    fn term(&mut self, depth: u32) -> String {
        match self.rng.u32(..if depth == 0 { 3 } else { 6 }) {
            0 => self.pick(&["a", "b", "c"]).into(),
            1 | 2 => self.variable(),
            3 | 4 => format!("f({})", self.term(depth - 1)),
            _ => format!("g({},{})", self.term(depth - 1), self.term(depth - 1)),
        }
    }

    /// Two terms of one outline, so that they often unify and never clash at first sight.
    fn alike(&mut self, depth: u32) -> [String; 2] {
        match self.rng.u32(..if depth == 0 { 4 } else { 7 }) {
            0 | 1 => [self.variable(), self.term(depth.min(1))],
            2 | 3 => [self.term(depth.min(1)), self.variable()],
            4 => self.alike(depth - 1).map(|inner| format!("f({inner})")),
            _ => {
                let [one, other] = [self.alike(depth - 1), self.alike(depth - 1)];
                [0, 1].map(|side| format!("g({},{})", one[side], other[side]))
            }
        }
    }

    /// Two in three pairs have an mgu. No pair of arguments is the same on both sides.
    fn terms(&mut self) -> Spec {
        let wants_mgu = self.rng.u32(..3) > 0;
        let mut spec = Spec::default();
        for _ in 0..DRAWS {
            let count = self.level.min(2) as usize + 1;
            let depth = self.level.max(2) - 1;
            let pairs = std::iter::repeat_with(|| self.alike(depth)).filter(|[left, right]| left != right);
            let (left, right): (Vec<_>, Vec<_>) = pairs.take(count).map(|[left, right]| (left, right)).unzip();
            let [left, right] = [left, right].map(|arguments| format!("p({})", arguments.join(",")));
            spec.fields = Fields::of(&[("left", &left), ("right", &right)]);
            if super::kinds::has_mgu(&spec) == wants_mgu {
                break;
            }
        }
        spec
    }

    /// Each predicate calls only later ones, so every search ends.
    fn program(&mut self, topic: Topic) -> Spec {
        const NAMES: [&str; 5] = ["p", "q", "r", "s", "t"];
        // Every node of a tree is written out, so its program is a size smaller.
        let size = self.level as usize - usize::from(topic == Topic::Tree);
        let names = &NAMES[..2 + size.max(1)];
        let (rules, facts) = names.split_at(names.len() - 2);
        let mut clauses: Vec<String> = Vec::new();
        for (index, name) in rules.iter().enumerate() {
            // Only if the cut is below the first predicate can a branch survive it.
            let has_cut = topic == Topic::Cut && (index + 1 == rules.len() || self.rng.u32(..4) == 0);
            for nth in 0..if size == 0 || (topic == Topic::Tree && index + 1 < rules.len()) { 1 } else { 2 } {
                let mut body = vec![format!("{}(X)", if nth == 0 { names[index + 1] } else { self.pick(facts) })];
                if nth == 0 || self.rng.bool() {
                    body.push(format!("{}({})", self.pick(&names[index + 1..]), self.pick(&["X", "X", "Y", "b"])));
                }
                body.dedup();
                if has_cut && nth == 0 {
                    body.insert(self.rng.u32(..=body.len() as u32) as usize, "!".into());
                }
                clauses.push(format!("{name}(X) :- {}.\n", body.join(", ")));
            }
        }
        for name in facts {
            let missing = self.pick(&["a", "b", "c"]);
            let constants = ["a", "b", "c"].into_iter().filter(|constant| *constant != missing);
            clauses.extend(constants.map(|constant| format!("{name}({constant}).\n")));
        }
        let query =
            if topic == Topic::Cut && self.rng.bool() { format!("{}(A), p(B)", facts[1]) } else { "p(A)".into() };
        let programs = vec![FencedBlock { text: clauses.concat(), ..FencedBlock::default() }];
        Spec { fields: Fields::of(&[("query", &query)]), programs, ..Spec::default() }
    }
}
