//! Different problems of one difficulty: one kind, one generator level, and worked solutions of one length.

use fastrand::Rng;
use rustc_hash::FxHashSet;

use super::dice::shuffled;
use super::{Practice, Topic};
use crate::doc::Block;
use crate::job;
use crate::lesson::{ExerciseKind, Spec, Task};
use crate::style::Style;

/// How many draws are looked at to settle on a length, and to find another problem of that length.
const SAMPLE: usize = 15;
const DRAWS: usize = 300;

/// The generator's predicates and constants, and more letters that may stand for them.
const ALPHABETS: [&str; 2] = ["pqrst", "abcde"];

/// One place on the sheet, which each variant fills with a problem of its own.
pub struct Slot {
    pub topic: Topic,
    kind: &'static ExerciseKind,
    style: Style,
    draws: Box<dyn Iterator<Item = Spec>>,
    length: usize,
    tried: FxHashSet<String>,
    given: Vec<Spec>,
    /// Set once the generator has no new problem of this length. Earlier ones then get other letters.
    lettering: Option<Rng>,
}

/// The rows and nodes of the worked solution.
fn length(task: &dyn Task) -> usize {
    task.solution().iter().map(Block::length).sum()
}

fn is_near(length: usize, wanted: usize) -> bool {
    length.abs_diff(wanted) <= wanted / 10
}

impl Slot {
    fn new(practice: Practice, number: usize, kind: &'static ExerciseKind, style: Style) -> Slot {
        let topic = practice.topic;
        let draws = Box::new(practice.draws(number));
        let tried = FxHashSet::default();
        Slot { topic, kind, style, draws, length: 0, tried, given: Vec::new(), lettering: None }
    }

    /// Of a length that is usual at this difficulty.
    pub fn practice(practice: Practice, number: usize, style: Style) -> Option<Slot> {
        let slot = Slot::new(practice, number, ExerciseKind::named(practice.topic.kind()).ok()?, style);
        let lengths = slot.sample(practice, number);
        Some(Slot { length: *lengths.get(lengths.len() / 2)?, ..slot })
    }

    /// The lengths of the first few draws, in order.
    fn sample(&self, practice: Practice, number: usize) -> Vec<usize> {
        let tasks = practice.draws(number).take(DRAWS).filter_map(|spec| self.task(&spec));
        let mut lengths: Vec<usize> = tasks.take(SAMPLE).map(|task| length(&*task)).collect();
        lengths.sort_unstable();
        lengths
    }

    fn task(&self, spec: &Spec) -> Option<Box<dyn Task>> {
        job::complete(self.kind.build(spec, self.style)).ok()
    }

    /// A problem that is not among those `used` on any sheet so far.
    pub fn next(&mut self, used: &mut FxHashSet<String>) -> Option<Box<dyn Task>> {
        for _ in 0..if self.lettering.is_none() { DRAWS } else { 0 } {
            let spec = self.draws.next()?;
            let task = self.tried.insert(spec.text()).then(|| self.task(&spec)).flatten();
            if let Some(task) = task.filter(|task| is_near(length(&**task), self.length)) {
                self.given.push(spec.clone());
                if used.insert(spec.text()) {
                    return Some(task);
                }
            }
        }
        // The other topics have words, which new letters would spoil.
        if !Topic::ON_WORKSHEETS.contains(&self.topic) {
            return None;
        }
        let rng = self.lettering.get_or_insert_with(|| Rng::with_seed(used.len() as u64));
        let others = self.given.iter().cycle().skip(used.len()).take(DRAWS).map(|spec| relettered(spec, rng));
        let spec = { others }.find(|spec| used.insert(spec.text()))?;
        self.task(&spec)
    }
}

/// The generator's names are single letters.
fn relettered(spec: &Spec, rng: &mut Rng) -> Spec {
    let mut pairs: Vec<(char, char)> = Vec::new();
    for alphabet in ALPHABETS {
        pairs.extend(alphabet.chars().zip(shuffled(alphabet.chars().collect(), rng)));
    }
    let swap = |c: char| pairs.iter().find(|(own, _)| *own == c).map_or(c, |(_, other)| *other);
    let mut spec = spec.clone();
    let programs = spec.programs.iter_mut().map(|block| &mut block.text);
    for text in spec.fields.all.iter_mut().map(|field| &mut field.value).chain(programs) {
        *text = text.chars().map(swap).collect();
    }
    spec
}
